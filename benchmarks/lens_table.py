"""The time, the memory and the accuracy of tracing the UV lens's table, and the time of tracing whole assemblies.

    python benchmarks/lens_table.py US05831776-1.zmx GLASS_FOLDER

The peer is the way by hand: each component is raised and lowered by itself, and all 17 field points are traced.
"""

import resource
import sys
import time
from pathlib import Path

import numpy as np

from lensmatch.designs.design_file import DesignFiles, design_in
from lensmatch.designs.fitting import fit_alone
from lensmatch.designs.lens.tracing import sensitivity_table, traced_sums
from lensmatch.designs.lens.zemax.from_lens import design_from_lens
from lensmatch.readers.files import read_source
from lensmatch.readers.reading import Source

ASSEMBLIES = 20
EVERY = 11  # the peer traces every so many rows, and its time is scaled up to all
STEPS = {"mm": 1e-3, None: 1e-6, "urad": 5.0, "µm": 1.0, "nm": 5.0}  # by unit, about as large as real errors


def main(lens_file: str, glass: str) -> None:
    design = design_in(design_from_lens(read_source(Path(lens_file)), [Path(glass)], {}).text)
    start = time.process_time()
    table = sensitivity_table(design.lens, design.positions, design.moves)
    seconds = time.process_time() - start
    criteria = fit_alone(DesignFiles(design, table=Source("table.csv", table)))[0]
    formula = criteria.formula
    steps = [np.array([STEPS[unit] for unit in own.values()]) for own in criteria.measured.values()]
    rows = [(slot, row) for slot, own in enumerate(steps) for row in range(len(own))]
    print(f"The table of {len(rows)} rows and {formula.outputs} outputs: {seconds:.1f} s of CPU time")

    def traced(departures):
        vectors = [nominals + own for nominals, own in zip(formula.nominals, departures, strict=True)]
        count = len(vectors[0])
        return traced_sums(criteria, vectors, np.zeros((count, len(vectors))), np.zeros((count, 1)))

    start, misses = time.process_time(), []
    for slot, row in rows[::EVERY]:
        departures = [np.zeros((2, len(own))) for own in steps]
        departures[slot][:, row] = steps[slot][row], -steps[slot][row]
        raised, lowered = traced(departures)
        by_hand = (raised - lowered) / (2 * steps[slot][row])
        misses.append(np.linalg.norm(formula.matrices[slot][row] - by_hand) / np.linalg.norm(by_hand))
    peer = (time.process_time() - start) * len(rows) / len(misses)
    print(f"Row by row, from {len(misses)} rows: {peer:.0f} s, or {peer / seconds:.0f} times as long")
    print(f"The largest difference of those rows: {max(misses):.3%} of a row's length")

    generator, start = np.random.default_rng(0), time.process_time()
    traced([own * generator.uniform(-1, 1, (ASSEMBLIES, len(own))) for own in steps])
    print(f"A full trace of {ASSEMBLIES} synthetic assemblies: {time.process_time() - start:.1f} s")
    print(f"The most memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
