import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment

from lensmatch.matching.two_stocks import least_total as module
from lensmatch.matching.two_stocks.bottleneck import bottleneck_pairs, worst_of

COSTS = {
    "independent": lambda random, n, m: random.random((n, m)),
    "tied": lambda random, n, m: random.integers(0, 4, (n, m)).astype(float),
    "equal": lambda random, n, m: np.full((n, m), random.choice([0.0, 0.1])),
    "additive": lambda random, n, m: random.random((n, 1)) + random.random(m),
    "paper": lambda random, n, m: (random.normal(10, 1, (n, 1, 2)) + random.normal(10, 1, (m, 2))).max(axis=2),
    "on a line": lambda random, n, m: np.abs(random.normal(size=(n, 1)) + random.normal(size=m)),
    "every magnitude": lambda random, n, m: 10 ** random.uniform(-12, 12, (n, m)),
    "outliers": lambda random, n, m: random.random((n, m)) + 1e9 * (random.random(m) < 0.1),
}


@pytest.mark.parametrize("kind", COSTS)
@settings(max_examples=15)
@given(seed=st.integers(0, 2**32))
@pytest.mark.slow
def test_the_short_list_gives_the_total_that_all_pairs_give(kind, seed, monkeypatch):
    random = np.random.default_rng(seed)
    monkeypatch.setattr(module, "_DENSE_SIDE", 0)
    monkeypatch.setattr(module, "_LISTED", int(random.choice([1, 3, 20])))  # a short list needs many rounds
    n, m = random.integers(1, 50, size=2)
    m = random.choice([n, m])
    count = int(random.choice([min(n, m), random.integers(1, min(n, m) + 1)]))
    costs = COSTS[kind](random, n, m) * random.choice([1, 1e-200, 1e200])
    known = bottleneck_pairs(costs, count)
    if random.random() < 0.5:
        costs[costs > worst_of(costs, known)] = np.inf

    pairs = module.least_total(costs, known)

    padded = np.block(
        [[costs, np.zeros((n, n - count))], [np.zeros((m - count, m)), np.full((m - count, n - count), np.inf)]]
    )
    assert len(set(pairs.rows)) == len(set(pairs.columns)) == len(pairs.rows) == count
    least = padded[linear_sum_assignment(padded)].sum()
    assert costs[pairs.rows, pairs.columns].sum() == pytest.approx(least, rel=1e-11, abs=0)
