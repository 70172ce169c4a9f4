"""`design add`, `from-lens`, `list`, `show` and `template`."""

import csv
import io
import os
import re
from pathlib import Path
from typing import Annotated

import typer

from lensmatch.cli.options import Commands, Operator, complete_position, confirm_creation, sign
from lensmatch.cli.outputs import Overwrite, write_files
from lensmatch.columns import Columns
from lensmatch.designs.criteria import Criteria
from lensmatch.designs.design_file import TRACED_TABLE, DesignFiles
from lensmatch.designs.fitting import fit_alone
from lensmatch.designs.stating import coverage
from lensmatch.inventory.assemblies.gathering import candidates_for
from lensmatch.inventory.designs import add_design, find_design, newest_designs, sensitivity_file
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.inventory.stock.lenses import load_stock
from lensmatch.names import listed
from lensmatch.readers.files import read_source
from lensmatch.readers.reading import Source
from lensmatch.refusal import Refusal
from lensmatch.reports import spreadsheets
from lensmatch.reports.plans import designs
from lensmatch.reports.screen import Screen
from lensmatch.storage.database import Database
from lensmatch.storage.tables import LensStatus

commands = Commands()
design = Commands(no_args_is_help=True, help="Keep designs, which say how an assembly is judged.")
commands.app.add_typer(design.app, name="design", epilog="Example: lensmatch design list")


@design.add(example="design add relay.toml")
def add(
    out: Screen,
    database: Database,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The design's TOML file.", readable=False)],
    operator: Operator = None,
) -> None:
    """Add a design with its sensitivity file or its lens, or add the next revision of a design."""
    from lensmatch.designs.reading import read_design  # its checks take a while to set up

    with out.progress("Reading the design") as report:
        files = read_design(file, lambda done, total: report(done / total, "tracing the lens"))
    criteria, warnings, stocks = _checked(database, files)
    if not database.exists():
        confirm_creation(out, database)
        database.create()
        (out.note if out.as_json else out.line)(f"Created the inventory {database.address}")
    with database.writing() as session:
        kept, new = add_design(session, files, signature=sign(operator))
    components = kept.design.components or {}
    if 0 < len(bare := [name for name in components if components[name].tolerance is None]) < len(components):
        warnings.append(f"{listed(bare)}: no tolerance is given, so it is 1 in the stock's unit.")
    unused = designs.not_counting(criteria, stocks)
    counting = {stock: list(own) for stock, own in criteria.measured.items()}
    covered = coverage(files.design, criteria, criteria.unknowns) if criteria.unknowns else None
    found = {"new": new, "counting": counting, "not_counting": unused, "warnings": warnings}
    out.json(lambda: designs.design_json(kept) | found | designs.coverage_json(covered))
    awaited = [name for name in criteria.measured if name not in stocks]
    designs.show_what_counts(out, criteria, unused, all_in_stock=not awaited)
    designs.show_coverage(out, covered)
    out.warn(warnings)
    designs.show_added(out, kept, criteria, awaited, new=new)


def _checked(database: Database, files: DesignFiles) -> tuple[Criteria, list[str], dict[str, Columns]]:
    """A design's criteria and warnings, and the inventory's stocks. One that holds its lens may come before them."""
    stocks = {}
    if not files.design.lens or database.exists():
        with database.reading() as session:
            stocks = dict(load_catalogue(session).columns)
    if files.design.lens and not stocks.keys() >= set(map(files.design.stock_of, files.design.positions)):
        return *fit_alone(files, stocks), stocks
    candidates = candidates_for(database, files)
    return candidates.criteria, list(candidates.warnings), stocks


@design.add("from-lens", example="design from-lens triplet.zmx --out triplet.toml --glass Glasscat")
def from_lens(
    out: Screen,
    database: Database,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The Zemax lens file, .zmx.", readable=False)],
    target: Annotated[Path, typer.Option("--out", metavar="FILE", help="Write the design to this TOML file.")],
    glass: Annotated[
        list[Path] | None,
        typer.Option(metavar="PATH", help="A glass catalogue (.agf), or a folder of them. It can be repeated."),
    ] = None,
    index: Annotated[
        list[str] | None,
        typer.Option(metavar="GLASS=N", help="A glass's index at the primary wavelength. It can be repeated."),
    ] = None,
    overwrite: Overwrite = False,
) -> None:
    """Write a design from a Zemax lens file. This needs no inventory."""
    from lensmatch.designs.lens.zemax.from_lens import design_from_lens
    from lensmatch.reports.plans import lenses

    made = design_from_lens(read_source(file), glass or [], _indexes(index or []))
    if target.exists() and target.samefile(file):
        raise Refusal(f"{target} is the lens file itself.", hint="Give --out another name, which ends in .toml.")
    write_files(out, database, {target: made.text.encode()}, overwrite)
    out.json(lambda: lenses.from_lens_json(made, target))
    lenses.show_from_lens(out, made, target)


def _indexes(flags: list[str]) -> dict[str, float]:
    indexes: dict[str, float] = {}
    for flag in flags:
        name, _, number = flag.rpartition("=")
        if not name.strip() or not re.fullmatch(r"[0-9]+(\.[0-9]*)?", number.strip()):
            raise Refusal(f"--index {flag} gives no glass its index.", hint="Write it like --index N-BK7=1.5168")
        if indexes.setdefault(name.strip().upper(), float(number)) != float(number):
            raise Refusal(f"--index gives {name} two indexes.", hint="Give each glass one.")
    return indexes


@design.add("list", example="design list")
def list_(out: Screen, database: Database) -> None:
    """List the designs, each in its newest revision."""
    with database.reading() as session:
        newest = newest_designs(session)
    out.json(lambda: {"designs": [designs.design_json(kept) for kept in newest]})
    designs.show_designs(out, newest)
    out.suggest("design", *(["show", newest[-1].name] if newest else ["template", "POSITION..."]))


@design.add(example="design show relay --revision 1")
def show(
    out: Screen,
    database: Database,
    name: Annotated[str, typer.Argument(metavar="NAME", help="The name of the design.")],
    revision: Annotated[int | None, typer.Option(metavar="N", help="Show this revision, not the newest.")] = None,
    table: Annotated[
        Path | None,
        typer.Option(
            "--sensitivity-file",
            "--out",
            metavar="FILE",
            help="Write the design's sensitivity file here, or the table that was traced from its lens.",
        ),
    ] = None,
    overwrite: Overwrite = False,
) -> None:
    """Print a design's file, and give its sensitivity file back."""
    with database.reading() as session:
        kept = find_design(session, name, revision)
        source = sensitivity_file(session, kept) if table else None
    if table and not source:
        raise Refusal(f"Design {kept} has no sensitivity file.")
    if table and source:
        is_converted = kept.design.lens and table.suffix.lower() == ".xlsx"
        content = spreadsheets.as_file(table, _cells(source), "sensitivities") if is_converted else source.content
        write_files(out, database, {table: content}, overwrite)
        out.note(f"Wrote {table}")
    out.json(lambda: designs.design_json(kept))
    designs.show_design(out, kept)
    if kept.sensitivity_sha256 and not table:
        flags = [
            "--revision",
            kept.revision,
            "--sensitivity-file",
            Path(kept.design.sensitivity_file or TRACED_TABLE).name,
        ]
        out.suggest("design", "show", name, *flags, to="# For its sensitivity file")
    designs.suggest_design(out, kept, to="# Next")


def _cells(traced: Source) -> list[spreadsheets.Row]:
    """A traced table's rows. Each has its position, component and unit, and then numbers."""
    headings, *rows = csv.reader(io.StringIO(traced.content.decode()))
    return [headings, *([*row[:3], *(float(cell) if cell else None for cell in row[3:])] for row in rows)]


@design.add(example="design template L1 L2 L3 --out relay.toml")
def template(
    out: Screen,
    database: Database,
    positions: Annotated[
        list[str],
        typer.Argument(metavar="POSITION", help="The positions of the design.", autocompletion=complete_position),
    ],
    file: Annotated[
        Path | None, typer.Option("--out", metavar="FILE", help="Write the design to this file instead of printing it.")
    ] = None,
    table: Annotated[
        Path | None,
        typer.Option(
            "--sensitivity-file", metavar="FILE", help="Also write an empty sensitivity file, as .csv or .xlsx."
        ),
    ] = None,
    overwrite: Overwrite = False,
) -> None:
    """Write a design to start from, with the stock's own components."""
    from lensmatch.reports.plans import templates

    usable = [status for status in LensStatus if status != LensStatus.SCRAPPED]
    with database.reading() as session:
        catalogue = load_catalogue(session)
        stocks = [load_stock(session, catalogue, name, statuses=usable) for name in dict.fromkeys(positions)]
    beside = Path(os.path.relpath(table, file.parent if file else None)).as_posix() if table else None
    text = templates.design_template(stocks, beside)
    contents = {file: text.encode()} if file else {}
    if table:
        contents[table] = spreadsheets.as_file(table, templates.sensitivity_skeleton(stocks), "sensitivities")
    if contents:
        write_files(out, database, contents, overwrite)
    if not file:
        out.document(text.splitlines())
    if table:
        out.note(f"Wrote {table}. Put in your own outputs, nominals and sensitivities.")
    if file:
        out.say(f"Wrote {file}. Put in your own {'limit' if table else 'targets and tolerances'}.")
        out.suggest("design", "add", file)
    out.json(lambda: {"template": text, "file": file and str(file), "sensitivity_file": table and str(table)})
