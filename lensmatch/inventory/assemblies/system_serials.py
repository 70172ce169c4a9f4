"""Giving a built system its serial, and correcting it."""

from collections.abc import Iterator, Mapping, Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch import limits
from lensmatch.inventory.assemblies.compositions import Change, finish
from lensmatch.inventory.assemblies.final_tests import FinalTestRecord, added_to, came_by_serial, final_tests_of
from lensmatch.inventory.assemblies.records import present_records
from lensmatch.inventory.history import details_of
from lensmatch.inventory.lookups import find_numbered
from lensmatch.names import listed, shell_word
from lensmatch.readers.reading import flags_in_words
from lensmatch.refusal import Refusal
from lensmatch.storage.log import Entry, Signature
from lensmatch.storage.tables import Assembly, FinalTestFile, Status


def check_system_serial(session: Session, system_serial: str) -> None:
    if not system_serial or not system_serial.isprintable() or len(system_serial) > limits.NAME_LENGTH:
        raise Refusal(f"A system serial must be printable text of 1 to {limits.NAME_LENGTH} characters.")
    if other := _built_as(session, system_serial):
        raise Refusal(f"System {system_serial} is assembly {other.id}.", hint="Give this one a serial of its own.")


def name_system(session: Session, assembly_id: int, system_serial: str, *, signature: Signature) -> Change:
    """Give a built system its serial, or correct it."""
    entry, assembly = Entry(session, "system-serial", signature), find_numbered(session, Assembly, assembly_id)
    if assembly.status != Status.BUILT:
        hint = f"Next: lensmatch {'build' if assembly.status == Status.PLANNED else 'show'} {assembly_id}"
        raise Refusal(f"Assembly {assembly_id} is {assembly.status}, not built.", hint=hint)
    earlier = assembly.system_serial
    if earlier and earlier != system_serial:
        _refuse_to_take_tests_along(session, assembly, system_serial)
    check_system_serial(session, system_serial)
    if earlier and not signature.reason:
        raise Refusal(f"Assembly {assembly_id} is system {earlier}.", hint="To correct that, add --reason TEXT.")
    assembly.system_serial = system_serial
    entry.set_assembly(assembly, Status.BUILT)
    summary = f"Assembly {assembly_id} is now system {system_serial}{f', and no longer {earlier}' if earlier else ''}"
    return finish(session, entry, summary, [assembly_id], earlier_serial=earlier)


def _built_as(session: Session, system_serial: str) -> Assembly | None:
    return session.scalar(select(Assembly).filter_by(system_serial=system_serial, status=Status.BUILT))


def _refuse_to_take_tests_along(session: Session, assembly: Assembly, wanted: str) -> None:
    """A test that came by a serial is of whichever system really bears it, so it must not stay under another."""
    other, old = _built_as(session, wanted) if wanted.isprintable() else None, assembly.system_serial or ""
    tests = [test for each in filter(None, (assembly, other)) for test in _by_its_serial(session, each)]
    if not tests:
        return
    tests.sort(key=lambda test: test.id)
    reason = f"--reason {shell_word('the serials were crossed' if other else 'the serial was wrong')}"
    renamings = (
        [(other.id, f"{wanted}-crossed"), (assembly.id, wanted), (other.id, old)] if other else [(assembly.id, wanted)]
    )
    steps = [f"withdraw {test.id} {reason}" for test in reversed(tests)]
    steps += [f"system-serial {number} {shell_word(serial)} {reason}" for number, serial in renamings]
    hints = [f"If a test is of this system after all, store it again with --assembly {assembly.id}."]
    counterparts = {assembly.id: other.id, other.id: assembly.id} if other else {}
    steps += dict.fromkeys(_storing_again(session, tests, counterparts, hints))
    hints += ["If a file has changed since, `original` gives it back."]
    hints += [f"Step {number}: lensmatch {step}" for number, step in enumerate(steps, 1)]
    raise Refusal(
        f"Final test {listed(test.id for test in tests)} came by the serial {old}{f' or {wanted}' if other else ''},"
        " so it may be of another system. Withdraw the tests, correct the serial, and store their files again.",
        hint="\n".join(hints),
    )


def _by_its_serial(session: Session, assembly: Assembly) -> list[FinalTestRecord]:
    """The standing tests that came by an assembly's serial, and those that hold the values of one."""
    standing = [test for test in final_tests_of(session, [assembly.id]) if not test.withdrawn_in]
    own = [test for test in standing if came_by_serial(session, test.id, assembly.system_serial or "")]
    return [test for test in standing if test in own or any(added_to(each, [test]) for each in own)]


def _storing_again(
    session: Session, tests: Sequence[FinalTestRecord], counterparts: Mapping[int, int], hints: list[str]
) -> Iterator[str]:
    """The commands that store these tests again once the serials are right. `hints` gains what they leave undone."""
    numbers = {*counterparts, *(test.assembly_id for test in tests)}
    records = {record.id: record for record in present_records(session, numbers)}
    for test in tests:
        came_to = records[test.assembly_id]
        by_number = test.named and not test.serial
        owner = came_to if by_number else records.get(counterparts.get(came_to.id, 0))
        if given := came_to.timeline.set_between(test.entry_id, test.entry_id + 1):
            hints.append(
                f"Test {test.id} set {listed(sorted(given))} of assembly {came_to.id}, and that stays on record."
                " Correct it with `build --set`, and store the test again with --assembly and --set."
            )
        elif owner and owner.changed_at > test.entry_id:
            hints.append(f"Assembly {owner.id} was changed after test {test.id}, so it needs a new test.")
        elif owner or not test.named:
            yield _command_of(session, test, owner.id if owner and test.named else None, may_add=not by_number)


def _command_of(session: Session, test: FinalTestRecord, assembly_id: int | None, *, may_add: bool) -> str:
    """The command that stored a test. It spells out an instrument's flags, since those may have changed."""
    stored = set(session.scalars(select(FinalTestFile.id).filter_by(entry_id=test.entry_id)))
    own = [source for source in test.sources if source.file_id in stored]
    options = details_of(session, [test.entry_id])[test.entry_id]["options"]
    flags = {name: tuple(value) if isinstance(value, list) else value for name, value in options.items()}
    flags.pop("instrument", None)
    flags |= {"assembly": assembly_id} if assembly_id else {}
    flags |= {"add": True} if may_add and len(own) < len(test.sources) else {}
    files = dict.fromkeys(shell_word(source.file) for source in own)
    return " ".join(["final-test", *files, flags_in_words(flags)]).strip()
