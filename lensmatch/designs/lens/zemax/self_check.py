"""A reading held against the figures that Zemax stored in the file: automatic semi-diameters and solved thicknesses."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from lensmatch.designs.lens.zemax.glasses import ROUGH
from lensmatch.designs.lens.zemax.model import Model
from lensmatch.names import counted, listed
from lensmatch.optics.paraxial import marginal_ray
from lensmatch.optics.prescription import FieldPoint, Floats
from lensmatch.readers.lens_files.zmx import ZemaxField
from lensmatch.refusal import Refusal

_COLOUR = 0.025  # by how much the other wavelengths may widen a beam
_RIGHT_ANGLE = math.radians(89.8)  # at which Zemax works out the semi-diameters for a field of 90°
_MOST_LISTED = 6


@dataclass(frozen=True)
class _Figure:
    surface: int
    name: str
    stored: float
    traced: float
    miss: float  # of a ray's height, as a share of the beam's size


def confirmed_figures(model: Model) -> int:
    """How many of the file's figures the reading gives too. If it misses one, it is refused."""
    precision = max(medium.precision for medium in model.media)
    # Where one dispersion is unknown, the others would only unbalance the lens, so one wavelength is traced.
    wavelengths = 1 if precision == ROUGH else len(model.file.wavelengths)
    too_small = precision if wavelengths == len(model.file.wavelengths) else _COLOUR
    beam = float(np.abs(marginal_ray(model.lens).heights).max())
    sizes, solves = list(_semi_diameters(model, wavelengths, beam)), list(_solves(model, beam))
    missed = [each for each in sizes if not -too_small <= each.miss <= precision]
    missed += [each for each in solves if not abs(each.miss) <= precision]
    if missed:
        raise _refusal(model, sorted(missed, key=lambda each: each.surface))
    return len(sizes) + len(solves)


def _semi_diameters(model: Model, wavelengths: int, beam: float) -> Iterator[_Figure]:
    """Zemax takes the largest height of the upper and the lower rim ray, over all fields and wavelengths."""
    file = model.file
    points = [
        replace(point, size=_RIGHT_ANGLE) if model.lens.at_infinity and point.size == math.pi / 2 else point
        for point in model.points
    ]
    pupil = np.stack([_rim_rays(field) for field in file.fields], axis=1)
    paths = np.array([model.paths(points, pupil, wavelength) for wavelength in range(wavelengths)])
    heights = np.hypot(paths[:, :, 0], paths[:, :, 1]).max(axis=(0, 2, 3)).tolist()
    for number, (surface, height) in enumerate(zip(file.surfaces[1:], heights, strict=True), 1):
        if number not in (file.stop, len(heights)):
            height = height * (1 + file.margin[0] / 100) + file.margin[1]
        if surface.is_automatic and (stored := surface.semi_diameter):
            yield _Figure(number, "semi-diameter", stored, height, (height - stored) / max(stored, beam))


def _rim_rays(field: ZemaxField) -> Floats:
    """The two rim rays in the field's own direction, as its vignetting factors move them."""
    shift_x, shift_y, loss_x, loss_y, turn = field.vignetting
    direction = math.atan2(field.y, field.x) if field.x else math.pi / 2
    ends = np.array([1.0, -1.0])
    x, y = shift_x + ends * math.cos(direction) * (1 - loss_x), shift_y + ends * math.sin(direction) * (1 - loss_y)
    turned = (x + 1j * y) * np.exp(1j * math.radians(turn))
    return np.array([turned.real, turned.imag])


def _solves(model: Model, beam: float) -> Iterator[_Figure]:
    """A thickness that is solved to a focus brings an axial ray to the axis on the next surface."""
    for number, surface in enumerate(model.file.surfaces[1:-1], 1):
        if surface.focus_zone is None:
            continue
        if surface.focus_zone:
            path = model.paths([FieldPoint("axis", 0.0)], np.array([[0.0], [surface.focus_zone]]))[..., 0, 0]
            _, rise, run = (path[number] - path[number - 1]).tolist()
            height, slope = float(path[number, 1]), rise / run if run else 0.0
        else:
            ray = marginal_ray(model.lens)
            height, slope = float(ray.heights[number]), float(ray.slopes[number - 1])
        traced = surface.thickness - height / slope if slope else math.inf
        yield _Figure(number, "solved thickness", surface.thickness, traced, height / beam)


def _refusal(model: Model, missed: list[_Figure]) -> Refusal:
    faults = [
        f"Surface {each.surface}: the file's {each.name} is {each.stored:.7g} mm, but we get {each.traced:.7g} mm."
        for each in missed[:_MOST_LISTED]
    ]
    glasses = {medium.name: f"{medium.name} ({medium.indexes[0]:.6f})" for medium in model.media if medium.name}
    return Refusal(
        f"The lens as read misses {counted(len(missed), 'figure')} that Zemax stored in {model.file.file}, "
        f"from surface {missed[0].surface} on. So a glass is wrong, or the file was not read as Zemax reads it.",
        faults=faults,
        hint=f"The glasses were taken as {listed(glasses.values(), 30)}. Give --glass the catalogues that the lens was "
        "designed with. If another program or an editor wrote the file, open it in Zemax and save it again.",
    )
