"""Sensitivity files, compensators and shared stock, through the commands."""

import csv
import itertools
import json
import math
import tomllib
from pathlib import Path

import numpy as np
import pytest

from lensmatch.inventory.assemblies.gathering import gather
from lensmatch.planning.plans import systems_of
from lensmatch.planning.request import Request
from lensmatch.storage.database import Database
from tests.shop import Shop

HEAD = 'name = "d"\npositions = ["A", "B"]\nsensitivity_file = "s.csv"\n'
FOCUS = "[compensators]\nfocus = { travel = [-50, 50], step = 25 }\n"
TABLE = """position,component,unit,nominal,Z2_0@axis [nm],Z3_1@axis [nm],Z2_0@edge [nm]
system,nominal,,,-400,,7
system,target,,,-390,,
A,R,um,50000,1,,2
B,T,mm,8,100,30,
compensator,focus,um,3175,1,,1
"""


@pytest.fixture
def shop(shop):
    shop.load("A", "serial,R [mm],mass [g]\na1,50.04,3\n")
    shop.load("B", "serial,T [mm]\nb1,8.1\nb2,9.1\nb3,8.2\n")
    return shop


def add(shop, design=HEAD + FOCUS, table=TABLE, **options):
    shop.write("s.csv", table)
    return shop.run("design add", shop.write("d.toml", design), **options)


@pytest.mark.slow
def test_the_formula_gives_the_error_worked_out_by_hand(shop):
    add(shop, HEAD + 'norm = "worst-field"\n' + FOCUS)
    shop.run("match --design d --iterations 20 --record")
    shown = shop.json("show 1")
    # a1 is 40 µm over, and b1 0.1 mm. The edge is 80 off before the focus, which can take only 50 of that.
    assert (shown["lenses"], shown["settings"]) == ({"A": "a1", "B": "b1"}, {"focus": -50})
    assert shown["sums"] == pytest.approx({"Z2_0@axis": -400, "Z3_1@axis": 3, "Z2_0@edge": 37})
    assert shown["deviations"] == pytest.approx({"Z2_0@axis": -10, "Z3_1@axis": 3, "Z2_0@edge": 30})
    assert (shown["error"], shown["component"]) == (pytest.approx(30), "Z2_0@edge")
    shop.run("report 1 --out run.html")
    texts = [shop.says("show 1"), shop.says("trace a1"), shop.says("build 1", input="a1\nb1\n")]
    for text in (*texts, Path("run.html").read_text(encoding="utf-8")):
        assert "3,125 µm (-50), at the end of its travel" in text
    shop.run("export assemblies --out a.csv")
    assert (
        next(csv.DictReader(Path("a.csv").read_text(encoding="utf-8-sig").splitlines()))["focus setting [µm]"]
        == "-50.0"
    )
    assert shop.json("verify")["ok"]


def test_replace_sets_the_compensators_anew_for_each_spare(shop):
    add(shop, HEAD + 'norm = "rss"\n' + FOCUS.replace("50", "200"))
    shop.run("match --design d --iterations 20 --record")
    thicker = {"b1": 0.1, "b2": 1.1, "b3": 0.2}
    for spare in shop.json("replace 1 B")["spares"]:
        over = thicker[spare["serial"]]
        by_step = {step: math.hypot(30 + 100 * over + step, 30 * over, 80 + step) for step in range(-200, 201, 25)}
        assert (spare["error"], by_step[spare["settings"]["focus"]]) == pytest.approx((min(by_step.values()),) * 2)
    assert "Set focus to 3,075 µm (-100)." in shop.says("replace 1 B --with b2 --reason chipped")
    assert shop.json("verify")["ok"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("A,R,", "a,R,", "line 4, column 1: the design has no position a. Did you mean A?"),
        ("A,R,", "A,RR,", "line 4, column 2: A has no component RR. Did you mean R?"),
        (
            "B,T,mm,8,100,30,\n",
            "B,T,mm,8,100,30,\nB,T,mm,8,1,1,1\n",
            "line 6, column 2: the row B T is repeated from line 5",
        ),
        ("A,R,um", "A,R,deg", "line 4, column 3: R is given in deg, but the stock has mm"),
        ("A,R,um", "A,R,", "line 4, column 3: R is given with no unit, but the stock has mm"),
        ("compensator,focus", "compensator,fokus", "line 6, column 2: the compensator fokus has no travel"),
        ("compensator,focus,um,3175,1,,1\n", "", "The compensator focus has a travel, but no row"),
        ("system,target", "system,targets", "the system has no row targets. Did you mean target?"),
        ("system,target,,,-390", "system,tolerance,,,0", "line 3, column 5: a tolerance must be positive"),
        ("system,target,", "system,target,um", "line 3, column 3: a system row is in the units"),
        ("B,T,mm,8,100,30,\n", "", "no row for the position B"),
    ],
)
@pytest.mark.slow
def test_a_faulty_sensitivity_file_is_refused_with_its_cell(shop, old, new, words):
    before = shop.contents()
    assert words in add(shop, table=TABLE.replace(old, new), exit=1).stderr
    assert shop.contents() == before


def test_design_add_says_what_counts_and_warns_of_a_stock_far_from_its_nominal(shop):
    added = add(shop)
    assert "Does not count in A: 1 component (mass)" in added.stdout
    assert added.stderr == ""
    shop.load("B", "serial,T [mm]\nb1,0.01\nb2,-0.02\nb3,0.01\n", "--remeasure")
    assert "far from its nominal in B T (mean 0, nominal 8)" in add(shop).stderr


@pytest.mark.slow
def test_the_file_is_part_of_the_revision_and_comes_back_byte_for_byte(shop):
    add(shop)
    assert "Nothing changed" in add(shop).stdout
    assert "revision 2" in add(shop, table=TABLE.replace("100", "101")).stdout
    shop.run("design show d --revision 1 --sensitivity-file back.csv")
    assert Path("back.csv").read_bytes() == TABLE.encode()


@pytest.mark.parametrize("name", ["s.csv", "s.xlsx"])
def test_the_skeleton_is_a_design_but_for_its_sensitivities(shop, name):
    Path("lens").mkdir()
    shop.run(f"design template A B --out lens/d.toml --sensitivity-file lens/{name}")
    assert tomllib.loads(Path("lens/d.toml").read_text(encoding="utf-8"))["sensitivity_file"] == name
    (fault,) = shop.json("design add lens/d.toml", exit=1)["faults"]
    assert "Fill in its sensitivities" in fault


def test_two_stocks_stay_exact_without_compensators(new_shop):
    shop, random = new_shop(), np.random.default_rng(3)
    stocks, matrices = [random.normal(size=(5, width)) for width in (2, 3)], random.normal(size=(5, 4))
    rows = ["position,component,unit,nominal,u@1,v@1,u@2,w"]
    for (position, column), effects in zip(
        [*zip("AA", (0, 1), strict=True), *zip("BBB", range(3), strict=True)], matrices.tolist(), strict=True
    ):
        rows.append(",".join([position, f"c{column}", "", "", *map(repr, effects)]))
    for position, values in zip("AB", stocks, strict=True):
        shop.load_array(position, values)
    add(shop, HEAD + 'norm = "worst-field"\n', "\n".join(rows) + "\n")

    def worst(order):
        sums = np.hstack([stocks[0], stocks[1][list(order)]]) @ matrices
        return max(np.hypot(sums[:, 0], sums[:, 1]).max(), np.abs(sums[:, 2:]).max())

    least = min(map(worst, itertools.permutations(range(5))))
    exact = shop.json("pair --design d --record")
    assert (exact["worst"], exact["optimal"], bool(exact["proof"])) == (pytest.approx(least), True, True)
    shop.run("cancel --run 1 --reason 'only a trial'")
    assert shop.json("pair --design d --method scip")["worst"] == pytest.approx(least)
    assert shop.json("pair --design d --method algorithm2 --components u@1,w")["worst"] >= least - 1e-12
    assert shop.json("verify")["ok"]


@pytest.mark.slow
def test_positions_can_share_a_stock_of_any_name(new_shop):
    shop, values = new_shop(), [5, -3, 2, -7, 1, 4, 30]
    shop.load_array("blanks", np.array(values)[:, None])
    design = 'name = "d"\npositions = ["P", "Q"]\n[sensitivity]\nQ = 2\n[stock]\nP = "blanks"\nQ = "blanks"\n'
    shop.run("design add", shop.write("d.toml", design))
    assert "lensmatch match --design d" in shop.refused("pair --design d")
    assert "only 7 available for 2 positions" in shop.refused("match --design d --count 4")
    assert shop.json("match --design d --count 1 --iterations 200")["whole_plan"]["remainder"] is not None
    plan = shop.json("match --design d --iterations 500 --record")
    least = min(max(abs(own[k] + 2 * own[k + 3]) for k in range(3)) for own in itertools.permutations(values, 6))
    assert (plan["worst"], plan["unused"]) == (least, {"blanks": ["blanks-7"]})
    assert len({serial for each in plan["assemblies"] for serial in each["lenses"].values()}) == 6
    first = shop.json("show 1")["lenses"]
    assert "lensmatch replace 1 Q" in shop.refused(f"hold {first['Q']} --reason smudge")
    assert f"{first['Q']} belongs in Q" in shop.refused("build 1", input=f"{first['Q']}\n")
    assert shop.json("replace 1 Q --with blanks-7 --reason smudge")["assemblies"][0]["lenses"]["Q"] == "blanks-7"
    assert shop.json("verify")["ok"]


@pytest.mark.parametrize(("name", "stock_order"), [("double-gauss", 33.639), ("uv-projection", 25.425)])
def test_a_real_lens_goes_from_its_files_to_a_verified_run(tmp_path, monkeypatch, lens_systems, name, stock_order):
    monkeypatch.chdir(tmp_path)
    shop = Shop("shop.db").with_lens_system(lens_systems / name)
    candidates = gather(Database(shop.db), Request(command="match", positions=[], method="search", design=name))
    assert candidates.warnings == []
    for case in json.loads((lens_systems / name / "traced.json").read_text(encoding="utf-8")):
        serials = [[lens.serial for lens in stock.lenses] for stock in candidates.stocks]
        picks = [own.index(serial) for own, serial in zip(serials, case["lenses"].values(), strict=True)]
        settings = [case["settings"][each] for each in candidates.criteria.compensators]
        (system,) = systems_of(
            candidates, *(np.array([row]) for row in (picks, list(case["angles"].values()), settings))
        )
        assert system.error == pytest.approx(case["error"], abs=1e-4)
    plan = shop.json(f"match --design {name} --iterations 300 --record --accept 'a short search'")
    assert plan["whole_plan"]["stock_order"] == pytest.approx(stock_order, abs=1e-3)
    assert plan["worst"] < stock_order * 0.75
    assert shop.json("verify")["errors_recomputed"] == 20


def test_a_surface_that_was_imported_without_its_place_is_one_fault(new_shop):
    shop = new_shop()
    for position in "AB":
        shop.load(position, "serial,Z2_2 [nm],Z2_-2 [nm]\ns1,1,2\n")
    rows = [f"{position},{term}@front,nm,,1\n" for position in "AB" for term in ("Z2_2", "Z2_-2")]
    shop.write("s.csv", "position,component,unit,nominal,out\n" + "".join(rows))
    design = shop.write("d.toml", 'name = "d"\npositions = ["A", "B"]\nsensitivity_file = "s.csv"\n')
    refusal = shop.json("design add", design, exit=1)
    assert len(refusal["faults"]) == 1
    assert "imported without --at" in refusal["hint"]
