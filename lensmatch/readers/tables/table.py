"""A table's cells by column, and how flags name its columns."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from lensmatch.names import did_you_mean, folded
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.numerals import has_decimals, is_meant_as_number, is_number, is_time, without_tolerance
from lensmatch.readers.reading import TableShape
from lensmatch.readers.tables.headings import Heading, heading_of

_MOST_LOOKED_UP = 100  # each name is compared with every heading

Location = Callable[[int, int | None], str]


@dataclass(frozen=True, kw_only=True)
class Table:
    headings: list[Heading]
    columns: list[Sequence[str]]
    location: Location  # of a row's cell, or of the whole row; both count from 0
    heading_location: Callable[[int | None], str]
    separator: str | None  # None for a workbook
    ends_mid_line: bool = False
    has_header: bool = True
    layout: TableShape = "rows"  # the file's. In the long form, a position may lack a component altogether
    notes: frozenset[int] = frozenset()  # columns that the layout has already shown to be notes
    measured: frozenset[int] = frozenset()  # and those that it has shown to be components

    def title(self, column: int) -> str:
        return self.headings[column].name or f"column {column + 1}"

    def in_a_flag(self, column: int) -> str:
        """The column's name, or its number where the name would not do."""
        name = self.headings[column].name
        usable = name and "," not in name and not name.startswith("-") and column_called(name, self) == column
        return name if usable else str(column + 1)

    def headed(self, fits: Callable[[str], object], among: Iterable[int]) -> list[int]:
        """Those of the columns whose name fits."""
        return [column for column in among if fits(self.headings[column].name)]

    def holds_numbers(self, column: int) -> bool:
        """Whether a column is one of numbers. With no heading to go by, one number with decimals is enough."""
        cells = self.columns[column]
        return holds_numbers(cells) or (not self.headings[column].name and any(map(has_decimals, cells)))

    def with_column(self, column: int, cells: Sequence[str]) -> "Table":
        return replace(self, columns=[*self.columns[:column], cells, *self.columns[column + 1 :]])

    def with_rows(self, rows: Sequence[int]) -> "Table":
        return replace(
            self,
            columns=[[cells[row] for row in rows] for cells in self.columns],
            location=lambda row, column: self.location(rows[row], column),
        )


def column_called(name: str, table: Table) -> int | None:
    """The column with this name, with or without its unit, or else with this number."""
    for wanted in (Heading(name.strip()), heading_of(name)):
        for column, heading in enumerate(table.headings):
            if heading.name and folded(heading.name) == folded(wanted.name):
                return column
    return int(name) - 1 if re.fullmatch(r"[1-9][0-9]{0,4}", name) and int(name) <= len(table.columns) else None


def flagged_columns(names: Sequence[str], table: Table) -> set[int | None]:
    """The columns that a flag names. A name that fits none is reported elsewhere."""
    return {column_called(name, table) for name in names[:_MOST_LOOKED_UP]}


def columns_called(names: Sequence[str], flag: str, table: Table, diagnostics: Diagnostics) -> list[int]:
    by_name = {folded(heading.name): column for column, heading in reversed(list(enumerate(table.headings)))}
    columns = []
    for name in names:
        column = by_name[folded(name)] if name and folded(name) in by_name else column_called(name, table)
        if column is None:
            known = [heading.name for heading in table.headings if heading.name]
            diagnostics.fault(
                "", f"{flag} names {quoted(name)}, but there is no such column", did_you_mean(name, known)
            )
        else:
            columns.append(column)
    if len(columns) < len(names):
        diagnostics.stop_at_faults()
    return columns


def holds_numbers(cells: Sequence[str]) -> bool:
    """Whether at least half of the filled cells are meant as numbers. The others are then faults."""
    text = "".join(cells)
    if text and not text.encode().translate(None, b"0123456789+-.,eE") and all(map(is_number, cells[:3])):
        return True
    filled = [cell for cell in cells if cell]
    return bool(filled) and 2 * sum(map(is_meant_as_number, filled)) >= len(filled)


def has_a_number(heading: str, cells: Sequence[str]) -> bool:
    """As `holds_numbers`, but a report's value or nominal needs only one, since other rows may say OK or 45:00:00."""
    if vocabulary.heads_values(heading) or vocabulary.is_nominal(heading):
        return holds_numbers(cells) or any(
            is_number(without_tolerance(cell)) or (is_time(cell) and heading.lower() != "measured") for cell in cells
        )
    return holds_numbers(cells)


def distinct_rows(*columns: Sequence[str]) -> int:
    return len(set(zip(*columns, strict=True)))


def is_unique(*columns: Sequence[str]) -> bool:
    """Whether no two rows agree in all these columns."""
    return distinct_rows(*columns) == len(columns[0])
