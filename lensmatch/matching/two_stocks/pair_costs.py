"""What each pair costs: its least error over the angles at which its two lenses can be mounted.

The angle between the two lenses is not enough, because targets, tolerances and the norm "max" do not turn with them.
So the time grows with the product of the two step counts. Of equally good angles the smallest are taken, the first
position's first.
"""

from collections.abc import Iterator

import numpy as np

from lensmatch.matching.blocks import blocks
from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Floats, Matching, Progress, Rows
from lensmatch.matching.two_stocks import error_matrix
from lensmatch.matching.two_stocks.partner_graph import Pairs

_ESTIMATE_FROM = 50_000  # pairs x outputs
_SAME_ERROR = 1e-12  # relative: a gain from turning that is smaller than this is rounding


class PairCosts:
    """The cost of every pair. `matrix` is exact to the last bit, unless `estimates` allowed something faster.

    Estimates serve wherever costs are only compared with a threshold: `settle` makes those near it exact.
    """

    def __init__(self, problem: Problem, *, estimates: bool, progress: Progress | None = None) -> None:
        self._problem, self._formula = problem, problem.formula
        self._angles = self._distinct_angles(0), self._distinct_angles(1)
        a, b = problem.stocks
        large = len(a) * len(b) * self._formula.outputs >= _ESTIMATE_FROM
        self._estimated = estimates and large and self._formula.norm != "max"
        rss = error_matrix.rss_estimates if self._estimated else error_matrix.rss_errors
        errors_of = error_matrix.max_errors if self._formula.norm == "max" else rss
        matrices = (errors_of(self._formula, first, second) for _, first, second in self._mountings(a, b))
        self.matrix = next(matrices)
        for done, errors in enumerate(matrices, 1):
            np.minimum(self.matrix, errors, out=self.matrix)
            if progress:
                progress(done / (len(self._angles[0]) * len(self._angles[1])), None)

    def settle(self, threshold: float) -> float | None:
        """Make exact all costs that rounding could confuse with this one. Gives the lowest such, if any changed."""
        if not self._estimated:
            return None
        margin = 4 * error_matrix.ESTIMATE_ACCURACY * threshold
        changed = False
        for block in blocks(*self.matrix.shape):
            part = self.matrix[block]
            rows, columns = ((part >= threshold - margin) & (part <= threshold + margin)).nonzero()
            if len(rows):
                exact = self._least_errors(rows + block.start, columns)
                changed |= bool((part[rows, columns] != exact).any())
                part[rows, columns] = exact
        return threshold - margin if changed else None

    def matching(self, pairs: Pairs) -> Matching:
        """The plan of these pairs, each at its best angles. Of equally good angles, the smallest are taken."""
        picks = np.column_stack([pairs.rows, pairs.columns])
        if max(self._formula.steps) == 1:
            return self._problem.matching(picks)
        least = self._least_errors(pairs.rows, pairs.columns)
        good_enough = np.minimum(least * (1 + _SAME_ERROR), least.max(initial=0.0))
        if self._formula.limit is not None:
            good_enough[(least <= self._formula.limit) & (good_enough > self._formula.limit)] = self._formula.limit
        angles = np.full(picks.shape, np.nan)
        for mounting, errors in self._errors_by_mounting(pairs.rows, pairs.columns):
            angles[np.isnan(angles[:, 0]) & (errors <= good_enough)] = mounting
        return self._problem.matching(picks, angles)

    def _least_errors(self, rows: Rows, columns: Rows) -> Floats:
        least = np.full(len(rows), np.inf)
        for block in blocks(len(rows), self._formula.outputs):
            for _, errors in self._errors_by_mounting(rows[block], columns[block]):
                np.minimum(least[block], errors, out=least[block])
        return least

    def _errors_by_mounting(self, rows: Rows, columns: Rows) -> Iterator[tuple[tuple[float, float], Floats]]:
        a, b = self._problem.stocks
        for mounting, first, second in self._mountings(a[rows], b[columns]):
            yield mounting, self._formula.errors(self._formula.deviations(first + second))

    def _mountings(self, a: Floats, b: Floats) -> Iterator[tuple[tuple[float, float], Floats, Floats]]:
        """Every pair of angles, with what the lenses then contribute.

        The angle between the two is not enough: targets, tolerances and the max norm do not turn with them.
        """
        for first_angle in self._angles[0]:
            first = self._formula.output_nominals + self._formula.contribution(0, a, first_angle)
            for second_angle in self._angles[1]:
                yield (first_angle, second_angle), first, self._formula.contribution(1, b, second_angle)

    def _distinct_angles(self, position: int) -> list[float]:
        """The angles without those that repeat a smaller one: half a turn leaves astigmatism as it was."""
        if self._formula.steps[position] == 1:
            return [0.0]
        by_phases: dict[bytes, float] = {}
        for angle in self._formula.angles(position).tolist():
            by_phases.setdefault((angle * self._formula.turning[position].orders % 360.0).tobytes(), angle)
        return list(by_phases.values())
