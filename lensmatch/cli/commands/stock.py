"""`stock`."""

from typing import Annotated

import typer

from lensmatch.cli.options import Commands, Listing, Where, complete_position
from lensmatch.inventory.designs import newest_designs
from lensmatch.inventory.lookups import find_position
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.inventory.stock.lenses import count_stock, gaps_in, load_stock
from lensmatch.inventory.stock.notes import select_by_notes
from lensmatch.planning.stock_checks import Gaps
from lensmatch.reports.screen import Screen
from lensmatch.reports.stock.lenses import (
    counts_json,
    rows_beside,
    show_counts,
    show_found,
    show_stock,
    stock_json,
    suggest_matching,
)
from lensmatch.storage.database import Database
from lensmatch.storage.tables import LensStatus

commands = Commands()


@commands.add(example="stock L1")
def stock(
    out: Listing,
    database: Database,
    position: Annotated[
        str | None,
        typer.Argument(
            metavar="POSITION",
            help="List the lenses of this position. If you give none, all positions are counted.",
            autocompletion=complete_position,
        ),
    ] = None,
    status: Annotated[
        LensStatus | None,
        typer.Option(
            metavar="S", help="Take only lenses with this status: available, reserved, built, held or scrapped."
        ),
    ] = None,
    where: Where = None,
) -> None:
    """Count the lenses by position, or list one position's."""
    if position is None and where:
        _show_all_with_notes(out, database, where, [status] if status else [])
        return
    if position is None:
        if status:
            raise typer.BadParameter("name a position too", param_hint="--status")
        with database.reading() as session:
            counts, designs = count_stock(session, load_catalogue(session)), newest_designs(session)
        out.json(lambda: counts_json(counts))
        show_counts(out, counts)
        suggest_matching(out, counts, designs)
        return
    with database.reading() as session:
        catalogue, selection = load_catalogue(session), select_by_notes(session, where or [])
        statuses, among = [status] if status else [], selection.lens_ids
        gaps = gaps_in(session, catalogue, find_position(session, position).name, among=among)
        most = rows_beside(out, [gaps])
        lenses = load_stock(session, catalogue, position, statuses=statuses, among=among, newest=most)
    out.warn(selection.warnings)
    out.json(lambda: stock_json(lenses, gaps))
    if not out.as_json:
        show_stock(out, lenses, gaps)
        out.suggest("trace", lenses.lenses[-1].serial if lenses.lenses else "SERIAL", "--position", position)


def _show_all_with_notes(out: Screen, database: Database, where: list[str], statuses: list[str]) -> None:
    with database.reading() as session:
        catalogue, selection = load_catalogue(session), select_by_notes(session, where)
        counts = count_stock(session, catalogue, among=selection.lens_ids)
        stocks = [
            load_stock(
                session, catalogue, each.position, statuses=statuses, among=selection.lens_ids, newest=out.screenful
            )
            for each in counts
        ]
    lenses = (lens for stock in stocks for lens in stock_json(stock, Gaps())["lenses"])
    out.json(lambda: counts_json(counts) | {"lenses": list(lenses), "warnings": selection.warnings})
    if not out.as_json:
        show_found(out, stocks)
    out.warn(selection.warnings)
    out.suggest("assemblies", *(word for condition in where for word in ("--where", condition)))
