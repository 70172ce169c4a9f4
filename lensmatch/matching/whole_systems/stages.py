"""The stages of a search, in their order. `shares.py` says how much of the budget each may take.

lower bound      always
baseline         where it is quick, and there are no compensators and no shared stock
listing          where the best possible systems can be found quickly
message passing  with many positions and real dimensions
tries            for the objective yield: it halves its way to the largest number of systems that all pass
sorting          with one real dimension and fewer than 12 positions
moves            until the optimum is proven, or the budget ends
pairing again    where the baseline applies and time allows

Message passing and a large listing start with a few moves, which show what error is within reach.

The search first takes the stocks' means and scale out of the numbers (terms). It then finds the principal axes of what
compensators cannot remove (dimensions). Where half of the axes or more are too small to matter to any output or place,
it works in the others alone (space). This is common where hundreds of outputs describe one lens.

The time limit of `match` includes reading the stock and the design, up to a quarter of the limit. From 5 s up, it also
includes loading SciPy. Loading SCIP comes on top, and so does each side question, with at most 0.7 s of search. The
count of iterations of a run with a time limit does not repeat that run.
"""

import math

import numpy as np
from threadpoolctl import threadpool_limits

from lensmatch.matching.compensation import compensate
from lensmatch.matching.settings.branching import TOLERANCE
from lensmatch.matching.whole_systems import baseline, message_passing, shares
from lensmatch.matching.whole_systems.arrangement import Arrangement
from lensmatch.matching.whole_systems.budget import ITERATIONS_A_SECOND, Budget
from lensmatch.matching.whole_systems.incumbent import Incumbent
from lensmatch.matching.whole_systems.lattice import lattice_of
from lensmatch.matching.whole_systems.listing.allowance import Allowance
from lensmatch.matching.whole_systems.listing.halves import join_seconds
from lensmatch.matching.whole_systems.listing.settling import settle
from lensmatch.matching.whole_systems.lower_bounds import lower_bound
from lensmatch.matching.whole_systems.moves.mix import sorts_lead
from lensmatch.matching.whole_systems.penalty import REFINING
from lensmatch.matching.whole_systems.search import Search
from lensmatch.matching.whole_systems.space import Space
from lensmatch.matching.whole_systems.terms import Terms

_SCORINGS_TO_PAIR_AGAIN = 3  # it needs the time to work out so many plans
_MOST_SYSTEMS_LISTED_ON_A_LINE = 100  # with more, sorting gets further in the same time


def run_stages(best: Incumbent, method: str, seconds: float, iterations: int | None, seed: int) -> None:
    if method == "scip":
        from lensmatch.matching.whole_systems import scip_systems

        scip_systems.refuse_if_unfit(best.problem)
    # The matrices are too small to gain from threads, which stall on a busy machine and may round differently.
    with threadpool_limits(1, user_api="blas"), np.errstate(under="ignore"):
        budget = Budget(seconds, iterations, best)
        terms = Terms(best.problem)
        end = 1.0
        if method == "scip" and not iterations:
            end = min(shares.SEARCH_BEFORE_SCIP, shares.MOST_SECONDS_BEFORE_SCIP / seconds)
        _Stages(best, terms, budget, end, np.random.default_rng(seed)).run()
        if method == "scip" and not best.optimal:
            scip_systems.improve(best, terms, budget)


class _Stages:
    """The stages of one search. Together they take the budget up to the share `end`."""

    _space: Space
    _search: Search

    def __init__(self, best: Incumbent, terms: Terms, budget: Budget, end: float, rng: np.random.Generator) -> None:
        self._best, self._problem, self._terms = best, best.problem, terms
        self._budget, self._end, self._rng = budget, end, rng
        self._lattice = lattice_of(self._problem, terms)
        self._bounded: set[int] = set()
        scoring = min(best.scoring_seconds / budget.seconds, shares.SCORING)
        closing = 0.0 if budget.iterations else shares.REPAIRING * end + scoring
        self._end_of_search = end - closing

    def run(self) -> None:
        self._budget.report()
        self._bound_from_the_stocks()
        opening = self._prepare, self._baseline, self._list, self._pass_messages
        for stage in *opening, self._raise_yield, self._sort, self._lower_worst:
            if self._best.optimal or self._budget.seconds_until(self._end) < 0:
                break
            stage()
        self._pair_again()

    def _bound_from_the_stocks(self) -> None:
        best, problem = self._best, self._problem
        self._bound(problem.count)
        self._bound(best.count + 1, shares.BOUND_FOR_YIELD)  # for the objective yield: perhaps no more systems can pass
        if self._terms.all_alike:
            plan = problem.stock_order()
            deviations = problem.formula.deviations(problem.sums(plan.picks[:1], plan.angles[:1]))
            bound = float(compensate(problem.formula, deviations).bounds[0])
            best.offer_lenses(plan.picks, plan.angles)
            best.prove(1, bound)
            best.prove(problem.count, bound, reached_at=bound * (1 + TOLERANCE))

    def _prepare(self) -> None:
        self._space = Space(self._terms, self._problem.count)
        start = self._problem.in_order()
        self._search = Search(
            Arrangement(self._space, start, np.zeros(start.shape)), self._best, self._budget, self._rng
        )

    def _baseline(self) -> None:
        """A plan for little time, which the search must then beat."""
        if self._affords_baseline():
            seconds = self._budget.seconds_for(shares.BASELINE)
            for plan in baseline.Baseline(self._problem, seconds, self._budget.report).plans():
                self._best.offer(plan)

    def _list(self) -> None:
        """List the best possible systems if they are few enough. That gives a bound, and often the optimum."""
        budget, for_one = self._budget, self._problem.count == 1
        share = self._end * shares.LISTING
        effort = max(share * budget.nominal_seconds, shares.LEAST_LISTING_SECONDS)
        join = join_seconds(self._terms, self._space.rank)
        if join > min(effort, budget.seconds_for(share)) * (1 if for_one else shares.JOIN):
            return
        if self._space.is_line and self._problem.count > _MOST_SYSTEMS_LISTED_ON_A_LINE:
            return
        if self._space.settings or join > shares.QUICK_JOIN_SECONDS:  # the better the plan, the fewer can beat it
            self._opening_search()
        if not self._best.optimal:
            settle(self._best, self._terms, Allowance(effort, budget.seconds_for(share), budget.report))

    def _pass_messages(self) -> None:
        """Start from message passing, which is far better with many positions and outputs."""
        budget, search = self._budget, self._search
        if not message_passing.suits(search.arrangement, shares.MESSAGE_PASSING * self._end * budget.nominal_seconds):
            return
        self._opening_search()  # message passing takes its aim from this plan
        rough = search.arrangement
        if self._best.optimal or not message_passing.can_settle(rough):
            return
        passing = message_passing.MessagePassing(rough, self._rng)
        weight = math.ceil(message_passing.round_seconds(rough) * ITERATIONS_A_SECOND)
        for stage in budget.until(budget.spent() + shares.MESSAGE_PASSING * (self._end - budget.spent()), weight):
            passing.sharpen(stage)
        choice = passing.plan()
        if choice:
            settled = Arrangement(self._space, *choice)
            if np.median(settled.errors) < rough.errors.max():
                search.arrangement, search.schedule = settled, REFINING

    def _raise_yield(self) -> None:
        """Try for so many systems, all passing; the lenses of the others serve as spares.

        After a success the next try is bolder, and after a failure it gives up the worst systems.
        """
        best, budget, search, end = self._best, self._budget, self._search, self._end_of_search
        if best.count == self._problem.count:
            return
        affordable = budget.nominal_seconds * ITERATIONS_A_SECOND / (shares.MOVES_A_SYSTEM * self._problem.count)
        patience = (end - budget.spent()) / min(max(affordable, shares.FEWEST_TRIES), shares.MOST_TRIES)
        goal = failed = self._problem.count
        stride, first = 1, True
        while patience > 0 and budget.spent() < end - patience and not best.most_systems:
            self._bound(goal, shares.BOUND_FOR_YIELD)
            if best.bound(goal) <= best.limit:
                search.arrangement.resize(goal)
                length = patience * (shares.FIRST_TRY if first else 1)
                search.try_to_pass(min(budget.spent() + length, end - patience))
            first = False
            if best.count < goal:
                failed = goal
            stride = max((failed - best.count) // 2, 1) if failed > best.count else 2 * stride
            goal = min(best.count + stride, self._problem.count)
        self._bound(best.count, shares.BOUND_FOR_YIELD)
        self._bound(best.count + 1, shares.BOUND_FOR_YIELD)
        if best.count and (best.count < self._problem.count or search.arrangement.count != best.count):
            search.arrangement = Arrangement(self._space, best.plan.picks, best.plan.angles)

    def _sort(self) -> None:
        """Start by sorting, which comes close quickly if there is one real dimension."""
        if self._best.count and sorts_lead(self._search.arrangement):
            share = shares.SORTING_SECONDS / self._budget.nominal_seconds
            self._search.run(min(self._budget.spent() + share, self._end_of_search))
            self._search.is_sorted = True

    def _lower_worst(self) -> None:
        if self._best.count:
            self._search.run(self._end_of_search)

    def _pair_again(self) -> None:
        """Pair each position anew, which lowers the other systems' errors and cannot raise the worst."""
        best, budget = self._best, self._budget
        if budget.iterations and not self._affords_baseline():
            return
        if (
            baseline.suits(self._problem)
            and budget.seconds_until(self._end) > _SCORINGS_TO_PAIR_AGAIN * best.scoring_seconds
        ):
            seconds = min(budget.seconds_until(self._end), budget.seconds_for(shares.BASELINE))
            for plan in baseline.Baseline(self._problem, seconds).descend(best.plan):
                best.offer(plan)

    def _opening_search(self) -> None:
        self._search.run(self._budget.spent() + shares.OPENING_SEARCH * self._end)

    def _affords_baseline(self) -> bool:
        allowed = shares.BASELINE * self._budget.nominal_seconds
        if self._budget.iterations:
            allowed = max(allowed, shares.LEAST_BASELINE_SECONDS)
        return baseline.suits(self._problem) and baseline.usual_seconds(self._problem) <= allowed

    def _bound(self, count: int, share: float = shares.BOUND) -> None:
        if count not in self._bounded and 0 < count <= self._problem.count:
            self._bounded.add(count)
            seconds = self._budget.seconds_for(share)
            self._best.prove(count, *lower_bound(self._terms, count, seconds, self._lattice))
