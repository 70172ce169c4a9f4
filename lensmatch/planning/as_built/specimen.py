"""One real system as it might turn out, for a demonstration that has no glass."""

import numpy as np

from lensmatch.matching.compensation import best_settings
from lensmatch.matching.result import Floats
from lensmatch.planning.as_built.loadings import system_loadings
from lensmatch.planning.systems import System


def simulated_outputs(system: System, seed: int) -> Floats:
    """A system's outputs with its unknowns drawn at random, once its tuned compensators are at their best."""
    criteria, formula, tuned = system.criteria, system.criteria.formula, np.flatnonzero(system.criteria.tuned)
    loadings = system_loadings(criteria, system.angles)
    real = system.sums + np.random.default_rng(seed).normal(size=len(loadings)) @ loadings
    untuned = real - np.array(system.settings)[tuned] @ formula.effects[tuned]
    (best,) = best_settings(formula.with_only(criteria.tuned), formula.deviations(untuned[None]))
    outputs: Floats = untuned + best @ formula.effects[tuned]
    return outputs
