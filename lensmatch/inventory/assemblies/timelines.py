"""What happened to each assembly after it was recorded: scans, real settings, tests, withdrawals and waivers."""

import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property

from sqlalchemy import Text, select, type_coerce
from sqlalchemy.orm import Session

from lensmatch.storage import tables
from lensmatch.storage.tables import Expectation, ExpectationRule, FinalTest, LogEntry, RealSetting, Scan, Withdrawal

FIRST_RULE = 1  # of lensmatch 1.1.0: the newest test alone, against the prediction of its day
RULE = 2


@dataclass(frozen=True)
class Waiver:
    """Why an assembly was accepted although it fails its limit, and who allowed that when."""

    reason: str
    operator: str
    time: datetime
    entry_id: int
    revision: int
    error: float  # the deciding one at that time


@dataclass(frozen=True)
class TestResult:
    """A final test. Its values are read only when they are asked for, since a list of assemblies needs none."""

    id: int
    entry_id: int
    revision: int  # the composition that was tested
    error: float
    passes: bool
    outputs_as_stored: str
    withdrawn_in: int | None  # a log entry

    @cached_property
    def outputs(self) -> dict[str, float]:
        outputs: dict[str, float] = json.loads(self.outputs_as_stored)
        return outputs

    @property
    def output_count(self) -> int:
        text = self.outputs_as_stored
        return len(self.outputs) if "\\" in text else text.count('"') // 2  # only the names are in quotes


@dataclass(frozen=True)
class RecordedExpectation:
    entry_id: int
    revision: int
    test_id: int | None
    error: float | None  # none once every test is withdrawn
    passes: bool
    rule: int


@dataclass(frozen=True)
class ScannedLens:
    """A lens that was scanned before a pause, or after it was swapped into a built system."""

    entry_id: int
    lens_id: int


@dataclass(frozen=True)
class GivenSetting:
    """A compensator whose real setting --set recorded."""

    entry_id: int
    compensator: str


@dataclass
class Timeline:
    """One assembly's events, each list oldest first."""

    tests: list[TestResult] = field(default_factory=list)
    expectations: list[RecordedExpectation] = field(default_factory=list)
    waivers: list[Waiver] = field(default_factory=list)  # those that `waive` gave
    scans: list[ScannedLens] = field(default_factory=list)
    settings: list[GivenSetting] = field(default_factory=list)

    def set_between(self, since: int, until: int | None) -> set[str]:
        """The compensators whose real setting was recorded from one log entry on, and before another if it is given."""
        return {each.compensator for each in self.settings if since <= each.entry_id and _before(each.entry_id, until)}

    def scanned_between(self, since: int, until: int | None) -> set[int]:
        """The lenses that were scanned from one log entry on, and before another if it is given."""
        return {scan.lens_id for scan in self.scans if since <= scan.entry_id and _before(scan.entry_id, until)}

    def standing_tests(self, until: int | None) -> list[TestResult]:
        """The tests that stood just before a log entry, or that stand now."""
        return [
            test
            for test in self.tests
            if _before(test.entry_id, until) and not (test.withdrawn_in and _before(test.withdrawn_in, until))
        ]


def _before(entry_id: int, until: int | None) -> bool:
    return until is None or entry_id < until


def timelines(session: Session, assembly_ids: Sequence[int]) -> dict[int, Timeline]:
    found: dict[int, Timeline] = defaultdict(Timeline)
    tests = select(*FinalTest.__table__.c["assembly_id", "id", "entry_id", "revision", "error", "passes"])
    tests = tests.add_columns(type_coerce(FinalTest.outputs, Text), Withdrawal.entry_id)
    tests = tests.outerjoin(Withdrawal, Withdrawal.test_id == FinalTest.id)
    for row in session.execute(tests.where(FinalTest.assembly_id.in_(assembly_ids)).order_by(FinalTest.id)):
        assembly_id, test_id, entry_id, revision, error, passes, outputs, withdrawn_in = row
        test = TestResult(test_id, entry_id, revision, error, passes, outputs, withdrawn_in)
        found[assembly_id].tests.append(test)
    expected = select(Expectation.__table__, ExpectationRule.version).select_from(Expectation)
    expected = expected.outerjoin(ExpectationRule).where(Expectation.assembly_id.in_(assembly_ids))
    for row in session.execute(expected.order_by(Expectation.entry_id)):
        figures = row.test_id, row.error, row.passes, row.version or FIRST_RULE
        found[row.assembly_id].expectations.append(RecordedExpectation(row.entry_id, row.revision, *figures))
    waivers = select(tables.Waiver.__table__, LogEntry.reason, LogEntry.operator, LogEntry.time).join(LogEntry)
    for row in session.execute(waivers.where(tables.Waiver.assembly_id.in_(assembly_ids)).order_by(LogEntry.id)):
        waiver = Waiver(row.reason, row.operator, row.time, row.entry_id, row.revision, row.error)
        found[row.assembly_id].waivers.append(waiver)
    scans = select(Scan.assembly_id, Scan.entry_id, Scan.lens_id).where(Scan.assembly_id.in_(assembly_ids))
    for assembly_id, entry_id, lens_id in session.execute(scans.order_by(Scan.entry_id)):
        found[assembly_id].scans.append(ScannedLens(entry_id, lens_id))
    given = select(RealSetting.__table__).where(RealSetting.assembly_id.in_(assembly_ids))
    for row in session.execute(given.order_by(RealSetting.entry_id)):
        found[row.assembly_id].settings.append(GivenSetting(row.entry_id, row.compensator))
    return found
