"""`replace` and `adjust`."""

from typing import Annotated

import typer

from lensmatch.cli.options import (
    Accept,
    AssemblyNumber,
    Commands,
    Listing,
    Operator,
    complete_position,
    sign,
)
from lensmatch.inventory.assemblies import adjusting, replacing
from lensmatch.refusal import Refusal
from lensmatch.reports.assemblies.adjustments import choices_json, show_choices, show_steps
from lensmatch.reports.assemblies.listing import show_change
from lensmatch.reports.assemblies.spares import if_the_best_fails, ranking_json, show_ranking
from lensmatch.reports.screen import Screen
from lensmatch.storage.database import Database

commands = Commands()
ReasonToChange = Annotated[
    str | None, typer.Option(metavar="TEXT", help="The reason, for the log. It is needed to make the change.")
]


@commands.add(example='replace 41 L2 --with 020 --reason "scratched"')
def replace(
    out: Listing,
    database: Database,
    number: AssemblyNumber,
    position: Annotated[
        str,
        typer.Argument(
            metavar="POSITION", help="The position of the lens to take out.", autocompletion=complete_position
        ),
    ],
    spare: Annotated[
        str | None,
        typer.Option("--with", metavar="SERIAL", help="The spare to put in. Leave this out to see the spares ranked."),
    ] = None,
    reason: ReasonToChange = None,
    scrap: Annotated[bool, typer.Option("--scrap", help="Scrap the old lens instead of putting it on hold.")] = False,
    turn: Annotated[
        bool, typer.Option("--turn", help="Turn the other lenses again, where that lowers the error.")
    ] = False,
    accept: Accept = None,
    operator: Operator = None,
) -> None:
    """Rank the spares for one lens of an assembly, and swap in the chosen one."""
    if spare is not None and reason is None:
        raise typer.BadParameter("a swap needs --reason")
    ranking = replacing.rank_spares(database, number, position)
    if turn:
        ranking = replacing.with_turning(ranking, spare)
    if spare is None:
        show_ranking(out, ranking)
        spare = out.ask("Serial to swap in (Enter for none):") if out.interactive else None
        if not spare:
            out.json(lambda: ranking_json(ranking) | {"assemblies": []})
            flags = replacing.flags_for_best(ranking, reason or "...", scrap=scrap) + (["--turn"] if turn else [])
            out.warn(if_the_best_fails(ranking))
            out.suggest("replace", number, position, *flags, to="To swap")
            return
        reason = reason or out.ask("Reason:")
    with database.writing() as session:
        option = replacing.option_with(session, ranking, spare)
        signature = sign(operator, reason)
        change = replacing.replace(session, ranking, option, signature=signature, accept=accept, scrap=scrap)
    show_change(out, change, **ranking_json(ranking))
    show_steps(out, ranking.assembly, option)


@commands.add(example='adjust 41 --option 1 --reason "failed the final test"')
def adjust(
    out: Screen,
    database: Database,
    number: AssemblyNumber,
    option: Annotated[
        int | None, typer.Option(metavar="N", help="Record this option. Leave this out to see the options.")
    ] = None,
    code: Annotated[
        str | None,
        typer.Option("--code", metavar="CODE", help="Record the option only if it still has this code from the list."),
    ] = None,
    reason: ReasonToChange = None,
    accept: Accept = None,
    operator: Operator = None,
) -> None:
    """Find the least work that brings an assembly within its limit: new settings, turning, or one other lens."""
    if option is not None and reason is None:
        raise typer.BadParameter("recording an option needs --reason")
    choices = adjusting.find_choices(database, number, option)
    if option is None:
        show_choices(out, choices)
        answer = out.ask("Option to record (Enter for none):") if out.interactive and choices.options else None
        if not (answer and answer.isdecimal()):
            out.json(lambda: choices_json(choices) | {"assemblies": []})
            if accept:
                to_waive = out.command("waive", number, "--reason", accept)
                out.warn([f"Nothing was recorded, as --accept needs --option. To accept it as it stands: {to_waive}"])
            _suggest_an_option(out, choices)
            return
        option, reason = int(answer), reason or out.ask("Reason:")
    if code is not None and code != choices.numbered(option).code:
        message = f"Option {option} is no longer the one with the code {code}: the stock or the assembly has changed."
        raise Refusal(message, hint=f"For today's options: {out.command('adjust', number)}")
    with database.writing() as session:
        change = adjusting.adjust(session, choices, option, signature=sign(operator, reason), accept=accept)
    show_change(out, change, **choices_json(choices))
    show_steps(out, choices.assembly, choices.numbered(option).system)


def _suggest_an_option(out: Screen, choices: adjusting.Choices) -> None:
    passing = [option for option in choices.options if option.system.passes]
    if choices.assembly.now.passes:
        out.say("The assembly is within its limit, so nothing needs to change.")
    elif passing:
        flags = "--option", passing[0].number, "--code", passing[0].code, "--reason", "beyond its limit"
        out.suggest("adjust", choices.assembly.id, *flags, to="To record the least work")
    elif choices.options:
        out.say("No option passes. Import more spares, or record one all the same with --option N --accept REASON.")
    if choices.assembly.fails and not choices.assembly.waived and not passing:
        out.suggest("waive", choices.assembly.id, "--reason", "REASON", to="To accept it as it stands")
