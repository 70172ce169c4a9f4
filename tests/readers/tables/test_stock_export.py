import csv
import io

import numpy as np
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


PLACED = [
    export_header([("R1", "mm"), ("Z2_2@front", "nm"), ("Z2_2@rear", "nm"), ("note: x", None)], ["front"], ["lot"]),
    ["L1", "001", "available", "", "", 1, 50.5, 1.5, "", "", "surface", 25, "007"],
    ["L1", "002", "available", "", "", 1, "", 2.5, "", "", "surface", "", "'=1"],
    ["L2", "001", "available", "", 9, 1, 60.5, "", 3.5, 4, "", "", ""],
]


def lines(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def test_an_export_gives_a_batch_for_each_position_and_place(read):
    reading = read.reading(lines(PLACED), position=None)
    assert reading.is_export
    assert [(b.position, b.components, b.serials, b.kind, b.pupils) for b in reading.batches] == [
        ("L1", ["R1"], ["001", "002"], None, [None, None]),
        ("L1", ["Z2_2@front"], ["001", "002"], "surface", [25, None]),
        ("L2", ["R1", "note: x"], ["001"], None, [9]),
        ("L2", ["Z2_2@rear"], ["001"], None, [None]),
    ]
    np.testing.assert_array_equal(reading.batches[0].values, [[50.5], [np.nan]])
    assert [notes["lot"] for notes in reading.batches[0].notes] == ["007", "=1"]
    assert not reading.warnings


@pytest.mark.parametrize(
    "touched",
    [
        [["Stock report"], [], *PLACED],
        [[*row, "checked" if number else "Remarks"] for number, row in enumerate(PLACED)],
        [["checked" if number else "Remarks", *row] for number, row in enumerate(PLACED)],
        [[row[1], row[0], *row[3:]] for row in PLACED],
        [*PLACED[:3], PLACED[0], PLACED[3]],
        [*PLACED, ["Mean", *[""] * 8, 55.5, 2, 3.5, 4]],
    ],
)
def test_an_export_that_was_touched_in_a_spreadsheet_still_reads(read, touched):
    def contents(rows):
        batches = read.reading(lines(rows), position=None).batches
        return [(b.position, b.components, b.serials, b.kind, b.pupils, str(b.values)) for b in batches]

    assert contents(touched) == contents(PLACED)


def test_an_export_that_is_cut_short_or_spoilt_is_refused(read):
    assert "middle of a row" in read.refusal(lines(PLACED).removesuffix(",3.5,4,,,\n"), position=None)
    assert "line 2, column 8" in read.refusal(lines(PLACED).replace("1.5", "oops"), position=None)
    assert "no value at all" in read.refusal(lines(PLACED).replace("2.5", ""), position=None)


def test_only_our_own_exports_are_unescaped(read):
    assert read.batch("serial,x\n'=1+1,0.5\n").serials == ["'=1+1"]


@given(st.text("'=+-@＝\t\ra1 "))
def test_escaped_text_is_inert_and_reversible(text):
    assert not escaped(text).startswith(tuple("=+-@＝\t\r"))
    assert unescaped(escaped(text)) == text


@given(
    st.sampled_from(["", "note: ", "\\kind@"]),
    st.text("a [](\\", min_size=1),
    st.none() | st.text("m [](\\", min_size=1),
)
def test_any_name_and_unit_survive_the_header(start, rest, unit):
    name = start + rest
    assert heading_in(export_header([(name, unit)])[-1]) == (name, unit)


def test_position_overrules_an_exports_own_and_mixed_kinds_are_a_fault(read):
    text = "position,serial,kind,lensmatch_export,x\nL1,A1,surface,1,0.5\nL2,A2,{},1,1.5\n"
    batch = read.batch(text.format(""), ignore=("position",))
    assert (batch.position, batch.serials, batch.kind) == ("A", ["A1", "A2"], "surface")
    assert "line 3, column 3" in read.refusal(text.format("wavefront"), ignore=("position",))
