"""Choose systems of a list that have no lens in common, by a beam search. It proves nothing, but finds far more.

A partial plan is judged by about how many ways there are to complete it. For that, the systems that still fit get
fractional shares, as even as can be, such that every lens is used once or stays over (Sinkhorn's scaling). The
entropy of those shares is the estimate.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lensmatch.matching.result import Mask, Rows
from lensmatch.matching.whole_systems.listing.allowance import Allowance

Singles = NDArray[np.float32]

_FIRST_SCALINGS, _SCALINGS = 40, 3  # later steps start from the prices of the step before
_MOST_NUMBERS = 2_000_000  # systems x width
_SHARE_OF_ONE_TRY = 0.4  # of the effort that is left
_NARROWEST = 6
_OVERSHOOT = 1.7
_HIGHEST_PRICE = 30.0  # these two keep float32 finite
_LARGEST_EXPONENT = 20.0
_TINY = np.float32(1e-20)
_WORTH_DROPPING = 0.8  # systems that fit no plan of the beam are dropped once fewer than this share still fit
_STEP_SECONDS, _ENTRY_SECONDS = 1e-4, 2e-9  # nominal, for one scaling and for a system's lens in one partial plan


class Beam:
    """A beam search. `lenses` is systems x positions, numbered through all stocks; `stocks` goes by lens.

    `spares` says how many lenses of each stock stay over. Arrays are lenses or systems x partial plans.
    """

    def __init__(self, lenses: Rows, stocks: Rows, spares: Rows, allowance: Allowance) -> None:
        self._lenses, self._stocks, self._allowance = lenses, stocks, allowance
        self._spares = spares[:, None].astype(np.float32)
        self._starts = np.searchsorted(stocks, np.arange(len(spares)))

    def disjoint(self, count: int, length: int, width: int) -> list[int] | None:
        """So many systems out of the first `length`, or None if they were not found."""
        one_plan = count * (_SCALINGS + 1) * _ENTRY_SECONDS * self._lenses[:length].size / 2  # half fit, on the whole
        width = min(width, _MOST_NUMBERS // length, int(_SHARE_OF_ONE_TRY * self._allowance.effort / one_plan))
        if width < _NARROWEST:
            return None
        systems = np.arange(length)
        holds = self._incidence(systems)
        used, prices = np.zeros((len(self._stocks), 1), dtype=bool), np.zeros((len(self._stocks), 1), dtype=np.float32)
        plans = np.zeros((1, 0), dtype=np.intp)
        for step in range(count):
            fits = holds @ used.astype(np.float32) == 0
            alive = fits.any(axis=1)
            if not alive.any():
                return None
            if alive.mean() < _WORTH_DROPPING:
                systems, fits = systems[alive], fits[alive]
                holds = self._incidence(systems)
            scalings = _SCALINGS if step else _FIRST_SCALINGS
            self._allowance.spend((scalings + 1) * (_STEP_SECONDS + _ENTRY_SECONDS * holds.nnz * len(plans)))
            prices, shares, cover, entropies = self._share_out(holds, fits, used, prices, scalings)

            # Each plan goes on with a lens that few systems can take, and that is unlikely to stay over.
            takers = holds.T @ fits.astype(np.float32)
            lens = np.where(takers > 0, takers / np.clip(cover, _TINY, 1), np.inf).argmin(axis=0)
            rows, parents = np.nonzero(fits & (holds @ np.equal.outer(np.arange(len(used)), lens) > 0))
            promise = entropies[parents] + np.log(
                shares[rows, parents] / (cover[lens[parents], parents] + _TINY) + _TINY
            )
            kept = np.argsort(-promise, kind="stable")[:width]
            chosen, parents = systems[rows[kept]], parents[kept]
            used, prices, plans = used[:, parents], prices[:, parents], np.column_stack([plans[parents], chosen])
            used[self._lenses[chosen].T, np.arange(len(chosen))] = True
        return plans[0].tolist()  # type: ignore[no-any-return]

    def _incidence(self, systems: Rows) -> Any:
        """A sparse matrix, systems x lenses."""
        lenses = self._lenses[systems]
        entries = np.ones(lenses.size, dtype=np.float32), lenses.ravel(), np.arange(len(lenses) + 1) * lenses.shape[1]
        return csr_array(entries, shape=(len(lenses), len(self._stocks)))

    def _share_out(
        self, holds: Any, fits: Mask, used: Mask, prices: Singles, scalings: int
    ) -> tuple[Singles, Singles, Singles, Singles]:
        """The lenses' new prices, the systems' shares, how far those cover each lens, and each plan's entropy."""
        held_by, free = holds.T, ~used
        for scaling in range(scalings + 1):
            shares = np.exp(np.clip(holds @ prices, -2 * _LARGEST_EXPONENT, _LARGEST_EXPONENT)) * fits
            cover = held_by @ shares
            odds = np.exp(prices) * free
            totals = np.add.reduceat(odds, self._starts) + _TINY
            staying = odds * (self._spares / totals)[self._stocks]
            if scaling < scalings:
                excess = np.log(cover + staying + _TINY) * free
                prices = np.clip(prices - _OVERSHOOT / self._lenses.shape[1] * excess, -_HIGHEST_PRICE, _HIGHEST_PRICE)
        entropies = shares.sum(axis=0) + (self._spares * np.log(totals)).sum(axis=0) - (prices * free).sum(axis=0)
        return prices, shares, cover, entropies
