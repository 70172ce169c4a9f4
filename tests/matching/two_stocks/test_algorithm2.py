import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lensmatch import Refusal, Scoring, pair
from tests.matching.pairing_cases import assert_valid, paper_stocks

# Both components have mean 0 and the same deviation, so standardising changes no sector and no order.
CROSS = [[0, 2], [-2, 0], [0, -2], [2, 0], [0, 1], [-1, 0], [0, -1], [1, 0]]  # sectors 1, 2, 3, 4, twice


def partners(a, b, **options):
    return pair(a, b, method="algorithm2", **options).picks[:, 1].tolist()


def test_opposite_sectors_are_paired_from_the_outside_in():
    plan = pair(np.add(CROSS, 10), np.add(CROSS, 10), method="algorithm2")
    assert plan.picks[:, 1].tolist() == [2, 3, 0, 1, 6, 7, 4, 5]
    assert plan.worst == 20
    assert not plan.optimal
    assert plan.lower_bound is None


def test_components_are_standardised_by_their_deviation():
    assert partners(np.multiply(CROSS, [1000, 0.001]) + 7, CROSS) == partners(CROSS, CROSS)


def test_a_draw_from_an_empty_sector_comes_from_the_next_and_shifts_no_later_turn():
    # The sectors hold: 1 none, 2 rows 0 and 1, 3 rows 2 and 3, 4 rows 4 and 5. The first stock draws 0 (for the
    # empty sector 1), 1, 2, 4, 3 (for 1 again), 5. The second, from sector 3: 2, 4, 0, 1, 3, 5.
    stock = [[-5, 4], [-4, 3], [0, -8], [0, -6], [5, 4], [4, 3]]
    assert partners(stock, stock) == [2, 4, 0, 3, 1, 5]


def test_points_on_a_boundary_belong_to_one_sector():
    # (1, 1) is in sector 4, (-1, 1) in 2, and (-1, -1) and (1, -1) in 3. The draws are 1, 2, 3, 0 and 2, 0, 1, 3.
    corners = [[1, 1], [-1, 1], [-1, -1], [1, -1]]
    assert partners(corners, corners) == [3, 2, 0, 1]


def test_a_constant_component_counts_as_zero_although_its_mean_is_rounded():
    a, b = paper_stocks(7)
    zero, tenth = a * [1, 0], a * [1, 0] + [0, 0.1]
    assert partners(tenth, b) == partners(zero, b)


def test_equal_lenses_are_paired_in_stock_order():
    assert partners(np.ones((5, 2)), np.ones((5, 2))) == [0, 1, 2, 3, 4]


@pytest.mark.parametrize("size", [1, 2, 3, 5, 6, 7, 30])
def test_every_lens_is_used_whatever_the_size(size):
    assert_valid(pair(*paper_stocks(size), method="algorithm2"), size)


@given(st.lists(st.tuples(st.integers(-9, 9), st.integers(-9, 9)), min_size=1, max_size=8))
@pytest.mark.slow
def test_one_component_is_algorithm_1_which_is_optimal(lenses):
    a, b = np.array(lenses).T[:, :, None] * 0.1
    plan = pair(a, b, method="algorithm2")
    assert plan.worst == plan.lower_bound == pair(a, b).worst
    assert plan.optimal


def test_algorithm_1_is_not_called_optimal_when_it_passes_lenses_over():
    assert not pair([[5], [0]], [[0]], method="algorithm2").optimal


def test_unequal_stocks_and_a_count_take_the_oldest_lenses():
    a, b = paper_stocks(12)
    assert partners(a, b[:9]) == partners(a[:9], b[:9])
    assert partners(a, b, count=5) == partners(a[:5], b[:5])


def test_lenses_are_sorted_after_their_sensitivities():
    a, b = paper_stocks(12)
    assert partners(a, b, scoring=Scoring(sensitivities=[1, -2])) == partners(a, -b)


def test_it_sorts_by_the_named_columns_and_is_judged_on_all():
    a, b = np.random.default_rng(0).normal(size=(2, 9, 4))
    plan = pair(a, b, method="algorithm2", sort_by=[3, 1])
    assert plan.picks[:, 1].tolist() == partners(a[:, [3, 1]], b[:, [3, 1]])
    assert plan.worst == np.abs(a + b[plan.picks[:, 1]]).max()


def test_with_matrices_it_sorts_by_outputs():
    a, b = paper_stocks(12)
    matrix = np.array([[1.0, 2, 0], [3, -1, 1]])
    plan = pair(a, b, method="algorithm2", scoring=Scoring(matrices=[matrix] * 2), sort_by=[2, 0])
    assert np.array_equal(plan.picks, pair(a @ matrix, b @ matrix, method="algorithm2", sort_by=[2, 0]).picks)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, r"(?s)one or two components.*--components.*exact"),
        ({"sort_by": [0, 0]}, "different columns"),
        ({"sort_by": [3]}, "from 0 to 2"),
        ({"sort_by": [0, 1], "scoring": Scoring(clocking=[1, 4], turning=[(0, 1, 1)])}, "does not turn"),
    ],
)
def test_it_refuses_what_it_cannot_sort(options, words):
    with pytest.raises(Refusal, match=words):
        partners(np.ones((2, 3)), np.ones((2, 3)), **options)
