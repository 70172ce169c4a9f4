"""Storing an import, and looking it up."""

from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256
from itertools import count

from sqlalchemy import exists, func, select
from sqlalchemy.orm import Session

from lensmatch.inventory.lookups import find_numbered
from lensmatch.inventory.stock.comparing import Arrival
from lensmatch.inventory.stock.intake import EFFECTS, Intake
from lensmatch.inventory.stock.measurements import point_at_measurements, stands
from lensmatch.inventory.stock.sources import checked_source, store_files
from lensmatch.names import counted, listed
from lensmatch.readers.reading import Source
from lensmatch.storage.log import Entry, Signature
from lensmatch.storage.rows import chunks, insert_rows, next_id
from lensmatch.storage.tables import (
    Confirmation,
    Import,
    ImportFile,
    Lens,
    LensStatus,
    LogEntry,
    Measurement,
    Position,
    Retraction,
)
from lensmatch.storage.texts import Json
from lensmatch.storage.vectors import StoredLayout, add_layout, packed


@dataclass(frozen=True)
class FileRecord:
    name: str
    format: str
    sha256: str


@dataclass(frozen=True)
class ImportRecord:
    id: int
    time: datetime
    operator: str
    measurements: int
    confirmed: int  # further ones, which only repeated what was stored
    retracted: bool
    files: list[FileRecord]
    instrument: str | None


def store(session: Session, intake: Intake, options: Json, *, signature: Signature) -> int | None:
    """Store an intake that was reviewed in this very transaction. None if these very files are stored already."""
    if not intake.changes_something and _is_stored(session, intake):
        return None
    entry, import_id = Entry(session, "import", signature), next_id(session, Import)
    insert_rows(session, Import, [{"id": import_id, "entry_id": entry.id, "options": options}])
    file_ids = [own[0] for own in store_files(session, ImportFile, {"import_id": import_id}, intake.readings)]
    arrivals = [each for each in intake.arrivals if not each.outcome.is_duplicate]
    _store_measurements(session, arrivals, file_ids, _store_layouts(session, intake, arrivals))
    confirmed = [each.lens_id for each in arrivals if each.outcome.confirms]
    instrument = f", instrument {options['instrument']}" if "instrument" in options else ""
    entry.write(f"Import {import_id}: {_in_words(intake)}{instrument}", unchanged=confirmed, confirmed=len(confirmed))
    return import_id


def _in_words(intake: Intake) -> str:
    only_notes = sum(each.outcome.only_notes for each in intake.arrivals)
    amounts = {
        "new": counted(intake.count("new"), "new lens"),
        "remeasured": f"{intake.count('remeasured'):,} remeasured"
        + (f" ({only_notes:,} only in their notes)" if only_notes else ""),
        "added": f"further values for {counted(intake.count('added'), 'lens')}",
        "unchanged": f"{counted(intake.count('unchanged'), 'lens')} confirmed",
    }
    told = " and ".join(amounts[effect] for effect in EFFECTS if intake.count(effect))
    return f"{told} in {listed(intake.columns)}, from {listed((each.sources[0].name for each in intake.readings), 3)}"


def _is_stored(session: Session, intake: Intake) -> bool:
    """Whether standing imports have brought these very bytes to the same positions."""
    digests = [[sha256(source.content).hexdigest() for source in reading.sources] for reading in intake.readings]
    files = [
        file
        for chunk in chunks(digest for own in digests for digest in own)
        for file in session.execute(select(ImportFile.import_id, ImportFile.sha256).where(ImportFile.sha256.in_(chunk)))
    ]
    reached = select(Position.name).select_from(Measurement).join(ImportFile).join(Lens, Lens.id == Measurement.lens_id)
    reached = reached.join(Position).where(stands()).distinct()
    positions = {
        number: session.scalars(reached.where(ImportFile.import_id == number)).all()
        for number in {file.import_id for file in files}
    }
    stored = {(file.sha256, position) for file in files for position in positions[file.import_id]}
    return all((digest, each.position) in stored for each in intake.arrivals for digest in digests[each.reading])


def _store_layouts(session: Session, intake: Intake, arrivals: list[Arrival]) -> dict[StoredLayout, int]:
    """The number of each arrival's layout. A position keeps one row for all files that are laid out alike."""
    numbers = {
        (position, layout.components, layout.kind): number
        for position, own in intake.catalogue.layouts.items()
        for number, layout in own.items()
    }
    found = {}
    for layout, position in {each.layout: each.position for each in arrivals}.items():
        key = position, layout.components, layout.kind
        found[layout] = numbers[key] = numbers.get(key) or add_layout(session, layout)
    return found


def _store_measurements(
    session: Session, arrivals: list[Arrival], file_ids: list[int], layout_ids: dict[StoredLayout, int]
) -> None:
    newest_layouts = {each.position: layout_ids[each.layout] for each in arrivals}
    position_ids = {name: _store_position(session, name, layout_id) for name, layout_id in newest_layouts.items()}
    lens_ids = count(next_id(session, Lens))
    lenses: dict[tuple[str, str], Json] = {}
    measurements, confirmations = [], []
    for number, each in enumerate(arrivals, next_id(session, Measurement)):
        lens_id, key = each.lens_id, (each.position, each.serial)
        if lens_id is None:
            if key not in lenses:
                name = {"id": next(lens_ids), "position_id": position_ids[each.position], "serial": each.serial}
                lenses[key] = name | {"status": LensStatus.AVAILABLE, "stock_order": number}
            lenses[key]["measurement_id"], lens_id = number, lenses[key]["id"]
        source = {"file_id": file_ids[each.reading], "place": each.location, "layout_id": layout_ids[each.layout]}
        content = {"notes": each.notes, "pupil_mm": each.pupil_mm, "vector": packed(each.given)}
        measurements.append({"id": number, "lens_id": lens_id} | source | content)
        confirmations += [{"measurement_id": number, "confirmed_id": earlier} for earlier in each.outcome.confirms]
    insert_rows(session, Lens, list(lenses.values()))
    insert_rows(session, Measurement, measurements)
    insert_rows(session, Confirmation, confirmations)
    point_at_measurements(session, {each.lens_id for each in arrivals if each.lens_id})


def _store_position(session: Session, name: str, layout_id: int) -> int:
    position = session.scalar(select(Position).where(Position.name == name))
    position = position or Position(id=next_id(session, Position), name=name)
    position.layout_id = layout_id
    session.add(position)
    session.flush()
    return position.id


def list_imports(session: Session) -> list[ImportRecord]:
    files: dict[int, list[FileRecord]] = {}
    query = select(ImportFile.import_id, ImportFile.name, ImportFile.format, ImportFile.sha256)
    for import_id, *file in session.execute(query.order_by(ImportFile.id)):
        files.setdefault(import_id, []).append(FileRecord(*file))
    measured = select(func.count(Measurement.id)).join(ImportFile).where(ImportFile.import_id == Import.id)
    confirming = measured.where(exists().where(Confirmation.measurement_id == Measurement.id))
    rows = session.execute(
        select(Import.id, LogEntry.time, LogEntry.operator, Retraction.entry_id, Import.options)
        .add_columns(measured.scalar_subquery(), confirming.scalar_subquery())
        .join(LogEntry, LogEntry.id == Import.entry_id)
        .outerjoin(Retraction, Retraction.import_id == Import.id)
        .order_by(Import.id)
    )
    return [
        ImportRecord(
            number,
            time,
            operator,
            stored - confirmed,
            confirmed,
            bool(retraction),
            files[number],
            options.get("instrument"),
        )
        for number, time, operator, retraction, options, stored, confirmed in rows
    ]


def original_files(session: Session, import_id: int) -> list[Source]:
    find_numbered(session, Import, import_id)
    files = session.scalars(select(ImportFile).where(ImportFile.import_id == import_id).order_by(ImportFile.id))
    return [checked_source(file.name, file.content, file.sha256) for file in files]
