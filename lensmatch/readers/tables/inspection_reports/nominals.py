"""An inspection report's errors: each measured value less the nominal beside it."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

import numpy as np

from lensmatch import units
from lensmatch.names import folded, listed, shell_word
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.grid import NumberCell, QuantityCell
from lensmatch.readers.numerals import Mark, parse_column, split_unit
from lensmatch.readers.outliers import is_overload, no_value_warning, stands_for_no_value
from lensmatch.readers.reading import ReadOptions
from lensmatch.readers.tables.headings import Heading, unit_of
from lensmatch.readers.tables.inspection_reports.long_columns import LongColumns
from lensmatch.readers.tables.table import Table


class _Numbers:
    """One column's cells as decimals, so that 4.011 less 4 is 0.011, each with its unit."""

    def __init__(self, table: Table, column: int, unit_column: int | None, mark: Mark) -> None:
        self.cells, self.title = table.columns[column], table.title(column)
        bare, own_units = zip(*map(split_unit, self.cells), strict=True)
        values = parse_column(bare, mark)
        usable = np.isfinite(values) & ~is_overload(values)
        self.values = [
            Decimal(repr(value)) if good else None for value, good in zip(values.tolist(), usable, strict=True)
        ]
        beside = [None] * len(bare) if unit_column is None else map(unit_of, table.columns[unit_column])
        stated = table.headings[column].unit
        self.own_units: Sequence[str | None] = own_units
        self.units = [own or stated or other for own, other in zip(own_units, beside, strict=True)]

    def in_unit(self, row: int, unit: str | None) -> Decimal | None:
        """None for a cell that is no number, or that cannot be converted."""
        value, own = self.values[row], self.units[row]
        if value is None or not own or not unit or own == unit:
            return value
        if not units.convertible(own, unit):
            return None
        return Decimal(repr(units.convert(np.array([float(value)]), own, unit).item()))


def with_errors(
    table: Table, roles: LongColumns, names: Sequence[str], mark: Mark, options: ReadOptions, diagnostics: Diagnostics
) -> Table:
    """The table with errors in its column of values, or with measured values for --absolute."""
    title = table.title(roles.value)
    holds_deviations = vocabulary.heads_deviations(title)
    if roles.nominal is None:
        if roles.is_report:
            diagnostics.values_are = f"{title} as it stands, since the file gives no nominals"
        if options.absolute and holds_deviations and roles.is_report:
            diagnostics.warnings.append(
                f"--absolute was given, but {title} holds deviations, and there are no nominals"
            )
        return table
    values, nominals = (_Numbers(table, column, roles.unit, mark) for column in (roles.value, roles.nominal))
    if not holds_deviations and _lie_nearer_zero(values, nominals):
        if vocabulary.heads_measured(title) or options.nominal_column:
            diagnostics.warnings.append(
                f"{title} lies nearer 0 than {nominals.title}. If it holds deviations already, give --absolute"
            )
        else:
            holds_deviations = True
    if holds_deviations != options.absolute:
        diagnostics.values_are = f"{title} as it stands; {nominals.title} is not subtracted"
        return table

    sign = 1 if options.absolute else -1
    diagnostics.values_are = f"{title} {'plus' if options.absolute else 'less'} {nominals.title}"
    results = _shifted(table, roles.nominal, values, nominals, sign, names, options, diagnostics)
    if roles.deviation is not None and not options.absolute:
        _compare(results, values, _Numbers(table, roles.deviation, roles.unit, mark), table, names, diagnostics)
    cells = list(values.cells)  # those that are no numbers stay, and are reported with their components
    for row, result in results.items():
        unit = values.own_units[row] or (None if values.units[row] else nominals.own_units[row])
        cells[row] = QuantityCell(float(result), unit) if unit else NumberCell(float(result))
    headings = list(table.headings)
    if not any(values.units):
        headings[roles.value] = Heading(headings[roles.value].name, headings[roles.nominal].unit)
    return replace(table.with_column(roles.value, cells), headings=headings)


def _lie_nearer_zero(values: _Numbers, nominals: _Numbers) -> bool:
    """A form error with a nominal of 0 says nothing either way."""
    pairs = [(value, nominals.in_unit(row, values.units[row])) for row, value in enumerate(values.values)]
    votes = [abs(value) < abs(value - nominal) for value, nominal in pairs if value is not None and nominal]
    return 2 * sum(votes) > len(votes)


def _shifted(
    table: Table,
    column: int,
    values: _Numbers,
    nominals: _Numbers,
    sign: int,
    names: Sequence[str],
    options: ReadOptions,
    diagnostics: Diagnostics,
) -> dict[int, Decimal]:
    results, without, failed = {}, [], []
    with_nominal = {name for name, cell in zip(names, nominals.cells, strict=True) if unit_of(cell)}
    ignored = set(map(folded, options.ignore))
    for row, value in enumerate(values.values):
        if value is None or folded(names[row]) in ignored:
            continue
        nominal = nominals.in_unit(row, values.units[row])
        if nominal is not None:
            results[row] = value + sign * nominal
            if sign < 0 and stands_for_no_value(float(value), float(nominal)):
                failed.append(f"{names[row]} is {values.cells[row]} ({table.location(row, None)})")
        elif names[row] in with_nominal:
            problem = f"the nominal of {quoted(names[row])} is {quoted(nominals.cells[row])}"
            hint = "Give each row its nominal, as a number in the unit of the measured value."
            diagnostics.fault(table.location(row, column), f"{problem}, which cannot be subtracted", hint)
        else:
            without.append(names[row])
    if failed:
        diagnostics.warnings.append(no_value_warning(failed))
    if without:
        diagnostics.warnings.append(f"{listed(dict.fromkeys(without))}: no nominal, so the value is taken as it stands")
    return results


def _compare(
    errors: dict[int, Decimal],
    values: _Numbers,
    deviations: _Numbers,
    table: Table,
    names: Sequence[str],
    diagnostics: Diagnostics,
) -> None:
    """A machine may work out its deviation in another way, as for a position or a form."""
    unlike = []
    for row, error in errors.items():
        stated = deviations.in_unit(row, values.units[row])
        if stated is not None and stated != error and abs(stated - error) > _rounding(stated, error):
            unlike.append(f"{names[row]} ({table.location(row, None)})")
    if unlike:
        diagnostics.warnings.append(
            f"{deviations.title} is not {diagnostics.values_are} for {listed(unlike, 3)}. "
            f"To take the file's own deviations, give --value-column {shell_word(deviations.title)}"
        )


def _rounding(stated: Decimal, error: Decimal) -> Decimal:
    """How far apart rounding may put the two. A figure such as 1.0 has lost its zeros, so the finer one counts too."""
    steps = [Decimal(1).scaleb(int(number.as_tuple().exponent)) for number in (stated, error) if number]
    return 2 * min(max(steps), 10 * min(steps)) + abs(error) / 1000
