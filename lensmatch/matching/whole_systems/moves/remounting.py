"""Deal out the lenses of one or two positions, while each system turns some of its other lenses to suit its new ones.

A system whose lenses are turned well is spoilt by almost any other lens. With new angles as well, many more fit.
"""

import numpy as np
from scipy.optimize import linear_sum_assignment

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.moves.annealing import Thermostat
from lensmatch.matching.whole_systems.moves.lifting import Lift, some_systems
from lensmatch.matching.whole_systems.moves.move import Move
from lensmatch.matching.whole_systems.penalty import BARRED, Penalty
from lensmatch.matching.whole_systems.screening import Coordinates, all_sums, least, squared_sums

_MOST_SYSTEMS = 24
_MOST_SPARES = 12
_MOUNTINGS = 512  # of one bundle in one system
_MOST_TURNS = 8
_PRICED_BUNDLES = 8  # for each system
_TWO_POSITIONS = 0.3  # the share of the moves
_HEAD_START = 0.5  # the share of a bundle's squared length in its own system that others need not beat
_PACE = (0.35, 0.07)


class Remounting(Move):
    def __init__(self, penalty: Penalty, rng: np.random.Generator) -> None:
        super().__init__(penalty, rng)
        self._thermostat = Thermostat(_PACE, rng)

    def make(self, stage: float) -> bool:
        arrangement, rng, screening = self.arrangement, self.rng, self.penalty.screening()
        size = 2 if len(self.space.steps) > 2 and rng.random() < _TWO_POSITIONS else 1
        systems = some_systems(arrangement.errors, _MOST_SYSTEMS, rng)
        lift = Lift(arrangement, rng.permutation(len(self.space.steps))[:size], systems, _MOST_SPARES, rng)
        turned = self._other_turns(lift)
        gains = [self._gains(lift.systems, position, turns) for position, turns in turned]
        rests = all_sums(screening(lift.rest), [screening(each) for each in gains])
        blocks = [_join(rests[rows], screening(added)) for rows, added in lift.blocks()]
        squares = blocks[0] if len(blocks) == 1 else np.concatenate(blocks)

        rows, mountings, turns, bundles = _promising(squares)
        choices = np.unravel_index(mountings, [each.shape[1] for each in gains]) if gains else ()
        points = lift.points(rows, turns, bundles)
        for each, choice in zip(gains, choices, strict=True):
            points += each[rows, choice]
        chosen = self._assign(lift, rows, bundles, self.penalty.price(lift.systems[rows], points), stage)
        if len(chosen):
            rows, systems = rows[chosen], lift.systems[rows[chosen]]
            for (position, on_offer), choice in zip(turned, choices, strict=True):
                arrangement.turns[position, systems] = on_offer[rows, choice[chosen]]
            lift.deal(rows, turns[chosen], bundles[chosen], points[chosen])
        return len(chosen) > 0

    def _other_turns(self, lift: Lift) -> list[tuple[int, Rows]]:
        """Positions that were not lifted, each with systems x the turns on offer. The present turn comes first."""
        steps, room, turned = self.space.steps, _MOUNTINGS // lift.turn_count, []
        for position in self.rng.permutation(len(steps)).tolist():
            count = min(steps[position], _MOST_TURNS, room)
            if count > 1 and position not in lift.positions:
                further = np.append(0, 1 + self.rng.permutation(steps[position] - 1)[: count - 1])
                present = self.arrangement.turns[position, lift.systems, None]
                turned.append((position, (present + further) % steps[position]))
                room //= count
        return turned

    def _gains(self, systems: Rows, position: int, turns: Rows) -> Floats:
        parts = self.space.parts(position, self.arrangement.lenses[position, systems, None], turns)
        return parts - parts[:, :1]

    def _assign(self, lift: Lift, rows: Rows, bundles: Rows, prices: Floats, stage: float) -> Rows:
        """Which of the priced candidates to take. The other systems stay as they are."""
        own, present = np.arange(len(lift.systems)), self.penalty.present(lift.systems)
        costs = np.full((len(own), lift.bundle_count), BARRED)
        candidates = np.full(costs.shape, -1)
        costs[own, own] = present
        useful = np.flatnonzero(prices < costs[rows, bundles])
        costs[rows[useful], bundles[useful]], candidates[rows[useful], bundles[useful]] = prices[useful], useful
        costs += self._thermostat.heat(present) * self.rng.random(costs.shape)
        taken = linear_sum_assignment(costs)[1]
        self._thermostat.adjust(np.count_nonzero(taken != own) / len(own), stage)
        chosen = candidates[own, taken]
        return chosen[chosen >= 0]  # type: ignore[no-any-return]


def _join(rests: Coordinates, added: Coordinates) -> Coordinates:
    """The squared lengths, as systems x mountings of the rest x turns x bundles."""
    size = rests.shape[-1]
    return squared_sums(rests.reshape(-1, size), added.reshape(-1, size)).reshape(*rests.shape[:2], *added.shape[:2])


def _promising(squares: Coordinates) -> tuple[Rows, Rows, Rows, Rows]:
    """For each system a few bundles, each at its best. A bundle that is hard to place gets a head start."""
    own, by_turn = np.arange(len(squares)), squares.min(axis=1)
    by_bundle = by_turn.min(axis=1)
    head_starts = np.full(by_bundle.shape[1], by_bundle[own, own].mean())
    head_starts[own] = by_bundle[own, own]
    bundles = least(by_bundle - _HEAD_START * head_starts, _PRICED_BUNDLES)
    rows, bundles = own.repeat(bundles.shape[1]), bundles.ravel()
    turns = by_turn[rows, :, bundles].argmin(axis=1)
    return rows, squares[rows, :, turns, bundles].argmin(axis=1), turns, bundles
