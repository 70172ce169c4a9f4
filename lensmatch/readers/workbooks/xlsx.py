"""Excel's .xlsx workbooks.

Read straight from the XML. openpyxl is several times slower, and calamine gives no number formats,
and nothing for an error or for a formula without a result.
"""

import io
import re
from collections.abc import Iterator
from functools import lru_cache, partial
from xml.etree.ElementTree import Element, iterparse

from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_excel

from lensmatch.readers.diagnostics import Diagnostics
from lensmatch.readers.grid import MOST_COLUMNS, NO_RESULT, DateCell, NumberCell, Row, too_many_components
from lensmatch.readers.workbooks.number_formats import GENERAL, formatted
from lensmatch.readers.workbooks.sheets import (
    MOST_ROWS,
    CellAllowance,
    Contents,
    Merge,
    Sheet,
    date_cell,
    row_of,
    too_large_unpacked,
)
from lensmatch.readers.workbooks.xlsx_package import TRUE, Package, text_in, written_text

_MERGE = re.compile(rb"""mergeCell\s[^<>]*?ref=["']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})["']""")
_MOST_MERGES = 1_000_000


def xlsx_sheets(content: bytes, diagnostics: Diagnostics) -> list[Sheet]:
    package = Package(content, diagnostics)
    return [Sheet(name, hidden, partial(_open, package, part, diagnostics)) for name, hidden, part in package.sheets]


def _open(package: Package, part: str, diagnostics: Diagnostics) -> Contents:
    """The merged cells are listed after the rows, but are needed before them."""
    content = package.part(part)
    if content.count(b"mergeCell ") > _MOST_MERGES:
        raise too_large_unpacked(diagnostics)
    merges = []
    for found in _MERGE.finditer(content):
        left, top, right, bottom = range_boundaries(found[1].decode())
        merges.append(Merge(top, left - 1, bottom, right - 1))
    sheet = _SheetReader(package, diagnostics)
    return Contents(sheet.rows(content), merges, sheet.hidden_rows, sheet.hidden_columns)


class _SheetReader:
    def __init__(self, package: Package, diagnostics: Diagnostics) -> None:
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self._package, self._diagnostics = package, diagnostics

    def rows(self, content: bytes) -> Iterator[Row]:
        _, root = next(iterparse(io.BytesIO(content), ("start",)))
        namespace = root.tag.removesuffix("worksheet")
        cell_tag, row_tag, column_tag = (namespace + name for name in ("c", "row", "col"))
        self._value, self._formula, self._text = (namespace + name for name in ("v", "f", "is"))
        allowance = CellAllowance(self._diagnostics)
        number, column, count = 0, -1, 0
        cells: list[str] = []
        for _, element in iterparse(io.BytesIO(content)):
            if element.tag == cell_tag:
                address = element.get("r")
                column = _column(address.rstrip("0123456789")) if address else column + 1
                count += 1
                if count > MOST_COLUMNS or column >= MOST_COLUMNS:
                    raise too_many_components(self._diagnostics, f"row {number + 1}")
                cell = self._cell(element)
                if column == len(cells):
                    cells.append(cell)
                elif cell:
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = cell
            elif element.tag == row_tag:
                number = int(element.get("r", number + 1))
                if number > MOST_ROWS:
                    raise too_large_unpacked(self._diagnostics)
                if element.get("hidden") in TRUE:
                    self.hidden_rows.add(number)
                element.clear()
                if row := row_of(number, cells):
                    allowance.spend(len(row.cells))
                    yield row
                cells, column, count = [], -1, 0
            elif element.tag == column_tag and element.get("hidden") in TRUE:
                first, last = int(element.get("min", "1")), min(int(element.get("max", "1")), MOST_COLUMNS)
                self.hidden_columns.update(range(max(first, 1) - 1, last))

    def _cell(self, element: Element) -> str:
        kind, stored = element.get("t", "n"), element.findtext(self._value)
        if kind == "inlineStr":
            text = element.find(self._text)
            return written_text(stored or "") if text is None else text_in(text)
        if not stored:  # a formula may rightly give empty text
            return NO_RESULT if kind != "str" and element.find(self._formula) is not None else ""
        if kind == "n":
            return self._number(element, stored)
        if kind == "s":
            return self._package.texts[int(stored)]
        if kind == "b":
            return "TRUE" if stored in TRUE else "FALSE"
        if kind == "d":
            return DateCell(stored.replace("T", " ").removesuffix("Z").removesuffix(" 00:00:00"))
        return written_text(stored)

    def _number(self, element: Element, stored: str) -> str:
        value, style = float(stored), element.get("s")
        if value == 0 and self._package.uncalculated and element.find(self._formula) is not None:
            return NO_RESULT
        number_format = self._package.formats.get(style, GENERAL)
        if number_format == GENERAL:
            return NumberCell(value)
        if style not in self._package.date_styles:
            return formatted(value, number_format)
        try:
            return date_cell(from_excel(value, self._package.epoch))
        except (OverflowError, ValueError):
            return DateCell(stored)


@lru_cache(maxsize=MOST_COLUMNS)
def _column(letters: str) -> int:
    return int(column_index_from_string(letters)) - 1
