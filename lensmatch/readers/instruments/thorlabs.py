"""The CSV export of Thorlabs' Shack-Hartmann wavefront sensors."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from lensmatch import units
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.instruments.one_lens import one_lens
from lensmatch.readers.numerals import exact_number
from lensmatch.readers.reading import Reading, ReadOptions
from lensmatch.readers.zernike_terms import ZernikeTerm, ansi
from lensmatch.zernike import term_name

_TITLE = re.compile(r'^[ "]*Thorlabs Shack-Hartmann Wavefront Sensor', re.I | re.M)
_FIT = "ZERNIKE FIT"
_AGAIN = "Save the measurement again, with its Zernike fit."

Line = tuple[str, list[str]]  # its location and its cells


@dataclass
class _Section:
    lines: list[Line] = field(default_factory=list)

    def value(self, key: str) -> str | None:
        return next((cells[1] for _, cells in self.lines if len(cells) == 2 and cells[0].lower() == key.lower()), None)

    def size(self, key: str) -> Decimal | None:
        size = exact_number(self.value(key) or "")
        return size if size and size > 0 else None


def is_thorlabs(head: str) -> bool:
    return bool(_TITLE.search(head))


def read_thorlabs(text: str, options: ReadOptions, diagnostics: Diagnostics) -> Reading:
    sections = _sections(text, diagnostics)
    if _FIT not in sections:
        raise diagnostics.fatal("", "this export has no Zernike fit", _AGAIN)
    fit = sections[_FIT]
    rows = [(location, cells) for location, cells in fit.lines if re.match(r"[-+0-9]", cells[0])]
    scale = _nanometres_per_unit(sections, diagnostics)
    values = [float(_coefficient(row, index, diagnostics) * scale) for index, row in enumerate(rows)]
    modes = fit.size("Zernike Modes")
    if not rows or (modes and modes != len(rows)):
        diagnostics.fault("", f"the fit has {len(rows)} terms, but states {modes or 'no number of'} modes", _AGAIN)
    elif rows[-1] == fit.lines[-1] and list(sections)[-1] == _FIT and not text.endswith("\n"):
        diagnostics.fault(rows[-1][0], "the file stops in the middle of the fit", _AGAIN)
    diagnostics.stop_at_faults()

    pupil = sections.get("PUPIL", _Section())
    across, upright = pupil.size("Pupil Diameter X [mm]"), pupil.size("Pupil Diameter Y [mm]")
    if across and upright and across != upright and pupil.value("Circular") != "1":
        diagnostics.warnings.append(f"The pupil is an ellipse of {across} by {upright} mm")
    terms = [ZernikeTerm(term_name(*ansi(index))) for index in range(len(rows))]
    diameter = float(across) if across else None
    return one_lens(
        terms, values, options, diagnostics, format="Thorlabs wavefront CSV", kind="wavefront", pupil=diameter
    )


def _sections(text: str, diagnostics: Diagnostics) -> dict[str, _Section]:
    """A spreadsheet that saves the file again may change its separator and pad its lines."""
    found = re.search(r"^[^,;\t\n]*(?:Model|Zernike Modes)[ \"]*([,;\t])", text, re.I | re.M)
    separator = found[1] if found else ","
    sections = {"": (section := _Section())}
    for number, line in enumerate(text.split("\n"), 1):
        cells = [cell.strip(' \t"') for cell in line.rstrip(f"{separator} \t").split(separator, 5)]
        if cells[0].startswith("***"):
            title = cells[0].strip("* ").upper()
            if title == _FIT and title in sections:
                raise diagnostics.fatal(f"line {number}", "it holds several fits", "Save one file for each lens.")
            section = sections[title] = _Section()
        elif cells[0]:
            section.lines.append((f"line {number}", cells))
    return sections


def _nanometres_per_unit(sections: dict[str, _Section], diagnostics: Diagnostics) -> Decimal:
    """From the fit's own unit: other sections have theirs."""
    stated = sections[_FIT].value("Unit") or ""
    unit = units.canonical(stated)
    if unit == "nm":
        return Decimal(1)
    if unit == "µm" or re.fullmatch(r"[^\x00-\x3e\x40-\x7f]{1,3}m", unit):  # a µ that a code page has garbled
        return Decimal(1000)
    if unit != units.WAVES:
        raise diagnostics.fatal("", f"the fit's unit is {quoted(stated)}, not µm or waves", _AGAIN)
    wavelength = next(filter(None, (section.size("Wavelength [nm]") for section in sections.values())), None)
    if wavelength is None:
        raise diagnostics.fatal("", "the fit is in waves, but no wavelength is given", "Save it in µm.")
    return wavelength


def _coefficient(row: Line, index: int, diagnostics: Diagnostics) -> Decimal:
    location, cells = row
    expected = [index + 1, *ansi(index)]
    if len(cells) != 4 or [exact_number(cell) for cell in cells[:3]] != expected:
        problem = f"expected index, order, frequency and value, starting {', '.join(map(str, expected))}"
        raise diagnostics.fatal(location, problem, _AGAIN)
    value = exact_number(cells[3])
    if value is None:
        diagnostics.fault(
            f"{location}, column 4", f"the coefficient is {quoted(cells[3])}, which is not a number", _AGAIN
        )
    return value or Decimal(0)
