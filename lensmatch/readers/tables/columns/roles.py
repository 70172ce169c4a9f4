"""Which columns of a table are components, and which are notes."""

import re
from collections.abc import Sequence
from dataclasses import replace

from lensmatch import units
from lensmatch.names import counted, folded, listed, typed_list
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.numerals import is_fraction, is_number
from lensmatch.readers.reading import ReadOptions
from lensmatch.readers.tables.columns.serial_columns import are_codes, find_serial_columns, is_padded, numbers_rows
from lensmatch.readers.tables.headings import Heading, gives_units, heading_of, is_likely_component
from lensmatch.readers.tables.table import Table, columns_called, holds_numbers

_ENOUGH_TO_BE_A_COUNT = 5


def with_names(table: Table, options: ReadOptions, diagnostics: Diagnostics) -> Table:
    """A table without a header, named by --names or else c1, c2, ..."""
    diagnostics.understood["format"] += ", no header"
    used = [column for column, cells in enumerate(table.columns) if any(cells)]
    if len(options.names) == len(used) and not is_likely_component(heading_of(options.names[0])):
        named, serials = used, []
    else:
        by_number = replace(options, ignore=tuple(filter(str.isdigit, options.ignore)))
        serials = find_serial_columns(table, by_number, diagnostics)
        others = [column for column in used if column not in serials]
        named = [column for column in others if holds_numbers(table.columns[column])]
        named = others if len(options.names) == len(others) else named
        # Numbering past a column that lost its values would give the later ones other positions' names.
        for column in range(named[0], named[-1]) if named and not options.names else ():
            if column not in used and str(column + 1) not in options.ignore:
                hint = f"If the column is only a gap, give --ignore {column + 1}, or name the others with --names."
                diagnostics.fault(table.location(0, column), "this column is empty, between columns of values", hint)
    names = options.names or [f"c{number}" for number in range(1, len(named) + 1)]
    if len(names) != len(named):
        problem = f"--names gives {counted(len(names), 'name')} for {counted(len(named), 'column')} of numbers"
        raise diagnostics.fatal("", problem, "Give one name for each component.")
    headings = dict(zip(named, map(heading_of, names), strict=True))
    return replace(table, headings=[headings.get(column, Heading("")) for column in range(len(table.columns))])


def sort_columns(
    table: Table, keys: Sequence[int], options: ReadOptions, diagnostics: Diagnostics
) -> tuple[list[int], list[int]]:
    """The components and the notes, among the columns that are not the serial's or the position's."""
    chosen = set(columns_called(options.components, "--components", table, diagnostics))
    ignored = set(columns_called(options.ignore, "--ignore", table, diagnostics))
    for column in sorted(chosen & {*keys, *ignored}):
        problem = f"--components names {quoted(table.headings[column].name)}, which is the serial or is ignored"
        diagnostics.fault("", problem)
    has_units = any(heading.unit for heading in table.headings)
    has_deviations = any(vocabulary.heads_deviations(heading.name) for heading in table.headings)
    components, notes, unchosen, unnamed, doubtful = [], [], [], [], []
    for column, (heading, cells) in enumerate(zip(table.headings, table.columns, strict=True)):
        title = table.title(column)
        if column in keys or not (heading.name or any(cells)):
            continue
        if column in ignored:
            diagnostics.left_out.append(f"{title}: set aside by --ignore")
        elif column in chosen or (column in table.measured and not chosen):
            components.append(column)
        elif column in table.measured:
            unchosen.append(title)
        elif _is_drawing_figure(heading, cells):
            notes.append(column)
            if vocabulary.is_nominal(heading.name):
                diagnostics.values_are = f"absolute, as measured; the column {title} is not subtracted"
        elif (
            has_deviations and folded(heading.name) == "measured" and not units.is_length(heading.unit)
        ):  # the same quantity again
            notes.append(column)
        elif table.has_header and numbers_rows(column, table):
            diagnostics.left_out.append(f"{title}: row numbers")
        elif column in table.notes or _is_note(heading, cells):
            notes.append(column)
            if not _is_bookkeeping(heading, cells) and any(map(is_number, cells)) and column not in table.notes:
                diagnostics.warnings.append(f"{title} holds more text than numbers, so it is kept as a note")
        elif chosen:
            unchosen.append(title)
        elif heading.name:
            components.append(column)
            if _may_be_no_component(heading, cells, has_units):
                doubtful.append(table.in_a_flag(column))
        else:
            unnamed.append(str(column + 1))
            diagnostics.fault(table.heading_location(column), "this column holds numbers, but has no name")
    if unnamed:
        hint = f"Name each column, or set it aside with --ignore {typed_list(unnamed)}."
        diagnostics.advise(hint, ignore=(*options.ignore, *unnamed))
    if doubtful:
        diagnostics.warnings.append(
            f"Read as a component, but perhaps no error of the lens: {listed(doubtful)}. "
            f"To set it aside, give --ignore {typed_list(doubtful)}"
        )
    if unchosen:
        diagnostics.left_out.append(f"{listed(unchosen)}: not in --components")
    return components, notes


def _is_drawing_figure(heading: Heading, cells: Sequence[str]) -> bool:
    """A nominal or a tolerance, which is the same for every lens."""
    return (vocabulary.is_nominal(heading.name) or vocabulary.is_limit(heading.name)) and len(set(cells)) == 1


def _may_be_no_component(heading: Heading, cells: Sequence[str], others_have_units: bool) -> bool:
    """A temperature, or a number that counts or names the rows."""
    if vocabulary.may_be_surroundings(heading.name, heading.unit):
        return not vocabulary.is_aberration(heading.name)
    if heading.unit or is_likely_component(heading) or not all(map(str.isdecimal, cells)):
        return False
    start = int(cells[0][:20])
    counts = len(cells) >= _ENOUGH_TO_BE_A_COUNT and all(cell == str(n) for n, cell in enumerate(cells, start))
    return is_padded(cells) or (counts and len(heading.name) > 2) or (others_have_units and are_codes(cells))


def _is_bookkeeping(heading: Heading, cells: Sequence[str]) -> bool:
    """'ID [mm]' is an inner diameter, an 'index' of 1.517 is the glass's, and a 'shift' of 0.2 is the image's."""
    if units.is_length(heading.unit):
        return vocabulary.is_wavelength(heading.name) or vocabulary.is_pupil(heading.name)
    if folded(heading.name) == "shift":
        return not any(map(is_fraction, cells))
    if vocabulary.heads_measured(heading.name):  # 'Measured' may also head a date, or a yes and a no
        return not holds_numbers(cells) or all(re.fullmatch(r"[01]|(?:19|20)[0-9]{6}", cell) for cell in cells)
    if vocabulary.is_bookkeeping(heading.name):
        return True
    if vocabulary.serial_rank(heading.name) is not None or gives_units(heading, cells):
        return True
    return vocabulary.is_counter(heading.name) and not any(map(is_fraction, cells))


def _is_note(heading: Heading, cells: Sequence[str]) -> bool:
    if _is_bookkeeping(heading, cells):
        return True
    # 'coma' can only hold numbers, while 'coma check' may hold words.
    measured = is_likely_component(heading) and (heading.unit or not re.search(r"[ _][^\W\d]{2}", heading.name))
    return any(cells) and not holds_numbers(cells) and not measured
