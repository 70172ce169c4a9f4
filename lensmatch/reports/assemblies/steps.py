"""The steps of a build or a rework, in the order of the work, for the sheets and for the prompts of `build`."""

from collections.abc import Mapping
from dataclasses import dataclass

from lensmatch.designs.criteria import Criteria
from lensmatch.inventory.assemblies.records import AssemblyRecord, Mounted
from lensmatch.inventory.assemblies.work import Work
from lensmatch.reports.settings import settings_to_change, values_to_set
from lensmatch.reports.wording import degrees
from lensmatch.storage.tables import Status


@dataclass(frozen=True)
class Step:
    text: str
    scan: Mounted | None = None  # the lens that is to be scanned with it
    compensator: str | None = None


def fitted_behind(criteria: Criteria) -> dict[str | None, list[str]]:
    """The compensators by the position after which they are set. Under None are those whose place is not known.

    A spacer goes in behind the first lens whose air it sets. Anything else needs all the lenses that it moves.
    """
    found: dict[str | None, list[str]] = {position: [] for position in (None, *criteria.positions)}
    for name, scale in criteria.compensators.items():
        moved = [position for position in criteria.positions if position in scale.moves]
        is_spacer = all(component == "air" for component in scale.moves.values())
        found[moved[0 if is_spacer else -1] if moved else None].append(name)
    return found


def settings_to_build(criteria: Criteria, settings: Mapping[str, float]) -> dict[str, str]:
    """Each setting as a build needs it. That of a tuned compensator is only where to start."""
    return {
        name: f"{value} to start with, then tune it" if criteria.compensators[name].tuned else value
        for name, value in values_to_set(criteria, settings).items()
    }


def steps_left(work: Work) -> list[Step]:
    return _build_steps(work) if work.assembly.status == Status.PLANNED else _rework_steps(work)


def _build_steps(work: Work) -> list[Step]:
    """What a build has still to do. A compensator whose place is not known comes first, before a lens can cover it."""
    assembly, criteria = work.assembly, work.assembly.criteria
    behind, values = fitted_behind(criteria), settings_to_build(criteria, assembly.settings)

    def setting(name: str) -> Step:
        was = f" Before the pause it was {_earlier_values(work, name)}." if name in work.earlier_settings else ""
        return Step(f"Set {name} to {values[name]}.{was}", compensator=name)

    steps = [setting(name) for name in behind[None]]
    for slot, (lens, turns) in enumerate(zip(assembly.lenses, criteria.turns, strict=True)):
        if lens.position in work.to_scan:
            text = f"{slot + 1} of {len(assembly.lenses)}. {lens.position}: lens {_at_angle(lens, turns)}"
            if lens.position in work.earlier_lenses:
                text += f". It has changed since its scan: {_lens_change(work, lens, turns)}"
            steps.append(Step(text, lens))
        neighbours = criteria.positions[slot : slot + 2]
        covered = len(neighbours) == 2 and set(neighbours) <= set(assembly.mounted)
        steps += [setting(name) for name in behind[lens.position] if not covered or name in work.earlier_settings]
    return steps


def _rework_steps(work: Work) -> list[Step]:
    """Only what changes, from the first lens to the last. Tuning comes at the end, since it needs the whole system."""
    assembly, criteria = work.assembly, work.assembly.criteria
    behind, steps = fitted_behind(criteria), []
    fixed = [name for name in work.earlier_settings if name not in work.to_tune]
    for lens, turns in zip(assembly.lenses, criteria.turns, strict=True):
        scan = lens if lens.position in work.to_scan else None
        if lens.position in work.earlier_lenses:
            steps.append(Step(f"{lens.position}: {_lens_change(work, lens, turns)}", scan))
        elif scan:
            steps.append(Step(f"{lens.position}: {lens.serial} was swapped in earlier, and stays as it is.", scan))
        steps += [_new_setting(work, name) for name in behind[lens.position] if name in fixed]
    steps += [_new_setting(work, name) for name in behind[None] if name in fixed]
    return steps + [_new_setting(work, name) for name in work.to_tune]


def _lens_change(work: Work, lens: Mounted, turns: bool) -> str:
    earlier = work.earlier_lenses[lens.position]
    if others := dict.fromkeys(serial for serial, _ in earlier if serial != lens.serial):
        unless = ", unless it is still there" if earlier[0][0] == lens.serial else ""
        return f"take out {' or '.join(others)}, and put in {_at_angle(lens, turns)}{unless}."
    angles = " or ".join(degrees(angle) for _, angle in earlier if angle != lens.angle)
    unless = ", unless it is still there" if earlier[0][1] == lens.angle else ""
    return f"turn {lens.serial} from {angles} to {degrees(lens.angle)}{unless}."


def _new_setting(work: Work, name: str) -> Step:
    criteria, settings = work.assembly.criteria, work.assembly.settings
    first, *later = work.earlier_settings.get(name, [settings[name]])
    if name in work.unrecorded:
        text = settings_to_change(criteria, settings | {name: first}, settings, [name]).get(name)
        if text and later:
            text += " That is the sum of several repairs: leave out any move that was already made."
        return Step(text or f"Tune {name} again.", compensator=name)
    text = f"Set {name} to {values_to_set(criteria, settings)[name]}{', and then tune it' * (name in work.to_tune)}."
    was = f" It was {_earlier_values(work, name)}." if name in work.earlier_settings else ""
    return Step(text + was, compensator=name)


def _earlier_values(work: Work, name: str) -> str:
    criteria, settings = work.assembly.criteria, work.assembly.settings
    return " or ".join(values_to_set(criteria, settings | {name: value})[name] for value in work.earlier_settings[name])


def _at_angle(lens: Mounted, turns: bool) -> str:
    return f"{lens.serial} at {degrees(lens.angle)}" if turns else lens.serial


def changes_since(old: AssemblyRecord, new: AssemblyRecord) -> list[str]:
    """A sentence for each lens, angle and setting in which two revisions differ."""
    changes = []
    for was, lens, turns in zip(old.lenses, new.lenses, new.criteria.turns, strict=True):
        if was.id != lens.id:
            changes.append(f"{lens.position} is now {_at_angle(lens, turns)}, not {_at_angle(was, turns)}.")
        elif was.angle != lens.angle:
            changes.append(f"{lens.position} {lens.serial} is now at {degrees(lens.angle)}, not {degrees(was.angle)}.")
    before = values_to_set(old.criteria, old.settings)
    for name, value in values_to_set(new.criteria, new.settings).items():
        if old.settings[name] != new.settings[name]:
            changes.append(f"{name} is now {value}, not {before[name]}.")
    return changes


def missing_scans(work: Work) -> str | None:
    """The sentence for a built system that holds a lens which nobody has scanned."""
    lenses = [f"{lens.position} {lens.serial}" for lens in work.assembly.lenses if lens.position in work.to_scan]
    return f"Swapped in after the build, and not scanned: {', '.join(lenses)}." if lenses else None
