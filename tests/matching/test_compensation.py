import copy
import warnings
from decimal import Decimal
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog, lsq_linear, minimize

from lensmatch import Compensator, Refusal, Scoring
from lensmatch.matching.compensation import best_settings, can_pass, compensate, error_bounds, errors_at, plain_settings
from lensmatch.matching.scoring import Formula

pytestmark = pytest.mark.filterwarnings("error")


def random_case(seed, awkward=True):
    """A formula and deviations. Awkward compensators do the same as another, or nothing."""
    random = np.random.default_rng(seed)
    size = int(random.integers(1, 5))
    outputs = int(random.integers(1 if awkward else size, 10))
    effects = random.normal(size=(size, outputs)) * random.choice([0.1, 1, 1, 30], size=(size, 1))
    if awkward and random.random() < 0.3:
        effects[-1] = effects[0] * random.choice([0, 1, -2])
    compensators = []
    for effect in effects:
        low = round(float(random.uniform(-1.2, 0.3)), 1)
        step = [None, None, 0.3, 0.5][random.integers(4)]
        compensators.append(Compensator(effect, (low, low + float(random.choice([0.6, 1.5]))), step))
    scoring = Scoring(
        norm=str(random.choice(["max", "rss", "worst-field"])),
        places=[["axis", "edge", "zone", None][place] for place in random.integers(4, size=outputs)],
        tolerances=random.choice([0.5, 1, 2], size=outputs),
        compensators=compensators,
    )
    return Formula(scoring, 2, outputs), random.normal(size=(2, outputs)) * random.choice([0.1, 1, 10])


def allowed_steps(compensator):
    step, (low, high) = Decimal(str(compensator.step)), compensator.travel
    return [float(count * step) for count in range(-20, 21) if low <= float(count * step) <= high]


def by_other_solvers(formula, deviations):
    """Every combination of steps, and for each HiGHS or SLSQP for the rest."""
    effects = formula.effects / formula.tolerances
    ranges = [[(s, s) for s in allowed_steps(each)] if each.step else [each.travel] for each in formula.compensators]
    least = np.inf
    for box in product(*ranges):
        low, high = np.array(box).T
        found, cost = (low + high) / 2, np.append(np.zeros(len(box)), 1.0)
        if (low < high).any() and formula.norm == "max":
            rows = np.column_stack([np.vstack([effects.T, -effects.T]), -np.ones(2 * len(deviations))])
            found = linprog(cost, rows, np.append(-deviations, deviations), bounds=[*box, (0, None)]).x[:-1]
        elif (low < high).any():

            def room(x):
                return x[-1] - np.sqrt(np.bincount(formula.groups.numbers, (deviations + x[:-1] @ effects) ** 2))

            start = np.append(found, errors_at(formula, deviations, found))
            limits = {"bounds": [*box, (0, None)], "constraints": {"type": "ineq", "fun": room}}
            with warnings.catch_warnings(action="ignore"):  # older SciPy warns when it clips a step to the bounds
                found = minimize(lambda x: x[-1], start, method="SLSQP", tol=1e-10, **limits).x[:-1]
        least = min(least, errors_at(formula, deviations, np.clip(found, low, high)))
    return least


def assert_allowed(formula, chosen):
    for compensator, column in zip(formula.compensators, chosen.T, strict=True):
        assert (compensator.travel[0] <= column).all()
        assert (column <= compensator.travel[1]).all()
        assert not np.signbit(column[column == 0]).any()
        assert compensator.step is None or set(column) <= set(allowed_steps(compensator))


@settings(max_examples=80)
@given(st.integers(0, 2**32))
@pytest.mark.slow
def test_the_best_settings_are_those_of_brute_force_and_another_solver(seed):
    formula, deviations = random_case(seed)
    best, plain = compensate(formula, deviations), errors_at(formula, deviations, plain_settings(formula, deviations))
    assert_allowed(formula, best.settings)
    assert np.array_equal(best.errors, errors_at(formula, deviations, best.settings))
    assert (best.errors <= plain).all()
    least = np.array([by_other_solvers(formula, row) for row in deviations])
    assert (best.errors <= least + 1e-6 * plain + 1e-12).all()
    assert (best.bounds <= least).all()
    assert (error_bounds(formula, deviations) <= least).all()


@given(st.integers(0, 2**32))
@pytest.mark.slow
def test_the_plain_rule_is_bounded_least_squares_rounded_in_order(seed):
    formula, deviations = random_case(seed, awkward=False)
    effects, chosen = formula.effects / formula.tolerances, plain_settings(formula, deviations)
    assert_allowed(formula, chosen)
    low, high = np.array([each.travel for each in formula.compensators]).T
    expected, free = np.zeros(len(effects)), np.ones(len(effects), dtype=bool)
    for column in [*formula.travels.stepped, None]:
        if free.any():
            left = deviations[0] + expected[~free] @ effects[~free]
            expected[free] = lsq_linear(effects[free].T, -left, (low[free], high[free]), method="bvls", tol=1e-14).x
        if column is not None:
            steps = np.array(allowed_steps(formula.compensators[column]))
            expected[column], free[column] = steps[np.abs(steps - expected[column]).argmin()], False
    assert chosen[0] == pytest.approx(expected, abs=1e-7)


def formula_with(*compensators, norm="max"):
    return Formula(Scoring(compensators=compensators, norm=norm), 2, len(compensators[0].effects))


def test_the_settings_suit_the_norm():
    compensator, deviations = Compensator([1, 1, 1], (-9, 9)), np.array([[0.0, 0, 6]])
    assert best_settings(formula_with(compensator, norm="rss"), deviations)[0] == pytest.approx([-2], abs=1e-12)
    assert best_settings(formula_with(compensator), deviations)[0] == pytest.approx([-3], abs=1e-5)


def test_a_setting_at_the_end_of_its_travel_is_exactly_there():
    assert best_settings(formula_with(Compensator([1, 1, 1], (-2.7, 9))), np.array([[0.0, 0, 6]])) == -2.7


def test_steps_are_clean_multiples():
    chosen = best_settings(formula_with(Compensator([1], (-0.3, 0.7), 0.1)), np.array([[-0.31], [0.01], [-5], [5]]))
    assert str(chosen.tolist()) == "[[0.3], [0.0], [0.7], [-0.3]]"


def test_a_compensator_that_does_nothing_stays_nearest_zero():
    idle = [Compensator([0, 0, 0], travel, step) for travel, step in [((-1, 5), None), ((2, 5), None), ((-9, -1), 2)]]
    chosen = best_settings(formula_with(Compensator([1, 1, 1], (-9, 9)), *idle), np.array([[0.0, 0, 6]]))
    assert chosen[0, 1:].tolist() == [0, 2, -2]


@pytest.mark.parametrize("scale", [1e-200, 1e-9, 1e9, 1e200])
@pytest.mark.parametrize("travel", [10, 1e12])
def test_scale_and_a_vast_travel_do_not_matter(scale, travel):
    twins = [Compensator(np.ones(3) * scale, (-travel, travel))] * 2
    best = compensate(formula_with(*twins), np.array([[0.0, 0, 6]]) * scale)
    assert best.errors / scale == pytest.approx([3], rel=1e-6)
    assert best.bounds <= 3 * scale


def test_work_that_is_cut_short_leaves_allowed_settings_and_a_true_bound():
    formula = formula_with(Compensator([1], (-9, 9), 0.7), Compensator([1], (-9, 9), 1.1))
    deviations = np.array([[0.52]])
    short, whole = compensate(formula, deviations, deadline=0), compensate(formula, deviations)
    assert_allowed(formula, short.settings)
    assert short.bounds <= whole.errors == pytest.approx([0.02])
    assert whole.errors < short.errors


def test_no_compensators_or_no_assemblies_give_empty_settings():
    assert best_settings(Formula(Scoring(), 2, 3), np.ones((4, 3))).shape == (4, 0)
    assert best_settings(formula_with(Compensator([1], (0, 1))), np.ones((0, 1))).shape == (0, 1)


@pytest.mark.parametrize(
    ("compensator", "words"),
    [
        (Compensator([1], (0, 1)), "an effect for each"),
        (Compensator([1, np.nan], (0, 1)), "finite"),
        (Compensator([1, 1], (1, 0)), "lower one first"),
        (Compensator([1, 1], (0, np.inf)), "finite"),
        (Compensator([1, 1], 5), "two numbers"),
        (Compensator([1, 1], (0, 1), 0), "positive"),
        (Compensator([1, 1], (0, 1), 1e-20), "too fine"),
        (Compensator([1, 1], (1, 4), 5), "no multiple"),
        ({"effects": [1, 1]}, "Compensator objects"),
    ],
)
def test_a_faulty_compensator_is_refused(compensator, words):
    with pytest.raises(Refusal, match=words):
        Formula(Scoring(compensators=[compensator]), 2, 2)


@given(st.integers(0, 10**6), st.sampled_from([0.5, 0.999, 1.001, 2]))
def test_an_assembly_can_pass_just_if_its_best_settings_do(seed, factor):
    formula, deviations = random_case(seed)
    errors = compensate(formula, deviations).errors
    limited = copy.copy(formula)
    limited.limit = max(factor * errors[0], 0.01)
    assert can_pass(limited, deviations).tolist() == (errors <= limited.limit).tolist()
