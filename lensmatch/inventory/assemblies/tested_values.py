"""Which system, and which of its outputs, each value in a final test's files belongs to. Stores nothing."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch import units
from lensmatch.columns import Units
from lensmatch.inventory.assemblies.judging import later_units
from lensmatch.inventory.assemblies.records import present_records
from lensmatch.inventory.assemblies.views import LoadedAssembly, loaded
from lensmatch.inventory.lookups import find_numbered
from lensmatch.inventory.stock.comparing import at
from lensmatch.inventory.stock.remarks import Remarks
from lensmatch.names import Suggestions, folded, listed
from lensmatch.readers.reading import Batch, Reading
from lensmatch.refusal import Refusal
from lensmatch.storage.tables import Assembly, Status
from lensmatch.zernike import place_of, term_of

_NOTHING = "No test was stored."


@dataclass
class TestedValues:
    """What the files say of one system."""

    assembly: LoadedAssembly
    outputs: dict[str, float] = field(default_factory=dict)  # in the outputs' own units
    sources: list[tuple[int, str]] = field(default_factory=list)  # the number of each reading, and the location in it


def tested_values(
    session: Session, readings: Sequence[Reading], assembly_id: int | None
) -> tuple[list[TestedValues], list[str]]:
    """What the files say of each system, and warnings. A refusal lists every fault at once."""
    remarks = Remarks()
    rows = _rows(session, readings, assembly_id, remarks)
    assemblies = loaded(session, present_records(session, sorted({row[0] for row in rows})))
    for assembly in assemblies:
        assembly.refuse_conflicts()
    found, suggest = {assembly.id: TestedValues(assembly) for assembly in assemblies}, Suggestions()
    columns: dict[tuple[int, int], list[tuple[int, str, str | None]]] = {}
    for number, reading, batch, row in rows:
        tested, file = found[number], readings[reading].sources[0].name
        assembly, where = tested.assembly, at(file, batch.locations[row])
        key = id(batch), assembly.run
        if key not in columns:
            criteria = assembly.criteria
            outputs = criteria.outputs | ({} if criteria.has_matrices else later_units(criteria, assembly.units))
            columns[key] = _columns(batch, outputs, at(file, batch.header_location), remarks, suggest)
        for column, name, unit in columns[key]:
            given = batch.units[column]
            value = float(
                units.convert(batch.values[row, column], given, unit) if given and unit else batch.values[row, column]
            )
            if not np.isfinite(value):
                what = f"{name} has no value that can be used"
                remarks.fault(where, what, "Check the value and its unit.", cause="no value", about=name)
            elif tested.outputs.setdefault(name, value) != value:
                hint = "One test has one value for each output. Files of different field points need --at PLACE."
                what = f"{name} of assembly {number} has another value in an earlier file"
                remarks.fault(where, what, hint, cause="twice", about=file)
        tested.sources.append((reading, batch.locations[row]))
    remarks.refuse_if_faults(_NOTHING)
    return list(found.values()), remarks.warnings


def _rows(
    session: Session, readings: Sequence[Reading], assembly_id: int | None, remarks: Remarks
) -> list[tuple[int, int, Batch, int]]:
    """For each row that is to be stored: its assembly, its reading's number, its batch and its row there."""
    named = select(Assembly.system_serial, Assembly.id).where(Assembly.status == Status.BUILT)
    built = {serial: number for serial, number in session.execute(named) if serial}
    if assembly_id is not None and (status := find_numbered(session, Assembly, assembly_id).status) != Status.BUILT:
        hint = f"Next: lensmatch {'build' if status == Status.PLANNED else 'show'} {assembly_id}"
        raise Refusal(f"Assembly {assembly_id} is {status}, and only a built one has a final test.", hint=hint)
    rows, suggest = [], Suggestions()
    for number, reading in enumerate(readings):
        file = reading.sources[0].name
        for batch in reading.batches:
            owners = [built.get(serial) for serial in batch.serials]
            if assembly_id is None:
                for row in (row for row, owner in enumerate(owners) if owner is None):
                    what = f"no built system has the serial {batch.serials[row]}"
                    hints = suggest(batch.serials[row], built), "For a file of one system, give --assembly N."
                    remarks.fault(
                        at(file, batch.locations[row]),
                        what,
                        *filter(None, hints),
                        cause="serial",
                        about=batch.serials[row],
                    )
                rows += [(owner, number, batch, row) for row, owner in enumerate(owners) if owner]
            elif owners in ([None], [assembly_id]):
                rows.append((assembly_id, number, batch, 0))
                own = next((serial for serial in built if built[serial] == assembly_id), None)
                if own and owners == [None] and reading.serial_from.startswith("column"):
                    remarks.warn(
                        f"{file} gives the serial {batch.serials[0]}, but assembly {assembly_id} is system {own}."
                    )
            else:
                what = f"--assembly names assembly {assembly_id}, but this file is for {listed(batch.serials, 3)}"
                hint = "Leave out --assembly, and each row goes to the system with its serial."
                remarks.fault(file, what, hint, cause="several systems")
    return rows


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
