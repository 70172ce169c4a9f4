"""The first-pass yield: how many systems passed their first final test, and how many the chances expected to."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np
from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.expectations import with_tests
from lensmatch.inventory.assemblies.judging import recorded_systems
from lensmatch.inventory.assemblies.records import AssemblyRecord, assembly_records
from lensmatch.inventory.assemblies.timelines import TestResult
from lensmatch.planning.as_built.chances import outlooks
from lensmatch.planning.systems import System
from lensmatch.storage.tables import Assembly, FinalTest, Run, Withdrawal

SAMPLE = 24  # systems of one design: a chance takes about a tenth of a second on a large lens


class FirstPass(NamedTuple):
    assembly: int
    run: int
    revision: int  # the one that was first tested
    passed: bool


@dataclass(frozen=True)
class Sample:
    """Systems as they were before their first test, spread evenly over all those that had a chance."""

    systems: list[System]
    among: int

    def mean_chance(self, progress: Callable[[float], None]) -> float:
        """The mean of the chances that `show` gave these systems before they were tested."""
        chances: list[float] = []
        for _, alike in groupby(self.systems, lambda system: system.criteria):
            chances += [each.chance or 0.0 for each in outlooks(list(alike))]
            progress(len(chances) / len(self.systems))
        return sum(chances) / len(chances)


def first_passes(session: Session, *where: ColumnElement[bool]) -> list[FirstPass]:
    """Each assembly with a standing test, dismantled or not, among those whose run meets these conditions."""
    query = select(FinalTest.assembly_id, Assembly.run_id, FinalTest.revision, FinalTest.passes, Withdrawal.entry_id)
    query = query.select_from(FinalTest).join(Assembly, Assembly.id == FinalTest.assembly_id).join(Run)
    query = query.outerjoin(Withdrawal, Withdrawal.test_id == FinalTest.id).where(*where).order_by(FinalTest.id)
    found: dict[int, FirstPass] = {}
    with_withdrawal, to_judge = set(), set()
    for number, run, revision, passes, withdrawn_in in session.execute(query):
        if withdrawn_in:
            with_withdrawal.add(number)
            continue
        first = found.setdefault(number, FirstPass(number, run, revision, passes))
        if number in with_withdrawal or (first.passed and not passes):
            to_judge.add(number)
    revisions: dict[int, list[AssemblyRecord]] = defaultdict(list)
    for record in assembly_records(session, to_judge):
        revisions[record.id].append(record)
    for number, own in revisions.items():
        found[number] = found[number]._replace(passed=_passed(session, own))
    return sorted(found.values())


def sample_of(session: Session, tested: Sequence[FirstPass]) -> Sample:
    """At most `SAMPLE` of these systems, from the middles of equal parts of the list, so always the same ones."""
    count = min(len(tested), SAMPLE)
    chosen = [tested[index] for index in ((np.arange(count) + 0.5) * len(tested) / count).astype(int)]
    wanted = {each.assembly: each.revision for each in chosen}
    records = [record for record in assembly_records(session, wanted) if record.revision == wanted[record.id]]
    return Sample(recorded_systems(session, records), len(tested))


def _passed(session: Session, revisions: list[AssemblyRecord]) -> bool:
    """Whether each part of an assembly's first test passed."""
    parts = list(_parts_of_first_test(revisions))
    mistaken = [test.id for test in revisions[-1].timeline.tests if test.withdrawn_in]
    for count, part in enumerate(parts, 1):
        passes = part.passes
        if mistaken and mistaken[0] < part.id:  # its verdict on record may rest on values that were taken back
            record = revisions[part.revision - 1]
            passes = with_tests(session, record, recorded_systems(session, [record])[0], parts[:count], None).passes
        if not passes:
            return False
    return True


def _parts_of_first_test(revisions: list[AssemblyRecord]) -> Iterator[TestResult]:
    """The oldest standing test, and each later one that measured further outputs before anything was changed."""
    tests, measured = revisions[-1].tests, set[str]()
    for test in tests:
        if revisions[test.revision - 1].changed_in <= tests[0].revision and not test.outputs.keys() <= measured:
            measured.update(test.outputs)
            yield test
