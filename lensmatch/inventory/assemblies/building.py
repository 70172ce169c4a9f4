"""Changing the status of whole assemblies: build, cancel and dismantle."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.compositions import Change, finish, note_real_settings, release, revise
from lensmatch.inventory.assemblies.expectations import add_expectation
from lensmatch.inventory.assemblies.records import AssemblyRecord, present_records
from lensmatch.inventory.assemblies.system_serials import check_system_serial
from lensmatch.inventory.assemblies.views import LoadedAssembly, loaded
from lensmatch.inventory.lookups import find_numbered, lenses_with_serial, whereabouts
from lensmatch.names import listed
from lensmatch.planning.repair.given_settings import with_settings
from lensmatch.planning.repair.latitude import Latitude
from lensmatch.planning.systems import System
from lensmatch.refusal import Refusal
from lensmatch.storage.log import Entry, Signature
from lensmatch.storage.rows import chunks
from lensmatch.storage.tables import LIVE, Assembly, LensStatus, Member, Run, Status


def planned_in_run(session: Session, run_id: int) -> tuple[list[int], list[int]]:
    """The run's planned assemblies, and its built ones."""
    in_run = select(Assembly.id).where(Assembly.run_id == find_numbered(session, Run, run_id).id).order_by(Assembly.id)
    planned, built = (list(session.scalars(in_run.where(Assembly.status == status))) for status in LIVE)
    if not planned:
        raise Refusal(f"Run {run_id} has no planned assembly left.", hint=f"Next: lensmatch assemblies --run {run_id}")
    return planned, built


def check_buildable(session: Session, assembly_id: int, system_serial: str | None) -> Assembly:
    if find_numbered(session, Assembly, assembly_id).status == Status.BUILT:
        hint = f"No lens of it waits for a scan. For its story: lensmatch show {assembly_id}"
        raise Refusal(f"Assembly {assembly_id} is built, not planned.", hint=hint)
    assembly = _in_status(session, assembly_id, Status.PLANNED)
    if system_serial is not None:
        check_system_serial(session, system_serial)
    return assembly


def judge_for_building(
    session: Session, assembly_ids: Sequence[int], accept: str | None, settings: Mapping[str, float] | None = None
) -> list[LoadedAssembly]:
    """The assemblies by their newest values. One that these take past its limit needs a reason to `accept` it.

    Real `settings` can put such an assembly right. They never bring a refusal, since they only say what stands.
    """
    judged = loaded(session, present_records(session, assembly_ids))
    for assembly in judged:
        assembly.refuse_conflicts()
    spoilt = [each for each in judged if each.remeasured and not (each.now.passes or each.waived)]
    if not accept and (failing := [each for each in spoilt if not as_it_stands(each, settings or {}).passes]):
        hint = f"Put it right with lensmatch adjust {failing[0].id}, or build it all the same with --accept REASON."
        raise Refusal("Nothing was built.", faults=[text for each in failing for text in each.warnings], hint=hint)
    return judged


def differing(assembly: AssemblyRecord, settings: Mapping[str, float]) -> dict[str, float]:
    """Those of these settings that are not the ones on record."""
    return {name: value for name, value in settings.items() if not math.isclose(value, assembly.settings[name])}


def is_a_change(assembly: LoadedAssembly, settings: Mapping[str, float]) -> bool:
    """Whether these real settings count as a change by hand. A tuned compensator may have stood anywhere in a test."""
    return bool(differing(assembly, settings) or (assembly.tests and assembly.unrecorded & settings.keys()))


def as_it_stands(assembly: LoadedAssembly, settings: Mapping[str, float]) -> System:
    """The assembly by its lenses' newest values, with these real settings."""
    if not is_a_change(assembly, settings):
        return assembly.now
    return with_settings(Latitude(settings=settings).starting_from(assembly.now), differing(assembly, settings))


def store_real_settings(
    session: Session, entry: Entry, assembly: LoadedAssembly, settings: Mapping[str, float], accept: str | None
) -> str:
    """Record the settings that really stand, in a new revision if they are a change. Gives the summary's end."""
    note_real_settings(session, entry, assembly.id, settings)
    others, said = differing(assembly, settings), ""
    for name, value in settings.items():
        unit = assembly.criteria.compensators[name].unit
        said += f"; {name} stands at {value:+.12g}{f' {unit}' if unit else ''}"
        said += f", not {assembly.settings[name]:+z.6g}" if name in others else ""
    if is_a_change(assembly, settings):
        assembly.refuse_conflicts()
        revise(session, entry, assembly, as_it_stands(assembly, settings), accept)
        if assembly.tests:
            add_expectation(session, entry, assembly.id)
    return said


def build(
    session: Session,
    scanned: AssemblyRecord,
    system_serial: str | None = None,
    *,
    signature: Signature,
    accept: str | None = None,
    settings: Mapping[str, float] | None = None,
) -> Change:
    """Mark an assembly built, as it stood when its lenses were scanned, and with the `settings` that really stand."""
    entry, assembly = Entry(session, "build", signature), check_buildable(session, scanned.id, system_serial)
    if assembly.revision != scanned.revision:
        hint = f"Start again: lensmatch build {assembly.id}"
        raise Refusal(f"Assembly {assembly.id} was adjusted, or a lens of it was replaced meanwhile.", hint=hint)
    assembly.system_serial = system_serial
    summary = f"Built assembly {assembly.id}{f' as system {system_serial}' if system_serial else ''}, each lens scanned"
    return _build(session, entry, [assembly], summary, accept, settings or {}, scanned=True)


def build_unscanned(
    session: Session, assembly_ids: Sequence[int], *, signature: Signature, accept: str | None = None
) -> Change:
    entry = Entry(session, "build", signature)
    assemblies = [_in_status(session, number, Status.PLANNED) for number in assembly_ids]
    summary = f"Marked {_named(assemblies)} built, confirmed without scanning"
    return _build(session, entry, assemblies, summary, accept, {}, scanned=False)


def _build(
    session: Session,
    entry: Entry,
    assemblies: list[Assembly],
    summary: str,
    accept: str | None,
    settings: Mapping[str, float],
    *,
    scanned: bool,
) -> Change:
    """Mark assemblies built. One with a remeasured lens gets a revision, to record its error as it was built."""
    ids = [assembly.id for assembly in assemblies]
    judged = judge_for_building(session, ids, accept, settings)
    systems = {each.id: as_it_stands(each, settings) for each in judged}
    remeasured = [each for each in judged if each.remeasured]
    for each in judged:
        if settings:
            summary += store_real_settings(session, entry, each, settings, accept)
        if each.remeasured and not is_a_change(each, settings):
            revise(session, entry, each, each.now, accept)
    _move(session, entry, assemblies, Status.BUILT, LensStatus.BUILT)
    if remeasured:
        errors = listed(f"{systems[each.id].error:.4g} for assembly {each.id}" for each in remeasured)
        summary += f"; by the newest measurements, the error as built is {errors}"
    as_built = [{"id": number, "error": system.error, "passes": system.passes} for number, system in systems.items()]
    change = finish(session, entry, summary, ids, scanned=scanned, as_built=as_built)
    return replace(change, warnings=[text for each in remeasured for text in each.warnings])


def cancel(session: Session, assembly_ids: Sequence[int], *, signature: Signature) -> Change:
    """Return planned assemblies' lenses to stock. The assemblies stay on record."""
    entry = Entry(session, "cancel", signature)
    assemblies = [_in_status(session, number, Status.PLANNED) for number in dict.fromkeys(assembly_ids)]
    ids = [assembly.id for assembly in assemblies]
    warnings = [text for record in present_records(session, ids) for text in _still_mounted(record)]
    _move(session, entry, assemblies, Status.CANCELLED, LensStatus.AVAILABLE)
    summary = f"Cancelled {_named(assemblies)}; the lenses are back in stock"
    return replace(finish(session, entry, summary, ids), warnings=warnings)


def _still_mounted(record: AssemblyRecord) -> list[str]:
    """A warning of the lenses that a paused build has scanned, also those that a repair has turned since."""
    scanned = {scan.lens_id for scan in record.timeline.scans}
    names = [f"{lens.position} {lens.serial}" for lens in record.lenses if lens.id in scanned]
    advice = "Take them out, and hold any that need inspecting."
    return (
        [f"The paused build of assembly {record.id} had mounted {listed(names, len(names))}. {advice}"] if names else []
    )


def dismantle(session: Session, assembly_id: int, *, signature: Signature) -> Change:
    """Take a built assembly apart. Its lenses have been handled, so they go on hold and not straight to stock."""
    entry, assembly = Entry(session, "dismantle", signature), _in_status(session, assembly_id, Status.BUILT)
    _move(session, entry, [assembly], Status.DISMANTLED, LensStatus.HELD)
    summary = f"Dismantled assembly {assembly_id}; the lenses are on hold"
    return finish(session, entry, summary, [assembly_id])


def why_not_here(session: Session, assembly: AssemblyRecord, position: str, serial: str) -> str:
    """Where a lens belongs that was scanned in the wrong place."""
    here = {lens.id: lens.position for lens in assembly.lenses}
    lenses = lenses_with_serial(session, serial)
    if own := [here[lens.id] for lens in lenses if lens.id in here]:
        return f"{serial} belongs in {listed(own)} of this assembly, not in {position}."
    places = sorted(
        (whereabouts(session, lens) for lens in lenses),
        key=lambda text: not text.startswith(assembly.criteria.stock_of[position] + " "),
    )
    return f"{listed(places, 3)}." if places else f"There is no lens {serial} in the inventory."


def _in_status(session: Session, assembly_id: int, status: Status) -> Assembly:
    assembly = find_numbered(session, Assembly, assembly_id)
    if assembly.status != status:
        hints: dict[str, str] = {
            Status.BUILT: f"To take it apart: lensmatch dismantle {assembly_id} --reason ...",
            Status.PLANNED: f"To return its lenses to stock: lensmatch cancel {assembly_id} --reason ...",
        }
        hint = hints.get(assembly.status, f"For its story: lensmatch show {assembly_id}")
        raise Refusal(f"Assembly {assembly_id} is {assembly.status}, not {status}.", hint=hint)
    return assembly


def _move(session: Session, entry: Entry, assemblies: list[Assembly], status: Status, lenses: LensStatus) -> None:
    ids = [assembly.id for assembly in assemblies]
    for chunk in chunks(ids):
        mounted = select(Member.lens_id).where(Member.assembly_id.in_(chunk), Member.live)
        entry.set_lenses(session.scalars(mounted).all(), lenses)
    for assembly in assemblies:
        entry.set_assembly(assembly, status)
    if status not in LIVE:
        release(session, ids)


def _named(assemblies: list[Assembly]) -> str:
    return f"{'assemblies' if len(assemblies) > 1 else 'assembly'} {listed(assembly.id for assembly in assemblies)}"
