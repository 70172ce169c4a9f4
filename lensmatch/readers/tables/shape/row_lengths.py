"""Rows to columns, once each row is known to have the right number of cells."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from lensmatch.names import counted
from lensmatch.readers import vocabulary
from lensmatch.readers.grid import CoveredCell, Grid, Row, extent
from lensmatch.readers.numerals import is_meant_as_number, is_number
from lensmatch.readers.tables.headings import Heading, is_likely_component
from lensmatch.readers.tables.table import Table

_ROW_HINT = "Mend the row, or put '# ' before it if it is no lens. A cell that holds the separator needs quotes."
_COMMA_HINT = "If the numbers have decimal commas, save the file with semicolons or tabs between the cells."


def table_of(header: Row | None, headings: list[Heading], rows: list[Row], grid: Grid) -> Table:
    """The rows as columns. A row of another length has shifted its values, so it is a fault."""
    if not rows:
        raise grid.fatal(None, "there are no lenses in it")
    if header and grid.separator and _has_row_names(headings, rows):
        headings = [Heading(""), *headings]
    if grid.separator is None:
        width = max(len(headings), *(extent(row.cells) for row in rows))
    else:
        width = len(headings) or _headless_width(rows)
        rows = _of_right_length(rows, width, header is not None, grid)
    if not rows or width * len(rows) > 1_000_000 + 4 * sum(len(row.cells) for row in rows):
        grid.diagnostics.stop_at_faults()
        raise grid.fatal(None, f"the table has {counted(width, 'column')}, but most of its cells are empty")
    columns: list[Sequence[str]] = list(zip_longest(*(row.cells[:width] for row in rows), fillvalue=""))
    headings = headings + [Heading("")] * (width - len(headings))
    for column, cells in enumerate(columns) if grid.has_merges else ():
        columns[column] = [_filled_down(cell, headings[column].name) for cell in cells]
    numbers = [row.number for row in rows]
    return Table(
        headings=headings,
        columns=columns + [("",) * len(rows)] * (width - len(columns)),
        location=lambda row, column: grid.location(numbers[row], column),
        heading_location=lambda column: grid.location(header.number if header else numbers[0], column),
        has_header=header is not None,
        separator=grid.separator,
        ends_mid_line=grid.ends_mid_line,
        options=grid.options,
        diagnostics=grid.diagnostics,
    )


def _filled_down(cell: str, name: str) -> str:
    """A serial, a lot or a word that is merged over rows holds for each. A measured value is one lens's only."""
    if not isinstance(cell, CoveredCell) or not cell.from_above:
        return cell
    is_label = vocabulary.is_label(name) or vocabulary.is_nominal(name) or vocabulary.is_limit(name)
    return cell.covering if is_label or not is_meant_as_number(cell.covering) else cell


def _has_row_names(headings: list[Heading], rows: list[Row]) -> bool:
    """R and pandas can write serials or row numbers with no heading over them, not even an empty one."""
    if any(extent(row.cells) != len(headings) + 1 for row in rows):
        return False
    if all(map(is_likely_component, headings)):
        return not any(is_number(row.cells[0]) for row in rows)
    start = 0 if rows[0].cells[0] == "0" else 1
    numbered = all(row.cells[0] == str(n) and not is_number(row.cells[1]) for n, row in enumerate(rows, start))
    return numbered and vocabulary.serial_rank(headings[0].name) is not None


def _headless_width(rows: list[Row]) -> int:
    """The usual length, and beyond it the columns in which some rows have remarks."""
    usual = Counter(extent(row.cells) for row in rows).most_common(1)[0][0]
    remarks = [row for row in rows if not any(map(is_meant_as_number, filter(None, row.cells[usual:])))]
    return max(usual, *(min(extent(row.cells), usual + 1) for row in remarks))


def _of_right_length(rows: list[Row], width: int, headed: bool, grid: Grid) -> list[Row]:
    """Text at the end of a row may be missing, and empty cells may follow it."""
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    sample = [row for row in rows[:50] if len(row.cells) >= min(width, usual)]
    numbered = (c for c in reversed(range(width)) if 2 * sum(is_number(row.cell(c)) for row in sample) > len(sample))
    last_number = next(numbered, 0) if sample else 0
    right = []
    for row in rows:
        length = extent(row.cells)
        pushed = len(row.cells) > max(usual, width) and length > last_number + 1 and is_number(row.cells[length - 1])
        if length <= width and len(row.cells) > last_number and not (pushed and sample):
            right.append(row)
            continue
        count = length if length > width else len(row.cells)
        problem = f"the row has {counted(count, 'cell')}, but {'the header has' if headed else 'others have'} {width}"
        split = grid.separator == "," and count > width and any(re.fullmatch(r"[0-9]+", c) for c in row.cells[2:])
        grid.fault(row, min(count, width), problem, _COMMA_HINT if split else _ROW_HINT)
    return right
