"""What the columns are for in a table with a row for each value: the long form, or an inspection report."""

import re
from collections.abc import Callable, Sequence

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


class LongColumns:
    """The part of each column. The parts are given out one by one, to columns that have none yet."""

    def __init__(self, table: Table) -> None:
        self._table, options = table, table.options
        used = [column for column, cells in enumerate(table.columns) if any(cells)]
        self._free = sorted(set(used) - set(table.columns_called(options.ignore)))
        # The labels together name the component. There are none where every row holds the same one.
        self.labels = self._take_named(options.component_column, "--component-column")
        values = self._take_named([options.value_column], "--value-column")
        nominals = self._take_named([options.nominal_column], "--nominal-column")
        of_units = [column for column in self._free if gives_units(table.headings[column], table.columns[column])]
        self.unit = self._take_first(self._headed(vocabulary.heads_units) or of_units)
        self.nominal = self._take_first(nominals or self._headed(vocabulary.is_nominal, numbers=True))
        self.limits = self._take(self._headed(vocabulary.is_limit))
        self.has_drawing = self.nominal is not None or bool(self.limits)
        self.is_report = self.has_drawing or bool(self._headed(vocabulary.heads_measured, numbers=True))
        self.position = self._position_column()
        self.serials = self._take(self._serial_columns(values))  # none for a file that is one lens
        self.value = (values or self._take(self._value_column()))[0]
        deviations = self._headed(vocabulary.heads_deviations, numbers=True) if self.is_report else []
        self.deviation = self._take_first(deviations)  # the file's own, beside the value
        self._settle_labels_and_serials()
        self.keys = self.serials if self.position is None else [*self.serials, self.position]
        self.label = (self.labels or self.serials or [self.value])[0]  # where a row's faults are shown
        self.others = sorted(
            set(used) - {*self.keys, *self.labels, self.value, self.nominal, self.deviation, self.unit}
        )

    def _headed(self, fits: Callable[[str], object], *, numbers: bool | None = None) -> list[int]:
        table, columns = self._table, self._table.headed(fits, self._free)
        return [c for c in columns if numbers is None or numbers == has_a_number(table.name(c), table.columns[c])]

    def _take(self, columns: list[int]) -> list[int]:
        self._free = [column for column in self._free if column not in columns]
        return columns

    def _take_first(self, columns: list[int]) -> int | None:
        return next(iter(self._take(columns[:1])), None)

    def _take_named(self, names: Sequence[str | None], flag: str) -> list[int]:
        return self._take(self._table.columns_called([name for name in names if name], flag))

    def _position_column(self) -> int | None:
        """In a report, a position that differs in every row is the characteristic's number on the drawing."""
        column = find_position_column(self._table)
        cells = [] if column is None else self._table.columns[self._take([column])[0]]
        numbers_items = self.is_report and len(cells) > 1 and is_unique(cells) and all(map(str.isdigit, cells))
        return None if numbers_items else column

    def _serial_columns(self, values: list[int]) -> list[int]:
        """A report's one part number may be the drawing's, so --serial overrules it."""
        table = self._table
        if table.options.serial_column or self._headed(vocabulary.heads_serials):
            return find_serial_columns(table)
        if not self.is_report:
            aside = self._headed(vocabulary.heads_components) + self._headed(vocabulary.heads_values)
            aside += [column for column in self._free if describes_terms(table.columns[column])]
            return find_serial_columns(table, [*self.labels, *values, *aside])
        pieces = self._headed(vocabulary.heads_pieces)
        varying = [column for column in pieces if len(set(table.columns[column])) > 1]
        numbered = [column for column in pieces if has_digit(table.columns[column][0])]
        return (varying or ([] if names_one_lens(table.options) else numbered))[:1]

    def _value_column(self) -> list[int]:
        """Without nominals, only a report's own deviations are errors."""
        table, named = self._table, self._headed(vocabulary.heads_values, numbers=True)
        if not named and self.nominal is None:  # beside nominals, a 'Result' of words is a verdict
            named = self._headed(vocabulary.heads_values)
        deviations = table.headed(vocabulary.heads_deviations, named)
        measured = table.headed(vocabulary.heads_measured, named)
        if self.nominal is not None or table.options.absolute:
            named = measured or [column for column in named if column not in deviations] or named
        elif measured:
            named = deviations or measured
        found = named or self._headed(_is_open, numbers=True)
        if len(found) != 1:
            choices = f": {listed(map(table.title, found))}" if found else ""
            raise table.fatal(f"it is not clear which column holds the values{choices}", "Name it with --value-column.")
        errors = self._headed(vocabulary.may_head_uncertainties, numbers=True)
        if self.nominal is None and measured and errors:
            value, error = table.typed(measured[0]), table.typed(errors[0])
            table.warn(
                f"The values are taken from {table.title(found[0])}. If {error} is the uncertainty of {value}, "
                f"give --value-column {value}. If it is the deviation, give --value-column {error}"
            )
        return found

    def _settle_labels_and_serials(self) -> None:
        """A report's only labels may turn out to be serials, and its serials may stand under any heading."""
        needs_serials = self.is_report and not self.serials and not names_one_lens(self._table.options)
        if not self.labels:
            self.labels = self._take(self._label_columns()[:1])
            if needs_serials and self.labels and self._names_lenses(self.labels[0]):
                self.serials, self.labels = self.labels, []
        if not self.labels and not self.is_report:
            hint = "Name it with --component-column."
            raise self._table.fatal("it is not clear which column names the component", hint)
        if needs_serials:
            self.serials = self.serials or self._unnamed_serials()

    def _label_columns(self) -> list[int]:
        """The columns that may name the component. Those come first that give no lens two values of one."""
        cells = self._table.columns
        keys = [cells[column] for column in self.serials]
        sure = self._headed(vocabulary.heads_components)
        likely = self._headed(vocabulary.may_head_components, numbers=False)
        texts = self._headed(lambda name: _is_open(name) and not vocabulary.heads_values(name), numbers=False)
        if keys and len(keys[0]) > 1 and is_unique(*keys):  # a row for each lens
            return sure or [column for column in likely or texts if len(set(cells[column])) == 1]
        if self.is_report:
            named = sorted(self._headed(vocabulary.may_head_components), key=self._as_a_label)
            candidates = named if sure or likely else texts or named or self._headed(vocabulary.is_counter)
        else:
            candidates = sure[:1] or likely or texts
        return sorted(candidates, key=lambda column: not (all(cells[column]) and is_unique(*keys, cells[column])))

    def _as_a_label(self, column: int) -> tuple[bool, bool, bool]:
        """Sorts the better name first. Several characteristics may share a feature, and words say more than numbers."""
        name = folded(self._table.name(column))
        is_sure = vocabulary.heads_components(name) and not name.startswith("feature")
        return name == "featureid", holds_numbers(self._table.columns[column]), not is_sure

    def _names_lenses(self, column: int) -> bool:
        """Whether a report's only labels are serials. Numbered rows with tolerances are a drawing's characteristics."""
        name, cells = self._table.name(column), self._table.columns[column]
        if not is_unique(cells) or (self.limits and vocabulary.is_counter(name)):
            return False
        return not names_characteristics(name, cells, has_drawing=self.has_drawing)

    def _unnamed_serials(self) -> list[int]:
        """The column of codes that tells the parts apart, where a characteristic comes several times."""
        cells = self._table.columns
        names = [cells[column] for column in self.labels] or [[""] * len(self._table.rows)]
        others = self._headed(lambda name: not (vocabulary.is_bookkeeping(name) or vocabulary.heads_values(name)))
        for column in () if is_unique(*names) else others:
            counts_rows = is_unique(cells[column]) and any(len(set(labels)) > 1 for labels in names)
            if all(map(_is_code, cells[column])) and not counts_rows and is_unique(cells[column], *names):
                return [column]
        return []


def _is_open(name: str) -> bool:
    return not (vocabulary.is_bookkeeping(name) or vocabulary.is_counter(name) or vocabulary.heads_components(name))


def _is_code(cell: str) -> bool:
    """Whether the cell has digits, but is no measured value and no date."""
    return has_digit(cell) and not re.search(r"^[-+]|[.,]", cell) and not is_date(cell)
