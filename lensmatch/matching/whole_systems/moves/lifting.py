"""Lift the lenses of some positions out of some systems, so that they can be dealt out again.

Each system's lifted lenses stay together as a bundle, which turns as a whole. Spares make further bundles. Where
positions share a stock, half of the systems may give and take their bundle at other positions than the rest.
"""

import math
from collections.abc import Iterator

import numpy as np

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.arrangement import Arrangement

_MOST_TURNS = 8
_MOST_TURNED_LENSES = 24  # lenses in a bundle x turns on offer
_WORST_SHARE = 0.2
_CROSSING = 0.5  # the share of the lifts that carry lenses between the positions of a shared stock
_LEEWAY = 1.3  # a few systems over the most are not worth leaving out


def some_systems(errors: Floats, most: int, rng: np.random.Generator) -> Rows:
    """The systems to deal among: all of them, or else the worst few and others at random."""
    if len(errors) <= _LEEWAY * most:
        return np.arange(len(errors))
    keys, worst = rng.random(len(errors)), math.ceil(_WORST_SHARE * most)
    keys[np.argpartition(errors, -worst)[-worst:]] = -1
    return np.argpartition(keys, most)[:most]


class Lift:
    """Lifted lenses. Bundle i comes from system i of `systems`, and the first turn on offer is none."""

    def __init__(
        self, arrangement: Arrangement, positions: Rows, systems: Rows, most_spares: int, rng: np.random.Generator
    ) -> None:
        self._arrangement, space = arrangement, arrangement.space
        ways = [positions]
        if space.shares_stock and rng.random() < _CROSSING:
            ways.append(arrangement.stand_ins(rng)[positions])
            systems = rng.permutation(systems)
        self.systems = systems
        self.positions = np.array(ways).T  # lenses in a bundle x ways
        self._way = np.arange(len(systems)) * len(ways) // len(systems)  # of each system
        origins = self.positions[:, self._way]
        self._lenses, turns = arrangement.lenses[origins, systems], arrangement.turns[origins, systems]
        if arrangement.spare_share:
            self._lenses, turns = self._with_spares(turns, most_spares, rng)

        steps = space.steps[self.positions.T]
        common = math.gcd(*steps.ravel().tolist())
        offered = np.arange(min(common, _MOST_TURNS, max(_MOST_TURNED_LENSES // len(positions), 2)))
        if common > len(offered):
            offered[1:] = 1 + rng.permutation(common - 1)[: len(offered) - 1]
        steps = steps[:, :, None, None]
        self._turns = (turns[:, None] + offered[:, None] * (steps // common)) % steps  # ways x lenses x turns x bundles
        self._added = [space.total(way, self._lenses, self._turns[index]) for index, way in enumerate(ways)]
        self.turn_count, self.bundle_count = self._turns.shape[2:]
        self.rest = arrangement.points[systems]  # the systems without their bundles
        for rows, added in self.blocks():
            self.rest[rows] -= added[0, rows]

    def blocks(self) -> Iterator[tuple[slice, Floats]]:
        """Runs of systems, each with what the bundles would add to them: turns x bundles x coordinates."""
        if len(self._added) == 1:
            yield slice(0, len(self.systems)), self._added[0]
            return
        half = (len(self.systems) + 1) // 2
        yield slice(0, half), self._added[0]
        if half < len(self.systems):
            yield slice(half, len(self.systems)), self._added[1]

    def points(self, rows: Rows, turns: Rows, bundles: Rows) -> Floats:
        """Where these systems would be with these bundles."""
        if len(self._added) == 1:
            return self.rest[rows] + self._added[0][turns, bundles]
        return self.rest[rows] + np.stack(self._added)[self._way[rows], turns, bundles]

    def deal(self, rows: Rows, turns: Rows, bundles: Rows, points: Floats) -> None:
        """Give these systems these bundles. The other systems keep their own."""
        ways, systems = self._way[rows], self.systems[rows]
        new_turns = self._turns[ways, :, turns, bundles].T
        self._arrangement.mount(self.positions[:, ways], systems, self._lenses[:, bundles], new_turns)
        self._arrangement.update(systems, points)

    def _with_spares(self, turns: Rows, most: int, rng: np.random.Generator) -> tuple[Rows, Rows]:
        positions = self.positions[:, 0]
        drawn = self._arrangement.draw_spares(positions.tolist(), most, rng)
        spares = np.array([lenses[: min(map(len, drawn))] for lenses in drawn])
        spare_turns = rng.integers(self._arrangement.space.steps[positions, None], size=spares.shape)
        return np.hstack([self._lenses, spares]), np.hstack([turns, spare_turns])
