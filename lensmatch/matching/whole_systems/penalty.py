"""A smooth stand-in for the worst error, with weights that grow on whatever stays too large.

A deviation is measured against `level`, the best worst error so far, in units of `room`: the distance from the level
down to the mean of all systems, which no move can remove. So a large common error does not flatten the penalty.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.layout import Layout, Move

Singles = NDArray[np.float32]

_LEAST_ROOM = 1e-14  # of numbers near 1: anything less is rounding
_SAFE_EXPONENT = 55.0  # two exponents may be clipped one by one unless both are beyond this
_LARGEST_EXPONENT = 80.0  # float32 ends at e^88
_LARGEST_COST = 1e15
_TOO_CLOSE = 0.004  # of the room: what comes this close to the level gains weight
_FADING = 0.002  # the share of its extra weight that everything loses meanwhile
_GROWTH_FROM_HEAT = 0.2


@dataclass(frozen=True)
class Schedule:
    """Each pair of numbers holds the value at the start of a run, and that at its end."""

    steepness: tuple[float, float]
    growth: tuple[float, float]  # of a weight
    heats: bool

    def at(self, stage: float) -> tuple[float, float]:
        steepness, growth = (first * (last / first) ** stage for first, last in (self.steepness, self.growth))
        return steepness, growth


FROM_SCRATCH = Schedule(steepness=(2.0, 11.0), growth=(0.3, 0.05), heats=True)
REFINING = Schedule(steepness=(9.0, 14.0), growth=(0.1, 0.05), heats=False)  # keeps what a good start has found


class MaxPenalty:
    """The sum over components and signs of weight * exp(steepness * (deviation - level) / room).

    The exponential of a sum is a product, so one matrix product prices every group in every system.
    """

    def __init__(self, layout: Layout, floor: float, schedule: Schedule) -> None:
        self._layout = layout
        self._floor = floor
        self._schedule = schedule
        self._weights = np.ones((layout.count, 2, layout.deviations.shape[1]), dtype=np.float32)

    def aim(self, level: float, stage: float) -> None:
        room = level - np.minimum(np.abs(self._layout.deviations.mean(axis=0)), self._floor)
        room = np.maximum(room, _LEAST_ROOM)
        self._level = level
        steepness, self._growth = self._schedule.at(stage)
        self._slopes = steepness / room
        self._too_large = level - _TOO_CLOSE * room

    def reweigh(self, systems: Rows, heat: float) -> None:
        deviations, weights = self._layout.deviations[systems], self._weights[systems]
        weights *= 1 - _FADING
        weights += _FADING
        rows, components = np.divmod(np.flatnonzero(np.abs(deviations) > self._too_large), deviations.shape[1])
        signs = (deviations[rows, components] < 0).astype(np.intp)
        weights[rows, signs, components] += self._growth + _GROWTH_FROM_HEAT * heat
        self._weights[systems] = weights

    def costs(self, move: Move) -> Singles:
        """Systems x turns x groups."""
        weights = self._weights[move.systems]
        rest = np.empty_like(weights)
        np.multiply(move.rest - self._level, self._slopes, out=rest[:, 0], casting="same_kind")
        np.multiply(move.rest + self._level, -self._slopes, out=rest[:, 1], casting="same_kind")
        added = (move.straight * self._slopes).astype(np.float32)
        if move.quarter is not None:
            quarter = (move.quarter * self._slopes).astype(np.float32)
            added = move.cos.astype(np.float32)[:, None] * added
            added += move.sin.astype(np.float32)[:, None] * quarter
            added = added.reshape(-1, added.shape[-1])

        steep = np.zeros(0, dtype=np.intp)
        if max(added.max(), -added.min()) > _SAFE_EXPONENT:
            steep = np.flatnonzero(
                (np.abs(added).max(axis=0) > _SAFE_EXPONENT) & (np.abs(rest).max(axis=(0, 1)) > _SAFE_EXPONENT)
            )
            weights[:, :, steep] = 0
            np.clip(added, -_LARGEST_EXPONENT, _LARGEST_EXPONENT, out=added)
        np.exp(np.clip(rest, -_LARGEST_EXPONENT, _LARGEST_EXPONENT, out=rest), out=rest)
        np.exp(added, out=added)
        with np.errstate(over="ignore"):
            rest *= weights
            costs: Singles = rest[:, 0] @ added.T
            costs += rest[:, 1] @ np.reciprocal(added, out=added).T
            for component in steep.tolist():
                costs += self._steep_costs(move, component)
        np.minimum(costs, _LARGEST_COST, out=costs)
        return costs.reshape(len(rest), len(move.turns), -1)

    def _steep_costs(self, move: Move, component: int) -> Singles:
        """For a component whose large parts cancel to a small sum. Its exponential cannot be taken in two factors."""
        added = move.straight[:, component]
        if move.quarter is not None:
            added = move.cos[:, component, None] * added + move.sin[:, component, None] * move.quarter[:, component]
        deviations = move.rest[:, component, None] + added.ravel()
        weights = self._weights[move.systems, :, component]
        exponents = ((np.abs(deviations) - self._level) * self._slopes[component]).astype(np.float32)
        costs: Singles = np.exp(np.clip(exponents, -_SAFE_EXPONENT, _SAFE_EXPONENT, out=exponents), out=exponents)
        costs *= np.where(deviations > 0, weights[:, :1], weights[:, 1:])
        return costs


class RssPenalty:
    """A system's weight * exp(steepness * (error - level) / room)."""

    def __init__(self, layout: Layout, floor: float, schedule: Schedule) -> None:
        self._layout = layout
        self._floor = floor
        self._schedule = schedule
        self._weights = np.ones(layout.count)

    def aim(self, level: float, stage: float) -> None:
        room = max(level - min(float(np.linalg.norm(self._layout.deviations.mean(axis=0))), self._floor), _LEAST_ROOM)
        self._level = level
        steepness, growth = self._schedule.at(stage)
        self._slope, self._growth = 2 * steepness / room, growth / 5  # sums of squares lie closer together
        self._too_large = level - _TOO_CLOSE * room

    def reweigh(self, systems: Rows, heat: float) -> None:
        growth = (self._growth + _GROWTH_FROM_HEAT * heat) * (self._layout.errors[systems] > self._too_large)
        self._weights[systems] += _FADING * (1 - self._weights[systems]) + growth

    def costs(self, move: Move) -> Floats:
        """Systems x turns x groups."""
        added = move.straight
        if move.quarter is not None:
            added = (move.cos[:, None] * added + move.sin[:, None] * move.quarter).reshape(-1, added.shape[-1])
        squares = 2 * move.rest @ added.T
        squares += np.einsum("ik,ik->i", move.rest, move.rest)[:, None]
        squares += np.einsum("jk,jk->j", added, added)
        exponents = (np.sqrt(np.maximum(squares, 0.0)) - self._level) * self._slope
        costs: Floats = np.exp(np.clip(exponents, -_SAFE_EXPONENT, _SAFE_EXPONENT))
        costs *= self._weights[move.systems, None]
        return costs.reshape(len(costs), len(move.turns), -1)
