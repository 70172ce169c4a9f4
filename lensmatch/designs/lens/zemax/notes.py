"""What a user must be told of a Zemax file that was read: what was left out, and what may not be meant."""

import re
from collections.abc import Iterator, Sequence

from lensmatch.designs.lens.section import Lens, groups
from lensmatch.designs.lens.zemax.glasses import ROUGH
from lensmatch.designs.lens.zemax.model import Model
from lensmatch.names import counted, listed

_LIQUID = re.compile(r"WATER|OIL|IMMERS|^TYPE_?[AB]$|GLYCER")
_LOWEST_GLASS = 1.42  # calcium fluoride has 1.43


def left_out(model: Model) -> Iterator[str]:
    file = model.file
    yield "The semi-diameters clip no ray. They only give the circles of the faces' figure terms."
    if apertures := [number for number, surface in enumerate(file.surfaces) if surface.has_aperture]:
        yield f"The aperture of surface {listed(apertures)} is left out."
    if any(any(field.vignetting) for field in file.fields):
        yield "The vignetting factors are left out, so every field point fills the stop."
    if file.is_apodized:
        yield "The apodization is left out, so the pupil is evenly lit."
    if others := len(file.wavelengths) - 1:
        yield f"Only the primary wavelength is traced, without the file's {counted(others, 'other wavelength')}."


def warnings_of(model: Model, lens: Lens, positions: Sequence[str]) -> Iterator[str]:
    file, media = model.file, model.media
    if not file.has_end:
        yield f"No line closes the file's surfaces. Check that surface {len(file.surfaces) - 1} is the image."
    if file.configurations > 1:
        yield (
            f"The file has {file.configurations} configurations. The design takes the one that its surfaces hold, "
            "which is the one that was shown when the file was saved."
        )
    if rough := dict.fromkeys(medium.name for medium in media if medium.precision == ROUGH):
        yield f"Without a catalogue's data for {listed(rough)}, the file's figures confirm the lens only roughly."
    for position, faces in zip(positions, groups(lens), strict=True):
        for face in faces[:-1]:
            name, pair = media[face + 1].name, lens.surfaces[face : face + 2]
            is_liquid = _LIQUID.search(name) or pair[0].index < _LOWEST_GLASS
            if is_liquid or not any(surface.radius or surface.asphere for surface in pair):
                yield (
                    f"{position} holds {name}, behind surface {face + 1}, which may be "
                    f"{'a liquid' if is_liquid else 'a cover glass, a window or a filter'}. If you do not match it, "
                    "give that surface fixed = true, and take out any position that then has no glass."
                )
    for end, medium in (("object", media[0]), ("image", media[-1])):
        if medium.name:
            yield f"The {end} lies in {medium.name}. That is taken for an immersion liquid, and is in no position."
