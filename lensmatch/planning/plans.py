"""From candidates to a plan. No transaction is open while this runs."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field, replace

import numpy as np

from lensmatch.designs.stored_form import packed
from lensmatch.matching import pairing, systems
from lensmatch.matching.result import Floats, Matching, Progress, Rows
from lensmatch.planning.as_built.chances import Outlook, outlooks
from lensmatch.planning.candidates import Candidates, sorting_columns
from lensmatch.planning.comparisons import answer_side_questions, figures_of
from lensmatch.planning.figures import PlanFigures
from lensmatch.planning.request import Request
from lensmatch.planning.stocks import Pinned
from lensmatch.planning.systems import System, judged_systems

_LEAST_SHARE = 0.75  # of the time limit: the search gets it however long the reading took


@dataclass(frozen=True)
class Plan:
    request: Request
    candidates: Candidates
    assemblies: list[System]
    figures: PlanFigures
    outlooks: list[Outlook] = field(default_factory=list)  # by assembly, once `with_outlooks` has worked them out

    def outlook(self, index: int) -> Outlook:
        return self.outlooks[index] if self.outlooks else Outlook()

    @property
    def worst(self) -> float | None:
        return max((assembly.error for assembly in self.assemblies), default=None)

    @property
    def whole(self) -> bool:
        """Whether --take kept all of the plan. The bound and the proof say nothing of a part."""
        return len(self.assemblies) == len(self.figures.errors)

    def recordable(self, accept: str | None) -> list[int]:
        """The indexes of the assemblies that pass, or of all if there is a reason to accept those that fail."""
        return [index for index, assembly in enumerate(self.assemblies) if assembly.passes or accept]

    @property
    def unused(self) -> dict[str, list[str]]:
        used = {lens.id for assembly in self.assemblies for lens in assembly.lenses}
        stocks = self.candidates.stocks
        return {stock.position: [lens.serial for lens in stock.lenses if lens.id not in used] for stock in stocks}


def make_plan(request: Request, candidates: Candidates, progress: Progress | None = None, spent: float = 0.0) -> Plan:
    """Match the candidates. The seconds `spent` on reading the stock count towards a search's time limit."""
    matching = _solve(request, candidates, progress, spent)
    if request.command == "match" and candidates.criteria.is_plain_pair:
        request = replace(request, method="exact")  # whichever was asked for, that is what ran
    kept = np.sort(np.argsort(matching.errors, kind="stable")[: request.take])
    assemblies = systems_of(candidates, matching.picks[kept], matching.angles[kept], matching.settings[kept])
    figures = figures_of(request, candidates, matching)
    if not matching.interrupted:
        answer_side_questions(request, candidates, matching, figures)
    return Plan(request, candidates, assemblies, figures)


def with_outlooks(plan: Plan, progress: Callable[[float], None] | None = None) -> Plan:
    """The plan with its assemblies' chances. Ctrl-C leaves them out, and never costs the plan."""
    try:
        return replace(plan, outlooks=outlooks(plan.assemblies, progress))
    except KeyboardInterrupt:
        return replace(plan, figures=replace(plan.figures, interrupted=True))


def basis_of(plan: Plan) -> dict[str, object]:
    """What a plan's file needs beside its assemblies, so that it can be recorded later."""
    candidates, used = plan.candidates, {lens.id for assembly in plan.assemblies for lens in assembly.lenses}
    request = replace(plan.request, design=candidates.design_name, positions=candidates.criteria.positions)
    values = {
        stock.position: {
            lens.serial: stock.fingerprint(row) for row, lens in enumerate(stock.lenses) if lens.id in used
        }
        for stock in candidates.stocks
    }
    return {
        "format": 1,
        "request": asdict(request),
        "criteria": packed(candidates.criteria).fingerprint(),
        "values": values,
    }


def systems_of(candidates: Candidates, picks: Rows, angles: Floats, settings: Floats) -> list[System]:
    stocks = candidates.by_position
    lenses: list[list[Pinned]] = [[stock.lenses[row] for stock, row in zip(stocks, own, strict=True)] for own in picks]
    vectors = [stock.values[rows] for stock, rows in zip(stocks, picks.T, strict=True)]
    return judged_systems(candidates.criteria, lenses, vectors, angles, settings) if lenses else []


def _solve(request: Request, candidates: Candidates, progress: Progress | None, spent: float) -> Matching:
    criteria = candidates.criteria
    if request.command == "pair":
        return pairing.pair(
            *candidates.arrays,
            method=request.method,
            objective=request.objective,
            count=request.count,
            scoring=criteria.scoring,
            time_limit=request.time_limit,
            progress=progress,
            sort_by=sorting_columns(request, criteria) if request.method == "algorithm2" else None,
        )
    return systems.match(
        candidates.arrays,
        method=request.method,
        objective=request.objective,
        count=request.count,
        scoring=criteria.scoring,
        stock_of=criteria.stock_numbers,
        time_limit=request.time_limit and max(request.time_limit - spent, _LEAST_SHARE * request.time_limit),
        iterations=request.iterations,
        seed=request.seed,
        progress=progress,
    )
