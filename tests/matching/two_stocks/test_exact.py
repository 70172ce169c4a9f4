import numpy as np
import pytest
from hypothesis import given, settings
from scipy.optimize import linear_sum_assignment

from lensmatch import Scoring, pair
from lensmatch.matching.problem import Problem
from lensmatch.matching.two_stocks.balanced import least_spread
from lensmatch.matching.two_stocks.bottleneck import least_worst
from tests.matching.pairing_cases import assert_valid, cost_table, every_plan, paper_stocks, problems

many = settings(max_examples=150)


def close_to(total):
    return pytest.approx(total, rel=1e-11, abs=0)


def most_pairs(allowed):
    return allowed[linear_sum_assignment(allowed, maximize=True)].sum()


@many
@given(problems())
@pytest.mark.slow
def test_worst_is_the_least_possible_and_then_the_total(problem):
    a, b, count, scoring = problem
    plan = pair(a, b, count=count, scoring=scoring)
    plans = every_plan(cost_table(a, b, scoring), count or min(len(a), len(b)))
    worsts = plans.max(axis=1)
    assert_valid(plan, plans.shape[1])
    assert plan.optimal
    assert plan.worst == plan.lower_bound == worsts.min()
    assert plan.errors.sum() == close_to(plans[worsts == worsts.min()].sum(axis=1).min())


@many
@given(problems())
@pytest.mark.slow
def test_total_is_the_least_possible(problem):
    a, b, count, scoring = problem
    plan = pair(a, b, count=count, scoring=scoring, objective="total")
    plans = every_plan(cost_table(a, b, scoring), count or min(len(a), len(b)))
    assert_valid(plan, plans.shape[1])
    assert plan.errors.sum() == close_to(plans.sum(axis=1).min())
    assert plan.lower_bound == plans.max(axis=1).min()


@many
@given(problems())
def test_spread_is_the_least_possible_and_then_the_worst(problem):
    a, b, count, scoring = problem
    plan = pair(a, b, count=count, scoring=scoring, objective="spread")
    plans = every_plan(cost_table(a, b, scoring), count or min(len(a), len(b)))
    spreads = np.ptp(plans, axis=1)
    assert_valid(plan, plans.shape[1])
    assert 0 <= spreads.min() - np.ptp(plan.errors) <= 1e-11 * plan.worst  # angle 0 may cost the best pair a last digit
    assert plan.worst == plans[spreads == spreads.min()].max(axis=1).min()
    assert plan.lower_bound == plans.max(axis=1).min()


@many
@given(problems())
def test_yield_is_the_most_within_the_limit_and_then_the_least_worst(problem):
    a, b, count, scoring = problem
    plan = pair(a, b, count=count, scoring=scoring, objective="yield")
    costs = cost_table(a, b, scoring)
    worsts = [every_plan(costs, size).max(axis=1).min() for size in range(1, (count or min(costs.shape)) + 1)]
    passing = [worst for worst in worsts if worst <= scoring.limit]
    assert_valid(plan, len(passing))
    assert plan.worst == plan.lower_bound == max(passing, default=0)


def test_of_two_plans_with_the_same_spread_the_lower_is_taken():
    costs = np.array([[33.0, 23, 30], [18, 9, 15], [40, 50, 43]])
    pairs = least_spread(costs, 3)
    assert costs[pairs.rows, pairs.columns].tolist() == [23, 15, 40]


def test_yield_may_be_no_assembly_at_all():
    plan = pair([[1.0]], [[1.0]], objective="yield", scoring=Scoring(limit=1, clocking=[1, 1]))
    assert plan.picks.shape == plan.angles.shape == (0, 2)
    assert plan.optimal


@pytest.mark.parametrize("seed", range(24))
def test_spread_equals_that_of_a_window_moved_one_cost_at_a_time(seed):
    a, b = paper_stocks(24, seed).round([1, 2, 12][seed % 3])
    b, count = b[: [24, 19][seed % 2]], [None, None, 14, 3][seed // 6]
    costs = cost_table(a, b)
    values, low, spreads = np.unique(costs), 0, []
    for high in values:
        while low < len(values) and most_pairs((values[low] <= costs) & (costs <= high)) >= (count or len(b)):
            spreads.append(high - values[low])
            low += 1
    assert np.ptp(pair(a, b, count=count, objective="spread").errors) == min(spreads)


@pytest.mark.parametrize("norm", ["max", "rss"])
@pytest.mark.parametrize("scale", [1e-200, 1e-9, 0.1, 1e9, 1e200])
@pytest.mark.parametrize("offset", [0, 1e4, 1e9])
@pytest.mark.slow
def test_the_fast_ways_to_costs_leave_every_threshold_exact(norm, scale, offset):
    a, b = np.random.default_rng(0).integers(-2, 3, size=(2, 70, 70))
    a, b = (a + offset) * scale, (b[:66] - offset) * scale
    costs = cost_table(a, b, Scoring(norm=norm))
    plan = pair(a, b, scoring=Scoring(norm=norm))
    assert most_pairs(costs < plan.worst) < 66
    assert plan.worst == plan.lower_bound
    assert most_pairs(costs < plan.proof.one_fewer) < 65 <= most_pairs(costs <= plan.proof.one_fewer)
    for limit in np.sort(costs, axis=None)[[5, 20, 60]]:
        within = pair(a, b, objective="yield", scoring=Scoring(norm=norm, limit=limit))
        assert len(within.errors) == most_pairs(costs <= limit)
        assert within.worst <= limit


def test_a_large_pairing_has_the_least_total_under_the_least_worst():
    a, b = paper_stocks(450)
    costs, plan = cost_table(a, b), pair(a, b)
    assert most_pairs(costs < plan.worst) < 450
    assert plan.errors.sum() == close_to(
        costs[linear_sum_assignment(np.where(costs > plan.worst, np.inf, costs))].sum()
    )


def test_the_same_stocks_give_the_same_pairs():
    a, b = paper_stocks(400).round(1)
    assert np.array_equal(pair(a, b, count=380).picks, pair(a.copy(), np.asfortranarray(b), count=380).picks)


def test_least_worst_leaves_the_costs_as_they_were():
    costs = np.array([[1.0, 5.0, 9.0], [2.0, 7.0, 9.0]])
    pairs = least_worst(costs, 2)
    assert (pairs.rows.tolist(), pairs.columns.tolist()) == ([0, 1], [1, 0])
    assert costs.tolist() == [[1, 5, 9], [2, 7, 9]]


def test_the_undulator_blocks_give_their_known_answers(public_files):
    a, b = (np.loadtxt(public_files / "undulator-blocks" / name, usecols=(1, 2)) for name in ("J13H.sim", "I03H.sim"))
    assert pair(a, b).worst == pytest.approx(0.008291422, abs=1e-9)
    assert pair(a, b, count=400).worst == pytest.approx(0.002259697, abs=1e-9)
    assert pair(a, b, method="algorithm2").worst == pytest.approx(0.018055358, abs=1e-9)
    assert len(pair(a, b, objective="yield", scoring=Scoring(limit=0.005)).errors) == 470
    assert Problem([a, b]).stock_order().worst == pytest.approx(0.023302782, abs=1e-9)
