"""OpenDocument .ods workbooks.

Read straight from the XML: odfpy has no wheels, and calamine gives neither errors nor the shown
text, and fills in every repeated cell before its size can be checked.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from lensmatch.readers.findings import Findings
from lensmatch.readers.grid import MOST_COLUMNS, NO_RESULT, DateCell, NumberCell, Row, too_many_components
from lensmatch.readers.workbooks.sheets import (
    MOST_ROWS,
    Allowance,
    Sheet,
    cell_of,
    percentage,
    too_large_unpacked,
    with_shown_unit,
)

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_CELLS = (f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell")

Repeated = tuple[Row, int]


def ods_sheets(content: bytes, findings: Findings) -> list[Sheet]:
    sheets: list[Sheet] = []
    hidden_styles = set()
    allowance = Allowance(findings)
    rows: list[Repeated] = []
    cells: list[str] = []
    number, gap = 1, 0
    with zipfile.ZipFile(io.BytesIO(content)) as archive, archive.open("content.xml") as stream:
        for _, element in iterparse(stream):
            if element.tag in _CELLS:
                # Empty cells and rows are repeated to the sheet's edge, so they count only before a filled one.
                repeats = _count(element, f"{_TABLE}number-columns-repeated")
                allowance.spend(1)
                if cell := _cell(element):
                    if len(cells) + gap + repeats > MOST_COLUMNS:
                        raise too_many_components(findings, f"row {number}")
                    cells += [""] * gap + [cell] * repeats
                gap = 0 if cell else gap + repeats
                if gap > 64 * MOST_COLUMNS:
                    raise too_many_components(findings, f"row {number}")
            elif element.tag == f"{_TABLE}table-row":
                repeats = _count(element, f"{_TABLE}number-rows-repeated")
                if cells:
                    allowance.spend(len(cells) * repeats)
                    if number + repeats - 1 > MOST_ROWS:
                        raise too_large_unpacked(findings)
                    rows.append((Row(number, cells), repeats))
                number, cells, gap = number + repeats, [], 0
            elif element.tag == f"{_TABLE}table":
                hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                sheets.append(Sheet(element.get(f"{_TABLE}name", ""), hidden, partial(_spelled_out, rows)))
                number, rows = 1, []
            elif element.tag == f"{_STYLE}style":
                if any(child.get(f"{_TABLE}display") == "false" for child in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            else:
                continue
            element.clear()
    return sheets


def _count(element: Element, attribute: str) -> int:
    return max(1, int(element.get(attribute, "1")))


def _spelled_out(rows: list[Repeated]) -> Iterator[Row]:
    for row, repeats in rows:
        for offset in range(repeats):
            yield Row(row.number + offset, row.cells)


def _cell(element: Element) -> str:
    # Only the cell's own paragraphs: a comment's stand one level deeper.
    shown = cell_of("\n".join(map(_text, element.findall(f"{_TEXT}p"))))
    kind = element.get(f"{_OFFICE}value-type")
    formula = element.get(f"{_TABLE}formula")
    # An error's stored value is 0.
    if element.get(_CALC_TYPE) == "error" or (formula and re.fullmatch(r"#[^#]+|Err:[0-9]+", shown)):
        return shown or NO_RESULT
    if kind in ("float", "currency", "percentage"):
        stored = element.get(f"{_OFFICE}value")
        if stored is None or (formula and not shown and float(stored) == 0):
            return NO_RESULT
        value = float(stored)
        return percentage(value) if kind == "percentage" else with_shown_unit(value, shown) or _number(value, shown)
    if kind in ("date", "time"):
        return DateCell(element.get(f"{_OFFICE}date-value") or shown or "time")
    if kind == "boolean":
        return element.get(f"{_OFFICE}boolean-value", shown).upper()
    if formula and kind is None and element.find(f"{_TEXT}p") is None:
        return NO_RESULT
    return shown or cell_of(element.get(f"{_OFFICE}string-value"))


def _number(value: float, shown: str) -> NumberCell:
    """What is shown counts as a serial where it is the whole number padded or prefixed, or an exponent."""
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
