"""The paper's Problem 2, solved by SCIP, for signed errors, designs, unequal stocks and any count.

    minimise t,  where  sum_j c_ij x_ij <= t  for each lens of either stock,  each lens is used at most once,
    and `count` of the binary x_ij are 1.

SCIP's tolerances are absolute, and would blur costs that are tiny or close together. Only the order of the costs
matters to the worst pair, so c_ij is the rank of the pair's error: a whole number, at any scale of the data.

Errors under a simple lower bound share the lowest rank. The paper has a row for each pair and component; one for each
lens gives a much tighter relaxation. Pairs that are worse than stock order's worst are left out. The least total among
equals is not sought. SCIP may overrun its limit by the time that it takes to build the model or to finish a step.
"""

import math
import time
from dataclasses import replace
from typing import Any

import numpy as np
from pyscipopt import Model, quicksum

from lensmatch.matching import scip_runner
from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Matching, Progress, Rows
from lensmatch.matching.two_stocks.bottleneck import cheapest_conceivable
from lensmatch.matching.two_stocks.pair_costs import PairCosts
from lensmatch.matching.two_stocks.partner_graph import Pairs
from lensmatch.refusal import Refusal

MOST_PAIRS = 300_000


def pair_by_scip(problem: Problem, time_limit: float | None, progress: Progress | None) -> Matching:
    """Pair two stocks by SCIP, starting from stock order, so that there is a plan whenever it is stopped."""
    started, count = time.monotonic(), problem.count
    size = len(problem.stocks[0]) * len(problem.stocks[1])
    if size > MOST_PAIRS:
        raise Refusal(
            f"These stocks make {size:,} pairs, and SCIP's model takes {MOST_PAIRS:,}.",
            hint="Use --method exact, which proves the same optimum.",
        )
    costs = PairCosts(problem, estimates=False)
    floor = cheapest_conceivable(costs.matrix.min(axis=1), costs.matrix.min(axis=0), count)
    levels, ranks = np.unique(np.maximum(costs.matrix, floor), return_inverse=True)
    ranks = ranks.reshape(costs.matrix.shape)
    pairs = Pairs(np.arange(count), np.arange(count))
    try:
        model, chosen = _model(ranks, count)
    except KeyboardInterrupt:
        return replace(costs.matching(pairs), lower_bound=floor, interrupted=True)

    ending = scip_runner.run(
        model,
        time_limit=None if time_limit is None else time_limit - (time.monotonic() - started),
        progress=progress,
        to_worst=lambda rank: float(levels[round(rank)]),
    )
    if ending.solution is not None:
        pairs = Pairs(*np.array([pair for pair, x in chosen.items() if ending.solution[x] > 0.5]).T)
    plan = costs.matching(pairs)
    bound = float(levels[max(math.ceil((ending.bound or 0.0) - 0.5), 0)])  # half a rank is left for SCIP's rounding
    optimal = ending.optimal and bound == plan.worst
    return replace(plan, lower_bound=bound, optimal=optimal, interrupted=ending.interrupted)


def _model(ranks: Rows, count: int) -> tuple[Model, dict[tuple[int, int], Any]]:
    """The model, and the variable of each pair that is no worse than stock order."""
    model = scip_runner.quiet_model()
    ceiling = int(ranks.diagonal()[:count].max())
    worst = model.addVar(vtype="I", ub=ceiling, obj=1.0)
    chosen = {(row, column): model.addVar(vtype="B") for row, column in np.argwhere(ranks <= ceiling).tolist()}
    for position, lenses in enumerate(ranks.shape):
        pairs_of: list[list[tuple[int, int]]] = [[] for _ in range(lenses)]
        for pair in chosen:
            pairs_of[pair[position]].append(pair)
        for pairs in filter(None, pairs_of):
            uses = quicksum(chosen[pair] for pair in pairs)
            model.addCons(uses == 1 if lenses == count else uses <= 1)
            model.addCons(quicksum(int(ranks[pair]) * chosen[pair] for pair in pairs) <= worst)
    if count < min(ranks.shape):
        model.addCons(quicksum(chosen.values()) == count)

    stock_order = model.createSol()
    stock_order[worst] = ceiling
    for row in range(count):
        stock_order[chosen[row, row]] = 1
    model.addSol(stock_order)
    return model, chosen
