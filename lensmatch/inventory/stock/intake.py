"""Setting what was read beside what is stored. Stores nothing."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import get_args

import numpy as np
from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.columns import Columns
from lensmatch.inventory.stock.catalogue import Catalogue, has_several_sets, load_catalogue
from lensmatch.inventory.stock.comparing import Arrival, Effect, Permissions, PositionLenses, at
from lensmatch.inventory.stock.conforming import Conformed, Conformer
from lensmatch.inventory.stock.flips import flip_warnings
from lensmatch.inventory.stock.measurements import measured_by_lens, pupils_of
from lensmatch.inventory.stock.remarks import Remarks
from lensmatch.inventory.stock.twins import find_twins
from lensmatch.names import folded, listed
from lensmatch.planning.stock_checks import (
    MistypedSerial,
    find_mistyped,
    mistyped_warnings,
    pupil_warnings,
    twin_warnings,
)
from lensmatch.readers.reading import Reading
from lensmatch.storage.tables import Lens, Measurement, Position

_ANOTHER_SCALE = 100
EFFECTS: tuple[Effect, ...] = get_args(Effect)  # where several apply to a lens, the first names them all


@dataclass(frozen=True)
class Intake:
    readings: Sequence[Reading]
    arrivals: list[Arrival]  # file by file, and in each file lens by lens
    catalogue: Catalogue  # as it was before
    columns: dict[str, Columns]  # by position, as they will be
    warnings: list[str]

    def count(self, effect: Effect, position: str | None = None) -> int:
        return sum(self._counts[name, effect] for name in ([position] if position else self.columns))

    @property
    def changes_something(self) -> bool:
        return any(arrival.outcome.effect != "unchanged" for arrival in self.arrivals)

    @cached_property
    def _counts(self) -> Counter[tuple[str, Effect]]:
        """The number of lenses by position and effect. A lens counts once a file, however many places it has."""
        effects: dict[tuple[int, str, str], Effect] = {}
        for each in self.arrivals:
            lens = each.reading, each.position, each.serial
            effects[lens] = min(effects.get(lens, each.outcome.effect), each.outcome.effect, key=EFFECTS.index)
        return Counter((position, effect) for (_, position, _), effect in effects.items())


def review(
    session: Session | None, readings: Sequence[Reading], permissions: Permissions, flipped: str | None = "none"
) -> Intake:
    """Compare files with the inventory, or with an empty one if there is no session. All faults come at once.

    `flipped` is the axis that was given, or None if the operator has not said whether the lenses were turned over.
    """
    remarks, catalogue = Remarks(), load_catalogue(session) if session else Catalogue()
    conformer = Conformer(catalogue, remarks)
    spellings = {folded(name): name for name in (session.scalars(select(Position.name)) if session else ())}
    by_position: dict[str, PositionLenses] = {}
    arrivals: list[Arrival] = []
    for number, reading in enumerate(readings):
        file, own = reading.sources[0].name, []
        for batch in reading.batches:
            position = spellings.setdefault(folded(batch.position), batch.position)
            if position != batch.position:
                remarks.warn(f"Position {batch.position} was taken as {position}.")
            if position not in by_position:
                by_position[position] = PositionLenses(session, position, permissions, remarks)
            where, add = at(file, batch.header_location), permissions.add or reading.is_export
            if conformed := conformer.conform(batch, position, where, add=add):
                if session and (reading.values_are or conformed.converted):
                    _warn_of_another_scale(by_position[position], conformed, remarks)
                own += by_position[position].compare(number, file, batch, conformed, is_export=reading.is_export)
        arrivals += _lens_by_lens(own, reading) if reading.is_export else own
    remarks.refuse_if_faults("Nothing was imported.")
    columns = conformer.columns()
    warnings = [*remarks.warnings, *pupil_warnings(_pupils(session, arrivals))]
    for position, lenses in by_position.items():
        if has_several_sets(conformer.layouts_of(position)):
            warnings += mistyped_warnings(position, _mistyped(session, lenses))
    if session:
        warnings += flip_warnings(session, [each for each in arrivals if not readings[each.reading].is_export], flipped)
    changed = [each for each in arrivals if each.outcome.effect != "unchanged"]
    incoming = [(each.position, each.serial, each.layout, each.given) for each in changed]
    warnings += twin_warnings(find_twins(session, {(each.position, each.serial) for each in changed}, incoming))
    return Intake(readings, arrivals, catalogue, columns, warnings)


def _warn_of_another_scale(lenses: PositionLenses, conformed: Conformed, remarks: Remarks) -> None:
    """Warn of values far from the stock's in size, as from a wrong unit or a nominal that was not subtracted."""
    stored = np.abs(lenses.latest_values(conformed.units))
    unlike = []
    for name, old, new in zip(conformed.units, stored.T, np.abs(conformed.values).T, strict=True):
        old = old[~np.isnan(old)]
        if len(old) and max(old.min() - _ANOTHER_SCALE * new.max(), new.min() - _ANOTHER_SCALE * old.max()) > 0:
            unlike.append(name)
    if unlike:
        remarks.warn(
            f"These are over {_ANOTHER_SCALE} times larger or smaller than in the stock of {conformed.position}:"
            f" {listed(unlike)}. If a unit is wrong, retract this import and correct the file. If one is absolute and"
            " the other is less its nominal, retract it, and import the file again with or without --absolute."
        )


def _lens_by_lens(arrivals: list[Arrival], export: Reading) -> list[Arrival]:
    """An export's rows in the order of its lenses, which becomes the stock's order. It is read place by place."""
    rows = dict.fromkeys(location for batch in export.batches for location in batch.locations)
    order = {location: number for number, location in enumerate(rows)}
    return sorted(arrivals, key=lambda arrival: order[arrival.location])


def _pupils(session: Session | None, arrivals: list[Arrival]) -> dict[str, set[float]]:
    """Wherever a file gives a pupil: all diameters there, stored ones too."""

    def where(position: str, place: str) -> str:
        """Each position's surfaces have their own size. Values with no place are added up across the positions."""
        return f"{position} {place}" if place else ""

    pupils: dict[str, set[float]] = {}
    for position, layout, pupil in {(each.position, each.layout, each.pupil_mm) for each in arrivals if each.pupil_mm}:
        for place in layout.places:
            pupils.setdefault(where(position, place), set()).add(pupil)
    if pupils and session:
        with_pupil = select(Lens.id, Position.name).join(Position).join(Measurement, Measurement.lens_id == Lens.id)
        positions = {
            lens.id: lens.name for lens in session.execute(with_pupil.where(Measurement.pupil_mm.is_not(None)))
        }
        for lens, measured in measured_by_lens(session, positions).items():
            for place, pupil in pupils_of(measured).items():
                pupils.get(where(positions[lens], place), set()).add(pupil)
    return pupils


def _mistyped(session: Session | None, lenses: PositionLenses) -> list[MistypedSerial]:
    """The serials that this import is the first to bring, and that look mistyped."""
    new = [serial for serial, met in lenses.met.items() if met[0].outcome.effect == "new"]
    if not new:
        return []
    measured = measured_by_lens(session, lenses.stocked.values()) if session else {}
    sets = {serial: {each.layout.names for each in measured[lens]} for serial, lens in lenses.stocked.items()}
    for serial, met in lenses.met.items():
        sets.setdefault(serial, set()).update(each.layout.names for each in met)
    return find_mistyped(sets, new)
