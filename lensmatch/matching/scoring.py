"""The error of an assembly. This module alone owns the formula.

sum_k       = nominal_k + sum over positions p and components j of S[p, j, k] * (lens p, turned, less its nominal)_j
              + sum over compensators c of effect[c, k] * setting_c
deviation_k = (sum_k - target_k) / tolerance_k
error       = the largest, over groups of outputs, of the root of the sum of a group's squared deviations

Under "max" each output is a group, under "rss" all are one, and under "worst-field" each place is one. Without
matrices, S is diagonal and the outputs are the components.
"""

import copy
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lensmatch.matching import scoring_checks as checks
from lensmatch.matching.blocks import blocks
from lensmatch.matching.compensator import Compensator, Travels, checked_compensators
from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.scoring_checks import TurningPair
from lensmatch.refusal import Refusal

Norm = Literal["max", "rss", "worst-field"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Scoring:
    """A design's numbers, without its names."""

    targets: ArrayLike = 0.0  # one number, or one for each output
    tolerances: ArrayLike | None = None  # likewise; 1 if not given
    sensitivities: ArrayLike = 1.0  # one number, one for each position, or positions x components
    norm: Norm = "max"
    limit: float | None = None  # if not given: 1 where tolerances are given, otherwise none
    clocking: Sequence[int] | None = None  # for each position, the equal steps in a full turn; 1 is fixed
    turning: Sequence[TurningPair] | Sequence[Sequence[TurningPair]] = ()  # for all positions, or a list for each
    matrices: Sequence[ArrayLike] | None = None  # for each position, components x outputs; in place of sensitivities
    nominals: Sequence[ArrayLike] | None = None  # for each position, those of its components; 0 if not given
    output_nominals: ArrayLike = 0.0  # one number, or one for each output
    places: Sequence[str | None] | None = None  # for each output; one with no place counts alone
    compensators: Sequence[Compensator] = ()


class Formula:
    """A Scoring, checked and spread out for so many positions and components (one number, or one for each position)."""

    def __init__(self, scoring: Scoring, positions: int, components: int | Sequence[int]) -> None:
        self.widths = [int(components)] * positions if isinstance(components, Integral | int) else list(components)
        if len(self.widths) != positions:
            raise Refusal(f"The components must be one number, or one for each of the {positions} positions.")
        self.matrices = checks.matrices(scoring.matrices, scoring.sensitivities, self.widths)
        self.outputs = self.widths[0] if self.matrices is None else self.matrices[0].shape[1]
        given = scoring.tolerances
        self.targets = checks.spread("targets", scoring.targets, (self.outputs,))
        self.tolerances = checks.spread("tolerances", 1.0 if given is None else given, (self.outputs,))
        self.sensitivities = checks.spread("sensitivities", scoring.sensitivities, (positions, self.outputs))
        self.output_nominals = checks.spread("output nominals", scoring.output_nominals, (self.outputs,))
        self.nominals = checks.nominals(scoring.nominals, self.widths)
        self.norm = scoring.norm
        self.limit = 1.0 if scoring.limit is None and given is not None else scoring.limit
        if (self.tolerances <= 0).any():
            raise Refusal("A tolerance must be positive.")
        if self.norm not in get_args(Norm):
            raise Refusal(f"There is no norm {self.norm!r}.", hint="Use max, rss or worst-field.")
        if self.limit is not None and not 0 <= self.limit < np.inf:
            raise Refusal("The limit must be a finite number, and not negative.")
        self.turning = checks.turning(scoring.turning, self.widths)
        self.steps = checks.clocking(scoring.clocking, self.turning)
        self.groups = Groups(checks.group_numbers(self.norm, scoring.places, self.outputs))
        self.compensators = checked_compensators(scoring.compensators, self.outputs)
        self.effects: Floats = np.array([each.effects for each in self.compensators]).reshape(-1, self.outputs)
        self.travels = Travels(self.compensators)

    def with_only(self, kept: Sequence[bool]) -> "Formula":
        """This formula with only some of its compensators."""
        return self.with_compensators([each for each, keep in zip(self.compensators, kept, strict=True) if keep])

    def with_compensators(self, compensators: Sequence[Compensator]) -> "Formula":
        """This formula with other compensators, which are not checked again."""
        formula = copy.copy(self)
        formula.compensators = tuple(compensators)
        formula.effects = np.array([each.effects for each in compensators]).reshape(-1, self.outputs)
        formula.travels = Travels(formula.compensators)
        return formula

    def angles(self, position: int) -> Floats:
        """The angles at which a position's lens can be mounted, in degrees, 0 first."""
        return np.arange(self.steps[position]) * 360.0 / self.steps[position]

    def turned(self, vectors: Floats, degrees: ArrayLike, position: int = 0) -> Floats:
        """A position's vectors (... x components) turned anticlockwise, by one angle or by one for each vector."""
        if not np.any(degrees):
            return vectors
        cosines, sines, orders = self.turning[position]
        phase = np.asarray(degrees, dtype=np.float64)[..., None] * orders % 360.0
        cos, sin = np.cos(np.radians(phase)), np.sin(np.radians(phase))
        square = phase % 90.0 == 0  # quarter turns are exact, so that ties stay ties
        cos, sin = np.where(square, np.rint(cos), cos), np.where(square, np.rint(sin), sin)
        c, s = vectors[..., cosines], vectors[..., sines]
        result = vectors.copy()
        result[..., cosines] = c * cos - s * sin
        result[..., sines] = c * sin + s * cos
        return result

    def departures(self, position: int, vectors: Floats, degrees: ArrayLike = 0.0) -> Floats:
        """Lenses of a position, turned, less their nominals: ... x components."""
        turned = self.turned(vectors, degrees, position)
        return turned - self.nominals[position] if self.nominals[position].any() else turned

    def contribution(self, position: int, vectors: Floats, degrees: ArrayLike = 0.0) -> Floats:
        """What lenses of a position add to the sums: ... x outputs."""
        departures = self.departures(position, vectors, degrees)
        if self.matrices is None:
            return self.sensitivities[position] * departures  # type: ignore[no-any-return]
        return _product(departures, self.matrices[position])

    def sums(self, vectors: Sequence[Floats], angles: Floats, settings: ArrayLike | None = None) -> Floats:
        """Assemblies x outputs, from each position's chosen vectors, the angles and the settings (0 if not given)."""
        total = self.output_nominals
        for position, chosen in enumerate(vectors):
            total = total + self.contribution(position, chosen, angles[:, position])
        return total if settings is None else self.compensated(total, settings)

    def compensated(self, sums: Floats, settings: ArrayLike) -> Floats:
        """Sums at zero settings, with what these settings (assemblies x compensators) add."""
        if not self.compensators:
            return sums
        return sums + _product(np.asarray(settings, dtype=np.float64), self.effects)

    def deviations(self, sums: Floats) -> Floats:
        return (sums - self.targets) / self.tolerances

    def errors(self, deviations: Floats) -> Floats:
        """The norm along the last axis."""
        largest: Floats = np.abs(deviations).max(axis=-1)
        if self.norm == "max":
            return largest
        scale = _power_of_two(largest)
        squares = np.square(np.ascontiguousarray(deviations / scale[..., None]))
        totals = squares.sum(axis=-1) if self.norm == "rss" else self.groups.totals(squares).max(axis=-1)
        return scale * np.sqrt(totals)  # type: ignore[no-any-return]

    def deciding(self, deviations: Floats) -> Rows:
        """For each row, the output with the largest deviation; under "worst-field", within the worst place."""
        sizes = np.abs(deviations)
        if self.norm == "worst-field":
            squares = np.square(sizes / _power_of_two(sizes.max(axis=-1))[..., None])
            worst = self.groups.totals(squares).argmax(axis=-1)
            sizes = np.where(self.groups.numbers == worst[..., None], sizes, -1.0)
        return sizes.argmax(axis=-1)  # type: ignore[no-any-return]

    def passes(self, errors: Floats) -> NDArray[np.bool_]:
        return errors <= (np.inf if self.limit is None else self.limit)


class Groups:
    """The outputs whose squares are added up before the largest is taken."""

    def __init__(self, numbers: Rows) -> None:
        self.numbers = numbers  # of each output's group, from 0
        self.sizes = np.bincount(numbers)
        self._order = np.argsort(numbers, kind="stable")
        self._in_order = bool((np.diff(numbers) >= 0).all())
        self._starts = np.cumsum(self.sizes) - self.sizes

    def __len__(self) -> int:
        return len(self.sizes)

    def members(self) -> list[Rows]:
        return np.split(self._order, self._starts[1:])

    def totals(self, values: Floats) -> Floats:
        """The sum of each group's values: from ... x outputs to ... x groups."""
        ordered = values if self._in_order else values.take(self._order, axis=-1)
        return ordered if len(self) == len(self.numbers) else np.add.reduceat(ordered, self._starts, axis=-1)


def _power_of_two(sizes: Floats) -> Floats:
    """A power of two near each size. Dividing by it keeps squares from overflowing, and adds no rounding."""
    return np.ldexp(1.0, np.frexp(sizes)[1])


def _product(vectors: Floats, matrix: Floats) -> Floats:
    """`vectors @ matrix`, added up in a fixed order.

    BLAS rounds a row differently according to the rows around it, and a proof needs the same error every time.
    """
    rows = vectors.reshape(-1, len(matrix))
    result = np.zeros((len(rows), matrix.shape[1]))
    for block in blocks(*result.shape):
        total = result[block]
        for values, effects in zip(rows[block].T, matrix, strict=True):
            total += values[:, None] * effects
    return result.reshape(*vectors.shape[:-1], matrix.shape[1])
