import itertools
import math
import pkgutil
import tomllib
from pathlib import Path

import numpy as np
import pytest

from tests.shop import DESIGN

HEAD = 'name = "d"\npositions = ["A", "B"]\n'


@pytest.mark.slow
def test_the_whole_formula_gives_the_error_worked_out_by_hand(shop):
    shop.load("A", "serial,x [nm],y [nm],z [nm]\na,100,3,999\n")
    shop.load("B", "serial,x [nm],y [nm],z [nm]\nb,40,5,999\n")
    design = HEAD + (
        'norm = "rss"\nlimit = 6\n[components]\nx = { target = 0.05, tolerance = 0.01, unit = "um" }\n'
        "y = { tolerance = 2 }\n[sensitivity]\nB = { x = -0.5 }\n"
    )
    shop.run("design add", shop.write("d.toml", design))
    (assembly,) = shop.json("pair --design d")["assemblies"]
    assert assembly["error"] == pytest.approx(math.hypot((100 - 20 - 50) / 10, (3 + 5) / 2))
    assert (assembly["component"], assembly["passes"]) == ("y", True)


@pytest.mark.parametrize("other", ["{}", "{ tolerance = 1 }"])
def test_a_missing_tolerance_is_one_in_the_stocks_unit(shop, other):
    shop.load("A", "serial,x [nm],y [nm]\na,1,0\n")
    shop.load("B", "serial,x [nm],y [nm]\nb,0,0\n")
    shop.run(
        "design add", shop.write("d.toml", HEAD + f'[components]\nx = {{ target = 0.05, unit = "um" }}\ny = {other}')
    )
    assert shop.json("pair --design d")["worst"] == 49


@pytest.mark.slow
def test_a_changed_design_is_a_new_revision_and_a_run_keeps_its_own(any_shop):
    shop = any_shop.stocked()
    shop.run("design add", shop.write("d.toml", DESIGN))
    shop.run("pair --design duo --record")
    assert not shop.json("design add", shop.write("d.toml", "# only a comment\n" + DESIGN))["new"]
    assert shop.json("design add", shop.write("d.toml", DESIGN.replace("= 2", "= 8")))["revision"] == 2
    shown = shop.json("show 1")
    assert (shown["design"]["revision"], shown["deviations"]["x"]) == (1, 0.5)
    assert tomllib.loads(shop.run("design show duo --revision 1").stdout) == tomllib.loads(DESIGN)
    assert [each["revision"] for each in shop.json("design list")["designs"]] == [2]
    assert shop.json("verify")["ok"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEAD + "limt = 1", "limt is unknown. Did you mean limit?"),
        (HEAD + "[components]\nx = { tolerence = 1 }", "Did you mean tolerance?"),
        (HEAD + "[components]\nx = { tolerance = 0 }", "components.x.tolerance must be positive"),
        (HEAD + "[components]\nx = { tolerance = nan }", "finite"),
        (HEAD + "[components]\nx = { target = true }", "finite number"),
        (HEAD + "[components]\nx = 3", "must be a table"),
        (HEAD + "[components]", "is empty"),
        (HEAD + "[components]\nxx = {}", "no component xx. Did you mean x?"),
        (HEAD + '[components]\nx = { unit = "nm" }', "the stock has no unit"),
        (HEAD + "[sensitivity]\nb = 2", "Did you mean B?"),
        (HEAD + "[sensitivity]\nB = { yy = 2 }", "Did you mean y?"),
        (HEAD + "[clocking]\nB = 2.5", "whole number"),
        (HEAD + "[clocking]\nB = 8", "none of the components that count turns"),
        (HEAD + '[components]\nx = {}\n[clocking]\nB = 8\n[turning]\nd = { x = "x", y = "y" }', "y is missing"),
        (HEAD + 'norm = "sum"', '"max" or "rss"'),
        (HEAD + "[clocking]\nB = 400", "clocking.B must be 360 or less, not 400"),
        (HEAD + '[sensitivity]\nB = { x = "a" }', "sensitivity.B.x must be a finite number, not 'a'"),
        (HEAD + '[turning]\nd = { x = "x" }', "turning.d.y is missing"),
        (HEAD + "[compensators]\nf = { travel = [1] }", "compensators.f.travel must be two numbers"),
        (HEAD + "[compensators]\nf = { travel = [2, 1] }", "lower end first"),
        (HEAD + "[compensators]\nf = { travel = [1, 2], step = 5 }", "no multiple of the step 5"),
        (HEAD + "[compensators]\nf = { travel = [1, 2] }", "needs a sensitivity_file"),
        (HEAD + 'sensitivity_file = "s.csv"\n[sensitivity]\nA = 2', "cannot go with sensitivity_file"),
        (HEAD + 'sensitivity_file = "s.csv"', "s.csv: there is no such file"),
        (HEAD + '[stock]\nb = "A"', "stock.b is unknown. Did you mean B?"),
        (HEAD + '[stock]\nB = "a"', "Did you mean A?"),
        (HEAD + '[stock]\nB = "A"\nA = "B"', "which itself draws on"),
        ('name = " "\npositions = "A"', "name must hold some text"),
        (HEAD + "limit = ", "not valid TOML"),
        ('name = "d"\npositions = ["A", "BB"]', "no position BB"),
        ('name = "d"\npositions = ["A"]', "at least two"),
        ('positions = ["A", "B"]', "name is missing"),
    ],
)
@pytest.mark.slow
def test_a_faulty_design_is_refused_with_its_cause(shop, text, words):
    assert words in shop.stocked().refused("design add", shop.write("d.toml", text))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_design_saved_on_windows_is_read(shop, encoding):
    Path("d.toml").write_bytes(DESIGN.replace("\n", "\r\n").encode(encoding))
    assert shop.stocked().json("design add d.toml")["components"]["x"]["tolerance"] == 2


def test_the_template_describes_the_stock_and_can_be_added(shop):
    shop.load("L '1'", "serial,a.b [µm],same,Z0_0\n1,1,5,1\n2,7,5,1\n")
    shop.load("L2", "serial,a.b [µm],same,Z0_0,extra\n1,10,5,1,1\n2,18,5,1,1\n")
    text = shop.run("design template", "L '1'", "L2").stdout
    assert tomllib.loads(text)["components"] == {
        "a.b": {"target": 18, "tolerance": 5, "unit": "µm"},
        "same": {"target": 10, "tolerance": 1},
    }
    assert shop.json("design add", shop.write("t.toml", text))["new"]


@pytest.mark.parametrize("flags", ["--norm rss", "--limit 2", "--clocking 4"])
@pytest.mark.slow
def test_a_design_judges_in_full(shop, flags):
    shop.stocked().run("design add", shop.write("d.toml", DESIGN))
    assert flags.split()[0] in shop.refused(f"pair --design duo {flags}")


def test_beside_a_design_components_only_sort(shop):
    shop.load("A", "serial,x,y,z\na,1,1,50\n")
    shop.load("B", "serial,x,y,z\nb,1,1,50\n")
    shop.run("design add", shop.write("d.toml", HEAD))
    assert "--method exact" in shop.refused("pair --design d --method algorithm2")
    assert shop.json("pair --design d --method algorithm2 --components x,y")["worst"] == 100
    assert shop.json("pair --design d --components x,y")["worst"] == 100


def test_surface_and_wavefront_add_only_with_sensitivities(shop):
    shop.load("A", "serial,Z2_0 [nm]\na,10\n", "--kind", "surface")
    shop.load("B", "serial,Z2_0 [nm]\nb,1\n", "--kind", "wavefront")
    assert "[sensitivity]" in shop.refused("pair A B")
    shop.run("design add", shop.write("d.toml", HEAD + "[sensitivity]\nA = 0.5"))
    assert shop.json("pair --design d")["worst"] == 6


def test_clocked_systems_equal_brute_force_in_complex_numbers(shop):
    values = np.random.default_rng(5).normal(size=(3, 2, 4))
    for position, stock in zip("ABC", values, strict=True):
        shop.load_array(position, stock, ["Z2_2", "Z2_-2", "dx", "dy"])
    design = 'name = "d"\npositions = ["A", "B", "C"]\nnorm = "rss"\n[clocking]\nB = 3\nC = 5\n'
    shop.run("design add", shop.write("d.toml", design + '[turning]\nd = { x = "dx", y = "dy", order = 1 }'))
    waves = values[..., ::2] + 1j * values[..., 1::2]

    def error(rows, angles):
        turned = [waves[p, rows[p]] * np.exp(1j * np.radians(angles[p]) * np.array([2, 1])) for p in range(3)]
        return np.linalg.norm(sum(turned))

    def best(rows):
        return min(error(rows, (0, b, c)) for b in range(0, 360, 120) for c in range(0, 360, 72))

    plan = shop.json("match C A B --design d --iterations 200 --record")
    least = min(max(best((0, b, c)), best((1, 1 - b, 1 - c))) for b, c in itertools.product((0, 1), repeat=2))
    assert plan["worst"] == pytest.approx(least)
    for each in shop.json("assemblies")["assemblies"]:
        rows = [int(each["lenses"][position][-1]) - 1 for position in "ABC"]
        assert each["error"] == pytest.approx(error(rows, [each["angles"][position] for position in "ABC"]))
    for command in ("assemblies", "show 1", "trace a-1"):
        assert "anticlockwise" in shop.says(command)


@pytest.mark.slow
def test_the_template_leaves_out_scrapped_lenses(shop):
    shop.load("A", "serial,x\n1,1\n2,3\nbroken,1000\n")
    shop.load("B", "serial,x\n1,0\n")
    shop.run("scrap broken --reason dropped")
    assert tomllib.loads(shop.run("design template A B").stdout)["components"]["x"] == {"target": 2, "tolerance": 1}


@pytest.mark.parametrize(
    ("command", "slow"),
    [
        ("design add d.toml", "lensmatch.names.difflib.get_close_matches"),
        ("hold a11 --reason smudge", "lensmatch.names.difflib.get_close_matches"),
        ("replace 1 B", "lensmatch.planning.repair.spares.compensate"),
    ],
)
@pytest.mark.slow
def test_slow_work_leaves_the_database_unlocked(shop, monkeypatch, command, slow):
    work, locked = pkgutil.resolve_name(slow), []

    def lock_first(*arguments, **options):
        locked.append(shop.sql("PRAGMA busy_timeout = 0", "BEGIN EXCLUSIVE", "ROLLBACK"))
        return work(*arguments, **options)

    shop.recorded().write("d.toml", HEAD + "[components]\nxx = {}")
    monkeypatch.setattr(slow, lock_first)
    shop.run(command, exit=0 if "replace" in command else 1)
    assert locked


def test_a_design_file_can_be_tried_but_not_recorded(shop):
    before = shop.stocked().contents()
    plan = shop.json("pair --design", shop.write("duo.toml", DESIGN))
    assert (plan["worst"], plan["design"]) == (2, {"name": "duo", "revision": None})
    assert "design add" in shop.refused("pair --design duo.toml --record")
    assert shop.contents() == before


@pytest.mark.slow
def test_the_next_step_names_a_stored_design(shop):
    shop.stocked().run("design add", shop.write("d.toml", DESIGN))
    assert "Next: lensmatch pair --design duo" in shop.says("stock")
