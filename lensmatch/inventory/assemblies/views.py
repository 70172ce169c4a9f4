"""The one view of an assembly: its verdict, and whether it is tested and waived. Reports only present it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum

import numpy as np
from sqlalchemy import exists, func, select
from sqlalchemy.orm import Session

from lensmatch.columns import Units
from lensmatch.inventory.assemblies.expectations import unrecorded_settings, with_tests
from lensmatch.inventory.assemblies.judging import UnitConflict, newest_systems, recorded_systems, units_today
from lensmatch.inventory.assemblies.records import AssemblyRecord, Mounted
from lensmatch.inventory.assemblies.timelines import RULE
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.names import listed
from lensmatch.planning.systems import System
from lensmatch.refusal import Refusal
from lensmatch.storage.tables import (
    Assembly,
    Component,
    Expectation,
    ExpectationRule,
    Lens,
    Measurement,
    Member,
    Retraction,
    Run,
)

_SAME_ERROR = 1e-9  # relative: the estimate of the unknowns may round differently on another machine

REMEASURED = (
    exists()
    .where(Member.assembly_id == Assembly.id, Member.live, Lens.id == Member.lens_id)
    .where(Lens.measurement_id != Member.measurement_id)
    .correlate(Assembly)
)
_EXPECTATIONS = select(func.count()).where(Expectation.assembly_id == Assembly.id).correlate(Assembly).scalar_subquery()
_UP_TO_DATE = (
    exists()
    .where(ExpectationRule.assembly_id == Assembly.id, ExpectationRule.revision == Assembly.revision)
    .where(ExpectationRule.version == RULE)
    .where(ExpectationRule.entry_id > select(func.coalesce(func.max(Retraction.entry_id), 0)).scalar_subquery())
    .correlate(Assembly)
)
# For a query on many assemblies. Of every other one, the figures on record are those of its view.
MAY_DIFFER_FROM_THE_RECORD = REMEASURED | ((_EXPECTATIONS > 1) & ~_UP_TO_DATE)


class Verdict(StrEnum):
    """The heading of a certificate."""

    PREDICTED = "Predicted to pass, but not tested"
    EXPECTED = "Expected to pass, but not tested since it was changed"
    PARTLY_TESTED = "Passes a partial test"
    TESTED = "Passes its final test"
    NO_LIMIT = "No limit was set, so it neither passes nor fails"
    FAILS = "FAILS its limit"
    FAILS_NOW = "FAILS its limit by the newest measurements of its lenses"
    WAIVED = "FAILS its limit, and was accepted with a waiver"
    UNKNOWN = "CANNOT BE JUDGED"


@dataclass(frozen=True, kw_only=True)
class AssemblyView(AssemblyRecord):
    """An assembly's record, judged by all that is known of it."""

    error_now: float  # the deciding error by its lenses' newest values
    error_then: float  # and by the values that it was chosen on
    remeasured: list[Mounted] = field(default_factory=list)  # the lenses whose values are no longer those on record
    conflicts: list[UnitConflict] = field(default_factory=list)

    @property
    def tested(self) -> bool:
        """Whether a standing test is of the assembly as it is."""
        return self.test is not None and self.is_as_tested(self.test.revision)

    def is_as_tested(self, revision: int) -> bool:
        """Whether nothing was changed by hand since a test of that revision."""
        return revision >= self.changed_in

    @property
    def deciding_error(self) -> float:
        """The error that the verdict goes by. Newer measurements do not count for what is history."""
        return self.error_now if self.current else self.error_then

    @property
    def unjudgeable(self) -> bool:
        return self.current and bool(self.conflicts)

    @property
    def waived(self) -> bool:
        """Whether its waiver covers what is known of it: no test, withdrawal or other deciding error came later."""
        if self.waiver is None or self.unjudgeable or not self.fails:
            return False
        acts = (entry for test in self.timeline.tests for entry in (test.entry_id, test.withdrawn_in) if entry)
        if any(self.waiver.entry_id < entry < (self.until or math.inf) for entry in acts):
            return False
        return math.isclose(self.waiver.error, self.deciding_error, rel_tol=_SAME_ERROR)

    @property
    def fails(self) -> bool:
        """Whether it is beyond its limit, waived or not, or cannot be judged."""
        return self.unjudgeable or not self.criteria.passes(self.deciding_error)

    @property
    def verdict(self) -> Verdict:
        if self.unjudgeable:
            return Verdict.UNKNOWN
        if self.waived:
            return Verdict.WAIVED
        if self.fails:
            return Verdict.FAILS_NOW if self.criteria.passes(self.error_then) else Verdict.FAILS
        return Verdict.NO_LIMIT if self.criteria.limit is None else self.evidence

    @property
    def evidence(self) -> Verdict:
        """What the deciding error rests on, as the verdict that it gives within the limit."""
        own = [test for test in self.tests if self.is_as_tested(test.revision)]
        if not own:
            return Verdict.EXPECTED if self.tests else Verdict.PREDICTED
        outputs = len(self.criteria.outputs)
        is_whole = own[-1].output_count == outputs or len({name for test in own for name in test.outputs}) == outputs
        return Verdict.TESTED if is_whole else Verdict.PARTLY_TESTED

    @property
    def warnings(self) -> list[str]:
        """What has happened to its lenses' values since it was recorded."""
        if self.conflicts:
            return [f"Assembly {self.id} can no longer be judged: {self.conflicts[0]}"]
        if not self.remeasured:
            return []
        lenses = listed(f"{lens.position} {lens.serial}" for lens in self.remeasured)
        if self.test and self.error_now == self.error_then:
            return [f"Remeasured since assembly {self.id} was recorded: {lenses}. Its expected error stays as it was."]
        errors = f"Its error would now be {self.error_now:.4g}, not {self.error_then:.4g}"
        failing = "" if self.criteria.passes(self.error_now) else ", which FAILS the limit"
        return [f"Remeasured since assembly {self.id} was recorded: {lenses}. {errors}{failing}."]

    def refuse_conflicts(self, but_for: str | None = None) -> None:
        """Refuse if the lens in any position, `but_for` one that is to come out, cannot be judged."""
        if conflicts := [str(each) for each in self.conflicts if each.position != but_for]:
            hint = "Import those lenses again with the right --unit and --remeasure. Or free them, and make a new plan."
            message = f"The units have changed since run {self.run}, so assembly {self.id} cannot be judged."
            raise Refusal(message, faults=conflicts, hint=hint)


@dataclass(frozen=True, kw_only=True)
class LoadedAssembly(AssemblyView):
    """A view with the lenses' values, for whoever shows them or plans a change."""

    recorded: System
    now: System  # by the newest values, at the recorded angles and settings
    units: Units  # the inventory's today, of the components that count
    unrecorded: frozenset[str]  # the tuned compensators whose real setting nobody recorded


def loaded(session: Session, records: Sequence[AssemblyRecord]) -> list[LoadedAssembly]:
    if not records:
        return []
    units, recorded = load_catalogue(session).units, recorded_systems(session, records)
    newest, found = newest_systems(session, records, recorded, units), []
    for record, then, (now, conflicts) in zip(records, recorded, newest, strict=True):
        both = zip(record.lenses, then.vectors, now.vectors, strict=True)
        remeasured = [lens for lens, before, after in both if not np.array_equal(before, after)]
        then = with_tests(session, record, then, record.tests, record.until)
        now = (
            with_tests(session, record, now, record.tests, record.until)
            if remeasured
            else replace(now, offset=then.offset)
        )
        figures = record.figures
        if record.tests and remeasured and record.current:
            figures = replace(figures, expected_error=now.expected_error, passes=now.passes)
        elif record.outdated:
            figures = replace(figures, expected_error=then.expected_error, passes=then.passes)
        error_then = then.deciding_error if record.outdated else record.figures.deciding_error
        assembly = LoadedAssembly(
            **vars(replace(record, figures=figures)),
            error_now=now.deciding_error if remeasured else error_then,
            error_then=error_then,
            remeasured=remeasured,
            conflicts=conflicts,
            recorded=then,
            now=now,
            units=units_today(record.criteria, units),
            unrecorded=unrecorded_settings(session, record),
        )
        found.append(assembly)
    return found


def views(session: Session, records: Sequence[AssemblyRecord]) -> list[AssemblyView]:
    """The views of these records. Values are read only where the figures on record may no longer hold."""
    doubtful = in_doubtful_units(session) if records else set()
    suspects = [
        each
        for each in records
        if each.outdated or (each.current and (each.id in doubtful or any(lens.measured_since for lens in each.lenses)))
    ]
    judged = {(each.id, each.revision): each for each in loaded(session, suspects)}
    return [judged.get((each.id, each.revision)) or _as_recorded(each) for each in records]


def in_doubtful_units(session: Session) -> set[int]:
    """The live assemblies with a lens that borrows a unit. A retraction since their run may have changed that unit."""
    last_retraction = session.scalar(select(func.max(Retraction.entry_id)))
    if last_retraction is None:
        return set()
    stated = select(Component.name).where(Component.unit.is_not(None)).correlate(None)
    layouts = select(Component.layout_id).where(Component.unit.is_(None), Component.name.in_(stated))
    borrowing = select(Measurement.lens_id).where(Measurement.layout_id.in_(layouts))
    holding = select(Member.assembly_id).join(Assembly, Assembly.id == Member.assembly_id).join(Run)
    return set(
        session.scalars(holding.where(Member.live, Member.lens_id.in_(borrowing), Run.entry_id < last_retraction))
    )


def _as_recorded(record: AssemblyRecord) -> AssemblyView:
    error = record.figures.deciding_error
    return AssemblyView(**vars(record), error_now=error, error_then=error)
