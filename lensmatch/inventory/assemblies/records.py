"""Assemblies as they are on record."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache, partial
from itertools import compress, groupby
from typing import Any

from sqlalchemy import Row, Select, func, select
from sqlalchemy.orm import Session, aliased

from lensmatch.columns import Units
from lensmatch.designs.criteria import Criteria
from lensmatch.inventory.assemblies.runs import criteria_of
from lensmatch.inventory.assemblies.timelines import RULE, TestResult, Timeline, Waiver, timelines
from lensmatch.inventory.filters import Filters
from lensmatch.inventory.lookups import find_numbered, members_resting_on
from lensmatch.names import counted, listed
from lensmatch.planning.stocks import Pinned
from lensmatch.planning.systems import AssemblyFigures
from lensmatch.storage import tables
from lensmatch.storage.rows import chunks
from lensmatch.storage.tables import (
    LIVE,
    PRESENT_MEMBER,
    Assembly,
    Composition,
    CompositionDetails,
    Import,
    ImportFile,
    Lens,
    LogEntry,
    Measurement,
    Member,
    Pin,
    Retraction,
    Run,
    Status,
)


@dataclass(frozen=True)
class Mounted(Pinned):
    """A lens in an assembly, by the measurements that it was chosen on."""

    position: str
    angle: float
    measured_since: bool  # though perhaps only in components that do not count


@dataclass(frozen=True, kw_only=True)
class AssemblyRecord:
    """What is stored of an assembly in one of its revisions. The time, the operator and the method are its run's."""

    id: int
    revision: int
    entry_id: int  # the log entry that made this revision
    until: int | None  # the log entry that made the next one
    changed_in: int  # the revision that the last change by hand made; later ones only brought newer measurements
    changed_at: int  # the log entry of that change
    run: int
    status: str
    system_serial: str | None
    figures: AssemblyFigures
    outdated: bool  # the expected error on record may not be what today's rule and measurements give
    timeline: Timeline
    waivers: list[Waiver]  # since the last change by hand, oldest first, lapsed ones too
    time: datetime
    operator: str
    method: str
    criteria: Criteria
    lenses: list[Mounted]
    mounted: list[str]  # the positions that a paused build has scanned; none unless the assembly is planned
    settings: dict[str, float]
    later_units: Units | None  # of components that had none in the run; None in a revision of version 1.0.0

    @property
    def live(self) -> bool:
        return self.status in LIVE

    @property
    def current(self) -> bool:
        """Whether this is the present revision of an assembly that still holds its lenses."""
        return self.live and self.until is None

    @property
    def tests(self) -> list[TestResult]:
        """The tests that stand, or that stood at the end of this revision, oldest first."""
        return self.timeline.standing_tests(self.until)

    @property
    def test(self) -> TestResult | None:
        return next(reversed(self.tests), None)

    @property
    def waiver(self) -> Waiver | None:
        return next(reversed(self.waivers), None)


def list_assemblies(session: Session, filters: Filters, newest: int | None = None) -> tuple[list[AssemblyRecord], int]:
    """The assemblies that fit the filters, oldest first, and how many there are in all."""
    where = filters.on_entry(session)
    where += [Assembly.run_id == find_numbered(session, Run, filters.run).id] if filters.run is not None else []
    where += [Assembly.status == filters.status] if filters.status else []
    if filters.import_id is not None:
        resting = members_resting_on(find_numbered(session, Import, filters.import_id).id)
        where.append(Assembly.id.in_(resting.join(Assembly, PRESENT_MEMBER)))
    if filters.accepted:
        accepted = select(Composition.assembly_id).where(Composition.accepted.is_not(None))
        where.append(Assembly.id.in_(accepted.union(select(tables.Waiver.assembly_id))))
    query: Select[int] = select(Assembly.id).join(Run).join(LogEntry).where(*where)
    if filters.holding is None:
        ids = sorted(session.scalars(query))
    else:
        holding = query.join(Member, PRESENT_MEMBER)
        parts = (session.scalars(holding.where(Member.lens_id.in_(chunk))) for chunk in chunks(filters.holding))
        ids = sorted({number for part in parts for number in part})
    if filters.accepted:
        ids = [record.id for record in present_records(session, ids) if record.waiver]
    return present_records(session, ids[-(newest or 0) :]), len(ids)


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
    return [record for record in assembly_records(session, assembly_ids) if record.until is None]


def revisions_of(session: Session, assembly_id: int) -> list[AssemblyRecord]:
    """All revisions of an assembly, the present one last."""
    return assembly_records(session, [find_numbered(session, Assembly, assembly_id).id])


def assembly_records(session: Session, assembly_ids: Iterable[int]) -> list[AssemblyRecord]:
    """Every revision of these assemblies, in their order."""
    criteria_by_run, records = cache(partial(criteria_of, session)), []
    last_retraction = session.scalar(select(func.max(Retraction.entry_id))) or 0
    for chunk in chunks(assembly_ids):
        members, events = _members(session, chunk), timelines(session, chunk)
        for assembly_id, group in groupby(_compositions(session, chunk), lambda row: row.id):
            rows, timeline, before = list(group), events[assembly_id], None
            criteria = criteria_by_run(rows[0].run_id)
            for row, until in zip(rows, [*(later.entry_id for later in rows[1:]), None], strict=True):
                both = zip(criteria.positions, members[row.id, row.revision], strict=True)
                lenses = [
                    Mounted(lens.id, lens.serial, lens.measurement_ids, position, angle, since)
                    for position, (lens, angle, since) in both
                ]
                before = _record(row, until, before, criteria, lenses, timeline, last_retraction)
                records.append(before)
    return records


def _compositions(session: Session, assembly_ids: Sequence[int]) -> Sequence[Row[Any]]:
    own_entry = aliased(LogEntry)  # it is missing while the change that adds the composition is under way
    query = (
        select(Assembly.id, Assembly.run_id, Assembly.status, Assembly.system_serial)
        .add_columns(*Composition.__table__.c["revision", "entry_id", "error", "component", "passes", "accepted"])
        .add_columns(LogEntry.time, LogEntry.operator, Run.method)
        .add_columns(CompositionDetails.units, CompositionDetails.settings)
        .add_columns(own_entry.action, own_entry.operator.label("made_by"), own_entry.time.label("made_at"))
        .select_from(Assembly)
        .join(Composition)
        .outerjoin(CompositionDetails)
        .outerjoin(own_entry, own_entry.id == Composition.entry_id)
        .join(Run, Run.id == Assembly.run_id)
        .join(LogEntry, LogEntry.id == Run.entry_id)
    )
    return session.execute(query.where(Assembly.id.in_(assembly_ids)).order_by(Assembly.id, Composition.revision)).all()


def _record(
    row: Row[Any],
    until: int | None,
    before: AssemblyRecord | None,
    criteria: Criteria,
    lenses: list[Mounted],
    timeline: Timeline,
    last_retraction: int,
) -> AssemblyRecord:
    settings = {name: row.settings[name] for name in criteria.compensators}
    changed_in, changed_at, waivers, planned = row.revision, row.entry_id, [], row.status == Status.PLANNED
    alike = before and (_mounting(before.lenses), before.settings) == (_mounting(lenses), settings)
    if before and alike and not _is_retuned(row, before):
        changed_in, changed_at = before.changed_in, before.changed_at
        waivers = [] if row.action == "build" and row.passes else before.waivers
    expectations = [each for each in timeline.expectations if each.revision == row.revision]
    if row.accepted:
        error = next((each.error for each in expectations if each.entry_id == row.entry_id), None) or row.error
        waivers = [*waivers, Waiver(row.accepted, row.made_by, row.made_at, row.entry_id, row.revision, error)]
    figures, outdated = AssemblyFigures(row.error, None, row.component, row.passes), False
    if expectations:
        newest, tests = expectations[-1], timeline.standing_tests(until)
        figures = AssemblyFigures(row.error, newest.error, row.component, newest.passes)
        if tests and not _decides_alone(tests, row.revision, criteria):
            outdated = newest.rule != RULE or newest.entry_id < last_retraction
    return AssemblyRecord(
        id=row.id,
        revision=row.revision,
        entry_id=row.entry_id,
        until=until,
        changed_in=changed_in,
        changed_at=changed_at,
        run=row.run_id,
        status=row.status,
        system_serial=row.system_serial,
        figures=figures,
        outdated=outdated,
        timeline=timeline,
        waivers=[*waivers, *(each for each in timeline.waivers if each.revision == row.revision)],
        time=row.time,
        operator=row.operator,
        method=row.method,
        criteria=criteria,
        lenses=lenses,
        mounted=_mounted(lenses, before, timeline.scanned_between(row.entry_id, until)) if planned else [],
        settings=settings,
        later_units=row.units,
    )


def _decides_alone(tests: list[TestResult], revision: int, criteria: Criteria) -> bool:
    """Whether only the newest test counts. It then gives the same by either rule, and no lens that came out matters."""
    return tests[-1].revision == revision and (len(tests) == 1 or tests[-1].output_count == len(criteria.outputs))


def _is_retuned(row: Row[Any], before: AssemblyRecord) -> bool:
    """Whether a revision may have moved a tuned compensator, although the same settings stay on record."""
    tuned, timeline = set(compress(before.criteria.compensators, before.criteria.tuned)), before.timeline
    given = timeline.set_between(row.entry_id, row.entry_id + 1) - timeline.set_between(before.changed_at, row.entry_id)
    return bool(tuned if row.action == "adjust" else before.tests and tuned & given)


def _mounting(lenses: list[Mounted]) -> list[tuple[int, float]]:
    return [(lens.id, lens.angle) for lens in lenses]


def _mounted(lenses: list[Mounted], before: AssemblyRecord | None, scanned: set[int]) -> list[str]:
    """The positions that were scanned in this revision, or earlier if their lens was neither swapped nor turned."""
    earlier = _mounting([lens for lens in before.lenses if lens.position in before.mounted]) if before else []
    return [lens.position for lens in lenses if lens.id in scanned or (lens.id, lens.angle) in earlier]


def _members(session: Session, assembly_ids: Sequence[int]) -> dict[tuple[int, int], list[tuple[Pinned, float, bool]]]:
    """By assembly and revision, each lens with its angle and whether it has a newer measurement."""
    pins: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for *member, measurement_id in session.execute(select(Pin.__table__).where(Pin.assembly_id.in_(assembly_ids))):
        pins[tuple(member)].append(measurement_id)
    query = select(*Member.__table__.c["assembly_id", "revision", "ordinal", "lens_id", "measurement_id", "angle"])
    query = query.add_columns(Lens.serial, Lens.measurement_id.label("newest")).join(Lens, Lens.id == Member.lens_id)
    members: dict[tuple[int, int], list[tuple[Pinned, float, bool]]] = defaultdict(list)
    for row in session.execute(query.where(Member.assembly_id.in_(assembly_ids)).order_by(Member.ordinal)):
        pinned = tuple(sorted(pins.get(row[:3], [row.measurement_id])))
        lens = Pinned(row.lens_id, row.serial, pinned)
        members[row.assembly_id, row.revision].append((lens, row.angle, row.newest != pinned[-1]))
    return members
