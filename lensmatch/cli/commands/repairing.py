"""`replace` and `adjust`."""

from collections.abc import Sequence
from typing import Annotated

import typer

from lensmatch.cli.options import (
    Accept,
    AssemblyNumber,
    Commands,
    Listing,
    Operator,
    comma_list,
    complete_position,
    sign,
)
from lensmatch.inventory.assemblies import adjusting, replacing
from lensmatch.planning.repair.adjusting import recommended
from lensmatch.planning.systems import System
from lensmatch.refusal import Refusal
from lensmatch.reports.assemblies.adjustments import (
    choices_json,
    repair_warnings,
    show_choices,
    show_steps,
    suggest_after_a_repair,
)
from lensmatch.reports.assemblies.listing import show_change
from lensmatch.reports.assemblies.spares import if_the_best_fails, ranking_json, show_ranking
from lensmatch.reports.screen import Screen
from lensmatch.storage.database import Database

commands = Commands()
ReasonToChange = Annotated[
    str | None, typer.Option(metavar="TEXT", help="The reason, for the log. It is needed to make the change.")
]
Keep = Annotated[str | None, typer.Option(metavar="L1,L2", help="Neither turn nor swap the lenses in these positions.")]
NewSettings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help="Give a compensator this setting from now on, as a change from its nominal. It can be repeated.",
    ),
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
    keep: Keep = None,
    settings: NewSettings = None,
    accept: Accept = None,
    operator: Operator = None,
) -> None:
    """Rank the spares for one lens of an assembly, and swap in the chosen one."""
    if spare is not None and reason is None:
        raise typer.BadParameter("a swap needs --reason")
    ranking = replacing.rank_spares(database, number, position, comma_list(keep), settings or [])
    before, latitude = ranking.assembly, ranking.latitude
    if turn:
        ranking = replacing.with_turning(ranking, spare)
    if spare is None:
        show_ranking(out, ranking)
        out.warn([*repair_warnings(before, ranking.options[:1], latitude), *if_the_best_fails(ranking)])
        spare = out.ask("Serial to swap in (Enter for none):") if out.interactive else None
        if not spare:
            out.json(lambda: ranking_json(out, ranking) | {"assemblies": []})
            out.warn(["Nothing was recorded, as --accept needs --with."] if accept else [])
            flags = _latitude_flags(keep, settings) + (["--turn"] if turn else [])
            if not ranking.options[0].passes and ranking.turning_is_untried:
                out.suggest("replace", number, position, "--turn", *flags)
            else:
                best = replacing.flags_for_best(ranking, reason or "...", scrap=scrap)
                out.suggest("replace", number, position, *best, *flags, to="To swap")
            return
        chosen = [each for each in ranking.options if each.lenses[ranking.slot].serial == spare]
        reason = reason or _ask_for_reason(out, chosen, accept)
    with database.writing() as session:
        option = replacing.option_with(session, ranking, spare)
        signature = sign(operator, reason)
        change = replacing.replace(session, ranking, option, signature=signature, accept=accept, scrap=scrap)
    show_steps(out, before, option, latitude)
    show_change(out, change, **(ranking_json(out, ranking) if out.as_json else {}))
    out.warn(list(repair_warnings(before, [option], latitude, recorded=True)))
    suggest_after_a_repair(out, before, option)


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
    keep: Keep = None,
    settings: NewSettings = None,
    reason: ReasonToChange = None,
    accept: Accept = None,
    operator: Operator = None,
) -> None:
    """Find the least work that brings an assembly within its limit: new settings, turning, or one other lens."""
    if option is not None and reason is None:
        raise typer.BadParameter("recording an option needs --reason")
    choices = adjusting.find_choices(database, number, option, comma_list(keep), settings or [])
    before, latitude, flags = choices.assembly, choices.latitude, _latitude_flags(keep, settings)
    if option is None:
        show_choices(out, choices)
        out.warn(list(repair_warnings(before, [each.system for each in choices.options], latitude)))
        answer = out.ask("Option to record (Enter for none):") if out.interactive and choices.options else None
        if not (answer and answer.isdecimal()):
            out.json(lambda: choices_json(choices) | {"assemblies": []})
            if accept:
                to_waive = out.command("waive", number, "--reason", accept)
                out.warn([f"Nothing was recorded, as --accept needs --option. To accept it as it stands: {to_waive}"])
            _suggest_an_option(out, choices, flags, reason)
            return
        option = int(answer)
        reason = reason or _ask_for_reason(out, [choices.numbered(option).system], accept)
    if code is not None and code != choices.numbered(option).code:
        message = f"Option {option} is no longer the one with the code {code}: the stock or the assembly has changed."
        raise Refusal(message, hint=f"For today's options: {out.command('adjust', number, *flags)}")
    with database.writing() as session:
        change = adjusting.adjust(session, choices, option, signature=sign(operator, reason), accept=accept)
    after = choices.numbered(option).system
    show_steps(out, before, after, latitude)
    show_change(out, change, **(choices_json(choices) if out.as_json else {}))
    out.warn(list(repair_warnings(before, [after], latitude, recorded=True)))
    suggest_after_a_repair(out, before, after)


def _ask_for_reason(out: Screen, chosen: Sequence[System], accept: str | None) -> str | None:
    """The reason for a change, which is not asked for if the change is sure to be refused."""
    return out.ask("Reason:") if accept or all(each.passes for each in chosen) else None


def _latitude_flags(keep: str | None, settings: Sequence[str] | None) -> list[str]:
    return [*(["--keep", keep] if keep else []), *(word for text in settings or [] for word in ("--set", text))]


def _suggest_an_option(out: Screen, choices: adjusting.Choices, latitude_flags: list[str], reason: str | None) -> None:
    assembly, passing = choices.assembly, recommended(choices.options)
    if assembly.now.passes and not choices.latitude.settings:
        out.say("The assembly is within its limit, so nothing needs to change.")
        out.suggest("show", assembly.id)
    elif passing:
        reason = reason or ("a given setting" if assembly.now.passes else "beyond its limit")
        flags = "--option", passing.number, "--code", passing.code, *latitude_flags, "--reason", reason
        out.say("Nothing is recorded yet.")
        out.suggest("adjust", assembly.id, *flags, to=f"To record option {passing.number}")
    elif choices.options:
        out.say("No option passes. Import more spares, or record one all the same with --option N --accept REASON.")
    if assembly.fails and not assembly.waived and not passing:
        out.suggest("waive", assembly.id, "--reason", "REASON", to="To accept it as it stands")
