"""`final-test`, `withdraw` and `waive`."""

from dataclasses import replace
from typing import Annotated

import typer

from lensmatch.cli.options import AssemblyNumber, Commands, Listing, Operator, RealSettings, Reason, find_assembly, sign
from lensmatch.cli.reading_flags import Files, read_with_progress, with_reading_flags
from lensmatch.inventory.assemblies import testing, waiving
from lensmatch.inventory.stock.instruments import InstrumentUse, named_in_options, store_set_up
from lensmatch.names import counted, listed
from lensmatch.readers.reading import ReadOptions
from lensmatch.reports.assemblies.final_tests import (
    final_test_in_words,
    final_test_json,
    show_measured_beside_predicted,
)
from lensmatch.reports.assemblies.listing import assembly_json, show_change
from lensmatch.reports.screen import Screen
from lensmatch.reports.stock.readings import (
    instrument_json,
    reading_warnings,
    readings_json,
    show_instrument,
    show_readings,
)
from lensmatch.storage.database import Database
from lensmatch.storage.tables import Status

commands = Commands()
_STANDS_FOR_A_POSITION = "system"  # the readers file every row under one


@commands.add("final-test", example="final-test wavefront.csv --assembly 41")
@with_reading_flags(without=("position", "absolute"))
def final_test(
    out: Listing,
    database: Database,
    files: Files,
    options: ReadOptions,
    instrument: InstrumentUse | None,
    assembly: Annotated[
        str | None,
        typer.Option(
            metavar="N",
            help="The assembly that was tested, by its number or its system's serial. Without this, each row must have"
            " a system's serial.",
        ),
    ] = None,
    add: Annotated[
        bool, typer.Option("--add", help="Add these outputs to the system's newest test, as for a further field point.")
    ] = False,
    settings: RealSettings = None,
    operator: Operator = None,
) -> None:
    """Store the outputs that were measured on built systems, and say whether they pass."""
    number = None if assembly is None else find_assembly(out, database, assembly).id
    by_serial = assembly is not None and assembly.strip().lstrip("+0") != str(number)
    of_systems = replace(options, position=_STANDS_FOR_A_POSITION, absolute=True, repeats=True)
    readings, signature = read_with_progress(out, files, of_systems), sign(operator)
    stored_options = options.given() | named_in_options(instrument)
    with database.writing() as session:
        store_set_up(session, instrument, signature)
        tested = testing.store_tests(
            session,
            readings,
            number,
            stored_options,
            by_serial=by_serial,
            add=add,
            settings=settings or [],
            signature=signature,
        )
    assemblies = {each.id: each for each in tested.change.assemblies}
    results = [(test, assemblies[test.assembly_id]) for test in tested.tests]
    warnings = reading_warnings(readings) + tested.warnings
    out.json(
        lambda: {
            "summary": tested.change.summary,
            "final_tests": [final_test_json(*result) for result in results],
            "assemblies": list(map(assembly_json, tested.change.assemblies)),
            "files": readings_json(readings),
            **instrument_json(instrument),
            "warnings": warnings,
        }
    )
    show_readings(out, readings)
    show_instrument(out, instrument)
    out.say()
    if len(results) == 1:
        show_measured_beside_predicted(out, *results[0])
        out.say()
    for test, record in results:
        name = f"Assembly {record.id}{f', system {record.system_serial}' if record.system_serial else ''}"
        out.say(f"{name}: {final_test_in_words(test, record)}", "bold green" if test.passes else "bold red")
    out.warn(warnings)
    failing = [each.id for each in assemblies.values() if each.fails]
    if len(assemblies) > 1:
        verdicts = f"These FAIL: assembly {listed(failing, 50)}." if failing else "None fails."
        out.say(f"{counted(len(assemblies), 'system')} were tested. {verdicts}", "bold")
    if failing:
        out.suggest("adjust", failing[0])
    elif assemblies:
        out.suggest("show", min(assemblies))
    else:
        out.say(f"{tested.change.summary}.", "bold")


@commands.add(example='withdraw 7 --reason "the file was of another system"')
def withdraw(
    out: Screen,
    database: Database,
    number: Annotated[int, typer.Argument(metavar="TEST", help="The number of the final test, as `show` gives it.")],
    reason: Reason,
    operator: Operator = None,
) -> None:
    """Take back a mistaken final test. It stays on record, but no longer counts."""
    with database.writing() as session:
        change = testing.withdraw(session, number, signature=sign(operator, reason))
    show_change(out, change)
    out.suggest("show", change.assemblies[0].id)


@commands.add(example='waive 41 --reason "the customer accepts 12 nm"')
def waive(out: Screen, database: Database, number: AssemblyNumber, reason: Reason, operator: Operator = None) -> None:
    """Accept a failing assembly as it stands. The waiver lapses once more is known of it, or it is changed."""
    with database.writing() as session:
        change = waiving.waive(session, number, signature=sign(operator, reason))
    show_change(out, change)
    if change.assemblies[0].status == Status.BUILT:
        out.suggest("certificate", number, "--out", f"certificate-{number}.html")
    else:
        out.suggest("build", number)
