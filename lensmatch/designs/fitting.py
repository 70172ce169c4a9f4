"""A design laid over the stock's components: from names to the numbers that the formula takes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from lensmatch.columns import Columns
from lensmatch.designs.clocking import turning_columns, unturned_warnings
from lensmatch.designs.criteria import Criteria
from lensmatch.designs.design_file import ANGLE_NOTE, Design, DesignFiles, Turning
from lensmatch.designs.lens.components import turning_pairs
from lensmatch.designs.lens.section import HeldLens
from lensmatch.designs.lens.stock_checks import check_stocks, sharing_warnings
from lensmatch.designs.plain_sums import PlainSums, own_stocks
from lensmatch.designs.sensitivities import Sensitivities
from lensmatch.designs.stating import unknowns_of
from lensmatch.names import folded, listed
from lensmatch.refusal import UnknownName
from lensmatch.zernike import place_of

_FROM_THE_FRONT = "Anticlockwise, seen from the front. 0° is how the lens lay when its front was measured"


def fit(files: DesignFiles, stocks: Mapping[str, Columns], order: Sequence[str] = ()) -> tuple[Criteria, list[str]]:
    """The criteria, and warnings. `stocks` has the whole inventory's, and `order` may list the positions anew."""
    design, positions = files.design, order or files.design.positions
    return _fitted(files, {name: _columns(name, stocks) for name in map(design.stock_of, positions)}, positions)


def fit_alone(files: DesignFiles, known: Mapping[str, Columns] | None = None) -> tuple[Criteria, list[str]]:
    """The criteria and warnings of a design before it has stock, or while only the `known` stocks are there.

    The components of any other stock are in the units that the design gives them.
    """
    design = files.design
    used = {name: known[name] for name in map(design.stock_of, design.positions) if known and name in known}
    return _fitted(files, used if files.table else own_stocks(design) | used, design.positions)


def _fitted(files: DesignFiles, stocks: Mapping[str, Columns], positions: Sequence[str]) -> tuple[Criteria, list[str]]:
    design = files.design
    if design.lens:
        check_stocks(design, design.lens, stocks)
    table = Sensitivities(design, files.table, stocks) if files.table else PlainSums(design, stocks)
    criteria = table.criteria({position: design.stock_of(position) for position in positions})
    if design.lens:
        criteria = replace(criteria, lens=HeldLens(design.lens, design.positions))
        own = {f"{x} and {y}": Turning(x, y, order) for x, y, order in turning_pairs(design.lens, design.positions)}
        design = replace(design, turning=design.turning | own)
    scoring = replace(
        criteria.scoring,
        norm=design.norm,
        limit=design.limit,
        places=_places(criteria.outputs),
        clocking=[design.clocking.get(position, 1) for position in positions],
        turning=turning_columns(design, criteria),
    )
    criteria = replace(criteria, scoring=scoring, angle_note=_angle_note(design, criteria))
    if design.has_sizes:
        rows = {position: table.rows(position) for position in positions}
        criteria = replace(criteria, unknowns=unknowns_of(design, criteria, rows))
    warnings = table.warnings + (sharing_warnings(design, design.lens) if design.lens else [])
    return criteria, warnings + unturned_warnings(design, criteria) + _scale_warnings(criteria)


def _places(outputs: Iterable[str]) -> list[str | None]:
    """Each output's point of the field. Spellings that differ only in letter case are one, named by the first."""
    spellings: dict[str, str] = {}
    return [spellings.setdefault(folded(place), place) or None for place in map(place_of, outputs)]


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
