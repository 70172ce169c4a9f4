"""Algorithms 1 and 2 of Kamura and Nakamori, "A Simple Approximation Algorithm for the Modified Bottleneck
Assignment Problem in Vector Case": order each stock, then pair the lenses of equal rank.

Where the paper leaves a choice, it is read like this:

1. Take what each lens adds to the two outputs. In each stock, standardise both: subtract the mean and divide by the
   standard deviation. (The paper writes "variance", but asks for variance 1.) A constant output becomes 0.
2. With u = x + y and w = y - x, sector 1 is u > 0, w > 0; sector 2 is u <= 0, w > 0; sector 3 is u <= 0, w <= 0; and
   sector 4 is u > 0, w <= 0.
3. Draw lenses one at a time, the farthest from the origin first and the oldest of equals: from sectors 1, 2, 3, 4,
   1, ... in the first stock, and from 3, 4, 1, 2, 3, ... in the second. Where a sector has run out, that one draw comes
   from the next in the cycle that has any, and later draws keep their own turns.
4. Pair the draws of equal rank, as the paper's Step 3 does.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Floats, Matching, Rows
from lensmatch.matching.scoring import Formula
from lensmatch.refusal import Refusal


def pair_by_sorting(problem: Problem, sort_by: Sequence[int] | None) -> Matching:
    """Pair the oldest lenses of each stock by one or two outputs. The formula still judges all of them."""
    if max(problem.formula.steps) > 1:
        raise Refusal("Algorithm 2 does not turn lenses.", hint="Use --method exact, which chooses the angles too.")
    columns = _sort_columns(sort_by, problem.formula)
    first, second = (
        problem.formula.contribution(position, stock[: problem.count])[:, columns]
        for position, stock in enumerate(problem.stocks)
    )
    if len(columns) == 1:
        orders = np.argsort(first[:, 0], kind="stable"), np.argsort(-second[:, 0], kind="stable")
    else:
        # Step 3 of the paper pairs opposite sectors. The order printed in its Step 2 disagrees with that.
        orders = _draws(first, first_sector=0), _draws(second, first_sector=2)
    plan = problem.matching(np.column_stack(orders))
    if problem.formula.outputs == 1 and all(len(stock) == problem.count for stock in problem.stocks):
        # Opposite orders give both the least largest sum and the greatest smallest one, so signs do no harm.
        return replace(plan, lower_bound=plan.worst, optimal=True)
    return plan


def _sort_columns(sort_by: Sequence[int] | None, formula: Formula) -> list[int]:
    outputs = formula.outputs
    columns = list(range(outputs) if sort_by is None else sort_by)
    if len(columns) not in (1, 2):
        kind = "components" if formula.matrices is None else "outputs"
        raise Refusal(
            f"Algorithm 2 sorts by one or two {kind}, not {len(columns):,}.",
            hint="Name two with --components, or use --method exact, which takes any number.",
        )
    if len(set(columns)) < len(columns) or any(column not in range(outputs) for column in columns):
        raise Refusal(f"Algorithm 2 needs different columns from 0 to {outputs - 1} to sort by, not {columns}.")
    return [int(column) for column in columns]


def _draws(points: Floats, first_sector: int) -> Rows:
    """Rows in the order of drawing: the sectors take turns, each giving its farthest lens."""
    x, y = _standardised(points[:, 0]), _standardised(points[:, 1])
    right, left = x + y > 0, y - x > 0
    sector_of = np.where(left, np.where(right, 0, 1), np.where(right, 3, 2))
    farthest_first = np.argsort(-(x * x + y * y), kind="stable")
    sectors = [deque(farthest_first[sector_of[farthest_first] == sector]) for sector in range(4)]
    draws = []
    for turn in range(first_sector, first_sector + len(points)):
        stocked = next(sectors[(turn + skip) % 4] for skip in range(4) if sectors[(turn + skip) % 4])
        draws.append(stocked.popleft())
    return np.array(draws, dtype=np.intp)


def _standardised(values: Floats) -> Floats:
    if values.min() == values.max():  # the mean of equal numbers may round, so their deviation is not always 0
        return np.zeros(len(values))
    scaled: Floats = np.ldexp(values, -np.frexp(np.abs(values).max())[1])  # so that no square overflows or vanishes
    return (scaled - float(scaled.mean())) / float(scaled.std())
