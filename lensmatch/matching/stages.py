"""The stages of matching three or more positions, in their order, each with its share of the budget."""

import math
import time

import numpy as np
from threadpoolctl import threadpool_limits

from lensmatch.matching import beliefs, enumeration
from lensmatch.matching.baseline import Baseline, usual_seconds
from lensmatch.matching.budget import ITERATIONS_A_SECOND, Budget
from lensmatch.matching.incumbent import Incumbent
from lensmatch.matching.layout import Layout
from lensmatch.matching.lower_bounds import lower_bound
from lensmatch.matching.penalty import REFINING
from lensmatch.matching.search import Search
from lensmatch.matching.terms import Terms

_LISTING_EFFORT = (200_000, 8_000_000)  # the least and the most, at about 10 million a second
_SECONDS_BEFORE_SCIP = 2.0
_BELIEF_SHARE = 0.55
_FEWEST_ROUNDS = 120


def run_stages(best: Incumbent, method: str, seconds: float, iterations: int | None, seed: int) -> None:
    if method == "scip":
        from lensmatch.matching import scip_systems

        scip_systems.refuse_if_too_large(best.problem)
    # The matrices are too small to gain from threads, which stall on a busy machine and may round differently.
    with threadpool_limits(1, user_api="blas"):
        stages = _Stages(best, Budget(seconds, iterations, best), np.random.default_rng(seed))
        if method == "search":
            stages.search(1.0)
        else:
            stages.search(1.0 if iterations else min(0.3, _SECONDS_BEFORE_SCIP / seconds))
            if not best.optimal:
                scip_systems.improve(best, stages.terms, stages.budget)


class _Stages:
    def __init__(self, best: Incumbent, budget: Budget, rng: np.random.Generator) -> None:
        self.budget = budget
        self.terms = Terms(best.problem)
        self._best, self._problem = best, best.problem
        self._rng = rng
        baseline_seconds = usual_seconds(self._problem)
        self._slow_baseline = budget.iterations is None and baseline_seconds > 0.2 * budget.seconds
        self._affords_baseline = budget.iterations is None or baseline_seconds <= 2 + budget.nominal_seconds
        self._bounded: set[int] = set()

    def search(self, end: float) -> None:
        """Until the share `end` of the budget is spent."""
        best, budget = self._best, self.budget
        budget.report()
        self._bound(self._problem.count)
        if self.terms.all_alike:
            best.prove(1, self._problem.stock_order().worst)
            best.prove(best.count, best.worst)
        if best.optimal:
            return
        search = Search(Layout(self.terms, self._problem.stock_order()), best, budget, self._rng)
        believing = self._beliefs_may_pay(end)
        if believing or self._slow_baseline:
            # Message passing takes its aim from this plan, and a slow baseline may take all the remaining time.
            search.run(budget.spent() + (0.05 if believing else 0.1) * end)
        if not best.optimal and self._affords_baseline:
            self._baseline()
        if not best.optimal and enumeration.can_be_listed(self._problem):
            effort = int(np.clip(1000 * (budget.iterations or 10**6), *_LISTING_EFFORT))
            enumeration.settle(best, min(budget.seconds_until(end), budget.seconds_for(0.3)), effort)

        if believing and not best.optimal:
            self._pass_messages(search, end)

        searching = end if budget.iterations else 0.98 * end
        if best.count < self._problem.count:
            self._raise_yield(search, searching)
        if best.count and not best.optimal:
            if best.limit < np.inf:
                search.layout = Layout(self.terms, best.plan)
            search.run(searching)
        if self._affords_baseline:
            # The search cares only for the worst system. Exact re-pairing lowers the others and cannot raise it.
            seconds = min(budget.seconds_until(end), budget.seconds_for(0.1))
            for plan in Baseline(self._problem, seconds).descend(best.plan):
                best.offer(plan)

    def _bound(self, count: int) -> None:
        if count not in self._bounded and 0 < count <= self._problem.count:
            self._bounded.add(count)
            bound, reached_at = lower_bound(self.terms, count, self.budget.seconds_for(0.05))
            self._best.prove(count, bound, reached_at)

    def _baseline(self) -> None:
        best, budget = self._best, self.budget
        previous, since = np.inf, time.monotonic()
        for plan in Baseline(self._problem, budget.seconds_until(1.0)).plans():
            best.offer(plan)
            budget.report()
            if budget.iterations is None and budget.spent() > 0.25 and best.count == self._problem.count:
                # A slow baseline is dropped once it is far behind, and would stay so even at its present pace.
                rounds_left = max(budget.seconds_until(1.0) / max(time.monotonic() - since, 1e-6), 1.0)
                hope = plan.worst - rounds_left * (previous - plan.worst)
                if hope > best.worst + 0.05 * (best.worst - best.bound(best.count)):
                    return
            previous, since = plan.worst, time.monotonic()

    def _beliefs_may_pay(self, end: float) -> bool:
        rounds = (
            _BELIEF_SHARE * end * self.budget.nominal_seconds / beliefs.round_seconds(self.terms, self._problem.count)
        )
        return rounds >= _FEWEST_ROUNDS and beliefs.suits(self.terms, self._problem.count)

    def _pass_messages(self, search: Search, end: float) -> None:
        budget, rough = self.budget, search.layout
        if not beliefs.enough_components_tell(rough):
            return
        chances = beliefs.Beliefs(rough)
        weight = math.ceil(beliefs.round_seconds(self.terms, rough.count) * ITERATIONS_A_SECOND)
        for stage in budget.until(budget.spent() + _BELIEF_SHARE * (end - budget.spent()), weight):
            chances.sharpen(stage)
        if choice := chances.plan():
            layout = Layout(self.terms, self._problem.matching(*choice))
            if np.median(layout.errors) < rough.errors.max():
                search.layout, search.schedule = layout, REFINING

    def _raise_yield(self, search: Search, end: float) -> None:
        """Try for so many systems, all passing; the lenses of the others serve as spares.

        After a success the next try is bolder, and after a failure it gives up the worst systems.
        """
        best, budget, most = self._best, self.budget, self._problem.count
        patience = (end - budget.spent()) / 12
        goal = most
        while budget.spent() < end - patience and not best.most_systems:
            if best.bound(goal) <= best.limit:
                search.layout.resize(goal)
                search.run(min(budget.spent() + patience, end - patience), until_all_pass=True)
            if best.count >= goal:
                goal = min(best.count + max((most - best.count) // 2, 1), self._problem.count)
                most = max(most, goal)
            else:
                most = goal
                goal = max((best.count + goal) // 2, best.count + 1)
            self._bound(goal)
        self._bound(best.count)
        self._bound(best.count + 1)
