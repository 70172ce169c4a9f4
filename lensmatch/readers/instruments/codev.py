"""CODE V interferogram files, .int, that hold Fringe Zernike coefficients."""

import re
from decimal import Decimal

from lensmatch import limits
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.grid import too_many_components
from lensmatch.readers.instruments.one_lens import one_lens
from lensmatch.readers.numerals import exact_number
from lensmatch.readers.reading import Kind, Reading, ReadOptions
from lensmatch.readers.zernike_terms import numbered_term

_KINDS: dict[str, Kind] = {"SUR": "surface", "WFR": "wavefront"}
_WITH_A_NUMBER = ("ZFR", "WVL", "SSZ", "NDA", "XSC")
_UNREAD = {
    "GRD": "this is a map of heights (GRD), not Zernike coefficients",
    "ZRN": "ZRN terms have an order that lensmatch has not confirmed",
    "FIL": "this is an intensity filter (FIL), not a surface or a wavefront",
}
_FRINGE_HINT = "Export Fringe Zernike coefficients (ZFR) of a surface (SUR) or a wavefront (WFR)."


def is_codev(head: str) -> bool:
    return _parameter_line(_lines(head)) is not None


def _lines(text: str) -> list[tuple[int, str]]:
    lines = enumerate(map(str.strip, text.split("\n")), 1)
    return [(number, line) for number, line in lines if line and not line.startswith("!")]


def _parameter_line(lines: list[tuple[int, str]]) -> int | None:
    """The second line, or the first where the title is blank. A title may itself read like parameters."""
    for index in (1, 0):
        line = lines[index][1].upper() if index < len(lines) else ""
        if re.search(r"\b(?:ZFR|ZRN|GRD)\s+[0-9]", line) and re.search(r"\b(?:WVL|SSZ|SUR|WFR|FIL)\b", line):
            return index
    return None


def read_codev(text: str, options: ReadOptions, diagnostics: Diagnostics) -> Reading:
    lines = _lines(text)
    start = _parameter_line(lines) or 0
    location = f"line {lines[start][0]}"
    numbers, kind = _parameters(lines[start][1], location, diagnostics)
    count = numbers["ZFR"]
    if count > limits.COMPONENTS:
        raise too_many_components(diagnostics, location)

    values = []
    for number, line in lines[start + 1 :]:
        # Commas part the numbers, unless they are decimal commas.
        for word in re.findall(r"[^\s,]+" if "." in line else r"\S+", line.partition("!")[0]):
            value = exact_number(word.upper().replace("D", "E"))
            if value is None or value == numbers.get("NDA"):
                diagnostics.fault(f"line {number}", f"{quoted(word)} is not a measured number")
            values.append(float((value or 0) / numbers["SSZ"] * numbers["WVL"] * 1000))
    if len(values) != count:
        problem = f"ZFR announces {count} coefficients, but {len(values)} follow"
        raise diagnostics.fatal(location, problem, "The file may be cut short: export it again.")
    terms = [numbered_term("fringe", index, len(values)) for index in range(1, len(values) + 1)]
    return one_lens(terms, values, options, diagnostics, format="CODE V interferogram, Fringe terms", kind=kind)


def _parameters(line: str, location: str, diagnostics: Diagnostics) -> tuple[dict[str, Decimal], Kind]:
    numbers: dict[str, Decimal] = {}
    kinds = set()
    words = iter(line.partition("!")[0].upper().split())
    for word in words:
        if word in _UNREAD:
            raise diagnostics.fatal(location, _UNREAD[word], _FRINGE_HINT)
        if word in _KINDS:
            kinds.add(_KINDS[word])
        elif word in _WITH_A_NUMBER:
            number = exact_number(next(words, ""))
            if number is None or word in numbers:
                raise diagnostics.fatal(location, f"{word} must be given once, with a number after it")
            numbers[word] = number
        elif word != "NNB":  # how to interpolate a map, which means nothing for coefficients
            raise diagnostics.fatal(
                location, f"the parameter {quoted(word)} is unknown, and may change the values' meaning"
            )
    for word in ("ZFR", "WVL", "SSZ"):
        if numbers.get(word, 0) <= 0:
            diagnostics.fault(location, f"{word} is missing or not positive", _FRINGE_HINT)
    if len(kinds) != 1:
        diagnostics.fault(location, "it must say either SUR or WFR", _FRINGE_HINT)
    if numbers.get("XSC", 1) != 1:
        diagnostics.fault(location, "XSC stretches the pupil, so the terms are not those of a circle")
    diagnostics.stop_at_faults()
    return numbers, kinds.pop()
