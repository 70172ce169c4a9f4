"""A design's `[lens]` table. The fields are named as in the file. Lengths are in mm, and angles in degrees."""

from dataclasses import dataclass, field
from typing import Annotated

from annotated_types import Ge, Gt, Le, Lt, MaxLen, MinLen

from lensmatch import limits

Length = Annotated[float, Gt(-1e30), Lt(1e30)]
Size = Annotated[float, Ge(1e-6), Le(1e12)]
Index = Annotated[float, Gt(0.9), Lt(10)]

_GAS = 1.01  # a medium with a lower index is no glass
_FLAT = 1e10  # design programs write a radius of this size or more for a flat face


@dataclass(frozen=True, kw_only=True)
class LensSurface:
    """A surface, and the space behind it."""

    radius: Length = 0.0  # positive if its centre lies towards the image; 0 means flat
    thickness: Length
    index: Index = 1.0
    semi_diameter: Size | None = None  # none means just wide enough for all rays
    conic: Length = 0.0
    asphere: dict[str, Length] = field(default_factory=dict)  # the factors of r2, r4 and so on
    stop: bool = False
    fixed: bool = False  # the glass or liquid behind it belongs to no position


@dataclass(frozen=True, kw_only=True)
class Lens:
    wavelength: Annotated[float, Ge(10), Le(1e6)]  # in nm: the one for which the indexes hold
    object_distance: Length | None = None  # to the first surface; none means infinity
    object_index: Index = 1.0
    telecentric: bool = False
    field_angle: Annotated[float, Ge(0), Lt(180)] | None = None
    object_height: Annotated[float, Ge(0), Le(1e12)] | None = None
    entrance_pupil_diameter: Size | None = None
    f_number: Size | None = None
    object_na: Size | None = None
    surfaces: Annotated[list[LensSurface], MinLen(2), MaxLen(limits.SURFACES)]
    image_radius: Length = 0.0
    components: Annotated[list[str], MinLen(1)]
    names: dict[str, str] = field(default_factory=dict)  # the instruments' own, by the standard ones
    departures: list[str] = field(default_factory=list)  # what is measured from its nominal
    convex_positive: bool = False
    outputs: Annotated[list[str], MinLen(1)] | None = None  # none means the default ones


@dataclass(frozen=True)
class HeldLens:
    """A lens with the names of its positions, from the object on."""

    section: Lens
    positions: list[str]


def curvature_of(radius: float) -> float:
    return 1 / radius if 0 < abs(radius) < _FLAT else 0.0


def groups(lens: Lens) -> list[range]:
    """For each position, the indexes of its faces among the surfaces. Glasses that touch make one position.

    The medium in which the image lies, such as an immersion liquid, belongs to no position.
    """
    found: list[range] = []
    for number, surface in enumerate(lens.surfaces[:-1]):
        if surface.index > _GAS and not surface.fixed:
            first = found.pop().start if found and found[-1][-1] == number else number
            found.append(range(first, number + 2))
    return found


def default_positions(lens: Lens) -> list[str]:
    return [f"L{number}" for number in range(1, len(groups(lens)) + 1)]
