"""General solvers on the model of whole systems, with no plan to start from. Each gives its worst error, or None."""

import numpy as np
from numpy.typing import NDArray

from lensmatch.matching.problem import Problem
from lensmatch.matching.whole_systems.budget import Budget
from lensmatch.matching.whole_systems.incumbent import Incumbent
from lensmatch.matching.whole_systems.terms import Terms

_CP_SAT_SCALE = 10_000  # it takes whole numbers only


def scip(stocks: NDArray[np.float64], seconds: float) -> float:
    """The model of `--method scip`, with stock order as its only plan."""
    from lensmatch.matching.whole_systems.scip_systems import improve

    problem = Problem(list(stocks))
    best = Incumbent(problem)
    improve(best, Terms(problem), Budget(seconds, None, best))
    return best.plan.worst


def cp_sat(stocks: NDArray[np.float64], seconds: float) -> float | None:
    """The same model, on every core. System i takes lens i of the first position."""
    from ortools.sat.python import cp_model

    positions, size, components = stocks.shape
    values = np.rint(stocks * _CP_SAT_SCALE).astype(int)
    model = cp_model.CpModel()
    worst = model.new_int_var(0, int(np.abs(values).max()) * positions, "worst")
    chosen = np.array([model.new_bool_var("") for _ in range((positions - 1) * size * size)]).reshape(-1, size, size)
    for square in chosen:
        for line in [*square, *square.T]:
            model.add_exactly_one(line.tolist())
    for system in range(size):
        choices = chosen[:, system].ravel().tolist()
        for component in range(components):
            total = cp_model.LinearExpr.weighted_sum(choices, values[1:, :, component].ravel().tolist())
            total += int(values[0, system, component])
            model.add(total <= worst)
            model.add(total >= -worst)
    model.minimize(worst)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    picks = np.vectorize(solver.value)(chosen).argmax(axis=2)
    return Problem(list(stocks)).matching(np.column_stack([np.arange(size), *picks])).worst
