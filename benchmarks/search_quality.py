"""Measure the search with many components on synthetic stocks, and print Markdown tables.

It takes 11 minutes, and takes --parts and --seeds. Each seed draws one standard normal instance, which keeps its means.
"Falling" multiplies component k by (1 + k / 4)^-0.75. "Zernike terms" takes the components as the terms from n = 2 up,
and lets every position but the first turn in 8 steps.

quality  divides our worst error after 10 s by the baseline's, or by our own without clocking.
rivals   gives SCIP and CP-SAT the model of `--method scip`, without the search's plan to start from. SCIP uses one core
         and CP-SAT two, and CP-SAT's values are rounded to four decimals. Run it on an idle machine.
large    is 30 x 500 x 300, with a time limit of 10 s. The memory is that of the whole process.
"""

import time
from functools import cache
from statistics import mean

import numpy as np
import search_rivals
from numpy.typing import NDArray
from search_tables import Shape, heading, in_new_process, listed, name, peak_megabytes, row, run_parts

from lensmatch import Scoring, match
from lensmatch.matching.problem import Problem
from lensmatch.matching.whole_systems.baseline import Baseline

USUAL: Shape = (30, 50, 300)
TEN_TIMES: Shape = (30, 500, 300)


def instance(shape: Shape, seed: int, falling: bool = False) -> NDArray[np.float64]:
    stocks = np.random.default_rng(seed).normal(size=shape)
    return stocks * (1 + np.arange(shape[2]) / 4) ** -0.75 if falling else stocks


def clocked(shape: Shape) -> Scoring:
    """The components as Zernike terms from n = 2 up, each cosine before its sine; all but the first lens turn."""
    terms = [sign * m for n in range(2, 100) for m in range(n % 2, n + 1, 2) for sign in ((1, -1) if m else (1,))]
    turning = [(column, column + 1, m) for column, m in enumerate(terms[: shape[2] - 1]) if m > 0]
    return Scoring(clocking=[1] + [8] * (shape[0] - 1), turning=turning)


def baseline(stocks: NDArray[np.float64]) -> float:
    *_, plan = Baseline(Problem(list(stocks))).plans()
    return plan.worst


@cache
def ours(shape: Shape, seed: int, seconds: float, falling: bool = False, turning: bool = False) -> float:
    scoring = clocked(shape) if turning else None
    return match(list(instance(shape, seed, falling)), scoring=scoring, time_limit=seconds).worst


def quality(seeds: list[int], seconds: float) -> None:
    heading("instance", "beside", "its worst", "our worst", "ratio")
    for shape, falling, turning in [
        (USUAL, False, False),
        (USUAL, True, False),
        ((8, 100, 36), False, False),
        (USUAL, False, True),
        ((6, 30, 33), False, True),
    ]:
        own = [ours(shape, seed, seconds, falling, turning) for seed in seeds]
        beside = [
            ours(shape, seed, seconds, False, False) if turning else baseline(instance(shape, seed, falling))
            for seed in seeds
        ]
        ratio = mean(np.divide(own, beside))
        kind = ", falling" if falling else " Zernike terms, 8 steps" if turning else ""
        rival = "ours, unclocked" if turning else "baseline"
        row(name(shape) + kind, rival, listed(beside), listed(own), f"{ratio:.3f}")


def rivals(seeds: list[int], seconds: float) -> None:
    short, long = 0.3 * seconds, 3 * seconds
    heading("instance", f"SCIP, {long:g} s", f"CP-SAT, {long:g} s", f"ours, {short:g} s")
    for shape in (4, 30, 2), (6, 20, 36):
        own = [ours(shape, seed, short) for seed in seeds]
        scip, cp_sat = (
            [in_new_process(solver, instance(shape, seed), long) for seed in seeds]
            for solver in (search_rivals.scip, search_rivals.cp_sat)
        )
        row(name(shape), listed(scip), listed(cp_sat), listed(own))


def large(seeds: list[int], seconds: float) -> None:
    heading("seed", "baseline's worst", "its time", "our worst", "our time", "peak memory")
    for seed in seeds:
        started = time.perf_counter()
        beside = baseline(instance(TEN_TIMES, seed))
        needed = time.perf_counter() - started
        worst, taken, megabytes = in_new_process(timed_match, seed, seconds)
        row(str(seed), f"{beside:.3f}", f"{needed:.1f} s", f"{worst:.3f}", f"{taken:.1f} s", f"{megabytes:.0f} MB")


def timed_match(seed: int, seconds: float) -> tuple[float, float, float]:
    """The worst error, the time taken, and the process's peak memory."""
    match(list(instance((3, 3, 3), seed)))  # pays for the imports
    stocks = list(instance(TEN_TIMES, seed))
    started = time.perf_counter()
    worst = match(stocks, time_limit=seconds).worst
    return worst, time.perf_counter() - started, peak_megabytes()


if __name__ == "__main__":
    run_parts(__doc__, {"quality": quality, "rivals": rivals, "large": large})
