"""Small cases, settled by listing every possible system and looking for disjoint ones among the best."""

import math
import time
from collections.abc import Callable

import numpy as np

from lensmatch.matching.blocks import blocks
from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Floats, Matching, Rows
from lensmatch.matching.whole_systems.incumbent import Incumbent

_MOST_SYSTEMS = 2_000_000
_MOST_NUMBERS = 20_000_000
_MOST_NUMBERS_OF_A_SYSTEM = 500_000
_SHORTLIST = 20_000


class _Undecided(Exception):
    """The time or the effort ran out."""


def can_be_listed(problem: Problem) -> bool:
    systems = math.prod(len(stock) for stock in problem.stocks)
    numbers = math.prod(problem.formula.steps) * problem.stocks[0].shape[1]
    return systems <= _MOST_SYSTEMS and numbers <= _MOST_NUMBERS_OF_A_SYSTEM and systems * numbers <= _MOST_NUMBERS


def settle(best: Incumbent, seconds: float, effort: int, report: Callable[[], None]) -> None:
    """Improve the plan and the bound, to the optimum unless the time or the `effort` (lenses looked at) runs out."""
    try:
        shortlist = _Shortlist(best.problem, time.monotonic() + seconds)
    except _Undecided:
        return
    errors = shortlist.errors
    for count, floor in enumerate(shortlist.floors.tolist(), 1):
        best.prove(count, floor)

    def decide(count: int, length: int) -> bool | None:
        report()
        try:
            plan = shortlist.disjoint(count, length, effort // 8)
        except _Undecided:
            return None
        if plan is None:
            best.prove(count, float(errors[length]))
            return False
        best.offer(plan)
        return True

    passing = min(int(np.searchsorted(errors, best.limit, side="right")), _SHORTLIST)
    while not best.most_systems and shortlist.effort < effort and decide(best.count + 1, passing):
        pass
    low, high = 0, _SHORTLIST
    while best.count and not best.optimal and shortlist.effort < effort:
        low = max(low, int(np.searchsorted(errors, best.bound(best.count), side="right")))
        high = min(high, int(np.searchsorted(errors, best.worst)))
        if low > high:
            return
        middle = (low + high) // 2
        if decide(best.count, middle) is False:
            low = middle + 1
        else:
            high = middle - 1


class _Shortlist:
    """The best systems, best first. A set of them is an integer, with a bit for each."""

    def __init__(self, problem: Problem, deadline: float) -> None:
        self.effort = 0
        self._most_effort = 0
        self._weight = 1  # long integers are slower
        self._problem = problem
        self._deadline = deadline
        self._sizes = [len(stock) for stock in problem.stocks]
        errors, turns = self._score_all()
        self.floors = np.zeros(problem.count)  # for 1, 2, ... systems: each lens can do no better than its best system
        for position, size in enumerate(self._sizes):
            by_lens = errors.reshape(math.prod(self._sizes[:position]), size, -1).min(axis=0).min(axis=1)
            np.maximum(self.floors, np.sort(by_lens)[: problem.count], out=self.floors)
        last = min(_SHORTLIST, len(errors) - 1)
        kept = np.flatnonzero(errors <= np.partition(errors, last)[last])
        kept = kept[np.argsort(errors[kept], kind="stable")][: _SHORTLIST + 1]
        self.errors = errors[kept]
        self._picks = _digits(kept, self._sizes)
        self._angles = _digits(turns[kept], problem.formula.steps) * 360.0 / problem.formula.steps
        self._users: list[dict[int, int]] = [{} for _ in self._sizes]  # for each position and lens, a set of systems
        self._lenses = self._picks.tolist()
        for users, picks in zip(self._users, self._picks.T, strict=True):
            for lens in np.unique(picks).tolist():
                users[lens] = int.from_bytes(np.packbits(picks == lens, bitorder="little").tobytes(), "little")

    def disjoint(self, count: int, length: int, effort: int) -> Matching | None:
        """So many systems out of the first `length`, with no lens in common; None if there are not that many."""
        self._most_effort = self.effort + effort
        self._weight = 1 + length // 1500
        chosen = self._extend((1 << length) - 1, count, [list(users.values()) for users in self._users])
        return None if chosen is None else self._problem.matching(self._picks[chosen], self._angles[chosen])

    def _extend(self, free: int, needed: int, lenses: list[list[int]]) -> list[int] | None:
        """Depth first, branching on the lens with the fewest systems left: each of those, or else leave it out."""
        while needed:
            self.effort += self._weight * (sum(map(len, lenses)) + 20)
            if self.effort > self._most_effort or time.monotonic() > self._deadline:
                raise _Undecided
            lenses = [[left for users in position if (left := users & free)] for position in lenses]
            fewest = min(map(len, lenses))
            if fewest < needed:
                return None
            scarcest = (min(position, key=int.bit_count) for position in lenses if len(position) == fewest)
            options = min(scarcest, key=int.bit_count)
            free &= ~options
            while options:
                system = (options & -options).bit_length() - 1
                options &= options - 1
                remaining = free
                for users, lens in zip(self._users, self._lenses[system], strict=True):
                    remaining &= ~users[lens]
                if (others := self._extend(remaining, needed - 1, lenses)) is not None:
                    return [system, *others]
        return []

    def _score_all(self) -> tuple[Floats, Rows]:
        """Each system's least error and the turns that give it, added up in the Formula's order to the last bit."""
        formula, components = self._problem.formula, self._problem.stocks[0].shape[1]
        options = [
            np.stack([formula.contribution(position, stock, angle) for angle in formula.angles(position)], axis=1)
            for position, stock in enumerate(self._problem.stocks)
        ]
        total = math.prod(self._sizes)
        errors, turns = np.empty(total), np.empty(total, dtype=np.intp)
        for block in blocks(total, math.prod(formula.steps) * components):
            if time.monotonic() > self._deadline:
                raise _Undecided
            picks = _digits(np.arange(block.start, block.stop), self._sizes)
            sums = np.zeros((len(picks), 1, components))
            for choices, lenses in zip(options, picks.T, strict=True):
                sums = (sums[:, :, None] + choices.take(lenses, axis=0)[:, None]).reshape(len(picks), -1, components)
            by_turns = formula.errors(formula.deviations(sums))
            errors[block], turns[block] = by_turns.min(axis=1), by_turns.argmin(axis=1)
        return errors, turns


def _digits(numbers: Rows, bases: list[int]) -> Rows:
    """Like `np.unravel_index`, which stops at 64 positions."""
    digits = np.empty((len(bases), len(numbers)), dtype=np.intp)
    for place in reversed(range(len(bases))):
        numbers, digits[place] = np.divmod(numbers, bases[place])
    return digits.T
