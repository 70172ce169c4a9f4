"""The error of an assembly. This module alone owns the formula.

sum_k       = sum over positions p of sensitivity[p, k] * (lens p's vector, turned by its angle)_k
deviation_k = (sum_k - target_k) / tolerance_k
error       = max |deviation_k|, or the root of the sum of their squares
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lensmatch import limits
from lensmatch.matching.result import Floats
from lensmatch.refusal import Refusal

Norm = Literal["max", "rss"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Scoring:
    """A design's numbers, without its names."""

    targets: ArrayLike = 0.0  # one number, or one for each component
    tolerances: ArrayLike | None = None  # likewise; 1 if not given
    sensitivities: ArrayLike = 1.0  # one number, one for each position, or positions x components
    norm: Norm = "max"
    limit: float | None = None  # if not given: 1 where tolerances are given, otherwise none
    clocking: Sequence[int] | None = None  # for each position, the equal steps in a full turn; 1 is fixed
    turning: Sequence[tuple[int, int, int]] = ()  # (cosine column, sine column, order) of each pair that turns


class Formula:
    """A Scoring, checked and spread out for so many positions and components."""

    def __init__(self, scoring: Scoring, positions: int, components: int) -> None:
        given = scoring.tolerances
        self.targets = _spread("targets", scoring.targets, (components,))
        self.tolerances = _spread("tolerances", 1.0 if given is None else given, (components,))
        self.sensitivities = _spread("sensitivities", scoring.sensitivities, (positions, components))
        self.norm = scoring.norm
        self.limit = 1.0 if scoring.limit is None and given is not None else scoring.limit
        self.steps = [1] * positions if scoring.clocking is None else list(scoring.clocking)
        self.cosines, self.sines, self.orders = _turning(scoring.turning, components)
        if (self.tolerances <= 0).any():
            raise Refusal("A tolerance must be positive.")
        if self.norm not in ("max", "rss"):
            raise Refusal(f"There is no norm {self.norm!r}.", hint="Use max or rss.")
        if self.limit is not None and not 0 <= self.limit < np.inf:
            raise Refusal("The limit must be a finite number, and not negative.")
        if len(self.steps) != positions or any(s not in range(1, limits.CLOCKING_STEPS + 1) for s in self.steps):
            raise Refusal(f"Clocking needs 1 to {limits.CLOCKING_STEPS} steps for each of the {positions} positions.")
        if max(self.steps) > 1 and not len(self.orders):
            raise Refusal("Clocking was asked for, but no component turns with the lens.")

    def angles(self, position: int) -> Floats:
        """The angles at which a position's lens can be mounted, in degrees, 0 first."""
        return np.arange(self.steps[position]) * 360.0 / self.steps[position]

    def turned(self, vectors: Floats, degrees: ArrayLike) -> Floats:
        """Vectors (... x components) turned anticlockwise, by one angle or by one for each vector."""
        if not np.any(degrees):
            return vectors
        phase = np.asarray(degrees, dtype=np.float64)[..., None] * self.orders % 360.0
        cos, sin = np.cos(np.radians(phase)), np.sin(np.radians(phase))
        square = phase % 90.0 == 0  # quarter turns are exact, so that ties stay ties
        cos, sin = np.where(square, np.rint(cos), cos), np.where(square, np.rint(sin), sin)
        c, s = vectors[..., self.cosines], vectors[..., self.sines]
        result = vectors.copy()
        result[..., self.cosines] = c * cos - s * sin
        result[..., self.sines] = c * sin + s * cos
        return result

    def contribution(self, position: int, vectors: Floats, degrees: ArrayLike = 0.0) -> Floats:
        """What lenses of a position add to the sums."""
        return self.sensitivities[position] * self.turned(vectors, degrees)  # type: ignore[no-any-return]

    def sums(self, vectors: Sequence[Floats], angles: Floats) -> Floats:
        """Assemblies x components, from each position's chosen vectors and the angles (assemblies x positions)."""
        total = self.contribution(0, vectors[0], angles[:, 0])
        for position in range(1, len(vectors)):
            total = total + self.contribution(position, vectors[position], angles[:, position])
        return total

    def deviations(self, sums: Floats) -> Floats:
        return (sums - self.targets) / self.tolerances

    def errors(self, deviations: Floats) -> Floats:
        """The norm along the last axis."""
        largest: Floats = np.abs(deviations).max(axis=-1)
        if self.norm == "max":
            return largest
        scale = np.ldexp(1.0, np.frexp(largest)[1])  # a power of two: no overflow, and no rounding of its own
        scaled = np.ascontiguousarray(deviations / scale[..., None])
        return scale * np.sqrt(np.square(scaled).sum(axis=-1))  # type: ignore[no-any-return]

    def passes(self, errors: Floats) -> NDArray[np.bool_]:
        return errors <= (np.inf if self.limit is None else self.limit)


def _spread(name: str, numbers: ArrayLike, shape: tuple[int, ...]) -> Floats:
    try:
        array = np.asarray(numbers, dtype=np.float64)
        spread = np.broadcast_to(array[:, None] if array.ndim == 1 and len(shape) == 2 else array, shape)
    except (TypeError, ValueError):
        raise Refusal(f"The {name} must be numbers that fit the shape {shape}.") from None
    if not np.isfinite(spread).all():
        raise Refusal(f"The {name} must be finite.")
    return spread


def _turning(pairs: Sequence[tuple[int, int, int]], components: int) -> NDArray[np.intp]:
    """The cosine columns, the sine columns and the orders, as three rows."""
    columns = [column for pair in pairs for column in pair[:2]]
    if (
        any(len(pair) != 3 or pair[2] < 1 or pair[2] != int(pair[2]) for pair in pairs)
        or any(column not in range(components) for column in columns)
        or len(set(columns)) < len(columns)
    ):
        raise Refusal("Each turning pair needs two columns of its own and a whole order of 1 or more.")
    return np.array(pairs, dtype=np.intp).reshape(-1, 3).T
