"""The error of every pair from two stocks of contributions, without a lenses x lenses x components array.

The max norm repeats the Formula's operations in the Formula's order, so that the two agree to the last bit.
"""

import numpy as np

from lensmatch.matching.blocks import blocks
from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.scoring import Formula

ESTIMATE_ACCURACY = 2e-9  # relative, and a guarantee: the usual error is near 1e-15
_EPSILON = float(np.finfo(np.float64).eps)
_SIFT_FROM = 64  # components, and lenses in each stock
_ROWS_IN_A_PRODUCT = 256


def listed_errors(formula: Formula, first: Floats, second: Floats, rows: Rows, columns: Rows) -> Floats:
    """The errors of some pairs, by the Formula itself."""
    errors = np.empty(len(rows))
    for block in blocks(len(rows), first.shape[1]):
        errors[block] = formula.errors(formula.deviations(first[rows[block]] + second[columns[block]]))
    return errors


def max_errors(formula: Formula, first: Floats, second: Floats) -> Floats:
    if min(*first.shape, len(second)) < _SIFT_FROM:
        return _max_of_all(formula, first, second)

    # A pair's largest deviation is nearly always in a component where one of the two lenses is extreme. The other
    # components cannot exceed the sum of the two remainders, so only pairs below that sum need them looked at.
    ours, theirs, rounding = _centred(formula, first, second)
    errors, our_rest = _max_of_extremes(formula, first, second, ours)
    transposed, their_rest = _max_of_extremes(formula, second, first, theirs)
    their_rest += rounding.max()
    for block in blocks(*errors.shape):
        np.maximum(errors[block], transposed[:, block].T, out=errors[block])
        rows, columns = (errors[block] < our_rest[block, None] + their_rest).nonzero()
        if len(rows) > errors[block].size / 4:
            errors[block] = _max_of_all(formula, first[block], second)
        else:
            errors[block][rows, columns] = listed_errors(formula, first[block], second, rows, columns)
    return errors


def rss_errors(formula: Formula, first: Floats, second: Floats) -> Floats:
    """The error of every pair under the norms "rss" and "worst-field"."""
    errors = np.empty((len(first), len(second)))
    for block in blocks(len(first), second.size):
        for part in blocks(*second.shape):
            errors[block, part] = formula.errors(formula.deviations(first[block, None] + second[part]))
    return errors


def rss_estimates(formula: Formula, first: Floats, second: Floats) -> Floats:
    """The errors within ESTIMATE_ACCURACY, by a matrix product for each group: |a + b|² = |a|² + |b|² + 2 a·b."""
    ours, theirs, rounding = _centred(formula, first, second)
    scale = np.ldexp(1.0, np.frexp(max(np.abs(ours).max(), np.abs(theirs).max(), rounding.max()))[1])
    ours, theirs, rounding = ours / scale, theirs / scale, rounding / scale
    our_squares, their_squares = np.square(ours).sum(axis=1), np.square(theirs).sum(axis=1)
    # Where the terms nearly cancel, or the data's offset leaves few digits, the product is not accurate enough.
    cancelling = 2 * (first.shape[1] + 4) * _EPSILON / ESTIMATE_ACCURACY
    blurred = np.square(rounding * 2 / ESTIMATE_ACCURACY).sum()
    errors = _largest_squares(ours, theirs, formula.groups.members())
    for block in blocks(*errors.shape):
        rows, columns = (errors[block] <= cancelling * (our_squares[block, None] + their_squares) + blurred).nonzero()
        errors[block] = scale * np.sqrt(errors[block])
        errors[block][rows, columns] = listed_errors(formula, first[block], second, rows, columns)
    return errors


def _largest_squares(ours: Floats, theirs: Floats, groups: list[Rows]) -> Floats:
    largest = np.zeros((len(ours), len(theirs)))
    for members in groups:
        a, b = ours[:, members], theirs[:, members]
        left = np.column_stack([2 * a, np.square(a).sum(axis=1), np.ones(len(a))])
        right = np.column_stack([b, np.ones(len(b)), np.square(b).sum(axis=1)])
        for start in range(0, len(left), _ROWS_IN_A_PRODUCT):
            rows = slice(start, start + _ROWS_IN_A_PRODUCT)
            np.maximum(largest[rows], left[rows] @ right.T, out=largest[rows])
    return largest


def _centred(formula: Formula, first: Floats, second: Floats) -> tuple[Floats, Floats, Floats]:
    """Two small halves of each deviation, and for each component how far rounding can take their sum from it."""
    shift = (first.mean(axis=0) - second.mean(axis=0) + formula.targets) / 2
    sizes = np.abs(first).max(axis=0) + np.abs(second).max(axis=0) + np.abs(formula.targets)
    ours, theirs = (first - shift) / formula.tolerances, (second + (shift - formula.targets)) / formula.tolerances
    return ours, theirs, 8 * _EPSILON * (sizes / formula.tolerances)


def _max_of_all(formula: Formula, first: Floats, second: Floats) -> Floats:
    if _is_plain(formula):
        return _chebyshev(first, -second)
    errors = np.zeros((len(first), len(second)))
    by_component = np.ascontiguousarray(second.T)
    for block in blocks(*errors.shape):
        for component, values in enumerate(by_component):
            sums = first[block, component, None] + values
            sums -= formula.targets[component]
            sums /= formula.tolerances[component]
            np.maximum(errors[block], np.abs(sums, out=sums), out=errors[block])
    return errors


def _max_of_extremes(formula: Formula, own: Floats, others: Floats, halves: Floats) -> tuple[Floats, Floats]:
    """Each pair's largest deviation in the components where its `own` lens is extreme, and that lens's remainder."""
    sizes = np.abs(halves)
    rest = own.shape[1] - int(1.6 * own.shape[1] ** 0.5)
    order = np.argpartition(sizes, rest - 1, axis=1)
    opposites, plain = np.negative(others.T, order="C"), _is_plain(formula)
    errors = np.empty((len(own), len(others)))
    for row, extremes in enumerate(order[:, rest:]):
        values = opposites[extremes]
        if plain:
            errors[row] = _chebyshev(own[row, extremes][None], values.T)
        else:
            np.subtract(own[row, extremes, None], values, out=values)
            values -= formula.targets[extremes, None]
            values /= formula.tolerances[extremes, None]
            np.abs(values, out=values).max(axis=0, out=errors[row])
    return errors, sizes[np.arange(len(own)), order[:, rest - 1]]


def _chebyshev(points: Floats, others: Floats) -> Floats:
    from scipy.spatial.distance import cdist

    return np.asarray(cdist(points, others, "chebyshev"))


def _is_plain(formula: Formula) -> bool:
    return not formula.targets.any() and bool((formula.tolerances == 1).all())
