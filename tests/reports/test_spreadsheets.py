import csv
import io
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from tests.shop import Shop

SERIALS = [
    "=1+1",
    "+7",
    "-7x",
    "@SUM(A1)",
    "＝1",
    "'quoted",
    "007",
    "0001E5",
    "08-27",
    "1234567890123456789",
    'a;=1,"b"',
]


@pytest.fixture
def shop(shop):
    text = io.StringIO()
    values = np.random.default_rng(0).normal(size=(len(SERIALS), 2)) * [1e-7, 1e5]
    rows = [[serial, *vector] for serial, vector in zip(SERIALS, values.tolist(), strict=True)]
    csv.writer(text).writerows([["serial", "coma [nm]", "=x"], *rows])
    shop.load("=A", text.getvalue())
    shop.load(
        "B", "serial,lot,coma [um],wedge [mrad]\n007,3,-0.5,0.30000000000000004\n", "--components", "lot,coma,wedge"
    )
    return shop


@pytest.mark.parametrize("name", ["stock.csv", "stock.xlsx"])
@pytest.mark.slow
def test_an_exported_stock_imports_into_a_fresh_database_unchanged(shop, name):
    shop.run("export stock --out", name)
    fresh = Shop("fresh.db")
    fresh.run("import", name)
    for position in ("=A", "B"):
        old, new = (each.json("stock", position) for each in (shop, fresh))
        assert new["units"] == old["units"]
        assert [(lens["serial"], lens["errors"]) for lens in new["lenses"]] == [
            (lens["serial"], lens["errors"]) for lens in old["lenses"]
        ]
    assert list(fresh.statuses("=A")) == SERIALS
    assert shop.json("import", name)["unchanged"] == len(SERIALS) + 1


@pytest.mark.parametrize("what", ["stock", "assemblies", "log"])
@pytest.mark.slow
def test_no_cell_is_a_formula_and_numbers_stay_numbers(shop, what):
    shop.run("import =A.csv --position C")
    shop.run("pair =A C --record --operator =cmd")
    shop.run("cancel 1 --reason", "=HYPERLINK(1)\x07")
    shop.run(f"export {what} --out out.csv")
    shop.run(f"export {what} --out out.xlsx")
    with Path("out.csv").open(encoding="utf-8-sig", newline="") as file:
        cells = [cell for row in csv.reader(file, quoting=csv.QUOTE_NONNUMERIC) for cell in row]
    assert not [cell for cell in cells if isinstance(cell, str) and cell.startswith(tuple("=+-@＝"))]
    stored = [cell for row in openpyxl.load_workbook("out.xlsx").active.iter_rows() for cell in row]
    assert {cell.data_type for cell in stored} == {"s", "n"}
    assert [cell.value for cell in stored if isinstance(cell.value, int | float)] == [
        c for c in cells if isinstance(c, float)
    ]
    if what != "log":
        assert set(SERIALS) <= {cell.value for cell in stored if cell.data_type == "s"}


def test_an_apostrophe_in_anybody_elses_file_stays(shop):
    shop.load("D", "serial,x\n'=1+1,1\n")
    assert list(shop.statuses("D")) == ["'=1+1"]


def test_exports_take_the_listings_filters(shop):
    shop.run("hold =1+1 --reason smudge --operator inspector")
    assert shop.json("export stock --status held --out 1.csv")["rows"] == 1
    assert shop.json("export stock --position B --out 2.csv")["rows"] == 1
    assert shop.json("export log --by inspector --out 3.csv")["rows"] == 1
    assert [len(Path(f"{n}.csv").read_text(encoding="utf-8").splitlines()) for n in (1, 2, 3)] == [2, 2, 2]
    shop.run("export stock --run 1 --out 4.csv", exit=2)


@pytest.mark.parametrize("command", ["export log", "original 1", "design template B"])
@pytest.mark.slow
def test_no_file_is_overwritten_unasked(shop, command):
    shop.write("mine.csv", "precious")
    assert "--overwrite" in shop.refused(f"{command} --out mine.csv")
    assert Path("mine.csv").read_text() == "precious"
    shop.run(f"{command} --out mine.csv --overwrite")
    assert Path("mine.csv").read_bytes() != b"precious"
    assert "cannot be written" in shop.refused(f"{command} --out nowhere/x.csv")
    assert not list(Path().glob(".*"))


def test_the_inventory_itself_is_never_overwritten(shop):
    assert "is the inventory" in shop.refused("original 1 --overwrite --out", shop.db)
