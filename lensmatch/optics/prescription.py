"""A round, refractive lens as it was designed, and the points of its field."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


@dataclass(frozen=True, kw_only=True)
class Surface:
    """A surface, and the space behind it."""

    curvature: float = 0.0  # positive if the centre of curvature lies behind the vertex
    thickness: float = 0.0
    index: float = 1.0
    conic: float = 0.0
    asphere: tuple[float, ...] = ()  # the factors of r², r⁴ and so on, which add to the sag
    semi_diameter: float = 0.0  # the circle of its figure terms, or 0 if it is not known. It clips no ray


@dataclass(frozen=True, kw_only=True)
class Prescription:
    """For an object at infinity, `aperture` is the entrance pupil's radius, and `field` is an angle.

    For an object at a distance, `aperture` is the tangent of the axial rim ray, and `field` is the object's height.
    """

    surfaces: tuple[Surface, ...]  # the last one is the image
    stop: int | None  # an index of `surfaces`, or None for a telecentric object
    object_distance: float = math.inf
    object_index: float = 1.0
    aperture: float = 1.0
    field: float = 0.0

    @property
    def at_infinity(self) -> bool:
        return math.isinf(self.object_distance)


@dataclass(frozen=True)
class FieldPoint:
    name: str
    size: float  # an angle or an object height, like a prescription's field
    direction: float = 0.0  # from x towards y: where the rays lean to, or where the object point lies

    def described(self, lens: Prescription) -> str:
        """The point's name and its distance from the axis, for a message."""
        distance = f"{math.degrees(self.size):.4g}°" if lens.at_infinity else f"{self.size:.4g} mm"
        return f"the field point {self.name}" + (f" ({distance} from the axis)" if self.size else "")


def field_points(field: float) -> list[FieldPoint]:
    """The axis, and eight points each at 0.7 of the field and at its edge."""
    rings = {"zone": 0.7 * field, "edge": field} if field else {}
    return [FieldPoint("axis", 0.0)] + [
        FieldPoint(f"{ring}{degrees}", size, math.radians(degrees))
        for ring, size in rings.items()
        for degrees in range(0, 360, 45)
    ]
