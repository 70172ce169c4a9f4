"""Numbers, times and users' text, as every report writes them."""

import math
import unicodedata
from collections.abc import Iterable
from datetime import datetime


def plain(text: str) -> str:
    """Users' text with whatever a terminal would obey, or that would reorder a line, spelled out."""
    if text.isprintable():
        return text
    obeyed = ("Cc", "Cf", "Cs", "Zl", "Zp")
    return "".join(ascii(char)[1:-1] if unicodedata.category(char) in obeyed else char for char in text)


def figure(value: float, unit: str | None = None, digits: int = 6) -> str:
    return f"{value:z.{digits}g}{f' {unit}' if unit else ''}"


def aligned(values: Iterable[float], digits: int = 5) -> list[str]:
    """A column of numbers with the same decimals, enough for so many digits of the largest."""
    numbers = list(values)
    largest = max(map(abs, numbers), default=0.0) or 1.0
    if not 1e-4 <= largest < 1e9:
        return [f"{number:.{digits - 1}e}" for number in numbers]
    decimals = max(0, digits - 1 - math.floor(math.log10(largest)))
    return [f"{number:z.{decimals}f}" for number in numbers]


def degrees(angle: float) -> str:
    return f"{angle:g}°"


def at_angle(serial: str, angle: float, turns: bool) -> str:
    return f"{serial} @{degrees(angle)}" if turns else serial


def local_time(time: datetime) -> str:
    return f"{time.astimezone():%Y-%m-%d %H:%M:%S %Z}"


def with_unit(component: str, unit: str | None) -> str:
    return f"{component} [{unit}]" if unit else component
