import numpy as np
import pytest
from hypothesis import given, settings
from scipy.optimize import linprog

from lensmatch import Scoring
from lensmatch.matching.problem import Problem
from lensmatch.matching.whole_systems.lower_bounds import lower_bound
from lensmatch.matching.whole_systems.terms import Terms
from tests.matching.system_cases import normal, optima, problems

pytestmark = pytest.mark.filterwarnings("error")


def bound(stocks, count=None, scoring=None):
    problem = Problem(stocks, count, scoring)
    return lower_bound(Terms(problem), problem.count, np.inf)[0]


@settings(max_examples=100)
@given(problems())
def test_no_plan_beats_the_bound_even_by_rounding(case):
    stocks, count, scoring = case
    assert 0 <= bound(stocks, count, scoring) <= optima(Problem(stocks, count, scoring))[-1]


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
