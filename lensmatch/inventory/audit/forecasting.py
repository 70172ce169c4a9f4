"""Reading what a forecast rests on: a design, and the stock's spread where the design gives none."""

from dataclasses import dataclass, field

from lensmatch import limits
from lensmatch.designs.criteria import Criteria
from lensmatch.designs.design_file import DesignFiles
from lensmatch.designs.fitting import fit, fit_alone
from lensmatch.inventory.designs import find_design, newest_designs, sensitivity_file
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.inventory.stock.lenses import load_stock
from lensmatch.names import listed
from lensmatch.planning.as_built.batches import FEWEST_FOR_A_SPREAD, Process, lacking_rows, processes_of
from lensmatch.refusal import Refusal
from lensmatch.storage.database import Database


@dataclass(frozen=True)
class Premises:
    criteria: Criteria
    processes: dict[str, Process]  # by stock
    warnings: list[str]
    from_stock: list[str] = field(default_factory=list)  # the rows whose spread is that of the stock


def stored_design(database: Database, name: str) -> DesignFiles:
    with database.reading() as session:
        kept = find_design(session, name)
        return DesignFiles(kept.design, kept.source, sensitivity_file(session, kept))


def is_stored(database: Database, name: str) -> bool:
    if not database.exists():
        return False
    with database.reading() as session:
        return name in [each.name for each in newest_designs(session)]


def premises_of(database: Database, files: DesignFiles) -> Premises:
    """What a design's batches are drawn from. The inventory is opened only if the design leaves something to it."""
    design = files.design
    if len(design.positions) < 2:
        raise Refusal(f"Design {design.name} has only one position, so there is nothing to match.")
    found = _alone(files) if files.table else None  # without a table, the stock says what the components are
    if found is None or lacking_rows(found.processes):
        found = _with_stock(database, files) or found or _alone(files)
    if lacking := lacking_rows(found.processes):
        raise Refusal(
            f"Design {design.name} does not say how lenses differ in {listed(lacking, 6)}.",
            hint=f"Give each a line under [spread]. Or import at least {FEWEST_FOR_A_SPREAD} lenses for every position,"
            " whose spread is then taken.",
        )
    if found.criteria.limit is None:
        raise Refusal(f"Design {design.name} has no limit, so every system would pass.", hint="Give it a limit.")
    return found


def _alone(files: DesignFiles) -> Premises:
    criteria, warnings = fit_alone(files)
    return Premises(criteria, processes_of(criteria), warnings)


def _with_stock(database: Database, files: DesignFiles) -> Premises | None:
    """The premises by all lenses that were ever measured, or None if a position has none.

    The available ones alone would mislead, since matching leaves the worst lenses over.
    """
    if not database.exists():
        return None
    with database.reading() as session:
        columns = load_catalogue(session).columns
    if any(files.design.stock_of(position) not in columns for position in files.design.positions):
        return None
    criteria, warnings = fit(files, columns)
    processes = processes_of(criteria)
    from_stock = lacking_rows(processes)
    with database.reading() as session:
        catalogue = load_catalogue(session)
        for name, components in criteria.measured.items():
            if processes[name].lacking:
                stock = load_stock(session, catalogue, name, components=components, newest=limits.LENSES_IN_A_MATCHING)
                processes[name] = processes[name].with_spread_of(stock.values)
    return Premises(criteria, processes, warnings, from_stock)
