"""What a repair may change."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from lensmatch.matching.scoring import Formula
from lensmatch.planning.systems import System


@dataclass(frozen=True)
class Latitude:
    kept: frozenset[int] = frozenset()  # the numbers of the positions whose lenses are neither turned nor swapped
    settings: Mapping[str, float] = field(default_factory=dict)  # the compensators that get a given setting

    def starting_from(self, system: System) -> System:
        """The system, knowing that a compensator with a given setting no longer stands where it was tuned."""
        if not (system.offset and system.estimate and self.settings):
            return system
        free = np.array([name not in self.settings for name in system.criteria.compensators])
        estimate = replace(system.estimate, unrecorded=system.estimate.unrecorded & free)
        return replace(system, offset=replace(system.offset, estimate=estimate))

    def formula(self, system: System) -> Formula:
        """The formula whose travels are what is left: none for a given setting, and less on one side after tuning."""
        formula = system.criteria.formula
        retuned = system.estimate.retuned_by.tolist() if system.estimate else [0.0] * len(system.settings)
        compensators = []
        for name, each, shift in zip(system.criteria.compensators, formula.compensators, retuned, strict=True):
            if name in self.settings:
                compensators.append(replace(each, travel=(self.settings[name], self.settings[name]), step=None))
            else:
                compensators.append(replace(each, travel=(each.travel[0] - shift, each.travel[1] - shift)))
        return formula.with_compensators(compensators)

    def can_turn(self, system: System) -> bool:
        return any(turns and slot not in self.kept for slot, turns in enumerate(system.criteria.turns))
