"""A quick estimate of the prices (dual values) of a least-total pairing, by Sinkhorn's matrix scaling.

They only choose where the exact search starts: a poor estimate costs time, never the result. Each list of prices
ends with that of a spare row or column, which takes the columns or rows that are left over.
"""

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import threadpool_limits

from lensmatch.matching.blocks import blocks
from lensmatch.matching.result import Floats
from lensmatch.matching.two_stocks.partner_graph import PartnerGraph

Singles = NDArray[np.float32]

_TEMPERATURES = (0.04, 0.008)  # as shares of the costs' scale
_SWEEPS = 25
_OVERSHOOT = 1.8  # over-relaxation, which converges in far fewer sweeps
_COLDEST = -50.0  # a smaller exponent would lead to float32's subnormal numbers, which are slow


def estimate_prices(costs: Floats, count: int, ceiling: float, noise: float) -> tuple[Floats, Floats, float]:
    """The rows' and the columns' prices, and how blurred they are. `ceiling` is the worst of some `count` pairs."""
    rows, columns = _least_costs(costs, count)
    scale = min(_interquartile_range(costs), ceiling)  # larger prices would only add rounding to the search
    if not scale or _already_met(costs, count, rows, columns, noise):
        return rows, columns, 0.0

    n, m = costs.shape
    supply, demand = np.ones(n + 1, dtype=np.float32), np.ones(m + 1, dtype=np.float32)
    supply[n], demand[m] = max(m - count, 1e-6), max(n - count, 1e-6)  # not 0, since a price is a logarithm
    with np.errstate(all="ignore"), threadpool_limits(1):  # threads lose more than they gain on such short products
        for temperature in np.multiply(_TEMPERATURES, scale):
            _fit_rows(costs, count, rows, columns)
            steps = temperature * np.log(_balance(_weights(costs, rows, columns, temperature), supply, demand))
            if np.isfinite(steps).all():
                columns += steps
    _fit_rows(costs, count, rows, columns)
    return rows, columns, _TEMPERATURES[-1] * scale


def _least_costs(costs: Floats, count: int) -> tuple[Floats, Floats]:
    """Prices that no pair undercuts. A lens that can be left over is priced no higher than the last one needed."""
    n, m = costs.shape
    rows = costs.min(axis=1)
    row_cap = np.partition(rows, count - 1)[count - 1]
    rows = np.minimum(rows, row_cap)
    columns = np.full(m, np.inf)
    for block in blocks(n, m):
        np.minimum(columns, (costs[block] - rows[block, None]).min(axis=0), out=columns)
    column_cap = np.partition(columns, count - 1)[count - 1]
    return np.append(rows, -column_cap), np.append(np.minimum(columns, column_cap), -row_cap)


def _already_met(costs: Floats, count: int, rows: Floats, columns: Floats, noise: float) -> bool:
    """Whether enough pairs cost just their prices, as where costs are a_i + b_j. Scaling would only blur those."""
    graph = PartnerGraph(*costs.shape)
    for block in blocks(*costs.shape):
        graph.allow(costs[block] - columns[:-1] <= rows[block, None] + noise, np.arange(block.start, block.stop))
    return graph.grow(count)


def _interquartile_range(costs: Floats) -> float:
    sample = costs[:: len(costs) // 64 + 1, :: costs.shape[1] // 512 + 1]
    sample = sample[np.isfinite(sample)]
    return float(np.ptp(np.percentile(sample, [25, 75]))) if len(sample) else 0.0


def _fit_rows(costs: Floats, count: int, rows: Floats, columns: Floats) -> None:
    """Give each row the highest price that none of its pairs undercuts."""
    n, m = costs.shape
    for block in blocks(n, m):
        rows[block] = np.minimum((costs[block] - columns[:m]).min(axis=1), -columns[m] if n > count else np.inf)
    rows[n] = -columns[:m].max()


def _weights(costs: Floats, rows: Floats, columns: Floats, temperature: float) -> Singles:
    """exp((prices - cost) / temperature)."""
    n, m = costs.shape
    exponents = np.empty((n + 1, m + 1), dtype=np.float32)
    for block in blocks(n, m):
        np.divide(costs[block] - columns[:m] - rows[block, None], -temperature, out=exponents[block, :m])
    exponents[n, :m] = (rows[n] + columns[:m]) / temperature
    exponents[:n, m] = (rows[:n] + columns[m]) / temperature
    exponents[n, m] = _COLDEST
    np.clip(exponents, _COLDEST, 0.0, out=exponents)
    np.exp(exponents, out=exponents)
    return exponents


def _balance(weights: Singles, supply: Singles, demand: Singles) -> Singles:
    """The columns' factors that, with others for the rows, make the weights add up to supply and demand."""
    columns = demand.clip(max=1)
    for sweep in range(_SWEEPS):
        rows = supply / (weights @ columns)
        columns *= (demand / (rows @ weights) / columns) ** (_OVERSHOOT if 1 < sweep < _SWEEPS - 2 else 1)
    return columns
