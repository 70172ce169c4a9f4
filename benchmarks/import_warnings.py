"""Count the false alarms and the misses of the table reader, on synthetic tables whose right reading is known.

    python benchmarks/import_warnings.py [TABLES [FIRST_SEED]]

A harmless table has plain headings and serials, and values that tempt a guess. A faulty one is such a table with one
fault. The exit status is 1 if a harmless table is misread or refused, or if more than 1 in 50 draw a warning.
"""

import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from lensmatch.readers.files import read_files
from lensmatch.readers.reading import ReadOptions
from lensmatch.refusal import Refusal

Floats = NDArray[np.float64]
Random = np.random.Generator
Rows = list[list[str]]

MOST_WARNED = 1 / 50
SERIAL_HEADINGS = ["serial", "SN", "ID", "Name", "Sample", "Part", "No"]
COMPONENTS = ["coma [nm]", "thickness [mm]", "R1 [mm]", "index [ppm]", "shift [arcsec]", "before [nm]", "after [nm]"]
COMPONENTS += ["change [nm]", "mass", "capacity", "t1", "t2", "uncoated", "coated", "load", "offset"]
SERIALS: list[Callable[[int, Random], str]] = [
    lambda row, _: f"L{row + 1:03}",
    lambda row, _: str(row + 101),
    lambda row, _: chr(ord("R") + row // 26) + chr(ord("A") + row % 26),
    lambda row, random: f"{random.integers(10, 16):x}{random.integers(16**5):05x}{row:02x}",
]
COLUMNS: list[Callable[[Floats, Floats], Floats]] = [  # of normal noise, and of the column before
    lambda noise, _: (10 * noise).round(2),
    lambda noise, _: (4 + noise / 50).round(2),
    lambda noise, _: (25.4 + noise / 100).round(3),
    lambda noise, _: (5200 + 20 * noise).round(),
    lambda noise, _: (2 * noise).round(),
    lambda noise, _: np.exp(noise).round(3),
    lambda noise, _: np.full(len(noise), 25.4),
    lambda noise, before: (before + noise / 100).round(3),
]


def harmless(random: Random) -> Rows:
    count, serial = random.choice([3, 4, 5, 6, 8, 12, 20, 50]), SERIALS[random.integers(len(SERIALS))]
    names = random.choice(COMPONENTS, random.integers(1, 6), replace=False).tolist()
    columns = [random.normal(size=count).round(1) * 100]
    for _ in names:
        columns.append(COLUMNS[random.integers(len(COLUMNS))](random.normal(size=count), columns[-1]))
    values = np.column_stack(columns[1:])
    rows = [[serial(row, random), *(f"{value:g}" for value in own)] for row, own in enumerate(values)]
    return [[str(random.choice(SERIAL_HEADINGS)), *names], *rows]


def with_statistic(label: str, statistic: Callable[..., Floats]) -> Callable[[Rows], Rows]:
    def add(rows: Rows) -> Rows:
        figures = statistic(np.array([row[1:] for row in rows[1:]], dtype=float), axis=0)
        return [*rows, [label, *(f"{figure:.4f}" for figure in figures)]]

    return add


def with_cell(change: Callable[[str], str]) -> Callable[[Rows], Rows]:
    return lambda rows: [*rows[:2], [rows[2][0], change(rows[2][1]), *rows[2][2:]], *rows[3:]]


FAULTS = {
    "a row called Mean": with_statistic("Mean", np.mean),
    "a mean under an unknown word": with_statistic("Keskiarvo", np.mean),
    "a maximum under an unknown word": with_statistic("Suurin", np.max),
    "an overload": with_cell(lambda _: "9.9E+37"),
    "-9999 for no value": with_cell(lambda _: "-9999"),
    "a value in a unit 1,000 times smaller": with_cell(lambda cell: f"{1000 * (float(cell) or 1):g}"),
    "a value in a unit 1,000 times larger": with_cell(lambda cell: f"{(float(cell) or 1) / 1000:g}"),
}


def outcome(path: Path, rows: Rows, right: Rows) -> tuple[str, bool]:
    """How a table is read, beside the table of its lenses, and whether it draws a warning."""
    path.write_text("".join(",".join(row) + "\n" for row in rows))
    try:
        (reading,) = read_files([path], ReadOptions(position="A"))
    except Refusal:
        return "refused", False
    batch = reading.batches[0]
    is_right = batch.serials == [row[0] for row in right[1:]]
    is_right = is_right and batch.values.tolist() == [list(map(float, row[1:])) for row in right[1:]]
    return "right" if is_right else "misread", bool(reading.warnings)


def main(count: int = 3_000, first_seed: int = 100_000) -> int:
    tables = [harmless(np.random.default_rng(seed)) for seed in range(first_seed, first_seed + count)]
    print(
        "| tables | number | right | right, with a warning | refused | misread, with a warning | misread in silence |"
    )
    print("| --- | --- | --- | --- | --- | --- | --- |")
    kinds = [("right", False), ("right", True), ("refused", False), ("misread", True), ("misread", False)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "lenses.csv"
        tallies = {"harmless": Counter(outcome(path, rows, rows) for rows in tables)}
        for name, fault in FAULTS.items():
            tallies[name] = Counter(outcome(path, fault(rows), rows) for rows in tables[: count // 10])
    for name, tally in tallies.items():
        print(f"| {name} | {tally.total():,} | {' | '.join(f'{tally[kind]:,}' for kind in kinds)} |")
    silent, warned = tallies["harmless"]["right", False], tallies["harmless"]["right", True]
    return int(silent + warned < count or warned > MOST_WARNED * count)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
