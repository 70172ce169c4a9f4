"""Values in the units that they are stored in: waves as nanometres, and Zernike terms at unit RMS."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lensmatch import units
from lensmatch.names import listed
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.reading import Batch, ReadOptions
from lensmatch.zernike import term_of


def in_stored_units(batch: Batch, scales: Sequence[float], options: ReadOptions, diagnostics: Diagnostics) -> Batch:
    """Apply --unit and --wavelength, and bring Zernike terms to unit RMS in nm."""
    given = units.canonical(options.unit) if options.unit else None
    numbered = options.zernike not in (None, "none")
    covered = [not numbered or term_of(name) is not None for name in batch.components]
    stated = {unit for unit, applies in zip(batch.units, covered, strict=True) if applies}
    if given and None not in stated and stated and not any(units.same(given, unit) for unit in stated):
        problem = f"the file gives its values in {listed(sorted(map(str, stated)))}, but --unit says {given}"
        diagnostics.fault(batch.header_location, problem, "Leave out --unit, or correct the file.")

    values, stored = batch.values * np.array(scales), []
    unknown, in_waves = [], []
    for column, (name, own) in enumerate(zip(batch.components, batch.units, strict=True)):
        unit = own or (given if covered[column] else None)
        is_term = term_of(name) is not None
        if is_term and unit and units.canonical(bare := re.sub(r"[ _]?rms$", "", unit, flags=re.I)) != unit:
            unit = units.canonical(bare) or None
        if unit == units.WAVES and options.wavelength is not None:
            values[:, column] *= options.wavelength
            unit = "nm"
        elif is_term and unit and units.is_length(unit) and (numbered or unit.casefold() not in units.LOCAL_LENGTHS):
            values[:, column] = units.convert(values[:, column], unit, "nm")
            unit = "nm"
        elif is_term and unit == units.WAVES:
            in_waves.append(name)
        elif is_term and numbered:
            unknown.append(name if unit is None else f"{name} in {quoted(unit)}")
        stored.append(unit)
    if in_waves:
        problem = f"{listed(in_waves, 3)}: the values are in waves, of an unknown wavelength"
        diagnostics.fault(batch.header_location, problem, "Give --wavelength in nm, such as --wavelength 632.8.")
    if unknown:
        problem = f"{listed(unknown, 3)}: Zernike terms need a unit of length, or waves"
        diagnostics.fault(batch.header_location, problem, "Give --unit, such as nm, um, or waves with --wavelength.")
    return replace(batch, values=values, units=stored)
