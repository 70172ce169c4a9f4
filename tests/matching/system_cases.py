"""Small problems of three or more positions, and their answers by brute force."""

from functools import cache
from itertools import product

import numpy as np
from hypothesis import strategies as st

from lensmatch import Scoring
from lensmatch.matching.problem import Problem


@st.composite
def problems(draw, scales=(1, 1, 1e-9, 1e9), steps=(2, 4, 20)):
    """Stocks, a count and a scoring. Coarse values make ties, and decimal ones make near ties by rounding."""
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    positions, width = int(random.integers(3, 5)), int(random.integers(1, 6))
    sizes = random.integers(2, 5, size=positions) if random.random() < 0.6 else [int(random.integers(1, 5))] * positions
    decimals, scale, mean = random.choice([0, 1, 12]), random.choice(scales), random.choice([0, 0, 1, 10])
    stocks = [random.normal(mean, size=(size, width)).round(decimals) * scale for size in sizes]
    design = {"norm": str(random.choice(["max", "rss"]))}
    if random.random() < 0.5:
        design["targets"] = random.normal(size=width).round(1) * scale
        design["tolerances"] = random.choice([0.3, 1, 2], size=width)
        design["sensitivities"] = random.choice([-0.7, 0, 1, 2], size=(positions, width))
    if width > 1 and random.random() < 0.5:
        design["clocking"] = random.permutation([random.choice(steps), random.choice([2, 3]), 1, 1][:positions])
        design["clocking"] = design["clocking"].tolist()
        design["turning"] = [(c, c + 1, int(random.integers(1, 4))) for c in range(0, width - 1, 2)]
    errors = np.sort(list(least_errors(Problem(stocks, None, Scoring(**design))).values()))
    design["limit"] = float(errors[int(len(errors) * random.random() ** 2)] * random.choice([1, 1, 0.7]))
    count = None if random.random() < 0.5 else int(random.integers(1, min(sizes) + 1))
    return stocks, count, Scoring(**design)


def least_errors(problem):
    """Every possible system's least error, by the Formula at every combination of angles."""
    formula, positions = problem.formula, range(len(problem.stocks))
    systems = list(product(*(range(len(stock)) for stock in problem.stocks)))
    mountings = list(product(*map(formula.angles, positions)))
    picks, angles = np.repeat(systems, len(mountings), axis=0), np.tile(mountings, (len(systems), 1))
    sums = formula.sums([problem.stocks[p][picks[:, p]] for p in positions], angles)
    errors = formula.errors(formula.deviations(sums)).reshape(len(systems), -1).min(axis=1)
    return dict(zip(systems, errors.tolist(), strict=True))


def optima(problem):
    """The least worst error of 0, 1, ... `count` systems."""
    errors = least_errors(problem)

    @cache
    def least_worst(stocks, count):
        if not count:
            return 0.0
        first, *later = stocks[0]
        best = least_worst((tuple(later), *stocks[1:]), count) if len(later) >= count else np.inf
        for partners in product(*stocks[1:]):
            if (error := errors[first, *partners]) < best:
                left = (tuple(set(stock) - {lens}) for stock, lens in zip(stocks[1:], partners, strict=True))
                best = min(best, max(error, least_worst((tuple(later), *left), count - 1)))
        return best

    everything = tuple(tuple(range(len(stock))) for stock in problem.stocks)
    return [least_worst(everything, count) for count in range(problem.count + 1)]


def best_yield(problem):
    """The most systems within the limit, and their least worst error."""
    return max((count, worst) for count, worst in enumerate(optima(problem)) if worst <= problem.formula.limit)


def normal(*shape, seed=0):
    return np.random.default_rng(seed).normal(size=shape)


def assert_valid(plan, problem, count):
    assert plan.picks.shape == plan.angles.shape == (count, len(problem.stocks))
    for position, stock in enumerate(problem.stocks):
        assert len(set(plan.picks[:, position]) & set(range(len(stock)))) == count
        assert set(plan.angles[:, position]) <= set(problem.formula.angles(position))
    assert np.array_equal(plan.errors, problem.matching(plan.picks, plan.angles).errors)
