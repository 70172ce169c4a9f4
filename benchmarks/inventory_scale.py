"""Everyday commands on a large synthetic inventory, beside the same commands on a small one. POSIX only.

python benchmarks/inventory_scale.py [--lots 50] [--folder KEEP]

The commands run at a terminal. Each lens has 300 components from three files. Each inventory also has a fresh batch of
150 lenses in both positions, which `pair` pairs. The recalled lot has 1,000 lenses in the large inventory, and 100 in
the small one.
"""

import argparse
import contextlib
import itertools
import json
import multiprocessing
import os
import pty
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import numpy as np
from typer.testing import CliRunner

from lensmatch.cli.app import app

COMPONENTS, LOT, BUILT_OF_A_LOT, FRESH = 300, 1000, 600, 150
PLACES = ("body", "front", "rear")  # a file for each
LOOK_UPS = ("trace A-1-7", "show 7", "stock", "stock A", "status", "pair A B", "assemblies --where lot=MA1")


def make_inventory(database: Path, lots: int, lot_size: int) -> None:
    """Each lot is imported into A and B from three files each. Three fifths are built, and the rest scrapped."""
    random = np.random.default_rng(0)

    def lensmatch(*words: object) -> str:
        result = CliRunner().invoke(app, [*map(str, words), "--db", str(database), "--operator", "benchmark"])
        assert result.exit_code == 0, result.output
        return result.stdout

    def import_lot(name: str, size: int) -> None:
        file = database.with_suffix(".csv")
        width = COMPONENTS // len(PLACES)
        header = ",".join(["serial", *(f"k{k}" for k in range(width)), "lot"])
        for position, place in itertools.product("AB", PLACES):
            rows = np.column_stack([np.arange(size), random.normal(size=(size, width))])
            form = ",".join([f"{position}-{name}-%d", *["%.4f"] * width, f"M{position}{name}"])
            np.savetxt(file, rows, form, header=header, comments="")
            lensmatch("import", file, "--position", position, "--at", place, "--add")

    for lot in range(1, lots + 1):
        import_lot(str(lot), lot_size)
        plan = json.loads(lensmatch("pair", "A", "B", "--take", lot_size * BUILT_OF_A_LOT // LOT, "--record", "--json"))
        lensmatch("build", "--run", lot, "--confirm")
        lensmatch("scrap", *plan["unused"]["A"], *plan["unused"]["B"], "--reason", "left over")
    import_lot("fresh", FRESH)


def at_a_terminal(command: str, database: Path) -> tuple[float, float]:
    """Seconds and peak megabytes of a whole command."""
    ours, theirs = pty.openpty()
    start = time.perf_counter()
    arguments = [sys.executable, "-m", "lensmatch", *command.split(), "--db", str(database)]
    process = subprocess.Popen(arguments, stdin=subprocess.DEVNULL, stdout=theirs, stderr=theirs)
    os.close(theirs)
    with contextlib.suppress(OSError):
        while os.read(ours, 65536):
            pass
    _, status, usage = os.wait4(process.pid, 0)
    os.close(ours)
    assert status == 0, command
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lots", type=int, default=50, help=f"of {2 * LOT:,} lenses and {BUILT_OF_A_LOT} assemblies")
    parser.add_argument("--folder", type=Path, help="keep the inventories here, and use them again")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.folder or Path(scratch)
        small, large = folder / "small.db", folder / f"large-{options.lots}.db"
        for database, lots, lot_size in ((small, 1, 100), (large, options.lots, LOT)):
            if not database.exists():
                # In a process of its own, or its memory would count towards that of each command.
                maker = multiprocessing.Process(target=make_inventory, args=(database, lots, lot_size))
                maker.start()
                maker.join()
                assert maker.exitcode == 0
        print(f"{options.lots * 2 * LOT:,} lenses and {options.lots * BUILT_OF_A_LOT:,} assemblies", end=", ")
        print(f"{large.stat().st_size / 1e6:,.0f} MB\n")
        print("| command | small | large | ratio |\n| --- | --- | --- | --- |")
        for command in LOOK_UPS:
            runs = [[at_a_terminal(command, database)[0] for database in (small, large)] for _ in range(7)]
            few, many = (median(times) for times in zip(*runs, strict=True))
            print(f"| `{command}` | {few:.2f} s | {many:.2f} s | {many / few:.2f} |", flush=True)
        (few, little), (many, much) = (at_a_terminal("verify", database) for database in (small, large))
        print(f"| `verify` | {few:.2f} s, {little:.0f} MB | {many:.0f} s, {much:.0f} MB | |")


if __name__ == "__main__":
    main()
