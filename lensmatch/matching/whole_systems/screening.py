"""A quick way to tell promising systems from hopeless ones, by their squared length in a few well-chosen coordinates.

The coordinates make the region within the level about round. Lengths of sums come from a matrix product, at a
fraction of a nanosecond each, so a move can look at a million systems and price only the best few.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.space import Space

Coordinates = NDArray[np.floating[Any]]

_MOST_COORDINATES = 32
_NEGLIGIBLE = 0.003  # a variance, where a system at the level has a squared length of about 1
_END_OF_TRAVEL = 0.2  # the squared length that a compensator at the end of its travel adds
_LONGEST_SINGLE = 1e5  # beyond this squared length, float32 is too coarse to tell sums near 0 apart
_LEAST_ROOM = 1e-6  # of the level
_RIDGE = 1e-10


class Screening:
    """The coordinates. The systems' `mean` deviation and the proven `floor` say what cannot be removed."""

    def __init__(self, space: Space, mean: Floats, level: float, floor: float) -> None:
        self.level = level
        factor = _rounding_factor(space, mean, level, floor)
        if space.settings:
            factor = _compensated(factor, space.settings.directions, space.settings.reach)
        if factor.shape[1] > len(factor):
            factor = np.transpose(np.linalg.qr(factor.T, mode="r"))
        variances, axes = np.linalg.eigh(factor.T @ space.covariance @ factor)
        kept = int(np.clip(np.sum(variances > _NEGLIGIBLE), 1, _MOST_COORDINATES))
        self._factor = factor @ axes[:, -kept:]
        longest = variances.sum() + np.square(space.offset @ self._factor).sum()
        self._type = np.float32 if longest < _LONGEST_SINGLE else np.float64

    def __call__(self, points: Floats) -> Coordinates:
        flat: Coordinates = (points.reshape(-1, points.shape[-1]) @ self._factor).astype(self._type, copy=False)
        return flat.reshape(*points.shape[:-1], -1)


def squared_sums(left: Coordinates, right: Coordinates) -> Coordinates:
    """|a + b|² for each a of `left` and b of `right`: from (..., m, k) and (..., n, k) to (..., m, n)."""
    size = left.shape[-1]
    rows = np.ones((*left.shape[:-1], size + 2), dtype=left.dtype)
    columns = np.ones((*right.shape[:-2], size + 2, right.shape[-2]), dtype=right.dtype)
    np.multiply(left, 2, out=rows[..., :size])
    columns[..., :size, :] = right.mT
    np.einsum("...k,...k->...", left, left, out=rows[..., size])
    np.einsum("...kn,...kn->...n", columns[..., :size, :], columns[..., :size, :], out=columns[..., size + 1, :])
    return rows @ columns


def all_sums(start: Coordinates, choices: list[Coordinates]) -> Coordinates:
    """`start` (..., k) plus one row of each of `choices` (..., rows, k), in every way, as `np.unravel_index` counts."""
    sums = start[..., None, :]
    for rows in choices:
        sums = (sums[..., :, None, :] + rows[..., None, :, :]).reshape(*start.shape[:-1], -1, start.shape[-1])
    return sums


def least(values: Coordinates, count: int) -> Rows:
    """Where along the last axis the least so many values are, in no order."""
    count = min(count, values.shape[-1])
    return np.argpartition(values, count - 1, axis=-1)[..., :count]


def _rounding_factor(space: Space, mean: Floats, level: float, floor: float) -> Floats:
    """Coordinates x outputs. A group with a large mean has little room along that mean, and some more across it."""
    groups = space.groups
    lengths = np.sqrt(groups.totals(np.square(mean)))
    room = np.maximum(level - np.minimum(lengths, floor), _LEAST_ROOM * level)
    along = mean / np.where(lengths > 0, lengths, 1.0)[groups.numbers]
    factor = space.outputs(np.eye(len(space.offset)))
    stretched = groups.totals(factor * along) * (np.sqrt(level / room) - 1)
    factor = factor + stretched[:, groups.numbers] * along
    return factor / np.sqrt(level * room * len(groups))[groups.numbers]  # type: ignore[no-any-return]


def _compensated(factor: Floats, directions: Floats, reach: Floats) -> Floats:
    """The factor for what is left at the best settings, where a setting costs in proportion to its square."""
    effects = directions @ factor
    gram = effects @ effects.T
    costs = _END_OF_TRAVEL / np.square(reach) + _RIDGE * gram.diagonal()
    settings = -np.linalg.solve(gram + np.diag(costs), effects @ factor.T).T
    return np.hstack([factor + settings @ effects, settings * np.sqrt(costs)])
