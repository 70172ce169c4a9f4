"""`build`, `system-serial`, `cancel` and `dismantle`."""

from collections import defaultdict
from typing import Annotated

import typer

from lensmatch.cli.options import (
    Accept,
    AssemblyNumber,
    Commands,
    Operator,
    OrSerial,
    Reason,
    sign,
    typed,
)
from lensmatch.inventory.assemblies import building, system_serials
from lensmatch.inventory.assemblies.records import AssemblyRecord
from lensmatch.inventory.lookups import lenses_with_serial
from lensmatch.names import listed, storable
from lensmatch.refusal import Refusal
from lensmatch.reports.assemblies.listing import show_change
from lensmatch.reports.screen import Screen
from lensmatch.reports.settings import values_to_set
from lensmatch.reports.wording import STOP_WORD, degrees
from lensmatch.storage.database import Database

commands = Commands()
_LONGEST_NUMBER = 20  # digits
WholeRun = Annotated[int | None, typer.Option(metavar="N", help="Take every planned assembly of this run.")]


@commands.add(example="build 41 --system-serial SYS-0107")
def build(
    out: Screen,
    database: Database,
    number: Annotated[
        int | None,
        typer.Argument(
            metavar="ASSEMBLY",
            help="The number of the assembly. If you give none, you are asked to scan its build sheet.",
        ),
    ] = None,
    system_serial: Annotated[
        str | None,
        typer.Option(
            metavar="TEXT", help="The serial of the finished system. At a terminal you are asked for it otherwise."
        ),
    ] = None,
    run: WholeRun = None,
    confirm: Annotated[
        bool,
        typer.Option(
            "--confirm", help="Confirm that the whole run of --run is to be marked as built without scanning."
        ),
    ] = False,
    accept: Accept = None,
    operator: Operator = None,
) -> None:
    """Build an assembly, taking each lens's serial from the keyboard, a scanner or standard input."""
    signature = sign(operator)
    if (run is None and confirm) or (run is not None and (number is not None or system_serial is not None)):
        raise typer.BadParameter("give either ASSEMBLY, with its --system-serial, or --run N --confirm")
    if run is not None:
        with database.writing() as session:
            numbers, _ = building.planned_in_run(session, run)
            if not confirm:
                raise Refusal(f"That marks all of run {run} built without scanning a lens.", hint="Add --confirm.")
            change = building.build_unscanned(session, numbers, signature=signature, accept=accept)
    else:
        number = _scanned_number(out) if number is None else number
        system_serial = system_serial and (typed(system_serial) or "")
        with database.reading() as session:
            building.check_buildable(session, number, system_serial)
            (assembly,) = building.judge_for_building(session, [number], accept)
        out.warn(assembly.warnings)
        _scan_lenses(out, database, assembly)
        if system_serial is None and out.interactive:
            system_serial = _scanned_system_serial(out, database, assembly)
        with database.writing() as session:
            change = building.build(session, assembly, system_serial, signature=signature, accept=accept)
        run = assembly.run
    show_change(out, change)
    if number is not None and not system_serial:
        out.suggest("system-serial", number, "SERIAL", to="To give the system its serial")
    out.suggest("assemblies", "--run", run)


def _scanned_number(out: Screen) -> int:
    while True:
        text = out.ask("Scan the build sheet, or type the assembly's number:") or ""
        if text.isdecimal() and len(text) <= _LONGEST_NUMBER:
            return int(text)
        if not out.interactive or text.upper() in ("", STOP_WORD):
            raise typer.BadParameter("give an assembly's number, or --run N --confirm")
        out.note(f"{text} is no assembly's number. The lenses come after the sheet.", "bold red")


def _scan_lenses(out: Screen, database: Database, assembly: AssemblyRecord) -> None:
    criteria = assembly.criteria
    tell = out.note if out.as_json else out.say
    tell(f"Assembly {assembly.id}: scan each lens as you mount it. To give up, scan or type {STOP_WORD}.", "bold")
    if criteria.clocked:
        tell(f"Angles: {criteria.angle_note}")
    for name, value in values_to_set(criteria, assembly.settings).items():
        tell(f"Set {name} to {value}.", "bold")
    sharing = defaultdict(list)
    for lens in assembly.lenses:
        sharing[lens.serial].append(lens.position)
    out.warn(
        [
            f"{listed(positions)} share the serial {serial}. A scan cannot tell those lenses apart: check by eye."
            for serial, positions in sharing.items()
            if len(positions) > 1
        ]
    )
    for step, (lens, turns) in enumerate(zip(assembly.lenses, criteria.turns, strict=True), 1):
        angle = f" at {degrees(lens.angle)}" if turns else ""
        tell(f"{step} of {len(assembly.lenses)}. {lens.position}: lens {lens.serial}{angle}")
        while (serial := out.ask("Serial:")) != lens.serial:
            _stop_if_asked(serial, assembly, f"{lens.position} {lens.serial}")
            if serial:
                with database.reading() as session:
                    belongs = building.why_not_here(session, assembly, lens.position, storable(serial))
                out.note(f"Wrong lens: {belongs} {lens.position} needs {lens.serial}.", "bold red")
                if serial.casefold() == lens.serial.casefold():
                    out.note("Only the letter case differs. Is Caps Lock on?")


def _stop_if_asked(answer: str | None, assembly: AssemblyRecord, awaited: str) -> None:
    if answer is None or answer.upper() == STOP_WORD:
        how = "The input ended" if answer is None else "The build was stopped"
        hint = f"Its lenses stay reserved. To start again: lensmatch build {assembly.id}"
        raise Refusal(f"{how} before {awaited}, so nothing was built.", hint=hint)


def _scanned_system_serial(out: Screen, database: Database, assembly: AssemblyRecord) -> str | None:
    while serial := typed(out.ask("System serial (Enter for none yet):")):
        _stop_if_asked(serial, assembly, "the system's serial")
        if serial in (lens.serial for lens in assembly.lenses):
            out.note(f"{serial} is the serial of one of its lenses.", "bold red")
            continue
        try:
            with database.reading() as session:
                system_serials.check_system_serial(session, serial)
                of_a_lens = bool(lenses_with_serial(session, serial))
        except Refusal as refusal:
            out.refuse(refusal)
            continue
        if not of_a_lens or out.confirm(f"A lens has the serial {serial} too. Is it really the system's?"):
            return serial
    return None


@commands.add("system-serial", example="system-serial 41 SYS-0107")
def name_system(
    out: Screen,
    database: Database,
    number: AssemblyNumber,
    serial: Annotated[str, typer.Argument(metavar="SERIAL", help="The serial of the finished system.")],
    reason: Annotated[
        str | None, typer.Option(metavar="TEXT", help="The reason, for the log. It is needed to correct a serial.")
    ] = None,
    operator: Operator = None,
) -> None:
    """Give a built system its serial, or correct it. The earlier one stays in the log."""
    with database.writing() as session:
        change = system_serials.name_system(session, number, typed(serial) or "", signature=sign(operator, reason))
    show_change(out, change)
    out.suggest("show", number)


@commands.add(example='cancel 41 42 --reason "order withdrawn"')
def cancel(
    out: Screen,
    database: Database,
    reason: Reason,
    numbers: Annotated[
        list[int] | None, typer.Argument(metavar="ASSEMBLY", help="The numbers of the assemblies."), OrSerial()
    ] = None,
    run: WholeRun = None,
    operator: Operator = None,
) -> None:
    """Return planned assemblies' lenses to stock. The assemblies stay on record."""
    if bool(numbers) == (run is not None):
        raise typer.BadParameter("give either assemblies or --run N")
    with database.writing() as session:
        planned, built = (numbers or [], []) if run is None else building.planned_in_run(session, run)
        change = building.cancel(session, planned, signature=sign(operator, reason))
    show_change(out, change)
    if built:
        out.note(f"Built, and so left alone: {listed(built)}.")
    out.suggest("stock")


@commands.add(example='dismantle 41 --reason "failed the final test"')
def dismantle(
    out: Screen, database: Database, number: AssemblyNumber, reason: Reason, operator: Operator = None
) -> None:
    """Take a built assembly apart, and put its lenses on hold."""
    with database.writing() as session:
        change = building.dismantle(session, number, signature=sign(operator, reason))
    show_change(out, change)
    out.suggest("restock", "--assembly", number, "--reason", "inspected", to="Once inspected")
