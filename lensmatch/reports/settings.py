"""Compensators' settings, as tables show them and as they are set at the bench."""

import math
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal

from lensmatch.designs.criteria import Criteria
from lensmatch.matching.compensator import Compensator
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.wording import with_unit
from lensmatch.storage.texts import Json

_PARTS_OF_THE_TRAVEL = 5_000  # a setting with no steps is shown at least this finely


def compensators_json(criteria: Criteria) -> Json:
    both = zip(criteria.compensators.items(), criteria.formula.compensators, strict=True)
    return {
        name: {"unit": scale.unit, "nominal": scale.nominal, "travel": list(each.travel), "step": each.step}
        for (name, scale), each in both
    }


def setting_columns(criteria: Criteria, rows: Sequence[Sequence[float]]) -> list[Column]:
    """A column for each compensator, from the settings of several assemblies."""
    columns = []
    for index, (name, scale) in enumerate(criteria.compensators.items()):
        decimals = _decimals_for(criteria.formula.compensators[index], [row[index] for row in rows])
        columns.append(Column(with_unit(name, scale.unit), [f"{row[index]:+z.{decimals}f}" for row in rows], True))
    return columns


def values_to_set(criteria: Criteria, settings: Mapping[str, float]) -> dict[str, str]:
    """Each setting as the bench needs it, such as '3,200 µm (+25)' for a nominal of 3,175 µm."""
    at_end, values = criteria.at_end_of_travel(list(settings.values())), {}
    for (name, scale), compensator in zip(criteria.compensators.items(), criteria.formula.compensators, strict=True):
        decimals, unit = _decimals_for(compensator, [settings[name]]), f" {scale.unit}" if scale.unit else ""
        change = f"{settings[name]:+z,.{decimals}f}"
        whole = f"{scale.nominal + round(settings[name], decimals):z,.{max(decimals, _decimals_of(scale.nominal))}f}"
        remark = change if round(settings[name], decimals) else "its nominal"
        values[name] = f"{whole}{unit} ({remark})" if scale.nominal else f"{change}{unit} from its nominal"
        if name in at_end:
            values[name] += ", at the end of its travel"
    return values


def settings_to_change(
    criteria: Criteria, before: Mapping[str, float], after: Mapping[str, float], unrecorded: Collection[str]
) -> dict[str, str]:
    """By compensator, what to do with it. One whose real setting is `unrecorded` gets a move from where it stands."""
    old, new, steps = values_to_set(criteria, before), values_to_set(criteria, after), {}
    for (name, scale), compensator in zip(criteria.compensators.items(), criteria.formula.compensators, strict=True):
        move, decimals = after[name] - before[name], _decimals(compensator)
        if name in unrecorded and round(move, decimals):
            size = f"{move:+,.{decimals}f} {scale.unit or ''}".strip()
            steps[name] = f"Move {name} by {size} from where it stands, and then tune it."
        elif name not in unrecorded and new[name] != old[name]:
            steps[name] = f"Set {name} to {new[name]}{', and then tune it' * scale.tuned}. It was {old[name]}."
    return steps


def settings_in_words(criteria: Criteria, settings: Mapping[str, float]) -> str:
    return "; ".join(f"{name} {value}" for name, value in values_to_set(criteria, settings).items())


def show_legend(out: Screen, criteria: Criteria, rows: Sequence[Sequence[float]]) -> None:
    """What stands under a table of angles and settings."""
    if criteria.clocked:
        out.say(f"Angles: {criteria.angle_note}")
    if criteria.compensators:
        out.say("Each setting is a change from its compensator's nominal.")
    if at_end := Counter(name for settings in rows for name in criteria.at_end_of_travel(settings)):
        out.say(
            f"At the end of its travel: {', '.join(f'{name} in {n} of {len(rows)}' for name, n in at_end.items())}."
        )


def _decimals_for(compensator: Compensator, settings: Sequence[float]) -> int:
    """The decimals of its steps, or more where --set gave a setting that lies between them."""
    return max([_decimals(compensator), *(map(_decimals_of, settings) if compensator.step else ())])


def _decimals(compensator: Compensator) -> int:
    low, high = compensator.travel
    if compensator.step or low == high:
        return _decimals_of(compensator.step or low)
    return max(0, math.ceil(math.log10(_PARTS_OF_THE_TRAVEL / (high - low))))


def _decimals_of(number: float) -> int:
    return max(0, -int(Decimal(f"{number:.12g}").normalize().as_tuple().exponent))
