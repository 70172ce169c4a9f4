"""`hold`, `restock` and `scrap`."""

from typing import Annotated

import typer

from lensmatch.cli.options import Commands, InPosition, Operator, OrSerial, Reason, sign
from lensmatch.inventory.assemblies import replacing
from lensmatch.inventory.stock.marking import LensInUse, mark_lenses, restock_dismantled
from lensmatch.names import listed
from lensmatch.refusal import Refusal
from lensmatch.reports.assemblies.spares import if_the_best_fails
from lensmatch.reports.screen import Screen
from lensmatch.storage.database import Database
from lensmatch.storage.log import Signature
from lensmatch.storage.tables import Status
from lensmatch.storage.texts import Json

commands = Commands()
Serials = Annotated[list[str], typer.Argument(metavar="SERIAL", help="The serials of the lenses.")]


@commands.add(example='hold 007 --position L1 --reason "chip on the edge"')
def hold(
    out: Screen,
    database: Database,
    serials: Serials,
    reason: Reason,
    position: InPosition = None,
    operator: Operator = None,
) -> None:
    """Keep lenses out of matching for now."""
    _mark(out, database, "hold", serials, position, sign(operator, reason))


@commands.add(example='restock 007 --position L1 --reason "cleaned and inspected"')
def restock(
    out: Screen,
    database: Database,
    reason: Reason,
    serials: Annotated[list[str] | None, typer.Argument(metavar="SERIAL", help="The serials of the lenses.")] = None,
    assembly: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Restock the lenses of this dismantled assembly. Give its number or its system's serial."
        ),
        OrSerial(prefer=Status.DISMANTLED),
    ] = None,
    position: InPosition = None,
    unscrap: Annotated[
        bool, typer.Option("--unscrap", help="Allow a lens that was scrapped by mistake to come back.")
    ] = False,
    operator: Operator = None,
) -> None:
    """Make held lenses available again."""
    if bool(serials) == (assembly is not None) or (assembly is not None and (position or unscrap)):
        raise typer.BadParameter("give either serials, or --assembly N alone")
    if assembly is None:
        _mark(out, database, "restock", serials or [], position, sign(operator, reason), unscrap=unscrap)
        return
    with database.writing() as session:
        marked, others = restock_dismantled(session, assembly, signature=sign(operator, reason))
    _show_marked(out, marked)
    out.warn([f"Left as it is, since it has changed after the dismantling: {each}." for each in others])


@commands.add(example='scrap 007 --position L1 --reason "dropped"')
def scrap(
    out: Screen,
    database: Database,
    serials: Serials,
    reason: Reason,
    position: InPosition = None,
    operator: Operator = None,
) -> None:
    """Take lenses out of use for good. They stay on record."""
    _mark(out, database, "scrap", serials, position, sign(operator, reason))


def _mark(
    out: Screen,
    database: Database,
    action: str,
    serials: list[str],
    position: str | None,
    signature: Signature,
    unscrap: bool = False,
) -> None:
    try:
        with database.writing() as session:
            marked = mark_lenses(session, action, serials, position, signature=signature, unscrap=unscrap)
    except LensInUse as refusal:
        if action != "restock":
            refusal.hint = _how_to_swap(out, database, refusal, signature.reason or "", scrap=action == "scrap")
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
    if out.screenful and len(marked) > out.screenful:
        names = listed("{position} {serial}".format(**lens) for lens in marked)
        out.say(f"{len(marked):,} lenses are now {marked[0]['status']}: {names}.")
    else:
        for lens in marked:
            out.say("{position} {serial} is now {status}.".format(**lens))
    out.suggest("stock", marked[0]["position"])
