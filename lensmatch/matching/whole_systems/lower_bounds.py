"""Proven lower bounds on the worst error, for any choice of lenses, angles and settings.

Take a direction u whose dual norm is 1, so that every system's error is at least u . deviation, and give each lens
its score: the least u . lens over its angles. Any j systems hold j different lenses of each position, so their mean
error is at least the offset's score, plus the least that the compensators can score, plus each position's mean of its
j lowest scores. One stock can be held to more: of the lenses it must give, the j highest score no less than the j
highest among as many of its lowest. j = `count` is the bound from the means, and j = 1 the bound from one bad lens.

A stock that serves k positions gives k times as many lenses. The directions are each output with either sign, and
mixtures that are found by ascent.
"""

import time
from collections.abc import Iterator

import numpy as np

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.directions import directions, scores_along
from lensmatch.matching.whole_systems.lattice import Lattice
from lensmatch.matching.whole_systems.terms import EPSILON, Term, Terms

_ANGLES_TRIED = 16  # beyond this, a lens is credited with any angle at all
_NUMBERS_AT_ONCE = 2**18
_SAME = 1e-9  # relative: a wider gap is never put down to rounding


def lower_bound(terms: Terms, count: int, seconds: float, lattice: Lattice | None = None) -> tuple[float, float]:
    """The best bound found in that time, less rounding; and the worst error that reaches it but for rounding."""
    deadline = time.monotonic() + seconds
    best = (0.0, 0.0)
    for found in _bounds(terms, count, lattice):
        best = max(best, found)
        if time.monotonic() > deadline:
            break
    bound, rounding = best
    if lattice:
        bound, rounding = max(best, lattice.next_error(bound))
    reached_at = (bound + min(2 * rounding, _SAME * bound)) * terms.unit
    return bound * terms.unit, max(reached_at, terms.error_rounding)  # an error within rounding of 0 is as good as 0


def _bounds(terms: Terms, count: int, lattice: Lattice | None) -> Iterator[tuple[float, float]]:
    """Bounds, each with the allowance for rounding that was taken off it."""
    outputs = len(terms.offset)
    rounding = terms.rounding + (count + outputs) * EPSILON * terms.reach
    width = max(_NUMBERS_AT_ONCE // sum(terms.sizes), 1)
    likeliest_first = np.argsort(-np.abs(terms.offset), kind="stable")

    def along_axes(columns: Rows) -> tuple[float, float]:
        scores = [_axis_scores(term, columns) for term in terms.positions]
        offsets, effects = terms.offset[columns], terms.effects[:, columns].T
        fixed = np.concatenate([offsets, -offsets]) + _least_travel(terms, np.concatenate([effects, -effects]))
        allowances = np.tile(rounding[columns], 2)
        bounds = fixed + _from_lenses(terms, scores, count) - allowances
        if lattice:
            bounds = lattice.next_deviations(columns, bounds)
        return float(bounds.max()), float(allowances[bounds.argmax()])

    def along_mixtures() -> Iterator[tuple[float, float]]:
        for direction in directions(terms, count) if outputs > 1 else ():
            scores = [scores_along(term, direction)[0][None] for term in terms.positions]
            fixed = terms.offset @ direction + _least_travel(terms, (terms.effects @ direction)[None])
            allowance = float(rounding @ np.abs(direction))
            yield float((fixed + _from_lenses(terms, scores, count))[0]) - allowance, allowance

    axes = (along_axes(likeliest_first[start : start + width]) for start in range(0, outputs, width))
    for bounds in (axes, along_mixtures()) if terms.by_output else (along_mixtures(), axes):
        yield from bounds


def _least_travel(terms: Terms, scores: Floats) -> Floats:
    """For each direction, the least that the settings can add, from the scores of their effects; less rounding."""
    ends = np.minimum(scores * terms.travels.low, scores * terms.travels.high)
    furthest = np.maximum(-terms.travels.low, terms.travels.high)
    rounding = (len(terms.offset) + len(furthest)) * EPSILON * (furthest @ np.abs(terms.effects).sum(axis=1))
    return ends.sum(axis=1) - rounding  # type: ignore[no-any-return]


def _from_lenses(terms: Terms, scores: list[Floats], count: int) -> Floats:
    """For each direction, the least that the lenses add to the worst system. `scores` are directions x lenses."""
    total, extra = np.zeros((2, len(scores[0]), count))
    for positions in terms.served:
        sharing = len(positions)
        lowest = np.sort(np.min([scores[position] for position in positions], axis=0))[:, : sharing * count]
        running = np.pad(np.cumsum(lowest, axis=1), [(0, 0), (1, 0)])
        systems = np.arange(1, count + 1)
        low = running[:, sharing * systems]
        high = np.cumsum(lowest[:, ::-1], axis=1)[:, :count] + running[:, (sharing - 1) * systems]
        if sharing > 1:  # where the positions score a lens differently, it may be better to take them one by one
            apart = sum(np.cumsum(np.sort(scores[position])[:, :count], axis=1) for position in positions)
            low = np.maximum(low, apart)
        total, extra = total + low / systems, np.maximum(extra, (high - low) / systems)
    return (total + extra).max(axis=1)  # type: ignore[no-any-return]


def _axis_scores(term: Term, columns: Rows) -> Floats:
    """Directions x lenses: along each of these outputs, then against each."""
    term = term.only(columns)
    if term.quarter is None or len(term.cos) <= _ANGLES_TRIED:
        least = most = term.parts()
        for turn in range(1, len(term.cos)):
            turned = term.parts(turns=turn)
            least, most = np.minimum(least, turned), np.maximum(most, turned)
    else:
        moving = (term.cos < 1).any(axis=0)
        still, swing = term.straight * ~moving, np.hypot(term.straight, term.quarter) * moving
        if term.matrix is not None:
            still, swing = still @ term.matrix, swing @ np.abs(term.matrix)
        least, most = still - swing, still + swing
    return np.concatenate([least.T, -most.T])
