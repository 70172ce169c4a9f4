"""Working out a run's recorded errors again, from its measurements and its final tests."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.expectations import with_tests
from lensmatch.inventory.assemblies.final_tests import FinalTestRecord, final_tests_of
from lensmatch.inventory.assemblies.judging import recorded_systems
from lensmatch.inventory.assemblies.records import AssemblyRecord, assembly_records
from lensmatch.inventory.assemblies.timelines import FIRST_RULE, RecordedExpectation
from lensmatch.planning.as_built.offsets import as_vector
from lensmatch.planning.systems import Offset, System

_RELATIVE, _OF_THE_TERMS = 1e-12, 1e-13
_WITH_UNKNOWNS = 1e-6  # relative: their estimate goes through LAPACK, which rounds differently on each machine


def recomputed(session: Session, assembly_ids: Sequence[int]) -> Iterator[str | None]:
    """For each recorded error of these assemblies: what is wrong with it, or None."""
    records = assembly_records(session, assembly_ids)
    tests = {test.id: test for test in final_tests_of(session, assembly_ids)}
    for record, system in zip(records, recorded_systems(session, records), strict=True):
        yield _difference(f"Assembly {record.id} has the error", record.figures.error, system.error, system)
        expectations = record.timeline.expectations
        if record.until is None and (record.test and record.test.id) != next(
            (each.test_id for each in reversed(expectations)), None
        ):
            yield f"Assembly {record.id} does not go by its newest final test that is not withdrawn."
        for expectation in expectations:
            if expectation.revision == record.revision:
                yield from _at_entry(session, record, system, expectation, tests)


def _at_entry(
    session: Session,
    record: AssemblyRecord,
    system: System,
    expectation: RecordedExpectation,
    tests: dict[int, FinalTestRecord],
) -> Iterator[str | None]:
    """Check the tests and the expected error of one log entry, by what stood at that entry and by its rule."""
    standing = record.timeline.standing_tests(expectation.entry_id + 1)

    def after(count: int) -> System:
        if expectation.rule != FIRST_RULE or not count:
            return with_tests(session, record, system, standing[:count], expectation.entry_id + 1)
        newest = tests[standing[count - 1].id]
        measured, predicted = (np.nan_to_num(as_vector(system, own)) for own in (newest.outputs, newest.predicted))
        return replace(system, offset=Offset(measured, predicted))

    expected = after(len(standing))
    subject = f"Assembly {record.id} has the expected error"
    wrong = _difference(subject, expectation.error or 0.0, expected.expected_error or 0.0, expected)
    new = [(count, tests[test.id]) for count, test in enumerate(standing, 1) if test.entry_id == expectation.entry_id]
    for count, test in new:
        subject = f"Final test {test.id} of assembly {record.id} has the error"
        tested, predicted = expected if count == len(standing) else after(count), as_vector(system, test.predicted)
        # With a wrong prediction, the two differ.
        by_its_prediction = system.error_at(tested.expected(system.sums) + np.nan_to_num(system.sums - predicted))
        differences = (
            _difference(subject, test.error, each, tested) for each in (tested.deciding_error, by_its_prediction)
        )
        yield next(filter(None, differences), None)
    if wrong or (expectation.error is not None and not new):
        yield wrong


def _difference(subject: str, recorded: float, error: float, system: System) -> str | None:
    relative = _WITH_UNKNOWNS if system.offset and system.criteria.unknowns else _RELATIVE
    if recorded == error or math.isclose(recorded, error, rel_tol=relative, abs_tol=_OF_THE_TERMS * _size(system)):
        return None
    return f"{subject} {recorded} on record, but its {'values' if system.offset else 'lenses'} give {error}."


def _size(system: System) -> float:
    """The size of the terms in a system's sums. They may cancel, and another machine's sine may differ by a bit."""
    formula = system.criteria.formula
    size = float(np.abs(system.sums / formula.tolerances).max())
    for slot, vector in enumerate(system.vectors):
        if formula.matrices is None:
            terms = np.abs(vector * formula.sensitivities[slot])
        else:
            terms = np.abs(vector) @ np.abs(formula.matrices[slot])
        size += float((terms / formula.tolerances).max())
    return size
