"""A Zemax file's lens as the ray tracer takes it, with its aperture and its fields in the tracer's terms."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lensmatch.designs.lens.zemax.glasses import Medium
from lensmatch.optics.aiming import Bundle, aim, ray_paths, stop_radius, unaimed
from lensmatch.optics.footprints import require_image
from lensmatch.optics.paraxial import entrance_pupil, focal_length, marginal_ray, paraxial_ray, with_pupil_diameter
from lensmatch.optics.prescription import FieldPoint, Floats, Prescription, Surface
from lensmatch.readers.lens_files.lines import DAMAGED_HINT
from lensmatch.readers.lens_files.zmx import ZemaxField, ZemaxLens
from lensmatch.readers.lens_files.zmx_surfaces import BY_HAND
from lensmatch.refusal import Refusal

_MOST_STEPS = 30
_NEAR_THE_FOCUS = 0.1  # of the beam's largest width


@dataclass(frozen=True)
class Model:
    file: ZemaxLens
    media: Sequence[Medium]
    lens: Prescription  # at the primary wavelength
    points: list[FieldPoint]  # the file's own fields

    def paths(self, points: Sequence[FieldPoint], pupil: Floats, wavelength: int = 0) -> Floats:
        """Where rays meet the surfaces, with the file's own ray aiming, at the wavelength of this number."""
        lens = _at_wavelength(self.lens, self.media, wavelength)
        return ray_paths(lens, points, self._bundle(lens, points, pupil))

    def _bundle(self, lens: Prescription, points: Sequence[FieldPoint], pupil: Floats) -> Bundle:
        if self.file.aiming == "off" or lens.stop is None:
            return unaimed(self.lens, points, pupil)
        # A floating stop keeps its size with either kind of aiming.
        is_real = self.file.aiming == "real" and self.file.aperture_kind != "stop size"
        return aim(
            lens, points, pupil, stop_radius(self.lens) if is_real else marginal_ray(self.lens).heights[lens.stop]
        )


def model_of(file: ZemaxLens, media: Sequence[Medium]) -> Model:
    _refuse_other_objects_and_images(file)
    surfaces = [
        Surface(curvature=each.curvature, thickness=each.thickness, conic=each.conic, asphere=each.asphere)
        for each in file.surfaces[1:]
    ]
    surfaces[-1] = replace(surfaces[-1], thickness=0.0)
    stop = None if file.is_telecentric else file.stop - 1
    bare = Prescription(surfaces=tuple(surfaces), stop=stop, object_distance=file.surfaces[0].thickness)
    lens = _with_aperture(_at_wavelength(bare, media, 0), file)
    require_image(lens)
    heights = np.abs(marginal_ray(lens).heights)
    if not file.has_end and heights[-1] > _NEAR_THE_FOCUS * heights.max():
        message = f"{file.file} seems to be cut short: it ends after surface {len(surfaces)}, far from any focus."
        raise Refusal(message, hint=DAMAGED_HINT)
    model = Model(file, media, lens, [])
    points = [_point(model, f"{number} of the file", field) for number, field in enumerate(file.fields, 1)]
    return Model(file, media, replace(lens, field=max(point.size for point in points)), points)


def _at_wavelength(lens: Prescription, media: Sequence[Medium], wavelength: int) -> Prescription:
    first, *indexes = (medium.indexes[wavelength] for medium in (*media, media[-1]))
    surfaces = tuple(replace(each, index=index) for each, index in zip(lens.surfaces, indexes, strict=True))
    return replace(lens, surfaces=surfaces, object_index=first)


def _refuse_other_objects_and_images(file: ZemaxLens) -> None:
    first, last = file.surfaces[0], file.surfaces[-1]
    by_cone = file.aperture_kind in ("object NA", "cone angle")
    if math.isinf(first.thickness) and (by_cone or file.is_telecentric or file.field_kind == "object height"):
        problem = "the object is at infinity, but its field or its aperture is that of an object at a distance"
    elif file.is_telecentric and (not by_cone or file.field_kind == "angle"):
        problem = "the object is telecentric, which needs an object space NA and a field that is a height"
    elif math.isfinite(first.thickness) and (first.curvature or first.asphere):
        problem = "the object, surface 0, is curved, and only a flat one can be traced here"
    elif last.asphere or (last.conic and last.curvature):
        problem = f"the image, surface {len(file.surfaces) - 1}, is an asphere, which cannot be traced here"
    else:
        return
    raise Refusal(f"In {file.file}, {problem}.", hint=f"Change that in a copy of the file. {BY_HAND}")


@np.errstate(all="ignore")
def _with_aperture(lens: Prescription, file: ZemaxLens) -> Prescription:
    size, per_unit = file.aperture, marginal_ray(lens)
    match file.aperture_kind:
        case "pupil diameter":
            return with_pupil_diameter(lens, size)
        case "f-number":
            return with_pupil_diameter(lens, abs(focal_length(lens)) / size)
        case "working f-number":
            aperture = 1 / abs(2 * size * lens.surfaces[-1].index * per_unit.slopes[-1])
        case "stop size":
            aperture = size / abs(per_unit.heights[file.stop - 1])
        case "object NA" | "cone angle":
            angle = np.radians(size) if file.aperture_kind == "cone angle" else np.arcsin(size / lens.object_index)
            if not angle < np.pi / 2:
                raise Refusal(f"In {file.file}, the {file.aperture_kind} is {size:g}.", hint="Make it smaller.")
            aperture = np.tan(angle)
    return replace(lens, aperture=float(aperture))


def _point(model: Model, name: str, field: ZemaxField) -> FieldPoint:
    """A field of the file as an angle, or as an object height if the object is at a distance."""
    lens, kind, x, y = model.lens, model.file.field_kind, field.x, field.y
    if kind == "angle" and x and y:  # Zemax's two angles are those of the ray's shadows on two planes
        x, y = math.tan(math.radians(x)), math.tan(math.radians(y))
        size = math.atan(math.hypot(x, y))
    else:
        size = math.radians(math.hypot(x, y)) if kind == "angle" else math.hypot(x, y)
    direction = math.atan2(y, x)
    if size and kind == "angle" and not lens.at_infinity:
        size = -math.tan(size) * (lens.object_distance + entrance_pupil(lens))
    elif size and kind.endswith("image height"):
        size = _for_image_height(model, FieldPoint(name, size))
    return FieldPoint(name, abs(size), direction if size >= 0 else direction + math.pi)


def _for_image_height(model: Model, image: FieldPoint) -> float:
    """The field, with its sign, whose chief ray has this height in the image."""
    lens, pupil_z = model.lens, entrance_pupil(model.lens)
    # The paraxial chief ray of a unit of field: a tangent, or an object height.
    slope = 1.0 if lens.at_infinity else -1 / (lens.object_distance + pupil_z)
    chief = paraxial_ray(lens, -pupil_z if lens.at_infinity else 1 + slope * lens.object_distance, slope)
    marginal = marginal_ray(lens)
    scale = float(chief.heights[-1] - chief.slopes[-1] * marginal.heights[-1] / marginal.slopes[-1])
    size = math.atan(image.size / scale) if lens.at_infinity else image.size / scale
    if model.file.field_kind == "paraxial image height":
        return size

    # The secant method. Its first try is well inside the field, where distortion cannot lose the ray.
    before, height_before, size = 0.0, 0.0, size / 2
    for _ in range(_MOST_STEPS):
        height = float(model.paths([replace(image, size=size)], np.zeros((2, 1)))[-1, 0].item())
        if abs(height - image.size) < 1e-11 * image.size:
            return size
        if height == height_before:
            break
        step = (image.size - height) * (size - before) / (height - height_before)
        before, height_before, size = size, height, size + min(max(step, -abs(size) / 2), abs(size) / 2)
    message = f"In {model.file.file}, no ray reaches the image height of {image.size:g} mm."
    raise Refusal(message, hint="Check the glasses, or give the fields as angles or object heights.")
