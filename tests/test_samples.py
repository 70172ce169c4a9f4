import runpy
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from lensmatch.designs.design_file import design_in
from lensmatch.designs.lens.zemax.from_lens import design_from_lens
from lensmatch.designs.reading import read_design
from lensmatch.readers.files import read_source
from tests.designs.lens.lenses import read_table
from tests.shop import ROOT, Shop

SAMPLES = ROOT / "sample_data"
OBJECTIVE = SAMPLES / "objective"


def test_the_samples_are_what_their_script_makes(tmp_path):
    (tmp_path / "objective").mkdir()
    runpy.run_path(shutil.copy(SAMPLES / "make.py", tmp_path), run_name="__main__")
    made = {file.relative_to(tmp_path): file.read_text() for file in tmp_path.rglob("*.csv")}
    shipped = [file for file in SAMPLES.rglob("*.csv") if file.name != "sensitivities.csv"]
    assert made == {file.relative_to(SAMPLES): file.read_text() for file in shipped}


@pytest.mark.slow
def test_the_demo_pairs_and_then_certifies_a_system_in_a_scratch_folder(shop, monkeypatch):
    monkeypatch.setenv("LENSMATCH_DB", shop.db)
    steps = {step["command"].split()[1]: step["result"] for step in shop.json("demo")["steps"]}
    assert steps["pair"]["worst"] < steps["pair"]["whole_plan"]["stock_order"] / 2
    assert steps["design"]["name"] == "objective"
    objective = steps["match"]
    assert [each["passes"] for each in objective["assemblies"]] == [True] * 8
    assert objective["worst"] < objective["whole_plan"]["stock_order"] / 2
    (test,) = steps["final-test"]["final_tests"]
    assert test["outputs"] != pytest.approx(test["predicted"], abs=0.1)
    assert steps["certificate"]["verdict"] == "Passes its final test"
    assert steps["status"]["first_pass"] == {"tested": 1, "passed": 1}
    assert list(Path().iterdir()) == []


@pytest.mark.slow
def test_the_demo_is_short_shows_a_chance_and_keeps_a_sound_inventory(shop):
    printed = shop.run("demo --keep kept").output
    assert len(printed.splitlines()) <= 140
    assert "Chance" in printed
    assert "Warning" not in printed
    assert "S-001" in shop.read("kept/certificate.html")
    kept = Shop("kept/lensmatch.db")
    assert kept.json("verify")["ok"]
    assert kept.json("report 2 --out run.html")["run"] == 2


def test_the_objectives_design_holds_the_lens_of_its_zemax_file():
    filled_in = read_design(OBJECTIVE / "design.toml").design.lens
    written = design_in(design_from_lens(read_source(OBJECTIVE / "triplet.zmx"), [], {}).text).lens
    assert replace(filled_in, components=written.components, names={}, outputs=None) == written


def test_the_objectives_table_is_what_its_design_traces():
    traced = read_table(read_design(OBJECTIVE / "design.toml").table.content)
    shipped = read_table((OBJECTIVE / "sensitivities.csv").read_bytes())
    assert (shipped.outputs, shipped.units, shipped.nominals) == (traced.outputs, traced.units, traced.nominals)
    for name, row in traced.rows.items():
        assert shipped.rows[name] == pytest.approx(row, abs=1e-4 * np.abs(row).max())
