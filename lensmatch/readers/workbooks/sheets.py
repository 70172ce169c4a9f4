"""What the three workbook formats share: choosing a sheet, its merged and hidden cells, and the size limit."""

import datetime
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from lensmatch import limits
from lensmatch.names import counted, did_you_mean, folded, listed
from lensmatch.readers.diagnostics import Diagnostics, Unreadable, quoted
from lensmatch.readers.grid import INVISIBLE, NO_RESULT, CoveredCell, DateCell, Grid, Row, column_letters, extent
from lensmatch.readers.numerals import is_number, split_unit
from lensmatch.readers.reading import ReadOptions

MOST_ROWS = 1_048_576
_BYTES_A_CELL = 20  # the least that a cell takes in a workbook that spells out every one


class Merge(NamedTuple):
    """Rows count from 1 and columns from 0. The last of each belongs to the merged cell."""

    top: int
    left: int
    bottom: int
    right: int


class Contents(NamedTuple):
    rows: Iterator[Row]
    merges: Sequence[Merge]
    hidden_rows: Collection[int]  # both are complete once the rows have been read
    hidden_columns: Collection[int]


class Sheet(NamedTuple):
    name: str
    hidden: bool
    open: Callable[[], Contents]


class CellAllowance:
    """Counts the cells that a small file can ask for by repeating them or by leaving gaps."""

    def __init__(self, diagnostics: Diagnostics) -> None:
        self._diagnostics = diagnostics
        self._left = limits.FILE_BYTES

    def spend(self, cells: int) -> None:
        self._left -= cells * _BYTES_A_CELL
        if self._left < 0:
            raise too_large_unpacked(self._diagnostics)


def too_large_unpacked(diagnostics: Diagnostics) -> Unreadable:
    problem = f"unpacked, the workbook is larger than the limit of {limits.FILE_BYTES // 10**6} MB"
    return diagnostics.fatal("", problem, "Save the measurements alone in a new workbook, or as CSV.")


def sheet_grid(sheets: Sequence[Sheet], kind: str, options: ReadOptions, diagnostics: Diagnostics) -> Grid:
    """The sheet that --sheet names, or else the only visible one with numbers in it."""
    if options.sheet is not None:
        sheet = _sheet_called(options.sheet, sheets, diagnostics)
    else:
        visible = [sheet for sheet in sheets if not sheet.hidden]
        filled = [sheet for sheet in visible if _has_numbers(sheet)] if len(sheets) > 1 else visible
        if len(filled) != 1:
            names = listed(quoted(sheet.name) + (" (hidden)" if sheet.hidden else "") for sheet in filled or sheets)
            problem = f"{'several sheets hold' if filled else 'no visible sheet holds'} numbers: {names}"
            raise diagnostics.fatal("", problem, "Choose a sheet with --sheet.")
        sheet = filled[0]
    for other in sheets:
        if other is not sheet:
            reason = "not chosen" if options.sheet is not None else "hidden" if other.hidden else "no numbers"
            diagnostics.left_out.append(f"sheet {other.name}: {reason}")
    contents = sheet.open()
    rows = _noting_hidden(_with_merges(contents.rows, contents.merges, diagnostics), contents, diagnostics)
    name = f"{kind} workbook, sheet {sheet.name}"
    return Grid(rows=rows, format=name, has_merges=bool(contents.merges), options=options, diagnostics=diagnostics)


def _sheet_called(name: str, sheets: Sequence[Sheet], diagnostics: Diagnostics) -> Sheet:
    for sheet in sheets:
        if folded(sheet.name.strip()) == folded(name.strip()):
            return sheet
    if re.fullmatch(r"[1-9][0-9]{0,3}", name) and int(name) <= len(sheets):
        return sheets[int(name) - 1]
    raise diagnostics.fatal(
        "", f"there is no sheet {quoted(name)}", did_you_mean(name, (sheet.name for sheet in sheets))
    )


def _has_numbers(sheet: Sheet) -> bool:
    cells = (cell for row in sheet.open().rows if len(row.filled()) > 1 for cell in row.cells)
    return any(is_number(split_unit(cell)[0]) or cell == NO_RESULT for cell in cells)


def _with_merges(rows: Iterable[Row], merges: Sequence[Merge], diagnostics: Diagnostics) -> Iterator[Row]:
    """Whatever lies under a merged cell cannot be seen, so it is not read."""
    allowance = CellAllowance(diagnostics)
    waiting = sorted(merges, reverse=True)
    begun: list[tuple[Merge, str]] = []
    for row in rows:
        while waiting and waiting[-1].top <= row.number:
            merge = waiting.pop()
            begun.append((merge, row.cell(merge.left) if merge.top == row.number else ""))
        begun = [(merge, text) for merge, text in begun if merge.bottom >= row.number]
        cells = list(row.cells) if begun else row.cells
        for merge, text in begun:
            allowance.spend(merge.right + 1 - min(merge.left, len(cells)))
            from_above = row.number > merge.top
            start = merge.left if from_above else merge.left + 1
            cells += [""] * (merge.right + 1 - len(cells))
            cells[start : merge.right + 1] = [CoveredCell(text, from_above)] * (merge.right + 1 - start)
        if any(cells):
            yield Row(row.number, cells)


def _noting_hidden(rows: Iterable[Row], contents: Contents, diagnostics: Diagnostics) -> Iterator[Row]:
    numbers, columns = [], set()
    for row in rows:
        if row.number in contents.hidden_rows:
            numbers.append(row.number)
        if contents.hidden_columns:
            columns |= {column for column, cell in enumerate(row.cells) if cell and column in contents.hidden_columns}
        yield row
    for noun, names in (("hidden row", numbers), ("hidden column", list(map(column_letters, sorted(columns))))):
        if names:
            were = "was" if len(names) == 1 else "were"
            diagnostics.warnings.append(f"{counted(len(names), noun)} {were} read like the others: {listed(names)}")


def row_of(number: int, cells: list[str]) -> Row | None:
    """None for a row with nothing in it."""
    return Row(number, cells[: extent(cells)]) if any(cells) else None


def text_cell(text: str) -> str:
    return text.strip().strip(INVISIBLE + "\ufeff").strip()


def date_cell(value: datetime.date | datetime.time | datetime.timedelta) -> DateCell:
    return DateCell(str(value).removesuffix(" 00:00:00"))
