"""The one way in for text tables and workbooks: a Grid of cells becomes a Table, and the Table a Reading.

What a row or a column is follows from the headings, the labels, the flags, and from which cells are numbers at all.
The size of a number only ever gives a warning. `shape/summary_rows.py` holds the one exception.
"""

from itertools import chain, islice

from lensmatch import limits
from lensmatch.readers import vocabulary
from lensmatch.readers.decoding import NOT_MEASUREMENTS_HINT
from lensmatch.readers.diagnostics import Unreadable, quoted
from lensmatch.readers.grid import Grid, Row, too_many_components
from lensmatch.readers.reading import Reading
from lensmatch.readers.tables.columns.lenses import read_lenses
from lensmatch.readers.tables.columns.roles import with_names
from lensmatch.readers.tables.columns.serial_columns import find_serial_columns
from lensmatch.readers.tables.export import is_export, read_export
from lensmatch.readers.tables.inspection_reports.long_form import read_long_form
from lensmatch.readers.tables.shape.body import table_under
from lensmatch.readers.tables.shape.delimited import SPACES
from lensmatch.readers.tables.shape.header import find_header
from lensmatch.readers.tables.shape.layouts import find_layout
from lensmatch.readers.tables.shape.row_kinds import RowKinds
from lensmatch.readers.tables.shape.size_limits import refuse_too_wide, within_limits
from lensmatch.readers.tables.shape.titles import warn_of_a_serial_in_titles
from lensmatch.readers.tables.shape.transposed import transposed
from lensmatch.readers.tables.table import Table

_HEAD_CELLS = 20_000
_HEAD_ROWS = 500
_ROOM_FOR_NOTES = 500


def read_table(grid: Grid) -> Reading:
    head = _head(grid)
    if not head:
        raise grid.fatal(None, "it is empty")
    if is_export(head):
        return read_export(chain(head, grid.rows), grid)
    kinds = RowKinds(head, spaced=grid.separator == SPACES)
    if not kinds.value_columns:
        raise _no_numbers(head, grid)

    grid.diagnostics.understood["format"], grid.diagnostics.row_count = grid.format, len(head)
    header, rows = find_header(head, kinds, grid)
    table = _table(header, rows, kinds, grid)
    if table.layout == "long":
        reading = read_long_form(table)
    else:
        table = table if table.has_header else with_names(table)
        reading = read_lenses(table, find_serial_columns(table))
    warn_of_a_serial_in_titles(head[: len(head) - len(rows) - (header is not None)], reading, grid)
    return reading


def _head(grid: Grid) -> list[Row]:
    """Take enough rows from the grid to see how the table is built."""
    head: list[Row] = []
    cells = 0
    for row in grid.rows:
        head.append(row)
        cells += len(row.filled())
        if len(head) >= _HEAD_ROWS or (cells > _HEAD_CELLS and len(head) >= 8):
            break
    return head


def _no_numbers(head: list[Row], grid: Grid) -> Unreadable:
    if len(head) == 1 or all(len(row.filled()) < 2 for row in head):
        problem = "there are no lenses in it: no row has a serial and a number"
        return grid.fatal(None, problem, NOT_MEASUREMENTS_HINT)
    hint = f"Check the separator, or name it with --separator. {NOT_MEASUREMENTS_HINT}"
    if any(vocabulary.serial_rank(cell) == 0 for cell in head[0].cells):
        hint = f"Notes, such as a lot, are imported only as further columns beside measured values. {hint}"
    problem = f"there are no numbers in {quoted(' '.join(head[1].filled()))} or any other row"
    return grid.fatal(head[1], problem, hint)


def _table(header: Row | None, rows: list[Row], kinds: RowKinds, grid: Grid) -> Table:
    """The table of these first rows and the rest of the grid, with a row for each lens or for each value."""
    if header and grid.options.names:
        hint = "--names is for a file without a header. To pick columns, use --components."
        raise grid.fatal(header, "the file names its columns itself", hint)
    layout = grid.options.layout or ("long" if grid.options.names_long_columns else None)
    layout = layout or find_layout(header, [row for row in rows if not kinds.is_comment(row)], grid)
    if layout == "columns":
        rows = [*rows, *islice(grid.rows, limits.COMPONENTS + _ROOM_FOR_NOTES)]
        if next(grid.rows, None):
            raise too_many_components(grid.diagnostics, grid.location(rows[-1].number))
        grid.diagnostics.understood["format"] += ", a column for each lens"
        return transposed(header, rows, kinds, grid)
    refuse_too_wide(header, kinds, grid)
    remaining = within_limits(header, chain(rows, grid.rows), layout, grid)
    return table_under(header, remaining, layout, kinds, grid)
