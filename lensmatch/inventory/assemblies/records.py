"""Assemblies as they are on record."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cache, partial

from sqlalchemy import ColumnElement, ScalarSelect, Select, exists, func, select
from sqlalchemy.orm import InstrumentedAttribute, Session, aliased

from lensmatch.columns import Units
from lensmatch.designs.criteria import Criteria
from lensmatch.inventory.assemblies.runs import criteria_of
from lensmatch.inventory.filters import Filters
from lensmatch.inventory.lookups import find_numbered, members_resting_on
from lensmatch.names import counted, listed
from lensmatch.planning.stocks import Pinned
from lensmatch.planning.systems import AssemblyFigures
from lensmatch.storage.rows import chunks
from lensmatch.storage.tables import (
    LIVE,
    PRESENT_MEMBER,
    Assembly,
    Composition,
    CompositionDetails,
    Expectation,
    FinalTest,
    Import,
    ImportFile,
    Lens,
    LogEntry,
    Measurement,
    Member,
    Pin,
    Run,
)


@dataclass(frozen=True)
class Mounted(Pinned):
    """A lens in an assembly, by the measurements that it was chosen on."""

    position: str
    angle: float
    measured_since: bool  # though perhaps only in components that do not count


@dataclass(frozen=True)
class Waiver:
    """Why an assembly was recorded although it fails its limit, and who allowed that when."""

    reason: str
    operator: str
    time: datetime


@dataclass(frozen=True)
class TestResult:
    """The final test whose offset an assembly goes by."""

    id: int
    revision: int  # the composition that was tested, which may be an earlier one
    error: float
    passes: bool
    outputs: int  # how many it measured


@dataclass(frozen=True, kw_only=True)
class AssemblyRecord:
    """What is stored of an assembly in one of its revisions. The time, the operator and the method are its run's."""

    id: int
    revision: int
    run: int
    status: str
    system_serial: str | None
    figures: AssemblyFigures
    test: TestResult | None
    waiver: Waiver | None  # the newest since the last change by hand, even if it has lapsed
    time: datetime
    operator: str
    method: str
    criteria: Criteria
    lenses: list[Mounted]
    settings: dict[str, float]
    later_units: Units | None  # of components that had none in the run; None in a revision of version 1.0.0

    @property
    def live(self) -> bool:
        return self.status in LIVE


def list_assemblies(session: Session, filters: Filters, newest: int | None = None) -> tuple[list[AssemblyRecord], int]:
    """The assemblies that fit the filters, oldest first, and how many there are in all."""
    where = filters.on_entry(session)
    where += [Assembly.run_id == find_numbered(session, Run, filters.run).id] if filters.run is not None else []
    where += [Assembly.status == filters.status] if filters.status else []
    if filters.import_id is not None:
        resting = members_resting_on(find_numbered(session, Import, filters.import_id).id)
        where.append(Assembly.id.in_(resting.join(Assembly, PRESENT_MEMBER)))
    if filters.accepted:
        own = (Composition.assembly_id == Assembly.id) & (Composition.revision == _last_decided(Assembly.revision))
        where.append(exists().where(own, Composition.accepted.is_not(None)))
    query: Select[int] = select(Assembly.id).join(Run).join(LogEntry).where(*where)
    if filters.holding is None:
        total = session.scalar(query.with_only_columns(func.count(), maintain_column_froms=True)) or 0
        ids = sorted(session.scalars(query.order_by(Assembly.id.desc()).limit(newest)))
    else:
        holding = query.join(Member, PRESENT_MEMBER)
        found = {
            each
            for chunk in chunks(filters.holding)
            for each in session.scalars(holding.where(Member.lens_id.in_(chunk)))
        }
        total, ids = len(found), sorted(found)[-(newest or 0) :]
    return present_records(session, ids), total


def other_holders(session: Session, import_id: int | None) -> list[str]:
    """A warning of the assemblies that hold a lens of an import, but were judged by values from other files."""
    if import_id is None:
        return []
    lenses = select(Measurement.lens_id).join(ImportFile).where(ImportFile.import_id == import_id)
    holding = select(Member.assembly_id).where(Member.live, Member.lens_id.in_(lenses))
    resting = members_resting_on(import_id).where(Member.live)
    others = sorted(set(session.scalars(holding)) - set(session.scalars(resting)))
    if not others:
        return []
    return [
        f"Not counted here: {counted(len(others), 'assembly')} with a lens that import {import_id} also measured, but"
        f" judged by the values of other files: {listed(others, 50)}."
    ]


def present_records(session: Session, assembly_ids: Iterable[int]) -> list[AssemblyRecord]:
    """These assemblies, each in its present revision."""
    records = []
    for chunk in chunks(assembly_ids):
        records += assembly_records(session, Assembly.id.in_(chunk), Composition.revision == Assembly.revision)
    return records


def revisions_of(session: Session, assembly_id: int) -> list[AssemblyRecord]:
    """All revisions of an assembly, the present one last."""
    return assembly_records(session, Assembly.id == find_numbered(session, Assembly, assembly_id).id)


def assembly_records(session: Session, *where: ColumnElement[bool]) -> list[AssemblyRecord]:
    """A record of each revision that meets these conditions on its composition and its assembly."""
    decided, deciding_entry = aliased(Composition), aliased(LogEntry)
    query = (
        select(Assembly.id, Composition.revision, Assembly.run_id, Assembly.status, Assembly.system_serial)
        .add_columns(Composition.error, Composition.component, Composition.passes)
        .add_columns(
            LogEntry.time, LogEntry.operator, Run.method, CompositionDetails.units, CompositionDetails.settings
        )
        .add_columns(
            decided.accepted, deciding_entry.operator.label("accepted_by"), deciding_entry.time.label("accepted_time")
        )
        .select_from(Assembly)
        .join(Composition)
        .outerjoin(CompositionDetails)
        .join(decided, (decided.assembly_id == Assembly.id) & (decided.revision == _last_decided(Composition.revision)))
        .join(deciding_entry, deciding_entry.id == decided.entry_id)
        .join(Run, Run.id == Assembly.run_id)
        .join(LogEntry, LogEntry.id == Run.entry_id)
    )
    members, expectations = _members(session, where), _expectations(session, where)
    criteria_by_run, records = cache(partial(criteria_of, session)), []
    for row in session.execute(query.where(*where).order_by(Assembly.id, Composition.revision)).all():
        criteria, key = criteria_by_run(row.run_id), (row.id, row.revision)
        expected_error, passes, test = expectations.get(key, (None, row.passes, None))
        lenses = [
            Mounted(lens.id, lens.serial, lens.measurement_ids, position, angle, measured_since)
            for position, (lens, angle, measured_since) in zip(criteria.positions, members[key], strict=True)
        ]
        record = AssemblyRecord(
            id=row.id,
            revision=row.revision,
            run=row.run_id,
            status=row.status,
            system_serial=row.system_serial,
            figures=AssemblyFigures(row.error, expected_error, row.component, passes),
            test=test,
            waiver=Waiver(row.accepted, row.accepted_by, row.accepted_time) if row.accepted else None,
            time=row.time,
            operator=row.operator,
            method=row.method,
            criteria=criteria,
            lenses=lenses,
            settings={name: row.settings[name] for name in criteria.compensators},
            later_units=row.units,
        )
        records.append(record)
    return records


def _last_decided(revision: InstrumentedAttribute[int]) -> ScalarSelect[int]:
    """The newest revision up to this one that somebody decided on, and so the one whose waiver holds.

    A revision that a final test adds only brings in newer measurements.
    """
    earlier, entry = aliased(Composition), aliased(LogEntry)
    decided = select(func.max(earlier.revision)).join(entry, entry.id == earlier.entry_id)
    decided = decided.where(
        earlier.assembly_id == Assembly.id, earlier.revision <= revision, entry.action != "final-test"
    )
    return decided.correlate_except(earlier, entry).scalar_subquery()


def _expectations(
    session: Session, where: Iterable[ColumnElement[bool]]
) -> dict[tuple[int, int], tuple[float | None, bool, TestResult | None]]:
    """By assembly and revision: the expected error, whether it passes, and the test that it comes from."""
    query = select(Expectation, FinalTest.revision, FinalTest.error, FinalTest.passes, FinalTest.outputs)
    query = (
        query.select_from(Assembly)
        .join(Composition)
        .join(Expectation)
        .outerjoin(FinalTest, FinalTest.id == Expectation.test_id)
    )
    found = {}
    for own, revision, error, passes, outputs in session.execute(query.where(*where).order_by(Expectation.entry_id)):
        test = TestResult(own.test_id, revision, error, passes, len(outputs)) if own.test_id else None
        found[own.assembly_id, own.revision] = own.error, own.passes, test
    return found


def _members(
    session: Session, where: Iterable[ColumnElement[bool]]
) -> dict[tuple[int, int], list[tuple[Pinned, float, bool]]]:
    """By assembly and revision, each lens with its angle and whether it has a newer measurement."""
    key = Member.assembly_id, Member.revision, Member.ordinal
    chosen = select(*key).select_from(Assembly).join(Composition).join(Member).where(*where)
    pins: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for *member, measurement_id in session.execute(chosen.join(Pin).add_columns(Pin.measurement_id)):
        pins[tuple(member)].append(measurement_id)
    members: dict[tuple[int, int], list[tuple[Pinned, float, bool]]] = defaultdict(list)
    lenses = chosen.join(Lens, Lens.id == Member.lens_id).order_by(Member.ordinal)
    lenses = lenses.add_columns(
        Lens.id, Lens.serial, Lens.measurement_id.label("newest"), Member.measurement_id, Member.angle
    )
    for row in session.execute(lenses):
        pinned = tuple(sorted(pins.get(row[:3], [row.measurement_id])))
        lens = Pinned(row.id, row.serial, pinned)
        members[row.assembly_id, row.revision].append((lens, row.angle, row.newest != pinned[-1]))
    return members
