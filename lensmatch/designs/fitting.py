"""A design laid over the stock's components: from names to the numbers that the formula takes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from lensmatch import units
from lensmatch.columns import Columns, Units
from lensmatch.designs.clocking import turning_columns, unturned_warnings
from lensmatch.designs.criteria import Criteria
from lensmatch.designs.design_file import ANGLE_NOTE, Design, DesignFiles
from lensmatch.designs.plain_sums import counting_components, plain_scoring
from lensmatch.designs.sensitivities import Sensitivities
from lensmatch.names import listed
from lensmatch.refusal import UnknownName
from lensmatch.zernike import place_of

_FROM_THE_FRONT = "Anticlockwise, seen from the front. 0° is how the lens lay when its front was measured"


def fit(files: DesignFiles, stocks: Mapping[str, Columns], order: Sequence[str] = ()) -> tuple[Criteria, list[str]]:
    """The criteria, and warnings. `stocks` has the whole inventory's, and `order` may list the positions anew."""
    design = files.design
    positions = list(order or design.positions)
    stock_of = {position: design.stock_of(position) for position in positions}
    used = {name: _columns(name, stocks) for name in stock_of.values()}
    if files.sensitivities:
        rows = Sensitivities(design, files.sensitivities, used)
        inputs, outputs = {name: rows.inputs(name) for name in used}, rows.outputs
        scoring, compensators, warnings = rows.scoring(positions), rows.scales(), rows.warnings
    else:
        outputs = counting_components(design, used)
        inputs = dict.fromkeys(used, outputs)
        scoring, compensators, warnings = plain_scoring(design, positions, outputs), {}, []
    counting = {position: inputs[stock] for position, stock in stock_of.items()}
    scoring = replace(
        scoring,
        norm=design.norm,
        limit=design.limit,
        places=[place_of(name) or None for name in outputs],
        clocking=[design.clocking.get(position, 1) for position in positions],
        turning=turning_columns(design, counting),
    )
    criteria = Criteria(
        stock_of=stock_of,
        inputs=inputs,
        outputs=outputs,
        compensators=compensators,
        angle_note=_angle_note(design, inputs),
        scoring=scoring,
    )
    return criteria, warnings + unturned_warnings(design, counting) + _scale_warnings(design, criteria)


def _angle_note(design: Design, inputs: Mapping[str, Units]) -> str:
    """What angles are measured from. For a lens that was measured from both sides, the note names the side."""
    has_places = any(place_of(name) for components in inputs.values() for name in components)
    return _FROM_THE_FRONT if has_places and design.angle_note == ANGLE_NOTE else design.angle_note


def _columns(stock: str, stocks: Mapping[str, Columns]) -> Columns:
    if stock not in stocks:
        raise UnknownName(f"There is no position {stock}.", stock, stocks, otherwise="Import lenses first.")
    return stocks[stock]


def _scale_warnings(design: Design, criteria: Criteria) -> list[str]:
    """Warnings of outputs that count alike although their units differ, and of compensators that do nothing."""
    formula, first = criteria.formula, next(iter(criteria.outputs.values()))
    alike = all(units.same(first, unit) for unit in criteria.outputs.values())
    warnings = []
    if design.sensitivity_file and criteria.scoring.tolerances is None and not alike:
        found = listed(sorted({unit or "no unit" for unit in criteria.outputs.values()}))
        warnings.append(f"The outputs have different units ({found}), yet count alike. Add a row system,tolerance.")
    idle = [name for name, effects in zip(criteria.compensators, formula.effects, strict=True) if not effects.any()]
    if idle:
        warnings.append(f"These compensators change no output: {listed(idle)}.")
    return warnings
