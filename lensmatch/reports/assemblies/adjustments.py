"""The ways to put an assembly right, and what to change by hand for one of them."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict

from lensmatch.inventory.assemblies.adjusting import Choices
from lensmatch.inventory.assemblies.views import LoadedAssembly
from lensmatch.names import counted, listed, shell_word
from lensmatch.planning.as_built.after_tests import outlooks_as_known
from lensmatch.planning.repair.latitude import Latitude
from lensmatch.planning.systems import System
from lensmatch.reports.figures import judged_in_words, system_json
from lensmatch.reports.plans.chances import outlook_columns
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.settings import settings_to_change, values_to_set
from lensmatch.reports.wording import aligned_errors, degrees, with_unit
from lensmatch.storage.tables import Status
from lensmatch.storage.texts import Json

_TITLES = {"settings": "New settings only", "turn": "Turn lenses", "swap": "Swap one lens"}


def choices_json(choices: Choices) -> Json:
    before = choices.assembly
    (now,) = outlooks_as_known([before.now])
    options = [
        {
            "option": option.number,
            "code": option.code,
            "kind": option.kind,
            **system_json(option.system),
            **asdict(option.outlook),
            "steps": steps_by_hand(before, option.system, choices.latitude),
        }
        for option in choices.options
    ]
    return {"assembly": before.id, "now": system_json(before.now) | asdict(now), "options": options}


def show_choices(out: Screen, choices: Choices) -> None:
    """Print each option's steps, and then the options side by side, so that the answer stays on the screen."""
    before, now, options = choices.assembly, choices.assembly.now, choices.options
    if out.as_json:
        return
    for option in options:
        out.say(f"{option.number}. {_TITLES[option.kind]} (code {option.code}): {_result(option.system)}", "bold")
        if easier := [
            each for each in options[: option.number - 1] if each.system.deciding_error <= option.system.deciding_error
        ]:
            out.say(f"This is more work than option {easier[0].number}, and no better.", "dim", indent=3)
        for step in steps_by_hand(before, option.system, choices.latitude) or ["Nothing would change."]:
            out.say(step, indent=3)
        out.say()
    if options and now.criteria.clocked:
        out.say(f"Angles: {now.criteria.angle_note}")
    out.say(f"Assembly {before.id} now has {_result(now)}.", "bold")
    if before.tests:
        tests, tell = ("test", "that tells") if len(before.tests) == 1 else ("tests", "they tell")
        learned = f", and what {tell} of each lens" if now.learns else ""
        out.say(f"It goes by final {tests} {listed(test.id for test in before.tests)}{learned}.")
    if not options:
        out.say("Nothing can be adjusted: there is no compensator, no lens that may be turned, and no spare.")
        return
    systems = [option.system for option in options]
    heading = with_unit("Expected" if before.tests else "Error", now.criteria.unit)
    columns = [
        Column("Option", [option.number for option in options], True),
        Column("Work", [_work(before, each, choices.latitude) for each in systems]),
        Column(heading, aligned_errors([each.deciding_error for each in systems], now.criteria), True),
        *outlook_columns([option.outlook for option in options], now.criteria, tested=bool(before.tests)),
        Column("", ["" if each.passes else "fails" for each in systems]),
    ]
    out.table(columns[:1], columns[1:], ["" if each.passes else "red" for each in systems])


def repair_warnings(
    before: LoadedAssembly, options: Sequence[System], latitude: Latitude, *, recorded: bool = False
) -> Iterator[str]:
    """What these repairs take for granted. Once one is `recorded`, it is too late for other flags."""
    estimate, learns = before.now.estimate, before.now.learns
    if estimate and estimate.unknowns.stated and not learns:
        yield (
            "No tested output has a [test_uncertainty] in the design, so the tests tell nothing of single lenses."
            " What they found is taken to stay as it is when a lens is turned or swapped."
        )
    if before.tests and not learns and (unknown := [name for name in latitude.settings if name in before.unrecorded]):
        yield (
            f"Nobody recorded where {listed(unknown)} stood in the test, so the expected error counts from the setting"
            " on record. Test the system again, with --set."
        )
    changed = [
        name
        for name in _buried(before, latitude)
        if any(each.named_settings[name] != before.settings[name] for each in options)
    ]
    if changed and recorded:
        yield f"The new setting of {listed(changed)} means taking kept lenses out. Put them back at their angles."
    elif changed:
        flags = " ".join(f"--set {shell_word(f'{name}={before.settings[name]:+.12g}')}" for name in changed)
        yield f"A new setting of {listed(changed)} means taking kept lenses out. To prevent that, add {flags}"


def _buried(assembly: LoadedAssembly, latitude: Latitude) -> list[str]:
    """The spacers that lie between two kept lenses, and have no given setting."""
    criteria = assembly.criteria
    covered = {criteria.positions[slot] for slot in latitude.kept if slot + 1 in latitude.kept}
    return [
        name
        for name, scale in criteria.compensators.items()
        if not scale.tuned and name not in latitude.settings and any(scale.moves.get(each) == "air" for each in covered)
    ]


def steps_by_hand(before: LoadedAssembly, after: System, latitude: Latitude) -> list[str]:
    criteria, steps = before.criteria, []
    for old, new, angle, turns in zip(before.lenses, after.lenses, after.angles, criteria.turns, strict=True):
        if old.id != new.id:
            mounted = f"{new.serial} at {degrees(angle)}" if turns else new.serial
            steps.append(f"{old.position}: take out {old.serial}, and put in {mounted}.")
        elif old.angle != angle:
            steps.append(f"{old.position}: turn {old.serial} from {degrees(old.angle)} to {degrees(angle)}.")
    return [*steps, *_new_settings(before, after, latitude)]


def turned_lenses(before: LoadedAssembly, after: System) -> int:
    lenses = zip(before.lenses, after.lenses, after.angles, strict=True)
    return sum(old.id == new.id and old.angle != angle for old, new, angle in lenses)


def show_steps(out: Screen, before: LoadedAssembly, after: System, latitude: Latitude) -> None:
    """Print what to change by hand, once a repair is on record."""
    for step in steps_by_hand(before, after, latitude):
        out.say(step, "bold")
    if after.criteria.clocked:
        out.say(f"Angles: {after.criteria.angle_note}")


def suggest_after_a_repair(out: Screen, before: LoadedAssembly, after: System) -> None:
    built, number = before.status == Status.BUILT, before.id
    if before.tests:
        doubt = "" if after.learns else " An error that is hidden in a lens moves with it."
        out.say(f"Do the work, and then test the system again.{doubt}")
    elif not built:
        out.say("A build sheet that was printed earlier is now out of date.")
    sheet, to = ("rework", "For the rework sheet") if built else ("sheet", "To print a new one")
    out.suggest("report", "--assembly", number, "--out", f"{sheet}-{number}.html", to=to)
    if not built:
        out.suggest("build", number)
    elif [lens.id for lens in before.lenses] != [lens.id for lens in after.lenses]:
        out.suggest("build", number, to="To scan the new lens")
    if built:
        out.suggest("final-test", "FILE", "--assembly", number, to="Then")


def _new_settings(before: LoadedAssembly, after: System, latitude: Latitude) -> list[str]:
    unrecorded = before.unrecorded - latitude.settings.keys()
    steps = settings_to_change(before.criteria, before.settings, after.named_settings, unrecorded)
    values = values_to_set(before.criteria, after.named_settings)
    steps |= {name: f"Set {name} to {values[name]}." for name in latitude.settings if name in before.unrecorded}
    return list(steps.values())


def _work(before: LoadedAssembly, after: System, latitude: Latitude) -> str:
    swapped = [f"swap {old.position}" for old, new in zip(before.lenses, after.lenses, strict=True) if old.id != new.id]
    counts = (turned_lenses(before, after), "turn"), (len(_new_settings(before, after, latitude)), "setting")
    return ", ".join([*swapped, *(counted(*each) for each in counts if each[0])]) or "none"


def _result(system: System) -> str:
    error = judged_in_words(system.deciding_error, system.criteria)
    return f"an {'error' if system.expected_error is None else 'expected error'} of {error}"
