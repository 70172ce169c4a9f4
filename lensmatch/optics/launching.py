"""Rays as they come from the object, before any aiming.

A ray of a given field point is known by its *start*: its x and y in a plane close to the first vertex. For an object
at infinity that plane is square to the rays, so that it serves up to 90° and beyond.
"""

from collections.abc import Sequence

import numpy as np

from lensmatch.optics.faces import leaning, rotated
from lensmatch.optics.paraxial import entrance_pupil
from lensmatch.optics.prescription import FieldPoint, Floats, Prescription
from lensmatch.optics.rays import Rays, dot


def field_vectors(points: Sequence[FieldPoint]) -> Floats:
    """The x and y of the field points, with the axes of an array over rays."""
    sizes, directions = np.array([(point.size, point.direction) for point in points]).T
    return np.reshape(sizes * np.array([np.cos(directions), np.sin(directions)]), (2, 1, -1, 1))


def paraxial_starts(lens: Prescription, fields: Floats, pupil: Floats) -> Floats:
    """The starts of the rays through these points of the paraxial entrance pupil, whose rim is at 1."""
    pupil_z = entrance_pupil(lens)
    if lens.at_infinity:
        return rotated(leaning(*fields).swapaxes(0, 1), _with_z(pupil * lens.aperture, pupil_z))[:2]
    tangents = pupil * lens.aperture - fields / (lens.object_distance + pupil_z)
    return fields + tangents * _way_to_start(lens)


def launch(lens: Prescription, fields: Floats, starts: Floats) -> Rays:
    """The rays at their starts. Within one field point, their paths count from one wavefront."""
    if lens.at_infinity:
        rotation = leaning(*fields)
        return Rays(rotated(rotation, _with_z(starts, 0.0)), rotation[:, 2], np.zeros(()), lens.object_index)
    way = _way_to_start(lens)
    directions = _with_z((starts - fields) / way, 1.0)
    secants = np.sqrt(dot(directions, directions))
    # The path less that to the plane's centre, in a form that keeps its digits for a distant object.
    paths = dot(starts, starts - 2 * fields) / (way * (secants + np.sqrt(1 + dot(fields, fields) / way**2)))
    points = _with_z(starts, way - lens.object_distance)
    return Rays(points, directions / secants, lens.object_index * paths, lens.object_index)


def _way_to_start(lens: Prescription) -> float:
    """The distance from the object to the plane of the starts, which must not be the object's own."""
    return lens.object_distance if abs(lens.object_distance) > 1 else 1.0


def _with_z(points: Floats, z: float) -> Floats:
    return np.concatenate([points, np.full_like(points[:1], z)])
