"""The recorded runs, and what has become of their assemblies."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import case, func, select
from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.records import present_records
from lensmatch.inventory.assemblies.views import MAY_DIFFER_FROM_THE_RECORD, views
from lensmatch.inventory.filters import Filters
from lensmatch.storage.tables import (
    PRESENT_COMPOSITION,
    Assembly,
    Composition,
    DesignRevision,
    Expectation,
    LogEntry,
    Run,
)
from lensmatch.storage.texts import Json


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


def list_runs(session: Session, filters: Filters, newest: int | None = None) -> tuple[list[RunSummary], int]:
    """The runs that fit the filters, oldest first, and how many there are in all."""
    query = select(Run.id, LogEntry.time, LogEntry.operator, Run.method, Run.settings, Run.version)
    query = query.join(LogEntry, LogEntry.id == Run.entry_id).where(*filters.on_entry(session))
    total = session.scalar(query.with_only_columns(func.count(), maintain_column_froms=True)) or 0
    named = query.add_columns(DesignRevision.name, DesignRevision.revision).outerjoin(
        DesignRevision, DesignRevision.id == Run.design_id
    )
    recorded_ones = select(Expectation.error).filter_by(assembly_id=Assembly.id, revision=Assembly.revision)
    expected = recorded_ones.order_by(Expectation.entry_id.desc()).limit(1).correlate(Assembly).scalar_subquery()
    to_judge = expected.is_not(None) & MAY_DIFFER_FROM_THE_RECORD
    recorded = case((to_judge, 0.0), else_=func.coalesce(expected, Composition.error))
    by_status = select(Assembly.status, func.count(), func.max(recorded)).join(Composition, PRESENT_COMPOSITION)
    runs = []
    for run in session.execute(named.order_by(Run.id.desc()).limit(newest)).all()[::-1]:
        groups = session.execute(by_status.where(Assembly.run_id == run.id).group_by(Assembly.status)).all()
        numbers = session.scalars(select(Assembly.id).where(Assembly.run_id == run.id, to_judge))
        judged = [each.figures.deciding_error for each in views(session, present_records(session, numbers.all()))]
        summary = RunSummary(
            id=run.id,
            time=run.time,
            operator=run.operator,
            method=run.method,
            version=run.version,
            positions=run.settings["positions"],
            design={"name": run.name, "revision": run.revision} if run.name else None,
            statuses={status: number for status, number, _ in sorted(groups)},
            worst=max([*judged, *(worst for _, _, worst in groups)]),
        )
        runs.append(summary)
    return runs, total
