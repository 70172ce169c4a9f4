from itertools import product

import numpy as np
import pytest
from hypothesis import given

from lensmatch import Scoring
from lensmatch.matching.problem import Problem
from lensmatch.matching.whole_systems.beliefs import Beliefs
from lensmatch.matching.whole_systems.budget import Budget
from lensmatch.matching.whole_systems.incumbent import Incumbent
from lensmatch.matching.whole_systems.layout import Layout
from lensmatch.matching.whole_systems.penalty import FROM_SCRATCH, MaxPenalty
from lensmatch.matching.whole_systems.search import Search
from lensmatch.matching.whole_systems.terms import Terms
from tests.matching.system_cases import assert_valid, normal, optima, problems

pytestmark = pytest.mark.filterwarnings("error")


def searched(problem, iterations, optimum=0.0):
    best = Incumbent(problem)
    best.prove(problem.count, 0.0, reached_at=optimum * (1 + 1e-9))
    layout = Layout(Terms(problem), problem.stock_order())
    Search(layout, best, Budget(1, iterations, best), np.random.default_rng(0)).run(1.0)
    return best.plan, layout


def test_the_search_alone_nearly_always_finds_the_brute_force_optimum():
    """It can miss an isolated optimum, which is why `match` lists all systems of so small a case."""
    found = 0
    for seed, norm, (count, steps) in product(range(4), ["max", "rss"], [(4, 1), (3, 1), (4, 4)]):
        scoring = Scoring(norm=norm, clocking=[1, steps, 1, 1], turning=[(0, 1, 1)])
        problem = Problem(normal(4, 4, 3, seed=seed), count, scoring)
        optimum = optima(problem)[-1]
        plan, _ = searched(problem, 5000, optimum)
        assert_valid(plan, problem, count)
        found += plan.worst <= optimum * (1 + 1e-9)
    assert found >= 21


@given(problems(scales=[1]))
def test_after_any_moves_the_layout_agrees_with_the_formula(case):
    problem, random = Problem(*case), np.random.default_rng(0)
    layout = Layout(Terms(problem), problem.stock_order())
    for _ in range(15):
        layout.resize(int(random.integers(1, problem.count + 1)))
        positions = random.permutation(len(problem.stocks))[: random.integers(1, 3)].tolist()
        systems = random.permutation(layout.count)[: random.integers(1, layout.count + 1)]
        move = layout.lift(positions, systems, random)
        groups = random.permutation(len(move.straight))[: len(systems)]
        layout.deal(move, groups, random.integers(len(move.turns), size=len(systems)))
    plan = problem.matching(*layout.snapshot())
    assert_valid(plan, problem, layout.count)
    for errors in layout.errors, Layout(layout.terms, plan).errors:
        assert np.sort(errors) * layout.terms.unit == pytest.approx(np.sort(plan.errors), abs=1e-10)


def test_large_parts_that_cancel_are_priced_by_their_sum():
    stocks = normal(3, 12, 4)
    stocks[0, :, 0] *= 1e4
    stocks[1, :, 0] -= stocks[0, :, 0]
    problem = Problem(stocks)
    layout = Layout(Terms(problem), problem.stock_order())
    penalty, level = MaxPenalty(layout, 0.0, FROM_SCRATCH), layout.errors.max()
    penalty.aim(level, 0.0)
    costs = penalty.costs(layout.lift([0], np.arange(12), np.random.default_rng(0)))[:, 0]
    slope = FROM_SCRATCH.steepness[0] / level
    expected = 2 * np.cosh(slope * layout.deviations).sum(axis=1) / np.exp(slope * level)
    assert costs.diagonal() == pytest.approx(expected, abs=np.exp(-slope * level))  # the far sign is left out
    assert costs.argmin(axis=1).tolist() == list(range(12))


@pytest.mark.parametrize("norm", ["max", "rss"])
def test_message_passing_leaves_smaller_errors_than_a_short_search(norm):
    stocks = [*normal(15, 20, 80), normal(24, 80, seed=1)]
    scoring = Scoring(norm=norm, clocking=[1] * 14 + [12, 2], turning=[(0, 1, 1), (2, 3, 3)])
    problem = Problem(stocks, None, scoring)
    rough, layout = searched(problem, 200)
    beliefs = Beliefs(layout)
    for stage in np.arange(300) / 300:
        beliefs.sharpen(stage)
    plan = problem.matching(*beliefs.plan())
    assert_valid(plan, problem, 20)
    assert np.median(plan.errors) < np.median(rough.errors)
