from itertools import pairwise

import pytest
from hypothesis import given

from lensmatch.matching.problem import Problem
from lensmatch.matching.whole_systems.baseline import Baseline
from tests.matching.system_cases import assert_valid, normal, problems


@pytest.mark.parametrize(("seed", "worst"), [(1, 3.498), (2, 3.356), (3, 3.481)])
def test_the_baseline_gives_the_figures_of_an_independent_implementation(seed, worst):
    *_, plan = Baseline(Problem(normal(8, 100, 36, seed=seed))).plans()
    assert plan.worst == pytest.approx(worst, abs=5e-4)


@given(problems(scales=[1]))
def test_each_round_gives_a_valid_plan_that_is_no_worse(case):
    problem = Problem(*case)
    plans = list(Baseline(problem).plans())
    for before, plan in pairwise(plans):
        assert_valid(plan, problem, problem.count)
        assert plan.worst <= before.worst + 1e-9
    assert len(plans) >= 2


def test_with_no_time_nothing_is_started():
    assert list(Baseline(Problem(normal(3, 10, 2)), seconds=0).plans()) == []
