"""Match whole systems: one lens from each of any number of stocks."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from lensmatch.matching.bottleneck import least_worst
from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Matching, Progress
from lensmatch.matching.scoring import Scoring
from lensmatch.refusal import Refusal


def match(
    stocks: Sequence[ArrayLike],
    *,
    method: str = "search",
    objective: str = "worst",
    count: int | None = None,
    scoring: Scoring | None = None,
    time_limit: float | None = 10,
    iterations: int | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> Matching:
    """Choose one lens of each stock, an array of lenses x components, for every system."""
    if method not in ("search", "scip"):
        raise Refusal(f"There is no method {method!r} for whole systems.", hint="Use search or scip.")
    if objective not in ("worst", "yield"):
        raise Refusal(f"There is no objective {objective!r} for whole systems.", hint="Use worst or yield.")
    problem = Problem(stocks, count, scoring)
    formula = problem.formula
    if objective == "yield" and formula.limit is None:
        raise Refusal("The objective yield needs a limit.", hint="Give a limit, or a design with tolerances.")
    plan = problem.stock_order()
    for position in [*range(len(stocks))] * 3:
        vectors = [stock[plan.picks[:, p]] * (p != position) for p, stock in enumerate(problem.stocks)]
        rest, angles = formula.sums(vectors, plan.angles), formula.angles(position)
        turned = np.array([formula.contribution(position, problem.stocks[position], angle) for angle in angles])
        costs = np.array([formula.errors(formula.deviations(system + turned)) for system in rest])
        pairs = least_worst(costs.min(axis=1), problem.count)
        plan.picks[:, position] = pairs.columns
        plan.angles[:, position] = angles[costs.argmin(axis=1)[pairs.rows, pairs.columns]]
        plan = problem.matching(plan.picks, plan.angles)
        if progress:
            progress(0.5, plan.worst)
    if objective == "yield":
        passing = formula.passes(plan.errors)
        plan = problem.matching(plan.picks[passing], plan.angles[passing])
    return replace(plan, lower_bound=0.0, iterations=3 * len(stocks))
