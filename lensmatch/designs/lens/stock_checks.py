"""Whether the stocks have the components that a `[lens]` lists."""

import json
from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from lensmatch import units
from lensmatch.columns import Columns
from lensmatch.designs.design_file import Design
from lensmatch.designs.lens.components import chosen_components
from lensmatch.designs.lens.section import Lens, groups
from lensmatch.designs.patterns import fits
from lensmatch.names import listed
from lensmatch.refusal import Refusal
from lensmatch.zernike import is_piston_or_tilt

_MOST_LISTED = 30


def check_stocks(design: Design, lens: Lens, stocks: Mapping[str, Columns]) -> None:
    """Refuse stocks that lack a measured component, or have it in a unit of another kind."""
    stocks_by_gap: dict[tuple[str, ...], list[str]] = defaultdict(list)
    unit_faults = []
    unused: dict[str, None] = {}
    for position, components in chosen_components(lens, design.positions).items():
        if (stock := design.stock_of(position)) not in stocks:
            continue
        stored = stocks[stock].units
        wanted = {each.name: each.unit for each in components if not fits(each.name, design.unmeasured)}
        if gap := tuple(name for name in wanted if name not in stored):
            stocks_by_gap[gap].append(stock)
            unused |= dict.fromkeys(name for name in stored if name not in wanted and not is_piston_or_tilt(name))
        unit_faults += [
            f"{stock} has {name} with {stored[name] or 'no unit'}, but the lens needs {unit or 'no unit'}."
            for name, unit in wanted.items()
            if name in stored and not units.convertible(unit, stored[name] or "")
        ]
    faults = [
        f"The stock of {listed(own, 4)} has no {listed(gap, _MOST_LISTED)}." for gap, own in stocks_by_gap.items()
    ]
    hints = (
        _ways_out(list(dict.fromkeys(name for gap in stocks_by_gap for name in gap)), list(unused)) if faults else []
    )
    if unit_faults:
        hints.append("Retract those files, and import them with a unit that converts.")
    if hints:
        raise Refusal(
            f"Design {design.name} does not fit the stock.", faults=faults + unit_faults, hint="\n".join(hints)
        )


def sharing_warnings(design: Design, lens: Lens) -> list[str]:
    """Warnings of positions that draw on one stock, although the prescription has other lenses in them."""
    first_of: dict[str, tuple[str, list[float]]] = {}
    warnings = []
    for position, faces in zip(design.positions, groups(lens), strict=True):
        *glasses, last = (lens.surfaces[face] for face in faces)
        shape = [*(value for each in glasses for value in (each.radius, each.thickness, each.index)), last.radius]
        other, its_shape = first_of.setdefault(design.stock_of(position), (position, shape))
        if len(shape) != len(its_shape) or not np.allclose(shape, its_shape, rtol=1e-4):
            warnings.append(
                f"{other} and {position} share a stock, but differ in the [lens]. Each lens is taken to face the light "
                "with its front. To mount one the other way round, give it a stock of its own."
            )
    return warnings


def _ways_out(lacking: list[str], unused: list[str]) -> list[str]:
    names = json.dumps(lacking if len(lacking) <= _MOST_LISTED else lacking[:2], ensure_ascii=False)
    hints = [
        "Import what is missing with --add, or drop it from lens.components. Or call it unmeasured, and give it a "
        f"[spread] or a [mounting]: unmeasured = {names}"
    ]
    if unused:
        hints.append(
            f"The stock also has {listed(unused)}. Where that is your name for a component, say so under [lens], "
            'as in names = { T1 = "thickness" }.'
        )
    return hints
