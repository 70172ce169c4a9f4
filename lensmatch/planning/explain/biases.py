"""The biases that are significant, and what mending them or turning the lenses would do."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lensmatch.matching.result import Floats
from lensmatch.planning.explain.causes import Breakdown, Cause
from lensmatch.planning.explain.significance import critical_t

_MATTERS = 0.25  # of the largest cause that is not cancelled
_MOST = 5
_ROUNDS_OF_TURNING = 4


@dataclass(frozen=True)
class ClockingGain:
    """A bias in a pair of components that turn into each other, with both halves taken together."""

    partner: str
    unturned: float
    best: float  # at the best angle of its position


@dataclass(frozen=True)
class Bias:
    cause: Cause
    whole: float  # the cause's amount; for a pooled one, what all positions together miss the target by
    without: float  # the error of a system of average lenses, if this bias were mended
    clocking_gain: ClockingGain | None


def clear_biases(breakdown: Breakdown, causes: Sequence[Cause]) -> list[Bias]:
    """The largest few significant biases, both cancelled ones and others. A missed target comes only once."""
    least = _MATTERS * max((cause.size for cause in causes if not cause.cancelled), default=0.0)
    found: list[Bias] = []
    for cause in causes:
        if cause.size <= least:
            break
        enough = sum(each.cause.cancelled == cause.cancelled for each in found) == _MOST
        repeated = cause.pooled and any(each.cause.component == cause.component for each in found)
        if cause.kind == "bias" and not enough and not repeated and is_clear(breakdown, cause):
            found.append(_bias(breakdown, cause))
    return found


def is_clear(breakdown: Breakdown, cause: Cause) -> bool:
    """Whether a bias is significant in so many lenses, or else fails the limit and outweighs any spread."""
    column, factors = _parts(breakdown, cause)
    counts = {slot: len(breakdown.values[slot]) for slot in factors}
    standard_errors = [
        factor * breakdown.spreads[slot][column] / math.sqrt(counts[slot]) for slot, factor in factors.items()
    ]
    by_chance = critical_t(min(counts.values()) - 1, sum(breakdown.formula.widths)) * math.hypot(*standard_errors)
    if abs(_whole(breakdown, cause)) > by_chance:
        return True
    limit = breakdown.criteria.limit
    spreads = (
        float((own * unit.errors).max()) for own, unit in zip(breakdown.spreads, breakdown.per_unit, strict=True)
    )
    return limit is not None and cause.size > limit and cause.size > max(spreads)


def _parts(breakdown: Breakdown, cause: Cause) -> tuple[int, dict[int, float]]:
    """A bias's column, and the factor of each position that has a part in it."""
    criteria = breakdown.criteria
    column = list(criteria.components_of(cause.position)).index(cause.component)
    if cause.pooled:
        return column, dict(enumerate(breakdown.formula.sensitivities[:, column].tolist()))
    return column, {criteria.positions.index(cause.position): 1.0}


def _whole(breakdown: Breakdown, cause: Cause) -> float:
    column, factors = _parts(breakdown, cause)
    return sum(factor * float(breakdown.biases[slot][column]) for slot, factor in factors.items())


def _bias(breakdown: Breakdown, cause: Cause) -> Bias:
    column, slots = _parts(breakdown, cause)
    removed = sum(breakdown.effects(slot, _only(breakdown.biases[slot], [column])) for slot in slots)
    without = float(breakdown.free.leave((breakdown.average - removed)[None]).errors[0])
    gain = None if cause.pooled else _clocking_gain(breakdown, min(slots), column)
    return Bias(cause, _whole(breakdown, cause), without, gain)


def average_when_clocked(breakdown: Breakdown) -> float:
    """The error of a system of average lenses, at angles found by turning one position at a time."""
    free = breakdown.free
    changes = [
        free.rest(breakdown.effects(slot, _at_each_angle(breakdown, slot, mean) - mean))
        for slot, mean in enumerate(breakdown.means)
    ]
    left, chosen = free.rest(breakdown.average), [0] * len(changes)
    for _ in range(_ROUNDS_OF_TURNING):
        for slot, own in enumerate(changes):
            options = left - own[chosen[slot]] + own
            chosen[slot] = int(np.hypot.reduce(options, axis=1, initial=0.0).argmin())
            left = options[chosen[slot]]
    return float(free.leave(np.array([left, breakdown.average])).errors.min())


def _clocking_gain(breakdown: Breakdown, slot: int, column: int) -> ClockingGain | None:
    """What turning a position does to a bias, or None if no allowed angle changes it."""
    criteria, formula = breakdown.criteria, breakdown.formula
    # Without a sensitivity file, turning the others is as good as turning a fixed position.
    steps = formula.steps if formula.matrices is None else [formula.steps[slot]]
    for cosine, sine, order in zip(*formula.turning[slot], strict=True):
        if column in (cosine, sine) and any(order % each for each in steps):
            turned = _at_each_angle(breakdown, slot, breakdown.means[slot]) - formula.nominals[slot]
            errors = breakdown.free.leave(breakdown.effects(slot, _only(turned, [cosine, sine]))).errors
            partner = list(criteria.components_of(criteria.positions[slot]))[cosine + sine - column]
            return ClockingGain(partner, float(errors[0]), float(errors.min()))
    return None


def _at_each_angle(breakdown: Breakdown, slot: int, vector: Floats) -> Floats:
    angles = breakdown.formula.angles(slot)
    return breakdown.formula.turned(np.tile(vector, (len(angles), 1)), angles, slot)


def _only(vectors: Floats, columns: list[int]) -> Floats:
    kept = np.zeros_like(vectors)
    kept[..., columns] = vectors[..., columns]
    return kept
