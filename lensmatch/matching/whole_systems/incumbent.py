"""The best plan so far, and what is proven about it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from lensmatch.matching.compensation import compensate, settings_seconds
from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Floats, Matching, Progress, Rows, within
from lensmatch.matching.scoring import Formula
from lensmatch.matching.whole_systems.arrangement import Arrangement

_COMPONENT_SECONDS, _TURNED_COMPONENT_SECONDS, _MATRIX_ENTRY_SECONDS = 1e-8, 8e-8, 1e-9


@dataclass(frozen=True, eq=False)
class _Candidate:
    picks: Rows
    angles: Floats
    rank: tuple[int, float]  # minus the number of systems that count, then their worst error


class Incumbent:
    """The best plan by the Formula. Each change is one assignment, so Ctrl-C may come at any time."""

    def __init__(self, problem: Problem, limit: float | None = None, progress: Progress | None = None) -> None:
        self.problem = problem
        self.iterations = 0
        self.deadline = math.inf  # by `time.monotonic`, for the work on settings
        self.scoring_seconds = _scoring_seconds(problem)
        self._progress = progress
        self.limit = math.inf if limit is None else limit  # systems above it do not count
        self._plan = within(problem.stock_order(), self.limit)
        self._candidate: _Candidate | None = None  # from the search, which improves too often to recompute each time
        if problem.formula.compensators:  # stock order has yet to get its best settings
            self._candidate = _Candidate(problem.in_order(), np.zeros(problem.in_order().shape), _rank(self._plan))
        self._record = (0, math.inf)  # the best rank that the search has claimed, by its own arithmetic
        self._bounds: dict[int, tuple[float, float]] = {}  # for a number of systems: a bound, and what reaches it

    @property
    def plan(self) -> Matching:
        candidate = self._candidate
        if candidate:
            self.offer_lenses(candidate.picks, candidate.angles)
            self._candidate = None
        return self._plan

    @property
    def count(self) -> int:
        return -self._rank()[0]

    @property
    def worst(self) -> float:
        return self._rank()[1]

    def offer(self, plan: Matching) -> None:
        plan = within(plan, self.limit)
        if (*_rank(plan), plan.errors.sum()) < (*_rank(self._plan), self._plan.errors.sum()):
            self._plan = plan

    def offer_lenses(self, picks: Rows, angles: Floats) -> None:
        """Offer the plan of these lenses and angles, at the best settings."""

        def choose(formula: Formula, deviations: Floats) -> Floats:
            return compensate(formula, deviations, hopeless=self.limit, deadline=self.deadline).settings

        self.offer(self.problem.matching(picks, angles, choose))

    def consider(self, arrangement: Arrangement) -> None:
        """Offer an arrangement if it beats the search's own record, whose errors run high with compensators."""
        terms = arrangement.space.terms
        errors, rounding = arrangement.errors * terms.unit, 0.0
        if self.limit < math.inf:
            rounding = terms.error_rounding
            errors = errors[errors <= self.limit + rounding]
        rank = (-len(errors), float(errors.max(initial=0.0)))
        if rank >= self._record:
            return
        if rank[1] > self.limit - rounding:
            if rank < _rank(self._plan):
                self.offer_lenses(*arrangement.snapshot())
        else:
            self._candidate, self._record = _Candidate(*arrangement.snapshot(), rank), rank

    def bound(self, count: int) -> float:
        """A proven lower bound for plans of so many systems. What holds for fewer systems holds for more."""
        return max((bound for known, (bound, _) in self._bounds.items() if known <= count), default=0.0)

    def prove(self, count: int, bound: float, reached_at: float = 0.0) -> None:
        """Note a bound. If an allowance for rounding was taken off it, `reached_at` is that much above."""
        known = self._bounds.get(count, (0.0, 0.0))
        self._bounds[count] = (max(known[0], bound), max(known[1], bound, reached_at))

    @property
    def most_systems(self) -> bool:
        """Whether it is proven that no more systems can count."""
        return self.count == self.problem.count or self.bound(self.count + 1) > self.limit

    @property
    def optimal(self) -> bool:
        """Whether the plan is proven to be the best, by the Formula and not by the search's own arithmetic."""
        return self._is_optimal(self._rank()) and self._is_optimal(_rank(self.plan))

    def report(self, share: float, rival: float | None = None) -> None:
        """Report progress. `rival` is the worst error of a solver that still holds its plan of as many systems."""
        if self._progress:
            self._progress(share, min(self.worst, math.inf if rival is None else rival) if self.count else None)

    def result(self) -> Matching:
        plan = self.plan
        bound = min(self.bound(len(plan.picks)), plan.worst)
        return replace(plan, lower_bound=bound, optimal=self.optimal, iterations=self.iterations)

    def _is_optimal(self, rank: tuple[int, float]) -> bool:
        return rank[1] <= self._bounds.get(-rank[0], (0.0, 0.0))[1] and self.most_systems

    def _rank(self) -> tuple[int, float]:
        return min(_rank(self._plan), self._candidate.rank) if self._candidate else _rank(self._plan)


def _scoring_seconds(problem: Problem) -> float:
    """A rough guess at the time that it takes to work out a plan's settings and errors."""
    formula = problem.formula
    seconds = settings_seconds(formula)
    for width, steps in zip(formula.widths, formula.steps, strict=True):
        seconds += width * (_COMPONENT_SECONDS if steps == 1 else _TURNED_COMPONENT_SECONDS)
        seconds += 0 if formula.matrices is None else width * formula.outputs * _MATRIX_ENTRY_SECONDS
    return problem.count * seconds


def _rank(plan: Matching) -> tuple[int, float]:
    return -len(plan.errors), plan.worst
