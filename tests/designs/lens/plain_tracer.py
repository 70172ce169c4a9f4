"""A slow second ray tracer, written straight from the manual's conventions. It shares no code with lensmatch.

It traces one system at a time, at all 17 field points, and uses no symmetry. Vectors are the last axis of an array.
"""

from dataclasses import dataclass, field
from math import asin, factorial, inf, pi, radians, sqrt, tan

import numpy as np
from scipy.spatial.transform import Rotation

TERMS = [(n, m) for n in range(2, 7) for m in range(-n, n + 1, 2)]


def zernike(n, m, x, y):
    rho, angle, k = np.hypot(x, y), np.arctan2(y, x), abs(m)
    radial = sum(
        (-1) ** s * factorial(n - s) / factorial(s) / factorial((n + k) // 2 - s) / factorial((n - k) // 2 - s)
        * rho ** (n - 2 * s)
        for s in range((n - k) // 2 + 1)
    )  # fmt: skip
    return radial * sqrt(n + 1) * (1 if m == 0 else sqrt(2) * (np.cos(k * angle) if m > 0 else np.sin(k * angle)))


def inner(a, b):
    return np.einsum("...i,...i", a, b)[..., None]


@dataclass
class Face:
    radius: float
    thickness: float
    index: float
    conic: float = 0.0
    asphere: dict = field(default_factory=dict)
    semi_diameter: float = 0.0
    figure: dict = field(default_factory=dict)  # in mm along z, by (n, m)
    origin: np.ndarray = None
    axes: np.ndarray = field(default_factory=lambda: np.eye(3))  # its columns are the face's own x, y and z

    def sag(self, x, y):
        r2, c = x * x + y * y, 1 / self.radius
        z = c * r2 / (1 + np.sqrt(1 - (1 + self.conic) * c * c * r2))
        z = z + sum(factor * r2 ** (int(key[1:]) // 2) for key, factor in self.asphere.items())
        size = self.semi_diameter
        return z + sum(height * zernike(n, m, x / size, y / size) for (n, m), height in self.figure.items())

    def meet(self, points, directions):
        """The distances to the face, and its normals there."""
        axis = self.axes[:, 2]
        if self.radius == inf or abs(self.radius) < 1.5 * self.semi_diameter * abs(self.conic):
            way, normals = inner(self.origin - points, axis) / inner(directions, axis), axis
        else:
            centre = self.origin + self.radius * axis
            to_centre = centre - points
            middle = inner(to_centre, directions)
            way = middle - np.sign(self.radius) * np.sqrt(middle**2 - inner(to_centre, to_centre) + self.radius**2)
            normals = (to_centre - way * directions) / self.radius
        while self.conic or self.asphere or self.figure:
            x, y, z = np.moveaxis((points + way * directions - self.origin) @ self.axes, -1, 0)
            e = 1e-5 * self.semi_diameter
            slopes = [self.sag(x - e, y) - self.sag(x + e, y), self.sag(x, y - e) - self.sag(x, y + e)]
            normals = np.stack([*slopes, np.full_like(x, 2 * e)], axis=-1) @ self.axes.T / (2 * e)
            step = (self.sag(x, y) - z)[..., None] / inner(normals, directions)
            way, normals = way + step, normals / np.sqrt(inner(normals, normals))
            if not np.abs(step).max() > 1e-10:
                break
        return way, normals


class PlainTracer:
    """`lens` has the keys of a design's [lens] as its attributes, and a semi-diameter on every face."""

    def __init__(self, lens, rings=7, arms=18):
        self.lens, self.spans = lens, []
        for number, surface in enumerate(lens.surfaces[:-1]):
            if surface.index != 1 and self.spans and self.spans[-1][1] == number:
                self.spans[-1][1] += 1
            elif surface.index != 1:
                self.spans.append([number, number + 1])
        self.stop = None if lens.telecentric else [surface.stop for surface in lens.surfaces].index(True)

        nodes, weights = np.polynomial.legendre.leggauss(rings)
        rho, angle = np.meshgrid(np.sqrt(nodes / 2 + 0.5), 0.3 + 2 * pi * np.arange(arms) / arms)
        x, y = (rho * np.cos(angle)).ravel(), (rho * np.sin(angle)).ravel()
        self.fit = np.array([zernike(n, m, x, y) * np.tile(weights, arms) / (2 * arms) for n, m in TERMS]).T
        self.pupil = np.vstack([[0, 0], np.column_stack([x, y])])

        full = lens.object_height or radians(lens.field_angle or 0)
        points = {"axis": (0, 0)}
        for name, size in (("zone", 0.7 * full), ("edge", full)) if full else ():
            points |= {f"{name}{towards}": (size, radians(towards)) for towards in range(0, 360, 45)}
        self.names = [f"Z{n}_{m}@{point}" for point in points for n, m in TERMS]
        self.sizes, towards = np.array(list(points.values()), float).T[..., None, None]
        self.towards = np.concatenate([np.cos(towards), np.sin(towards)], axis=-1)
        self._aim_nominal()

    def outputs(self, changes):
        """The outputs in nm. `changes` is by (the position's index, a component), each from its nominal."""
        faces, spots = self._faces(changes), self.spots
        while self.stop is not None:
            miss = self._on_stop(faces, spots, 1) - self.pupil * self.radius
            spots = spots - (self.inverse @ miss[..., None])[..., 0]
            if not np.abs(miss).max() > 1e-9 * self.radius:
                break
        points, directions, paths = self._trace(faces, spots, 1)
        if self.stop is None:
            height, angle = self._matrix(faces, 0, len(faces) - 1)[:, 0]
        else:
            height, angle = self._matrix(faces, self.stop, len(faces) - 1)[:, 1]
        exit_pupil = faces[-1].origin[2] - height / (angle / faces[-2].index)
        radius = (points[:, :1, 2:] - exit_pupil) / directions[:, :1, 2:]
        offsets = points - points[:, :1]
        along = inner(offsets, directions)
        back = along + np.sign(radius) * np.sqrt(along**2 - inner(offsets, offsets) + radius**2)
        paths = (paths - faces[-2].index * back)[..., 0]
        return ((paths[:, :1] - paths[:, 1:]) @ self.fit).ravel() * 1e6

    def _faces(self, changes):
        faces = [
            Face(s.radius or inf, s.thickness, s.index, s.conic, s.asphere, s.semi_diameter) for s in self.lens.surfaces
        ]
        faces.append(Face(self.lens.image_radius or inf, 0, faces[-1].index))
        for (position, name), size in changes.items():
            first, last = self.spans[position]
            if name[0] in "RTn":
                face, key = faces[first + int(name[1:]) - 1], {"R": "radius", "T": "thickness", "n": "index"}[name[0]]
                setattr(face, key, getattr(face, key) + size)
            elif name == "air":
                faces[last].thickness += size / 1000
            elif name[0] == "Z":
                term, place = name[1:].split("@")
                face, outwards = (faces[first], -1) if place == "front" else (faces[last], 1)
                face.figure[tuple(map(int, term.split("_")))] = outwards * size / 1e6
        z = 0.0
        for face in faces:
            face.origin, z = np.array([0, 0, z]), z + face.thickness
        for position in {position for position, _ in changes}:
            first, last = self.spans[position]
            wedge, tilt, shift = (
                np.array([changes.get((position, f"{name}_{axis}"), 0) for axis in "xy"])
                for name in ("wedge", "tilt", "decentre")
            )
            # A turn about +y carries z towards +x, and x towards −z.
            faces[last].axes = Rotation.from_rotvec([wedge[1] / 1e6, -wedge[0] / 1e6, 0]).as_matrix()
            turn, pivot = Rotation.from_rotvec([-tilt[1] / 1e6, tilt[0] / 1e6, 0]).as_matrix(), faces[first].origin
            for face in faces[first : last + 1]:
                face.origin, face.axes = pivot + turn @ (face.origin - pivot) + [*shift / 1000, 0], turn @ face.axes
        return faces

    def _matrix(self, faces, first, last):
        """For height and index times slope, from just before one face to just before another."""
        matrix, index = np.eye(2), faces[first - 1].index if first else self.lens.object_index
        for face in faces[first:last]:
            power = (face.index - index) * (1 / face.radius + 2 * face.asphere.get("r2", 0))
            matrix, index = [[1, face.thickness / face.index], [0, 1]] @ ([[1, 0], [-power, 1]] @ matrix), face.index
        return matrix

    def _aim_nominal(self):
        """A ray's spot is its x and y in the entrance pupil's plane, or for a telecentric object its tangents."""
        lens, faces = self.lens, self._faces({})
        if self.stop is None:
            self.spots = self.pupil * tan(asin(lens.object_na / lens.object_index)) + 0 * self.towards
            return
        a, b = self._matrix(faces, 0, self.stop)[0]
        self.pupil_z = b / a * lens.object_index
        if lens.object_na:
            rim = tan(asin(lens.object_na / lens.object_index)) * (lens.object_distance + self.pupil_z)
        elif lens.f_number:
            rim = -1 / self._matrix(faces, 0, len(faces) - 1)[1, 0] / lens.f_number / 2
        else:
            rim = lens.entrance_pupil_diameter / 2
        self.radius = abs(self._on_stop(faces, np.array([[rim, 0]]) + 0 * self.towards, 0)[0, 0, 0])
        spots, nudge = 0 * self.pupil * self.towards, 1e-6 * rim
        for share in [*np.repeat(np.linspace(0.1, 1, 10), 2), 1, 1]:
            hits = self._on_stop(faces, spots, share)
            columns = [(self._on_stop(faces, spots + nudge * unit, share) - hits) / nudge for unit in np.eye(2)]
            self.inverse = np.linalg.inv(np.stack(columns, axis=-1))
            spots = spots - (self.inverse @ (hits - share * self.pupil * self.radius)[..., None])[..., 0]
        self.spots = spots

    def _on_stop(self, faces, spots, share):
        return self._trace(faces[: self.stop + 1], spots, share)[0][..., :2]

    def _trace(self, faces, spots, share):
        """Trace at a share of the field."""
        lens, ones, sizes = self.lens, np.ones_like(spots[..., :1]), share * self.sizes
        index = lens.object_index
        if lens.object_distance is None:
            points = np.concatenate([spots, self.pupil_z * ones], axis=-1)
            directions = np.concatenate([np.sin(sizes) * self.towards, np.cos(sizes)], axis=-1) * ones
            paths = index * inner(points, directions)
        else:
            points = np.concatenate([sizes * self.towards * ones, -lens.object_distance * ones], axis=-1)
            if self.stop is not None:
                spots = (spots - points[..., :2]) / (self.pupil_z + lens.object_distance)
            directions = np.concatenate([spots, ones], axis=-1) / np.sqrt(1 + inner(spots, spots))
            paths = 0
        for face in faces:
            way, normals = face.meet(points, directions)
            points, paths = points + way * directions, paths + index * way
            sideways = (directions - inner(directions, normals) * normals) * index / face.index
            directions, index = sideways + np.sqrt(1 - inner(sideways, sideways)) * normals, face.index
        return points, directions, paths
