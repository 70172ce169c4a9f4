"""Pair two stocks."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from lensmatch.matching.algorithm2 import pair_by_sorting
from lensmatch.matching.bottleneck import least_worst
from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Matching, Progress
from lensmatch.matching.scoring import Scoring
from lensmatch.refusal import Refusal


def pair(
    a: ArrayLike,
    b: ArrayLike,
    *,
    method: str = "exact",
    objective: str = "worst",
    count: int | None = None,
    scoring: Scoring | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
    sort_by: Sequence[int] | None = None,
) -> Matching:
    """Pair the lenses of two stocks, each an array of lenses x components."""
    problem = Problem([a, b], count, scoring)
    if method == "algorithm2":
        return pair_by_sorting(problem, sort_by)
    formula = problem.formula
    if method != "exact" or objective != "worst" or max(formula.steps) > 1:
        raise Refusal("Only the least worst error without clocking can be found.")
    first, second = (formula.contribution(p, stock) for p, stock in enumerate(problem.stocks))
    costs = np.array([formula.errors(formula.deviations(lens + second)) for lens in first])
    pairs = least_worst(costs, problem.count)
    worst = float(costs[pairs.rows, pairs.columns].max())
    return problem.matching(np.column_stack([pairs.rows, pairs.columns]), lower_bound=worst, optimal=True)
