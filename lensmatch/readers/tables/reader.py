"""Cells to measurements: the one way in for text tables and workbooks."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice

from lensmatch import limits
from lensmatch.readers import vocabulary
from lensmatch.readers.batches import too_many_positions
from lensmatch.readers.decoding import NOT_MEASUREMENTS_HINT
from lensmatch.readers.diagnostics import Diagnostics, Unreadable, quoted
from lensmatch.readers.grid import Grid, Row, too_many_components
from lensmatch.readers.reading import ReadOptions, TableShape, Understood
from lensmatch.readers.serials import FROM_THE_NAME
from lensmatch.readers.tables.columns.lenses import read_lenses
from lensmatch.readers.tables.columns.roles import with_names
from lensmatch.readers.tables.columns.serial_columns import find_serial_columns
from lensmatch.readers.tables.export import export_header_in, read_export
from lensmatch.readers.tables.headings import heading_of
from lensmatch.readers.tables.inspection_reports.long_form import read_long_form
from lensmatch.readers.tables.shape.body import lens_rows
from lensmatch.readers.tables.shape.delimited import SPACES
from lensmatch.readers.tables.shape.header import find_top
from lensmatch.readers.tables.shape.layouts import find_layout
from lensmatch.readers.tables.shape.row_kinds import RowKinds
from lensmatch.readers.tables.shape.row_lengths import table_of
from lensmatch.readers.tables.shape.transposed import transposed

_HEAD_CELLS = 20_000
_HEAD_ROWS = 500
_ROOM_FOR_NOTES = 500


def read_table(grid: Grid, options: ReadOptions, diagnostics: Diagnostics) -> Understood:
    head = _head(grid)
    if not head:
        raise diagnostics.fatal("", "it is empty")
    start = export_header_in(head)
    if start is not None:
        diagnostics.left_out += [f"{grid.location(row.number)}: above the table" for row in head[:start]]
        return read_export(head[start], chain(head[start + 1 :], grid.rows), grid, options, diagnostics)
    kinds = RowKinds(head, spaced=grid.separator == SPACES)
    if not kinds.value_columns and (len(head) == 1 or all(len(row.filled()) < 2 for row in head)):
        raise diagnostics.fatal(
            "", "there are no lenses in it: no row has a serial and a number", NOT_MEASUREMENTS_HINT
        )
    if not kinds.value_columns:
        hint = f"Check the separator, or name it with --separator. {NOT_MEASUREMENTS_HINT}"
        if any(vocabulary.serial_rank(cell) == 0 for cell in head[0].cells):
            hint = f"Notes, such as a lot, are imported only as further columns beside measured values. {hint}"
        raise diagnostics.fatal(
            grid.location(head[1].number),
            f"there are no numbers in {quoted(' '.join(head[1].filled()))} or any other row",
            hint,
        )

    diagnostics.understood["format"] = grid.format
    top = find_top(head, kinds, options.header, grid, diagnostics)
    header, rows = top.header, head[top.body_start :]
    if header and options.names:
        hint = "--names is for a file without a header. To pick columns, use --components."
        raise diagnostics.fatal(grid.location(header.number), "the file names its columns itself", hint)
    sample = [row for row in rows if not kinds.is_comment(row)]
    layout = options.layout or ("long" if options.names_long_columns else None)
    layout = layout or find_layout(header, sample, grid.location((header or head[0]).number), diagnostics)
    if layout == "columns":
        rows += islice(grid.rows, limits.COMPONENTS + _ROOM_FOR_NOTES)
        if next(grid.rows, None):
            raise too_many_components(diagnostics, grid.location(rows[-1].number))
        table = transposed(header, rows, kinds, grid, diagnostics)
        grid = replace(grid, format=f"{grid.format}, a column for each lens")
    else:
        _refuse_too_wide(header, kinds, grid, options, diagnostics)
        remaining = _within_limits(header, chain(rows, grid.rows), layout, grid, options, diagnostics)
        body = lens_rows(header, remaining, kinds, grid.location, diagnostics, long=layout == "long")
        table = table_of(header, body, grid, grid.location, diagnostics)

    if layout == "long":
        understood = read_long_form(table, grid, options, diagnostics)
    else:
        if not table.has_header:
            table = with_names(table, options, diagnostics)
            grid = replace(grid, format=f"{grid.format}, no header")
        understood = read_lenses(table, find_serial_columns(table, options, diagnostics), grid, options, diagnostics)
    if top.serial and understood.serial_from == FROM_THE_NAME and understood.batches[0].serials != [top.serial]:
        diagnostics.warnings.append(
            f"The serial is the file's name, but above the table stands {quoted(top.serial)}. "
            "If that is the lens's, give it with --serial"
        )
    return understood


def _head(grid: Grid) -> list[Row]:
    """Enough rows to see how the table is built."""
    head: list[Row] = []
    cells = 0
    for row in grid.rows:
        head.append(row)
        cells += len(row.filled())
        if len(head) >= _HEAD_ROWS or (cells > _HEAD_CELLS and len(head) >= 8):
            break
    return head


def _refuse_too_wide(
    header: Row | None, kinds: RowKinds, grid: Grid, options: ReadOptions, diagnostics: Diagnostics
) -> None:
    """Before the rest of a huge file is split into cells."""
    if options.components or len(kinds.value_columns) <= limits.COMPONENTS:
        return
    names = [heading_of(header.cell(column)).name for column in kinds.value_columns] if header else []
    aside = sum(not name or vocabulary.is_label(name) for name in names)
    if len(kinds.value_columns) - aside - len(options.ignore) - len(options.serial_column) > limits.COMPONENTS:
        raise too_many_components(diagnostics, grid.location(header.number) if header else "")


def _within_limits(
    header: Row | None,
    rows: Iterable[Row],
    layout: TableShape,
    grid: Grid,
    options: ReadOptions,
    diagnostics: Diagnostics,
) -> Iterator[Row]:
    """Stops a huge file that is far past a limit. The exact count comes later, once stray rows are gone."""
    claimed = (*options.ignore, *options.components, *options.serial_column)
    watched: list[tuple[int, set[str], int, Callable[[Diagnostics, str], Unreadable]]] = []
    for column, cell in enumerate(header.cells if header else ()):
        if vocabulary.is_position(cell) and not any(
            vocabulary.is_position(name) or name == str(column + 1) for name in claimed
        ):
            watched.append((column, set(), 10 * limits.POSITIONS, too_many_positions))
        elif layout == "long" and vocabulary.heads_components(cell):
            watched.append((column, set(), 10 * limits.COMPONENTS, too_many_components))
    for row in rows:
        for column, seen, most, refusal in watched:
            seen.add(row.cell(column))
            if len(seen) > most:
                raise refusal(diagnostics, grid.location(row.number, column))
        yield row
