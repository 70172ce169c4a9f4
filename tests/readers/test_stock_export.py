import csv
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lensmatch.readers.stock_export import escaped, export_header, heading_in, unescaped

COMPONENTS = [("id", None), ("serial", "µm"), ("Z1", None), ("=gap [mm]", None), ("coma (nm)", "a[b]")]
ROWS = [
    ["-L1", "Mean", "available", "surface", 3.5, 1, 1.0, -2.5, 1.234, None, None],
    ["-L1", "# 1", "built", "surface", None, 1, 2.0, 1e-300, 2.345, None, None],
    ["L2", "8.9E+18", "available", None, None, 1, None, None, None, 0.5, 7.0],
    ["L2", "'=1+1", "available", None, None, 1, None, None, None, 1.5, 8.0],
    ["L2", '="7"', "available", None, None, 1, None, None, None, 2.5, 9.0],
]


def as_csv(rows):
    lines = [export_header(COMPONENTS), *rows]
    csv.writer(stream := io.StringIO()).writerows(
        [escaped(c) if isinstance(c, str) else c for c in row] for row in lines
    )
    return stream.getvalue().encode("utf-8-sig")


def as_xlsx(rows):
    book = openpyxl.Workbook()
    for number, row in enumerate([export_header(COMPONENTS), *rows], 1):
        for column, value in enumerate(row, 1):
            cell = book.active.cell(number, column, value)
            cell.data_type = "s" if isinstance(value, str) else "n"
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize("written", [as_csv, as_xlsx])
def test_an_export_reads_back_without_guessing(read, written):
    reading = read.reading(written(ROWS), position=None)
    first, second = reading.batches
    assert (first.position, first.kind, first.pupils) == ("-L1", "surface", [3.5, None])
    assert first.serials + second.serials == [row[1] for row in ROWS]
    assert list(zip(first.components + second.components, first.units + second.units, strict=True)) == COMPONENTS
    assert first.values.tolist() == [[1, -2.5, 1.234], [2, 1e-300, 2.345]]
    assert first.notes[1] == {"status": "built"}
    assert reading.warnings == ["1 lens had another status in the export; any that is new here arrives as available"]


def test_a_gap_within_a_position_is_a_fault(read):
    assert "line 3, column 7" in read.refusal(as_csv([ROWS[0], [*ROWS[1][:6], None, 1, 1]]), position=None)


def test_only_our_own_exports_are_unescaped(read):
    assert read.batch("serial,x\n'=1+1,0.5\n").serials == ["'=1+1"]


@given(st.text("'=+-@＝\t\ra1 "))
def test_escaped_text_is_inert_and_reversible(text):
    assert not escaped(text).startswith(tuple("=+-@＝\t\r"))
    assert unescaped(escaped(text)) == text


@given(st.text("a [](\\", min_size=1), st.none() | st.text("m [](\\", min_size=1))
def test_any_name_and_unit_survive_the_header(name, unit):
    assert heading_in(export_header([(name, unit)])[-1]) == (name, unit)
