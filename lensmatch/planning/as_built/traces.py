"""Systems by a full ray trace, where the design holds its lens. The formula is only linear."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lensmatch.matching.compensation import best_settings
from lensmatch.matching.result import Floats
from lensmatch.planning.systems import System

_DIGITS = 7  # of an error. The last digits of a trace depend on which systems are traced with it


@dataclass(frozen=True, eq=False)
class Traced:
    sums: Floats  # the outputs at the system's own settings
    error: float | None  # with the tuned compensators at their best, if it was asked for


def traced(systems: Sequence[System], *, with_errors: bool = True) -> list[Traced | None]:
    """Systems of one design, traced. A system gets None if its design holds no lens, or if it loses a ray.

    The errors take a second trace where a compensator is tuned.
    """
    if not systems or (criteria := systems[0].criteria).lens is None:
        return [None] * len(systems)
    from lensmatch.designs.lens.tracing import traced_sums  # most designs need no ray tracer

    formula, tuned = criteria.formula, np.flatnonzero(criteria.tuned)
    vectors = [np.array(own) for own in zip(*(each.vectors for each in systems), strict=True)]
    angles, settings = np.array([each.angles for each in systems]), np.array([each.settings for each in systems])

    def retuned(sums: Floats, settings: Floats) -> tuple[Floats, Floats]:
        """The outputs and the settings once the tuned compensators have moved to their best, by the formula."""
        without = sums - settings[:, tuned] @ formula.effects[tuned]
        best = settings.astype(np.float64)
        best[:, tuned] = best_settings(formula.with_only(criteria.tuned), np.nan_to_num(formula.deviations(without)))
        return without + best[:, tuned] @ formula.effects[tuned], best

    sums = at_best = traced_sums(criteria, vectors, angles, settings)
    if not with_errors:
        return [None if np.isnan(own).any() else Traced(own, None) for own in sums]
    if len(tuned):  # a move is not quite linear either, so it is traced in its turn
        _, moved = retuned(sums, settings)
        at_best, _ = retuned(traced_sums(criteria, vectors, angles, moved), moved)
    errors = [float(f"{error:.{_DIGITS}g}") for error in formula.errors(formula.deviations(at_best))]
    return [None if np.isnan(error) else Traced(own, error) for own, error in zip(sums, errors, strict=True)]
