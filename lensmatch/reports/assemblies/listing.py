"""Assemblies, listed."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict

from lensmatch.inventory.assemblies.compositions import Change
from lensmatch.inventory.assemblies.records import AssemblyRecord, Waiver
from lensmatch.names import counted, listed
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.settings import setting_columns, show_legend
from lensmatch.reports.wording import aligned, aligned_errors, at_angle, local_time, with_unit
from lensmatch.storage.texts import Json, utc_text


def assembly_json(assembly: AssemblyRecord) -> Json:
    waiver, criteria = assembly.waiver, assembly.criteria
    return {
        "id": assembly.id,
        "run": assembly.run,
        "status": assembly.status,
        "lenses": {lens.position: lens.serial for lens in assembly.lenses},
        "angles": {lens.position: lens.angle for lens in assembly.lenses},
        "settings": assembly.settings,
        "error": assembly.error,
        "expected_error": assembly.expected_error,
        "final_test": assembly.test and asdict(assembly.test),
        "component": assembly.component,
        "passes": assembly.passes,
        "accepted": waiver and waiver.reason,
        "accepted_by": waiver and waiver.operator,
        "accepted_time": waiver and utc_text(waiver.time),
        "revision": assembly.revision,
        "system_serial": assembly.system_serial,
        "method": assembly.method,
        "operator": assembly.operator,
        "time": utc_text(assembly.time),
        "angle_note": criteria.angle_note if criteria.clocked else None,
    }


def notes_json(assembly: AssemblyRecord, notes: Mapping[int, dict[str, str]]) -> Json:
    """`notes` go by lens."""
    return {"notes": {lens.position: notes.get(lens.id, {}) for lens in assembly.lenses}}


def show_change(out: Screen, change: Change, **more: object) -> None:
    out.json(lambda: {"summary": change.summary, "assemblies": list(map(assembly_json, change.assemblies)), **more})
    out.say(f"{change.summary}.", "bold green")
    out.warn(list(filter(None, (state.in_words() for state in change.before))))


def waiver_in_words(waiver: Waiver) -> str:
    return f"{waiver.reason} (by {waiver.operator}, {local_time(waiver.time)})"


def show_assemblies(
    out: Screen,
    assemblies: Sequence[AssemblyRecord],
    total: int,
    remeasured: Collection[int],
    sought: Collection[int] = (),
) -> None:
    """A table for each run. `sought` are the lenses that --where found."""
    if not assemblies:
        out.say("No assembly on record fits.")
    runs: dict[int, list[AssemblyRecord]] = {}
    for assembly in assemblies:
        runs.setdefault(assembly.run, []).append(assembly)
    for run, own in runs.items():
        out.say(f"Run {run}: method {own[0].method}, by {own[0].operator}, {local_time(own[0].time)}", "bold")
        _show_run(out, own, remeasured, sought)
        _show_waivers(out, own)
        out.say()
    out.shortened(len(assemblies), total)


def _show_run(out: Screen, own: list[AssemblyRecord], remeasured: Collection[int], sought: Collection[int]) -> None:
    criteria, settings = own[0].criteria, [list(each.settings.values()) for each in own]
    number = Column("Assembly", [each.id for each in own], True)
    results = [
        Column("Status", [each.status for each in own]),
        Column(with_unit("Error", criteria.unit), aligned_errors((each.error for each in own), criteria), True),
        *(_test_columns(own) if any(each.test for each in own) else []),
        Column("", ["" if each.passes else "fails" for each in own]),
        Column("", ["remeasured" if each.id in remeasured else "" for each in own]),
    ]
    if any(each.system_serial for each in own):
        results.insert(0, Column("System", [each.system_serial or "" for each in own]))
    if sought:
        found = [[f"{lens.position} {lens.serial}" for lens in each.lenses if lens.id in sought] for each in own]
        results.append(Column("With that note", [listed(names, 2) for names in found]))
    lenses = [
        Column(name, [at_angle(each.lenses[slot].serial, each.lenses[slot].angle, turns) for each in own])
        for slot, (name, turns) in enumerate(zip(criteria.positions, criteria.turns, strict=True))
    ]
    lenses += setting_columns(criteria, settings)
    if out.fits([number, *lenses, *results]):
        out.table([number, *lenses, *results])
    elif out.most_rows and len(lenses) > 2:
        out.table([number], results)
        out.say(f"Each has {counted(len(criteria.positions), 'lens')}: add --all to see them.", "dim")
        return
    else:
        out.table([number], [*results, *lenses])
    show_legend(out, criteria, settings)


def _test_columns(own: list[AssemblyRecord]) -> list[Column]:
    """A test of an earlier composition gives only an expected error."""
    tested = [each.test.error if each.test and each.test.revision == each.revision else math.nan for each in own]
    expected = [
        each.deciding_error if each.test and math.isnan(error) else math.nan
        for each, error in zip(own, tested, strict=True)
    ]
    columns = [Column("Tested", aligned(tested), True), Column("Expected", aligned(expected), True)]
    return [column for column in columns if any(column.texts)]


def _show_waivers(out: Screen, assemblies: list[AssemblyRecord]) -> None:
    numbers: dict[Waiver, list[int]] = {}
    for assembly in assemblies:
        if assembly.waiver:
            numbers.setdefault(assembly.waiver, []).append(assembly.id)
    for waiver, own in numbers.items():
        out.say(f"Accepted for {listed(own)}: {waiver_in_words(waiver)}")
