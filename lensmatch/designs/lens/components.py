"""What can be measured on each position of a `[lens]`: names, units, nominals and signs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from lensmatch.designs.lens.patterns import TERMS, fits
from lensmatch.designs.lens.section import Lens, curvature_of, groups
from lensmatch.optics.faces import Parameter, X, Y
from lensmatch.zernike import at_place, place_of, term_name, term_of, without_place

AIR = "air"
FACES = ("front", "rear")
MICRO, NANO = 1e-3, 1e-6  # in mm
_MICRORADIAN = 1e-6


@dataclass(frozen=True)
class Component:
    name: str  # as in the table: the instrument's own, if the design gives one
    unit: str
    parameter: Parameter
    scale: float = 1.0  # how much of the parameter one unit of the component is
    nominal: float = 0.0


def possible_components(lens: Lens, positions: Sequence[str]) -> dict[str, dict[str, Component]]:
    """All that each position could have, by their standard names."""
    return {
        position: {each.name: _as_measured(lens, each) for each in _standard(lens, faces)}
        for position, faces in zip(positions, groups(lens), strict=True)
    }


def chosen_components(lens: Lens, positions: Sequence[str]) -> dict[str, list[Component]]:
    """Each position's rows of the table."""
    return {
        position: [component for standard, component in own.items() if fits(standard, lens.components)]
        for position, own in possible_components(lens, positions).items()
    }


def turning_pairs(lens: Lens, positions: Sequence[str]) -> list[tuple[str, str, int]]:
    """The x name, the y name and the order of each pair that turns with its lens, and of which a half is in the table.

    Pairs that are named as Zernike terms are left out, as those turn in any design.
    """
    pairs = []
    for own in possible_components(lens, positions).values():
        standard = {component.parameter: name for name, component in own.items()}
        for parameter, x in standard.items():
            n, order = parameter.term
            y = standard[parameter._replace(term=(n, -order))]
            if order > 0 and not term_of(own[x].name) and (fits(x, lens.components) or fits(y, lens.components)):
                pairs.append((own[x].name, own[y].name, order))
    return list(dict.fromkeys(pairs))


def air_space(lens: Lens, faces: range) -> float:
    """The distance from a position's last vertex to the next surface that is no mere mark in the air, in mm."""
    space = 0.0
    for surface in lens.surfaces[faces[-1] :]:
        if surface.index != lens.surfaces[faces[-1]].index:
            break
        space += surface.thickness
    return space


def _standard(lens: Lens, faces: range) -> Iterator[Component]:
    first, last = faces[0], faces[-1]
    for count, face in enumerate(faces, 1):
        if curvature_of(radius := lens.surfaces[face].radius):
            sign = -1 if lens.convex_positive and face != first else 1
            yield Component(f"R{count}", "mm", Parameter("radius", face, face), sign, sign * radius)
    for count, face in enumerate(faces[:-1], 1):
        yield Component(f"T{count}", "mm", Parameter("thickness", face, face), nominal=lens.surfaces[face].thickness)
        yield Component(f"n{count}", "", Parameter("index", face, face), nominal=lens.surfaces[face].index)
    for axis, half in (("x", X), ("y", Y)):
        # The lens is thicker on the side from which its last face's axis leans away.
        yield Component(f"wedge_{axis}", "urad", Parameter("tilt", last, last, half), -_MICRORADIAN)
    for axis, half in (("x", X), ("y", Y)):
        yield Component(f"decentre_{axis}", "um", Parameter("decentre", first, last, half), MICRO)
    for axis, half in (("x", X), ("y", Y)):
        yield Component(f"tilt_{axis}", "urad", Parameter("tilt", first, last, half), _MICRORADIAN)
    yield Component(AIR, "um", Parameter("thickness", last, last), MICRO)
    # A height points out of the glass, which on the front is against the light.
    for place, face, scale in zip(FACES, (first, last), (-NANO, NANO), strict=True):
        for term in TERMS:
            yield Component(at_place(term_name(*term), place), "nm", Parameter("figure", face, face, term), scale)


def _as_measured(lens: Lens, component: Component) -> Component:
    standard, place = component.name, place_of(component.name)
    name = lens.names.get(standard) or at_place(without_place(standard), lens.names.get(place, place))
    is_absolute = component.nominal and not fits(standard, lens.departures)
    return replace(component, name=name, nominal=component.nominal if is_absolute else 0.0)
