import numpy as np
import pytest
from hypothesis import given, settings

from lensmatch import Compensator, Refusal, Scoring, match
from lensmatch.matching.problem import Problem
from lensmatch.matching.whole_systems import scip_systems
from lensmatch.matching.whole_systems.budget import Budget
from lensmatch.matching.whole_systems.incumbent import Incumbent
from lensmatch.matching.whole_systems.terms import Terms
from tests.matching.system_cases import assert_valid, best_yield, normal, optima, problems, real_problems


def by_scip_alone(problem, limit=None):
    best = Incumbent(problem, limit)
    scip_systems.improve(best, Terms(problem), Budget(1, 10**6, best))
    return best.result()


@settings(max_examples=20)
@given(problems(steps=[2]))
@pytest.mark.slow
def test_scip_finds_the_brute_force_optimum(case):
    problem = Problem(*case)
    plan, optimum = by_scip_alone(problem), optima(problem)[-1]
    assert_valid(plan, problem, problem.count)
    assert plan.lower_bound <= optimum <= plan.worst == pytest.approx(optimum, rel=1e-5, abs=0)


@settings(max_examples=15)
@given(real_problems(compensators=False, sharing=False))
def test_scip_finds_the_optimum_with_matrices_and_places(case):
    problem = Problem(*case)
    plan, optimum = by_scip_alone(problem), optima(problem)[-1]
    assert plan.lower_bound <= optimum <= plan.worst == pytest.approx(optimum, rel=1e-5)


def test_scip_refuses_compensators_and_a_shared_stock_by_name():
    with pytest.raises(Refusal, match=r"(?s)scip cannot set compensators.*search"):
        match(normal(3, 4, 1), method="scip", scoring=Scoring(compensators=[Compensator([1], (0, 1))]))
    with pytest.raises(Refusal, match=r"(?s)scip cannot share a stock.*search"):
        match(normal(1, 4, 1), method="scip", stock_of=[0, 0])


@settings(max_examples=12)
@given(problems(steps=[2]))
@pytest.mark.slow
def test_scip_finds_the_greatest_yield(case):
    problem = Problem(*case)
    plan, (most, optimum) = by_scip_alone(problem, problem.formula.limit), best_yield(problem)
    assert_valid(plan, problem, most)
    assert plan.lower_bound <= optimum <= plan.worst == pytest.approx(optimum, rel=1e-5, abs=0)


@pytest.mark.parametrize(("scale", "mean"), [(1, 0), (1e-9, 0), (1e9, 0), (1, 1e6)])
def test_scip_proves_the_optimum_at_any_scale_and_in_silence(monkeypatch, capfd, scale, mean):
    monkeypatch.setattr("lensmatch.matching.whole_systems.stages.join_seconds", lambda terms, rank: np.inf)
    stocks = normal(3, 4, 3) * scale + mean
    plan = match(stocks, method="scip", iterations=200)
    assert plan.worst == optima(Problem(stocks))[-1]
    assert plan.optimal
    assert capfd.readouterr().out == ""


@pytest.mark.slow
def test_a_scip_run_that_is_cut_short_keeps_the_searchs_plan_and_claims_nothing():
    stocks = normal(8, 7, 3)
    plan, start = match(stocks, method="scip", iterations=1), match(stocks, iterations=1)
    assert start.lower_bound <= plan.lower_bound < plan.worst <= start.worst
    assert not plan.optimal


def test_ctrl_c_while_scip_works_keeps_the_best_plan(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    problem = Problem(normal(8, 7, 3))
    improve = scip_systems.improve

    def improve_until_interrupted(best, terms, budget):
        budget.report = interrupt
        improve(best, terms, budget)

    monkeypatch.setattr(scip_systems, "improve", improve_until_interrupted)
    plan = match(problem.stocks, method="scip", iterations=50)
    assert_valid(plan, problem, 7)
    assert plan.interrupted
    assert not plan.optimal


def test_a_model_too_large_to_build_is_refused():
    with pytest.raises(Refusal, match="too large for SCIP"):
        match(np.zeros((30, 50, 300)), method="scip")
