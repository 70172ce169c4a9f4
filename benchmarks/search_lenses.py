"""Measure the search on real lenses, and print Markdown tables.

It needs LENSMATCH_LENS_SYSTEMS, a folder with two published lenses and their synthetic stocks, and for the part
"given" also LENSMATCH_PUBLIC_FILES, for the measured x-ray lenses.

It takes 4 minutes, and takes --parts and --seeds. The double Gauss and the UV lens are judged by the norm worst-field,
and every position but the first turns in 8 steps. The x-ray lenses are four stacks of ten from one stock, judged by
rss. Stock order has the plain rule's settings, and takes the x-ray lenses lot by lot.

given   searches the given stocks, with each seed.
drawn   draws other stocks in the same way, and runs a script from search_scripts.py for the same time. The script
        projects the compensators out, swaps single lenses at their best angles, and penalises travel beyond its end.
        Its two constants were chosen for each lens.
large   draws 200 lenses a position. Its time includes loading SciPy and the final settings.
"""

import os
import re
import sys
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from search_scripts import projected_swaps
from search_tables import heading, in_new_process, listed, peak_megabytes, row, run_parts

from lensmatch import Scoring, match
from lensmatch.matching.problem import Problem

sys.path.append(str(Path(__file__).parents[1]))
from tests.matching.real_lenses import Lens, read_lens, read_xray_lenses

# Every departure from nominal is uniform. Its half-width goes by the component's name; that of a radius is relative.
HALF_WIDTHS = {
    "double-gauss": {"R": 1e-3, "T": 0.05, "n": 5e-4, "wedge": 300, "tilt": 300, "decentre": 20, "Z": 20},
    "uv-projection": {"R": 2e-5, "T": 0.005, "n": 5e-6, "wedge": 10, "tilt": 10, "decentre": 2, "Z": 1},
}
USUAL_SIZE, LARGE_SIZE = 20, 200
SCRIPT_KNOBS = {"double-gauss": (1, 0.4), "uv-projection": (5, 1.0)}  # the travel's weight, and the noise


def lens_named(name: str) -> Lens:
    return read_lens(Path(os.environ["LENSMATCH_LENS_SYSTEMS"]) / name)


def drawn_stocks(name: str, size: int, seed: int) -> list[NDArray[np.float64]]:
    lens, random, stocks = lens_named(name), np.random.default_rng(seed), []
    for components, nominals in zip(lens.components, lens.scoring.nominals, strict=True):
        kinds = np.array([re.match("[A-Za-z]+", component)[0] for component in components])
        widths = np.array([HALF_WIDTHS[name][kind] for kind in kinds]) * np.where(kinds == "R", np.abs(nominals), 1)
        stocks.append(nominals + random.uniform(-widths, widths, size=(size, len(widths))))
    return stocks


def given(seeds: list[int], seconds: float) -> None:
    """Here a seed is that of the search."""
    heading("data", "in stock order", "our worst", "lower bound")
    for name in HALF_WIDTHS:
        lens = lens_named(name)
        plans = [match(lens.stocks, scoring=lens.scoring, time_limit=seconds, seed=seed) for seed in seeds]
        order = Problem(lens.stocks, None, lens.scoring).stock_order().worst
        row(name, f"{order:.3f}", listed([plan.worst for plan in plans]), f"{plans[0].lower_bound:.3f}")
    stock = read_xray_lenses(Path(os.environ["LENSMATCH_PUBLIC_FILES"]))
    design = {"scoring": Scoring(norm="rss"), "stock_of": [0] * 10}
    plans = [match([stock], time_limit=seconds, seed=seed, **design) for seed in seeds]
    order = Problem([stock], **design).stock_order().worst
    row("xray-lenses", f"{order:.1f}", listed([plan.worst for plan in plans], ".1f"), f"{plans[0].lower_bound:.1f}")


def drawn(seeds: list[int], seconds: float) -> None:
    heading("lens", "in stock order", "the script's worst", "our worst", "ratio")
    for name in HALF_WIDTHS:
        scoring, cases = lens_named(name).scoring, [drawn_stocks(name, USUAL_SIZE, seed) for seed in seeds]
        problems = [Problem(stocks, None, scoring) for stocks in cases]
        script = [projected_swaps(problem, seconds, *SCRIPT_KNOBS[name]) for problem in problems]
        own = [match(stocks, scoring=scoring, time_limit=seconds).worst for stocks in cases]
        orders = [problem.stock_order().worst for problem in problems]
        row(name, listed(orders), listed(script), listed(own), f"{sum(own) / sum(script):.2f}")


def large(seeds: list[int], seconds: float) -> None:
    heading("lens", "time limit", "time taken", "our worst", "peak memory")
    for name in HALF_WIDTHS:
        for limit in seconds / 10, seconds:
            worst, taken, megabytes = in_new_process(timed_match, name, seeds[0], limit)
            row(name, f"{limit:g} s", f"{taken:.1f} s", f"{worst:.3f}", f"{megabytes:.0f} MB")


def timed_match(name: str, seed: int, seconds: float) -> tuple[float, float, float]:
    """The time includes the loading of SciPy and the final settings."""
    stocks, scoring = drawn_stocks(name, LARGE_SIZE, seed), lens_named(name).scoring
    started = time.perf_counter()
    worst = match(stocks, scoring=scoring, time_limit=seconds).worst
    return worst, time.perf_counter() - started, peak_megabytes()


if __name__ == "__main__":
    run_parts(__doc__, {"given": given, "drawn": drawn, "large": large})
