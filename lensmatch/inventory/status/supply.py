"""How many more systems the stock allows, and which lenses wait for an instrument."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from lensmatch.columns import Units
from lensmatch.designs.design_file import Design, DesignFiles
from lensmatch.designs.fitting import fit, fit_alone
from lensmatch.designs.revision import StoredDesign
from lensmatch.inventory.assemblies.runs import criteria_of
from lensmatch.inventory.designs import sensitivity_file
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.inventory.stock.lenses import gaps_in
from lensmatch.names import natural_key
from lensmatch.planning.stock_checks import Gaps
from lensmatch.refusal import Refusal
from lensmatch.storage.tables import Lens, LensStatus, Position, Run


@dataclass(frozen=True)
class Supply:
    """What the stock allows of one design, if no other design takes from it."""

    systems: int
    runs_out: list[str]  # the stocks that allow no more than that


class Stocks:
    """The stocks of all positions, counted."""

    def __init__(self, session: Session) -> None:
        self._session, self._catalogue = session, load_catalogue(session)
        query = select(Lens.position_id, Lens.status, func.count(Lens.stock_order))
        names = dict(session.execute(select(Position.id, Position.name)).all())
        self._counts = {
            (names[position_id], status): number
            for position_id, status, number in session.execute(query.group_by(Lens.position_id, Lens.status))
        }
        self.positions = sorted(self._catalogue.columns, key=natural_key)

    def count(self, positions: Iterable[str], status: LensStatus) -> int:
        return sum(self._counts.get((name, status), 0) for name in positions)

    def needs(self, design: Design, kept: StoredDesign | None) -> Mapping[str, Units]:
        """For each stock of a design, the components that a lens must have to take part in a matching."""
        session, columns = self._session, self._catalogue.columns
        if kept and kept.sensitivity_sha256:
            # A run's numbers are read much faster than a table of sensitivities.
            if run_id := session.scalar(select(func.max(Run.id)).where(Run.design_id == kept.id)):
                return criteria_of(session, run_id).measured
            return fit_alone(DesignFiles(design, kept.source, sensitivity_file(session, kept)))[0].measured
        try:
            return fit(DesignFiles(design), columns)[0].measured
        except Refusal:  # a position or an instrument has yet to deliver
            stocks = list(map(design.stock_of, design.positions))
            measured = (component for name in stocks if name in columns for component in columns[name].units)
            return dict.fromkeys(stocks, dict.fromkeys(design.components or measured))

    def supply(self, design: Design, needs: Mapping[str, Units]) -> Supply:
        """A stock that several positions draw on gives a lens to each of them."""
        enough_for = {}
        for name, sharing in Counter(map(design.stock_of, design.positions)).items():
            complete = self.count([name], LensStatus.AVAILABLE)
            if complete:
                complete -= gaps_in(self._session, self._catalogue, name, [LensStatus.AVAILABLE], needs[name]).count
            enough_for[name] = complete // sharing
        systems = min(enough_for.values())
        return Supply(systems, [name for name, number in enough_for.items() if number == systems])

    def gaps(self, position: str, needed: Iterable[str]) -> Gaps:
        """The available and held lenses that lack what others of their position have, or what a design needs."""
        components = self._catalogue.columns[position].units | dict.fromkeys(needed)
        return gaps_in(self._session, self._catalogue, position, components=components)


def still_lacking(
    session: Session, designs: Sequence[StoredDesign], position: str, serials: Collection[str]
) -> list[str]:
    """The components that these lenses still lack for the newest design that draws on their position."""
    drawing = [kept for kept in designs if position in map(kept.design.stock_of, kept.design.positions)]
    if not drawing:
        return []
    kept = max(drawing, key=lambda each: each.id)
    needed = Stocks(session).needs(kept.design, kept)[position]
    gaps = gaps_in(session, load_catalogue(session), position, components=needed)
    lacking = (names for names, waiting in gaps.waiting.items() if any(serial in serials for serial in waiting))
    return list(dict.fromkeys(name for names in lacking for name in names))
