"""The ways to put an assembly right, and what to change by hand for one of them."""

from lensmatch.inventory.assemblies.adjusting import Choices
from lensmatch.inventory.assemblies.records import AssemblyRecord
from lensmatch.names import listed
from lensmatch.planning.systems import System
from lensmatch.reports.figures import judged_in_words, system_json
from lensmatch.reports.screen import Screen
from lensmatch.reports.settings import values_to_set
from lensmatch.reports.wording import degrees
from lensmatch.storage.texts import Json

_TITLES = {"settings": "New settings only", "turn": "Turn lenses", "swap": "Swap one lens"}


def choices_json(choices: Choices) -> Json:
    before = choices.assembly
    options = [
        {
            "option": option.number,
            "code": option.code,
            "kind": option.kind,
            **system_json(option.system),
            "steps": steps_by_hand(before, option.system),
        }
        for option in choices.options
    ]
    return {"assembly": before.id, "now": system_json(choices.assembly.now), "options": options}


def show_choices(out: Screen, choices: Choices) -> None:
    before, now = choices.assembly, choices.assembly.now
    out.say(f"Assembly {before.id} now has {_result(now)}.", "bold")
    if before.test:
        out.say(f"The expected error adds what final test {listed(test.id for test in before.tests)} found.")
    for option in choices.options:
        out.say()
        out.say(
            f"{option.number}. {_TITLES[option.kind]} (code {option.code}): {_result(option.system)}",
            "bold" if option.system.passes else "red",
        )
        if easier := [
            each
            for each in choices.options[: option.number - 1]
            if each.system.deciding_error <= option.system.deciding_error
        ]:
            out.say(f"This is more work than option {easier[0].number}, and no better.", "dim", indent=3)
        for step in steps_by_hand(before, option.system) or ["Nothing would change."]:
            out.say(step, indent=3)
    out.say()
    if not choices.options:
        out.say("Nothing can be adjusted: the design has no compensators and no clocking, and there is no spare.")
    elif now.criteria.clocked:
        out.say(f"Angles: {now.criteria.angle_note}")


def steps_by_hand(before: AssemblyRecord, after: System) -> list[str]:
    criteria, steps = before.criteria, []
    for old, new, angle, turns in zip(before.lenses, after.lenses, after.angles, criteria.turns, strict=True):
        if old.id != new.id:
            mounted = f"{new.serial} at {degrees(angle)}" if turns else new.serial
            steps.append(f"{old.position}: take out {old.serial}, and put in {mounted}.")
        elif old.angle != angle:
            steps.append(f"{old.position}: turn {old.serial} from {degrees(old.angle)} to {degrees(angle)}.")
    earlier = values_to_set(criteria, before.settings)
    for name, value in values_to_set(criteria, after.named_settings).items():
        if value != earlier[name]:
            steps.append(f"Set {name} to {value}. It was {earlier[name]}.")
    return steps


def show_steps(out: Screen, before: AssemblyRecord, after: System) -> None:
    """Print what to change by hand, once a repair is on record."""
    for step in steps_by_hand(before, after):
        out.say(step, "bold")
    if after.criteria.clocked:
        out.say(f"Angles: {after.criteria.angle_note}")
    if before.test:
        out.say(
            "Then test the system again. The expected error assumes that what the last test found stays as it is,"
            " but an unknown error inside a lens turns with that lens, and leaves with it."
        )
        out.suggest("final-test", "FILE", "--assembly", before.id)
    elif before.status == "planned":
        out.say("A build sheet that was printed earlier is now out of date.")
        out.suggest("report", "--assembly", before.id, "--out", f"sheet-{before.id}.html", to="To print a new one")
        out.suggest("build", before.id)
    else:
        out.suggest("show", before.id)


def _result(system: System) -> str:
    error = judged_in_words(system.deciding_error, system.criteria)
    return f"an {'error' if system.expected_error is None else 'expected error'} of {error}"
