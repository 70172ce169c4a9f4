"""`build`, `system-serial`, `cancel` and `dismantle`."""

from collections.abc import Mapping
from typing import Annotated

import typer

from lensmatch.cli.options import (
    Accept,
    AssemblyNumber,
    Commands,
    Operator,
    OrSerial,
    RealSettings,
    Reason,
    find_assembly,
    sign,
    typed,
)
from lensmatch.cli.prompts import Paused, Prompts, ask_for_sheet
from lensmatch.inventory.assemblies import building, scanning, system_serials, waiving
from lensmatch.inventory.assemblies.views import AssemblyView, LoadedAssembly, loaded
from lensmatch.inventory.assemblies.work import Work, work_on
from lensmatch.inventory.lookups import NamedAssembly
from lensmatch.names import listed
from lensmatch.planning.repair.given_settings import given_settings
from lensmatch.refusal import Refusal
from lensmatch.reports.assemblies.listing import show_change
from lensmatch.reports.assemblies.steps import changes_since
from lensmatch.reports.screen import Screen
from lensmatch.reports.wording import judged_figure
from lensmatch.storage.database import Database
from lensmatch.storage.log import Signature
from lensmatch.storage.tables import Status

commands = Commands()
WholeRun = Annotated[int | None, typer.Option(metavar="N", help="Take every planned assembly of this run.")]


@commands.add(example="build 41 --system-serial SYS-0107")
def build(
    out: Screen,
    database: Database,
    name: Annotated[
        str | None,
        typer.Argument(
            metavar="ASSEMBLY",
            help="The assembly's number, its sheet's barcode or its system's serial. If you give none, you are asked.",
        ),
    ] = None,
    system_serial: Annotated[
        str | None,
        typer.Option(
            metavar="TEXT", help="The serial of the finished system. At a terminal you are asked for it otherwise."
        ),
    ] = None,
    settings: RealSettings = None,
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
    """Build an assembly, taking each lens's serial from the keyboard, a scanner or standard input.

    PAUSE in place of a serial stores the scans so far, and the next build goes on from there. STOP stores nothing.

    For a built system, it takes the scan of each lens that was swapped in.
    """
    signature = sign(operator)
    if (run is None and confirm) or (run is not None and (name is not None or system_serial is not None or settings)):
        raise typer.BadParameter("give either ASSEMBLY, with its --system-serial and --set, or --run N --confirm")
    if run is None:
        named = ask_for_sheet(out, database) if name is None else find_assembly(out, database, name, sheets=True)
        system_serial = system_serial and (typed(system_serial) or "")
        _build_one(out, database, named, system_serial, settings or [], accept, signature)
        return
    with database.writing() as session:
        numbers, _ = building.planned_in_run(session, run)
        if not confirm:
            raise Refusal(f"That marks all of run {run} built without scanning a lens.", hint="Add --confirm.")
        change = building.build_unscanned(session, numbers, signature=signature, accept=accept)
        change = waiving.with_waivers(session, change, accept, operator=signature.operator)
    show_change(out, change)
    out.suggest("assemblies", "--run", run)


def _build_one(
    out: Screen,
    database: Database,
    named: NamedAssembly,
    system_serial: str | None,
    given: list[str],
    accept: str | None,
    signature: Signature,
) -> None:
    with database.reading() as session:
        work = work_on(session, named.id)
        _check_sheet(out, work, named.sheet)
        settings = given_settings(work.assembly.criteria, given)
        if reworking := work.assembly.status == Status.BUILT and bool(work.to_scan or settings):
            (assembly,) = loaded(session, [work.assembly])
        else:
            building.check_buildable(session, named.id, system_serial)
            (assembly,) = building.judge_for_building(session, [named.id], accept, settings)
    if reworking and system_serial not in (None, assembly.system_serial):
        hint = f"Leave out --system-serial. For that: {out.command('system-serial', named.id, system_serial)}"
        raise Refusal(f"Assembly {named.id} is built, so build does not give it a serial.", hint=hint)
    out.warn(assembly.warnings + _warnings_of_settings(assembly, settings))
    prompts, paused = Prompts(out, database, work), False
    try:
        if work.to_scan or not reworking:
            prompts.scan_lenses(already_set=settings)
        if system_serial is None and out.interactive and not reworking:
            system_serial = prompts.system_serial()
    except Paused:
        paused = True
    with database.writing() as session:
        if paused or reworking:
            scanned = prompts.scanned
            change = scanning.store_scans(session, assembly, scanned, settings, signature=signature, accept=accept)
        else:
            change = building.build(
                session, assembly, system_serial, signature=signature, accept=accept, settings=settings
            )
        change = waiving.with_waivers(session, change, accept, operator=signature.operator)
        left = work_on(session, named.id)
    show_change(out, change)
    if paused and system_serial and not reworking:
        out.warn(["The system's serial is stored only when the build ends. Give it again then."])
    _show_way_on(out, assembly, change.assemblies[0], left)


def _check_sheet(out: Screen, work: Work, revision: int | None) -> None:
    """Refuse a sheet of a live assembly that was printed before a lens, an angle or a setting changed."""
    assembly = work.assembly
    if revision is None or not assembly.live:
        return
    hint = f"Print a new one: {out.command('report', '--assembly', assembly.id, '--out', _sheet_file(assembly.id))}"
    if not 0 < revision <= assembly.revision:
        raise Refusal(
            f"Assembly {assembly.id} has no revision {revision}. Is the sheet of another inventory?", hint=hint
        )
    if not any(changes_since(each, assembly) for each in work.revisions[revision - 1 :]):
        return
    if assembly.status == Status.BUILT and not work.has_rework:
        hint = f"It is built, and no rework is left. For its story: {out.command('show', assembly.id)}"
    changes = changes_since(work.revisions[revision - 1], assembly) or ["It was changed, and then changed back."]
    message = f"That sheet is outdated: it is of revision {revision}, and assembly {assembly.id} is in revision"
    raise Refusal(f"{message} {assembly.revision}.", faults=changes, hint=hint)


def _warnings_of_settings(assembly: LoadedAssembly, settings: Mapping[str, float]) -> list[str]:
    """What the operator should know before the first scan, while the build can still be stopped."""
    others, system = building.differing(assembly, settings), building.as_it_stands(assembly, settings)
    error, warnings = judged_figure(system.deciding_error, assembly.criteria), []
    if others and not system.passes:
        warnings.append(f"With {listed(others)} as given, assembly {assembly.id} FAILS its limit, at {error}.")
        if tuned := [name for name in others if assembly.criteria.compensators[name].tuned]:
            warnings[-1] += f" Tuning {listed(tuned)} may make up for errors that nobody measured. A test will tell."
    elif not others and assembly.status == Status.PLANNED and assembly.fails and not assembly.waived:
        warnings += [] if assembly.remeasured else [f"Assembly {assembly.id} FAILS its limit, at {error}."]
    if assembly.test and assembly.tested and building.is_a_change(assembly, settings):
        warnings.append(
            f"Final test {assembly.test.id} counts as made before this change. If it was made with these settings,"
            " withdraw it, and store it again with final-test."
        )
    return warnings


def _show_way_on(out: Screen, before: AssemblyView, assembly: AssemblyView, left: Work) -> None:
    number, changes = assembly.id, changes_since(before, assembly)
    unfinished = assembly.status == Status.PLANNED or left.to_scan
    if changes and unfinished:
        out.say("Its sheet is now outdated. Print a new one, or go on by the assembly's number.")
        for change in changes:
            out.say(change, indent=2)
        out.suggest("report", "--assembly", number, "--out", _sheet_file(number), "--overwrite", to="To print it")
    if changes and assembly.fails and not assembly.waived:
        error = judged_figure(assembly.deciding_error, assembly.criteria)
        out.say(f"As it stands, it FAILS its limit, at {error}.", "bold red")
        scales = assembly.criteria.compensators
        if not all(scales[name].tuned for name in building.differing(before, assembly.settings)):
            out.suggest("adjust", number, to="To put it right")
    if unfinished:
        out.suggest("build", number, to="To go on")
    elif before.status == Status.BUILT:
        out.suggest("final-test", "FILE", "--assembly", number)
    else:
        if not assembly.system_serial:
            out.suggest("system-serial", number, "SERIAL", to="To give the system its serial")
        out.suggest("final-test", "FILE", "--assembly", number, to="To store its test")
        out.suggest("assemblies", "--run", assembly.run)


def _sheet_file(number: int) -> str:
    return f"sheet-{number}.html"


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
