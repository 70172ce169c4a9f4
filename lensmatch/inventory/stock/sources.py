"""The files that measurements came from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from hashlib import sha256
from itertools import count

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.inventory.stock.measurements import only_confirms
from lensmatch.readers.reading import Reading, Source
from lensmatch.refusal import Refusal
from lensmatch.storage.rows import chunks, insert_rows, next_id
from lensmatch.storage.tables import FinalTestFile, Import, ImportFile, Measurement, Retraction
from lensmatch.storage.texts import Json
from lensmatch.storage.vectors import StoredLayout, load_layout


@dataclass(frozen=True)
class MeasurementRecord:
    id: int
    import_id: int
    file: str
    sha256: str
    location: str
    notes: Json
    entry_id: int
    retracted_in: int | None  # a log entry
    only_confirms: bool
    layout: StoredLayout
    instrument: str | None


def measurement_records(session: Session, measurement_ids: Iterable[int]) -> list[MeasurementRecord]:
    query = (
        select(Measurement.id, Measurement.location, Measurement.notes, Measurement.layout_id)
        .add_columns(ImportFile.import_id, ImportFile.name.label("file"), ImportFile.sha256)
        .add_columns(Import.entry_id, Import.options, Retraction.entry_id.label("retracted_in"))
        .add_columns(only_confirms().label("only_confirms"))
        .select_from(Measurement)
        .join(ImportFile)
        .join(Import)
        .outerjoin(Retraction, Retraction.import_id == Import.id)
        .order_by(Measurement.id)
    )
    records = []
    for chunk in chunks(sorted(measurement_ids)):
        for row in session.execute(query.where(Measurement.id.in_(chunk))).all():
            fields = row._asdict()
            layout, instrument = load_layout(session, fields.pop("layout_id")), fields.pop("options").get("instrument")
            records.append(MeasurementRecord(layout=layout, instrument=instrument, **fields))
    return records


def checked_source(name: str, content: bytes, digest: str) -> Source:
    if sha256(content).hexdigest() != digest:
        raise Refusal(f"The stored bytes of {name} do not match their SHA-256.", hint="Next: lensmatch verify")
    return Source(name, content)


def store_files(
    session: Session, table: type[ImportFile | FinalTestFile], owner: Json, readings: Sequence[Reading]
) -> list[list[int]]:
    """Keep the files byte for byte. Gives the numbers of each reading's files, the main one first."""
    free, numbers = count(next_id(session, table)), []
    for reading in readings:
        numbers.append([next(free) for _ in reading.sources])
        for number, source in zip(numbers[-1], reading.sources, strict=True):
            file = {"name": source.name, "format": reading.format, "sha256": sha256(source.content).hexdigest()}
            insert_rows(session, table, [{"id": number, **owner, **file, "content": source.content}])
    return numbers
