"""Reading the lenses that take part in a matching. The transactions are short, and the slow checks lie between them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from lensmatch import limits
from lensmatch.designs.design_file import DesignFiles
from lensmatch.designs.fitting import fit
from lensmatch.designs.revision import StoredDesign
from lensmatch.inventory.assemblies.staleness import refuse_if_units_changed
from lensmatch.inventory.designs import find_design, newest_designs, sensitivity_file
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.inventory.stock.lenses import gaps_in, load_stock
from lensmatch.inventory.stock.notes import select_by_notes
from lensmatch.inventory.stock.twins import find_twins
from lensmatch.planning.candidates import Candidates, check_sizes, refuse_too_many, sorting_columns, stock_warnings
from lensmatch.planning.request import Request
from lensmatch.planning.stock_checks import mistyped_warnings, twin_warnings
from lensmatch.storage.database import Database
from lensmatch.storage.tables import LensStatus
from lensmatch.zernike import is_piston_or_tilt

_AVAILABLE = [LensStatus.AVAILABLE]


def gather(database: Database, request: Request) -> Candidates:
    """The lenses that take part in a matching. A request that the stock cannot meet is refused."""
    candidates = requested_candidates(database, request)
    check_sizes(request, candidates)
    sorting_columns(request, candidates.criteria)
    return candidates


def requested_candidates(database: Database, request: Request) -> Candidates:
    """The lenses that a request asks for, even if they are too few for one assembly."""
    if request.design is None:
        files, kept = DesignFiles(request.own_design()), None
    else:
        files, kept = _named_design(database, request.design)
    request.check(files.design)
    candidates = replace(candidates_for(database, files, request.positions, request.where), kept=kept)
    for stock in candidates.stocks:
        refuse_too_many(stock)
    return candidates


def candidates_for(
    database: Database, files: DesignFiles, order: Iterable[str] = (), where: Sequence[str] = ()
) -> Candidates:
    """A design laid over the available lenses, even if they are too few for one assembly."""
    with database.reading() as session:
        columns = load_catalogue(session).columns
    criteria, warnings = fit(files, columns, list(order))
    stocks, gaps = {}, {}
    with database.reading() as session:
        catalogue = load_catalogue(session)
        refuse_if_units_changed(catalogue, criteria.components)
        selection = select_by_notes(session, where)
        among = selection.lens_ids
        for name, components in criteria.measured.items():
            # One more than the limit is enough to refuse, and keeps the refusal quick.
            most = limits.LENSES_IN_A_MATCHING + 1
            stock = load_stock(
                session, catalogue, name, statuses=_AVAILABLE, components=components, among=among, newest=most
            )
            stocks[name] = stock if stock.total >= most else stock.complete()
            if len(stocks[name].lenses) < len(stock.lenses):
                gaps[name] = gaps_in(session, catalogue, name, _AVAILABLE, components, among)
        twins = find_twins(session, {(name, lens.serial) for name in stocks for lens in stocks[name].lenses})
    warnings += stock_warnings(criteria, stocks, has_design=bool(files.design.name)) + twin_warnings(twins)
    warnings += selection.warnings
    for name, own in gaps.items():
        warnings += mistyped_warnings(name, own.mistyped)
    stored = dict.fromkeys(component for name in stocks for component in columns[name].units)
    return Candidates(
        design_name=files.design.name or None,
        kept=None,
        criteria=criteria,
        stocks=list(stocks.values()),
        gaps=gaps,
        set_aside=[name for name in stored if is_piston_or_tilt(name) and name not in criteria.components],
        warnings=warnings,
    )


def _named_design(database: Database, name: str) -> tuple[DesignFiles, StoredDesign | None]:
    """What --design names: a stored design, or else a TOML file that is only tried."""
    with database.reading() as session:
        if not name.lower().endswith(".toml") or name in [each.name for each in newest_designs(session)]:
            kept = find_design(session, name)
            return DesignFiles(kept.design, kept.source, sensitivity_file(session, kept)), kept
    from lensmatch.designs.reading import read_design  # its checks take a while to set up

    return read_design(Path(name)), None
