import signal

import numpy as np
import pytest
from hypothesis import given

from lensmatch import Refusal, pair
from lensmatch.matching import scip_runner
from lensmatch.matching.two_stocks import scip_pairing
from tests.matching.pairing_cases import assert_valid, cost_table, every_plan, paper_stocks, problems


@given(problems())
@pytest.mark.slow
def test_scip_finds_the_least_worst(problem):
    a, b, count, scoring = problem
    plan = pair(a, b, method="scip", count=count, scoring=scoring)
    plans = every_plan(cost_table(a, b, scoring), count or min(len(a), len(b)))
    assert_valid(plan, plans.shape[1])
    assert plan.worst == plan.lower_bound == plans.max(axis=1).min()
    assert plan.optimal


@pytest.mark.parametrize(("scale", "offset"), [(1e-9, 0), (1e9, 0), (1, 1e9)])
@pytest.mark.slow
def test_scip_agrees_with_exact_at_any_scale(scale, offset):
    a, b = paper_stocks(14, seed=3) * scale + offset
    assert pair(a, b, method="scip", count=12).worst == pair(a, b, count=12).worst


def test_a_time_out_gives_a_pairing_and_a_true_bound_but_no_claim():
    a, b = paper_stocks(40)
    plan = pair(a, b, method="scip", time_limit=1e-6)
    assert_valid(plan, 40)
    assert plan.lower_bound <= pair(a, b).worst <= plan.worst
    assert not plan.optimal
    assert not plan.interrupted


def test_ctrl_c_keeps_the_best_pairing_and_prints_nothing(capfd):
    a, b = paper_stocks(60)
    plan = pair(
        a, b, method="scip", count=40, progress=lambda share, _: share < 1 and signal.raise_signal(signal.SIGINT)
    )
    assert_valid(plan, 40)
    assert plan.interrupted
    assert not plan.optimal
    assert plan.lower_bound <= pair(a, b, count=40).worst <= plan.worst
    assert capfd.readouterr() == ("", "")


def test_ctrl_c_while_the_model_is_built_keeps_stock_order(monkeypatch):
    monkeypatch.setattr(scip_pairing, "_model", lambda *_: signal.raise_signal(signal.SIGINT))
    plan = pair(*paper_stocks(3), method="scip")
    assert plan.interrupted
    assert plan.picks.tolist() == [[0, 0], [1, 1], [2, 2]]


def test_progress_is_told_errors_in_the_datas_own_units():
    a, b = paper_stocks(12)
    worsts = []
    pair(a, b, method="scip", progress=lambda _, worst: worsts.append(worst))
    assert len(worsts) > 1
    assert set(worsts) <= set(cost_table(a, b).ravel())


def test_a_fault_in_the_progress_callback_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        pair(*paper_stocks(30), method="scip", progress=lambda *_: 1 / 0)


def test_a_model_stopped_before_any_solution_has_none():
    model = scip_runner.quiet_model()
    model.addCons(model.addVar(vtype="I", obj=1.0) + model.addVar(vtype="B") >= 3)
    outcome = scip_runner.run(model, time_limit=0)
    assert outcome.solution is None
    assert not outcome.optimal


def test_a_model_too_large_to_build_is_refused():
    with pytest.raises(Refusal, match="--method exact"):
        pair(np.zeros((600, 1)), np.zeros((600, 1)), method="scip")
