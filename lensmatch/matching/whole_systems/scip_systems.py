"""Whole systems as a mixed-integer model: a binary for each system, position, lens and angle.

The model is linear for the norm "max", and convex quadratic for the others. The search runs first, for 30 % of the time
limit but at most 2 s, and SCIP starts from its plan unless that is already proven. A count of iterations limits the
search's iterations and SCIP's nodes alike. Ctrl-C waits for the linear programme in hand.
"""

import math
import time
from itertools import pairwise
from typing import Any

import numpy as np
from pyscipopt.scip import Expr, Term, quicksum

from lensmatch.matching import scip_runner
from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Matching
from lensmatch.matching.whole_systems.budget import Budget
from lensmatch.matching.whole_systems.incumbent import Incumbent
from lensmatch.matching.whole_systems.terms import Terms
from lensmatch.refusal import Refusal

_MOST_BINARIES = 50_000
_MOST_COEFFICIENTS = 500_000
_TOLERANCE = 1e-7
_FINEST = 1e-4  # of the largest coefficient: SCIP cannot be trusted with a smaller range of the objective


def refuse_if_unfit(problem: Problem) -> None:
    if problem.formula.compensators:
        raise Refusal("The method scip cannot set compensators.", hint="Use the method search.")
    if problem.shares_stock:
        raise Refusal("The method scip cannot share a stock between positions.", hint="Use the method search.")
    options = sum(len(stock) * steps for stock, steps in zip(problem.stocks, problem.formula.steps, strict=True))
    binaries = problem.count * options
    coefficients = binaries * problem.formula.outputs
    if binaries > _MOST_BINARIES or coefficients > _MOST_COEFFICIENTS:
        raise Refusal(
            f"The model is too large for SCIP: {binaries:,} choices and {coefficients:,} coefficients, "
            f"where the limits are {_MOST_BINARIES:,} and {_MOST_COEFFICIENTS:,}.",
            hint="Use the method search.",
        )


def improve(best: Incumbent, terms: Terms, budget: Budget, *, from_best: bool = True) -> None:
    """Improve the plan by SCIP: first to as many passing systems as can be, then to the least worst error."""
    while not best.most_systems:
        count = best.count + 1
        _solve(best, terms, budget, count, best.limit, None)
        if best.count < count:
            break
    if best.count and best.worst > best.bound(best.count):
        _solve(best, terms, budget, best.count, best.worst, best.plan if from_best else None)


def _solve(best: Incumbent, terms: Terms, budget: Budget, count: int, ceiling: float, start: Matching | None) -> None:
    """Look for `count` systems within `ceiling`, and tell `best` what was found and proven."""
    one_more = count > best.count
    systems = _Model(best.problem, terms, count, best.bound(count), ceiling)
    if not systems.build(time.monotonic() + budget.seconds_until(1.0)):
        return
    model = systems.model
    if start:
        systems.start_from(start)
    if one_more:
        model.setParam("limits/solutions", 1)
    if budget.iterations is not None:
        model.setParam("limits/totalnodes", min(budget.iterations, 2**62))
    seconds = budget.seconds_until(1.0)
    ending = scip_runner.run(
        model,
        time_limit=None if seconds == math.inf else seconds,
        progress=lambda _, worst: budget.report(None if one_more else worst),
        to_worst=systems.to_worst,
    )
    if ending.solution is not None:
        best.offer(systems.plan(ending.solution))
    if one_more and model.getStatus() == "infeasible":
        best.prove(count, math.nextafter(ceiling, math.inf))
    elif ending.bound is not None:
        low, high = (systems.to_worst(ending.bound + sign * 2 * _TOLERANCE) for sign in (-1, 1))
        low = max(low - terms.error_rounding, 0.0)
        best.prove(count, low, reached_at=min(high + terms.error_rounding, low * (1 + 1e-5)) if ending.optimal else low)
    if ending.interrupted:
        raise KeyboardInterrupt


class _Model:
    """The model. SCIP's tolerances are absolute, so its objective runs from 0 at the bound to 1 at the ceiling."""

    def __init__(self, problem: Problem, terms: Terms, count: int, floor: float, ceiling: float) -> None:
        self.model = scip_runner.quiet_model()
        self.model.setParam("numerics/feastol", _TOLERANCE)
        for presolver in "sparsify", "dualsparsify":  # on dense rows they take seconds, deaf to the clock and Ctrl-C
            self.model.setParam(f"presolving/{presolver}/maxrounds", 0)
        self._problem, self._terms, self._count = problem, terms, count
        self._options = [term.options() for term in terms.positions]
        self._floor, self._ceiling = floor / terms.unit, (ceiling + terms.error_rounding) / terms.unit
        largest = max(float(np.abs(options).max()) for options in self._options)
        self._scale = max(self._ceiling - self._floor, _FINEST * largest, 1e-15)
        self._anchor = int(np.argmin(terms.sizes))
        self._choices: list[dict[tuple[int, int, int], Any]] = []  # for each system, by position, turn and lens
        self._sums: list[list[Any]] = []  # for each system and output, without the offset
        self._objective = self.model.addVar(lb=0.0, ub=self._to_objective(self._ceiling) + 1e-4, obj=1.0)

    def build(self, deadline: float) -> bool:
        """Build the model, and return False if the time ran out."""
        for system in range(self._count):
            if time.monotonic() > deadline:
                return False
            self._add_system(system)
        users: dict[tuple[int, int], list[Any]] = {}
        for choices in self._choices:
            for (position, _, lens), variable in choices.items():
                users.setdefault((position, lens), []).append(variable)
        for (position, _), variables in users.items():
            used = quicksum(variables)
            self.model.addCons(used == 1 if self._terms.sizes[position] == self._count else used <= 1)
        # Systems are interchangeable, so they may as well follow the order of one position's lenses.
        rows = [
            quicksum(lens * variable for (position, _, lens), variable in choices.items() if position == self._anchor)
            for choices in self._choices
        ]
        for row, next_row in pairwise(rows):
            self.model.addCons(row + 1 <= next_row)
        return True

    def start_from(self, plan: Matching) -> None:
        solution, worst = self.model.createSol(), self._floor
        turns = np.rint(plan.angles * self._terms.steps / 360).astype(np.intp)
        for system, row in enumerate(np.argsort(plan.picks[:, self._anchor])):
            sums = np.zeros(len(self._terms.offset))
            for position, (turn, lens) in enumerate(zip(turns[row], plan.picks[row], strict=True)):
                solution[self._choices[system][position, turn, lens]] = 1.0
                sums += self._options[position][turn, lens]
            for variable, value in zip(self._sums[system], sums / self._scale, strict=True):
                solution[variable] = value
            worst = max(worst, float(self._terms.errors(sums + self._terms.offset)))
        solution[self._objective] = self._to_objective(worst)
        self.model.addSol(solution)

    def plan(self, solution: Any) -> Matching:
        picks, turns = np.zeros((2, self._count, len(self._options)), dtype=np.intp)
        for system, choices in enumerate(self._choices):
            for (position, turn, lens), variable in choices.items():
                if solution[variable] > 0.5:
                    picks[system, position], turns[system, position] = lens, turn
        return self._problem.matching(picks, turns * 360.0 / self._terms.steps)

    def to_worst(self, objective: float) -> float:
        floor, rise = self._floor, max(objective, 0.0) * self._scale
        if self._terms.by_output:
            return (floor + rise) * self._terms.unit
        return math.sqrt(floor**2 + rise * (2 * floor + self._scale)) * self._terms.unit

    def _to_objective(self, worst: float) -> float:
        """The objective's value for a worst error. For sums of squares it is linear in the square, and so convex."""
        share = (worst - self._floor) / self._scale
        return share if self._terms.by_output else share * (worst + self._floor) / (2 * self._floor + self._scale)

    def _add_system(self, system: int) -> None:
        model, terms, floor, scale = self.model, self._terms, self._floor, self._scale
        choices: dict[tuple[int, int, int], Any] = {}
        for position, (size, steps) in enumerate(zip(terms.sizes, terms.steps, strict=True)):
            lenses = range(system, system + size - self._count + 1) if position == self._anchor else range(size)
            own = {(position, turn, lens): model.addVar(vtype="B") for turn in range(steps) for lens in lenses}
            model.addCons(quicksum(own.values()) == 1)
            choices |= own
        values = np.array([self._options[position][turn, lens] for position, turn, lens in choices]) / scale
        binaries = [Term(variable) for variable in choices.values()]
        sums = [model.addVar(lb=None) for _ in terms.offset]
        for total, coefficients in zip(sums, values.T.tolist(), strict=True):
            model.addCons(Expr(dict(zip(binaries, coefficients, strict=True))) == total)
        outputs = list(zip(sums, terms.offset.tolist(), strict=True))
        if terms.by_output:
            for total, offset in outputs:
                model.addCons(total - self._objective <= (floor - offset) / scale)
                model.addCons(-total - self._objective <= (floor + offset) / scale)
        else:
            span = 2 * floor + scale
            for members in terms.groups.members():
                group = [outputs[member] for member in members]
                squares = quicksum(scale / span * total * total + 2 * offset / span * total for total, offset in group)
                room = floor**2 - float(np.square(terms.offset[members]).sum())
                model.addCons(squares - self._objective <= room / (scale * span))
        self._choices.append(choices)
        self._sums.append(sums)
