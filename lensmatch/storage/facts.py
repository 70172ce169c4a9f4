"""What a log entry recorded, read back from the tables.

Each change stores these facts in its entry, under the hash; `verify` reads them again and compares. Labels and fields
are therefore part of the database's format: entries that are already written must go on matching.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from hashlib import sha256

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.storage.tables import (
    Assembly,
    Composition,
    CompositionDetails,
    Confirmation,
    DesignRevision,
    Expectation,
    ExpectationRule,
    FinalTest,
    FinalTestFile,
    Import,
    ImportFile,
    Instrument,
    KeptUnit,
    Lens,
    Measurement,
    Member,
    Pin,
    Position,
    RealSetting,
    Retraction,
    Run,
    RunCriteria,
    Scan,
    SensitivityFile,
    Waiver,
    Withdrawal,
)
from lensmatch.storage.texts import Json, canonical_json
from lensmatch.storage.vectors import load_layout

Facts = Iterator[tuple[str, Json]]


def _digest(value: object) -> str:
    return sha256(value if isinstance(value, bytes) else canonical_json(value).encode()).hexdigest()


def _file_facts(file: ImportFile | FinalTestFile) -> Json:
    return {"name": file.name, "format": file.format, "sha256": file.sha256, "content": _digest(file.content)}


def _instruments(session: Session, entry_id: int) -> Facts:
    for instrument in session.scalars(select(Instrument).where(Instrument.entry_id == entry_id)):
        yield f"instrument {instrument.id}", {"name": instrument.name, "options": instrument.options}


def _imports(session: Session, entry_id: int) -> Facts:
    for record in session.scalars(select(Import).where(Import.entry_id == entry_id)).all():
        yield f"import {record.id}", {"options": record.options}
        layouts: set[int] = set()
        in_import = ImportFile.import_id == record.id
        query = select(ImportFile).where(in_import)
        for file in session.scalars(query.execution_options(yield_per=1)):
            yield f"file {file.id}", _file_facts(file)
        confirmations = select(Confirmation.measurement_id, Confirmation.confirmed_id).join(
            Measurement, Measurement.id == Confirmation.measurement_id
        )
        confirmed: dict[int, list[int]] = defaultdict(list)
        for measurement_id, earlier in session.execute(confirmations.join(ImportFile).where(in_import)):
            confirmed[measurement_id].append(earlier)
        rows = session.execute(
            select(Measurement.__table__, Lens.serial, Position.name)
            .join(ImportFile, ImportFile.id == Measurement.file_id)
            .join(Lens, Lens.id == Measurement.lens_id)
            .join(Position, Position.id == Lens.position_id)
            .where(in_import)
            .execution_options(yield_per=200)
        )
        for row in rows:
            layouts.add(row.layout_id)
            facts = {"lens": row.lens_id, "position": row.name, "serial": row.serial, "values": _digest(row.vector)}
            source = {"file": row.file_id, "place": row.place, "layout": row.layout_id}
            if row.id in confirmed:
                facts["confirms"] = sorted(confirmed[row.id])
            yield f"measurement {row.id}", facts | source | {"notes": row.notes, "pupil_mm": row.pupil_mm}
        for layout_id in layouts:
            layout = load_layout(session, layout_id)
            yield f"layout {layout_id}", {"kind": layout.kind, "components": _digest(layout.components)}


def _retractions(session: Session, entry_id: int) -> Facts:
    for import_id in session.scalars(select(Retraction.import_id).where(Retraction.entry_id == entry_id)):
        yield f"retraction of import {import_id}", {"import": import_id}
    for kept in session.scalars(select(KeptUnit).where(KeptUnit.entry_id == entry_id)):
        yield f"unit of {kept.component}", {"unit": kept.unit}


def _designs(session: Session, entry_id: int) -> Facts:
    for design in session.scalars(select(DesignRevision).where(DesignRevision.entry_id == entry_id)).all():
        yield f"design {design.id}", {"name": design.name, "revision": design.revision, "text": _digest(design.source)}
        if file := session.get(SensitivityFile, design.id):
            facts = {"name": file.name, "sha256": file.sha256, "content": _digest(file.content)}
            yield f"sensitivity file of design {design.id}", facts


def _runs(session: Session, entry_id: int) -> Facts:
    for run in session.scalars(select(Run).where(Run.entry_id == entry_id)).all():
        digests = {"settings": _digest(run.settings), "outcome": _digest(run.outcome), "stock": _digest(run.stock)}
        yield f"run {run.id}", {"design": run.design_id, "method": run.method, "version": run.version} | digests
        if kept := session.get(RunCriteria, run.id):
            digests = {"names": _digest(kept.names), "numbers": _digest(kept.numbers)}
            yield f"criteria of run {run.id}", {"version": kept.version} | digests
    yield from _compositions(session, entry_id)


def _compositions(session: Session, entry_id: int) -> Facts:
    query = select(Composition, Assembly.run_id).join(Assembly).where(Composition.entry_id == entry_id)
    for made, run_id in session.execute(query):
        facts = {"run": run_id, "error": made.error, "component": made.component, "passes": made.passes}
        yield f"assembly {made.assembly_id} revision {made.revision}", facts | {"accepted": made.accepted}
    detailed = select(CompositionDetails).join(Composition).where(Composition.entry_id == entry_id)
    for details in session.scalars(detailed):
        facts = {"settings": details.settings, "units": details.units}
        yield f"details of assembly {details.assembly_id} revision {details.revision}", facts
    pinned = select(Pin.__table__).select_from(Composition).join(Member).join(Pin)
    pins: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for *member, measurement_id in session.execute(pinned.where(Composition.entry_id == entry_id)):
        pins[tuple(member)].append(measurement_id)
    rows = session.execute(
        select(Member.__table__, Lens.serial, Position.name)
        .select_from(Member)
        .join(Composition)
        .join(Lens, Lens.id == Member.lens_id)
        .join(Position, Position.id == Lens.position_id)
        .where(Composition.entry_id == entry_id)
    )
    for row in rows:
        facts = {"lens": row.lens_id, "position": row.name, "serial": row.serial, "measurement": row.measurement_id}
        if own := pins.get((row.assembly_id, row.revision, row.ordinal)):
            facts["measurements"] = sorted(own)
        yield f"assembly {row.assembly_id} revision {row.revision} lens {row.ordinal + 1}", facts | {"angle": row.angle}
    expected = (
        select(Expectation.__table__, ExpectationRule.version).select_from(Expectation).outerjoin(ExpectationRule)
    )
    for row in session.execute(expected.where(Expectation.entry_id == entry_id)):
        facts = {"test": row.test_id, "error": row.error, "passes": row.passes}
        facts |= {} if row.version is None else {"rule": row.version}
        yield f"expected error of assembly {row.assembly_id} revision {row.revision}", facts
    for real in session.scalars(select(RealSetting).where(RealSetting.entry_id == entry_id)):
        yield f"real setting {real.compensator} of assembly {real.assembly_id}", {"compensator": real.compensator}
    for scan in session.scalars(select(Scan).where(Scan.entry_id == entry_id)):
        yield f"scan of assembly {scan.assembly_id} lens {scan.ordinal + 1}", {"lens": scan.lens_id}


def _waivers(session: Session, entry_id: int) -> Facts:
    if waiver := session.get(Waiver, entry_id):
        yield f"waiver of assembly {waiver.assembly_id}", {"revision": waiver.revision, "error": waiver.error}


def _final_tests(session: Session, entry_id: int) -> Facts:
    files = select(FinalTestFile).where(FinalTestFile.entry_id == entry_id)
    for file in session.scalars(files.execution_options(yield_per=1)):
        yield f"final test file {file.id}", _file_facts(file)
    for test in session.scalars(select(FinalTest).where(FinalTest.entry_id == entry_id)):
        facts = {"assembly": test.assembly_id, "revision": test.revision, "error": test.error, "passes": test.passes}
        digests = {"outputs": _digest(test.outputs), "predicted": _digest(test.predicted)}
        yield f"final test {test.id}", facts | digests | {"sources": test.sources}
    for test_id in session.scalars(select(Withdrawal.test_id).where(Withdrawal.entry_id == entry_id)):
        yield f"withdrawal of final test {test_id}", {"test": test_id}
    yield from _compositions(session, entry_id)


_READERS: dict[str, Callable[[Session, int], Facts]] = {
    "import": _imports,
    "retract": _retractions,
    "design": _designs,
    "record": _runs,
    "replace": _compositions,
    "build": _compositions,
    "adjust": _compositions,
    "final-test": _final_tests,
    "withdraw": _final_tests,
    "waive": _waivers,
    "scan": _compositions,
    "set-up": _instruments,
}
# The tables whose rows point at a log entry, and the actions whose facts cover them.
COVERED_BY = {
    Import: ["import"],
    Retraction: ["retract"],
    KeptUnit: ["retract"],
    DesignRevision: ["design"],
    Run: ["record"],
    Composition: ["record", "replace", "build", "scan", "adjust", "final-test"],
    Expectation: ["replace", "adjust", "scan", "final-test", "withdraw"],
    FinalTest: ["final-test"],
    FinalTestFile: ["final-test"],
    Withdrawal: ["withdraw"],
    Waiver: ["waive"],
    RealSetting: ["build", "scan", "replace", "adjust", "final-test"],
    Scan: ["scan"],
    Instrument: ["set-up"],
}


def recorded_facts(session: Session, entry_id: int, action: str) -> Facts:
    return _READERS[action](session, entry_id) if action in _READERS else iter(())
