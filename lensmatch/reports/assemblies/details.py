"""One assembly, opened."""

from collections.abc import Iterable
from dataclasses import asdict
from itertools import pairwise

import numpy as np

from lensmatch.inventory.assemblies.details import AssemblyDetail
from lensmatch.inventory.assemblies.records import AssemblyRecord
from lensmatch.matching.result import Floats
from lensmatch.names import listed
from lensmatch.reports.assemblies.final_tests import (
    final_test_in_words,
    final_test_json,
    show_measured_beside_predicted,
)
from lensmatch.reports.assemblies.listing import assembly_json, notes_json, waiver_fields, waiver_in_words
from lensmatch.reports.figures import figure_fields, judged_in_words
from lensmatch.reports.log import event_json, notes_in_words, show_events, source_in_words, source_json
from lensmatch.reports.plans.chances import outlook_fields
from lensmatch.reports.plans.sentences import judged_by
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.settings import compensators_json, settings_in_words, values_to_set
from lensmatch.reports.wording import (
    at_angle,
    degrees,
    figure,
    judged_figure,
    local_time,
    measured,
    summed,
    with_unit,
)
from lensmatch.storage.texts import Json

Fields = list[tuple[str, object]]
_FEW_POSITIONS = 4
_MOST_SOURCES = 6  # at a terminal
_OUTPUTS_AT_A_TERMINAL, _MOST_PLACES = 6, 20


def named(names: Iterable[str], vector: Floats) -> dict[str, float]:
    return dict(zip(names, vector.tolist(), strict=True))


def detail_json(detail: AssemblyDetail) -> Json:
    assembly, run, criteria = detail.assembly, detail.run, detail.run.criteria

    def by_position(vectors: list[Floats]) -> dict[str, dict[str, float]]:
        both = zip(criteria.positions, vectors, strict=True)
        return {position: named(criteria.components_of(position), vector) for position, vector in both}

    newest = by_position(assembly.now.vectors)
    return assembly_json(detail.assembly) | {
        **asdict(detail.outlook),
        "design": {"name": run.design.name, "revision": run.design.revision} if run.design else None,
        "norm": criteria.scoring.norm,
        "limit": criteria.limit,
        "version": run.version,
        "units": criteria.components,
        "output_units": criteria.outputs,
        "compensators": compensators_json(criteria),
        "at_end_of_travel": criteria.at_end_of_travel(assembly.recorded.settings),
        "vectors": by_position(assembly.recorded.vectors),
        "sums": named(criteria.outputs, assembly.recorded.sums),
        "targets": named(criteria.outputs, criteria.formula.targets),
        "deviations": named(criteria.outputs, assembly.recorded.deviations),
        "sources": {position: source_json(own[-1].measurement) for position, own in detail.sources.items()},
        "measurements": {
            position: [source_json(each.measurement) | {"components": each.components} for each in own]
            for position, own in detail.sources.items()
        },
        "remeasured": {lens.position: newest[lens.position] for lens in assembly.remeasured},
        "error_now": assembly.now.error if assembly.remeasured and not assembly.conflicts else None,
        "unit_conflicts": list(map(str, assembly.conflicts)),
        "final_tests": [final_test_json(test, detail.assembly) for test in detail.tests if not test.withdrawn_in],
        "withdrawn_tests": [final_test_json(test, detail.assembly) for test in detail.tests if test.withdrawn_in],
        **notes_json(detail.assembly, detail.notes),
        "earlier": [assembly_json(each) for each in detail.earlier],
        "events": [event_json(event) for event in detail.events],
    }


def show_detail(out: Screen, detail: AssemblyDetail, *, vectors: bool = True) -> None:
    """Print an assembly. A terminal shows the end of what is printed, so there the verdict comes last."""
    assembly = detail.assembly
    system = f", system {assembly.system_serial}" if assembly.system_serial else ""
    title = f"Assembly {assembly.id}: {assembly.status}{system}"
    if out.screenful:
        newest = _verdict_fields(detail, newest_only=True)
        out.fields(_origin_fields(detail) + [field for field in _verdict_fields(detail) if field not in newest])
        out.say()
        _show_history(out, detail)
        out.say()
        if vectors:
            _show_vectors(out, detail)
        _show_parts(out, detail)
        out.say(title, "bold")
        out.fields(_indented(newest))
        return
    out.say(title, "bold")
    out.fields(_indented(_verdict_fields(detail) + _origin_fields(detail)))
    out.say()
    _show_parts(out, detail)
    if vectors:
        _show_vectors(out, detail)
    _show_history(out, detail)


def _indented(fields: Fields) -> Fields:
    return [(f"  {label}", text) for label, text in fields]


def _verdict_fields(detail: AssemblyDetail, *, newest_only: bool = False) -> Fields:
    """What is known of whether an assembly passes, with all its tests and waivers or only the newest."""
    assembly, criteria, now = detail.assembly, detail.run.criteria, None
    if assembly.remeasured and not assembly.conflicts:
        positions = listed(lens.position for lens in assembly.remeasured)
        verb = "stays at" if assembly.error_now == assembly.error_then else "would now be"
        now = f"{positions}: the error {verb} {judged_in_words(assembly.error_now, criteria)}"
    tests, waivers = detail.tests, waiver_fields(assembly)
    if newest_only:
        tests, waivers = [test for test in tests if not test.withdrawn_in][-1:], waivers[-1:]
    return [
        ("Verdict", assembly.verdict),
        *figure_fields(assembly.figures, criteria),
        *outlook_fields(detail.outlook, criteria, tested=bool(assembly.tests), has_outlook=detail.has_outlook),
        *(("Final test", final_test_in_words(test, assembly)) for test in tests),
        *waivers,
        ("Paused", f"with {listed(assembly.mounted)} mounted" if assembly.mounted else None),
        ("Remeasured", now),
        ("Units", assembly.conflicts[0] if assembly.conflicts and assembly.live else None),
    ]


def _origin_fields(detail: AssemblyDetail) -> Fields:
    run, criteria = detail.run, detail.run.criteria
    how = f"method {detail.assembly.method}, objective {run.request.objective}, lensmatch {run.version}"
    return [
        ("Judged by", judged_by(criteria, run.design)),
        ("Run", f"{run.id}: {how}"),
        ("Recorded", f"by {run.operator}, {local_time(run.time)}"),
        ("Angles", criteria.angle_note if criteria.clocked else None),
    ]


def _show_parts(out: Screen, detail: AssemblyDetail) -> None:
    """Print the lenses and the settings. A terminal gets many lenses side by side, without their files."""
    assembly, criteria = detail.assembly, detail.run.criteria
    settings = values_to_set(criteria, assembly.settings)
    if out.screenful and sum(map(len, detail.sources.values())) > _MOST_SOURCES:
        imports = sorted({source.measurement.import_id for own in detail.sources.values() for source in own})
        out.say(f"Values from import {listed(imports)}. Add --all for each lens's files and notes.", "dim")
        lenses, width = zip(assembly.lenses, criteria.turns, strict=True), max(map(len, criteria.positions))
        out.grid([f"{lens.position:{width}} {at_angle(lens.serial, lens.angle, turns)}" for lens, turns in lenses])
        out.grid([f"{name} {value}" for name, value in settings.items()])
    else:
        _show_lenses(out, detail)
        if settings:
            out.say()
            out.table([Column("Compensator", list(settings)), Column("Setting", list(settings.values()))])
    out.say()


def _show_vectors(out: Screen, detail: AssemblyDetail) -> None:
    """Print the predicted outputs and the newest test's. A terminal gets only the test's, if there is one."""
    standing = [test for test in detail.tests if not test.withdrawn_in]
    if not (out.screenful and standing and detail.run.criteria.has_matrices):
        _show_places(out, detail)
        _show_outputs(out, detail)
        out.say()
    if standing:
        out.say(f"Final test {standing[-1].id}", "bold")
        show_measured_beside_predicted(out, standing[-1], detail.assembly)
        out.say()


def _show_history(out: Screen, detail: AssemblyDetail) -> None:
    for before, after in pairwise([*detail.earlier, detail.assembly]):
        out.say(f"Earlier, in revision {before.revision}: {_what_was_different(before, after)}.")
    show_events(out, detail.events)


def _show_lenses(out: Screen, detail: AssemblyDetail) -> None:
    """Print the lenses, with a row for each file that their values come from."""
    rows = []
    for lens, turns in zip(detail.assembly.lenses, detail.run.criteria.turns, strict=True):
        name = [lens.position, lens.serial, degrees(lens.angle) if turns else ""]
        for source in detail.sources[lens.position]:
            values = f"{source.components[0]}{', ...' if len(source.components) > 1 else ''}"
            rows.append([*name, source.measurement.import_id, source_in_words(source.measurement), values])
            name = ["", "", ""]
    position, serial, angle, number, source_file, components = zip(*rows, strict=True)
    columns = [Column("Position", position), Column("Serial", serial)]
    columns += [Column("Angle", angle, True)] if any(angle) else []
    columns += [Column("Values", components)] if len(rows) > len(detail.sources) else []
    columns += [Column("Import", number, True)]
    if not out.fits([*columns, Column("Source", source_file)]):
        source_file = tuple(source.measurement.file for own in detail.sources.values() for source in own)
    out.table(columns, [Column("Source", source_file)])
    notes = [
        (f"Notes on {lens.position}", notes_in_words(detail.notes.get(lens.id, {}))) for lens in detail.assembly.lenses
    ]
    out.fields(notes)


def _show_places(out: Screen, detail: AssemblyDetail) -> None:
    """Under the norm worst-field, the error at each point of the field."""
    criteria = detail.run.criteria
    if criteria.scoring.norm == "worst-field":
        errors = criteria.errors_by_place(detail.assembly.recorded.deviations)
        worst_first = [f"{place}={figure(errors[place])}" for place in sorted(errors, key=lambda each: -errors[each])]
        out.say(f"The predicted error at each place: {listed(worst_first, _MOST_PLACES)}")
        out.say()


def _show_outputs(out: Screen, detail: AssemblyDetail) -> None:
    assembly, criteria = detail.assembly, detail.run.criteria
    deviations, outputs, most = assembly.recorded.deviations, list(criteria.outputs.items()), out.most_rows
    if most and (criteria.has_matrices or len(criteria.positions) > _FEW_POSITIONS):
        most = _OUTPUTS_AT_A_TERMINAL
    rows = np.sort(np.argsort(-np.abs(deviations), kind="stable")[:most])
    columns = []
    if not criteria.has_matrices:
        for lens, recorded, now in zip(
            detail.assembly.lenses, assembly.recorded.vectors, assembly.now.vectors, strict=True
        ):
            columns.append(Column(lens.position, list(map(measured, recorded[rows])), True))
            if lens in assembly.remeasured:
                columns.append(Column(f"{lens.position} now", list(map(measured, now[rows])), True))
    columns.append(Column("Sum", list(map(summed, assembly.recorded.sums[rows])), True))
    targets = criteria.formula.targets[rows]
    columns += [Column("Target", list(map(summed, targets)), True)] if targets.any() else []
    columns += [Column("Deviation", list(map(figure, deviations[rows])), True)] if detail.run.design else []
    styles = ["bold" if outputs[row][0] == assembly.figures.component else "" for row in rows]
    heading = "Output" if criteria.has_matrices else "Component"
    out.table([Column(heading, [with_unit(*outputs[row]) for row in rows])], columns, styles)
    out.shortened(len(rows), len(outputs), "worst")
    if not criteria.has_matrices and (criteria.clocked or (criteria.formula.sensitivities != 1).any()):
        out.say("The lenses' values are as measured; the sum is after turning and sensitivities.", "dim")


def _what_was_different(before: AssemblyRecord, after: AssemblyRecord) -> str:
    criteria, differences = before.criteria, []
    for old, new, turns in zip(before.lenses, after.lenses, criteria.turns, strict=True):
        if (old.id, old.angle) != (new.id, new.angle):
            differences.append(f"{at_angle(old.serial, old.angle, turns)} in {old.position}")
        elif old.measurement_ids != new.measurement_ids:
            differences.append(f"an older measurement of {old.position}")
    if before.settings != after.settings:
        differences.append(f"the settings {settings_in_words(criteria, before.settings)}")
    waiver = f", accepted: {waiver_in_words(before.waiver)}" if before.waiver else ""
    return ", ".join([*differences, f"an error of {judged_figure(before.figures.error, criteria)}{waiver}"])
