"""Repair that learns, against the textbook's conditional mean in dense matrices and complex numbers."""

import itertools
import math

import numpy as np
import pytest

from lensmatch.planning.as_built.posterior import posterior
from tests.planning.as_built.repairs import Workshop

OUTPUTS = [f"u{k}@{place}" for place in (1, 2) for k in range(3)]
HIDDEN, MOUNTING, NOISE = 0.5, 0.1, 0.05
UNKNOWNS = f'[uncertainty]\n"*" = {HIDDEN}\n[mounting]\nT = {MOUNTING}\n'
TESTED = f'[test_uncertainty]\n"*" = {NOISE}\n'


class Glass:
    """Three positions with astigmatism and a thickness, and a focus. Every lens has an error that nobody measured."""

    def __init__(self, shop, seed, tables=UNKNOWNS + TESTED, focus="travel = [-9, 9]", limit=0.01):
        self.shop, self.random = shop, np.random.default_rng(seed)
        self.values, self.matrices = self.random.normal(size=(3, 3, 3)), self.random.normal(size=(3, 3, 6))
        self.focus, self.hidden = self.random.normal(size=6), self.random.normal(size=(3, 3, 3)) * HIDDEN
        rows = [["position", "component", "unit", "nominal", *OUTPUTS]]
        for position, stock, matrix in zip("ABC", self.values, self.matrices, strict=True):
            shop.load_array(position, stock, ["Z2_2", "Z2_-2", "T"])
            rows += [[position, name, "", "", *row] for name, row in zip(["Z2_2", "Z2_-2", "T"], matrix, strict=True)]
        rows.append(["compensator", "focus", "", "", *self.focus])
        shop.write("s.csv", "".join(",".join(map(str, row)) + "\n" for row in rows))
        design = 'name = "d"\npositions = ["A", "B", "C"]\nsensitivity_file = "s.csv"\nnorm = "worst-field"\n'
        design += f"limit = {limit}\n[compensators]\nfocus = {{ {focus} }}\n[clocking]\nB = 8\nC = 8\n{tables}"
        shop.run("design add", shop.write("d.toml", design))
        shop.run("match --design d --count 1 --iterations 20 --record --accept trial")
        shop.run("build --run 1 --confirm")
        self.tests, self.mountings = [], {}

    def effect(self, slot, angle):
        """Rows for a lens's cosine, sine and thickness."""
        turned = np.array([1, 1j]) * np.exp(2j * math.radians(angle))
        return np.vstack([np.c_[turned.real, turned.imag] @ self.matrices[slot, :2], self.matrices[slot, 2]])

    def parts(self, assembly):
        lenses = [int(serial[-1]) - 1 for serial in assembly["lenses"].values()]
        return list(zip(range(3), lenses, assembly["angles"].values(), strict=True))

    def sums(self, assembly, values):
        lenses = sum(values[slot, row] @ self.effect(slot, angle) for slot, row, angle in self.parts(assembly))
        return lenses + assembly["settings"]["focus"] * self.focus

    def test(self, outputs=range(6), retuned=0.0, flags=""):
        shown, outputs = self.shop.json("assemblies")["assemblies"][0], list(outputs)
        real = self.sums(shown, self.values + self.hidden) + retuned * self.focus + self.random.normal(size=6) * NOISE
        for part in self.parts(shown):
            real += self.mountings.setdefault(part, self.random.normal() * MOUNTING) * self.matrices[part[0], 2]
        text = ",".join(OUTPUTS[k] for k in outputs) + "\n" + ",".join(map(repr, real[outputs].tolist())) + "\n"
        self.shop.run(f"final-test --assembly 1 {flags}", self.shop.write("t.csv", text))
        self.tests.append((shown, outputs, real))

    def covariance(self, first, second):
        total = np.zeros((6, 6))
        for one, other in zip(self.parts(first), self.parts(second), strict=True):
            if one[1] == other[1]:
                total += HIDDEN**2 * self.effect(one[0], one[2]).T @ self.effect(one[0], other[2])
            if one == other:
                total += MOUNTING**2 * np.outer(*[self.matrices[one[0], 2]] * 2)
        return total

    def expected(self, assembly):
        """The design's rule, for tests whose misfit is no larger than the design states."""
        blocks = [[self.covariance(a, b)[np.ix_(p, q)] for b, q, _ in self.tests] for a, p, _ in self.tests]
        misses = np.concatenate([(real - self.sums(each, self.values))[own] for each, own, real in self.tests])
        weights = np.linalg.solve(np.block(blocks) + NOISE**2 * np.eye(len(misses)), misses)

        def mean(of):
            return (
                self.sums(of, self.values)
                + np.hstack([self.covariance(of, b)[:, q] for b, q, _ in self.tests]) @ weights
            )

        outputs = mean(assembly)
        for tested, own, real in self.tests:
            outputs[own] = (real + mean(assembly) - mean(tested))[own]
        return np.linalg.norm(outputs.reshape(2, 3), axis=1).max()


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.slow
def test_tests_add_up_through_turns_and_swaps(shop, seed):
    glass = Glass(shop, seed)
    for outputs, option in (range(4), 2), (range(6), 3), (range(3, 6), 1):
        glass.test(outputs)
        choices = shop.json("adjust 1")
        for each in choices["now"], *choices["options"]:
            assert each["expected_error"] == pytest.approx(glass.expected(each))
        (after,) = shop.json(f"adjust 1 --option {option} --reason x --accept x")["assemblies"]
        assert after["expected_error"] == pytest.approx(choices["options"][option - 1]["expected_error"], rel=1e-9)
    for spare in shop.json("replace 1 B --turn")["spares"]:
        assert spare["expected_error"] == pytest.approx(glass.expected(spare))
    shop.run("withdraw 2 --reason x")
    del glass.tests[1]
    assert shop.json("show 1")["expected_error"] == pytest.approx(glass.expected(shop.json("show 1")))
    assert shop.json("verify")["differences"] == []


@pytest.mark.slow
def test_the_best_turn_is_the_best_of_all_angles(shop):
    glass = Glass(shop, 3, focus="travel = [0, 0]")
    glass.test()
    shown = shop.json("show 1")
    ways = [{"A": 0, "B": b, "C": c} for b, c in itertools.product(range(0, 360, 45), repeat=2)]
    best = min(glass.expected(shown | {"angles": way}) for way in ways if way != shown["angles"])
    assert shop.json("adjust 1")["options"][1]["expected_error"] == pytest.approx(best)


@pytest.mark.slow
def test_values_that_a_later_test_took_over_count_once(shop):
    glass = Glass(shop, 4)
    glass.test()
    once = shop.json("adjust 1")["options"][1]["expected_error"]
    shop.run("final-test t.csv --assembly 1")
    assert shop.json("adjust 1")["options"][1]["expected_error"] == pytest.approx(once, rel=1e-9)


@pytest.mark.slow
def test_without_a_test_uncertainty_the_offset_stays_and_adjust_says_so(shop):
    glass = Glass(shop, 5, tables=UNKNOWNS)
    glass.test()
    ((tested, _, real),) = glass.tests
    turn = shop.json("adjust 1")["options"][1]
    outputs = real + glass.sums(turn, glass.values) - glass.sums(tested, glass.values)
    assert turn["expected_error"] == pytest.approx(np.linalg.norm(outputs.reshape(2, 3), axis=1).max())
    assert "[test_uncertainty]" in shop.run("adjust 1").stderr


@pytest.mark.slow
def test_a_test_leaves_less_uncertain_than_a_swap(shop):
    glass = Glass(shop, 6, limit=50)
    glass.test()
    error = shop.json("show 1")["expected_error"]
    for factor, chance in (1.1, 1), (0.9, 0):
        again = Glass(type(shop)(f"{factor}.db"), 6, limit=error * factor)
        again.test()
        assert again.shop.json("show 1")["chance"] == pytest.approx(chance, abs=0.02)
        assert any(0.02 < spare["chance"] < 0.98 for spare in again.shop.json("replace 1 A")["spares"])


@pytest.mark.slow
def test_a_tuned_focus_gets_a_move_within_the_travel_that_is_left(shop):
    glass = Glass(shop, 7, tables=f"[mounting]\nT = {MOUNTING}\n{TESTED}", focus="travel = [-9, 9], tuned = true")
    glass.hidden[:] = 0
    recorded = shop.json("show 1")["settings"]["focus"]
    glass.test(retuned=8.5 - recorded)
    assert shop.json("show 1")["expected_error"] > 5
    (option, *_) = shop.json("adjust 1")["options"]
    move = option["settings"]["focus"] - recorded
    assert 8.5 + move == pytest.approx(recorded, abs=0.3)
    assert option["steps"] == [f"Move focus by {move:+.3f} from where it stands, and then tune it."]
    (held, *_) = shop.json(f"adjust 1 --set focus={recorded}")["options"]
    assert held["expected_error"] == pytest.approx(option["expected_error"], abs=0.5)
    (after,) = shop.json(f"adjust 1 --option 1 --set focus={recorded} --reason x --accept x")["assemblies"]
    assert after["expected_error"] == pytest.approx(held["expected_error"], rel=1e-9)
    assert shop.json("verify")["differences"] == []


@pytest.mark.slow
def test_a_recorded_focus_is_set_and_not_moved(shop):
    glass = Glass(shop, 7, tables=TESTED, focus="travel = [-9, 9], tuned = true")
    recorded = shop.json("show 1")["settings"]["focus"]
    glass.test(retuned=8.5 - recorded, flags="--set focus=8.5")
    assert shop.json("show 1")["settings"] == {"focus": 8.5}
    assert shop.json("adjust 1")["options"][0]["steps"][0].startswith("Set focus to")


@pytest.mark.parametrize("real_noise", [1, 5])
def test_the_noise_is_the_stated_one_or_the_larger_one_that_the_misfit_shows(real_noise):
    random = np.random.default_rng(0)
    loadings, free = random.normal(size=(20, 2000)) / 10, random.normal(size=(1, 2000))
    measured = random.normal(size=20) @ loadings + 300 * free[0] + random.normal(size=2000) * real_noise
    found, both = posterior(loadings, free, measured), np.vstack([loadings, free])
    covariance = np.linalg.inv(both @ both.T / real_noise**2 + np.diag([1.0] * 20 + [0.0]))
    mean = covariance @ both @ measured / real_noise**2
    assert [*found.mean, *found.free] == pytest.approx(mean, abs=0.06)
    left = found.left_of(np.eye(20))
    assert left.T @ left == pytest.approx(covariance[:20, :20], abs=0.03 * covariance.max())


@pytest.mark.slow
def test_the_double_gauss_keeps_its_promise_even_with_wrongly_stated_sizes(lens_systems):
    shop, seeds = Workshop(lens_systems / "double-gauss", share=0.3, iterations=300), range(100, 108)
    _, by_the_old_rule = shop.best_turns(None, seeds)
    promised, real = shop.best_turns(1, seeds)
    assert real < min(1.1 * promised, 0.9 * by_the_old_rule)
    assert max(shop.best_turns(overstated, seeds)[1] for overstated in (0.5, 2)) < by_the_old_rule
