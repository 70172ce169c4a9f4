"""What each live assembly waits for, and since when."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from itertools import takewhile

from sqlalchemy import ColumnElement, Select, exists, func, select
from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.records import present_records
from lensmatch.inventory.assemblies.timelines import RULE
from lensmatch.inventory.assemblies.views import REMEASURED, AssemblyView, Verdict, in_doubtful_units, views
from lensmatch.inventory.stock.measurements import retracted_files
from lensmatch.storage.tables import (
    LIVE,
    PRESENT_COMPOSITION,
    Assembly,
    Composition,
    Expectation,
    ExpectationRule,
    FinalTest,
    Import,
    ImportFile,
    Lens,
    LogEntry,
    LogSubject,
    Measurement,
    Member,
    Run,
    Status,
    Withdrawal,
)


class Step(StrEnum):
    BUILD = "build"
    TEST = "test"
    REWORK = "rework"
    RETEST = "retest"


@dataclass(frozen=True)
class Queue:
    """The assemblies that wait for one step."""

    assemblies: list[int]  # the one that has waited longest comes first
    since: datetime | None  # when that one began to wait


def next_step(assembly: AssemblyView) -> Step | None:
    """What a live assembly waits for. A waiver ends the waiting of a built one, but a planned one is still built."""
    if assembly.fails and not assembly.waived:
        return Step.REWORK
    if assembly.status == Status.PLANNED:
        return Step.BUILD
    if assembly.waived or assembly.tested:
        return None
    return Step.RETEST if assembly.tests else Step.TEST


def queues(session: Session, *where: ColumnElement[bool]) -> dict[Step, Queue]:
    """The queue for each step, among the assemblies whose run meets these conditions."""
    began: dict[Step, list[tuple[int, int]]] = {step: [] for step in Step}  # a log entry and an assembly
    for step, entry_id, number in _waiting(session, where):
        began[step].append((entry_id, number))
    found = {}
    for step, own in began.items():
        since = session.scalar(select(LogEntry.time).where(LogEntry.id == min(own)[0])) if own else None
        found[step] = Queue([number for _, number in sorted(own)], since)
    return found


def _waiting(session: Session, where: Sequence[ColumnElement[bool]]) -> Iterator[tuple[Step, int, int]]:
    """Each assembly that waits, with its step and the log entry since which it does.

    Most assemblies pass as they are on record, and are either untested or tested as they stand. The query settles
    those, and the others go by their views.
    """
    to_judge: dict[int, dict[Step, int]] = {}
    doubtful = in_doubtful_units(session)
    for number, status, recorded, built, is_tested, is_plain in session.execute(_states().where(*where)):
        if not is_plain or number in doubtful:
            to_judge[number] = {Step.BUILD: recorded, Step.TEST: built}
        elif status == Status.PLANNED:
            yield Step.BUILD, recorded, number
        elif not is_tested:
            yield Step.TEST, built, number
    for assembly in views(session, present_records(session, to_judge)):
        step = next_step(assembly)
        if step == Step.REWORK:
            yield step, _failing_since(session, assembly), assembly.id
        elif step == Step.RETEST:
            yield step, assembly.changed_at, assembly.id
        elif step:
            yield step, to_judge[assembly.id][step], assembly.id


def _states() -> Select[int, str, int, int, bool, bool]:
    """Each live assembly's status, when it was recorded and built, whether it is tested, and whether it is plain."""
    builds = select(func.max(LogSubject.entry_id)).join(LogEntry).where(LogEntry.action == "build")
    built = builds.where(LogSubject.subject == "assembly", LogSubject.subject_id == Assembly.id).scalar_subquery()
    standing = FinalTest.id.not_in(select(Withdrawal.test_id)) & (FinalTest.assembly_id == Assembly.id)
    tested_in = select(func.max(FinalTest.revision)).where(standing).scalar_subquery()
    newest = select(Expectation.passes).filter_by(assembly_id=Assembly.id, revision=Assembly.revision)
    newest = newest.order_by(Expectation.entry_id.desc()).limit(1).correlate(Assembly)
    rule = newest.outerjoin(ExpectationRule).with_only_columns(ExpectationRule.version, maintain_column_froms=True)
    has_one_test = select(func.count()).where(standing).scalar_subquery() == 1
    retracted = select(Measurement.lens_id).where(Measurement.file_id.in_(retracted_files()))
    stands_as_tested = (
        (tested_in == Assembly.revision)
        & (has_one_test | (func.coalesce(rule.scalar_subquery(), 0) == RULE))
        & (has_one_test | Assembly.id.not_in(select(Member.assembly_id).where(Member.lens_id.in_(retracted))))
    )
    is_tested = exists().where(standing)
    is_plain = func.coalesce(newest.scalar_subquery(), Composition.passes) & ~REMEASURED
    is_plain &= ~is_tested | stands_as_tested
    query = select(Assembly.id, Assembly.status, Run.entry_id, built, is_tested, is_plain).select_from(Assembly)
    return query.join(Run).join(Composition, PRESENT_COMPOSITION).where(Assembly.status.in_(LIVE))


def _failing_since(session: Session, assembly: AssemblyView) -> int:
    """The log entry that showed an assembly to fail: an import, a final test, or a change."""
    if assembly.verdict == Verdict.FAILS_NOW:
        imports = select(func.max(Import.entry_id)).select_from(Lens)
        imports = imports.join(Measurement, Measurement.id == Lens.measurement_id).join(ImportFile).join(Import)
        return session.scalars(imports.where(Lens.id.in_([lens.id for lens in assembly.remeasured]))).one()
    failing = list(takewhile(lambda each: not each.passes, reversed(assembly.timeline.expectations)))
    return failing[-1].entry_id if failing else assembly.entry_id
