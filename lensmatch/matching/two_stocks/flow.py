"""A least-cost flow on a short list of pairs, by the primal-dual method.

The nodes are the rows, a spare row, the columns and a spare column, in that order. The spare row takes the columns
that are left over and the spare column the rows, at no cost, so that any number of pairs is one balanced problem.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra, maximum_flow

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.two_stocks.partner_graph import Pairs


class Flow:
    """A flow with prices: no listed edge costs less than the prices of its ends, and those in use cost that."""

    def __init__(self, costs: Floats, count: int, row_prices: Floats, column_prices: Floats, noise: float) -> None:
        """The prices end with that of the spare row or column. Costs within `noise` of each other are ties."""
        self._costs, self._noise = costs, noise
        n, m = costs.shape
        self._prices = np.concatenate([row_prices, column_prices])
        self.row_prices, self.column_prices = self._prices[: n + 1], self._prices[n + 1 :]
        self._supply = np.concatenate([np.ones(n), [m - count], -np.ones(m), [count - n]]).astype(np.intp)
        self._keys = np.empty(0, dtype=np.intp)
        self._used = np.empty(0, dtype=np.bool_)
        to_spare_column, from_spare_row = np.arange(n if n > count else 0), np.arange(m if m > count else 0)
        self.add(to_spare_column, np.full_like(to_spare_column, m))
        self.add(np.full_like(from_spare_row, n), from_spare_row)

    def add(self, rows: Rows, columns: Rows) -> bool:
        """List more edges. True if one of them undercuts the prices, which frees its row to choose again."""
        n, m = self._costs.shape
        known, in_use = self._keys, self._keys[self._used]
        keys = np.sort(np.concatenate([known, rows * (m + 1) + columns]))
        self._keys = keys[np.diff(keys, prepend=-1) > 0]
        self._tails, columns = np.divmod(self._keys, m + 1)
        self._heads = columns + n + 1
        real = (self._tails < n) & (columns < m)
        self._edge_costs = np.zeros(len(real))
        self._edge_costs[real] = self._costs[self._tails[real], columns[real]]

        surplus = self._surplus()
        surplus[np.searchsorted(self._keys, known)] = 0.0
        undercut = np.flatnonzero(surplus < -self._noise)
        cuts = np.zeros(n + 1)
        np.minimum.at(cuts, self._tails[undercut], surplus[undercut])
        self.row_prices += cuts
        self._used = np.zeros(len(real), dtype=np.bool_)
        self._used[np.searchsorted(self._keys, in_use)] = True
        self._used &= cuts[self._tails] == 0
        return len(undercut) > 0

    def solve(self) -> None:
        """Find the least-cost flow on the listed edges, which must allow one.

        Shortest paths move the prices until flow can pass at no surplus. Searched from the senders they open a way
        to every receiver, and from the receivers one for every sender; taking turns lets many through at once.
        """
        first_column, direction = len(self.row_prices), 1
        while (excess := self._excess()).any():
            surplus = np.maximum(self._surplus(), 0.0)
            surplus[self._used] = 0.0
            residual = self._residual(surplus)
            starts, ends = np.flatnonzero(direction * excess > 0), direction * excess < 0
            distances = dijkstra(residual if direction > 0 else residual.T, indices=starts, min_only=True)
            distances = np.minimum(distances, distances[ends & np.isfinite(distances)].max())
            self.row_prices -= direction * distances[:first_column]
            self.column_prices += direction * distances[first_column:]
            # In Dijkstra's own order of adding, so that rounding cannot drop an edge of a shortest path.
            near, far = (self._tails, self._heads)[::direction]
            self._push(np.flatnonzero(distances[near] + surplus <= distances[far] + self._noise), excess)
            direction = -direction

    def pairs(self) -> Pairs:
        n, m = self._costs.shape
        rows, columns = np.divmod(self._keys[self._used], m + 1)
        real = (rows < n) & (columns < m)
        return Pairs(rows[real], columns[real])

    def _surplus(self) -> Floats:
        surplus: Floats = self._edge_costs - self._prices[self._tails] - self._prices[self._heads]
        return surplus

    def _excess(self) -> Rows:
        """What each node still has to send, or, if negative, to receive."""
        nodes, used = len(self._supply), np.flatnonzero(self._used)
        sent, received = (np.bincount(ends[used], minlength=nodes) for ends in (self._tails, self._heads))
        return self._supply - sent + received

    def _residual(self, surplus: Floats) -> csr_array:
        """Every edge forwards at its surplus, and those in use backwards for nothing."""
        nodes, used = len(self._supply), np.flatnonzero(self._used)
        used = used[np.argsort(self._heads[used], kind="stable")]
        tails = np.concatenate([self._tails, self._heads[used]])
        heads = np.concatenate([self._heads, self._tails[used]], dtype=np.int32)
        starts = np.searchsorted(tails, np.arange(nodes + 1)).astype(np.int32)
        return csr_array((np.concatenate([surplus, np.zeros(len(used))]), heads, starts), shape=(nodes, nodes))

    def _push(self, edges: Rows, excess: Rows) -> None:
        """Send as much as these edges can carry, forwards if they are unused and otherwise backwards."""
        source, sink = len(excess), len(excess) + 1
        used = self._used[edges]
        tails = np.where(used, self._heads[edges], self._tails[edges])
        heads = np.where(used, self._tails[edges], self._heads[edges])
        givers, takers = np.flatnonzero(excess > 0), np.flatnonzero(excess < 0)
        capacities = np.concatenate([np.ones_like(edges), excess[givers], -excess[takers]], dtype=np.int32)
        ends = (
            np.concatenate([tails, np.full_like(givers, source), takers], dtype=np.int32),
            np.concatenate([heads, givers, np.full_like(takers, sink)], dtype=np.int32),
        )
        sent = maximum_flow(csr_array((capacities, ends), shape=(sink + 1, sink + 1)), source, sink).flow
        self._used[edges] ^= sent[tails, heads] > 0
