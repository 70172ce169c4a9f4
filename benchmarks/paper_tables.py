"""Redo Tables I to IV of Kamura and Nakamori: how far Algorithm 2 is from the optimum. Prints Markdown.

The paper's stocks have two normal components with mean 10 and variance 1, correlated by 0.5 to 0.9. Each of its tables
holds one instance for each of 15 pairs of correlations. We draw each table 50 times. --full prints the 15 rows too,
and --sizes picks tables.
"""

import argparse

import numpy as np
from paper_data import CORRELATION_PAIRS, Floats, paper_stocks

import lensmatch

PAPER = {30: ("I", 2.50), 50: ("II", 2.38), 80: ("III", 2.84), 150: ("IV", 2.76)}  # the table, and its mean in %


def worst_errors(size: int, seeds: int) -> Floats:
    """Seeds x correlation pairs x (exact, Algorithm 2)."""
    worsts = np.empty((seeds, len(CORRELATION_PAIRS), 2))
    for seed in range(seeds):
        random = np.random.default_rng([size, seed])
        for row, correlations in enumerate(CORRELATION_PAIRS):
            a, b = paper_stocks(size, correlations, random)
            worsts[seed, row] = lensmatch.pair(a, b).worst, lensmatch.pair(a, b, method="algorithm2").worst
    return worsts


def percent_above(worsts: Floats) -> Floats:
    return 100 * (worsts[..., 1] / worsts[..., 0] - 1)


def print_summary(results: dict[int, Floats]) -> None:
    print(
        "| table | n | paper | our mean | s.d. of a table's mean | range of tables | cases within 5 % | mean optimum |"
    )
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |")
    for size, worsts in results.items():
        excess = percent_above(worsts)
        means = excess.mean(axis=1)
        print(
            f"| {PAPER[size][0]} | {size} | {PAPER[size][1]:.2f} % | {means.mean():.2f} % | {means.std(ddof=1):.2f} "
            f"| {means.min():.2f} to {means.max():.2f} % | {100 * (excess <= 5).mean():.0f} % "
            f"| {worsts[..., 0].mean():.2f} |"
        )


def print_table(size: int, worsts: Floats) -> None:
    print(f"\nTable {PAPER[size][0]}, n = {size}: means over {len(worsts)} seeds\n")
    print("| ρa | ρb | exact | Algorithm 2 | relative error | s.d. |\n| ---: | ---: | ---: | ---: | ---: | ---: |")
    for row, (first, second) in enumerate(CORRELATION_PAIRS):
        (exact, approximate), excess = worsts[:, row].mean(axis=0), percent_above(worsts[:, row])
        mean, deviation = excess.mean(), excess.std(ddof=1)
        print(f"| {first} | {second} | {exact:.3f} | {approximate:.3f} | {mean:.2f} % | {deviation:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", choices=PAPER, default=list(PAPER))
    parser.add_argument("--seeds", type=int, default=50, help="tables to draw for each size (default: 50)")
    parser.add_argument("--full", action="store_true", help="also print each table's 15 rows")
    options = parser.parse_args()
    if options.seeds < 2:
        parser.error("a spread needs at least 2 seeds")
    results = {size: worst_errors(size, options.seeds) for size in options.sizes}
    print_summary(results)
    if options.full:
        for size, worsts in results.items():
            print_table(size, worsts)


if __name__ == "__main__":
    main()
