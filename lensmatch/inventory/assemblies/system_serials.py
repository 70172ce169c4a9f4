"""Giving a built system its serial, and correcting it."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch import limits
from lensmatch.inventory.assemblies.compositions import Change, finish
from lensmatch.inventory.assemblies.final_tests import FinalTestRecord, came_by_serial, final_tests_of
from lensmatch.inventory.lookups import find_numbered
from lensmatch.names import listed, shell_word
from lensmatch.refusal import Refusal
from lensmatch.storage.log import Entry, Signature
from lensmatch.storage.tables import Assembly, Status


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
    own, other = _by_its_serial(session, assembly), _built_as(session, wanted) if wanted.isprintable() else None
    if not own:
        return
    tests, old = own + (_by_its_serial(session, other) if other else []), assembly.system_serial or ""
    reason = f"--reason {shell_word('the serials were crossed' if other else 'the serial was wrong')}"
    renamings = [(assembly.id, wanted)]
    if other:
        renamings = [(other.id, f"{wanted}-crossed"), *renamings, (other.id, old)]
    files = dict.fromkeys(shell_word(source.file) for test in tests for source in test.sources)
    steps = [f"withdraw {test.id} {reason}" for test in reversed(tests)]
    steps += [f"system-serial {number} {shell_word(serial)} {reason}" for number, serial in renamings]
    steps += [f"final-test {file}" for file in files]
    hints = [f"If the test is of this system after all, store it again with --assembly {assembly.id} in the last step."]
    hints += [f"Step {number}: lensmatch {step}" for number, step in enumerate(steps, 1)]
    raise Refusal(
        f"Final test {listed(test.id for test in own)} came to assembly {assembly.id} by the serial {old}, so it may be"
        " of another system. Withdraw the tests, correct the serial, and store their files again with the same flags.",
        hint="\n".join(hints),
    )


def _by_its_serial(session: Session, assembly: Assembly) -> list[FinalTestRecord]:
    standing = [test for test in final_tests_of(session, [assembly.id]) if not test.withdrawn_in]
    return [test for test in standing if came_by_serial(session, test.id, assembly.system_serial or "")]
