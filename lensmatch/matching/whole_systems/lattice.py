"""Where measurements are whole numbers, or have few decimals, a sum can take only certain values.

A bound that falls between two of them can be raised to the next.
"""

import math

import numpy as np

from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.terms import EPSILON, Terms

_MOST_DECIMALS = 6
_MOST_NUMBERS = 2_000_000
_MOST_STEPS = 1e9  # from 0 to the largest sum; a finer lattice gains nothing
_OFF_STEP = 4 * EPSILON  # relative: how far a number may lie from its step


class Lattice:
    """Each output's deviation is its origin plus a whole number of its steps, in the units of the terms."""

    def __init__(self, terms: Terms, origins: Floats, steps: Floats) -> None:
        self._terms, self._origins, self._steps = terms, origins, steps
        self._rounding = 2 * terms.rounding

    def next_deviations(self, columns: Rows, bounds: Floats) -> Floats:
        """Bounds along these outputs and then against them, raised to the next value that each can take."""
        origins = np.concatenate([self._origins[columns], -self._origins[columns]])
        steps, rounding = np.tile(self._steps[columns], 2), np.tile(self._rounding[columns], 2)
        return np.maximum(bounds, _next(bounds - rounding, origins, steps) - rounding / 2)

    def next_error(self, bound: float) -> tuple[float, float]:
        """The least error that a system can have at or above a bound, less rounding; and that rounding."""
        rounding = float(self._terms.errors(self._rounding))
        origins, steps, low = self._origins, self._steps, max(bound - rounding, 0.0)
        least = float(self._terms.errors(np.minimum(_next(0.0, origins, steps), _next(0.0, -origins, steps))))
        if self._terms.by_output:
            least = max(least, float(np.minimum(_next(low, origins, steps), _next(low, -origins, steps)).min()))
        elif (steps == steps[0]).all() and not (origins % steps).any():  # sums of squares are then whole as well
            least = max(least, math.sqrt(math.ceil((low / steps[0]) ** 2)) * float(steps[0]))
        return least - rounding / 2, rounding


def lattice_of(problem: Problem, terms: Terms) -> Lattice | None:
    """The lattice of a problem, or None unless every lens at every angle adds numbers of few decimals."""
    formula = problem.formula
    if formula.compensators or np.dot(terms.sizes, terms.steps) * formula.outputs > _MOST_NUMBERS:
        return None
    if _decimal_scale(formula.contribution(0, problem.stocks[0][:1])) is None:
        return None
    parts = [
        np.concatenate([formula.contribution(position, stock, angle) for angle in formula.angles(position)])
        for position, stock in enumerate(problem.stocks)
    ]
    scale = _decimal_scale(np.concatenate(parts))
    if scale is None:
        return None
    wholes = [np.rint(each * scale).astype(np.int64) for each in parts]
    divisors = np.gcd.reduce(np.concatenate([each - each[0] for each in wholes]), axis=0)
    divisors[divisors == 0] = max(divisors.max(), 1)  # an output that never changes lies on any lattice
    first_sums = np.sum([each[0] for each in wholes], axis=0) / scale + formula.output_nominals
    return Lattice(
        terms, formula.deviations(first_sums) / terms.unit, divisors / scale / formula.tolerances / terms.unit
    )


def _decimal_scale(numbers: Floats) -> int | None:
    """The least power of ten that makes all these numbers whole."""
    for decimals in range(_MOST_DECIMALS + 1):
        scaled = numbers * 10**decimals
        if np.abs(scaled).max() > _MOST_STEPS:
            return None
        if (np.abs(scaled - np.rint(scaled)) <= _OFF_STEP * np.abs(scaled)).all():
            return int(10**decimals)
    return None


def _next(values: Floats | float, origins: Floats, steps: Floats) -> Floats:
    return origins + np.ceil((values - origins) / steps) * steps
