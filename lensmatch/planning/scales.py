"""Warnings about the size of a stock's numbers, where they suggest that the wrong thing is being added up."""

import math
from collections.abc import Mapping

import numpy as np

from lensmatch.designs.criteria import Criteria
from lensmatch.matching.result import Floats, Mask
from lensmatch.names import listed

_SWAMPING = 5  # times the size of the next largest component
_COMMON_PART = 30  # times the spread: matching then changes the error by a few per cent at most
_FAR = 10  # standard deviations
_FEWEST_FOR_A_SPREAD = 3
_FAR_PAST_THE_LIMIT = 1_000  # times, before any compensator, where there are too few lenses for a spread


def unweighted_warnings(criteria: Criteria, arrays: list[Floats]) -> list[str]:
    """Warnings that it may be wrong to weigh all components alike and aim at 0, as is done with no design."""
    warnings, names = [], list(criteria.outputs)
    advice = "Give each its tolerance in a design (lensmatch design template), or choose with --components."
    if found := criteria.unlike_units:
        warnings.append(f"The components have different units ({listed(found)}), yet count alike. {advice}")
    scale = max(float(np.abs(array).max()) for array in arrays) or 1.0  # so that no square overflows
    common = np.abs(np.sum([(array / scale).mean(axis=0) for array in arrays], axis=0))
    spreads = np.sqrt(np.sum([(array / scale).var(axis=0) for array in arrays], axis=0))
    if common.max() > _COMMON_PART * spreads.max() > 0:
        return [
            *warnings,
            f"Every assembly has nearly the same {names[common.argmax()]}, about {common.max() * scale:.4g} in size,"
            " so no matching matters. If the values are absolute, as radii are, give them targets or nominals in a"
            " design (lensmatch design template), or import the departures from their nominals.",
        ]
    sizes = np.hypot(common, spreads)
    order = np.argsort(sizes)
    if len(order) > 1 and sizes[order[-1]] > _SWAMPING * sizes[order[-2]] > 0:
        times = sizes[order[-1]] / sizes[order[-2]]
        warnings.append(f"{names[order[-1]]} swamps the rest, at {times:,.0f} times the size of the next. {advice}")
    return warnings


def nominal_warnings(criteria: Criteria, values: Mapping[str, Floats]) -> list[str]:
    """A warning if stocks lie far from the nominals of a sensitivity file. `values` go by stock."""
    formula, far = criteria.formula, []
    for slot, (position, stock) in enumerate(criteria.stock_of.items()):
        if formula.matrices is None or criteria.scoring.nominals is None or not len(values[stock]):
            continue
        means, nominals = values[stock].mean(axis=0), formula.nominals[slot]
        offsets = np.abs(means - nominals)
        alone = formula.errors(offsets[:, None] * formula.matrices[slot] / formula.tolerances)
        if len(values[stock]) < _FEWEST_FOR_A_SPREAD:
            is_far = (offsets > np.abs(nominals) / 2) & (nominals != 0)
            is_far |= alone > _FAR_PAST_THE_LIMIT * (criteria.limit or np.inf)
        else:
            is_far = _beyond_chance(offsets, values[stock], tries=sum(formula.widths))
        components = list(criteria.measured[stock])
        for column in np.flatnonzero(is_far & (alone > (criteria.limit or 0))):
            far.append(f"{position} {components[column]} (mean {means[column]:.7g}, nominal {nominals[column]:.7g})")
    if not far:
        return []
    return [
        f"The stock lies far from its nominal in {listed(far, 4)}. If the files hold departures from the nominal,"
        " the design's nominal must be 0. If they hold absolute values, the design must give the nominal."
    ]


def _beyond_chance(offsets: Floats, values: Floats, tries: int) -> Mask:
    """Which offsets of the mean are many times the spread, allowing for a few lenses that lie close by chance."""
    spreads = values.std(axis=0)
    is_far = offsets > _FAR * spreads
    if is_far.any():
        from lensmatch.planning.explain.significance import critical_t  # loads SciPy

        is_far &= offsets > critical_t(len(values) - 1, tries) * spreads / math.sqrt(len(values) - 1)
    return np.asarray(is_far)
