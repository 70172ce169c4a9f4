import io
import os
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from lensmatch import limits

CAP = "import resource; resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))"
READ = """
import sys
from pathlib import Path
from lensmatch.readers.files import read_files
from lensmatch.readers.reading import ReadOptions
from lensmatch.refusal import Refusal
try:
    read_files([Path(sys.argv[1])], ReadOptions(position="A"))
except Refusal as refusal:
    print(refusal)
"""


def large_file(path):
    with path.open("wb") as stream:
        stream.truncate(5 * 10**9)


def wide_table(path):
    header = "serial," + ",".join(f"c{number}" for number in range(limits.COMPONENTS + 1))
    path.write_text(header + f"\nA1{',0.5' * (limits.COMPONENTS + 1)}" * 4000)


def endless_line(path):
    path.write_bytes(b"0.5," * 20_000_000)


def endless_positions(path):
    path.write_text("position,serial,x\n" + "".join(f"P{number},A,0.5\n" for number in range(2_000_000)))


def endless_long_form(path):
    path.write_text("serial,term,value\n" + "".join(f"A,p{number},0.5\n" for number in range(2_000_000)))


def endless_styles(path):
    openpyxl.Workbook().save(stream := io.BytesIO())
    with zipfile.ZipFile(stream) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name in old.namelist():
            new.writestr(name, f"<a>{'<xf/>' * 10_000_000}</a>" if name.endswith("styles.xml") else old.read(name))


def zip_bomb(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", "")
        with archive.open("xl/sharedStrings.xml", "w") as member:
            for _ in range(201):
                member.write(bytes(10**6))


def xlsx_with_rows(path, rows):
    openpyxl.Workbook().save(stream := io.BytesIO())
    sheet = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>{}</sheetData></worksheet>'
    with zipfile.ZipFile(stream) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name in old.namelist():
            new.writestr(name, sheet.format(rows) if name.endswith("sheet1.xml") else old.read(name))


def sparse_sheet(path):
    row = '<row r="{0}"><c r="A{0}"><v>{0}</v></c><c r="XFD{0}"><v>1</v></c></row>'
    xlsx_with_rows(path, "".join(row.format(number) for number in range(1, 20_000)))


def distant_row(path):
    xlsx_with_rows(path, '<row r="4000000000"><c><v>1</v></c></row>')


def endless_row(path):
    xlsx_with_rows(path, f"<row>{'<c/>' * 10_000_000}</row>")


def ods_with_repeats(path, rows, columns):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table"))
    cell = f'<table:table-cell table:number-columns-repeated="{columns}" office:value-type="float" office:value="1"/>'
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("content.xml", f"<table:table {spaces}>{row}</table:table>")


def repeated_rows(path):
    ods_with_repeats(path, 10**6, 1000)


def repeated_columns(path):
    ods_with_repeats(path, 1, 10**12)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize(
    ("write", "limit"),
    [
        *((write, "200 MB") for write in (large_file, zip_bomb, sparse_sheet, distant_row, repeated_rows)),
        *((write, "5,000 components") for write in (wide_table, endless_line, endless_row, repeated_columns)),
        (endless_long_form, "5,000 components"),
        (endless_positions, "200 positions"),
        (endless_styles, "XML tags"),
    ],
)
@pytest.mark.slow
def test_a_file_past_a_limit_is_refused_within_a_gigabyte(tmp_path, write, limit):
    write(path := tmp_path / "big")
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}  # each thread reserves address space
    result = subprocess.run([sys.executable, "-c", CAP + READ, path], capture_output=True, text=True, env=environment)
    path.unlink()
    assert limit in result.stdout, result.stderr


@pytest.mark.slow
def test_the_limit_of_components_is_exact(read):
    def table(count):
        return f"serial,lot,{','.join(f'c{number}' for number in range(count))}\nA1,7{',0.5' * count}\n"

    assert len(read.batch(table(limits.COMPONENTS)).components) == limits.COMPONENTS
    assert "5,000 components" in read.refusal(table(limits.COMPONENTS + 1))


def test_too_many_positions_are_refused(read):
    text = "position,serial,x\n" + "".join(f"L{number},1,0.5\n" for number in range(limits.POSITIONS + 1))
    assert "200 positions" in read.refusal(text, position=None)


def test_a_plain_table_loads_no_workbook_library(tmp_path):
    (path := tmp_path / "a.csv").write_text("serial,x\nA1,0.5\n")
    program = READ + "print({'openpyxl', 'xlrd', 'defusedxml'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", program, path], capture_output=True, text=True).stdout == "set()\n"
