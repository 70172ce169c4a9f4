"""An instrument's Zernike fit of a single lens, as a batch."""

from collections.abc import Sequence

import numpy as np

from lensmatch.readers.batches import checked, chosen_components, given_position
from lensmatch.readers.diagnostics import Diagnostics
from lensmatch.readers.reading import Batch, Kind, Reading, ReadOptions
from lensmatch.readers.serials import serial_of_file
from lensmatch.readers.zernike_terms import ZernikeTerm


def one_lens(
    terms: Sequence[ZernikeTerm],
    nanometres: Sequence[float],
    options: ReadOptions,
    diagnostics: Diagnostics,
    *,
    format: str,
    kind: Kind,
    pupil: float | None = None,
) -> Reading:
    """`nanometres` are the coefficients, still scaled as their scheme scales them."""
    stated = {"--zernike": options.zernike, "--unit": options.unit, "--wavelength": options.wavelength}
    for flag in (flag for flag, value in stated.items() if value is not None):
        diagnostics.warnings.append(f"{flag} was not used, as the file states its own terms and units")
    kept = chosen_components([[term.name] for term in terms], options, diagnostics)
    serial, serial_from = serial_of_file(options, diagnostics)
    batch = Batch(
        position=given_position(options, diagnostics),
        components=[terms[index].name for index in kept],
        units=["nm"] * len(kept),
        serials=[serial],
        values=np.array([[nanometres[index] * terms[index].scale for index in kept]]),
        locations=[""],
        notes=[{}],
        pupils=[pupil],
        kind=kind,
    )
    return Reading(format=format, serial_from=serial_from, batches=[checked(batch, options, diagnostics)])
