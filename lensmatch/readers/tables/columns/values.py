"""A table's component columns as numbers, with one decimal mark for the whole file."""

import re
from collections.abc import Mapping, Sequence
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from lensmatch import units
from lensmatch.names import listed
from lensmatch.readers.diagnostics import quoted
from lensmatch.readers.grid import NO_RESULT, SCALED, CoveredCell, DateCell
from lensmatch.readers.numerals import (
    Mark,
    evident_mark,
    is_number,
    is_time,
    parse_column,
    reads_either_way,
    split_unit,
)
from lensmatch.readers.outliers import OVERLOAD, Floats, is_overload
from lensmatch.readers.tables.shape.header import HEADER_HINT
from lensmatch.readers.tables.table import Table

_DECIMAL_HINT = "Say which is the decimal mark: --decimal point or --decimal comma."
_CELL_HINT = "Correct the cells. A column that is no component is set aside with --ignore."
_MOST_TOLD_APART = 10_000  # of further bad cells, only the first in each row is looked at
_FEW_SLIPS = 3
_HUNDREDS = re.compile(r"-?[1-9][0-9]{2}")


def empty_cells(table: Table, columns: list[int]) -> NDArray[np.bool_]:
    """Rows x columns."""
    empty = np.zeros((len(table.rows), len(columns)), dtype=np.bool_)
    for index, column in enumerate(columns):
        if not all(table.columns[column]):
            empty[:, index] = [not cell for cell in table.columns[column]]
    return empty


def lacking_cells(table: Table, columns: list[int], positions: dict[str, list[int]]) -> NDArray[np.bool_]:
    """Lenses x components: where a lens's whole position lacks the component, as singlets do beside doublets."""
    lacking = np.zeros((len(table.rows), len(columns)), dtype=np.bool_)
    for position, rows in positions.items():
        empty = [not any(table.columns[column][row] for row in rows) for column in columns]
        if table.layout == "long":
            lacking[rows] = empty
        elif len(positions) > 1 and len(rows) > 1 and any(empty) and not all(empty):
            lacking[rows], names = empty, map(table.title, compress(columns, empty))
            table.warn(f"{listed(names)}: no lens of {position} has a value, so that position gets none")
    if unmeasured := [table.title(columns[index]) for index in np.flatnonzero(lacking.all(axis=0))]:
        table.warn(f"{listed(unmeasured)}: left out, as no lens has a value")
    return lacking


def read_values(
    table: Table, columns: list[int], lacking: NDArray[np.bool_], *, overloads: bool = False
) -> tuple[Floats, list[str | None], Mark]:
    """Lenses x components, their units, and the decimal mark. Cells marked in `lacking` stay NaN.

    With `overloads`, a number such as 9.9E+37 is taken as it stands.
    """
    chosen = table.options.decimal
    split = [_without_units(table.columns[column], table.headings[column].unit) for column in columns]
    cells = {column: bare for column, (bare, _) in zip(columns, split, strict=True)}
    mark = chosen or decimal_mark(cells, table)
    values = np.empty((len(table.rows), len(columns)))
    found_units = []
    for index, (column, (bare, cell_units)) in enumerate(zip(columns, split, strict=True)):
        values[:, index] = parse_column(bare, mark)
        found_units.append(_to_one_unit(values[:, index], cell_units, column, table))

    bad = np.isnan(values) & ~lacking
    if not overloads:
        bad |= is_overload(values)
    if bad.any():
        _report_all(table, columns, bad, mark)
    if not table.diagnostics.fault_count:
        if table.ends_mid_line and len(table.columns) - 1 in columns:
            _check_last_value(table, len(table.columns) - 1)
        if not table.has_header and table.separator == "," and not chosen:
            _check_split_decimals(table, columns)
    return values, found_units, mark


def _without_units(cells: Sequence[str], stated: str | None) -> tuple[Sequence[str], Sequence[str | None]]:
    """'1.5 nm' as a number and a unit. No units are returned for a column of bare numbers."""
    if not "".join(cells).encode().translate(None, b"0123456789+-.,eE"):
        return cells, ()
    bare, cell_units = zip(*(split_unit(cell, stated) for cell in cells), strict=True)
    return bare, cell_units if any(cell_units) else ()


def _to_one_unit(values: Floats, cell_units: Sequence[str | None], column: int, table: Table) -> str | None:
    """Convert in place. A unit on only some cells needs one in the heading for the others."""
    (name, stated), cells = table.headings[column], table.columns[column]
    if not cell_units:
        return stated
    unit = stated or units.canonical(next(filter(None, cell_units)))
    partly = not stated and any(cell and not own for own, cell in zip(cell_units, cells, strict=True))
    for row, own in enumerate(cell_units):
        if own and (partly or not units.convertible(own, unit)):
            problem = f"{quoted(cells[row])} has another unit than the rest of {quoted(name)}"
            table.fault(row, column, problem, _CELL_HINT)
        elif own:
            values[row : row + 1] = units.convert(values[row : row + 1], own, unit)
    return unit


def decimal_mark(cells: Mapping[int, Sequence[str]], table: Table) -> Mark:
    """Only 1.234 and 1,234 can be misread, and then by a factor of 1,000."""
    evident = evident_mark(cells.values())
    usual: Mark = evident or ("comma" if table.separator == ";" else "point")
    decimals, thousands = ".," if usual == "point" else ",."
    for column, texts in cells.items():
        row = reads_either_way(texts, thousands)
        if row is not None and evident and _groups_thousands(texts, cells):
            continue
        # With no decimals anywhere, 987 beside 1.234 suggests whole numbers.
        if row is None and not evident and table.separator not in (",", None) and any(map(_HUNDREDS.fullmatch, texts)):
            row = reads_either_way(texts, decimals)
        if row is not None:
            problem = f"{quoted(texts[row])} may have a decimal mark or a thousands separator"
            raise table.diagnostics.fatal(table.location(row, column), problem, _DECIMAL_HINT)
    return usual


def _groups_thousands(column: Sequence[str], cells: Mapping[int, Sequence[str]]) -> bool:
    """Whether 1.234 among decimal commas is a large number rather than a slip of the hand."""
    if any(re.fullmatch(r"[-+−]?[1-9][0-9]{2}(?:[.,][0-9]{1,2})?", text) for text in column):
        return True
    return any(re.search(r"[0-9][.,][0-9]{3}[.,][0-9]", text) for texts in cells.values() for text in texts)


def _report_all(table: Table, columns: list[int], bad: NDArray[np.bool_], mark: Mark) -> None:
    rows, indexes = np.nonzero(bad)
    told = np.diff(rows, prepend=-1) > 0  # the first of each row
    told[:_MOST_TOLD_APART] = True
    for row, index in zip(rows[told].tolist(), indexes[told].tolist(), strict=True):
        cell, name = table.columns[columns[index]][row], table.name(columns[index])
        problem, hint = _problem(cell, mark)
        if row == 0 and cell and not table.has_header and hint == _CELL_HINT:
            hint = HEADER_HINT
        location = table.location(row, columns[index])
        table.diagnostics.fault(location, problem.format(name=name, cell=quoted(cell)), hint, cause=problem)
    table.diagnostics.count_more(problem, int((~told).sum()))

    # A few slips of the hand are better mended than set aside.
    faulty = np.flatnonzero(bad.sum(axis=0) >= min(len(bad), _FEW_SLIPS + 1)).tolist()
    if 0 < len(faulty) < len(columns):
        table.offer("If the columns with so many faults are no components", "ignore", (columns[i] for i in faulty))


def _problem(cell: str, mark: Mark) -> tuple[str, str]:
    """What is wrong with a cell, with gaps for its {name} and the {cell} itself, and what to do."""
    if isinstance(cell, CoveredCell):
        return "the value of {name} lies under a merged cell", "Unmerge the cells, and give each its own value."
    if not cell:
        return "the value of {name} is missing", _CELL_HINT
    if cell == SCALED:
        hint = "Give the cells a plain number format, and the heading the unit of the numbers that then show."
        return "the format of {name} shows it divided by 1,000 or more, so its unit is not clear", hint
    if cell == NO_RESULT:
        hint = "Open the workbook in a spreadsheet program, let it calculate, and save it."
        return "the formula for {name} has no stored result", hint
    if is_time(cell) and not isinstance(cell, DateCell):
        hint = """Write an angle as 45°01'30", or give it the unit deg in its heading or in a column of units."""
        return "{name} is {cell}, which may be a time or an angle", hint
    if isinstance(cell, DateCell):
        return "{name} is formatted as the date or time {cell}, not as a number", _CELL_HINT
    bare = split_unit(cell)[0]
    if is_overload(parse_column([bare], mark))[0]:
        return f"{{name}} is {{cell}}, {OVERLOAD}", "Measure the lens again, or delete its row."
    if is_number(bare) and np.isfinite(parse_column([bare], "comma" if mark == "point" else "point")[0]):
        return f"{{name}} is {{cell}}, but the file's decimal mark is the {mark}", _DECIMAL_HINT
    return f"{{name}} is {{cell}}, which is not a {'finite ' if is_number(bare) else ''}number", _CELL_HINT


def _check_last_value(table: Table, column: int) -> None:
    """A file that stops in mid-line may have lost digits. That is plain where all others have a fixed length."""
    *others, final = table.columns[column]
    *lengths, final_length = (len(cell.replace(",", ".").partition(".")[2]) for cell in table.columns[column])
    if len(others) < 2 or not final or final_length >= min(lengths):
        return
    problem = f"the file stops in mid-line, and {quoted(final)} is shorter than the values above it"
    if len(set(lengths)) == 1 and len(others) >= 5 and any(cell.endswith("0") for cell in others):
        hint = "Copy the file again. If it is complete, end its last line with Enter."
        table.fault(len(others), column, problem, hint)
    else:
        table.warn(f"{table.location(len(others), column)}: {problem}")


def _check_split_decimals(table: Table, columns: list[int]) -> None:
    """Without a header, 'A,-0,05,1,25' has no column too many, but its numbers give it away."""
    cells = [table.columns[column] for column in columns]
    wholes, fractions = cells[0::2], cells[1::2]
    if len(wholes) != len(fractions) or not all("".join(column).isdigit() for column in fractions):
        return
    if any("." in cell for column in wholes for cell in column):
        return
    problem = "all values are whole numbers, as if decimal commas had been taken for separators"
    padded = any(re.match(r"0[0-9]", cell) for column in fractions for cell in column)
    if padded or any("-0" in column for column in wholes):
        hint = "Save the file with semicolons or tabs between the cells. If the values are whole, give --decimal point."
        table.fault(0, None, problem, hint)
    else:
        table.warn(problem.capitalize())
