"""A table's cells by column, and how flags name its columns."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from lensmatch.names import did_you_mean, folded, shell_word
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import Unreadable, quoted
from lensmatch.readers.grid import Cells
from lensmatch.readers.numerals import has_decimals, is_meant_as_number, is_number, is_time, without_tolerance
from lensmatch.readers.reading import TableShape, flags_in_words
from lensmatch.readers.tables.headings import Heading, heading_of


@dataclass(frozen=True, kw_only=True)
class Table(Cells):
    headings: list[Heading]
    columns: list[Sequence[str]]
    location: Callable[[int, int | None], str]  # of a row's cell, or of the whole row; both count from 0
    heading_location: Callable[[int | None], str]
    has_header: bool = True
    layout: TableShape = "rows"  # the file's. In the long form, a position may lack a component altogether
    notes: frozenset[int] = frozenset()  # columns that the layout has already shown to be notes
    measured: frozenset[int] = frozenset()  # and those that it has shown to be components

    @property
    def rows(self) -> range:
        return range(len(self.columns[0]))

    def name(self, column: int) -> str:
        return self.headings[column].name

    def title(self, column: int) -> str:
        return self.name(column) or f"column {column + 1}"

    def in_a_flag(self, column: int) -> str:
        """The column's name, or its number where the name would not do."""
        name = self.name(column)
        usable = "," not in name and not name.startswith("-") and self.column_called(name) == column
        return name if usable else str(column + 1)

    def typed(self, column: int) -> str:
        """The column as it is typed after a flag."""
        return shell_word(self.in_a_flag(column))

    @cached_property
    def _by_name(self) -> dict[str, int]:
        return {folded(name): column for column, (name, _) in reversed(list(enumerate(self.headings))) if name}

    def column_called(self, name: str) -> int | None:
        """The column with this name, with or without its unit, or else with this number."""
        number = int(name) - 1 if re.fullmatch(r"[1-9][0-9]{0,4}", name) and int(name) <= len(self.columns) else None
        return self._by_name.get(folded(name.strip()), self._by_name.get(folded(heading_of(name).name), number))

    def columns_called(self, names: Sequence[str], flag: str | None = None) -> list[int]:
        """The columns with these names. If their flag is given, a name that fits no column is refused."""
        columns = {name: self.column_called(name) for name in names}
        if flag and (unknown := [name for name, column in columns.items() if column is None]):
            for name in unknown:
                hint = did_you_mean(name, map(self.name, sorted(self._by_name.values())))
                self.diagnostics.fault("", f"{flag} names {quoted(name)}, but there is no such column", hint)
            raise Unreadable
        return [column for column in columns.values() if column is not None]

    def headed(self, fits: Callable[[str], object], among: Iterable[int]) -> list[int]:
        """Those of the columns whose name fits."""
        return [column for column in among if fits(self.name(column))]

    def holds_numbers(self, column: int) -> bool:
        """Whether a column is one of numbers. With no heading to go by, one number with decimals is enough."""
        cells = self.columns[column]
        return holds_numbers(cells) or (not self.name(column) and any(map(has_decimals, cells)))

    def with_column(self, column: int, cells: Sequence[str]) -> "Table":
        return replace(self, columns=[*self.columns[:column], cells, *self.columns[column + 1 :]])

    def with_rows(self, rows: Sequence[int]) -> "Table":
        columns: list[Sequence[str]] = [[cells[row] for row in rows] for cells in self.columns]
        return replace(self, columns=columns, location=lambda row, column: self.location(rows[row], column))

    def with_options(self, **changes: Any) -> "Table":
        return replace(self, options=replace(self.options, **changes))

    def fault(self, row: int, column: int | None, problem: str, hint: str | None = None) -> None:
        self.diagnostics.fault(self.location(row, column), problem, hint)

    def offer(self, condition: str, flag: str, columns: Iterable[int]) -> None:
        """Advise a flag that names columns. It is tried on the file before a whole command is shown."""
        named = tuple(map(self.in_a_flag, columns))
        kept = self.options.ignore if flag == "ignore" else ()
        self.diagnostics.advise(f"{condition}, give {flags_in_words({flag: named})}.", **{flag: (*kept, *named)})

    def fatal(self, problem: str, hint: str | None = None) -> Unreadable:
        """Record a fault of the header, past which nothing can be understood. The caller raises the result."""
        return self.diagnostics.fatal(self.heading_location(None), problem, hint)


def holds_numbers(cells: Sequence[str]) -> bool:
    """Whether at least half of the filled cells are meant as numbers. The others are then faults."""
    text = "".join(cells)
    if text and not text.encode().translate(None, b"0123456789+-.,eE") and all(map(is_number, cells[:3])):
        return True
    filled = [cell for cell in cells if cell]
    return bool(filled) and 2 * sum(map(is_meant_as_number, filled)) >= len(filled)


def has_a_number(heading: str, cells: Sequence[str]) -> bool:
    """As `holds_numbers`, but a report's value or nominal needs only one, since other rows may say OK or 45:00:00."""
    needs_one = vocabulary.heads_values(heading) or vocabulary.is_nominal(heading)
    are_numbers = (is_number(without_tolerance(c)) or (is_time(c) and heading.lower() != "measured") for c in cells)
    return holds_numbers(cells) or (needs_one and any(are_numbers))


def is_unique(*columns: Sequence[str]) -> bool:
    """Whether no two rows agree in all these columns."""
    return len(set(zip(*columns, strict=True))) == len(columns[0])
