from dataclasses import replace

import numpy as np
import pytest

from lensmatch.matching.compensator import Compensator
from lensmatch.planning.explain.causes import Breakdown
from lensmatch.planning.explain.discrepancies import MeasuredSystem, find_discrepancies
from lensmatch.planning.explain.explanation import Evidence, Step, explain
from lensmatch.planning.explain.far_lenses import find_far_lenses
from lensmatch.planning.systems import judged_systems
from tests.planning.explain.test_causes import POSITIONS, criteria_for, random_design, random_stock


def serials_of(values):
    return {name: [f"{name}{row}" for row in range(len(own))] for name, own in values.items()}


def explained(criteria, values):
    return explain(Evidence(criteria=criteria, design=None, values=values, serials=serials_of(values), warnings=[]))


def far_lenses(values):
    breakdown = Breakdown(criteria_for(values["A"].shape[1]), values)
    return {(lens.serial, lens.component) for lens in find_far_lenses(breakdown, serials_of(values))}


@pytest.mark.parametrize("lenses", [1, 2, 4, 6, 10, 20, 50, 500])
@pytest.mark.slow
def test_ordinary_stock_has_no_far_lenses(lenses):
    alarms = 0
    for seed in range(30):
        rng = np.random.default_rng(seed)
        values = {"A": rng.normal(size=(lenses, 30)), "B": rng.uniform(-2, 2, (lenses, 30))}
        values["C"] = rng.normal(scale=0.3, size=(lenses, 30)).round() / 10  # a coarse instrument
        values["C"][:, 0] = rng.normal(size=lenses)
        alarms += bool(far_lenses(values))
    assert alarms == 0


def test_far_lenses_are_named_even_side_by_side():
    for seed in range(30):
        values = random_stock(np.random.default_rng(seed))
        values["B"][[3, 7], 2] = 15, 16
        assert far_lenses(values) == {("B3", "c2"), ("B7", "c2")}


def test_a_lens_that_is_poor_in_every_component_is_named():
    values = random_stock(np.random.default_rng(0), width=60)
    values["A"][5] = np.resize([3.5, -3.5], 60)
    assert far_lenses(values) == {("A5", None)}


def test_ordinary_stock_gets_no_advice_and_planted_faults_get_theirs():
    for seed in range(30):
        values = random_stock(np.random.default_rng(seed), lenses=30)
        assert explained(criteria_for(4), values).steps == []
        values["A"][:, 1] *= 8
        values["C"][:, 3] += 6
        assert explained(criteria_for(4), values).steps == [Step("mend", "C", "c3"), Step("tighten", "A", "c1")]


def test_clocking_sets_one_bias_against_another():
    values = {"A": np.tile([3.0, 4.0], (5, 1)), "B": np.tile([3.0, 4.0], (5, 1)), "C": np.zeros((5, 2))}
    found = explained(criteria_for(2, norm="rss", clocking=[1, 4, 4], turning=[(0, 1, 1)]), values)
    assert (found.average, found.clocked_average) == pytest.approx((10, 0))
    assert [bias.clocking_gain.best for bias in found.biases] == pytest.approx([5] * 4)
    assert {step.action for step in found.steps} == {"clock"}
    # Half a turn leaves a term of order 2 as it is.
    found = explained(criteria_for(2, norm="rss", clocking=[1, 2, 2], turning=[(0, 1, 2)]), values)
    assert found.clocked_average == pytest.approx(10)
    assert {step.action for step in found.steps} == {"mend"}


def test_a_bias_that_only_takes_travel_is_found():
    shims = [Compensator([1, 0], (-10, 10)), Compensator([0, 1], (-10, 10))]
    criteria = criteria_for(2, 2, matrices=[np.eye(2)] * 3, compensators=shims)
    values = {name: np.array([[0.1, 0.1], [-0.1, -0.1]] * 3) for name in POSITIONS}
    values["B"] = values["B"] + [30, 0]
    found = explained(criteria, values)
    assert max(cause.size for cause in found.causes) == 0
    assert [each.at_end for each in found.travel.compensators] == [6, 0]
    assert (found.travel.worst_free, found.travel.worst_within) == pytest.approx((0, 20.3))
    assert found.steps == [Step("mend", "B", "c0"), Step("widen", name="k0")]


def test_a_designs_own_offset_is_no_cause():
    values = random_stock(np.random.default_rng(0))
    found = explained(criteria_for(4, 4, matrices=[np.eye(4)] * 3, output_nominals=50.0, targets=10.0), values)
    assert found.offset == 40
    assert found.causes[0].size < 2
    assert found.steps == [Step("retarget")]


def discrepancies(seed, spoil, count=20):
    """Of systems with 425 outputs, whose true design is what `spoil` makes of the stored one."""
    rng = np.random.default_rng(seed)
    criteria = random_design(rng, "rss", width=10, outputs=425)
    vectors = list(random_stock(rng, count, 10).values())
    angles, settings = np.zeros((count, 3)), rng.normal(size=(count, 2))
    systems = judged_systems(criteria, [[]] * count, vectors, angles, settings)
    truth = replace(criteria, scoring=spoil(criteria.scoring))
    measured = truth.formula.sums(vectors, angles, settings) + rng.normal(scale=0.3, size=(count, 425))
    measured[: count // 4, 300:] = np.nan
    tested = [MeasuredSystem(each, own, each.sums) for each, own in zip(systems, measured, strict=True)]
    return find_discrepancies(criteria, tested)


@pytest.mark.parametrize("count", [3, 5, 20, 60])
def test_noise_in_final_tests_is_no_discrepancy(count):
    assert [each for seed in range(10) for each in discrepancies(seed, lambda scoring: scoring, count)] == []


def test_a_wrong_sign_is_traced_to_its_component_although_it_averages_nothing():
    def spoil(scoring):
        matrices = np.array(scoring.matrices)
        matrices[1, 4] *= -1
        return replace(scoring, matrices=list(matrices))

    for seed in range(10):
        found = discrepancies(seed, spoil)
        assert len(found) > 100
        assert {(each.position, each.name) for each in found[:50]} == {("B", "c4")}
        assert found[0].found == pytest.approx(-found[0].expected, rel=0.2)


def test_one_wrong_sensitivity_and_one_wrong_nominal_are_the_only_discrepancies():
    def spoil(scoring):
        matrices = np.array(scoring.matrices)
        matrices[2, 0, 77] += 3
        return replace(scoring, matrices=list(matrices), output_nominals=2.0 * (np.arange(425) == 400))

    for seed in range(10):
        found = {each.output: (each.follows, each.position, each.name) for each in discrepancies(seed, spoil)}
        assert found == {"o77": ("component", "C", "c0"), "o400": ("nothing", None, None)}
