"""Real rays through given points of the stop."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from lensmatch.optics.faces import Face, place
from lensmatch.optics.launching import field_vectors, launch, paraxial_starts
from lensmatch.optics.paraxial import marginal_ray
from lensmatch.optics.prescription import FieldPoint, Floats, Prescription
from lensmatch.optics.rays import Rays, refracted, trace
from lensmatch.refusal import Refusal

_CLOSE, _CLOSE_ON_THE_WAY = 1e-9, 1e-3  # in radii of the stop
_MOST_CORRECTIONS, _MOST_NEWTON_STEPS = 60, 8
_WIDEST_STRIDE, _NARROWEST_STRIDE = 1 / 4, 1 / 512
_HINT = "Check the prescription up to that surface. If it is right, make the aperture or the field smaller."


class LostRay(Refusal):
    """The nominal lens does not pass a ray of its pupil."""


@dataclass(frozen=True)
class Bundle:
    """Rays that were aimed in the nominal lens."""

    fields: Floats
    starts: Floats
    targets: Floats | None = None  # x and y on the stop, or None for rays that are not aimed
    corrections: Floats | None = None  # 2 × 2 in front: the move of a start for each mm on the stop


def stop_radius(lens: Prescription) -> float:
    """The height at which the axial ray through the rim of the paraxial entrance pupil meets the stop."""
    assert lens.stop is not None
    axis = [FieldPoint("axis", 0.0)]
    rim = unaimed(lens, axis, np.array([[1.0], [0.0]]))
    return float(ray_paths(lens, axis, rim, last=lens.stop)[-1, 0].item())


def unaimed(lens: Prescription, points: Sequence[FieldPoint], pupil: Floats) -> Bundle:
    """Rays through the paraxial entrance pupil. `pupil` is 2 × rays, or 2 × field points × rays."""
    fields = field_vectors(points)
    return Bundle(fields, paraxial_starts(lens, fields, _over_rays(pupil, points)))


def aim(lens: Prescription, points: Sequence[FieldPoint], pupil: Floats, radius: float | None = None) -> Bundle:
    """Rays through these points of the stop, whose rim is at 1. A telecentric object needs no aiming.

    The field and the pupil are opened in strides from the axis, so that each ray starts from a close neighbour.
    A paraxial guess alone can miss a wide-angle lens altogether.
    """
    if lens.stop is None:
        return unaimed(lens, points, pupil)
    radius = abs(stop_radius(lens)) if radius is None else radius
    faces, fields = place(lens)[: lens.stop + 1], field_vectors(points)
    targets = _over_rays(pupil, points) * radius
    paraxial_pupil = targets / marginal_ray(lens).heights[lens.stop]
    reached, stride = 0.0, _WIDEST_STRIDE
    offsets = trend = np.zeros_like(targets)  # from the paraxial starts
    while True:
        share = min(reached + stride, 1.0)
        paraxial = paraxial_starts(lens, share * fields, share * paraxial_pupil)
        guess = Bundle(share * fields, paraxial + offsets + (share - reached) * trend, share * targets)
        close = abs(radius) * (_CLOSE if share == 1 else _CLOSE_ON_THE_WAY)
        bundle, failed = _by_newton(lens, faces, guess, close)
        if failed.any() and stride > _NARROWEST_STRIDE:
            stride /= 2
        elif failed.any():
            ray_paths(lens, points, guess, last=lens.stop)
            point = points[int(np.argwhere(failed)[0, 1])].described(lens)
            raise LostRay(f"The rays of {point} cannot reach all of the stop, at surface {lens.stop + 1}.", hint=_HINT)
        elif share == 1:
            return bundle
        else:
            trend = (bundle.starts - paraxial - offsets) / (share - reached)
            offsets, reached = bundle.starts - paraxial, share


def aimed_anew(lens: Prescription, faces: Sequence[Face], bundle: Bundle) -> Rays:
    """The bundle's rays as they start in each changed system, so that they meet its stop at the same x and y."""
    starts = bundle.starts
    if lens.stop is None or bundle.targets is None or bundle.corrections is None:
        return launch(lens, bundle.fields, starts)
    close = _CLOSE * np.abs(bundle.targets).max()
    for _ in range(_MOST_CORRECTIONS):
        misses = trace(launch(lens, bundle.fields, starts), faces[: lens.stop + 1]).points[:2] - bundle.targets
        starts = starts - np.einsum("ij...,j...->i...", bundle.corrections, misses)
        astray = np.abs(misses) > close
        if not astray.any():
            break
    return launch(lens, bundle.fields, np.where(astray, np.nan, starts))


def ray_paths(lens: Prescription, points: Sequence[FieldPoint], bundle: Bundle, last: int | None = None) -> Floats:
    """Where the rays meet the nominal surfaces: surfaces × 3 × field points × rays. A lost ray is refused."""
    faces = place(lens)[: None if last is None else last + 1]
    _, *behind = accumulate(faces, refracted, initial=launch(lens, bundle.fields, bundle.starts))
    for number, rays in enumerate(behind, 1):
        lost = ~np.isfinite(rays.directions + rays.points).all(axis=(0, 1))
        if lost.any():
            point = points[int(np.argwhere(lost)[0, 0])].described(lens)
            message = f"A ray of {point} is lost at surface {number}: it misses that surface, or is totally reflected."
            raise LostRay(message, hint=_HINT)
    return np.array([rays.points[:, 0] for rays in behind])


def _over_rays(pupil: Floats, points: Sequence[FieldPoint]) -> Floats:
    rays = pupil.shape[-1]
    return np.broadcast_to(pupil.reshape(2, 1, -1, rays), (2, 1, len(points), rays))


@np.errstate(all="ignore")
def _by_newton(
    lens: Prescription, faces: Sequence[Face], guess: Bundle, close: float
) -> tuple[Bundle, NDArray[np.bool_]]:
    """The aimed bundle, and which of its rays failed."""
    assert guess.targets is not None
    starts = guess.starts
    nudge = 1e-6 * abs(lens.aperture) * (1 if lens.at_infinity else max(abs(lens.object_distance), 1))
    nudges = nudge * np.array([[0, 1, 0], [0, 0, 1]]).reshape(2, 3, 1, 1)  # traced as three systems
    for _ in range(_MOST_NEWTON_STEPS):
        hits = trace(launch(lens, guess.fields, starts + nudges), faces).points[:2]
        (a, b), (c, d) = (hits[:, 1:, None] - hits[:, :1, None]) / nudge
        corrections = np.array([[d, -b], [-c, a]]) / (a * d - b * c)
        misses = hits[:, :1] - guess.targets
        starts = starts - np.einsum("ij...,j...->i...", corrections, misses)
        # Past a fold of the pupil the determinant is negative, and two rays would share one point of the stop.
        failed = ~((np.abs(misses) <= close).all(axis=0) & (a * d > b * c))
        if not failed.any() or np.isnan(starts).any():
            break
    lost = np.isnan(starts).any(axis=0)
    return Bundle(guess.fields, starts, guess.targets, corrections), np.asarray(lost if lost.any() else failed)
