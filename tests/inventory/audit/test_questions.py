"""What an auditor asks."""

import csv
from pathlib import Path

import pytest

FRONT = "serial,x,lot,coating\na1,10,M4471,AR\na2,20,M4471,none\na3,30,M9,AR\na4,90,M4471,AR\n"


@pytest.fixture
def shop(any_shop):
    any_shop.load("A", FRONT)
    any_shop.load("B", "serial,x,lot\nb1,-10,M9\nb2,-20,M2\n")
    any_shop.load("B", "serial,x,lot\nb3,-33,M4471\n")
    any_shop.run("pair A B --limit 2 --record --accept 'permit 19'")
    return any_shop


def found(shop, flags):
    return [each["id"] for each in shop.json(f"assemblies {flags}")["assemblies"]]


@pytest.mark.slow
def test_assemblies_are_found_by_note_import_and_waiver(shop):
    assert found(shop, "--where lot=M9") == [1, 3]
    assert found(shop, "--where LOT=m2") == [2]
    assert found(shop, "--where lot=M4471 --where coating=AR") == [1]
    assert found(shop, "--where lot=M2 --where lot=M9") == [1, 2, 3]
    assert (found(shop, "--import 2"), found(shop, "--accepted")) == ([1, 2], [3])
    assert found(shop, "--import 2 --accepted") == []
    assert "There is no import 9" in shop.refused("assemblies --import 9")
    assert "B b1" in shop.says("assemblies --where lot=M9")
    shop.run("replace 3 A --with a4 --reason recalled --accept 'permit 20'")
    assert found(shop, "--where lot=M9") == [1]


def test_the_stock_and_the_exports_are_narrowed_alike_and_show_the_notes(shop):
    assert [lens["serial"] for lens in shop.json("stock --where lot=M4471")["lenses"]] == ["a1", "a2", "a4", "b3"]
    assert [lens["serial"] for lens in shop.json("stock A --where lot=M9")["lenses"]] == ["a3"]
    assert "a3 reserved M9 AR 30" in shop.says("stock A")
    assert shop.json("export stock --where lot=M9 --out s.csv")["rows"] == 2
    shop.run("export assemblies --accepted --import 3 --where coating=AR --out a.csv")
    (row,) = csv.DictReader(Path("a.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (row["assembly"], row["A note: lot"], row["B note: lot"]) == ("3", "M9", "M4471")


def test_a_plan_takes_only_the_lenses_with_the_note(shop):
    shop.run("cancel --run 1 --reason withdrawn")
    assert [each["lenses"] for each in shop.json("pair A B --where lot=M9")["assemblies"]] == [{"A": "a3", "B": "b1"}]
    assert "--where leaves only" in shop.refused("match A B --where lot=M2")


@pytest.mark.parametrize(
    ("condition", "words"),
    [("lott=M9", "Did you mean lot?"), ("lot=M4417", "Did you mean M4471?"), ("M4471", "--where lot=M4471")],
)
@pytest.mark.slow
def test_a_typing_error_never_looks_like_none_affected(shop, condition, words):
    assert words in shop.refused(f"assemblies --where {condition}")


def test_a_lens_whose_note_once_had_that_value_is_pointed_out(shop):
    shop.load("B", "serial,x,lot\nb2,-20,M3\n", "--remeasure")
    answer = shop.json("assemblies --where lot=M2")
    assert answer["assemblies"] == []
    assert "B b2 is reserved for assembly 2" in answer["warnings"][0]
    assert found(shop, "--where lot=M3") == [2]


def test_a_trace_of_a_lot_or_a_file_leads_to_the_right_command(shop):
    assert "lensmatch assemblies --where lot=M4471" in shop.refused("trace m4471")
    assert "lensmatch assemblies --import 3" in shop.refused("trace B.csv")


@pytest.mark.slow
def test_the_runs_are_listed_with_what_became_of_them(shop):
    shop.run("cancel 3 --reason withdrawn")
    shop.run("pair A B --record --operator late")
    runs = shop.json("runs")["runs"]
    assert [(run["id"], run["assemblies"], run["statuses"], run["worst"]) for run in runs] == [
        (1, 3, {"cancelled": 1, "planned": 2}, 3),
        (2, 1, {"planned": 1}, 3),
    ]
    assert [run["id"] for run in shop.json("runs --by late")["runs"]] == [2]
    assert "1 cancelled, 2 planned" in shop.says("runs")


def test_assemblies_that_hold_a_lens_of_an_import_but_do_not_rest_on_it_are_pointed_out(shop):
    assert shop.load("B", "serial,x,lot\nb2,-20,M3\n", "--remeasure")["warnings"] == []
    assert "1 remeasured (1 only in their notes)" in shop.says("log")
    answer = shop.json("assemblies --import 4")
    assert answer["assemblies"] == []
    assert "judged by the values of other files: 2." in answer["warnings"][0]
