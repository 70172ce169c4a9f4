"""The rows under a header, sorted into lenses and everything else."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from lensmatch import units
from lensmatch.names import folded, listed
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import quoted
from lensmatch.readers.grid import CoveredCell, Grid, Row, extent
from lensmatch.readers.reading import TableShape
from lensmatch.readers.tables.headings import Heading, headings_of, unit_of
from lensmatch.readers.tables.shape.row_kinds import RowKinds, has_digit, is_end_mark, is_rule
from lensmatch.readers.tables.shape.row_lengths import table_of
from lensmatch.readers.tables.shape.summary_rows import label_of, without_summaries
from lensmatch.readers.tables.table import Table

_MOST_ROWS_OVER_UNITS = 10
_HEADER_AGAIN = "the header again"


def table_under(header: Row | None, rows: Iterable[Row], layout: TableShape, kinds: RowKinds, grid: Grid) -> Table:
    """The rows under a header as a table, without comments, closing lines, statistics and limits."""
    headings = headings_of(header.cells[: extent(header.cells)]) if header else []
    named = _serial_column(headings, layout)
    others = (column for column, heading in enumerate(headings) if not vocabulary.is_bookkeeping(heading.name))
    column = next(others, 0) if named is None else named
    has_serials = named is not None or layout != "long"  # a characteristic may well be called RMS or Total runout
    repeats = [_spelling(header)] if header else []
    lenses: list[Row] = []
    summaries: list[Row] = []
    prose: list[Row] = []  # it is only safe to drop at the end of the table or of a page
    skipped: dict[str, list[str]] = defaultdict(list)
    for row in rows:
        if reason := _reason_to_skip(row, repeats, kinds):
            skipped[reason].append(grid.location(row.number))
            if reason == _HEADER_AGAIN:
                _drop_prose(prose, grid)
        elif len(repeats) == 1 and _is_unit_row(row, lenses, kinds, column):
            headings = _with_units(headings, row, kinds, grid)
            repeats.append(_spelling(row))
        elif has_serials and vocabulary.is_summary(label_of(row, column)):
            summaries.append(row)
        elif kinds.is_prose(row):
            prose.append(row)
        else:
            lenses += [*prose, row]
            prose.clear()
    _drop_prose(prose, grid)
    grid.diagnostics.left_out += [f"{listed(locations, 3)}: {reason}" for reason, locations in skipped.items()]
    if has_serials:
        lenses = without_summaries(lenses, summaries, column, grid)
    marked = [grid.location(row.number) for row in lenses if row.cells[0].startswith("#")]
    if 0 < len(marked) < len(lenses):
        grid.warn(f"{listed(marked, 3)}: read as a lens despite the #. A comment starts with '# '")
    grid.diagnostics.row_count = len(kinds.value_columns if layout == "columns" else lenses)
    grid.diagnostics.serial_ranks = {vocabulary.serial_rank(heading.name) for heading in headings}
    return replace(table_of(header, headings, lenses, grid), layout=layout)


def _serial_column(headings: list[Heading], layout: TableShape) -> int | None:
    """The column whose heading says most surely that it holds the serials."""
    ranks = [(vocabulary.serial_rank(heading.name), column) for column, heading in enumerate(headings)]
    named = [(rank, column) for rank, column in ranks if rank in (0, 1)]
    if layout == "long":
        named += [(2, column) for column, heading in enumerate(headings) if vocabulary.heads_pieces(heading.name)]
    return min(named)[1] if named else None


def _reason_to_skip(row: Row, repeats: list[list[str]], kinds: RowKinds) -> str | None:
    if kinds.is_comment(row):
        return "a comment"
    first = [folded(row.cells[0])]
    if any(first == cells[:1] and _spelling(row) == cells for cells in repeats):
        return _HEADER_AGAIN
    return "a rule" if is_rule(row) and not kinds.is_unit_row(row) else None


def _drop_prose(prose: list[Row], grid: Grid) -> None:
    for row in prose:
        if len(row.filled()) == 1 and is_end_mark(row):
            grid.leave_out(f"{grid.location(row.number)}: the end mark")
        else:
            grid.warn(f"{grid.location(row.number)} is not read: {quoted(' '.join(row.filled()))}")
    prose.clear()


def _spelling(row: Row) -> list[str]:
    return [folded(cell) for cell in row.cells[: extent(row.cells)]]


def _is_unit_row(row: Row, above: list[Row], kinds: RowKinds, serial_column: int) -> bool:
    """Whether a row gives the units, under the header or under rows of limits. With no serial, any unit passes."""
    if above:
        limits_only = len(above) <= _MOST_ROWS_OVER_UNITS and not any(has_digit(r.filled()[0]) for r in above)
        return limits_only and kinds.has_numbered_labels and kinds.is_unit_row(row)
    label = row.cell(serial_column)
    if kinds.is_unit_row(row) or vocabulary.heads_units(label):
        return True
    return not unit_of(label) and not kinds.has_values(row) and any(map(str.isalnum, "".join(kinds.values(row))))


def _with_units(headings: list[Heading], row: Row, kinds: RowKinds, grid: Grid) -> list[Heading]:
    cells = [cell.covering if isinstance(cell, CoveredCell) and not cell.from_above else cell for cell in row.cells]
    if kinds.spaced and len(cells) < len(headings):
        if len(cells) != len(kinds.value_columns):
            hint = "Write - under each column that has no unit."
            raise grid.fatal(row, "it is not clear which columns these units belong to", hint)
        under = dict(zip(kinds.value_columns, cells, strict=True))
        cells = [under.get(column, "") for column in range(len(headings))]
    merged = []
    for column, (heading, cell) in enumerate(zip(headings, [*cells, *[""] * len(headings)], strict=False)):
        unit = None if vocabulary.heads_units(cell) or (column == 0 and column not in kinds.value_columns) else cell
        unit = unit_of(unit or "")
        if unit and heading.unit and not units.same(heading.unit, unit):
            grid.fault(row, column, f"the unit is {unit} here, but {heading.unit} in the header")
        merged.append(Heading(heading.name, heading.unit or unit))
    return merged
