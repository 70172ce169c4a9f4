"""Let a move accept a worse state as often as keeps the search moving, whatever the scale of the penalty."""

import math

import numpy as np

from lensmatch.matching.result import Floats, Rows

_RESPONSE = 0.2  # how fast the temperature follows
_COLDEST, _HOTTEST = 1e-3, 1e6


class Thermostat:
    """The heat at which a move is accepted at a `pace`, which is given for a run's start and for its end."""

    def __init__(self, pace: tuple[float, float], rng: np.random.Generator) -> None:
        self._pace, self._rng = pace, rng
        self._temperature = 1.0

    def heat(self, prices: Floats) -> float:
        """The present heat in units of the penalty, given the penalty of each system."""
        return self._temperature * float(np.sort(prices)[len(prices) // 2])

    def accepts(self, rises: Floats, prices: Floats, stage: float) -> Rows:
        """Which proposals are accepted, given what each adds to the penalty. The best comes first."""
        accepted = np.flatnonzero(rises < self.heat(prices) * self._rng.exponential(size=len(rises)))
        self.adjust(len(accepted) / len(rises), stage)
        return accepted[np.argsort(rises[accepted])]

    def adjust(self, taken: float, stage: float) -> None:
        first, last = self._pace
        due = first * (last / first) ** stage
        temperature = self._temperature * math.exp(_RESPONSE * (due - taken) / math.sqrt(due * (1 - due)))
        self._temperature = min(max(temperature, _COLDEST), _HOTTEST)


def troubled(prices: Floats, count: int, rng: np.random.Generator) -> Rows:
    """So many systems at random, each with odds in proportion to its penalty."""
    return np.argsort(rng.exponential(size=len(prices)) / prices)[:count]
