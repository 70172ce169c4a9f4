import numpy as np
import pytest
from hypothesis import given, settings

from lensmatch import Scoring, pair
from tests.matching.pairing_cases import cost_table, every_plan, paper_stocks, problems


def proves(cover, costs, count, worst):
    """`count` better pairs would each need a lens of the cover to themselves, and it has too few."""
    rows, columns = set(cover[0]), set(cover[1])
    return len(rows) + len(columns) < count and all(
        i in rows or j in columns for i, row in enumerate(costs) for j, cost in enumerate(row) if cost < worst
    )


@pytest.mark.parametrize("decimals", [0, 1, 12])
@pytest.mark.parametrize("count", [60, 59, 25, 1])
def test_the_proof_holds_by_plain_arithmetic(decimals, count):
    a, b = paper_stocks(70).round(decimals).tolist()
    plan = pair(a, b[:60], count=count)
    costs = [[max(abs(x + y) for x, y in zip(u, v, strict=True)) for v in b[:60]] for u in a]
    assert proves(plan.proof.cover, costs, count, plan.worst)
    assert not proves(plan.proof.cover, costs, count, plan.worst + 1e-9)


@settings(max_examples=150)
@given(problems())
@pytest.mark.slow
def test_every_part_of_the_proof_is_true(problem):
    a, b, count, scoring = problem
    plan, costs = pair(a, b, count=count, scoring=scoring), cost_table(a, b, scoring)
    count, proof = len(plan.errors), plan.proof
    assert proves(proof.cover, costs, count, plan.worst)
    assert proof.one_fewer == (every_plan(costs, count - 1).max(axis=1).min() if count > 1 else None)
    assert any(len(hard) for hard in proof.hard_to_pair)
    for hard, cover, table in zip(proof.hard_to_pair, proof.cover, (costs, costs.T), strict=True):
        good_partners = (table[hard] < plan.worst).any(axis=0).sum()
        assert not set(hard) & set(cover)
        assert not len(hard) or len(hard) > good_partners


def test_the_proof_holds_for_rss_on_a_large_tied_stock():
    a, b = np.random.default_rng(0).integers(-3, 4, size=(2, 120, 6)) * 0.1
    scoring = Scoring(norm="rss", clocking=[1, 4], turning=[(0, 1, 1)])
    plan = pair(a, b, count=100, scoring=scoring)
    assert proves(plan.proof.cover, cost_table(a, b, scoring), 100, plan.worst)


@pytest.mark.parametrize("position", [0, 1])
def test_one_bad_lens_is_named_alone(position):
    stocks = np.random.default_rng(0).normal(size=(2, 30, 2))
    stocks[position, 7] = 50
    hard = pair(*stocks).proof.hard_to_pair
    assert (hard[position].tolist(), hard[1 - position].tolist()) == ([7], [])


def test_lenses_that_want_the_same_partner_are_named_with_it():
    proof = pair([[0], [9], [0], [9], [0]], [[0], [0], [-9], [0], [0]]).proof
    assert [rows.tolist() for rows in proof.hard_to_pair] == [[1, 3], []]
    assert proof.cover[1].tolist() == [2]
    assert proof.one_fewer == 0


def test_of_two_bad_lenses_and_one_spare_the_one_that_must_be_used_is_named():
    a, b = np.random.default_rng(0).normal(size=(2, 30, 2))
    b[3], b[4] = 60, 50
    assert [rows.tolist() for rows in pair(a[:29], b).proof.hard_to_pair] == [[], [4]]


def test_lenses_that_a_count_leaves_over_are_not_named():
    plan = pair(*paper_stocks(100), count=5)
    for position, hard in enumerate(plan.proof.hard_to_pair):
        assert set(hard) <= set(plan.picks[:, position])
