"""Where the rim of the pupil passes through the nominal lens."""

from dataclasses import replace

import numpy as np

from lensmatch.optics.aiming import aim, ray_paths
from lensmatch.optics.paraxial import entrance_pupil, marginal_ray
from lensmatch.optics.prescription import Prescription, field_points
from lensmatch.refusal import Refusal

_SLOWEST_CONE = 1e-3  # f/500
_RIM = np.linspace(0, np.pi, 13)  # the other half is its mirror image


def require_image(lens: Prescription) -> None:
    """Refuse a lens that has no beam, or that brings it to no focus."""
    pupil_z = entrance_pupil(lens)
    if np.isinf(pupil_z) if lens.at_infinity else pupil_z == -lens.object_distance:
        message = f"The stop, at surface {(lens.stop or 0) + 1}, lies in an image of the object, so it limits no beam."
        raise Refusal(message, hint="Mark the surface that limits the beam as the stop.")
    if not np.isfinite(lens.aperture) or not abs(marginal_ray(lens).slopes[-1]) > _SLOWEST_CONE:
        message = "The lens is afocal: the light leaves it parallel, so it forms no image to judge."
        raise Refusal(message, hint="Check the radii, indexes and aperture, or add the lens that focuses the light.")


def with_semi_diameters(lens: Prescription) -> Prescription:
    """The lens with each unknown semi-diameter just wide enough for all rays. A lens that loses one is refused."""
    require_image(lens)
    points = [point for point in field_points(lens.field) if point.direction == 0]
    paths = ray_paths(lens, points, aim(lens, points, np.array([np.cos(_RIM), np.sin(_RIM)])))
    heights = np.hypot(paths[:, 0], paths[:, 1]).max(axis=(1, 2)).tolist()
    surfaces = [
        replace(surface, semi_diameter=surface.semi_diameter or height)
        for surface, height in zip(lens.surfaces, heights, strict=True)
    ]
    return replace(lens, surfaces=tuple(surfaces))
