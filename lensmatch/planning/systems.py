"""One assembly as numbers, and what the formula says of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from lensmatch.designs.criteria import Criteria
from lensmatch.matching.result import Floats
from lensmatch.planning.as_built.estimate import Estimate
from lensmatch.planning.stocks import Pinned


@dataclass(frozen=True, eq=False)
class Offset:
    """What the final tests found that the formula missed. Both are 0 for an output that none of them measured."""

    measured: Floats
    predicted: Floats  # for the composition that each output was measured on
    estimate: Estimate | None = None  # of the unknowns, if the design has any


@dataclass(frozen=True)
class AssemblyFigures:
    """What is told of every assembly, be it recorded, in a plan or an option. The names are those of the JSON."""

    error: float  # by the formula
    expected_error: float | None  # with what final tests have found
    component: str  # the output that decides the formula's error
    passes: bool

    @property
    def deciding_error(self) -> float:
        return self.error if self.expected_error is None else self.expected_error


@dataclass(frozen=True, eq=False)
class System:
    """Lenses at their angles and settings. `settings` go by compensator, and the other lists by position."""

    criteria: Criteria
    lenses: list[Pinned]
    vectors: list[Floats]
    angles: list[float]
    settings: list[float]
    sums: Floats  # by output
    error: float
    component: str  # the output that decides the error
    offset: Offset | None

    @property
    def deviations(self) -> Floats:
        return self.criteria.formula.deviations(self.sums)

    def uncompensated(self) -> Floats:
        """The sums with every setting at 0."""
        return self.criteria.formula.sums([vector[None] for vector in self.vectors], np.array([self.angles]))[0]  # type: ignore[no-any-return]

    @property
    def passes(self) -> bool:
        return self.criteria.passes(self.deciding_error)

    @property
    def deciding_error(self) -> float:
        """The expected error where there is a final test, and otherwise the formula's."""
        return self.error if self.expected_error is None else self.expected_error

    @cached_property
    def expected_error(self) -> float | None:
        return self.error_at(self.expected(self.sums)) if self.offset else None

    def expected(self, sums: Floats) -> Floats:
        """Sums with the offset added. In this order, the tested composition gets its measured values to the bit."""
        if self.offset is None:
            return sums
        expected = self.offset.measured + (sums - self.offset.predicted)
        if estimate := self.estimate:
            expected += estimate.effect([lens.id for lens in self.lenses], self.angles)
        return expected

    @property
    def estimate(self) -> Estimate | None:
        return self.offset.estimate if self.offset else None

    @property
    def learns(self) -> bool:
        """Whether its tests tell anything of single lenses."""
        return self.estimate is not None and self.estimate.learns

    def hidden_change(self, slot: int, lens_id: int, angle: float) -> Floats | float:
        """What the estimated unknowns add to the sums if this lens and angle take the place of the present ones."""
        if (estimate := self.estimate) is None:
            return 0.0
        return estimate.change(slot, lens_id, angle) - estimate.change(slot, self.lenses[slot].id, self.angles[slot])

    def error_at(self, sums: Floats) -> float:
        formula = self.criteria.formula
        return float(formula.errors(formula.deviations(sums)))

    @property
    def figures(self) -> AssemblyFigures:
        return AssemblyFigures(self.error, self.expected_error, self.component, self.passes)

    @property
    def named_settings(self) -> dict[str, float]:
        return dict(zip(self.criteria.compensators, self.settings, strict=True))


def judged_systems(
    criteria: Criteria,
    lenses: Sequence[list[Pinned]],
    vectors: Sequence[Floats],
    angles: Floats,
    settings: Floats,
    offsets: Sequence[Offset | None] = (),
) -> list[System]:
    """Apply the formula. Each argument has a row for each assembly, and `vectors` such an array for each position."""
    formula, outputs = criteria.formula, list(criteria.outputs)
    sums = formula.sums(vectors, angles, settings)
    deviations = formula.deviations(sums)
    errors, deciding = formula.errors(deviations).tolist(), formula.deciding(deviations)
    return [
        System(
            criteria,
            own,
            [position[row] for position in vectors],
            angles[row].tolist(),
            settings[row].tolist(),
            sums[row],
            errors[row],
            outputs[deciding[row]],
            offsets[row] if offsets else None,
        )
        for row, own in enumerate(lenses)
    ]


def judged_system(
    criteria: Criteria,
    lenses: list[Pinned],
    vectors: Sequence[Floats],
    angles: ArrayLike,
    settings: ArrayLike,
    offset: Offset | None = None,
) -> System:
    """Apply the formula to one assembly."""
    rows = [vector[None] for vector in vectors]
    return judged_systems(criteria, [lenses], rows, np.array([angles]), np.array([settings]), [offset])[0]
