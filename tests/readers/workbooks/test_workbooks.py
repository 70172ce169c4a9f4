import datetime
import io
import re
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import pytest
import xlwt

DAY = datetime.date(2026, 8, 27)
TABLE = [["serial", "coma [nm]"], ["A1", 0.1], ["A2", -2]]
LENSES = {"A1": {"coma": 0.1}, "A2": {"coma": -2}}


def parts(cell):
    """A cell is a value, or its value, number format and shown text."""
    return cell if isinstance(cell, tuple) else (cell, "yyyy-mm-dd" if cell == DAY else "General", str(cell))


def saved(book):
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def xlsx(hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for number, row in enumerate(rows, 1):
            for column, (value, number_format, _) in enumerate(map(parts, row), 1):
                sheet.cell(number, column, value).number_format = number_format
    return saved(book)


def xls(hidden=(), **sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for number, row in enumerate(rows):
            for column, (value, number_format, _) in enumerate(map(parts, row)):
                if value == "#N/A":
                    sheet.row(number).set_cell_error(column, 0x2A)
                else:
                    formula = xlwt.Formula(value[1:]) if str(value).startswith("=") else None
                    sheet.write(number, column, formula or value, xlwt.easyxf(num_format_str=number_format))
    return saved(book)


def ods_cell(cell):
    value, number_format, shown = parts(cell)
    if value is None or str(value).startswith("="):
        return "<table:table-cell/>" if value is None else f'<table:table-cell table:formula="of:{value}"/>'
    if value == "#N/A":
        kind = 'table:formula="of:=NA()" office:value-type="float" office:value="0"'
    elif isinstance(value, bool):
        kind = 'office:value-type="boolean" office:boolean-value="true"'
    elif value == DAY:
        kind = f'office:value-type="date" office:date-value="{value}"'
    elif isinstance(value, str):
        kind = 'office:value-type="string"'
    else:
        kind = f'office:value-type="{"percentage" if number_format == "0%" else "float"}" office:value="{value}"'
    comment = "<office:annotation><text:p>9</text:p></office:annotation>"
    return f"<table:table-cell {kind}>{comment}<text:p>{escape(shown)}</text:p></table:table-cell>"


def ods(hidden=(), **sheets):
    edge = '<table:table-cell table:number-columns-repeated="16000"/>'
    body = ""
    for name, rows in sheets.items():
        body += f'<table:table table:name="{name}" table:style-name="{"off" if name in hidden else "on"}">'
        body += "".join(f"<table:table-row>{''.join(map(ods_cell, row))}{edge}</table:table-row>" for row in rows)
        body += f'<table:table-row table:number-rows-repeated="1048000">{edge}</table:table-row></table:table>'
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "style", "table", "text")
    )
    style = '<style:style style:name="off"><style:table-properties table:display="false"/></style:style>'
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", f"<office:document-content {spaces}>{style}{body}</office:document-content>")
    return stream.getvalue()


def edited(content, pattern, replacement):
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(pattern, replacement, old.read(name)))
    return stream.getvalue()


@pytest.fixture(params=[xlsx, xls, ods])
def book(request):
    return request.param


def test_a_workbook_is_recognised_by_content(read, book):
    assert read.lenses(book(Data=TABLE), "misnamed.csv") == LENSES


def test_a_table_may_stand_anywhere_under_a_title(read, book):
    rows = [[], ["Lens report"], [], *([None, *row] for row in TABLE), [None, "Mean", -0.95]]
    assert read.lenses(book(Data=rows)) == LENSES
    assert read.batch(book(Data=rows)).locations == ["cell B5", "cell B6"]


@pytest.mark.parametrize("cell", ["#N/A", "=1+1", True, DAY, None, "broken", (0.05, "0%", "5%")])
def test_a_cell_without_a_number_is_a_fault_that_names_it(read, book, cell):
    assert "cell B6" in read.refusal(book(Data=[[], [], *TABLE, ["A3", cell], ["A4", 1]]))


def test_serials_are_read_as_the_sheet_shows_them(read, book):
    serials = [(7, "000", "007"), 12, "0001E5", (5, '"L-"00', "L-05"), (827, "00-00", "08-27"), (9, "0.00", "9.00")]
    batch = read.batch(book(Data=[["serial", "x"], *([serial, 0.5] for serial in serials)]))
    assert batch.serials == ["007", "12", "0001E5", "L-05", "08-27", "9"]


@pytest.mark.parametrize("serial", [DAY, 8.93901e18, (100000, "0.00E+00", "1.00E+05"), "#N/A"])
def test_a_serial_that_the_spreadsheet_ruined_is_refused(read, book, serial):
    assert "cell A4" in read.refusal(book(Data=[*TABLE, [serial, 1]]))


def test_values_keep_the_digits_that_their_format_hides(read, book):
    rows = [["sn", "x", "y", "z"], ["A", (1.23456789, "0.0", "1,2"), 1.234, "0,5"], ["B", 1, (2, '0" %"', "2 %"), 1.5]]
    assert read.batch(book(Data=rows)).values.tolist() == [[1.23456789, 1.234, 0.5], [1, 2, 1.5]]


def test_percentages_are_read_as_shown_and_dates_are_notes(read, book):
    batch = read.batch(book(Data=[["sn", "loss", "when"], ["A", (0.07, "0%", "7%"), DAY]]))
    assert (batch.values.tolist(), batch.units, batch.notes) == ([[7]], ["%"], [{"when": "2026-08-27"}])


def test_a_length_in_a_cells_format_is_its_unit(read, book):
    rows = [["sn", "gap"], ["A", (1.234, '0.00" µm"', "1,23 µm")], ["B", (2, r"0\ \m\m", "2 mm")]]
    batch = read.batch(book(Data=rows))
    assert (batch.values.tolist(), batch.units) == ([[1.234], [2000]], ["µm"])


def test_one_of_several_sheets_is_never_picked_silently(read, book):
    content = book(Old=[["serial", "coma"], ["B1", 9]], New=TABLE)
    assert "--sheet" in read.refusal(content)
    assert read.lenses(content, sheet="new") == LENSES
    assert "Did you mean New?" in read.refusal(content, sheet="Neww")


def test_hidden_sheets_and_sheets_of_text_are_listed_as_left_out(read, book):
    reading = read.reading(book(Cover=[["Read me"]], Old=[["B1", 9]], New=TABLE, hidden=["Old"]))
    assert reading.batches[0].serials == ["A1", "A2"]
    assert reading.left_out == ["sheet Cover: no numbers", "sheet Old: hidden"]


def test_a_workbook_cut_short_is_refused(read, book):
    assert "damaged" in read.refusal(book(Data=TABLE)[:600])


@pytest.mark.parametrize("book", [xlsx, ods])
def test_a_row_of_uncalculated_formulas_is_not_an_empty_row(read, book):
    assert "no stored result" in read.refusal(book(Data=[*TABLE, ["=A3", "=B3"]]))


def test_a_formulas_stored_result_counts_unless_it_is_a_writers_zero(read):
    content = xlsx(Data=[*TABLE, ["A3", "=B2+B3"]])
    assert read.lenses(edited(content, rb"<v ?/>|<v></v>", b"<v>-1.9</v>"))["A3"] == {"coma": -1.9}
    assert "no stored result" in read.refusal(edited(content, rb"<v ?/>|<v></v>", b"<v>0</v>"))


def test_rows_past_a_wrongly_stated_size_are_read(read):
    assert read.lenses(edited(xlsx(Data=TABLE), rb'ref="A1:B3"', b'ref="A1:B2"')) == LENSES


def test_repeated_ods_cells_are_spelled_out(read):
    content = ods(Data=[["sn", "x", "y"], ["A", 0.5]])
    content = edited(content, rb'office:value="0.5"', b'office:value="0.5" table:number-columns-repeated="2"')
    assert read.lenses(content) == {"A": {"x": 0.5, "y": 0.5}}


@pytest.mark.parametrize("book", [xlsx, ods])
def test_xml_entities_are_refused(read, book):
    declaration = rb'<!DOCTYPE x [<!ENTITY a "b">]>\g<0>'
    assert "damaged" in read.refusal(edited(book(Data=TABLE), rb"<worksheet|<office:document-content", declaration))


def shaped(book, rows, merges=(), hidden_row=None):
    """`merges` are ranges such as B1:C1. What the rows hold under them stays in the file."""
    content = book(Data=rows)
    ranges = [openpyxl.utils.range_boundaries(merge) for merge in merges]
    if book is xlsx:
        listed = "".join(f'<mergeCell ref="{merge}"/>' for merge in merges)
        content = edited(content, rb"</sheetData>", f"</sheetData><mergeCells>{listed}</mergeCells>".encode())
        return edited(content, f'<row r="{hidden_row}"'.encode(), rb'\g<0> hidden="1"')
    if book is xls:
        sheet = (old := xlwt.Workbook()).add_sheet("Data")
        for number, row in enumerate(rows):
            sheet.row(number).hidden = number + 1 == hidden_row
            for column, value in enumerate(row):
                sheet.write(number, column, value)
        sheet.merged_ranges.extend((top - 1, bottom - 1, left - 1, right - 1) for left, top, right, bottom in ranges)
        return saved(old)
    cells = [list(map(ods_cell, row)) for row in rows]
    for left, top, right, bottom in ranges:
        spans = f'table:number-columns-spanned="{right - left + 1}" table:number-rows-spanned="{bottom - top + 1}"'
        cells[top - 1][left - 1] = cells[top - 1][left - 1].replace("table-cell", f"table-cell {spans}", 1)
    shown = ["visible", "filter"]
    lines = [
        f'<table:table-row table:visibility="{shown[number == hidden_row]}">{"".join(row)}</table:table-row>'
        for number, row in enumerate(cells, 1)
    ]
    return edited(content, rb"<table:table-row>.*</table:table-row>", "".join(lines).encode())


HEADINGS = {
    "pairs": (
        [["sn", "Coma [nm]", None, "Tilt [mrad]", None], [None, "x", "y", "x", "y"]],
        ["A1:A2", "B1:C1", "D1:E1"],
    ),
    "mixed": ([["sn", "Coma x [nm]", "Coma y [nm]", "Tilt [mrad]", None], [None] * 3 + ["x", "y"]], ["B1:B2", "D1:E1"]),
    "serial below": ([[None, "Coma [nm]", None, "Tilt [mrad]", None], ["sn", "x", "y", "x", "y"]], ["B1:C1", "D1:E1"]),
    "nothing merged": ([["sn", *["Coma [nm]"] * 2, *["Tilt [mrad]"] * 2], ["sn", "x", "y", "x", "y"]], []),
    "units in a third row": (
        [["sn", "Coma", None, "Tilt", None], [None, "x", "y", "x", "y"], [None, "nm", "nm", "mrad", "mrad"]],
        ["A1:A3", "B1:C1", "D1:E1"],
    ),
}


@pytest.mark.parametrize(("top", "merges"), HEADINGS.values(), ids=HEADINGS)
def test_headings_of_two_rows_are_joined(read, book, top, merges):
    rows = [*top, ["A1", 1.5, 2.5, 3.5, 4.5]]
    as_text = "".join(",".join(str(cell or "") for cell in row) + "\n" for row in rows)
    for content in (shaped(book, rows, merges), as_text):
        reading = read.reading(content)
        assert reading.batches[0].components == ["Coma x", "Coma y", "Tilt x", "Tilt y"]
        assert (reading.batches[0].units, reading.warnings) == (["nm", "nm", "mrad", "mrad"], [])


def test_a_unit_that_is_merged_over_columns_holds_for_each(read, book):
    rows = [["sn", "dx", "dy"], [None, "µm", None], ["A1", 1.5, 2.5]]
    assert read.batch(shaped(book, rows, ["B2:C2"])).units == ["µm", "µm"]


def test_lower_headings_that_can_stand_alone_take_only_the_unit(read, book):
    rows = [["sn", "Decentre [µm]", None, None], [None, "dx", "dy", "index"], ["A1", 1.5, 2.5, 1.517]]
    batch = read.batch(shaped(book, rows, ["A1:A2", "B1:C1"]))
    assert (batch.components, batch.units) == (["dx", "dy", "index"], ["µm", "µm", None])


def test_a_merged_title_is_no_heading(read, book):
    assert read.lenses(shaped(book, [["Lens report", None], *TABLE], ["A1:B1"])) == LENSES


def test_a_value_under_a_merged_cell_is_never_read(read, book):
    assert "cell B3: the value of coma lies under a merged cell" in read.refusal(shaped(book, TABLE, ["B2:B3"]))


def test_a_serial_merged_over_rows_holds_for_each(read, book):
    rows = [["sn", "term", "value"], [7, "p", 1.5], [99, "q", 2.5]]
    assert read.lenses(shaped(book, rows, ["A2:A3"])) == {"7": {"p": 1.5, "q": 2.5}}


def test_hidden_rows_are_read_and_pointed_out(read, book):
    reading = read.reading(shaped(book, TABLE, hidden_row=3))
    assert reading.batches[0].serials == ["A1", "A2"]
    assert reading.warnings == ["1 hidden row was read like the others: 3"]


@pytest.mark.parametrize("book", [xlsx, xls])
@pytest.mark.parametrize(
    ("number_format", "value", "unit"),
    [
        ('0.00" µm"_)', 1500, "µm"),
        ('[Blue]#,##0.0 "nm";[Red]-0.0', 1500, "nm"),
        ('0.000," µm"', 1.5, "µm"),
        ('General" arcsec"', 1500, "arcsec"),
        ("0.0°", 1500, "°"),
        ('[<1000]0" nm";0.0," µm"', 1.5, "µm"),
        ('0.0" pcs"', 1500, None),
    ],
)
def test_a_formats_unit_belongs_to_the_number_shown(read, book, number_format, value, unit):
    batch = read.batch(book(Data=[["sn", "gap"], ["A", (1500, number_format, "")]]))
    assert (batch.values.tolist(), batch.units) == ([[value]], [unit])


def test_a_number_shown_in_thousands_without_a_unit_is_a_fault(read):
    assert "cell B2: the format of gap" in read.refusal(xlsx(Data=[["sn", "gap [µm]"], ["A", (1500, "0.0,", "")]]))


def test_an_ods_style_may_show_a_number_in_thousands(read):
    content = ods(Data=[["sn", "gap"], ["A", (1500, "", "1.500 µm")]])
    assert read.lenses(content) == {"A": {"gap": 1500}}  # the point groups thousands
    styles = (
        '<n:number-style xmlns:n="urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0" style:name="N1">'
        '<n:number n:display-factor="1000"/></n:number-style><style:style style:name="k" style:data-style-name="N1"/>'
    )
    column = '<table:table-column table:number-columns-repeated="2" table:default-cell-style-name="k"/>'
    content = edited(content, rb"<table:table table:name[^>]*>", rf"{styles}\g<0>{column}".encode())
    assert read.lenses(content) == {"A": {"gap": 1.5}}


def test_escapes_and_reading_aids_are_no_part_of_a_text(read):
    runs = "<r><t>A</t></r><r><t>1_x005F_x0031__x000D_</t></r><rPh><t>エー</t></rPh>"
    assert read.batch(edited(xlsx(Data=TABLE), rb"<t>A1</t>", runs.encode())).serials == ["A1_x0031_", "A2"]


def test_strict_open_xml_is_read(read):
    transitional = rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006"
    assert read.lenses(edited(xlsx(Data=TABLE), transitional, rb"purl.oclc.org/ooxml/\1")) == LENSES


def test_cells_and_rows_need_no_addresses(read):
    assert read.lenses(edited(xlsx(Data=TABLE), rb' r="[A-Z]?[0-9]"', b"")) == LENSES
