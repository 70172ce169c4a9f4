"""Checked input, and the way from chosen rows back to a Matching."""

from collections.abc import Sequence
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lensmatch import limits
from lensmatch.matching.result import Floats, Matching
from lensmatch.matching.scoring import Formula, Scoring
from lensmatch.refusal import Refusal

_LARGEST = 1e290  # leaves room to add up every component of every assembly


class Problem:
    """Stocks of lenses, how many assemblies to make of them, and the formula that judges those."""

    def __init__(self, stocks: Sequence[ArrayLike], count: int | None = None, scoring: Scoring | None = None) -> None:
        if not 2 <= len(stocks) <= limits.POSITIONS:
            raise Refusal(f"A matching needs 2 to {limits.POSITIONS} positions, not {len(stocks)}.")
        self.stocks = [_checked_stock(stock, number) for number, stock in enumerate(stocks, 1)]
        widths = [stock.shape[1] for stock in self.stocks]
        if len(set(widths)) > 1:
            raise Refusal(f"Every stock needs the same components, but they have {', '.join(map(str, widths))}.")
        self.count = _checked_count(count, min(len(stock) for stock in self.stocks))
        self.formula = Formula(scoring or Scoring(), len(self.stocks), widths[0])
        self._refuse_overflow()

    def matching(self, picks: ArrayLike, angles: ArrayLike | None = None, **fields: Any) -> Matching:
        """The plan with these rows and angles (assemblies x positions), in the order of the first stock."""
        rows = np.asarray(picks, dtype=np.intp).reshape(-1, len(self.stocks))
        degrees = np.zeros(rows.shape) if angles is None else np.asarray(angles, np.float64).reshape(rows.shape)
        order = np.argsort(rows[:, 0], kind="stable")
        rows, degrees = rows[order], degrees[order]
        sums = self.formula.sums([stock[rows[:, p]] for p, stock in enumerate(self.stocks)], degrees)
        return Matching(picks=rows, angles=degrees, errors=self.formula.errors(self.formula.deviations(sums)), **fields)

    def stock_order(self) -> Matching:
        """What no matching at all gives: the oldest lenses of each stock together, as they were measured."""
        return self.matching(np.repeat(np.arange(self.count), len(self.stocks)))

    def limit_for(self, objective: str) -> float | None:
        """The error above which the objective leaves an assembly out."""
        if objective == "yield" and self.formula.limit is None:
            raise Refusal("The objective yield needs a limit.", hint="Give --limit, or a design with tolerances.")
        return self.formula.limit if objective == "yield" else None

    def _refuse_overflow(self) -> None:
        formula = self.formula
        sizes = np.array([np.maximum(stock.max(axis=0), -stock.min(axis=0)) for stock in self.stocks])
        with np.errstate(over="ignore", invalid="ignore"):
            if len(formula.orders):
                turned = sizes[:, formula.cosines] + sizes[:, formula.sines]
                sizes[:, formula.cosines] = sizes[:, formula.sines] = turned
            sums = (np.abs(formula.sensitivities) * sizes).sum(axis=0) + np.abs(formula.targets)
            fits = (sums / np.minimum(formula.tolerances, 1.0)).max() < _LARGEST
        if not fits:
            raise Refusal("The errors are too large to add up.", hint="Check the values, units and tolerances.")


def _checked_stock(stock: ArrayLike, number: int) -> Floats:
    try:
        array = np.asarray(stock)
        array = array.astype(np.float64, casting="unsafe" if array.dtype == object else "same_kind", copy=False)
    except (TypeError, ValueError, OverflowError):
        raise Refusal(f"Stock {number} must be a table of real numbers, lenses x components.") from None
    if array.ndim != 2:
        raise Refusal(
            f"Stock {number} must be a table of lenses x components, but its shape is {array.shape}.",
            hint="For one component, use reshape(-1, 1).",
        )
    lenses, components = array.shape
    if not lenses or not components:
        raise Refusal(f"Stock {number} has no {'components' if lenses else 'lenses'}.")
    if lenses > limits.LENSES_IN_A_MATCHING:
        raise Refusal(f"Stock {number} has {lenses:,} lenses; a matching takes {limits.LENSES_IN_A_MATCHING:,}.")
    if components > limits.COMPONENTS:
        raise Refusal(f"Stock {number} has {components:,} components; the limit is {limits.COMPONENTS:,}.")
    missing = ~np.isfinite(array)
    if isinstance(mask := getattr(stock, "mask", None), np.ndarray):  # asarray drops a masked array's mask
        missing |= mask
    if missing.any():
        row, column = np.argwhere(missing)[0]
        raise Refusal(f"Stock {number} has no finite number in row {row}, column {column}.")
    return array


def _checked_count(count: object, most: int) -> int:
    if count is None:
        return most
    if isinstance(count, bool) or not isinstance(count, Integral) or not 1 <= int(count) <= most:
        raise Refusal(f"The count must be a whole number from 1 to {most:,}, the smallest stock, not {count}.")
    return int(count)
