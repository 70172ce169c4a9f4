"""The least work that brings one assembly within its limit: new settings, turned lenses, or one other lens.

Turning is searched level by level: first every way to turn one lens, then two, and so on. While a level is small, all
of it is tried, and the answer is exact. Of a larger one, only the best are carried on to the next. A repair that only
just passes often fails in the glass. So where tests have told of the unknowns, it goes on while the chance gains.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from typing import Literal

import numpy as np

from lensmatch.matching.blocks import blocks
from lensmatch.matching.compensation import compensate, error_bounds, errors_at, plain_settings
from lensmatch.matching.result import Floats, Rows
from lensmatch.planning.as_built.after_tests import outlooks_as_known
from lensmatch.planning.as_built.chances import Outlook
from lensmatch.planning.repair.latitude import Latitude
from lensmatch.planning.stocks import Pinned, Stock
from lensmatch.planning.systems import System, judged_system

Kind = Literal["settings", "turn", "swap"]
_WORK = 9_000_000  # ways times outputs, for each of the first levels: enough for any two of 20 lenses with 425 outputs
_MOST_WAYS = 200_000
_FULL_LEVELS = 2
_LATER_SHARE = 8  # a later level gets this part of the work, unless all of it fits
_SOLVED_AT_ONCE = 64
_MOST_SOLVED = 1_024  # of a whole level, from its best on, with exact settings
_WORTH_MORE_WORK = 0.05  # of chance: the least gain for which another lens is turned
_PATIENCE = 2  # levels that were only sampled and gained nothing, after which the search ends


@dataclass(frozen=True)
class Option:
    number: int  # from 1, the least work first
    kind: Kind
    system: System

    @cached_property
    def outlook(self) -> Outlook:
        return outlooks_as_known([self.system])[0]

    @property
    def code(self) -> str:
        """Tells this option from any other that may get its number once the stock has changed."""
        choices = (
            [lens.id for lens in self.system.lenses],
            self.system.angles,
            [f"{each:.6g}" for each in self.system.settings],
        )
        return sha256(repr(choices).encode()).hexdigest()[:6]


@dataclass(frozen=True)
class _Start:
    """Where turning starts from: the assembly as it is, or with one spare at one of its angles."""

    slot: int | None = None
    lens: Pinned | None = None
    vector: Floats | None = None
    angle: float = 0.0


def adjustments(
    system: System, spares: Mapping[int, Stock], latitude: Latitude, only: int | None = None
) -> list[Option]:
    """The best of each kind that the design allows, or `only` the one of that number. `spares` go by position."""
    system = latitude.starting_from(system)
    searches: dict[Kind, Callable[[], System]] = {}
    if system.criteria.compensators:
        searches["settings"] = lambda: _TurnSearch(system, latitude, [_Start()]).best(most_turns=0)
    if latitude.can_turn(system):
        searches["turn"] = lambda: _TurnSearch(system, latitude, [_Start()]).best(fewest_turns=1)
    free = [slot for slot in spares if slot not in latitude.kept]
    if swaps := [start for slot in free for start in _swaps(system, slot, spares[slot])]:
        searches["swap"] = lambda: _TurnSearch(system, latitude, swaps).best()
    return [Option(number, kind, searches[kind]()) for number, kind in enumerate(searches, 1) if only in (None, number)]


def recommended(options: Sequence[Option]) -> Option | None:
    """The least work that passes, unless more work that passes has a clearly better chance."""
    best = None
    for option in (each for each in options if each.system.passes):
        if best is None or (_goes_by_chance(option.system) and _gains(best.outlook, option.outlook)):
            best = option
    return best


def _goes_by_chance(system: System) -> bool:
    return system.learns and system.criteria.limit is not None


def _gains(less_work: Outlook, more_work: Outlook) -> bool:
    return round((more_work.chance or 0.0) - (less_work.chance or 0.0), 2) >= _WORTH_MORE_WORK


def with_others_turned(system: System, slot: int, latitude: Latitude) -> System:
    """The least error that turning any of the lenses gives, after the one in this position was swapped."""
    angles = system.criteria.formula.angles(slot).tolist()
    starts = [_Start(slot, system.lenses[slot], system.vectors[slot], angle) for angle in angles]
    return _TurnSearch(system, latitude, starts, work=_WORK // _LATER_SHARE).best(until_it_passes=False)


def _swaps(system: System, slot: int, spares: Stock) -> Iterator[_Start]:
    for lens, vector in zip(spares.lenses, spares.values, strict=True):
        for angle in system.criteria.formula.angles(slot).tolist():
            yield _Start(slot, lens, vector, angle)


class _TurnSearch:
    """A way is a row: the number of its start, and then for each position the number of its move, or 0 for none."""

    def __init__(self, system: System, latitude: Latitude, starts: list[_Start], work: int = _WORK) -> None:
        self.system, self.starts, self.formula = system, starts, latitude.formula(system)
        self.most_ways = min(work // self.formula.outputs, _MOST_WAYS)
        self.base = self.formula.deviations(system.expected(system.uncompensated()))
        self.swapped = np.array([-1 if start.slot is None else start.slot for start in starts])
        moves = [
            (slot, angle)
            for slot, present in enumerate(system.angles)
            for angle in self.formula.angles(slot).tolist()
            if angle != present and slot not in latitude.kept
        ]
        self.slots = np.array([-1, *(slot for slot, _ in moves)])
        self.angles = np.array([0.0, *(angle for _, angle in moves)])
        changes = [self._change(slot, system.lenses[slot], system.vectors[slot], angle) for slot, angle in moves]
        self.changes = np.array([np.zeros(self.formula.outputs), *changes])

    def best(self, fewest_turns: int = 0, most_turns: float = math.inf, until_it_passes: bool = True) -> System:
        """The best with the fewest turned lenses that passes. If none passes, the best that was found."""
        levels = self._levels(fewest_turns, most_turns)
        for best in levels:
            if best.passes and until_it_passes:
                return self._likeliest(best, levels) if _goes_by_chance(best) and most_turns else best
        return best

    def _likeliest(self, best: System, further: Iterator[System]) -> System:
        """Take one further level after another, as long as each raises the chance by enough."""
        (outlook,) = outlooks_as_known([best])
        while _gains(outlook, Outlook(chance=1.0)) and (system := next(further, best)) is not best:
            (better,) = outlooks_as_known([system])
            if not _gains(outlook, better):
                break
            best, outlook = system, better
        return best

    def _levels(self, fewest_turns: int, most_turns: float) -> Iterator[System]:
        """The best so far, after each level from `fewest_turns` on."""
        ways = np.zeros((len(self.starts), 1 + len(self.system.lenses)), dtype=np.intp)
        ways[:, 0] = np.arange(len(self.starts))
        best: System | None = None
        whole, in_vain = True, 0
        for turns in range(len(self.system.lenses) + 1):
            ways = ways[np.argsort(self._estimates(ways), kind="stable")]
            if turns >= fewest_turns:
                earlier, best = best, self._improved(best, ways[: _MOST_SOLVED if whole else _SOLVED_AT_ONCE])
                in_vain = in_vain + 1 if best is earlier and not whole else 0
                assert best is not None
                yield best
            if turns >= most_turns or in_vain == _PATIENCE:
                return
            parents = ways[: self._room(len(ways), turns)]
            whole, ways = whole and len(parents) == len(ways), self._one_more_turned(parents)
            if not len(ways):
                return

    def _change(self, slot: int, lens: Pinned, vectors: Floats, angles: Floats | float) -> Floats:
        """What mounting these in a position adds to the deviations. Of several spares, any one can be the `lens`."""
        system, formula = self.system, self.formula
        present = formula.contribution(slot, system.vectors[slot], system.angles[slot])
        hidden = system.hidden_change(slot, lens.id, float(np.ravel(angles)[0]))
        return (formula.contribution(slot, vectors, angles) - present + hidden) / formula.tolerances

    def _deviations(self, ways: Rows) -> Floats:
        """At zero settings."""
        numbers, of_way = np.unique(ways[:, 0], return_inverse=True)
        started = np.tile(self.base, (len(numbers), 1))
        for slot in set(self.swapped[numbers].tolist()) - {-1}:
            own = self.swapped[numbers] == slot
            starts = [self.starts[number] for number in numbers[own]]
            vectors, angles = np.array([each.vector for each in starts]), np.array([each.angle for each in starts])
            started[own] += self._change(slot, starts[0].lens or self.system.lenses[slot], vectors, angles)
        deviations: Floats = started[of_way]
        for moves in ways[:, 1:].T:
            rows = np.flatnonzero(moves)
            deviations[rows] += self.changes[moves[rows]]
        return deviations

    def _estimates(self, ways: Rows) -> Floats:
        errors = np.empty(len(ways))
        for block in blocks(len(ways), self.formula.outputs):
            deviations = self._deviations(ways[block])
            errors[block] = errors_at(self.formula, deviations, plain_settings(self.formula, deviations))
        return errors

    def _improved(self, best: System | None, ways: Rows) -> System | None:
        """`ways` are in the order of their estimates. Without compensators those are exact."""
        hopeful = ways if self.formula.compensators else ways[:1]
        for first in range(0, len(hopeful), _SOLVED_AT_ONCE):
            to_beat = best.deciding_error if best else math.inf
            block = hopeful[first : first + _SOLVED_AT_ONCE]
            deviations = self._deviations(block)
            rows = np.flatnonzero(error_bounds(self.formula, deviations) < to_beat)
            if not len(rows):
                continue
            found = compensate(self.formula, deviations[rows], hopeless=to_beat)
            winner = int(found.errors.argmin())
            if found.errors[winner] < to_beat:
                best = self._system(block[rows[winner]], found.settings[winner])
        return best

    def _room(self, ways: int, turns: int) -> int:
        """How many of a level's ways can go on to the next."""
        room = self.most_ways // max(len(self.slots) - 1, 1)
        if ways > room and (turns >= _FULL_LEVELS or self.starts[0].slot is not None):
            room //= _LATER_SHARE
        return max(room, 1)

    def _one_more_turned(self, parents: Rows) -> Rows:
        moves = np.arange(1, len(self.slots))
        untouched = parents[:, 1 + self.slots[moves]] == 0
        rows, columns = np.nonzero(untouched & (self.swapped[parents[:, :1]] != self.slots[moves]))
        children = parents[rows]
        children[np.arange(len(rows)), 1 + self.slots[moves[columns]]] = moves[columns]
        return np.unique(children, axis=0)

    def _system(self, way: Rows, settings: Floats) -> System:
        system, start = self.system, self.starts[way[0]]
        lenses, vectors = list(system.lenses), list(system.vectors)
        angles = np.where(way[1:], self.angles[way[1:]], system.angles)
        if start.slot is not None and start.lens and start.vector is not None:
            lenses[start.slot], vectors[start.slot], angles[start.slot] = start.lens, start.vector, start.angle
        return judged_system(system.criteria, lenses, vectors, angles, settings, system.offset)
