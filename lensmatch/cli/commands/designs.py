"""`design add`, `list`, `show` and `template`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from lensmatch.cli.options import Commands, Operator, complete_position, sign
from lensmatch.cli.outputs import Overwrite, write_files
from lensmatch.designs.reading import read_design
from lensmatch.designs.stating import coverage
from lensmatch.inventory.assemblies.gathering import candidates_for
from lensmatch.inventory.designs import add_design, find_design, newest_designs, sensitivity_file
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.inventory.stock.lenses import load_stock
from lensmatch.names import listed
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
    """Add a design with its sensitivity file, or add the next revision of a design."""
    files = read_design(file)
    candidates = candidates_for(database, files)
    with database.writing() as session:
        kept, new = add_design(session, files, signature=sign(operator))
        unused = designs.not_counting(candidates.criteria, load_catalogue(session).columns)
    warnings, components = list(candidates.warnings), kept.design.components or {}
    if 0 < len(bare := [name for name in components if components[name].tolerance is None]) < len(components):
        warnings.append(f"{listed(bare)}: no tolerance is given, so it is 1 in the stock's unit.")
    counting = {stock: list(own) for stock, own in candidates.criteria.measured.items()}
    criteria = candidates.criteria
    covered = coverage(files.design, criteria, criteria.unknowns) if criteria.unknowns else None
    found = {"new": new, "counting": counting, "not_counting": unused, "warnings": warnings}
    out.json(lambda: designs.design_json(kept) | found | designs.coverage_json(covered))
    designs.show_what_counts(out, criteria, unused)
    designs.show_coverage(out, covered)
    out.say(f"Added design {kept}." if new else f"Nothing changed: this is design {kept}.", "bold")
    out.warn(warnings)
    designs.suggest_design(out, kept)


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
            help="Write the design's sensitivity file here, byte for byte.",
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
        write_files(out, database, {table: source.content}, overwrite)
        out.note(f"Wrote {table}")
    out.json(lambda: designs.design_json(kept))
    designs.show_design(out, kept)
    if kept.sensitivity_sha256 and not table:
        flags = ["--revision", kept.revision, "--sensitivity-file", Path(str(kept.design.sensitivity_file)).name]
        out.suggest("design", "show", name, *flags, to="# For its sensitivity file")
    designs.suggest_design(out, kept, to="# Next")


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
