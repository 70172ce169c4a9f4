"""What a design says is not known of its lenses, as numbers. Every size is one standard deviation."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from lensmatch.matching.result import Floats


@dataclass(frozen=True, eq=False)
class Row:
    """A component of one position, or an output, as far as the size of its unknowns depends on it."""

    name: str
    unit: str | None  # the formula's, in which the nominal and the effects are
    given_unit: str | None  # that of a bare number in the design
    nominal: float
    effects: Floats = field(default_factory=lambda: np.zeros(0))  # by output


@dataclass(frozen=True, kw_only=True, eq=False)
class PositionUnknowns:
    """One position's rows: first the formula's components, in its order and units, and then the unmeasured ones."""

    names: list[str]
    measured: int  # how many of the rows are measured
    nominals: Floats
    matrix: Floats  # rows x outputs: each output's change for one unit of the row
    turning: list[tuple[int, int, int]]  # each pair that turns with the lens: its two rows and its order
    uncertainty: Floats  # of a measured value; 0 for an unmeasured row
    mounting: Floats
    spread: Floats  # NaN where the design gives none
    uniform: NDArray[np.bool_]  # whether the spread was given with ±

    @property
    def hidden(self) -> Floats:
        """The size of what is unknown of the lens itself, which turns with it and leaves with it."""
        return np.concatenate([self.uncertainty[: self.measured], np.nan_to_num(self.spread[self.measured :])])


@dataclass(frozen=True, eq=False)
class Unknowns:
    positions: list[PositionUnknowns]
    test_uncertainty: Floats  # by output; 0 where the design gives none

    @property
    def stated(self) -> bool:
        """Whether anything is unknown of a built assembly. The spread of measured rows alone does not count."""
        return any(each.hidden.any() or each.mounting.any() for each in self.positions)
