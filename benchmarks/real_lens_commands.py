"""Whole commands on the UV lens, beside `stock` on the same inventory. POSIX only.

LENSMATCH_LENS_SYSTEMS=FOLDER python benchmarks/real_lens_commands.py

Each command runs once at a terminal, on synthetic stocks that are drawn over the range of the given ones. `match`
searches for 10 s and records half of its plan. `adjust` gets a final test with so much noise that no option passes.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from inventory_scale import at_a_terminal

INSTRUMENTS = {"geometry": [], "front": ["--at", "front"], "rear": ["--at", "rear", "--flipped", "y"]}
NOISE_NM = 0.45  # on each tested output: enough that no option of `adjust` passes, which is its slowest case


def lensmatch(database: Path, *words: object) -> dict:
    command = [sys.executable, "-m", "lensmatch", *map(str, words), "--db", str(database), "--json"]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


def write_stock(source: Path, target: Path, lenses: int, random: np.random.Generator) -> None:
    """Synthetic lenses, uniform over the range of each of the source's columns."""
    header, *rows = csv.reader(source.read_text(encoding="utf-8").splitlines())
    values, position = np.array([row[2:] for row in rows], float), rows[0][0]
    drawn = random.uniform(values.min(axis=0), values.max(axis=0), (lenses, values.shape[1])).tolist()
    with target.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, *([position, f"{position}-{i}", *row] for i, row in enumerate(drawn))])


def measure(lens: Path, scratch: Path, lenses: int) -> dict[str, tuple[float, float]]:
    database, random = scratch / "lensmatch.db", np.random.default_rng(0)
    for instrument, flags in INSTRUMENTS.items():
        (scratch / instrument).mkdir()
        for source in sorted((lens / instrument).iterdir()):
            write_stock(source, scratch / instrument / source.name, lenses, random)
        lensmatch(database, "import", scratch / instrument, "--add", *flags)
    lensmatch(database, "design", "add", lens / "design.toml")
    commands = {"stock": "stock", "explain": "explain --design uv-projection"}
    commands["match --record"] = f"match --design uv-projection --take {lenses // 2} --record --accept benchmark"
    figures = {name: at_a_terminal(command, database) for name, command in commands.items()}
    lensmatch(database, "build", "--run", 1, "--confirm")
    sums = lensmatch(database, "show", 1)["sums"]
    tested = np.array(list(sums.values())) + random.normal(scale=NOISE_NM, size=len(sums))
    np.savetxt(
        scratch / "test.csv", [tested], delimiter=",", header=",".join(f"{name} [nm]" for name in sums), comments=""
    )
    lensmatch(database, "final-test", scratch / "test.csv", "--assembly", 1)
    return figures | {"adjust": at_a_terminal("adjust 1", database)}


def main() -> None:
    lens = Path(os.environ["LENSMATCH_LENS_SYSTEMS"]) / "uv-projection"
    print("| lenses a position | command | seconds | times `stock` | MB |\n| --- | --- | --- | --- | --- |")
    for lenses in (20, 200):
        with tempfile.TemporaryDirectory() as scratch:
            figures = measure(lens, Path(scratch), lenses)
        for command, (seconds, megabytes) in figures.items():
            ratio = seconds / figures["stock"][0]
            print(f"| {lenses} | `{command}` | {seconds:.1f} | {ratio:.1f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    main()
