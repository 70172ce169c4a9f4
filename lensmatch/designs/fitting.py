"""A design laid over the stock's components: from names to the numbers that the formula takes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from lensmatch.columns import Columns
from lensmatch.designs.clocking import turning_columns, unturned_warnings
from lensmatch.designs.criteria import Criteria
from lensmatch.designs.design_file import ANGLE_NOTE, Design, DesignFiles
from lensmatch.designs.plain_sums import plain_criteria
from lensmatch.designs.sensitivities import Sensitivities
from lensmatch.names import listed
from lensmatch.refusal import UnknownName
from lensmatch.zernike import place_of

_FROM_THE_FRONT = "Anticlockwise, seen from the front. 0° is how the lens lay when its front was measured"


def fit(files: DesignFiles, stocks: Mapping[str, Columns], order: Sequence[str] = ()) -> tuple[Criteria, list[str]]:
    """The criteria, and warnings. `stocks` has the whole inventory's, and `order` may list the positions anew."""
    design = files.design
    stock_of = {position: design.stock_of(position) for position in order or design.positions}
    used = {name: _columns(name, stocks) for name in stock_of.values()}
    if files.table:
        table = Sensitivities(design, files.table, used)
        criteria, warnings = table.criteria(stock_of), table.warnings
    else:
        criteria, warnings = plain_criteria(design, stock_of, used), []
    scoring = replace(
        criteria.scoring,
        norm=design.norm,
        limit=design.limit,
        places=[place_of(name) or None for name in criteria.outputs],
        clocking=[design.clocking.get(position, 1) for position in stock_of],
        turning=turning_columns(design, criteria),
    )
    criteria = replace(criteria, scoring=scoring, angle_note=_angle_note(design, criteria))
    return criteria, warnings + unturned_warnings(design, criteria) + _scale_warnings(criteria)


def _angle_note(design: Design, criteria: Criteria) -> str:
    """What angles are measured from. For a lens that was measured from both sides, the note names the side."""
    has_places = any(map(place_of, criteria.components))
    return _FROM_THE_FRONT if has_places and design.angle_note == ANGLE_NOTE else design.angle_note


def _columns(stock: str, stocks: Mapping[str, Columns]) -> Columns:
    if stock not in stocks:
        raise UnknownName(f"There is no position {stock}.", stock, stocks, otherwise="Import lenses first.")
    return stocks[stock]


def _scale_warnings(criteria: Criteria) -> list[str]:
    """Warnings of outputs that count alike although their units differ, and of compensators that do nothing."""
    formula, warnings = criteria.formula, []
    if criteria.has_matrices and criteria.scoring.tolerances is None and criteria.unlike_units:
        found = listed(criteria.unlike_units)
        warnings.append(f"The outputs have different units ({found}), yet count alike. Add a row system,tolerance.")
    idle = [name for name, effects in zip(criteria.compensators, formula.effects, strict=True) if not effects.any()]
    if idle:
        warnings.append(f"These compensators change no output: {listed(idle)}.")
    return warnings
