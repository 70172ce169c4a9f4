"""Checking the whole record against the log, a piece at a time."""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from sqlalchemy import Text, exists, func, select, type_coerce
from sqlalchemy.exc import NoResultFound, OperationalError
from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.runs import load_run
from lensmatch.inventory.audit.recomputing import recomputed
from lensmatch.inventory.stock.measurements import newest_layout, standing_of_lens
from lensmatch.names import listed
from lensmatch.refusal import Refusal
from lensmatch.storage import schema
from lensmatch.storage.facts import COVERED_BY, recorded_facts
from lensmatch.storage.log import NO_HEAD, entry_hash, subjects
from lensmatch.storage.rows import chunks
from lensmatch.storage.tables import (
    LIVE,
    Assembly,
    Lens,
    LensStatus,
    LogEntry,
    LogSubject,
    Measurement,
    Member,
    Position,
    Run,
)
from lensmatch.storage.texts import Json, utc_text

_MOST_DIFFERENCES = 1000
_UNREADABLE = (ValueError, LookupError, TypeError, AttributeError, NoResultFound)  # from rows that were tampered with
_STATUSES = {status.value: status for status in LensStatus}


@dataclass
class Verification:
    head: str = NO_HEAD
    entries: int = 0
    errors_recomputed: int = 0
    differences: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def verify(
    session: Session, kept_head: str | None = None, progress: Callable[[int, int], None] = lambda done, total: None
) -> Verification:
    """Check the whole record. `kept_head` is a head that was noted earlier, and must still be in the chain."""
    if kept_head is not None and not re.fullmatch(r"[0-9a-f]{16,64}", kept_head):
        raise Refusal("That is not a head.", hint="Give its 64 hexadecimal digits, or at least the first 16.")
    check = _Check(session, progress)
    result = check.result
    for difference in check.everything(kept_head):
        if len(result.differences) < _MOST_DIFFERENCES:
            result.differences.append(difference)
        elif len(result.differences) == _MOST_DIFFERENCES:
            result.differences.append(f"More differs than these first {_MOST_DIFFERENCES:,}.")
    if unguarded := schema.unguarded_tables(session.connection()):
        result.warnings.append(f"The database no longer refuses changes to {listed(unguarded)}: triggers are gone.")
    if lost := schema.lost_unique_indexes(session.connection()):
        result.warnings.append(f"The database no longer refuses doubles: it has lost the unique index {listed(lost)}.")
    return result


class _Check:
    def __init__(self, session: Session, progress: Callable[[int, int], None]) -> None:
        self.session, self.result = session, Verification()
        # What the log says of each lens and assembly, by number. Nothing else is kept from one entry to the next.
        self.lenses: dict[int, LensStatus] = {}
        self.assemblies: dict[int, tuple[str, int, str | None]] = {}
        total = sum(session.scalar(select(func.count()).select_from(model)) or 0 for model in (LogEntry, Run))
        steps = iter(range(1, total + 1))
        self.advance: Callable[[], None] = lambda: progress(next(steps, total), total)

    def everything(self, kept_head: str | None) -> Iterator[str]:
        connection = self.session.connection()
        yield from schema.damage(connection)
        yield from schema.broken_links(connection)
        yield from self.chain(kept_head)
        yield from self.unlogged_rows()
        yield from self.lens_states()
        yield from self.assembly_states()
        for run_id in self.session.scalars(select(Run.id).order_by(Run.id)).all():
            yield from _or_unreadable(f"Run {run_id}", self.errors(run_id))
            self.advance()

    def chain(self, kept_head: str | None) -> Iterator[str]:
        previous, found = 0, kept_head in (None, NO_HEAD)
        for entry_id, stored in self.session.execute(
            select(LogEntry.id, LogEntry.hash).order_by(LogEntry.id).execution_options(yield_per=500)
        ):
            if entry_id != previous + 1:
                yield f"The log has no entry {previous + 1}: it goes on with {entry_id}."
            yield from _or_unreadable(f"Log entry {entry_id}", self.entry(entry_id))
            previous, found = entry_id, found or stored.startswith(kept_head or "")
            self.result.head = stored
            self.result.entries += 1
            self.advance()
        if not found:
            yield f"The head {kept_head} is not in this chain: the log was cut short or rewritten since."

    def entry(self, entry_id: int) -> Iterator[str]:
        session = self.session
        entry = session.get_one(LogEntry, entry_id)
        if entry_hash(self.result.head, entry) != entry.hash:
            yield f"Log entry {entry_id} does not match its hash: it, or the one before it, was changed."
        # Searches go by the stored text, so another spelling of the same value would hide a row from them.
        if session.scalar(select(type_coerce(LogEntry.time, Text)).where(LogEntry.id == entry_id)) != utc_text(
            entry.time
        ):
            yield f"The time of log entry {entry_id} was rewritten: it is not in UTC, as lensmatch writes it."
        details = json.loads(entry.details)
        self.lenses.update((lens["id"], _STATUSES[lens["status"]]) for lens in details["lenses"])
        for each in details["assemblies"]:
            self.assemblies[each["id"]] = (each["status"], each["revision"], each["system_serial"])
        linked = select(LogSubject.subject, LogSubject.subject_id).where(LogSubject.entry_id == entry_id)
        if {tuple(row) for row in session.execute(linked)} != subjects(details):
            yield f"Log entry {entry_id} is not filed under the lenses, assemblies and runs that it names."
        logged: dict[str, Json] = details["recorded"]
        for label, stored in recorded_facts(session, entry_id, entry.action):
            if (facts := logged.pop(label, None)) is None:
                yield f"{_named(label, stored)} is stored, but not in log entry {entry_id}."
            elif changed := [key for key in facts | stored if facts.get(key) != stored.get(key)]:
                yield f"{_named(label, facts)} differs from log entry {entry_id} in: {listed(changed)}."
        for label, facts in logged.items():
            yield f"{_named(label, facts)} is in log entry {entry_id}, but is not stored."

    def unlogged_rows(self) -> Iterator[str]:
        for model, actions in COVERED_BY.items():
            table = model.__table__
            covering = select(LogEntry.id).where(LogEntry.action.in_(actions))
            for row in self.session.execute(select(*table.primary_key).where(table.c.entry_id.not_in(covering))):
                yield f"Row {listed(row)} of {model.__tablename__} has no log entry."
        for serial in self.session.scalars(select(Lens.serial).where(~exists().where(Measurement.lens_id == Lens.id))):
            yield f"The lens {serial} came from no import."
        for name in self.session.scalars(select(Position.name).where(~exists().where(Lens.position_id == Position.id))):
            yield f"The position {name} came from no import."

    def lens_states(self) -> Iterator[str]:
        newest, oldest = (standing_of_lens(newest=end).scalar_subquery() for end in (True, False))
        mounted = select(Member.assembly_id).where(Member.lens_id == Lens.id, Member.live).exists()
        query = select(
            Lens.__table__, Position.name, newest.label("newest"), oldest.label("oldest"), mounted.label("used")
        )
        for lens in self.session.execute(query.join(Position).execution_options(yield_per=500)):
            name, logged = f"{lens.name} {lens.serial}", self.lenses.get(lens.id, LensStatus.AVAILABLE)
            if lens.status != logged:
                yield f"{name} is {lens.status}, but the log leaves it {logged}."
            elif bool(lens.used) != (logged in (LensStatus.RESERVED, LensStatus.BUILT)):
                yield f"{name} is {lens.status}, but is in {'a' if lens.used else 'no'} planned or built assembly."
            if (lens.measurement_id, lens.stock_order) != (lens.newest, lens.oldest):
                yield f"{name} does not have the newest measurement, or the place in stock, that its imports give it."
        for position in self.session.scalars(select(Position)).all():
            if position.layout_id != newest_layout(self.session, position.id):
                yield f"Position {position.name} does not have the components of its newest measurement."

    def assembly_states(self) -> Iterator[str]:
        for row in self.session.execute(select(Assembly.__table__).execution_options(yield_per=500)):
            stored, logged = (row.status, row.revision, row.system_serial), self.assemblies.get(row.id)
            if stored != logged:
                yield f"Assembly {row.id} is {_state(stored)}, but the log leaves it {_state(logged)}."
        present = Assembly.status.in_(LIVE) & (Assembly.revision == Member.revision)
        untrue = select(Assembly.id).join(Member, Member.assembly_id == Assembly.id).where(Member.live != present)
        for assembly_id in self.session.scalars(untrue.distinct()):
            yield f"Assembly {assembly_id} holds or has freed lenses, against its status."

    def errors(self, run_id: int) -> Iterator[str]:
        session = self.session
        load_run(session, run_id)  # it must be readable
        for chunk in chunks(session.scalars(select(Assembly.id).where(Assembly.run_id == run_id)).all(), 50):
            differences = list(recomputed(session, chunk))
            self.result.errors_recomputed += len(differences)
            yield from filter(None, differences)


def _or_unreadable(name: str, differences: Iterator[str]) -> Iterator[str]:
    try:
        yield from differences
    except _UNREADABLE as error:
        yield f"{name}, or what it recorded, cannot be read: {' '.join(str(error).split())}"
    except OperationalError as error:
        if "decode" not in str(error.orig):  # SQLite has no code of its own for text that is not UTF-8
            raise
        yield f"{name}, or what it recorded, cannot be read: a column holds neither text nor its own kind of data"


def _named(label: str, facts: Json) -> str:
    known_as = " ".join(facts[key] for key in ("position", "serial", "name") if key in facts)
    return label.capitalize() + (f" ({known_as})" if known_as else "")


def _state(state: tuple[str, int, str | None] | None) -> str:
    if state is None:
        return "unknown"
    status, revision, system = state
    return f"{status} (revision {revision}{f', system {system}' if system else ''})"
