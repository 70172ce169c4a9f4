"""Reading what an explanation rests on."""

from collections.abc import Iterable, Sequence

import numpy as np
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from lensmatch.designs.criteria import Criteria
from lensmatch.inventory.assemblies.final_tests import FinalTestRecord, final_tests_of
from lensmatch.inventory.assemblies.gathering import requested_candidates
from lensmatch.inventory.assemblies.judging import recorded_systems
from lensmatch.inventory.assemblies.records import assembly_records
from lensmatch.inventory.assemblies.runs import RunRecord, load_run
from lensmatch.inventory.stock.notes import select_by_notes
from lensmatch.matching.result import Floats
from lensmatch.names import counted
from lensmatch.planning.candidates import check_sizes
from lensmatch.planning.explain.discrepancies import MeasuredSystem
from lensmatch.planning.explain.explanation import Evidence
from lensmatch.planning.request import Request
from lensmatch.planning.systems import System
from lensmatch.refusal import Refusal
from lensmatch.storage.database import Database
from lensmatch.storage.rows import chunks
from lensmatch.storage.tables import LIVE, PRESENT_MEMBER, Assembly, Lens, Measurement, Member, Position
from lensmatch.storage.vectors import load_vectors


def run_values(session: Session, run: RunRecord) -> dict[str, Floats]:
    """By stock, the lenses that took part x the components that count, as measured then and in the run's units."""
    return {name: load_vectors(session, run.stock[name], own) for name, own in run.criteria.measured.items()}


def stock_evidence(database: Database, request: Request) -> Evidence:
    """The available lenses, as a matching would take them."""
    candidates = requested_candidates(database, request)
    empty = [stock.position for stock in candidates.stocks if not stock.lenses]
    with database.reading() as session:
        run = _newest_run_holding(session, empty or candidates.criteria.measured)
    if empty and run and not request.where and empty[0] not in candidates.gaps:
        message = f"{empty[0]} has no available lenses. Run {run} is the newest that took some of them."
        raise Refusal(message, hint=f"To explain that run: lensmatch explain --run {run}")
    if empty:
        check_sizes(request, candidates)
    sitting_out = [
        f"Values that count are missing for {counted(gaps.count, 'lens')} of {name}, which the figures leave out."
        for name, gaps in candidates.gaps.items()
    ]
    return Evidence(
        criteria=candidates.criteria,
        design=candidates.design_name,
        values={stock.position: stock.values for stock in candidates.stocks},
        serials={stock.position: [lens.serial for lens in stock.lenses] for stock in candidates.stocks},
        warnings=candidates.warnings + sitting_out,
        other_run=run,
    )


def run_evidence(session: Session, run_id: int, where: Sequence[str] = ()) -> Evidence:
    """The lenses that took part in a run, its assemblies as they were planned, and their final tests."""
    run, selection = load_run(session, run_id), select_by_notes(session, where)
    among, values, serials = selection.lens_ids, {}, {}
    for name, own in run_values(session, run).items():
        lenses = _lenses_of(session, [measurements[0] for measurements in run.stock[name]])
        rows = [row for row, (lens_id, _) in enumerate(lenses) if among is None or lens_id in among]
        if not rows:
            hint = (
                f"--where leaves only lenses with that note, in every position. For their notes: lensmatch stock {name}"
            )
            raise Refusal(f"No such lens of {name} took part in run {run.id}.", hint=hint)
        values[name], serials[name] = own[rows], [lenses[row][1] for row in rows]

    numbers = select(Assembly.id).where(Assembly.run_id == run.id).order_by(Assembly.id)
    records = assembly_records(session, session.scalars(numbers).all())
    records = [each for each in records if among is None or any(lens.id in among for lens in each.lenses)]
    systems = dict(zip([(each.id, each.revision) for each in records], recorded_systems(session, records), strict=True))
    tests = _first_tests(final_tests_of(session, {each.id for each in records}))
    return Evidence(
        criteria=run.criteria,
        design=run.design.name if run.design else None,
        values=values,
        serials=serials,
        warnings=selection.warnings,
        run=run.id,
        planned=[system for (_, revision), system in systems.items() if revision == 1],
        tested=[_measured(run.criteria, systems[key], test) for key, test in tests.items() if key in systems],
    )


def _first_tests(tests: Iterable[FinalTestRecord]) -> dict[tuple[int, int], FinalTestRecord]:
    """For each assembly, the newest standing test of the first revision that has one, by assembly and revision.

    Later revisions were chosen to answer a test, so their settings follow its discrepancies even in a right design.
    """
    chosen: dict[int, FinalTestRecord] = {}
    for test in tests:
        if test.withdrawn_in is None and test.revision <= chosen.get(test.assembly_id, test).revision:
            chosen[test.assembly_id] = test
    return {(test.assembly_id, test.revision): test for test in chosen.values()}


def _measured(criteria: Criteria, system: System, test: FinalTestRecord) -> MeasuredSystem:
    measured, predicted = (
        [own.get(name, np.nan) for name in criteria.outputs] for own in (test.outputs, test.predicted)
    )
    return MeasuredSystem(system, np.array(measured), np.array(predicted))


def _lenses_of(session: Session, measurement_ids: list[int]) -> list[tuple[int, str]]:
    """The number and the serial of each measurement's lens."""
    query = select(Measurement.id, Lens.id, Lens.serial).join(Lens, Lens.id == Measurement.lens_id)
    found = {
        number: (lens_id, serial)
        for chunk in chunks(measurement_ids)
        for number, lens_id, serial in session.execute(query.where(Measurement.id.in_(chunk)))
    }
    return [found[number] for number in measurement_ids]


def _newest_run_holding(session: Session, stocks: Iterable[str]) -> int | None:
    query = select(func.max(Assembly.run_id)).join(Member, PRESENT_MEMBER).join(Lens, Lens.id == Member.lens_id)
    query = query.join(Position, Position.id == Lens.position_id)
    return session.scalar(query.where(Assembly.status.in_(LIVE), Position.name.in_(list(stocks))))
