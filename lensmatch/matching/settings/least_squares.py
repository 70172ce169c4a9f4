"""Bounded least squares for many assemblies at once, by Stark and Parker's active-set method (BVLS, 1995).

SciPy's `lsq_linear` gives the same answers, but one assembly at a time, which is too slow for thousands.
"""

import numpy as np
from numpy.typing import NDArray

from lensmatch.matching.result import Floats

_RIDGE = 1e-12  # lets compensators that do the same share the work; the next round takes out its bias
_ROUNDS_A_COMPENSATOR = 8  # a guard against cycling by rounding; two or three are usual
_NOISE = 1e-14  # of the deviations: a smaller slope is rounding


def bounded_least_squares(effects: Floats, deviations: Floats, low: Floats, high: Floats) -> Floats:
    """Settings from `low` to `high` (assemblies x compensators) with the least |deviations + settings @ effects|.

    Each row of `effects` has length 1, or is 0. A compensator that does nothing stays nearest 0.
    """
    basis, triangle = np.linalg.qr(effects.T)
    reachable, gram = deviations @ basis, triangle.T @ triangle
    noise = _NOISE * np.abs(reachable).max(axis=1, keepdims=True)
    settings = np.clip(0.0, low, high)
    held = low == high
    rows = np.arange(len(settings))

    def slopes_of(rows: NDArray[np.intp]) -> Floats:
        return (reachable[rows] + settings[rows] @ triangle.T) @ triangle  # type: ignore[no-any-return]

    for _ in range(_ROUNDS_A_COMPENSATOR * (len(gram) + 1)):
        now, lowest, highest = settings[rows], low[rows], high[rows]
        move = _newton_move(gram, slopes_of(rows), held[rows])
        ends = np.where(move > 0, highest, lowest)
        with np.errstate(over="ignore"):
            room = np.divide(ends - now, move, out=np.full(move.shape, np.inf), where=move != 0)
        length = np.minimum(room.min(axis=1, keepdims=True), 1.0)
        blocked = room <= length
        settings[rows] = now = np.where(blocked, ends, np.clip(now + length * move, lowest, highest))
        held[rows] |= blocked

        # Where the move was whole, let go of the compensator that pulls hardest away from its end.
        slopes = slopes_of(rows)
        pull = np.where(now == lowest, -slopes, slopes) * (held[rows] & (lowest < highest))
        stopped = blocked.any(axis=1)
        releasing = ~stopped & (pull > noise[rows]).any(axis=1)
        held[rows[releasing], pull[releasing].argmax(axis=1)] = False
        rows = rows[stopped | releasing]
        if not len(rows):
            break
    refinement = _newton_move(gram, slopes_of(np.arange(len(settings))), held)
    return np.asarray(np.clip(settings + refinement, low, high))


def _newton_move(gram: Floats, slopes: Floats, held: NDArray[np.bool_]) -> Floats:
    free = ~held
    matrices = gram * (free[:, :, None] & free[:, None])
    diagonal = np.arange(len(gram))
    matrices[:, diagonal, diagonal] += held + _RIDGE
    return -np.linalg.solve(matrices, (slopes * free)[:, :, None])[:, :, 0].astype(np.float64, copy=False)
