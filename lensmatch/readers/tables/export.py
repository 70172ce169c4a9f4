"""Reading our own stock export, which may have passed through a spreadsheet."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from lensmatch import units
from lensmatch.names import counted, folded
from lensmatch.readers.batches import checked, chosen_components, given_position, part_of, rows_by_position
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.grid import DateCell, Grid, NumberCell, Row, extent, shown
from lensmatch.readers.numerals import exact_number, is_meant_as_number
from lensmatch.readers.reading import Batch, Kind, Reading, ReadOptions
from lensmatch.readers.serials import serial_in
from lensmatch.readers.stock_export import FORMAT, KIND, LEADING_COLUMNS, MARKER, NOTE, PUPIL, heading_in, unescaped
from lensmatch.readers.tables.columns.values import empty_cells, read_values
from lensmatch.readers.tables.shape.row_lengths import table_of
from lensmatch.readers.tables.table import Table
from lensmatch.zernike import at_place, place_of

_KINDS: dict[str, Kind | None] = {"": None, "surface": "surface", "wavefront": "wavefront"}


@dataclass
class _Columns:
    own: dict[str, int] = field(default_factory=dict)  # the leading columns, and each place's kind and pupil
    notes: dict[str, int] = field(default_factory=dict)
    components: list[int] = field(default_factory=list)


def export_header_in(head: Sequence[Row]) -> int | None:
    """The index of an export's header among a table's first rows."""
    return next((index for index, row in enumerate(head) if MARKER in map(str.lower, row.cells)), None)


def read_export(
    header: Row, rows: Iterable[Row], grid: Grid, options: ReadOptions, diagnostics: Diagnostics
) -> Reading:
    diagnostics.understood["format"] = f"{FORMAT} ({grid.format})"
    text = unescaped if grid.separator else str
    titles = [text(cell) for cell in header.cells[: extent(header.cells)]]
    leading = [title.lower() for title in titles]
    if "position" not in leading or "serial" not in leading:
        hint = f"Restore them, or delete the column {MARKER} to import the file as a plain table."
        raise diagnostics.fatal(grid.location(header.number), "this stock export has lost its position or serial", hint)
    lenses = _lens_rows(header, rows, leading, grid, diagnostics)
    table = table_of(header, list(map(heading_in, titles)), lenses, grid, diagnostics)
    columns = _sorted_columns(titles, table)
    positions = _positions(table, columns.own["position"], text, options, diagnostics)
    if options.position is not None:
        options = replace(options, ignore=tuple(name for name in options.ignore if name != "position"))

    whole = _all_lenses(table, columns, text, options, diagnostics)
    present = ~np.isnan(whole.values)
    by_place: dict[str, list[int]] = {}
    for index, name in enumerate(whole.components):
        by_place.setdefault(place_of(name), []).append(index)
    batches = []
    for position, members in positions.items():
        held = set(np.flatnonzero(present[members].any(axis=0)).tolist())
        parts = {place: [index for index in indexes if index in held] for place, indexes in by_place.items()}
        for place, indexes in ({place: part for place, part in parts.items() if part} or {"": []}).items():
            kind = _kind(table, columns.own.get(folded(at_place(KIND, place))), members, diagnostics)
            pupil_column = columns.own.get(folded(at_place(PUPIL, place)))
            pupils = [_pupil(table, pupil_column, row, diagnostics) for row in members]
            batch = replace(part_of(whole, position, members, indexes), kind=kind, pupils=pupils)
            batches.append(checked(batch, options, diagnostics, may_lack_values=True))
    return Reading(
        format=diagnostics.understood["format"], serial_from="column serial", batches=batches, is_export=True
    )


def _lens_rows(header: Row, rows: Iterable[Row], titles: list[str], grid: Grid, diagnostics: Diagnostics) -> list[Row]:
    """Each row that we wrote is marked. One that was added is a lens if it has a position and a serial."""
    position, serial, marker = (titles.index(title) for title in ("position", "serial", MARKER))
    lenses = []
    for row in rows:
        if row.cells == header.cells:
            diagnostics.left_out.append(f"{grid.location(row.number)}: the header again")
        elif (row.cell(marker) == "1" and row.cell(serial)) or (row.cell(position) and row.cell(serial)):
            lenses.append(row)
        elif row.cell(marker) == "1" and row.cell(position):
            diagnostics.fault(grid.location(row.number, serial), "the serial is empty")
        else:
            diagnostics.warnings.append(f"{grid.location(row.number)} is not read: {quoted(' '.join(row.filled()))}")
    if lenses and grid.ends_mid_line and len(lenses[-1].cells) < len(titles):
        diagnostics.fault(grid.location(lenses[-1].number), "the file stops in the middle of a row", "Copy it again.")
    return lenses


def _sorted_columns(titles: list[str], table: Table) -> _Columns:
    """A column that someone added is a component if it holds numbers, and else a note."""
    columns = _Columns()
    for column, (heading, cells) in enumerate(zip(table.headings, table.columns, strict=True)):
        title = titles[column] if column < len(titles) else ""
        key = folded(title)
        if key not in columns.own and (key in LEADING_COLUMNS or key.startswith((f"{KIND}@", f"{PUPIL}@"))):
            columns.own[key] = column
        elif key.startswith(NOTE):
            columns.notes[title[len(NOTE) :]] = column
        elif title and (heading.unit or not any(cells) or any(map(is_meant_as_number, cells))):
            columns.components.append(column)
        elif any(cells):
            columns.notes[title or f"column {column + 1}"] = column
    if "status" in columns.own:
        columns.notes["status"] = columns.own["status"]
    return columns


def _positions(
    table: Table, column: int, text: Callable[[str], str], options: ReadOptions, diagnostics: Diagnostics
) -> dict[str, list[int]]:
    rows = list(range(len(table.columns[column])))
    if "position" in options.ignore and options.position is not None:
        return {given_position(options, diagnostics): rows}
    locations = [table.location(row, column) for row in rows]
    return rows_by_position([text(shown(cell)) for cell in table.columns[column]], locations, options, diagnostics)


def _all_lenses(
    table: Table, columns: _Columns, text: Callable[[str], str], options: ReadOptions, diagnostics: Diagnostics
) -> Batch:
    """One batch of every position, with NaN where a lens lacks a value."""
    names = [table.headings[column].name for column in columns.components]
    chosen = chosen_components([[name] for name in names], options, diagnostics)
    kept = [columns.components[index] for index in chosen]
    lacking = empty_cells(table, kept)
    values, found_units, _ = read_values(table, kept, lacking, options, diagnostics, overloads=True)
    serial_cells = table.columns[columns.own["serial"]]
    rows = range(len(serial_cells))
    locations = [table.location(row, columns.own["serial"]) for row in rows]
    for row in np.flatnonzero(lacking.all(axis=1)).tolist() if kept else ():
        diagnostics.fault(locations[row], "the lens has no value at all", "Delete its row, or fill in its values.")

    diagnostics.note_columns += columns.notes
    statuses = table.columns[columns.own["status"]] if "status" in columns.own else ()
    if taken := sum(status.lower() not in ("", "available") for status in statuses):
        diagnostics.warnings.append(
            f"{counted(taken, 'lens')} had another status in the export; any that is new here arrives as available"
        )
    note_cells = {name: table.columns[column] for name, column in columns.notes.items()}
    return Batch(
        position="",
        components=[names[index] for index in chosen],
        units=[unit and units.canonical(unit) for unit in found_units],
        serials=[
            # We write serials as text, so only a spreadsheet can have made a number or a date of one.
            serial_in(cell, location, diagnostics) if isinstance(cell, NumberCell | DateCell) else text(cell)
            for cell, location in zip(serial_cells, locations, strict=True)
        ],
        values=values,
        locations=locations,
        notes=[{name: text(cells[row]) for name, cells in note_cells.items() if cells[row]} for row in rows],
        pupils=[None] * len(rows),
        header_location=table.heading_location(None),
    )


def _pupil(table: Table, column: int | None, row: int, diagnostics: Diagnostics) -> float | None:
    cell = "" if column is None else table.columns[column][row]
    size = exact_number(cell) if cell else None
    if cell and (size is None or size <= 0):
        diagnostics.fault(table.location(row, column), f"the pupil's diameter is {quoted(cell)}, not a positive number")
    return float(size) if size else None


def _kind(table: Table, column: int | None, rows: list[int], diagnostics: Diagnostics) -> Kind | None:
    if column is None:
        return None
    kind = None
    for row in rows:
        cell = table.columns[column][row].lower()
        if cell not in _KINDS:
            diagnostics.fault(table.location(row, column), f"the kind is {quoted(cell)}, not surface or wavefront")
        elif cell and kind and cell != kind:
            diagnostics.fault(table.location(row, column), "surface and wavefront data are mixed in one position")
        else:
            kind = kind or _KINDS[cell]
    return kind
