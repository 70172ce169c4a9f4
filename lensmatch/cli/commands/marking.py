"""`hold`, `restock` and `scrap`."""

from typing import Annotated

import typer

from lensmatch.cli.options import (
    DEFAULT_DB,
    AsJson,
    Db,
    InPosition,
    Operator,
    Reason,
    command_group,
    connect,
    sign,
)
from lensmatch.inventory.assemblies import replacing
from lensmatch.inventory.stock.marking import LensInUse, mark_lenses, restock_dismantled
from lensmatch.refusal import Refusal
from lensmatch.reports.assemblies.spares import if_the_best_fails
from lensmatch.reports.screen import Screen
from lensmatch.storage.database import Database
from lensmatch.storage.texts import Json

commands = command_group()
Serials = Annotated[list[str], typer.Argument(metavar="SERIAL", help="The serials of the lenses.")]


@commands.command(epilog='Example: lensmatch hold 007 --position L1 --reason "chip on the edge"')
def hold(
    serials: Serials,
    reason: Reason,
    position: InPosition = None,
    db: Db = DEFAULT_DB,
    operator: Operator = None,
    as_json: AsJson = False,
) -> None:
    """Keep lenses out of matching for now."""
    _mark("hold", serials, position, reason, db, operator, as_json)


@commands.command(epilog='Example: lensmatch restock 007 --position L1 --reason "cleaned and inspected"')
def restock(
    reason: Reason,
    serials: Annotated[list[str] | None, typer.Argument(metavar="SERIAL", help="The serials of the lenses.")] = None,
    assembly: Annotated[
        int | None,
        typer.Option(metavar="N", help="Restock the lenses of this dismantled assembly, without naming them."),
    ] = None,
    position: InPosition = None,
    unscrap: Annotated[
        bool, typer.Option("--unscrap", help="Allow a lens that was scrapped by mistake to come back.")
    ] = False,
    db: Db = DEFAULT_DB,
    operator: Operator = None,
    as_json: AsJson = False,
) -> None:
    """Make held lenses available again."""
    if bool(serials) == (assembly is not None) or (assembly is not None and (position or unscrap)):
        raise typer.BadParameter("give either serials, or --assembly N alone")
    if assembly is None:
        _mark("restock", serials or [], position, reason, db, operator, as_json, unscrap=unscrap)
        return
    out, database = connect(db, as_json)
    with database.writing() as session:
        marked, others = restock_dismantled(session, assembly, signature=sign(operator, reason))
    _show_marked(out, marked)
    out.warn([f"Left as it is, since it has changed after the dismantling: {each}." for each in others])


@commands.command(epilog='Example: lensmatch scrap 007 --position L1 --reason "dropped"')
def scrap(
    serials: Serials,
    reason: Reason,
    position: InPosition = None,
    db: Db = DEFAULT_DB,
    operator: Operator = None,
    as_json: AsJson = False,
) -> None:
    """Take lenses out of use for good. They stay on record."""
    _mark("scrap", serials, position, reason, db, operator, as_json)


def _mark(
    action: str,
    serials: list[str],
    position: str | None,
    reason: str,
    db: str,
    operator: str | None,
    as_json: bool,
    unscrap: bool = False,
) -> None:
    out, database = connect(db, as_json)
    try:
        with database.writing() as session:
            marked = mark_lenses(session, action, serials, position, signature=sign(operator, reason), unscrap=unscrap)
    except LensInUse as refusal:
        if action != "restock":
            refusal.hint = _how_to_swap(out, database, refusal, reason, scrap=action == "scrap")
        raise
    _show_marked(out, marked)


def _how_to_swap(out: Screen, database: Database, in_use: LensInUse, reason: str, *, scrap: bool) -> str:
    free_all = f"Or free all its lenses: {out.command(in_use.undo, in_use.assembly_id, '--reason', reason)}"
    try:
        ranking = replacing.rank_spares(database, in_use.assembly_id, in_use.position)
        flags, warnings = replacing.flags_for_best(ranking, reason, scrap=scrap), if_the_best_fails(ranking)
    except Refusal as no_spare:
        flags, warnings = ["--with", "SERIAL", "--reason", reason, *(["--scrap"] if scrap else [])], [no_spare.message]
    swap = out.command("replace", in_use.assembly_id, in_use.position, *flags)
    one_step = f"To swap in the best spare and {'scrap' if scrap else 'hold'} this lens in one step: {swap}"
    return "\n".join([*warnings, one_step, free_all])


def _show_marked(out: Screen, marked: list[Json]) -> None:
    out.json(lambda: {"lenses": marked})
    for lens in marked:
        out.say("{position} {serial} is now {status}.".format(**lens))
    out.suggest("stock", marked[0]["position"])
