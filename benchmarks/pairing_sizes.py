"""Time each objective of exact pairing on large synthetic stocks, and print a Markdown table.

Each figure is one run on the paper's data, and yield has the limit 20. The objective spread is slowest where both
stocks have many lenses to spare, since far more windows then have to be tried.
"""

import argparse
import time

import numpy as np
from paper_data import paper_stocks

import lensmatch

ROWS = {  # objective, lenses in each stock, assemblies
    "largest": [("worst", 10_000, 10_000), ("worst", 10_000, 5_000), ("total", 10_000, 5_000), ("yield", 10_000, None)],
    "spread": [("spread", 300, 300), ("spread", 3_000, 3_000), ("spread", 300, 150), ("spread", 1_000, 500)],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", nargs="+", choices=ROWS, default=list(ROWS))
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    lensmatch.pair(*paper_stocks(500, (0.6, 0.8), np.random.default_rng(0)))  # pays for the imports
    print("| objective | lenses in each stock | assemblies | time |\n| --- | ---: | ---: | ---: |")
    for objective, size, count in (row for name in options.rows for row in ROWS[name]):
        a, b = paper_stocks(size, (0.6, 0.8), np.random.default_rng(options.seed))
        started = time.perf_counter()
        plan = lensmatch.pair(a, b, objective=objective, count=count, scoring=lensmatch.Scoring(limit=20))
        print(f"| {objective} | {size:,} | {len(plan.errors):,} | {time.perf_counter() - started:.1f} s |", flush=True)


if __name__ == "__main__":
    main()
