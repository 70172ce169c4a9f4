"""Laying out an assembly's history for the rule of expected errors, and recording what the rule gives."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import compress, pairwise

import numpy as np
from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.judging import recorded_systems, recorded_units
from lensmatch.inventory.assemblies.records import AssemblyRecord, Mounted, present_records, revisions_of
from lensmatch.inventory.assemblies.timelines import RULE, TestResult
from lensmatch.matching.result import Floats, Mask
from lensmatch.planning.as_built.estimate import Observation, Stage
from lensmatch.planning.as_built.offsets import as_vector, offset_after
from lensmatch.planning.systems import System, judged_system
from lensmatch.storage.log import Entry
from lensmatch.storage.rows import insert_rows
from lensmatch.storage.tables import (
    Expectation,
    ExpectationRule,
    FinalTest,
    Import,
    ImportFile,
    Measurement,
    Retraction,
    Status,
)
from lensmatch.storage.vectors import load_vectors


def with_tests(
    session: Session, record: AssemblyRecord, system: System, tests: Sequence[TestResult | FinalTest], until: int | None
) -> System:
    """The record's system with what these tests have shown. Only what came before the entry `until` counts."""
    if not tests:
        return system
    revisions = revisions_of(session, record.id)[: record.revision] if record.revision > 1 else [record]
    stages, observations = _stages(session, revisions[tests[0].revision - 1 :], system, until), []
    for test in tests:
        stage, then = stages[test.revision]
        unrecorded = _unrecorded(record, revisions[test.revision - 1].changed_at, test.entry_id + 1)
        observations.append(
            Observation(stage, np.array(then.settings), unrecorded, as_vector(system, test.outputs), then.sums)
        )
    unrecorded = _unrecorded(record, revisions[tests[-1].revision - 1].changed_at, until)
    return replace(system, offset=offset_after(system, observations, unrecorded))


def unrecorded_settings(session: Session, record: AssemblyRecord) -> frozenset[str]:
    """The tuned compensators of a built system that stand where nobody recorded, so that only a move can be given."""
    if record.status != Status.BUILT or not any(record.criteria.tuned):
        return frozenset()
    since = revisions_of(session, record.id)[record.test.revision - 1].changed_at if record.test else 0
    return frozenset(compress(record.criteria.compensators, _unrecorded(record, since, record.until)))


def add_expectation(session: Session, entry: Entry, assembly_id: int) -> None:
    """Record an assembly's expected error as it now is, by the measurements that its revision rests on."""
    session.flush()
    (record,) = present_records(session, [assembly_id])
    (system,) = recorded_systems(session, [record])
    system = with_tests(session, record, system, record.tests, None)
    test_id = record.test.id if record.test else None
    store_expectations(session, entry, [(record, test_id, system.expected_error, system.passes)])


def store_expectations(
    session: Session, entry: Entry, expected: Iterable[tuple[AssemblyRecord, int | None, float | None, bool]]
) -> None:
    """Store each of these assemblies' newest standing test, its expected error, and whether that passes."""
    expectations, rules = [], []
    for record, test_id, error, passes in expected:
        key = {"assembly_id": record.id, "revision": record.revision, "entry_id": entry.id}
        expectations.append(key | {"test_id": test_id, "error": error, "passes": passes})
        rules.append(key | {"version": RULE})
    insert_rows(session, Expectation, expectations)
    insert_rows(session, ExpectationRule, rules)


def _stages(
    session: Session, revisions: Sequence[AssemblyRecord], system: System, until: int | None
) -> dict[int, tuple[Stage, System]]:
    """Each of these revisions, of which `system` is the last. A lens that is still there keeps its values in all."""
    stages = {revisions[-1].revision: (Stage.present(system.angles), system)}
    for later, earlier in pairwise(reversed(revisions)):
        stage, then = stages[later.revision]
        vectors, swaps, remounts = list(then.vectors), list(stage.swaps), list(stage.remounts)
        for slot, (old, new) in enumerate(zip(earlier.lenses, later.lenses, strict=True)):
            if old.id != new.id:
                vectors[slot] = _last_values(session, old, later, until)
            swaps[slot] += old.id != new.id
            remounts[slot] += (old.id, old.angle) != (new.id, new.angle)
        angles, settings = [lens.angle for lens in earlier.lenses], list(earlier.settings.values())
        then = judged_system(system.criteria, list(earlier.lenses), vectors, angles, settings)
        stages[earlier.revision] = Stage(tuple(angles), tuple(swaps), tuple(remounts)), then
    return stages


def _last_values(session: Session, lens: Mounted, without_it: AssemblyRecord, until: int | None) -> Floats:
    """A lens's last values before it came out. Where those were retracted, it has the ones that it was chosen on."""
    retracted = select(Retraction.import_id).where(*([Retraction.entry_id < until] if until else []))
    standing = select(Measurement.id).join(ImportFile).join(Import).where(Import.id.not_in(retracted))
    before = session.scalars(standing.where(Measurement.lens_id == lens.id, Import.entry_id < without_it.entry_id))
    units = recorded_units(without_it)
    wanted = {name: units[name] for name in without_it.criteria.components_of(lens.position)}
    last, chosen_on = load_vectors(session, [before.all(), lens.measurement_ids], wanted)
    values: Floats = np.where(np.isnan(last), chosen_on, last)
    return values


def _unrecorded(record: AssemblyRecord, since: int, until: int | None) -> Mask:
    """For each compensator, whether it is tuned, and no --set gave its real setting between these log entries."""
    scales, real = record.criteria.compensators, record.timeline.set_between(since, until)
    return np.array([scale.tuned and name not in real for name, scale in scales.items()], dtype=bool)
