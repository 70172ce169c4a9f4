"""Which file each value of a run comes from, in few words."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from lensmatch.inventory.audit.run_report import RunReport, SourceFile
from lensmatch.names import listed, natural_key
from lensmatch.zernike import place_of, term_of

_MOST_NAMES = 12


@dataclass(frozen=True)
class SourceGroup:
    """The files of one import that give the same values."""

    import_id: int
    values: str
    folder: str  # that all these files lie in, or ""
    lenses: dict[SourceFile, list[str]]  # that take those values from each file


def source_groups(report: RunReport) -> list[SourceGroup]:
    serials_of: dict[str, set[str]] = defaultdict(set)
    for origin, serials in report.origins.items():
        serials_of[origin.stock] |= serials
    groups: dict[tuple[int, tuple[str, ...]], dict[SourceFile, list[str]]] = defaultdict(dict)
    for origin in sorted(report.origins, key=lambda each: (each.file.import_id, natural_key(each.file.name))):
        lenses = _lenses_in_words(origin.stock, report.origins[origin], serials_of[origin.stock])
        groups[origin.file.import_id, origin.components].setdefault(origin.file, []).append(lenses)
    return [
        SourceGroup(import_id, _values_in_words(components), _common_folder([file.name for file in files]), files)
        for (import_id, components), files in groups.items()
    ]


def _common_folder(names: list[str]) -> str:
    """The folder that several files share, with its last separator, which may be another system's."""
    folders = {re.sub(r"[^/\\]*\Z", "", name) for name in names}
    return folders.pop() if len(folders) == 1 and len(names) > 1 else ""


def _lenses_in_words(stock: str, serials: set[str], whole_stock: set[str]) -> str:
    others = whole_stock - serials
    if not others:
        return stock
    if len(others) < len(serials):
        return f"{stock} except {listed(sorted(others, key=natural_key), _MOST_NAMES)}"
    return f"{stock} {listed(sorted(serials, key=natural_key), _MOST_NAMES)}"


def _values_in_words(components: Sequence[str]) -> str:
    """A list of components, in which many Zernike terms are only counted, by their place."""
    terms = Counter(place_of(name) for name in components if term_of(name))
    if terms.total() <= _MOST_NAMES:
        return listed(components, _MOST_NAMES)
    words = [f"Zernike terms at {place} ({n})" if place else f"Zernike terms ({n})" for place, n in terms.items()]
    return listed([*words, *(name for name in components if not term_of(name))], _MOST_NAMES)
