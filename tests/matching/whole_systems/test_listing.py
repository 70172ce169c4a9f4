import numpy as np
import pytest
from hypothesis import given
from scipy.optimize import linear_sum_assignment

from lensmatch import Compensator, Scoring, match
from lensmatch.matching.compensation import compensate
from lensmatch.matching.problem import Problem
from lensmatch.matching.whole_systems.listing import shortlist
from lensmatch.matching.whole_systems.listing.allowance import Allowance
from lensmatch.matching.whole_systems.listing.beam import Beam
from lensmatch.matching.whole_systems.terms import Terms
from tests.matching.system_cases import assert_valid, least_errors, lenses_of, normal, optima, problems, real_problems

pytestmark = pytest.mark.filterwarnings("error")


def ample():
    return Allowance(100, 100, lambda: None)


@given(problems() | real_problems(compensators=False).filter(lambda case: len(case[3]) > 1))
def test_a_list_that_was_cut_holds_every_system_below_its_edge_and_its_floors_are_true(case):
    problem = Problem(*case)
    errors = least_errors(problem)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(shortlist, "_LONGEST", 5)
        listed = shortlist.Shortlist(problem, Terms(problem), max(errors.values()), ample())
    found = {lenses_of(problem, picks): error for picks, error in zip(listed.picks, listed.errors, strict=True)}
    assert len(found) <= 5
    for system, error in errors.items():
        assert error >= listed.edge or found[lenses_of(problem, system)] <= error
    assert (listed.floors() <= optima(problem)[1:]).all()


@pytest.mark.parametrize(("norm", "order"), [("max", np.inf), ("rss", 2)])
@pytest.mark.slow
def test_the_one_best_system_of_millions_is_found_and_proven(norm, order):
    stocks, sums = normal(6, 11, 3), np.zeros((1, 3))
    for stock in stocks:
        sums = (sums[:, None] + stock).reshape(-1, 3)
    plan = match(stocks, count=1, scoring=Scoring(norm=norm), iterations=100)
    assert plan.worst == pytest.approx(np.linalg.norm(sums, order, axis=1).min(), rel=1e-12)
    assert plan.optimal


@pytest.mark.parametrize(("spares", "others"), [(0, 125), (3, 250)])
def test_the_beam_finds_a_plan_that_is_hidden_among_other_systems(spares, others):
    random, size = np.random.default_rng(0), 25 + spares
    hidden = np.array([random.permutation(size)[:25] for _ in range(4)]).T
    lenses = random.permutation(np.vstack([hidden, random.integers(size, size=(others, 4))])) + size * np.arange(4)
    chosen = Beam(lenses, np.arange(4).repeat(size), np.full(4, spares), ample()).disjoint(25, len(lenses), 128)
    assert len(chosen) == 25
    assert len(set(lenses[chosen].flat)) == 100


def test_two_positions_with_a_compensator_get_the_optimum_over_every_pairs_best_settings():
    stocks = normal(2, 25, 3)
    scoring = Scoring(norm="rss", compensators=[Compensator([1, 0.5, 0], (-1, 1), 0.25)])
    problem, plan = Problem(stocks, None, scoring), match(stocks, scoring=scoring, iterations=300)
    costs = compensate(problem.formula, (stocks[0][:, None] + stocks[1]).reshape(-1, 3)).errors.reshape(25, 25)
    not_better = costs >= plan.worst * (1 - 1e-6)
    assert not_better[linear_sum_assignment(not_better)].any()
    assert_valid(plan, problem, 25)
    assert plan.optimal
