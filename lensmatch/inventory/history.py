"""Reading the log."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import ColumnElement, case, func, select
from sqlalchemy.orm import Session

from lensmatch.inventory.filters import Filters
from lensmatch.inventory.lookups import find_numbered
from lensmatch.storage.rows import chunks
from lensmatch.storage.tables import Composition, LogEntry, LogSubject, Run
from lensmatch.storage.texts import Json


@dataclass(frozen=True)
class Event:
    """A log entry, without its details."""

    id: int
    time: datetime
    operator: str
    action: str
    reason: str | None
    summary: str
    hash: str
    accepted: str | None  # why it accepted an assembly that fails


def events(session: Session, *where: ColumnElement[bool], newest: int | None = None) -> list[Event]:
    """The log entries that meet these conditions, oldest first."""
    query = select(*LogEntry.__table__.c["id", "time", "operator", "action", "reason", "summary", "hash"]).where(*where)
    accepted = select(func.max(Composition.accepted)).where(Composition.entry_id == LogEntry.id)
    query = query.add_columns(case((LogEntry.action == "waive", LogEntry.reason), else_=accepted.scalar_subquery()))
    return [Event(*row) for row in session.execute(query.order_by(LogEntry.id.desc()).limit(newest))][::-1]


def _about(subject: str, number: int) -> ColumnElement[bool]:
    linked = select(LogSubject.entry_id).where(LogSubject.subject == subject, LogSubject.subject_id == number)
    return LogEntry.id.in_(linked)


def events_about(session: Session, subject: str, number: int) -> list[Event]:
    return events(session, _about(subject, number))


def list_log(session: Session, filters: Filters, newest: int | None = None) -> tuple[list[Event], int]:
    """The log entries that fit the filters, oldest first, and how many there are in all."""
    where = filters.on_entry(session)
    where += [_about("run", find_numbered(session, Run, filters.run).id)] if filters.run is not None else []
    if filters.status:
        # An import sets no status, and its notes could hold any words.
        where += [LogEntry.action != "import", LogEntry.details.contains(f'"status":"{filters.status}"')]
    total = session.scalar(select(func.count()).select_from(LogEntry).where(*where)) or 0
    return events(session, *where, newest=newest), total


def details_of(session: Session, entry_ids: Iterable[int]) -> dict[int, Json]:
    found = {}
    for chunk in chunks(entry_ids):
        for entry_id, text in session.execute(select(LogEntry.id, LogEntry.details).where(LogEntry.id.in_(chunk))):
            found[entry_id] = json.loads(text)
    return found
