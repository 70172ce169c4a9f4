"""Our own stock export: how it is written, so that it reads back without any guessing."""

from collections.abc import Sequence

MARKER = "lensmatch_export"
LEADING_COLUMNS = ("position", "serial", "status", "kind", "pupil_mm", MARKER)
_GUARD = "'"
_RUN_BY_SPREADSHEETS = tuple("=+-@＝＋－＠\t\r\n")


def export_header(components: Sequence[tuple[str, str | None]]) -> list[str]:
    """The header row for components given as (name, unit)."""
    return [*LEADING_COLUMNS, *(_heading(name, unit) for name, unit in components)]


def _heading(name: str, unit: str | None) -> str:
    """'coma [nm]'. A name that itself ends in a bracket is followed by '[]' where it has no unit."""
    if unit is None and not name.endswith("]"):
        return name
    quoted = (unit or "").replace("\\", "\\\\").replace("[", "\\(")
    return f"{name} [{quoted}]"


def escaped(text: str) -> str:
    """Text that no spreadsheet runs as a formula."""
    return _GUARD + text if text.startswith((_GUARD, *_RUN_BY_SPREADSHEETS)) else text
