"""Writes the synthetic sample stocks beside this file."""

from pathlib import Path

import numpy as np

HERE = Path(__file__).parent
TERMS = [(n, m) for n in (2, 3, 4) for m in range(-n, n + 1, 2)]


def write(name: str, header: list[str], rows: list[list[str]]) -> None:
    (HERE / name).write_text("".join(",".join(row) + "\n" for row in [header, *rows]), encoding="utf-8", newline="")


def main() -> None:
    generator = np.random.default_rng(2026)
    for name, letter, size in (("front.csv", "F", 14), ("rear.csv", "R", 16)):
        values = generator.multivariate_normal([0, 0], [[25, 15], [15, 25]], size, method="cholesky")
        rows = [[f"{letter}{i:03d}", *(f"{value:.2f}" for value in vector)] for i, vector in enumerate(values, 1)]
        write(name, ["serial", "coma [nm]", "astigmatism [nm]"], rows)
    rows = []
    for position, size in enumerate((8, 9, 8, 10), 1):
        values = generator.normal(size=(size, len(TERMS))) * [12 / n for n, _ in TERMS]
        rows += [[f"L{position}", f"{position}{i:02d}", *(f"{x:.2f}" for x in v)] for i, v in enumerate(values, 1)]
    write("relay.csv", ["position", "serial", *(f"Z{n}_{m} [nm]" for n, m in TERMS)], rows)


if __name__ == "__main__":
    main()
