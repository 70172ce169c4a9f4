"""Time exact pairing beside its rivals, check that their answers agree, and print a Markdown table.

Each seed draws one synthetic instance. Times are means over the seeds, and ratios are those of the means.

It takes about ten minutes, most of it SCIP's. These are timed:

lensmatch          `lensmatch.pair` with its input checks, costs, least worst, least total and proof. Median of three
SCIP               Problem 2 as the paper prints it, without building the model. If it is stopped, the ratio is larger
SciPy recipe       `cdist`, bisection over `maximum_bipartite_matching`, then `linear_sum_assignment`
the whole command  `lensmatch pair A B` on an SQLite file, with its output piped. The median of five
imports alone      loading NumPy, SciPy, SQLAlchemy, Typer and Rich, in turn with the command

The memory is the peak resident size of a whole process that pairs one instance.
"""

import argparse
import multiprocessing
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from statistics import mean, median

import numpy as np
from paper_data import CORRELATION_PAIRS, Floats, paper_stocks

import lensmatch

IMPORTS = "import numpy, scipy.optimize, sqlalchemy.orm, typer, rich.table"


def paper(size: int, seed: int) -> tuple[Floats, Floats]:
    random = np.random.default_rng([size, seed])
    return paper_stocks(size, CORRELATION_PAIRS[random.integers(len(CORRELATION_PAIRS))], random)


def normal(size: int, seed: int) -> tuple[Floats, Floats]:
    a, b = np.random.default_rng(seed).normal(size=(2, size, 300))
    return a, b


Stocks = Callable[[int, int], tuple[Floats, Floats]]


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


@cache
def ours(stocks: Stocks, size: int, seed: int) -> tuple[float, lensmatch.Matching]:
    """The median of three runs, after one that has paid for the imports."""
    work = partial(lensmatch.pair, *stocks(size, seed))
    plan = work()
    return median(seconds(work) for _ in range(3)), plan


def print_row(work: str, own: list[float], rival: str, times: list[float], *, faster: bool = True) -> None:
    def shown(values: list[float]) -> str:
        return f"{mean(values) * 1000:.1f} ms" if mean(values) < 0.1 else f"{mean(values):.2f} s"

    tops, bottoms = (times, own) if faster else (own, times)
    each = np.divide(tops, bottoms)
    ratio, low, high = (
        f"{x:,.0f}" if x >= 100 else f"{x:.3g}" for x in (mean(tops) / mean(bottoms), *np.sort(each)[[0, -1]])
    )
    print(
        f"| {work} | {shown(own)} | {rival}: {shown(times)} | {ratio} × {'faster' if faster else 'as long'} "
        f"| {low} to {high} |",
        flush=True,
    )


def against_scip(size: int, seeds: list[int], cap: float) -> None:
    from pairing_rivals import problem_2

    own, times, capped = [], [], 0
    for seed in seeds:
        (own_time, plan), (rival_time, optimum) = ours(paper, size, seed), problem_2(*paper(size, seed), cap)
        if optimum is not None:
            np.testing.assert_allclose(plan.worst, optimum, rtol=1e-5)
        own.append(own_time)
        times.append(rival_time)
        capped += optimum is None
    rival = f"SCIP ({capped} of {len(seeds)} stopped at {cap:g} s)" if capped else "SCIP"
    print_row(f"paper's data, n = {size}", own, rival, times)


def against_recipe(stocks: Stocks, size: int, seeds: list[int]) -> tuple[list[float], list[float]]:
    from pairing_rivals import scipy_recipe

    own, times = [], []
    for seed in seeds:
        own_time, plan = ours(stocks, size, seed)
        a, b = stocks(size, seed)
        started = time.perf_counter()
        errors = scipy_recipe(a, b)
        times.append(time.perf_counter() - started)
        own.append(own_time)
        np.testing.assert_equal(plan.worst, errors.max())
        np.testing.assert_allclose(plan.errors.sum(), errors.sum(), rtol=1e-12)
    return own, times


def thousand(seeds: list[int]) -> None:
    own, times = against_recipe(paper, 1000, seeds)
    print_row("paper's data, n = 1,000", own, "SciPy recipe", times)


def growth(seeds: list[int]) -> None:
    small, large = ([ours(paper, size, seed)[0] for seed in seeds] for size in (1000, 3000))
    print_row("paper's data, n = 3,000", large, "ours at 1,000", small, faster=False)


def peak_megabytes(seed: int) -> float | None:
    """Of a whole process that pairs one wide instance. Only Linux tells it apart from that of the parent."""
    lensmatch.pair(*normal(3000, seed))
    status = Path("/proc/self/status")
    return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6 if status.exists() else None


def wide(seeds: list[int]) -> None:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        peak = pool.apply(peak_megabytes, seeds[:1])
    own, times = against_recipe(normal, 3000, seeds)
    work = f"standard normal, 3,000 × 300 ({f'{peak:.0f} MB' if peak else 'memory not measured'})"
    print_row(work, own, "SciPy recipe", times)


def command(seeds: list[int]) -> None:
    program = shutil.which("lensmatch", path=sysconfig.get_path("scripts")) or "lensmatch"
    # An installed program has its bytecode cached, as the libraries it is compared with do.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    own, times = [], []
    for seed in seeds:
        with tempfile.TemporaryDirectory() as folder:
            run = partial(
                subprocess.run, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, check=True
            )
            for position, stock in zip("AB", paper(150, seed), strict=True):
                lines = [f"{position}{row:03},{x!r},{y!r}" for row, (x, y) in enumerate(stock.tolist())]
                Path(folder, f"{position}.csv").write_text("\n".join(["serial,coma,astigmatism", *lines]))
                run([program, "import", f"{position}.csv", "--position", position, "--db", "speed.db"])
            commands = [program, "pair", "A", "B", "--db", "speed.db"], [sys.executable, "-c", IMPORTS]
            turns = [[seconds(partial(run, words)) for words in commands] for _ in range(6)]
        own.append(median(turn[0] for turn in turns[1:]))
        times.append(median(turn[1] for turn in turns[1:]))
    print_row("the whole command, n = 150", own, "imports alone", times, faster=False)


def main() -> None:
    names = ["30", "80", "150", "1000", "3000", "wide", "command"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", nargs="+", choices=names, default=names)
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3])
    parser.add_argument("--scip-cap", type=float, default=60, metavar="SECONDS")
    options = parser.parse_args()
    rows = {"1000": thousand, "3000": growth, "wide": wide, "command": command}
    print("| work | lensmatch | beside | ratio | by seed |")
    print("| --- | ---: | --- | --- | --- |")
    for name in options.rows:
        if name in rows:
            rows[name](options.seeds)
        else:
            against_scip(int(name), options.seeds, options.scip_cap)


if __name__ == "__main__":
    main()
