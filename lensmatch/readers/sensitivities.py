"""A design's sensitivity file, as names and numbers. What its rows mean is the design's business."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from lensmatch import limits, units
from lensmatch.names import counted, folded
from lensmatch.readers.batches import checked_name
from lensmatch.readers.diagnostics import Diagnostics, Unreadable, quoted
from lensmatch.readers.formats import grid_of
from lensmatch.readers.grid import Grid, Row, extent, shown
from lensmatch.readers.numerals import is_meant_as_number, split_unit
from lensmatch.readers.reading import ReadOptions, Source
from lensmatch.readers.refusals import refusal_of
from lensmatch.readers.tables.columns.values import empty_cells, read_values
from lensmatch.readers.tables.headings import Heading, headings_of, unit_of
from lensmatch.readers.tables.shape.row_kinds import is_remark
from lensmatch.readers.tables.shape.row_lengths import table_of
from lensmatch.readers.tables.table import Table
from lensmatch.readers.vocabulary import is_unit
from lensmatch.readers.zernike_terms import stored_name

LEADING_COLUMNS = ("position", "component", "unit", "nominal")
MOST_OUTPUTS = limits.COMPONENTS
MOST_VALUES = 5_000_000  # rows times outputs

_POSITION, _COMPONENT, _UNIT, _NOMINAL, _FIRST_OUTPUT = range(5)
_MOST_TITLE_ROWS = 100
_HEADER_HINT = f"Start the header with {', '.join(LEADING_COLUMNS)}. Each further column is an output."
_SIZE_HINT = "Keep only the outputs and the components that count."
# This file is read without flags, so each hint that names one gives way to another.
_INSTEAD_OF_FLAGS = {
    "--encoding": "Save the file as UTF-8, or as an .xlsx workbook.",
    "--separator": "Save the file with commas between the cells and with decimal points, or as an .xlsx workbook.",
    "--decimal": "Save the file with commas between the cells and with decimal points, or as an .xlsx workbook.",
    "--sheet": "Hide the other sheets, or save the table in a workbook of its own.",
}


@dataclass(frozen=True)
class SensitivityRow:
    position: str
    component: str
    unit: str | None
    nominal: float | None
    values: NDArray[np.float64]  # by output, with NaN for an empty cell
    location: Callable[[int], str] = field(repr=False)  # of a cell: columns 0 to 3 are the leading ones


@dataclass(frozen=True)
class SensitivityTable:
    outputs: list[str]
    output_units: list[str | None]
    rows: list[SensitivityRow]
    warnings: list[str]
    heading_location: Callable[[int], str] = field(repr=False)  # columns are counted as in a row


def read_sensitivities(source: Source) -> SensitivityTable:
    diagnostics = Diagnostics(source.name)
    try:
        with np.errstate(all="ignore"):
            return _read(grid_of(source, ReadOptions(), diagnostics), diagnostics)
    except Unreadable:
        diagnostics.hints = list(dict.fromkeys(map(_without_flags, diagnostics.hints)))
        raise refusal_of([diagnostics], "The sensitivity file cannot be read") from None


def _without_flags(hint: str) -> str:
    flag = re.search(r"--[a-z]+", hint)
    return _INSTEAD_OF_FLAGS.get(flag[0], "Correct the cells. An empty cell is allowed.") if flag else hint


def _read(grid: Grid, diagnostics: Diagnostics) -> SensitivityTable:
    table = _table(grid, diagnostics)
    outputs = _outputs(table, diagnostics)
    row_units = [unit_of(cell) for cell in table.columns[_UNIT]]
    table = _with_bare_nominals(table, row_units, diagnostics)
    numeric = list(range(_NOMINAL, len(table.columns)))
    values, found_units, _ = read_values(table, numeric, empty_cells(table, numeric))
    rows = []
    for row, unit in enumerate(row_units):
        location = partial(table.location, row)
        position = checked_name(shown(table.columns[_POSITION][row]), "position", location(_POSITION), diagnostics)
        component = checked_name(shown(table.columns[_COMPONENT][row]), "component", location(_COMPONENT), diagnostics)
        nominal = None if np.isnan(values[row, 0]) else float(values[row, 0])
        rows.append(SensitivityRow(position, stored_name(component), unit, nominal, values[row, 1:], location))
    diagnostics.stop_at_faults()
    return SensitivityTable(outputs, found_units[1:], rows, diagnostics.warnings, table.heading_location)


def _table(grid: Grid, diagnostics: Diagnostics) -> Table:
    """The cells under the header: the four leading columns, wherever they stand, and then the outputs."""
    header, leading = _header(grid, diagnostics)
    headings = headings_of(header.cells[: extent(header.cells)])
    rows = _body(header, leading, grid, diagnostics)
    if rows and _holds_units(rows[0], leading):
        unit_row = rows.pop(0)
        headings = [Heading(name, unit or unit_of(unit_row.cell(k))) for k, (name, unit) in enumerate(headings)]
    if not rows:
        raise diagnostics.fatal(
            grid.location(header.number), "no row follows the header", "Add a row for each component."
        )
    whole = table_of(header, headings, rows, grid)
    order = leading + _output_columns(whole, leading, diagnostics)
    return replace(
        whole,
        headings=[whole.headings[column] for column in order],
        columns=[whole.columns[column] for column in order],
        location=lambda row, column: whole.location(row, None if column is None else order[column]),
        heading_location=lambda column: whole.heading_location(None if column is None else order[column]),
    )


def _header(grid: Grid, diagnostics: Diagnostics) -> tuple[Row, list[int]]:
    """The header, and where it has the leading columns. Titles may stand above it."""
    titles: list[Row] = []
    for row in islice(grid.rows, _MOST_TITLE_ROWS):
        names = [folded(cell).lstrip("# ") for cell in row.cells]
        if set(LEADING_COLUMNS) <= set(names):
            return row, [names.index(name) for name in LEADING_COLUMNS]
        titles.append(row)
    if not titles:
        raise diagnostics.fatal("", "it is empty", _HEADER_HINT)
    likely = next((row for row in titles if len(row.filled()) >= _FIRST_OUTPUT), titles[0])
    found = ", ".join(map(quoted, likely.cells[:_FIRST_OUTPUT]))
    raise diagnostics.fatal(grid.location(likely.number), f"the header starts with {found}", _HEADER_HINT)


def _body(header: Row, leading: list[int], grid: Grid, diagnostics: Diagnostics) -> list[Row]:
    """An empty cell means 0 here, so a row that is cut short must not pass for one with empty cells."""
    width = extent(header.cells)
    outputs = len(header.filled()) - len(leading)
    if outputs > MOST_OUTPUTS:
        problem = f"there are more than {MOST_OUTPUTS:,} outputs, which is the limit"
        raise diagnostics.fatal(grid.location(header.number), problem, _SIZE_HINT)
    rows: list[Row] = []
    for row in grid.rows:
        if is_remark(row) or row.cells == header.cells:
            continue
        if len(row.filled()) == 1 and row.cells[0]:
            diagnostics.warnings.append(f"{grid.location(row.number)} is not read: {quoted(row.cells[0])}")
        elif grid.separator and len(row.cells) < width:
            problem = f"the row has {counted(len(row.cells), 'cell')}, but the header has {width}"
            hint = "Give each row all its cells. An empty cell needs its comma, semicolon or tab too."
            diagnostics.fault(grid.location(row.number, len(row.cells)), problem, hint)
        else:
            rows.append(row)
        if len(rows) * outputs > MOST_VALUES:
            problem = f"there are more than {MOST_VALUES:,} values, which is the limit"
            raise diagnostics.fatal(grid.location(row.number), problem, _SIZE_HINT)
    if not rows:
        diagnostics.stop_at_faults()
    return rows


def _holds_units(row: Row, leading: list[int]) -> bool:
    stated = [unit for column, cell in enumerate(row.cells) if column not in leading and (unit := unit_of(cell))]
    return not row.cell(leading[_COMPONENT]) and bool(stated) and all(map(is_unit, stated))


def _output_columns(table: Table, leading: list[int], diagnostics: Diagnostics) -> list[int]:
    """All others but remarks, gaps, and the unnamed row numbers that programs put first."""
    outputs = []
    for column, ((name, unit), cells) in enumerate(zip(table.headings, table.columns, strict=True)):
        if column in leading or (not name and (column < min(leading) or not any(cells))):
            continue
        if unit or not any(cells) or any(map(is_meant_as_number, cells)):
            outputs.append(column)
        else:
            diagnostics.warnings.append(f"{table.title(column)} holds no numbers, so it is no output and is not read")
    if not outputs:
        raise diagnostics.fatal(table.heading_location(None), "there is no output", _HEADER_HINT)
    return outputs


def _outputs(table: Table, diagnostics: Diagnostics) -> list[str]:
    outputs = []
    first: dict[str, int] = {}
    for column in range(_FIRST_OUTPUT, len(table.headings)):
        location = table.heading_location(column)
        name = checked_name(stored_name(table.headings[column].name), "output's name", location, diagnostics)
        earlier = first.setdefault(folded(name), column)
        if name and earlier != column:
            problem = f"the output {quoted(name)} is repeated from {table.heading_location(earlier)}"
            diagnostics.fault(location, problem, "Keep one column for each output.")
        outputs.append(name)
    return outputs


def _with_bare_nominals(table: Table, row_units: Sequence[str | None], diagnostics: Diagnostics) -> Table:
    """A nominal is in its own row's unit, which its cell may repeat."""
    nominals = []
    for row, (cell, unit) in enumerate(zip(table.columns[_NOMINAL], row_units, strict=True)):
        number, own = split_unit(cell)
        if own and not units.same(own, unit):
            problem = f"the nominal is in {own}, but the row's unit is {unit or 'not given'}"
            diagnostics.fault(table.location(row, _NOMINAL), problem, "Give the nominal in the unit of its row.")
        nominals.append(number)
    return replace(table, columns=[*table.columns[:_NOMINAL], nominals, *table.columns[_FIRST_OUTPUT:]])
