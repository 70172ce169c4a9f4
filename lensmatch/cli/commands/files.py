"""`export` and `original`."""

from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import Annotated, Literal

import typer

from lensmatch.cli.dates import Accepted, GivingStatus, OfImport, OfRun, Period
from lensmatch.cli.options import Commands, InPosition, Where
from lensmatch.cli.outputs import Overwrite, write_files
from lensmatch.inventory.assemblies.final_tests import original_test_files
from lensmatch.inventory.assemblies.records import list_assemblies, other_holders
from lensmatch.inventory.assemblies.views import views
from lensmatch.inventory.filters import Filters
from lensmatch.inventory.history import list_log
from lensmatch.inventory.lookups import stocked_positions
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.inventory.stock.imports import original_files
from lensmatch.inventory.stock.lenses import load_stock
from lensmatch.inventory.stock.notes import notes_by_lens, select_by_notes
from lensmatch.names import counted
from lensmatch.refusal import Refusal
from lensmatch.reports import spreadsheets
from lensmatch.reports.screen import Screen
from lensmatch.storage.database import Database
from lensmatch.storage.tables import LensStatus, Status

commands = Commands()


@commands.add(example="export assemblies --run 3 --out run-3.xlsx")
def export(
    out: Screen,
    database: Database,
    period: Period,
    what: Annotated[
        Literal["stock", "assemblies", "log"],
        typer.Argument(metavar="WHAT", help="What to write: stock, assemblies or log."),
    ],
    file: Annotated[
        Path, typer.Option("--out", metavar="FILE", help="The file to write. Its name must end in .csv or .xlsx.")
    ],
    position: InPosition = None,
    status: GivingStatus = None,
    run: OfRun = None,
    where: Where = None,
    import_id: OfImport = None,
    accepted: Accepted = False,
    overwrite: Overwrite = False,
) -> None:
    """Write the stock, the assemblies or the log as a spreadsheet."""
    filters = period.filters(run=run, status=status, import_id=import_id, accepted=accepted)
    if what == "log" and (where or import_id is not None or accepted):
        raise typer.BadParameter("--where, --import and --accepted do not narrow the log")
    if what == "stock" and filters != Filters(status=status):
        raise typer.BadParameter("the stock is narrowed by --position, --status and --where only")
    if what != "stock" and position is not None:
        raise typer.BadParameter("it narrows only the stock", param_hint="--position")
    if status and what != "log" and status not in (known := list(LensStatus if what == "stock" else Status)):
        raise typer.BadParameter(f"it must be one of {', '.join(known)}", param_hint="--status")
    is_workbook = spreadsheets.is_workbook(file)
    with database.reading() as session:
        selection = select_by_notes(session, where or [])
        if what == "stock":
            positions = [position] if position else [each.name for each in stocked_positions(session)]
            catalogue, statuses, among = load_catalogue(session), [status] if status else [], selection.lens_ids
            stocks = [load_stock(session, catalogue, name, statuses=statuses, among=among) for name in positions]
            rows, number = spreadsheets.stock_rows(stocks), sum(stock.total for stock in stocks)
        elif what == "assemblies":
            records, number = list_assemblies(session, replace(filters, holding=selection.lens_ids))
            notes = notes_by_lens(session, {lens.id for record in records for lens in record.lenses})
            rows = spreadsheets.assembly_rows(views(session, records), notes)
        else:
            events, number = list_log(session, filters)
            rows = spreadsheets.log_rows(events)
        warnings = selection.warnings + other_holders(session, import_id)
    out.warn(warnings)
    write_files(out, database, {file: spreadsheets.as_file(file, rows, what)}, overwrite)
    out.json(lambda: {"file": str(file), "rows": number})
    advice = (
        "For Excel, export to .xlsx: in a CSV file it takes 007 for 7."
        if not is_workbook
        else "Open it in a spreadsheet."
    )
    out.say(f"Wrote {counted(number, 'row')} to {file}. {advice}")


@commands.add(example="original 3 --out import-3.csv")
def original(
    out: Screen,
    database: Database,
    number: Annotated[int, typer.Argument(metavar="IMPORT", help="The number of the import, as `imports` lists it.")],
    target: Annotated[
        Path, typer.Option("--out", metavar="PATH", help="The file to write, or a folder if there are several.")
    ],
    of_test: Annotated[
        bool, typer.Option("--final-test", help="The number is that of a final test, not of an import.")
    ] = False,
    overwrite: Overwrite = False,
) -> None:
    """Write the files of an import, or of a final test, out again, byte for byte."""
    with database.reading() as session:
        sources = (original_test_files if of_test else original_files)(session, number)
    paths = [target]
    if len(sources) > 1 or target.is_dir():
        names = [PureWindowsPath(source.name).name for source in sources]  # splits at both kinds of slash
        if len({name.casefold() for name in names}) < len(names):
            names = [f"{index}-{name}" for index, name in enumerate(names, 1)]
        paths = [target / name for name in names]
        if not overwrite and (taken := [str(path) for path in paths if path.exists()]):
            raise Refusal(
                "Files with these names exist.", faults=taken, hint="Give another folder, or add --overwrite."
            )
        target.mkdir(parents=True, exist_ok=True)
    write_files(out, database, {path: source.content for path, source in zip(paths, sources, strict=True)}, overwrite)
    for path in paths:
        out.line(f"Wrote {path}")
    out.json(lambda: {"final_test" if of_test else "import": number, "files": [str(path) for path in paths]})
    if not of_test:
        out.suggest("import", target, "--position", "NAME", "--dry-run", to="To see how it reads")
