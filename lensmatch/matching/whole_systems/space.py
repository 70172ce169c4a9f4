"""The coordinates in which the search works.

A system is a point: the offset plus a part for each of its lenses, with every compensator in the middle of its travel.
Usually its coordinates are its deviations. Where many outputs have few real dimensions, it holds just those.
"""

from functools import cached_property

import numpy as np

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.scoring import Groups
from lensmatch.matching.whole_systems.dimensions import Dimensions
from lensmatch.matching.whole_systems.quick_settings import QuickSettings
from lensmatch.matching.whole_systems.terms import Terms, errors_by

_MOST_TABLE_NUMBERS = 20_000_000


class Space:
    def __init__(self, terms: Terms, count: int) -> None:
        self.terms, self.groups, self.steps = terms, terms.groups, np.array(terms.steps)
        self.shares_stock = len(terms.served) < len(self.steps)
        dimensions = Dimensions(terms, count)
        self.dimensions, self.rank = dimensions.felt, dimensions.rank
        self.position_shares = dimensions.position_shares
        self.offset: Floats = terms.offset + (terms.travels.low + terms.travels.high) / 2 @ terms.effects
        self._sample, effects = dimensions.sample, terms.effects
        self._positions = terms.positions
        self._to_outputs: Floats | None = None
        if dimensions.reducible:
            basis = dimensions.basis(self.offset)
            self.offset, self._sample, effects = self.offset @ basis, self._sample @ basis, effects @ basis
            self._positions = [term.mapped(basis) for term in self._positions]
            if len(self.groups) == 1:  # a sum of squares is the same in any orthonormal basis
                self.groups = Groups(np.zeros(len(self.offset), dtype=np.intp))
            else:
                self._to_outputs = np.ascontiguousarray(basis.T)
        self.by_output = len(self.groups) == len(self.groups.numbers)
        self.settings = QuickSettings(effects, terms.travels, self._sample) if len(effects) else None
        self.is_line = not self.settings and (len(self.offset) == 1 or (dimensions.reducible and dimensions.rank == 1))

        self._sizes = np.array(terms.sizes)
        options = self._sizes * self.steps
        self._starts = np.cumsum(options) - options
        self._table = None
        if options.sum() * len(self.offset) <= _MOST_TABLE_NUMBERS:
            self._table = np.empty((options.sum(), len(self.offset)))
            for term, rows in zip(self._positions, np.split(self._table, self._starts[1:]), strict=True):
                rows[:] = term.options().reshape(rows.shape)

    @cached_property
    def covariance(self) -> Floats:
        """The covariance of a random system's point."""
        return self._sample.T @ self._sample

    def parts(self, positions: Rows | int, lenses: Rows, turns: Rows | int) -> Floats:
        """What lenses add at their turns, as ... x coordinates, for arrays that broadcast."""
        if self._table is not None:
            rows: Rows = self._starts[positions] + turns * self._sizes[positions] + lenses
            return self._table.take(rows, axis=0)
        positions, lenses, turns = np.broadcast_arrays(positions, lenses, turns)
        parts = np.empty((*lenses.shape, len(self.offset)))
        for position in np.unique(positions).tolist():
            here = positions == position
            parts[here] = self._positions[position].parts(lenses[here], turns[here])
        return parts

    def total(self, positions: Rows, lenses: Rows, turns: Rows) -> Floats:
        """The parts, added up along the first axis."""
        total = self.parts(positions[0], lenses[0], turns[0])
        for index in range(1, len(positions)):
            total += self.parts(positions[index], lenses[index], turns[index])
        return total

    def outputs(self, points: Floats) -> Floats:
        """The deviations with the compensators left where they are."""
        return points if self._to_outputs is None else points @ self._to_outputs

    def unlimited(self, points: Floats) -> Floats:
        """The deviations if compensators had no travel and no steps. It is linear, so it serves for parts too."""
        return self.outputs(self.settings.unlimited(points) if self.settings else points)

    def deviations(self, points: Floats) -> Floats:
        """Rows of deviations, at allowed settings."""
        return self.outputs(self.settings.left(points) if self.settings else points)

    def errors(self, deviations: Floats) -> Floats:
        return errors_by(self.groups, deviations)
