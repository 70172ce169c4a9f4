"""`import`, `imports` and `retract`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from lensmatch.cli.options import (
    DEFAULT_DB,
    AsJson,
    Db,
    Everything,
    ImportNumber,
    Operator,
    Reason,
    acting,
    comma_list,
    command_group,
    complete_position,
    confirm_creation,
    connect,
)
from lensmatch.inventory import imports
from lensmatch.inventory.database import Database
from lensmatch.inventory.intake import Intake, review
from lensmatch.inventory.log import Act
from lensmatch.inventory.stock import count_stock
from lensmatch.names import counted
from lensmatch.readers.files import read_files
from lensmatch.readers.reading import Kind, Reading, ReadOptions
from lensmatch.reports.imports import import_warnings, imports_json, intake_json, show_imports, show_intake
from lensmatch.reports.screen import Screen
from lensmatch.reports.stock import suggest_matching

commands = command_group()


def _doubt(help: str, *names: str, metavar: str | None = None) -> Any:
    return typer.Option(*names, metavar=metavar, help=help, rich_help_panel="Where a file leaves a doubt")


def _optics(help: str, metavar: str | None = None) -> Any:
    return typer.Option(metavar=metavar, help=help, rich_help_panel="Instrument files and Zernike tables")


@commands.command("import", epilog="Example: lensmatch import front.csv --position L1")
def import_(
    files: Annotated[list[Path], typer.Argument(metavar="FILE", help="Files or folders.", readable=False)],
    position: Annotated[
        str | None, typer.Option(metavar="P", help="Unless a column says.", autocompletion=complete_position)
    ] = None,
    serial_column: Annotated[
        list[str] | None, typer.Option(metavar="C", help="The column or Q-DAS field of the serial; a,b joins two.")
    ] = None,
    components: Annotated[str | None, typer.Option(metavar="A,B", help="Take only these as components.")] = None,
    ignore: Annotated[str | None, typer.Option(metavar="A,B", help="Set these columns aside.")] = None,
    names: Annotated[str | None, typer.Option(metavar="A,B", help="The components of a file with no header.")] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what was understood, and store nothing.")] = False,
    remeasure: Annotated[bool, typer.Option("--remeasure", help="Take new values for known lenses.")] = False,
    allow_lookalikes: Annotated[
        bool, typer.Option("--allow-lookalikes", help="Take 7 beside a stored 007 as another lens.")
    ] = False,
    encoding: Annotated[str | None, _doubt("Such as cp1252 or shift-jis.", metavar="NAME")] = None,
    separator: Annotated[
        Literal["comma", "semicolon", "tab", "space"] | None, _doubt("comma, semicolon, tab or space.", metavar="S")
    ] = None,
    decimal: Annotated[
        Literal["point", "comma"] | None, _doubt("The decimal mark: point or comma.", metavar="D")
    ] = None,
    header: Annotated[bool | None, _doubt("Whether the first row names the columns.", "--header/--no-header")] = None,
    layout: Annotated[
        Literal["rows", "columns", "long"] | None, _doubt("Lenses in rows, in columns, or the long form.", metavar="L")
    ] = None,
    sheet: Annotated[str | None, _doubt("A workbook's sheet.", metavar="NAME")] = None,
    part: Annotated[str | None, _doubt("A Q-DAS file's part type.", metavar="TYPE")] = None,
    serial: Annotated[str | None, _optics("The serial of a file that is one lens.", "TEXT")] = None,
    serial_pattern: Annotated[str | None, _optics("Finds the serial in each file's name.", "REGEX")] = None,
    zernike: Annotated[
        Literal["noll", "fringe", "ansi", "none"] | None,
        _optics("The order of Z1, Z2, ...: noll, fringe, ansi, or none for plain names.", "SCHEME"),
    ] = None,
    unit: Annotated[str | None, _optics("Of values that have none: nm, um, waves, ...", "U")] = None,
    wavelength: Annotated[float | None, _optics("In nm, for values in waves.", "NM")] = None,
    kind: Annotated[Kind | None, _optics("surface or wavefront, where the file does not say.", "K")] = None,
    db: Db = DEFAULT_DB,
    operator: Operator = None,
    as_json: AsJson = False,
) -> None:
    """Read measurement files into the inventory, all or nothing."""
    out, database = connect(db, as_json)
    options = ReadOptions(
        position=position,
        serial_column=tuple(comma_list(",".join(serial_column or []))),
        serial=serial,
        serial_pattern=serial_pattern,
        components=tuple(comma_list(components)),
        ignore=tuple(comma_list(ignore)),
        names=tuple(comma_list(names)),
        encoding=encoding,
        separator=separator,
        decimal=decimal,
        header=header,
        layout=layout,
        sheet=sheet,
        part=part,
        zernike=zernike,
        unit=unit,
        wavelength=wavelength,
        kind=kind,
    )
    with out.progress("Reading") as report:
        paths = [path for file in files for path in _expanded(file)]
        readings = read_files(paths, options, lambda done, total: report(done / (total or 1), f"{done} of {total}"))
    leave = {"remeasure": remeasure, "allow_lookalikes": allow_lookalikes}
    if dry_run:
        intake, import_id = _try_out(database, readings, leave), None
    else:
        intake, import_id = _store(out, database, readings, options, leave, acting(operator))
    out.json(lambda: intake_json(intake, import_id, dry_run=dry_run, database=str(database.address)))
    show_intake(out, intake, dry_run=dry_run)
    out.warn(import_warnings(intake))
    if dry_run:
        out.say("A dry run: nothing was stored. If this is right, run it again without --dry-run.")
        return
    if import_id:
        out.say(f"Stored as import {import_id}.", "bold green")
    else:
        out.say(f"Nothing changed: {counted(intake.count('unchanged'), 'lens')} already stored with the same values.")
    with database.reading() as session:
        counts = count_stock(session)
    suggest_matching(out, counts, next(iter(intake.columns)))


def _expanded(path: Path) -> list[Path]:
    """Windows shells leave wildcards to the program."""
    if path.exists() or not set(path.name) & set("*?"):
        return [path]
    return sorted(path.parent.glob(path.name)) or [path]


def _try_out(database: Database, readings: list[Reading], leave: dict[str, bool]) -> Intake:
    if not database.exists():
        return review(None, readings, **leave)
    with database.reading() as session:
        return review(session, readings, **leave)


def _store(
    out: Screen, database: Database, readings: list[Reading], options: ReadOptions, leave: dict[str, bool], act: Act
) -> tuple[Intake, int | None]:
    if not database.exists():
        review(None, readings, **leave)  # a refused import must not leave an inventory behind
        confirm_creation(out, database)
        database.create()
        (out.note if out.as_json else out.line)(f"Created the inventory {database.address}")
    given = {name: value for name, value in asdict(options).items() if value not in (None, ())}
    with database.writing() as session:
        intake = review(session, readings, **leave)
        return intake, imports.store(session, intake, given | leave, act=act)


@commands.command("imports", epilog="Example: lensmatch imports")
def list_imports(db: Db = DEFAULT_DB, everything: Everything = False, as_json: AsJson = False) -> None:
    """List the imports, with their numbers and files."""
    out, database = connect(db, as_json, everything)
    with database.reading() as session:
        records = imports.list_imports(session)
    out.json(lambda: imports_json(records))
    show_imports(out, records)
    out.suggest("stock")


@commands.command(epilog='Example: lensmatch retract 3 --reason "wrong position"')
def retract(
    number: ImportNumber, reason: Reason, db: Db = DEFAULT_DB, operator: Operator = None, as_json: AsJson = False
) -> None:
    """Take back a mistaken import. Its history stays."""
    out, database = connect(db, as_json)
    with database.writing() as session:
        summary, warnings = imports.retract(session, number, act=acting(operator, reason))
    out.json(lambda: {"import": number, "summary": summary, "warnings": warnings})
    out.say(f"{summary}.")
    out.warn(warnings)
    out.suggest("import", "FILE", "--position", "NAME")
