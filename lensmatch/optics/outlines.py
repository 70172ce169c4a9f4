"""The nominal lens in cross-section, for a drawing. Every line is an array of points (z, x)."""

import numpy as np

from lensmatch.optics.aiming import aim, ray_paths
from lensmatch.optics.faces import place
from lensmatch.optics.launching import launch
from lensmatch.optics.prescription import FieldPoint, Floats, Prescription

_POINTS = 21


def profile(lens: Prescription, number: int) -> Floats:
    """One surface, from its lower rim to its upper one."""
    surface = lens.surfaces[number]
    closing = (1 + surface.conic) * surface.curvature**2
    rim = min(surface.semi_diameter, closing**-0.5) if closing > 0 else surface.semi_diameter
    x = rim * np.sin(np.linspace(-np.pi / 2, np.pi / 2, _POINTS))
    sag = surface.curvature * x**2 / (1 + np.sqrt(np.maximum(1 - closing * x**2, 0)))
    sag += np.polynomial.polynomial.polyval(x**2, [0.0, *surface.asphere])
    return np.column_stack([place(lens)[number].vertex[2].item() + sag, x])


def glass_outline(lens: Prescription, number: int) -> Floats:
    """The glass behind a surface, all the way round. Its smaller face ends in a flat shoulder."""
    front, rear = profile(lens, number), profile(lens, number + 1)[::-1]
    rim = max(front[-1, 1], rear[0, 1])
    return np.vstack([[front[0, 0], -rim], front, [front[-1, 0], rim], [rear[0, 0], rim], rear, [rear[-1, 0], -rim]])


def ray_fan(lens: Prescription, point: FieldPoint, lead: float) -> Floats:
    """The lower rim ray, the chief ray and the upper rim ray, from `lead` before the first glass to the image."""
    bundle = aim(lens, [point], np.array([[-1.0, 0.0, 1.0], [0.0, 0.0, 0.0]]))
    indexes = np.array([lens.object_index, *(surface.index for surface in lens.surfaces)])
    # Rays go straight through a dummy surface, which may even lie out of their order.
    corners = ray_paths(lens, [point], bundle)[[*np.flatnonzero(np.diff(indexes)), -1], :, 0]
    directions = launch(lens, bundle.fields, bundle.starts).directions[:, 0, 0]
    if lens.object_distance > 0:
        way = np.minimum(lead, (corners[0, 2] + lens.object_distance) / directions[2].clip(1e-9))
    else:
        way = np.array(lead)
    return np.array([corners[0] - way * directions, *corners])[:, [2, 0]].transpose(2, 0, 1)
