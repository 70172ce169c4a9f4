"""Final tests as they are on record."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session

from lensmatch.inventory.lookups import find_numbered
from lensmatch.inventory.stock.sources import checked_source
from lensmatch.readers.reading import Source
from lensmatch.storage.rows import chunks
from lensmatch.storage.tables import FinalTest, FinalTestFile, LogEntry, Withdrawal

_ZIP = b"PK"  # the start of a workbook, whose text cannot be searched


@dataclass(frozen=True)
class FinalTestSource:
    file_id: int
    file: str
    sha256: str
    location: str


@dataclass(frozen=True, kw_only=True)
class FinalTestRecord:
    id: int
    entry_id: int
    assembly_id: int
    revision: int  # the composition that was tested
    time: datetime
    operator: str
    error: float
    passes: bool
    outputs: dict[str, float]  # as measured, and perhaps only some
    predicted: dict[str, float]  # of the same outputs
    sources: list[FinalTestSource]
    serial: str | None  # the system's serial, if the test found its assembly by that; 1.1.0 did not note it
    named: bool  # --assembly named the system
    withdrawn_in: int | None  # a log entry


def final_tests_of(session: Session, assembly_ids: Iterable[int]) -> list[FinalTestRecord]:
    """The final tests of these assemblies, oldest first, withdrawn ones included."""
    return [each for chunk in chunks(assembly_ids) for each in final_tests(session, FinalTest.assembly_id.in_(chunk))]


def final_tests(session: Session, *where: ColumnElement[bool]) -> list[FinalTestRecord]:
    query = select(FinalTest.__table__, LogEntry.time, LogEntry.operator, Withdrawal.entry_id.label("withdrawn_in"))
    query = query.join(LogEntry, LogEntry.id == FinalTest.entry_id).outerjoin(
        Withdrawal, Withdrawal.test_id == FinalTest.id
    )
    rows = session.execute(query.where(*where).order_by(FinalTest.id)).all()
    named = select(FinalTestFile.id, FinalTestFile.name, FinalTestFile.sha256)
    files = {
        file.id: file
        for chunk in chunks({number for row in rows for number, _ in row.sources["files"]})
        for file in session.execute(named.where(FinalTestFile.id.in_(chunk)))
    }
    records = []
    for row in rows:
        sources = [FinalTestSource(*files[number], location) for number, location in row.sources["files"]]
        origin = {"sources": sources, "serial": row.sources.get("serial"), "named": row.sources.get("named", False)}
        records.append(FinalTestRecord(**row._asdict() | origin))
    return records


def added_to(test: FinalTestRecord, tests: Iterable[FinalTestRecord]) -> list[FinalTestRecord]:
    """Those of these tests that --add joined to this one, so that they hold its values."""
    return [each for each in tests if each.id > test.id and each.sources[0] in test.sources]


def came_by_serial(session: Session, test_id: int, serial: str) -> bool:
    """Whether a test found its assembly by this serial. Version 1.1.0 did not note that, so its files are searched."""
    sources = session.get_one(FinalTest, test_id).sources
    if "serial" in sources:
        return bool(sources["serial"] == serial)
    spellings = [serial.encode(encoding, "replace") for encoding in ("utf-8", "utf-16-le", "cp1252")]
    return any(
        serial in file.name or file.content.startswith(_ZIP) or any(each in file.content for each in spellings)
        for file in original_test_files(session, test_id)
    )


def original_test_files(session: Session, test_id: int) -> list[Source]:
    numbers = dict.fromkeys(number for number, _ in find_numbered(session, FinalTest, test_id).sources["files"])
    files = [session.get_one(FinalTestFile, number) for number in numbers]
    return [checked_source(file.name, file.content, file.sha256) for file in files]
