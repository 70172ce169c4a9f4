"""All that `status` shows, design by design."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.designs.design_file import Design
from lensmatch.designs.revision import StoredDesign
from lensmatch.inventory.assemblies.runs import criteria_of
from lensmatch.inventory.designs import find_design, newest_designs
from lensmatch.inventory.status.first_pass import FirstPass, Sample, first_passes, sample_of
from lensmatch.inventory.status.supply import Stocks, Supply
from lensmatch.inventory.status.waiting import Queue, Step, queues
from lensmatch.planning.as_built.loadings import has_chances
from lensmatch.planning.request import Request
from lensmatch.planning.stock_checks import Gaps
from lensmatch.storage.tables import DesignRevision, LensStatus, LogEntry, Run


@dataclass(frozen=True)
class Product:
    """A design in all its revisions, or the runs that matched the same positions without one."""

    kept: StoredDesign | None  # the newest revision
    positions: list[str]
    supply: Supply
    tested: list[FirstPass]
    sample: Sample | None  # none where no tested system had a chance

    @property
    def passed(self) -> int:
        return sum(each.passed for each in self.tested)

    def expected_share(self, progress: Callable[[float], None]) -> float | None:
        """The share of its systems that the chances expected to pass. This is slow, and needs no transaction."""
        return round(self.sample.mean_chance(progress), 2) if self.sample else None


@dataclass(frozen=True)
class Overview:
    queues: dict[Step, Queue]
    products: list[Product]  # the one that was last matched or revised comes first
    available: int  # lenses
    held: int
    gaps: dict[str, Gaps]  # of each position that is counted


@dataclass
class _History:
    design: Design  # as it is today, or as the flags of the newest run gave it
    kept: StoredDesign | None
    runs: dict[int, int | None] = field(default_factory=dict)  # for each run, its revision of the design


def overview(session: Session, design_name: str | None = None) -> Overview:
    """The state of the shop, or of one design and the stocks that it draws on."""
    designs = newest_designs(session) if design_name is None else [find_design(session, design_name)]
    revisions = select(DesignRevision.id).where(DesignRevision.name == design_name)
    where = [] if design_name is None else [Run.design_id.in_(revisions)]
    stocks, tested = Stocks(session), first_passes(session, *where)
    products, needed = [], defaultdict[str, list[str]](list)
    for history in _histories(session, designs, with_others=design_name is None):
        needs = stocks.needs(history.design, history.kept)
        for stock, components in needs.items():
            needed[stock] += components
        own, supply = [each for each in tested if each.run in history.runs], stocks.supply(history.design, needs)
        products.append(Product(history.kept, history.design.positions, supply, own, _sample(session, history, own)))
    positions = [name for name in stocks.positions if design_name is None or name in needed]
    return Overview(
        queues(session, *where),
        products,
        stocks.count(positions, LensStatus.AVAILABLE),
        stocks.count(positions, LensStatus.HELD),
        {name: stocks.gaps(name, needed[name]) for name in positions},
    )


def _histories(session: Session, designs: list[StoredDesign], *, with_others: bool) -> list[_History]:
    """The runs of these designs, and `with_others` also those that had none."""
    found: dict[str | frozenset[str], _History] = {kept.name: _History(kept.design, kept) for kept in designs}
    last_used: dict[str | frozenset[str], float] = {kept.name: kept.time.timestamp() for kept in designs}
    query = select(Run.id, Run.design_id, Run.settings, DesignRevision.name, LogEntry.time).select_from(Run)
    query = query.outerjoin(DesignRevision).join(LogEntry, LogEntry.id == Run.entry_id)
    for number, revision, settings, name, time in session.execute(query.order_by(Run.id.desc())):
        key = name or frozenset(settings["positions"])
        if not name and with_others and key not in found:
            flags = {flag: settings[flag] for flag in ("command", "positions", "method", "components")}
            found[key] = _History(Request(**flags).own_design(), None)
        if key in found:
            found[key].runs[number] = revision
            last_used[key] = max(last_used.get(key, 0), time.timestamp())
    return [found[key] for key in sorted(found, key=lambda key: -last_used[key])]


def _sample(session: Session, history: _History, tested: list[FirstPass]) -> Sample | None:
    """A sample of the tested systems whose revision of the design gives chances."""
    run_of_revision = {history.runs[each.run]: each.run for each in tested}
    with_chances = {
        revision for revision, run in run_of_revision.items() if revision and has_chances(criteria_of(session, run))
    }
    among = [each for each in tested if history.runs[each.run] in with_chances]
    return sample_of(session, among) if among else None
