"""Repair that learns from the final test, beside the rule of lensmatch 1.1.0, in a simulation of the glass.

LENSMATCH_LENS_SYSTEMS=FOLDER python benchmarks/repairs.py
"""

import os
import sys
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parents[1]))
from tests.planning.as_built.repairs import Workshop

RULES = {"1.1.0's rule": None, "the true sizes": 1, "half the sizes": 0.5, "double the sizes": 2}


def main() -> None:
    folder = Path(os.environ["LENSMATCH_LENS_SYSTEMS"])
    shop = Workshop(folder / "double-gauss", share=0.3, iterations=2_000)
    print("The double Gauss, with instruments at 30 % of the spread: the best turn of 60 systems")
    for name, overstated in RULES.items():
        promised, real = shop.best_turns(overstated, range(60))
        print(f"  {name}: promises {promised:.2f} nm, gives {real:.2f} nm", flush=True)
    shop, seeds = Workshop(folder / "uv-projection", share=0.2, iterations=5_000), range(400)
    worst = max(system.error for system in shop.planned)
    print(f"The UV lens, planned at {worst:.2f} nm, with instruments at 20 %: the share of 400 systems that pass")
    print(f"  as built: {np.mean([shop.tuned(shop.planned[seed % 20], seed)[0] <= 2 for seed in seeds]):.2f}")
    for name, overstated in list(RULES.items())[:2]:
        criteria = shop.criteria(overstated)
        share = np.mean([shop.passes_after_one_repair(criteria, seed) for seed in seeds])
        print(f"  after one test and one repair, by {name}: {share:.2f}", flush=True)


if __name__ == "__main__":
    main()
