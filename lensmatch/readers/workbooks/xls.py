"""Excel's older .xls workbooks."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd

from lensmatch.readers.diagnostics import Diagnostics
from lensmatch.readers.grid import NO_RESULT, DateCell, Row
from lensmatch.readers.workbooks.number_formats import GENERAL, formatted
from lensmatch.readers.workbooks.sheets import CellAllowance, Contents, Merge, Sheet, date_cell, row_of, text_cell


def xls_sheets(content: bytes, diagnostics: Diagnostics) -> list[Sheet]:
    # xlrd prints its remarks to standard output unless it is given a log.
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    return [
        Sheet(sheet.name, sheet.visibility != 0, partial(_open, book, sheet, diagnostics)) for sheet in book.sheets()
    ]


def _open(book: Any, sheet: Any, diagnostics: Diagnostics) -> Contents:
    return Contents(
        rows=_rows(book, sheet, diagnostics),
        merges=[Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells],
        hidden_rows={index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden},
        hidden_columns={index for index, column in sheet.colinfo_map.items() if column.hidden},
    )


def _rows(book: Any, sheet: Any, diagnostics: Diagnostics) -> Iterator[Row]:
    allowance = CellAllowance(diagnostics)
    for index in range(sheet.nrows):
        allowance.spend(sheet.row_len(index))
        if row := row_of(index + 1, [_cell(book, cell) for cell in sheet.row(index)]):
            yield row


def _cell(book: Any, cell: Any) -> str:
    """xlrd gives dates, truth values and error codes as plain numbers."""
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return formatted(cell.value, (number_format and number_format.format_str) or GENERAL)
    if cell.ctype == xlrd.XL_CELL_DATE:
        try:
            return date_cell(xlrd.xldate_as_datetime(cell.value, book.datemode))
        except OverflowError:
            return DateCell(cell.value)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, NO_RESULT))
    return text_cell(cell.value)
