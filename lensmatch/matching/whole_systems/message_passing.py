"""A starting plan for many positions, by approximate message passing (Donoho, Maleki and Montanari, 2009).

Every system holds a probability for each lens and angle of each position. Its deviation is then a sum of many
uncertain parts, so nearly normal, and it is easy to say how each component should shift to stay within a bound. The
probabilities follow those wishes and are sharpened a little at a time, until they are a plan. Since all positions
move at once, this reaches plans that dealing out one position at a time does not.

It needs at least 8 positions, 10 systems, 50 outputs of like weight, no lens that outweighs the rest of its system, and
the budget for 120 rounds. A round counts as the number of iterations that take about as long.
"""

import math

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.special import ndtr

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.arrangement import Arrangement
from lensmatch.matching.whole_systems.penalty import Singles

_FEWEST_POSITIONS = 8
_FEWEST_SYSTEMS = 10
_FEWEST_OUTPUTS = 50
_FEWEST_FELT = 25  # dimensions, as `Dimensions` counts them
_FEWEST_ROUNDS = 120
# Nominal seconds: for a round, a chance, a term of a matrix product, a wish, and a number of an option.
_ROUND_SECONDS, _CHANCE_SECONDS, _PRODUCT_SECONDS, _WISH_SECONDS, _READING_SECONDS = 3e-4, 1e-8, 7e-11, 4e-8, 3e-10
_LONGEST_ROUND = 0.25  # seconds; it also limits the memory
_MOST_TURNS = 8
_COLDEST = -40.0  # keeps float32 clear of its subnormal numbers, which are slow
_AMBITION = 0.81  # the bound, as a share of the typical error that a short search leaves above the mean
_SOFTNESS = {"max": 0.12, "rss": 0.45}  # the variance that blurs the bound, as a share of the short search's
_STEP = 0.8  # of the fields, in a round
_WISH_STEP = 0.65  # with whole steps, the wishes swing to and fro
_SCALINGS = 10


def round_seconds(arrangement: Arrangement) -> float:
    """A rough guess at the time of one round, from the sizes alone, so that it is the same in every run."""
    terms, (count, outputs) = arrangement.space.terms, arrangement.deviations.shape
    lenses = max(terms.sizes[positions[0]] // len(positions) for positions in terms.served)
    options = (len(terms.sizes) - 1) * min(max(terms.steps), _MOST_TURNS) * lenses
    for_a_system = options * (_CHANCE_SECONDS + _PRODUCT_SECONDS * outputs) + _WISH_SECONDS * outputs
    return float(_ROUND_SECONDS + count * for_a_system + _READING_SECONDS * options * outputs)


def suits(arrangement: Arrangement, seconds: float) -> bool:
    """Whether the method pays. It needs many positions, for nearly normal sums, and many systems and dimensions."""
    large = len(arrangement.lenses) >= _FEWEST_POSITIONS and arrangement.count >= _FEWEST_SYSTEMS
    affordable = round_seconds(arrangement) <= min(_LONGEST_ROUND, seconds / _FEWEST_ROUNDS)
    return (
        large
        and affordable
        and arrangement.space.rank >= _FEWEST_OUTPUTS
        and arrangement.space.dimensions >= _FEWEST_FELT
    )


def can_settle(arrangement: Arrangement) -> bool:
    """Whether one bound fits all: no lens may outweigh the rest of its system, nor a few outputs the others."""
    parts = [arrangement.parts(position) for position in range(len(arrangement.lenses))]
    squares = np.array([np.square(each).sum(axis=1) for each in parts])
    usual = np.median(squares, axis=1)
    variances = np.sum([each.var(axis=0) for each in parts], axis=0)
    if arrangement.space.by_output:
        variances /= np.maximum(arrangement.errors.max() - np.abs(arrangement.deviations.mean(axis=0)), 1e-14) ** 2
    many_outputs = variances.sum() ** 2 > _FEWEST_OUTPUTS * np.square(variances).sum()
    return bool(many_outputs and (squares.max(axis=1) - usual).max() < usual.sum() / 2)


class MessagePassing:
    """The probabilities, as arrays of positions x systems x turns x lenses, padded to the largest position.

    A position chooses among the lenses that it has in `rough` and its share of the spares. The one with the fewest
    keeps its lenses and angles, which tells the systems apart.
    """

    def __init__(self, rough: Arrangement, rng: np.random.Generator) -> None:
        space = self._space = rough.space
        self._picks, self._angles = rough.snapshot()
        everywhere = list(range(len(space.steps)))
        spares = rough.draw_spares(everywhere, max(space.terms.sizes), rng)
        self._lenses = [np.append(rough.lenses[position], spares[position]) for position in everywhere]
        sizes = [len(lenses) for lenses in self._lenses]
        anchor = int(np.argmin(sizes))
        self._positions = [position for position in everywhere if position != anchor]
        self._turns = [_spread_turns(space.steps[position]) for position in self._positions]
        shape = (len(self._positions), max(map(len, self._turns)), max(sizes))
        mean, typical = rough.deviations.mean(axis=0), float(np.median(rough.errors))
        unit = max(float(rough.deviations.std(axis=0).max()), 1e-14)
        floor = min(float(space.errors(mean)), typical)
        self._bound = (floor + _AMBITION * (typical - floor)) / unit
        softness = _SOFTNESS["max" if space.by_output else "rss"]
        self._softness = softness * float(rough.deviations.var(axis=0).mean()) / unit**2

        self._fixed = ((space.unlimited(space.offset) + rough.parts(anchor)) / unit).astype(np.float32)
        options = np.zeros((*shape, len(mean)), dtype=np.float32)
        self._exists = np.zeros(shape, dtype=np.float32)
        self._ceilings = np.zeros((shape[0], shape[2]), dtype=np.float32)  # a lens that may stay over gets no bonus
        for index, (position, turns) in enumerate(zip(self._positions, self._turns, strict=True)):
            size, parts = sizes[position], space.parts(position, self._lenses[position], turns[:, None])
            options[index, : len(turns), :size] = space.unlimited(parts) / unit
            self._exists[index, : len(turns), :size] = 1
            self._ceilings[index, :size] = 0 if size > rough.count else np.inf
        choices = self._exists.sum(axis=(1, 2))
        self._options = options.reshape(shape[0], -1, len(mean))
        self._squares = np.einsum("pok,pok->po", self._options, self._options)
        by_component = np.einsum("pok,pok->pk", self._options, self._options)
        self._shares = by_component / np.maximum(by_component.sum(axis=1, keepdims=True), 1e-30)

        self._fields = np.zeros((shape[0], rough.count, *shape[1:]), dtype=np.float32)  # logarithms, before prices
        self._prices = np.zeros_like(self._ceilings)
        self._chances = self._fields + (self._exists / choices[:, None, None])[:, None]
        self._wishes = np.zeros_like(self._fixed)
        self._vaguest = min(1.5 * float(np.mean(1 / choices)), 0.9)

    @np.errstate(all="ignore")
    def sharpen(self, stage: float) -> None:
        """Make one round. As `stage` goes from 0 to 1, the probabilities go from even to certain."""
        chances = self._chances.reshape(*self._chances.shape[:2], -1)
        expected = chances @ self._options
        scatter = (chances @ self._squares[:, :, None])[:, :, 0] - np.einsum("pik,pik->pi", expected, expected)
        variance = np.maximum(scatter, 0).T @ self._shares
        # Onsager's term takes out what the last wishes themselves did to the mean.
        mean = self._fixed + expected.sum(axis=0) - variance * self._wishes
        wishes, firmness = self._wish(mean, variance + np.float32(self._softness))
        self._wishes += _WISH_STEP * (wishes - self._wishes)

        # The fields remember more or less of their past, so that certainty grows on schedule.
        now = min(float(np.vdot(chances, chances)) / scatter.size, 0.9999)
        due = 0.995 - (0.995 - self._vaguest) * (1 - stage) ** 1.7
        memory = 1 - 0.2 * _STEP + min(max(0.5 * math.log(due / now * (1 - now) / (1 - due)), -0.5), 0.15)
        # An option gains wish . (option - expected) - firmness * |option - expected|^2 / 2, but for a constant.
        firmness = _STEP * (self._shares @ firmness.T)[:, :, None]
        expected *= firmness
        expected += _STEP * self._wishes
        fields = self._fields.reshape(chances.shape)
        fields *= memory
        fields += np.matmul(expected, self._options.transpose(0, 2, 1), out=chances)
        fields -= np.multiply(firmness / 2, self._squares[:, None], out=chances)
        self._prices *= memory
        self._share_out()

    def plan(self) -> tuple[Rows, Floats] | None:
        """The likeliest picks and angles, or None if the numbers broke down."""
        if not np.isfinite(self._fields).all():
            return None
        for index, (position, turns) in enumerate(zip(self._positions, self._turns, strict=True)):
            fields = self._fields[index, :, : len(turns), : len(self._lenses[position])]
            systems, lenses = linear_sum_assignment(-fields.max(axis=1))
            self._picks[:, position] = self._lenses[position][lenses]
            self._angles[:, position] = turns[fields[systems, :, lenses].argmax(axis=1)] * 360.0
        self._angles[:, self._positions] /= self._space.steps[self._positions]
        return self._picks, self._angles

    def _wish(self, mean: Singles, variance: Singles) -> tuple[Singles, Singles]:
        """The slope, and minus the curvature, of the logarithm of the chance that a component is small enough."""
        if not self._space.by_output:
            return -mean / variance, np.reciprocal(variance)
        spread = np.sqrt(variance)
        near = (np.abs(mean) - self._bound) / spread
        beyond = np.maximum(near - 4, 0)  # so far out the chance underflows, and the slope is linear
        near -= beyond
        far = np.minimum(near + 2 * self._bound / spread, 10)
        near = np.maximum(near, -10)
        inside = (ndtr(-near) - ndtr(-far)) * math.sqrt(2 * math.pi)
        at_near, at_far = np.exp(-near * near / 2) / inside, np.exp(-far * far / 2) / inside
        shift = at_near - at_far
        slope: Singles = -np.sign(mean) * (shift + beyond) / spread
        firmness: Singles = (shift * shift - near * at_near + far * at_far) / variance
        return slope, firmness

    def _share_out(self) -> None:
        """Turn the fields into chances, with prices that give each lens to one system (Sinkhorn's scaling)."""
        chances = np.add(self._fields, (self._prices[:, None] + 1e9 * (self._exists - 1))[:, None], out=self._chances)
        chances -= chances.reshape(*chances.shape[:2], -1).max(axis=2)[:, :, None, None]
        np.exp(np.maximum(chances, _COLDEST, out=chances), out=chances)
        by_lens = chances.sum(axis=2)
        most = np.exp(np.clip(self._ceilings - self._prices, -10, 10))
        factors = np.ones_like(most)
        for _ in range(_SCALINGS):
            claims = factors * (np.reciprocal(by_lens @ factors[:, :, None]).transpose(0, 2, 1) @ by_lens)[:, 0]
            factors = np.clip(factors / (claims * np.sqrt(claims)), 1e-5, most)  # overshooting converges sooner
        self._prices += np.log(factors)
        chances *= (factors[:, None] / (by_lens @ factors[:, :, None]))[:, :, None]


def _spread_turns(steps: int) -> Rows:
    count = min(steps, _MOST_TURNS)
    return np.arange(count) * steps // count
