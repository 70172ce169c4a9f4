"""A Zemax glass catalogue, `.agf`."""

from collections.abc import Collection

from lensmatch.readers.lens_files.dispersion import D_LINE, FORMULAS, CatalogueGlass
from lensmatch.readers.lens_files.lines import Line, lines_of
from lensmatch.readers.reading import Source
from lensmatch.refusal import Refusal

_HINT = "Give --glass a Zemax glass catalogue, or the folder that holds them."
_COEFFICIENTS = 10
_ND_MISS = 1e-4  # makers round nd to five decimals


def read_agf(source: Source, names: Collection[str]) -> dict[str, CatalogueGlass]:
    """Those of the named glasses that the catalogue has. The names are in capitals.

    Only they are checked, so a flaw in another glass does no harm. Of two glasses with one name, the first counts.
    """
    entries: dict[str, list[Line]] = {}
    entry: list[Line] = []
    for line in lines_of(source, ("NM", "CD", "TD", "LD"), _HINT):
        if line.keyword == "NM":
            entry = []
            entries.setdefault("".join(line.words[:1]).upper(), entry)
        entry.append(line)
    if not entries:
        raise Refusal(f"{source.name} holds no glass, so it is no glass catalogue or is cut short.", hint=_HINT)
    return {name: _glass(name, entries[name]) for name in names if name in entries}


def _glass(name: str, lines: list[Line]) -> CatalogueGlass:
    own: dict[str, Line] = {}
    for line in lines:
        if own.setdefault(line.keyword, line) is not line:
            raise line.refusal(f"the glass {name} has {line.keyword} twice")
    for keyword in ("CD", "LD"):
        if keyword not in own:
            raise own["NM"].refusal(f"the glass {name} has no {keyword} line")
    thermal = own["TD"].values() if "TD" in own else []
    if 0 < len(thermal) < 7:
        raise own["TD"].refusal(f"the thermal data of the glass {name} lack a value")
    glass = CatalogueGlass(
        formula=own["NM"].choice(1, range(1, len(FORMULAS) + 1)),
        coefficients=tuple(own["CD"].value(place, default=0) for place in range(_COEFFICIENTS)),
        wavelengths=(own["LD"].value(0), own["LD"].value(1)),
        thermal=tuple(thermal[:6]) or (0.0,) * 6,
        temperature=thermal[6] if thermal else 20.0,
    )
    stated, found = own["NM"].value(3, default=0), glass.index(D_LINE)
    if stated > 1 and glass.covers(D_LINE) and not abs(found - stated) <= _ND_MISS:
        raise own["CD"].refusal(f"the formula of the glass {name} gives nd = {found:.5f}, but its nd is {stated:.5f}")
    return glass
