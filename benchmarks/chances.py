"""Chances and forecasts beside a plain simulation of the glass, on two published lenses with synthetic stocks.

LENSMATCH_LENS_SYSTEMS=FOLDER python benchmarks/chances.py [plan] [forecast]
"""

import os
import resource
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from lensmatch import match
from lensmatch.designs.fitting import fit_alone
from lensmatch.designs.reading import read_design
from lensmatch.matching.compensation import best_settings
from lensmatch.matching.problem import Problem
from lensmatch.planning.as_built.batches import processes_of
from lensmatch.planning.as_built.chances import Draws, outlooks
from lensmatch.planning.as_built.forecast import forecast
from lensmatch.planning.as_built.loadings import system_loadings
from lensmatch.planning.as_built.short_search import first_systems

sys.path.append(str(Path(__file__).parents[1]))
from tests.matching.real_lenses import read_lens
from tests.planning.as_built import glass

SHARES = {"uv-projection": 0.1, "double-gauss": 0.2}  # of the lenses' spread, to which the instruments repeat
REAL_BATCHES = {"uv-projection": {5: 4, 10: 3, 20: 3}, "double-gauss": {2: 60, 20: 6}}  # by lenses a position
BUILT = 1_000  # systems of a plan, or of all the real batches of one size


def load(name):
    folder = Path(os.environ["LENSMATCH_LENS_SYSTEMS"]) / name
    with tempfile.TemporaryDirectory() as scratch:
        return read_lens(folder), fit_alone(read_design(glass.write_design(folder, Path(scratch), SHARES[name])))[0]


def built_in_glass(name, lens, systems, count, rng):
    """The shares that pass as built and once adjusted."""
    results = []
    for system in systems * max(count // len(systems), 1):
        outputs = glass.real_outputs(name, lens, system.vectors, system.angles, SHARES[name], rng)
        as_built = glass.passes_as_built(lens, outputs, system.settings)
        results.append((as_built, as_built or glass.passes_adjusted(lens, outputs, system.settings)))
    return np.mean(results, axis=0)


def stated(systems):
    return np.mean([(each.chance, each.chance_adjusted) for each in outlooks(systems)], axis=0)


def plan(name):
    lens, criteria = load(name)
    rng, matching = np.random.default_rng(0), match(lens.stocks, scoring=lens.scoring, iterations=5_000)
    systems = first_systems(criteria, lens.stocks, matching, 20)
    start = time.process_time()
    chances = stated(systems)
    seconds = time.process_time() - start
    loadings, start = system_loadings(criteria, systems[0].angles), time.process_time()
    real = systems[0].uncompensated() + rng.standard_normal((Draws().count, len(loadings))) @ loadings
    best_settings(criteria.formula, criteria.formula.deviations(real))
    peer = len(systems) * (time.process_time() - start)
    untuned = replace(criteria, compensators={k: replace(v, tuned=False) for k, v in criteria.compensators.items()})
    problem = Problem(lens.stocks, scoring=lens.scoring)
    in_order = first_systems(criteria, lens.stocks, problem.matching(problem.in_order()), 20)
    print(f"{name}, planned at {matching.worst:.2f} nm")
    print(
        f"  as built and adjusted: stated {chances.round(2)}, glass {built_in_glass(name, lens, systems, BUILT, rng)}"
    )
    print(f"  with nothing tuned: {stated(first_systems(untuned, lens.stocks, matching, 20))[0]:.2f}")
    print(f"  in stock order, adjusted: {stated(in_order)[1]:.2f}")
    print(f"  {seconds:.1f} s of CPU time; exact settings for every draw take {peer / seconds:.0f} times as long")


def forecasts(name):
    lens, criteria = load(name)
    rng, start = np.random.default_rng(0), time.process_time()
    found = forecast(criteria, list(processes_of(criteria).values()), list(REAL_BATCHES[name]))
    print(f"{name}: the forecast took {time.process_time() - start:.0f} s of CPU time")
    widths = [glass.half_widths(name, lens, position) for position in range(len(lens.positions))]
    for size in found.sizes:
        batches, real = REAL_BATCHES[name][size.lenses], []
        for _ in range(batches):
            both = zip(lens.scoring.nominals, widths, strict=True)
            stocks = [nominals + own * rng.uniform(-1, 1, (size.lenses, len(own))) for nominals, own in both]
            systems = first_systems(criteria, stocks, match(stocks, scoring=lens.scoring), size.lenses)
            real.append(built_in_glass(name, lens, systems, BUILT // batches, rng))
        means, error = np.mean(real, axis=0), np.std(real, axis=0, ddof=1)[0] / batches**0.5
        print(
            f"  {size.lenses} lenses, as built and adjusted: forecast {size.shares.matched:.2f}"
            f" (±{size.standard_errors.matched:.2f}) and {size.shares.adjusted:.2f};"
            f" by the default search and glass {means[0]:.2f} (±{error:.2f}) and {means[1]:.2f}",
            flush=True,
        )


if __name__ == "__main__":
    for part in sys.argv[1:] or ["plan", "forecast"]:
        for lens_name in SHARES:
            {"plan": plan, "forecast": forecasts}[part](lens_name)
    print(f"The most memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
