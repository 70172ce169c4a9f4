"""Our own stock export: how it is written, so that it reads back without any guessing."""

import re
from collections.abc import Sequence

from lensmatch.readers.tables.headings import Heading
from lensmatch.zernike import at_place

FORMAT = "lensmatch stock export"
MARKER = "lensmatch_export"
KIND, PUPIL, NOTE = "kind", "pupil_mm", "note: "
STATUS = "status"  # it comes back as a note, which is soon out of date
LEADING_COLUMNS = ("position", "serial", STATUS, KIND, PUPIL, MARKER)
_GUARD = "'"
_RUN_BY_SPREADSHEETS = tuple("=+-@＝＋－＠\t\r\n")
_LIKE_OUR_COLUMNS = re.compile(rf"\\*(?:{KIND}@|{PUPIL}@|{NOTE.strip()})", re.I)


def export_header(
    components: Sequence[tuple[str, str | None]], places: Sequence[str] = (), notes: Sequence[str] = ()
) -> list[str]:
    """The header row for components given as (name, unit). Each of `places` gets a kind and a pupil."""
    return [
        *LEADING_COLUMNS,
        *(_heading(name, unit) for name, unit in components),
        *(at_place(column, place) for place in places for column in (KIND, PUPIL)),
        *(NOTE + name for name in notes),
    ]


def _heading(name: str, unit: str | None) -> str:
    """'coma [nm]'. A name that itself ends in a bracket is followed by '[]' where it has no unit.

    A backslash keeps a component from passing for a kind, a pupil or a note.
    """
    if _LIKE_OUR_COLUMNS.match(name):
        name = "\\" + name
    if unit is None and not name.endswith("]"):
        return name
    bracketless = (unit or "").replace("\\", "\\\\").replace("[", "\\(")
    return f"{name} [{bracketless}]"


def heading_in(cell: str) -> Heading:
    """The name and unit from which export_header made this cell."""
    if _LIKE_OUR_COLUMNS.match(cell):
        cell = cell.removeprefix("\\")
    name, bracket, unit = cell.rpartition(" [")
    if not bracket or not cell.endswith("]"):
        return Heading(cell)
    return Heading(name, re.sub(r"\\(.)", lambda found: found[1].replace("(", "["), unit[:-1]) or None)


def escaped(text: str) -> str:
    """Text that no spreadsheet runs as a formula."""
    return _GUARD + text if text.startswith((_GUARD, *_RUN_BY_SPREADSHEETS)) else text


def unescaped(text: str) -> str:
    """Undoes `escaped`. An apostrophe that guards nothing was typed, and stays."""
    return text[1:] if text.startswith(_GUARD) and escaped(text[1:]) == text else text
