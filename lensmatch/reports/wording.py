"""Numbers, times and users' text, as every report writes them."""

import math
import unicodedata
from collections.abc import Iterable
from datetime import datetime

from lensmatch.designs.criteria import Criteria

STOP_WORD = "STOP"  # ends a build part-way; each build sheet has it as a barcode
PAUSE_WORD = "PAUSE"  # does the same, but stores what was scanned
_ERROR_DIGITS, _OUTPUT_DIGITS, _MEASURED_DIGITS = 4, 7, 8
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-4, 1e9  # beyond these, a number gets an exponent


def plain(text: str) -> str:
    """Users' text with whatever a terminal would obey, or that would reorder a line, spelled out."""
    if text.isprintable():
        return text
    obeyed = ("Cc", "Cf", "Cs", "Zl", "Zp")
    return "".join(ascii(char)[1:-1] if unicodedata.category(char) in obeyed else char for char in text)


def figure(value: float, unit: str | None = None, digits: int = _ERROR_DIGITS) -> str:
    """An error, or a figure like one. A large one keeps all its digits before the point."""
    text = f"{value:z.0f}" if 10**digits <= abs(value) + 0.5 < _LARGEST_PLAIN else f"{value:z.{digits}g}"
    return f"{text} {unit}" if unit else text


def judged_figure(error: float, criteria: Criteria) -> str:
    """An error with its unit, and with more digits if it fails but would look like its limit."""
    digits = _ERROR_DIGITS
    while criteria.limit is not None and error > criteria.limit >= float(figure(error, digits=digits)):
        digits += 1
    return figure(error, criteria.unit, digits)


def summed(value: float) -> str:
    """An output of a whole system, which may have a large nominal."""
    return figure(value, digits=_OUTPUT_DIGITS)


def measured(value: float, unit: str | None = None) -> str:
    """A measured value, whose small departure from a large nominal is what matters."""
    return figure(value, unit, _MEASURED_DIGITS)


def aligned(values: Iterable[float], digits: int = _ERROR_DIGITS) -> list[str]:
    """A column of numbers with the same decimals, enough for so many digits of the largest. NaN is an empty cell."""
    numbers = list(values)
    largest = max((abs(number) for number in numbers if not math.isnan(number)), default=0.0) or 1.0
    form = f".{digits - 1}e"
    if _SMALLEST_PLAIN <= largest < _LARGEST_PLAIN:
        form = f"z.{max(0, digits - 1 - math.floor(math.log10(largest)))}f"
    return ["" if math.isnan(number) else format(number, form) for number in numbers]


def aligned_errors(errors: Iterable[float | None], criteria: Criteria) -> list[str]:
    """A column of errors, with more digits if one huge error would round the others away."""
    numbers = [math.nan if error is None else error for error in errors]
    largest = max((number for number in numbers if not math.isnan(number)), default=0.0)
    beyond = (
        math.floor(math.log10(largest / criteria.limit))
        if criteria.limit and criteria.limit < largest < math.inf
        else 0
    )
    return aligned(numbers, _ERROR_DIGITS + min(beyond, _ERROR_DIGITS))


def aligned_measurements(values: Iterable[float]) -> list[str]:
    """A column of measured values, with all digits if there are few, or else enough to tell them apart."""
    numbers = list(values)
    present = [number for number in numbers if not math.isnan(number)]
    for digits in range(1, _MEASURED_DIGITS + 1):
        if list(map(float, aligned(present, digits))) == present:
            return aligned(numbers, digits)
    largest, spread = max(map(abs, present)), max(present) - min(present)
    hidden = math.ceil(math.log10(largest / spread)) if 0 < spread < math.inf else _MEASURED_DIGITS
    return aligned(numbers, _ERROR_DIGITS + min(max(hidden, 0), _MEASURED_DIGITS - _ERROR_DIGITS + 2))


def degrees(angle: float) -> str:
    return f"{angle:g}°"


def at_angle(serial: str, angle: float, turns: bool) -> str:
    return f"{serial} @{degrees(angle)}" if turns else serial


def local_time(time: datetime) -> str:
    return f"{time.astimezone():%Y-%m-%d %H:%M:%S %Z}"


def with_unit(component: str, unit: str | None) -> str:
    return f"{component} [{unit}]" if unit else component
