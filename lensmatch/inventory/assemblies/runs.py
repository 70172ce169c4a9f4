"""Reading a recorded run."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.designs.criteria import Criteria
from lensmatch.designs.first_rule import first_criteria
from lensmatch.designs.revision import StoredDesign
from lensmatch.designs.stored_form import StoredCriteria, unpacked
from lensmatch.inventory.designs import design_numbered
from lensmatch.inventory.lookups import find_numbered
from lensmatch.planning.figures import PlanFigures
from lensmatch.planning.request import Request
from lensmatch.storage.tables import (
    DesignRevision,
    LogEntry,
    Run,
    RunCriteria,
)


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


def load_run(session: Session, run_id: int) -> RunRecord:
    run = find_numbered(session, Run, run_id)
    time, operator = session.execute(select(LogEntry.time, LogEntry.operator).where(LogEntry.id == run.entry_id)).one()
    # Version 1.0.0 kept the units among the flags, and one number for each lens.
    request = Request(**{flag: value for flag, value in run.settings.items() if flag != "units"})
    stock = {name: [own if isinstance(own, list) else [own] for own in lenses] for name, lenses in run.stock.items()}
    kept = design_numbered(session, run.design_id) if run.design_id else None
    criteria, figures = criteria_of(session, run.id), PlanFigures(**run.outcome)
    return RunRecord(run.id, time, operator, run.version, request, kept, criteria, figures, stock)


def criteria_of(session: Session, run_id: int) -> Criteria:
    stored = select(RunCriteria.version, RunCriteria.names, RunCriteria.numbers).where(RunCriteria.run_id == run_id)
    if row := session.execute(stored).first():
        return unpacked(StoredCriteria(*row))
    first = select(Run.settings, DesignRevision.source).outerjoin(DesignRevision).where(Run.id == run_id)
    return first_criteria(*session.execute(first).one())
