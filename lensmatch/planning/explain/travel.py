"""Whether the compensators reach far enough, and what their limits cost."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lensmatch.matching.compensation import compensate
from lensmatch.matching.compensator import Compensator
from lensmatch.matching.result import Floats
from lensmatch.matching.scoring import Formula
from lensmatch.planning.explain.causes import Breakdown, Cause
from lensmatch.planning.systems import System

_MOST_TRIED = 200  # systems in stock order
_AMPLE = 10  # times the largest setting that is wanted


@dataclass(frozen=True)
class CompensatorUse:
    name: str
    at_end: int  # in so many systems
    wanted: tuple[float, float]  # the lowest and the highest setting, if there were no limits
    taker: Cause | None  # what asks the most of it
    worst_if_wider: float  # the worst error with no steps, if this one alone had all the travel it wants


@dataclass(frozen=True)
class TravelUse:
    """How a run's assemblies as planned, or else systems in stock order, use the compensators."""

    systems: int
    compensators: list[CompensatorUse]
    worst_free: float  # the worst error with no limits and no steps
    worst_within: float  # within the travel, with no steps
    worst_planned: float | None


def share_of_travel(formula: Formula, column: int, setting: float) -> float | None:
    """A setting as a share of the way from the middle to an end, or None if the compensator cannot move."""
    half = float(formula.travels.high[column] - formula.travels.low[column]) / 2
    return abs(setting) / half if half else None


def find_travel_use(breakdown: Breakdown, causes: Sequence[Cause], planned: Sequence[System]) -> TravelUse | None:
    criteria, formula = breakdown.criteria, breakdown.formula
    if not criteria.compensators:
        return None
    deviations = formula.deviations(_planned_sums(formula, planned) if planned else _stock_order_sums(breakdown))
    free, within = breakdown.free.leave(deviations), compensate(_without_steps(breakdown), deviations)
    settings = [each.settings for each in planned] or within.settings.tolist()
    at_ends = [name for own in settings for name in criteria.at_end_of_travel(own)]
    worst_within, compensators = float(within.errors.max()), []
    for column, (name, wanted) in enumerate(zip(criteria.compensators, free.settings.T, strict=True)):
        taker = causes[int(np.argmax([abs(cause.settings[name]) for cause in causes]))]
        at_end = at_ends.count(name) if formula.effects[column].any() else 0
        ends, worst_if_wider = (float(wanted.min()), float(wanted.max())), worst_within
        if at_end:
            wider = _without_steps(breakdown, column, _AMPLE * float(np.abs(wanted).max()))
            worst_if_wider = float(compensate(wider, deviations).errors.max())
        compensators.append(CompensatorUse(name, at_end, ends, taker if taker.settings[name] else None, worst_if_wider))
    worst_planned = max((each.error for each in planned), default=None)
    return TravelUse(len(deviations), compensators, float(free.errors.max()), worst_within, worst_planned)


def _planned_sums(formula: Formula, planned: Sequence[System]) -> Floats:
    vectors = [np.array(own) for own in zip(*(each.vectors for each in planned), strict=True)]
    return formula.sums(vectors, np.array([each.angles for each in planned]))


def _stock_order_sums(breakdown: Breakdown) -> Floats:
    """The sums of systems in stock order. Positions that share a stock take its lenses in turn."""
    criteria = breakdown.criteria
    sharing = [criteria.positions_of(stock) for stock in criteria.stock_of.values()]
    enough = min(len(values) // len(own) for values, own in zip(breakdown.values, sharing, strict=True))
    systems = np.arange(min(max(enough, 1), _MOST_TRIED))
    vectors = [
        values[(systems * len(own) + own.index(position)) % len(values)]
        for position, values, own in zip(criteria.positions, breakdown.values, sharing, strict=True)
    ]
    return breakdown.formula.sums(vectors, np.zeros((len(systems), len(vectors))))


def _without_steps(breakdown: Breakdown, widened: int | None = None, by: float = 0.0) -> Formula:
    formula, smooth = breakdown.formula, []
    for column, effects in enumerate(formula.effects):
        more = by if column == widened else 0.0
        smooth.append(Compensator(effects, (formula.travels.low[column] - more, formula.travels.high[column] + more)))
    return Formula(replace(breakdown.criteria.scoring, compensators=smooth), len(formula.widths), formula.widths)
