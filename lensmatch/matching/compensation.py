"""Choose the compensators' settings.

Every function takes the deviations at zero settings, assemblies x outputs. Settings are assemblies x compensators,
within their travel and on their steps.
"""

import math
from dataclasses import dataclass

import numpy as np

from lensmatch.matching.blocks import blocks
from lensmatch.matching.result import Floats, Mask
from lensmatch.matching.scoring import Formula
from lensmatch.matching.settings.branching import Branching, effect_lengths
from lensmatch.matching.settings.least_squares import bounded_least_squares

_BOUND_GAP = 0.02  # of the squared error: `error_bounds` stops within 1 % of the best without steps
_BLOCKS_AT_ONCE = 8
_BOX_SECONDS, _SLOPE_SECONDS = 4e-5, 2e-7
_BOXES_FOR_STEPS = 4  # usual, for each stepped compensator


@dataclass(frozen=True, eq=False)
class Compensation:
    settings: Floats
    errors: Floats  # at those settings
    bounds: Floats  # no allowed settings give a smaller error


def best_settings(formula: Formula, deviations: Floats) -> Floats:
    """The settings with the least error by the formula's own norm, and never worse than `plain_settings`.

    No allowed settings are better by more than 1 part in a million of the error, or of the plain rule's error where
    that is far larger. The exception is an assembly that needs more than 64 rounds of 32 boxes, as several
    finely stepped compensators that do the same can: it gets the best found by then.
    """
    return compensate(formula, deviations).settings


def compensate(
    formula: Formula, deviations: Floats, *, hopeless: float = math.inf, deadline: float = math.inf
) -> Compensation:
    """`best_settings`, with their errors and proven bounds.

    Work on an assembly ends once its error is proven to lie above `hopeless`. When `time.monotonic()` passes the
    deadline, the assemblies keep the best settings found so far.
    """
    plain = plain_settings(formula, deviations)
    plain_errors = errors_at(formula, deviations, plain)
    if not formula.compensators:
        return Compensation(plain, plain_errors, plain_errors)
    settings, bounds = plain.copy(), np.zeros(len(plain))
    for block in blocks(len(plain), formula.outputs // _BLOCKS_AT_ONCE):
        branching = _branching(formula, deviations[block], plain[block])
        branching.search(hopeless, deadline)
        settings[block], bounds[block] = formula.travels.clean(branching.settings), branching.bounds
    errors = errors_at(formula, deviations, settings)
    better = errors < plain_errors
    return Compensation(np.where(better[:, None], settings, plain), np.minimum(errors, plain_errors), bounds)


def can_pass(formula: Formula, deviations: Floats) -> Mask:
    """For each assembly, whether some allowed settings bring it within the formula's limit."""
    if not formula.compensators or formula.limit is None or not len(deviations):
        return formula.passes(formula.errors(deviations))
    plain = plain_settings(formula, deviations)
    passes = formula.passes(errors_at(formula, deviations, plain))
    open_rows = np.flatnonzero(~passes)
    for block in blocks(len(open_rows), formula.outputs // _BLOCKS_AT_ONCE):
        rows = open_rows[block]
        branching = _branching(formula, deviations[rows], plain[rows])
        branching.reach(formula.limit)
        passes[rows] = formula.passes(errors_at(formula, deviations[rows], branching.settings))
    return passes


def plain_settings(formula: Formula, deviations: Floats) -> Floats:
    """Bounded least squares; then each stepped compensator in turn is rounded, and the rest are solved again.

    It takes some microseconds an assembly, so it also serves as a quick estimate from above.
    """
    travels, count = formula.travels, len(deviations)
    if not formula.compensators or not count:
        return np.zeros((count, len(formula.compensators)))
    effects = formula.effects / formula.tolerances
    lengths = effect_lengths(effects)
    ends = np.array([each.travel for each in formula.compensators])
    low, high = np.tile(ends[:, 0], (count, 1)), np.tile(ends[:, 1], (count, 1))

    def solve() -> Floats:
        scaled = bounded_least_squares(effects / lengths[:, None], deviations, low * lengths, high * lengths)
        return np.select([scaled <= low * lengths, scaled >= high * lengths], [low, high], scaled / lengths)

    for column in travels.stepped:
        low[:, column] = high[:, column] = travels.nearest(solve())[:, column]
    return travels.clean(solve())


def error_bounds(formula: Formula, deviations: Floats) -> Floats:
    """For each assembly, an error that no allowed settings can beat. It ignores the steps, and is close otherwise."""
    if not formula.compensators:
        return formula.errors(deviations)
    bounds = np.zeros(len(deviations))
    for block in blocks(len(deviations), formula.outputs // _BLOCKS_AT_ONCE):
        branching = _branching(formula, deviations[block], plain_settings(formula, deviations[block]))
        branching.relax(_BOUND_GAP)
        bounds[block] = branching.bounds
    return bounds


def errors_at(formula: Formula, deviations: Floats, settings: Floats) -> Floats:
    """The errors at these settings. They differ from those by `Formula.sums` only through rounding."""
    return formula.errors(deviations + settings @ (formula.effects / formula.tolerances))


def settings_seconds(formula: Formula, *, steps: bool = True) -> float:
    """A rough guess at the time of `best_settings` for one assembly among many, from the sizes alone."""
    if not formula.compensators:
        return 0.0
    one_box = _BOX_SECONDS + _SLOPE_SECONDS * len(formula.groups) * len(formula.compensators)
    return one_box * (1 + _BOXES_FOR_STEPS * len(formula.travels.stepped) * steps)


def _branching(formula: Formula, deviations: Floats, start: Floats) -> Branching:
    return Branching(formula.effects / formula.tolerances, formula.groups, formula.travels, deviations, start)
