"""A table with a row for each lens, read into a batch for each position."""

from dataclasses import replace

import numpy as np

from lensmatch import units
from lensmatch.names import counted, folded, listed, typed_list
from lensmatch.readers import vocabulary
from lensmatch.readers.batches import checked, given_position, part_of, rows_by_position
from lensmatch.readers.diagnostics import quoted
from lensmatch.readers.numerals import exact_number
from lensmatch.readers.outliers import Floats
from lensmatch.readers.reading import Batch, Reading
from lensmatch.readers.serials import JOINT, ROW_NUMBERS, names_one_lens, serial_in, serial_of_file
from lensmatch.readers.stored_units import in_stored_units
from lensmatch.readers.tables.columns.role_warnings import likely_nominals, warn_of_roles
from lensmatch.readers.tables.columns.roles import sort_columns
from lensmatch.readers.tables.columns.serial_columns import (
    SERIAL_HINT,
    columns_that_tell_apart,
    find_position_column,
    warn_of_other_serials,
)
from lensmatch.readers.tables.columns.values import lacking_cells, read_values
from lensmatch.readers.tables.headings import Heading, gives_units, unit_of
from lensmatch.readers.tables.shape.summary_rows import warn_of_statistics, without_stray_rows
from lensmatch.readers.tables.table import Table, is_unique
from lensmatch.readers.zernike_terms import terms_of

_COMPONENTS_NAMED = 5


def read_lenses(table: Table, serial_columns: list[int]) -> Reading:
    position_column = find_position_column(table)
    keys = [*serial_columns, *([] if position_column is None else [position_column])]
    if len(serial_columns) == 1:
        table = without_stray_rows(table, serial_columns[0])
        warn_of_other_serials(table, serial_columns[0])
    serials, serial_from = _serials(table, serial_columns)
    understood = table.diagnostics.understood
    understood["serials"] = f"serials from {serial_from}"
    table, scales = _with_terms(table, keys)
    components, notes = sort_columns(table, keys)
    if not components:
        raise table.fatal("no column holds a component", "Name the measured columns with --components.")
    names = list(map(table.name, components))
    understood["components"] = f"{counted(len(names), 'component')}: {listed(names, _COMPONENTS_NAMED)}"
    warn_of_roles(table, serial_columns, components, notes)
    if serial_columns and not table.options.repeats and not is_unique(*(table.columns[column] for column in keys)):
        _offer_other_serials(table, serial_columns, keys, components)
    positions = rows_of_positions(table, position_column)

    table = _with_unit_column(table, components, notes)
    lacking = lacking_cells(table, components, positions)
    values, found_units, mark = read_values(table, components, lacking)
    whole = batch_of(table, serials, serial_columns, components, values, _titled(table, notes))
    whole = replace(whole, units=found_units, pupils=_lengths(table, table.headed(vocabulary.is_pupil, notes), "mm")[1])
    warn_of_statistics(whole, table)
    _refuse_other_wavelength(table, notes)
    whole = in_stored_units(whole, [scales[column] for column in components], table.options, table.diagnostics)
    parts = (part_of(whole, name, rows, np.flatnonzero(~lacking[rows[0]]).tolist()) for name, rows in positions.items())
    commas = mark == "comma" and any("," in cell for column in components for cell in table.columns[column][:50])
    return Reading(
        format=f"{understood['format']}{', decimal commas' if commas else ''}",
        serial_from=serial_from,
        batches=[checked(part, table.options, table.diagnostics) for part in parts],
    )


def batch_of(
    table: Table, serials: list[str], keys: list[int], components: list[int], values: Floats, notes: dict[str, int]
) -> Batch:
    """One batch of every position, still without units and pupils. `keys` are the serial's columns."""
    table.diagnostics.note_columns += notes
    cells = {title: table.columns[column] for title, column in notes.items()}
    return Batch(
        position="",
        components=list(map(table.name, components)),
        units=[None] * len(components),
        serials=serials,
        values=values,
        locations=[table.location(row, keys[0] if keys else None) for row in table.rows],
        notes=[{title: str(own[row]) for title, own in cells.items() if own[row]} for row in table.rows],
        pupils=[None] * len(serials),
        header_location=table.heading_location(None) if table.has_header else "",
    )


def rows_of_positions(table: Table, column: int | None) -> dict[str, list[int]]:
    """Each position's rows, by the column of positions or else by --position."""
    if column is None:
        return {given_position(table.options, table.diagnostics): list(table.rows)}
    locations = [table.location(row, column) for row in table.rows]
    return rows_by_position(table.columns[column], locations, table.options, table.diagnostics)


def _serials(table: Table, columns: list[int]) -> tuple[list[str], str]:
    options, diagnostics = table.options, table.diagnostics
    if columns and names_one_lens(options):
        problem = "the table has its own serials, so --serial and --serial-pattern do not apply"
        diagnostics.fault(table.heading_location(columns[0]), problem, "Import it without them.")
    if columns:
        parts = ([serial_at(table, row, column) for column in columns] for row in table.rows)
        names = " and ".join(table.name(column) or str(column + 1) for column in columns)
        serials = [JOINT.join(texts) if all(texts) else "" for texts in parts]
        return serials, f"column{'s' if len(columns) > 1 else ''} {names}"
    if options.serial_column:
        return [str(row + 1) for row in table.rows], "row numbers"
    if len(table.rows) > 1 or not (table.has_header or names_one_lens(options)):
        diagnostics.advise(SERIAL_HINT, serial_column=(ROW_NUMBERS,))
        raise table.fatal("no column looks like the lenses' serials")
    serial, origin = serial_of_file(options, diagnostics)
    return [serial], origin


def serial_at(table: Table, row: int, column: int) -> str:
    return serial_in(table.columns[column][row], table.location(row, column), table.diagnostics)


def _offer_other_serials(table: Table, serial_columns: list[int], keys: list[int], components: list[int]) -> None:
    """Say which flags may mend serials that repeat. The fault itself is recorded with the batch."""
    candidates = [column for column in range(len(table.columns)) if column not in keys]
    telling = columns_that_tell_apart(table, keys, candidates)
    if not telling:
        if vocabulary.serial_rank(table.title(serial_columns[0])) is None:
            table.diagnostics.advise(SERIAL_HINT)
        return
    column, title, pairs = telling[0], table.title(telling[0]), likely_nominals(table, components)
    named = tuple(map(table.in_a_flag, [*serial_columns, column]))
    hint = f"If {title} tells lenses with one serial apart, give --serial-column {typed_list(named)}."
    if table.holds_numbers(column) or vocabulary.is_label(title) or (len(components) > 1 and not pairs):
        table.diagnostics.advise(hint, serial_column=named)
        return
    table.diagnostics.advise(hint)
    hint = f"If {title} says what was measured, give --component-column {table.typed(column)}"
    remedy: dict[str, object] = {"component_column": (table.in_a_flag(column),)}
    for nominal, value in pairs[:1]:
        remedy |= {"value_column": table.in_a_flag(value), "nominal_column": table.in_a_flag(nominal)}
        hint += ", with --value-column and --nominal-column"
    table.diagnostics.advise(f"{hint}.", **(remedy if len(pairs) < 2 else {}))


def _with_terms(table: Table, keys: list[int]) -> tuple[Table, list[float]]:
    """Zernike columns under their stored names, which the options then use too, and each column's scale."""
    names = ["" if column in keys else heading.name for column, heading in enumerate(table.headings)]
    terms = terms_of(names, table.options, table.heading_location(None), table.diagnostics)
    renamed = {folded(name): term.name for name, term in zip(names, terms, strict=True) if name}
    headings = [Heading(term.name or old.name, old.unit) for term, old in zip(terms, table.headings, strict=True)]
    table = replace(table, headings=headings).with_options(
        components=tuple(renamed.get(folded(name), name) for name in table.options.components),
        ignore=tuple(renamed.get(folded(name), name) for name in table.options.ignore),
    )
    return table, [term.scale for term in terms]


def _with_unit_column(table: Table, components: list[int], notes: list[int]) -> Table:
    """A column that gives each row's unit speaks for the components that state none."""
    headings = list(table.headings)
    bare = [column for column in components if not headings[column].unit]
    for column in notes:
        cells = table.columns[column]
        if bare and gives_units(headings[column], cells) and any(map(vocabulary.is_unit, cells)):
            for row, cell in enumerate(cells):
                if not units.same(unit_of(cell), unit_of(cells[0])):
                    problem = f"the unit is {quoted(cell)} here, but {quoted(cells[0])} in the first row"
                    table.fault(row, column, problem, "Import each unit's rows by themselves.")
            for component in bare:
                headings[component] = Heading(headings[component].name, unit_of(cells[0]))
    return replace(table, headings=headings)


def _titled(table: Table, notes: list[int]) -> dict[str, int]:
    titles: dict[str, int] = {}
    for column in notes:
        name, unit = table.headings[column]
        title = (f"{name} [{unit}]" if unit else name) or f"column {column + 1}"
        titles[f"{title} (column {column + 1})" if title in titles else title] = column
    return titles


def _lengths(table: Table, notes: list[int], target: str) -> tuple[int | None, list[float | None]]:
    """The first of the notes that is a length, and its positive numbers in the target unit."""
    for column in notes:
        if (unit := table.headings[column].unit) and units.is_length(unit):
            sizes = np.array([float(exact_number(cell) or 0) for cell in table.columns[column]])
            return column, [size if 0 < size < np.inf else None for size in units.convert(sizes, unit, target).tolist()]
    return None, [None] * len(table.rows)


def _refuse_other_wavelength(table: Table, notes: list[int]) -> None:
    given = table.options.wavelength
    column, wavelengths = _lengths(table, table.headed(vocabulary.is_wavelength, notes), "nm")
    for row, stated in enumerate(wavelengths):
        if given and stated and abs(stated / given - 1) > 0.001:
            problem = f"the wavelength is {stated:g} nm, but --wavelength says {given:g}"
            table.fault(row, column, problem, "Import each wavelength's lenses by themselves.")
