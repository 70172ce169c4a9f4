import json
import math
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pytest

from lensmatch import match
from lensmatch.designs.fitting import fit_alone
from lensmatch.designs.reading import read_design
from lensmatch.planning.as_built.chances import Outlook, outlook, outlooks
from lensmatch.planning.as_built.loadings import system_loadings, system_unknowns
from lensmatch.planning.as_built.short_search import first_systems
from lensmatch.planning.systems import judged_systems
from lensmatch.reports.plans.chances import chance_text
from tests.matching.real_lenses import read_lens
from tests.planning.as_built import glass

normal = NormalDist().cdf
CLOSE = 0.045  # two and a half standard errors
# Each output is one component of A and of B. The shim moves the first.
TABLE = "position,component,unit,nominal,x@p,y@p,z@q\n"
TABLE += "".join(f"{position},x,,,1,0,0\n{position},y,,,0,1,0\n{position},z,,,0,0,1\n" for position in "AB")


def criteria_of(tmp_path, text, shim=None, limit="limit = 2"):
    (tmp_path / "t.csv").write_text(TABLE + ("compensator,shim,,,1,0,0\n" if shim else ""))
    design = f'name = "d"\npositions = ["A", "B"]\nsensitivity_file = "t.csv"\n{limit}\n{text}\n'
    (tmp_path / "d.toml").write_text(design + (f"[compensators]\nshim = {{ {shim} }}\n" if shim else ""))
    return fit_alone(read_design(tmp_path / "d.toml"))[0]


def outlook_of(criteria, first=(0, 0, 0), angle=0, settings=()):
    vectors = [np.array([first], float), np.zeros((1, len(first)))]
    systems = judged_systems(criteria, [[]], vectors, np.array([[angle, 0.0]]), np.array([settings], float))
    (found,) = outlooks(systems)
    loadings = system_loadings(criteria, [angle, 0.0])
    assert outlook(criteria, systems[0].sums, settings, loadings) == found
    return found


def between(low, high, sigma):
    return normal(high / sigma) - normal(low / sigma)


@pytest.mark.parametrize(
    ("norm", "expected"),
    [
        ("max", between(-2, 2, 2**0.5) ** 3),
        ("rss", between(-(2**0.5), 2**0.5, 1) - 2 / math.sqrt(math.pi) * math.exp(-1)),  # chi-square of 3, at 2
        ("worst-field", (1 - math.exp(-1)) * between(-2, 2, 2**0.5)),
    ],
)
def test_each_norm_gives_its_closed_form(tmp_path, norm, expected):
    found = outlook_of(criteria_of(tmp_path, f'norm = "{norm}"\n[uncertainty]\n"*" = 1'))
    assert found.chance == found.chance_adjusted == pytest.approx(expected, abs=CLOSE)


def test_the_three_kinds_add_in_squares_around_the_measured_error(tmp_path):
    text = 'unmeasured = ["z"]\n[uncertainty]\nA = { x = 0.6 }\n[mounting]\nB = { x = 0.8 }\n[spread]\nz = 1\nx = 50'
    criteria = criteria_of(tmp_path, text)
    kinds = [(each.position, each.component, each.kind) for each in system_unknowns(criteria)]
    assert kinds == [
        ("A", "x", "uncertainty"),
        ("A", "z", "unmeasured"),
        ("B", "z", "unmeasured"),
        ("B", "x", "mounting"),
    ]
    expected = between(-3.5, 0.5, 1) * between(-2, 2, 2**0.5)
    assert outlook_of(criteria, (1.5, 0)).chance == pytest.approx(expected, abs=CLOSE)


def test_a_tuned_compensator_helps_as_far_as_its_travel_reaches(tmp_path):
    text = "[uncertainty]\nA = { x = 4 }"
    tuned = outlook_of(criteria_of(tmp_path, text, "travel = [-3, 3], tuned = true"), (2, 0, 0), settings=[-2])
    fixed = outlook_of(criteria_of(tmp_path, text, "travel = [-3, 3]"), (2, 0, 0), settings=[-2])
    assert fixed.chance == pytest.approx(between(-2, 2, 4), abs=0.01)
    assert tuned.chance == tuned.chance_adjusted == fixed.chance_adjusted == pytest.approx(between(-7, 3, 4), abs=0.01)


def test_adjusting_keeps_to_the_steps(tmp_path):
    criteria = criteria_of(tmp_path, "[uncertainty]\nA = { x = 8 }", "travel = [-10, 10], step = 10")
    expected = sum(between(step - 2, step + 2, 8) for step in (-10, 0, 10))
    assert outlook_of(criteria, settings=[0]).chance_adjusted == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize(
    ("table", "at_45"), [("uncertainty", between(-2, 2, 3 / 2**0.5)), ("mounting", between(-2, 2, 3))]
)
def test_what_is_hidden_in_a_lens_turns_with_it_and_its_mounting_does_not(tmp_path, table, at_45):
    text = f'[clocking]\nA = 8\n[turning]\nxy = {{ x = "x", y = "y" }}\n[{table}]\nA = {{ x = 3 }}'
    criteria = criteria_of(tmp_path, text)
    assert outlook_of(criteria, angle=45).chance == pytest.approx(at_45, abs=0.01)
    turned = criteria.formula.contribution(0, np.array([3.0, 0, 0]), 135 if table == "uncertainty" else 0)
    assert system_loadings(criteria, [135, 0]) == pytest.approx(turned[None])


@pytest.mark.parametrize(
    ("text", "limit"), [("", "limit = 2"), ('[spread]\n"*" = 1', "limit = 2"), ("[mounting]\nx = 1", "")]
)
def test_without_unknowns_or_a_limit_there_is_no_chance(tmp_path, text, limit):
    assert outlook_of(criteria_of(tmp_path, text, limit=limit)) == Outlook()


def test_a_chance_is_printed_in_steps_of_two_per_cent_and_never_as_certain():
    texts = [chance_text(each) for each in (0, 0.01, 0.02, 0.57, 0.58, 0.98, 1)]
    assert texts == ["<2 %", "<2 %", "2 %", "56 %", "58 %", "98 %", ">98 %"]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "share"), [("double-gauss", 0.2), ("uv-projection", 0.1)])
def test_the_chances_agree_with_simulated_glass(lens_systems, tmp_path, name, share):
    lens, rng = read_lens(lens_systems / name), np.random.default_rng(1)
    criteria, _ = fit_alone(read_design(glass.write_design(lens_systems / name, tmp_path, share)))
    systems = first_systems(criteria, lens.stocks, match(lens.stocks, scoring=lens.scoring, iterations=400), 10)
    results = []
    for system in systems * 40:
        outputs = glass.real_outputs(name, lens, system.vectors, system.angles, share, rng)
        as_built = glass.passes_as_built(lens, outputs, system.settings)
        results.append((as_built, as_built or glass.passes_adjusted(lens, outputs, system.settings)))
    stated = np.mean([(each.chance, each.chance_adjusted) for each in outlooks(systems)], axis=0)
    assert 0.3 < stated[0] < stated[1] - 0.1
    assert stated == pytest.approx(np.mean(results, axis=0), abs=0.07)


UNSURE = 'name = "unsure"\npositions = ["A", "B"]\nlimit = 2\n'


@pytest.mark.slow
def test_a_plan_gives_its_chances_and_a_saved_one_gives_the_same(shop):
    shop.stocked().run("design add", shop.write("u.toml", UNSURE + "[uncertainty]\nA = { x = 1 }\n"))
    plan = shop.json("pair --design unsure --out plan.json")
    chances = [each["chance"] for each in plan["assemblies"]]
    assert chances == pytest.approx([between(-3, 1, 1), between(-2, 2, 1), between(-2.5, 1.5, 1)], abs=0.01)
    assert plan["expected_to_pass"] == pytest.approx(sum(chances))
    said = shop.says("pair --design unsure")
    assert "84 %" in said
    assert "about 2.7 of 3" in said
    assert "exact" not in said.replace("method exact", "")
    saved = json.loads(Path("plan.json").read_text())
    saved["assemblies"][0]["chance"] = 1.0
    Path("plan.json").write_text(json.dumps(saved))
    assert [each["chance"] for each in shop.json("record plan.json")["assemblies"]] == chances
    shop.run("report 1 --out r.html")
    page = Path("r.html").read_text()
    assert "2.7 of 3" in page
    assert ">uncertainty<" in page


def test_a_plan_with_no_unknowns_says_that_it_takes_the_measurements_as_exact(shop):
    shop.stocked().run("design add", shop.write("u.toml", UNSURE))
    plan = shop.json("pair --design unsure")
    assert plan["expected_to_pass"] is None
    assert {(each["chance"], each["chance_adjusted"]) for each in plan["assemblies"]} == {(None, None)}
    assert "taken as exact" in shop.says("pair --design unsure")


def test_ctrl_c_during_the_chances_keeps_the_plan(shop, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    shop.stocked().run("design add", shop.write("u.toml", UNSURE + "[uncertainty]\nx = 1\n"))
    monkeypatch.setattr("lensmatch.planning.as_built.chances.can_pass", interrupt)
    plan = shop.json("pair --design unsure")
    assert (plan["worst"], plan["interrupted"], plan["expected_to_pass"]) == (2, True, None)
