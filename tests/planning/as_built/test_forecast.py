import itertools
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pytest

from lensmatch.designs.fitting import fit_alone
from lensmatch.designs.reading import read_design
from lensmatch.planning.as_built import forecast as forecasting
from lensmatch.planning.as_built.batches import processes_of

PAIR = 'name = "d"\npositions = ["A", "B"]\nlimit = 1\n'
normal = NormalDist().cdf


def best_pairs(rng, lenses, steps):
    """The x and y of the pairs with the least worst error, by trying every order and every angle."""
    first, second = rng.normal(size=(2, lenses)) + 1j * rng.normal(size=(2, lenses))
    sums = first[:, None, None] + second[:, None] * np.exp(2j * np.pi * np.arange(steps) / steps)
    errors = np.maximum(abs(sums.real), abs(sums.imag))
    rows = np.arange(lenses)
    order = min(itertools.permutations(rows), key=lambda order: sorted(errors[rows, order].min(axis=1))[::-1])
    return sums[rows, order, errors[rows, order].argmin(axis=1)]


@pytest.mark.slow
def test_a_forecast_agrees_with_batches_that_are_drawn_matched_and_built(shop):
    text = '[spread]\nx = 1\ny = 1\n[mounting]\nA = { "*" = 0.3 }\n'
    text += '[clocking]\nB = 4\n[turning]\nxy = { x = "x", y = "y" }\n'
    (found,) = shop.json("forecast --lenses 4 --design", shop.write("d.toml", PAIR + text))["batches"]
    rng = np.random.default_rng(5)
    for name, steps in ("matched", 4), ("unclocked", 1):
        sums = np.concatenate([best_pairs(rng, 4, steps) for _ in range(500)])
        real = np.array([sums.real, sums.imag]) + rng.normal(0, 0.3, (2, len(sums)))
        assert found[name] == pytest.approx((abs(real).max(axis=0) <= 1).mean(), abs=0.07)
    assert found["stock_order"] == pytest.approx((2 * normal(1 / 2.09**0.5) - 1) ** 2, abs=0.07)
    assert found["matched"] == found["adjusted"] > found["unclocked"] + 0.1
    assert 0 < found["standard_error"] <= 0.05
    assert not Path(shop.db).exists()


@pytest.mark.slow
def test_with_no_unknowns_a_forecast_counts_what_passes_and_repeats_for_a_seed(shop):
    design = shop.write("d.toml", PAIR + '[spread]\nx = "+-2"\n')
    found = shop.json("forecast --lenses 1,30 --design", design)
    one, many = found["batches"]
    assert one["matched"] == one["stock_order"] == pytest.approx(1 - 0.75**2, abs=0.07)  # a triangle from -4 to 4
    assert many["matched"] == many["adjusted"] > 0.85
    assert one["unclocked"] is None
    assert shop.json("forecast --lenses 30 --design", design)["batches"] == [many]
    assert shop.json("forecast --lenses 30 --seed 1 --design", design)["batches"] != [many]


def test_lenses_are_drawn_around_values_that_meet_the_targets_even_from_a_shared_stock(shop):
    text = 'name = "d"\npositions = ["A", "B", "C"]\n[stock]\nA = "G"\nB = "G"\n[sensitivity]\nC = -2\n'
    text += '[components]\nR = { target = 100 }\nw = {}\n[spread]\nR = "+-3"\nw = 2\n'
    criteria, _ = fit_alone(read_design(Path(shop.write("d.toml", text))))
    shared, own = (each.draw(4000, np.random.default_rng(0)) for each in processes_of(criteria).values())
    assert (len(shared), len(own)) == (8000, 4000)
    assert 2 * shared.mean(axis=0) - 2 * own.mean(axis=0) == pytest.approx([100, 0], abs=0.2)
    assert shared.std(axis=0) == pytest.approx([3**0.5, 2], rel=0.03)
    assert np.ptp(shared[:, 0]) <= 6 < np.ptp(shared[:, 1]) / 2


@pytest.mark.slow
def test_rows_with_no_spread_take_that_of_all_lenses_ever_stocked(shop):
    design = shop.write("d.toml", PAIR + "[components]\nx = {}\ny = {}\n[spread]\nx = 0.001\n")
    assert "A y, B y" in shop.run("forecast --design", design, exit=1).stderr
    for position in "AB":
        shop.load_array(position, [[50, -1], [0, 0], [-50, 1]], ["x", "y"])
    shop.run("design add", design)
    shop.run("pair --design d --record")
    found = shop.json("forecast --design d --lenses 1")
    assert found["spread_from_stock"] == ["A y", "B y"]
    assert found["batches"][0]["matched"] == pytest.approx(2 * normal(0.5**0.5) - 1, abs=0.07)
    assert "stock's spread" in shop.says("forecast --design d --lenses 9")


def test_a_forecast_that_ends_early_gives_what_it_knows_and_says_why(shop, monkeypatch):
    design = shop.write("d.toml", PAIR + "[spread]\nx = 1\n")
    late = shop.json("forecast --time-limit 1e-9 --design", design)
    assert (late["batches"], late["out_of_time"]) == ([], True)
    search, calls = forecasting.short_search, itertools.count()

    def interrupted_at_the_third(*arguments, **options):
        if next(calls) == 2:
            raise KeyboardInterrupt
        return search(*arguments, **options)

    monkeypatch.setattr(forecasting, "short_search", interrupted_at_the_third)
    found = shop.json("forecast --design", design)
    assert found["interrupted"]
    assert [(each["lenses"], each["standard_error"]) for each in found["batches"]] == [(5, 0.5), (10, 0.5)]


@pytest.mark.parametrize("lenses", ["0", "2.5", "a", ",", "10001", "-3", "9" * 5000])
def test_batch_sizes_must_be_whole_numbers(shop, lenses):
    assert "--lenses" in shop.says("forecast --design d.toml --lenses", lenses, exit=2)


def test_a_forecast_needs_a_limit(shop):
    design = shop.write("d.toml", PAIR.replace("limit = 1", "[spread]\nx = 1"))
    assert "no limit" in shop.says("forecast --design", design, exit=1)
