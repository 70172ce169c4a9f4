from itertools import product
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from lensmatch import Scoring
from lensmatch.matching.problem import Problem
from lensmatch.matching.whole_systems.arrangement import Arrangement
from lensmatch.matching.whole_systems.budget import Budget
from lensmatch.matching.whole_systems.incumbent import Incumbent
from lensmatch.matching.whole_systems.message_passing import MessagePassing
from lensmatch.matching.whole_systems.moves.mix import mix_for
from lensmatch.matching.whole_systems.penalty import FROM_SCRATCH, penalty_for
from lensmatch.matching.whole_systems.search import Search
from lensmatch.matching.whole_systems.space import Space
from lensmatch.matching.whole_systems.terms import Terms
from tests.matching.system_cases import assert_valid, normal, optima, problems, real_problems

pytestmark = pytest.mark.filterwarnings("error")


def in_stock_order(problem):
    plan = problem.stock_order()
    return Arrangement(Space(Terms(problem), problem.count), plan.picks, plan.angles)


def searched(problem, iterations, optimum=0.0):
    best, arrangement = Incumbent(problem), in_stock_order(problem)
    best.prove(problem.count, 0.0, reached_at=optimum * (1 + 1e-9))
    Search(arrangement, best, Budget(1, iterations, best), np.random.default_rng(0)).run(1.0)
    return best.plan, arrangement


@pytest.mark.slow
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


@given(problems() | real_problems(), st.booleans())
@pytest.mark.slow
def test_after_any_moves_the_arrangement_agrees_with_the_formula(case, tabulated):
    problem, random = Problem(*case), np.random.default_rng(0)
    assume(len(problem.stocks) > 1)
    with patch("lensmatch.matching.whole_systems.space._MOST_TABLE_NUMBERS", 10**6 * tabulated):
        arrangement = in_stock_order(problem)
    for _ in range(2):
        arrangement.resize(int(random.integers(1, problem.count + 1)))
        penalty = penalty_for(arrangement, 0.0, FROM_SCRATCH)
        penalty.aim(arrangement.errors.max(), 0.0)
        for move in [kind(penalty, random) for kind in mix_for(arrangement)] * 3:
            move.make(0.0)
    space, plan = arrangement.space, problem.matching(*arrangement.snapshot())
    assert_valid(plan, problem, arrangement.count)
    assert arrangement.points == pytest.approx(Arrangement(space, *arrangement.snapshot()).points, abs=1e-10)
    errors, exact = np.sort(arrangement.errors), np.sort(plan.errors) / space.terms.unit
    if problem.formula.compensators:
        assert (errors >= exact * 0.9 - 1e-10).all()  # quick settings are allowed ones, so never better than the best
    else:
        assert errors == pytest.approx(exact, rel=0.1, abs=1e-10)  # the least dimensions may be left out


def test_many_outputs_shrink_to_their_real_dimensions_but_one_that_stands_alone_is_kept():
    matrix = np.zeros((4, 400))
    matrix[:3, 1:], matrix[3, 0] = normal(3, 399), 0.05
    problem = Problem(normal(6, 20, 4), None, Scoring(matrices=[matrix] * 6))
    arrangement = in_stock_order(problem)
    assert arrangement.space.rank == 4
    sums = problem.sums(*arrangement.snapshot())
    assert arrangement.deviations * arrangement.space.terms.unit == pytest.approx(sums, abs=1e-9)


def test_large_parts_that_cancel_are_priced_by_their_sum():
    stocks = normal(3, 12, 4)
    stocks[0, :, 0] *= 1e4
    stocks[1, :, 0] -= stocks[0, :, 0]
    problem = Problem(stocks)
    arrangement, systems = in_stock_order(problem), np.arange(12)
    penalty, level = penalty_for(arrangement, 0.0, FROM_SCRATCH), 1.1 * arrangement.errors.max()
    penalty.aim(level, 0.0)
    lifted = arrangement.space.parts(0, systems, 0)
    costs = penalty.costs(systems, arrangement.points - lifted, lifted[None])[:, 0]
    slope = FROM_SCRATCH.steepness[0] / level
    expected = 2 * np.cosh(slope * arrangement.deviations).sum(axis=1) / np.exp(slope * level)
    assert costs.diagonal() == pytest.approx(expected, abs=np.exp(-slope * level))  # the far sign is left out
    assert costs.argmin(axis=1).tolist() == list(range(12))


@pytest.mark.parametrize("norm", ["max", "rss"])
@pytest.mark.slow
def test_message_passing_leaves_smaller_errors_than_a_short_search(norm):
    stocks = [*normal(15, 20, 80), normal(24, 80, seed=1)]
    scoring = Scoring(norm=norm, clocking=[1] * 14 + [12, 2], turning=[(0, 1, 1), (2, 3, 3)])
    problem = Problem(stocks, None, scoring)
    rough, arrangement = searched(problem, 200)
    passing = MessagePassing(arrangement, np.random.default_rng(0))
    for stage in np.arange(300) / 300:
        passing.sharpen(stage)
    plan = problem.matching(*passing.plan())
    assert_valid(plan, problem, 20)
    assert np.median(plan.errors) < np.median(rough.errors)
