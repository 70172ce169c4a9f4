"""How the wavefronts change with each parameter, by central differences.

The nominal lens is round. So only field points on the x axis are traced, and the others follow by turning: a change
seen from a field point at an angle is the change turned back by that angle, seen from the x axis.
"""

from collections.abc import Callable, Sequence
from itertools import groupby

import numpy as np

from lensmatch.optics.faces import Parameter
from lensmatch.optics.polynomials import Term, partner, turned
from lensmatch.optics.prescription import FieldPoint, Floats, Prescription
from lensmatch.optics.wavefronts import Wavefronts, settled
from lensmatch.refusal import Refusal

Progress = Callable[[int, int], None]  # is told how many steps are done, and how many there are

_STEP = 2e-5  # a change moves a face by about this share of its semi-diameter


def sensitivities(
    lens: Prescription,
    parameters: Sequence[Parameter],
    points: Sequence[FieldPoint],
    terms: Sequence[Term],
    progress: Progress | None = None,
) -> Floats:
    """The derivatives of the terms, by parameter, field point and term. The lens must have its semi-diameters."""
    traced = sorted({*parameters, *map(_partner, parameters)}, key=lambda each: (each.first, each))
    paired_terms = sorted({*terms, *map(partner, terms)})
    rings = {point.size: FieldPoint(point.name.rstrip("0123456789"), point.size) for point in points}
    wavefronts = Wavefronts(lens, list(rings.values()), paired_terms)

    on_x: dict[Parameter, Floats] = {}
    for _, group in groupby(traced, key=lambda each: each.first):
        batch = list(group)
        on_x.update(zip(batch, _derivatives(lens, wavefronts, batch), strict=True))
        if progress:
            progress(len(on_x), len(traced))

    table = np.empty((len(parameters), len(points), len(terms)))
    for column, point in enumerate(points):
        ring, angle = list(rings).index(point.size), point.direction
        # A unit of one parameter, turned back by the angle, is cos of itself and −sin of its partner.
        rows = [turned(each.term, on_x[each][ring], on_x[_partner(each)][ring], angle) for each in parameters]
        by_term = dict(zip(paired_terms, np.transpose(rows), strict=True))
        table[:, column] = np.transpose([turned(term, by_term[term], by_term[partner(term)], angle) for term in terms])
    noise = wavefronts.noise / np.array([_step(lens, each) for each in parameters]).reshape(-1, 1, 1)
    return np.where(np.abs(table) > noise, table, 0.0)


def _partner(parameter: Parameter) -> Parameter:
    return parameter._replace(term=partner(parameter.term))


def _derivatives(lens: Prescription, wavefronts: Wavefronts, parameters: Sequence[Parameter]) -> Floats:
    steps = np.array([_step(lens, parameter) for parameter in parameters])
    changes = dict(zip(parameters, np.kron(np.diag(steps), [1.0, -1.0]), strict=True))

    def half_differences(rings: int) -> Floats:
        terms = wavefronts.traced(changes, rings)
        return (terms[0::2] - terms[1::2]) / 2

    differences = settled(half_differences, floor=10 * wavefronts.noise)
    if np.isnan(differences).any():
        message = f"The smallest change of surface {parameters[0].first + 1} loses a ray, so the lens has no margin."
        raise Refusal(message, hint="Make the aperture or the field a little smaller.")
    derivatives: Floats = differences / steps.reshape(-1, 1, 1)
    return derivatives


def _step(lens: Prescription, parameter: Parameter) -> float:
    """A change that is far above the rounding, and small enough to act linearly."""
    surface = lens.surfaces[parameter.first]
    match parameter.kind:
        case "radius":
            radius = 1 / abs(surface.curvature)
            return radius * min(_STEP * radius / surface.semi_diameter, 1e-3)
        case "thickness" | "decentre":
            return _STEP * surface.semi_diameter
        case "figure":
            return _STEP * surface.semi_diameter / parameter.term[0] ** 2  # a term's slope grows with n²
        case "index" | "tilt":
            return _STEP
