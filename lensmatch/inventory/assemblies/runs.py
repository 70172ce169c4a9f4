"""Reading and listing the recorded runs."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from lensmatch.designs.criteria import Criteria
from lensmatch.designs.first_rule import first_criteria
from lensmatch.designs.revision import StoredDesign
from lensmatch.designs.stored_form import StoredCriteria, unpacked
from lensmatch.inventory.designs import design_numbered
from lensmatch.inventory.filters import Filters
from lensmatch.inventory.lookups import find_numbered
from lensmatch.planning.figures import PlanFigures
from lensmatch.planning.request import Request
from lensmatch.storage.tables import (
    PRESENT_COMPOSITION,
    Assembly,
    Composition,
    DesignRevision,
    Expectation,
    LogEntry,
    Run,
    RunCriteria,
)
from lensmatch.storage.texts import Json


@dataclass(frozen=True)
class RunRecord:
    id: int
    time: datetime
    operator: str
    version: str
    request: Request
    design: StoredDesign | None
    criteria: Criteria
    figures: PlanFigures
    stock: dict[str, list[list[int]]]  # by stock: the measurements of each lens that took part


@dataclass(frozen=True, kw_only=True)
class RunSummary:
    id: int
    time: datetime
    operator: str
    method: str
    version: str
    positions: list[str]
    design: Json | None  # its name and revision
    statuses: dict[str, int]  # how many of its assemblies have each today
    worst: float  # of their present revisions, by the expected error where a final test gives one


def load_run(session: Session, run_id: int) -> RunRecord:
    run = find_numbered(session, Run, run_id)
    time, operator = session.execute(select(LogEntry.time, LogEntry.operator).where(LogEntry.id == run.entry_id)).one()
    # Version 1.0.0 kept the units among the flags, and one number for each lens.
    request = Request(**{flag: value for flag, value in run.settings.items() if flag != "units"})
    stock = {name: [own if isinstance(own, list) else [own] for own in lenses] for name, lenses in run.stock.items()}
    kept = design_numbered(session, run.design_id) if run.design_id else None
    criteria, figures = criteria_of(session, run.id), PlanFigures(**run.outcome)
    return RunRecord(run.id, time, operator, run.version, request, kept, criteria, figures, stock)


def list_runs(session: Session, filters: Filters, newest: int | None = None) -> tuple[list[RunSummary], int]:
    """The runs that fit the filters, oldest first, and how many there are in all."""
    query = select(Run.id, LogEntry.time, LogEntry.operator, Run.method, Run.settings, Run.version)
    query = query.join(LogEntry, LogEntry.id == Run.entry_id).where(*filters.on_entry(session))
    total = session.scalar(query.with_only_columns(func.count(), maintain_column_froms=True)) or 0
    named = query.add_columns(DesignRevision.name, DesignRevision.revision).outerjoin(
        DesignRevision, DesignRevision.id == Run.design_id
    )
    expected = select(Expectation.error).filter_by(assembly_id=Assembly.id, revision=Assembly.revision)
    expected = expected.order_by(Expectation.entry_id.desc()).limit(1).correlate(Assembly)
    deciding_error = func.coalesce(expected.scalar_subquery(), Composition.error)
    by_status = select(Assembly.status, func.count(), func.max(deciding_error)).join(Composition, PRESENT_COMPOSITION)
    runs = []
    for run in session.execute(named.order_by(Run.id.desc()).limit(newest)).all()[::-1]:
        groups = session.execute(by_status.where(Assembly.run_id == run.id).group_by(Assembly.status)).all()
        summary = RunSummary(
            id=run.id,
            time=run.time,
            operator=run.operator,
            method=run.method,
            version=run.version,
            positions=run.settings["positions"],
            design={"name": run.name, "revision": run.revision} if run.name else None,
            statuses={status: number for status, number, _ in sorted(groups)},
            worst=max(worst for _, _, worst in groups),
        )
        runs.append(summary)
    return runs, total


def criteria_of(session: Session, run_id: int) -> Criteria:
    stored = select(RunCriteria.version, RunCriteria.names, RunCriteria.numbers).where(RunCriteria.run_id == run_id)
    if row := session.execute(stored).first():
        return unpacked(StoredCriteria(*row))
    first = select(Run.settings, DesignRevision.source).outerjoin(DesignRevision).where(Run.id == run_id)
    return first_criteria(*session.execute(first).one())
