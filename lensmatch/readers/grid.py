"""Cells in rows: what text tables and workbooks have in common."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from lensmatch import limits
from lensmatch.readers.diagnostics import Diagnostics, Unreadable
from lensmatch.readers.reading import ReadOptions

MOST_COLUMNS = 16_384  # a spreadsheet's own limit; more than limits.COMPONENTS, as a column may be a lens
NO_RESULT = "#NO RESULT!"  # a formula that was never calculated, spelled like a spreadsheet's own errors
SCALED = "#SCALED!"  # a number that its format shows in thousands, with no unit to say which is meant
INVISIBLE = "\u200b\u200e\u200f\u2060"  # come along when text is pasted from a web page


class NumberCell(str):
    """A workbook's number, spelled with a decimal point. `shown` is how it reads as a serial."""

    __slots__ = ("shown",)
    shown: str

    def __new__(cls, value: float, shown: str | None = None) -> Self:
        text = repr(value).removesuffix(".0")
        cell = str.__new__(cls, text)
        cell.shown = shown or text
        return cell


class QuantityCell(str):
    """A workbook's number whose format gives it a unit."""

    __slots__ = ("number", "unit")
    number: NumberCell
    unit: str

    def __new__(cls, value: float, unit: str) -> Self:
        number = NumberCell(value)
        cell = super().__new__(cls, f"{number}{unit}" if unit == "%" else f"{number} {unit}")
        cell.number, cell.unit = number, unit
        return cell


class CoveredCell(str):
    """A cell that lies under a merged one, and so is empty itself."""

    __slots__ = ("covering", "from_above")
    covering: str  # what the merged cell holds
    from_above: bool

    def __new__(cls, covering: str, from_above: bool) -> Self:
        cell = super().__new__(cls, "")
        cell.covering, cell.from_above = covering, from_above
        return cell


class DateCell(str):
    """A workbook's date or time."""

    __slots__ = ()


def shown(cell: str) -> str:
    """The cell as a name: 7 formatted 000 is 007."""
    return cell.shown if isinstance(cell, NumberCell) else str(cell)


class Row(NamedTuple):
    number: int  # the line of a text file, or the row of a sheet
    cells: list[str]  # trimmed, and not all empty
    text: str = ""  # the line itself, where spaces part the cells

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True, kw_only=True)
class Cells:
    """A file's cells at some step of reading, with the operator's flags and the record of what is found."""

    options: ReadOptions
    diagnostics: Diagnostics
    separator: str | None = None  # None for a workbook
    ends_mid_line: bool = False

    def warn(self, warning: str) -> None:
        self.diagnostics.warnings.append(warning)

    def leave_out(self, what_and_why: str) -> None:
        self.diagnostics.left_out.append(what_and_why)


@dataclass(frozen=True, kw_only=True)
class Grid(Cells):
    rows: Iterator[Row]  # read on demand, so that a table past a limit is refused on its first rows
    format: str
    has_merges: bool = False
    origin: Callable[[int, int | None], str] | None = None  # for a transposed grid: where a cell stands in the file

    def location(self, row: int, column: int | None = None) -> str:
        """Where a row, or one of its cells, stands. Columns count from 0 here and from 1 in the words."""
        if self.origin:
            return self.origin(row, column)
        if self.separator is None:
            return f"row {row}" if column is None else f"cell {column_letters(column)}{row}"
        return f"line {row}" if column is None else f"line {row}, column {column + 1}"

    def fault(self, row: Row, column: int | None, problem: str, hint: str | None = None) -> None:
        self.diagnostics.fault(self.location(row.number, column), problem, hint)

    def fatal(self, row: Row | None, problem: str, hint: str | None = None) -> Unreadable:
        return self.diagnostics.fatal(self.location(row.number) if row else "", problem, hint)


def extent(cells: Sequence[str]) -> int:
    """The number of cells up to the last that holds something."""
    length = len(cells)
    while length and not cells[length - 1]:
        length -= 1
    return length


def column_letters(column: int) -> str:
    rest, letter = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + letter)


def too_many_components(diagnostics: Diagnostics, location: str) -> Unreadable:
    return diagnostics.fatal(
        location,
        f"there are more than {limits.COMPONENTS:,} components, which is the limit",
        "Keep only the components that count.",
    )
