"""A design from a Zemax file."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath

import numpy as np

from lensmatch import limits
from lensmatch.designs.lens.components import MICRO, air_space
from lensmatch.designs.lens.prescription import ASPHERE_KEYS, prescription_of
from lensmatch.designs.lens.section import Lens, LensSurface, default_positions, groups
from lensmatch.designs.lens.zemax.design_text import design_text
from lensmatch.designs.lens.zemax.glasses import media_of
from lensmatch.designs.lens.zemax.model import Model, model_of
from lensmatch.designs.lens.zemax.notes import left_out, warnings_of
from lensmatch.designs.lens.zemax.self_check import confirmed_figures
from lensmatch.optics.aiming import LostRay
from lensmatch.optics.paraxial import entrance_pupil, focal_length, marginal_ray
from lensmatch.readers.lens_files.zmx import read_zmx
from lensmatch.readers.reading import Source
from lensmatch.refusal import Refusal

USUAL_COMPONENTS = ["R?", "T?", "n?", "wedge_*", "decentre_*", "tilt_*", "Z2_2@*", "Z2_-2@*", "Z3_*", "Z4_0@*"]
_RADIUS_ERROR = 2e-3  # the focus can make up for every radius being off by this share, in the worst direction


@dataclass(frozen=True, kw_only=True)
class FromLens:
    text: str  # the design, as TOML
    name: str
    lens: Lens
    glasses: dict[str, list[str]]  # by position, from the object
    focal_length: float  # in air, in mm
    confirmed: int  # how many of the file's own figures the reading gives too
    left_out: list[str]  # this and the next are whole sentences
    warnings: list[str]

    @property
    def positions(self) -> list[str]:
        return list(self.glasses)


@np.errstate(all="ignore")  # a garbled number may overflow, and the lens is then refused for its lost rays
def design_from_lens(source: Source, glass_paths: Sequence[Path], indexes: Mapping[str, float]) -> FromLens:
    """Read the lens, and check it against the file. `indexes` are by glass, at the file's primary wavelength."""
    file = read_zmx(source)
    try:
        model = model_of(file, media_of(file, glass_paths, indexes))
        confirmed = confirmed_figures(model)
    except LostRay as lost:
        raise Refusal(f"{source.name} cannot be traced. {lost.message}", hint=lost.hint) from None
    lens = _section(model)
    positions = default_positions(lens)
    if not positions:
        raise Refusal(f"{source.name} has no glass between two surfaces.", hint="Give the file of a whole lens.")
    if math.isinf(focal_length(model.lens)):
        raise Refusal(f"The lens of {source.name} is afocal: it has no focal length.", hint="Type its [lens] yourself.")
    warnings = list(warnings_of(model, lens, positions))
    if len(positions) == 1:
        warnings.append("The lens is one position, so there is nothing to match it with.")
    try:
        prescription_of(lens)
    except LostRay as lost:
        advice = "Make the design's aperture or field smaller, or design add will refuse it."
        warnings.append(f"With the whole stop open to every field point, the lens fails. {lost.message} {advice}")
    name = PureWindowsPath(source.name).stem[: limits.NAME_LENGTH].strip() or "lens"
    glasses = [medium.name for medium in model.media[1:]]
    return FromLens(
        text=design_text(name, lens, positions, glasses, _focus_travel(model, lens)),
        name=name,
        lens=lens,
        glasses={name: glasses[faces[0] : faces[-1]] for name, faces in zip(positions, groups(lens), strict=True)},
        focal_length=focal_length(model.lens),
        confirmed=confirmed,
        left_out=list(left_out(model)),
        warnings=warnings,
    )


def _section(model: Model) -> Lens:
    file, lens = model.file, model.lens
    surfaces = []
    for number, surface in enumerate(file.surfaces[1:-1], 1):
        is_face = model.media[number].name or model.media[number - 1].name
        own = LensSurface(
            radius=_radius(surface.curvature),
            thickness=surface.thickness,
            index=round(model.media[number].indexes[0], 9),
            semi_diameter=float(f"{surface.semi_diameter:.6g}") if is_face and surface.semi_diameter else None,
            conic=surface.conic,
            asphere={key: factor for key, factor in zip(ASPHERE_KEYS, surface.asphere, strict=False) if factor},
            stop=surface.is_stop,
        )
        surfaces.append(own)
    section = Lens(
        wavelength=file.wavelengths[0] * 1000,
        object_index=round(lens.object_index, 9),
        telecentric=file.is_telecentric,
        surfaces=surfaces,
        image_radius=_radius(file.surfaces[-1].curvature),
        components=USUAL_COMPONENTS,
    )
    if lens.at_infinity:
        section = replace(section, field_angle=math.degrees(lens.field))
    else:
        section = replace(section, object_distance=lens.object_distance, object_height=lens.field)
    if file.aperture_kind == "f-number":
        return replace(section, f_number=file.aperture)
    if lens.at_infinity or file.aperture_kind == "pupil diameter":
        way = 1 if lens.at_infinity else lens.object_distance + entrance_pupil(lens)
        return replace(section, entrance_pupil_diameter=2 * lens.aperture * way)
    return replace(section, object_na=lens.object_index * math.sin(math.atan(lens.aperture)))


def _radius(curvature: float) -> float:
    return 1 / curvature if curvature else 0.0


def _focus_travel(model: Model, lens: Lens) -> float:
    """A round figure in µm that covers ordinary errors of the radii, and at most half the space that it changes."""
    surfaces, ray = model.lens.surfaces, marginal_ray(model.lens)
    index_steps = np.diff([model.lens.object_index, *(surface.index for surface in surfaces)])
    powers = index_steps * [surface.curvature for surface in surfaces]
    travel = _RADIUS_ERROR * np.abs(powers * ray.heights**2).sum() / (surfaces[-1].index * ray.slopes[-1] ** 2)
    if (space := air_space(lens, groups(lens)[-1])) > 0:
        travel = min(travel, space / 2)
    return float(f"{max(travel / MICRO, 1):.1g}")
