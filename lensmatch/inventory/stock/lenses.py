"""What is in stock."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import Session

from lensmatch.columns import Columns, Units
from lensmatch.inventory.lookups import find_position, stocked_positions
from lensmatch.inventory.stock.catalogue import Catalogue, has_several_sets
from lensmatch.inventory.stock.measurements import measured_by_lens, newest_of, notes_as_text, notes_of, pupils_of
from lensmatch.planning.stock_checks import Gaps, find_gaps
from lensmatch.planning.stocks import Stock, StockedLens
from lensmatch.storage.rows import chunks
from lensmatch.storage.tables import Lens, LensStatus
from lensmatch.storage.vectors import load_vectors

_MAY_BE_USED = (LensStatus.AVAILABLE, LensStatus.HELD)


@dataclass(frozen=True)
class PositionCount:
    position: str
    components: list[str]
    lenses: dict[str, int]  # by status
    gaps: Gaps  # of the available and held lenses


def count_stock(session: Session, catalogue: Catalogue, among: Collection[int] | None = None) -> list[PositionCount]:
    query = select(Lens.position_id, Lens.status, func.count(Lens.stock_order)).group_by(Lens.position_id, Lens.status)
    counts: Counter[tuple[int, str]] = Counter()
    for part in [query] if among is None else [query.where(Lens.id.in_(chunk)) for chunk in chunks(among)]:
        counts.update({(position_id, status): number for position_id, status, number in session.execute(part)})
    return [
        PositionCount(
            position.name,
            list(catalogue.columns[position.name].units),
            {status.value: counts[position.id, status] for status in LensStatus},
            gaps_in(session, catalogue, position.name, among=among),
        )
        for position in stocked_positions(session)
    ]


def gaps_in(
    session: Session,
    catalogue: Catalogue,
    name: str,
    statuses: Collection[str] = _MAY_BE_USED,
    components: Units | None = None,
    among: Collection[int] | None = None,
) -> Gaps:
    """The lenses with these statuses that lack one of these components, or of all that the position has."""
    known = catalogue.columns[name].units
    if not has_several_sets(catalogue.layouts[name].values()) and known.keys() >= (components or {}).keys():
        return Gaps()
    query = select(Lens.id, Lens.serial).where(*_in_stock(session, name, statuses)).order_by(Lens.stock_order)
    lenses = [lens for lens in session.execute(query) if among is None or lens.id in among]
    measured = measured_by_lens(session, [lens.id for lens in lenses])
    sets = {lens.serial: {each.layout.names for each in measured[lens.id]} for lens in lenses}
    return find_gaps(sets, list(components or known))


def load_stock(
    session: Session,
    catalogue: Catalogue,
    name: str,
    *,
    statuses: Collection[str] = (),
    components: Units | None = None,
    among: Collection[int] | None = None,
    newest: int | None = None,
) -> Stock:
    """A position's lenses with these statuses and `among` these numbers, and these components. By default, all."""
    where = _in_stock(session, name, statuses)
    query = select(Lens.id, Lens.serial, Lens.status).where(*where).order_by(Lens.stock_order.desc())
    if among is None:
        total = session.scalar(select(func.count()).where(*where)) or 0
        rows = session.execute(query.limit(newest)).all()[::-1]
    else:
        chosen = [row for row in session.execute(query) if row.id in among]
        total, rows = len(chosen), chosen[:newest][::-1]
    columns = Columns(components or catalogue.columns[name].units, catalogue.columns[name].kinds)
    measured, names, lenses = measured_by_lens(session, [row.id for row in rows]), frozenset(columns.units), []
    for lens_id, serial, status in rows:
        sources = newest_of(measured[lens_id], names)
        notes = notes_as_text(notes_of(measured[lens_id]))
        pinned = tuple(each.id for each in sources)
        lenses.append(StockedLens(lens_id, serial, pinned, status, pupils_of(sources), notes))
    values = load_vectors(session, [lens.measurement_ids for lens in lenses], columns.units)
    return Stock(name, columns, lenses, values, total)


def _in_stock(session: Session, name: str, statuses: Collection[str]) -> list[ColumnElement[bool]]:
    where = [Lens.position_id == find_position(session, name).id, Lens.stock_order.is_not(None)]
    return [*where, Lens.status.in_(statuses)] if statuses else where
