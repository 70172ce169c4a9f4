"""The best possible systems, each set of lenses once, and what is known of all the others."""

import math

import numpy as np

from lensmatch.matching.blocks import blocks
from lensmatch.matching.compensation import compensate, settings_seconds
from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Floats, Mask, Rows
from lensmatch.matching.whole_systems.listing.allowance import Allowance, Undecided
from lensmatch.matching.whole_systems.listing.halves import Halves
from lensmatch.matching.whole_systems.terms import Terms

_LONGEST = 20_000
_USUAL_COUNT, _USUAL_SECONDS, _MOST_TIMES = 8, 1.0, 5  # with so many times the systems and the effort, it grows alike
_ENOUGH_FOR_ONE = 4  # a short list is found sooner
_FEW_SYSTEMS = 100_000
_LEEWAY = 1000
_SET_AT_ONCE = 256


class Shortlist:
    """Systems up to the error `ceiling`, best first. Every system that is left out has an error of at least `edge`.

    Without compensators, `errors` are the Formula's to the last bit. With them they are proven lower bounds.
    """

    def __init__(self, problem: Problem, terms: Terms, ceiling: float, allowance: Allowance) -> None:
        self._problem, self._terms, self._allowance = problem, terms, allowance
        self._ceiling, self._rounding = ceiling, terms.error_rounding / terms.unit
        self._first_lens = np.cumsum([0] + [terms.sizes[positions[0]] for positions in terms.served])
        self._halves = Halves(terms, allowance)
        systems = self._collect()
        self.edge = max((self._halves.radius - self._rounding) * terms.unit, 0.0)
        turns, picks = np.divmod(systems, terms.sizes)
        angles = turns * 360.0 / terms.steps
        errors = self._score(picks, angles)
        order = np.argsort(errors, kind="stable")
        order = order[np.sort(np.unique(self._keys(systems[order]), return_index=True)[1])]
        self.picks, self.angles, self.errors = picks[order], angles[order], errors[order]
        self.lenses = self._numbered(self.picks)  # through all stocks

    def floors(self) -> Floats:
        """For 1, 2, ... systems, a bound from the lenses: each can do no better than its best system."""
        count, by_lens = self._problem.count, np.full(self._first_lens[-1], self.edge)
        np.minimum.at(by_lens, self.lenses, self.errors[:, None])
        floors = np.zeros(count)
        for positions, own in zip(self._terms.served, np.split(by_lens, self._first_lens[1:-1]), strict=True):
            unlisted = np.flatnonzero(own >= self.edge)
            if len(own) - len(unlisted) < count * len(positions) and self.edge < self._ceiling:
                own[unlisted] = np.maximum(self._beyond_the_edge(positions, unlisted), self.edge)
            np.maximum(floors, np.sort(own)[len(positions) - 1 :: len(positions)][:count], out=floors)
        return floors

    def _beyond_the_edge(self, positions: list[int], lenses: Rows) -> Floats:
        most = self._ceiling / self._terms.unit + self._rounding
        try:
            least = np.min([self._halves.least_errors(position, lenses, most) for position in positions], axis=0)
        except Undecided:
            return np.zeros(len(lenses))
        return (least - self._rounding) * self._terms.unit  # type: ignore[no-any-return]

    def _collect(self) -> Rows:
        """Collect the best systems. Whenever the list grows too long, it is cut and the join's radius shrinks."""
        terms, halves = self._terms, self._halves
        many = math.prod(terms.sizes) * math.prod(terms.steps) > _FEW_SYSTEMS
        longest = _LONGEST if len(terms.effects) or not many else self._affordable_length()
        halves.radius = self._ceiling / terms.unit + 3 * self._rounding
        batches, waiting = [(np.zeros((0, len(terms.sizes)), dtype=np.intp), np.zeros(0))], 0
        for systems, errors, done in halves.near():
            wanted = (errors <= halves.radius) & self._uses_no_lens_twice(systems)
            batches.append((systems[wanted], errors[wanted]))
            waiting += int(wanted.sum())
            due = longest
            if many and not len(terms.effects):  # the batches come in random order, so each brings about its share
                due = min(math.ceil(done * longest) + _LEEWAY, longest)
            if waiting > due:
                batches, waiting = [self._cut(batches, due)], 0
        return self._cut(batches, longest)[0]

    def _affordable_length(self) -> int:
        """The longest list that there is time to search. A plan of many systems often needs a long one."""
        if self._problem.count == 1:
            return _ENOUGH_FOR_ONE
        times = min(self._problem.count / _USUAL_COUNT, self._allowance.effort / _USUAL_SECONDS, _MOST_TIMES)
        return int(max(times, 1) * _LONGEST)

    def _cut(self, batches: list[tuple[Rows, Floats]], longest: int) -> tuple[Rows, Floats]:
        systems, errors = (np.concatenate(arrays) for arrays in zip(*batches, strict=True))
        order = np.argsort(errors, kind="stable")
        if not len(self._terms.effects) and (max(self._terms.steps) > 1 or self._problem.shares_stock):
            # Of the ways to mount the same lenses, only the best matters. Rounding may hide which that is.
            _, firsts, same = np.unique(self._keys(systems[order]), return_index=True, return_inverse=True)
            order = order[errors[order] <= errors[order[firsts]][same] + 2 * self._rounding]
        if len(order) > longest:
            if len(self._terms.effects):  # the list would hold the systems with the lowest bounds, not the best ones
                raise Undecided
            self._halves.radius = min(self._halves.radius, float(errors[order[longest]]) - self._rounding)
        return systems[order[:longest]], errors[order[:longest]]

    def _score(self, picks: Rows, angles: Floats) -> Floats:
        formula, errors = self._problem.formula, np.empty(len(picks))
        if len(picks) * settings_seconds(formula, steps=False) > self._allowance.effort:
            raise Undecided
        for block in blocks(len(picks), formula.outputs, _SET_AT_ONCE if formula.compensators else len(picks)):
            self._allowance.spend((block.stop - block.start) * settings_seconds(formula, steps=False))
            deviations = formula.deviations(self._problem.sums(picks[block], angles[block]))
            errors[block] = compensate(
                formula, deviations, hopeless=self._ceiling, deadline=self._allowance.deadline
            ).bounds
        return np.maximum(errors - self._terms.error_rounding, 0.0) if formula.compensators else errors

    def _numbered(self, picks: Rows) -> Rows:
        return picks + self._first_lens[self._terms.stock_of]  # type: ignore[no-any-return]

    def _uses_no_lens_twice(self, systems: Rows) -> Mask:
        if not self._problem.shares_stock:
            return np.ones(len(systems), dtype=bool)
        return np.asarray(np.diff(np.sort(self._numbered(systems % self._terms.sizes))).all(axis=1))

    def _keys(self, systems: Rows) -> Rows:
        """A number for each system, the same for those of the same lenses."""
        picks, keys = systems % self._terms.sizes, np.zeros(len(systems), dtype=np.intp)
        for positions in self._terms.served:
            for lenses in np.sort(picks[:, positions]).T:
                keys = keys * self._terms.sizes[positions[0]] + lenses
        return keys
