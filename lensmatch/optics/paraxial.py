"""First-order data: the focal length, the pupils and the focus."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lensmatch.optics.faces import Face, place
from lensmatch.optics.prescription import Floats, Prescription


@dataclass(frozen=True)
class ParaxialRay:
    heights: Floats  # on each surface
    slopes: Floats  # behind each surface


def paraxial_ray(lens: Prescription, height: float, slope: float) -> ParaxialRay:
    """The ray that comes to the first surface with this height and slope."""
    heights, slopes = _traced(place(lens), lens.object_index, height, slope)
    return ParaxialRay(np.ravel(heights), np.ravel(slopes))


def marginal_ray(lens: Prescription) -> ParaxialRay:
    """The ray from the object's centre through the rim of the entrance pupil."""
    if lens.at_infinity:
        return paraxial_ray(lens, lens.aperture, 0.0)
    return paraxial_ray(lens, lens.aperture * lens.object_distance, lens.aperture)


def focal_length(lens: Prescription) -> float:
    """The effective focal length in air, which is infinite for a lens with no power."""
    power = -lens.surfaces[-1].index * float(paraxial_ray(lens, 1.0, 0.0).slopes[-1])
    return 1 / power if power else np.inf


def entrance_pupil(lens: Prescription) -> float:
    """How far the entrance pupil lies behind the first vertex."""
    if lens.stop is None:
        return np.inf
    parallel, oblique = (float(paraxial_ray(lens, *start).heights[lens.stop]) for start in ((1.0, 0.0), (0.0, 1.0)))
    return oblique / parallel if parallel else np.inf


def with_pupil_diameter(lens: Prescription, diameter: float) -> Prescription:
    """The lens with the aperture at which its entrance pupil has this diameter."""
    if lens.at_infinity:
        return replace(lens, aperture=diameter / 2)
    distance = lens.object_distance + entrance_pupil(lens)
    return replace(lens, aperture=diameter / 2 / distance if distance else np.inf)


@np.errstate(all="ignore")
def exit_pupil_vergence(lens: Prescription, faces: Sequence[Face]) -> Floats:
    """For each system, 1 over the distance from its paraxial exit pupil to its image: 0 for a telecentric image."""
    if lens.stop is None:
        heights, slopes = _traced(faces, lens.object_index, 1.0, 0.0)
    else:
        heights, slopes = _traced(faces[lens.stop :], 1.0, 0.0, 1.0)
    return slopes[-1] / heights[-1]


def _traced(faces: Sequence[Face], index: float, height: float, slope: float) -> tuple[list[Floats], list[Floats]]:
    heights, slopes = [], []
    y, u, n = np.full((1, 1, 1), height), np.array(slope), np.array(index)
    for face in faces:
        curvature = face.curvature + (2 * face.asphere[0] if face.asphere else 0)
        u = (n * u - y * curvature * (face.index - n)) / face.index
        heights.append(y)
        slopes.append(u)
        y, n = y + u * face.thickness, face.index
    return heights, slopes
