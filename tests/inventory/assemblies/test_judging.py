"""The error as it is now, and who took responsibility for it."""

import csv
from pathlib import Path

import pytest


@pytest.fixture
def shop(any_shop):
    any_shop.load("A", "serial,x\na1,1\n")
    any_shop.load("B", "serial,x\nb1,-1.5\nb2,-499\nb3,9\n")
    any_shop.run("pair A B --limit 2 --record --operator planner")
    return any_shop


def exported(shop, what):
    shop.run(f"export {what} --out out.csv --overwrite")
    with Path("out.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))[-1]


@pytest.mark.parametrize("command", ["build 1", "build --run 1 --confirm"])
@pytest.mark.slow
def test_an_assembly_that_fails_since_it_was_remeasured_is_built_only_with_a_waiver(shop, command):
    shop.load("A", "serial,x\na1,500\n", "--remeasure")
    refusal = shop.refused(command, input="a1\nb1\n")
    assert "498.5, not 0.5, which FAILS" in refusal
    assert "--accept REASON" in refusal
    shop.run(f"{command} --accept 'permit 7' --operator builder", input="a1\nb1\n")
    row = exported(shop, "assemblies")
    assert [row[key] for key in ("status", "error", "passes", "accepted_by")] == ["built", "498.5", "no", "builder"]
    entry = shop.json("log")["entries"][-1]
    assert ("as built is 498.5" in entry["summary"], entry["accepted"]) == (True, "permit 7")
    assert [each["error"] for each in shop.json("show 1")["earlier"]] == [0.5]
    assert shop.json("verify")["ok"]


def test_a_remeasured_assembly_that_still_passes_is_built_with_its_new_error(shop):
    shop.load("A", "serial,x\na1,3\n", "--remeasure")
    (built,) = shop.json("build 1", input="a1\nb1\n")["assemblies"]
    assert (built["error"], built["passes"], built["accepted"]) == (1.5, True, None)


def test_a_corrected_note_needs_no_new_revision(shop):
    shop.load("A", "serial,x,comment\na1,1,cleaned\n", "--remeasure")
    assert shop.json("build 1", input="a1\nb1\n")["assemblies"][0]["revision"] == 1


@pytest.mark.slow
def test_replace_starts_from_the_error_as_it_is_now(shop):
    shop.load("A", "serial,x\na1,500\n", "--remeasure")
    assert "now at 498.5" in shop.says("replace 1 B")
    assert "goes from 498.5 to 1," in shop.json("replace 1 B --with b2 --reason remeasured")["summary"]


@pytest.mark.slow
def test_a_waiver_carries_its_own_name_and_time(shop):
    shop.run("replace 1 B --with b3 --reason chipped --accept 'permit 19' --operator inspector")
    shown, entry = shop.json("show 1"), shop.json("log")["entries"][-1]
    assert (shown["operator"], shown["accepted_by"], shown["accepted_time"]) == ("planner", "inspector", entry["time"])
    shop.run("report 1 --out run.html")
    texts = [shop.says(command) for command in ("show 1", "assemblies", "trace b3")]
    for text in (*texts, Path("run.html").read_text(encoding="utf-8")):
        assert "permit 19 (by inspector, 20" in text
    assert "Accepted beyond the limit: permit 19" in shop.says("log")
    assert [exported(shop, "log")[key] for key in ("operator", "accepted")] == ["inspector", "permit 19"]


@pytest.mark.slow
def test_a_run_in_a_borrowed_unit_is_not_judged_in_another(new_shop):
    shop = new_shop()
    shop.load("A", "serial,x\na1,1\n")
    shop.load("B", "serial,x\nb1,-1\n")
    shop.load("C", "serial,x [nm]\nc1,5\n")
    shop.run("pair A B --limit 2 --record")
    shop.run("retract 3 --reason wrong")
    shop.load("B", "serial,x [um]\nb2,-0.5\n")
    for command in ("replace 1 B --with b2 --reason chipped", "build --run 1 --confirm"):
        assert "x of A a1 came with no unit, and is now taken to be in µm" in shop.refused(command)
    shop.load("A", "serial,x [nm]\na1,1\n", "--remeasure")
    (spare,) = shop.json("replace 1 B")["spares"]
    assert (spare["error"], spare["passes"]) == (pytest.approx(499), False)


def test_a_run_with_no_unit_takes_a_spare_in_the_unit_that_its_lenses_got_later(shop):
    shop.load("B", "serial,x [nm]\nb4,50\n")
    shop.load("B", "serial,x [um]\nb5,-0.002\n")
    assert shop.json("replace 1 B --with b5 --reason chipped")["assemblies"][0]["error"] == 1
    assert shop.json("verify")["ok"]
