"""Measure the search where systems have few real dimensions, on synthetic stocks, and print Markdown tables.

It takes 10 minutes, and takes --parts and --seeds. An instance is
`numpy.random.default_rng(seed).normal(size=(positions, lenses, components))`, less each position's mean, and is judged
by the norm max.

sizes, between  give two scripts from search_scripts.py the same 3 s. In both, two systems trade the best subset of
                nine of their lenses. The bold script always trades, and the careful one only where that gains, with
                some noise. The search is far ahead where it can list systems, and with many positions. Where a list
                barely holds a plan, as for 4 x 100 x 3, the result differs much from one stock to the next.
kinds           varies 20 x 50 x 3 by rss, a pair that turns, spares, 200 outputs and one stock for all positions.
one             seeks the one best system, with count=1.
yardsticks      solves two problems with known answers. The first is the worst value-at-risk at 99 % of eight Pareto(2)
                risks: eight copies of (0.01 * (1 - (i + 0.5) / 1000))^-0.5 - 1 for i below 1,000, with the least sum
                as large as can be. Its closed form, 141.666, holds for the continuous distribution. The second has
                three copies of 1 to 201, whose sums can all be 303.
"""

import time
from statistics import mean
from typing import Any

import numpy as np
from numpy.typing import NDArray
from search_scripts import subset_trades
from search_tables import Shape, heading, listed, name, row, run_parts

from lensmatch import Scoring, match
from lensmatch.matching.problem import Problem
from lensmatch.matching.whole_systems import baseline

SHORT, SHORTEST = 0.3, 0.1  # of the usual time limit
SIZES = [(10, 50, 2), (20, 50, 3), (30, 5, 8), (20, 30, 10), (4, 40, 3), (5, 20, 8), (10, 200, 1)]
BETWEEN = [(6, 30, 5), (7, 12, 3), (14, 50, 3), (10, 30, 6), (20, 30, 16), (4, 100, 3)]
BETWEEN += [(6, 50, 4), (8, 120, 2), (10, 10, 2), (10, 15, 4), (13, 8, 10)]  # where the scripts are at their best
VARIED: Shape = (20, 50, 3)
OUTPUTS = 200


def centred(shape: Shape, seed: int) -> NDArray[np.float64]:
    stocks = np.random.default_rng(seed).normal(size=shape)
    return stocks - stocks.mean(axis=1, keepdims=True)


def compare(title: str, cases: list[tuple[Any, dict[str, Any]]], seconds: float) -> None:
    """A case is the stocks and the further arguments of `match`."""
    own = [match(stocks, time_limit=seconds, **options).worst for stocks, options in cases]
    problems = [Problem(stocks, **options) for stocks, options in cases]
    beside = "does not apply"
    if baseline.suits(problems[0]):
        beside = f"{mean(list(baseline.Baseline(problem).plans())[-1].worst for problem in problems):#.3g}"
    row(title, beside, listed(own, "#.3g"), f"{mean(own):#.3g}")


def by_shape(shapes: list[Shape], seeds: list[int], seconds: float) -> None:
    heading("instance", "bold script", "careful script", "our worst", "our mean", "ratio to the better script")
    for shape in shapes:
        cases, limit = [centred(shape, seed) for seed in seeds], SHORT * seconds
        scripts = [mean(subset_trades(stocks, limit, bold=bold) for stocks in cases) for bold in (True, False)]
        own = [match(stocks, time_limit=limit).worst for stocks in cases]
        means = [f"{figure:#.3g}" for figure in scripts]
        row(name(shape), *means, listed(own, "#.3g"), f"{mean(own):#.3g}", f"{mean(own) / min(scripts):.2f}")


def kinds(seeds: list[int], seconds: float) -> None:
    positions, lenses, components = VARIED
    matrix = np.random.default_rng(0).normal(size=(components, OUTPUTS)) / components**0.5
    heading(f"{name(VARIED)} with", "baseline's mean", "our worst", "our mean")
    for title, options in {
        "the norm `rss`": {"scoring": Scoring(norm="rss")},
        "a pair that turns in 8 steps": {"scoring": Scoring(clocking=[8] * positions, turning=[(1, 2, 2)])},
        "10 spares a position": {"count": lenses - 10},
        f"{OUTPUTS} outputs": {"scoring": Scoring(matrices=[matrix] * positions)},
    }.items():
        compare(title, [(centred(VARIED, seed), options) for seed in seeds], SHORT * seconds)
    shared = [(centred(VARIED, seed).reshape(1, -1, components), {"stock_of": [0] * positions}) for seed in seeds]
    compare("one stock for all positions", shared, SHORT * seconds)


def one_system(seeds: list[int], seconds: float) -> None:
    heading("instance", "our worst", "proven", "seconds")
    match(centred((3, 3, 3), 0))  # pays for the imports
    for shape in (6, 30, 3), (8, 15, 8):
        plans, times = zip(
            *(timed(centred(shape, seed), count=1, time_limit=SHORT * seconds) for seed in seeds), strict=True
        )
        proven = f"{sum(plan.optimal for plan in plans)} of {len(plans)}"
        row(name(shape), listed([plan.worst for plan in plans], "#.3g"), proven, listed(times, ".2f"))


def yardsticks(seeds: list[int], seconds: float) -> None:
    """Here a seed is that of the search."""
    heading("problem", "known answer", "ours", "seconds")
    match(centred((3, 3, 3), 0))  # pays for the imports
    tail = (0.01 * (1 - (np.arange(1000) + 0.5) / 1000)) ** -0.5 - 1
    above_every_sum, closed_form = 10_000, 2 * (8 * 7 / 0.01) ** 0.5 - 8
    options = {"scoring": Scoring(targets=above_every_sum), "time_limit": SHORTEST * seconds}
    plans, times = zip(*(timed([tail[:, None]] * 8, seed=seed, **options) for seed in seeds), strict=True)
    least_sums = [above_every_sum - plan.worst for plan in plans]
    row("8 Pareto risks", f"{closed_form:.3f}", listed(least_sums), listed(times, ".2f"))
    copies = [np.arange(1.0, 202)[:, None]] * 3
    plans, times = zip(*(timed(copies, seed=seed, time_limit=SHORTEST * seconds) for seed in seeds), strict=True)
    row("three copies of 1 to 201", "303", listed([plan.worst for plan in plans], "g"), listed(times, ".2f"))


def timed(stocks: Any, **options: Any) -> tuple[Any, float]:
    started = time.perf_counter()
    return match(stocks, **options), time.perf_counter() - started


if __name__ == "__main__":
    parts = {
        "sizes": lambda seeds, seconds: by_shape(SIZES, seeds, seconds),
        "between": lambda seeds, seconds: by_shape(BETWEEN, seeds, seconds),
        "kinds": kinds,
        "one": one_system,
        "yardsticks": yardsticks,
    }
    run_parts(__doc__, parts)
