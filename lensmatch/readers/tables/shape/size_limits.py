"""Refusing a huge table that is far past a limit, before all of it is split into cells."""

from collections.abc import Callable, Iterable, Iterator

from lensmatch import limits
from lensmatch.readers import vocabulary
from lensmatch.readers.batches import too_many_positions
from lensmatch.readers.diagnostics import Diagnostics, Unreadable
from lensmatch.readers.grid import Grid, Row, too_many_components
from lensmatch.readers.reading import TableShape
from lensmatch.readers.tables.headings import heading_of
from lensmatch.readers.tables.shape.row_kinds import RowKinds


def refuse_too_wide(header: Row | None, kinds: RowKinds, grid: Grid) -> None:
    surplus = len(kinds.value_columns) - len(grid.options.ignore) - len(grid.options.serial_column) - limits.COMPONENTS
    names = [heading_of(header.cell(column)).name for column in kinds.value_columns] if header and surplus > 0 else []
    if not grid.options.components and surplus > sum(not name or vocabulary.is_label(name) for name in names):
        raise too_many_components(grid.diagnostics, grid.location(header.number) if header else "")


def within_limits(header: Row | None, rows: Iterable[Row], layout: TableShape, grid: Grid) -> Iterator[Row]:
    """Pass the rows on, unless they name far too many positions or components. The exact count comes later."""
    claimed = (*grid.options.ignore, *grid.options.components, *grid.options.serial_column)
    is_overruled = any(map(vocabulary.is_position, claimed))
    watched: list[tuple[int, set[str], int, Callable[[Diagnostics, str], Unreadable]]] = []
    for column, cell in enumerate(header.cells if header else ()):
        if vocabulary.is_position(cell) and str(column + 1) not in claimed and not is_overruled:
            watched.append((column, set(), 10 * limits.POSITIONS, too_many_positions))
        elif layout == "long" and vocabulary.heads_components(cell):
            watched.append((column, set(), 10 * limits.COMPONENTS, too_many_components))
    for row in rows:
        for column, seen, most, refusal in watched:
            seen.add(row.cell(column))
            if len(seen) > most:
                raise refusal(grid.diagnostics, grid.location(row.number, column))
        yield row
