"""Warnings about what the columns were taken for. Values may give one, but they change nothing that is read."""

import re
from collections.abc import Sequence
from itertools import permutations, product

import numpy as np

from lensmatch.names import listed, typed_list
from lensmatch.readers import vocabulary
from lensmatch.readers.numerals import has_decimals, is_number, is_time, last_digits, rough_values
from lensmatch.readers.statistics import Floats
from lensmatch.readers.tables.columns.serial_columns import counts_up, is_padded
from lensmatch.readers.tables.headings import Heading, has_unit, is_likely_component
from lensmatch.readers.tables.shape.row_kinds import is_word, skeleton
from lensmatch.readers.tables.table import Table
from lensmatch.zernike import term_of

_WIDEST_REPORT = 60  # columns
_ROWS_COMPARED = 100
_CLOSE = 0.02  # of the largest nominal
_UNLIKE_LENSES = 0.2  # nominals that differ by so much are not those of one kind of lens


def warn_of_roles(table: Table, serials: list[int], components: list[int], notes: list[int]) -> None:
    """--components is the operator's word on every column, so it ends these warnings."""
    if table.options.components:
        return
    own_notes = [column for column in notes if column not in table.notes]
    if doubtful := [table.in_a_flag(column) for column in own_notes if _may_be_measured(table, column)]:
        table.warn(
            f"Kept as a note, but perhaps measured: {listed(doubtful)}. "
            "To read it as a component, name it in --components, together with the others"
        )
    open_ = [column for column in components if column not in table.measured]
    if doubtful := [table.in_a_flag(column) for column in open_ if _may_be_no_component(table, column)]:
        table.warn(
            f"Read as a component, but perhaps no error of the lens: {listed(doubtful)}. "
            f"To set it aside, give --ignore {typed_list(doubtful)}"
        )
    if table.layout == "rows" and table.has_header:
        _warn_of_an_uncertainty(table, components, own_notes)
        if len(serials) == 1:
            _warn_of_a_report(table, serials[0], components)


def _may_be_measured(table: Table, column: int) -> bool:
    name, cells = table.name(column), table.columns[column]
    if not table.holds_numbers(column):
        may_be_angles = any(is_time(cell) and not re.match(r"[01]?[0-9]:|2[0-3]:", cell) for cell in cells)
        return (may_be_angles or any(map(is_number, cells))) and not vocabulary.is_label(name)
    if vocabulary.is_nominal(name) or vocabulary.is_limit(name):
        return len(set(cells) - {""}) > 1
    if vocabulary.is_counter(name):
        return any(map(has_decimals, cells))
    return vocabulary.has_two_meanings(name)


def _may_be_no_component(table: Table, column: int) -> bool:
    """Whether a column may hold a temperature, a date, or numbers that count or name the rows."""
    heading, cells = table.headings[column], table.columns[column]
    if vocabulary.may_be_surroundings(*heading):
        return not vocabulary.is_aberration(heading.name)
    if has_unit(heading) or is_likely_component(heading):
        return False
    if vocabulary.is_total(heading.name) and " " not in heading.name:
        return table.layout == "columns"
    if not all(map(str.isdecimal, cells)):
        return False
    are_dates = all(re.fullmatch(r"20[0-9]{2}[01][0-9][0-3][0-9]", cell) for cell in cells)
    is_tick = vocabulary.heads_measured(heading.name) and set(cells) <= {"0", "1"}
    is_numbering = vocabulary.mentions_a_number(heading.name) or vocabulary.is_counter(heading.name)
    return counts_up(cells) or are_dates or is_tick or is_padded(cells) or is_numbering


def _warn_of_an_uncertainty(table: Table, components: list[int], notes: list[int]) -> None:
    errors = table.headed(vocabulary.may_head_uncertainties, components)
    values = table.headed(vocabulary.heads_values, [*components, *notes])
    values = table.headed(lambda name: not vocabulary.heads_deviations(name), values)
    for error, value in list(product(errors, filter(table.holds_numbers, values)))[:1]:
        taken = "is read as a component too" if value in components else "is kept as a note"
        wanted = [table.in_a_flag(column) for column in sorted({*components, value} - {error})]
        table.warn(
            f"{table.title(error)} is read as a component, and {table.title(value)} {taken}. "
            f"If {table.title(error)} is the uncertainty, give --components {typed_list(wanted)}"
        )


def _warn_of_a_report(table: Table, serial: int, components: list[int]) -> None:
    """Warn of an inspection report whose headings we do not know, as it passes for a table of lenses."""
    title, labels = table.title(serial), table.columns[serial]
    is_named = vocabulary.heads_serials(title) or vocabulary.heads_pieces(title)
    holds_lenses = is_named or any(_is_known(table.headings[column]) for column in components)
    pairs = likely_nominals(table, components)
    if holds_lenses:  # they share their nominal, and it stands beside the one measured value
        pairs = [pair for pair in pairs if len(set(table.columns[pair[0]])) == 1]
        pairs = [pair for pair in pairs if len(components) == 2 or vocabulary.heads_values(table.title(pair[1]))]
    for nominal, measured in pairs[:1]:
        flag = table.typed(nominal)
        table.warn(
            f"{table.title(nominal)} is read as a component, but looks like a nominal or a limit of "
            f"{table.title(measured)}. To set it aside, give --ignore {flag}. To subtract it, give --nominal-column "
            f"{flag} and --value-column {table.typed(measured)}"
        )
    is_settled = holds_lenses or table.options.serial_column or table.options.layout
    if not is_settled and len(labels) > 1 and 2 * sum(map(is_word, labels)) >= len(labels):
        table.warn(
            f"Each row was read as a lens, but the serials are words: {listed(labels, 3)}. If they "
            f"name what was measured on one lens, give --component-column {table.typed(serial)}"
        )


def _is_known(heading: Heading) -> bool:
    return is_likely_component(Heading(heading.name)) or vocabulary.is_quantity(heading.name)


def likely_nominals(table: Table, components: Sequence[int]) -> list[tuple[int, int]]:
    """The pairs of columns in which the first is rounder than the second and agrees closely with it."""
    count = min(len(table.rows), _ROWS_COMPARED)
    columns = [column for column in components if not term_of(table.title(column))]
    if count < 2 or len(columns) > _WIDEST_REPORT:
        return []
    values = rough_values([table.columns[column][:count] for column in columns], count)
    whole = {column: figures for column, figures in zip(columns, values.T, strict=True) if np.isfinite(figures).all()}
    pairs = [
        (float(np.abs(measured - nominal)[nominal != 0].sum()), first, second)
        for (first, nominal), (second, measured) in permutations(whole.items(), 2)
        if _is_nominal_of(nominal, measured) and _may_be_a_pair(table.headings[first], table.headings[second])
    ]
    return [(first, second) for _, first, second in sorted(pairs)]


def _may_be_a_pair(nominal: Heading, measured: Heading) -> bool:
    is_series = skeleton(nominal.name) == skeleton(measured.name)
    return nominal.unit == measured.unit and not is_series and not _is_known(nominal)


def _is_nominal_of(nominal: Floats, measured: Floats) -> bool:
    size, count = np.abs(nominal).max(), len(nominal)
    gaps = np.abs(measured - nominal)[nominal != 0]  # a form error has the nominal 0, and may be in a smaller unit
    if not size or not 0 < gaps.max() <= _CLOSE * size:
        return False
    own, other = last_digits(nominal), last_digits(measured)
    is_rounder = own.min() > other.min() and 2 * (own > other).sum() >= count
    is_amid = not np.ptp(nominal) and measured.min() < nominal[0] < measured.max()
    are_sizes = np.ptp(nominal) > _UNLIKE_LENSES * size and 4 * (nominal < 0).sum() <= count  # errors have any sign
    return bool(is_rounder and (is_amid or are_sizes))
