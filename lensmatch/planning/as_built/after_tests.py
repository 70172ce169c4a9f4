"""The outlook of a recorded assembly, or of a repair of it, by all that its tests have shown."""

from collections.abc import Callable, Sequence

import numpy as np

from lensmatch.planning.as_built.chances import Outlook, outlook, outlooks
from lensmatch.planning.as_built.loadings import has_chances
from lensmatch.planning.as_built.traces import traced
from lensmatch.planning.systems import System


def outlooks_as_known(systems: Sequence[System], progress: Callable[[float], None] | None = None) -> list[Outlook]:
    """The outlooks of one assembly as it is, or with several changes. `progress` is told the share that is done."""
    offset = systems[0].offset if systems else None
    if offset is None or offset.estimate is None or not has_chances(systems[0].criteria):
        return outlooks(systems, progress)
    estimate, found = offset.estimate, []
    untested = np.isnan([test.measured for test in estimate.tests]).all(axis=0)
    for system, trace in zip(systems, traced(systems), strict=True):
        sums = system.expected(system.sums)
        if trace:  # what a test measured already holds the part that is not linear
            sums = sums + (trace.sums - system.sums) * untested
        settings = (np.array(system.settings) + estimate.retuned_by).tolist()
        loadings = estimate.loadings([lens.id for lens in system.lenses], system.angles)
        found.append(outlook(system.criteria, sums, settings, loadings, trace.error if trace else None))
        if progress:
            progress(len(found) / len(systems))
    return found
