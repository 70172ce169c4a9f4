"""The few lenses that stand far from the rest of their stock, in a way that matters to the system."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lensmatch.matching.result import Floats
from lensmatch.planning.explain.causes import Breakdown, mean_and_spread
from lensmatch.planning.explain.significance import critical_t

_FEWEST_LENSES = 4
_FEW = 5  # at most one lens in so many is far out in one component; more are a second kind of lens
_MOST_FAR = 10  # in one component
_LEAST_SIGMAS = 6  # however large the stock, as real errors have longer tails than normal ones
_LEAST_SIGMAS_OVERALL = 8  # a size is never negative, so its upper tail is longer still
_TIMES_THE_USUAL = 2  # the least size of a lens that is far out only overall
_MATTERS = 0.25  # of the ordinary spread of its position, or of half a compensator's travel


@dataclass(frozen=True)
class FarLens:
    stock: str
    serial: str
    position: str  # where it does most harm, if its stock is shared
    component: str | None  # none if it is far out only in all components together
    value: float | None
    usual: float | None  # the median of the stock
    size: float  # the error that its departure from the median alone leaves


def find_far_lenses(breakdown: Breakdown, serials: Mapping[str, Sequence[str]]) -> list[FarLens]:
    """The lenses that stand far out, the most harmful first, and each once."""
    tries = sum(values.size for values in breakdown.values)
    found = [lens for slot in range(len(breakdown.values)) for lens in _in_position(breakdown, slot, serials, tries)]
    once: dict[tuple[str, str], FarLens] = {}
    for lens in sorted(found, key=lambda lens: -lens.size):
        once.setdefault((lens.stock, lens.serial), lens)
    return list(once.values())


def _in_position(
    breakdown: Breakdown, slot: int, serials: Mapping[str, Sequence[str]], tries: int
) -> Iterator[FarLens]:
    criteria, values, unit = breakdown.criteria, breakdown.values[slot], breakdown.per_unit[slot]
    if len(values) < _FEWEST_LENSES:
        return
    position = criteria.positions[slot]
    stock, components = criteria.stock_of[position], list(criteria.components_of(position))
    medians = np.median(values, axis=0)
    distances = np.abs(values - medians)
    far, spreads = _far_out(values, tries, _LEAST_SIGMAS)
    sizes, ordinary = distances * unit.errors, np.hypot.reduce(spreads * unit.errors, initial=0.0)
    travels = breakdown.formula.travels
    reach = np.where(travels.high > travels.low, (travels.high - travels.low) / 2, np.inf)
    takes_travel = distances * (np.abs(unit.settings) / reach).max(axis=1, initial=0.0) > _MATTERS
    # Where all others are equal, the odd one may differ by just one step of the instrument. Only its size can tell.
    far &= (sizes > np.where(spreads > 0, _MATTERS, _LEAST_SIGMAS) * ordinary) | takes_travel
    for row in np.flatnonzero(far.any(axis=1)).tolist():
        column = int(np.where(far[row], sizes[row], -1.0).argmax())
        value, usual, size = float(values[row, column]), float(medians[column]), float(sizes[row, column])
        yield FarLens(stock, serials[stock][row], position, components[column], value, usual, size)

    overall = np.hypot.reduce(sizes, axis=1, initial=0.0)
    all_round = _far_out(overall[:, None], tries, _LEAST_SIGMAS_OVERALL)[0][:, 0]
    all_round &= overall > _TIMES_THE_USUAL * max(ordinary, np.median(overall))
    for row in np.flatnonzero(all_round & ~far.any(axis=1)).tolist():
        size = float(breakdown.free.leave(breakdown.effects(slot, values[[row]] - medians)).errors[0])
        yield FarLens(stock, serials[stock][row], position, None, None, None, size)


def _far_out(values: Floats, tries: int, least_sigmas: float) -> tuple[NDArray[np.bool_], Floats]:
    """Which values are far out in their column, and the spread of the others.

    Each of the farthest values is compared with only those nearer to the median, so that two cannot hide each other.
    """
    count = len(values)
    order = np.argsort(np.abs(values - np.median(values, axis=0)), axis=0, kind="stable")
    ordered = np.take_along_axis(values, order, axis=0)
    ordinary, spreads = np.full(values.shape[1], count), mean_and_spread(values)[1]
    for kept in range(count - 1, count - 1 - min(max(count // _FEW, 1), _MOST_FAR), -1):
        mean, spread = mean_and_spread(ordered[:kept])
        sigmas = max(least_sigmas, critical_t(kept - 1, tries) * np.sqrt(1 + 1 / kept))
        is_far = np.abs(ordered[kept] - mean) > sigmas * spread
        ordinary[is_far], spreads[is_far] = kept, spread[is_far]
    return np.argsort(order, axis=0) >= ordinary, spreads
