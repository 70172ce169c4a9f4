"""What the final tests have shown of one system. This is the one place that works it out.

Each output goes by the newest test that measured it. Its expected value is what that test measured, plus the formula's
change from the tested composition to the present one.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from lensmatch.matching.result import Floats
from lensmatch.planning.systems import Offset, System


@dataclass(frozen=True, eq=False)
class Stage:
    """A system as it was at some time, by the values that its lenses are judged by today."""

    system: System
    swaps: tuple[int, ...]  # for each position, how often its lens has been swapped since
    remounts: tuple[int, ...]  # and how often it has been swapped or turned

    @classmethod
    def present(cls, system: System) -> "Stage":
        return cls(system, (0,) * len(system.lenses), (0,) * len(system.lenses))


@dataclass(frozen=True, eq=False)
class Observation:
    """One final test."""

    stage: Stage
    outputs: Floats  # NaN where it measured nothing
    unrecorded: list[bool]  # for each compensator, whether it was tuned to a setting that nobody recorded


def as_vector(system: System, outputs: Mapping[str, float]) -> Floats:
    return np.array([outputs.get(name, np.nan) for name in system.criteria.outputs])


def offset_after(present: System, tests: Sequence[Observation]) -> Offset:
    """The offset that these tests, oldest first, give the present system."""
    measured, predicted = np.zeros((2, len(present.sums)))
    for test in tests:
        own = ~np.isnan(test.outputs)
        measured[own], predicted[own] = test.outputs[own], test.stage.system.sums[own]
    return Offset(measured, predicted)
