import csv
import io

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lensmatch import limits
from lensmatch.refusal import Refusal

NAMES = ["coma", "astig", "defocus", "spherical", "dx", "wedge", "trefoil"]
NUMBERS = st.floats(-1e6, 1e6) | st.integers(-999, 999).map(float) | st.floats(-1e29, 1e29)
SERIALS = st.from_regex(r"[0-9]{3}|[0-9]{19}|000[1-9]E[1-9]|0[1-9]-[0-9]{2}|[AL#][0-9]{1,3}|Lens [0-9]", fullmatch=True)


@st.composite
def stocks(draw):
    names = ["coma", *draw(st.lists(st.sampled_from(NAMES[1:]), unique=True, max_size=2))]
    serials = draw(st.lists(SERIALS, unique=True, min_size=1, max_size=6))
    return {serial: {name: draw(NUMBERS) for name in names} for serial in serials}


@st.composite
def spellings(draw, stock):
    """The stock as a file, and the options that say what the file cannot."""
    separator = draw(st.sampled_from(",;\t "))
    mark, minus = draw(st.sampled_from(".,")), draw(st.sampled_from("-−"))
    style = draw(st.sampled_from(["{!r}", "{:+.17e}"]))
    layout = draw(st.sampled_from(["rows", "headless", "columns", "long"]))
    names, unit = list(next(iter(stock.values()))), draw(st.sampled_from(["", " [nm]", " (nm)"]))

    def number(value):
        text = style.format(value).replace(".", mark).replace("-", minus)
        return text + "0" if text.rpartition(mark)[2].isdigit() and len(text.rpartition(mark)[2]) == 3 else text

    header = [draw(st.sampled_from(["serial", "SN", "Seriennummer"])), *(name + unit for name in names)]
    rows = [[serial, *map(number, errors.values())] for serial, errors in stock.items()]
    if layout == "long":
        rows = [[row[0], name, cell] for row in rows for name, cell in zip(header[1:], row[1:], strict=True)]
        header = [header[0], "component", "value"]
    elif layout == "columns":
        header, *rows = zip(header, *rows, strict=True)
    elif layout == "rows" and draw(st.booleans()):
        rows += [header, ["Mean", *(number(0.5) for _ in names)]]
    if layout != "headless":
        rows.insert(0, header)

    ending = draw(st.sampled_from(["", separator, "\n"])) + "\n"
    quoting = draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
    csv.writer(stream := io.StringIO(), delimiter=separator, lineterminator=ending, quoting=quoting).writerows(rows)
    text = draw(st.sampled_from(["", "# measured 1, 2; 3\n", "Report on the lenses of today\n\n"])) + stream.getvalue()
    text = text.replace("\n", draw(st.sampled_from(["\n", "\r\n", "\r"])))
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "shift_jis"]))
    options = {"names": tuple(names)} if layout == "headless" else {}
    if layout == "headless" and len(names) == 1 and separator + mark == " ,":
        options["separator"] = "space"  # 'A1 2,5' could be the lens 'A1 2'
    return text.encode(encoding), options


@settings(max_examples=200)
@given(st.data())
@pytest.mark.slow
def test_any_table_in_any_dialect_reads_back_equal(read, data):
    stock = data.draw(stocks())
    content, options = data.draw(spellings(stock))
    assert read.lenses(content, **options) == stock


def workbook():
    book = openpyxl.Workbook()
    for row in (["serial", "coma"], ["A1", 0.5], [7, 1]):
        book.active.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


SAMPLES = [
    b'Title\nposition,serial,coma [nm],Z2_0,remark\n,,,um,\nA,001,0.5,-1e3,"a, b"\nA,002,1,2,\nA,Mean,1,2\n',
    b"001\t0,5\t1.234,5\n002\t1\t2\n",
    b"# sn x y\nA1 0.5 1\nA2 1 2\n",
    b"sn;term;value;unit\nA;p;1;nm\nA;q;2;nm\nB;p;3;um\nB;q;4;nm\n",
    b"component,unit,A1,A2\ncoma,nm,0.5,2\nastig,nm,1,2\n",
    b"position,serial,status,kind,pupil_mm,lensmatch_export,x [nm],y\nA,1,built,surface,3,1,0.5,\n",
    b"Listing of Zernike Fringe Coefficient Data\nWavelength : 0.5 um\nZ 1 0.1 : 1\nZ 2 0.2 : p\n",
    b"Thorlabs Shack-Hartmann Wavefront Sensor\n*** ZERNIKE FIT ***\nZernike Modes,1\nUnit,\xb5m\n1,0,0,0.5\n",
    b"title\nZFR 2 SUR WVL 0.5 SSZ 1\n1 2\n",
    b"K0100 2\nK1001 p\nK2002/1 a\nK2101/1 1\nK2002/2 b\n"
    b"1\x140\x14\x14\x14B1\x0f2\nK0014/0 7\nK0001/1 3\nK0001/2 4\nK0014/0 8\n",
    workbook(),
]
INSERTS = st.binary(max_size=3) | st.sampled_from(
    [*(bytes([byte]) for byte in b',;\t \n"#/0-.[\x0f\x14'), b"e999", b"e-9999", b"9" * 400, b"nan", "²".encode()]
)
OPTIONS = [
    *({}, {}, {}, {"position": None}, {"header": True}, {"header": False}, {"layout": "columns"}, {"layout": "long"}),
    *({"zernike": "fringe", "unit": "mm"}, {"names": ("p", "q")}, {"serial_column": ("2",)}, {"ignore": ("2",)}),
    *({"separator": "space"}, {"components": ("1",)}, {"serial": "7"}, {"decimal": "comma"}),
]


@settings(max_examples=500)
@given(
    st.sampled_from(SAMPLES),
    st.lists(st.tuples(st.integers(0, 999), st.sampled_from([0, 0, 1, 1, 2, 5, 20, 999]), INSERTS), max_size=4),
    st.sampled_from(OPTIONS),
)
@pytest.mark.slow
def test_a_mutated_file_ends_in_valid_batches_or_a_refusal(read, content, edits, options):
    for where, length, insert in edits:
        start = where * len(content) // 999
        content = content[:start] + insert + content[start + length :]
    try:
        batches, lines = read.reading(content, **options).batches, []
    except Refusal as refusal:
        batches, lines = [], refusal.faults
    assert batches or lines
    assert not any("\n" in line for line in lines)
    for batch in batches:
        assert batch.values.shape == (len(set(batch.serials)), len({name.casefold() for name in batch.components}))
        assert batch.values.size
        assert np.isfinite(batch.values).all()
        assert all(0 < len(name) <= limits.NAME_LENGTH for name in [batch.position, *batch.serials, *batch.components])
