"""Proven lower bounds on the worst error, for any choice of lenses and angles.

Take a direction u whose dual norm is 1, so that every system's error is at least u . deviation, and give each lens
its score: the least u . lens over its angles. Any j systems hold j different lenses of each position, so their mean
error is at least the offset's score plus each position's mean of its j lowest scores. One position can be held to
more: of the `count` lenses it must give, the j highest score no less than the j highest among its `count` lowest.
j = `count` is the bound from the means, and j = 1 the bound from a single bad lens.
"""

import time
from collections.abc import Iterator

import numpy as np

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.terms import EPSILON, Terms

_ANGLES_TRIED = 16  # beyond this, a lens is credited with any angle at all
_ASCENT_STEPS = 40
_BAD_LENSES = 16
_NUMBERS_AT_ONCE = 2**18
_SAME = 1e-9  # relative: a wider gap is never put down to rounding


def lower_bound(terms: Terms, count: int, seconds: float) -> tuple[float, float]:
    """The best bound found in that time, less rounding; and the worst error that reaches it but for rounding."""
    deadline = time.monotonic() + seconds
    best = (0.0, 0.0)
    for found in _bounds(terms, count):
        best = max(best, found)
        if time.monotonic() > deadline:
            break
    bound, rounding = best
    return bound * terms.unit, (bound + min(2 * rounding, _SAME * bound)) * terms.unit


def _bounds(terms: Terms, count: int) -> Iterator[tuple[float, float]]:
    components, positions = len(terms.offset), range(len(terms.sizes))
    rounding = terms.rounding + (count + components) * EPSILON * _reach(terms)
    width = max(_NUMBERS_AT_ONCE // sum(terms.sizes), 1)
    likeliest_first = np.argsort(-np.abs(terms.offset), kind="stable")
    for start in range(0, components, width):
        columns = likeliest_first[start : start + width]
        scores = [_axis_scores(terms, position, columns) for position in positions]
        offsets = terms.offset[columns]
        yield _strongest(scores, np.concatenate([offsets, -offsets]), np.tile(rounding[columns], 2), count)
    if components > 1:
        for direction in _directions(terms, count):
            scores = [_scores(terms, position, direction)[0][None] for position in positions]
            yield _strongest(scores, terms.offset[None] @ direction, rounding[None] @ np.abs(direction), count)


def _strongest(scores: list[Floats], offsets: Floats, rounding: Floats, count: int) -> tuple[float, float]:
    """`scores` holds directions x lenses for each position."""
    total, extra = offsets[:, None], np.zeros((len(offsets), count))
    for position_scores in scores:
        lowest = np.sort(position_scores)[:, :count]
        low = np.cumsum(lowest, axis=1) / np.arange(1, count + 1)
        high = np.cumsum(lowest[:, ::-1], axis=1) / np.arange(1, count + 1)
        total, extra = total + low, np.maximum(extra, high - low)
    bounds = (total + extra).max(axis=1) - rounding
    return float(bounds.max()), float(rounding[bounds.argmax()])


def _reach(terms: Terms) -> Floats:
    """For each component, a size that no partial sum exceeds."""
    reach: Floats = np.abs(terms.offset)
    for array in [*terms.straight, *terms.quarter.values()]:
        reach = reach + np.abs(array).max(axis=0)
    return reach


def _axis_scores(terms: Terms, position: int, columns: Rows) -> Floats:
    """Directions x lenses: along each of these components, then against each."""
    least = most = straight = terms.straight[position].T[columns]
    if position in terms.quarter:
        quarter = terms.quarter[position].T[columns]
        cos, sin = (table.T[columns] for table in terms.phases(terms.steps[position]))
        if terms.steps[position] > _ANGLES_TRIED:
            moving, amplitude = (cos < 1).any(axis=1, keepdims=True), np.hypot(straight, quarter)
            least, most = np.where(moving, -amplitude, straight), np.where(moving, amplitude, straight)
        else:
            for turn in range(1, terms.steps[position]):
                turned = cos[:, turn, None] * straight + sin[:, turn, None] * quarter
                least, most = np.minimum(least, turned), np.maximum(most, turned)
    return np.concatenate([least, -most])


def _scores(terms: Terms, position: int, direction: Floats) -> tuple[Floats, Rows]:
    """Each lens's score, and the turn that gives it."""
    cos, sin = terms.phases(terms.steps[position])
    scores = terms.straight[position] @ (cos * direction).T
    if position in terms.quarter:
        scores += terms.quarter[position] @ (sin * direction).T
    return scores.min(axis=1), scores.argmin(axis=1)


def _lowest_mean(terms: Terms, direction: Floats, count: int) -> Floats:
    """The mean deviation of the lenses and angles that score lowest."""
    mean = terms.offset
    for position, steps in enumerate(terms.steps):
        scores, turns = _scores(terms, position, direction)
        lenses = np.argsort(scores, kind="stable")[:count]
        chosen = terms.straight[position][lenses]
        if position in terms.quarter:
            cos, sin = terms.phases(steps)
            chosen = cos[turns[lenses]] * chosen + sin[turns[lenses]] * terms.quarter[position][lenses]
        mean = mean + chosen.mean(axis=0)
    return mean


def _directions(terms: Terms, count: int) -> Iterator[Floats]:
    """Mixtures of components. Any is valid, so how they are found needs no proof."""
    free = bool(terms.quarter) or max(terms.sizes) > count  # otherwise every plan has the same mean
    if terms.norm == "max":
        if free:
            yield from _mixtures(terms, count)
        return
    mean = terms.offset
    for step in range(_ASCENT_STEPS if free else 1):  # Frank-Wolfe, towards the shortest mean that can be had
        if not (length := np.linalg.norm(mean)):
            break
        yield mean / length
        mean = mean + 2 / (step + 2) * (_lowest_mean(terms, mean / length, count) - mean)
    forced = []  # of each position, the longest lens that spares cannot replace
    for straight in terms.straight:
        vectors = straight + terms.offset
        forced.append(vectors[np.argsort(terms.errors(vectors), kind="stable")[count - 1]])
    for vector in sorted(forced, key=lambda vector: -np.linalg.norm(vector))[:_BAD_LENSES]:
        if length := np.linalg.norm(vector):
            yield vector / length


def _mixtures(terms: Terms, count: int) -> Iterator[Floats]:
    """Mirror ascent: more weight goes to the components whose mean stays large."""
    signs = np.sign(terms.offset)
    pressure = np.abs(terms.offset)
    spread = float(np.max(_reach(terms) - pressure)) / 8
    if not signs.any() or spread < EPSILON:
        return
    logits = pressure / spread
    for step in range(_ASCENT_STEPS):
        weights = np.exp(logits - logits.max())
        direction = signs * weights / weights.sum()
        yield direction
        logits = logits + signs * _lowest_mean(terms, direction, count) / (spread * np.sqrt(step + 1))
