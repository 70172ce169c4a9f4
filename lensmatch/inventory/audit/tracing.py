"""The whole story of a lens or of a finished system."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PureWindowsPath

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.columns import Units
from lensmatch.inventory.assemblies.details import AssemblyDetail, open_assembly
from lensmatch.inventory.assemblies.records import assembly_records
from lensmatch.inventory.assemblies.views import AssemblyView, views
from lensmatch.inventory.history import Event, details_of, events, events_about
from lensmatch.inventory.lookups import lenses_with_serial, position_name, whereabouts
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.inventory.stock.notes import note_index
from lensmatch.inventory.stock.sources import MeasurementRecord, measurement_records
from lensmatch.names import folded, shell_word
from lensmatch.refusal import Refusal, UnknownName
from lensmatch.storage.tables import (
    Assembly,
    FinalTest,
    FinalTestFile,
    ImportFile,
    Lens,
    LogEntry,
    Measurement,
    Member,
    Position,
)
from lensmatch.storage.vectors import load_vectors


@dataclass(frozen=True)
class MeasuredValues:
    source: MeasurementRecord
    values: dict[str, float]
    units: Units


@dataclass(frozen=True)
class LensStory:
    position: str
    serial: str
    status: str
    today: str  # in words
    measurements: list[MeasuredValues]
    assemblies: list[AssemblyView]  # each in the last revision that had this lens
    replaced_in: set[int]  # those of them in which another lens took its place
    events: list[Event]


@dataclass(frozen=True)
class Trace:
    """Everything that goes by one serial."""

    lenses: list[LensStory]
    systems: list[AssemblyDetail]


def trace(session: Session, serial: str, position: str | None = None) -> Trace:
    if position is not None and position not in (known := session.scalars(select(Position.name)).all()):
        raise UnknownName(f"There is no position {position}.", position, known)
    lenses = [lens for lens in lenses_with_serial(session, serial) if position in (None, position_name(session, lens))]
    named = select(Assembly.id).where(Assembly.system_serial == serial).order_by(Assembly.id)
    systems = [] if position else session.scalars(named).all()
    if not lenses and not systems:
        here = [Position.name == position] if position else []
        serials = [
            *session.scalars(select(Lens.serial).join(Position).where(*here)),
            *filter(None, [] if position else session.scalars(select(Assembly.system_serial))),
        ]
        what = f"lens {serial} in {position}" if position else f"lens or system {serial}"
        if hints := list(_other_meanings(session, serial)):
            raise Refusal(f"There is no {what}.", hint="\n".join(hints))
        raise UnknownName(f"There is no {what}.", serial, serials)
    inventory_units = load_catalogue(session).units
    stories = [_story(session, lens, inventory_units) for lens in lenses]
    return Trace(stories, [open_assembly(session, number) for number in systems])


def _other_meanings(session: Session, text: str) -> Iterator[str]:
    """Where the text is a note, a file's name or an earlier serial: the command that answers for that."""
    for name, values in note_index(session).items():
        for value in (value for value in values if folded(value) == folded(text)):
            condition = shell_word(f"{name}={value}")
            yield f"It is a lens's {name}. For the systems that hold one: lensmatch assemblies --where {condition}"

    def is_named(file: str) -> bool:
        return folded(text) in (folded(file), folded(PureWindowsPath(file).name))

    files = session.execute(select(ImportFile.import_id, ImportFile.name).order_by(ImportFile.id))
    for number in dict.fromkeys(number for number, file in files if is_named(file)):
        yield f"It is a file of import {number}. For its systems: lensmatch assemblies --import {number}"
    tested = select(FinalTest.assembly_id, FinalTestFile.name).join(
        FinalTestFile, FinalTestFile.entry_id == FinalTest.entry_id
    )
    for number in dict.fromkeys(number for number, file in session.execute(tested) if is_named(file)):
        yield f"It is a file of a final test: lensmatch show {number}"
    renamings = session.scalars(select(LogEntry.id).where(LogEntry.action == "system-serial")).all()
    for details in details_of(session, renamings).values():
        if details["earlier_serial"] == text:
            yield f"It was once the serial of a system: lensmatch show {details['assemblies'][0]['id']}"


def _values(session: Session, source: MeasurementRecord, inventory_units: Units) -> MeasuredValues:
    """A measurement's values, in the inventory's units unless it is retracted."""
    own = source.layout.units
    wanted = own if source.retracted_in else {name: inventory_units[name] for name in own}
    (vector,) = load_vectors(session, [[source.id]], wanted).tolist()
    return MeasuredValues(source, dict(zip(wanted, vector, strict=True)), wanted)


def _story(session: Session, lens: Lens, inventory_units: Units) -> LensStory:
    measured = measurement_records(
        session, session.scalars(select(Measurement.id).where(Measurement.lens_id == lens.id))
    )
    joined = session.scalars(select(Member.assembly_id).where(Member.lens_id == lens.id)).all()
    revisions = assembly_records(session, sorted(set(joined)))
    last = {each.id: each for each in revisions if any(mounted.id == lens.id for mounted in each.lenses)}
    entries = [entry for each in measured for entry in (each.entry_id, each.retracted_in) if entry]
    told = events(session, LogEntry.id.in_(entries)) + events_about(session, "lens", lens.id)
    return LensStory(
        position_name(session, lens),
        lens.serial,
        lens.status if lens.measurement_id else "retracted",
        whereabouts(session, lens),
        [_values(session, each, inventory_units) for each in measured],
        views(session, list(last.values())),
        {each.id for each in revisions if each.revision > last[each.id].revision},
        sorted(told, key=lambda event: event.id),
    )
