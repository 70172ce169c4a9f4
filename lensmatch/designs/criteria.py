"""What assemblies are judged by: the formula's numbers, with their names and units."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from lensmatch import units
from lensmatch.columns import Units
from lensmatch.designs.lens.section import HeldLens
from lensmatch.designs.unknowns import Unknowns
from lensmatch.matching.result import Floats
from lensmatch.matching.scoring import Formula, Scoring
from lensmatch.zernike import place_of

_AT_THE_END = 1e-9  # of the travel


@dataclass(frozen=True)
class Scale:
    """How a compensator's setting is read at the bench."""

    unit: str | None
    nominal: float
    tuned: bool = False  # it is set at the bench, while the result is watched
    moves: dict[str, str] = field(default_factory=dict)  # by position, a component; known only with a [lens]


@dataclass(frozen=True, kw_only=True, eq=False)
class Criteria:
    stock_of: dict[str, str]  # by position, in their order
    measured: dict[str, Units]  # by stock: the values that a lens must have, in the order of the formula's vectors
    outputs: Units
    compensators: dict[str, Scale] = field(default_factory=dict)
    angle_note: str = ""
    scoring: Scoring
    unknowns: Unknowns | None = None
    lens: HeldLens | None = None

    @cached_property
    def positions(self) -> list[str]:
        return list(self.stock_of)

    @cached_property
    def stock_numbers(self) -> list[int]:
        """For each position, where its stock stands in `measured`."""
        return [list(self.measured).index(stock) for stock in self.stock_of.values()]

    @cached_property
    def components(self) -> Units:
        """The measured components that count in any position."""
        return {name: unit for own in self.measured.values() for name, unit in own.items()}

    def components_of(self, position: str) -> Units:
        return self.measured[self.stock_of[position]]

    def positions_of(self, stock: str) -> list[str]:
        return [position for position, own in self.stock_of.items() if own == stock]

    @property
    def has_matrices(self) -> bool:
        return self.scoring.matrices is not None

    @property
    def is_plain_pair(self) -> bool:
        """Whether there are two positions with a stock each and nothing to adjust, which can be paired exactly."""
        return len(self.positions) == len(self.measured) == 2 and not self.compensators

    @cached_property
    def turns(self) -> list[bool]:
        """For each position, whether its lens gets an angle."""
        return [steps > 1 for steps in self.formula.steps]

    @property
    def tuned(self) -> list[bool]:
        return [scale.tuned for scale in self.compensators.values()]

    @property
    def clocked(self) -> bool:
        return any(self.turns)

    @property
    def limit(self) -> float | None:
        return self.formula.limit

    @cached_property
    def unlike_units(self) -> list[str]:
        """The outputs' units in words, if they differ."""
        first, *others = found = dict.fromkeys(self.outputs.values())
        return [] if all(units.same(first, other) for other in others) else sorted(each or "no unit" for each in found)

    @property
    def unit(self) -> str | None:
        """The unit of an error. It has none where tolerances divide it, or where the outputs' units differ."""
        return None if self.unlike_units or self.scoring.tolerances is not None else next(iter(self.outputs.values()))

    @cached_property
    def formula(self) -> Formula:
        widths = [len(self.measured[stock]) for stock in self.stock_of.values()]
        return Formula(self.scoring, len(self.positions), widths)

    @cached_property
    def places(self) -> list[str]:
        """Each output's point of the field, as the formula groups them, or "" for an output that has none."""
        given = self.scoring.places
        return [place_of(name) for name in self.outputs] if given is None else [place or "" for place in given]

    def errors_by_place(self, deviations: Floats) -> dict[str, float]:
        """The root of the sum of each place's squared deviations. An output with no place stands under its own name."""
        squares: dict[str, float] = defaultdict(float)
        for name, place, deviation in zip(self.outputs, self.places, deviations.tolist(), strict=True):
            squares[place or name] += deviation * deviation
        return {place: math.sqrt(total) for place, total in squares.items()}

    def passes(self, error: float) -> bool:
        return bool(self.formula.passes(np.array(error)))

    def at_end_of_travel(self, settings: Sequence[float]) -> list[str]:
        """The compensators that these settings leave no room on one side."""
        travels = self.formula.travels
        room = np.minimum(travels.high - settings, settings - travels.low)
        spent = (room <= _AT_THE_END * (travels.high - travels.low)) & (travels.high > travels.low)
        return [name for name, at_end in zip(self.compensators, spent, strict=True) if at_end]
