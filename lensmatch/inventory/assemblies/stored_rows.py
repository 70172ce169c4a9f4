"""Telling the rows of a station's file that were stored before from those of new tests."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.final_tests import FinalTestRecord, came_by_serial, final_tests, final_tests_of
from lensmatch.inventory.assemblies.records import AssemblyRecord
from lensmatch.storage.tables import Assembly, FinalTestFile, Status, Withdrawal


def withdrawn_tests(session: Session) -> list[FinalTestRecord]:
    return final_tests(session, Withdrawal.entry_id.is_not(None))


class StoredRows:
    """The tests that an old row of these assemblies may have been stored as."""

    def __init__(self, session: Session, assemblies: Collection[AssemblyRecord]) -> None:
        self.session, self.withdrawn = session, withdrawn_tests(session)
        ended = select(Assembly.id, Assembly.system_serial).filter_by(status=Status.DISMANTLED)
        by_serial = {each.system_serial: each.id for each in assemblies if each.system_serial}
        heirs = {number: by_serial[serial] for number, serial in session.execute(ended) if serial in by_serial}
        self.own: dict[int, list[FinalTestRecord]] = defaultdict(list)  # also of dismantled systems with the serial
        for test in final_tests_of(session, {*(each.id for each in assemblies), *heirs}):
            self.own[heirs.get(test.assembly_id, test.assembly_id)].append(test)

    def stored_as(
        self, assembly: AssemblyRecord, outputs: Mapping[str, float], content: bytes, location: str
    ) -> FinalTestRecord | None:
        """The test, withdrawn or not, which shows that the row at this location of a file is no new test.

        A row may be read again with other flags, or after it went to the wrong assembly. Once the system has been
        changed, though, such a row is of what the system was before.
        """
        for test in self.own[assembly.id]:
            if _holds(test, outputs) or (test.entry_id < assembly.changed_at and self._read(test, content, location)):
                return test
        serial = assembly.system_serial
        for test in self.withdrawn:
            may_be_its_own = serial and test.entry_id < assembly.changed_at and test.serial in (None, serial)
            is_this_row = may_be_its_own and (_holds(test, outputs) or self._read(test, content, location))
            if serial and is_this_row and came_by_serial(self.session, test.id, serial):
                return test
        return None

    def _read(self, test: FinalTestRecord, content: bytes, location: str) -> bool:
        """Whether a test was read at this location of a file with this content, or of one that has only grown since."""
        numbers = [each.file_id for each in test.sources if each.location == location]
        return any(content.startswith(self.session.get_one(FinalTestFile, number).content) for number in numbers)


def _holds(test: FinalTestRecord, outputs: Mapping[str, float]) -> bool:
    """Whether a test came from a row with these values. One from several files holds each row as a part."""
    if len(test.sources) > 1:
        return bool(outputs) and outputs.items() <= test.outputs.items()
    return outputs == test.outputs
