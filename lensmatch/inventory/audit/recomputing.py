"""Working out a run's recorded errors again, from its measurements and its final tests."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.final_tests import final_tests_of, offset_after
from lensmatch.inventory.assemblies.judging import recorded_systems
from lensmatch.inventory.assemblies.records import assembly_records
from lensmatch.planning.systems import System
from lensmatch.storage.tables import Composition, Expectation

_RELATIVE, _OF_THE_TERMS = 1e-12, 1e-13


def recomputed(session: Session, assembly_ids: Sequence[int]) -> Iterator[str | None]:
    """For each recorded error of these assemblies: what is wrong with it, or None."""
    records = assembly_records(session, Composition.assembly_id.in_(assembly_ids))
    systems = {}
    for record, system in zip(records, recorded_systems(session, records), strict=True):
        systems[record.id, record.revision] = system
        yield _difference(f"Assembly {record.id} has the error", record.figures.error, system.error, system)
    tests = {test.id: test for test in final_tests_of(session, assembly_ids)}
    newest = {test.assembly_id: test.id for test in tests.values() if not test.withdrawn_in}
    for record in {record.id: record for record in records}.values():
        if (record.test and record.test.id) != newest.get(record.id):
            yield f"Assembly {record.id} does not go by its newest final test that is not withdrawn."
    for test in tests.values():
        system = systems[test.assembly_id, test.revision]
        system = replace(system, offset=offset_after(system.criteria, test))
        # With a wrong prediction, the expected sums are no longer the measured ones.
        outputs = zip(system.criteria.outputs, system.sums.tolist(), strict=True)
        measured = np.array([test.outputs.get(name, own) for name, own in outputs])
        subject = f"Final test {test.id} of assembly {test.assembly_id} has the error"
        wrong_error = _difference(subject, test.error, system.error_at(measured), system)
        yield wrong_error or _difference(subject, test.error, system.deciding_error, system)
    for row in session.scalars(select(Expectation).where(Expectation.assembly_id.in_(assembly_ids))).all():
        if row.test_id and row.error is not None and row.entry_id != tests[row.test_id].entry_id:
            system = systems[row.assembly_id, row.revision]
            system = replace(system, offset=offset_after(system.criteria, tests[row.test_id]))
            yield _difference(
                f"Assembly {row.assembly_id} has the expected error", row.error, system.deciding_error, system
            )


def _difference(subject: str, recorded: float, error: float, system: System) -> str | None:
    if recorded == error or math.isclose(recorded, error, rel_tol=_RELATIVE, abs_tol=_OF_THE_TERMS * _size(system)):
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
