"""Inventories that version 1.1.0 itself wrote, with the wrong verdicts that its rule gave."""

from pathlib import Path

import pytest

from lensmatch.inventory.assemblies.views import Verdict
from tests.inventory.assemblies.bench import judged
from tests.shop import Shop
from tests.storage.test_first_format import FORMATS, NEWEST, restored, still_holds


@pytest.mark.slow
def test_the_migration_changes_no_row_and_every_right_answer_stays(any_shop):
    answers, before = restored(any_shop, "0002"), any_shop.contents()
    assert "migrated from format 0002" in any_shop.run("stock").stderr
    (backup,) = Path().glob("*.bak")
    assert Shop(str(backup)).contents() == before
    after = {name: rows for name, rows in any_shop.contents().items() if rows}
    assert after == before | {"alembic_version": {(NEWEST,)}}
    for command, answer in answers.items():
        assert still_holds(answer, any_shop.json(command)), command


@pytest.mark.slow
def test_old_tests_go_by_the_present_rule(any_shop):
    shop = any_shop
    restored(shop, "0002")
    assert judged(shop, 5) == (50, Verdict.FAILS)  # it "passed a partial test" at 0.5
    assert judged(shop, 6) == (30, Verdict.FAILS)  # its focus was set to -60, where -30 was right
    assert judged(shop, 9) == (12, Verdict.WAIVED)
    assert [run["worst"] for run in shop.json("runs")["runs"][2:]] == [50, 3]
    shop.run("adjust 6 --option 1 --reason refocused")
    assert (judged(shop, 6), shop.json("show 6")["settings"]) == ((0, Verdict.EXPECTED), {"focus": -30})
    shop.run("withdraw 4 --reason cold")
    assert judged(shop, 5) == (50, Verdict.FAILS)


def test_an_old_test_that_came_by_serial_is_known_by_its_file(shop):
    restored(shop, "0002")
    shop.run("system-serial 8 U-8 --reason 'a wrong label'")
    assert "Final test 6 " in shop.refused("system-serial 7 U-7 --reason 'a wrong label'")
    row = "serial,defocus [nm],coma [nm]\nT-7,1,2\n"
    assert shop.json("final-test", shop.write("t.csv", row))["final_tests"] == []


def test_a_plan_that_it_saved_is_recorded(any_shop):
    head = restored(any_shop, "0002")["verify"]["head"]
    assert any_shop.json("record", FORMATS / "0002-every-act.plan.json")["run"] == 5
    assert any_shop.json("verify --head", head)["differences"] == []


def test_two_spellings_of_a_place_are_one_point_in_a_new_run(shop):
    restored(shop, "0002")
    shop.run("cancel 10 --reason 'planned anew'")
    assert shop.json("match --design edge --iterations 5")["worst"] == pytest.approx(18**0.5)
    assert shop.json("show 10")["error"] == 3
