"""The Zernike terms of the wavefronts, for the nominal lens and for changed ones."""

from collections.abc import Callable, Sequence

import numpy as np

from lensmatch.optics.aiming import Bundle, aim, aimed_anew, ray_paths
from lensmatch.optics.faces import Changes, Face, place
from lensmatch.optics.paraxial import exit_pupil_vergence
from lensmatch.optics.polynomials import Term, gaussian_pupil
from lensmatch.optics.prescription import FieldPoint, Floats, Prescription
from lensmatch.optics.rays import dot, trace
from lensmatch.refusal import Refusal

RINGS = (5, 7, 10, 14, 20, 28, 40)  # ever finer samplings of the pupil
_AGREEMENT = 5e-4  # of a change's length, between two samplings
_NOMINAL_AGREEMENT = 1e-9  # mm
_RAYS_AT_ONCE = 30_000  # more take more memory, and are no faster


class Wavefronts:
    """The given terms at the given field points. Every result ends in the axes field point and term."""

    def __init__(self, lens: Prescription, points: Sequence[FieldPoint], terms: Sequence[Term]) -> None:
        self._lens, self._points, self._terms = lens, points, terms
        self._samplings: dict[int, tuple[Bundle, Floats]] = {}
        self._nominals: dict[int, Floats] = {}
        # What rounding can leave in a term, in mm.
        self.noise = 1e-14 * sum(abs(surface.thickness) + surface.semi_diameter for surface in lens.surfaces)

    def nominal(self) -> Floats:
        terms: Floats = settled(self._nominal_at, _NOMINAL_AGREEMENT, share=1e-7)[0]
        return terms

    @np.errstate(all="ignore")  # a measured radius of 0 is a lost ray like any other
    def changed(self, changes: Changes) -> Floats:
        """The terms of each changed system, by a full trace. A system that loses a ray has NaN."""
        moves = settled(lambda rings: self.traced(changes, rings) - self._nominal_at(rings), _NOMINAL_AGREEMENT)
        return np.where(np.isnan(moves).any(axis=(1, 2), keepdims=True), np.nan, self.nominal() + moves)

    def traced(self, changes: Changes, rings: int) -> Floats:
        """The terms of each changed system, at one sampling of the pupil."""
        bundle, fit = self._sampling(rings)
        systems = max(map(len, changes.values()), default=1)
        at_once = max(_RAYS_AT_ONCE // bundle.starts[0].size, 1)
        terms = np.empty((systems, len(self._points), len(self._terms)))
        for first in range(0, systems, at_once):
            batch = slice(first, first + at_once)
            own = {parameter: sizes[batch] for parameter, sizes in changes.items() if sizes[batch].any()}
            terms[batch] = path_differences(self._lens, place(self._lens, own), bundle) @ fit
        return terms

    def _nominal_at(self, rings: int) -> Floats:
        if rings not in self._nominals:
            self._nominals[rings] = self.traced({}, rings)
        return self._nominals[rings]

    def _sampling(self, rings: int) -> tuple[Bundle, Floats]:
        if rings not in self._samplings:
            pupil, fit = gaussian_pupil(rings, self._terms)
            bundle = aim(self._lens, self._points, np.column_stack([np.zeros(2), pupil]))
            ray_paths(self._lens, self._points, bundle)
            self._samplings[rings] = bundle, fit
        return self._samplings[rings]


def settled(evaluate: Callable[[int], Floats], floor: float, share: float = _AGREEMENT) -> Floats:
    """The result of `evaluate` at the first number of rings that agrees, for every system, with the one before."""
    coarse = evaluate(RINGS[0])
    for rings in RINGS[1:]:
        fine = evaluate(rings)
        gaps, lengths = (np.linalg.norm(terms, axis=(1, 2)) for terms in (fine - coarse, fine))
        if not (gaps > share * lengths + floor).any():
            return fine
        coarse = fine
    message = f"The wavefront is too rough to be fitted, even with {RINGS[-1]} rings of rays."
    raise Refusal(message, hint="Check the aspheres and the aperture. A ray may all but graze a surface.")


@np.errstate(all="ignore")
def path_differences(lens: Prescription, faces: Sequence[Face], bundle: Bundle) -> Floats:
    """By how much each ray is ahead of the chief ray, which comes first in the bundle, at the reference sphere.

    The sphere is centred on the chief ray's image point, and reaches along that ray to the paraxial exit pupil's plane.
    """
    rays = trace(aimed_anew(lens, faces, bundle), faces)
    centre = rays.points[..., :1]
    vergence = exit_pupil_vergence(lens, faces)
    curvature = rays.directions[2, ..., :1] * vergence / (1 + vergence * (centre[2] - faces[-1].vertex[2]))
    offsets = rays.points - centre
    along = dot(offsets, rays.directions)
    across = dot(offsets, offsets) - along**2
    # The way back to the sphere, less its radius, in a form that holds for a pupil at infinity too.
    way_back = along - curvature * across / (1 + np.sqrt(1 - curvature**2 * across))
    paths = rays.paths - rays.index * way_back
    ahead: Floats = paths[..., :1] - paths[..., 1:]
    return ahead
