"""Exact rays through refracting faces. A ray that is lost becomes NaN."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce

import numpy as np

from lensmatch.optics.faces import Face, rotated
from lensmatch.optics.prescription import Floats

_MOST_STEPS = 50
_LAST_STEP = 1e-11  # mm


@dataclass(frozen=True)
class Rays:
    points: Floats
    directions: Floats
    paths: Floats  # the optical path so far
    index: Floats | float  # of the medium that they are in


def dot(first: Floats, second: Floats) -> Floats:
    products: Floats = np.einsum("i...,i...->...", first, second)
    return products


def trace(rays: Rays, faces: Iterable[Face]) -> Rays:
    """The rays as they leave the last of the faces."""
    return reduce(refracted, faces, rays)


@np.errstate(all="ignore")
def refracted(rays: Rays, face: Face) -> Rays:
    """The rays as they leave one more face."""
    points, directions = rays.points - face.vertex, rays.directions
    if face.rotation is not None:
        inverse = face.rotation.swapaxes(0, 1)
        points, directions = rotated(inverse, points), rotated(inverse, directions)

    distances, normals = _meet(face, points, directions)
    cosines = dot(normals, directions)
    # A face ends at its equator, and is met from the front.
    cosines = np.where((normals[2] > 0) & (cosines > 0), cosines, np.nan)
    ratio = rays.index / face.index
    bends = np.sqrt(1 - ratio**2 * (1 - cosines**2)) - ratio * cosines  # Snell's law

    if face.rotation is not None:
        normals = rotated(face.rotation, normals)
    return Rays(
        rays.points + distances * rays.directions,
        ratio * rays.directions + bends * normals,
        rays.paths + rays.index * distances,
        face.index,
    )


def _meet(face: Face, points: Floats, directions: Floats) -> tuple[Floats, Floats]:
    """How far each ray goes to the face, and the unit normal there, all in the face's own axes."""
    distances = _to_conic(face, points, directions)
    if face.asphere:
        # A strong asphere may be nearer to its vertex's plane than to its conic, which the ray may even miss.
        to_plane = -points[2] / directions[2]
        conic_gap, plane_gap = (abs(_gaps(face, points + way * directions)[0]) for way in (distances, to_plane))
        distances = np.where(np.isnan(conic_gap) | (plane_gap < conic_gap), to_plane, distances)
    if face.asphere or face.conic or face.figure is not None:
        return _by_newton(face, points, directions, distances)
    normals = -face.curvature * (points + distances * directions)
    normals[2] += 1
    return distances, normals


def _to_conic(face: Face, points: Floats, directions: Floats) -> Floats:
    """The distances by way of each ray's point nearest to the vertex: Feder, J. Opt. Soc. Am. 41, 630 (1951)."""
    to_nearest = -dot(points, directions)
    nearest = points + to_nearest * directions
    a, b, c = face.curvature, directions[2], face.curvature * dot(nearest, nearest) - 2 * nearest[2]
    if face.conic:
        more = face.curvature * face.conic
        a, b, c = a + more * b**2, b - more * b * nearest[2], c + more * nearest[2] ** 2
    distances: Floats = to_nearest + c / (b + np.sqrt(b**2 - a * c))  # a root of a s² − 2 b s + c
    return distances


def _by_newton(face: Face, points: Floats, directions: Floats, distances: Floats) -> tuple[Floats, Floats]:
    for _ in range(_MOST_STEPS):
        gaps, normals = _gaps(face, points + distances * directions)
        steps = gaps / dot(normals, directions)
        distances = distances + steps
        moving = np.abs(steps) > _LAST_STEP
        if not moving.any():
            break
    return distances, normals / np.where(moving, np.nan, np.sqrt(dot(normals, normals)))


def _gaps(face: Face, points: Floats) -> tuple[Floats, Floats]:
    """A function of the points that is 0 on the face, and the direction in which it falls.

    It is the conic's equation, with the asphere and the figure taken off z. Unlike the sag, it exists everywhere.
    """
    x, y, z = points
    squares = x**2 + y**2
    slope_x = slope_y = np.zeros(())
    if face.asphere:
        factors = np.array([0.0, *face.asphere])
        z = z - np.polyval(factors[::-1], squares)
        slope = 2 * np.polyval(np.polyder(factors[::-1]), squares)
        slope_x, slope_y = slope * x, slope * y
    if face.figure is not None:
        heights, along_x, along_y = _polynomial(face.figure, x / face.semi_diameter, y / face.semi_diameter)
        z, slope_x, slope_y = (
            z - heights,
            slope_x + along_x / face.semi_diameter,
            slope_y + along_y / face.semi_diameter,
        )
    curvature = face.curvature
    normal_z = 1 - curvature * (1 + face.conic) * z
    gaps = (curvature * squares - z * (1 + normal_z)) / 2
    return gaps, np.array([-curvature * x - normal_z * slope_x, -curvature * y - normal_z * slope_y, normal_z])


def _polynomial(factors: Floats, x: Floats, y: Floats) -> tuple[Floats, Floats, Floats]:
    """The value and both slopes of each system's polynomial in x and y, by Horner's rule."""
    size = factors.shape[-1]
    value = along_x = along_y = np.zeros(())
    for i in reversed(range(size)):
        row, row_slope = factors[:, i, size - 1 - i, None, None], np.zeros(())
        for j in reversed(range(size - 1 - i)):
            row, row_slope = row * y + factors[:, i, j, None, None], row_slope * y + row
        value, along_x, along_y = value * x + row, along_x * x + value, along_y * x + row_slope
    return value, along_x, along_y
