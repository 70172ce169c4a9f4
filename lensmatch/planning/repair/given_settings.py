"""Settings that somebody gives by name, as `--set spacer=4`."""

import math
import re
from collections.abc import Mapping, Sequence

import numpy as np

from lensmatch import units
from lensmatch.designs.criteria import Criteria
from lensmatch.names import folded, shell_word
from lensmatch.planning.systems import System, judged_system
from lensmatch.refusal import Refusal, UnknownName

_NUMBER_AND_UNIT = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*([^\d\s.,].*)?")


def given_settings(criteria: Criteria, texts: Sequence[str]) -> dict[str, float]:
    """By compensator, the change from its nominal. It must lie within the travel, but may lie off the steps."""
    spellings, settings = {folded(name): name for name in criteria.compensators}, {}
    for text in texts:
        typed, _, value = (part.strip() for part in text.rpartition("="))
        if not typed or not (number := _NUMBER_AND_UNIT.fullmatch(value.replace("−", "-"))):
            hint = "Write it like --set spacer=-1.5, with a decimal point. The value is a change from the nominal."
            raise Refusal(f"--set {text} does not name a compensator and its setting.", hint=hint)
        name = typed if typed in criteria.compensators else spellings.get(folded(typed))
        if name is None:
            message = f"The design has no compensator {typed}."
            raise UnknownName(message, typed, criteria.compensators, otherwise="It has none at all.")
        if name in settings:
            raise Refusal(f"--set gives {name} twice.", hint="Leave one out.")
        settings[name] = _in_its_unit(criteria, name, float(number[1]), number[2]) + 0.0
        _check_travel(criteria, name, settings[name])
    return settings


def with_settings(system: System, settings: Mapping[str, float]) -> System:
    """The system with these settings in place of its own."""
    values = list((system.named_settings | dict(settings)).values())
    return judged_system(system.criteria, system.lenses, system.vectors, system.angles, values, system.offset)


def _in_its_unit(criteria: Criteria, name: str, value: float, given: str | None) -> float:
    unit = criteria.compensators[name].unit
    if given is None:
        return value
    if not (unit and units.convertible(given, unit)):
        own = f"is set in {unit}" if unit else "has no unit"
        raise Refusal(f"{name} {own}, so it cannot be set in {given}.", hint="Give the number alone.")
    return float(units.convert(np.array(value), given, unit))


def _check_travel(criteria: Criteria, name: str, value: float) -> None:
    scale = criteria.compensators[name]
    low, high = criteria.formula.compensators[list(criteria.compensators).index(name)].travel
    if math.isfinite(value) and low <= value <= high:
        return
    hint, change = "The value is a change from the nominal.", round(value - scale.nominal, 9)
    if low <= change <= high:
        hint += f" If {value:.12g} is the whole size, type --set {shell_word(f'{name}={change:+.12g}')}"
    travel = f"{low:+g} to {high:+g} {scale.unit or ''}".strip()
    raise Refusal(f"{value:+.12g} lies beyond the travel of {name}, which is {travel}.", hint=hint)
