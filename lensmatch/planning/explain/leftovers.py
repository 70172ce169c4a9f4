"""What compensators with no limits and no steps leave of a deviation, by the design's own norm."""

import math
from dataclasses import dataclass

import numpy as np

from lensmatch.matching.blocks import blocks
from lensmatch.matching.result import Floats
from lensmatch.matching.scoring import Formula
from lensmatch.matching.settings.branching import effect_lengths
from lensmatch.matching.settings.minimax import Minimax
from lensmatch.planning.explain.exchange import least_largest

_SAME_EFFECT = 1e-6  # compensators that differ by less do the same, but for the rounding of their file
_ROUNDING = 1e-12  # of a deviation: a smaller rest is nothing
_GAP = 1e-6  # of the squared error
_LEAST_WEIGHT = 1e-6  # of a compensator with next to no travel, beside the one that reaches farthest
_BLOCKS_AT_ONCE = 8


@dataclass(frozen=True, eq=False)
class Leftovers:
    errors: Floats
    settings: Floats  # rows x compensators


class FreeCompensators:
    """A design's compensators without their limits and steps."""

    def __init__(self, formula: Formula) -> None:
        self._formula = formula
        self._basis = np.zeros((0, formula.outputs))  # orthonormal rows: the changes that settings can make
        self._to_settings = np.zeros((0, len(formula.compensators)))
        if not formula.effects.any():
            return
        effects = formula.effects / formula.tolerances
        lengths = effect_lengths(effects)
        directions = effects / lengths[:, None]
        _, strengths, basis = np.linalg.svd(directions, full_matrices=False)
        self._basis = basis[strengths > _SAME_EFFECT * strengths[0]]
        # Of compensators that do the same, the one that reaches farther does more of the work.
        reaches = (formula.travels.high - formula.travels.low) * lengths * effects.any(axis=1)
        weights = np.maximum(reaches / (reaches.max() or 1.0), _LEAST_WEIGHT)
        weighted = weights[:, None] * directions @ self._basis.T
        self._to_settings = np.linalg.pinv(weighted, 0.0) * weights / lengths

    def rest(self, deviations: Floats) -> Floats:
        """The deviations that least squares leaves. Unlike errors, these add up from cause to cause."""
        return deviations - deviations @ self._basis.T @ self._basis

    def leave(self, deviations: Floats) -> Leftovers:
        """The least error of each row of `deviations`, and the settings that give it."""
        formula = self._formula
        moves, rest = -deviations @ self._basis.T, self.rest(deviations)
        errors = formula.errors(rest)
        errors[errors <= _ROUNDING * formula.errors(deviations)] = 0.0
        if len(self._basis) and len(formula.groups) > 1:
            open_rows = np.flatnonzero(errors)
            for block in blocks(len(open_rows), formula.outputs // _BLOCKS_AT_ONCE):
                rows = open_rows[block]
                further = self._further(rest[rows] / errors[rows, None]) * errors[rows, None]
                reached = formula.errors(rest[rows] + further @ self._basis)
                better = reached < errors[rows] * (1 - _GAP)
                moves[rows[better]] += further[better]
                errors[rows[better]] = reached[better]
        return Leftovers(errors, moves @ self._to_settings + 0.0)

    def _further(self, rest: Floats) -> Floats:
        """The best further moves from rests of error 1."""
        if self._formula.norm != "max":
            return self._minimax(rest)
        moves, solved = least_largest(self._basis, rest)
        if not solved.all():
            moves[~solved] = self._minimax(rest[~solved])
        return moves

    def _minimax(self, rest: Floats) -> Floats:
        """The best further moves from rests of error 1, for any groups of outputs.

        A move is at right angles to its rest, so one longer than the root of the number of groups makes some group
        worse than 1. A box of that size is therefore no limit.
        """
        groups, count = self._formula.groups, len(rest)
        start = np.zeros((count, len(self._basis)))
        ends = start + math.sqrt(len(groups))
        solver = Minimax(self._basis, groups, rest)
        return solver.solve(np.arange(count), -ends, ends, start, np.full(count, np.inf), _GAP).settings
