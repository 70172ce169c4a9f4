import os
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from lensmatch import Scoring, match
from lensmatch.matching.compensation import compensate
from lensmatch.matching.problem import Problem
from tests.matching.real_lenses import read_lens, read_xray_lenses
from tests.matching.system_cases import assert_valid

pytestmark = pytest.mark.filterwarnings("error")


@cache
def lens_named(name):
    folder = os.environ.get("LENSMATCH_LENS_SYSTEMS")
    if not folder:
        pytest.skip("LENSMATCH_LENS_SYSTEMS is not set")
    return read_lens(Path(folder) / name)


@pytest.mark.parametrize("number", range(3))
@pytest.mark.parametrize(("name", "nonlinearity"), [("double-gauss", 3.15), ("uv-projection", 0.055)])
def test_the_formula_gives_the_listed_error_and_agrees_with_the_ray_trace(name, nonlinearity, number):
    lens = lens_named(name)
    case, problem = lens.traced[number], Problem(lens.stocks, None, lens.scoring)
    formula = problem.formula
    picks = [serials.index(case["lenses"][p]) for p, serials in zip(lens.positions, lens.serials, strict=True)]
    sums = formula.sums(
        [stock[[pick]] for stock, pick in zip(lens.stocks, picks, strict=True)],
        np.array([[case["angles"][position] for position in lens.positions]], dtype=float),
        [[case["settings"][compensator] for compensator in lens.compensators]],
    )
    error = formula.errors(formula.deviations(sums))[0]
    assert error == pytest.approx(case["error"], abs=5e-5)  # the table holds six digits
    assert abs(error - case["traced_error"]) <= nonlinearity
    assert formula.errors(sums - [case["traced_outputs"][output] for output in lens.outputs]) <= nonlinearity


@pytest.mark.parametrize(("name", "worst"), [("double-gauss", 33.639), ("uv-projection", 25.425)])
def test_stock_order_gives_the_listed_error_and_the_best_settings_are_proven(name, worst):
    lens = lens_named(name)
    problem = Problem(lens.stocks, None, lens.scoring)
    plain = problem.stock_order()
    assert plain.worst == pytest.approx(worst, abs=5e-4)
    best = compensate(problem.formula, problem.formula.deviations(problem.sums(plain.picks, plain.angles)))
    assert (best.errors < plain.errors).all()
    assert best.bounds == pytest.approx(best.errors, rel=1e-6)


@pytest.mark.parametrize(("name", "objective"), [("double-gauss", "yield"), ("uv-projection", "worst")])
@pytest.mark.slow
def test_a_short_search_brings_every_system_within_the_designs_limit(name, objective):
    lens = lens_named(name)
    plan = match(lens.stocks, scoring=lens.scoring, objective=objective, iterations=800)
    assert_valid(plan, Problem(lens.stocks, None, lens.scoring), 20)
    assert plan.lower_bound <= plan.worst <= lens.scoring.limit


def test_measured_xray_lenses_make_four_stacks_as_good_as_by_annealing(public_files):
    stock, scoring = read_xray_lenses(public_files), Scoring(norm="rss")
    assert np.linalg.norm(stock.reshape(4, 10, -1).sum(axis=1), axis=1).max() == pytest.approx(5666.5, abs=0.05)
    plan = match([stock], scoring=scoring, stock_of=[0] * 10, iterations=500)
    assert sorted(plan.picks.flat) == list(range(40))
    assert plan.worst == pytest.approx(np.linalg.norm(stock[plan.picks].sum(axis=1), axis=1).max())
    assert 4467.9 < plan.lower_bound <= plan.worst <= 4532.5
