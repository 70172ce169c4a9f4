"""A table with a row for each lens, read into a batch for each position."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from lensmatch import limits, units
from lensmatch.names import counted, folded, listed, shell_word, typed_list
from lensmatch.readers import vocabulary
from lensmatch.readers.batches import checked, given_position, part_of, rows_by_position
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.grid import too_many_components
from lensmatch.readers.numerals import exact_number
from lensmatch.readers.reading import Batch, Reading, ReadOptions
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
from lensmatch.readers.tables.shape.summary_rows import warn_of_statistics, without_ignored_rows, without_statistics
from lensmatch.readers.tables.table import Table, is_unique
from lensmatch.readers.zernike_terms import terms_of

_COMPONENTS_NAMED = 5


def read_lenses(table: Table, serial_columns: list[int], options: ReadOptions, diagnostics: Diagnostics) -> Reading:
    position_column = find_position_column(table, options)
    keys = [*serial_columns, *([] if position_column is None else [position_column])]
    if len(serial_columns) == 1:
        table, options = without_ignored_rows(table, serial_columns[0], options, diagnostics)
        table = without_statistics(table, serial_columns[0], options, diagnostics)
        warn_of_other_serials(table, serial_columns[0], options, diagnostics)
    count = len(table.columns[0])
    serials, serial_from = _serials(table, serial_columns, options, diagnostics)
    diagnostics.understood["serials"] = f"serials from {serial_from}"
    table, options, scales = _with_terms(table, keys, options, diagnostics)
    components, notes = sort_columns(table, keys, options, diagnostics)
    _check_components(table, components, diagnostics)
    warn_of_roles(table, serial_columns, components, notes, options, diagnostics)
    if serial_columns and not options.repeats and not is_unique(*(table.columns[column] for column in keys)):
        _offer_other_serials(table, serial_columns, keys, components, diagnostics)
    if position_column is None:
        positions = {given_position(options, diagnostics): list(range(count))}
    else:
        locations = [table.location(row, position_column) for row in range(count)]
        positions = rows_by_position(table.columns[position_column], locations, options, diagnostics)

    table = _with_unit_column(table, components, notes, diagnostics)
    lacking = lacking_cells(table, components, positions, diagnostics)
    values, found_units, mark = read_values(table, components, lacking, options, diagnostics)
    whole = Batch(
        position="",
        components=[table.headings[column].name for column in components],
        units=found_units,
        serials=serials,
        values=values,
        locations=[table.location(row, serial_columns[0] if serial_columns else None) for row in range(count)],
        notes=_notes(table, notes, diagnostics),
        pupils=_pupils(table, notes),
        header_location=table.heading_location(None) if table.has_header else "",
    )
    warn_of_statistics(whole, options, diagnostics)
    _refuse_other_wavelength(table, notes, options, diagnostics)
    whole = in_stored_units(whole, [scales[column] for column in components], options, diagnostics)
    batches = [
        checked(part_of(whole, position, rows, np.flatnonzero(~lacking[rows[0]]).tolist()), options, diagnostics)
        for position, rows in positions.items()
    ]
    commas = mark == "comma" and any("," in cell for column in components for cell in table.columns[column][:50])
    return Reading(
        format=f"{diagnostics.understood['format']}{', decimal commas' if commas else ''}",
        serial_from=serial_from,
        batches=batches,
    )


def _check_components(table: Table, components: list[int], diagnostics: Diagnostics) -> None:
    if len(components) > limits.COMPONENTS:
        raise too_many_components(diagnostics, table.heading_location(None))
    if not components:
        hint = "Name the measured columns with --components."
        raise diagnostics.fatal(table.heading_location(None), "no column holds a component", hint)
    first_names = listed(map(table.title, components), _COMPONENTS_NAMED)
    diagnostics.understood["components"] = f"{counted(len(components), 'component')}: {first_names}"


def _serials(table: Table, columns: list[int], options: ReadOptions, diagnostics: Diagnostics) -> tuple[list[str], str]:
    count = len(table.columns[0])
    if columns and names_one_lens(options):
        problem = "the table has its own serials, so --serial and --serial-pattern do not apply"
        diagnostics.fault(table.heading_location(columns[0]), problem, "Import it without them.")
    if columns:
        parts = [
            [
                serial_in(cell, table.location(row, column), diagnostics)
                for row, cell in enumerate(table.columns[column])
            ]
            for column in columns
        ]
        names = " and ".join(table.headings[column].name or str(column + 1) for column in columns)
        serials = [JOINT.join(texts) if all(texts) else "" for texts in zip(*parts, strict=True)]
        return serials, f"column{'s' if len(columns) > 1 else ''} {names}"
    if options.serial_column:
        return [str(row + 1) for row in range(count)], "row numbers"
    if count > 1 or not (table.has_header or names_one_lens(options)):
        diagnostics.advise(SERIAL_HINT, serial_column=(ROW_NUMBERS,))
        raise diagnostics.fatal(table.heading_location(None), "no column looks like the lenses' serials")
    serial, origin = serial_of_file(options, diagnostics)
    return [serial], origin


def _offer_other_serials(
    table: Table, serial_columns: list[int], keys: list[int], components: list[int], diagnostics: Diagnostics
) -> None:
    """Say which flags may mend serials that repeat. The fault itself is recorded with the batch."""
    candidates = [column for column in range(len(table.columns)) if column not in keys]
    telling = columns_that_tell_apart(table, keys, candidates)
    if not telling:
        if vocabulary.serial_rank(table.title(serial_columns[0])) is None:
            diagnostics.advise(SERIAL_HINT)
        return
    title, flag = table.title(telling[0]), table.in_a_flag(telling[0])
    named = (*map(table.in_a_flag, serial_columns), flag)
    hint = f"If {title} tells lenses with one serial apart, give --serial-column {typed_list(named)}."
    pairs = likely_nominals(table, components)
    if table.holds_numbers(telling[0]) or vocabulary.is_label(title) or (len(components) > 1 and not pairs):
        diagnostics.advise(hint, serial_column=named)
        return
    diagnostics.advise(hint)
    hint = f"If {title} says what was measured, give --component-column {shell_word(flag)}"
    if not pairs:
        diagnostics.advise(f"{hint}.", component_column=(flag,))
        return
    nominal, value = map(table.in_a_flag, pairs[0])
    remedy = {"component_column": (flag,), "value_column": value, "nominal_column": nominal} if len(pairs) == 1 else {}
    diagnostics.advise(f"{hint}, with --value-column and --nominal-column.", **remedy)


def _with_terms(
    table: Table, keys: list[int], options: ReadOptions, diagnostics: Diagnostics
) -> tuple[Table, ReadOptions, list[float]]:
    """Zernike columns under their stored names, which the options then use too, and each column's scale."""
    names = ["" if column in keys else heading.name for column, heading in enumerate(table.headings)]
    terms = terms_of(names, options, table.heading_location(None), diagnostics)
    renamed = {folded(name): term.name for name, term in zip(names, terms, strict=True) if name}
    headings = [Heading(term.name or old.name, old.unit) for term, old in zip(terms, table.headings, strict=True)]
    options = replace(
        options,
        components=tuple(renamed.get(folded(name), name) for name in options.components),
        ignore=tuple(renamed.get(folded(name), name) for name in options.ignore),
    )
    return replace(table, headings=headings), options, [term.scale for term in terms]


def _with_unit_column(table: Table, components: list[int], notes: list[int], diagnostics: Diagnostics) -> Table:
    """A column that gives each row's unit speaks for the components that state none."""
    headings = list(table.headings)
    bare = [column for column in components if not headings[column].unit]
    for column in notes:
        cells = table.columns[column]
        if bare and gives_units(headings[column], cells) and any(map(vocabulary.is_unit, cells)):
            for row, cell in enumerate(cells):
                if not units.same(unit_of(cell), unit_of(cells[0])):
                    problem = f"the unit is {quoted(cell)} here, but {quoted(cells[0])} in the first row"
                    diagnostics.fault(table.location(row, column), problem, "Import each unit's rows by themselves.")
            for component in bare:
                headings[component] = Heading(headings[component].name, unit_of(cells[0]))
    return replace(table, headings=headings)


def _notes(table: Table, notes: list[int], diagnostics: Diagnostics) -> list[dict[str, str]]:
    titles: dict[str, int] = {}
    for column in notes:
        name, unit = table.headings[column]
        title = (f"{name} [{unit}]" if unit else name) or f"column {column + 1}"
        titles[f"{title} (column {column + 1})" if title in titles else title] = column
    diagnostics.note_columns += titles
    rows = range(len(table.columns[0]))
    return [{title: str(cell) for title, c in titles.items() if (cell := table.columns[c][row])} for row in rows]


def _lengths(cells: Sequence[str], unit: str, target: str) -> NDArray[np.float64]:
    """NaN where a note holds no positive number."""
    numbers = [exact_number(cell) for cell in cells]
    return units.convert(np.array([float(n) if n and n > 0 else np.nan for n in numbers]), unit, target)


def _pupils(table: Table, notes: list[int]) -> list[float | None]:
    for column in notes:
        name, unit = table.headings[column]
        if vocabulary.is_pupil(name) and unit and units.is_length(unit):
            return [
                size if np.isfinite(size) else None for size in _lengths(table.columns[column], unit, "mm").tolist()
            ]
    return [None] * len(table.columns[0])


def _refuse_other_wavelength(table: Table, notes: list[int], options: ReadOptions, diagnostics: Diagnostics) -> None:
    for column in notes:
        name, unit = table.headings[column]
        if options.wavelength and vocabulary.is_wavelength(name) and unit and units.is_length(unit):
            stated = _lengths(table.columns[column], unit, "nm")
            for row in np.flatnonzero(abs(stated / options.wavelength - 1) > 0.001).tolist():
                problem = f"the wavelength is {stated[row]:g} nm, but --wavelength says {options.wavelength:g}"
                diagnostics.fault(
                    table.location(row, column), problem, "Import each wavelength's lenses by themselves."
                )
