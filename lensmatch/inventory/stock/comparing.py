"""One position's lenses, and what each row of a file does to them."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.columns import Units
from lensmatch.inventory.lookups import live_assembly_of
from lensmatch.inventory.stock.conforming import SECOND_SURFACE, Conformed
from lensmatch.inventory.stock.measurements import Measured, measured_by_lens, newest_of, notes_as_text, notes_of
from lensmatch.inventory.stock.remarks import Remarks
from lensmatch.matching.result import Floats
from lensmatch.names import listed, lookalike_key
from lensmatch.readers.reading import Batch
from lensmatch.readers.stock_export import STATUS
from lensmatch.storage.tables import Lens, LensStatus, Position
from lensmatch.storage.vectors import StoredLayout, load_vectors

Effect = Literal["new", "remeasured", "added", "unchanged"]  # "added": a known lens gets further components
_LENSES_COMPARED = 20
_CONVERSION_ROUNDING = 1e-15
_MISREAD = str.maketrans("OoIl", "0011")


@dataclass(frozen=True, kw_only=True)
class Permissions:
    """The flags that let an import do what might be a mistake."""

    remeasure: bool = False
    allow_lookalikes: bool = False
    add: bool = False


@dataclass(slots=True, kw_only=True)
class Arrival:
    """What one file says of one lens."""

    reading: int  # its number among the readings
    position: str
    serial: str
    location: str
    where: str  # the file and the location
    layout: StoredLayout
    given: Floats  # in the file's units
    values: Floats  # in the inventory's
    pupil_mm: float | None
    notes: dict[str, str]
    lens_id: int | None = None  # if it is on record, if only as retracted
    effect: Effect = "unchanged"
    confirms: list[int] = field(default_factory=list)  # the stored measurements that it only repeats
    only_notes: bool = False  # it counts as remeasured, though only its notes differ
    is_duplicate: bool = False  # it only repeats another file of this import

    @property
    def lens(self) -> str:
        return f"{self.position} {self.serial}"


def at(file: str, location: str) -> str:
    return f"{file}, {location}" if location else file


class PositionLenses:
    """The lenses on record, and those met so far in this import."""

    def __init__(self, session: Session | None, position: str, permissions: Permissions, remarks: Remarks) -> None:
        self._session, self._position, self._permissions, self._remarks = session, position, permissions, remarks
        query = select(Lens.id, Lens.serial, Lens.status, Lens.measurement_id).join(Position)
        query = query.where(Position.name == position)
        self._known = {lens.serial: lens for lens in session.execute(query)} if session else {}
        self.stocked = {serial: lens.id for serial, lens in self._known.items() if lens.measurement_id}
        self._lookalikes = {lookalike_key(serial): serial for serial in self.stocked}
        self._misreadable = {serial.translate(_MISREAD): serial for serial in self.stocked}
        self.met: dict[str, list[Arrival]] = defaultdict(list)
        self._latest: dict[tuple[tuple[str, str | None], ...], Floats] = {}

    def latest_values(self, components: Units) -> Floats:
        """Of the last few lenses in stock. They are read once, since an import may have a file for each lens."""
        key = tuple(components.items())
        if key not in self._latest:
            assert self._session
            measured = measured_by_lens(self._session, list(self.stocked.values())[-_LENSES_COMPARED:])
            sources = [[each.id for each in own] for own in measured.values()]
            self._latest[key] = load_vectors(self._session, sources, components)
        return self._latest[key]

    def take(self, number: int, file: str, batch: Batch, conformed: Conformed, *, is_export: bool) -> list[Arrival]:
        arrivals = self._arrivals(number, file, batch, conformed)
        known = [self.stocked[each.serial] for each in arrivals if each.serial in self.stocked]
        measured: dict[int, list[Measured]] = {}
        stored: dict[int, Floats] = {}
        if self._session and known:
            measured = measured_by_lens(self._session, known)
            sources = [[each.id for each in newest_of(measured[lens], conformed.layout.names)] for lens in known]
            stored = dict(zip(known, load_vectors(self._session, sources, conformed.units), strict=True))
        has_value = ~np.isnan(conformed.values)
        for arrival, present in zip(arrivals, has_value[has_value.any(axis=1)], strict=True):
            before = stored.get(arrival.lens_id or 0)
            self._compare_values(arrival, None if before is None else before[present], conformed.converted)
            self.met[arrival.serial].append(arrival)

        # A unit or a kind at last makes a new measurement, unless other lenses bring it into the inventory anyway.
        nothing_new = all(each.effect == "unchanged" for each in arrivals)
        dropped: dict[str, list[str]] = defaultdict(list)
        for arrival in arrivals:
            if arrival.effect == "unchanged" and arrival.lens_id in measured and self._is_first(arrival):
                assert arrival.lens_id
                own = measured[arrival.lens_id]
                self._compare_labels(arrival, own, conformed.first_stated if nothing_new else [])
                for note in self._compare_notes(arrival, own, is_export):
                    dropped[note].append(arrival.serial)
            if arrival.effect != "unchanged" and arrival.lens_id:
                self._warn_if_not_available(arrival)
        for note, serials in dropped.items():
            self._remarks.warn(
                f"The note {note} is new or changed, and does not count yet: {self._position} {listed(serials)}."
                " To store it, import the file again with --remeasure."
            )
        # Only now: two serials side by side in one file are plainly two lenses.
        self._lookalikes.update((lookalike_key(serial), serial) for serial in batch.serials)
        return arrivals

    def _arrivals(self, number: int, file: str, batch: Batch, conformed: Conformed) -> list[Arrival]:
        """A lens of our own export may lack values. Its measurement then has only the rest."""
        whole, arrivals = conformed.layout, []
        layouts = {np.ones(len(whole.components), bool).tobytes(): whole}
        for row, present in enumerate(~np.isnan(batch.values)):
            if not present.any():
                continue
            if present.tobytes() not in layouts:
                components = tuple(whole.components[column] for column in np.flatnonzero(present))
                layouts[present.tobytes()] = StoredLayout(components, whole.kind)
            serial, location = batch.serials[row], batch.locations[row]
            arrival = Arrival(
                reading=number,
                position=self._position,
                serial=serial,
                location=location,
                where=at(file, location),
                layout=layouts[present.tobytes()],
                given=batch.values[row, present],
                values=conformed.values[row, present],
                pupil_mm=batch.pupils[row],
                notes=batch.notes[row],
                lens_id=self._known[serial].id if serial in self._known else None,
            )
            arrivals.append(arrival)
        return arrivals

    def _compare_values(self, arrival: Arrival, stored: Floats | None, converted: bool) -> None:
        """`stored` has the lens's present values of the arrival's components, and is None for a lens not in stock."""
        earlier = self.met.get(arrival.serial, [])
        for other in earlier:
            values = dict(zip(other.layout.units, other.values, strict=True))
            before = np.array([values.get(name, np.nan) for name in arrival.layout.units])
            if change := _change(arrival, before, converted):
                hint = "Import the older file first, then the newer one with --remeasure."
                self._fault(arrival, f"{arrival.lens} is also in {other.where}, {change}", hint, SECOND_SURFACE)
            if arrival.layout.names <= other.layout.names:
                arrival.is_duplicate = arrival.notes.items() <= other.notes.items()
                return
        if stored is None and not earlier:
            self._refuse_lookalike(arrival)
            arrival.effect = "new"
        elif stored is not None and (change := _change(arrival, stored, converted)):
            self._remeasured(arrival, change, SECOND_SURFACE)
        elif stored is None or np.isnan(stored).any():
            arrival.effect = "added"

    def _is_first(self, arrival: Arrival) -> bool:
        """False where an earlier file of this import changes the same values, and this one repeats that."""
        others = self.met[arrival.serial]
        return not any(each.effect != "unchanged" and each.layout.names >= arrival.layout.names for each in others)

    def _compare_labels(self, arrival: Arrival, measured: list[Measured], first_stated: list[str]) -> None:
        """The same numbers with another pupil, or with a unit or a kind at last, are another measurement."""
        sources = newest_of(measured, arrival.layout.names)
        arrival.confirms = [each.id for each in sources]
        if first_stated:
            self._remeasured(arrival, f"without {' or '.join(first_stated)}")
        elif arrival.pupil_mm and arrival.pupil_mm not in [each.pupil_mm for each in sources]:
            self._remeasured(arrival, "with another pupil")
        elif self._permissions.remeasure and any(_lacks_a_unit(each.layout, arrival.layout) for each in sources):
            self._remeasured(arrival, "without a unit of its own")

    def _compare_notes(self, arrival: Arrival, measured: list[Measured], is_export: bool) -> list[str]:
        """The names of the changed notes that will not count."""
        notes = notes_of(measured)
        shown = notes_as_text(notes)
        given = {name: text for name, text in arrival.notes.items() if not (is_export and name == STATUS)}
        changed = [name for name, text in given.items() if text != shown.get(name) and text not in notes.get(name, ())]
        if changed and self._permissions.remeasure:
            arrival.only_notes = arrival.effect == "unchanged"
            self._remeasured(arrival, "with other notes")
        return changed if arrival.effect == "unchanged" else []

    def _remeasured(self, arrival: Arrival, how: str, *hints: str) -> None:
        arrival.effect, arrival.confirms, arrival.is_duplicate = "remeasured", [], False
        if not self._permissions.remeasure:
            hint = "If it was measured again, add --remeasure: the new values then take the place of the old ones."
            self._fault(arrival, f"{arrival.lens} is stored {how}", hint, *hints)

    def _fault(self, arrival: Arrival, what: str, *hints: str) -> None:
        """Faults that the same advice mends have one cause."""
        self._remarks.fault(arrival.where, what, *hints, cause=" ".join(hints), about=arrival.lens)

    def _refuse_lookalike(self, arrival: Arrival) -> None:
        twin = self._lookalikes.get(lookalike_key(arrival.serial), arrival.serial)
        if twin != arrival.serial and not self._permissions.allow_lookalikes:
            what = f"{arrival.serial} differs from {twin} of {self._position} only by leading zeros or letter case"
            hint = "A spreadsheet may have changed a serial. If they are two lenses, add --allow-lookalikes."
            self._fault(arrival, what, hint)
        elif other := self._misreadable.get(arrival.serial.translate(_MISREAD)):
            warning = f"{arrival.lens} is new, but looks like {other}. Is it mistyped?"
            self._remarks.warn(warning, cause="mistyped", about=arrival.lens)

    def _warn_if_not_available(self, arrival: Arrival) -> None:
        lens = self._known[arrival.serial]
        if lens.status == LensStatus.AVAILABLE or arrival.effect == "added" or arrival.only_notes:
            return
        if self._session and (assembly := live_assembly_of(self._session, lens.id)):
            self._remarks.warn(
                f"{arrival.lens} is in assembly {assembly}, whose recorded error stays as it is."
                f" `lensmatch show {assembly}` gives both figures.",
                cause="in an assembly",
                about=f"assembly {assembly}",
            )
        else:
            self._remarks.warn(f"{arrival.lens} stays {lens.status}.", cause=lens.status, about=arrival.lens)


def _change(arrival: Arrival, before: Floats, converted: bool) -> str | None:
    """The first value that differs, in words. NaN stands for a component that had no value."""
    rounding = _CONVERSION_ROUNDING * np.abs(before) if converted else 0.0
    with np.errstate(over="ignore"):
        differs = np.flatnonzero(np.abs(arrival.values - before) > rounding)
    if not len(differs):
        return None
    column = differs[0]
    name, old, new = arrival.layout.components[column][0], float(before[column]), float(arrival.values[column])
    return f"with other values ({name} is {old} there, {new} here)"


def _lacks_a_unit(stored: StoredLayout, given: StoredLayout) -> bool:
    return any(not unit and given.units.get(name) for name, unit in stored.components)
