"""The bottleneck assignment problem: so many pairs, the worst of them as cheap as can be."""

import numpy as np

from lensmatch.matching.blocks import blocks
from lensmatch.matching.result import Floats
from lensmatch.matching.two_stocks.least_total import least_total
from lensmatch.matching.two_stocks.partner_graph import Pairs, PartnerGraph


def least_worst(costs: Floats, count: int) -> Pairs:
    """`count` pairs with the least worst cost and, among those, the least total. The rows ascend."""
    pairs = bottleneck_pairs(costs, count)
    return least_total(np.where(costs <= worst_of(costs, pairs), costs, np.inf), pairs)


def bottleneck_pairs(costs: Floats, count: int, floor: float | None = None, start: Pairs | None = None) -> Pairs:
    """Any `count` pairs with the least worst cost. A known `floor` under it, or `start` of as many pairs, saves time.

    Each trial allows the pairs up to a threshold. Success lowers the ceiling to the worst pair used, and failure
    raises the floor. Trials at the floor usually end the search at once; those halfway up keep it short if not.
    """
    graph = PartnerGraph(*costs.shape, start=start)
    best = start or Pairs(np.arange(count), np.arange(count))
    ceiling = worst_of(costs, best)
    if floor is None:
        floor = cheapest_conceivable(costs.min(axis=1), costs.min(axis=0), count)
    halfway = False
    while floor < ceiling:
        graph.allow(costs <= (floor + (ceiling - floor) / 2 if halfway else floor))
        if graph.grow(count):
            best = graph.pairs()
            ceiling = worst_of(costs, best)
        else:
            floor = _floor_after_failure(costs, graph, count)
        halfway = not halfway
    return best


def worst_of(costs: Floats, pairs: Pairs) -> float:
    return float(costs[pairs.rows, pairs.columns].max())


def cheapest_conceivable(row_minima: Floats, column_minima: Floats, count: int) -> float:
    """A bound under the worst of `count` pairs, since they need that many different rows and columns."""
    return float(max(np.sort(row_minima)[count - 1], np.sort(column_minima)[count - 1]))


def _floor_after_failure(costs: Floats, graph: PartnerGraph, count: int) -> float:
    """The cover serves only as many pairs as were found. The missing ones must lie wholly outside it."""
    short, sought = graph.shortage()
    rows, columns = short.nonzero()[0], (~sought).nonzero()[0]
    row_minima, column_minima = np.empty(len(rows)), np.full(len(columns), np.inf)
    for block in blocks(len(rows), len(columns)):
        outside = costs[rows[block, None], columns]
        row_minima[block] = outside.min(axis=1)
        np.minimum(column_minima, outside.min(axis=0), out=column_minima)
    return cheapest_conceivable(row_minima, column_minima, count - graph.size)
