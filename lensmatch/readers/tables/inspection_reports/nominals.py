"""An inspection report's errors: each measured value less the nominal beside it."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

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

Figures = list[Decimal | None]  # by row, with None for a cell that is no number. In decimals, 4.011 less 4 is 0.011

_MOST_WARNINGS = 3


def with_errors(table: Table, roles: LongColumns, names: Sequence[str]) -> Table:
    """The table with errors in its column of values, or with measured values for --absolute."""
    if roles.nominal is None:
        if roles.is_report:
            _report_no_nominals(table, roles)
            _warn_of_one_lens(table, roles, [])
        return table
    title, nominal_title = table.title(roles.value), table.title(roles.nominal)
    own_units = zip(_units(table, roles.value, roles), _units(table, roles.nominal, roles), strict=True)
    row_units = [of_value or of_nominal for of_value, of_nominal in own_units]
    values, nominals = (_figures(table, column, roles, row_units) for column in (roles.value, roles.nominal))
    holds_deviations = vocabulary.heads_deviations(title)
    _warn_of_one_lens(table, roles, nominals)
    looks_small = not holds_deviations and _warn_of_small_values(table, roles, values, nominals)
    if not table.options.absolute:
        _check_one_nominal_each(table, roles, names, nominals, row_units)
    if holds_deviations != table.options.absolute:
        table.diagnostics.values_are = f"{title} as it stands; {nominal_title} is not subtracted"
        return table

    table.diagnostics.values_are = f"{title} {'plus' if table.options.absolute else 'less'} {nominal_title}"
    pairs = _pairs(table, roles.nominal, names, values, nominals)
    results = {
        row: value + nominal if table.options.absolute else value - nominal for row, (value, nominal) in pairs.items()
    }
    if not table.options.absolute and not looks_small:
        limits = [_figures(table, column, roles, row_units) for column in roles.limits]
        far = {
            f"{names[row]} is {table.columns[roles.value][row]} ({table.location(row, None)})": cause
            for row, pair in pairs.items()
            if (cause := far_from_nominal(names[row], *pair, row_units[row], [each[row] for each in limits]))
        }
        warn_of_far_values(far, table.diagnostics)
    if roles.deviation is not None and not table.options.absolute:
        stated = _figures(table, roles.deviation, roles, row_units)
        _compare(table, roles.deviation, names, results, stated)
    cells = list(table.columns[roles.value])  # those that are no numbers stay, and are reported with their components
    for row, result in results.items():
        cells[row] = QuantityCell(float(result), unit) if (unit := row_units[row]) else NumberCell(float(result))
    return table.with_column(roles.value, cells)


def _stated_units(table: Table, column: int, roles: LongColumns) -> list[str | None]:
    """For each row, the unit that a column's heading or the column of units gives."""
    unit = table.headings[column].unit
    if unit or roles.unit is None:
        return [unit] * len(table.columns[column])
    return list(map(unit_of, table.columns[roles.unit]))


def _units(table: Table, column: int, roles: LongColumns) -> list[str | None]:
    cells = zip(table.columns[column], _stated_units(table, column, roles), strict=True)
    return [split_unit(cell, stated)[1] or stated for cell, stated in cells]


def _figures(table: Table, column: int, roles: LongColumns, row_units: list[str | None]) -> Figures:
    """A column's numbers in the rows' units. One that cannot be converted counts as no number."""
    stated = _stated_units(table, column, roles)
    cells = [cell.lstrip("±") if cell[:1] == "±" else cell for cell in table.columns[column]]
    bare, own_units = zip(*map(split_unit, cells, stated), strict=True)
    values = parse_column(bare, table.options.decimal or "point")
    values[is_overload(values)] = np.nan
    for row, unit in enumerate(row_units):
        own = own_units[row] or stated[row]
        if own and unit and own != unit:
            values[row] = units.convert(values[row], own, unit) if units.convertible(own, unit) else np.nan
    return [
        Decimal(repr(value)) if finite else None
        for value, finite in zip(values.tolist(), np.isfinite(values), strict=True)
    ]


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


def _warn_of_one_lens(table: Table, roles: LongColumns, nominals: Figures) -> None:
    """Warn where the rows were taken for one lens's characteristics, and neither labels nor nominals confirm it."""
    if table.options.component_column or not roles.labels or len(set(nominals)) > 1 or nominals[:1] == [0]:
        return
    title, labels = table.title(roles.labels[0]), table.columns[roles.labels[0]]
    if len(set(labels)) == len(labels) > 1 and not surely_names_characteristics(title, labels):
        table.warn(
            f"The rows were read as the characteristics of one lens: {listed(labels, 3)}. "
            f"If each row is a lens, give --serial-column {table.typed(roles.labels[0])}"
        )


def _warn_of_small_values(table: Table, roles: LongColumns, values: Figures, nominals: Figures) -> bool:
    """Warn, and say so, if most values lie nearer 0 than their nominals. A nominal of 0 says nothing either way."""
    title = table.title(roles.value)
    small = [
        2 * abs(value) < abs(nominal)
        for value, nominal in zip(values, nominals, strict=True)
        if value is not None and nominal
    ]
    if 2 * sum(small) <= len(small) or (
        table.options.absolute and (table.options.value_column or vocabulary.heads_measured(title))
    ):
        return False
    table.warn(
        f"{title} is read as measured values, but lies nearer 0 than its nominals. If it holds deviations, "
        f"give --absolute --value-column {table.typed(roles.value)} to store them as they stand"
    )
    return True


def _check_one_nominal_each(
    table: Table, roles: LongColumns, names: Sequence[str], nominals: Figures, row_units: list[str | None]
) -> None:
    """Errors from different nominals cannot be compared. Each position has nominals of its own."""
    found: dict[tuple[str, str, str | None], dict[Decimal, int]] = defaultdict(dict)
    for row, nominal in enumerate(nominals):
        position = "" if roles.position is None else folded(table.columns[roles.position][row])
        if nominal is not None:
            found[position, names[row], row_units[row]].setdefault(nominal, row)
    table.diagnostics.nominals |= {key: next(iter(rows)) for key, rows in found.items()}
    for (_, name, _), rows in [item for item in found.items() if len(item[1]) > 1][:_MOST_WARNINGS]:
        figures = listed((f"{nominal} ({table.location(row, None)})" for nominal, row in rows.items()), 3)
        advice = "To keep the measured values, give --absolute"
        if roles.serials and not roles.labels:
            flag = table.typed(roles.serials[0])
            advice += f". If each row is a characteristic of one lens, give --component-column {flag}"
        table.warn(f"{name} has different nominals, so its errors do not compare: {figures}. {advice}")


def _pairs(
    table: Table, column: int, names: Sequence[str], values: Figures, nominals: Figures
) -> dict[int, tuple[Decimal, Decimal]]:
    """Each row's value and nominal. A characteristic may have no nominal at all, but not in some of its rows only."""
    ignored = set(map(folded, table.options.ignore))
    used = {row: value for row, value in enumerate(values) if value is not None and folded(names[row]) not in ignored}
    rows = [row for row in used if nominals[row] is None]
    cells = table.columns[column]
    with_nominal = {name for name, cell in zip(names, cells, strict=True) if unit_of(cell)} if rows else set()
    for row in rows:
        if names[row] in with_nominal:
            problem = f"the nominal of {quoted(names[row])} is {quoted(cells[row])}, which cannot be subtracted"
            hint = "Give each row its nominal, as a number in the unit of the measured value."
            table.fault(row, column, problem, hint)
    if without := [names[row] for row in rows if names[row] not in with_nominal]:
        table.warn(f"{listed(dict.fromkeys(without))}: no nominal, so the value is taken as it stands")
    return {row: (value, nominal) for row, value in used.items() if (nominal := nominals[row]) is not None}


def _compare(table: Table, column: int, names: Sequence[str], errors: dict[int, Decimal], deviations: Figures) -> None:
    """Warn where the file's own deviation differs, as it may for a position or a form."""
    unlike = [
        f"{names[row]} ({table.location(row, None)})"
        for row, error in errors.items()
        if (stated := deviations[row]) is not None
        and stated != error
        and abs(stated - error) > _rounding(stated, error)
    ]
    if unlike:
        table.warn(
            f"{table.title(column)} is not {table.diagnostics.values_are} for {listed(unlike, 3)}. "
            f"To take the file's own deviations, give --value-column {table.typed(column)}"
        )


def _rounding(stated: Decimal, error: Decimal) -> Decimal:
    """How far apart rounding may put the two. A figure such as 1.0 has lost its zeros, so the finer one counts too."""
    steps = [Decimal(1).scaleb(int(number.as_tuple().exponent)) for number in (stated, error) if number]
    return 2 * min(max(steps), 10 * min(steps)) + abs(error) / 1000
