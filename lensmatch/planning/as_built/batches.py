"""Drawing synthetic batches of measured lenses from a design's spread."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from lensmatch.designs.criteria import Criteria
from lensmatch.designs.unknowns import PositionUnknowns
from lensmatch.matching.result import Floats, Mask

FEWEST_FOR_A_SPREAD = 3


@dataclass(frozen=True, eq=False)
class Process:
    """How the lenses of one stock come out of the workshop. The arrays go by component."""

    positions: int  # that draw on the stock
    components: list[str]
    means: Floats
    spreads: Floats  # standard deviations; NaN where one is needed but not known
    uniform: Mask

    @property
    def lacking(self) -> list[str]:
        """The components whose spread is not known."""
        return [self.components[column] for column in np.flatnonzero(np.isnan(self.spreads))]

    def with_spread_of(self, values: Floats) -> "Process":
        """The process with the spread of these lenses where it has none. NaN in `values` is a missing value."""
        spreads = self.spreads.copy()
        for column in np.flatnonzero(np.isnan(spreads)):
            present = values[~np.isnan(values[:, column]), column]
            if len(present) >= FEWEST_FOR_A_SPREAD:
                spreads[column] = present.std(ddof=1)
        return replace(self, spreads=spreads)

    def draw(self, lenses: int, rng: np.random.Generator) -> Floats:
        """So many lenses for each position that draws on the stock, as lenses x components."""
        shape = (lenses * self.positions, len(self.components))
        units = np.where(self.uniform, rng.uniform(-np.sqrt(3), np.sqrt(3), shape), rng.standard_normal(shape))
        return self.means + self.spreads * units


def processes_of(criteria: Criteria) -> dict[str, Process]:
    """Each stock's process, as far as the design states it."""
    return {stock: _process(criteria, stock) for stock in criteria.measured}


def lacking_rows(processes: Mapping[str, Process]) -> list[str]:
    """The rows whose spread is not known, such as 'L1 R2'."""
    return [f"{stock} {component}" for stock, process in processes.items() for component in process.lacking]


def _process(criteria: Criteria, stock: str) -> Process:
    components = list(criteria.measured[stock])
    slots = [criteria.positions.index(position) for position in criteria.positions_of(stock)]
    spreads, uniform = np.full(len(components), np.nan), np.zeros(len(components), dtype=bool)
    for own in _stated(criteria, slots):  # of positions that share the stock, the first to give a spread decides
        given = np.isnan(spreads) & ~np.isnan(own.spread[: own.measured])
        spreads[given], uniform[given] = own.spread[: own.measured][given], own.uniform[: own.measured][given]
    matters = np.any([_matters(criteria, slot) for slot in slots], axis=0)
    spreads[np.isnan(spreads) & ~matters] = 0.0
    return Process(len(slots), components, _means(criteria, stock, slots), spreads, uniform)


def _stated(criteria: Criteria, slots: list[int]) -> list[PositionUnknowns]:
    return [criteria.unknowns.positions[slot] for slot in slots] if criteria.unknowns else []


def _matters(criteria: Criteria, slot: int) -> Mask:
    """Which of a position's components change an output, at one angle or another."""
    formula = criteria.formula
    effects = formula.sensitivities[slot][:, None] if formula.matrices is None else formula.matrices[slot]
    matters = np.count_nonzero(effects, axis=1) > 0
    cosines, sines, _ = formula.turning[slot]
    matters[cosines] = matters[sines] = matters[cosines] | matters[sines]
    return np.asarray(matters)


def _means(criteria: Criteria, stock: str, slots: list[int]) -> Floats:
    """A stock's nominals. Where only the sums have one, these are the least values that meet the targets."""
    formula = criteria.formula
    if criteria.scoring.nominals is not None:
        nominals = np.array([formula.nominals[slot] for slot in slots])
        first_to_count = np.argmax([_matters(criteria, slot) for slot in slots], axis=0)
        return np.asarray(nominals[first_to_count, np.arange(nominals.shape[1])])
    outputs = list(criteria.outputs)
    columns = [outputs.index(name) for name in criteria.measured[stock]]
    factors = {name: np.zeros(len(columns)) for name in criteria.measured}
    for slot, name in enumerate(criteria.stock_of.values()):
        factors[name] += formula.contribution(slot, np.ones(len(columns)))[columns]
    total = np.sum(np.square(list(factors.values())), axis=0)
    return formula.targets[columns] * factors[stock] / np.where(total > 0, total, 1.0)
