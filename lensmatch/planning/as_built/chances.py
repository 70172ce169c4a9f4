"""The chance that a real system is within its limit, as the share of many simulated systems that are."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from statistics import NormalDist

import numpy as np

from lensmatch.designs.criteria import Criteria
from lensmatch.matching.compensation import can_pass
from lensmatch.matching.result import Floats, Mask
from lensmatch.planning.as_built.loadings import angle_matters, has_chances, system_loadings
from lensmatch.planning.as_built.traces import Traced, traced
from lensmatch.planning.systems import System

_TRACED_AT_ONCE = 20


@dataclass(frozen=True)
class Draws:
    """How many real systems are simulated, and from which seed."""

    count: int = 800  # a share of so many has a standard error of at most 0.018
    seed: int = 0


_USUAL_DRAWS = Draws()


@dataclass(frozen=True)
class Outlook:
    """What a system will be like when it is built. The names are those of the JSON."""

    chance: float | None = None  # that it passes as its sheet says, with the tuned compensators at their best
    chance_adjusted: float | None = None  # that it passes if every compensator may be set anew
    traced_error: float | None = None  # by a full ray trace, with the tuned compensators at their best


def has_outlooks(criteria: Criteria) -> bool:
    """Whether the design gives a chance or a traced error."""
    return has_chances(criteria) or criteria.lens is not None


def outlook(
    criteria: Criteria, sums: Floats, settings: Sequence[float], loadings: Floats, traced_error: float | None = None
) -> Outlook:
    """The outlook of a system whose outputs, at these settings, are expected to be `sums`.

    `loadings` are those of what is still uncertain. The same arguments always give the same answer.
    """
    if not has_chances(criteria):
        return Outlook(traced_error=traced_error)
    return _outlook(criteria, sums + _scatter(loadings, _USUAL_DRAWS), settings, traced_error)


def outlooks(
    systems: Sequence[System],
    progress: Callable[[float], None] | None = None,
    draws: Draws = _USUAL_DRAWS,
    *,
    with_traced_errors: bool = True,
) -> list[Outlook]:
    """The outlooks of untested systems of one design. `progress` is told the share that is done."""
    if not systems or not has_outlooks(criteria := systems[0].criteria):
        return [Outlook() for _ in systems]
    matters = [angle_matters(own) for own in criteria.unknowns.positions] if criteria.unknowns else False
    scatter_at = lru_cache(maxsize=8)(lambda angles: _scatter(system_loadings(criteria, angles), draws))
    found, with_chances = [], has_chances(criteria)
    for system, trace in zip(systems, _traces(systems, with_traced_errors), strict=True):
        sums, traced_error = (trace.sums, trace.error) if trace else (system.sums, None)
        if with_chances:
            scatter = scatter_at(tuple(np.where(matters, system.angles, 0.0)))
            found.append(_outlook(criteria, sums + scatter, system.settings, traced_error))
        else:
            found.append(Outlook(traced_error=traced_error))
        if progress:
            progress(len(found) / len(systems))
    return found


def expected_to_pass(found: Sequence[Outlook]) -> tuple[float, float] | None:
    """How many of these systems are expected to pass as built and once adjusted, or None if there are no chances."""
    if not found or any(each.chance is None for each in found):
        return None
    as_built, adjusted = np.sum([(each.chance or 0.0, each.chance_adjusted or 0.0) for each in found], axis=0).tolist()
    return round(as_built, 2), round(adjusted, 2)


def _traces(systems: Sequence[System], with_errors: bool) -> Iterator[Traced | None]:
    """The systems' traces, made a few at a time so that progress shows."""
    for start in range(0, len(systems), _TRACED_AT_ONCE):
        yield from traced(systems[start : start + _TRACED_AT_ONCE], with_errors=with_errors)


def _passing(criteria: Criteria, sums: Floats, settings: Floats, free: Sequence[bool]) -> Mask:
    """Which of these real outputs, at these settings, are within the limit once the free compensators are set anew."""
    formula = criteria.formula
    without = sums - (settings * free) @ formula.effects
    return can_pass(formula.with_only(free), formula.deviations(without))


def _outlook(criteria: Criteria, real: Floats, settings: Sequence[float], traced_error: float | None) -> Outlook:
    as_set = np.array(settings, dtype=np.float64)
    as_built = _passing(criteria, real, as_set, criteria.tuned)
    adjusted = as_built.copy()
    if not all(criteria.tuned):
        adjusted[~as_built] = _passing(criteria, real[~as_built], as_set, [True] * len(as_set))
    return Outlook(round(float(as_built.mean()), 2), round(float(adjusted.mean()), 2), traced_error)


def _scatter(loadings: Floats, draws: Draws) -> Floats:
    """What the unknowns add to the outputs of each simulated system."""
    return _normal_draws(len(loadings), draws) @ loadings


@lru_cache(maxsize=2)
def _normal_draws(unknowns: int, draws: Draws) -> Floats:
    """A Latin hypercube (McKay, Beckman and Conover, 1979): each unknown takes each of its quantiles once."""
    quantiles = np.array([NormalDist().inv_cdf((rank + 0.5) / draws.count) for rank in range(draws.count)])
    return np.random.default_rng(draws.seed).permuted(np.tile(quantiles, (unknowns, 1)), axis=1).T
