"""Nominals beside measured values, under headings that we do not know."""

import re
from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lensmatch.names import listed, shell_word, typed_list
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import Diagnostics, Unreadable
from lensmatch.readers.numerals import is_fraction, last_digits, rough_values, without_tolerance
from lensmatch.readers.reading import ReadOptions
from lensmatch.readers.tables.table import Table, column_called, distinct_rows, holds_numbers, is_unique
from lensmatch.zernike import term_of

_MOST_COLUMNS = 60  # no report is wider
_ROWS_COMPARED = 100
_CLOSE = 0.02  # of the largest nominal
_UNLIKE_LENSES = 0.2  # nominals that differ by so much are not those of one kind of lens
_BOTH_LIMITS = 2  # columns
_UNLIKE_SIZES = 3  # times

Floats = NDArray[np.float64]


class _Pair(NamedTuple):
    distance: float
    nominal: int
    measured: int
    varies: bool  # whether the rows have unlike nominals, as characteristics have
    is_sure: bool  # whether the figures show which of the two is the nominal
    side: int  # 1 if every nominal lies above its measured value, -1 if below, and otherwise 0
    last_digit: float  # of the measured values


def check_for_nominals(
    table: Table, serials: list[int], options: ReadOptions, *, may_be_report: bool, diagnostics: Diagnostics
) -> None:
    """Refuse a report that would pass for a table of lenses, and warn of a nominal that would pass for a component."""
    if len(table.columns) > _MOST_COLUMNS or len(table.columns[0]) < 2:
        return
    aside = {*serials, *(column_called(name, table) for name in options.ignore)}
    names = {column: heading.name for column, heading in enumerate(table.headings) if column not in aside}
    columns = [column for column, name in names.items() if not (term_of(name) or vocabulary.is_label(name))]
    named = bool(serials) and vocabulary.serial_rank(table.headings[serials[0]].name) in (0, 1)
    a_row_for_each_lens = named and is_unique(*(table.columns[column] for column in serials))
    in_words = bool(serials) and not named and not options.serial_column and _are_words(table.columns[serials[0]])
    pairs = _pairs(table, columns, of_a_report=in_words)
    sure = [pair for pair in pairs if pair.is_sure]
    if may_be_report and sure and min(sure).varies and not a_row_for_each_lens:
        raise _refusal_as_a_report(table, sure, serials, diagnostics)
    if may_be_report and in_words and (any(pair.varies for pair in pairs) or _are_unlike_sizes(table, columns)):
        diagnostics.warnings.append(
            f"Each row was read as a lens, but the serials are words: {listed(table.columns[serials[0]], 3)}. If they "
            f"name what was measured on one lens, give --component-column {shell_word(table.in_a_flag(serials[0]))}"
        )
    nominals = {pair.nominal for pair in sure if pair.varies or not _is_known(table.title(pair.nominal))}
    if flags := [table.in_a_flag(column) for column in sorted(nominals)]:
        diagnostics.warnings.append(
            f"Read as a component, but like a nominal or a limit of another column: {listed(flags)}. "
            f"To set it aside, give --ignore {typed_list(flags)}"
        )


def check_for_unread_nominals(
    table: Table, measured: int, others: list[int], options: ReadOptions, diagnostics: Diagnostics
) -> None:
    """Refuse a report whose nominals would be left out, because their heading is not known."""
    ignored = {column_called(name, table) for name in options.ignore}
    columns = [column for column in others if column not in ignored and not vocabulary.is_summary(table.title(column))]
    pairs = _pairs(table, [measured, *columns[:_MOST_COLUMNS]], of_a_report=True)
    pairs = [pair for pair in pairs if pair.measured == measured]
    if not pairs or _are_limits(pairs):
        return
    best = min(pairs)
    diagnostics.advise("To keep the measured values, give --absolute. To subtract the nominals, give --nominal-column.")
    if len(pairs) != _BOTH_LIMITS:
        flag = table.in_a_flag(best.nominal)
        diagnostics.advise(f"Here that is --nominal-column {shell_word(flag)}.", nominal_column=flag)
    raise diagnostics.fatal(table.heading_location(best.nominal), _claim(table, best))


def _refusal_as_a_report(table: Table, pairs: list[_Pair], serials: list[int], diagnostics: Diagnostics) -> Unreadable:
    """A command is offered only where it is clear which column was measured and which is the nominal."""
    hint = (
        "If each row is a lens, give --layout rows. "
        "If each row is one characteristic, name the columns with --value-column and --nominal-column."
    )
    finest = min(pair.last_digit for pair in pairs)
    pairs = [pair for pair in pairs if pair.last_digit == finest]
    best = min(pairs)  # a limit lies near the measured value too, but the nominal lies between the limits
    claim = _claim(table, best)
    remedy: dict[str, object] = {"component_column": _label_flag(table, best.nominal, serials)}
    remedy["value_column"] = table.in_a_flag(best.measured)
    if len({pair.measured for pair in pairs}) > 1:
        hint, remedy = f"{hint} If each column is a lens, head the nominals 'Nominal', and give --layout columns.", {}
    elif _are_limits(pairs):
        limits = " and ".join(table.title(pair.nominal) for pair in pairs)
        claim = f"{limits} look like the limits of {table.title(best.measured)}"
    elif len(pairs) == _BOTH_LIMITS:  # or a nominal and one limit
        remedy = {}
    else:
        remedy["nominal_column"] = table.in_a_flag(best.nominal)
    diagnostics.advise(hint, **remedy)
    return diagnostics.fatal(table.heading_location(None), f"this may be an inspection report, since {claim}")


def _claim(table: Table, pair: _Pair) -> str:
    return f"{table.title(pair.nominal)} looks like the nominal of {table.title(pair.measured)}"


def _is_known(name: str) -> bool:
    return vocabulary.is_nominal(name) or vocabulary.is_limit(name)


def _are_limits(pairs: list[_Pair]) -> bool:
    """Whether just two columns lie near the measured values, one below them all and one above."""
    return sorted(pair.side for pair in pairs) == [-1, 1]


def _are_words(cells: Sequence[str]) -> bool:
    """Capitals alone, such as AB, may be a code."""
    words = [cell for cell in cells if len(cell) > 1 and not cell.isupper() and not re.search(r"\d", cell)]
    return 2 * len(words) >= len(cells)


def _are_unlike_sizes(table: Table, columns: list[int]) -> bool:
    """Whether there is one column of values, and they could be a thickness, a diameter and a sag."""
    numeric = [table.columns[column] for column in columns if holds_numbers(table.columns[column])]
    if len(numeric) != 1 or not any(map(is_fraction, numeric[0])):
        return False
    values = rough_values(numeric, len(numeric[0]))
    return bool(values.min() >= 0 and values.max() > _UNLIKE_SIZES * values.min())


def _pairs(table: Table, columns: list[int], *, of_a_report: bool) -> list[_Pair]:
    """Columns that agree closely, where the first is the same in every row or is plainly a drawing's.

    Where other signs already speak `of_a_report`, the nominals need not be round.
    """
    count = min(len(table.columns[0]), _ROWS_COMPARED)
    values = rough_values([list(map(without_tolerance, table.columns[column][:count])) for column in columns], count)
    whole = np.flatnonzero(np.isfinite(values).all(axis=0))
    values, columns = values[:, whole], [columns[index] for index in whole]
    pairs = []
    for first, second in permutations(range(len(columns)), 2):
        nominal, measured = values[:, first], values[:, second]
        size, gaps = np.abs(nominal).max(), measured - nominal
        if 2 * np.count_nonzero(nominal) >= count:  # a form error has the nominal 0, and may be in a smaller unit
            gaps = gaps[nominal != 0]
        if not 0 < np.abs(gaps).max() <= _CLOSE * size or not np.ptp(measured):
            continue
        varies = bool(np.ptp(nominal) > _UNLIKE_LENSES * size)
        is_sure = _is_rounder(nominal, measured) or _has_deviations(nominal, measured, values)
        if (varies or not np.ptp(nominal)) and (is_sure or (of_a_report and varies)):
            side = 1 if (gaps <= 0).all() else -1 if (gaps >= 0).all() else 0
            distance, last_digit = float(np.abs(gaps).sum() / size), float(last_digits(measured).min())
            pairs.append(_Pair(distance, columns[first], columns[second], varies, is_sure, side, last_digit))
    return pairs


def _is_rounder(nominal: Floats, measured: Floats) -> bool:
    own, other = last_digits(nominal), last_digits(measured)
    return bool(own.min() > other.min() and 2 * (own > other).sum() >= len(nominal))


def _has_deviations(nominal: Floats, measured: Floats, values: Floats) -> bool:
    """Whether a third column holds the difference of the two."""
    differences = measured - nominal
    misses = np.abs(values - differences[:, None]).max(axis=0)
    return bool((misses < 0.1 * np.abs(differences).max()).any())


def _label_flag(table: Table, nominal: int, serials: list[int]) -> tuple[str, ...]:
    """The characteristics' names are words that each have one nominal, or else the numbers of the rows."""
    for column, cells in enumerate(table.columns):
        settles = distinct_rows(cells, table.columns[nominal]) == distinct_rows(cells)
        if settles and all(cells) and not holds_numbers(cells):
            return (table.in_a_flag(column),)
    return tuple(table.in_a_flag(column) for column in serials if is_unique(table.columns[column]))
