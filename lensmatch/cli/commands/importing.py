"""`import`, `imports` and `retract`."""

from dataclasses import asdict
from functools import partial
from typing import Annotated

import typer

from lensmatch.cli.options import (
    Commands,
    ImportNumber,
    Listing,
    Operator,
    Reason,
    confirm_creation,
    sign,
)
from lensmatch.cli.reading_flags import Files, read_with_progress, with_reading_flags
from lensmatch.inventory.designs import newest_designs
from lensmatch.inventory.status.supply import still_lacking
from lensmatch.inventory.stock import imports, retracting
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.inventory.stock.comparing import Permissions
from lensmatch.inventory.stock.instruments import InstrumentUse, named_in_options, store_set_up
from lensmatch.inventory.stock.intake import Intake, review
from lensmatch.inventory.stock.lenses import count_stock
from lensmatch.names import counted, listed
from lensmatch.readers.reading import ReadOptions
from lensmatch.reports.screen import Screen
from lensmatch.reports.stock.imports import import_warnings, imports_json, intake_json, show_imports, show_intake
from lensmatch.reports.stock.lenses import suggest_matching
from lensmatch.reports.stock.readings import instrument_json, show_instrument, show_readings
from lensmatch.storage.database import Database
from lensmatch.storage.log import Signature
from lensmatch.storage.texts import Json

commands = Commands()


@commands.add("import", example="import front.csv --position L1")
@with_reading_flags()
def import_(
    out: Screen,
    database: Database,
    files: Files,
    options: ReadOptions,
    instrument: InstrumentUse | None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what was understood, and store nothing.")] = False,
    add: Annotated[
        bool,
        typer.Option(
            "--add", help="Take components that no earlier file of the position had, as from another instrument."
        ),
    ] = False,
    remeasure: Annotated[
        bool, typer.Option("--remeasure", help="Take new values or changed notes for known lenses.")
    ] = False,
    allow_lookalikes: Annotated[
        bool,
        typer.Option(
            "--allow-lookalikes",
            help="Take a serial as a new lens although it looks like a stored one, as 7 looks like 007.",
        ),
    ] = False,
    operator: Operator = None,
) -> None:
    """Read measurement files into the inventory. If one has a fault, none is stored."""
    readings = read_with_progress(out, files, options)
    permissions = Permissions(remeasure=remeasure, allow_lookalikes=allow_lookalikes, add=add)
    stored_options = options.given() | asdict(permissions) | named_in_options(instrument)
    flipped = "none" if instrument and instrument.settles_flip(options.flipped) else options.flipped
    review_in = partial(review, readings=readings, permissions=permissions, flipped=flipped)
    if dry_run:
        intake, import_id = _try_out(database, review_in), None
    else:
        intake, import_id = _store(out, database, review_in, stored_options, instrument, sign(operator))
    out.json(
        lambda: (
            intake_json(intake, import_id, dry_run=dry_run, database=str(database.address))
            | instrument_json(instrument, dry_run=dry_run)
        )
    )
    show_readings(out, readings, dry_run=dry_run)
    show_instrument(out, instrument, dry_run=dry_run)
    show_intake(out, intake, dry_run=dry_run)
    out.warn(import_warnings(intake))
    if dry_run:
        out.say("A dry run: nothing was stored. If this is right, run it again without --dry-run.")
        return
    if intake.changes_something:
        out.say(f"Stored as import {import_id}.", "bold green")
    else:
        out.say(f"Nothing changed: {counted(intake.count('unchanged'), 'lens')} already stored with the same values.")
    if import_id and not intake.changes_something:
        out.say(f"The file is kept as import {import_id}, so these lenses stay if their earlier import is retracted.")
    if not out.as_json:
        _suggest_next_step(out, database, intake)


def _suggest_next_step(out: Screen, database: Database, intake: Intake) -> None:
    position = next(iter(intake.columns))
    serials = {each.serial for each in intake.arrivals if each.position == position}
    with database.reading() as session:
        counts, designs = count_stock(session, load_catalogue(session)), newest_designs(session)
        lacking = still_lacking(session, designs, position, serials)
    if lacking:
        out.say(f"For their design, lenses of {position} still lack {listed(lacking, 4)}.")
        out.suggest("import", "FILE", "--add")
    else:
        suggest_matching(out, counts, designs, position)


def _try_out(database: Database, review_in: partial[Intake]) -> Intake:
    if not database.exists():
        return review_in(None)
    with database.reading() as session:
        return review_in(session)


def _store(
    out: Screen,
    database: Database,
    review_in: partial[Intake],
    options: Json,
    instrument: InstrumentUse | None,
    signature: Signature,
) -> tuple[Intake, int | None]:
    if not database.exists():
        review_in(None)  # a refused import must not leave an inventory behind
        confirm_creation(out, database)
        database.create()
        (out.note if out.as_json else out.line)(f"Created the inventory {database.address}")
    with database.writing() as session:
        intake = review_in(session)
        store_set_up(session, instrument, signature)
        return intake, imports.store(session, intake, options, signature=signature)


@commands.add("imports", example="imports")
def list_imports(out: Listing, database: Database) -> None:
    """List the imports, with their numbers and files."""
    with database.reading() as session:
        records = imports.list_imports(session)
    out.json(lambda: imports_json(records))
    show_imports(out, records)
    out.suggest("stock")


@commands.add(example='retract 3 --reason "wrong position"')
def retract(out: Screen, database: Database, number: ImportNumber, reason: Reason, operator: Operator = None) -> None:
    """Take back a mistaken import. Its history stays."""
    with database.writing() as session:
        summary, warnings = retracting.retract(session, number, signature=sign(operator, reason))
    out.json(lambda: {"import": number, "summary": summary, "warnings": warnings})
    out.say(f"{summary}.")
    out.warn(warnings)
    out.suggest("stock")
