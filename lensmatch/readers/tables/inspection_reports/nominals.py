"""An inspection report's errors: each measured value less the nominal beside it."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from lensmatch import units
from lensmatch.names import folded, listed, shell_word
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import quoted
from lensmatch.readers.grid import NumberCell, QuantityCell
from lensmatch.readers.numerals import parse_column, split_unit
from lensmatch.readers.outliers import far_from_nominal, is_overload, warn_of_far_values
from lensmatch.readers.tables.headings import unit_of
from lensmatch.readers.tables.inspection_reports.long_columns import LongColumns
from lensmatch.readers.tables.shape.layouts import surely_names_characteristics
from lensmatch.readers.tables.table import Table

_MOST_WARNINGS = 3


class _Result(NamedTuple):
    """One row of a report. A cell that is no number gives None. In decimals, 4.011 less 4 is 0.011."""

    row: int
    name: str
    unit: str | None
    value: Decimal | None
    nominal: Decimal | None
    deviation: Decimal | None
    limits: list[Decimal | None]


def with_errors(table: Table, roles: LongColumns, names: Sequence[str]) -> Table:
    """The report with errors in its column of values, or with measured values for --absolute."""
    results = [] if roles.nominal is None else _results(table, roles, names)
    _warn_of_one_lens(table, roles, {each.nominal for each in results})
    if roles.nominal is None:
        _report_no_nominals(table, roles)
        return table
    title, nominal_title, absolute = table.title(roles.value), table.title(roles.nominal), table.options.absolute
    holds_deviations = vocabulary.heads_deviations(title)
    looks_small = not holds_deviations and _warn_of_small_values(table, roles, results)
    if not absolute:
        _check_one_nominal_each(table, roles, results)
    if holds_deviations != absolute:
        table.diagnostics.values_are = f"{title} as it stands; {nominal_title} is not subtracted"
        return table

    table.diagnostics.values_are = f"{title} {'plus' if absolute else 'less'} {nominal_title}"
    cells = list(table.columns[roles.value])  # those that are no numbers stay, and are reported with their components
    far, unlike = {}, []
    for (row, name, unit, _, _, deviation, limits), value, nominal in _with_nominals(table, roles.nominal, results):
        error = value + nominal if absolute else value - nominal
        if not absolute and not looks_small and (cause := far_from_nominal(name, value, nominal, unit, limits)):
            far[f"{name} is {cells[row]} ({table.location(row, None)})"] = cause
        if deviation is not None and _differ(deviation, error):
            unlike.append(f"{name} ({table.location(row, None)})")
        cells[row] = QuantityCell(float(error), unit) if unit else NumberCell(float(error))
    warn_of_far_values(far, table.diagnostics)
    if unlike and not absolute and roles.deviation is not None:
        table.warn(
            f"{table.title(roles.deviation)} is not {table.diagnostics.values_are} for {listed(unlike, 3)}. "
            f"To take the file's own deviations, give --value-column {table.typed(roles.deviation)}"
        )
    return table.with_column(roles.value, cells)


def _results(table: Table, roles: LongColumns, names: Sequence[str]) -> list[_Result]:
    """A report's rows, each in the unit of its value or else of its nominal."""
    limits = table.headed(lambda name: not re.search("out|oot", name, re.I), roles.limits)
    columns = [_quantities(table, roles, column) for column in (roles.value, roles.nominal, roles.deviation, *limits)]
    results = []
    for row, (name, *quantities) in enumerate(zip(names, *columns, strict=True)):
        unit = quantities[0][1] or quantities[1][1]
        value, nominal, deviation, *tolerances = (_figure(number, own, unit) for number, own in quantities)
        results.append(_Result(row, name, unit, value, nominal, deviation, tolerances))
    return results


def _quantities(table: Table, roles: LongColumns, column: int | None) -> list[tuple[float, str | None]]:
    """A column's numbers, each with the unit that its cell, its heading or the column of units gives."""
    if column is None:
        return [(np.nan, None)] * len(table.rows)
    unit = table.headings[column].unit
    stated = [unit] * len(table.rows) if unit or roles.unit is None else list(map(unit_of, table.columns[roles.unit]))
    cells = [cell.lstrip("±") if cell[:1] == "±" else cell for cell in table.columns[column]]
    bare, own_units = zip(*map(split_unit, cells, stated), strict=True)
    values = parse_column(bare, table.options.decimal or "point")
    values[is_overload(values)] = np.nan
    return [(value, own or other) for value, own, other in zip(values.tolist(), own_units, stated, strict=True)]


def _figure(number: float, own: str | None, unit: str | None) -> Decimal | None:
    """A number in its row's unit. One that cannot be converted counts as no number."""
    if own and unit and own != unit:
        number = float(units.convert(np.array(number), own, unit)) if units.convertible(own, unit) else np.nan
    return Decimal(repr(number)) if math.isfinite(number) else None


def _report_no_nominals(table: Table, roles: LongColumns) -> None:
    title = table.title(roles.value)
    table.diagnostics.values_are = f"{title} as it stands, since the file gives no nominals"
    if vocabulary.heads_deviations(title):
        if table.options.absolute:
            table.warn(f"--absolute was given, but {title} holds deviations, and there are no nominals")
        return
    ignored = table.columns_called(table.options.ignore)
    numeric = [table.in_a_flag(c) for c in roles.others if c not in ignored and table.holds_numbers(c)]
    known = (vocabulary.is_label, vocabulary.is_summary, vocabulary.heads_values, vocabulary.may_head_components)
    unknown = [name for name in numeric if not any(fits(name) for fits in (*known, vocabulary.may_head_uncertainties))]
    if unknown and not table.options.absolute:
        table.warn(
            f"No nominal is subtracted from {title}, and these columns are not read: {listed(unknown)}. If one holds "
            f"the nominals, name it, as in --nominal-column {shell_word(unknown[0])}. If none does, give --absolute"
        )


def _warn_of_one_lens(table: Table, roles: LongColumns, nominals: set[Decimal | None]) -> None:
    """Warn where the rows were taken for one lens's characteristics, and neither labels nor nominals confirm it."""
    if table.options.component_column or not roles.labels or len(nominals) > 1:
        return
    title, labels = table.title(roles.labels[0]), table.columns[roles.labels[0]]
    if len(set(labels)) == len(labels) > 1 and not surely_names_characteristics(title, labels):
        table.warn(
            f"The rows were read as the characteristics of one lens: {listed(labels, 3)}. "
            f"If each row is a lens, give --serial-column {table.typed(roles.labels[0])}"
        )


def _warn_of_small_values(table: Table, roles: LongColumns, results: list[_Result]) -> bool:
    """Warn, and say so, if most values lie nearer 0 than their nominals. A nominal of 0 says nothing either way."""
    title, options = table.title(roles.value), table.options
    small = [2 * abs(each.value) < abs(each.nominal) for each in results if each.value is not None and each.nominal]
    is_meant = options.absolute and (options.value_column or vocabulary.heads_measured(title))
    if is_meant or 2 * sum(small) <= len(small):
        return False
    table.warn(
        f"{title} is read as measured values, but lies nearer 0 than its nominals. If it holds deviations, "
        f"give --absolute --value-column {table.typed(roles.value)} to store them as they stand"
    )
    return True


def _check_one_nominal_each(table: Table, roles: LongColumns, results: list[_Result]) -> None:
    """Errors from different nominals cannot be compared. Each position has nominals of its own."""
    found: dict[tuple[str, str, str | None], dict[Decimal, int]] = defaultdict(dict)
    for each in results:
        position = "" if roles.position is None else folded(table.columns[roles.position][each.row])
        if each.nominal is not None:
            found[position, each.name, each.unit].setdefault(each.nominal, each.row)
    table.diagnostics.nominals |= {key: next(iter(rows)) for key, rows in found.items()}
    advice = "To keep the measured values, give --absolute"
    if roles.serials and not roles.labels:
        advice += f". If each row is a characteristic of one lens, give --component-column {table.typed(roles.label)}"
    for (_, name, _), rows in [item for item in found.items() if len(item[1]) > 1][:_MOST_WARNINGS]:
        figures = listed((f"{nominal} ({table.location(row, None)})" for nominal, row in rows.items()), 3)
        table.warn(f"{name} has different nominals, so its errors do not compare: {figures}. {advice}")


def _with_nominals(table: Table, column: int, results: list[_Result]) -> Iterator[tuple[_Result, Decimal, Decimal]]:
    """The rows with a value and a nominal. A characteristic may have no nominal at all, but not in some rows only."""
    ignored, cells = set(map(folded, table.options.ignore)), table.columns[column]
    with_nominal = {name for name, cell in {(each.name, cells[each.row]) for each in results} if unit_of(cell)}
    without = []
    for each in results:
        if each.value is None or folded(each.name) in ignored:
            continue
        if each.nominal is not None:
            yield each, each.value, each.nominal
        elif each.name in with_nominal:
            problem = f"the nominal of {quoted(each.name)} is {quoted(cells[each.row])}, which cannot be subtracted"
            hint = "Give each row its nominal, as a number in the unit of the measured value."
            table.fault(each.row, column, problem, hint)
        else:
            without.append(each.name)
    if without:
        table.warn(f"{listed(dict.fromkeys(without))}: no nominal, so the value is taken as it stands")


def _differ(stated: Decimal, error: Decimal) -> bool:
    """Whether more than rounding parts the two. A figure such as 1.0 has lost its zeros, so the finer one counts."""
    steps = [Decimal(1).scaleb(int(number.as_tuple().exponent)) for number in (stated, error) if number]
    return stated != error and abs(stated - error) > 2 * min(max(steps), 10 * min(steps)) + abs(error) / 1000
