"""What the columns are for in a table with a row for each value: the long form, or an inspection report."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from lensmatch.names import folded, listed
from lensmatch.readers import vocabulary
from lensmatch.readers.numerals import is_date
from lensmatch.readers.serials import names_one_lens
from lensmatch.readers.tables.columns.serial_columns import find_position_column, find_serial_columns
from lensmatch.readers.tables.headings import gives_units
from lensmatch.readers.tables.shape.layouts import names_characteristics
from lensmatch.readers.tables.shape.row_kinds import has_digit
from lensmatch.readers.tables.table import Table, has_a_number, holds_numbers, is_unique
from lensmatch.readers.zernike_labels import describes_terms


@dataclass(frozen=True, kw_only=True)
class LongColumns:
    serials: list[int]  # none for a file that is one lens
    position: int | None
    labels: list[int]  # together they name the component; none where every row holds the same one
    value: int
    nominal: int | None
    deviation: int | None  # the file's own, beside the value
    limits: list[int]  # the tolerances
    unit: int | None
    others: list[int]
    is_report: bool

    @property
    def keys(self) -> list[int]:
        return self.serials if self.position is None else [*self.serials, self.position]


class _Unassigned:
    """The columns that have no part yet."""

    def __init__(self, table: Table) -> None:
        self.table, ignored = table, table.columns_called(table.options.ignore)
        self.columns = [column for column, cells in enumerate(table.columns) if any(cells) and column not in ignored]

    def headed(self, fits: Callable[[str], object], *, numbers: bool | None = None) -> list[int]:
        return [
            column for column in self.table.headed(fits, self.columns) if numbers in (None, self.has_a_number(column))
        ]

    def has_a_number(self, column: int) -> bool:
        return has_a_number(self.table.name(column), self.table.columns[column])

    def with_units(self) -> list[int]:
        return [
            column for column in self.columns if gives_units(self.table.headings[column], self.table.columns[column])
        ]

    def take(self, columns: list[int]) -> list[int]:
        self.columns = [column for column in self.columns if column not in columns]
        return columns

    def take_first(self, columns: list[int]) -> int | None:
        return next(iter(self.take(columns[:1])), None)

    def take_named(self, names: tuple[str | None, ...], flag: str) -> list[int]:
        return self.take(self.table.columns_called([name for name in names if name], flag))


def find_long_columns(table: Table) -> LongColumns:
    free = _Unassigned(table)
    labels = free.take_named(table.options.component_column, "--component-column")
    values = free.take_named((table.options.value_column,), "--value-column")
    nominals = free.take_named((table.options.nominal_column,), "--nominal-column")
    unit = free.take_first(free.headed(vocabulary.heads_units) or free.with_units())
    nominal = free.take_first(nominals or free.headed(vocabulary.is_nominal, numbers=True))
    limits = free.take(free.headed(vocabulary.is_limit))
    is_report = nominal is not None or bool(limits or free.headed(vocabulary.heads_measured, numbers=True))
    position = _position_column(free, is_report=is_report)
    serials = free.take(_named_serials(free, is_report=is_report))
    if not serials and not is_report:
        aside = {*labels, *values, *free.headed(vocabulary.heads_components), *free.headed(vocabulary.heads_values)}
        aside |= {column for column in free.columns if describes_terms(table.columns[column])}
        serials = free.take(find_serial_columns(table, aside))
    value = values[0] if values else _value_column(free, nominal)
    deviation = free.take_first(free.headed(vocabulary.heads_deviations, numbers=True)) if is_report else None
    needs_serials = is_report and not serials and not names_one_lens(table.options)
    if not labels:
        labels = free.take(_label_columns(free, serials, is_report=is_report))
        if needs_serials and labels and _names_lenses(table, labels[0], nominal, limits):
            serials, labels = labels, []
    if not labels and not is_report:
        problem = "it is not clear which column names the component"
        raise table.fatal(problem, "Name it with --component-column.")
    if needs_serials:
        serials = serials or free.take(_unnamed_serials(free, labels))
    taken = {*serials, position, *labels, value, nominal, deviation, unit}
    others = [column for column, cells in enumerate(table.columns) if any(cells) and column not in taken]
    return LongColumns(
        serials=serials,
        position=position,
        labels=labels,
        value=value,
        nominal=nominal,
        deviation=deviation,
        limits=[column for column in limits if not re.search("out|oot", table.title(column), re.I)],
        unit=unit,
        others=others,
        is_report=is_report,
    )


def _position_column(free: _Unassigned, *, is_report: bool) -> int | None:
    """In a report, a position that differs in every row is the characteristic's number on the drawing."""
    column = find_position_column(free.table)
    if column is None:
        return None
    cells = free.table.columns[free.take([column])[0]]
    return None if is_report and len(cells) > 1 and is_unique(cells) and all(map(str.isdigit, cells)) else column


def _named_serials(free: _Unassigned, *, is_report: bool) -> list[int]:
    """A report's one part number may be the drawing's, so --serial overrules it."""
    table = free.table
    if free.table.options.serial_column or free.headed(vocabulary.heads_serials):
        return find_serial_columns(table)
    pieces = free.headed(vocabulary.heads_pieces) if is_report else []
    varying = [column for column in pieces if len(set(table.columns[column])) > 1]
    numbered = [column for column in pieces if has_digit(table.columns[column][0])]
    return (varying or ([] if names_one_lens(free.table.options) else numbered))[:1]


def _value_column(free: _Unassigned, nominal: int | None) -> int:
    """Without nominals, only a report's own deviations are errors."""
    named = free.headed(vocabulary.heads_values, numbers=True)
    if not named and nominal is None:  # beside nominals, a 'Result' of words is a verdict
        named = free.headed(vocabulary.heads_values)
    deviations = free.table.headed(vocabulary.heads_deviations, named)
    measured = free.table.headed(vocabulary.heads_measured, named)
    if nominal is not None or free.table.options.absolute:
        named = measured or [column for column in named if column not in deviations] or named
    elif measured:
        named = deviations or measured
    found = named or free.headed(_is_open, numbers=True)
    if len(found) != 1:
        choices = f": {listed(map(free.table.title, found))}" if found else ""
        problem = f"it is not clear which column holds the values{choices}"
        raise free.table.fatal(problem, "Name it with --value-column.")
    errors = free.headed(vocabulary.may_head_uncertainties, numbers=True)
    if nominal is None and measured and errors:
        value, error = (free.table.typed(columns[0]) for columns in (measured, errors))
        free.table.warn(
            f"The values are taken from {free.table.title(found[0])}. If {error} is the uncertainty of {value}, "
            f"give --value-column {value}. If it is the deviation, give --value-column {error}"
        )
    return free.take(found)[0]


def _is_open(name: str) -> bool:
    return not (vocabulary.is_bookkeeping(name) or vocabulary.is_counter(name) or vocabulary.heads_components(name))


def _label_columns(free: _Unassigned, serials: list[int], *, is_report: bool) -> list[int]:
    """Of the columns that may name the component, the first that gives no lens two values of one."""
    table = free.table
    keys = [table.columns[column] for column in serials]
    sure = free.headed(vocabulary.heads_components)
    likely = free.headed(vocabulary.may_head_components, numbers=False)
    texts = free.headed(lambda name: _is_open(name) and not vocabulary.heads_values(name), numbers=False)
    if keys and len(keys[0]) > 1 and is_unique(*keys):  # a row for each lens
        return (sure or [column for column in likely or texts if len(set(table.columns[column])) == 1])[:1]
    if is_report:
        named = sorted(free.headed(vocabulary.may_head_components), key=lambda column: _as_a_label(table, column))
        candidates = named if sure or likely else texts or named or free.headed(vocabulary.is_counter)
    else:
        candidates = sure[:1] or likely or texts
    telling = [
        column for column in candidates if all(table.columns[column]) and is_unique(*keys, table.columns[column])
    ]
    return (telling or candidates)[:1]


def _names_lenses(table: Table, column: int, nominal: int | None, limits: list[int]) -> bool:
    """Whether a report's only labels are serials. Numbered rows with tolerances are a drawing's characteristics."""
    name, cells = table.name(column), table.columns[column]
    if not is_unique(cells) or (limits and vocabulary.is_counter(name)):
        return False
    return not names_characteristics(name, cells, has_drawing=nominal is not None or bool(limits))


def _as_a_label(table: Table, column: int) -> tuple[bool, bool, bool]:
    """Sorts the better name first. Several characteristics may share a feature, and words say more than numbers."""
    name = folded(table.name(column))
    is_sure = vocabulary.heads_components(name) and not name.startswith("feature")
    return name == "featureid", holds_numbers(table.columns[column]), not is_sure


def _unnamed_serials(free: _Unassigned, labels: list[int]) -> list[int]:
    """The column of codes that tells the parts apart, where a characteristic comes several times."""
    table = free.table
    names = [table.columns[column] for column in labels] or [[""] * len(table.rows)]
    characteristics = len(set(zip(*names, strict=True)))
    if is_unique(*names):
        return []
    for column in free.headed(lambda name: not vocabulary.is_bookkeeping(name) and not vocabulary.heads_values(name)):
        cells = table.columns[column]
        counts_rows = is_unique(cells) and characteristics > 1
        if all(map(_is_code, cells)) and not counts_rows and is_unique(cells, *names):
            return [column]
    return []


def _is_code(cell: str) -> bool:
    """Whether the cell has digits, but is no measured value and no date."""
    return bool(re.search(r"\d", cell)) and not re.search(r"^[-+]|[.,]", cell) and not is_date(cell)
