import os
from pathlib import Path

import numpy as np
import pytest

from lensmatch.readers.files import read_files
from lensmatch.readers.reading import ReadOptions


@pytest.mark.parametrize("cell", ["9.9E+37", "-9.91e37", "3.4028235e38", "1e30 nm"])
def test_an_overload_is_a_fault(read, cell):
    assert "line 3, column 2" in read.refusal(f"sn,x [nm]\nA1,1.5\nA2,{cell}\n")


@pytest.mark.parametrize(
    "values",
    [
        [1.5, -999],
        [5226, 5219, -9999],
        [0.5, 0.7, 8000],
        [0, 0, 0, 32767],
        [56.21, 56.19, 56.2, 56.22, 0],
        [1, 2, 9999, 9999],
        [-4, -9, 2.5, 1200],
        [25.4, 25.4, 25400],
        [4012, 3987, 4003, 4.021],
    ],
)
def test_a_value_far_from_its_column_is_pointed_out(read, values):
    (warning,) = read.reading("sn,x\n" + "".join(f"A{n},{value}\n" for n, value in enumerate(values))).warnings
    assert f"x of A{len(values) - 1} is {values[-1]}" in warning


@pytest.mark.parametrize(
    "values", [[998, 999, 1001], [1.5, 1.5001, 3], [0, 0, 0, 0.5], [-4, -9, 120, 2.5], [4, -9, 7, 0.001], [999.99]]
)
def test_a_value_that_is_only_large_is_not(read, values):
    assert not read.reading("sn,x\n" + "".join(f"A{n},{value}\n" for n, value in enumerate(values))).warnings


def test_lenses_in_files_of_their_own_are_compared_too(tmp_path):
    for name, value in zip("abcd", (1.5, 2.5, 50_000, 0.5), strict=True):
        (tmp_path / f"{name}.csv").write_text(f"term,value\ncoma,{value}\n")
    assert [len(each.warnings) for each in read_files([tmp_path], ReadOptions(position="A"))] == [0, 0, 1, 0]


@pytest.mark.skipif("LENSMATCH_LENS_SYSTEMS" not in os.environ, reason="LENSMATCH_LENS_SYSTEMS is not set")
def test_the_stocks_of_whole_lenses_give_no_warning():
    folders = [path for path in Path(os.environ["LENSMATCH_LENS_SYSTEMS"]).glob("*/*") if path.is_dir()]
    assert [warning for each in read_files(folders, ReadOptions()) for warning in each.warnings] == []


@pytest.mark.slow
@pytest.mark.parametrize("lenses", [3, 4, 6])
def test_few_lenses_of_many_components_seldom_draw_a_warning(read, lenses):
    header = ",".join(["sn", *(f"c{number}" for number in range(100))])
    warned = 0
    for values in np.random.default_rng(0).normal(size=(50, lenses, 100)).round(4).tolist():
        rows = (",".join(map(str, [f"A{number}", *row])) for number, row in enumerate(values))
        warned += bool(read.reading("\n".join([header, *rows, ""])).warnings)
    assert warned <= 1
