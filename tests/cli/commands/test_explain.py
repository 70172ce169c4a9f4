import numpy as np
import pytest

from tests.shop import SENSITIVITIES, TRIMMED, table
from tests.storage.test_first_format import restored


def named(cause):
    return cause["position"], cause["component"], cause["kind"]


def planted(shop):
    rng = np.random.default_rng(0)
    shop.load_array("A", rng.normal(size=(20, 2)) * [6, 1])
    shop.load_array("B", rng.normal(size=(20, 2)) + np.array([0, 9]))
    third = rng.normal(size=(20, 2))
    third[4, 0] = 14
    shop.load_array("C", third)
    return shop


def test_planted_faults_are_named_and_nothing_is_stored(shop):
    before = planted(shop).contents()
    answer = shop.json("explain A B C")
    assert [named(each) for each in answer["causes"][:2]] == [("B", "c1", "bias"), ("A", "c0", "spread")]
    assert [each["position"] for each in answer["positions"]] == ["B", "A", "C"]
    assert [each["serial"] for each in answer["outliers"]] == ["c-5"]
    said = shop.says("explain A B C")
    assert "bring the mean of B c1 to its nominal" in said
    assert "C c-5 has c0 14" in said
    assert {each["component"] for each in shop.json("explain A B C --components c0")["causes"]} == {"c0"}
    assert shop.contents() == before


@pytest.mark.slow
def test_a_run_is_explained_as_its_lenses_were_then(any_shop):
    before = any_shop.stocked().json("explain A B")
    sizes = {named(each): each["size"] for each in before["causes"]}
    assert sizes["A", "x", "bias"] == pytest.approx(20 / 3)
    assert sizes["B", "y", "spread"] == pytest.approx(11)
    any_shop.run("pair A B --record")
    assert "lensmatch explain --run 1" in any_shop.refused("explain A B")
    any_shop.load("A", "serial,x,y\na1,99,0\n", "--remeasure")
    assert any_shop.json("explain --run 1")["causes"] == before["causes"]
    assert "no run 2" in any_shop.refused("explain --run 2")


def test_a_tried_design_with_one_lens_a_position(shop):
    shop.load("C", "serial,z [nm],w\nc2,500,3\n")
    shop.load("D", "serial,w\nd1,1\n")
    shop.write("trimmed.csv", SENSITIVITIES)
    answer = shop.json("explain --design", shop.write("trimmed.toml", TRIMMED))
    assert {each["size"] for each in answer["causes"]} == {0}
    shares = {named(each): each["travel"]["shim"] for each in answer["causes"]}
    assert shares["C", "z", "bias"] == pytest.approx(5 / 9)
    assert "C z bias, 56 %" in shop.says("explain --design trimmed.toml")


def test_shared_stock_and_a_target_that_is_met_or_missed(shop):
    shop.load("G", "serial,R\n[/g1],49.9\ng2,50.1\ng3,50\ng4,50\ng5,50.01\ng6,49.99\n")
    design = 'name = "d"\npositions = ["P", "Q"]\n[stock]\nP = "G"\nQ = "G"\n[components]\nR = { target = %s }\n'
    met = shop.json("explain --design", shop.write("d.toml", design % 100))
    assert {named(each) for each in met["causes"] if each["size"]} == {("P", "R", "spread"), ("Q", "R", "spread")}
    said = shop.says("explain --design", shop.write("d.toml", design % 98))
    assert said.count("together miss their target by +2.") == 1


def test_biases_that_cancel_are_said_to(shop):
    noise = np.random.default_rng(0).normal(size=(2, 10, 1))
    shop.load_array("A", noise[0] + 50)
    shop.load_array("B", noise[1] - 50)
    assert "largely cancel" in shop.says("explain A B")
    assert shop.json("explain A B")["advice"] == []


def test_where_narrows_the_stock_and_the_run(shop):
    for name in "AB":
        shop.load(name, f"serial,x,comment\n{name}1,1,old\n{name}2,3,old\n{name}3,{-9 - ord(name)},new\n")
    narrowed = shop.json("explain A B --where comment=old")
    assert [each["bias"] for each in narrowed["positions"]] == [2, 2]
    shop.run("pair A B --record")
    assert shop.json("explain --run 1 --where comment=old")["causes"] == narrowed["causes"]


@pytest.mark.slow
def test_final_tests_point_to_a_wrong_sign_until_they_are_withdrawn(shop):
    rng = np.random.default_rng(0)
    values = {name: rng.normal(size=(12, 2)) for name in "AB"}
    for name, own in values.items():
        shop.load_array(name, own)
    plan = shop.json("pair A B --record")
    shop.run("build --run 1 --confirm")
    for assembly in plan["assemblies"]:
        a, b = (values[name][int(assembly["lenses"][name][2:]) - 1] for name in "AB")
        measured = a + b * [1, -1] + rng.normal(scale=0.01, size=2)
        shop.run("final-test --assembly", assembly["id"], shop.write("t.csv", table([measured], ["c0", "c1"], "s")))
    (found,) = shop.json("explain --run 1")["departures"]
    assert (found["output"], found["position"], found["name"]) == ("c1", "B", "c1")
    assert found["found"] == pytest.approx(-1, abs=0.02)
    assert "looks like a wrong sign" in shop.says("explain --run 1")
    for number in range(1, 11):
        shop.run("withdraw --reason mistaken", number)
    assert "It takes 3 tested assemblies" in shop.says("explain --run 1")


@pytest.mark.slow
def test_runs_of_the_first_version_and_revised_runs_are_explained(new_shop):
    old, new = new_shop(), new_shop().with_everything()
    restored(old)
    for shop in old, new:
        for run in shop.json("runs")["runs"]:
            answer = shop.json("explain --run", run["id"])
            assert {each["position"] for each in answer["positions"]} == set(run["positions"])
            assert f"run {run['id']}" in shop.says("explain --run", run["id"])


@pytest.mark.parametrize("words", ["", "A B --run 1", "--run 1 --limit 2"])
def test_it_needs_exactly_one_subject(shop, words):
    assert "--run" in shop.run(f"explain {words}", exit=2).output


@pytest.mark.parametrize("scale", [1e-200, 0.0, 1e25])
@pytest.mark.slow
def test_numbers_of_any_size_get_an_answer(shop, scale):
    values = np.random.default_rng(0).normal(size=(2, 8, 1))
    for name, own in zip("AB", values, strict=True):
        shop.load_array(name, own * scale)
    assert shop.json("explain A B")["average"] == pytest.approx(abs(values.mean() * 2 * scale), rel=1e-9, abs=0)
    assert "What limits A, B" in shop.says("explain A B")
