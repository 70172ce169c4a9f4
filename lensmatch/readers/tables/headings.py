"""A column's heading: its name and, perhaps, its unit."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from lensmatch import units, zernike
from lensmatch.readers import vocabulary
from lensmatch.readers.grid import shown

_BRACKETED = re.compile(r"(.*?)[ _]?(?:[\[［]([^\[\]]*)[\]］]|[(（]([^()]*)[)）])")
_LETTERED = re.compile(r"(.+?) ?[(\[]([A-Za-z])[)\]]")
_TRAILING = re.compile(r"(.+?)(?: ?/ ?| in |, ?)(\S{2,})")
_SUFFIXED = re.compile(r"(.+)[ _](nm|[uµμ]m|mm|waves|arcsec|arcmin|deg|[muµμ]rad)")
_PLACE_AFTER_UNIT = re.compile(r"(.+[])]) ?@ ?([^][()@]+)")
_NO_UNIT = ("", "-", "–", "—", "--")
_UNNAMED = re.compile(r"Unnamed: [0-9]+|\.\.\.[0-9]+")  # what pandas and R call a column without a name
_SHORT_NAME = re.compile(r"d?[xyz]|[czZ](?:0|[1-9][0-9]{0,2})")
_ALSO_WORDS = {"m", "in", "pm", "cm", "wave"}  # as units, they seldom fill a column alone
_FORMAT = re.compile(r"[dhjmsty ./:_-]{3,}|#|no\.?|nr\.?|number|id|name|text|code|int|str|utc|iso|y/n", re.I)
_LONGEST = 500


class Heading(NamedTuple):
    name: str  # empty for an unnamed column
    unit: str | None = None


def heading_of(cell: str) -> Heading:
    """Square brackets always hold a unit. Round ones only if we know it: 'coma (x)' is a name."""
    text = " ".join(shown(cell)[:_LONGEST].split())
    if _UNNAMED.fullmatch(text):
        return Heading("")
    found = _PLACE_AFTER_UNIT.fullmatch(text)
    if found and (unplaced := heading_of(found[1])).unit:
        return Heading(zernike.at_place(unplaced.name, found[2]), unplaced.unit)
    found = _BRACKETED.fullmatch(text)
    if found and found[1]:
        square = found[2] is not None
        unit = (found[2] if square else found[3]).strip().removeprefix("in ")
        if unit in _NO_UNIT or _is_unit_in_a_name(unit) or (square and not re.fullmatch(r"[-0-9, ]+|[xyzXYZ]", unit)):
            return Heading(found[1].strip(), unit_of(unit))
    found = _TRAILING.fullmatch(text)
    if found and _is_unit_in_a_name(found[2]):
        return Heading(found[1].strip(), unit_of(found[2]))
    found = _SUFFIXED.fullmatch(text)
    if found:  # part of the name as people type it, unless that would hide a Zernike term
        return Heading(found[1] if zernike.term_of(found[1].upper()) else text, unit_of(found[2]))
    return Heading(text)


def headings_of(cells: Sequence[str]) -> list[Heading]:
    """A header's headings. A letter in brackets is no unit where it tells columns apart, as 'MTF (T)' may."""
    lettered = {cell: found for cell in cells if (found := _LETTERED.fullmatch(" ".join(cell[:_LONGEST].split())))}
    stems = Counter(found[1] for found in lettered.values())
    has_sagittal = any(found[2] == "S" or "MTF" in found[1] for found in lettered.values())
    names = {
        cell: found[0] for cell, found in lettered.items() if stems[found[1]] > 1 or (has_sagittal and found[2] in "ST")
    }
    return [Heading(names[cell]) if cell in names else heading_of(cell) for cell in cells]


def unit_of(cell: str) -> str | None:
    """The unit in a cell of its own, with or without brackets."""
    found = _BRACKETED.fullmatch(cell[:_LONGEST])
    if found and not found[1]:
        cell = found[2] or found[3] or ""
    return None if cell.strip() in _NO_UNIT else units.canonical(cell)


def has_unit(heading: Heading) -> bool:
    """Whether a heading states a unit of measurement. Brackets may also hold a format, as in 'date [yyyymmdd]'."""
    return heading.unit is not None and (vocabulary.is_unit(heading.unit) or not _FORMAT.fullmatch(heading.unit))


def gives_units(heading: Heading, cells: Sequence[str]) -> bool:
    """Whether a column gives each row's unit, as its heading or its cells show. 'MM' may be somebody's initials."""
    if vocabulary.heads_units(heading.name):
        return True
    are_units = all(text == text.lower() and vocabulary.is_optical_unit(text) for text in cells if text)
    return are_units and not vocabulary.is_label(heading.name) and not set(cells) <= {"", *_ALSO_WORDS}


def _is_unit_in_a_name(text: str) -> bool:
    """'Толщина, мм' is one name, since inventories and scripts know it so."""
    return vocabulary.is_unit(text) and not text.casefold().startswith(tuple(units.LOCAL_LENGTHS))


def is_surely_component(heading: Heading) -> bool:
    """Whether the heading alone shows that values were measured: 'coma', 'Z2_0', 'gap [mm]'."""
    if vocabulary.is_bookkeeping(heading.name):
        return False
    name = zernike.without_place(heading.name).strip()
    return (
        vocabulary.is_optical_unit(heading.unit)
        or vocabulary.is_aberration(name)
        or zernike.term_of(name.upper()) is not None
    )


def is_likely_component(heading: Heading) -> bool:
    """Also short names such as x, dy, c1 and Z4, which serials could be too."""
    return is_surely_component(heading) or bool(_SHORT_NAME.fullmatch(zernike.without_place(heading.name)))
