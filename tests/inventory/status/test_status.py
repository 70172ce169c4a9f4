"""`status`: what waits, what the stock allows, and the first-pass yield."""

import pytest

from tests.inventory.assemblies.bench import DESIGN, HEADER, measure, remeasure, with_two_systems

UNCERTAIN = DESIGN + '[uncertainty]\n"*" = "5 nm"\n'


def waiting(shop, flags=""):
    return {step: numbers for step, numbers in shop.json(f"status {flags}")["waiting"].items() if numbers}


def first_pass(shop):
    counts = shop.json("status")["first_pass"]
    return counts["passed"], counts["tested"]


def logged(shop, action):
    return [entry["time"] for entry in shop.json("log")["entries"] if entry["action"] == action]


def supply(shop, name):
    (design,) = shop.json("status --design", name)["designs"]
    return design["stock_allows"], design["runs_out_first"]


@pytest.mark.slow
def test_a_system_goes_from_queue_to_queue_and_each_says_since_when(any_shop):
    shop = with_two_systems(any_shop)
    assert shop.json("status")["waiting"] == {"build": [], "test": [1, 2], "rework": [], "retest": []}
    assert shop.json("status")["since"]["test"] == logged(shop, "build")[0]
    measure(shop, defocus=30, coma=0)
    measure(shop, defocus=31, coma=0)
    assert waiting(shop) == {"test": [2], "rework": [1]}
    assert shop.json("status")["since"] == {
        "build": None,
        "test": logged(shop, "build")[1],
        "rework": logged(shop, "final-test")[0],
        "retest": None,
    }
    assert "Next: lensmatch adjust 1" in shop.says("status")
    shop.run("adjust 1 --option 1 --reason failed")
    assert waiting(shop) == {"test": [2], "retest": [1]}
    assert shop.json("status")["since"]["retest"] == logged(shop, "adjust")[0]
    measure(shop, defocus=1, coma=0)
    assert waiting(shop) == {"test": [2]}
    assert first_pass(shop) == (0, 1)


@pytest.mark.slow
def test_a_waived_system_waits_for_nothing_until_its_waiver_lapses(shop):
    measure(with_two_systems(shop), defocus=0, coma=30)
    shop.run("waive 1 --reason agreed")
    assert waiting(shop) == {"test": [2]}
    measure(shop, defocus=0, coma=40)
    assert waiting(shop) == {"test": [2], "rework": [1]}


@pytest.mark.slow
def test_a_retraction_can_send_a_repaired_and_partly_retested_system_back_to_rework(shop):
    measure(with_two_systems(shop), defocus=0, coma=8)
    remeasure(shop, "A", 0, 8)
    shop.load("A", HEADER + "spare,0,4\n")
    shop.run("replace 1 A --with spare --reason coma")
    measure(shop, defocus=0)
    assert waiting(shop) == {"test": [2]}
    shop.run("retract 3 --reason 'of another lens'")  # the swap now adds 4 nm of coma to the 8 that were measured
    assert waiting(shop) == {"test": [2], "rework": [1]}


def test_a_planned_assembly_is_built_if_it_was_accepted_and_reworked_if_it_has_come_to_fail(shop):
    shop.stocked().run("pair A B --limit 1.5 --record --accept urgent")
    assert waiting(shop) == {"build": [1, 2, 3]}
    (holder,) = [each["id"] for each in shop.json("assemblies")["assemblies"] if each["lenses"]["A"] == "a1"]
    shop.load("A", "serial,x,y\na1,15,0\n", "--remeasure")
    assert waiting(shop)["rework"] == [holder]
    assert shop.json("status")["since"]["rework"] == logged(shop, "import")[-1]


@pytest.mark.parametrize(
    ("acts", "passed_and_tested"),
    [
        pytest.param([{"defocus": 1, "coma": 1}], (1, 1), id="passes"),
        pytest.param([{"defocus": 30, "coma": 1}, {"defocus": 1, "coma": 1}], (0, 1), id="passes at the second try"),
        pytest.param([{"defocus": 1, "coma": 1}, {"defocus": 30, "coma": 1}], (1, 1), id="fails later"),
        pytest.param([{"defocus": 1}, {"coma": 30}], (0, 1), id="the second part fails"),
        pytest.param([{"defocus": 1}, {"flags": "--add", "coma": 30}], (0, 1), id="the added part fails"),
        pytest.param([{"defocus": 1}, {"flags": "--add", "coma": 1}], (1, 1), id="both parts pass"),
        pytest.param([{"defocus": 9}, "adjust 1 --option 1", {"coma": 30}], (1, 1), id="a part after a change"),
        pytest.param([{"defocus": 30, "coma": 1}, "withdraw 1"], (0, 0), id="withdrawn"),
        pytest.param([{"defocus": 1, "coma": 30}, {"defocus": 1}, "withdraw 1"], (1, 1), id="failed by a mistake"),
        pytest.param([{"defocus": 30, "coma": 1}, "dismantle 1"], (0, 1), id="dismantled"),
    ],
)
@pytest.mark.slow
def test_the_first_pass_is_the_oldest_standing_test_with_all_its_parts(shop, acts, passed_and_tested):
    with_two_systems(shop)
    for act in acts:
        shop.run(act, "--reason", "x") if isinstance(act, str) else measure(shop, **act)
    assert first_pass(shop) == passed_and_tested


@pytest.mark.slow
def test_the_expected_yield_is_the_chance_that_the_system_had_before_its_test(shop):
    with_two_systems(shop, UNCERTAIN)
    assert shop.json("status")["designs"][0]["expected"] is None
    measure(shop, defocus=30, coma=0)
    shop.run("adjust 1 --option 1 --reason failed")
    remeasure(shop, "A", 8, 8)
    # Both outputs are normal, with a standard deviation of 5 * sqrt(2), and must be within 10: erf(1) squared.
    expected = shop.json("status")["designs"][0]["expected"]
    assert expected == {"share": pytest.approx(0.71, abs=0.04), "among": 1, "sampled": 1}
    assert "sample" not in shop.says("status")


@pytest.mark.slow
def test_many_systems_get_their_expected_yield_from_a_sample_and_the_screen_says_so(shop):
    with_two_systems(shop, UNCERTAIN)
    shop.load("A", HEADER + "".join(f"m{i},0,{i / 7}\n" for i in range(60)))
    shop.load("B", HEADER + "".join(f"n{i},0,0\n" for i in range(60)))
    plan = shop.json("match --design bench --iterations 1 --record")["assemblies"]
    for each in plan:
        shop.run(f"build {each['id']} --system-serial T-{each['id']}", input="\n".join(each["lenses"].values()))
    rows = "".join(f"T-{each['id']},0,{20 * (each['id'] % 4 == 0)}\n" for each in plan)
    shop.run("final-test", shop.write("all.csv", "serial,defocus [nm],coma [nm]\n" + rows))
    mean = sum(each["chance"] for each in plan) / 60
    (design,) = shop.json("status")["designs"]
    assert design["first_pass"] == {"tested": 60, "passed": 45}
    assert design["expected"] == {"share": pytest.approx(mean, abs=0.02), "among": 60, "sampled": 24}
    assert "45 of 60, 75 %" in shop.says("status")
    assert "a sample of 24 of the 60" in shop.says("status")


@pytest.mark.slow
def test_a_shared_stock_gives_a_lens_to_each_position_and_incomplete_lenses_do_not_count(any_shop):
    shop = any_shop
    shop.load("A", "serial,x\n" + "".join(f"a{i},{i}\n" for i in range(8)))
    shop.load("B", "serial,x\n" + "".join(f"b{i},{i}\n" for i in range(5)))
    shop.load("A", "serial,y\n" + "".join(f"a{i},1\n" for i in range(7)), "--add")
    shop.load("B", "serial,y\n" + "".join(f"b{i},1\n" for i in range(5)), "--add")
    shop.run("hold a0 --reason smudge")
    for name, needs in ("both", "x = {}\ny = {}"), ("one", "x = {}"):
        text = f'name = "{name}"\npositions = ["P", "Q", "B"]\n[stock]\nP = "A"\nQ = "A"\n[components]\n{needs}\n'
        shop.run("design add", shop.write("d.toml", text))
    assert supply(shop, "both") == (3, ["A"])
    shop.run("hold a1 --reason smudge")
    assert (supply(shop, "both"), supply(shop, "one")) == ((2, ["A"]), (3, ["A"]))
    for name in "both", "one":
        assert len(shop.json("match --iterations 1 --design", name)["assemblies"]) == supply(shop, name)[0]
    assert shop.json("status")["lenses"] == {"available": 11, "held": 2, "waiting": {"A": 1}}
    assert "A a7: no y" in shop.says("status")


@pytest.mark.slow
def test_a_design_whose_lenses_were_all_retracted_allows_nothing(shop):
    shop.stocked().run("design add", shop.write("d.toml", 'name = "d"\npositions = ["A", "B"]\n'))
    assert supply(shop, "d") == (3, ["A"])
    shop.run("retract 2 --reason wrong")
    assert supply(shop, "d") == (0, ["B"])


@pytest.mark.slow
def test_design_narrows_everything_to_its_revisions_and_its_stocks(any_shop):
    shop = with_two_systems(any_shop)
    measure(shop, defocus=1, coma=1)
    shop.run("design add", shop.write("bench.toml", DESIGN.replace("limit = 10", "limit = 11")))
    shop.load("C", "serial,x\nc1,1\nc2,2\n")
    shop.load("D", "serial,x\nd1,1\nd2,2\nd3,3\n")
    shop.run("pair C D --count 1 --record")
    whole, narrow = shop.json("status"), shop.json("status --design bench")
    assert (waiting(shop), waiting(shop, "--design bench")) == ({"build": [3], "test": [2]}, {"test": [2]})
    assert [(each["name"], each["stock_allows"]) for each in whole["designs"]] == [(None, 1), ("bench", 0)]
    assert narrow["designs"] == whole["designs"][1:]
    assert narrow["first_pass"] == {"tested": 1, "passed": 1}
    assert (whole["lenses"]["available"], narrow["lenses"]["available"]) == (3, 0)
    assert "Did you mean bench?" in shop.refused("status --design bnech")
