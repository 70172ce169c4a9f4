"""Writes the synthetic sample stocks beside this file."""

from pathlib import Path

import numpy as np

HERE = Path(__file__).parent
TERMS = [(n, m) for n in (2, 3, 4) for m in range(-n, n + 1, 2)]

# The objective: each position's radii, thickness and index, the glass lots of its lenses, and each lot's index error.
NOMINALS = {
    "E1": (22.01359, -435.76044, 3.25896, 1.622609),
    "E2": (-22.21328, 20.29192, 0.99997, 1.623655),
    "E3": (79.68360, -18.39533, 2.95208, 1.622609),
}
LOTS = {"E1": ["M4471"] * 5 + ["M4502"] * 4, "E2": ["M3918"] * 4 + ["M3960"] * 4, "E3": ["M4471"] * 4 + ["M4502"] * 6}
INDEX_OF_LOT = {"M4471": 2e-4, "M4502": -1e-4, "M3918": -2e-4, "M3960": 1e-4}
# The figure terms, each with the sign that it gets when the lens is flipped about y.
FLIPPED = {"Z2_2": 1, "Z2_-2": -1, "Z3_1": -1, "Z3_-1": 1, "Z3_3": -1, "Z3_-3": 1, "Z4_0": 1}
HEADINGS = {
    "geometry": ["lot", "R1 [mm]", "R2 [mm]", "thickness [mm]", "index"],
    "centring": ["decentre_x [um]", "decentre_y [um]", "wedge_x [arcsec]", "wedge_y [arcsec]"],
    "front": [f"{term} [nm]" for term in FLIPPED],
    "rear": [f"{term} [nm]" for term in FLIPPED],
}


def write(name: str, header: list[str], rows: list[list[str]]) -> None:
    (HERE / name).write_text("".join(",".join(row) + "\n" for row in [header, *rows]), encoding="utf-8", newline="")


def write_objective() -> None:
    generator = np.random.default_rng(2026)
    rows: dict[str, list[list[str]]] = {name: [] for name in HEADINGS}
    for position, (front, rear, thickness, index) in NOMINALS.items():
        for number, lot in enumerate(LOTS[position], 1):
            label = [position, f"{position}-{number:02d}"]
            errors = generator.uniform(-1, 1, 4) * [abs(front) * 5e-4, abs(rear) * 5e-4, 0.025, 2e-5]
            *lengths, own_index = np.add([front, rear, thickness, index + INDEX_OF_LOT[lot]], errors)
            rows["geometry"].append([*label, lot, *(f"{length:.4f}" for length in lengths), f"{own_index:.5f}"])
            half_widths = {"centring": [10, 10, 40, 40], "front": [10] * 7, "rear": [10 * s for s in FLIPPED.values()]}
            for name, own in half_widths.items():
                rows[name].append([*label, *(f"{x:z.1f}" for x in generator.uniform(-1, 1, len(own)) * own)])
    for name, headings in HEADINGS.items():
        write(f"objective/{name}.csv", ["position", "serial", *headings], rows[name])


def write_stocks() -> None:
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
    write_stocks()
    write_objective()
