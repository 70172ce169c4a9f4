"""Assemblies, listed."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict

from lensmatch.inventory.assemblies.compositions import Change
from lensmatch.inventory.assemblies.timelines import Waiver
from lensmatch.inventory.assemblies.views import AssemblyView, Verdict
from lensmatch.names import counted, listed
from lensmatch.reports.figures import figure_columns
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.settings import setting_columns, show_legend
from lensmatch.reports.wording import at_angle, local_time
from lensmatch.storage.texts import Json, utc_text

_MARKS = {
    Verdict.EXPECTED: "changed since its test",
    Verdict.PARTLY_TESTED: "partly tested",
    Verdict.TESTED: "tested",
    Verdict.FAILS: "fails",
    Verdict.FAILS_NOW: "fails",
    Verdict.WAIVED: "fails, waived",
    Verdict.UNKNOWN: "cannot be judged",
}


def assembly_json(assembly: AssemblyView) -> Json:
    waiver, test, criteria = assembly.waiver, assembly.test, assembly.criteria
    return {
        "id": assembly.id,
        "run": assembly.run,
        "status": assembly.status,
        "lenses": {lens.position: lens.serial for lens in assembly.lenses},
        "angles": {lens.position: lens.angle for lens in assembly.lenses},
        "settings": assembly.settings,
        **asdict(assembly.figures),
        "final_test": test and {"id": test.id, "revision": test.revision, "error": test.error, "passes": test.passes},
        "verdict": assembly.verdict,
        "waived": assembly.waived,
        "mounted": assembly.mounted,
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


def notes_json(assembly: AssemblyView, notes: Mapping[int, dict[str, str]]) -> Json:
    """The notes of an assembly's lenses by position, from `notes` by lens."""
    return {"notes": {lens.position: notes.get(lens.id, {}) for lens in assembly.lenses}}


def show_change(out: Screen, change: Change, **more: object) -> None:
    out.json(lambda: {"summary": change.summary, "assemblies": list(map(assembly_json, change.assemblies)), **more})
    out.say(f"{change.summary}.", "bold green")
    out.warn(change.warnings)


def waiver_in_words(waiver: Waiver) -> str:
    return f"{waiver.reason} (by {waiver.operator}, {local_time(waiver.time)})"


def waiver_fields(assembly: AssemblyView) -> list[tuple[str, str]]:
    holding = assembly.waiver if assembly.waived else None
    return [("Accepted" if each is holding else "Lapsed waiver", waiver_in_words(each)) for each in assembly.waivers]


def show_assemblies(out: Screen, assemblies: Sequence[AssemblyView], total: int, sought: Collection[int] = ()) -> None:
    """A table for each run. `sought` are the lenses that --where found."""
    if not assemblies:
        out.say("No assembly on record fits.")
    runs: dict[int, list[AssemblyView]] = {}
    for assembly in assemblies:
        runs.setdefault(assembly.run, []).append(assembly)
    for run, own in runs.items():
        out.say(f"Run {run}: method {own[0].method}, by {own[0].operator}, {local_time(own[0].time)}", "bold")
        _show_run(out, own, sought)
        _show_waivers(out, own)
        out.say()
    out.shortened(len(assemblies), total)


def _show_run(out: Screen, own: list[AssemblyView], sought: Collection[int]) -> None:
    criteria, settings = own[0].criteria, [list(each.settings.values()) for each in own]
    number = Column("Assembly", [each.id for each in own], True)
    results = [
        Column("Status", [each.status for each in own]),
        *figure_columns([each.figures for each in own], criteria),
        Column("", [_MARKS.get(each.verdict, "") for each in own]),
        Column("", ["remeasured" if each.remeasured else "" for each in own]),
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


def _show_waivers(out: Screen, assemblies: list[AssemblyView]) -> None:
    numbers: dict[tuple[str, str], list[int]] = {}
    for assembly in assemblies:
        for waiver in waiver_fields(assembly):
            numbers.setdefault(waiver, []).append(assembly.id)
    for (label, text), own in numbers.items():
        out.say(f"{label} for {listed(own)}: {text}")
