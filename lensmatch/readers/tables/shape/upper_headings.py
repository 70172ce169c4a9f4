"""Headings that take two rows, as when 'Coma [nm]' is merged over 'x' and 'y'."""

import re

from lensmatch import units
from lensmatch.names import folded, listed
from lensmatch.readers import vocabulary
from lensmatch.readers.grid import CoveredCell, Grid, Row, extent
from lensmatch.readers.numerals import is_meant_as_number
from lensmatch.readers.tables.headings import Heading, heading_of, unit_of
from lensmatch.readers.tables.shape.row_kinds import RowKinds, is_rule

_NUMBERED_TERM = re.compile(r"Z[0-9]+")


def is_second_row(upper: Row, lower: Row, kinds: RowKinds) -> bool:
    """Whether the row under a header goes on with it. It then has nothing where a lens has its serial."""
    start = upper.cells.index(upper.filled()[0])
    below = [cell for cell in kinds.values(lower) if unit_of(cell)]
    if lower.number != upper.number + 1 or kinds.spaced or lower.cell(start) or not below:
        return False
    if all(vocabulary.is_unit(unit_of(cell) or "") for cell in below):
        return False
    above = [upper.cell(column) for column in kinds.value_columns]
    spans = "" in above or len(set(above)) < len(above)
    if any(map(is_meant_as_number, below)):  # such as 0 and 45 under 'Astigmatism'
        return spans and isinstance(lower.cell(start), CoveredCell)
    return spans or all(_NUMBERED_TERM.fullmatch(heading_of(cell).name) for cell in above)


def is_first_row(upper: Row, lower: Row, kinds: RowKinds) -> bool:
    """Whether the row over a header belongs to it, and is no title or setting."""
    if lower.number != upper.number + 1 or kinds.spaced or any(map(is_meant_as_number, upper.filled())):
        return False
    start = min(row.cells.index(row.filled()[0]) for row in (upper, lower))
    corner, below = upper.cell(start), lower.cell(start)
    over_values = [_heading(cell) for cell in kinds.values(upper) if cell]
    if not over_values or (corner and len(upper.filled()) == 1):
        return False
    adds_something = any(heading.unit for heading in over_values) or not _names_all(lower, kinds)
    if not corner or not below:
        return adds_something or bool(corner)
    heads_the_table = vocabulary.serial_rank(corner) is not None or len(over_values) == len(kinds.value_columns) > 1
    return adds_something and heads_the_table


def joined(upper: Row, lower: Row, kinds: RowKinds, grid: Grid) -> Row:
    """One header of the two rows. The lower names stand alone where they can, and take the unit from above."""
    terse = any(len(heading_of(cell).name) < 2 for cell in kinds.values(lower))
    labels_terms = any(_NUMBERED_TERM.fullmatch(heading_of(cell).name) for cell in kinds.values(upper))
    stands_alone = _names_all(lower, kinds) and not terse and not labels_terms
    cells, assumed = [], []
    over = _spread(upper, lower, kinds)
    for column, (top, is_assumed) in enumerate(over):
        own = _heading(lower.cell(column))
        alone = own.name and (stands_alone or column not in kinds.value_columns or own.name == top.name)
        name = own.name if alone else f"{top.name} {own.name}".strip()
        if own.unit and top.unit and not units.convertible(own.unit, top.unit) and not is_assumed:
            problem = f"the unit is {own.unit} here, but {top.unit} above"
            grid.fault(lower, column, problem, "Correct one of the two headings.")
        if is_assumed and top.unit and not own.unit:
            assumed.append(f"{name} in {top.unit}")
        unit = own.unit or top.unit
        cells.append(f"{name} [{unit}]" if name and unit else name)
    if assumed and _spans_differ(upper, kinds):
        grid.warn(f"The unit was taken from the upper heading to the left: {listed(assumed)}")
    return Row(lower.number, cells)


def check_for_a_third_row(header: Row, head: list[Row], start: int, end: int, kinds: RowKinds, grid: Grid) -> None:
    """Refuse headings that take three rows or more, or warn if the rows `start` to `end` of them will do."""
    top, bottom = start, end
    while top and head[top - 1].number + 1 == head[top].number and _holds_headings(head[top - 1], kinds):
        top -= 1
    for row in head[end:]:
        if not _holds_headings(row, kinds) or kinds.resembles_serial(row.filled()[0]):
            break
        bottom += 1
    if bottom - top < 3:
        return
    location = f"{grid.location(head[top].number)} to {head[bottom - 1].number}"
    problem = f"the headings take {bottom - top} rows, but at most two are read"
    hint = "Join them into one row, with a name such as 'Front coma x' for each column. Units may stand under it."
    if bottom - end > (end - start == 1) or not _names_all(header, kinds):
        raise grid.diagnostics.fatal(location, problem, hint)
    if not all(row.cells[0] for row in head[top:bottom]) and any(row.cells[0] for row in head[bottom:]):
        grid.warn(f"{location}: {problem}. Check the components' names and units")


def _holds_headings(row: Row, kinds: RowKinds) -> bool:
    if kinds.is_comment(row) or kinds.is_unit_row(row) or is_rule(row) or row.cells[0].endswith(":"):
        return False
    return any(kinds.values(row)) and not kinds.has_values(row)


def _heading(cell: str) -> Heading:
    """A unit by itself names nothing. One letter is more likely an axis."""
    unit = unit_of(cell)
    if unit and (vocabulary.is_optical_unit(unit) or cell.startswith("[")) and not re.fullmatch(r"[A-Za-z]", cell):
        return Heading("", unit)
    return heading_of(cell) if unit else Heading("")


def _names_all(row: Row, kinds: RowKinds) -> bool:
    names = [folded(_heading(cell).name) for cell in kinds.values(row)]
    return all(names) and len(set(names)) == len(names) and not any(map(is_meant_as_number, names))


def _spread(upper: Row, lower: Row, kinds: RowKinds) -> list[tuple[Heading, bool]]:
    """The upper heading over each column, and whether that is assumed: a CSV file forgets what was merged."""
    merged = any(isinstance(cell, CoveredCell) and not cell.from_above for cell in upper.cells)
    over: list[tuple[Heading, bool]] = []
    for column in range(max(extent(upper.cells), extent(lower.cells))):
        cell = upper.cell(column)
        if isinstance(cell, CoveredCell):
            over.append((_heading(cell.covering), False))
        elif not cell and not merged and lower.cell(column) and {column - 1, column} <= set(kinds.value_columns):
            over.append((over[-1][0], True))
        else:
            over.append((_heading(cell), False))
    return over


def _spans_differ(upper: Row, kinds: RowKinds) -> bool:
    """Groups of one width leave no doubt of where the last one ends."""
    cells = kinds.values(upper)
    starts = [index for index, cell in enumerate(cells) if cell]
    widths = {end - start for start, end in zip(starts, [*starts[1:], len(cells)], strict=False)}
    return widths - {1} != {2}
