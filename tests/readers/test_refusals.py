import json
import re
import shlex

import pytest
from typer.testing import CliRunner

from lensmatch.cli.app import app
from lensmatch.readers.files import read_files
from lensmatch.readers.reading import ReadOptions
from lensmatch.refusal import Refusal

JUNK = [f"q{number}" for number in range(12)]
FULL_OF_GAPS = f"sn,x,{','.join(JUNK)}\n" + "".join(f"A{n},{n}.5{',NaN' * len(JUNK)}\n" for n in range(50))
OFFER = "this command works: lensmatch "

REMEDIES = {
    "columns of no numbers": (FULL_OF_GAPS, "", "A3", {"x": 3.5}),
    "unnamed column": ("sn,,x\nA,1.5,2.5\n", "", "A", {"x": 2.5}),
    "serials within lots": ("sn,lot,x\n1,7,0.5\n2,7,0.6\n1,8,0.1\n", "", "1-8", {"x": 0.1}),
    "long form": ("sn,what,x\nA,p,1.5\nA,q,2.5\n", "", "A", {"p": 1.5, "q": 2.5}),
    "axes": ("sn,Dimension,Axis,Nominal,Meas\nA,L 1,X,1,1.5\nA,L 1,Y,2,2.25\n", "", "A", {"L 1 X": 0.5, "L 1 Y": 0.25}),
    "report in Polish": (
        "Sztuka;Cecha;Wymiar;Pomiar\nS1;luz;6;6,012\nS1;bok;30;29,995\nS2;luz;6;6,01\nS2;bok;30;30,002\n",
        "",
        "S1",
        {"luz": 0.012, "bok": -0.005},
    ),
    "report with a form error": (
        "Sztuka;Cecha;Wymiar;Pomiar;Jedn.\nS1;luz;4;4,011;mm\nS1;klin;0;12;µm\nS2;luz;4;3,995;mm\nS2;klin;0;8;µm\n",
        "",
        "S2",
        {"luz": -0.005, "klin": 8},
    ),
    "no serials": ("t1,t2\n507,516\n512,513\n", "", "2", {"t1": 512, "t2": 513}),
    "spaces in headings": (
        "Plate: 2\n\nMeas X   Meas Y\n 1.5   2.5\n 3.5   4.5\n",
        "",
        "2",
        {"Meas X": 3.5, "Meas Y": 4.5},
    ),
    "terms from 0": ("sn,Z0,Z1\nA,3,4\n", "--zernike fringe --unit nm", "A", {"Z0_0": 3, "Z1_1": 2}),
    "two in turn": ("sn,Z0,Z1,q\nA,3,4,NaN\n", "--zernike fringe --unit nm", "A", {"Z0_0": 3, "Z1_1": 2}),
    "Q-DAS without ids": ("K0100 1\nK2002/1 x\nK2101/1 4\nK0001/1 4.5\nK0001/1 4.25\n", "", "2", {"x": 0.25}),
}


def run(words):
    return json.loads(CliRunner().invoke(app, words).stdout)


@pytest.mark.parametrize(("text", "flags", "serial", "errors"), REMEDIES.values(), ids=REMEDIES)
def test_the_offered_command_reads_the_file(tmp_path, text, flags, serial, errors):
    (path := tmp_path / "my lenses.csv").write_text(text, encoding="utf-8")
    words = ["import", str(path), "--position", "L1", "--db", str(tmp_path / "a.db"), "--dry-run", "--json"]
    offered = run([*words, *flags.split()])["hint"].partition(OFFER)[2]
    lenses = run(shlex.split(offered.replace("\\", "/")))["lenses"]
    assert {lens["serial"]: lens["errors"] for lens in lenses}[serial] == errors


def test_no_command_is_offered_for_a_slip_of_the_hand_or_where_it_would_fail(tmp_path):
    for text in ("sn,x,y\nA1,1,2\nA2,1,oops\nA3,1,2\n", FULL_OF_GAPS.replace("7.5", "oops")):
        (path := tmp_path / "a.csv").write_text(text)
        assert OFFER not in run(["import", str(path), "--position", "L1", "--dry-run", "--json"])["hint"]


def test_an_offered_command_shows_no_password(tmp_path):
    (path := tmp_path / "a.csv").write_text(FULL_OF_GAPS)
    hint = run(["import", str(path), "--position", "L1", "--db", "postgresql://kim:secret@db.invalid/a", "--json"])[
        "hint"
    ]
    assert "kim:***@db.invalid" in hint


def test_one_cause_gives_one_message_after_how_the_file_was_understood(read):
    first, fault, *hints = read.refusal(FULL_OF_GAPS).splitlines()
    assert "understood: table, commas; serials from column sn; 13 components" in first
    assert "line 2, column 3: q0 is 'NaN', which is not a number. There are 599 more" in fault
    assert f"--ignore {','.join(JUNK)}." in hints[-1]


def test_one_cause_in_many_files_gives_one_message(tmp_path):
    for number in range(30):
        (tmp_path / f"{number}.csv").write_text("sn,x\nA,1\n")
    with pytest.raises(Refusal) as refused:
        read_files([tmp_path], ReadOptions())
    (fault,) = refused.value.faults
    assert "29 more files" in fault


@pytest.mark.parametrize(
    ("content", "what"),
    [
        ("".join(map(chr, range(300))).encode("utf-16-le") + b"\x00\xd8", "binary data"),
        ("From: <Saved>\nMIME-Version: 1.0\n\n<td>\n0.5 0.6\n", "a saved web page or an e-mail"),
        ("<!-- saved -->\n<div>\nA1 0.5\n</div>".encode("utf-16"), "a web page or XML"),
        ("{\\rtf1 A1 0.5\n}", "a formatted document"),
    ],
)
def test_another_kind_of_file_is_named_and_not_called_damaged(read, content, what):
    assert read.refusal(content).splitlines()[1].endswith(f"this is {what}, not a measurement file")


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("厚度", "big5"),
        ("偏心", "big5"),
        ("厚度", "gbk"),
        ("두께", "cp949"),
        ("厚み", "euc-jp"),
        ("ось", "cp1251"),
        ("błąd", "cp1250"),
    ],
)
def test_another_code_page_is_asked_for_and_never_garbled(read, name, encoding):
    content = f"sn,{name}\nA1,0.5\n".encode(encoding)
    assert f"{name!r} in {encoding}" in read.refusal(content)
    assert read.batch(content, encoding=encoding).components == [name]


@pytest.mark.parametrize("name", ["épaisseur à 20°", "Ø", "±x", "nº lente", "seção", "«x»", "área mm²"])
def test_western_signs_need_no_flag(read, name):
    assert read.batch(f"sn,{name}\nA1,0.5\n".encode("cp1252")).components == [name]


def test_a_name_that_was_saved_garbled_is_pointed_out(read):
    assert "garbled" in read.reading("sn,Länge\nA1,0.5\n".encode().decode("cp1252")).warnings[0]


def test_half_width_kana_alone_are_read_with_a_warning(read):
    content = "sn,ﾊﾟﾜｰ\nA1,0.5\n".encode("cp932")
    assert read.batch(content).components == ["ﾊﾟﾜｰ"]
    assert "--encoding" in read.reading(content).warnings[0]
    assert not read.reading(content, encoding="cp932").warnings


@pytest.mark.parametrize(
    "text",
    [
        "".join(f"SURF {n}\n  CURV 0.{n} 0 0\n  DISZ {n}.5\n  GLAS BK7 0 0 1.5 40\n" for n in range(300)),
        "".join(f"GET,{n % 7}.5,{'x' if n % 2 else 3},{n}\n" for n in range(20_000)),
        "name,load,state\n" + "".join(f"host{n % 9},{n}.5,up\n" for n in range(900)),
    ],
    ids=["prescription", "log", "named log"],
)
@pytest.mark.slow
def test_a_file_that_is_mostly_at_fault_gets_one_message_with_the_first_example(read, text):
    with pytest.raises(Refusal) as refused:
        read.reading(text)
    (fault,) = refused.value.faults
    assert "does not look like a table of measurements" in fault
    assert re.search(r"line ([12]|11), column", fault)
    assert "faults" not in refused.value.message


def test_a_table_of_lenses_with_a_fault_in_every_row_is_still_told_its_cause(read):
    refusal = read.refusal("sn,x\n" + "".join(f"A{n},0,{n}\n" for n in range(40)))
    assert "decimal commas" in refusal
    assert "does not look like" not in refusal


def test_a_qif_file_is_named(read):
    assert "QIF" in read.refusal('<?xml version="1.0"?>\n<QIFDocument versionQIF="3.0.0">\n</QIFDocument>\n')


@pytest.mark.parametrize(
    "top",
    [
        "Serial,Front,,Rear,\n,Coma,,Coma,\n,x,y,x,y\n",
        ",Front,,Rear,\n,Coma,,Coma,\nSerial,x,y,x,y\n",
        "Part,S1,S1,S2,S2\nSerial,Radius,Power,Radius,Power\nNo,Actual,Actual,Actual,Actual\n",
        "Serial,Centre,Edge,Inner,Outer\n,thickness,height,ring,ring\n,mean,mean,mean,mean\n",
    ],
)
def test_headings_in_three_rows_are_named_as_the_cause(read, top):
    assert "line 1 to 3: the headings take 3 rows" in read.refusal(f"{top}A1,1.5,2,3,4\nA2,1.5,2,3,5\n")


def test_a_third_row_of_headings_that_is_not_needed_is_pointed_out(read):
    reading = read.reading(",Front,,,\nSerial,Coma,,Astig,\n,x,y,x,y\nA1,1.5,2,3,4\n")
    assert reading.batches[0].components == ["Coma x", "Coma y", "Astig x", "Astig y"]
    assert "3 rows" in reading.warnings[0]


@pytest.mark.parametrize("header", ["Part  Meas X  Meas Y", "Serial Meas X Meas Y"])
def test_spaces_in_headings_between_spaces_are_named_as_the_cause(read, header):
    assert "line 1: the headings hold spaces" in read.refusal(f"{header}\nA1  1.5  2.5\nA2  1.5  3.5\n")


def test_hundreds_of_faults_are_one_message_although_some_rows_seem_to_fit(read):
    facets = (f"facet normal 0 0 1\n outer loop\n vertex 0.{number} 1 2\n endloop\nendfacet\n" for number in range(100))
    assert "does not look like a table" in read.refusal("solid x\n" + "".join(facets))
