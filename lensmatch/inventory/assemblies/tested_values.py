"""Which system, and which of its outputs, each value in a final test's files belongs to. Stores nothing."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch import units
from lensmatch.columns import Units
from lensmatch.inventory.assemblies.judging import later_units
from lensmatch.inventory.assemblies.records import present_records
from lensmatch.inventory.assemblies.stored_rows import StoredRows, withdrawn_tests
from lensmatch.inventory.assemblies.views import LoadedAssembly, loaded
from lensmatch.inventory.lookups import find_numbered
from lensmatch.inventory.stock.comparing import at
from lensmatch.inventory.stock.remarks import Remarks
from lensmatch.names import Suggestions, counted, folded, listed
from lensmatch.readers.reading import Batch, Reading, Source
from lensmatch.refusal import Refusal
from lensmatch.storage.tables import Assembly, Status
from lensmatch.zernike import place_of, term_of

_NOTHING = "No test was stored."


@dataclass
class TestedValues:
    """What the files say of one test of one system."""

    assembly: LoadedAssembly
    outputs: dict[str, float] = field(default_factory=dict)  # in the outputs' own units
    sources: list[tuple[int, str]] = field(default_factory=list)  # the number of each reading, and the location in it
    picked_by_serial: bool = False  # from among other systems' rows


@dataclass
class _Row:
    assembly_id: int
    reading: int
    source: Source
    batch: Batch
    index: int
    outputs: dict[str, float] = field(default_factory=dict)

    @property
    def file(self) -> str:
        return self.source.name

    @property
    def serial(self) -> str:
        return self.batch.serials[self.index]

    @property
    def location(self) -> str:
        return self.batch.locations[self.index]


def tested_values(
    session: Session, readings: Sequence[Reading], assembly_id: int | None
) -> tuple[list[TestedValues], list[str]]:
    """The new tests in the files, and warnings. A refusal lists every fault at once.

    A system's first new row in each file belongs to its first test, the second one to its retest, and so on.
    """
    remarks = Remarks()
    rows = _rows(session, readings, assembly_id, remarks)
    numbers = sorted({row.assembly_id for row in rows})
    assemblies = {each.id: each for each in loaded(session, present_records(session, numbers))}
    _read_outputs(rows, assemblies, remarks)
    found: dict[tuple[int, int], TestedValues] = {}
    seen: Counter[tuple[int, int]] = Counter()
    for row in _new_rows(session, rows, assemblies, remarks, named=assembly_id is not None):
        assembly = assemblies[row.assembly_id]
        if assembly.status != Status.BUILT or (assembly_id is None and row.serial != assembly.system_serial):
            fate = f"is now system {assembly.system_serial}" if assembly.live else "was dismantled"
            _fault_unknown_serial(remarks, row.file, row.batch, row.index, f"Assembly {assembly.id} {fate}.")
            continue
        assembly.refuse_conflicts()
        tested = found.setdefault((assembly.id, seen[assembly.id, row.reading]), TestedValues(assembly))
        seen[assembly.id, row.reading] += 1
        for name, value in row.outputs.items():
            if tested.outputs.setdefault(name, value) != value:
                hint = "One test has one value for each output. Files of different field points need --at PLACE."
                what = f"{name} of assembly {assembly.id} has another value in an earlier file"
                remarks.fault(at(row.file, row.location), what, hint, cause="twice", about=row.file)
        tested.sources.append((row.reading, row.location))
        tested.picked_by_serial |= assembly_id is not None and len(set(row.batch.serials)) > 1
    remarks.refuse_if_faults(_NOTHING)
    return [found[key] for key in sorted(found)], remarks.warnings


def _rows(session: Session, readings: Sequence[Reading], assembly_id: int | None, remarks: Remarks) -> list[_Row]:
    """The rows that belong to a system. A serial names the built system that has it, or else the last one that had."""
    named = select(Assembly.system_serial, Assembly.id).order_by(Assembly.status == Status.BUILT, Assembly.id)
    systems = {test.serial: test.assembly_id for test in withdrawn_tests(session) if test.serial}
    systems |= {serial: number for serial, number in session.execute(named) if serial}
    built = {serial: number for serial, number in session.execute(named.filter_by(status=Status.BUILT)) if serial}
    if assembly_id is not None and (status := find_numbered(session, Assembly, assembly_id).status) != Status.BUILT:
        hint = f"Next: lensmatch {'build' if status == Status.PLANNED else 'show'} {assembly_id}"
        raise Refusal(f"Assembly {assembly_id} is {status}, and only a built one has a final test.", hint=hint)
    own = session.get_one(Assembly, assembly_id).system_serial if assembly_id else None
    rows, suggest = [], Suggestions()
    for number, reading in enumerate(readings):
        source, file = reading.sources[0], reading.sources[0].name
        for batch in reading.batches:
            first = batch.serials[0]
            if assembly_id is None:
                for index, serial in enumerate(batch.serials):
                    if serial in systems:
                        rows.append(_Row(systems[serial], number, source, batch, index))
                    else:
                        _fault_unknown_serial(remarks, file, batch, index, suggest(serial, built))
            elif set(batch.serials) == {first} and built.get(first, assembly_id) == assembly_id:
                rows += [_Row(assembly_id, number, source, batch, index) for index in range(len(batch.serials))]
                if own not in (None, first) and reading.serial_from.startswith("column"):
                    remarks.warn(f"{file} gives the serial {first}, but assembly {assembly_id} is system {own}.")
            elif indexes := [index for index, serial in enumerate(batch.serials) if serial == own]:
                rows.append(_Row(assembly_id, number, source, batch, indexes[-1]))
                remarks.warn(f"Only the last row of {own} was read, at {at(file, rows[-1].location)}.")
            else:
                what = f"--assembly names assembly {assembly_id}, but this file is for {listed(batch.serials, 3)}"
                hint = "Leave out --assembly, and each row goes to the system with its serial."
                remarks.fault(file, what, hint, cause="several systems")
    return rows


def _fault_unknown_serial(remarks: Remarks, file: str, batch: Batch, index: int, hint: str | None) -> None:
    serial, hints = batch.serials[index], filter(None, [hint, "For a file of one system, give --assembly N."])
    where = at(file, batch.locations[index])
    remarks.fault(where, f"no built system has the serial {serial}", *hints, cause="serial", about=serial)


def _read_outputs(rows: list[_Row], assemblies: dict[int, LoadedAssembly], remarks: Remarks) -> None:
    """Give each row its values, by the outputs' names and in their units."""
    columns: dict[tuple[int, int], list[tuple[int, str, str | None]]] = {}
    suggest = Suggestions()
    for row in rows:
        assembly, batch = assemblies[row.assembly_id], row.batch
        key, criteria = (id(batch), assembly.run), assembly.criteria
        if key not in columns:
            outputs = criteria.outputs | ({} if criteria.has_matrices else later_units(criteria, assembly.units))
            columns[key] = _columns(batch, outputs, at(row.file, batch.header_location), remarks, suggest)
        for column, name, unit in columns[key]:
            value, given = batch.values[row.index, column], batch.units[column]
            row.outputs[name] = float(units.convert(value, given, unit) if given and unit else value)
            if not np.isfinite(row.outputs[name]):
                what, where = f"{name} has no value that can be used", at(row.file, row.location)
                remarks.fault(where, what, "Check the value and its unit.", cause="no value", about=name)


def _new_rows(
    session: Session, rows: list[_Row], assemblies: dict[int, LoadedAssembly], remarks: Remarks, *, named: bool
) -> list[_Row]:
    """Pass over the rows that were stored before. If --assembly `named` the system, each file's last row is new."""
    stored = StoredRows(session, assemblies.values())
    last_rows, new, old = {row.reading: row for row in rows}, [], []
    for row in rows:
        earlier = stored.stored_as(assemblies[row.assembly_id], row.outputs, row.source.content, row.location)
        if earlier is None or (named and row is last_rows[row.reading]):
            new.append(row)
        else:
            old.append(f"{row.serial} ({at(row.file, row.location)}) as test {earlier.id}")
    if old:
        remarks.warn(
            f"Passed over {counted(len(old), 'row')} whose values were stored before: {listed(old, 3)}."
            " If a system really gave the same values again, store its row with --assembly N."
        )
    return new


def _columns(
    batch: Batch, outputs: Units, where: str, remarks: Remarks, suggest: Suggestions
) -> list[tuple[int, str, str | None]]:
    """The batch's columns that are outputs, each with the output's name and unit."""
    spellings, found = {folded(name): name for name in outputs}, []
    places = {folded(place_of(name)) for name in outputs if term_of(name)}
    further_terms: list[str] = []
    unknown: list[str] = []
    assumed: list[str] = []
    for column, (given, unit) in enumerate(zip(batch.components, batch.units, strict=True)):
        name = spellings.get(folded(given))
        if name is None:
            (further_terms if term_of(given) and folded(place_of(given)) in places else unknown).append(given)
        elif unit and outputs[name] and not units.convertible(unit, outputs[name] or ""):
            what = f"{name} is in {unit} here, but the design has {outputs[name]}"
            remarks.fault(where, what, "Check the unit.", cause=f"{unit} for {outputs[name]}", about=name)
        else:
            found.append((column, name, outputs[name]))
            assumed += [name] if bool(unit) != bool(outputs[name]) else []
    if unknown or len(further_terms) == len(batch.components):
        names = unknown or further_terms
        hints = suggest(names[0], outputs), "Name a field point with --at PLACE, or set columns aside with --ignore."
        remarks.fault(where, f"the system has no output {listed(names)}", *filter(None, hints))
    if further_terms:
        remarks.warn(f"These Zernike terms are not among the outputs, and do not count: {listed(further_terms)}.")
    if assumed:
        remarks.warn(
            f"Only the file or only the design gives a unit, so these are taken as they stand: {listed(assumed)}."
        )
    return found
