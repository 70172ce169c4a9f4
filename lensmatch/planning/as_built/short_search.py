"""Searches that come close to what `match` reaches by default, for questions that need no plan to keep."""

from collections.abc import Sequence

from lensmatch.designs.criteria import Criteria
from lensmatch.matching import systems
from lensmatch.matching.result import Floats, Matching, Progress
from lensmatch.planning.systems import System, judged_systems

_ITERATIONS_A_POSITION, _FEWEST_ITERATIONS, _MOST_ITERATIONS = 250, 1_000, 5_000
_MOST_LENSES_BY_ITERATIONS = 50  # with more, an iteration takes so long that the clock is the better measure


def short_search(
    criteria: Criteria,
    stocks: Sequence[Floats],
    *,
    effort: float = 1.0,
    seed: int = 0,
    progress: Progress | None = None,
) -> Matching:
    """Match these stocks, with a share `effort` of the usual work. Small stocks give the same plan every time."""
    usual = min(_ITERATIONS_A_POSITION * len(criteria.positions), _MOST_ITERATIONS)
    is_small = sum(map(len, stocks)) <= _MOST_LENSES_BY_ITERATIONS * len(criteria.positions)
    matching = systems.match(
        stocks,
        scoring=criteria.scoring,
        stock_of=criteria.stock_numbers,
        time_limit=effort * systems.DEFAULT_SECONDS,
        iterations=max(round(effort * usual), _FEWEST_ITERATIONS) if is_small else None,
        seed=seed,
        progress=progress,
    )
    if matching.interrupted:
        raise KeyboardInterrupt  # half a search would pass for a whole one
    return matching


def first_systems(criteria: Criteria, stocks: Sequence[Floats], matching: Matching, most: int) -> list[System]:
    """The first systems of a matching, without serials."""
    picks = matching.picks[:most]
    vectors = [stocks[number][rows] for number, rows in zip(criteria.stock_numbers, picks.T, strict=True)]
    return judged_systems(criteria, [[] for _ in picks], vectors, matching.angles[:most], matching.settings[:most])
