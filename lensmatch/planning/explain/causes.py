"""The bias and the spread of each position's components, each as the error that it alone leaves."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from lensmatch.designs.criteria import Criteria
from lensmatch.matching.result import Floats
from lensmatch.matching.scoring import Formula
from lensmatch.planning.explain.leftovers import FreeCompensators, Leftovers

Kind = Literal["bias", "spread"]
_ROUNDING = 1e-14  # of the numbers that were added up


@dataclass(frozen=True)
class Cause:
    position: str
    component: str
    kind: Kind
    size: float  # the error that it alone leaves, if compensators had no limits or steps
    amount: float = 0.0  # the mean less the nominal, or one standard deviation, in the component's unit
    settings: dict[str, float] = field(default_factory=dict)  # what it asks of each compensator
    cancelled: bool = False  # a bias without which the average system would be worse
    pooled: bool = False  # a part of what all positions together miss a target by


def find_causes(criteria: Criteria, values: Mapping[str, Floats]) -> list[Cause]:
    """Every bias and spread, largest first. `values` has an array of lenses x components for each stock."""
    return Breakdown(criteria, values).causes()


class Breakdown:
    """The stocks' figures, in lists that go by position."""

    def __init__(self, criteria: Criteria, values: Mapping[str, Floats]) -> None:
        self.criteria, self.formula = criteria, criteria.formula
        self.free = FreeCompensators(self.formula)
        self.values = [values[stock] for stock in criteria.stock_of.values()]
        moments = [mean_and_spread(own) for own in self.values]
        self.means = [mean for mean, _ in moments]
        self.spreads = [spread for _, spread in moments]
        self.biases = _biases(self.formula, self.means)
        self.per_unit = [self._per_unit(slot) for slot in range(len(self.values))]  # for 1 more of each component
        added = sum(self.formula.contribution(slot, mean) for slot, mean in enumerate(self.means))
        self.average = self.formula.deviations(self.formula.output_nominals + added)  # of a system of mean lenses

    def effects(self, slot: int, changes: Floats) -> Floats:
        """What changes of a position's components (... x components) add to the deviations."""
        formula = self.formula
        added = changes * formula.sensitivities[slot] if formula.matrices is None else changes @ formula.matrices[slot]
        return np.asarray(added / formula.tolerances)

    def causes(self) -> list[Cause]:
        found = []
        for slot, position in enumerate(self.criteria.positions):
            cancelled = self._cancelled(slot)
            for column, component in enumerate(self.criteria.components_of(position)):
                bias, spread = float(self.biases[slot][column]), float(self.spreads[slot][column])
                size, settings = self.alone(slot, column, bias)
                pooled = self.formula.matrices is None and bool(self.formula.targets[column])
                found.append(Cause(position, component, "bias", size, bias, settings, bool(cancelled[column]), pooled))
                size, settings = self.alone(slot, column, spread)
                found.append(Cause(position, component, "spread", size, spread, settings))
        return sorted(found, key=lambda cause: -cause.size)

    def alone(self, slot: int, column: int, amount: float) -> tuple[float, dict[str, float]]:
        """The error that so much of one component leaves, and the settings that it asks for."""
        unit = self.per_unit[slot]
        settings = (amount * unit.settings[column] + 0.0).tolist()
        return abs(amount) * float(unit.errors[column]), dict(zip(self.criteria.compensators, settings, strict=True))

    def _per_unit(self, slot: int) -> Leftovers:
        formula = self.formula
        if formula.matrices is None:
            return Leftovers(np.abs(formula.sensitivities[slot]) / formula.tolerances, np.zeros((formula.outputs, 0)))
        return self.free.leave(formula.matrices[slot] / formula.tolerances)

    def _cancelled(self, slot: int) -> NDArray[np.bool_]:
        """For each bias, whether taking it away would add to the average system's sum of squares."""
        formula, biases = self.formula, self.biases[slot]
        if formula.matrices is None:
            return np.abs(self.average - self.effects(slot, biases)) > np.abs(self.average)
        rests = self.free.rest(biases[:, None] * formula.matrices[slot] / formula.tolerances)
        together = self.free.rest(self.average)
        worse = np.hypot.reduce(together - rests, axis=1, initial=0.0) > np.hypot.reduce(together, initial=0.0)
        return np.asarray(worse & (self.per_unit[slot].errors > 0))


def mean_and_spread(values: Floats) -> tuple[Floats, Floats]:
    """Each column's mean and standard deviation. Equal values give exactly 0, and no square overflows."""
    steps = values - values[0]
    scales = np.abs(steps).max(axis=0)
    scaled = steps / np.where(scales > 0, scales, 1.0)
    return values[0] + scales * scaled.mean(axis=0), scales * scaled.std(axis=0, ddof=min(1, len(values) - 1))


def _biases(formula: Formula, means: list[Floats]) -> list[Floats]:
    """Each position's means less their nominals.

    Without a sensitivity file, a target other than 0 is the nominal of a sum, and no position has one of its own.
    What the sum misses it by is then divided among the positions, by how much each adds.
    """
    if formula.matrices is not None:
        return [mean - nominal for mean, nominal in zip(means, formula.nominals, strict=True)]
    factors = formula.sensitivities
    added = factors * np.array(means)
    miss = added.sum(axis=0) - formula.targets
    miss[np.abs(miss) <= _ROUNDING * np.abs(added).sum(axis=0)] = 0.0
    weights = np.where(added.any(axis=0), np.abs(added), factors != 0)
    shares = np.divide(weights, weights.sum(axis=0), out=np.zeros_like(added), where=weights > 0)
    parts = np.divide(miss * shares, factors, out=np.zeros_like(added), where=shares > 0)
    return list(np.where(formula.targets != 0, parts, means))
