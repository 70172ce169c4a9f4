"""Pausing a build, the settings that really stand, outdated sheets, and the scan of a lens that was swapped in."""

import pytest

from lensmatch.inventory.assemblies import adjusting, building, scanning
from lensmatch.inventory.assemblies.work import work_on
from lensmatch.refusal import Refusal
from lensmatch.storage.database import Database
from lensmatch.storage.log import Signature
from tests.reports.paper.printing import final_test, trimmed

SWAP = "--reason chipped --accept 'no better spare'"


def built(shop, command, scans):
    (assembly,) = shop.json(command, input=scans.replace(" ", "\n") + "\n")["assemblies"]
    assert shop.json("verify")["differences"] == []
    return assembly


def begun(shop):
    """The first assembly as a station reads it, before its first scan."""
    with Database(shop.db).reading() as session:
        return work_on(session, 1).assembly


def pause(shop, record, lenses):
    with Database(shop.db).writing() as session:
        return scanning.store_scans(session, record, record.lenses[:lenses], {}, signature=Signature("station-2"))


@pytest.mark.slow
def test_a_paused_build_goes_on_from_there(any_shop):
    paused = built(any_shop.recorded(), "build 1", "a1 pause")
    assert (paused["status"], paused["mounted"], paused["revision"]) == ("planned", ["A"], 1)
    assert [each["mounted"] for each in any_shop.json("assemblies")["assemblies"]] == [["A"], [], []]
    any_shop.refused("build 1", input="STOP\n")
    done = built(any_shop, "build 1-1", "b1")
    assert (done["status"], done["mounted"]) == ("built", [])


def test_a_pause_before_any_scan_stores_nothing(shop):
    before = shop.recorded().contents()
    assert built(shop, "build 1", "PAUSE")["mounted"] == []
    assert shop.contents() == before


def test_cancel_names_the_mounted_lenses(shop):
    built(shop.recorded(), "build 1", "a1 PAUSE")
    cancelled = shop.run("cancel 1 2 --reason withdrawn --json")
    assert [serial for serial in ("a1", "b1", "a2", "b2") if serial in cancelled.stderr] == ["a1"]
    assert shop.json("show 1")["mounted"] == []


@pytest.mark.slow
def test_a_mounted_lens_that_is_replaced_must_be_scanned_even_if_it_comes_back(shop):
    shop.recorded().load("A", "serial,x,y\na4,9,0\n")
    built(shop, "build 1", "a1 PAUSE")
    assert shop.json(f"replace 1 B --with b4 {SWAP}")["assemblies"][0]["mounted"] == ["A"]
    assert shop.json(f"replace 1 A --with a4 {SWAP}")["assemblies"][0]["mounted"] == []
    assert "take out a1, and put in a4" in shop.says("build 1", input="PAUSE\n")
    shop.run("restock a1 --reason inspected")
    assert shop.json(f"replace 1 A --with a1 {SWAP}")["assemblies"][0]["mounted"] == []
    assert built(shop, "build 1", "a1 b4")["status"] == "built"


def test_a_pause_keeps_the_scans_that_another_stations_repair_left_alone(any_shop):
    record = begun(any_shop.recorded())
    any_shop.run(f"replace 1 B --with b4 {SWAP}")
    change = pause(any_shop, record, 2)
    assert change.assemblies[0].mounted == ["A"]
    assert "B b1" in change.warnings[0]
    with pytest.raises(Refusal, match="meanwhile"), Database(any_shop.db).writing() as session:
        building.build(session, record, signature=Signature("station-2"))


@pytest.mark.slow
def test_two_stations_store_a_scan_once_and_never_after_the_build(shop):
    record = begun(shop.recorded())
    built(shop, "build 1", "a1 PAUSE")
    assert pause(shop, record, 2).assemblies[0].mounted == ["A", "B"]
    assert len(shop.contents()["scans"]) == 2
    assert built(shop, "build 1", "")["status"] == "built"
    with pytest.raises(Refusal, match="built meanwhile"):
        pause(shop, record, 1)


@pytest.mark.parametrize(("value", "revision", "error"), [(-6, 1, 1), (-6.5, 2, 0.5), (4, 2, 11)])
@pytest.mark.slow
def test_a_build_records_the_setting_that_stands_even_if_it_fails(any_shop, value, revision, error):
    assembly = built(any_shop.planned_with_a_shim(), f"build 1 --set shim={value}", "c2 d1")
    assert (assembly["status"], assembly["settings"], assembly["revision"]) == ("built", {"shim": value}, revision)
    assert (assembly["error"], assembly["passes"], assembly["waived"]) == (pytest.approx(error), error <= 2, False)
    assert len(any_shop.contents()["real_settings"]) == 1


@pytest.mark.slow
def test_a_failing_setting_is_told_before_the_first_scan_and_can_be_accepted(shop):
    assert "FAILS its limit, at 11" in shop.planned_with_a_shim().refused("build 1 --set shim=4", input="STOP\n")
    assert "shim=+4" in shop.refused("build 1 --set shim=104", input="c2\nd1\n")
    shop.run("build --run 1 --confirm --set shim=4", exit=2)
    assert built(shop, "build 1 --set shim=4 --accept 'for the test rig'", "c2 d1")["waived"]


def test_a_real_setting_can_put_a_remeasured_assembly_right(shop):
    shop.planned_with_a_shim().load("D", "serial,w\nd1,5\n", "--remeasure")
    shop.refused("build 1 --set shim=-9", input="c2\nd1\n")
    assembly = built(shop, "build 1 --set shim=-3", "c2 d1")
    assert (assembly["error"], assembly["revision"]) == (pytest.approx(0, abs=1e-9), 2)


@pytest.mark.slow
def test_a_pause_with_another_setting_outdates_the_sheet_and_names_the_way_on(shop):
    said = shop.planned_with_a_shim().says("build 1-1 --set shim=-7", input="c2\nPAUSE\n")
    assert "lensmatch report --assembly 1" in said
    assert "lensmatch build 1" in said
    refusal = shop.refused("build", input="1-1\nd1\n")
    assert "shim is now 93 um (-7), not 94 um (-6)" in refusal.replace("µ", "u")
    assert built(shop, "build 1-2", "d1")["settings"] == {"shim": -7}


@pytest.mark.slow
def test_a_sheet_is_outdated_by_a_change_by_hand_and_not_by_a_new_measurement(shop):
    shop.recorded().run(f"replace 1 B --with b4 {SWAP}")
    assert "B is now b4, not b1" in shop.refused("build 1-1", input="a1\nb4\n")
    assert "no revision 3" in shop.refused("build 1-3", input="a1\nb4\n")
    shop.load("A", "serial,x,y\na1,12,0\n", "--remeasure")
    assert built(shop, "build 1-2", "a1 b4")["revision"] == 3
    assert "is built" in shop.refused("build 1-2")


@pytest.mark.slow
def test_a_built_system_takes_the_scan_of_its_new_lens(any_shop):
    shop = any_shop.recorded()
    shop.run("build 1 --system-serial S-1", input="a1\nb1\n")
    shop.run(f"replace 1 B --with b4 {SWAP}")
    assert "B is now b4" in shop.refused("build 1-1", input="b4\n")
    assert "Wrong lens" in shop.refused("build S-1", input="b1\n")
    assert "system-serial" in shop.refused("build 1 --system-serial S-2", input="b4\n")
    assembly = built(shop, "build 1-2", "b4")
    assert (assembly["status"], assembly["revision"], assembly["mounted"]) == ("built", 2, [])
    assert "is built" in shop.refused("build 1", input="b4\n")
    assert shop.json("trace b4")["lenses"][0]["events"][-1]["action"] == "scan"


@pytest.mark.slow
def test_a_real_setting_after_a_repair_moves_the_expected_error(shop):
    trimmed(shop)
    final_test(shop, focus=4.5)
    shop.run("adjust 1 --option 1 --reason 'failed the test'")
    assembly = built(shop, "build S-1 --set shim=-10", "")
    assert (assembly["revision"], assembly["expected_error"]) == (3, pytest.approx(0.5))
    assert "no repair" in " ".join(shop.refused("report --assembly 1 --out page.html").split())


def test_a_repair_is_refused_if_a_build_was_paused_while_it_was_worked_out(any_shop):
    any_shop.recorded()
    database = Database(any_shop.db)
    choices = adjusting.find_choices(database, 1)
    any_shop.run("build 1", input="a1\nPAUSE\n")
    with pytest.raises(Refusal, match="meanwhile"), database.writing() as session:
        adjusting.adjust(session, choices, 1, signature=Signature("station-2", "a better spare"))
