"""Storing what assemblies are made of: at first, and in each later revision."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sqlalchemy import update
from sqlalchemy.orm import Session

from lensmatch.columns import Units
from lensmatch.inventory.assemblies.expectations import add_expectation
from lensmatch.inventory.assemblies.judging import later_units
from lensmatch.inventory.assemblies.records import present_records
from lensmatch.inventory.assemblies.staleness import refuse_if_lenses_changed, refuse_if_units_changed
from lensmatch.inventory.assemblies.views import AssemblyView, LoadedAssembly, views
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.planning.systems import System
from lensmatch.refusal import Refusal
from lensmatch.storage.log import Entry
from lensmatch.storage.rows import chunks, insert_rows
from lensmatch.storage.tables import (
    Assembly,
    Composition,
    CompositionDetails,
    LensStatus,
    Member,
    Pin,
    RealSetting,
    Status,
)


@dataclass(frozen=True)
class Change:
    summary: str  # as in the log
    assemblies: list[AssemblyView]  # as they now are
    warnings: Sequence[str] = ()


def finish(session: Session, entry: Entry, summary: str, ids: Sequence[int], **more: object) -> Change:
    entry.write(summary, **more)
    return Change(summary, views(session, present_records(session, ids)))


def add_compositions(
    session: Session, entry: Entry, made: Sequence[tuple[Assembly, System]], units: Units, accept: str | None
) -> None:
    """Store each assembly's present revision. `units` are the inventory's, and `accept` stays with any that fail."""
    session.flush()
    later = later_units(made[0][1].criteria, units)
    compositions, details, members, pins = [], [], [], []
    for assembly, system in made:
        key = {"assembly_id": assembly.id, "revision": assembly.revision}
        result = {"error": system.error, "component": system.component, "passes": system.passes}
        compositions.append(key | result | {"entry_id": entry.id, "accepted": None if system.passes else accept})
        details.append(key | {"settings": system.named_settings, "units": later})
        for ordinal, (lens, angle) in enumerate(zip(system.lenses, system.angles, strict=True)):
            member = key | {"ordinal": ordinal}
            newest = lens.measurement_ids[-1]
            members.append(member | {"lens_id": lens.id, "measurement_id": newest, "angle": angle, "live": True})
            pins += [member | {"measurement_id": number} for number in lens.measurement_ids]
    for table, rows in ((Composition, compositions), (CompositionDetails, details), (Member, members), (Pin, pins)):
        insert_rows(session, table, rows)


def revise(session: Session, entry: Entry, before: LoadedAssembly, after: System, accept: str | None) -> Assembly:
    """Make `after` the next revision, if the assembly is still as it was judged. The caller sets the statuses."""
    assembly = session.get_one(Assembly, before.id)
    (stored,) = present_records(session, [before.id])
    if any(getattr(stored, fact) != getattr(before, fact) for fact in ("status", "revision", "tests", "mounted")):
        raise Refusal(
            f"Assembly {before.id} was changed or tested meanwhile.", hint=f"Next: lensmatch show {before.id}"
        )
    refuse_if_lenses_changed(session, [after], mounted={lens.id for lens in before.lenses})
    refuse_if_units_changed(load_catalogue(session), before.units)
    assembly.revision += 1
    release(session, [assembly.id])
    add_compositions(session, entry, [(assembly, after)], before.units, accept)
    return assembly


def note_real_settings(session: Session, entry: Entry, assembly_id: int, compensators: Iterable[str]) -> None:
    """Record that these compensators really stand at the settings of the assembly's present revision."""
    key = {"assembly_id": assembly_id, "entry_id": entry.id}
    insert_rows(session, RealSetting, [key | {"compensator": name} for name in compensators])


def rebuild(
    session: Session,
    entry: Entry,
    before: LoadedAssembly,
    after: System,
    summary: str,
    accept: str | None,
    old_lens: LensStatus = LensStatus.HELD,
) -> Change:
    """Give a live assembly other lenses, angles or settings. A lens that comes out gets the status `old_lens`."""
    error = "error" if after.expected_error is None else "expected error"
    unit = f" {after.criteria.unit}" if after.criteria.unit else ""
    if not after.passes and not accept:
        message = (
            f"With that change, assembly {before.id} would fail, at an {error} of {after.deciding_error:.4g}{unit}."
        )
        raise Refusal(message, hint="Choose another, or make it all the same with --accept REASON.")
    assembly = revise(session, entry, before, after, accept)
    if before.tests:
        add_expectation(session, entry, assembly.id)
    entry.set_assembly(assembly, Status(assembly.status))
    summary += f"; the {error} goes from {before.now.deciding_error:.4g} to {after.deciding_error:.4g}{unit}"
    for old, new in zip(before.lenses, after.lenses, strict=True):
        if old.id != new.id:
            entry.set_lenses([old.id], old_lens)
            entry.set_lenses([new.id], LensStatus.BUILT if assembly.status == Status.BUILT else LensStatus.RESERVED)
            summary += f", and {old.serial} is {'on hold' if old_lens == LensStatus.HELD else old_lens}"
    return finish(session, entry, summary, [assembly.id])


def release(session: Session, assembly_ids: Sequence[int]) -> None:
    """Free the lenses of assemblies that have ended, or moved on to another revision."""
    session.flush()
    for chunk in chunks(assembly_ids):
        session.execute(update(Member).where(Member.assembly_id.in_(chunk), Member.live).values(live=False))
