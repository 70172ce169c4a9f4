"""A `[lens]` as the ray tracer takes it."""

import math
from dataclasses import replace

from lensmatch.designs.lens.section import Lens, LensSurface, curvature_of
from lensmatch.optics.footprints import with_semi_diameters
from lensmatch.optics.paraxial import focal_length, with_pupil_diameter
from lensmatch.optics.prescription import Prescription, Surface

ASPHERE_KEYS = [f"r{power}" for power in range(2, 32, 2)]


def prescription_of(lens: Lens) -> Prescription:
    """The lens with all its semi-diameters. One that loses a ray, or whose stop cannot be reached, is refused."""
    image = Surface(curvature=curvature_of(lens.image_radius), index=lens.surfaces[-1].index)
    stops = [number for number, surface in enumerate(lens.surfaces) if surface.stop]
    bare = Prescription(
        surfaces=(*map(_surface, lens.surfaces), image),
        stop=None if lens.telecentric else stops[0],
        object_distance=math.inf if lens.object_distance is None else lens.object_distance,
        object_index=lens.object_index,
        field=field_of(lens),
    )
    if lens.object_na:
        return with_semi_diameters(replace(bare, aperture=math.tan(math.asin(lens.object_na / lens.object_index))))
    diameter = lens.entrance_pupil_diameter or abs(focal_length(bare)) / (lens.f_number or 1)
    return with_semi_diameters(with_pupil_diameter(bare, diameter))


def field_of(lens: Lens) -> float:
    """The full field: an angle in radians, or an object height."""
    return lens.object_height or math.radians(lens.field_angle or 0.0)


def _surface(surface: LensSurface) -> Surface:
    factors = [surface.asphere.get(key, 0.0) for key in ASPHERE_KEYS]
    while factors and not factors[-1]:
        factors.pop()
    return Surface(
        curvature=curvature_of(surface.radius),
        thickness=surface.thickness,
        index=surface.index,
        conic=surface.conic,
        asphere=tuple(factors),
        semi_diameter=surface.semi_diameter or 0.0,
    )
