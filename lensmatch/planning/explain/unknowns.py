"""The unknowns, each as the error that it alone leaves, and which kind of them weighs most in a real system."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import get_args

import numpy as np

from lensmatch.designs.criteria import Criteria
from lensmatch.matching.result import Floats
from lensmatch.planning.as_built.loadings import Kind, system_loadings, system_unknowns
from lensmatch.planning.as_built.short_search import short_search
from lensmatch.planning.explain.leftovers import FreeCompensators
from lensmatch.planning.systems import System

_DRAWS = 200  # the typical error then has a standard error of at most 5 %
_EFFORT = 0.3  # of a short search


@dataclass(frozen=True)
class RankedUnknown:
    position: str
    component: str
    kind: Kind
    size: float  # the error that one standard deviation of it leaves, if compensators had no limits or steps


@dataclass(frozen=True)
class ErrorBudget:
    """The parts of a real system's error, each as a root mean square. The names are those of the JSON."""

    uncertainty: float  # what all unknowns of this kind leave, if compensators had no limits or steps
    mounting: float
    unmeasured: float
    matching: float | None  # what matched systems have, in squares, beyond a system of average lenses
    unknowns: float  # what all unknowns leave together
    unknowns_as_built: float  # the same with only the tuned compensators


def rank_unknowns(criteria: Criteria) -> list[RankedUnknown]:
    """Every unknown, largest first."""
    unknowns = system_unknowns(criteria)
    if not unknowns:
        return []
    sizes = FreeCompensators(criteria.formula).leave(_deviations(criteria)).errors.tolist()
    ranked = [RankedUnknown(**vars(each), size=size) for each, size in zip(unknowns, sizes, strict=True)]
    return sorted(ranked, key=lambda each: -each.size)


def error_budget(
    criteria: Criteria, values: Mapping[str, Floats], planned: Sequence[System], average: float
) -> ErrorBudget | None:
    """The budget, if there are unknowns. `average` is the error of average lenses, which more lenses cannot remove."""
    kinds = np.array([each.kind for each in system_unknowns(criteria)])
    if not len(kinds):
        return None
    formula, deviations = criteria.formula, _deviations(criteria)
    draws = np.random.default_rng(0).standard_normal((_DRAWS, len(kinds)))
    by_kind = [draws[:, kinds == kind] @ deviations[kinds == kind] for kind in get_args(Kind)]
    free, tuned = FreeCompensators(formula), FreeCompensators(formula.with_only(criteria.tuned))
    matched = _matched_error(criteria, values, planned)
    return ErrorBudget(
        **{kind: _typical(free.leave(own).errors) for kind, own in zip(get_args(Kind), by_kind, strict=True)},
        matching=None if matched is None else float(np.sqrt(max(matched - average, 0.0)) * np.sqrt(matched + average)),
        unknowns=_typical(free.leave(draws @ deviations).errors),
        unknowns_as_built=_typical(tuned.leave(draws @ deviations).errors),
    )


def _deviations(criteria: Criteria) -> Floats:
    return system_loadings(criteria, [0.0] * len(criteria.positions)) / criteria.formula.tolerances


def _matched_error(criteria: Criteria, values: Mapping[str, Floats], planned: Sequence[System]) -> float | None:
    """The typical error of a run's assemblies, or else of a short search. None if the lenses make no system."""
    if planned:
        return _typical(np.array([each.error for each in planned]))
    if any(len(values[stock]) < len(criteria.positions_of(stock)) for stock in criteria.measured):
        return None
    return _typical(short_search(criteria, [values[stock] for stock in criteria.measured], effort=_EFFORT).errors)


def _typical(errors: Floats) -> float:
    return float(np.hypot.reduce(errors, initial=0.0) / np.sqrt(len(errors)))
