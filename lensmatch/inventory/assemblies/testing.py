"""Storing the final test of built systems, and withdrawing a mistaken one."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.building import is_a_change
from lensmatch.inventory.assemblies.compositions import Change, finish, note_real_settings, revise
from lensmatch.inventory.assemblies.expectations import add_expectation, store_expectations, with_tests
from lensmatch.inventory.assemblies.final_tests import FinalTestRecord, added_to, final_tests, final_tests_of
from lensmatch.inventory.assemblies.judging import recorded_systems
from lensmatch.inventory.assemblies.records import AssemblyRecord, present_records
from lensmatch.inventory.assemblies.tested_values import TestedValues, tested_values
from lensmatch.inventory.assemblies.views import AssemblyView
from lensmatch.inventory.lookups import find_numbered
from lensmatch.inventory.stock.sources import store_files
from lensmatch.names import listed
from lensmatch.planning.repair.given_settings import given_settings, with_settings
from lensmatch.planning.systems import System
from lensmatch.readers.reading import Reading
from lensmatch.refusal import Refusal
from lensmatch.storage.log import Entry, Signature
from lensmatch.storage.rows import insert_rows, next_id
from lensmatch.storage.tables import Assembly, FinalTest, FinalTestFile, Status, Withdrawal
from lensmatch.storage.texts import Json

_FAR_BEYOND = 300  # times: more likely a wrong unit than a bad system


@dataclass(frozen=True)
class Tested:
    change: Change
    tests: list[FinalTestRecord]  # oldest first; none if every row was passed over
    warnings: list[str]


def store_tests(
    session: Session,
    readings: Sequence[Reading],
    assembly_id: int | None,
    options: Json,
    *,
    by_serial: bool = False,
    add: bool = False,
    settings: Sequence[str] = (),
    signature: Signature,
) -> Tested:
    """Store each new test in the files. With `add`, it also takes over the outputs of the system's newest test.

    `settings` are those that really stood, as --set gives them. `by_serial` says that --assembly gave a serial.
    """
    entry = Entry(session, "final-test", signature)
    found, warnings = tested_values(session, readings, assembly_id)
    if settings:
        _refuse_unless_one_system(found)
    if not found:
        return Tested(Change("The files hold no new test, so nothing was stored", []), [], warnings)
    warnings += _reused_files(session, found, readings)
    file_ids = store_files(session, FinalTestFile, {"entry_id": entry.id}, readings)
    assemblies = {tested.assembly.id: tested.assembly for tested in found}
    for before in assemblies.values():
        assembly = session.get_one(Assembly, before.id)
        real = given_settings(before.criteria, settings)
        if add and before.tested and is_a_change(before, real):
            message = f"The test that --add would join was not stored with this setting of {listed(real)}."
            hint = "If it was changed since, leave out --add. If not, first store that test again with --set."
            raise Refusal(message, hint=hint)
        if before.remeasured or is_a_change(before, real):
            revise(session, entry, before, with_settings(replace(before.now, offset=None), real), accept=None)
            entry.set_assembly(assembly, Status.BUILT)
        note_real_settings(session, entry, before.id, real)
        entry.concerns(assembly)
    session.flush()
    records = present_records(session, assemblies)
    known = {each.id: (each, system) for each, system in zip(records, recorded_systems(session, records), strict=True)}
    results, far_out, new = [], [], defaultdict[int, list[FinalTest]](list)
    for test_id, tested in enumerate(found, next_id(session, FinalTest)):
        sources = [[number, location] for reading, location in tested.sources for number in file_ids[reading]]
        if add:
            earlier = _test_to_add_to(session, tested.assembly)
            warnings += _overwritten(earlier, tested.outputs)
            tested.outputs = earlier.outputs | tested.outputs
            sources = [[each.file_id, each.location] for each in earlier.sources] + sources
        named = assembly_id is not None
        serial = tested.assembly.system_serial if by_serial or tested.picked_by_serial or not named else None
        test = FinalTest(id=test_id, entry_id=entry.id, sources={"files": sources, "serial": serial, "named": named})
        new[tested.assembly.id].append(test)
        _judge_last(session, *known[tested.assembly.id], new[tested.assembly.id], tested.outputs)
        criteria = tested.assembly.criteria
        if criteria.limit and test.error > _FAR_BEYOND * max(criteria.limit, tested.assembly.now.error):
            far_out.append(test.assembly_id)
        error = f"{test.error:.4g} {criteria.unit or ''}".strip()
        results.append(f"assembly {test.assembly_id} {'passes' if test.passes else 'FAILS'} at {error}")
    session.add_all(test for own in new.values() for test in own)
    session.flush()
    store_expectations(
        session, entry, [(known[number][0], own[-1].id, own[-1].error, own[-1].passes) for number, own in new.items()]
    )
    if far_out:
        warnings.append(
            f"The test of assembly {listed(far_out)} lies over {_FAR_BEYOND} times beyond the limit and the prediction."
            " Check the file's units before you adjust anything. A mistaken test is taken back with `withdraw`."
        )
    files = listed((reading.sources[0].name for reading in readings), 3)
    files += f", instrument {options['instrument']}" if "instrument" in options else ""
    as_set = f", with {listed(f'{name} at {value:+.12g}' for name, value in real.items())}" if real else ""
    change = finish(
        session, entry, f"Final test from {files}{as_set}: {listed(results)}", list(assemblies), options=options
    )
    return Tested(change, final_tests(session, FinalTest.entry_id == entry.id), warnings)


def _refuse_unless_one_system(found: list[TestedValues]) -> None:
    numbers = sorted({tested.assembly.id for tested in found})
    if not numbers:
        hint = "To store the test again with the setting that really stood, add --assembly N."
        raise Refusal("The files hold no new test, so --set was not recorded.", hint=hint)
    if len(numbers) > 1:
        message = f"--set is for one system, but the files hold new tests of assemblies {listed(numbers)}."
        raise Refusal(
            message, hint="Store them without --set. Then store that system's row again, with --assembly N and --set."
        )


def _reused_files(session: Session, systems: list[TestedValues], readings: Sequence[Reading]) -> Iterator[str]:
    """Warns of rows that already stand as the test of another system, or of another composition."""
    digests = [sha256(reading.sources[0].content).hexdigest() for reading in readings]
    entries = select(FinalTestFile.entry_id).where(FinalTestFile.sha256.in_(set(digests)))
    stored = [test for test in final_tests(session, FinalTest.entry_id.in_(entries)) if not test.withdrawn_in]
    for tested in systems:
        assembly, rows = tested.assembly, {(digests[reading], location) for reading, location in tested.sources}
        for test in stored:
            is_of_another = (test.assembly_id, test.revision) != (assembly.id, assembly.revision)
            if is_of_another and any((each.sha256, each.location) in rows for each in test.sources):
                used = f"final test {test.id}, of assembly {test.assembly_id} in revision {test.revision}"
                yield f"The file for assembly {assembly.id} was already stored as {used}. Is it the right file?"


def _test_to_add_to(session: Session, assembly: AssemblyView) -> FinalTestRecord:
    if not (assembly.test and assembly.tested):
        message = f"Assembly {assembly.id} has no final test, as it now is, to add to."
        raise Refusal(message, hint="Leave out --add for the first file of a test.")
    return final_tests(session, FinalTest.id == assembly.test.id)[0]


def _overwritten(earlier: FinalTestRecord, outputs: dict[str, float]) -> Iterator[str]:
    if changed := [name for name, value in outputs.items() if earlier.outputs.get(name, value) != value]:
        yield f"These values take the place of those in final test {earlier.id}: {listed(changed)}. Check --at."


def _judge_last(
    session: Session, record: AssemblyRecord, system: System, new: list[FinalTest], measured: dict[str, float]
) -> None:
    """Fill in the last of a system's new tests. Its error is the system's expected error once the test is known."""
    test, sums = new[-1], dict(zip(record.criteria.outputs, system.sums.tolist(), strict=True))
    test.assembly_id, test.revision = record.id, record.revision
    test.outputs = {name: measured[name] for name in sums if name in measured}
    test.predicted = {name: sums[name] for name in test.outputs}
    system = with_tests(session, record, system, [*record.tests, *new], None)
    test.error, test.passes = system.deciding_error, system.passes


def withdraw(session: Session, test_id: int, *, signature: Signature) -> Change:
    """The test stays on record. Its outputs go by the tests before it again, or by the formula alone."""
    entry, test = Entry(session, "withdraw", signature), find_numbered(session, FinalTest, test_id)
    standing = {each.id: each for each in final_tests_of(session, [test.assembly_id]) if not each.withdrawn_in}
    if test_id not in standing:
        raise Refusal(f"Final test {test_id} is already withdrawn.")
    if later := added_to(standing[test_id], standing.values()):
        raise Refusal(
            f"Final test {later[-1].id} was added to this one, and holds its values.", hint="Withdraw that first."
        )
    insert_rows(session, Withdrawal, [{"test_id": test_id, "entry_id": entry.id}])
    add_expectation(session, entry, test.assembly_id)
    entry.concerns(session.get_one(Assembly, test.assembly_id))
    change = finish(session, entry, f"Withdrew final test {test_id} of assembly {test.assembly_id}", [test.assembly_id])
    return replace(change, warnings=list(_settings_that_stay(change.assemblies[0], test)))


def _settings_that_stay(assembly: AssemblyView, test: FinalTest) -> Iterator[str]:
    given = assembly.timeline.set_between(test.entry_id, test.entry_id + 1)
    if given and assembly.live and assembly.changed_at <= test.entry_id:
        yield (
            f"The setting of {listed(sorted(given))} that came with this test stays on record. If it is wrong, give the"
            f" real one: lensmatch build {assembly.id} --set NAME=VALUE"
        )
