"""The baseline: add one position at a time by exact pairing, then re-pair each against the sum of the rest.

Each pairing seeks the least worst error, and then the least total. The re-pairing goes on until the sum of the errors
stops falling. Where the baseline runs to its end, its plan is a candidate, so the search's result cannot be worse.
"""

import math
import time
from collections.abc import Callable, Iterator

import numpy as np

from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Floats, Matching, Rows
from lensmatch.matching.two_stocks import error_matrix
from lensmatch.matching.two_stocks.bottleneck import least_worst

_USUAL_ROUNDS = 8
# Nominal seconds: for a pair, for an angle, for a step that works on a whole stock, and for an output of a pair.
_PAIR_SECONDS, _ANGLE_SECONDS, _STOCK_STEP_SECONDS = 2e-7, 1e-4, 2e-5
_MAX_OUTPUT_SECONDS, _RSS_OUTPUT_SECONDS = 4e-10, 5e-11


class _OutOfTime(Exception):
    """The work that is sure to remain would not be done by the deadline."""


class Baseline:
    """Plans by repeated exact pairing. Both of its generators end early if the time is too short."""

    def __init__(self, problem: Problem, seconds: float = math.inf, report: Callable[[], None] | None = None) -> None:
        self._report = report
        self._problem = problem
        self._deadline = time.monotonic() + seconds
        self._options = [len(stock) * steps for stock, steps in zip(problem.stocks, problem.formula.steps, strict=True)]
        self._rates: list[float] = []  # seconds for each system and option, in the pairings so far

    def plans(self) -> Iterator[Matching]:
        """The first plan and each later one. The last is the baseline's result."""
        problem, formula = self._problem, self._problem.formula
        sums = formula.output_nominals + formula.contribution(0, problem.stocks[0])
        picks, angles = np.arange(len(sums))[:, None], np.zeros((len(sums), 1))
        for position in range(1, len(problem.stocks)):
            try:
                rows, lenses, degrees = self._pair(sums, position, sum(self._options[position + 1 :] + self._options))
            except _OutOfTime:
                return
            picks, angles = np.column_stack([picks[rows], lenses]), np.column_stack([angles[rows], degrees])
            sums = sums[rows] + formula.contribution(position, problem.stocks[position][lenses], degrees)
        plan = problem.matching(picks, angles)
        yield plan
        yield from self.descend(plan)

    def descend(self, plan: Matching) -> Iterator[Matching]:
        """The plan after each round through the positions, until the sum of its errors stops falling."""
        problem, formula = self._problem, self._problem.formula
        while len(plan.picks):
            picks, angles = plan.picks.copy(), plan.angles.copy()
            sums = formula.sums([stock[picks[:, p]] for p, stock in enumerate(problem.stocks)], angles)
            for position, stock in enumerate(problem.stocks):
                sums = sums - formula.contribution(position, stock[picks[:, position]], angles[:, position])
                try:
                    _, picks[:, position], angles[:, position] = self._pair(sums, position, 0)
                except _OutOfTime:
                    yield problem.matching(picks, angles)
                    return
                sums += formula.contribution(position, stock[picks[:, position]], angles[:, position])
            before, plan = plan, problem.matching(picks, angles)
            yield plan
            if not plan.errors.sum() < before.errors.sum():
                return

    def _pair(self, sums: Floats, position: int, options_to_come: int) -> tuple[Rows, Rows, Floats]:
        """The rows of `sums` that are kept, and for each its lens and angle: least worst, then least total."""
        formula, stock = self._problem.formula, self._problem.stocks[position]
        if self._report:
            self._report()
        started, work = time.monotonic(), len(sums) * self._options[position]
        if self._rates:
            needed = self._rates[-1] * work + min(self._rates) / 2 * self._problem.count * options_to_come
        else:
            needed = 2 * _pairing_seconds(self._problem, len(sums) * len(stock), 1)  # it cannot be cut short
        if started + needed > self._deadline:
            raise _OutOfTime

        errors_of = error_matrix.max_errors if formula.norm == "max" else error_matrix.rss_estimates
        costs = errors_of(formula, sums, formula.contribution(position, stock))
        angles, turns = formula.angles(position), np.zeros(costs.shape, dtype=np.int16)
        for turn in range(1, len(angles)):
            if time.monotonic() > self._deadline:
                raise _OutOfTime
            turned = errors_of(formula, sums, formula.contribution(position, stock, angles[turn]))
            turns[turned < costs] = turn
            np.minimum(costs, turned, out=costs)
        pairs = least_worst(costs, min(self._problem.count, len(sums)))
        self._rates.append((time.monotonic() - started) / work)
        order = np.argsort(pairs.rows)
        rows, lenses = pairs.rows[order], pairs.columns[order]
        return rows, lenses, angles[turns[rows, lenses]]


def suits(problem: Problem) -> bool:
    """Whether the baseline applies: exact pairing knows neither compensators nor a shared stock."""
    return not problem.formula.compensators and not problem.shares_stock


def usual_seconds(problem: Problem) -> float:
    """A rough guess at the baseline's time, from the sizes alone, so that it is the same in every run."""
    positions = zip(problem.stocks, problem.formula.steps, strict=True)
    one_round = sum(_pairing_seconds(problem, problem.count * len(stock), steps) for stock, steps in positions)
    return _USUAL_ROUNDS * one_round + _pairing_seconds(problem, len(problem.stocks[0]) * len(problem.stocks[1]), 1)


def _pairing_seconds(problem: Problem, pairs: int, steps: int) -> float:
    formula = problem.formula
    per_pair = _MAX_OUTPUT_SECONDS if formula.norm == "max" else _RSS_OUTPUT_SECONDS
    per_angle = _ANGLE_SECONDS + pairs * per_pair * formula.outputs
    if formula.norm == "worst-field":
        per_angle += len(formula.groups) * _STOCK_STEP_SECONDS
    if formula.matrices is not None:
        per_angle += max(formula.widths) * _STOCK_STEP_SECONDS
    return pairs * _PAIR_SECONDS + steps * per_angle
