"""The one view of an assembly: its verdict, and whether it is tested and waived. Reports only present it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum

import numpy as np
from sqlalchemy.orm import Session

from lensmatch.columns import Units
from lensmatch.inventory.assemblies.judging import UnitConflict, newest_systems, recorded_systems, units_today
from lensmatch.inventory.assemblies.records import AssemblyRecord, Mounted
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.names import listed
from lensmatch.planning.systems import System
from lensmatch.refusal import Refusal


class Verdict(StrEnum):
    """The heading of a certificate."""

    PREDICTED = "Predicted to pass, but not tested"
    EXPECTED = "Expected to pass, but not tested since it was changed"
    PARTLY_TESTED = "Passes a partial test"
    TESTED = "Passes its final test"
    NO_LIMIT = "No limit was set, so it neither passes nor fails"
    FAILS = "FAILS its limit"
    FAILS_NOW = "FAILS its limit by the newest measurements of its lenses"
    WAIVED = "FAILS its limit, and was accepted with a waiver"
    UNKNOWN = "CANNOT BE JUDGED"


@dataclass(frozen=True, kw_only=True)
class AssemblyView(AssemblyRecord):
    """An assembly's record, judged by all that is known of it."""

    error_now: float  # the deciding error by its lenses' newest values
    remeasured: list[Mounted] = field(default_factory=list)  # the lenses whose values are no longer those on record
    conflicts: list[UnitConflict] = field(default_factory=list)

    @property
    def tested(self) -> bool:
        """Whether a standing test is of the assembly as it is."""
        return self.test is not None and self.test.revision == self.revision

    @property
    def waived(self) -> bool:
        """Whether its waiver holds. One that was given with a composition says nothing of a test of it."""
        return self.waiver is not None and not self.tested

    @property
    def fails(self) -> bool:
        """Whether it is beyond its limit, waived or not, or cannot be judged."""
        return bool(self.conflicts) or not (self.figures.passes and self.criteria.passes(self.error_now))

    @property
    def verdict(self) -> Verdict:
        if self.conflicts:
            return Verdict.UNKNOWN
        if self.fails:
            return Verdict.FAILS_NOW if self.figures.passes else Verdict.WAIVED if self.waived else Verdict.FAILS
        return Verdict.NO_LIMIT if self.criteria.limit is None else self.evidence

    @property
    def evidence(self) -> Verdict:
        """What the deciding error rests on, as the verdict that it gives within the limit."""
        if self.test is None or not self.tested:
            return Verdict.EXPECTED if self.test else Verdict.PREDICTED
        return Verdict.TESTED if self.test.outputs == len(self.criteria.outputs) else Verdict.PARTLY_TESTED

    @property
    def warnings(self) -> list[str]:
        """What has happened to its lenses' values since it was recorded."""
        if self.conflicts:
            return [f"Assembly {self.id} can no longer be judged: {self.conflicts[0]}"]
        if not self.remeasured:
            return []
        lenses = listed(f"{lens.position} {lens.serial}" for lens in self.remeasured)
        errors = f"Its error would now be {self.error_now:.4g}, not {self.figures.deciding_error:.4g}"
        failing = "" if self.criteria.passes(self.error_now) else ", which FAILS the limit"
        return [f"Remeasured since assembly {self.id} was recorded: {lenses}. {errors}{failing}."]

    def refuse_conflicts(self, but_for: str | None = None) -> None:
        """Refuse if the lens in any position, `but_for` one that is to come out, cannot be judged."""
        if conflicts := [str(each) for each in self.conflicts if each.position != but_for]:
            hint = "Import those lenses again with the right --unit and --remeasure. Or free them, and make a new plan."
            message = f"The units have changed since run {self.run}, so assembly {self.id} cannot be judged."
            raise Refusal(message, faults=conflicts, hint=hint)


@dataclass(frozen=True, kw_only=True)
class LoadedAssembly(AssemblyView):
    """A view with the lenses' values, for whoever shows them or plans a change."""

    recorded: System
    now: System  # by the newest values, at the recorded angles and settings
    units: Units  # the inventory's today, of the components that count


def loaded(session: Session, records: Sequence[AssemblyRecord]) -> list[LoadedAssembly]:
    if not records:
        return []
    units, recorded = load_catalogue(session).units, recorded_systems(session, records)
    newest, found = newest_systems(session, records, recorded, units), []
    for record, then, (now, conflicts) in zip(records, recorded, newest, strict=True):
        both = zip(record.lenses, then.vectors, now.vectors, strict=True)
        assembly = LoadedAssembly(
            **vars(record),
            error_now=now.deciding_error,
            remeasured=[lens for lens, before, after in both if not np.array_equal(before, after)],
            conflicts=conflicts,
            recorded=then,
            now=now,
            units=units_today(record.criteria, units),
        )
        found.append(assembly)
    return found


def views(session: Session, records: Sequence[AssemblyRecord]) -> list[AssemblyView]:
    """The views of these records. Values are read only for the live ones with a lens that was measured again."""
    suspects = [each for each in records if each.live and any(lens.measured_since for lens in each.lenses)]
    judged = {(each.id, each.revision): each for each in loaded(session, suspects)}
    return [
        judged.get((each.id, each.revision)) or AssemblyView(**vars(each), error_now=each.figures.deciding_error)
        for each in records
    ]
