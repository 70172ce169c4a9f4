"""Which columns of a table are components, and which are notes."""

import re
from collections.abc import Sequence
from dataclasses import replace

from lensmatch import units
from lensmatch.names import counted, folded, listed
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import quoted
from lensmatch.readers.numerals import is_time, split_unit
from lensmatch.readers.tables.columns.serial_columns import find_serial_columns, numbers_rows
from lensmatch.readers.tables.headings import Heading, gives_units, has_unit, heading_of, is_likely_component
from lensmatch.readers.tables.table import Table


def with_names(table: Table) -> Table:
    """A table without a header, named by --names or else c1, c2, ..."""
    table.diagnostics.understood["format"] += ", no header"
    used = [column for column, cells in enumerate(table.columns) if any(cells)]
    if len(table.options.names) == len(used) and not is_likely_component(heading_of(table.options.names[0])):
        named = used
    else:
        serials = find_serial_columns(table)
        others = [column for column in used if column not in serials]
        named = [column for column in others if table.holds_numbers(column)]
        named = others if len(table.options.names) == len(others) else named
        # Numbering past a column that lost its values would give the later ones other positions' names.
        for column in range(named[0], named[-1]) if named and not table.options.names else ():
            if column not in used and str(column + 1) not in table.options.ignore:
                hint = f"If the column is only a gap, give --ignore {column + 1}, or name the others with --names."
                table.fault(0, column, "this column is empty, between columns of values", hint)
    names = table.options.names or [f"c{number}" for number in range(1, len(named) + 1)]
    if len(names) != len(named):
        problem = f"--names gives {counted(len(names), 'name')} for {counted(len(named), 'column')} of numbers"
        raise table.diagnostics.fatal("", problem, "Give one name for each component.")
    headings = dict(zip(named, map(heading_of, names), strict=True))
    return replace(table, headings=[headings.get(column, Heading("")) for column in range(len(table.columns))])


def sort_columns(table: Table, keys: Sequence[int]) -> tuple[list[int], list[int]]:
    """The components and the notes, among the columns that are not the serial's or the position's."""
    chosen = set(table.columns_called(table.options.components, "--components"))
    ignored = set(table.columns_called(table.options.ignore, "--ignore"))
    for column in sorted(chosen & {*keys, *ignored}):
        problem = f"--components names {quoted(table.name(column))}, which is the serial or is ignored"
        table.diagnostics.fault("", problem)
    measured, notes = [], []
    for column, heading in enumerate(table.headings):
        if column in keys or not (heading.name or any(table.columns[column])):
            continue
        if column in ignored:
            table.leave_out(f"{table.title(column)}: set aside by --ignore")
        elif table.has_header and numbers_rows(column, table) and column not in chosen:
            table.leave_out(f"{table.title(column)}: row numbers")
        elif column not in chosen and _is_note(table, column, keys):
            notes.append(column)
        else:
            measured.append(column)
    for column in filter(table.holds_numbers, table.headed(vocabulary.is_nominal, sorted(set(notes) - table.notes))):
        table.diagnostics.values_are = f"absolute, as measured; the column {table.title(column)} is not subtracted"
    if not chosen:
        _refuse_unnamed(table, measured)
        return [column for column in measured if table.name(column)], notes
    if unchosen := [table.title(column) for column in measured if column not in chosen]:
        table.leave_out(f"{listed(unchosen)}: not in --components")
    return [column for column in measured if column in chosen], notes


def _refuse_unnamed(table: Table, components: list[int]) -> None:
    unnamed = [column for column in components if not table.name(column)]
    for column in unnamed:
        table.diagnostics.fault(table.heading_location(column), "this column holds numbers, but has no name")
    if unnamed:
        table.offer("Name each column. To set it aside instead", "ignore", unnamed)


def _is_note(table: Table, column: int, keys: Sequence[int]) -> bool:
    heading, cells = table.headings[column], table.columns[column]
    if column in table.notes or column in table.measured:
        return column in table.notes
    if _is_bookkeeping(table, column, keys) or gives_units(heading, cells) or _repeats_a_deviation(table, column):
        return True
    if not any(cells):
        return vocabulary.heads_measured(heading.name) and not heading.unit
    # 'coma' can only hold numbers, while 'coma check' may hold words.
    only_numbers = is_likely_component(heading) and (heading.unit or not re.search(r"[ _][^\W\d]{2}", heading.name))
    may_be_angles = vocabulary.is_quantity(heading.name) and any(map(is_time, cells))
    return not only_numbers and not may_be_angles and not table.holds_numbers(column)


def _is_bookkeeping(table: Table, column: int, keys: Sequence[int]) -> bool:
    """Whether a column's heading says that it holds no measured error of the lens."""
    name, unit = heading = table.headings[column]
    if vocabulary.is_nominal(name) or vocabulary.is_limit(name):
        return True
    if vocabulary.is_condition(name):
        return not units.is_length(unit) or vocabulary.is_wavelength(name) or vocabulary.is_pupil(name)
    if has_unit(heading) or vocabulary.is_position(name):
        return False
    if vocabulary.has_two_meanings(name):  # row numbers stand before the serial
        if split_unit(table.columns[column][0])[1]:
            return False
        return table.layout != "long" and (vocabulary.is_bookkeeping(name) or column < max(keys, default=0))
    return vocabulary.is_label(name)


def _repeats_a_deviation(table: Table, column: int) -> bool:
    """Whether a column called Measured stands beside the deviation of the same quantity. A length stays a component."""
    name, unit = table.headings[column]
    if folded(name) != "measured" or units.is_length(unit):
        return False
    deviations = [other for other in table.headings if vocabulary.heads_deviations(other.name)]
    return any(not unit or not other.unit or units.convertible(unit, other.unit) for other in deviations)
