"""Excel's .xlsx workbooks."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import repeat
from typing import Any

import openpyxl

from lensmatch.readers.findings import Findings
from lensmatch.readers.grid import MOST_COLUMNS, NO_RESULT, Row, too_many_components
from lensmatch.readers.workbooks.sheets import MOST_ROWS, Allowance, Sheet, cell_of, row_of, too_large_unpacked

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_CELL = re.compile(rb"<(?:\w+:)?c[ >/]")
_UNCALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_LOADED_WHOLE = re.compile(r"styles|sharedStrings|workbook\.xml|\.rels|Content_Types|docProps", re.I)
_MOST_TAGS_LOADED = 2_000_000
_CHUNK = 4_000_000


def xlsx_sheets(content: bytes, findings: Findings) -> list[Sheet]:
    has_formulas, uncalculated = _survey(content, findings)
    load = partial(openpyxl.load_workbook, read_only=True, keep_links=False)
    results = load(io.BytesIO(content), data_only=True).worksheets
    # openpyxl gives either a formula or its result, and a missing result looks like an empty cell.
    formulas = load(io.BytesIO(content)).worksheets if has_formulas else [None] * len(results)
    return [
        Sheet(sheet.title, sheet.sheet_state != "visible", partial(_rows, sheet, twin, uncalculated, findings))
        for sheet, twin in zip(results, formulas, strict=True)
    ]


def _survey(content: bytes, findings: Findings) -> tuple[bool, bool]:
    """Whether there are formulas, and whether their writer left calculating them to the next program.

    On the way, it refuses what is small enough to unpack but would fill the memory as openpyxl's objects.
    """
    has_formulas = uncalculated = False
    tags_loaded = 0
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        for member in archive.infolist():
            with archive.open(member) as stream:
                overlap = b""
                while chunk := stream.read(_CHUNK):
                    # openpyxl builds a whole row in memory before we see any of it.
                    if b"row>" not in chunk and len(_CELL.findall(chunk)) > MOST_COLUMNS:
                        raise too_many_components(findings, "")
                    tags_loaded += chunk.count(b"<") if _LOADED_WHOLE.search(member.filename) else 0
                    if tags_loaded > _MOST_TAGS_LOADED:
                        problem = f"its styles and texts pass the limit of {_MOST_TAGS_LOADED:,} XML tags"
                        raise findings.fatal("", problem, "Save the measurements alone in a new workbook, or as CSV.")
                    if member.filename.endswith(".xml"):
                        has_formulas = has_formulas or bool(_FORMULA.search(overlap + chunk))
                    if member.filename.endswith("workbook.xml"):
                        uncalculated = uncalculated or bool(_UNCALCULATED.search(chunk))
                    overlap = chunk[-20:]
    return has_formulas, uncalculated


def _rows(sheet: Any, formulas: Any, uncalculated: bool, findings: Findings) -> Iterator[Row]:
    allowance = Allowance(findings)
    twins = _all_rows(formulas) if formulas else repeat(())
    for number, (cells, twin) in enumerate(zip(_all_rows(sheet), twins, strict=False), 1):
        if number > MOST_ROWS:
            raise too_large_unpacked(findings)
        if not cells:
            continue
        texts = ["" if cell.value is None else cell_of(cell.value, cell.number_format) for cell in cells]
        for column, source in enumerate(twin):
            if source.data_type == "f" and _lacks_result(cells[column], uncalculated):
                texts[column] = NO_RESULT
        row = row_of(number, texts)
        allowance.spend(len(row.cells) if row else 0, blanks=len(texts))
        if row:
            yield row


def _all_rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # some programs state too small a size, and openpyxl would stop there
    rows: Iterator[tuple[Any, ...]] = sheet.iter_rows()
    return rows


def _lacks_result(cell: Any, uncalculated: bool) -> bool:
    """Libraries that write formulas store no result, or 0. A formula may also rightly give empty text."""
    return cell.data_type not in ("s", "str") if cell.value is None else uncalculated and cell.value == 0
