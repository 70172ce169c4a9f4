import hashlib
import sqlite3
from pathlib import Path

import numpy as np
import pytest

from lensmatch.storage import connections
from tests.shop import FRONT, REAR, table


def test_values_come_back_bit_for_bit_in_stock_order(any_shop):
    values = [[0.1 + 0.2, -5e-324], [1.7976931348623157e308, 1 / 3], [-0.0, 123456789.12345679]]
    any_shop.load_array("A", values)
    lenses = any_shop.json("stock A")["lenses"]
    assert [lens["serial"] for lens in lenses] == ["a-1", "a-2", "a-3"]
    assert np.array([list(lens["errors"].values()) for lens in lenses]).tobytes() == np.array(values).tobytes()


@pytest.mark.slow
def test_an_import_keeps_its_file_its_hash_and_its_operator(any_shop):
    any_shop.load("A", FRONT, "--operator", "night shift")
    (record,) = any_shop.json("imports")["imports"]
    assert (record["operator"], record["measurements"]) == ("night shift", 3)
    assert record["files"][0]["sha256"] == hashlib.sha256(FRONT.encode()).hexdigest()
    any_shop.run("original 1 --out again.csv")
    assert Path("again.csv").read_bytes() == FRONT.encode()


def test_originals_with_one_name_are_all_written(shop):
    files = [shop.write("x/lot.csv", FRONT), shop.write("y/lot.csv", REAR)]
    shop.run("import --position A", *files)
    shop.run("original 1 --out back")
    assert [path.read_text() for path in sorted(Path("back").iterdir())] == [FRONT, REAR]
    assert "--overwrite" in shop.refused("original 1 --out back")


def test_new_values_need_remeasure_and_keep_the_place_in_stock(any_shop):
    any_shop.stocked().write("again.csv", "serial,x,y\na4,1,1\na1,10.000000000000002,0\n")
    refusal = any_shop.refused("import again.csv --position A")
    assert "again.csv, line 3" in refusal
    assert "--remeasure" in refusal
    summary = any_shop.json("import again.csv --position A --remeasure")
    assert (summary["new"], summary["remeasured"]) == (1, 1)
    assert list(any_shop.errors("A")) == ["a1", "a2", "a3", "a4"]
    assert [m["errors"]["x"] for m in any_shop.json("trace a1")["lenses"][0]["measurements"]] == [
        10,
        10.000000000000002,
    ]


def test_every_fault_of_every_file_is_given_at_once(any_shop):
    any_shop.stocked()
    files = {"good.csv": "serial,x,y\na9,1,1\n", "other.csv": "serial,x,z\na8,1,1\n", "old.csv": "serial,x,y\na1,1,1\n"}
    refusal = any_shop.refused("import --position A", *(any_shop.write(*file) for file in files.items()))
    assert "other.csv, line 1" in refusal
    assert "missing: y; not known there: z" in refusal
    assert "old.csv, line 2" in refusal


def test_many_lenses_with_one_fault_get_one_message(shop):
    shop.load_array("A", np.zeros((50, 1)))
    again = shop.write("again.csv", table(np.ones((50, 1)), ["c0"], "a") + "A-1,1\n")
    stored, lookalike = shop.json("import --position A", again, exit=1)["faults"]
    assert stored.startswith("again.csv, line 2, column 1: A a-1 is stored with other values")
    assert "There are 49 more of this kind: A a-2, A a-3," in stored
    assert "A-1 differs from a-1" in lookalike


def test_many_files_that_need_add_get_one_message_and_a_misspelt_one_its_own(shop):
    for position in "ABCDE":
        shop.write(f"first/{position}.csv", f"position,serial,x\n{position},s1,{ord(position)}\n")
        shop.write(f"second/{position}.csv", f"position,serial,{'z' if position == 'E' else 'y'}\n{position},s1,1\n")
    shop.run("import first")
    usual, misspelt = shop.json("import second", exit=1)["faults"]
    assert usual.endswith("(not known there: y). There are 3 more of this kind: B, C, D.")
    assert misspelt.endswith("unlike those of E (not known there: z).")


def test_a_remeasured_stock_names_its_assemblies_in_one_warning(shop):
    shop.load_array("A", np.arange(5)[:, None])
    shop.load_array("B", -np.arange(5)[:, None])
    shop.run("pair A B --record")
    (warning,) = shop.load("A", table(np.arange(5)[:, None] + 0.5, ["c0"], "a"), "--remeasure")["warnings"]
    assert all(f"assembly {number}" in warning for number in range(1, 6))


def test_one_serial_with_two_vectors_in_one_import_is_refused_and_creates_nothing(any_shop):
    files = any_shop.write("1.csv", FRONT), any_shop.write("2.csv", "serial,x,y\na1,1,1\n")
    assert "also in 1.csv, line 2" in any_shop.refused("import --position A --remeasure", *files)
    assert any_shop.contents() == {}


def test_components_line_up_by_name_and_convert_to_the_inventorys_unit(shop):
    shop.load("A", "serial,coma [nm],tilt [mrad]\na1,12.3,1\n")
    shop.load("B", "serial,Tilt [mrad],COMA [µm]\nb1,2,0.5\n")
    assert shop.errors("B") == {"b1": {"tilt": 2, "coma": 500}}
    assert shop.load("A", "serial,tilt [mrad],coma [um]\na1,1,0.0123\n")["unchanged"] == 1
    shop.write("c.csv", "serial,tilt [mm]\nc1,1\n")
    assert "tilt is in mm here, but in mrad elsewhere" in shop.refused("import c.csv --position C")


@pytest.mark.slow
def test_a_unit_that_is_assumed_is_warned_of(shop):
    shop.load("A", "serial,x\na1,1\n")
    assert "now taken to be in nm" in shop.load("B", "serial,x [nm]\nb1,1\n")["warnings"][0]
    assert "taken to be in nm" in shop.load("C", "serial,x\nc1,1\n")["warnings"][0]
    assert shop.json("stock A")["units"] == {"x": "nm"}


@pytest.mark.parametrize("flags", ["--unit um", "--kind surface"])
def test_a_unit_or_kind_given_afterwards_is_stored_or_refused_but_never_passed_over(shop, flags):
    shop.load("A", "serial,x\na1,0.005\n")
    assert "--remeasure" in shop.refused(f"import A.csv --position A {flags}")
    assert shop.json(f"import A.csv --position A {flags} --remeasure")["remeasured"] == 1
    stock = shop.json("stock A")
    assert stock["units"] == {"x": "µm"} if "unit" in flags else stock["kind"] == "surface"
    assert shop.json(f"import A.csv --position A {flags}")["unchanged"] == 1


def test_a_corrected_pupil_is_a_new_measurement(shop):
    shop.load("A", "serial,Z2_0 [nm],pupil diameter [mm]\na1,5,3\n")
    assert shop.load("A", "serial,Z2_0 [nm],pupil diameter [mm]\na1,5,4\n", "--remeasure")["remeasured"] == 1


@pytest.mark.parametrize(("stored", "new"), [("007", "7"), ("7", "007"), ("ab1", "AB1"), ("000", "0")])
@pytest.mark.slow
def test_a_serial_that_a_spreadsheet_may_have_changed_is_refused(shop, stored, new):
    shop.load("A", f"serial,x\n{stored},1\n")
    shop.write("new.csv", f"serial,x\n{new},2\n")
    assert f"{new} differs from {stored}" in shop.refused("import new.csv --position A")
    assert shop.json("import new.csv --position B")["new"] == 1
    assert shop.json("import new.csv --position A --allow-lookalikes")["new"] == 1


def test_surface_and_wavefront_never_share_a_position(shop):
    shop.load("A", "serial,Z2_0 [nm]\na1,1\n", "--kind", "surface")
    shop.write("w.csv", "serial,Z2_0 [nm]\na2,1\n")
    assert "A holds surface data" in shop.refused("import w.csv --position A --kind wavefront")


def test_differing_pupils_are_warned_of_on_import_and_in_matching(shop):
    export = "position,serial,status,kind,pupil_mm,lensmatch_export,Z2_0 [nm]\n{},s,available,wavefront,{},1,5\n"
    assert shop.load("A", export.format("A", 3))["warnings"] == []
    assert "Pupil diameters differ (3, 4.5 mm)" in shop.load("B", export.format("B", 4.5))["warnings"][0]
    assert "Pupil diameters differ" in shop.run("pair A B").stderr


def test_a_dry_run_shows_what_was_understood_and_creates_nothing(any_shop):
    text = any_shop.says("import --position A --dry-run", any_shop.write("a.csv", FRONT))
    assert "UTF-8" in text
    assert "a3 -30 0" in text
    assert any_shop.contents() == {}


@pytest.mark.slow
def test_the_limit_on_positions_is_named(shop):
    shop.write("many.csv", "position,serial,x\n" + "".join(f"P{i},s,1\n" for i in range(200)))
    shop.run("import many.csv")
    assert "200 positions" in shop.refused("import --position one-more", shop.write("a.csv", FRONT))


def test_a_retraction_makes_way_for_other_components_and_units(any_shop):
    any_shop.load("A", "serial,x [mm],y\n007,1,2\n")
    any_shop.run("retract 1 --reason 'wrong file'")
    assert any_shop.json("stock")["positions"] == []
    any_shop.load("A", "serial,x [deg]\n9,3\n007,5\n")
    assert list(any_shop.errors("A").items()) == [("9", {"x": 3}), ("007", {"x": 5})]
    story = any_shop.json("trace 007")["lenses"][0]
    assert [(m["retracted"], m["errors"]) for m in story["measurements"]] == [
        (True, {"x": 1, "y": 2}),
        (False, {"x": 5}),
    ]
    assert "already retracted" in any_shop.refused("retract 1 --reason again")
    assert any_shop.json("verify")["ok"]


def test_retracting_a_remeasurement_brings_back_the_older_one(any_shop):
    any_shop.recorded().load("A", "serial,x,y\na1,99,0\n", "--remeasure")
    any_shop.run("retract 3 --reason 'bad calibration'")
    assert any_shop.errors("A")["a1"] == {"x": 10, "y": 0}


@pytest.mark.slow
def test_an_import_in_use_is_retracted_only_once_its_assemblies_have_ended(any_shop):
    assert "1, 2, 3" in any_shop.recorded().refused("retract 1 --reason wrong")
    any_shop.run("cancel --run 1 --reason wrong")
    any_shop.run("retract 1 --reason wrong")
    any_shop.load("A", "serial,other\na1,1\n")
    assert any_shop.json("show 1")["vectors"]["A"] == {"x": 10, "y": 0}
    assert any_shop.json("verify")["ok"]


def test_a_scrapped_lens_does_not_come_back_by_retraction_and_import(shop):
    shop.load("A", FRONT)
    shop.run("scrap a1 --reason dropped")
    shop.run("retract 1 --reason wrong")
    assert "A a1 stays scrapped." in shop.load("A", FRONT)["warnings"]
    assert shop.statuses("A")["a1"] == "scrapped"


@pytest.mark.slow
def test_no_statement_needs_many_bound_variables(shop, monkeypatch):
    def limited(path, open_sqlite=connections.open_sqlite):
        connection = open_sqlite(path)
        connection.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, 600)
        return connection

    monkeypatch.setattr(connections, "open_sqlite", limited)
    values = np.random.default_rng(1).normal(size=(3, 650, 1))
    shop.load_array("A", values[0])
    shop.load_array("B", values[1])
    shop.load("A", table(values[2], ["c0"], "a"), "--remeasure")
    for command in ("pair A B --record", "assemblies", "cancel --run 1 --reason x", "retract 3 --reason x", "log"):
        shop.json(command)
    assert shop.json("verify")["errors_recomputed"] == 650


def test_departures_beside_absolute_values_are_warned_of(shop):
    report = "serial,component,nominal,value\n{},R1,50,50.01\n"
    shop.load("A", report.format("a1"), "--absolute")
    assert shop.load("A", report.format("a2"), "--absolute")["warnings"] == []
    assert "--absolute" in shop.load("A", report.format("a3"))["warnings"][0]


def test_a_component_keeps_the_name_that_it_got_while_its_unit_was_unknown(shop):
    shop.run("import --position A --no-header --names 'tilt (arc-sec)'", shop.write("a.csv", "a1,1\na2,3\n"))
    shop.tamper("UPDATE components SET name = 'tilt (arc-sec)', unit = NULL")
    shop.load("A", "serial,tilt (arc-sec)\na3,2\n")
    assert shop.errors("A")["a3"] == {"tilt (arc-sec)": 2}


@pytest.mark.slow
def test_a_mislabelled_unit_is_warned_of_and_a_right_one_is_not(shop):
    shop.load("A", "serial,R [mm]\na1,50.01\na2,49.99\n")
    assert "If a unit is wrong" not in str(shop.load("A", "serial,R [um]\na3,50002\n")["warnings"])
    assert "If a unit is wrong" in str(shop.load("A", "serial,R [um]\na4,50.002\n")["warnings"])
