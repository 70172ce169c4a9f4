"""Text to numbers. Python's float() alone is too generous: it takes 1_000, inf and nan."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import islice, repeat
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from lensmatch import units
from lensmatch.readers.grid import DateCell, NumberCell, QuantityCell
from lensmatch.readers.vocabulary import is_unit

Mark = Literal["point", "comma"]

_ASCII = str.maketrans("０１２３４５６７８９＋－−–‐‑．，ｅＥ\xa0\u2009\u202f’", "0123456789+-----.,eE   '")


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    groups = "|".join(rf"(?:[{mark}][0-9]{{3}})+" for mark in (thousands, " ", "'"))
    plain = rf"(?:[0-9]+(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eE][+-]?[0-9]{{1,4}})?"
    return re.compile(rf"[+-]?(?:{plain}|[1-9][0-9]{{0,2}}(?:{groups})(?:[{decimal}][0-9]*)?)")


_NUMBER: dict[Mark, re.Pattern[str]] = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}
_TO_PLAIN: dict[Mark, dict[int, int | None]] = {
    "point": str.maketrans("", "", ", '"),
    "comma": str.maketrans(",", ".", ". '"),
}
_PLAIN_CHARACTERS = {"point": b"0123456789+-eE.\n", "comma": b"0123456789+-eE,\n"}
_EITHER_MARK = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_WITH_UNIT = re.compile(r"(.*[0-9])\s*([^0-9\s.,]{1,12})")
_SIXTIETHS = r"([0-5]?[0-9](?:[.,][0-9]+)?)"
_DEGREES_MINUTES_SECONDS = re.compile(
    rf"""([-+−]?)(?:([0-9]{{1,3}}) ?[°º˚] ?)?(?:{_SIXTIETHS} ?['′’´] ?)?(?:{_SIXTIETHS} ?(?:["″”]|''|′′|’’|´´))?"""
)
_WITH_COLONS = re.compile(rf"([-+−]?)([0-9]{{1,3}}):([0-5]?[0-9]):{_SIXTIETHS}")
_TOLERANCED = re.compile(r"(\S+?) ?(?:(?:±|\+/?-) ?[0-9.,]+|\+[0-9.,]+ ?[/ ] ?[-+−]?[0-9.,]+)")
_DATE = re.compile(
    r"(?:[0-9]{4}([-/.])[0-9]{1,2}\1[0-9]{1,2}|[0-9]{1,2}([-/.])[0-9]{1,2}\2(?:[0-9]{2}){1,2})(?:[ T/,].*)?"
)
_TIME = re.compile(r"[-+−]?[0-9]{1,3}:[0-5][0-9](?::[0-5][0-9](?:[.,][0-9]+)?)?(?: ?[AaPp][Mm])?")
_NO_VALUE = re.compile(
    r"[+-]?(?:nan|inf|infinity|∞)|n/?a|n\.a\.|null|#[a-z/0_ ]+[!?]|#n/a|#nv|#{2,}|err:[0-9]+|-?1\.#[a-z0-9]+", re.I
)
_NEARLY_A_NUMBER = re.compile(
    r"[<>≤≥~±('=]+ ?[+-]?[0-9][0-9.,]*\)?"  # <0.01, (1.5), '1.5
    r"|[+-]? ?[0-9]*[.,·٫][0-9]+(?![0-9.]).{0,12}"  # 1.5*, 1.5-, 1.5 ± 0.1, 1.5D-03
    r"|[+-]?[0-9]{1,3}(?:_[0-9]{3})+(?:\.[0-9]+)?|[+-] ?[0-9][0-9.,]*|[+-]?[0-9]+(?:,[0-9]+)+\.[0-9]+"
)


def _ascii(text: str) -> str:
    return text if text.isascii() else text.translate(_ASCII)


def is_number(cell: str) -> bool:
    """Whether the cell is a number with either decimal mark."""
    text = _ascii(cell)
    return bool(_NUMBER["point"].fullmatch(text) or _NUMBER["comma"].fullmatch(text))


def has_decimals(cell: str) -> bool:
    """Whether the cell is a number that is spelled with decimals, as 4.00 is and a count is not."""
    return bool(re.search(r"[.,．，]\d|[eE]-", cell)) and is_number(cell)


def is_date(cell: str) -> bool:
    return isinstance(cell, DateCell) or bool(_DATE.fullmatch(cell))


def is_time(cell: str) -> bool:
    return bool(_TIME.fullmatch(cell))


def is_no_value(cell: str) -> bool:
    """Whether a program wrote the cell in place of a result, as with NaN and #N/A."""
    return bool(_NO_VALUE.fullmatch(cell))


def is_meant_as_number(cell: str) -> bool:
    """Whether the cell is a number, or stands where one should: NaN, #N/A, <0.01, 1.5 nm."""
    if is_number(cell) or is_no_value(cell) or split_unit(cell)[1]:
        return True
    return bool(_NEARLY_A_NUMBER.fullmatch(_ascii(cell))) and not is_date(cell)


def split_unit(cell: str, stated: str | None = None) -> tuple[str, str | None]:
    """A cell's number and its own unit: '1.5 nm' gives '1.5' and 'nm', and 0°01'30" gives 90 and 'arcsec'.

    0:01:30 is an angle only where the `stated` unit is degrees. One letter after digits is no unit: 12N may be a code.
    """
    if isinstance(cell, QuantityCell):
        return cell.number, cell.unit
    angle = _DEGREES_MINUTES_SECONDS.fullmatch(cell)
    if stated and ":" in cell and units.same(stated, "deg"):
        angle = _WITH_COLONS.fullmatch(cell)
    if angle and sum(map(bool, angle.groups()[1:])) > 1:
        sign, *parts = angle.groups()
        degrees, minutes, seconds = (Decimal((part or "0").replace(",", ".")) for part in parts)
        arcseconds = float(3600 * degrees + 60 * minutes + seconds)
        return NumberCell(-arcseconds if sign in ("-", "−") else arcseconds), "arcsec"
    found = _WITH_UNIT.fullmatch(cell) if len(cell) < 60 else None
    if not found or not is_unit(found[2]) or not is_number(found[1]) or re.fullmatch(r"[0-9]+[A-Za-z]", cell):
        return cell, None
    return found[1], found[2]


def without_tolerance(cell: str) -> str:
    """A drawing's '4.000 ±0.02' or '4.000 +0.02/-0.01' as '4.000'. Any other cell stays as it is."""
    found = _TOLERANCED.fullmatch(cell) if len(cell) < 60 else None
    return found[1] if found and is_number(found[1]) else cell


def exact_number(text: str) -> Decimal | None:
    """An instrument's number: either decimal mark, and never a thousands separator."""
    text = _ascii(text.strip()).replace(",", ".")
    if " " in text or "'" in text or not _NUMBER["point"].fullmatch(text) or not math.isfinite(float(text)):
        return None
    return Decimal(text)


def parse_column(cells: Sequence[str], mark: Mark) -> NDArray[np.float64]:
    """The cells' values, with NaN for each cell that is no finite number."""
    typed = "\n".join(cells)
    joined = _ascii(typed)
    try:
        if joined.encode().translate(None, _PLAIN_CHARACTERS[mark]):
            raise ValueError
        joined = joined.replace(",", ".")
        plain = cells if joined == typed else joined.split("\n")  # new strings would take as long as the parsing
        if "" in plain:
            plain = [text or "nan" for text in plain]
        values = np.fromiter(map(float, plain), np.float64).reshape(len(cells))
    except ValueError:
        values = np.array([_parse(cell, mark) for cell in cells], dtype=np.float64)
    values[np.isinf(values)] = np.nan
    return values


def rough_values(columns: Sequence[Sequence[str]], rows: int) -> NDArray[np.float64]:
    """Rows x columns, without units and with NaN for any other cell: enough to see how a table is built."""
    mark = evident_mark(columns) or ("comma" if any("," in "".join(cells) for cells in columns) else "point")
    values = np.empty((rows, len(columns)))
    for index, cells in enumerate(columns):
        values[:, index] = parse_column(cells, mark)
        if np.isnan(values[:, index]).any():
            values[:, index] = parse_column(
                [split_unit(cell[1:] if cell.startswith("±") else cell)[0] for cell in cells], mark
            )
    return values


def last_digits(values: NDArray[np.float64]) -> NDArray[np.float64]:
    """What the last decimal of each finite value is worth: 0.01 for 4.25, and 1 for 400."""
    exponents = [int(Decimal(repr(value)).normalize().as_tuple().exponent) for value in values.ravel().tolist()]
    return 10.0 ** np.minimum(exponents, 0).reshape(values.shape)


def _parse(cell: str, mark: Mark) -> float:
    if isinstance(cell, NumberCell):
        return float(cell)
    text = _ascii(cell)
    return float(text.translate(_TO_PLAIN[mark])) if _NUMBER[mark].fullmatch(text) else math.nan


def evident_mark(columns: Iterable[Sequence[str]]) -> Mark | None:
    """The decimal mark that most cells can only be read with. 1.234 says nothing; 0.234 and 1.23 do."""
    votes: Counter[Mark] = Counter()
    for cells in columns:
        if not all(map(isinstance, cells, repeat(NumberCell))):  # a workbook's numbers have no mark
            votes.update(islice(filter(None, map(_only_mark, cells)), 15))
    return votes.most_common(1)[0][0] if votes else None


def _only_mark(cell: str) -> Mark | None:
    if cell.lstrip("-").isdigit() or isinstance(cell, NumberCell):
        return None
    text = _ascii(cell)
    point, comma = _NUMBER["point"].fullmatch(text), _NUMBER["comma"].fullmatch(text)
    return None if bool(point) == bool(comma) else "point" if point else "comma"


def reads_either_way(cells: Sequence[str], character: str) -> int | None:
    """The first cell such as 1.234, in which the character may mark decimals or thousands."""
    if character not in _ascii("".join(cells)):
        return None
    for row, cell in enumerate(cells):
        text = _ascii(cell)
        if character in text and _EITHER_MARK.fullmatch(text) and not isinstance(cell, NumberCell):
            return row
    return None
