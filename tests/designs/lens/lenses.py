"""Lenses for the tests, and a way to read their tables."""

import csv
from dataclasses import dataclass, replace

import numpy as np

from lensmatch.designs.lens.section import Lens, LensSurface, default_positions
from lensmatch.designs.lens.tracing import sensitivity_table
from lensmatch.designs.lens.zemax.from_lens import design_from_lens
from lensmatch.readers.files import read_source

TRIPLET = Lens(
    wavelength=550,
    field_angle=20,
    entrance_pupil_diameter=10,
    components=["R?", "T?", "n?", "wedge_*", "decentre_*", "tilt_*", "air", "Z2_2@*", "Z2_-2@*"],
    surfaces=[
        LensSurface(radius=22.01359, thickness=3.25896, index=1.622609, semi_diameter=9.5),
        LensSurface(radius=-435.76044, thickness=6.00755, semi_diameter=9.5),
        LensSurface(radius=-22.21328, thickness=0.99997, index=1.623655, semi_diameter=5),
        LensSurface(radius=20.29192, thickness=4.75041, semi_diameter=5, stop=True),
        LensSurface(radius=79.6836, thickness=2.95208, index=1.622609, semi_diameter=7.5),
        LensSurface(radius=-18.39533, thickness=42.20778, semi_diameter=7.5),
    ],
)
POSITIONS = ["L1", "L2", "L3"]


def with_surface(lens, number, **keys):
    """The lens with other keys on one surface, counted from 1."""
    return replace(lens, surfaces=[replace(s, **keys) if k == number else s for k, s in enumerate(lens.surfaces, 1)])


def from_public(public_files, stem, indexes=None):
    folder = public_files / "lens-files"
    [path] = folder.glob(f"*/{stem}.[zZ][mM][xX]")
    return design_from_lens(read_source(path), [folder / "glass"], indexes or {})


@dataclass
class Table:
    outputs: list
    rows: dict  # this and the next two are by the first two cells of a row
    units: dict
    nominals: dict

    def at(self, position, component, output):
        return self.rows[position, component][self.outputs.index(output)]


def read_table(content):
    header, *rows = csv.reader(content.decode().splitlines())
    return Table(
        [name.removesuffix(" [nm]") for name in header[4:]],
        {(row[0], row[1]): np.array(row[4:], float) for row in rows},
        {(row[0], row[1]): row[2] for row in rows},
        {(row[0], row[1]): float(row[3] or 0) for row in rows},
    )


def table_of(lens, moves=None):
    return read_table(sensitivity_table(lens, default_positions(lens), moves or {}))
