"""Outputs in which final tests depart from their predictions consistently.

A wrong nominal moves every system alike. A wrong sensitivity or sign does not: its discrepancies average 0 where the
lenses do, but they follow the component that it belongs to. Both are looked for.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from lensmatch.designs.criteria import Criteria
from lensmatch.matching.blocks import blocks
from lensmatch.matching.result import Floats, Rows
from lensmatch.planning.explain.causes import mean_and_spread
from lensmatch.planning.explain.significance import critical_t
from lensmatch.planning.systems import System

Follows = Literal["component", "compensator", "position", "prediction", "nothing"]
FEWEST_TESTS = 3
_MATTERS = 0.01  # of the systems' usual error
_ROUNDING = 1e-12  # of the measured values
_AS_CLOSE = 1e-9  # a correlation that is higher by less is no better


@dataclass(frozen=True, eq=False)
class MeasuredSystem:
    system: System
    measured: Floats  # by output, with NaN where it was not measured
    predicted: Floats


@dataclass(frozen=True, kw_only=True)
class Discrepancy:
    output: str
    tests: int
    mean: float  # of measured less predicted, in the output's unit
    size: float  # the root of their mean square, over the output's tolerance
    follows: Follows = "nothing"
    position: str | None = None
    name: str | None = None  # of the component or the compensator
    expected: float | None = None  # the design's sensitivity; 1 for a position or the prediction
    found: float | None = None  # the one that fits the tests


@dataclass(frozen=True, eq=False)
class _Suspect:
    """Something that differs from system to system, and that a discrepancy may follow."""

    follows: Follows
    position: str | None
    name: str | None
    values: Floats  # systems, or else systems x outputs
    expected: Floats  # by output


def find_discrepancies(criteria: Criteria, tested: Sequence[MeasuredSystem]) -> list[Discrepancy]:
    """The outputs in which tests consistently miss their predictions, largest first. A system comes once."""
    if len(tested) < FEWEST_TESTS:
        return []
    measured = np.array([each.measured for each in tested])
    misses = measured - np.array([each.predicted for each in tested])
    suspects, names = list(_suspects(criteria, tested)), list(criteria.outputs)
    usual = float(np.median([each.system.error for each in tested]))
    floors = _MATTERS * usual * criteria.formula.tolerances + _ROUNDING * np.abs(np.nan_to_num(measured)).max(axis=0)
    columns_by_rows: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for column, present in enumerate(~np.isnan(misses).T):
        columns_by_rows[tuple(np.flatnonzero(present))].append(column)

    found = []
    for rows, columns in columns_by_rows.items():
        if len(rows) < FEWEST_TESTS:
            continue
        own = misses[np.ix_(rows, columns)]
        means, spreads = mean_and_spread(own)
        sizes = np.hypot.reduce(own, axis=0) / np.sqrt(len(rows)) / criteria.formula.tolerances[columns]
        shifted = np.abs(means) > critical_t(len(rows) - 1, len(names)) * spreads / np.sqrt(len(rows))
        closest, correlations, slopes = _closest(suspects, list(rows), columns, own)
        needed = critical_t(len(rows) - 2, len(names) * len(suspects))
        following = correlations > needed / np.sqrt(needed**2 + len(rows) - 2) + _AS_CLOSE
        for index, column in enumerate(columns):
            plain = Discrepancy(
                output=names[column], tests=len(rows), mean=float(means[index]), size=float(sizes[index])
            )
            if following[index] and spreads[index] > floors[column]:
                found.append(_blamed(plain, suspects[closest[index]], column, float(slopes[index])))
            elif shifted[index] and abs(means[index]) > floors[column]:
                found.append(plain)
    return sorted(found, key=lambda each: -each.size)


def _blamed(plain: Discrepancy, suspect: _Suspect, column: int, slope: float) -> Discrepancy:
    expected = float(suspect.expected[column])
    named = replace(plain, follows=suspect.follows, position=suspect.position, name=suspect.name)
    return replace(named, expected=expected, found=expected + slope)


def _suspects(criteria: Criteria, tested: Sequence[MeasuredSystem]) -> Iterator[_Suspect]:
    """What a discrepancy may follow. The narrowest come first, as the first of two that fit alike is named."""
    formula, systems, wholes = criteria.formula, [each.system for each in tested], []
    ones = np.ones(formula.outputs)
    for slot, position in enumerate(criteria.positions):
        vectors = np.array([each.vectors[slot] for each in systems])
        departures = formula.departures(slot, vectors, [each.angles[slot] for each in systems])
        matrix = np.diag(formula.sensitivities[slot]) if formula.matrices is None else formula.matrices[slot]
        for column, component in enumerate(criteria.components_of(position)):
            yield _Suspect("component", position, component, departures[:, column], matrix[column])
        wholes.append(_Suspect("position", position, None, departures @ matrix, ones))
    for column, name in enumerate(criteria.compensators):
        settings = np.array([each.settings[column] for each in systems])
        yield _Suspect("compensator", None, name, settings, formula.effects[column])
    yield from wholes
    yield _Suspect("prediction", None, None, np.array([each.predicted for each in tested]), ones)


def _closest(
    suspects: list[_Suspect], rows: list[int], columns: list[int], misses: Floats
) -> tuple[list[int], Floats, Floats]:
    """For each of these outputs, the suspect that its misses follow best, the correlation's size and the slope."""
    scores, spreads = _standardised(misses)
    closest, best, slopes = np.zeros(len(columns), dtype=np.intp), np.zeros(len(columns)), np.zeros(len(columns))

    def offer(numbers: Rows | int, correlations: Floats, own_spreads: Floats) -> None:
        better = np.abs(correlations) > best + _AS_CLOSE
        np.copyto(closest, numbers, where=better)
        np.copyto(best, np.abs(correlations), where=better)
        np.divide(correlations * spreads, own_spreads, out=slopes, where=better)

    single = [each.values for each in suspects if each.values.ndim == 1]  # these come first
    for block in blocks(len(single), max(len(rows), len(columns))):
        own_scores, own_spreads = _standardised(np.array(single[block]).T[rows])
        correlations = own_scores.T @ scores
        leading = np.abs(correlations).argmax(axis=0)
        offer(block.start + leading, correlations[leading, np.arange(len(columns))], own_spreads[leading])
    for number in range(len(single), len(suspects)):
        own_scores, own_spreads = _standardised(suspects[number].values[np.ix_(rows, columns)])
        offer(number, (own_scores * scores).sum(axis=0), own_spreads)
    return closest.tolist(), best, slopes


def _standardised(values: Floats) -> tuple[Floats, Floats]:
    """Each column less its mean and scaled to length 1, or else 0; and its standard deviation."""
    means, spreads = mean_and_spread(values)
    return (values - means) / np.where(spreads > 0, spreads * np.sqrt(len(values) - 1), np.inf), spreads
