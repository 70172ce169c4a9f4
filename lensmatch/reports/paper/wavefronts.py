"""A system's wavefront, from the Zernike terms among its outputs."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from scipy.special import eval_jacobi

from lensmatch.matching.result import Floats
from lensmatch.planning.systems import System
from lensmatch.zernike import term_of


@dataclass(frozen=True)
class Wavefront:
    """The departure from the target at one place."""

    place: str
    terms: dict[tuple[int, int], float]
    unit: str | None

    @property
    def rms(self) -> float:
        return math.hypot(*self.terms.values())


def worst_wavefront(system: System) -> Wavefront | None:
    """The wavefront at the place that decides the error, or else at the worst place that has Zernike terms."""
    criteria, formula = system.criteria, system.criteria.formula
    names, sums = list(criteria.outputs), system.expected(system.sums)
    deviations, departures = formula.deviations(sums), sums - formula.targets
    terms_at: dict[str, dict[tuple[int, int], int]] = defaultdict(dict)  # the index of each term among the outputs
    for index, name in enumerate(names):
        if term := term_of(name):
            terms_at[criteria.places[index]][term] = index
    if not terms_at:
        return None
    place = criteria.places[int(formula.deciding(deviations[None])[0])]
    if place not in terms_at:
        place = max(terms_at, key=lambda each: math.hypot(*deviations[list(terms_at[each].values())]))
    units = {criteria.outputs[names[index]] for index in terms_at[place].values()}
    if len(units) > 1:
        return None
    return Wavefront(place, {term: float(departures[index]) for term, index in terms_at[place].items()}, units.pop())


def zernike_sum(terms: dict[tuple[int, int], float], x: Floats, y: Floats) -> Floats:
    """Unit-RMS terms by (n, m), at points of the unit disc."""
    radius, azimuth = np.minimum(np.hypot(x, y), 1.0), np.arctan2(y, x)
    total = np.zeros_like(radius)
    for (n, m), value in terms.items():
        radial = radius ** abs(m) * eval_jacobi((n - abs(m)) // 2, 0, abs(m), 2 * radius**2 - 1)
        angular = np.cos(m * azimuth) if m >= 0 else np.sin(-m * azimuth)
        total += value * math.sqrt((2 if m else 1) * (n + 1)) * radial * angular
    return total
