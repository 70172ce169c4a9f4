"""The bottleneck assignment problem."""

from dataclasses import dataclass

import numpy as np

from lensmatch.matching.result import Floats, Rows


@dataclass(frozen=True, eq=False)
class Pairs:
    rows: Rows
    columns: Rows


def least_worst(costs: Floats, count: int) -> Pairs:
    """`count` pairs with the least worst cost and, among those, the least total. Rows ascend."""
    from scipy.optimize import linear_sum_assignment

    n, m = costs.shape
    values = np.unique(costs)
    low, high = 0, len(values) - 1
    while low < high:
        middle = (low + high) // 2
        barred = costs > values[middle]
        if (~barred[linear_sum_assignment(barred)]).sum() >= count:
            high = middle
        else:
            low = middle + 1
    padded = np.zeros((n, m + n - count))
    padded[:, :m] = np.where(costs <= values[low], costs, np.inf)
    padded[:, m:] = -1.0 - values[low]
    rows, columns = linear_sum_assignment(padded)
    return Pairs(rows[columns < m], columns[columns < m])
