"""A position's lenses, as a plan takes them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from hashlib import sha256

import numpy as np

from lensmatch.columns import Columns
from lensmatch.matching.result import Floats


@dataclass(frozen=True)
class Pinned:
    """A lens, by the measurements that give it the values that count."""

    id: int
    serial: str
    measurement_ids: tuple[int, ...]  # oldest first


@dataclass(frozen=True)
class StockedLens(Pinned):
    status: str
    pupils: dict[str, float]  # the diameter in mm, by place
    notes: dict[str, str]


@dataclass(frozen=True)
class Stock:
    """A position's lenses in stock order, with their newest values."""

    position: str
    columns: Columns
    lenses: list[StockedLens]
    values: Floats  # lenses x components, with NaN where a lens has no value
    total: int  # more than there are here, if only the newest were asked for

    def only(self, rows: Sequence[int]) -> "Stock":
        return replace(self, lenses=[self.lenses[row] for row in rows], values=self.values[list(rows)], total=len(rows))

    def complete(self) -> "Stock":
        """The stock without the lenses that lack a value."""
        lacking = np.isnan(self.values).any(axis=1)
        return self.only(np.flatnonzero(~lacking).tolist()) if lacking.any() else self

    def measured(self, row: int) -> dict[str, float]:
        """The values that a lens has."""
        values = zip(self.columns.units, self.values[row].tolist(), strict=True)
        return {name: value for name, value in values if not math.isnan(value)}

    def fingerprint(self, row: int) -> str:
        """A digest of a lens's values, by which a plan's file can tell whether it was remeasured."""
        return sha256(self.values[row].astype("<f8").tobytes()).hexdigest()[:16]

    def missing(self, row: int) -> list[str]:
        components = list(self.columns.units)
        return [components[column] for column in np.flatnonzero(np.isnan(self.values[row]))]
