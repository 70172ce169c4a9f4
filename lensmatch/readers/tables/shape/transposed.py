"""A table with a column for each lens, brought to a row for each lens."""

from dataclasses import replace
from itertools import zip_longest

from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import quoted
from lensmatch.readers.grid import Grid, Row, extent
from lensmatch.readers.tables.headings import heading_of
from lensmatch.readers.tables.shape.body import table_under
from lensmatch.readers.tables.shape.row_kinds import RowKinds, is_rule
from lensmatch.readers.tables.table import Table, holds_numbers


def transposed(header: Row | None, rows: list[Row], kinds: RowKinds, grid: Grid) -> Table:
    """The table in which the column of the components' names has become the header."""
    kept = _component_rows(rows, kinds, grid)
    start = _column_of_names(header, kept)
    kept = [Row(row.number, row.cells[start:] or [""]) for row in kept]
    lines = _under_serials(header and Row(header.number, header.cells[start:]), kept)
    width = max(extent(row.cells) for row in lines)
    columns = zip_longest(*(row.cells[:width] for row in lines), fillvalue="")
    first, *others = (Row(column, list(cells)) for column, cells in enumerate(columns))
    remarks = [row for row in others if vocabulary.is_bookkeeping(row.cells[0]) and not holds_numbers(row.cells[1:])]
    grid.diagnostics.left_out += [f"{row.cells[0]}: it holds no values" for row in remarks]
    others = [row for row in others if any(row.cells) and row not in remarks]

    def location(column: int, line: int | None) -> str:
        return grid.location(lines[line or 0].number, start + column)

    new_grid = replace(grid, separator=None, origin=location)
    new_kinds = RowKinds([first, *others[:20]], spaced=False)
    table = table_under(first, others, "columns", new_kinds, new_grid)
    return replace(table, separator=grid.separator)


def _component_rows(rows: list[Row], kinds: RowKinds, grid: Grid) -> list[Row]:
    kept = []
    for row in rows:
        if kinds.is_comment(row) or (len(row.filled()) == 1 and (is_rule(row) or kinds.is_prose(row))):
            grid.leave_out(f"{grid.location(row.number)}: {quoted(' '.join(row.filled()))}")
        else:
            kept.append(row)
    if not kept:
        raise grid.fatal(None, "there are no lenses in it")
    return kept


def _under_serials(header: Row | None, rows: list[Row]) -> list[Row]:
    """The rows under one that holds the serials. That is empty if the file is one lens's components and values."""
    number, (corner, *cells) = (header.number, header.cells or [""]) if header else (rows[0].number, [""])
    labels = [heading_of(cell) for cell in cells if cell and not vocabulary.heads_units(cell)]
    if header and not (len(labels) == 1 and vocabulary.heads_values(labels[0].name)):
        has_serials = any(vocabulary.serial_rank(row.cells[0]) == 0 for row in rows)
        return [Row(number, [corner if has_serials else "serial", *cells]), *rows]
    if labels and labels[0].unit:
        rows = [Row(row.number, [f"{row.cells[0]} [{labels[0].unit}]", *row.cells[1:]]) for row in rows]
    return [Row(number, ["", *(cell if vocabulary.heads_units(cell) else "" for cell in cells)]), *rows]


def _column_of_names(header: Row | None, rows: list[Row]) -> int:
    """The first, unless it is empty or only numbers the rows."""
    start = min(row.cells.index(row.filled()[0]) for row in ([header] if header else []) + rows)
    counts = header is not None and vocabulary.is_counter(header.cell(start))
    return start + 1 if counts and not holds_numbers([row.cell(start + 1) for row in rows]) else start
