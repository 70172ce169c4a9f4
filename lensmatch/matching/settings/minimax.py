"""The least worst group when settings have a travel but no steps, by a primal-dual interior-point method.

    minimise t,  where  square_g(x) <= t  for each group g,  and  low <= x <= high

Each group's sum of squares is a convex quadratic of the settings x. Any weights on the groups give a lower bound:
the least weighted mean of the squares. So the bounds hold whether or not the method has converged.
"""

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from lensmatch.matching.blocks import blocks
from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.scoring import Groups

_MOST_ROUNDS = 60  # about ten are usual
_TO_BOUNDARY = 0.99  # the share of the way to the nearest boundary that a move may go
_INSIDE = 0.1  # how far a start lies within the travel: this share of it, and at most this much
_RIDGE = 1e-14  # relative to the diagonal; it keeps compensators that do the same from making a matrix singular
_SLACK = 1e-11  # the most that a bound gives away to make its matrix regular
_BLOCKS_AT_ONCE = 4


@dataclass(frozen=True, eq=False)
class Relaxed:
    """The result for each box of settings, with the steps ignored."""

    settings: Floats  # the best found
    squares: Floats  # of their error
    bounds: Floats  # no settings in the box have a smaller square


class Minimax:
    """The solver. Its deviations should be near 1 in size, and each row of `effects` of length 1 or 0."""

    def __init__(self, effects: Floats, groups: Groups, deviations: Floats) -> None:
        by_group = [effects[:, members] for members in groups.members()]
        self.curvatures = np.array([part @ part.T for part in by_group])  # groups x compensators x compensators
        self.slopes = np.stack([groups.totals(deviations * effect) for effect in effects], axis=1)
        self.constants = groups.totals(np.square(deviations))  # assemblies x groups

    def solve(
        self, rows: Rows, low: Floats, high: Floats, start: Floats, cutoffs: Floats, gap: float, enough: float = 0.0
    ) -> Relaxed:
        """Solve a box for each of `rows`, until its bound passes its cutoff or is within the relative `gap`.

        Work on a box also ends once its square is below the share `enough` of its cutoff.
        """
        result = Relaxed(np.clip(start, low, high), np.full(len(rows), np.inf), np.zeros(len(rows)))
        for block in blocks(len(rows), self.slopes[0].size // _BLOCKS_AT_ONCE):
            boxes = np.arange(block.start, block.stop)
            with np.errstate(all="ignore"):  # numbers that break down are never better than the best so far
                points = self._begin(boxes, rows[block], low[block], high[block], start[block])
                self._converge(points, result, cutoffs, gap, enough)
        return result

    def _converge(self, points: "_Points", result: Relaxed, cutoffs: Floats, gap: float, enough: float) -> None:
        for _ in range(_MOST_ROUNDS):
            boxes = points.boxes
            squares, gradients = self._squares(points.slopes, points.constants, points.x)
            worst = squares.max(axis=1)
            better = worst < result.squares[boxes]
            result.settings[boxes[better]], result.squares[boxes[better]] = points.x[better], worst[better]
            bounds = np.fmax(result.bounds[boxes], self._bounds(points, squares, gradients))
            result.bounds[boxes] = bounds
            going = (bounds < cutoffs[boxes]) & (bounds < result.squares[boxes] * (1 - gap) - 2 * _SLACK)
            going &= np.isfinite(worst) & ((points.slacks * points.prices).sum(axis=1) > _SLACK * gap)
            if enough:
                going &= result.squares[boxes] >= enough * cutoffs[boxes]
            if not going.any():
                return
            if not going.all():
                points, squares, gradients = points.only(going), squares[going], gradients[going]
            self._move(points, squares, gradients)

    def _begin(self, boxes: Rows, rows: Rows, low: Floats, high: Floats, start: Floats) -> "_Points":
        free, margin = low < high, _INSIDE * np.minimum(high - low, 1.0)
        x = np.clip(start, low + margin, high - margin)
        squares, _ = self._squares(self.slopes[rows], self.constants[rows], x)
        t = squares.max(axis=1) * (1 + _INSIDE) + _INSIDE
        slacks = np.hstack([t[:, None] - squares, np.where(free, x - low, 1.0), np.where(free, high - x, 1.0)])
        prices = 1 / slacks
        prices /= prices[:, : squares.shape[1]].sum(axis=1, keepdims=True)
        return _Points(boxes, self.slopes[rows], self.constants[rows], free, high - low, x, t, slacks, prices)

    def _squares(self, slopes: Floats, constants: Floats, x: Floats) -> tuple[Floats, Floats]:
        """Each group's sum of squares (boxes x groups), and its gradient (boxes x compensators x groups)."""
        halves = self._bend(x) + slopes
        return constants + (x[:, None] @ (halves + slopes))[:, 0], 2 * halves

    def _bend(self, x: Floats) -> Floats:
        """Each group's curvature times x."""
        groups, size, _ = self.curvatures.shape
        return (x @ self.curvatures.T.reshape(size, -1)).reshape(len(x), size, groups)

    def _hessians(self, weights: Floats) -> Floats:
        groups, size, _ = self.curvatures.shape
        return (2 * weights @ self.curvatures.reshape(groups, -1)).reshape(-1, size, size)

    def _bounds(self, points: "_Points", squares: Floats, gradients: Floats) -> Floats:
        """The least value of the Lagrangian. What a ridge adds to it within the box is taken off again."""
        weights, lower, upper = points.split(points.prices)
        _, above_low, below_high = points.split(points.slacks)
        value = (weights * squares).sum(axis=1) - ((lower * above_low + upper * below_high) * points.free).sum(axis=1)
        slope = ((gradients @ weights[:, :, None])[:, :, 0] - lower + upper) * points.free
        ridge = 2 * _SLACK / points.free.shape[1] / np.square(np.where(points.free, points.widths, 1.0))
        matrices = _regular(self._hessians(weights), ridge, points.free)
        descent = (slope * np.linalg.solve(matrices, slope[:, :, None])[:, :, 0]).sum(axis=1)
        return (value - np.abs(descent) / 2 - _SLACK) / weights.sum(axis=1)  # type: ignore[no-any-return]

    def _move(self, points: "_Points", squares: Floats, gradients: Floats) -> None:
        """Mehrotra's predictor and corrector, with t taken out of the Newton system."""
        slacks, prices, free = points.slacks, points.prices, points.free
        counted = np.hstack([np.ones(squares.shape, dtype=bool), free, free])
        stiffness, lower, upper = points.split(prices / slacks)
        total = stiffness.sum(axis=1)
        mean = (gradients @ stiffness[:, :, None])[:, :, 0] / total[:, None]
        centred = gradients - mean[:, :, None]
        matrices = self._hessians(points.split(prices)[0]) + (centred * stiffness[:, None]) @ centred.mT
        matrices = _regular(matrices, lower + upper, free)
        excess = squares + points.split(slacks)[0] - points.t[:, None]

        def direction(products: Floats, excess: Floats) -> tuple[Floats, Floats, Floats, Floats]:
            """The changes that would make slacks * prices equal `products`."""
            of_groups, of_low, of_high = points.split(products / slacks)
            pressure = of_groups + stiffness * excess
            force = (of_low - of_high - mean - (centred @ pressure[:, :, None])[:, :, 0]) * free
            dx = np.linalg.solve(matrices, force[:, :, None])[:, :, 0]
            dt = (pressure.sum(axis=1) - 1) / total + (mean * dx).sum(axis=1)
            d_slacks = np.hstack([dt[:, None] - excess - (dx[:, None] @ gradients)[:, 0], dx, -dx])
            return dx, dt, d_slacks, ((products - prices * d_slacks) / slacks - prices) * counted

        def reach(d_slacks: Floats, d_prices: Floats) -> Floats:
            fastest = np.maximum(-d_slacks / slacks, -d_prices / prices).max(axis=1, keepdims=True)
            return _TO_BOUNDARY / np.maximum(fastest, _TO_BOUNDARY)  # type: ignore[no-any-return]

        dx, _, d_slacks, d_prices = direction(np.zeros_like(slacks), excess)
        length = reach(d_slacks, d_prices)
        now = np.mean(slacks * prices, axis=1, where=counted, keepdims=True)
        hoped = (slacks + length * d_slacks) * (prices + length * d_prices)
        aim = now * (np.mean(hoped, axis=1, where=counted, keepdims=True) / now) ** 2
        bent = (dx[:, None] @ self._bend(dx))[:, 0]
        trust = length**2  # a short predictor says little about the second-order terms
        dx, dt, d_slacks, d_prices = direction(aim - trust * d_slacks * d_prices, excess + trust * bent)
        length = reach(d_slacks, d_prices)
        points.x += length * dx
        points.t += length[:, 0] * dt
        points.slacks += length * d_slacks
        points.prices += length * d_prices


@dataclass(eq=False)
class _Points:
    """The state of the method, with a row for each box that is still being solved."""

    boxes: Rows
    slopes: Floats
    constants: Floats
    free: NDArray[np.bool_]
    widths: Floats
    x: Floats
    t: Floats
    slacks: Floats  # of the groups, the lower ends and the upper ends, side by side
    prices: Floats  # their Lagrange multipliers

    def only(self, kept: NDArray[np.bool_]) -> "_Points":
        return _Points(*(getattr(self, field.name)[kept] for field in fields(self)))

    def split(self, values: Floats) -> tuple[Floats, Floats, Floats]:
        size = self.x.shape[1]
        return values[:, : -2 * size], values[:, -2 * size : -size], values[:, -size:]


def _regular(matrices: Floats, added: Floats, free: NDArray[np.bool_]) -> Floats:
    """The matrices with `added` on the diagonal, and a row of the identity for each setting that is fixed."""
    matrices *= free[:, :, None] & free[:, None]
    diagonals = np.einsum("bii->bi", matrices)
    diagonals += _RIDGE * diagonals + np.where(free, added, 1.0) + np.finfo(np.float64).tiny
    return matrices
