"""A smooth stand-in for the worst error, with weights that grow on whatever stays too large.

A deviation is measured against `level`, the best worst error so far, in units of `room`: the distance from the level
down to the mean of all systems, which no move can remove. So a large common error does not flatten the penalty.

The steepness rises during the run, from something like a sum of squares towards the maximum. A weight grows wherever a
deviation stays near or above the level, and fades elsewhere, which leads out of local minima.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.arrangement import Arrangement
from lensmatch.matching.whole_systems.screening import Coordinates, Screening, squared_sums

Singles = NDArray[np.float32]

BARRED = 1e18  # more than any cost

_LEAST_ROOM = 1e-14  # of numbers near 1: anything less is rounding
_SAFE_EXPONENT = 55.0  # two exponents may be clipped one by one unless both are beyond this
_LARGEST_EXPONENT = 80.0  # float32 ends at e^88
_LARGEST_COST = 1e15
_SCREENING_DRIFT = 0.9  # the screening is made anew once the room has shrunk to this share
_TOO_CLOSE = 0.004  # of the room: what comes this close to the level gains weight
_FADING = 0.002  # the share of its extra weight that everything loses meanwhile
_GROWTH_FROM_HEAT = 0.2
_RSS_STEEPNESS, _RSS_GROWTH = 2.0, 0.2  # against those of the schedule: sums of squares lie closer together


@dataclass(frozen=True)
class Schedule:
    """How the penalty changes. Each pair holds the value at the start of a run, and that at its end."""

    steepness: tuple[float, float]
    growth: tuple[float, float]  # of a weight
    heats: bool

    def at(self, stage: float) -> tuple[float, float]:
        steepness, growth = (first * (last / first) ** stage for first, last in (self.steepness, self.growth))
        return steepness, growth


FROM_SCRATCH = Schedule(steepness=(2.0, 11.0), growth=(0.3, 0.05), heats=True)
GENTLE = Schedule(steepness=(3.0, 5.0), growth=(0.01, 0.01), heats=False)  # for moves that are bold themselves
REFINING = Schedule(steepness=(9.0, 14.0), growth=(0.1, 0.05), heats=False)  # keeps what a good start has found


class Penalty(ABC):
    """A smooth stand-in for the worst error, on which `floor` is a proven bound."""

    def __init__(self, arrangement: Arrangement, floor: float, schedule: Schedule) -> None:
        self.arrangement, self.schedule = arrangement, schedule
        self.heat = 0.0  # of the dealing; it makes the weights grow faster
        self._space, self._floor = arrangement.space, floor
        self._level = float(arrangement.errors.max())
        self._screening: Screening | None = None

    @abstractmethod
    def aim(self, level: float, stage: float) -> None:
        """Take a new level, and let the weights grow and fade."""

    @abstractmethod
    def costs(self, systems: Rows, rests: Floats, added: Floats) -> Coordinates:
        """Systems x turns x bundles, from points and parts, as if compensators had no travel and no steps."""

    def price(self, systems: Rows, points: Floats) -> Floats:
        """Each system's penalty if it were at that point."""
        return np.minimum(self._price(systems, self._space.deviations(points)), _LARGEST_COST)

    def present(self, systems: Rows | slice = slice(None)) -> Floats:
        return np.minimum(self._price(systems, self.arrangement.deviations[systems]), _LARGEST_COST)

    def screening(self) -> Screening:
        level = max(self._level, _LEAST_ROOM)
        if not self._screening or level - self._floor < _SCREENING_DRIFT * (self._screening.level - self._floor):
            self._screening = Screening(self._space, self.arrangement.deviations.mean(axis=0), level, self._floor)
        return self._screening

    @abstractmethod
    def _price(self, systems: Rows | slice, deviations: Floats) -> Floats: ...


def penalty_for(arrangement: Arrangement, floor: float, schedule: Schedule) -> Penalty:
    return (MaxPenalty if arrangement.space.by_output else RssPenalty)(arrangement, floor, schedule)


class MaxPenalty(Penalty):
    """The sum over outputs and signs of weight * exp(steepness * (deviation - level) / room).

    The exponential of a sum is a product, so one matrix product prices every bundle in every system.
    """

    def __init__(self, arrangement: Arrangement, floor: float, schedule: Schedule) -> None:
        super().__init__(arrangement, floor, schedule)
        self._weights = np.ones((arrangement.count, 2, arrangement.deviations.shape[1]), dtype=np.float32)

    def aim(self, level: float, stage: float) -> None:
        deviations = self.arrangement.deviations
        room = np.maximum(level - np.minimum(np.abs(deviations.mean(axis=0)), self._floor), _LEAST_ROOM)
        steepness, growth = self.schedule.at(stage)
        self._level, self._slopes = level, steepness / room
        self._weights *= 1 - _FADING
        self._weights += _FADING
        rows, outputs = np.divmod(np.flatnonzero(np.abs(deviations) > level - _TOO_CLOSE * room), len(room))
        signs = (deviations[rows, outputs] < 0).astype(np.intp)
        self._weights[rows, signs, outputs] += growth + _GROWTH_FROM_HEAT * self.heat

    def costs(self, systems: Rows, rests: Floats, added: Floats) -> Singles:
        shape = (len(systems), *added.shape[:2])
        rests, added = self._space.unlimited(rests), self._space.unlimited(added.reshape(-1, added.shape[-1]))
        weights = self._weights[systems]
        left = np.empty_like(weights)
        np.multiply(rests - self._level, self._slopes, out=left[:, 0], casting="same_kind")
        np.multiply(rests + self._level, -self._slopes, out=left[:, 1], casting="same_kind")
        right = np.multiply(added, self._slopes, out=np.empty(added.shape, dtype=np.float32), casting="same_kind")

        steep = np.zeros(0, dtype=np.intp)
        if max(right.max(), -right.min()) > _SAFE_EXPONENT:
            steep = np.flatnonzero(
                (np.abs(right).max(axis=0) > _SAFE_EXPONENT) & (np.abs(left).max(axis=(0, 1)) > _SAFE_EXPONENT)
            )
            weights[:, :, steep] = 0
            np.clip(right, -_LARGEST_EXPONENT, _LARGEST_EXPONENT, out=right)
        np.exp(np.clip(left, -_LARGEST_EXPONENT, _LARGEST_EXPONENT, out=left), out=left)
        np.exp(right, out=right)
        with np.errstate(over="ignore"):
            left *= weights
            costs: Singles = left[:, 0] @ right.T
            costs += left[:, 1] @ np.reciprocal(right, out=right).T
            for output in steep.tolist():
                costs += self._steep_costs(systems, output, rests[:, output, None] + added[:, output])
        return np.minimum(costs, _LARGEST_COST, out=costs).reshape(shape)

    def _steep_costs(self, systems: Rows, output: int, deviations: Floats) -> Singles:
        """The costs of an output whose large parts cancel, so that its exponential cannot be taken in two factors."""
        weights = self._weights[systems, :, output]
        exponents = ((np.abs(deviations) - self._level) * self._slopes[output]).astype(np.float32)
        costs: Singles = np.exp(np.clip(exponents, -_SAFE_EXPONENT, _SAFE_EXPONENT, out=exponents), out=exponents)
        costs *= np.where(deviations > 0, weights[:, :1], weights[:, 1:])
        return costs

    def _price(self, systems: Rows | slice, deviations: Floats) -> Floats:
        """The penalty of deviations by their near sign. The far sign adds next to nothing."""
        weights = self._weights[systems]
        terms = _bounded_exp((np.abs(deviations) - self._level) * self._slopes)
        prices: Floats = np.einsum("ik,ik->i", terms, np.where(deviations > 0, weights[:, 0], weights[:, 1]))
        return prices


class RssPenalty(Penalty):
    """A system's weight * exp(steepness * (error - level) / room), for the norms "rss" and "worst-field"."""

    def __init__(self, arrangement: Arrangement, floor: float, schedule: Schedule) -> None:
        super().__init__(arrangement, floor, schedule)
        self._weights = np.ones(arrangement.count)
        self._members = self._space.groups.members()

    def aim(self, level: float, stage: float) -> None:
        common = float(self._space.errors(self.arrangement.deviations.mean(axis=0)))
        room = max(level - min(common, self._floor), _LEAST_ROOM)
        steepness, growth = self.schedule.at(stage)
        self._level, self._slope = level, _RSS_STEEPNESS * steepness / room
        too_large = self.arrangement.errors > level - _TOO_CLOSE * room
        self._weights += _FADING * (1 - self._weights)
        self._weights += (_RSS_GROWTH * growth + _GROWTH_FROM_HEAT * self.heat) * too_large

    def costs(self, systems: Rows, rests: Floats, added: Floats) -> Floats:
        shape = (len(systems), *added.shape[:2])
        rests, added = self._space.unlimited(rests), self._space.unlimited(added.reshape(-1, added.shape[-1]))
        squares = np.zeros((len(rests), len(added)))
        for members in self._members if len(self._members) > 1 else [slice(None)]:
            np.maximum(squares, squared_sums(rests[:, members], added[:, members]), out=squares)
        costs = _bounded_exp((np.sqrt(squares) - self._level) * self._slope) * self._weights[systems, None]
        return np.minimum(costs, _LARGEST_COST).reshape(shape)

    def _price(self, systems: Rows | slice, deviations: Floats) -> Floats:
        return self._weights[systems] * _bounded_exp((self._space.errors(deviations) - self._level) * self._slope)


def _bounded_exp(exponents: Floats) -> Floats:
    return np.exp(np.minimum(np.maximum(exponents, -_SAFE_EXPONENT), _SAFE_EXPONENT))
