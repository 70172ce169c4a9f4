"""The least largest deviation under unlimited moves, for many rows at once, by the exchange method.

It is the simplex method on the dual problem: choose weights on signed outputs that add up to 1 and that no move can
change, with the largest weighted deviation. With hundreds of outputs it is far quicker than an interior-point method.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import qr

from lensmatch.matching.result import Floats

_ROUNDS_A_MOVE = 12  # about three are usual
_LEAST_PIVOT = 1e-7
_GAP = 1e-9


def least_largest(basis: Floats, rest: Floats) -> tuple[Floats, NDArray[np.bool_]]:
    """The moves with the least max |rest + moves @ basis|, and which rows were solved. Ties can stall a row.

    `basis` has orthonormal rows, and each row of `rest` a largest deviation of 1.
    """
    size, count = len(basis), len(rest)
    # The start: independent outputs, and the first of them again with the other sign.
    first = qr(basis, mode="r", pivoting=True)[1][:size]
    outputs, signs = np.append(first, first[0]), np.append(np.ones(size), -1.0)
    inverses = np.tile(np.linalg.inv(_columns(basis, outputs, signs).T), (count, 1, 1))
    gains = rest[:, outputs] * signs
    moves, solved, rows = np.zeros((count, size)), np.zeros(count, dtype=np.bool_), np.arange(count)
    for _ in range(_ROUNDS_A_MOVE * (size + 1)):
        prices = np.einsum("ri,rij->rj", gains, inverses)
        moves[rows], levels = -prices[:, :-1], prices[:, -1]
        deviations = rest[rows] + moves[rows] @ basis
        outputs = np.abs(deviations).argmax(axis=1)
        largest = deviations[np.arange(len(rows)), outputs]
        going = np.abs(largest) > levels + _GAP
        solved[rows] = ~going & (inverses[:, :, -1] > -_GAP).all(axis=1)  # the weights prove the level
        if not going.any():
            break
        rows, inverses, gains, outputs, signs = (
            each[going] for each in (rows, inverses, gains, outputs, np.sign(largest))
        )
        leaving = _exchange(inverses, _columns(basis, outputs, signs))
        gains[np.arange(len(rows)), leaving] = signs * rest[rows, outputs]
    return moves, solved


def _columns(basis: Floats, outputs: NDArray[np.intp], signs: Floats) -> Floats:
    return np.column_stack([basis.T[outputs] * signs[:, None], np.ones(len(outputs))])


def _exchange(inverses: Floats, entering: Floats) -> NDArray[np.intp]:
    """Bring a column into each inverse, in the place whose weight falls to 0 first, and return those places."""
    rates, rows = np.einsum("rij,rj->ri", inverses, entering), np.arange(len(entering))
    weights = np.maximum(inverses[:, :, -1], 0.0) + _GAP * _LEAST_PIVOT  # of ties, the largest rate wins
    ratios = np.divide(weights, rates, out=np.full(rates.shape, np.inf), where=rates > _LEAST_PIVOT)
    leaving: NDArray[np.intp] = ratios.argmin(axis=1)
    pivots = inverses[rows, leaving] / rates[rows, leaving, None]
    inverses -= rates[:, :, None] * pivots[:, None]
    inverses[rows, leaving] = pivots
    return leaving
