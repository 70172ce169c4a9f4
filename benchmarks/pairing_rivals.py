"""What exact pairing is timed against: SciPy's usual recipe, and SCIP on the paper's Problem 2 as printed."""

import time

import numpy as np
from paper_data import Floats
from pyscipopt import Model, quicksum
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching
from scipy.spatial.distance import cdist


def scipy_recipe(a: Floats, b: Floats) -> Floats:
    """The errors of the pairs with the least worst error and then the least total."""
    costs = cdist(a, -b, "chebyshev")
    values = np.unique(costs)
    low, high = 0, len(values) - 1
    while low < high:
        middle = (low + high) // 2
        if (maximum_bipartite_matching(csr_array(costs <= values[middle])) >= 0).all():
            high = middle
        else:
            low = middle + 1
    return costs[linear_sum_assignment(np.where(costs <= values[low], costs, np.inf))]


def problem_2(a: Floats, b: Floats, cap: float) -> tuple[float, float | None]:
    """The seconds spent solving, without building the model, and the optimum if it was proven in time."""
    model = Model()
    model.hideOutput()
    model.setParam("limits/time", cap)
    t = model.addVar(obj=1.0)
    x = [[model.addVar(vtype="B") for _ in b] for _ in a]
    for (i, j, _), cost in np.ndenumerate(a[:, None] + b):
        model.addCons(float(cost) * x[i][j] <= t)
    for line in [*x, *zip(*x, strict=True)]:
        model.addCons(quicksum(line) == 1)
    started = time.perf_counter()
    model.optimize()
    seconds = time.perf_counter() - started
    if model.getStatus() == "userinterrupt":
        raise KeyboardInterrupt
    return min(seconds, cap), model.getObjVal() if model.getStatus() == "optimal" else None
