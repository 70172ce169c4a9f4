"""Checks on a set of lenses: missing values, mistyped serials, twins and unlike pupils."""

import difflib
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property

from lensmatch.names import counted, folded, listed

ComponentSets = Mapping[str, set[frozenset[str]]]  # by serial: the components of each file that knows the lens
_MOST_MISTYPED = 10  # finding the nearest serial is slow, and more than a few are no slips of the hand
_ALIKE = 0.5


@dataclass(frozen=True)
class MistypedSerial:
    """A serial that only one instrument knows, and the nearest one that lacks that instrument's values."""

    serial: str
    nearest: str


@dataclass(frozen=True)
class Twins:
    positions: list[str]
    serials: list[str]  # each has the same values in all those positions


@dataclass(frozen=True)
class Gaps:
    """The lenses of one position that still wait for values."""

    waiting: dict[tuple[str, ...], list[str]] = field(default_factory=dict)  # the serials, by what they lack
    sets: ComponentSets = field(default_factory=dict)

    @property
    def count(self) -> int:
        return sum(map(len, self.waiting.values()))

    @cached_property
    def mistyped(self) -> list[MistypedSerial]:
        return find_mistyped(self.sets, [serial for serials in self.waiting.values() for serial in serials])


def find_gaps(sets: ComponentSets, components: Sequence[str]) -> Gaps:
    @cache
    def missing(own: frozenset[frozenset[str]]) -> tuple[str, ...]:
        present = frozenset[str]().union(*own)
        return tuple(name for name in components if name not in present)

    waiting: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for serial, own in sets.items():
        if lacking := missing(frozenset(own)):
            waiting[lacking].append(serial)
    return Gaps(dict(waiting), sets)


def find_mistyped(sets: ComponentSets, suspects: Iterable[str]) -> list[MistypedSerial]:
    @cache
    def lacking(names: frozenset[str]) -> dict[str, str]:
        return {folded(serial): serial for serial, own in sets.items() if all(map(names.isdisjoint, own))}

    alone = [serial for serial in suspects if len(sets[serial]) == 1 and lacking(*sets[serial])]
    mistyped: list[MistypedSerial] = []
    for serial in alone[-_MOST_MISTYPED:][::-1]:  # the newest first, as the later file is the likelier to be wrong
        others = lacking(*sets[serial])
        for nearest in difflib.get_close_matches(folded(serial), others, n=1, cutoff=_ALIKE):
            if MistypedSerial(others[nearest], serial) not in mistyped:
                mistyped.append(MistypedSerial(serial, others[nearest]))
    return mistyped[::-1]


def mistyped_warnings(position: str, mistyped: Iterable[MistypedSerial]) -> list[str]:
    return [
        f"Only one instrument knows {position} {each.serial}, and {each.nearest} lacks that instrument's values."
        " Is a serial mistyped? If so, retract that import, correct the file and import it again."
        for each in mistyped
    ]


def twin_warnings(found: Iterable[Twins]) -> list[str]:
    return [
        f"{listed(twins.positions)} have {counted(len(twins.serials), 'lens')} with the same serial and the same values"
        f" ({listed(twins.serials, 3)}), so one piece of glass could be built into two systems. Import a stock once,"
        " and let several positions draw on it with [stock] in a design."
        for twins in found
    ]


def pupil_warnings(diameters: Mapping[str, set[float]]) -> list[str]:
    """Warnings of the places at which lenses were measured over different pupils."""
    return [
        f"Pupil diameters differ{f' at {place}' if place else ''} ({listed(f'{size:g}' for size in sorted(own))} mm)."
        " Zernike coefficients compare only over equal pupils."
        for place, own in sorted(diameters.items())
        if len(own) > 1
    ]
