import numpy as np
import pytest

from lensmatch import Scoring, pair


def test_a_lens_is_turned_to_cancel_its_partner():
    plan = pair([[0, 1]], [[1, 0]], scoring=Scoring(clocking=[1, 8], turning=[(0, 1, 2)]))
    assert plan.angles.tolist() == [[0, 135]]
    assert plan.worst == 0


def test_both_lenses_turn_where_the_target_has_a_direction():
    plan = pair([[1, 0]], [[1, 0]], scoring=Scoring(targets=[0, 2], clocking=[4, 8], turning=[(0, 1, 1)]))
    assert plan.angles.tolist() == [[90, 90]]
    assert plan.worst == 0


def test_a_lens_stays_as_measured_where_turning_gains_nothing():
    plan = pair([[0.1, 0.2, 5]], [[0.3, 0.1, 5]], scoring=Scoring(clocking=[6, 8], turning=[(0, 1, 1)]))
    assert plan.angles.tolist() == [[0, 0]]


def test_rounding_alone_turns_no_lens_but_in_the_worst_pair():
    a, b = np.random.default_rng(0).normal(size=(2, 20, 2))
    plan = pair(a, b, scoring=Scoring(norm="rss", clocking=[8, 8], turning=[(0, 1, 1)]))
    assert not plan.angles[plan.errors < plan.worst, 0].any()


@pytest.mark.parametrize("steps", [[1, 8], [3, 1], [3, 4]])
def test_only_the_mounts_own_angles_are_used(steps):
    a, b = np.random.default_rng(0).normal(size=(2, 20, 2))
    angles = pair(a, b, scoring=Scoring(clocking=steps, turning=[(0, 1, 1)])).angles
    assert angles.any()
    assert not (angles * steps % 360).any()
