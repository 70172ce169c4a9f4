"""The pairs with the least total cost.

SciPy's `linear_sum_assignment` takes cubic time on costs close to a_i + b_j, which lens data often gives, and needs
a padded matrix to make fewer pairs than it could. So a large problem is solved on a short list of promising pairs,
and the prices from that solution either prove it best among all pairs or show which to add to the list.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lensmatch.matching.blocks import blocks
from lensmatch.matching.partner_graph import Pairs
from lensmatch.matching.result import Floats, Rows

_DENSE_SIDE = 350  # up to here, SciPy's compiled solver is the faster
_LISTED = 20  # pairs added for each row and each column, in a round
_NOISE = 1e-13  # of a typical cost: smaller differences are rounding


def least_total(costs: Floats, known: Pairs) -> Pairs:
    """As many pairs as `known`, which shows that there can be so many. An infinite cost bars a pair."""
    small = sum(costs.shape) - len(known.rows) <= _DENSE_SIDE
    return _solve_padded(costs, len(known.rows)) if small else _solve_listed(costs, known)


def _solve_padded(costs: Floats, count: int) -> Pairs:
    from scipy.optimize import linear_sum_assignment

    n, m = costs.shape
    if count < min(n, m):
        padded = np.zeros((n + m - count, n + m - count))
        padded[:n, :m], padded[n:, m:] = costs, np.inf
        costs = padded
    rows, columns = linear_sum_assignment(costs)
    real = (rows < n) & (columns < m)
    return Pairs(rows[real], columns[real])


def _solve_listed(costs: Floats, known: Pairs) -> Pairs:
    from lensmatch.matching.flow import Flow
    from lensmatch.matching.prices import estimate_prices

    count, known_costs = len(known.rows), costs[known.rows, known.columns]
    noise = _NOISE * float(np.median(np.abs(known_costs)))
    flow = Flow(costs, count, *estimate_prices(costs, count, float(np.abs(known_costs).max()), noise), noise)
    flow.add(known.rows, known.columns)
    flow.add(*_promising(costs, flow.row_prices, flow.column_prices, noise, below=np.inf))
    flow.solve()
    while flow.add(*_promising(costs, flow.row_prices, flow.column_prices, noise, below=-noise)):
        flow.solve()
    return flow.pairs()


def _promising(
    costs: Floats, row_prices: Floats, column_prices: Floats, noise: float, below: float
) -> tuple[Rows, Rows]:
    """The best pairs of each row and column that has one whose cost exceeds its prices by less than `below`."""
    rows, their_columns = _best_of_rows(costs, row_prices[:-1], column_prices[:-1], noise, below)
    if not len(rows):
        return rows, their_columns
    columns, their_rows = _best_of_rows(costs.T, column_prices[:-1], row_prices[:-1], noise, below)
    return np.concatenate([rows, their_rows]), np.concatenate([their_columns, columns])


def _best_of_rows(costs: Floats, own: Floats, others: Floats, noise: float, below: float) -> tuple[Rows, Rows]:
    n, m = costs.shape
    listed = min(_LISTED, m)
    jitter = sliding_window_view(np.random.default_rng(0).random(n + m) * noise, m)
    found_rows, found_columns = [], []
    for block in blocks(n, m):
        surplus = np.subtract(costs[block], others, order="C")
        chosen = np.flatnonzero(surplus.min(axis=1) - own[block] < below)
        surplus = surplus[chosen] + jitter[block][chosen]  # without it, equal lenses would all list the same partners
        found_rows.append(np.repeat(chosen + block.start, listed))
        found_columns.append(np.argpartition(surplus, listed - 1, axis=1)[:, :listed].ravel())
    rows, columns = np.concatenate(found_rows), np.concatenate(found_columns)
    allowed = np.isfinite(costs[rows, columns])
    return rows[allowed], columns[allowed]
