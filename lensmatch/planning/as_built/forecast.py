"""What share of systems will pass, before any glass is made: batches are drawn, matched and built in simulation."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from lensmatch.designs.criteria import Criteria
from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Floats, Matching
from lensmatch.planning.as_built.batches import Process
from lensmatch.planning.as_built.chances import Draws, outlooks
from lensmatch.planning.as_built.loadings import has_chances
from lensmatch.planning.as_built.short_search import first_systems, short_search

PROMISED_ERROR = 0.05  # the largest standard error of a finished forecast
_AIMED_ERROR = 0.04  # less than that, since the standard error is itself an estimate
_AIMED_ERROR_OF_PAIRS = 0.02  # exact pairing needs no search, so more batches cost little
_FEWEST_BATCHES, _FEWEST_SYSTEMS = 4, 40  # of one size, before its standard error is believed
_MOST_SYSTEMS_BUILT = 50  # of a batch. Its systems are in random order, so the first stand for all
_DRAWS = 100  # for each system; what they leave to chance averages out over the systems
_UNCLOCKED_EFFORT = 0.5  # with no angles to choose, a search settles sooner
_LARGEST_DEVIATION = 0.5  # that a share can have


class Shares(NamedTuple):
    """The shares of systems that pass as built. The names are those of the JSON."""

    stock_order: float
    matched: float
    unclocked: float  # as `matched`, where no lens turns
    adjusted: float


@dataclass
class BatchSize:
    """What the batches of one size have shown so far."""

    lenses: int  # for each position
    aim: float  # the standard error at which it has enough batches
    batches: list[Shares] = field(default_factory=list)

    @property
    def shares(self) -> Shares:
        return Shares(*np.mean(self.batches, axis=0).tolist())

    @property
    def standard_errors(self) -> Shares:
        """Those of the means over the batches.

        A few batches may agree by luck, so one more square is added: the most that independent systems could give.
        """
        count = len(self.batches)
        if count < 2:
            return Shares(*[_LARGEST_DEVIATION] * len(Shares._fields))
        squares = count * np.var(self.batches, axis=0) + _LARGEST_DEVIATION**2 / self.lenses
        return Shares(*np.sqrt(squares / (count - 1) / count).tolist())

    @property
    def done(self) -> float:
        """The share of the batches that it seems to need. At 1, it has enough."""
        fewest = max(_FEWEST_BATCHES, _FEWEST_SYSTEMS / self.lenses)
        by_error = (self.aim / max(self.standard_errors)) ** 2 if len(self.batches) >= fewest else 1.0
        return min(len(self.batches) / fewest, by_error, 1.0)


@dataclass(frozen=True)
class Forecast:
    criteria: Criteria
    sizes: list[BatchSize]  # as they were asked for. One has no batch if the work ended early
    interrupted: bool  # by Ctrl-C
    out_of_time: bool  # before every standard error was as small as promised


class _OutOfTime(Exception):
    """The deadline has passed."""


def forecast(
    criteria: Criteria,
    processes: Sequence[Process],
    lenses: Sequence[int],
    *,
    seed: int = 0,
    deadline: float = math.inf,
    progress: Callable[[float, BatchSize], None] | None = None,
) -> Forecast:
    """Simulate batches of each size until their shares are known well enough, or until the (monotonic) deadline.

    `processes` go by stock. `progress` is told the share that is done, and the size that is being worked on.
    """
    aim = _AIMED_ERROR_OF_PAIRS if criteria.is_plain_pair else _AIMED_ERROR
    sizes = [BatchSize(count, aim) for count in lenses]

    def report() -> None:
        if time.monotonic() > deadline:
            raise _OutOfTime
        if progress:
            progress(sum(each.done for each in sizes) / len(sizes), size)

    try:
        while (size := min(sizes, key=lambda each: each.done)).done < 1:
            rng = np.random.default_rng([seed, size.lenses, len(size.batches)])
            stocks = [process.draw(size.lenses, rng) for process in processes]
            size.batches.append(_one_batch(criteria, stocks, int(rng.integers(2**31)), report))
    except KeyboardInterrupt:
        return Forecast(criteria, sizes, interrupted=True, out_of_time=False)
    except _OutOfTime:
        too_rough = any(max(each.standard_errors) > PROMISED_ERROR for each in sizes)
        return Forecast(criteria, sizes, interrupted=False, out_of_time=too_rough)
    return Forecast(criteria, sizes, interrupted=False, out_of_time=False)


def _one_batch(criteria: Criteria, stocks: list[Floats], seed: int, report: Callable[[], None]) -> Shares:
    def built(matching: Matching) -> tuple[float, float]:
        """The shares that pass as built, and once adjusted."""
        report()
        if not has_chances(criteria):
            share = float(criteria.formula.passes(matching.errors).mean())
            return share, share
        systems = first_systems(criteria, stocks, matching, _MOST_SYSTEMS_BUILT)
        found = outlooks(systems, lambda _: report(), Draws(_DRAWS, seed), with_traced_errors=False)
        chances = [(each.chance or 0.0, each.chance_adjusted or 0.0) for each in found]
        as_built, adjusted = np.mean(chances, axis=0).tolist()
        return as_built, adjusted

    def matched_by(rules: Criteria, effort: float = 1.0) -> tuple[float, float]:
        return built(short_search(rules, stocks, effort=effort, seed=seed, progress=lambda *_: report()))

    problem = Problem(stocks, scoring=criteria.scoring, stock_of=criteria.stock_numbers)
    stock_order, _ = built(problem.matching(problem.in_order()))
    matched, adjusted = matched_by(criteria)
    unclocked = matched
    if criteria.clocked:
        unclocked, _ = matched_by(
            replace(criteria, scoring=replace(criteria.scoring, clocking=None)), _UNCLOCKED_EFFORT
        )
    return Shares(stock_order, matched, unclocked, adjusted)
