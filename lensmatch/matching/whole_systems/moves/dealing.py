"""Deal out the lenses of a few positions anew, at the least total penalty."""

import math
from bisect import bisect
from itertools import accumulate

import numpy as np
from scipy.optimize import linear_sum_assignment

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.moves.lifting import Lift, some_systems
from lensmatch.matching.whole_systems.moves.move import Move
from lensmatch.matching.whole_systems.penalty import BARRED, Penalty
from lensmatch.matching.whole_systems.screening import Coordinates, least

_MOST_SYSTEMS = 150  # an assignment takes cubic time
_MOST_SPARES = 200
_PRICED_BUNDLES = 8  # for each system, where compensators make prices dear to work out
_LARGEST_KIND = 3  # bundles of one lens, of two, or of more
_LEARNING = 0.03  # the weight of the latest move in the payoff of its kind
_LEAST_ODDS = 0.02
_LEAST_HEAT, _MOST_HEAT = 0.005, 100.0
_PACE = (0.5, 0.2)  # how often the worst system should change in a round of the positions, at the start and the end
_TIE = 1e-12


class Dealing(Move):
    def __init__(self, penalty: Penalty, rng: np.random.Generator) -> None:
        super().__init__(penalty, rng)
        self._position = 0
        self._payoffs = [1.0] * min(len(self.arrangement.lenses) // 2, _LARGEST_KIND)

    def make(self, stage: float) -> bool:
        kind, positions = self._positions()
        systems = some_systems(self.arrangement.errors, _MOST_SYSTEMS, self.rng)
        lift = Lift(self.arrangement, positions, systems, _MOST_SPARES, self.rng)
        blocks = [self.penalty.costs(lift.systems[rows], lift.rest[rows], added) for rows, added in lift.blocks()]
        costs = blocks[0] if len(blocks) == 1 else np.concatenate(blocks)
        if self.space.settings:
            costs = self._with_settings(lift, costs)
        self._disturb(costs, lift.systems)
        rows, bundles = linear_sum_assignment(costs[:, 0] if lift.turn_count == 1 else costs.min(axis=1))
        turns = costs[rows, :, bundles].argmin(axis=1)
        changed = np.flatnonzero((bundles != rows) | (turns != 0))
        if len(changed):
            turns, bundles = turns[changed], bundles[changed]
            lift.deal(changed, turns, bundles, lift.points(changed, turns, bundles))
        self._payoffs[kind] += _LEARNING * (len(changed) / len(rows) - self._payoffs[kind])
        return len(changed) > 0

    def _positions(self) -> tuple[int, Rows]:
        """Draw positions to deal, most often those whose bundles have lately changed the most systems."""
        positions = len(self.arrangement.lenses)
        odds = [(payoff + _TIE) ** 2 for payoff in self._payoffs]
        odds = [chance + _LEAST_ODDS * sum(odds) for chance in odds]
        kind = bisect(list(accumulate(odds[:-1])), self.rng.random() * sum(odds))
        if kind == 0:
            self._position = (self._position + 1) % positions
            return kind, np.array([self._position])
        size = 2 if kind == 1 else self.rng.integers(3, positions // 2, endpoint=True)
        return kind, self.rng.permutation(positions)[:size]

    def _with_settings(self, lift: Lift, unlimited: Coordinates) -> Floats:
        """Each system's most promising bundles, and its own, priced at allowed settings. The others are barred."""
        own = np.arange(len(lift.systems))
        bundles = least(unlimited.min(axis=1), _PRICED_BUNDLES)
        rows, bundles = own.repeat(bundles.shape[1]), bundles.ravel()
        turns = unlimited[rows, :, bundles].argmin(axis=1)
        costs = np.full(unlimited.shape, BARRED)
        costs[rows, turns, bundles] = self.penalty.price(lift.systems[rows], lift.points(rows, turns, bundles))
        costs[own, 0, own] = self.penalty.present(lift.systems)
        return costs

    def _disturb(self, costs: Coordinates, systems: Rows) -> None:
        """Do nothing: plain dealing leaves it to the other moves to lead out of local minima."""


class HeatedDealing(Dealing):
    """Dealing with noise that builds while the worst system stands still, as the weights alone can get stuck."""

    def __init__(self, penalty: Penalty, rng: np.random.Generator) -> None:
        super().__init__(penalty, rng)
        self._heat = _LEAST_HEAT
        self._top = 0.0

    def make(self, stage: float) -> bool:
        changed = super().make(stage)
        if self.penalty.schedule.heats:
            self._adjust_heat(stage)
        return changed

    def _disturb(self, costs: Coordinates, systems: Rows) -> None:
        """Add noise. Where no noise has helped, make the worst system take a bundle at random."""
        rng = self.rng
        if self._heat > 2 * _LEAST_HEAT:
            costs += self._heat / 2 * costs[:, 0].diagonal().mean() * rng.random(costs.shape, dtype=np.float32)
        if self._heat == _MOST_HEAT:
            worst = self.arrangement.errors[systems].argmax()
            costs[worst] = np.inf
            costs[worst, rng.integers(costs.shape[1]), rng.integers(costs.shape[2])] = 0

    def _adjust_heat(self, stage: float) -> None:
        errors = self.arrangement.errors
        # Coarse measurements make ties for the worst, and one tie fewer is a change as well.
        before, self._top = self._top, float(errors[errors >= errors.max() * (1 - _TIE)].sum())
        moved = abs(self._top - before) > _TIE * before
        due = (_PACE[0] + (_PACE[1] - _PACE[0]) * stage) / len(self.arrangement.lenses)
        self._heat = min(max(self._heat * math.exp(due - moved), _LEAST_HEAT), _MOST_HEAT)
        self.penalty.heat = self._heat
