"""The best settings on their steps, by branch and bound over boxes of settings, for many assemblies at once."""

import math
import time
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from lensmatch.matching.compensator import Travels
from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.scoring import Groups
from lensmatch.matching.settings.minimax import Minimax, Relaxed

TOLERANCE = 1e-6  # relative: settings that are better by less than this are not looked for
_MOST_ROUNDS = 64
_BOXES_A_ROUND = 32  # for one assembly, those with the lowest bounds first
_NEAR_AN_END = 1e-4  # of the travel


@dataclass(frozen=True, eq=False)
class _Boxes:
    rows: Rows  # the assembly of each
    low: Floats
    high: Floats
    start: Floats
    bounds: Floats  # of the squared error

    def only(self, kept: Rows | NDArray[np.bool_]) -> "_Boxes":
        return _Boxes(*(getattr(self, field.name)[kept] for field in fields(self)))

    def __add__(self, other: "_Boxes") -> "_Boxes":
        return _Boxes(*(np.concatenate([getattr(self, f.name), getattr(other, f.name)]) for f in fields(self)))


class Branching:
    """Branch and bound (Land and Doig, 1960). It starts from the settings `origin`, and only improves on them.

    The solver sees each assembly from there, scaled so that its largest deviation and each effect are 1.
    """

    def __init__(self, effects: Floats, groups: Groups, travels: Travels, deviations: Floats, origin: Floats) -> None:
        self._effects, self._groups, self._travels, self._origin = effects, groups, travels, origin
        left = deviations + origin @ effects
        noise = np.finfo(np.float64).eps * (np.abs(deviations) + np.abs(origin) @ np.abs(effects)).max(axis=1)
        largest = np.maximum(np.abs(left).max(axis=1), noise)
        self._units = np.where(largest > 0, largest, 1.0)
        self._left = left / self._units[:, None]
        lengths = effect_lengths(effects)
        self._scales = lengths / self._units[:, None]
        self._directions = effects / lengths[:, None]
        self._minimax = Minimax(self._directions, groups, self._left)
        self._blur = noise * np.sqrt(groups.sizes.max()) * (len(effects) + 2)  # how far rounding can move an error
        self.settings = origin.copy()
        self._squares = self._squares_at(np.arange(len(origin)), origin)
        self._bounds = np.full(len(origin), np.inf)  # the least of the boxes that have been left

    @property
    def bounds(self) -> Floats:
        """For each assembly, an error that no allowed settings can beat."""
        squares = np.maximum(np.minimum(self._bounds, self._squares), 0.0)
        return np.asarray(np.maximum(np.sqrt(squares) * self._units - self._blur, 0.0))

    def relax(self, gap: float) -> None:
        """Work out only the bounds, with the steps ignored."""
        whole = self._whole_travel()
        self._bounds = self._solve(whole, self._squares, gap).bounds

    def search(self, hopeless: float, deadline: float) -> None:
        """Search for the best settings, but not for an assembly whose error is proven to lie above `hopeless`."""
        self._branch(hopeless, deadline, enough=0.0)
        self._reach_ends()

    def reach(self, limit: float) -> None:
        """Search only until each assembly is within the limit, or is proven to lie above it."""
        self._branch(limit, math.inf, enough=1 - TOLERANCE)

    def _branch(self, hopeless: float, deadline: float, enough: float) -> None:
        """Divide and solve boxes. An assembly is also done once its square is below the share `enough` of hopeless."""
        waiting = self._whole_travel()
        with np.errstate(over="ignore"):
            ceilings = np.square((hopeless + 2 * self._blur) / self._units)
        for number in range(_MOST_ROUNDS):
            boxes, waiting = _most_promising(waiting)
            relaxed = self._solve(boxes, np.minimum(self._squares * (1 - TOLERANCE), ceilings), TOLERANCE / 10, enough)
            rounded = self._travels.nearest(relaxed.settings)
            self._offer(boxes.rows, rounded, margin=TOLERANCE / 10)
            boxes = _Boxes(
                boxes.rows, boxes.low, boxes.high, relaxed.settings, np.maximum(relaxed.bounds, boxes.bounds)
            )

            divisible = np.count_nonzero((boxes.low < boxes.high)[:, self._travels.stepped], axis=1) > 0
            self._leave(boxes.only(~divisible))
            if divisible.any():
                waiting += self._halves(boxes.only(divisible))
                if not number:  # good settings, found early, spare many boxes
                    waiting += self._on_steps(boxes.only(divisible), rounded[divisible])
            cutoffs = np.minimum(self._squares * (1 - TOLERANCE), ceilings)
            if enough:
                cutoffs[self._squares < enough * ceilings] = 0.0
            done = waiting.bounds >= cutoffs[waiting.rows]
            self._leave(waiting.only(done))
            waiting = waiting.only(~done)
            if not len(waiting.rows) or time.monotonic() > deadline:
                break
        self._leave(waiting)

    def _whole_travel(self) -> _Boxes:
        idle = ~self._effects.any(axis=1)
        low, high = (np.where(idle, self._origin, end) for end in (self._travels.low, self._travels.high))
        return _Boxes(np.arange(len(low)), low, high, self._origin, np.zeros(len(low)))

    def _solve(self, boxes: _Boxes, cutoffs: Floats, gap: float, enough: float = 0.0) -> Relaxed:
        origin, scales = self._origin[boxes.rows], self._scales[boxes.rows]
        low, high, start = ((settings - origin) * scales for settings in (boxes.low, boxes.high, boxes.start))
        found = self._minimax.solve(boxes.rows, low, high, start, cutoffs[boxes.rows], gap, enough)
        return Relaxed(np.clip(origin + found.settings / scales, boxes.low, boxes.high), found.squares, found.bounds)

    def _squares_at(self, rows: Rows, settings: Floats) -> Floats:
        deviations = self._left[rows] + ((settings - self._origin[rows]) * self._scales[rows]) @ self._directions
        return self._groups.totals(np.square(deviations)).max(axis=1)  # type: ignore[no-any-return]

    def _offer(self, rows: Rows, settings: Floats, margin: float) -> None:
        """Keep, for each assembly, the best of these settings if it is better by that margin."""
        squares = self._squares_at(rows, settings)
        order = np.argsort(squares, kind="stable")
        best = order[np.unique(rows[order], return_index=True)[1]]
        best = best[squares[best] < self._squares[rows[best]] * (1 - margin)]
        self.settings[rows[best]], self._squares[rows[best]] = settings[best], squares[best]

    def _leave(self, boxes: _Boxes) -> None:
        np.minimum.at(self._bounds, boxes.rows, boxes.bounds)

    def _halves(self, boxes: _Boxes) -> _Boxes:
        """Divide each box at the stepped compensator whose rounding moves the outputs most."""
        stepped = self._travels.stepped
        misses = np.abs(boxes.start - self._travels.nearest(boxes.start)) * self._scales[boxes.rows]
        columns = stepped[np.where(boxes.low < boxes.high, misses, -1.0)[:, stepped].argmax(axis=1)]
        at, steps = (np.arange(len(columns)), columns), self._travels.steps[columns]
        lowest, highest = np.rint(boxes.low[at] / steps), np.rint(boxes.high[at] / steps)
        cut = np.clip(np.floor(boxes.start[at] / steps), lowest, highest - 1)
        below, above = boxes.high.copy(), boxes.low.copy()
        below[at] = np.where(cut == lowest, boxes.low[at], cut * steps)
        above[at] = np.where(cut + 1 == highest, boxes.high[at], (cut + 1) * steps)
        lower = _Boxes(boxes.rows, boxes.low, below, boxes.start, boxes.bounds)
        return lower + _Boxes(boxes.rows, above, boxes.high, boxes.start, boxes.bounds)

    def _on_steps(self, boxes: _Boxes, settings: Floats) -> _Boxes:
        """The boxes with every stepped compensator fixed at these settings."""
        low, high = (np.where(self._travels.steps > 0, settings, end) for end in (boxes.low, boxes.high))
        return _Boxes(boxes.rows, low, high, settings, boxes.bounds)

    def _reach_ends(self) -> None:
        """Move settings that stop just short of the end of their travel onto it, if that costs next to nothing."""
        low, high = self._travels.low, self._travels.high
        ends = np.where(self.settings - low < high - self.settings, low, high)
        near = (np.abs(self.settings - ends) <= _NEAR_AN_END * (high - low)) & self._effects.any(axis=1)
        short = (near & (self.settings != ends) & (self._travels.steps == 0)).any(axis=1)
        short &= (self.settings != self._origin).any(axis=1)
        if short.any():
            boxes = self._on_steps(self._whole_travel(), self.settings)
            low, high = np.where(near, ends, boxes.low), np.where(near, ends, boxes.high)
            boxes = _Boxes(boxes.rows, low, high, boxes.start, boxes.bounds).only(short)
            relaxed = self._solve(boxes, np.full(len(short), np.inf), TOLERANCE / 100)
            self._offer(boxes.rows, relaxed.settings, margin=-TOLERANCE / 10)


def effect_lengths(effects: Floats) -> Floats:
    """The length of each row, or 1 for a compensator that does nothing."""
    lengths = np.hypot.reduce(effects, axis=1, initial=0.0)
    return np.where(lengths > 0, lengths, 1.0)


def _most_promising(boxes: _Boxes) -> tuple[_Boxes, _Boxes]:
    """Each assembly's boxes with the lowest bounds, and the others."""
    order = np.lexsort((boxes.bounds, boxes.rows))
    rows = boxes.rows[order]
    chosen = np.arange(len(rows)) - np.searchsorted(rows, rows) < _BOXES_A_ROUND
    return boxes.only(order[chosen]), boxes.only(order[~chosen])
