"""A plan under way: the lens and the turn at each position of each system. All other lenses are spares."""

import numpy as np

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.space import Space


class Arrangement:
    def __init__(self, space: Space, picks: Rows, angles: Floats) -> None:
        self.space = space
        self._begin(picks.T.copy(), np.rint(angles * space.steps / 360).astype(np.intp).T.copy())

    def snapshot(self) -> tuple[Rows, Floats]:
        """The picks and angles."""
        return self.lenses.T.copy(), self.turns.T * 360.0 / self.space.steps

    def parts(self, position: int) -> Floats:
        """Systems x outputs: what a position adds to the deviations, after unlimited compensators."""
        return self.space.unlimited(self.space.parts(position, self.lenses[position], self.turns[position]))

    def spares(self, position: int) -> Rows:
        """The unused lenses of a position's stock."""
        terms = self.space.terms
        spare = np.ones(terms.sizes[position], dtype=bool)
        spare[self.lenses[terms.served[terms.stock_of[position]]]] = False
        return np.flatnonzero(spare)

    def draw_spares(self, positions: list[int], most: int, rng: np.random.Generator) -> list[Rows]:
        """Up to so many random spares for each position. Positions that share a stock get different ones."""
        stock_of = self.space.terms.stock_of
        drawn: dict[int, Rows] = {}
        for stock in dict.fromkeys(stock_of[position] for position in positions):
            sharing = [position for position in positions if stock_of[position] == stock]
            spares = rng.permutation(self.spares(sharing[0]))
            drawn |= {position: spares[index :: len(sharing)][:most] for index, position in enumerate(sharing)}
        return [drawn[position] for position in positions]

    def stand_ins(self, rng: np.random.Generator) -> Rows:
        """For each position, one that draws on the same stock, at random and each once."""
        others = np.arange(len(self.lenses))
        for positions in self.space.terms.served:
            if len(positions) > 1:
                others[positions] = rng.permutation(positions)
        return others

    def mount(self, positions: Rows, systems: Rows, lenses: Rows, turns: Rows) -> None:
        """Put lenses into systems, by arrays that broadcast. The move must then call `update`."""
        self.lenses[positions, systems], self.turns[positions, systems] = lenses, turns

    def update(self, systems: Rows, points: Floats) -> None:
        deviations = self.space.deviations(points)
        self.points[systems], self.deviations[systems] = points, deviations
        self.errors[systems] = self.space.errors(deviations)

    def resize(self, count: int) -> None:
        """Give up the worst systems, or make more out of spares."""
        kept = np.argsort(self.errors, kind="stable")[:count]
        lenses, turns = np.zeros((2, len(self.lenses), count), dtype=np.intp)
        lenses[:, : len(kept)], turns[:, : len(kept)] = self.lenses[:, kept], self.turns[:, kept]
        added = count - len(kept)
        for positions in self.space.terms.served:
            spares = self.spares(positions[0])[: added * len(positions)]
            lenses[positions, len(kept) :] = spares.reshape(len(positions), added)
        self._begin(lenses, turns)

    def _begin(self, lenses: Rows, turns: Rows) -> None:
        self.lenses, self.turns = lenses, turns  # positions x systems; a turn is a number of steps
        self.count = lenses.shape[1]
        self.spare_share = 1 - lenses.size / self.space.terms.lenses  # of all lenses
        self.points = self.space.offset + self.space.total(np.arange(len(lenses)), lenses, turns)
        self.deviations = self.space.deviations(self.points).copy()
        self.errors = self.space.errors(self.deviations)
