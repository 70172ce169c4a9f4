"""The criteria of a run of version 1.0.0, which kept its design's text but not its numbers.

This is that version's rule, and it is frozen. It shares no step with `fitting`, so that today's rule is free to change.
"""

import re
import tomllib
from typing import Any

import numpy as np

from lensmatch import units
from lensmatch.columns import Units
from lensmatch.designs.criteria import Criteria
from lensmatch.matching.scoring import Scoring

_ANGLE_NOTE = "From the orientation in which the lens was measured, anticlockwise as the instrument saw it"
_COSINE_TERM = re.compile(r"Z([1-9][0-9]{0,2})_([1-9][0-9]{0,2})")  # a term with a place did not turn


def first_criteria(settings: dict[str, Any], design_text: str | None) -> Criteria:
    """The criteria of a run of version 1.0.0, from its stored flags and its design's text."""
    positions: list[str] = settings["positions"]
    components: Units = dict(settings["units"])
    design = tomllib.loads(design_text) if design_text else _from_flags(settings)
    wanted = [design.get("components", {}).get(name, {}) for name in components]
    numbers = np.array([[each.get("target", 0), each.get("tolerance", 1)] for each in wanted], dtype=np.float64)
    for row, (each, unit) in enumerate(zip(wanted, components.values(), strict=True)):
        given = 2 if "tolerance" in each else 1
        if "unit" in each and unit:
            numbers[row, :given] = units.convert(numbers[row, :given], each["unit"], unit)
    factors = [design.get("sensitivity", {}).get(position, 1) for position in positions]
    clocking = [design.get("clocking", {}).get(position, 1) for position in positions]
    scoring = Scoring(
        targets=numbers[:, 0],
        tolerances=numbers[:, 1] if any("tolerance" in each for each in wanted) else None,
        sensitivities=[_by_component(each, components) for each in factors],
        norm=design.get("norm", "max"),
        limit=float(design["limit"]) if design.get("limit") else None,
        clocking=clocking,
        turning=_turning(design, components) if max(clocking) > 1 else [],
    )
    return Criteria(
        stock_of={position: position for position in positions},
        measured=dict.fromkeys(positions, components),
        outputs=components,
        angle_note=design.get("angle_note", _ANGLE_NOTE).strip(),
        scoring=scoring,
    )


def _from_flags(settings: dict[str, Any]) -> dict[str, Any]:
    clocking = dict.fromkeys(settings["positions"][1:], settings["clocking"] or 1)
    return {"norm": settings["norm"] or "max", "limit": settings["limit"], "clocking": clocking}


def _by_component(factors: float | dict[str, float], components: Units) -> list[float]:
    return [factors.get(name, 1) if isinstance(factors, dict) else factors for name in components]


def _turning(design: dict[str, Any], components: Units) -> list[tuple[int, int, int]]:
    pairs = {
        (each["x"].strip(), each["y"].strip(), each.get("order", 1)) for each in design.get("turning", {}).values()
    }
    for term in filter(None, map(_COSINE_TERM.fullmatch, components)):
        n, m = int(term[1]), int(term[2])
        if m <= n and (n - m) % 2 == 0:
            pairs.add((f"Z{n}_{m}", f"Z{n}_-{m}", m))
    column = {name: index for index, name in enumerate(components)}
    return [(column[x], column[y], order) for x, y, order in sorted(pairs) if x in column]
