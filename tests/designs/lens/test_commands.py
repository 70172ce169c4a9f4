"""A design that holds its lens, through the commands."""

import re
import shutil
import zipfile
from pathlib import Path

import numpy as np
import pytest

from lensmatch.columns import Columns
from lensmatch.designs.fitting import fit
from lensmatch.designs.lens.tracing import traced_sums
from lensmatch.designs.reading import read_design
from lensmatch.designs.stored_form import packed, unpacked
from lensmatch.readers.files import read_source
from lensmatch.readers.sensitivities import read_sensitivities
from tests.designs.lens.lenses import read_table
from tests.shop import ROOT

ZMX = ROOT / "sample_data" / "objective" / "triplet.zmx"
DESIGN = """name = "d"
norm = "worst-field"
[lens]
wavelength = 550
field_angle = 5
entrance_pupil_diameter = 8
components = ["R1", "wedge_*"]
outputs = ["Z2_*", "Z3_*"]
surfaces = [
  { radius = 60, thickness = 3, index = 1.5, stop = true },
  { thickness = 5 },
  { radius = 60, thickness = 3, index = 1.5 },
  { thickness = 55.3 },
]
[compensators]
focus = { moves = { L2 = "air" }, travel = [-500, 500], tuned = true }
[clocking]
L2 = 4
"""
STOCK = "serial,R1 [um],wedge_x [arcsec],wedge_y [arcsec]\n{0}1,60020,30,0\n{0}2,59990,-10,40\n"


@pytest.fixture
def stocked(shop):
    shop.load("L1", STOCK.format("a"))
    shop.load("L2", STOCK.format("b"))
    return shop


@pytest.mark.slow
def test_a_lens_file_becomes_a_design_that_is_added_as_it_is(shop):
    made = shop.json("design from-lens", ZMX, "--out", "t.toml")
    assert (made["file"], made["positions"]) == ("t.toml", ["L1", "L2", "L3"])
    assert made["focal_length"] == pytest.approx(50, abs=1e-3)
    assert not Path(shop.db).exists()
    assert shop.json("design add t.toml")["new"]
    assert not shop.json("design add t.toml")["new"]
    shop.run("design show triplet --sensitivity-file t.csv")
    table = read_table(Path("t.csv").read_bytes())
    assert (len(table.outputs), len(table.rows)) == (425, 1 + 3 * 24 + 1)
    shop.write("t.toml", re.sub(r"(?m)^# ", "", Path("t.toml").read_text(encoding="utf-8")))
    assert shop.json("design add t.toml")["no_uncertainty"] == []


@pytest.mark.slow
def test_a_traced_table_is_written_as_a_workbook_if_its_name_says_so(shop):
    shop.run("design add", shop.write("d.toml", DESIGN))
    shop.run("design show d --sensitivity-file t.csv")
    shop.run("design show d --sensitivity-file t.xlsx")
    assert zipfile.is_zipfile("t.xlsx")
    text, book = (read_sensitivities(read_source(Path(name))) for name in ("t.csv", "t.xlsx"))
    assert book.outputs == text.outputs
    for ours, theirs in zip(book.rows, text.rows, strict=True):
        assert (ours.component, ours.unit, ours.nominal) == (theirs.component, theirs.unit, theirs.nominal)
        assert ours.values.tolist() == theirs.values.tolist()


def test_from_lens_overwrites_nothing_unasked_and_never_the_lens_file(shop):
    shop.write("t.zmx", ZMX.read_text(encoding="utf-8"))
    assert "--overwrite" in shop.refused("design from-lens t.zmx --out", shop.write("t.toml", "mine"))
    assert "lens file itself" in shop.refused("design from-lens t.zmx --out t.zmx --overwrite")
    assert "N-BK7=" in shop.refused("design from-lens t.zmx --out u.toml --index 1.5")
    assert (Path("t.toml").read_text(), Path("u.toml").exists()) == ("mine", False)


@pytest.mark.slow
def test_a_run_keeps_its_lens_and_the_pairs_turn_unlisted(stocked):
    assert not stocked.json("design add", stocked.write("d.toml", DESIGN))["warnings"]
    plan = stocked.json("match L2 L1 --design d --iterations 20 --record")
    assert any(each["angles"]["L2"] for each in plan["assemblies"])
    assert stocked.json("verify")["ok"]
    stocked.run("report 1 --out run.html")
    assert Path("run.html").read_text(encoding="utf-8").count('class="cross-section"') == 1 + 2


def test_a_full_trace_departs_from_the_formula_with_the_square_of_the_errors(shop):
    stocks = dict.fromkeys(["L1", "L2"], Columns({"R1": "µm", "wedge_x": "arcsec", "wedge_y": "arcsec"}))
    criteria = unpacked(packed(fit(read_design(Path(shop.write("d.toml", DESIGN))), stocks, ["L2", "L1"])[0]))
    assert criteria.compensators["focus"].moves == {"L2": "air"}
    sizes = np.array([[1.0], [2.0]])
    vectors = [[60_000, 0, 0] + sizes * errors for errors in ([50, 100, 30], [-80, -60, 90])]
    angles, settings = np.array([[90.0, 0.0]] * 2), 40 * sizes
    linear = criteria.formula.sums(vectors, angles, settings)
    misses = np.linalg.norm(traced_sums(criteria, vectors, angles, settings) - linear, axis=1)
    assert misses[1] / misses[0] == pytest.approx(4, rel=0.02)
    assert misses[0] < 0.01 * np.linalg.norm(linear[0] - criteria.formula.output_nominals)


def test_a_component_that_the_stock_lacks_can_be_called_unmeasured(stocked):
    text = DESIGN.replace('"wedge_*"', '"wedge_*", "tilt_*"')
    refusal = " ".join(stocked.refused("design add", stocked.write("d.toml", text)).split())
    assert "L1, L2 has no tilt_x, tilt_y" in refusal
    assert "drop" in refusal
    offer = re.search(r"unmeasured = \[.*?\]", refusal)[0]
    stocked.write("d.toml", f'{offer}\n{text}[mounting]\n"tilt_*" = "1 arcsec"')
    assert stocked.json("design add d.toml")["counting"]["L1"] == ["R1", "wedge_x", "wedge_y"]


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("thickness = 5 ", "thickness = 5, radus = 3 ", "lens.surfaces.2.radus is unknown. Did you mean radius?"),
        ("thickness = 5 ", "", "lens.surfaces.2.thickness is missing"),
        ("thickness = 5 ", "thickness = 5, radius = inf ", "flat"),
        ("index = 1.5 }", "index = 15 }", "lens.surfaces.3.index must be less than 10"),
        ("index = 1.5 }", "index = 0.5 }", "lens.surfaces.3.index must be more than 0.9"),
        ('["R1", "wedge_*"]', "[]", "lens.components must list at least 1"),
        ('name = "d"', 'name = "d"\nsensitivity_file = "s.csv"', "sensitivity_file cannot go with [lens]"),
        ('name = "d"', 'name = "d"\npositions = ["L2"]', "2 and not 1"),
        ("L2 = 4", "L3 = 4", "clocking.L3 is unknown"),
        ('moves = { L2 = "air" }, ', "", "compensators.focus.moves"),
        ("radius = 60, thickness = 3, index = 1.5 }", "radius = 3, thickness = 3, index = 1.5 }", "surface 3"),
    ],
)
def test_a_wrong_lens_is_refused_by_its_key_or_its_surface(shop, old, new, fault):
    assert fault in " ".join(shop.refused("design add", shop.write("d.toml", DESIGN.replace(old, new))).split())
    assert not Path(shop.db).exists()


@pytest.mark.slow
def test_the_manuals_commands_run_and_its_typed_lens_is_in_focus(shop):
    page = (ROOT / "docs" / "lens-files.md").read_text(encoding="utf-8")
    shutil.copytree(ROOT / "sample_data", "sample_data")
    for command in re.findall(r"(?m)^lensmatch (.*)", page):
        shop.run(command)
    assert len(read_table(Path("triplet.csv").read_bytes()).outputs) == 425
    typed = read_design(Path(shop.write("d.toml", re.search(r"(?s)```toml\n(.*?)```", page)[1])))
    assert abs(read_table(typed.table.content).at("system", "nominal", "Z2_0@axis")) < 587.6 / 4


def test_like_lenses_can_share_a_stock_and_one_that_is_turned_round_is_pointed_out(stocked):
    shared = DESIGN + '[stock]\nL2 = "L1"\n'
    assert not stocked.json("design add", stocked.write("d.toml", shared))["warnings"]
    [assembly] = stocked.json("match --design d --iterations 5")["assemblies"]
    assert sorted(assembly["lenses"].values()) == ["a1", "a2"]
    turned = shared.replace("radius = 60, thickness = 3, index = 1.5 }", "thickness = 3, index = 1.5 }")
    turned = turned.replace("{ thickness = 55.3", "{ radius = -60, thickness = 55.3")
    assert "L1 and L2 share a stock" in stocked.json("design add", stocked.write("d.toml", turned))["warnings"][0]
