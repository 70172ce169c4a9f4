"""The way in: paths to readings, all or nothing."""

import csv
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from lensmatch.readers.reading import Batch, Reading, ReadOptions, Source
from lensmatch.refusal import Refusal


def read_files(
    paths: Sequence[Path], options: ReadOptions, progress: Callable[[int, int], None] | None = None
) -> list[Reading]:
    """Read files and folders. `progress` is told how many of how many files are done."""
    readings = []
    for done, path in enumerate(paths, 1):
        if options.position is None:
            raise Refusal(f"{path} does not name a position.", hint="Give --position.")
        content = path.read_bytes()
        header, *rows = csv.reader(content.decode("utf-8-sig").splitlines())
        headings = [heading.removesuffix("]").partition(" [") for heading in header[1:]]
        batch = Batch(
            position=options.position,
            components=[name for name, _, _ in headings],
            units=[unit or None for _, _, unit in headings],
            serials=[row[0] for row in rows],
            values=np.array([row[1:] for row in rows], dtype=np.float64),
            places=[f"line {line}, column 1" for line in range(2, len(rows) + 2)],
            notes=[{} for _ in rows],
            pupils=[None] * len(rows),
            header_place="line 1",
        )
        readings.append(
            Reading(
                sources=[Source(str(path), content)],
                format="table, commas",
                encoding="UTF-8",
                serial_from=f"column {header[0]}",
                batches=[batch],
            )
        )
        if progress:
            progress(done, len(paths))
    return readings
