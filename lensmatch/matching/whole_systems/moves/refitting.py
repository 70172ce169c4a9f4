"""Give one system other spares and turns at several positions at once, which troubles no other system."""

import math

import numpy as np

from lensmatch.matching.result import Rows
from lensmatch.matching.whole_systems.moves.annealing import Thermostat, troubled
from lensmatch.matching.whole_systems.moves.move import Move
from lensmatch.matching.whole_systems.penalty import Penalty
from lensmatch.matching.whole_systems.screening import all_sums, least, squared_sums

_WAYS_IN_A_HALF = 512
_WAYS_AT_A_POSITION = (4, 8, 16, 32, 64, 128, 256, 512)  # with fewer, more positions take part
_MOST_SPARES = 64
_PRICED = 32
_PACE = (0.4, 0.1)

_Offer = tuple[int, Rows, Rows]  # a position, and the lenses and turns to choose from


class Refitting(Move):
    def __init__(self, penalty: Penalty, rng: np.random.Generator) -> None:
        super().__init__(penalty, rng)
        self._thermostat = Thermostat(_PACE, rng)

    def make(self, stage: float) -> bool:
        arrangement, screening = self.arrangement, self.penalty.screening()
        prices = self.penalty.present()
        system = troubled(prices, 1, self.rng)
        halves = self._halves(int(system[0]))
        offers = [*halves[0], *halves[1]]
        if not offers:
            return False
        parts = [self.space.parts(*offer) for offer in offers]
        gains = [each - each[0] for each in parts]
        start, screened = screening(arrangement.points[system[0]]), [screening(each) for each in gains]
        cut = len(halves[0])
        squares = squared_sums(all_sums(start, screened[:cut]), all_sums(np.zeros_like(start), screened[cut:]))
        squares[0, 0] = np.inf  # the system as it is
        columns = least(squares.min(axis=0), _PRICED)
        ways = squares[:, columns].argmin(axis=0) * squares.shape[1] + columns
        choices = np.unravel_index(ways, [len(each) for each in gains])
        points = arrangement.points[system] + sum(each[rows] for each, rows in zip(gains, choices, strict=True))
        rises = np.where(ways > 0, self.penalty.price(system.repeat(len(ways)), points) - prices[system], np.inf)
        best = least(rises, 1)
        if not len(self._thermostat.accepts(rises[best], prices, stage)):
            return False
        for (position, lenses, turns), rows in zip(offers, choices, strict=True):
            arrangement.mount(np.array(position), system, lenses[rows[best]], turns[rows[best]])
        arrangement.update(system, points[best])
        return True

    def _halves(self, system: int) -> tuple[list[_Offer], list[_Offer]]:
        """Positions at random, each with lenses and turns to choose from. What it has now comes first."""
        arrangement, rng, steps = self.arrangement, self.rng, self.space.steps
        positions = rng.permutation(len(steps))[: 2 * int(math.log2(_WAYS_IN_A_HALF))].tolist()
        halves: tuple[list[_Offer], list[_Offer]] = [], []
        room = [_WAYS_IN_A_HALF, _WAYS_IN_A_HALF]
        most = _WAYS_AT_A_POSITION[rng.integers(len(_WAYS_AT_A_POSITION))]
        for position, spares in zip(positions, arrangement.draw_spares(positions, _MOST_SPARES, rng), strict=True):
            half = int(room[1] > room[0])
            ways = (len(spares) + 1) * int(steps[position])
            count = min(ways, room[half], most)
            if count > 1:
                drawn = np.append(0, 1 + rng.choice(ways - 1, count - 1, replace=False))
                lenses = np.append(arrangement.lenses[position, system], spares)[drawn // steps[position]]
                halves[half].append((position, lenses, (arrangement.turns[position, system] + drawn) % steps[position]))
                room[half] //= count
            if max(room) == 1:
                break
        return halves
