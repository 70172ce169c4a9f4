"""Let two systems trade a subset of their lenses.

A trade keeps the sum of the two systems, so the best leaves them as near to their mean as can be. That is a
subset-sum problem, and the screening solves it by joining the subsets of two halves of the positions.
"""

import math

import numpy as np

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.moves.annealing import Thermostat, troubled
from lensmatch.matching.whole_systems.moves.lifting import some_systems
from lensmatch.matching.whole_systems.moves.move import Move
from lensmatch.matching.whole_systems.penalty import Penalty
from lensmatch.matching.whole_systems.screening import Coordinates, least, squared_sums

_CANDIDATES = 2**18  # trades that one move looks at
_FEWEST_PARTNERS = 8
_MOST_PARTNERS = 128
_MOST_SYSTEMS = 300
_MOST_PAIRS = 256
_SYSTEMS_FOR_A_SEEKER = 4
_PRICED = 48
_FEWEST_PRICED = 8  # for each seeker
_RUN = 256  # of so many subsets, only the best may be priced
_NEARNESS = 4  # the higher, the less chance has to say in the choice of partners
# With few positions a move sees all there is to see, and only bold steps lead on. With many, looking again pays.
_FEW_POSITIONS, _BOLD_PACE = 11, (0.9, 0.5)
_MANY_POSITIONS, _CAREFUL_PACE = 18, (0.25, 0.05)


class Trading(Move):
    """A few troubled systems each seek the best trade with several partners."""

    def __init__(self, penalty: Penalty, rng: np.random.Generator) -> None:
        super().__init__(penalty, rng)
        positions, count = self.arrangement.lenses.shape
        useful = (
            positions if self.space.shares_stock else positions - 1
        )  # trading the other positions instead gives the same
        subsets_for_a_pair = _CANDIDATES // min(_FEWEST_PARTNERS, count - 1)
        size = min(useful, int(math.log2(subsets_for_a_pair)))
        pairs = min(_CANDIDATES >> size, _MOST_PAIRS)
        self._partners = min(count - 1, pairs, _MOST_PARTNERS)
        self._seekers = max(min(count // _SYSTEMS_FOR_A_SEEKER, pairs // self._partners), 1)
        self._halves = _subsets(size // 2), _subsets(size - size // 2)
        self._size = size
        paces = zip(_BOLD_PACE, _CAREFUL_PACE, strict=True)
        first, last = (float(np.interp(positions, (_FEW_POSITIONS, _MANY_POSITIONS), pace)) for pace in paces)
        self._thermostat = Thermostat((first, last), rng)

    def make(self, stage: float) -> bool:
        arrangement, space, screening = self.arrangement, self.space, self.penalty.screening()
        among = some_systems(arrangement.errors, _MOST_SYSTEMS, self.rng)
        prices = self.penalty.present(among)
        seekers = troubled(prices, self._seekers, self.rng)
        screened = screening(arrangement.points[among])
        rows = np.stack([seekers.repeat(self._partners), self._partners_of(seekers, screened)])
        ours, theirs = among[rows]

        # Arrays are pairs x positions on offer. A lens keeps its turn, as far as its new position allows.
        here = self.rng.permutation(len(space.steps))[: self._size]
        there = arrangement.stand_ins(self.rng)[here] if space.shares_stock else here
        given = arrangement.lenses[here, ours[:, None]], arrangement.turns[here, ours[:, None]]
        taken = arrangement.lenses[there, theirs[:, None]], arrangement.turns[there, theirs[:, None]]
        our_gains = space.parts(here, taken[0], taken[1] % space.steps[here]) - space.parts(here, *given)
        their_gains = -our_gains
        if space.shares_stock:
            their_gains = space.parts(there, given[0], given[1] % space.steps[there]) - space.parts(there, *taken)
            starts = np.hstack([screened[rows[0]], screened[rows[1]]])
            gains = np.concatenate([screening(our_gains), screening(their_gains)], axis=2)
            pairs, subsets = self._promising(starts, gains, np.zeros(len(ours)))
        else:
            means = screened[rows].mean(axis=0)
            pairs, subsets = self._promising(
                screened[rows[0]] - means, screening(our_gains), np.square(means).sum(axis=1)
            )

        systems = np.stack([ours[pairs], theirs[pairs]])
        changes = np.stack([subsets[:, None] @ our_gains[pairs], subsets[:, None] @ their_gains[pairs]])
        points = arrangement.points[systems] + changes[:, :, 0]
        after = self.penalty.price(systems.ravel(), points.reshape(systems.size, -1)).reshape(systems.shape)
        rises = (after - prices[rows[:, pairs]]).sum(axis=0)
        rises[~subsets.any(axis=1)] = np.inf
        by_seeker = rises.reshape(len(seekers), -1)
        best = by_seeker.argmin(axis=1) + np.arange(len(seekers)) * by_seeker.shape[1]

        made = _without_clashes(best[self._thermostat.accepts(rises[best], prices, stage)], systems)
        if made:
            trades, columns = subsets[made].nonzero()
            at, here, there = (pairs[made][trades], columns), here[columns], there[columns]
            arrangement.mount(here, ours[at[0]], taken[0][at], taken[1][at] % space.steps[here])
            arrangement.mount(there, theirs[at[0]], given[0][at], given[1][at] % space.steps[there])
            arrangement.update(systems[:, made].ravel(), points[:, made].reshape(2 * len(made), -1))
        return bool(made)

    def _partners_of(self, seekers: Rows, screened: Coordinates) -> Rows:
        """Random partners for each seeker, more often those that err in the opposite way."""
        centred = screened - screened.mean(axis=0)
        keys = squared_sums(centred[seekers], centred)
        keys = np.abs(keys) * self.rng.random(keys.shape) ** (1 / _NEARNESS)
        keys[np.arange(len(seekers)), seekers] = np.inf
        return least(keys, self._partners).ravel()

    def _promising(self, starts: Coordinates, gains: Coordinates, handicaps: Coordinates) -> tuple[Rows, Floats]:
        """For each seeker in turn, the pairs and subsets that bring start + gains nearest to 0."""
        first, second = self._halves
        cut = first.shape[1]
        squares = squared_sums(starts[:, None] + first @ gains[:, :cut], second @ gains[:, cut:])
        squares[:, 0, 0] = np.inf  # the empty trade
        squares = squares.reshape(len(starts), -1, min(_RUN, 2**self._size))
        winners = squares.argmin(axis=2, keepdims=True)
        by_seeker = (np.take_along_axis(squares, winners, 2)[:, :, 0] + handicaps[:, None]).reshape(self._seekers, -1)
        best = least(by_seeker, max(_PRICED // self._seekers, _FEWEST_PRICED))
        best = (best + np.arange(self._seekers)[:, None] * by_seeker.shape[1]).ravel()
        pairs, subsets = np.divmod(best * squares.shape[2] + winners.ravel()[best], 2**self._size)
        firsts, seconds = np.divmod(subsets, len(second))
        return pairs, np.hstack([first[firsts], second[seconds]], dtype=np.float64)


def _without_clashes(trades: Rows, systems: Rows) -> list[int]:
    """Each of these trades in turn, unless one of its two systems has already traded."""
    busy: set[int] = set()
    made = []
    for trade in trades.tolist():
        pair = systems[:, trade].tolist()
        if busy.isdisjoint(pair):
            busy.update(pair)
            made.append(trade)
    return made


def _subsets(size: int) -> Coordinates:
    """Every subset of so many things, as a row of zeros and ones. The empty one comes first."""
    return (np.arange(2**size)[:, None] >> np.arange(size) & 1).astype(np.float32)
