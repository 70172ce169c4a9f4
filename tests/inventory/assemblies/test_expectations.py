"""What the tests have shown of a system, through retests, remeasurements and swaps."""

import pytest

from lensmatch.inventory.assemblies.views import Verdict
from tests.inventory.assemblies.bench import (
    DESIGN,
    HEADER,
    ROWS,
    judged,
    measure,
    remeasure,
    swap_a_lens,
    with_two_systems,
)


@pytest.fixture
def shop(shop):
    return with_two_systems(shop)


@pytest.mark.slow
def test_a_partial_retest_keeps_what_the_test_before_it_found(any_shop):
    shop = with_two_systems(any_shop)
    measure(shop, defocus=30, coma=50)
    shop.run("adjust 1 --option 1 --reason refocused --accept 'coma is next'")
    (test,) = measure(shop, defocus=0.5)["final_tests"]
    assert (test["error"], test["passes"]) == (50, False)
    assert judged(shop) == (50, Verdict.FAILS)
    measure(shop, coma=4)
    assert judged(shop) == (4, Verdict.TESTED)
    shop.run("withdraw 3 --reason 'of another system'")
    assert judged(shop) == (50, Verdict.FAILS)


@pytest.mark.slow
def test_a_refocused_system_stays_in_focus_when_its_coma_is_measured_again(shop):
    measure(shop, defocus=60, coma=5)
    shop.run("adjust 1 --option 1 --reason refocused")
    measure(shop, coma=5)
    assert judged(shop) == (5, Verdict.PARTLY_TESTED)


@pytest.mark.slow
def test_a_lens_that_is_remeasured_after_a_test_counts_once(shop):
    measure(shop, defocus=30, coma=0)
    remeasure(shop, "A", 30, 0)
    assert judged(shop) == (30, Verdict.FAILS)
    assert shop.json("adjust 1")["options"][0]["settings"] == {"focus": pytest.approx(-30)}
    remeasure(shop, "A", -30, 0)
    assert judged(shop) == (30, Verdict.FAILS)


@pytest.mark.slow
def test_a_lens_that_came_out_counts_by_its_last_values_before_that(shop):
    old = shop.json("show 1")["lenses"]["A"]
    measure(shop, defocus=0, coma=30)
    remeasure(shop, "A", 0, 28)
    shop.load("A", HEADER + "spare,0,1\n")
    shop.run("replace 1 A --with spare --reason coma")
    assert judged(shop) == (3, Verdict.EXPECTED)
    shop.load("A", f"{HEADER}{old},0,0.5\n", "--remeasure")  # it was polished
    assert judged(shop) == (3, Verdict.EXPECTED)
    shop.run("retract 3 --reason 'of another lens'")
    assert judged(shop) == (31, Verdict.FAILS)
    assert shop.json("runs")["runs"][0]["worst"] == 31


@pytest.mark.slow
def test_a_lens_that_came_out_and_went_back_in_was_swapped(shop):
    old = shop.json("show 1")["lenses"]["A"]
    measure(shop, defocus=1, coma=2)
    shop.load("A", HEADER + "spare,0,0\n")
    shop.run("replace 1 A --with spare --reason dust")
    shop.run("restock", old, "--reason", "cleaned")
    shop.run("replace 1 A --reason cleaned --with", old)
    assert judged(shop) == (2, Verdict.EXPECTED)


@pytest.mark.slow
def test_remeasuring_can_fail_what_no_test_measured(shop):
    measure(shop, defocus=1)
    remeasure(shop, "B", 40, 12)
    assert judged(shop) == (12, Verdict.FAILS_NOW)
    measure(shop, coma=3)
    assert judged(shop) == (3, Verdict.TESTED)


@pytest.mark.slow
def test_an_untested_system_that_fails_by_its_newest_values_says_so_to_scripts(shop):
    remeasure(shop, "A", 0, 12)
    assert judged(shop) == (None, Verdict.FAILS_NOW)
    assert shop.json("show 1")["passes"]
    shop.run("dismantle 1 --reason failed")
    assert judged(shop) == (None, Verdict.PREDICTED)


@pytest.mark.slow
def test_an_old_row_is_passed_over_and_the_others_are_stored(shop):
    shop.run("final-test", shop.write("station.csv", ROWS + "S-1,1,2\n"))
    shop.load("A", HEADER + "spare,0,0\n")
    shop.run("replace 1 A --with spare --reason chipped")
    before = shop.contents()
    assert shop.json("final-test station.csv")["final_tests"] == []
    assert shop.contents() == before
    stored = shop.json("final-test", shop.write("station.csv", ROWS + "S-1,1,2\nS-2,3,4\n"))
    assert [test["assembly"] for test in stored["final_tests"]] == [2]
    assert "as test 1" in stored["warnings"][0]
    assert judged(shop) == (2, Verdict.EXPECTED)
    measure(shop, "--assembly 1", defocus=1, coma=2)
    assert judged(shop) == (2, Verdict.TESTED)


@pytest.mark.slow
def test_a_withdrawn_row_and_that_of_a_dismantled_system_stay_old(shop):
    shop.run("final-test", shop.write("station.csv", ROWS + "S-1,1,2\nS-2,30,4\n"))
    shop.run("withdraw 1 --reason 'a cold bench'")
    shop.run("dismantle 2 --reason failed")
    assert shop.json("final-test station.csv")["final_tests"] == []
    assert "dismantled" in shop.refused("final-test", shop.write("station.csv", ROWS + "S-2,3,4\n"))


@pytest.mark.slow
def test_a_file_with_a_test_and_its_retest_is_read(shop):
    stored = shop.json("final-test", shop.write("station.csv", ROWS + "S-1,30,2\nS-2,0,1\nS-1,4,2\n"))
    assert [(test["assembly"], test["error"]) for test in stored["final_tests"]] == [(1, 30), (1, 4), (2, 1)]
    assert judged(shop) == (4, Verdict.TESTED)
    shop.run("withdraw 1 --reason 'not yet focused'")
    stored = shop.json("final-test", shop.write("station.csv", ROWS + "S-1,30,2\nS-2,0,1\nS-1,4,2\nS-1,5,2\n"))
    assert [test["error"] for test in stored["final_tests"]] == [5]


def test_a_recall_warns_of_every_other_note_with_the_value(shop):
    shop.load("A", "serial,d [nm],c [nm],lot\na3,0,0,M1\na4,0,0,M2\n")
    shop.load("B", "serial,d [nm],c [nm],Melt No\nb3,0,0,m1\nb4,0,0,M3\n")
    (warning,) = shop.json("assemblies --where lot=M1")["warnings"]
    assert ("1 lens" in warning, "Melt No=M1" in warning) == (True, True)
    assert shop.json("assemblies --where lot=M2")["warnings"] == []
    assert "Melt No=M3" in shop.refused("assemblies --where lot=M3")


@pytest.mark.parametrize(
    "command",
    [
        "dismantle 1 --reason ...",
        "hold a1 --reason …",
        "waive 1 --reason REASON",
        "adjust 1 --option 1 --reason x --accept REASON",
        "system-serial 1 SERIAL --reason x",
        "system-serial 1 S-9 --reason TEXT",
    ],
)
@pytest.mark.slow
def test_a_placeholder_is_refused(shop, command):
    assert "your own words" in shop.refused(command)


@pytest.mark.parametrize(("first", "then"), [("--ignore coma", ""), ("", "--ignore coma")])
@pytest.mark.slow
def test_an_old_row_with_other_columns_is_no_test_of_a_changed_system(shop, first, then):
    shop.run(f"final-test {first}", shop.write("station.csv", ROWS + "S-1,0,2\n"))
    swap_a_lens(shop)
    shop.run(f"final-test {then}", shop.write("station.csv", ROWS + "S-1,0,2\nS-2,3,3\n"))
    assert (judged(shop)[1], judged(shop, 2)[0]) == (Verdict.EXPECTED, 3)


@pytest.mark.slow
def test_outputs_from_before_a_new_setting_are_not_joined_to_a_later_test(shop):
    measure(shop, defocus=30, coma=1)
    file = shop.write("d.csv", "serial,defocus [nm]\nS-1,2\n")
    assert "--add" in shop.refused("final-test --add --set focus=-30", file)
    shop.run("final-test --set focus=-30", file)
    assert judged(shop) == (2, Verdict.PARTLY_TESTED)
    assert "focus that came with this test stays" in shop.says("withdraw 2 --reason 'of another system'")


@pytest.mark.parametrize("by_a_test", [True, False])
@pytest.mark.slow
def test_a_retuning_to_the_setting_on_record_is_a_change_by_hand(any_shop, by_a_test):
    tuned = DESIGN.replace("100] }", "100], tuned = true }") + '[uncertainty]\n"*" = 1\n[test_uncertainty]\n"*" = 0.1\n'
    shop = with_two_systems(any_shop, tuned)
    measure(shop, defocus=30, coma=1)
    if by_a_test:
        measure(shop, "--set focus=0", coma=1)
    else:
        shop.run("build 1 --set focus=0")
    expected = (pytest.approx(1), Verdict.PARTLY_TESTED if by_a_test else Verdict.EXPECTED)
    assert judged(shop) == expected
    remeasure(shop, "A", 0.1, 0)
    assert judged(shop) == expected
    measure(shop, "--set focus=0", defocus=2)
    assert judged(shop) == (2, Verdict.TESTED if by_a_test else Verdict.PARTLY_TESTED)


@pytest.mark.slow
def test_an_untested_system_goes_by_newer_measurements_that_bring_it_within_its_limit(shop):
    remeasure(shop, "B", 0, 20)
    swap_a_lens(shop)
    assert judged(shop) == (None, Verdict.WAIVED)
    remeasure(shop, "B", 0, 1)
    assert judged(shop) == (None, Verdict.PREDICTED)
    assert shop.json("status")["waiting"]["test"] == [1, 2]
    assert "<strong>1 nm</strong>this decides" in shop.read("page.html")


@pytest.mark.slow
def test_every_view_knows_of_a_borrowed_unit_that_has_changed(any_shop):
    any_shop.load("C", "serial,d [nm]\nc1,1\n")
    any_shop.load("A", "serial,d\na1,1\n")
    any_shop.load("B", "serial,d\nb1,1\n")
    any_shop.run("pair A B --limit 5 --record")
    any_shop.run("build 1", input="a1\nb1\n")
    any_shop.run("retract 1 --reason 'a wrong unit'")
    any_shop.load("C", "serial,d [um]\nc1,1\n")
    assert judged(any_shop) == (None, Verdict.UNKNOWN)
    assert any_shop.json("status")["waiting"]["rework"] == [1]


@pytest.mark.parametrize("name", ["x", 'x"y"', "λ"])
@pytest.mark.slow
def test_a_test_is_partial_whatever_its_outputs_are_called(any_shop, name):
    heading = '"' + name.replace('"', '""') + '"'
    any_shop.load("A", f"serial,{heading},z\na1,1,1\n")
    any_shop.load("B", f"serial,{heading},z\nb1,1,1\n")
    any_shop.run("pair A B --limit 5 --record")
    any_shop.run("build 1 --system-serial S-1", input="a1\nb1\n")
    any_shop.run("final-test", any_shop.write("test.csv", f"serial,{heading}\nS-1,3\n"))
    assert judged(any_shop) == (3, Verdict.PARTLY_TESTED)


@pytest.mark.slow
def test_an_old_row_in_its_right_unit_is_no_test_of_a_changed_system(shop):
    file = shop.write("station.csv", "serial,defocus,coma\nS-1,1,2\n")
    shop.run("final-test --unit um", file)
    shop.run("withdraw 1 --reason 'a wrong unit'")
    assert shop.json("final-test --unit mm", file)["final_tests"][0]["error"] == pytest.approx(2e6)
    shop.run("withdraw 2 --reason 'a wrong unit'")
    swap_a_lens(shop)
    assert shop.json("final-test --unit nm", file)["final_tests"] == []
    assert judged(shop) == (None, Verdict.PREDICTED)


@pytest.mark.slow
def test_a_named_system_takes_its_last_row_from_a_file_of_many(shop):
    shop.run("final-test", shop.write("station.csv", ROWS + "S-1,30,2\nS-1,4,2\nS-2,0,1\n"))
    stored = shop.json("final-test station.csv --assembly 1 --set focus=4")
    assert [(test["assembly"], test["error"]) for test in stored["final_tests"]] == [(1, 4)]
    assert "line 3" in stored["warnings"][0]
    assert shop.json("adjust 1")["options"][0]["settings"] == {"focus": 0}
    assert "Final test 1, 2, 4 " in shop.refused("system-serial 1 S-9 --reason 'a wrong label'")
