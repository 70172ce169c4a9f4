"""Setting what was read beside what is stored: which lenses are new, unchanged or remeasured. Stores nothing."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from sqlalchemy import Row, select
from sqlalchemy.orm import Session

from lensmatch import limits, units
from lensmatch.inventory.lookups import live_assembly_of
from lensmatch.inventory.tables import Lens, LensStatus, Measurement, Position
from lensmatch.inventory.vectors import Columns, columns_of, inventory_units, load_vectors
from lensmatch.matching.result import Floats
from lensmatch.names import folded, listed, lookalike_key
from lensmatch.readers.reading import Batch, Reading
from lensmatch.refusal import Refusal

Verdict = Literal["new", "unchanged", "remeasured"]
_StoredLens = Row[int, str, str, int | None, float | None]


@dataclass(frozen=True)
class Arrival:
    """A batch in the inventory's spelling, order and units, with a verdict on each lens."""

    reading: int  # its number among the readings
    batch: Batch
    position: str
    values: Floats
    verdicts: list[Verdict]
    lens_ids: list[int | None]  # of those on record, retracted ones included


@dataclass
class Intake:
    readings: Sequence[Reading]
    arrivals: list[Arrival] = field(default_factory=list)
    columns: dict[str, Columns] = field(default_factory=dict)  # by position, as they will be
    warnings: list[str] = field(default_factory=list)

    def count(self, verdict: Verdict, position: str | None = None) -> int:
        return sum(each.verdicts.count(verdict) for each in self.arrivals if position in (None, each.position))


def review(
    session: Session | None, readings: Sequence[Reading], *, remeasure: bool = False, allow_lookalikes: bool = False
) -> Intake:
    """Refuses with every fault at once. With no session, the inventory is taken to be empty."""
    state = _Review(session, Intake(readings), remeasure, allow_lookalikes)
    for number, reading in enumerate(readings):
        for batch in reading.batches:
            state.add(number, reading.sources[0].name, batch)
    return state.finish()


class _Review:
    def __init__(self, session: Session | None, intake: Intake, remeasure: bool, allow_lookalikes: bool) -> None:
        self.session, self.intake = session, intake
        self.remeasure, self.allow_lookalikes = remeasure, allow_lookalikes
        self.faults: list[str] = []
        self.hints: dict[str, None] = {}
        self.stored = {each.name: each for each in session.scalars(select(Position))} if session else {}
        self.units = inventory_units(session) if session else {}
        self.unitless = {name for name, unit in self.units.items() if not unit}
        self.component_names = {folded(name): name for name in self.units}
        self.position_names = {folded(name): name for name in self.stored}
        # By position:
        self.lenses: dict[str, dict[str, _StoredLens]] = {}
        self.lookalikes: dict[str, dict[str, str]] = {}
        self.described: dict[str, set[str]] = defaultdict(set)
        self.seen: dict[str, dict[str, tuple[str, Floats]]] = defaultdict(dict)

    def fault(self, where: str, what: str, hint: str) -> None:
        self.faults.append(f"{where}: {what}.")
        self.hints[hint] = None

    def warn(self, warning: str) -> None:
        if warning not in self.intake.warnings:
            self.intake.warnings.append(warning)

    def add(self, reading: int, file: str, batch: Batch) -> None:
        position = self.position_names.setdefault(folded(batch.position), batch.position)
        if position != batch.position:
            self.warn(f"Position {batch.position} was taken as {position}.")
        header = _at(file, batch.header_place)
        names = [self.component_names.setdefault(folded(name), name) for name in batch.components]
        if not self.fits(header, position, names, batch.kind):
            return
        values, converted = self.in_inventory_units(header, names, batch)
        column = {name: index for index, name in enumerate(names)}
        values = values[:, [column[name] for name in self.intake.columns[position].units]]
        verdicts = self.judge(file, position, batch, values, rounding=1e-15 if converted else 0.0)
        self.notice_descriptions(header, position, names, batch, verdicts)
        known = self.lenses[position]
        lens_ids = [known[serial].id if serial in known else None for serial in batch.serials]
        self.intake.arrivals.append(Arrival(reading, batch, position, values, verdicts, lens_ids))

    def fits(self, where: str, position: str, names: list[str], kind: str | None) -> bool:
        if position not in self.intake.columns:
            self.open(position, Columns(dict.fromkeys(names), kind))
        columns = self.intake.columns[position]
        if kind and columns.kind and kind != columns.kind:
            hint = "Surface and wavefront data need a position each."
            self.fault(where, f"this is {kind} data, but {position} holds {columns.kind} data", hint)
        self.intake.columns[position] = Columns(columns.units, columns.kind or kind)
        given = set(names)
        differences = {
            "missing": [name for name in columns.units if name not in given],
            "not known there": [name for name in names if name not in columns.units],
        }
        if unlike := "; ".join(f"{how}: {listed(which)}" for how, which in differences.items() if which):
            hint = "Choose columns with --components or --ignore, or retract the position's earlier imports."
            self.fault(where, f"the components are unlike those of {position} ({unlike})", hint)
        return not unlike

    def open(self, position: str, columns: Columns) -> None:
        self.lenses[position] = {}
        if self.session and (stored := self.stored.get(position)):
            query = (
                select(Lens.id, Lens.serial, Lens.status, Lens.measurement_id, Measurement.pupil_mm)
                .outerjoin(Measurement, Measurement.id == Lens.measurement_id)
                .where(Lens.position_id == stored.id)
            )
            self.lenses[position] = {lens.serial: lens for lens in self.session.execute(query)}
            columns = columns_of(self.session, stored.layout_id) if stored.layout_id else columns
        self.intake.columns[position] = columns
        stocked = [serial for serial, lens in self.lenses[position].items() if lens.measurement_id]
        self.lookalikes[position] = {lookalike_key(serial): serial for serial in stocked}

    def in_inventory_units(self, where: str, names: list[str], batch: Batch) -> tuple[Floats, bool]:
        values = batch.values.copy()
        remarks: dict[str, list[str]] = defaultdict(list)
        converted = False
        for column, (name, given) in enumerate(zip(names, batch.units, strict=True)):
            kept = self.units.get(name)
            if given and kept and not units.convertible(given, kept):
                hint = "A component has one unit in the whole inventory, and only lengths convert."
                self.fault(where, f"{name} is in {given} here, but in {kept} elsewhere", hint)
            elif given and kept and given != kept:
                with np.errstate(over="ignore"):
                    values[:, column] = units.convert(values[:, column], given, kept)
                converted = True
                remarks[f"Converted from {given} to {kept}"].append(name)
            elif kept and not given:
                remarks[f"No unit is given, so taken to be in {kept} like the other lenses"].append(name)
            self.units[name] = kept or given
        for remark, which in remarks.items():
            self.warn(f"{remark}: {listed(which)}.")
        if converted and not np.isfinite(values).all():
            self.fault(where, "a value is too large to convert to the inventory's unit", "Check the file's units.")
        return values, converted

    def judge(self, file: str, position: str, batch: Batch, values: Floats, rounding: float) -> list[Verdict]:
        known, seen, lookalikes = self.lenses[position], self.seen[position], self.lookalikes[position]
        components = list(self.intake.columns[position].units)
        newest = {serial: key for serial in batch.serials if serial in known and (key := known[serial].measurement_id)}
        loaded = load_vectors(self.session, list(newest.values()), components) if self.session else values[:0]
        stored = dict(zip(newest, loaded, strict=True))
        verdicts: list[Verdict] = []
        for serial, place, vector in zip(batch.serials, batch.places, values, strict=True):
            where = _at(file, place)
            earlier, before = seen.get(serial) or ("", stored.get(serial))
            seen.setdefault(serial, (where, vector))
            if before is None:
                verdicts.append("new")
                if (twin := lookalikes.get(lookalike_key(serial))) and not self.allow_lookalikes:
                    what = f"{serial} differs from {twin} of {position} only by leading zeros or letter case"
                    hint = "A spreadsheet may have changed a serial. If they are two lenses, add --allow-lookalikes."
                    self.fault(where, what, hint)
                continue
            differs = np.flatnonzero(~np.isclose(vector, before, rtol=rounding, atol=0))
            verdicts.append("remeasured" if len(differs) else "unchanged")
            if not len(differs):
                continue
            first = differs[0]
            change = f"{components[first]} is {float(before[first])} there, {float(vector[first])} here"
            if earlier:
                hint = "Import the older file first, then the newer one with --remeasure."
                self.fault(where, f"{position} {serial} is also in {earlier}, with other values ({change})", hint)
            elif not self.remeasure:
                hint = "If the lens was measured again, add --remeasure."
                self.fault(where, f"{position} {serial} is stored with other values ({change})", hint)
            else:
                self.warn_if_not_available(position, known[serial])
        # Only now: two serials side by side in one file are plainly two lenses.
        lookalikes.update((lookalike_key(serial), serial) for serial in batch.serials)
        for serial in batch.serials:
            if serial in known and serial not in newest:
                self.warn_if_not_available(position, known[serial])
        return verdicts

    def notice_descriptions(
        self, where: str, position: str, names: list[str], batch: Batch, verdicts: list[Verdict]
    ) -> None:
        """The same numbers with a unit, a kind or another pupil are another measurement."""
        known, stored = self.lenses[position], self.stored.get(position)
        given = [name for name, unit in zip(names, batch.units, strict=True) if unit and name in self.unitless]
        news = ["a unit"] if given else []
        if self.session and stored and stored.layout_id and batch.kind:
            news += [] if columns_of(self.session, stored.layout_id).kind else ["a kind"]
        if news and set(verdicts) != {"unchanged"}:
            news = []  # the lenses that are stored now bring it into the inventory
        for row, (serial, pupil) in enumerate(zip(batch.serials, batch.pupils, strict=True)):
            if verdicts[row] != "unchanged" or serial not in known or serial in self.described[position]:
                continue
            if what := news or (["another pupil"] if pupil and pupil != known[serial].pupil_mm else []):
                self.described[position].add(serial)
                verdicts[row] = "remeasured"
                if not self.remeasure:
                    problem = f"{position} {serial} is stored with these values, but now has {' and '.join(what)}"
                    self.fault(where, problem, "To store that, add --remeasure.")
                    return
                self.warn_if_not_available(position, known[serial])
        for unit in dict.fromkeys(self.units[name] for name in given):
            which = listed(name for name in given if self.units[name] == unit)
            self.warn(f"The lenses that came with no unit are now taken to be in {unit}: {which}.")

    def warn_if_not_available(self, position: str, lens: _StoredLens) -> None:
        if self.session and (assembly := live_assembly_of(self.session, lens.id)):
            self.intake.warnings.append(
                f"{position} {lens.serial} is in assembly {assembly}, whose recorded error stays as it is."
                f" For both figures: lensmatch show {assembly}"
            )
        elif lens.status != LensStatus.AVAILABLE:
            self.intake.warnings.append(f"{position} {lens.serial} stays {lens.status}.")

    def finish(self) -> Intake:
        intake = self.intake
        stocked = {name for name, position in self.stored.items() if position.layout_id}
        if len(stocked | set(intake.columns)) > limits.POSITIONS:
            raise Refusal(
                f"That would pass the limit of {limits.POSITIONS} positions.", hint="Check the position column."
            )
        if self.faults:
            raise Refusal("Nothing was imported.", faults=self.faults, hint="\n".join(self.hints))
        for position, columns in intake.columns.items():
            intake.columns[position] = Columns({name: self.units[name] for name in columns.units}, columns.kind)
        pupils = {pupil for each in intake.arrivals for pupil in each.batch.pupils if pupil}
        if pupils and self.session:
            query = select(Measurement.pupil_mm).join(Lens, Lens.measurement_id == Measurement.id)
            pupils.update(filter(None, self.session.scalars(query.distinct())))
        intake.warnings += pupil_warnings(pupils)
        return intake


def pupil_warnings(diameters: set[float]) -> list[str]:
    if len(diameters) < 2:
        return []
    sizes = listed(f"{diameter:g}" for diameter in sorted(diameters))
    return [f"Pupil diameters differ ({sizes} mm). Zernike coefficients compare only over equal pupils."]


def _at(file: str, place: str) -> str:
    return f"{file}, {place}" if place else file
