"""Improve an arrangement by moves that suit the problem, again and again, each time at least penalty."""

import math
from collections.abc import Iterator

import numpy as np

from lensmatch.matching.whole_systems.arrangement import Arrangement
from lensmatch.matching.whole_systems.budget import Budget
from lensmatch.matching.whole_systems.incumbent import Incumbent
from lensmatch.matching.whole_systems.moves.mix import mix_for, schedule_for
from lensmatch.matching.whole_systems.penalty import Schedule, penalty_for

_AIM_EVERY = 4  # moves
_GAIN_OF_BEST_SETTINGS = 0.05  # over the quick ones: a try that misses the limit by less may pass after all


class Search:
    def __init__(self, arrangement: Arrangement, best: Incumbent, budget: Budget, rng: np.random.Generator) -> None:
        self.arrangement = arrangement
        self.schedule: Schedule | None = None  # by default, the one that suits the moves
        self.is_sorted = False
        self._best = best
        self._budget = budget
        self._rng = rng

    def run(self, share: float) -> None:
        """Go through the schedule once, ending when that share of the budget is spent or the optimum is proven."""
        for _ in self._moves(share):
            if self._best.optimal:
                return

    def try_to_pass(self, share: float) -> None:
        """Go through the schedule once, but end as soon as all systems are within the limit."""
        arrangement, best = self.arrangement, self._best
        lowest, snapshot = math.inf, arrangement.snapshot()
        for level in self._moves(share):
            if best.optimal or (best.count >= arrangement.count and len(best.plan.picks) >= arrangement.count):
                return
            if level < lowest and arrangement.space.settings:
                lowest, snapshot = level, arrangement.snapshot()
        if lowest * arrangement.space.terms.unit < (1 + _GAIN_OF_BEST_SETTINGS) * best.limit:
            best.offer_lenses(*snapshot)

    def _moves(self, share: float) -> Iterator[float]:
        """After each move, the least worst error of this run."""
        arrangement, best, rng = self.arrangement, self._best, self._rng
        floor = best.bound(arrangement.count) / arrangement.space.terms.unit
        mix = mix_for(arrangement, is_sorted=self.is_sorted)
        penalty = penalty_for(arrangement, floor, self.schedule or schedule_for(mix, arrangement))
        moves = [kind(penalty, rng) for kind in mix]
        thresholds = np.cumsum(list(mix.values())) / sum(mix.values())
        level = float(arrangement.errors.max())
        best.consider(arrangement)
        for number, stage in enumerate(self._budget.until(share)):
            if number % _AIM_EVERY == 0:
                penalty.aim(level, stage)
            if moves[thresholds[:-1].searchsorted(rng.random())].make(stage):
                level = min(level, float(arrangement.errors.max()))
                best.consider(arrangement)
            yield level
