"""OpenDocument .ods workbooks.

Read straight from the XML: odfpy has no wheels, and calamine gives neither errors nor the shown
text, and fills in every repeated cell before its size can be checked.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from lensmatch.readers.diagnostics import Diagnostics
from lensmatch.readers.grid import MOST_COLUMNS, NO_RESULT, SCALED, DateCell, NumberCell, Row, too_many_components
from lensmatch.readers.workbooks.number_formats import percentage, scaled, unit_after
from lensmatch.readers.workbooks.sheets import (
    MOST_ROWS,
    CellAllowance,
    Contents,
    Merge,
    Sheet,
    text_cell,
    too_large_unpacked,
)

_OFFICE, _STYLE, _TABLE, _TEXT, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text", "datastyle")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_CELLS = (f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell")
_STYLES = (f"{_STYLE}style", f"{_NUMBER}number-style")


class _Styles:
    """Which styles hide a sheet, and which show a number divided, as in thousands."""

    def __init__(self) -> None:
        self.hidden: set[str | None] = set()
        self.divisors: dict[str | None, set[float]] = {}  # several, where conditions choose among formats

    def add(self, style: Element) -> None:
        name = style.get(f"{_STYLE}name")
        if any(child.get(f"{_TABLE}display") == "false" for child in style):
            self.hidden.add(name)
        if style.tag == f"{_NUMBER}number-style":
            own = {float(number.get(f"{_NUMBER}display-factor", "1")) for number in style.iter(f"{_NUMBER}number")}
            others = [choice.get(f"{_STYLE}apply-style-name") for choice in style.iter(f"{_STYLE}map")]
        else:
            own, others = set(), [style.get(f"{_STYLE}data-style-name") or style.get(f"{_STYLE}parent-style-name")]
        self.divisors[name] = own.union(*(self.divisors.get(other, ()) for other in others if other))


@dataclass
class _GrowingSheet:
    """One sheet, as far as it has been read."""

    diagnostics: Diagnostics
    allowance: CellAllowance
    styles: _Styles
    rows: list[tuple[Row, int]] = field(default_factory=list)  # each with how often it is repeated
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    column_styles: list[str | None] = field(default_factory=list)
    cells: list[str] = field(default_factory=list)
    number: int = 1
    column: int = 0

    def add_column(self, element: Element) -> None:
        start = len(self.column_styles)
        repeats = min(_count(element, f"{_TABLE}number-columns-repeated"), MOST_COLUMNS - start)
        self.column_styles += [element.get(f"{_TABLE}default-cell-style-name")] * repeats
        if _is_hidden(element):
            self.hidden_columns.update(range(start, start + repeats))

    def add_cell(self, element: Element) -> None:
        """Empty cells are repeated to the sheet's edge, so they count only before a filled one."""
        self.allowance.spend(1)
        repeats = _count(element, f"{_TABLE}number-columns-repeated")
        inherited = self.column_styles[self.column] if self.column < len(self.column_styles) else None
        cell = _cell(element, self.styles.divisors.get(element.get(f"{_TABLE}style-name", inherited)) or {1})
        if self.column + repeats > (MOST_COLUMNS if cell else 64 * MOST_COLUMNS):
            raise too_many_components(self.diagnostics, f"row {self.number}")
        if cell:
            self.cells += [""] * (self.column - len(self.cells)) + [cell] * repeats
        down, across = (_count(element, f"{_TABLE}number-{way}-spanned") for way in ("rows", "columns"))
        if down > 1 or across > 1:
            self.merges.append(Merge(self.number, self.column, self.number + down - 1, self.column + across - 1))
        self.column += repeats

    def end_row(self, element: Element) -> None:
        repeats = _count(element, f"{_TABLE}number-rows-repeated")
        if self.cells:
            self.allowance.spend(len(self.cells) * repeats)
            if self.number + repeats - 1 > MOST_ROWS:
                raise too_large_unpacked(self.diagnostics)
            self.rows.append((Row(self.number, self.cells), repeats))
            if _is_hidden(element):
                self.hidden_rows.update(range(self.number, self.number + repeats))
        self.number, self.column, self.cells = self.number + repeats, 0, []

    def contents(self) -> Contents:
        rows = (Row(row.number + offset, row.cells) for row, repeats in self.rows for offset in range(repeats))
        return Contents(rows, self.merges, self.hidden_rows, self.hidden_columns)


def ods_sheets(content: bytes, diagnostics: Diagnostics) -> list[Sheet]:
    sheets: list[Sheet] = []
    allowance, styles = CellAllowance(diagnostics), _Styles()
    table = _GrowingSheet(diagnostics, allowance, styles)
    for element in _elements(content):
        if element.tag in _CELLS:
            table.add_cell(element)
        elif element.tag == f"{_TABLE}table-row":
            table.end_row(element)
        elif element.tag == f"{_TABLE}table-column":
            table.add_column(element)
        elif element.tag == f"{_TABLE}table":
            hidden = element.get(f"{_TABLE}style-name") in styles.hidden
            sheets.append(Sheet(element.get(f"{_TABLE}name", ""), hidden, table.contents))
            table = _GrowingSheet(diagnostics, allowance, styles)
        elif element.tag in _STYLES:
            styles.add(element)
        else:
            continue
        element.clear()
    return sheets


def _elements(content: bytes) -> Iterator[Element]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        for name in ("styles.xml", "content.xml"):
            if name in archive.namelist():
                with archive.open(name) as stream:
                    yield from (element for _, element in iterparse(stream))


def _count(element: Element, attribute: str) -> int:
    return max(1, int(element.get(attribute, "1")))


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _cell(element: Element, divisors: set[float]) -> str:
    # Only the cell's own paragraphs: a comment's stand one level deeper.
    shown = text_cell("\n".join(map(_text, element.findall(f"{_TEXT}p"))))
    kind = element.get(f"{_OFFICE}value-type")
    formula = element.get(f"{_TABLE}formula")
    # An error's stored value is 0.
    if element.get(_CALC_TYPE) == "error" or (formula and re.fullmatch(r"#[^#]+|Err:[0-9]+", shown)):
        return shown or NO_RESULT
    if kind in ("float", "currency", "percentage"):
        stored = element.get(f"{_OFFICE}value")
        if stored is None or (formula and not shown and float(stored) == 0):
            return NO_RESULT
        return percentage(float(stored)) if kind == "percentage" else _number(float(stored), shown, divisors)
    if kind in ("date", "time"):
        return DateCell(element.get(f"{_OFFICE}date-value") or shown or "time")
    if kind == "boolean":
        return element.get(f"{_OFFICE}boolean-value", shown).upper()
    if formula and kind is None and element.find(f"{_TEXT}p") is None:
        return NO_RESULT
    return shown or text_cell(element.get(f"{_OFFICE}string-value", ""))


def _number(value: float, shown: str, divisors: set[float]) -> str:
    """What is shown counts as a serial where it is the whole number padded or prefixed, or an exponent."""
    unit = None if shown[-1:].isdigit() else unit_after(shown)
    if unit or divisors != {1}:
        return scaled(value, max(divisors), unit) if len(divisors) == 1 else SCALED
    padded = value.is_integer() and not re.search(r"[.,]", shown) and re.sub(r"\D", "", shown).endswith(f"{value:.0f}")
    # The standard format turns to exponents for long numbers, though it keeps their digits.
    exponent = "E+" in shown and abs(value) < 10**11
    return NumberCell(value, shown if padded or exponent else None)


def _text(element: Element) -> str:
    if element.tag == f"{_TEXT}s":
        return " " * min(_count(element, f"{_TEXT}c"), 200)
    if element.tag in (f"{_TEXT}tab", f"{_TEXT}line-break"):
        return "\t" if element.tag.endswith("tab") else "\n"
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
