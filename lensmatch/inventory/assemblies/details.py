"""Everything that is known of one assembly."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.final_tests import FinalTestRecord, final_tests_of
from lensmatch.inventory.assemblies.records import AssemblyRecord, Mounted, revisions_of
from lensmatch.inventory.assemblies.runs import RunRecord, load_run
from lensmatch.inventory.assemblies.views import AssemblyView, LoadedAssembly, loaded, views
from lensmatch.inventory.history import Event, events_about
from lensmatch.inventory.stock.measurements import components_given
from lensmatch.inventory.stock.notes import notes_by_lens
from lensmatch.inventory.stock.sources import MeasurementRecord, measurement_records
from lensmatch.planning.as_built.after_tests import outlooks_as_known
from lensmatch.planning.as_built.chances import Outlook


@dataclass(frozen=True)
class ValueSource:
    """A measurement that an assembly rests on, and the components whose values it gives."""

    measurement: MeasurementRecord
    components: list[str]


@dataclass(frozen=True, kw_only=True)
class AssemblyDetail:
    assembly: LoadedAssembly
    run: RunRecord
    sources: dict[str, list[ValueSource]]  # by position, oldest first
    notes: dict[int, dict[str, str]]  # by lens, as they are today
    earlier: list[AssemblyView]
    tests: list[FinalTestRecord]
    events: list[Event]

    @property
    def has_outlook(self) -> bool:
        return self.assembly.live and not self.assembly.conflicts

    @cached_property
    def outlook(self) -> Outlook:
        """Its chances by the newest measurements and its tests. An assembly that has ended has none."""
        return outlooks_as_known([self.assembly.now])[0] if self.has_outlook else Outlook()


def open_assembly(session: Session, assembly_id: int) -> AssemblyDetail:
    *earlier, record = revisions_of(session, assembly_id)
    return AssemblyDetail(
        assembly=loaded(session, [record])[0],
        run=load_run(session, record.run),
        sources=_sources(session, record),
        notes=notes_by_lens(session, [lens.id for lens in record.lenses]),
        earlier=views(session, earlier),
        tests=final_tests_of(session, [assembly_id]),
        events=events_about(session, "assembly", assembly_id),
    )


def _sources(session: Session, assembly: AssemblyRecord) -> dict[str, list[ValueSource]]:
    pinned = [number for lens in assembly.lenses for number in lens.measurement_ids]
    records = {each.id: each for each in measurement_records(session, pinned)}
    return {lens.position: value_sources(assembly, lens, records) for lens in assembly.lenses}


def value_sources(
    assembly: AssemblyRecord, lens: Mounted, records: Mapping[int, MeasurementRecord]
) -> list[ValueSource]:
    """The measurements that one lens's values come from, oldest first. `records` must hold them all."""
    own, counting = [records[number] for number in lens.measurement_ids], assembly.criteria.components_of(lens.position)
    given = components_given(tuple(each.layout for each in own), frozenset(counting))
    return [
        ValueSource(each, [name for name in counting if name in names]) for each, names in zip(own, given, strict=True)
    ]
