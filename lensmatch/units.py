"""Length units convert to each other. Any other unit only has to match."""

import unicodedata

import numpy as np
from numpy.typing import NDArray

WAVES = "waves"

_PICOMETRES = {
    "pm": 1,
    "Å": 100,
    "nm": 10**3,
    "µin": 25_400,
    "µm": 10**6,
    "mm": 10**9,
    "cm": 10**10,
    "in": 25_400_000_000,
    "m": 10**12,
}
_PREFIXES = {"pico": "pm", "nano": "nm", "micro": "µm", "mikro": "µm", "milli": "mm", "centi": "cm", "": "m"}
_SPELLINGS = {
    **{unit.casefold(): unit for unit in _PICOMETRES},
    **{prefix + word: unit for prefix, unit in _PREFIXES.items() for word in ("metre", "metres", "meter", "meters")},
    **dict.fromkeys(("um", "micron", "microns"), "µm"),
    **dict.fromkeys(("angstrom", "angstroms", "ångström"), "Å"),
    **dict.fromkeys(("inch", "inches"), "in"),
    **dict.fromkeys(("uin", "microinch", "microinches"), "µin"),
    **dict.fromkeys(("wave", "waves", "wv", "λ", "lambda"), WAVES),
}
_OTHER_UNITS = ("Nm", "M")  # newton metres and molar: only their capitals tell them from lengths


def canonical(unit: str) -> str:
    """One spelling for each known unit: 'um' is 'µm'. Others stay as typed."""
    unit = unit.strip()
    if unit in _OTHER_UNITS:
        return unit
    return _SPELLINGS.get(unicodedata.normalize("NFKC", unit).casefold(), unit)


def is_length(unit: str | None) -> bool:
    return unit is not None and canonical(unit) in _PICOMETRES


def convertible(source: str, target: str) -> bool:
    return canonical(source) == canonical(target) or (is_length(source) and is_length(target))


def convert(values: NDArray[np.float64], source: str, target: str) -> NDArray[np.float64]:
    """The values in another unit, to which theirs must be convertible."""
    source, target = canonical(source), canonical(target)
    if source == target:
        return values
    old, new = _PICOMETRES[source], _PICOMETRES[target]
    return values * (old / new) if old > new else values / (new / old)
