"""What the final tests have shown of one system. This is the one place that puts it together.

Each output goes by the newest test that measured it. Its expected value is what that test measured, plus the formula's
change from the tested composition to the present one, plus the change of the unknowns' estimated effect.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from lensmatch.matching.result import Floats, Mask
from lensmatch.planning.as_built.estimate import Estimate, Observation, Stage
from lensmatch.planning.systems import Offset, System


def as_vector(system: System, outputs: Mapping[str, float]) -> Floats:
    """Values by name in the order of the system's outputs, with NaN for those that are missing."""
    return np.array([outputs.get(name, np.nan) for name in system.criteria.outputs])


def offset_after(present: System, tests: Sequence[Observation], unrecorded: Mask) -> Offset:
    """The offset that these tests, oldest first, give the present system."""
    measured, predicted = np.zeros((2, len(present.sums)))
    for test in tests:
        own = ~np.isnan(test.measured)
        measured[own], predicted[own] = test.measured[own], test.predicted[own]
    if present.criteria.unknowns is None:
        return Offset(measured, predicted)
    lens_ids, stage = [lens.id for lens in present.lenses], Stage.present(present.angles)
    estimate = Estimate(present.criteria, present.criteria.unknowns, lens_ids, stage, unrecorded, list(tests))
    return Offset(measured, predicted, estimate)
