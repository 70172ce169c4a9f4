"""Working out a plan's figures, and what other ways of matching would have reached."""

import math
from contextlib import suppress

import numpy as np

from lensmatch.matching import pairing, systems
from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Floats, Matching, Rows
from lensmatch.planning.candidates import Candidates, sorting_columns
from lensmatch.planning.figures import PlanFigures
from lensmatch.planning.request import Request

_ASIDE = 0.1  # the share of a search's effort that each side question gets on top
_MOST_SECONDS_ASIDE = 0.7
_MOST_PAIRS_ASIDE = 5_000**2  # beside a quicker method, a larger exact pairing would take too long and too much memory


def figures_of(request: Request, candidates: Candidates, matching: Matching) -> PlanFigures:
    """The figures that a matching gives without further solving."""
    criteria, size = candidates.criteria, len(matching.errors) or request.count or candidates.most
    unmatched = Problem(candidates.arrays, size, criteria.scoring, criteria.stock_numbers).stock_order()
    figures = PlanFigures(
        errors=matching.errors.tolist(),
        lower_bound=matching.lower_bound,
        optimal=matching.optimal,
        interrupted=matching.interrupted,
        iterations=matching.iterations,
        stock_order=unmatched.errors.tolist(),
    )

    def serials(rows: tuple[Rows, Rows]) -> dict[str, list[str]]:
        both = zip(criteria.positions, candidates.by_position, rows, strict=True)
        return {position: [stock.lenses[row].serial for row in sorted(own)] for position, stock, own in both}

    if proof := matching.proof:
        figures.proof, figures.hard_to_pair = serials(proof.cover), serials(proof.hard_to_pair)
        figures.one_fewer = proof.one_fewer
    return figures


def answer_side_questions(request: Request, candidates: Candidates, matching: Matching, figures: PlanFigures) -> None:
    """Fill in what other ways of matching would reach. A side question never costs the plan."""
    try:
        with suppress(MemoryError):
            _compare(request, candidates, matching, figures)
    except KeyboardInterrupt:
        figures.interrupted = True


def _compare(request: Request, candidates: Candidates, matching: Matching, figures: PlanFigures) -> None:
    arrays, criteria, size = candidates.arrays, candidates.criteria, len(figures.stock_order)

    def aside(stocks: list[Floats], objective: str = "worst", count: int | None = None) -> Matching:
        """Solve a side question: exactly for a plain pair, and otherwise by a short search."""
        answer = systems.match(
            stocks,
            objective=objective,
            count=count,
            scoring=criteria.scoring,
            stock_of=criteria.stock_numbers,
            time_limit=min((request.time_limit or systems.DEFAULT_SECONDS) * _ASIDE, _MOST_SECONDS_ASIDE),
            iterations=request.iterations and max(1, int(request.iterations * _ASIDE)),
            seed=request.seed,
        )
        if answer.interrupted:
            raise KeyboardInterrupt  # half an answer would pass for the optimum
        return answer

    if criteria.is_plain_pair:
        sort_by = sorting_columns(request, criteria)
        if sort_by and not criteria.clocked:
            figures.algorithm2 = pairing.pair(
                *arrays, method="algorithm2", count=size, scoring=criteria.scoring, sort_by=sort_by
            ).worst
        if request.method != "exact" and math.prod(map(len, arrays)) > _MOST_PAIRS_ASIDE:
            return
        # With two stocks, an optimal plan's bound is the least worst error, whatever its objective was.
        proven = matching.optimal and len(matching.errors)
        figures.optimum = matching.lower_bound if proven else aside(arrays, count=size).worst
    if (passing := int(criteria.formula.passes(matching.errors).sum())) < len(matching.errors):
        figures.could_pass = max(passing, len(aside(arrays, "yield", request.count).errors))
    if request.count and 0 < len(matching.errors) < candidates.most:
        used = [matching.picks[:, np.equal(criteria.stock_numbers, number)] for number in range(len(arrays))]
        figures.remainder = aside(
            [np.delete(each, rows, axis=0) for each, rows in zip(arrays, used, strict=True)]
        ).worst
        figures.all_at_once = aside(arrays).worst if criteria.is_plain_pair else None
