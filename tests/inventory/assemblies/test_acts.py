import re
from pathlib import Path

import pytest


@pytest.fixture
def shop(any_shop):
    return any_shop.recorded()


def status(shop, number):
    return shop.json("show", number)["status"]


@pytest.mark.slow
def test_a_build_takes_each_serial_and_names_the_unit(shop):
    shop.run("build 000001 --system-serial S-1", input="a1\r\n\r\n b1 \r\n")
    assert (status(shop, 1), shop.statuses("B")["b1"]) == ("built", "built")
    assert shop.json("trace S-1")["systems"][0]["lenses"] == {"A": "a1", "B": "b1"}
    assert shop.json("log")["entries"][-1]["details"]["scanned"] is True
    assert "System S-1 is assembly 1" in shop.refused("build 2 --system-serial S-1", input="a2\nb2\n")


def test_the_assembly_can_be_scanned_too(shop):
    assert shop.json("build", input="000002\na2\nb2\n")["assemblies"][0]["status"] == "built"


@pytest.mark.parametrize(
    ("scanned", "words"),
    [
        ("b1", "b1 belongs in B of this assembly"),
        ("a2", "A a2 is reserved for assembly 2"),
        ("b4", "B b4 is available"),
        ("A1", "There is no lens A1"),
        ("a\x001", "There is no lens"),
    ],
)
@pytest.mark.slow
def test_a_wrong_lens_is_refused_on_the_spot(shop, scanned, words):
    assert words in shop.refused("build 1", input=f"{scanned}\nb1\n")
    assert words in shop.says("build 1", input=f"{scanned}\na1\nb1\n")


def test_positions_that_share_a_serial_are_warned_of(shop):
    shop.load("C", "serial,x\n001,1\n")
    shop.load("D", "serial,x\n001,1\n")
    shop.run("pair C D --record")
    assert "C, D share the serial 001" in shop.run("build 4", input="001\n001\n").stderr


def test_a_whole_run_is_built_only_when_confirmed_and_is_logged_as_unscanned(shop):
    shop.run("cancel 2 --reason withdrawn")
    assert "--confirm" in shop.refused("build --run 1")
    shop.run("build --run 1 --confirm")
    assert [status(shop, number) for number in (1, 2, 3)] == ["built", "cancelled", "built"]
    entry = shop.json("log")["entries"][-1]
    assert entry["details"]["scanned"] is False
    assert "without scanning" in entry["summary"]


def test_cancelling_never_touches_a_built_assembly(shop):
    shop.run("build 1", input="a1\nb1\n")
    assert "lensmatch dismantle 1" in shop.refused("cancel 2 1 --reason withdrawn")
    assert "left alone: 1" in shop.says("cancel --run 1 --reason withdrawn")
    assert shop.statuses("A") == {"a1": "built", "a2": "available", "a3": "available"}
    assert [each["id"] for each in shop.json("pair A B --record")["assemblies"]] == [4, 5]
    assert status(shop, 2) == "cancelled"


@pytest.mark.slow
def test_dismantled_lenses_wait_on_hold(shop):
    assert "lensmatch cancel 1" in shop.refused("dismantle 1 --reason failed")
    shop.run("build 1", input="a1\nb1\n")
    shop.run("dismantle 1 --reason failed")
    assert (status(shop, 1), shop.statuses("A")["a1"], shop.statuses("B")["b1"]) == ("dismantled", "held", "held")


def test_spares_are_ranked_and_nothing_is_swapped_unasked(shop):
    shop.load("B", "serial,x,y\nb5,-10,0.25\nb6,0,0\n")
    before = shop.contents()
    spares = shop.json("replace 1 B")["spares"]
    assert [(spare["serial"], spare["error"]) for spare in spares] == [("b5", 0.25), ("b4", 3), ("b6", 10)]
    assert shop.contents() == before


@pytest.mark.slow
def test_a_swap_holds_the_old_lens_and_keeps_the_earlier_composition(shop):
    assert "reserved for assembly 2" in shop.refused("replace 1 B --with b2 --reason chipped")
    shop.run("replace 1 B --with b4 --reason chipped")
    shown = shop.json("show 1")
    assert (shown["lenses"]["B"], shown["error"]) == ("b4", 3)
    assert (shown["earlier"][0]["lenses"]["B"], shown["earlier"][0]["error"]) == ("b1", 1)
    assert "until it was replaced" in shop.says("trace b1")
    shop.run("cancel 1 --reason withdrawn")
    assert shop.statuses("B") == {"b3": "reserved", "b1": "held", "b2": "reserved", "b4": "available"}


def test_a_spare_goes_in_at_its_best_angle_and_fails_only_with_acceptance(shop):
    shop.load("C", "serial,Z2_2,Z2_-2\nc1,4,0\n")
    shop.load("D", "serial,Z2_2,Z2_-2\nd1,-4,0\nd2,0,3\nd3,0,9\n")
    shop.run("pair C D --clocking 8 --limit 2 --record")
    assert "--accept" in shop.refused("replace 4 D --with d3 --reason chipped")
    (after,) = shop.json("replace 4 D --with d2 --reason chipped")["assemblies"]
    assert (after["angles"], after["error"]) == ({"C": 0, "D": 45}, 1)
    assert shop.json("verify")["ok"]


@pytest.mark.parametrize(("command", "status"), [("hold", "held"), ("scrap", "scrapped")])
@pytest.mark.slow
def test_a_dropped_lens_is_refused_with_the_very_command_that_swaps_it(shop, command, status):
    assert "lensmatch replace 1 B, or lensmatch cancel 1" in shop.refused("restock b1 --reason x")
    hint = shop.refused(f"{command} b1 b4 --reason 'it fell'")
    assert "lensmatch cancel 1" in hint
    shop.run(re.search(r"lensmatch (replace .*) --db", hint)[1])
    assert [shop.statuses("B")[serial] for serial in ("b1", "b4")] == [status, "reserved"]
    assert shop.json("log")["entries"][-1]["reason"] == "it fell"


@pytest.mark.slow
def test_a_dismantled_systems_lenses_are_restocked_together_unless_they_have_moved_on(shop):
    shop.run("build 1", input="a1\nb1\n")
    assert "Assembly 1 is built" in shop.refused("restock --assembly 1 --reason cleaned")
    shop.run("dismantle 1 --reason failed")
    shop.run("restock b1 --reason cleaned")
    shop.run("hold b1 --reason 'a chip was found'")
    assert "B b1 is held" in shop.run("restock --assembly 1 --reason cleaned").stderr
    assert (shop.statuses("A")["a1"], shop.statuses("B")["b1"]) == ("available", "held")
    assert "No lens is still on hold" in shop.refused("restock --assembly 1 --reason cleaned")


def test_a_build_can_be_stopped_part_way(shop):
    assert "The build was stopped before B b1" in shop.refused("build 1", input="a1\nstop\nb1\n")


@pytest.mark.slow
def test_a_system_serial_is_added_or_corrected_on_record(shop):
    assert "is planned" in shop.refused("system-serial 1 S-1")
    shop.run("build --run 1 --confirm")
    shop.run("system-serial 1 S-7")
    assert "System S-7 is assembly 1" in shop.refused("system-serial 2 S-7")
    assert "--reason" in shop.refused("system-serial 1 S-1")
    shop.run("system-serial 1 S-1 --reason 'a wrong label'")
    assert "is now system S-1, and no longer S-7" in shop.says("trace S-1")
    assert "once the serial of a system: lensmatch show 1" in shop.refused("trace S-7")
    assert "S-1" in shop.says("assemblies")
    assert shop.json("verify")["ok"]


def test_a_scrapped_lens_comes_back_only_on_purpose(shop):
    shop.run("scrap b4 --reason dropped")
    assert "--unscrap" in shop.refused("restock b4 --reason found")
    shop.run("restock b4 --unscrap --reason 'it was another that fell'")
    assert shop.statuses("B")["b4"] == "available"


@pytest.mark.slow
def test_a_serial_in_several_positions_needs_its_position(shop):
    shop.load("C", "serial,x\nb4,1\n")
    assert "--position" in shop.refused("hold b4 --reason smudge")
    shop.run("hold b4 --position C --reason smudge")
    assert (shop.statuses("B")["b4"], shop.statuses("C")["b4"]) == ("available", "held")


@pytest.mark.parametrize(
    "act", ["cancel 1", "dismantle 1", "replace 1 B --with b4", "hold b4", "scrap b4", "retract 2"]
)
@pytest.mark.slow
def test_undoing_needs_a_reason(shop, act):
    shop.run(act, exit=2)
    assert "reason" in shop.refused(act, "--reason", " ")


def test_remeasuring_changes_no_recorded_figure(shop):
    assert "is in assembly 1" in shop.load("A", "serial,x,y\na1,16,0\n", "--remeasure")["warnings"][0]
    shown = shop.json("show 1")
    assert (shown["error"], shown["vectors"]["A"]["x"]) == (1, 10)
    assert (shown["error_now"], shown["remeasured"]["A"]["x"]) == (7, 16)
    assert "would now be 7" in shop.says("show 1")
    assert "would now be 7" in shop.says("build 1", input="a1\nb1\n")


@pytest.mark.slow
def test_an_assembly_that_fails_since_it_was_remeasured_is_not_built_or_printed_unwarned(new_shop):
    shop = new_shop().stocked()
    shop.run("pair A B --limit 5 --record")
    shop.load("A", "serial,x,y\na1,100,0\n", "--remeasure")
    assert "1.000 fails remeasured" in shop.says("assemblies")
    shop.run("report 1 --out run.html")
    assert Path("run.html").read_text(encoding="utf-8").count("would now be 91, not 1, which FAILS") == 2
    assert "would now be 91, not 1, which FAILS" in shop.refused("build --run 1 --confirm")


@pytest.mark.slow
def test_the_log_finds_every_act_that_gave_a_status(new_shop):
    shop = new_shop().with_everything()
    assert [entry["action"] for entry in shop.json("log --status built")["entries"]] == [
        "build",
        "replace",
        "build",
        "build",
        "system-serial",
        "adjust",
    ]


@pytest.mark.slow
def test_a_trace_leads_from_the_file_to_the_unit_and_back(new_shop):
    shop = new_shop().with_everything()
    (story,) = shop.json("trace b1")["lenses"]
    assert [event["action"] for event in story["events"]] == ["import", "record", "build", "replace", "scrap"]
    assert (story["status"], story["assemblies"][0]["system_serial"]) == ("scrapped", "S-1")
    (system,) = shop.json("trace S-1")["systems"]
    assert (system["sources"]["B"]["file"], system["lenses"]["B"]) == ("B.csv", "b4")
    assert "Reason: scratched" in shop.says("trace S-1")
    assert "C c1 was retracted" in shop.says("trace c1")


@pytest.mark.slow
def test_a_waiver_is_never_part_of_a_suggested_swap_and_spares_show_their_notes(new_shop):
    shop = new_shop().stocked()
    shop.run("pair A B --limit 2 --record")
    shop.load("B", "serial,x,y,lot\nb5,-12.5,0,M4471\n")
    refusal = shop.refused("hold b1 --reason recall")
    assert "Even the best spare fails the limit, at 2.5" in refusal
    offered = next(line for line in refusal.splitlines() if "in one step" in line).partition("lensmatch ")[2]
    assert "--accept" in shop.refused(offered)
    assert "M4471" in shop.says("replace 1 B")
    assert [spare["notes"] for spare in shop.json("replace 1 B")["spares"]] == [{"lot": "M4471"}, {}]
