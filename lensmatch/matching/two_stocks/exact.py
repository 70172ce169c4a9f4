"""The exact method. Once every pair has its cost, each objective is an assignment problem, in any dimension."""

from dataclasses import replace

import numpy as np

from lensmatch.matching.blocks import blocks
from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Floats, Matching, Progress
from lensmatch.matching.two_stocks.balanced import least_spread
from lensmatch.matching.two_stocks.bottleneck import bottleneck_pairs, worst_of
from lensmatch.matching.two_stocks.least_total import least_total
from lensmatch.matching.two_stocks.pair_costs import PairCosts
from lensmatch.matching.two_stocks.partner_graph import Pairs, PartnerGraph
from lensmatch.matching.two_stocks.proof import prove


def pair_exactly(problem: Problem, objective: str, progress: Progress | None) -> Matching:
    """The best plan for the objective. Every objective leaves its ties to the least total."""
    limit = problem.limit_for(objective)
    if objective == "spread":
        return _pair_evenly(problem, progress)

    costs, count = PairCosts(problem, estimates=True, progress=progress), problem.count
    if limit is not None:
        count = _most_within(costs, count, limit)
        if not count:
            return problem.matching([], lower_bound=0.0, optimal=True)
    pairs, worst = _bottleneck(costs, count)
    one_fewer = None
    if objective == "worst" and count > 1:
        one_fewer = _bottleneck(costs, count - 1, _without_worst(costs.matrix, pairs))[1]
    if objective != "total":
        _bar(costs.matrix, above=worst)
    pairs = least_total(costs.matrix, pairs)
    proof = prove(costs.matrix < worst, pairs, one_fewer) if objective == "worst" else None
    return replace(costs.matching(pairs), lower_bound=worst, optimal=True, proof=proof)


def _pair_evenly(problem: Problem, progress: Progress | None) -> Matching:
    costs = PairCosts(problem, estimates=False)
    bound = _bottleneck(costs, problem.count)[1]
    pairs = least_spread(costs.matrix, problem.count, progress)
    errors = costs.matrix[pairs.rows, pairs.columns]
    _bar(costs.matrix, below=errors.min(), above=errors.max())
    return replace(costs.matching(least_total(costs.matrix, pairs)), lower_bound=bound, optimal=True)


def _bottleneck(costs: PairCosts, count: int, start: Pairs | None = None) -> tuple[Pairs, float]:
    pairs = bottleneck_pairs(costs.matrix, count, start=start)
    floor = costs.settle(worst_of(costs.matrix, pairs))
    if floor is not None:
        pairs = bottleneck_pairs(costs.matrix, count, floor, pairs)
    return pairs, worst_of(costs.matrix, pairs)


def _without_worst(costs: Floats, pairs: Pairs) -> Pairs:
    kept = np.arange(len(pairs.rows)) != costs[pairs.rows, pairs.columns].argmax()
    return Pairs(pairs.rows[kept], pairs.columns[kept])


def _most_within(costs: PairCosts, count: int, limit: float) -> int:
    costs.settle(limit)
    graph = PartnerGraph(*costs.matrix.shape)
    graph.allow(costs.matrix <= limit)
    graph.grow(count)
    return graph.size


def _bar(costs: Floats, *, below: float = 0.0, above: float) -> None:
    """Bar pairs by changing their costs in place, since the matrix for two stocks of 10,000 takes 800 MB."""
    for block in blocks(*costs.shape):
        part = costs[block]
        np.putmask(part, (part < below) | (part > above), np.inf)
