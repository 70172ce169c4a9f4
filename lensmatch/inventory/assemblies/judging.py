"""An assembly's error by the formula: with the measurements that it was chosen on, and with the newest ones."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from sqlalchemy.orm import Session

from lensmatch import units
from lensmatch.columns import Units
from lensmatch.designs.criteria import Criteria
from lensmatch.inventory.assemblies.records import AssemblyRecord
from lensmatch.inventory.stock.measurements import Measured, components_given, measured_by_lens, newest_of
from lensmatch.matching.result import Floats
from lensmatch.planning.stocks import Pinned
from lensmatch.planning.systems import System, judged_systems
from lensmatch.storage.vectors import StoredLayout, load_vectors


@dataclass(frozen=True)
class UnitConflict:
    """A lens whose value cannot be brought into the unit that its run was judged in."""

    position: str
    serial: str
    component: str
    judged_in: str
    now_in: str
    borrowed: bool  # its file gave no unit

    def __str__(self) -> str:
        state = "came with no unit, and is now taken to be" if self.borrowed else "is"
        lens = f"{self.component} of {self.position} {self.serial} {state} in {self.now_in}"
        return f"{lens}, but the run was judged in {self.judged_in}."


def recorded_systems(session: Session, records: Sequence[AssemblyRecord]) -> list[System]:
    """Each assembly by the measurements that it was chosen on."""
    systems: dict[int, System] = {}
    for indexes in _grouped(records):
        alike = [records[index] for index in indexes]
        lenses: list[list[Pinned]] = [list(each.lenses) for each in alike]
        vectors = _vectors(session, alike[0].criteria, lenses, recorded_units(alike[0]))
        systems |= zip(indexes, _judged(alike, lenses, vectors), strict=True)
    return [systems[index] for index in range(len(records))]


def recorded_units(record: AssemblyRecord) -> Units:
    """The units that a revision's values are read in. One of version 1.0.0 takes them as they are stored."""
    components = record.criteria.components
    return dict.fromkeys(components) if record.later_units is None else components | record.later_units


def newest_systems(
    session: Session, records: Sequence[AssemblyRecord], recorded: Sequence[System], inventory_units: Units
) -> list[tuple[System, list[UnitConflict]]]:
    """Each assembly by its lenses' newest values, and the lenses whose values no longer fit its run's units."""
    measured = measured_by_lens(session, {lens.id for record in records for lens in record.lenses})
    found = {}
    for indexes in _grouped(records):
        alike = [records[index] for index in indexes]
        reader = NewestValues(alike[0].criteria, inventory_units)
        lenses = [[reader.pinned(lens, lens.position, measured[lens.id]) for lens in each.lenses] for each in alike]
        vectors = _vectors(session, reader.criteria, lenses, reader.wanted)
        for row, index in enumerate(indexes):
            for slot, values in enumerate(vectors):
                # The lens of an assembly that has ended may have been retracted, or have other components by now.
                if np.isnan(values[row]).any():
                    lenses[row][slot], values[row] = recorded[index].lenses[slot], recorded[index].vectors[slot]
        for index, record, now in zip(indexes, alike, _judged(alike, lenses, vectors), strict=True):
            conflicts = [each for m in record.lenses for each in reader.conflicts(m, m.position, measured[m.id])]
            found[index] = now, conflicts
    return [found[index] for index in range(len(records))]


class NewestValues:
    """How today's measurements are read for a run of some time ago."""

    def __init__(self, criteria: Criteria, inventory_units: Units) -> None:
        self.criteria = criteria
        self.units = units_today(criteria, inventory_units)
        self.wanted = criteria.components | later_units(criteria, self.units)
        self._counting = {position: frozenset(criteria.components_of(position)) for position in criteria.positions}
        self._misfits = cache(self._misfits_of)

    def pinned(self, lens: Pinned, position: str, measured: Sequence[Measured]) -> Pinned:
        return Pinned(lens.id, lens.serial, tuple(each.id for each in newest_of(measured, self._counting[position])))

    def conflicts(self, lens: Pinned, position: str, measured: Sequence[Measured]) -> Iterator[UnitConflict]:
        given = components_given(tuple(each.layout for each in measured), self._counting[position])
        for each, components in zip(measured, given, strict=True):
            for name, judged_in, now_in in self._misfits(each.layout):
                if name in components:
                    yield UnitConflict(position, lens.serial, name, judged_in, now_in, not each.layout.units[name])

    def _misfits_of(self, layout: StoredLayout) -> list[tuple[str, str, str]]:
        """The components whose own unit does not convert to the run's, or whose borrowed one is not the run's."""
        misfits = []
        for name, own in layout.components:
            judged_in, now_in = self.wanted.get(name), own or self.units.get(name)
            if judged_in and now_in and not (units.convertible if own else units.same)(now_in, judged_in):
                misfits.append((name, judged_in, now_in))
        return misfits


def units_today(criteria: Criteria, inventory_units: Units) -> Units:
    return {name: inventory_units.get(name) for name in criteria.components}


def later_units(criteria: Criteria, today: Units) -> Units:
    """The units of the components that had none in the run, and have one now."""
    return {name: today[name] for name, unit in criteria.components.items() if today[name] and not unit}


def _grouped(records: Sequence[AssemblyRecord]) -> list[list[int]]:
    """The indexes of the records that are read alike."""
    groups: dict[tuple[int, str], list[int]] = defaultdict(list)
    for index, record in enumerate(records):
        groups[record.run, repr(record.later_units)].append(index)
    return list(groups.values())


def _vectors(session: Session, criteria: Criteria, lenses: list[list[Pinned]], wanted: Units) -> list[Floats]:
    vectors = []
    for slot, position in enumerate(criteria.positions):
        components = {name: wanted[name] for name in criteria.components_of(position)}
        vectors.append(load_vectors(session, [own[slot].measurement_ids for own in lenses], components))
    return vectors


def _judged(records: list[AssemblyRecord], lenses: list[list[Pinned]], vectors: list[Floats]) -> list[System]:
    angles = np.array([[lens.angle for lens in record.lenses] for record in records])
    settings = np.array([list(record.settings.values()) for record in records])
    return judged_systems(records[0].criteria, lenses, vectors, angles, settings)
