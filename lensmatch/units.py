"""Length units convert to each other. Any other unit only has to match."""

import numpy as np
from numpy.typing import NDArray

_PICOMETRES = {"pm": 1, "Å": 100, "nm": 10**3, "µm": 10**6, "mm": 10**9, "cm": 10**10, "m": 10**12}


def canonical(unit: str) -> str:
    """One spelling for each known unit: 'um' is 'µm'. Others stay as typed."""
    unit = unit.strip()
    return "µm" if unit in ("um", "μm") else unit


def convertible(source: str, target: str) -> bool:
    source, target = canonical(source), canonical(target)
    return source == target or (source in _PICOMETRES and target in _PICOMETRES)


def convert(values: NDArray[np.float64], source: str, target: str) -> NDArray[np.float64]:
    """The values in another unit, to which theirs must be convertible."""
    source, target = canonical(source), canonical(target)
    if source == target:
        return values
    old, new = _PICOMETRES[source], _PICOMETRES[target]
    return values * (old / new) if old > new else values / (new / old)
