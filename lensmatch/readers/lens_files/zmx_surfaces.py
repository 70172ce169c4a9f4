"""One surface of a Zemax lens file."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from lensmatch.readers.lens_files.dispersion import ModelGlass
from lensmatch.readers.lens_files.lines import Line

BY_HAND = "For a lens that cannot be traced here, make a sensitivity_file in your design program."

_FAR = 1e10  # Zemax takes such a distance or radius to be infinite
_ASPHERE_TERMS = range(1, 9)
_ROUND_APERTURES = ("CLAP", "FLAP")
_OTHER_APERTURES = ("SQAP", "ELAP", "USAP", "UDAD")
_OBSCURATIONS = ("OBSC", "SQOB", "ELOB", "USOB", "SPID")
SURFACE_KEYWORDS = (
    *("TYPE", "STOP", "CURV", "DISZ", "CONI", "PARM", "GLAS", "DIAM", "MAZH", "SCBD"),
    *(*_ROUND_APERTURES, *_OTHER_APERTURES, *_OBSCURATIONS),
)
_TYPES = {
    "COORDBRK": "a coordinate break (COORDBRK)",
    "NONSEQCO": "a non-sequential component (NONSEQCO)",
}
_MODEL, _OFFSET = 1, 4  # among the kinds of a GLAS line


@dataclass(frozen=True, kw_only=True)
class ZemaxSurface:
    """A surface and the space behind it, in mm."""

    curvature: float
    thickness: float
    conic: float
    asphere: tuple[float, ...]  # the factors of r², r⁴ and so on
    glass: str | ModelGlass | None  # a catalogue's name for it, or None for air
    semi_diameter: float
    is_automatic: bool  # whether Zemax worked out the semi-diameter
    focus_zone: float | None  # if the thickness is solved to a focus: the ray's place in the pupil, 0 being paraxial
    is_stop: bool
    has_aperture: bool


def surface_of(number: int, start: Line, lines: Sequence[Line], mm: float) -> ZemaxSurface:
    """The surface that these lines describe. `mm` is the size of the file's unit."""
    _refuse_other_surfaces(number, lines)
    own: dict[str, Line] = {}
    for line in lines:
        key = f"PARM {line.value():g}" if line.keyword == "PARM" else line.keyword
        if own.setdefault(key, line) is not line and key != "SCBD":
            raise line.refusal(f"surface {number} has {key} twice")
    for keyword in ("CURV", "DISZ"):
        if keyword not in own:
            raise start.refusal(f"surface {number} has no {keyword} line")
    curvature = own["CURV"].value() / mm
    is_far = own["DISZ"].word(0).upper() == "INFINITY" or abs(own["DISZ"].value()) >= _FAR
    size, solve = own.get("DIAM"), own.get("MAZH")
    return ZemaxSurface(
        curvature=curvature if abs(curvature) * _FAR > 1 else 0.0,
        thickness=math.inf if is_far else own["DISZ"].value() * mm,
        conic=own["CONI"].value() if "CONI" in own else 0.0,
        asphere=_asphere(own, mm),
        glass=_glass(number, own["GLAS"]) if "GLAS" in own else None,
        semi_diameter=abs(size.value()) * mm if size else 0.0,
        is_automatic=size is not None and size.value(1, default=1) == 0,
        focus_zone=solve.value(1, default=0) if solve and solve.value(0) == 0 else None,
        is_stop="STOP" in own,
        has_aperture=any(keyword in own for keyword in (*_ROUND_APERTURES, *_OTHER_APERTURES)),
    )


def _refuse_other_surfaces(number: int, lines: Sequence[Line]) -> None:
    is_stop = any(line.keyword == "STOP" for line in lines)
    for line in lines:
        if line.keyword == "TYPE" and (kind := line.word(0).upper()[:40]) not in ("STANDARD", "EVENASPH"):
            problem = f"surface {number} is {_TYPES.get(kind, f'of the type {kind}')}, which cannot be traced here"
            raise line.refusal(problem, f"Save a copy with only Standard and Even Asphere surfaces. {BY_HAND}")
        if line.keyword == "GLAS" and line.word(0).upper() == "MIRROR":
            raise line.refusal(f"surface {number} is a mirror, and only lenses can be traced here", BY_HAND)
        if line.keyword == "SCBD" and any(line.values()[3:]):
            problem = f"surface {number} is tilted or decentred, and only round lenses can be traced here"
            raise line.refusal(problem, f"Save a copy without the tilt and the decentre. {BY_HAND}")
        if line.keyword in _OBSCURATIONS or (line.keyword in _ROUND_APERTURES and line.value() != 0):
            problem = f"surface {number} has an obscuration ({line.keyword}), so the pupil is no full circle"
            raise line.refusal(problem, f"If it does not matter, save a copy without it. {BY_HAND}")
        if line.keyword in _OTHER_APERTURES and is_stop:
            problem = f"surface {number} is the stop, and its aperture ({line.keyword}) is not round"
            raise line.refusal(problem, f"Save a copy with a round stop. {BY_HAND}")


def _asphere(own: dict[str, Line], mm: float) -> tuple[float, ...]:
    if "TYPE" not in own or own["TYPE"].word(0).upper() != "EVENASPH":
        return ()
    factors = [0.0] * len(_ASPHERE_TERMS)
    for line in own.values():
        if line.keyword == "PARM" and line.value(1):
            k = line.choice(0, _ASPHERE_TERMS)
            factors[k - 1] = line.value(1) / mm ** (2 * k - 1)
    while factors and not factors[-1]:
        factors.pop()
    return tuple(factors)


def _glass(number: int, line: Line) -> str | ModelGlass:
    """The line's own nd counts only for a model glass. For any other it is often a placeholder."""
    name, kind = line.word(0).upper(), line.value(1, default=0)
    if kind == _OFFSET:
        problem = f"the glass of surface {number} has an offset solve, whose formula is not public"
        raise line.refusal(problem, "Save a copy without the offset, and give the glass's index with --index.")
    if name != "___BLANK" and kind != _MODEL:
        return name
    glass = ModelGlass(line.value(3), line.value(4), line.value(5, default=0))
    if not 0.9 < glass.nd < 10 or 0 < abs(glass.vd) < 1:
        raise line.refusal(f"surface {number} has a model glass with nd = {glass.nd:g} and Vd = {glass.vd:g}")
    return glass
