"""One position's lenses, and what each row of a file does to them."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.columns import Units
from lensmatch.inventory.lookups import live_assembly_of
from lensmatch.inventory.stock.conforming import SECOND_SURFACE, Conformed
from lensmatch.inventory.stock.measurements import Measured, Notes, measured_by_lens, newest_of, notes_as_text, notes_of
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
_OTHER_VALUES = "with other values"
_REMEASURE = "If it was measured again, add --remeasure: the new values then take the place of the old ones."
_MISREAD = str.maketrans("OoIl", "0011")


@dataclass(frozen=True, kw_only=True)
class Permissions:
    """The flags that let an import do what might be a mistake."""

    remeasure: bool = False
    allow_lookalikes: bool = False
    add: bool = False


@dataclass(frozen=True)
class Outcome:
    """What a row of a file does to its lens."""

    effect: Effect = "unchanged"
    stored: str = ""  # how a remeasured lens is stored so far, in words
    confirms: tuple[int, ...] = ()  # the stored measurements that the row only repeats
    changed_notes: tuple[str, ...] = ()
    only_notes: bool = False  # it counts as remeasured, though only its notes differ
    is_duplicate: bool = False  # it only repeats another file of this import


@dataclass(frozen=True, slots=True, kw_only=True)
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
    outcome: Outcome = Outcome()

    @property
    def lens(self) -> str:
        return f"{self.position} {self.serial}"


def at(file: str, location: str) -> str:
    return f"{file}, {location}" if location else file


class PositionLenses:
    """One position's lenses on record, and those that this import has brought so far."""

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
        """The values of the last few lenses in stock. They are read once, as there may be a file for each lens."""
        key = tuple(components.items())
        if key not in self._latest:
            assert self._session
            measured = measured_by_lens(self._session, list(self.stocked.values())[-_LENSES_COMPARED:])
            sources = [[each.id for each in own] for own in measured.values()]
            self._latest[key] = load_vectors(self._session, sources, components)
        return self._latest[key]

    def compare(self, number: int, file: str, batch: Batch, conformed: Conformed, *, is_export: bool) -> list[Arrival]:
        """The rows of a batch, each with what it does to its lens."""
        rows = self._rows(number, file, batch, conformed)
        known = [self.stocked[row.serial] for row in rows if row.serial in self.stocked]
        measured: dict[int, list[Measured]] = {}
        stored: dict[int | None, Floats] = {}
        if self._session and known:
            measured = measured_by_lens(self._session, known)
            sources = [[each.id for each in newest_of(measured[lens], conformed.layout.names)] for lens in known]
            stored = dict(zip(known, load_vectors(self._session, sources, conformed.units), strict=True))
        outcomes = [self._by_values(row, stored.get(row.lens_id), conformed) for row in rows]
        # A unit or a kind at last makes a new measurement, unless other lenses bring it into the inventory anyway.
        first_stated = conformed.first_stated if all(each.effect == "unchanged" for each in outcomes) else []
        arrivals = []
        for row, outcome in zip(rows, outcomes, strict=True):
            if outcome.effect == "unchanged" and row.lens_id in measured and not self._was_changed(row):
                outcome = self._by_labels(row, outcome, measured[row.lens_id or 0], first_stated, is_export)
            arrivals.append(replace(row, outcome=outcome))
        self._remark_on(arrivals)
        for arrival in arrivals:
            self.met[arrival.serial].append(arrival)
        # Only now: two serials side by side in one file are plainly two lenses.
        self._lookalikes.update((lookalike_key(serial), serial) for serial in batch.serials)
        return arrivals

    def _rows(self, number: int, file: str, batch: Batch, conformed: Conformed) -> list[Arrival]:
        """The rows that hold values. In our own export a lens may lack some, and its row then has only the rest."""
        whole, arrivals = conformed.layout, []
        layouts = {np.ones(len(whole.components), bool).tobytes(): whole}
        held = ~np.isnan(batch.values)
        for row in np.flatnonzero(held.any(axis=1)).tolist():
            present = held[row]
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
                given=batch.values[row][present],
                values=conformed.values[row][present],
                pupil_mm=batch.pupils[row],
                notes=batch.notes[row],
                lens_id=self._known[serial].id if serial in self._known else None,
            )
            arrivals.append(arrival)
        return arrivals

    def _by_values(self, row: Arrival, stored: Floats | None, conformed: Conformed) -> Outcome:
        """What a row's numbers do. `stored` has the lens's values of the batch's components, if it is in stock."""
        earlier = self.met.get(row.serial, [])
        for other in earlier:
            if change := _change(row, dict(zip(other.layout.units, other.values, strict=True)), conformed.converted):
                hint = "Import the older file first, then the newer one with --remeasure."
                self._fault(row, f"{row.lens} is also in {other.where}, {change}", hint, SECOND_SURFACE)
            if row.layout.names <= other.layout.names:
                return Outcome(is_duplicate=row.notes.items() <= other.notes.items())
        if stored is None:
            return Outcome("added" if earlier else "new")
        values = dict(zip(conformed.units, stored.tolist(), strict=True))
        if change := _change(row, values, conformed.converted):
            return Outcome("remeasured", change)
        return Outcome("added" if any(math.isnan(values[name]) for name in row.layout.units) else "unchanged")

    def _was_changed(self, row: Arrival) -> bool:
        """Whether an earlier file of this import changes the same values, so that this row only repeats that."""
        others = self.met.get(row.serial, [])
        return any(each.outcome.effect != "unchanged" and each.layout.names >= row.layout.names for each in others)

    def _by_labels(
        self, row: Arrival, by_values: Outcome, measured: list[Measured], first_stated: list[str], is_export: bool
    ) -> Outcome:
        """What a row with the stored numbers does. With another pupil, unit or note, it is another measurement."""
        sources, may_remeasure = newest_of(measured, row.layout.names), self._permissions.remeasure
        if first_stated:
            return Outcome("remeasured", f"without {' or '.join(first_stated)}")
        if row.pupil_mm and row.pupil_mm not in [each.pupil_mm for each in sources]:
            return Outcome("remeasured", "with another pupil")
        if may_remeasure and any(_lacks_a_unit(each.layout, row.layout) for each in sources):
            return Outcome("remeasured", "without a unit of its own")
        changed = _changed_notes(row, notes_of(measured), is_export)
        if changed and may_remeasure:
            return Outcome("remeasured", "with other notes", only_notes=True)
        return replace(by_values, confirms=tuple(each.id for each in sources), changed_notes=changed)

    def _remark_on(self, arrivals: list[Arrival]) -> None:
        """Note the faults and the warnings that follow from what these rows do."""
        with_changed_note: dict[str, list[str]] = defaultdict(list)
        for arrival in arrivals:
            outcome = arrival.outcome
            if outcome.effect == "new":
                self._refuse_lookalike(arrival)
            if outcome.effect == "remeasured" and not self._permissions.remeasure:
                hints = [_REMEASURE, SECOND_SURFACE] if outcome.stored.startswith(_OTHER_VALUES) else [_REMEASURE]
                self._fault(arrival, f"{arrival.lens} is stored {outcome.stored}", *hints)
            if arrival.lens_id and outcome.effect in ("new", "remeasured") and not outcome.only_notes:
                self._warn_if_not_available(arrival)
            for note in outcome.changed_notes:
                with_changed_note[note].append(arrival.serial)
        for note, serials in with_changed_note.items():
            self._remarks.warn(
                f"The note {note} is new or changed, and does not count yet: {self._position} {listed(serials)}."
                " To store it, import the file again with --remeasure."
            )

    def _fault(self, arrival: Arrival, what: str, *hints: str) -> None:
        """Note a fault. Those that the same advice mends count as one cause."""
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
        if lens.status == LensStatus.AVAILABLE:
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


def _changed_notes(row: Arrival, stored: Notes, is_export: bool) -> tuple[str, ...]:
    shown = notes_as_text(stored)
    given = {name: text for name, text in row.notes.items() if not (is_export and name == STATUS)}
    return tuple(name for name, text in given.items() if text != shown.get(name) and text not in stored.get(name, ()))


def _change(arrival: Arrival, earlier: dict[str, float], converted: bool) -> str | None:
    """The first of a row's values that differs from an earlier one, in words."""
    before = np.array([earlier.get(name, np.nan) for name in arrival.layout.units])
    rounding = _CONVERSION_ROUNDING * np.abs(before) if converted else 0.0
    with np.errstate(over="ignore"):
        differs = np.flatnonzero(np.abs(arrival.values - before) > rounding)
    if not len(differs):
        return None
    column = differs[0]
    name, old, new = arrival.layout.components[column][0], float(before[column]), float(arrival.values[column])
    return f"{_OTHER_VALUES} ({name} is {old} there, {new} here)"


def _lacks_a_unit(stored: StoredLayout, given: StoredLayout) -> bool:
    return any(not unit and given.units.get(name) for name, unit in stored.components)
