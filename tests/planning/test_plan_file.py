"""A plan is written to a file, and recorded later."""

import json
from pathlib import Path

import numpy as np
import pytest

from tests.shop import DESIGN, SENSITIVITIES, TRIMMED


def edit(change):
    plan = json.loads(Path("plan.json").read_text(encoding="utf-8"))
    change(plan)
    Path("plan.json").write_text(json.dumps(plan), encoding="utf-8")


@pytest.mark.slow
def test_the_very_plan_of_a_timed_search_is_recorded(any_shop):
    shop = any_shop
    for position, values in zip("ABC", np.random.default_rng(0).normal(size=(3, 12, 4)), strict=True):
        shop.load_array(position, values, ["Z2_2", "Z2_-2", "Z3_1", "Z3_-1"])
    before = shop.contents()
    shown = shop.json("match A B C --clocking 7 --time-limit 0.2 --take 5 --out plan.json")
    assert shop.contents() == before
    shop.load_array("D", [[1]])
    recorded = shop.json("record plan.json")
    assert [each | {"id": None} for each in recorded["assemblies"]] == shown["assemblies"]
    assert "is reserved for assembly" in shop.refused("record plan.json")
    shop.run("report 1 --out run.html")
    assert "seed" not in Path("run.html").read_text(encoding="utf-8")
    assert shop.json("verify")["ok"]


def test_no_figure_in_the_file_is_trusted(shop):
    shop.stocked().run("pair A B --limit 5 --out plan.json")

    def cheat(plan):
        first, second, _ = plan["assemblies"]
        first["lenses"]["B"], second["lenses"]["B"] = second["lenses"]["B"], first["lenses"]["B"]
        first["error"] = second["error"] = plan["worst"] = 0

    edit(cheat)
    plan = shop.json("record plan.json")
    assert [(each["id"], each["error"]) for each in plan["assemblies"]] == [(None, 22), (None, 20), (1, 0.5)]
    assert (plan["optimal"], plan["lower_bound"], plan["proof"]) == (False, None, None)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda plan: plan["assemblies"][0]["angles"].update(C=90), "C cannot be mounted at 90°"),
        (lambda plan: plan["assemblies"][0]["settings"].update(shim=-7), "-7 is off the steps or the travel of shim"),
        (lambda plan: plan["assemblies"][0]["settings"].update(shim=-12), "-12 is off the steps or the travel"),
        (
            lambda plan: plan["assemblies"][0]["settings"].update(shim="much"),
            "assemblies.0.settings.shim is missing or has",
        ),
        (lambda plan: plan["assemblies"][0]["settings"].clear(), "does not have the design's positions"),
        (lambda plan: plan["assemblies"][0]["lenses"].update(C="c9"), "There is no lens c9 in C"),
        (lambda plan: plan["assemblies"].append(plan["assemblies"][0]), "C c2 is used 2 times"),
        (lambda plan: plan["assemblies"].clear(), "holds no assembly"),
        (lambda plan: plan.pop("basis"), "is not a plan that --out wrote"),
    ],
)
@pytest.mark.slow
def test_a_plan_that_cannot_be_built_is_refused(shop, change, words):
    shop.load("C", "serial,z [um],w\nc2,0.5,3\n")
    shop.load("D", "serial,w\nd1,1\n")
    shop.write("trimmed.csv", SENSITIVITIES)
    shop.run("design add", shop.write("trimmed.toml", TRIMMED))
    shop.run("match --design trimmed --iterations 5 --out plan.json")
    edit(change)
    assert words in shop.refused("record plan.json")


@pytest.mark.parametrize(
    ("meanwhile", "words"),
    [
        ("import again.csv --position A --remeasure", "A a1 was remeasured"),
        ("hold b2 --reason smudge", "B b2 is held"),
        ("design add other.toml", "have changed since this plan was made"),
    ],
)
@pytest.mark.slow
def test_a_plan_whose_lenses_or_design_have_changed_is_refused(shop, meanwhile, words):
    shop.stocked().write("again.csv", "serial,x,y\na1,10.5,0\n")
    shop.write("other.toml", DESIGN.replace("= 2", "= 3"))
    shop.run("design add", shop.write("duo.toml", DESIGN))
    shop.run("pair --design duo --out plan.json")
    shop.run(meanwhile)
    assert words in shop.refused("record plan.json")


def test_the_plan_of_a_design_that_was_only_tried_is_recorded_once_that_is_stored(shop):
    shop.stocked().run("pair --out plan.json --design", shop.write("duo.toml", DESIGN))
    assert "--overwrite" in shop.refused("pair A B --out plan.json --record")
    assert "there is no folder" in shop.refused("pair A B --out nowhere/plan.json --record")
    assert "no design duo" in shop.refused("record plan.json")
    shop.run("design add duo.toml")
    assert [each["id"] for each in shop.json("record plan.json --accept urgent")["assemblies"]] == [1, 2, 3]
