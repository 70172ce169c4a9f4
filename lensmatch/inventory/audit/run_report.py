"""Everything that a run's report shows, read at one moment."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.details import value_sources
from lensmatch.inventory.assemblies.final_tests import FinalTestRecord, final_tests_of
from lensmatch.inventory.assemblies.judging import recorded_systems
from lensmatch.inventory.assemblies.records import AssemblyRecord, assembly_records, list_assemblies
from lensmatch.inventory.assemblies.runs import RunRecord, load_run
from lensmatch.inventory.assemblies.views import LoadedAssembly, loaded
from lensmatch.inventory.audit.explaining import run_values
from lensmatch.inventory.filters import Filters
from lensmatch.inventory.stock.sources import MeasurementRecord, measurement_records
from lensmatch.matching.result import Floats
from lensmatch.planning.systems import System
from lensmatch.storage.log import head
from lensmatch.storage.tables import Status


class SourceFile(NamedTuple):
    import_id: int
    name: str
    sha256: str


class Origin(NamedTuple):
    """A file, and the components that it gives to some lenses of one stock."""

    file: SourceFile
    stock: str
    components: tuple[str, ...]


@dataclass(frozen=True)
class RunReport:
    run: RunRecord
    assemblies: list[LoadedAssembly]  # as they are today
    tests: list[FinalTestRecord]
    first_tested: dict[int, System]  # by assembly, where it was changed after its first test
    values: dict[str, Floats]  # by stock, of every lens that took part
    origins: dict[Origin, set[str]]  # the serials of the assemblies' lenses, by where their values come from
    other_files: list[SourceFile]  # of lenses that took part, but on which no assembly rests
    head: str

    @property
    def planned(self) -> list[LoadedAssembly]:
        return [each for each in self.assemblies if each.status == Status.PLANNED]

    @property
    def counting(self) -> list[LoadedAssembly]:
        """The planned and built assemblies, or all of them if none is left."""
        return [each for each in self.assemblies if each.live] or self.assemblies

    @property
    def worst(self) -> LoadedAssembly:
        return max(self.counting, key=lambda each: each.figures.deciding_error)


def load_run_report(session: Session, run_id: int) -> RunReport:
    run = load_run(session, run_id)
    assemblies, _ = list_assemblies(session, Filters(run=run_id))
    measured = {number for lenses in run.stock.values() for own in lenses for number in own}
    measured |= {number for assembly in assemblies for lens in assembly.lenses for number in lens.measurement_ids}
    measurements = {each.id: each for each in measurement_records(session, measured)}
    origins = _origins(assemblies, measurements)
    other_files = set(map(_file_of, measurements.values())) - {origin.file for origin in origins}
    tests = final_tests_of(session, [assembly.id for assembly in assemblies])
    judged, values = loaded(session, assemblies), run_values(session, run)
    first_tested = _as_first_tested(session, assemblies)
    return RunReport(run, judged, tests, first_tested, values, origins, sorted(other_files), head(session))


def _as_first_tested(session: Session, assemblies: list[AssemblyRecord]) -> dict[int, System]:
    first = {each.id: each.tests[0].revision for each in assemblies if each.tests}
    changed = [each.id for each in assemblies if first.get(each.id, each.revision) != each.revision]
    records = [each for each in assembly_records(session, changed) if each.revision == first[each.id]]
    return {record.id: system for record, system in zip(records, recorded_systems(session, records), strict=True)}


def _origins(assemblies: list[AssemblyRecord], measurements: dict[int, MeasurementRecord]) -> dict[Origin, set[str]]:
    serials: dict[Origin, set[str]] = defaultdict(set)
    for assembly in assemblies:
        for lens in assembly.lenses:
            stock = assembly.criteria.stock_of[lens.position]
            for source in value_sources(assembly, lens, measurements):
                serials[Origin(_file_of(source.measurement), stock, tuple(source.components))].add(lens.serial)
    return dict(serials)


def _file_of(measurement: MeasurementRecord) -> SourceFile:
    return SourceFile(measurement.import_id, measurement.file, measurement.sha256)
