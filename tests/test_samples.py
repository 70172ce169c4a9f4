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
from tests.shop import ROOT

SAMPLES = ROOT / "sample_data"
OBJECTIVE = SAMPLES / "objective"


def test_the_samples_are_what_their_script_makes(tmp_path):
    (tmp_path / "objective").mkdir()
    runpy.run_path(shutil.copy(SAMPLES / "make.py", tmp_path), run_name="__main__")
    made = {file.relative_to(tmp_path): file.read_text() for file in tmp_path.rglob("*.csv")}
    shipped = [file for file in SAMPLES.rglob("*.csv") if file.name != "sensitivities.csv"]
    assert made == {file.relative_to(SAMPLES): file.read_text() for file in shipped}


@pytest.mark.slow
def test_the_demo_runs_both_methods_and_records_in_a_scratch_database(shop, monkeypatch):
    monkeypatch.setenv("LENSMATCH_DB", shop.db)
    steps = {step["command"]: step["result"] for step in shop.json("demo")["steps"]}
    exact, approximate = (
        steps["lensmatch pair front rear --record"],
        steps["lensmatch pair front rear --method algorithm2"],
    )
    assert exact["worst"] < approximate["worst"]
    assert {each["run"] for each in steps["lensmatch assemblies"]["assemblies"]} == {1, 2}
    objective = steps["lensmatch match --design objective --time-limit 2 --record"]
    assert objective["run"] == 3
    assert [each["passes"] for each in objective["assemblies"]] == [True] * 8
    assert objective["worst"] < objective["whole_plan"]["stock_order"] / 2
    assert 0.5 < min(each["chance"] for each in objective["assemblies"]) < 0.95
    assert steps["lensmatch verify"]["ok"]
    assert list(Path().iterdir()) == []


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
