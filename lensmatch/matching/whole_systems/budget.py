"""How much a search may still do, by the clock or by a count of iterations."""

import math
import time
from collections.abc import Iterator

from lensmatch.matching.whole_systems.incumbent import Incumbent

ITERATIONS_A_SECOND = 2500  # nominal: it lets stages be planned by size where the clock is ignored
_SETTINGS_OVERTIME = 0.5  # seconds that the last work on settings may take beyond the time limit
_REPORT_SECONDS = 0.1
_REPORT_SHARE = 0.02


class Budget:
    """A search's time or iterations. With iterations, only the progress reports depend on the clock."""

    def __init__(self, seconds: float, iterations: int | None, best: Incumbent) -> None:
        self.seconds = seconds
        self.iterations = iterations
        self.nominal_seconds = seconds if iterations is None else iterations / ITERATIONS_A_SECOND
        self._best = best
        self._started = time.monotonic()
        if iterations is None:
            best.deadline = self._started + seconds + _SETTINGS_OVERTIME
        self._reported = (-math.inf, 0.0)  # when, and at what share

    def spent(self) -> float:
        """The share of the budget that is spent, from 0 to 1."""
        if self.iterations is not None:
            return self._best.iterations / self.iterations
        return min((time.monotonic() - self._started) / self.seconds, 1.0)

    def seconds_until(self, share: float) -> float:
        """The seconds until a share is spent, for work that is not counted in iterations. They may be endless."""
        if self.iterations is not None:
            return math.inf
        return self._started + share * self.seconds - time.monotonic()

    def seconds_for(self, share: float) -> float:
        return min(self.seconds_until(1.0), share * self.seconds) if self.iterations is None else math.inf

    def until(self, share: float, weight: int = 1) -> Iterator[float]:
        """Rounds of `weight` iterations until that share is spent. Yields how far this stage is, from 0 to 1."""
        start = self.spent()
        while (spent := self.spent()) < min(share, 1.0):
            done = self._best.iterations + weight
            self._best.iterations = min(done, self.iterations or done)
            yield (spent - start) / (share - start)
            self.report()

    def report(self, rival: float | None = None) -> None:
        now, spent = time.monotonic(), self.spent()
        if now >= self._reported[0] + _REPORT_SECONDS or spent >= self._reported[1] + _REPORT_SHARE:
            self._reported = (now, spent)
            self._best.report(spent, rival)
