"""Storing the final test of built systems, and withdrawing a mistaken one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.compositions import Change, add_expectation, finish, revise
from lensmatch.inventory.assemblies.final_tests import FinalTestRecord, final_tests, final_tests_of, offset_after
from lensmatch.inventory.assemblies.judging import recorded_systems
from lensmatch.inventory.assemblies.records import revisions_of
from lensmatch.inventory.assemblies.tested_values import TestedValues, tested_values
from lensmatch.inventory.assemblies.views import AssemblyView
from lensmatch.inventory.lookups import find_numbered
from lensmatch.inventory.stock.sources import store_files
from lensmatch.names import listed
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
    tests: list[FinalTestRecord]  # one for each of the change's assemblies
    warnings: list[str]


def store_tests(
    session: Session,
    readings: Sequence[Reading],
    assembly_id: int | None,
    options: Json,
    *,
    add: bool = False,
    signature: Signature,
) -> Tested:
    """One test for each system in the files. With `add`, it also takes over the outputs of the system's newest test."""
    entry = Entry(session, "final-test", signature)
    systems, warnings = tested_values(session, readings, assembly_id)
    warnings += _reused_files(session, systems, readings)
    file_ids, results = store_files(session, FinalTestFile, {"entry_id": entry.id}, readings), []
    far_out = []
    for tested in systems:
        sources = [[number, location] for reading, location in tested.sources for number in file_ids[reading]]
        earlier = _test_of_this_composition(session, tested.assembly)
        if earlier:
            warnings += _lost_values(earlier, tested.outputs, add=add)
        if add:
            if earlier is None:
                message = f"Assembly {tested.assembly.id} has no final test, as it now is, to add to."
                raise Refusal(message, hint="Leave out --add for the first file of a test.")
            tested.outputs = earlier.outputs | tested.outputs
            sources = [[each.file_id, each.location] for each in earlier.sources] + sources
        test = _store_test(session, entry, tested, sources)
        error = f"{test.error:.4g} {tested.assembly.now.criteria.unit or ''}".strip()
        limit = tested.assembly.now.criteria.limit
        if limit and test.error > _FAR_BEYOND * max(limit, tested.assembly.now.error):
            far_out.append(test.assembly_id)
        results.append(f"assembly {test.assembly_id} {'passes' if test.passes else 'FAILS'} at {error}")
    if far_out:
        warnings.append(
            f"The test of assembly {listed(far_out)} lies over {_FAR_BEYOND} times beyond the limit and the prediction."
            " Check the file's units before you adjust anything. A mistaken test is taken back with `withdraw`."
        )
    ids = [tested.assembly.id for tested in systems]
    files = listed((reading.sources[0].name for reading in readings), 3)
    change = finish(session, entry, f"Final test from {files}: {listed(results)}", ids, options=options)
    return Tested(change, final_tests(session, FinalTest.entry_id == entry.id), warnings)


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


def _test_of_this_composition(session: Session, assembly: AssemblyView) -> FinalTestRecord | None:
    return final_tests(session, FinalTest.id == assembly.test.id)[0] if assembly.test and assembly.tested else None


def _lost_values(earlier: FinalTestRecord, outputs: dict[str, float], *, add: bool) -> Iterator[str]:
    """Warns of the earlier test's values that a new one overwrites, or leaves out."""
    changed = [name for name, value in outputs.items() if earlier.outputs.get(name, value) != value]
    dropped = [name for name in earlier.outputs if name not in outputs]
    if add and changed:
        yield f"These values take the place of those in final test {earlier.id}: {listed(changed)}. Check --at."
    if dropped and not add:
        yield (
            f"This test takes the place of final test {earlier.id}{'' if earlier.passes else ', which FAILED'}, but"
            f" does not measure {listed(dropped)}. To keep those values, withdraw it, and store it again with --add."
        )


def _store_test(session: Session, entry: Entry, tested: TestedValues, sources: list[list[object]]) -> FinalTest:
    before, criteria = tested.assembly, tested.assembly.criteria
    assembly = session.get_one(Assembly, before.id)
    system = before.now if before.remeasured else before.recorded
    if before.remeasured:
        # The prediction must come from the newest measurements, or their change would count twice from now on.
        revise(session, entry, before, replace(system, offset=None), accept=None)
        entry.set_assembly(assembly, Status.BUILT)
    sums = dict(zip(criteria.outputs, system.sums.tolist(), strict=True))
    outputs = {name: tested.outputs[name] for name in sums if name in tested.outputs}
    predicted = {name: sums[name] for name in outputs}
    test = FinalTest(
        id=next_id(session, FinalTest),
        entry_id=entry.id,
        assembly_id=assembly.id,
        revision=assembly.revision,
        sources={"files": sources},
        outputs=outputs,
        predicted=predicted,
    )
    system = replace(system, offset=offset_after(criteria, test))
    test.error, test.passes = system.deciding_error, system.passes
    session.add(test)
    add_expectation(session, entry, assembly, system, test.id)
    entry.concerns(assembly)
    return test


def withdraw(session: Session, test_id: int, *, signature: Signature) -> Change:
    """The test stays on record. The assembly goes by the test before it again, or by the formula alone."""
    entry, test = Entry(session, "withdraw", signature), find_numbered(session, FinalTest, test_id)
    standing = {each.id: each for each in final_tests_of(session, [test.assembly_id]) if not each.withdrawn_in}
    if test_id not in standing:
        raise Refusal(f"Final test {test_id} is already withdrawn.")
    files = {source.file_id for source in standing.pop(test_id).sources}
    if later := [each.id for each in standing.values() if each.id > test_id and each.sources[0].file_id in files]:
        raise Refusal(
            f"Final test {later[-1]} was added to this one, and holds its values.", hint="Withdraw that first."
        )
    insert_rows(session, Withdrawal, [{"test_id": test_id, "entry_id": entry.id}])
    (system,) = recorded_systems(session, revisions_of(session, test.assembly_id)[-1:])
    newest = standing[max(standing)] if standing else None
    assembly = session.get_one(Assembly, test.assembly_id)
    system = replace(system, offset=offset_after(system.criteria, newest))
    add_expectation(session, entry, assembly, system, newest.id if newest else None)
    entry.concerns(assembly)
    return finish(session, entry, f"Withdrew final test {test_id} of assembly {assembly.id}", [assembly.id])
