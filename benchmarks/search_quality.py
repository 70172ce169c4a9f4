"""Measure the search for whole systems on synthetic stocks, and print Markdown tables.

Each seed draws one instance. With three seeds, all parts take about 13 minutes.
"""

import argparse
import multiprocessing
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from statistics import mean
from typing import Any

import numpy as np
import search_rivals
from numpy.typing import NDArray

from lensmatch import Scoring, match
from lensmatch.matching.problem import Problem
from lensmatch.matching.whole_systems.baseline import Baseline

Shape = tuple[int, int, int]  # positions, lenses, components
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
    heading("instance", "beside", "its worst", "our worst", "ratio", "target", "result")
    for shape, falling, turning, target in [
        (USUAL, False, False, 0.81),
        (USUAL, True, False, 0.84),
        ((8, 100, 36), False, False, 0.88),
        (USUAL, False, True, 0.90),
        ((6, 30, 33), False, True, 0.85),
    ]:
        own = [ours(shape, seed, seconds, falling, turning) for seed in seeds]
        beside = [
            ours(shape, seed, seconds, False, False) if turning else baseline(instance(shape, seed, falling))
            for seed in seeds
        ]
        ratio = mean(np.divide(own, beside))
        kind = ", falling" if falling else " Zernike terms, 8 steps" if turning else ""
        rival = "ours, unclocked" if turning else "baseline"
        row(
            name(shape) + kind,
            rival,
            listed(beside),
            listed(own),
            f"{ratio:.3f}",
            f"{target:.2f}",
            met(ratio <= target),
        )


def rivals(seeds: list[int], seconds: float) -> None:
    short, long = 0.3 * seconds, 3 * seconds
    heading("instance", f"SCIP, {long:g} s", f"CP-SAT, {long:g} s", f"ours, {short:g} s", "result")
    for shape in (4, 30, 2), (6, 20, 36):
        own = [ours(shape, seed, short) for seed in seeds]
        scip, cp_sat = (
            [in_new_process(solver, instance(shape, seed), long) for seed in seeds]
            for solver in (search_rivals.scip, search_rivals.cp_sat)
        )
        beaten = all(theirs is None or worst < theirs for worst, theirs in zip(own * 2, scip + cp_sat, strict=True))
        row(name(shape), listed(scip), listed(cp_sat), listed(own), met(beaten))


def large(seeds: list[int], seconds: float) -> None:
    heading("seed", "baseline's worst", "time limit", "time taken", "our worst", "peak memory", "result")
    for seed in seeds:
        started = time.perf_counter()
        beside = baseline(instance(TEN_TIMES, seed))
        needed = time.perf_counter() - started
        for limit, note in (needed, ", the baseline's time"), (seconds, ""):
            worst, taken, megabytes = in_new_process(timed_match, seed, limit)
            good = worst < beside and taken <= limit + 0.5 and megabytes < 1000
            figures = f"{limit:.1f} s{note}", f"{taken:.1f} s", f"{worst:.3f}", f"{megabytes:.0f} MB"
            row(str(seed), f"{beside:.3f}", *figures, met(good))


def timed_match(seed: int, seconds: float) -> tuple[float, float, float]:
    """The worst error, the time taken, and the process's peak memory. Needs Linux or macOS."""
    import resource

    match(list(instance((3, 3, 3), seed)))  # pays for the imports
    stocks = list(instance(TEN_TIMES, seed))
    started = time.perf_counter()
    worst = match(stocks, time_limit=seconds).worst
    taken = time.perf_counter() - started
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return worst, taken, peak / 1e6


def in_new_process(work: Callable[..., Any], *arguments: object) -> Any:
    """For a clean measure of memory, and because OR-Tools carries its own copy of SCIP."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def name(shape: Shape) -> str:
    return " × ".join(map(str, shape))


def listed(values: list[Any]) -> str:
    return ", ".join("no plan" if value is None else f"{value:.3f}" for value in values)


def met(good: bool) -> str:
    return "met" if good else "**missed**"


def heading(*titles: str) -> None:
    row(*titles)
    row(*["---"] * len(titles))


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def main() -> None:
    parts = {"quality": quality, "rivals": rivals, "large": large}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=list(parts), default=list(parts))
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3])
    parser.add_argument("--seconds", type=float, default=10, help="the search's time; the others' times scale with it")
    options = parser.parse_args()
    for part in options.parts:
        print(f"{part.capitalize()}, seeds {', '.join(map(str, options.seeds))}:\n")
        parts[part](options.seeds, options.seconds)
        print()


if __name__ == "__main__":
    main()
