"""Serials: from a file's name, from cells, and those that a spreadsheet has ruined."""

import re
from pathlib import PurePath

from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.grid import DateCell, NumberCell, shown
from lensmatch.readers.numerals import is_no_value
from lensmatch.readers.reading import ReadOptions

ROW_NUMBERS = "row"  # --serial-column row
FROM_THE_NAME = "the file's name"
JOINT = "-"  # between the parts of a serial that comes from several columns

_RUINED_HINT = "Format the serials' column as text, and enter them again from the original."
_MONTH = "(?:Jan|Feb|Mar|Mär|Mrz|Apr|May|Mai|Jun|Jul|Aug|Sep|Oct|Okt|Nov|Dec|Dez)"
_BECAME_A_NUMBER = re.compile(r"[0-9](?:[.,][0-9]+)?[eE]\+[0-9]+|[0-9][.,][0-9]+[eE][0-9]{2}")
_BECAME_A_DATE = re.compile(
    rf"[0-9]{{1,2}}(?:-|\. ?){_MONTH}(?:-[0-9]{{2,4}})?|{_MONTH}[- ][0-9]{{2}}|[0-9]{{1,2}}月[0-9]{{1,2}}日"
    r"|[0-9]{1,2}([./])[0-9]{1,2}\1(?:19|20)[0-9]{2}|[0-9]{4}-[0-9]{2}-[0-9]{2}[ T]00:00:00"
)
_DIGITS_A_SPREADSHEET_KEEPS = 15


def serial_in(cell: str, location: str, diagnostics: Diagnostics) -> str:
    """The serial as it was typed."""
    serial = shown(cell)
    rounded = isinstance(cell, NumberCell) and abs(float(cell)) >= 10**_DIGITS_A_SPREADSHEET_KEEPS
    if isinstance(cell, DateCell) or _BECAME_A_DATE.fullmatch(serial):
        diagnostics.fault(location, f"the serial {quoted(serial)} has been turned into a date", _RUINED_HINT)
    elif rounded or _BECAME_A_NUMBER.fullmatch(serial):
        diagnostics.fault(location, f"the serial {quoted(serial)} has been turned into a rounded number", _RUINED_HINT)
    elif is_no_value(serial) and (serial.startswith("#") or serial in ("nan", "NaN")):
        diagnostics.fault(location, f"the serial is {quoted(serial)}, which stands for a missing value", _RUINED_HINT)
    return serial


def serial_of_file(options: ReadOptions, diagnostics: Diagnostics) -> tuple[str, str]:
    """The serial of a file that is one lens, and in words where it comes from."""
    path = PurePath(diagnostics.name)
    if options.serial is not None:
        return options.serial.strip(), "--serial"
    if options.serial_pattern is None:
        return path.stem.strip(), FROM_THE_NAME
    found = re.search(options.serial_pattern, path.stem) or re.search(options.serial_pattern, path.name)
    if not found:
        hint = "The pattern is a regular expression, and its first group is the serial: 'SN([0-9]+)'."
        raise diagnostics.fatal("", "--serial-pattern does not match the file's name", hint)
    group = "serial" if "serial" in found.re.groupindex else min(found.re.groups, 1)
    return (found[group] or "").strip(), "the file's name, by --serial-pattern"


def names_one_lens(options: ReadOptions) -> bool:
    return options.serial is not None or options.serial_pattern is not None
