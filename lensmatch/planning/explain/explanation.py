"""What limits a result, and which next steps the figures support. No transaction is open while this runs."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from lensmatch.designs.criteria import Criteria
from lensmatch.matching.result import Floats
from lensmatch.planning.explain.biases import Bias, average_when_clocked, clear_biases, is_clear
from lensmatch.planning.explain.causes import Breakdown, Cause
from lensmatch.planning.explain.discrepancies import Discrepancy, MeasuredSystem, find_discrepancies
from lensmatch.planning.explain.far_lenses import FarLens, find_far_lenses
from lensmatch.planning.explain.travel import TravelUse, find_travel_use, share_of_travel
from lensmatch.planning.explain.unknowns import ErrorBudget, RankedUnknown, error_budget, rank_unknowns
from lensmatch.planning.systems import System
from lensmatch.zernike import term_of

Action = Literal["check-design", "remeasure", "mend", "clock", "try-clocking", "tighten", "widen", "refine", "retarget"]
UnknownsAction = Literal["better-instruments", "better-mounts", "measure", "more-lenses", "tune"]
_MOST_LENSES_SOLVED = 200  # of a position, for its spread under compensators
_WORTH_IT = 1.1  # an error is this many times what it could be
_STANDS_OUT = 2  # times the next largest
_SMALL = 0.25  # of the limit, or of the error that a cause is part of
_MUCH_TRAVEL = 0.5  # of the way from the middle to an end
_FEWEST_FOR_A_SPREAD = 5


@dataclass(frozen=True, kw_only=True)
class Evidence:
    """What an explanation rests on. `values` and `serials` go by stock."""

    criteria: Criteria
    design: str | None
    values: dict[str, Floats]
    serials: dict[str, list[str]]
    warnings: list[str]
    run: int | None = None
    planned: list[System] = field(default_factory=list)  # the run's assemblies in their first revision
    tested: list[MeasuredSystem] = field(default_factory=list)
    other_run: int | None = None  # the newest that holds lenses of these stocks, which are left out here


@dataclass(frozen=True)
class PositionFigures:
    position: str
    lenses: int
    bias: float  # the error that all its biases together leave
    spread: float  # the root mean square of the errors that its lenses' departures from their mean leave


@dataclass(frozen=True)
class Step:
    action: Action | UnknownsAction
    position: str | None = None
    name: str | None = None  # of a component or a compensator


@dataclass(frozen=True, kw_only=True)
class Explanation:
    evidence: Evidence
    causes: list[Cause]
    positions: list[PositionFigures]  # largest first
    offset: float  # the error of a system of nominal lenses, under a sensitivity file
    average: float  # of a system of average lenses
    clocked_average: float | None
    biases: list[Bias]
    far_lenses: list[FarLens]
    travel: TravelUse | None
    discrepancies: list[Discrepancy]
    unknowns: list[RankedUnknown]
    budget: ErrorBudget | None
    steps: list[Step] = field(default_factory=list)


def explain(evidence: Evidence) -> Explanation:
    criteria, formula = evidence.criteria, evidence.criteria.formula
    breakdown = Breakdown(criteria, evidence.values)
    causes = breakdown.causes()
    positions = [_position_figures(breakdown, slot) for slot in range(len(criteria.positions))]
    nominal = formula.deviations(formula.output_nominals) if criteria.has_matrices else np.zeros(formula.outputs)
    offset, average = breakdown.free.leave(np.array([nominal, breakdown.average])).errors.tolist()
    clocked_average = average_when_clocked(breakdown) if criteria.clocked else None
    least_average = average if clocked_average is None else clocked_average
    found = Explanation(
        evidence=evidence,
        causes=causes,
        positions=sorted(positions, key=lambda each: -np.hypot(each.bias, each.spread)),
        offset=offset,
        average=average,
        clocked_average=clocked_average,
        biases=clear_biases(breakdown, causes),
        far_lenses=find_far_lenses(breakdown, evidence.serials),
        travel=find_travel_use(breakdown, causes, evidence.planned),
        discrepancies=find_discrepancies(criteria, evidence.tested),
        unknowns=rank_unknowns(criteria),
        budget=error_budget(criteria, evidence.values, evidence.planned, least_average),
    )
    return replace(found, steps=list(dict.fromkeys(_steps(found, breakdown))))


def _position_figures(breakdown: Breakdown, slot: int) -> PositionFigures:
    values, count = breakdown.values[slot], len(breakdown.values[slot])
    if breakdown.criteria.compensators and count > _MOST_LENSES_SOLVED:
        values = values[np.linspace(0, count - 1, _MOST_LENSES_SOLVED).astype(np.intp)]
    changes = np.vstack([breakdown.biases[slot], values - breakdown.means[slot]])
    errors = breakdown.free.leave(breakdown.effects(slot, changes)).errors
    freedom = len(values) * max(count - 1, 1) / count
    spread = float(np.hypot.reduce(errors[1:]) / np.sqrt(freedom))
    return PositionFigures(breakdown.criteria.positions[slot], count, float(errors[0]), spread)


def _steps(found: Explanation, breakdown: Breakdown) -> Iterator[Step]:
    """The next steps. Checks of the data come first, as every other figure rests on them."""
    if found.discrepancies:
        yield Step("check-design")
    if found.far_lenses:
        yield Step("remeasure")
    yield from _against_biases(found)
    yield from _against_spread(found)
    yield from _for_compensators(found, breakdown)
    yield from _against_unknowns(found)


def _is_small(found: Explanation, error: float) -> bool:
    return error <= _SMALL * (found.evidence.criteria.limit or 0.0)


def _against_biases(found: Explanation) -> Iterator[Step]:
    if _is_small(found, found.average):
        return
    if found.offset > found.causes[0].size and found.average * _STANDS_OUT > found.offset:
        yield Step("retarget")
    clocking_helps = found.clocked_average is not None and found.clocked_average * _STANDS_OUT < found.average
    for bias in found.biases:
        cause = bias.cause
        if cause.cancelled or _part_of_the_average(found, bias) < _SMALL:
            continue
        if bias.clocking_gain and clocking_helps:
            yield Step("clock", cause.position)
            continue
        yield Step("mend", None if cause.pooled else cause.position, cause.component)
        _, order = term_of(cause.component) or (0, 0)
        if order and not cause.pooled and not found.evidence.criteria.clocked:
            yield Step("try-clocking", cause.position)


def _part_of_the_average(found: Explanation, bias: Bias) -> float:
    """A bias's share of the average error: by its size, or by what mending it gains if that is more."""
    return max(bias.cause.size, found.average - bias.without) / found.average


def _against_spread(found: Explanation) -> Iterator[Step]:
    """The step to narrow a spread that is much wider than all others, since matching cannot cancel it."""
    stock_of = found.evidence.criteria.stock_of
    widest, second, *_ = sorted(found.positions, key=lambda each: -each.spread)
    if widest.lenses < _FEWEST_FOR_A_SPREAD or _is_small(found, widest.spread):
        return
    if any(lens.stock == stock_of[widest.position] for lens in found.far_lenses):
        return  # those few may be all there is to it
    if widest.spread > _STANDS_OUT * second.spread and widest.spread * _STANDS_OUT > found.average:
        first = next(each for each in found.causes if (each.position, each.kind) == (widest.position, "spread"))
        mostly = first.size**2 * 2 > widest.spread**2
        yield Step("tighten", widest.position, first.component if mostly else None)


def _for_compensators(found: Explanation, breakdown: Breakdown) -> Iterator[Step]:
    use, formula = found.travel, breakdown.formula
    if use is None:
        return
    if use.worst_within > _WORTH_IT * use.worst_free and not _is_small(found, use.worst_within):
        short = [each for each in use.compensators if each.at_end]
        # Where no single one helps, it takes several at once.
        for travel in [each for each in short if use.worst_within > _WORTH_IT * each.worst_if_wider] or short:
            cause, column = travel.taker, use.compensators.index(travel)
            if cause and cause.kind == "bias" and is_clear(breakdown, cause):
                share = share_of_travel(formula, column, cause.settings[travel.name])
                if share and share > _MUCH_TRAVEL:
                    yield Step("mend", cause.position, cause.component)
            yield Step("widen", name=travel.name)
    planned = use.worst_planned or 0.0
    if len(formula.travels.stepped) and planned > _WORTH_IT * use.worst_within and not _is_small(found, planned):
        yield Step("refine")


def _against_unknowns(found: Explanation) -> Iterator[Step]:
    """The step against the largest part of a real system's error, and tuning if the sheet's settings cost much."""
    budget = found.budget
    if budget is None:
        return
    if budget.unknowns_as_built > _STANDS_OUT * budget.unknowns and not _is_small(found, budget.unknowns_as_built):
        yield Step("tune")
    parts: list[tuple[float, UnknownsAction, str | None]] = [
        (budget.uncertainty, "better-instruments", "uncertainty"),
        (budget.mounting, "better-mounts", "mounting"),
        (budget.unmeasured, "measure", "unmeasured"),
        (budget.matching or 0.0, "more-lenses", None),
    ]
    size, action, kind = max(parts, key=lambda part: part[0])
    first = next((each for each in found.unknowns if each.kind == kind), None)
    if size:
        yield Step(action, first.position, first.component) if first else Step(action)
