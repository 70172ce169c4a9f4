import numpy as np
import pytest
from hypothesis import given, settings
from scipy.optimize import linprog

from lensmatch import Compensator, Scoring
from lensmatch.matching.problem import Problem
from lensmatch.matching.whole_systems.lattice import lattice_of
from lensmatch.matching.whole_systems.lower_bounds import lower_bound
from lensmatch.matching.whole_systems.terms import Terms
from tests.matching.system_cases import normal, optima, problems, real_problems

pytestmark = pytest.mark.filterwarnings("error")


def bound(stocks, count=None, scoring=None, stock_of=None):
    problem = Problem(stocks, count, scoring, stock_of)
    terms = Terms(problem)
    return lower_bound(terms, problem.count, np.inf, lattice_of(problem, terms))[0]


@settings(max_examples=100)
@given(problems())
@pytest.mark.slow
def test_no_plan_beats_the_bound_even_by_rounding(case):
    stocks, count, scoring = case
    assert 0 <= bound(stocks, count, scoring) <= optima(Problem(stocks, count, scoring))[-1]


@settings(max_examples=100)
@given(real_problems())
@pytest.mark.slow
def test_the_bound_holds_over_all_settings_and_with_a_shared_stock(case):
    assert 0 <= bound(*case) <= optima(Problem(*case))[-1]


def test_a_compensator_takes_off_the_bound_only_what_its_travel_allows():
    stocks = np.tile([2, 1], (3, 4, 1))
    for travel, least in (2, 5), (9, 3):
        scoring = Scoring(norm="rss", compensators=[Compensator([1, 0], (-travel, travel))])
        assert bound(stocks, scoring=scoring) == pytest.approx(least)


def test_a_shared_stock_that_is_used_up_is_held_to_its_mean():
    stock = normal(40, 3) + 1
    assert bound([stock], None, Scoring(norm="rss"), [0] * 10) >= np.linalg.norm(10 * stock.mean(axis=0)) * (1 - 1e-12)


@pytest.mark.parametrize("step", [1, 0.1, 0.25, 50])
def test_the_bound_rises_to_the_next_sum_that_the_datas_step_allows(step):
    stocks = np.tile(np.arange(1.0, 11)[:, None], (3, 1, 1)) * step  # the mean of the sums is 16.5 steps
    assert bound(stocks.round(2)) == pytest.approx(17 * step)
    assert bound(stocks.round(2), scoring=Scoring(targets=16.5 * step)) == pytest.approx(0.5 * step)


def test_a_sum_of_squares_of_whole_numbers_is_whole():
    stocks = np.tile([[0.0, 0], [1, 1]], (3, 1, 1))  # the mean system is (1.5, 1.5)
    assert bound(stocks, scoring=Scoring(norm="rss")) == pytest.approx(5**0.5)


@pytest.mark.parametrize(("norm", "order"), [("max", np.inf), ("rss", 2)])
def test_without_spares_the_bound_is_at_least_the_mean_system(norm, order):
    stocks = normal(8, 30, 5) + 2
    mean = np.linalg.norm(stocks.mean(axis=1).sum(axis=0), order)
    assert bound(stocks, scoring=Scoring(norm=norm)) >= mean * (1 - 1e-12)


def test_a_bad_lens_sets_the_bound_unless_it_can_stay_over():
    stocks = normal(4, 10, 3)
    stocks[0, 0, 1] = 100
    assert bound(stocks) == pytest.approx(100 + stocks[1:, :, 1].min(axis=1).sum())
    assert bound(stocks, count=9) < 2


def test_with_spares_the_bound_is_near_that_of_the_linear_programme():
    stocks, count = normal(5, 20, 6) + 3, 12
    lowest_mean = linprog(
        [0] * 100 + [1],
        A_ub=np.column_stack([stocks.reshape(100, 6).T / count, -np.ones(6)]),
        b_ub=np.zeros(6),
        A_eq=np.column_stack([np.kron(np.eye(5), np.ones(20)), np.zeros(5)]),
        b_eq=[count] * 5,
        bounds=[(0, 1)] * 100 + [(0, None)],
    ).fun
    assert bound(stocks, count) == pytest.approx(lowest_mean, rel=0.01)
