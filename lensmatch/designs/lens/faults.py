"""What can be wrong with a `[lens]` whose values all have the right types."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence

from lensmatch import limits
from lensmatch.designs.lens.components import FACES, Component, chosen_components, possible_components
from lensmatch.designs.lens.outputs import possible_outputs
from lensmatch.designs.lens.patterns import fits
from lensmatch.designs.lens.prescription import ASPHERE_KEYS
from lensmatch.designs.lens.section import Lens, groups
from lensmatch.names import counted, did_you_mean, folded, listed
from lensmatch.zernike import at_place, place_of, term_name, term_of, without_place

Moves = Mapping[str, Mapping[str, str]]  # by compensator, and then by position: a component's standard name
Possible = Mapping[str, Mapping[str, Component]]


def lens_faults(lens: Lens, positions: Sequence[str], moves: Moves) -> Iterator[str]:
    """Each fault as a sentence that starts with its key. No ray is traced for this."""
    yield from _object_faults(lens)
    yield from _aperture_faults(lens)
    yield from _surface_faults(lens)
    yield from _pattern_faults("outputs", lens.outputs or [], possible_outputs(lens), "output")
    found = groups(lens)
    if not found:
        yield "lens.surfaces: no surface has glass behind it. Give each glass its index."
    elif len(found) != len(positions):
        spans = listed(f"{faces[0] + 1} to {faces[-1] + 1}" for faces in found)
        yield (
            f"positions: there must be one for each lens or cemented group, so {len(found)} and not {len(positions)}. "
            f"Their surfaces are {spans}."
        )
    else:
        possible = possible_components(lens, positions)
        yield from _component_faults(lens, positions, possible)
        yield from _name_faults(lens, possible)
        yield from _move_faults(moves, possible)


def _object_faults(lens: Lens) -> Iterator[str]:
    if lens.object_distance is None:
        for key in ("object_height", "object_na", "telecentric"):
            if getattr(lens, key):
                yield f"lens.{key}: this needs an object_distance. Without one, the object is at infinity."
        if lens.field_angle is None and not lens.object_height:
            yield "lens.field_angle: it is missing. Give the largest angle from the axis in degrees, or 0."
    elif lens.field_angle is not None:
        yield "lens.field_angle: this is for an object at infinity. At a distance, give the object_height."
    elif lens.object_height is None:
        yield "lens.object_height: it is missing. Give the largest distance from the axis in mm, or 0."


def _aperture_faults(lens: Lens) -> Iterator[str]:
    given = [key for key in ("entrance_pupil_diameter", "f_number", "object_na") if getattr(lens, key)]
    if len(given) != 1:
        key = given[-1] if given else "entrance_pupil_diameter"
        yield f"lens.{key}: give exactly one of entrance_pupil_diameter, f_number and object_na."
    elif lens.telecentric and not lens.object_na:
        yield f"lens.{given[0]}: a telecentric object has its pupil at infinity. Give the object_na."
    elif lens.object_na and lens.object_na >= lens.object_index:
        yield f"lens.object_na: it must be less than the object_index, which is {lens.object_index:g}."


def _surface_faults(lens: Lens) -> Iterator[str]:
    stops = sum(surface.stop for surface in lens.surfaces)
    if stops > 1 or not (stops or lens.telecentric):
        yield f"lens.surfaces: one surface must have stop = true, but there are {counted(stops, 'stop')}."
    for number, surface in enumerate(lens.surfaces, 1):
        for key in surface.asphere:
            if key not in ASPHERE_KEYS:
                yield f"lens.surfaces: surface {number} has the asphere term {key}. The terms are r2, r4, … r30."
        if surface.fixed and surface.index == 1:
            yield f"lens.surfaces: surface {number} is fixed, but has no glass behind it. Mark the glass's first face."


def _pattern_faults(key: str, patterns: Sequence[str], names: Collection[str], noun: str) -> Iterator[str]:
    for pattern in patterns:
        if not any(fits(name, [pattern]) for name in names):
            yield f"lens.{key}: {pattern!r} fits no {noun}. {did_you_mean(pattern, names)}"


def _component_faults(lens: Lens, positions: Sequence[str], possible: Possible) -> Iterator[str]:
    names = {name: each for own in possible.values() for name, each in own.items()}
    absolute = [name for name, each in names.items() if each.unit in ("mm", "")]
    unfit = list(_pattern_faults("components", lens.components, names, "component"))
    yield from unfit
    yield from _pattern_faults("departures", lens.departures, absolute, "radius, thickness or index")
    empty = [position for position, own in chosen_components(lens, positions).items() if not own]
    if empty and not unfit:
        yield f"lens.components: none fits {listed(empty)}. Add one, or give that glass fixed = true."


def _name_faults(lens: Lens, possible: Possible) -> Iterator[str]:
    components = {name: each for own in possible.values() for name, each in own.items()}
    for standard, name in lens.names.items():
        term = term_of(without_place(name).strip().upper())
        if standard not in components and standard not in FACES:
            yield f"lens.names: there is no component {standard}. {did_you_mean(standard, [*components, *FACES])}"
        elif not name.isprintable() or name != " ".join(name.split()) or not 0 < len(name) <= limits.NAME_LENGTH:
            yield f"lens.names: {name!r} is no name. It is empty or too long, or has stray spaces."
        elif standard in FACES and "@" in name:
            yield f"lens.names: the name of a face, {name!r}, must not hold an @."
        elif standard not in FACES and term and not _keeps_its_term(standard, name, components):
            yield (
                f"lens.names: {name} would be taken for a Zernike term, and turned as one. "
                f"Choose another name for {standard}. To rename a whole face, name front or rear."
            )
    for name, times in Counter(folded(each.name) for each in components.values()).items():
        if times > 1:
            same = [standard for standard, each in components.items() if folded(each.name) == name]
            yield f"lens.names: {listed(same)} would have the same name."
            break


def _keeps_its_term(standard: str, name: str, components: Mapping[str, Component]) -> bool:
    """Whether a figure term's own name is that of the same term, at the same place as its partner's."""
    if not (term := term_of(standard)):
        return False
    n, m = term
    place = place_of(name).strip()
    partner = components[at_place(term_name(n, -m), place_of(standard))]
    return (name, partner.name) == (at_place(term_name(n, m), place), at_place(term_name(n, -m), place))


def _move_faults(moves: Moves, possible: Possible) -> Iterator[str]:
    for compensator, moved in moves.items():
        key, units = f"compensators.{compensator}.moves", set()
        if not moved:
            yield f'{key}: it must name a position and what moves there, such as {{ {list(possible)[-1]} = "air" }}.'
        for position, name in moved.items():
            if position not in possible:
                yield f"{key}: there is no position {position}. {did_you_mean(position, possible)}"
            elif name not in possible[position]:
                yield f"{key}: {position} has no component {name}. {did_you_mean(name, possible[position])}"
            else:
                units.add(possible[position][name].unit or "no unit")
        if len(units) > 1:
            yield f"{key}: all that it moves must have one unit, but there are {listed(sorted(units))}."
