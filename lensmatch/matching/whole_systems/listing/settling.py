"""Find the shortest beginning of the shortlist that holds a plan."""

import math
from contextlib import suppress

import numpy as np

from lensmatch.matching.settings.branching import TOLERANCE
from lensmatch.matching.whole_systems.incumbent import Incumbent
from lensmatch.matching.whole_systems.listing.allowance import Allowance, Undecided
from lensmatch.matching.whole_systems.listing.beam import Beam
from lensmatch.matching.whole_systems.listing.packing import Packing, TooHard
from lensmatch.matching.whole_systems.listing.shortlist import Shortlist
from lensmatch.matching.whole_systems.terms import Terms

_WIDTHS = (8, 32, 128, 512, 2048)  # of the beam, in each round
_WIDTH_OF_A_FIRST_TRY = 16
_PROOF_SECONDS = 0.0005  # nominal, for one try at a proof, times the round's width
_CLOSE_ENOUGH = 0.03  # of a length: a bisection that is not sure of its ends stops there
_PATIENCE = 0.4  # of the allowance: after that, a round without a better plan is the last


def settle(best: Incumbent, terms: Terms, allowance: Allowance) -> None:
    """Improve the plan and the bound, to the optimum unless the allowance runs out."""
    ceiling = best.limit if best.limit < math.inf and not best.most_systems else best.plan.worst
    try:
        shortlist = Shortlist(best.problem, terms, ceiling, allowance)
    except Undecided:
        return
    settling = _Settling(best, terms, shortlist, allowance)
    for count, floor in enumerate(shortlist.floors().tolist(), 1):
        settling.prove(count, floor)
    patience = (1 - _PATIENCE) * allowance.effort
    with suppress(Undecided):
        for width in _WIDTHS:
            before = best.count, best.worst
            settling.raise_count(width)
            promising = settling.lower_worst(width)
            settling.raise_bound(width)
            if best.optimal or not promising or (before == (best.count, best.worst) and allowance.effort < patience):
                return


class _Settling:
    def __init__(self, best: Incumbent, terms: Terms, shortlist: Shortlist, allowance: Allowance) -> None:
        self._best, self._terms, self._shortlist, self._allowance = best, terms, shortlist, allowance
        self._packing = Packing(shortlist.lenses, terms.served, allowance)
        # If the first n systems hold no plan, the n-th of these is a bound.
        self._bounds = np.append(np.minimum(shortlist.errors, shortlist.edge), shortlist.edge)

    def prove(self, count: int, bound: float) -> None:
        """Note a bound. Those at or beyond the edge of the list, and those over all settings, lie a little low."""
        reached_at = bound
        if len(self._terms.effects):
            reached_at = bound * (1 + TOLERANCE) + 3 * self._terms.error_rounding
        elif bound >= self._shortlist.edge:
            reached_at = bound + 3 * self._terms.error_rounding
        self._best.prove(count, bound, reached_at)

    def raise_count(self, width: int) -> None:
        """For the objective yield: bisect over the number of systems that pass."""
        best = self._best
        passing = int(np.searchsorted(self._shortlist.errors, best.limit, side="right"))
        failed = best.problem.count + 1
        while not best.most_systems and best.count + 1 < failed:
            wanted = (best.count + failed) // 2
            if not self._holds_a_plan(wanted, passing, width) or best.count < wanted:
                failed = wanted

    def lower_worst(self, width: int) -> bool:
        """Lower the worst error, and return False if the list seems too short to hold any plan."""
        low, high = self._open_lengths()
        if self._best.count and self._best.worst > self._shortlist.edge:
            if not self._holds_a_plan(self._best.count, high, max(width, _WIDTH_OF_A_FIRST_TRY)):
                return False
            low, high = self._open_lengths()
        sure = True
        while low <= high and (sure or high - low > _CLOSE_ENOUGH * high) and not self._best.optimal:
            middle = math.isqrt((low + 1) * (high + 1)) - 1
            answer = self._holds_a_plan(self._best.count, middle, width)
            sure = sure and answer is not None
            low, high = (low, min(middle - 1, self._open_lengths()[1])) if answer else (middle + 1, high)
        return True

    def raise_bound(self, width: int) -> None:
        low, high = self._open_lengths()
        while high - low > _CLOSE_ENOUGH * high and not self._best.optimal:
            middle = math.isqrt((low + 1) * (high + 1)) - 1
            if self._holds_a_plan(self._best.count, middle, width, only_proofs=True) is False:
                low = middle + 1
            else:
                high = middle - 1

    def _open_lengths(self) -> tuple[int, int]:
        """The shortest and the longest beginning of the list that may yet hold a better plan."""
        best, errors = self._best, self._shortlist.errors
        if not best.count:
            return 1, 0
        return int(np.searchsorted(errors, best.bound(best.count), "right")), int(np.searchsorted(errors, best.worst))

    def _holds_a_plan(self, count: int, length: int, width: int, *, only_proofs: bool = False) -> bool | None:
        """Whether a beginning of the list holds a plan, or None if that could not be decided."""
        self._allowance.report()
        try:
            chosen = self._packing.disjoint(count, length, _PROOF_SECONDS * width)
        except TooHard:
            chosen = None if only_proofs else self._beam(count).disjoint(count, length, width)
            if chosen is None:
                return None
        if chosen is None:
            self.prove(count, float(self._bounds[length]))
            return False
        self._best.offer_lenses(self._shortlist.picks[chosen], self._shortlist.angles[chosen])
        return True

    def _beam(self, count: int) -> Beam:
        sizes = np.array([self._terms.sizes[positions[0]] for positions in self._terms.served])
        spares = sizes - count * np.array([len(positions) for positions in self._terms.served])
        return Beam(self._shortlist.lenses, np.repeat(np.arange(len(sizes)), sizes), spares, self._allowance)
