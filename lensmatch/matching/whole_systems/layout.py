"""A plan under way, and the one move that changes it.

A move lifts the lenses of some positions out of some systems. Each system's lifted lenses stay together as a group.
The groups, and groups of spares, are then dealt out again, each turned as a whole.
"""

import math
from dataclasses import dataclass

import numpy as np

from lensmatch.matching.result import Floats, Matching, Rows
from lensmatch.matching.whole_systems.terms import Terms

_SPARES_IN_A_MOVE = 200
_TURNS_IN_A_MOVE = 8


@dataclass(frozen=True, eq=False)
class Move:
    positions: list[int]
    systems: Rows
    slots: list[Rows]  # for each position, where the groups come from: the systems, then spares
    rest: Floats  # systems x components: the deviations without the lifted lenses
    straight: Floats  # groups x components
    quarter: Floats | None  # None unless the groups turn
    steps: int  # in a full turn, which all these positions can take together
    turns: Rows  # those on offer, 0 first
    cos: Floats  # turns x components
    sin: Floats


class Layout:
    """Each position's lenses stand in a row of slots. Slot i belongs to system i; those past `count` hold spares."""

    def __init__(self, terms: Terms, plan: Matching) -> None:
        self.terms = terms
        self.lenses = np.zeros((len(terms.sizes), max(terms.sizes)), dtype=np.intp)  # positions x slots
        self.turns = np.zeros_like(self.lenses)  # likewise, in steps
        self._straight: list[Floats] = []  # slots x components, at the lens's present angle
        self._quarter: dict[int, Floats] = {}
        count = len(plan.picks)
        for position, size in enumerate(terms.sizes):
            picks = plan.picks[:, position]
            lenses = self.lenses[position, :size] = np.concatenate([picks, np.setdiff1d(np.arange(size), picks)])
            self._straight.append(terms.straight[position][lenses])
            if position in terms.quarter:
                self._quarter[position] = terms.quarter[position][lenses]
                turns = np.rint(plan.angles[:, position] * terms.steps[position] / 360).astype(np.intp)
                self._turn(position, np.arange(count), turns)
        self._add_up(count)

    def snapshot(self) -> tuple[Rows, Floats]:
        """The picks and angles."""
        return self.lenses[:, : self.count].T.copy(), self.turns[:, : self.count].T * 360.0 / self.terms.steps

    def parts(self, position: int) -> Floats:
        """Systems x components: what a position adds to the deviations."""
        return self._straight[position][: self.count]

    def resize(self, count: int) -> None:
        """Give up the worst systems, or make more out of spares."""
        best_first = np.argsort(self.errors, kind="stable")
        for position in range(len(self.lenses)):
            self._shift(position, best_first, np.arange(self.count))
        self._add_up(count)

    def lift(self, positions: list[int], systems: Rows, rng: np.random.Generator) -> Move:
        terms = self.terms
        slots = [systems] * len(positions)
        if spares := min(_SPARES_IN_A_MOVE, *(terms.sizes[p] - self.count for p in positions)):
            drawn = (rng.permutation(terms.sizes[p] - self.count)[:spares] for p in positions)
            slots = [np.concatenate([systems, self.count + extra]) for extra in drawn]
        steps = math.gcd(*(terms.steps[p] for p in positions))
        turns = np.arange(min(steps, _TURNS_IN_A_MOVE))
        if steps > _TURNS_IN_A_MOVE:
            turns[1:] = 1 + rng.permutation(steps - 1)[: _TURNS_IN_A_MOVE - 1]
        straight = _total([self._straight[p][at] for p, at in zip(positions, slots, strict=True)])
        quarter = None
        if steps > 1:
            quarter = _total([self._quarter[p][at] for p, at in zip(positions, slots, strict=True)])
        cos, sin = terms.phases(steps)
        rest = self.deviations[systems] - straight[: len(systems)]
        return Move(positions, systems, slots, rest, straight, quarter, steps, turns, cos[turns], sin[turns])

    def deal(self, move: Move, groups: Rows, turns: Rows) -> int:
        """Give each system of the move a group, and a turn out of those on offer. Returns how many changed."""
        changed = np.flatnonzero((groups != np.arange(len(groups))) | (turns != 0))
        if not len(changed):
            return 0
        groups, turns, systems = groups[changed], turns[changed], move.systems[changed]
        sources, targets = groups, changed
        if (from_spares := groups >= len(move.systems)).any():
            released = np.ones(len(move.straight), dtype=bool)
            released[groups] = False
            sources = np.concatenate([groups, changed[released[changed]]])
            targets = np.concatenate([changed, groups[from_spares]])
        added = move.straight[groups]
        if move.quarter is not None:
            added = move.cos[turns] * added + move.sin[turns] * move.quarter[groups]
        for position, slots in zip(move.positions, move.slots, strict=True):
            self._shift(position, slots[sources], slots[targets])
            if move.quarter is not None:
                self._turn(position, systems, move.turns[turns] * (self.terms.steps[position] // move.steps))
        self.deviations[systems] = deviations = move.rest[changed] + added
        self.errors[systems] = self.terms.errors(deviations)
        return len(changed)

    def _add_up(self, count: int) -> None:
        self.count = count
        self.deviations = _total([np.tile(self.terms.offset, (count, 1)), *(row[:count] for row in self._straight)])
        self.errors = self.terms.errors(self.deviations)

    def _shift(self, position: int, sources: Rows, targets: Rows) -> None:
        rows = [self.lenses[position], self._straight[position]]
        if position in self._quarter:
            rows += [self.turns[position], self._quarter[position]]
        for row in rows:
            row[targets] = row[sources]

    def _turn(self, position: int, slots: Rows, turns: Rows) -> None:
        steps = self.terms.steps[position]
        cos, sin = (table[turns] for table in self.terms.phases(steps))
        straight, quarter = self._straight[position][slots], self._quarter[position][slots]
        self._straight[position][slots] = cos * straight + sin * quarter
        self._quarter[position][slots] = cos * quarter - sin * straight
        self.turns[position, slots] = (self.turns[position, slots] + turns) % steps


def _total(arrays: list[Floats]) -> Floats:
    """Overwrites the first array."""
    total = arrays[0]
    for array in arrays[1:]:
        total += array
    return total
