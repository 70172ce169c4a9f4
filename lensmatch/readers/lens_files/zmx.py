"""A Zemax lens file, `.zmx`, of a round, refractive lens. Any other is refused by name."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, get_args

from lensmatch import limits
from lensmatch.readers.lens_files.dispersion import Environment
from lensmatch.readers.lens_files.lines import DAMAGED_HINT, Line, lines_of
from lensmatch.readers.lens_files.zmx_surfaces import BY_HAND, SURFACE_KEYWORDS, ZemaxSurface, surface_of
from lensmatch.readers.reading import Source
from lensmatch.refusal import Refusal

ApertureKind = Literal["pupil diameter", "f-number", "working f-number", "object NA", "cone angle", "stop size"]
FieldKind = Literal["angle", "object height", "paraxial image height", "real image height"]
Aiming = Literal["off", "paraxial", "real"]

_SAVE_HINT = (
    "In OpticStudio, choose Save As and the type .zmx. From another program, type the design's [lens] yourself."
)
_MM = {"MM": 1.0, "CM": 10.0, "IN": 25.4, "METER": 1000.0}
_APERTURES: dict[str, tuple[ApertureKind, ...]] = {  # by keyword, and then by the line's second number
    "ENPD": ("pupil diameter",),
    "FNUM": ("f-number", "working f-number"),
    "OBNA": ("object NA", "cone angle"),
    "FLOA": ("stop size",),
}
_VIGNETTING = ("VDXN", "VDYN", "VCXN", "VCYN", "VANN")
_OLDER = {
    "XFLD": "XFLN",
    "YFLD": "YFLN",
    "WAVN": "WAVL",
    "ZVDX": "VDXN",
    "ZVDY": "VDYN",
    "ZVCX": "VCXN",
    "ZVCY": "VCYN",
}
_HEADER = ("MODE", "UNIT", "ENVD", "GFAC", "GCAT", "RAIM", "SDMA", "FTYP", "XFLN", "YFLN", "WAVM", "WAVL", "PWAV")
_ENDS = ("BLNK", "TOL", "MNUM")
_KEYWORDS = (*_HEADER, *_APERTURES, *_VIGNETTING, *_OLDER, "SURF", *SURFACE_KEYWORDS, *_ENDS)
_FIELDS, _WAVELENGTHS = range(1, 101), range(1, 25)


@dataclass(frozen=True)
class ZemaxField:
    x: float  # in degrees or mm
    y: float
    vignetting: tuple[float, ...]  # the pupil's shift in x and y, its loss in x and y, and its turn in degrees


@dataclass(frozen=True, kw_only=True)
class ZemaxLens:
    """Lengths are in mm, and wavelengths in µm."""

    file: str
    surfaces: list[ZemaxSurface]  # by their numbers: the object comes first, and the image last
    stop: int
    aperture_kind: ApertureKind
    aperture: float  # for a floating stop, its semi-diameter
    is_telecentric: bool
    field_kind: FieldKind
    fields: list[ZemaxField]
    wavelengths: list[float]  # the primary one comes first
    aiming: Aiming
    catalogues: list[str]
    environment: Environment | None  # if the indexes are to be adjusted to one
    margin: tuple[float, float]  # on automatic semi-diameters: in percent, and in mm
    is_apodized: bool
    configurations: int
    has_end: bool  # whether a line closes the surfaces. Some makers' files have none, and nor has one that was cut


class _Header(dict[str, Line]):
    """The lines in front of the surfaces, by keyword."""

    def __init__(self, file: str) -> None:
        self.file = file

    def __missing__(self, keyword: str) -> Line:
        raise Refusal(f"{self.file} has no {keyword} line.", hint=DAMAGED_HINT)

    def optional(self, keyword: str) -> Line:
        return self.get(keyword, Line(self.file, 0, keyword, []))


def read_zmx(source: Source) -> ZemaxLens:
    if source.name.lower().endswith((".zos", ".zar")):
        raise Refusal(
            f"{source.name} is a binary {source.name[-4:].lower()} file, which cannot be read.", hint=_SAVE_HINT
        )
    lines = lines_of(source, _KEYWORDS, _SAVE_HINT)
    header, blocks, end = _parts(source.name, lines)
    if not end and not _ends_in_an_image(source, blocks):
        raise blocks[-1][-1].refusal(f"the file is cut short, within surface {len(blocks) - 1}")
    if (unit := header["UNIT"].word(0).upper()) not in _MM:
        raise header["UNIT"].refusal(f"the unit {unit[:40]!r} is none of {', '.join(_MM)}")
    mm = _MM[unit]
    surfaces = [surface_of(number, start, own, mm) for number, (start, *own) in enumerate(blocks)]
    stop = _stop(surfaces, [block[0] for block in blocks])
    types, margin, air = header["FTYP"], header.optional("SDMA"), header.optional("ENVD")
    if types.value(6, default=0):
        problem = "the lens is afocal, so it forms no image to judge"
        raise types.refusal(problem, f"Add the lens that focuses the light, and untick Afocal Image Space. {BY_HAND}")
    kind, aperture = _aperture(header, mm, surfaces[stop])
    field_kind = get_args(FieldKind)[types.choice(0, range(4))]
    configurations = next((line for line in (end, *lines) if line and line.keyword == "MNUM"), None)
    return ZemaxLens(
        file=source.name,
        surfaces=surfaces,
        stop=stop,
        aperture_kind=kind,
        aperture=aperture,
        is_telecentric=bool(types.choice(1, range(2), default=0)),
        field_kind=field_kind,
        fields=_fields(header, 1 if field_kind == "angle" else mm),
        wavelengths=_wavelengths(header),
        aiming=get_args(Aiming)[header.optional("RAIM").choice(1, range(3), default=0)],
        catalogues=[name.upper().removesuffix(".AGF") for name in header.optional("GCAT").words],
        environment=Environment(air.value(0), air.value(1)) if air.value(2, default=0) else None,
        margin=(margin.value(0, default=0), margin.value(2, default=0) * mm),
        is_apodized=header.optional("GFAC").value(0, default=0) != 0,
        configurations=configurations.choice(0, range(1, 100_000)) if configurations else 1,
        has_end=end is not None,
    )


def _parts(file: str, lines: Iterator[Line]) -> tuple[_Header, list[list[Line]], Line | None]:
    """The header, each surface's lines, and the line that ends the surfaces, if there is one."""
    header = _Header(file)
    blocks: list[list[Line]] = []
    for line in lines:
        if line.keyword == "MODE" and line.word(0).upper() != "SEQ":
            raise line.refusal("the file is non-sequential", "Save the lens in sequential mode.")
        if line.keyword == "SURF":
            if line.value() != len(blocks):
                raise line.refusal(f"surface {line.value():g} stands where surface {len(blocks)} must be")
            if len(blocks) > limits.SURFACES + 1:
                raise line.refusal(f"there are more than {limits.SURFACES} surfaces, which is the limit", BY_HAND)
            blocks.append([line])
        elif blocks and line.keyword in _ENDS:
            return header, blocks, line
        elif blocks:
            blocks[-1].append(line)
        else:
            key = f"WAVM {line.value():g}" if line.keyword == "WAVM" else _OLDER.get(line.keyword, line.keyword)
            header[key] = line
    if not blocks:
        raise Refusal(f"{file} has no surfaces, so it is no Zemax lens file or is cut short.", hint=_SAVE_HINT)
    return header, blocks, None


def _ends_in_an_image(source: Source, blocks: list[list[Line]]) -> bool:
    """Whether the last surface has no thickness, no glass and no stop, and is not cut within a line.

    Only programs that write no semi-diameters were seen to leave their last line open.
    """
    own = {line.keyword: line for line in blocks[-1]}
    is_open = not source.content.rstrip(b"\0 ").endswith((b"\n", b"\r"))
    if is_open and any(line.keyword == "DIAM" for block in blocks for line in block):
        return False
    if "DISZ" not in own or own.keys() & {"GLAS", "STOP"}:
        return False
    return own["DISZ"].word(0).upper() != "INFINITY" and own["DISZ"].value() == 0


def _stop(surfaces: list[ZemaxSurface], starts: list[Line]) -> int:
    """The number of the stop, once the surfaces are found to make up a lens."""
    for number, surface in enumerate(surfaces[1:-1], 1):
        if math.isinf(surface.thickness):
            raise starts[number].refusal(f"the thickness of surface {number} is infinite", "Give it a real distance.")
    stops = [number for number, surface in enumerate(surfaces) if surface.is_stop]
    if len(stops) != 1 or not 0 < stops[0] < len(surfaces) - 1:
        raise starts[stops[-1] if stops else 0].refusal("one surface between the object and the image must be the STOP")
    return stops[0]


def _aperture(header: _Header, mm: float, stop: ZemaxSurface) -> tuple[ApertureKind, float]:
    given = [header[keyword] for keyword in _APERTURES if keyword in header]
    if len(given) != 1:
        raise Refusal(f"{header.file} must give its aperture by one of {', '.join(_APERTURES)}.", hint=DAMAGED_HINT)
    line, kinds = given[0], _APERTURES[given[0].keyword]
    kind = kinds[line.choice(1, range(len(kinds)), default=0) if len(kinds) > 1 else 0]
    size = stop.semi_diameter if kind == "stop size" else line.value() * (mm if kind == "pupil diameter" else 1)
    if size <= 0:
        raise line.refusal(f"the aperture, which is given as the {kind}, is {size:g}", "Give the lens an aperture.")
    return kind, size


def _fields(header: _Header, scale: float) -> list[ZemaxField]:
    count = header["FTYP"].choice(2, _FIELDS, default=len(header["YFLN"].words))
    return [
        ZemaxField(
            header.optional("XFLN").value(field, default=0) * scale,
            header["YFLN"].value(field) * scale,
            tuple(header.optional(keyword).value(field, default=0) for keyword in _VIGNETTING),
        )
        for field in range(count)
    ]


def _wavelengths(header: _Header) -> list[float]:
    count = header["FTYP"].choice(3, _WAVELENGTHS, default=len(header.optional("WAVL").words) or 1)
    older = "WAVL" in header and "WAVM 1" not in header
    wavelengths = []
    for number in range(count):
        line, place = (header["WAVL"], number) if older else (header[f"WAVM {number + 1}"], 1)
        if not 0.01 <= line.value(place) <= 1000:
            raise line.refusal(f"{line.value(place):g} µm is no wavelength of light")
        wavelengths.append(line.value(place))
    primary = header["PWAV"].choice(0, range(1, count + 1)) - 1 if count > 1 else 0
    return [wavelengths.pop(primary), *wavelengths]
