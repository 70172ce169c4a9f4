"""A `[lens]` traced: its table of sensitivities, and the outputs of real assemblies.

All take a lens in which `lens_faults` finds nothing.
"""

import csv
import io
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from lensmatch import units
from lensmatch.designs.criteria import Criteria
from lensmatch.designs.lens.components import AIR, MICRO, Component, air_space, chosen_components, possible_components
from lensmatch.designs.lens.faults import Moves
from lensmatch.designs.lens.outputs import outputs_of
from lensmatch.designs.lens.prescription import prescription_of
from lensmatch.designs.lens.section import Lens, groups
from lensmatch.optics.faces import Parameter
from lensmatch.optics.prescription import Floats
from lensmatch.optics.sensitivities import Progress, sensitivities
from lensmatch.optics.wavefronts import Wavefronts


def sensitivity_table(lens: Lens, positions: Sequence[str], moves: Moves, progress: Progress | None = None) -> bytes:
    """The design's sensitivity file, as CSV."""
    prescription, outputs = prescription_of(lens), outputs_of(lens)
    chosen, moved = chosen_components(lens, positions), _moved(lens, positions, moves)
    parameters = list({each.parameter: None for own in (*chosen.values(), *moved.values()) for each in own})
    wavefronts = Wavefronts(prescription, outputs.points, outputs.terms)
    nominal = wavefronts.nominal()
    derivatives = sensitivities(prescription, parameters, outputs.points, outputs.terms, progress)
    effects = dict(zip(parameters, outputs.in_nm(derivatives), strict=True))

    def effect(components: Sequence[Component]) -> list[str]:
        return _cells(np.sum([each.scale * effects[each.parameter] for each in components], axis=0))

    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    table.writerow(["position", "component", "unit", "nominal", *(f"{name} [nm]" for name in outputs.names)])
    table.writerow(["system", "nominal", "", "", *_cells(outputs.in_nm(nominal).round(6), digits=15)])
    for position, own in chosen.items():
        table.writerows([position, each.name, each.unit, f"{each.nominal:.15g}", *effect([each])] for each in own)
    for name, own in moved.items():
        start = _nominal_setting(lens, positions, moves[name], own)
        table.writerow(["compensator", name, own[0].unit, f"{start:.12g}", *effect(own)])
    return text.getvalue().encode()


def traced_sums(criteria: Criteria, vectors: Sequence[Floats], angles: Floats, settings: ArrayLike) -> Floats:
    """What `Formula.sums` gives for these assemblies, but by a full ray trace. One that loses a ray has NaN."""
    assert criteria.lens
    lens, positions = criteria.lens.section, criteria.lens.positions
    rows, values = chosen_components(lens, positions), {}
    for slot, position in enumerate(criteria.positions):
        turned, stored = criteria.formula.turned(vectors[slot], angles[:, slot], slot), criteria.components_of(position)
        columns = dict(zip(stored, turned.T, strict=True))
        values[position] = {
            each.name: units.convert(columns[each.name], stored[each.name] or "", each.unit)
            for each in rows[position]
            if each.name in stored
        }
    moves = {name: scale.moves for name, scale in criteria.compensators.items()}
    by_name = dict(zip(moves, np.reshape(settings, (len(angles), len(moves))).T, strict=True))
    return traced_outputs(lens, positions, moves, values, by_name)


def traced_outputs(
    lens: Lens,
    positions: Sequence[str],
    moves: Moves,
    values: Mapping[str, Mapping[str, Floats]],
    settings: Mapping[str, Floats],
) -> Floats:
    """Each assembly's outputs, in the table's order, by a full ray trace. An assembly that loses a ray has NaN.

    `values` is by position and by the table's name of a component, and `settings` is by compensator. Each array runs
    over the assemblies, in the table's units. Whatever is left out is at its nominal.
    """
    changes: dict[Parameter, Floats] = {}

    def add(component: Component, departures: Floats) -> None:
        changes[component.parameter] = changes.get(component.parameter, 0.0) + component.scale * departures

    possible, moved = possible_components(lens, positions), _moved(lens, positions, moves)
    for position, measured in values.items():
        by_name = {each.name: each for each in possible[position].values()}
        for name, sizes in measured.items():
            add(by_name[name], np.asarray(sizes, float) - by_name[name].nominal)
    for name, sizes in settings.items():
        for component in moved[name]:
            add(component, np.asarray(sizes, float))
    outputs = outputs_of(lens)
    return outputs.in_nm(Wavefronts(prescription_of(lens), outputs.points, outputs.terms).changed(changes))


def _moved(lens: Lens, positions: Sequence[str], moves: Moves) -> dict[str, list[Component]]:
    possible = possible_components(lens, positions)
    return {name: [possible[position][component] for position, component in own.items()] for name, own in moves.items()}


def _nominal_setting(lens: Lens, positions: Sequence[str], move: Mapping[str, str], own: list[Component]) -> float:
    """What a build sheet adds a setting to. Several things that move together have no such figure."""
    if len(move) > 1:
        return 0.0
    [(position, name)] = move.items()
    if name != AIR:
        return own[0].nominal
    return round(air_space(lens, groups(lens)[positions.index(position)]) / MICRO, 2)  # a solve gives many more digits


def _cells(values: Floats, digits: int = 9) -> list[str]:
    return [f"{value + 0.0:.{digits}g}" for value in values.tolist()]  # adding 0 turns −0 into 0
