"""Choose systems of a list that have no lens in common, or prove that there are not enough.

A set of systems is an integer, with a bit for each.
"""

import numpy as np

from lensmatch.matching.result import Rows
from lensmatch.matching.whole_systems.listing.allowance import Allowance

_LENS_SECONDS = 1.5e-7  # nominal, for looking at one lens in a short list
_SYSTEMS_IN_A_SHORT_LIST = 1500  # longer integers are slower
_LENSES_IN_A_STEP = 20  # what a step costs besides its lenses
_DEEPEST = 500  # systems; each takes a level of Python's stack


class TooHard(Exception):
    """One try has used up its effort."""


class Packing:
    """An exact search. `lenses` is systems x positions, numbered through all stocks; `served` goes by stock."""

    def __init__(self, lenses: Rows, served: list[list[int]], allowance: Allowance) -> None:
        self._allowance = allowance
        self._lenses = lenses.tolist()
        self._sharing = [len(positions) for positions in served]
        self._users: dict[int, int] = {}  # for each lens, the systems that use it
        self._by_stock = []
        for positions in served:
            own = np.unique(lenses[:, positions]).tolist()
            for lens in own:
                uses = (lenses[:, positions] == lens).any(axis=1)
                self._users[lens] = int.from_bytes(np.packbits(uses, bitorder="little").tobytes(), "little")
            self._by_stock.append([self._users[lens] for lens in own])
        self._give_up_at = self._lens_seconds = 0.0

    def disjoint(self, count: int, length: int, effort: float) -> list[int] | None:
        """So many systems out of the first `length`; None if there are not that many."""
        if length < count:
            return None
        if count > _DEEPEST:
            raise TooHard
        self._give_up_at = self._allowance.effort - effort
        self._lens_seconds = _LENS_SECONDS * (1 + length / _SYSTEMS_IN_A_SHORT_LIST)
        return self._extend((1 << length) - 1, count, self._by_stock)

    def _extend(self, free: int, needed: int, stocks: list[list[int]]) -> list[int] | None:
        """Depth first, branching on the lens with the fewest systems left: each of those, or else leave it out."""
        while needed:
            self._allowance.spend(self._lens_seconds * (sum(map(len, stocks)) + _LENSES_IN_A_STEP))
            if self._allowance.effort < self._give_up_at:
                raise TooHard
            stocks = [_still_usable(stock, free) for stock in stocks]
            spares = [len(stock) - needed * sharing for stock, sharing in zip(stocks, self._sharing, strict=True)]
            fewest = min(spares)
            if fewest < 0:
                return None
            tightest = (stock for stock, spare in zip(stocks, spares, strict=True) if spare == fewest)
            options = min((min(stock, key=int.bit_count) for stock in tightest), key=int.bit_count)
            free &= ~options
            while options:
                system = (options & -options).bit_length() - 1
                options &= options - 1
                remaining = free
                for lens in self._lenses[system]:
                    remaining &= ~self._users[lens]
                others = self._extend(remaining, needed - 1, stocks)
                if others is not None:
                    return [system, *others]
        return []


def _still_usable(stock: list[int], free: int) -> list[int]:
    """For each lens that a free system uses, those systems."""
    return list(filter(None, map(free.__and__, stock)))
