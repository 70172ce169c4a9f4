"""Reading our own stock export, which may have passed through a spreadsheet."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from lensmatch import units
from lensmatch.names import counted, folded
from lensmatch.readers.batches import checked, chosen_components, part_of
from lensmatch.readers.diagnostics import quoted
from lensmatch.readers.grid import DateCell, Grid, NumberCell, Row, extent
from lensmatch.readers.numerals import exact_number, is_meant_as_number
from lensmatch.readers.reading import Batch, Kind, Reading
from lensmatch.readers.stock_export import FORMAT, KIND, LEADING_COLUMNS, MARKER, NOTE, PUPIL, heading_in, unescaped
from lensmatch.readers.tables.columns.lenses import batch_of, rows_of_positions, serial_at
from lensmatch.readers.tables.columns.values import empty_cells, read_values
from lensmatch.readers.tables.shape.row_lengths import table_of
from lensmatch.readers.tables.table import Table
from lensmatch.zernike import at_place, place_of

_KINDS: dict[str, Kind | None] = {"": None, "surface": "surface", "wavefront": "wavefront"}


def is_export(rows: Iterable[Row]) -> bool:
    return any(MARKER in map(str.lower, row.cells) for row in rows)


def read_export(rows: Iterator[Row], grid: Grid) -> Reading:
    while not is_export([header := next(rows)]):
        grid.leave_out(f"{grid.location(header.number)}: above the table")
    grid.diagnostics.understood["format"] = name = f"{FORMAT} ({grid.format})"
    titles = [unescaped(cell) if grid.separator else cell for cell in header.cells[: extent(header.cells)]]
    leading = [title.lower() for title in titles]
    if "position" not in leading or "serial" not in leading:
        hint = f"Restore them, or delete the column {MARKER} to import the file as a plain table."
        raise grid.fatal(header, "this stock export has lost its position or serial", hint)
    table = table_of(header, list(map(heading_in, titles)), _lens_rows(header, rows, leading, grid), grid)
    own, notes, components = _sorted_columns(titles, table)
    for column in {own["position"], own["serial"], *notes.values()} if grid.separator else ():
        table = table.with_column(column, list(map(unescaped, table.columns[column])))
    is_overruled = "position" in grid.options.ignore and grid.options.position is not None
    positions = rows_of_positions(table, None if is_overruled else own["position"])
    if is_overruled:
        table = table.with_options(ignore=tuple(name for name in grid.options.ignore if name != "position"))

    whole = _all_lenses(table, own["serial"], notes, components)
    statuses = table.columns[own["status"]] if "status" in own else ()
    if taken := sum(status.lower() not in ("", "available") for status in statuses):
        grid.warn(
            f"{counted(taken, 'lens')} had another status in the export; any that is new here arrives as available"
        )
    batches = [batch for position, held in positions.items() for batch in _by_place(whole, position, held, table, own)]
    return Reading(format=name, serial_from="column serial", batches=batches, is_export=True)


def _lens_rows(header: Row, rows: Iterable[Row], titles: list[str], grid: Grid) -> list[Row]:
    """Each row that we wrote is marked. One that was added is a lens if it has a position and a serial."""
    position, serial, marker = (titles.index(title) for title in ("position", "serial", MARKER))
    lenses = []
    for row in rows:
        if row.cells == header.cells:
            grid.leave_out(f"{grid.location(row.number)}: the header again")
        elif row.cell(serial) and (row.cell(marker) == "1" or row.cell(position)):
            lenses.append(row)
        elif row.cell(marker) == "1" and row.cell(position):
            grid.fault(row, serial, "the serial is empty")
        else:
            grid.warn(f"{grid.location(row.number)} is not read: {quoted(' '.join(row.filled()))}")
    if lenses and grid.ends_mid_line and len(lenses[-1].cells) < len(titles):
        grid.fault(lenses[-1], None, "the file stops in the middle of a row", "Copy it again.")
    return lenses


def _sorted_columns(titles: list[str], table: Table) -> tuple[dict[str, int], dict[str, int], list[int]]:
    """Our own columns and the notes by name, and the components. An added column is a component if it holds numbers."""
    own: dict[str, int] = {}
    notes, components = {}, []
    for column, (title, cells) in enumerate(zip_longest(titles, table.columns, fillvalue="")):
        key = folded(title)
        if key not in own and (key in LEADING_COLUMNS or key.startswith((f"{KIND}@", f"{PUPIL}@"))):
            own[key] = column
        elif key.startswith(NOTE):
            notes[title[len(NOTE) :]] = column
        elif title and (table.headings[column].unit or not any(cells) or any(map(is_meant_as_number, cells))):
            components.append(column)
        elif any(cells):
            notes[title or f"column {column + 1}"] = column
    return own, notes | ({"status": own["status"]} if "status" in own else {}), components


def _all_lenses(table: Table, serial_column: int, notes: dict[str, int], components: list[int]) -> Batch:
    """One batch of every position, with NaN where a lens lacks a value."""
    chosen = chosen_components([[table.name(column)] for column in components], table.options, table.diagnostics)
    components = [components[index] for index in chosen]
    lacking = empty_cells(table, components)
    values, found_units, _ = read_values(table, components, lacking, overloads=True)
    for row in np.flatnonzero(lacking.all(axis=1)).tolist() if components else ():
        table.fault(row, serial_column, "the lens has no value at all", "Delete its row, or fill in its values.")
    # We write serials as text, so only a spreadsheet can have made a number or a date of one.
    serials = [
        serial_at(table, row, serial_column) if isinstance(cell, NumberCell | DateCell) else cell
        for row, cell in enumerate(table.columns[serial_column])
    ]
    whole = batch_of(table, serials, [serial_column], components, values, notes)
    return replace(whole, units=[unit and units.canonical(unit) for unit in found_units])


def _by_place(whole: Batch, position: str, rows: list[int], table: Table, own: dict[str, int]) -> Iterator[Batch]:
    """A batch for each place at which one of a position's lenses has a value."""
    places: dict[str, list[int]] = {place_of(name): [] for name in whole.components}
    for index in np.flatnonzero(~np.isnan(whole.values[rows]).all(axis=0)).tolist():
        places[place_of(whole.components[index])].append(index)
    for place, indexes in [(place, indexes) for place, indexes in places.items() if indexes] or [("", [])]:
        kind = _kind(table, own.get(folded(at_place(KIND, place))), rows)
        pupil_column = own.get(folded(at_place(PUPIL, place)))
        pupils = [_pupil(table, pupil_column, row) for row in rows]
        batch = replace(part_of(whole, position, rows, indexes), kind=kind, pupils=pupils)
        yield checked(batch, table.options, table.diagnostics, may_lack_values=True)


def _pupil(table: Table, column: int | None, row: int) -> float | None:
    cell = "" if column is None else table.columns[column][row]
    size = exact_number(cell) if cell else None
    if cell and (size is None or size <= 0):
        table.fault(row, column, f"the pupil's diameter is {quoted(cell)}, not a positive number")
    return float(size) if size else None


def _kind(table: Table, column: int | None, rows: list[int]) -> Kind | None:
    cells = {} if column is None else {row: table.columns[column][row].lower() for row in rows}
    kind = next(filter(None, map(_KINDS.get, cells.values())), None)
    for row, cell in cells.items():
        if cell not in _KINDS:
            table.fault(row, column, f"the kind is {quoted(cell)}, not surface or wavefront")
        elif cell and cell != kind:
            table.fault(row, column, "surface and wavefront data are mixed in one position")
    return kind
