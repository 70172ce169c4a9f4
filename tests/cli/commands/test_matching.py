import itertools
import json

import numpy as np
import pytest

from tests.shop import zernike_names


def test_a_plan_has_the_promised_keys_and_stores_nothing(shop):
    before = shop.stocked().contents()
    plan = shop.json("pair A B")
    promised = {"method": "exact", "worst": 2, "lower_bound": 2, "optimal": True, "run": None}
    assert (promised | {"unused": {"A": [], "B": ["b4"]}}).items() <= plan.items()
    assert plan["assemblies"][1] == {
        "id": None,
        "lenses": {"A": "a2", "B": "b2"},
        "angles": {"A": 0, "B": 0},
        "settings": {},
        "error": 2,
        "expected_error": None,
        "component": "y",
        "passes": True,
        "chance": None,
        "chance_adjusted": None,
        "traced_error": None,
    }
    assert "Record" not in shop.run("pair A B", input="y\n").output
    assert shop.contents() == before


def test_the_table_marks_the_worst_pair_and_gives_the_comparisons(shop):
    text = shop.stocked().says("pair A B")
    assert "2 a2 b2 2.000 ████████ y worst" in text
    assert "Stock order 40.5" in text
    assert "Optimum 2 " in text
    assert "With one assembly fewer, the worst error would be 1." in text
    assert "Left over in B (1): b4" in text


@pytest.mark.parametrize("count", [4, 6])
def test_the_proof_in_the_json_holds_for_the_stock_in_the_json(shop, count):
    for position, values in zip("AB", np.random.default_rng(3).normal(size=(2, 7, 3)), strict=True):
        shop.load_array(position, values[: 6 if position == "B" else 7])
    plan = shop.json("pair A B --count", count)
    assert sum(map(len, plan["proof"].values())) < count
    for a, b in itertools.product(*(shop.json("stock", position)["lenses"] for position in "AB")):
        error = max(abs(a["errors"][name] + b["errors"][name]) for name in a["errors"])
        assert error >= plan["worst"] or a["serial"] in plan["proof"]["A"] or b["serial"] in plan["proof"]["B"]


def test_count_skims_and_take_does_not(shop):
    shop.load_array("A", [[0], [10]])
    shop.load_array("B", [[-4], [-13], [5]])
    shop.run("hold b-3 --reason smudge")
    shop.load_array("C", [[0], [5]])
    shop.load_array("D", [[-4], [-9]])
    skimmed = shop.json("pair C D --count 1")
    assert (skimmed["worst"], skimmed["whole_plan"]["remainder"], skimmed["whole_plan"]["all_at_once"]) == (1, 9, 4)
    assert "--take 1" in shop.says("pair C D --count 1")
    taken = shop.json("pair A B --take 1 --record")
    assert (taken["worst"], taken["optimal"], taken["proof"]) == (3, False, None)
    assert taken["unused"] == {"A": ["a-1"], "B": ["b-1"]}
    assert shop.json("pair A B")["worst"] == taken["whole_plan"]["worst"] == 4


def test_a_plan_with_failures_says_how_many_could_pass(shop):
    shop.load_array("A", [[0], [5]])
    shop.load_array("B", [[-4], [-9]])
    assert "0 of 2 pass. --objective yield would pass 1." in shop.says("pair A B --limit 2")
    assert [each["error"] for each in shop.json("pair A B --limit 2 --objective yield")["assemblies"]] == [1]
    nothing = shop.json("pair A B --limit 0.5 --objective yield")
    assert (nothing["assemblies"], nothing["worst"]) == ([], None)


@pytest.mark.parametrize(
    "command", ["pair A B --method scip", "pair A B --objective total", "pair A B --objective spread", "match A B"]
)
@pytest.mark.slow
def test_every_method_prints_one_json_object_and_nothing_else(shop, command):
    out, _ = shop.stocked().start(f"{command} --record --json").communicate()
    assert json.loads(out)["worst"] in (2, 3)
    assert shop.json("verify")["ok"]


@pytest.mark.parametrize("flags", ["--objective total", "--objective spread", "--method algorithm2", "--method scip"])
@pytest.mark.slow
def test_the_optimum_beside_any_plan_is_the_least_worst_error(shop, flags):
    values = np.random.default_rng(2).normal(size=(2, 6, 2))
    for position, stock in zip("AB", values, strict=True):
        shop.load_array(position, stock)
    least = min(np.abs(values[0] + values[1, list(order)]).max() for order in itertools.permutations(range(6)))
    assert shop.json(f"pair A B {flags}")["whole_plan"]["optimum"] == least


def test_a_time_out_gives_its_bound_and_is_not_called_optimal(shop):
    for position, values in zip("AB", np.random.default_rng(0).normal(10, 1, size=(2, 60, 2)), strict=True):
        shop.load_array(position, values)
    text = shop.says("pair A B --method scip --time-limit 1e-6")
    assert "Proven lower bound" in text
    assert "--method exact finds a better one" in text
    assert "optimal" not in text.lower()


@pytest.mark.slow
def test_two_positions_are_matched_exactly_and_the_record_says_so(shop):
    plan = shop.stocked().json("match A B --method scip --record")
    assert (plan["worst"], plan["optimal"], shop.json("show 1")["method"]) == (2, True, "exact")


def test_ctrl_c_during_the_comparisons_keeps_the_plan_and_claims_no_optimum(shop, monkeypatch):
    def interrupt(*stocks, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr("lensmatch.matching.systems.pair", interrupt)
    plan = shop.stocked().json("pair A B --method algorithm2")
    assert (len(plan["assemblies"]), plan["interrupted"], plan["whole_plan"]["optimum"]) == (3, True, None)


def test_with_no_design_unlike_units_and_a_swamping_component_are_warned_of(shop):
    for position in "AB":
        shop.load_array(position, [[1, 500], [-1, 700]], ["x [nm]", "y [deg]"])
    warnings = shop.run("pair A B --json").stderr
    assert "different units" in warnings
    assert "y swamps the rest" in warnings
    assert shop.run("pair A B --components x").stderr == ""


def test_piston_and_tilt_count_only_when_named(shop):
    for position in "AB":
        shop.load_array(position, [[100, 50, 1]], ["Z0_0", "Z1_1", "Z2_0"])
    assert shop.json("pair A B")["worst"] == 2
    assert "do not count" in shop.says("pair A B")
    assert shop.json("pair A B --components Z1_1,Z2_0")["worst"] == 100


def test_positions_with_unlike_terms_need_to_be_told_which_count(shop):
    shop.load_array("A", [[1, 2]], ["Z2_0", "Z4_0"])
    shop.load_array("B", [[9, 2, 1]], ["Z6_0", "Z4_0", "Z2_0"])
    assert "--components Z2_0,Z4_0" in shop.refused("pair A B")
    assert shop.json("pair A B --components Z2_0,Z4_0")["worst"] == 4
    assert "A has no Z6_0" in shop.refused("pair A B --components Z6_0")


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("pair A b", "Did you mean B?"),
        ("pair A A", "named twice"),
        ("pair A B --components xx", "Did you mean x?"),
        ("pair A B --count 4", "A has only 3 available"),
        ("pair A B --count 1 --take 1", "Choose one"),
        ("pair A B --objective yield", "--limit"),
        ("pair A B --clocking 4", "turns with the lens"),
        ("pair --design nope", "no design nope"),
        ("match A", "at least two"),
    ],
)
@pytest.mark.slow
def test_a_request_that_cannot_be_met_is_refused_with_its_cause(shop, command, words):
    assert words in shop.stocked().refused(command)


@pytest.mark.parametrize("flags", ["A", "A B --count 0", "A B --limit nan", "A B --method guess", "A B --clocking 0"])
@pytest.mark.slow
def test_wrong_usage_exits_2(shop, flags):
    assert "Usage" in shop.stocked().run(f"pair {flags}", exit=2).stderr


@pytest.mark.slow
def test_thirty_positions_of_300_components_stay_within_80_columns_and_repeat(shop):
    names, values = zernike_names(297), np.random.default_rng(0).normal(size=(30, 3, 297))
    rows = [[f"L{p}", f"LENS-2026-{p}-{i}", *map(str, values[p, i])] for p in range(30) for i in range(3)]
    shop.run("import", shop.write("all.csv", "\n".join(map(",".join, [["position", "serial", *names], *rows])) + "\n"))
    command = f"match {' '.join(f'L{p}' for p in range(30))} --clocking 8 --iterations 20 --seed 4"
    assert shop.json(command) == shop.json(command)
    for listing in (f"{command} --record", "assemblies"):
        text = shop.run(listing).stdout
        assert {row[1] for row in rows} <= set(text.split())
        assert max(len(line) for line in text.splitlines() if not line.startswith("Next")) <= 80
    for listing in ("show 1", "stock L1", "trace LENS-2026-3-1"):
        assert max(len(line) for line in shop.run(listing).stdout.splitlines() if not line.startswith("Next")) <= 80


def test_the_undulator_blocks_give_the_known_answers(shop, public_files):
    shop.run("import --position A", public_files / "undulator-blocks/J13H.sim")
    shop.run("import --position B", public_files / "undulator-blocks/I03H.sim")
    command = "pair A B --components c1,c2"
    assert "Worst combined error: 0.01806," in shop.says(f"{command} --method algorithm2")
    whole = shop.json(command)["whole_plan"]
    known = pytest.approx([0.023302782, 0.018055358, 0.008291422], abs=1e-12)
    assert [whole["stock_order"], whole["algorithm2"], whole["optimum"]] == known
    assert shop.json(f"{command} --count 400")["worst"] == pytest.approx(0.002259697, abs=1e-12)
    assert "--objective yield would pass 470." in shop.says(f"{command} --limit 0.005")
    assert "Worst combined error: 0.008291, 64.4 % below stock order Stock order 0.0233" in shop.says(
        f"{command} --record"
    )
    assert len(shop.json("assemblies")["assemblies"]) == 506


def test_the_zemax_listings_give_the_known_answers(shop, public_files):
    for position in ("front", "rear"):
        shop.run("import --position", position, public_files / "zemax" / position)
    assert shop.json("pair front rear")["worst"] == pytest.approx(219.822088, abs=1e-6)
    assert shop.json("pair front rear --norm rss")["worst"] == pytest.approx(282.322211, abs=1e-6)


def test_a_side_question_that_runs_out_of_memory_does_not_cost_the_plan(shop, monkeypatch):
    def exhaust(*stocks, **options):
        raise MemoryError

    monkeypatch.setattr("lensmatch.matching.systems.pair", exhaust)
    plan = shop.stocked().json("pair A B --method algorithm2 --record")
    assert (plan["run"], len(plan["assemblies"]), plan["whole_plan"]["optimum"]) == (1, 3, None)


def test_a_very_large_exact_pairing_is_not_tried_beside_algorithm_2(shop, monkeypatch):
    assert shop.stocked().json("pair A B --method algorithm2")["whole_plan"]["optimum"] == 2
    monkeypatch.setattr("lensmatch.planning.comparisons._MOST_PAIRS_ASIDE", 11)
    assert shop.json("pair A B --method algorithm2")["whole_plan"]["optimum"] is None


def test_absolute_values_with_no_design_are_warned_of(shop):
    for position, radius in zip("ABC", (56.2, 152.3, -28.4), strict=True):
        shop.load_array(position, radius + np.array([[0.01], [-0.02], [0.005]]), ["R [mm]"])
    warning = shop.run("match A B C --iterations 5").stderr
    assert "nearly the same R, about 180.1 in size, so no matching matters" in warning
    assert "design template" in warning


def test_a_plan_that_no_other_can_better_gives_no_empty_advice(shop):
    text = shop.stocked().says("pair A B --limit 0.1")
    assert "0 of 3 pass. No other plan passes more." in text


def test_one_huge_error_leaves_the_others_their_digits(shop):
    shop.load("A", "serial,x\na1,1.26\na2,15457\n")
    shop.load("B", "serial,x\nb1,0\nb2,0\n")
    assert " 1.26" in shop.says("pair A B --limit 2.5")
