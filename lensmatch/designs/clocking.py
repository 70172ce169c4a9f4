"""Which components turn with a lens."""

import re
from collections import Counter
from collections.abc import Collection, Iterator

from lensmatch import units
from lensmatch.columns import Units
from lensmatch.designs.criteria import Criteria
from lensmatch.designs.design_file import Design, Turning
from lensmatch.names import listed
from lensmatch.refusal import Refusal
from lensmatch.zernike import at_place, lookalike_terms, place_of, term_name, term_of, without_place

_X_COMPONENT = re.compile(r"(.*)([xX])")


def turning_columns(design: Design, criteria: Criteria) -> list[list[tuple[int, int, int]]]:
    """For each position, the pairs of columns that turn."""
    counting = {position: criteria.components_of(position) for position in criteria.positions}
    clocked = [position for position, steps in design.clocking.items() if steps > 1]
    if clocked and not criteria.has_matrices:
        clocked = list(counting)  # they all have the same components, and the search gains from knowing that
    pairs = {position: _pairs(design, own) if position in clocked else [] for position, own in counting.items()}
    if clocked and not any(pairs.values()):
        hints = ["Zernike terms with m other than 0 turn, and so do the x/y pairs under a design's [turning]."]
        raise Refusal(
            "Clocking was asked for, but none of the components that count turns with the lens.",
            hint=" ".join(hints + unturned_warnings(design, criteria)),
        )
    hint = "Count both halves of each pair, or neither, with --components or in the design."
    if design.sensitivity_file:
        hint = "Give each half of a pair its row. A half with no effect may have empty cells."
    elif design.lens:
        hint = "List both halves of each pair in lens.components, or neither."
    if design.unmeasured:
        hint += " Both halves must be measured, or both unmeasured."
    _refuse_broken_pairs(pairs, counting, hint)
    return [_columns(own, counting[position]) for position, own in pairs.items()]


def unmeasured_turning(design: Design, position: str, unmeasured: Units) -> list[tuple[int, int, int]]:
    """The pairs that turn among a position's unmeasured rows."""
    pairs = _pairs(design, unmeasured) if design.clocking.get(position, 1) > 1 else []
    _refuse_broken_pairs({position: pairs}, {position: unmeasured}, "Call both halves of a pair unmeasured.")
    return _columns(pairs, unmeasured)


def _refuse_broken_pairs(pairs: dict[str, list[Turning]], counting: dict[str, Units], hint: str) -> None:
    positions_by_fault: dict[str, list[str]] = {}
    for position, own in pairs.items():
        for fault in _faults(own, counting[position]):
            positions_by_fault.setdefault(fault, []).append(position)
    if positions_by_fault:
        faults = [f"In {listed(positions, 3)}, {fault}." for fault, positions in positions_by_fault.items()]
        raise Refusal("Clocking needs whole cosine and sine pairs.", faults=faults, hint=hint)


def unturned_warnings(design: Design, criteria: Criteria) -> list[str]:
    """Warnings of components that look as if they turned with their lens, but stay as they are."""
    named = {name for pair in design.turning.values() for name in (pair.x, pair.y)}
    clocked = [position for position, steps in design.clocking.items() if steps > 1]
    names = dict.fromkeys(
        name for position in clocked for name in criteria.components_of(position) if name not in named
    )
    warnings, misjudged = [], "but do not turn with the lens, so clocking misjudges them"
    if terms := lookalike_terms(list(names)):
        advice = "Name them like Z2_2@S2, or pair them under a design's [turning]."
        warnings.append(f"These look like Zernike terms, {misjudged}: {listed(terms)}. {advice}")
    if pairs := likely_pairs(names):
        halves = listed(name for pair in pairs.values() for name in (pair.x, pair.y))
        warnings.append(f"These look like x and y of one thing, {misjudged}: {halves}. Pair them under [turning].")
    return warnings


def likely_pairs(components: Collection[str]) -> dict[str, Turning]:
    """Components whose names differ only in a last x and y, such as wedge_x and wedge_y, by what they share."""
    pairs = {}
    for name in components:
        if found := _X_COMPONENT.fullmatch(without_place(name)):
            partner = at_place(found[1] + {"x": "y", "X": "Y"}[found[2]], place_of(name))
            if partner in components:
                pairs[at_place(found[1].strip("_ -") or "xy", place_of(name))] = Turning(name, partner)
    return pairs


def _pairs(design: Design, components: Units) -> list[Turning]:
    """The turning pairs of which at least one half counts."""
    pairs = list(design.turning.values())
    for name in components:
        n, m = term_of(name) or (0, 0)
        if m:
            cosine, sine = (at_place(term_name(n, order), place_of(name)) for order in (abs(m), -abs(m)))
            pairs.append(Turning(cosine, sine, abs(m)))
    return [pair for pair in dict.fromkeys(pairs) if pair.x in components or pair.y in components]


def _faults(pairs: list[Turning], components: Units) -> Iterator[str]:
    for pair in pairs:
        if missing := [name for name in (pair.x, pair.y) if name not in components]:
            yield f"{pair.x} and {pair.y} turn into each other, but {missing[0]} is missing"
        elif not units.same(components[pair.x], components[pair.y]):
            yield f"{pair.x} and {pair.y} turn into each other, but their units differ"
    halves = Counter(name for pair in pairs for name in (pair.x, pair.y))
    if repeated := [name for name, times in halves.items() if times > 1]:
        yield f"these are named twice as turning: {listed(sorted(repeated))}"


def _columns(pairs: list[Turning], components: Units) -> list[tuple[int, int, int]]:
    column = {name: index for index, name in enumerate(components)}
    return [(column[pair.x], column[pair.y], pair.order) for pair in pairs]
