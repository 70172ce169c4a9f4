import subprocess
import sys
from dataclasses import replace
from itertools import count as ticks

import numpy as np
import pytest
from hypothesis import given
from threadpoolctl import threadpool_limits

from lensmatch import Compensator, Refusal, Scoring, match, pair
from lensmatch.matching.problem import Problem
from lensmatch.matching.whole_systems.arrangement import Arrangement
from lensmatch.matching.whole_systems.baseline import Baseline
from tests.matching.system_cases import assert_valid, best_yield, normal, optima, problems, real_problems

pytestmark = pytest.mark.filterwarnings("error")


def baseline_worst(stocks, count=None, scoring=None):
    return list(Baseline(Problem(stocks, count, scoring)).plans())[-1].worst


@pytest.fixture
def clock(monkeypatch):
    """Each look at it takes a millisecond."""
    readings = ticks()
    monkeypatch.setattr("time.monotonic", lambda: next(readings) / 1000)
    return lambda: next(readings) / 1000


@given(problems())
@pytest.mark.slow
def test_tiny_cases_get_the_brute_force_optimum_and_its_proof(case):
    stocks, count, scoring = case
    problem = Problem(stocks, count, scoring)
    plan, optimum = match(stocks, count=count, scoring=scoring, iterations=100), optima(problem)[-1]
    assert_valid(plan, problem, problem.count)
    assert plan.lower_bound <= optimum <= plan.worst == pytest.approx(plan.lower_bound, rel=1e-12, abs=0)
    assert plan.optimal
    assert plan.iterations == 0


@given(problems())
@pytest.mark.slow
def test_yield_gives_the_most_passing_systems_and_then_the_least_worst(case):
    stocks, count, scoring = case
    problem = Problem(stocks, count, scoring)
    plan = match(stocks, objective="yield", count=count, scoring=scoring, iterations=100)
    most, optimum = best_yield(problem)
    assert_valid(plan, problem, most)
    assert plan.lower_bound <= optimum <= plan.worst == pytest.approx(optimum, rel=1e-12, abs=0)
    assert plan.worst <= scoring.limit
    assert plan.optimal


@given(real_problems())
@pytest.mark.slow
def test_matrices_compensators_and_shared_stock_get_the_brute_force_optimum(case):
    stocks, count, scoring, stock_of = case
    problem = Problem(*case)
    plan, optimum = match(stocks, count=count, scoring=scoring, stock_of=stock_of, iterations=100), optima(problem)[-1]
    assert_valid(plan, problem, problem.count)
    assert plan.lower_bound <= optimum == pytest.approx(plan.worst, rel=2e-6)
    assert plan.optimal


@given(real_problems())
@pytest.mark.slow
def test_matrices_compensators_and_shared_stock_get_the_greatest_yield(case):
    stocks, count, scoring, stock_of = case
    problem = Problem(*case)
    plan = match(stocks, objective="yield", count=count, scoring=scoring, stock_of=stock_of, iterations=100)
    most, optimum = best_yield(problem)
    assert_valid(plan, problem, most)
    assert plan.lower_bound <= optimum == pytest.approx(plan.worst, rel=2e-6)
    assert plan.optimal


@pytest.mark.slow
def test_yield_sacrifices_systems_to_pass_more():
    stocks, scoring = normal(6, 30, 12), Scoring(limit=1.6)
    even = match(stocks, scoring=scoring, iterations=1500)
    plan = match(stocks, objective="yield", scoring=scoring, iterations=1500)
    assert_valid(plan, Problem(stocks), len(plan.picks))
    assert plan.worst <= 1.6
    assert len(plan.picks) >= np.sum(even.errors <= 1.6) + 5


def test_yield_is_empty_where_nothing_can_pass():
    plan = match(normal(6, 30, 4) + 10, objective="yield", scoring=Scoring(limit=1), iterations=300)
    assert (plan.picks.shape, plan.worst, plan.optimal, plan.iterations) == ((0, 6), 0, True, 0)


@pytest.mark.parametrize("objective", ["worst", "yield"])
def test_two_positions_get_the_exact_pairing(objective):
    stocks, scoring = normal(2, 40, 4), Scoring(limit=0.8, clocking=[1, 4], turning=[(0, 1, 1)])
    plan, exact = (
        match(stocks, objective=objective, scoring=scoring),
        pair(*stocks, objective=objective, scoring=scoring),
    )
    assert np.array_equal(plan.picks, exact.picks)
    assert np.array_equal(plan.angles, exact.angles)
    assert plan.optimal


def test_one_position_gets_its_best_lenses_at_their_best_angles():
    stock, scoring = [[[5, 0], [0, 1], [-1.5, 0]]], Scoring(targets=[1, 0], clocking=[4], turning=[(0, 1, 1)])
    plan = match(stock, count=2, scoring=scoring)
    assert (plan.picks.tolist(), plan.angles.tolist(), plan.errors.tolist()) == ([[1], [2]], [[270], [180]], [0, 0.5])
    assert (plan.lower_bound, plan.optimal) == (0.5, True)
    assert match(stock, objective="yield", scoring=replace(scoring, limit=0.1)).picks.tolist() == [[1]]


@pytest.mark.parametrize("iterations", [1, 30])
@pytest.mark.parametrize("norm", ["max", "rss"])
def test_even_the_shortest_search_is_no_worse_than_the_baseline(iterations, norm):
    stocks, scoring = normal(6, 25, 10), Scoring(norm=norm)
    assert match(stocks, scoring=scoring, iterations=iterations).worst <= baseline_worst(stocks, None, scoring)


def realistic(kind):
    stocks = normal(8, 30, 12, seed=5)
    if kind == "means":
        stocks += 10
    elif kind == "dominant":
        stocks[:, :, 0] -= stocks[:, :, 0].mean(axis=1, keepdims=True)
        stocks[:, :, 0] *= 100
    elif kind == "few":
        stocks = stocks[:, :, :2] - stocks[:, :, :2].mean(axis=1, keepdims=True)
    elif kind == "wild spares":
        return [stocks[0], *(np.vstack([1e4 * stock[:2], stock]) for stock in stocks[1:])]
    return stocks


@pytest.mark.parametrize("kind", ["plain", "means", "dominant", "few", "wild spares"])
@pytest.mark.parametrize("norm", ["max", "rss"])
@pytest.mark.slow
def test_the_search_beats_the_baseline(kind, norm):
    stocks, scoring = realistic(kind), Scoring(norm=norm)
    plan = match(stocks, scoring=scoring, iterations=1000)
    assert_valid(plan, Problem(stocks, None, scoring), 30)
    assert plan.worst < baseline_worst(stocks, None, scoring)


@pytest.mark.slow
def test_large_stocks_are_searched_in_parts():
    stocks = normal(5, 220, 12)
    plan = match(stocks, iterations=600)
    assert_valid(plan, Problem(stocks), 220)
    assert plan.worst < baseline_worst(stocks)


def test_message_passing_lowers_the_worst_error_of_a_wide_system(monkeypatch):
    stocks = normal(16, 20, 100)
    plan = match(stocks, iterations=1500)
    assert_valid(plan, Problem(stocks), 20)
    assert plan.iterations == 1500
    monkeypatch.setattr("lensmatch.matching.whole_systems.message_passing.suits", lambda arrangement, seconds: False)
    assert plan.worst < match(stocks, iterations=1500).worst


@pytest.mark.slow
def test_a_listing_that_runs_out_of_effort_claims_no_optimum():
    stocks = normal(5, 20, 6, seed=1)
    short, longer = match(stocks, iterations=1), match(stocks, iterations=3000)
    assert short.lower_bound <= longer.worst < short.worst
    assert not short.optimal


@pytest.mark.slow
def test_clocking_lowers_the_worst_error():
    stocks, scoring = normal(6, 15, 8), Scoring(clocking=[1, 8, 8, 4, 24, 3], turning=[(0, 1, 1), (2, 3, 2), (4, 5, 1)])
    plan = match(stocks, scoring=scoring, iterations=600)
    assert_valid(plan, Problem(stocks, None, scoring), 15)
    assert plan.worst < 0.85 * match(stocks, iterations=600).worst


def test_iterations_and_a_seed_repeat_exactly_whatever_the_clock_and_threads():
    stocks = normal(6, 40, 20)
    with threadpool_limits(1):
        first = match(stocks, iterations=300, seed=4, time_limit=1e-9)
    again, other = match(stocks, iterations=300, seed=4), match(stocks, iterations=300, seed=5)
    assert np.array_equal(first.picks, again.picks)
    assert not np.array_equal(first.picks, other.picks)
    assert first.iterations == 300


@pytest.mark.parametrize(("scale", "mean"), [(1e-9, 0), (1e9, 0), (1e-280, 0), (1e280, 0), (1, 1e6)])
@pytest.mark.parametrize("norm", ["max", "rss"])
@pytest.mark.slow
def test_scale_and_a_mean_that_meets_its_target_do_not_matter(scale, mean, norm):
    stocks = normal(6, 20, 10)
    plain = match(stocks, scoring=Scoring(norm=norm), iterations=300)
    moved = match(stocks * scale + mean, scoring=Scoring(norm=norm, targets=6 * mean), iterations=300)
    assert moved.worst / scale == pytest.approx(plain.worst, rel=0.05)
    assert moved.lower_bound / scale == pytest.approx(plain.lower_bound, rel=1e-5)


@pytest.mark.parametrize("value", [0, 0.1])
@pytest.mark.parametrize("target", [0, 0.7])
def test_identical_lenses_are_optimal_at_once(value, target):
    plan = match(np.full((7, 30, 3), value), scoring=Scoring(targets=target))
    assert (plan.worst, plan.optimal, plan.iterations) == (pytest.approx(abs(7 * value - target)), True, 0)


def test_a_plan_that_reaches_the_bound_ends_the_search():
    stocks = np.random.default_rng(0).integers(-3, 4, size=(8, 30, 2)).astype(float)
    stocks[0] = np.random.default_rng(1).permutation(5 - stocks[1:].sum(axis=0))
    plan = match(stocks, iterations=20_000)
    assert (plan.worst, plan.optimal) == (5, True)
    assert plan.iterations < 20_000


def test_a_plan_within_rounding_of_zero_is_optimal():
    stocks = normal(3, 40, 20)
    stocks[0] = np.random.default_rng(1).permutation(-stocks[1] - 0.1)
    stocks[2] = 0.1
    plan = match(stocks, iterations=5000)
    assert 0 < plan.worst < 1e-14
    assert plan.optimal
    assert plan.iterations < 5000


def test_three_copies_of_1_to_201_can_all_add_up_to_303():
    plan = match([np.arange(1.0, 202)[:, None]] * 3, iterations=10_000)
    assert (plan.worst, plan.optimal) == (303, True)


def test_the_worst_value_at_risk_of_eight_pareto_risks_nears_its_closed_form():
    tail = (0.01 * (1 - (np.arange(1000) + 0.5) / 1000)) ** -0.5 - 1
    plan = match([tail[:, None]] * 8, scoring=Scoring(targets=10_000), iterations=1000)
    assert 10_000 - plan.worst == pytest.approx(2 * (8 * 7 / 0.01) ** 0.5 - 8, abs=0.016)


def few_dimensions(kind):
    """The stocks, the scoring and further arguments of a problem with three real dimensions."""
    stocks = normal(14, 12, 3, seed=2)
    stocks -= stocks.mean(axis=1, keepdims=True)
    return {
        "max": (stocks, Scoring(), {}),
        "rss": (stocks, Scoring(norm="rss"), {}),
        "clocking": (stocks, Scoring(clocking=[8] * 14, turning=[(1, 2, 1)]), {}),
        "spares": (stocks, Scoring(), {"count": 9}),
        "shared stock": (stocks.reshape(1, -1, 3), Scoring(), {"stock_of": [0] * 14}),
        "many outputs": (stocks, Scoring(matrices=[normal(3, 60)] * 14), {}),
    }[kind]


@pytest.mark.parametrize("kind", ["max", "rss", "clocking", "spares", "shared stock", "many outputs"])
@pytest.mark.slow
def test_with_few_real_dimensions_the_search_is_far_ahead_of_dealing_alone(kind, monkeypatch):
    stocks, scoring, options = few_dimensions(kind)
    plan = match(stocks, scoring=scoring, iterations=300, **options)
    assert_valid(plan, Problem(stocks, scoring=scoring, **options), options.get("count", 12))
    monkeypatch.setattr("lensmatch.matching.whole_systems.moves.mix._MOST_DIMENSIONS_OF_ALL", 0)
    assert plan.worst < 0.6 * match(stocks, scoring=scoring, iterations=300, **options).worst


def test_lenses_move_between_the_positions_that_share_their_stock():
    # In stock order the second position has all the large lenses, and it weighs ten times as much as the others.
    stock = np.tile([1.0, 5, 1, 1, 1, 1, 1, 1], 30)[:, None] + 0.01 * normal(240, 1)
    scoring = Scoring(sensitivities=[1, 10, 1, 1, 1, 1, 1, 1])
    assert match([stock], scoring=scoring, stock_of=[0] * 8, iterations=300).worst == pytest.approx(21, abs=0.2)


def test_the_search_keeps_a_compensator_within_its_travel():
    stocks = normal(8, 20, 2)
    stocks[:, :, 0] *= 5
    stocks -= stocks.mean(axis=1, keepdims=True)
    scoring = Scoring(norm="rss", compensators=[Compensator([1, 0], (-2, 2))])
    plan = match(stocks, scoring=scoring, iterations=300)
    assert_valid(plan, Problem(stocks, None, scoring), 20)
    assert plan.worst < 0.5 * match(stocks, scoring=Scoring(norm="rss"), iterations=300).worst


@pytest.mark.parametrize("seconds", [0.001, 0.05, 0.6])
@pytest.mark.parametrize("objective", ["worst", "yield"])
def test_the_work_ends_when_the_clock_reaches_the_limit(clock, seconds, objective):
    stocks, scoring = normal(4, 20, 6), Scoring(limit=1.2)
    plan = match(stocks, objective=objective, scoring=scoring, time_limit=seconds)
    assert clock() < seconds + 0.05
    assert_valid(plan, Problem(stocks), 20 if objective == "worst" else len(plan.picks))
    assert plan.worst <= Problem(stocks).stock_order().worst


def test_progress_rises_to_one_and_the_best_value_only_falls():
    reports = []
    plan = match(normal(6, 20, 10), iterations=300, progress=lambda *report: reports.append(report))
    shares, values = np.array(reports).T
    assert len(reports) > 10
    assert (np.diff(shares) >= 0).all()
    assert (np.diff(values) <= 1e-12).all()
    assert reports[-1] == (1, plan.worst)


@pytest.mark.parametrize("at", [0, 0.5, 1])
def test_ctrl_c_in_the_progress_callback_keeps_the_best_plan(at):
    stocks, seen = normal(6, 20, 10), []

    def interrupt(share, worst):
        seen.append(worst)
        if share >= at:
            raise KeyboardInterrupt

    plan = match(stocks, iterations=300, progress=interrupt)
    assert_valid(plan, Problem(stocks), 20)
    assert plan.interrupted
    assert plan.worst == pytest.approx(seen[-1])


def test_ctrl_c_in_the_middle_of_a_move_keeps_a_valid_plan(monkeypatch):
    update, calls = Arrangement.update, ticks()

    def interrupt(arrangement, systems, points):
        if next(calls) == 40:
            arrangement.lenses[:] = 0
            raise KeyboardInterrupt
        update(arrangement, systems, points)

    monkeypatch.setattr(Arrangement, "update", interrupt)
    stocks = normal(6, 20, 10)
    plan = match(stocks, iterations=300)
    assert_valid(plan, Problem(stocks), 20)
    assert plan.interrupted
    assert plan.worst <= baseline_worst(stocks)


@pytest.mark.parametrize(
    ("request_", "words"),
    [
        ({"method": "exact"}, "no method"),
        ({"objective": "total"}, "no objective"),
        ({"objective": "yield"}, "needs a limit"),
        ({"count": 5}, "count"),
        ({"stock_of": [0, 1, 2, 0], "count": 3}, "from 1 to 2"),
        ({"stock_of": [0, 1, 3]}, "from 0 to 2"),
        ({"stock_of": [0, 1, 1]}, "No position draws on"),
        ({"stock_of": [0, 0, 0, 0, 0, 1, 2]}, "fewer lenses than the 5 positions"),
        *(({"time_limit": bad}, "time limit") for bad in (0, -1, np.nan, np.inf, "3", True)),
        *(({"iterations": bad}, "iterations") for bad in (0, 2.5, True)),
        *(({"seed": bad}, "seed") for bad in (-1, 0.5, None)),
    ],
)
def test_a_bad_request_is_refused(request_, words):
    with pytest.raises(Refusal, match=words):
        match(normal(3, 4, 2), **request_)


def test_importing_loads_no_solver():
    script = "import sys, lensmatch.matching.systems; print({'scipy', 'pyscipopt'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
