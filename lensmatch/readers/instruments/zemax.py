"""Zemax OpticStudio's listings of Zernike Standard and Fringe coefficients."""

import re
from decimal import Decimal

from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.instruments.one_lens import one_lens
from lensmatch.readers.numerals import exact_number
from lensmatch.readers.reading import Reading, ReadOptions
from lensmatch.readers.zernike_terms import Scheme, numbered_term

_TITLE = re.compile(r"Listing\sof\sZernike\s(\w+)\sCoefficient\sData", re.I)
_SCHEMES: dict[str, Scheme] = {"Standard": "noll", "Fringe": "fringe"}
_WAVELENGTH = re.compile(r"Wavelength\s*:\s*(\S+)\s*(\S*)", re.I)
_TERM_START = re.compile(r"Z\s*([0-9]|$)", re.I)
_TERM = re.compile(r"Z\s*([0-9]{1,4})\s+([^\s:]+)\s*:.*", re.I)
_AGAIN = "Run the analysis again, and save its text."


def is_zemax(head: str) -> bool:
    """A table made from listings may quote their title, but has none of their lines."""
    return bool(_TITLE.match(head.lstrip()) or (_TITLE.search(head) and _WAVELENGTH.search(head)))


def read_zemax(text: str, options: ReadOptions, diagnostics: Diagnostics) -> Reading:
    bases = [basis.title() for basis in _TITLE.findall(text)]
    if len(bases) > 1:
        raise diagnostics.fatal("", "it holds several listings", "Save one file for each lens.")
    if bases[0] not in _SCHEMES:
        problem = f"Zernike {bases[0]} terms are another basis, which cannot be added to circular terms"
        raise diagnostics.fatal("", problem, "Save a listing of Zernike Standard or Fringe coefficients.")

    wavelength = None
    waves: list[Decimal] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if (found := _WAVELENGTH.match(line)) and wavelength is None:
            wavelength = _nanometres(found[1], found[2], f"line {number}", diagnostics)
        elif _TERM_START.match(line):
            waves.append(_coefficient(line, len(waves) + 1, f"line {number}", diagnostics))
    if not waves:
        raise diagnostics.fatal("", "the listing has no Zernike terms, as after a failed analysis", _AGAIN)
    if wavelength is None:
        raise diagnostics.fatal("", "the listing has no Wavelength line, so its waves cannot be converted", _AGAIN)
    terms = [numbered_term(_SCHEMES[bases[0]], index, len(waves)) for index in range(1, len(waves) + 1)]
    values = [float(value * wavelength) for value in waves]
    return one_lens(terms, values, options, diagnostics, format=f"Zemax Zernike {bases[0]} listing", kind="wavefront")


def _nanometres(text: str, unit: str, location: str, diagnostics: Diagnostics) -> Decimal:
    """Zemax always writes µm, though code pages garble the µ."""
    size = exact_number(text)
    if size is None or size <= 0 or unit.lower() in ("nm", "mm"):
        raise diagnostics.fatal(location, f"the wavelength {quoted(f'{text} {unit}')} is not a positive number of µm")
    return size * 1000


def _coefficient(line: str, index: int, location: str, diagnostics: Diagnostics) -> Decimal:
    found = _TERM.fullmatch(line)
    if not found:
        diagnostics.fault(location, f"{quoted(line)} is not a whole term: 'Z number value : formula'", _AGAIN)
        return Decimal(0)
    if int(found[1]) != index:
        raise diagnostics.fatal(location, f"term {found[1]} stands where term {index} should", _AGAIN)
    value = exact_number(found[2])
    if value is None:
        diagnostics.fault(location, f"term {index} is {quoted(found[2])}, which is not a number", _AGAIN)
    return value or Decimal(0)
