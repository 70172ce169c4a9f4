"""The parts of an .xlsx file that its sheets share: their names, texts and number formats.

Tags are matched without their namespace, which is all that sets Strict Open XML apart here.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import defusedxml.ElementTree
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

from lensmatch.readers.diagnostics import Diagnostics
from lensmatch.readers.workbooks.number_formats import GENERAL
from lensmatch.readers.workbooks.sheets import text_cell

TRUE = ("1", "true")
_MOST_TAGS_LOADED = 2_000_000
_EAST_ASIAN_DATES = dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy-mm-dd")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


class Package:
    def __init__(self, content: bytes, diagnostics: Diagnostics) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        self._diagnostics = diagnostics
        self._tags_left = _MOST_TAGS_LOADED
        main = min((name for name in self._archive.namelist() if name.endswith("workbook.xml")), key=len)
        folder, name = posixpath.split(main)
        links = list(self._loaded(posixpath.join(folder, "_rels", f"{name}.rels")))
        paths = {
            link.get("Id"): posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))) for link in links
        }
        kinds = {link.get("Id"): link.get("Type", "").rpartition("/")[2] for link in links}
        shared = {kinds[link]: path[1:] for link, path in paths.items()}

        self.formats = _formats(self._loaded(shared.get("styles", f"{folder}/styles.xml")))
        self.date_styles = {style for style, number_format in self.formats.items() if is_date_format(number_format)}
        self.texts = [
            text_in(item) for item in self._loaded(shared.get("sharedStrings", f"{folder}/sharedStrings.xml"))
        ]
        book = self._loaded(main)
        in_1904 = any(settings.get("date1904") in TRUE for settings in book.iterfind("{*}workbookPr"))
        self.epoch = CALENDAR_MAC_1904 if in_1904 else CALENDAR_WINDOWS_1900
        # Libraries that write formulas leave calculating them to the next program.
        self.uncalculated = any(settings.get("fullCalcOnLoad") in TRUE for settings in book.iterfind("{*}calcPr"))
        self.sheets: list[tuple[str, bool, str]] = []  # each one's name, whether it is hidden, and its part
        for sheet in book.iterfind("{*}sheets/{*}sheet"):
            link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
            if kinds.get(link) == "worksheet":
                hidden = sheet.get("state", "visible") != "visible"
                self.sheets.append((_unescaped(sheet.get("name", "")), hidden, paths[link][1:]))
        if not self.sheets:
            raise ValueError("the workbook has no sheet")

    def part(self, name: str) -> bytes:
        """Entities can only be declared before the first tag. Past it, the standard library's fast parser is safe."""
        content = self._archive.read(name)
        next(defusedxml.ElementTree.iterparse(io.BytesIO(content), ("start",), forbid_dtd=True))
        return content

    def _loaded(self, name: str) -> Element:
        """A whole part, which is empty if the workbook lacks it."""
        if name not in self._archive.namelist():
            return Element("missing")
        content = self.part(name)
        self._tags_left -= content.count(b"<")
        if self._tags_left < 0:
            problem = f"its styles and texts pass the limit of {_MOST_TAGS_LOADED:,} XML tags"
            raise self._diagnostics.fatal("", problem, "Save the measurements alone in a new workbook, or as CSV.")
        return ElementTree.fromstring(content)


def _formats(styles: Element) -> dict[str | None, str]:
    """The number format for each value of a cell's attribute `s`, which stands for 0 where it is missing."""
    codes = BUILTIN_FORMATS | _EAST_ASIAN_DATES
    for own in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[int(own.get("numFmtId", "0"))] = own.get("formatCode", GENERAL)
    formats: dict[str | None, str] = {
        str(index): codes.get(int(style.get("numFmtId", "0")), GENERAL)
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }
    return formats | dict.fromkeys(("0", None), formats.get("0", GENERAL))


def text_in(item: Element) -> str:
    return written_text("".join(_pieces(item)))


def _pieces(item: Element) -> Iterator[str]:
    """A text is whole, or in runs of one font each. The reading aids of Japanese text are no part of it."""
    for child in item:
        if child.tag.endswith("}t"):
            yield child.text or ""
        elif child.tag.endswith("}r"):
            yield from _pieces(child)


def written_text(text: str) -> str:
    return text_cell(_unescaped(text))


def _unescaped(text: str) -> str:
    """_x000D_ is a return. Characters past U+FFFF come as two such escapes."""
    if "_x" not in text:
        return text
    halves = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    return halves.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
