"""Improve a plan by dealing out the lenses of a few positions anew, again and again, each time at least penalty."""

import math

import numpy as np
from scipy.optimize import linear_sum_assignment

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.budget import Budget
from lensmatch.matching.whole_systems.incumbent import Incumbent
from lensmatch.matching.whole_systems.layout import Layout
from lensmatch.matching.whole_systems.penalty import FROM_SCRATCH, MaxPenalty, RssPenalty, Singles

_SYSTEMS_IN_A_MOVE = 150  # dealing takes cubic time
_WORST_IN_A_MOVE = 30
_REWEIGH_EVERY = 4
_LEAST_HEAT, _MOST_HEAT = 0.005, 100.0
_PACE = (0.5, 0.2)  # how often the worst system should change in a round of the positions, at the start and the end


class Search:
    def __init__(self, layout: Layout, best: Incumbent, budget: Budget, rng: np.random.Generator) -> None:
        self.layout = layout
        self.schedule = FROM_SCRATCH
        self._best = best
        self._budget = budget
        self._rng = rng
        self._position = 0
        self._payoffs = [1.0] * min(len(layout.lenses) // 2, 3)  # of lifting one position, two, or more

    def run(self, share: float, *, until_all_pass: bool = False) -> None:
        """Go through the schedule once, ending when that share of the budget is spent or the optimum is proven."""
        layout, best, rng = self.layout, self._best, self._rng
        floor = best.bound(layout.count) / layout.terms.unit
        penalty = (MaxPenalty if layout.terms.norm == "max" else RssPenalty)(layout, floor, self.schedule)
        level, heat = float(layout.errors.max()), _Heat(layout, rng)
        best.consider(layout)
        for number, stage in enumerate(self._budget.until(share)):
            kind, positions = self._positions()
            move = layout.lift(positions, self._systems(), rng)
            if number % _REWEIGH_EVERY == 0:
                penalty.aim(level, stage)
                penalty.reweigh(move.systems, heat.degree)
            costs = penalty.costs(move)
            heat.disturb(costs, move.systems)
            systems, groups = linear_sum_assignment(costs[:, 0] if len(move.turns) == 1 else costs.min(axis=1))
            changed = layout.deal(move, groups, costs[systems, :, groups].argmin(axis=1))
            self._payoffs[kind] += 0.03 * (changed / len(systems) - self._payoffs[kind])
            if self.schedule.heats:
                heat.adjust(stage)
            if changed:
                level = min(level, float(layout.errors.max()))
                best.consider(layout)
            if best.optimal or (until_all_pass and best.count >= layout.count):
                return

    def _positions(self) -> tuple[int, list[int]]:
        """The kinds of move that have lately changed the most systems are drawn the most often."""
        positions = len(self.layout.lenses)
        odds = [(payoff + 1e-9) ** 2 for payoff in self._payoffs]
        odds = [chance + 0.02 * sum(odds) for chance in odds]
        kind, draw = 0, self._rng.random() * sum(odds)
        while kind < len(odds) - 1 and (draw := draw - odds[kind]) > 0:
            kind += 1
        if kind == 0:
            self._position = (self._position + 1) % positions
            return kind, [self._position]
        size = 2 if kind == 1 else self._rng.integers(3, positions // 2, endpoint=True)
        return kind, self._rng.permutation(positions)[:size].tolist()

    def _systems(self) -> Rows:
        """All of them, or else the worst few and others at random."""
        count = self.layout.count
        if count <= 1.3 * _SYSTEMS_IN_A_MOVE:
            return np.arange(count)
        keys = self._rng.random(count)
        keys[np.argpartition(self.layout.errors, -_WORST_IN_A_MOVE)[-_WORST_IN_A_MOVE:]] = -1
        return np.argpartition(keys, _SYSTEMS_IN_A_MOVE)[:_SYSTEMS_IN_A_MOVE]


class _Heat:
    """With few components the weights alone get stuck. So heat builds while the worst system stands still."""

    def __init__(self, layout: Layout, rng: np.random.Generator) -> None:
        self.degree = _LEAST_HEAT
        self._layout = layout
        self._rng = rng
        self._top = 0.0

    def adjust(self, stage: float) -> None:
        errors = self._layout.errors
        # Coarse measurements make ties for the worst, and one tie fewer is a change as well.
        before, self._top = self._top, float(errors[errors >= errors.max() * (1 - 1e-12)].sum())
        moved = abs(self._top - before) > 1e-12 * before
        due = (_PACE[0] + (_PACE[1] - _PACE[0]) * stage) / len(self._layout.lenses)
        self.degree = min(max(self.degree * math.exp(due - moved), _LEAST_HEAT), _MOST_HEAT)

    def disturb(self, costs: Singles | Floats, systems: Rows) -> None:
        """Add noise. Where no noise has helped, make the worst system take a group at random."""
        rng = self._rng
        if self.degree > 2 * _LEAST_HEAT:
            costs += self.degree / 2 * costs[:, 0].diagonal().mean() * rng.random(costs.shape, dtype=np.float32)
        if self.degree == _MOST_HEAT:
            worst = self._layout.errors[systems].argmax()
            costs[worst] = np.inf
            costs[worst, rng.integers(costs.shape[1]), rng.integers(costs.shape[2])] = 0
