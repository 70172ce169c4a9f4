import csv
from pathlib import Path

import pytest

from lensmatch.inventory.assemblies import replacing, testing
from lensmatch.refusal import Refusal
from lensmatch.storage.database import Database
from lensmatch.storage.log import Signature

HEADER = "serial,Z2_0@axis [nm],Z2_0@edge [nm]\n"


@pytest.fixture
def shop(any_shop):
    """S-1 is predicted at (1, 0), and S-2 at (0, 0.5)."""
    any_shop.load("A", HEADER + "a1,10,0\na2,0,20\n")
    any_shop.load("B", HEADER + "b1,-9,0\nb2,0,-19.5\nb3,-14,0\n")
    any_shop.run("pair A B --limit 2 --record")
    any_shop.run("build 1 --system-serial S-1", input="a1\nb1\n")
    any_shop.run("build 2 --system-serial S-2", input="a2\nb2\n")
    return any_shop


def result(shop, number=1):
    shown = shop.json("show", number)
    return shown["error"], shown["expected_error"], shown["passes"]


@pytest.mark.slow
def test_a_row_for_each_system_gives_pass_or_fail_everywhere(shop):
    text = "serial,Z2_0@axis [um],Z2_0@edge [nm]\nS-2,0,-2\nS-1,0.005,0.25\n"
    shop.run("final-test --operator tester", shop.write("t.csv", text))
    assert [result(shop, 1), result(shop, 2)] == [(1, 5, False), (0.5, 2, True)]
    (test,) = shop.json("trace S-1")["systems"][0]["final_tests"]
    assert (test["outputs"], test["operator"]) == ({"Z2_0@axis": 5, "Z2_0@edge": 0.25}, "tester")
    assert "Z2_0@axis [nm] 5 1 4" in shop.says("show 1")
    assert "1.000 5.000 fails" in shop.says("assemblies")
    shop.run("export assemblies --out a.csv")
    row = next(csv.DictReader(Path("a.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row[key] for key in ("passes", "expected_error", "final_test_passes")] == ["no", "5.0", "no"]
    shop.run(f"original {test['id']} --final-test --out back.csv")
    assert Path("back.csv").read_text(encoding="utf-8") == text
    assert "a file of a final test: lensmatch show 1" in shop.refused("trace t.csv")
    assert shop.json("verify")["errors_recomputed"] == 4


@pytest.mark.slow
def test_the_prediction_stands_in_for_what_was_not_measured_and_field_points_add_up(shop):
    shop.write("edge.csv", "Z2_0 [nm],Z9_1 [nm]\n0.25,70\n")
    assert "no final test" in shop.refused("final-test edge.csv --at edge --assembly 1 --add")
    text = shop.says("final-test edge.csv --at edge --assembly 1")
    assert "It measured 1 of 2 outputs, and the prediction stands in" in text
    assert "do not count: Z9_1@edge" in text
    assert result(shop) == (1, 1, True)
    shop.run("final-test --at axis --assembly 1 --add", shop.write("axis.csv", "serial,Z2_0 [nm]\nS-1,3\n"))
    assert shop.json("show 1")["final_tests"][-1]["outputs"] == {"Z2_0@axis": 3, "Z2_0@edge": 0.25}
    assert "Withdraw that first" in shop.refused("withdraw 1 --reason wrong")


def test_several_files_make_one_test(shop):
    files = [shop.write(f"{place}.csv", f"Z2_0@{place} [nm],Z3_1@{place} [nm]\n3,0\n") for place in ("axis", "edge")]
    (test,) = shop.json("final-test --assembly 2", *files)["final_tests"]
    assert (test["error"], [each["file"] for each in test["files"]]) == (3, files)


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        (HEADER + "S-1,0,0\nS-3,0,0\n", "", "line 3, column 1: no built system has the serial S-3"),
        (HEADER + "S-2,0,0\n", "--assembly 1", "names assembly 1, but this file is for S-2"),
        ("serial,Z2_0 [nm]\nS-1,0\n", "", "--at PLACE"),
        ("serial,Z2_0@egde [nm]\nS-1,0\n", "", "Did you mean Z2_0@edge?"),
        ("serial,Z2_0@edge [deg]\nS-1,0\n", "", "is in deg here, but the design has nm"),
    ],
)
@pytest.mark.slow
def test_a_doubtful_test_is_refused(shop, text, flags, words):
    assert words in shop.refused(f"final-test {flags}", shop.write("t.csv", text))


@pytest.mark.slow
def test_only_a_built_system_is_tested(shop):
    shop.run("dismantle 1 --reason failed")
    assert "only a built one" in shop.refused("final-test --assembly 1", shop.write("t.csv", HEADER + "x,0,0\n"))


@pytest.mark.slow
def test_the_offset_stays_through_a_swap_and_goes_with_its_test(shop):
    for axis in (5, 7):
        shop.run("final-test", shop.write("t.csv", HEADER + f"S-1,{axis},0\n"))
    shop.run("replace 1 B --with b3 --reason 'failed the test'")
    assert result(shop) == (4, 2, True)
    assert "It is of an earlier composition" in shop.says("show 1")
    shop.run("withdraw 2 --reason 'of another system'")
    assert result(shop) == (4, 0, True)
    shop.run("withdraw 1 --reason 'of another system'")
    assert result(shop) == (4, None, False)
    assert "already withdrawn" in shop.refused("withdraw 1 --reason again")
    shown = shop.json("show 1")
    assert (shown["final_tests"], len(shown["withdrawn_tests"])) == ([], 2)
    assert shop.json("verify")["ok"]


@pytest.mark.slow
def test_a_remeasurement_before_the_test_does_not_count_twice(shop):
    shop.load("A", HEADER + "a1,14,0\n", "--remeasure")
    shop.run("final-test", shop.write("t.csv", HEADER + "S-1,5,0\n"))
    assert result(shop) == (5, 5, False)
    assert shop.json("adjust 1")["options"][0]["expected_error"] == 0
    assert shop.json("verify")["ok"]


@pytest.mark.parametrize("wrong", ["error", "predicted"])
@pytest.mark.slow
def test_a_test_that_was_recorded_wrongly_is_found_although_the_log_agrees(shop, monkeypatch, wrong):
    def store_wrongly(session, record, system, new, measured, original=testing._judge_last):
        original(session, record, system, new, measured)
        setattr(new[-1], wrong, {"error": 1.5, "predicted": {"Z2_0@axis": 0, "Z2_0@edge": 0}}[wrong])

    monkeypatch.setattr(testing, "_judge_last", store_wrongly)
    shop.run("final-test", shop.write("t.csv", HEADER + "S-1,5,0\n"))
    assert "Final test 1 of assembly 1 has the error" in shop.refused("verify")


def test_a_change_that_was_chosen_before_a_test_came_in_is_not_stored(shop):
    database = Database(shop.db)
    ranking = replacing.rank_spares(database, 1, "B")
    shop.run("final-test", shop.write("t.csv", HEADER + "S-1,50,0\n"))
    with pytest.raises(Refusal, match="tested meanwhile"), database.writing() as session:
        replacing.replace(session, ranking, ranking.options[0], signature=Signature("station-2", "x"), accept="x")


@pytest.mark.slow
def test_a_test_that_may_be_a_mistake_is_warned_of(shop):
    def warnings(text, flags=""):
        return " ".join(shop.json(f"final-test {flags}", shop.write("t.csv", text))["warnings"])

    assert warnings(HEADER + "S-1,50,0\nS-2,0,0\n") == ""
    assert warnings("serial,Z2_0@edge [nm]\nS-1,0\n") == ""
    assert "take the place of those in final test 3" in warnings("serial,Z2_0@edge [nm]\nS-1,1\n", "--add")
    assert "gives the serial S-7, but assembly 1 is system S-1" in warnings(HEADER + "S-7,0,0\n", "--assembly 1")
    assert "already stored as final test 5, of assembly 1" in warnings(HEADER + "S-7,0,0\n", "--assembly 2")


@pytest.mark.slow
def test_a_lapsed_waiver_is_still_listed_after_the_revision_that_a_test_adds(shop):
    shop.run("replace 1 B --with b3 --reason chipped --accept 'permit 19' --operator inspector")
    shop.load("A", HEADER + "a1,10.5,0\n", "--remeasure")
    shop.run("final-test", shop.write("t.csv", HEADER + "S-1,-3,0\n"))
    (accepted,) = shop.json("assemblies --accepted")["assemblies"]
    assert (accepted["revision"], accepted["accepted"], accepted["accepted_by"]) == (3, "permit 19", "inspector")


def test_a_runs_worst_error_is_the_one_that_decides(any_shop):
    shop = any_shop.recorded()
    shop.run("build 2", input="a2\nb2\n")
    worst = [shop.json("runs")["runs"][0]["worst"]]
    for outputs in "x,y\n0,7\n", "x,y\n0,0.25\n":
        shop.run("final-test --assembly 2", shop.write("tested.csv", outputs))
        worst.append(shop.json("runs")["runs"][0]["worst"])
    assert worst == [2, 7, 1]


@pytest.mark.parametrize(("x", "warned"), [(30, False), (1000, True)])
@pytest.mark.slow
def test_a_test_far_beyond_the_limit_points_to_its_unit(new_shop, x, warned):
    shop = new_shop().stocked()
    shop.run("pair A B --limit 2 --record")
    shop.run("build 1", input="a1\nb1\n")
    assert ("units before" in shop.says("final-test --assembly 1", shop.write("t.csv", f"x,y\n{x},0\n"))) == warned
