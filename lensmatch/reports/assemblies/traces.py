"""The story of a lens or of a system."""

from lensmatch.inventory.assemblies.views import AssemblyView
from lensmatch.inventory.audit.tracing import LensStory, MeasuredValues, Trace
from lensmatch.names import listed
from lensmatch.reports.assemblies.details import detail_json, show_detail
from lensmatch.reports.assemblies.listing import assembly_json, waiver_fields
from lensmatch.reports.figures import figure_fields
from lensmatch.reports.log import event_json, notes_in_words, show_events, source_in_words, source_json
from lensmatch.reports.screen import Screen
from lensmatch.reports.settings import settings_in_words
from lensmatch.reports.wording import at_angle, measured
from lensmatch.storage.texts import Json

_LENSES_IN_ROWS = 4  # at a terminal


def trace_json(trace: Trace) -> Json:
    lenses = [
        {
            "serial": story.serial,
            "position": story.position,
            "status": story.status,
            "measurements": [_measurement_json(each) for each in story.measurements if not each.source.only_confirms],
            "confirmations": [_measurement_json(each) for each in story.measurements if each.source.only_confirms],
            "assemblies": [assembly_json(each) for each in story.assemblies],
            "events": [event_json(event) for event in story.events],
        }
        for story in trace.lenses
    ]
    return {"lenses": lenses, "systems": [detail_json(detail) for detail in trace.systems]}


def _measurement_json(measurement: MeasuredValues) -> Json:
    return source_json(measurement.source) | {"errors": measurement.values, "units": measurement.units}


def show_trace(out: Screen, trace: Trace) -> None:
    for story in trace.lenses:
        _show_story(out, story)
        out.say()
    for story in trace.lenses if out.screenful else ():  # the headings may have scrolled off the screen
        _show_today(out, story)
    for detail in trace.systems:
        show_detail(out, detail, vectors=False)
        out.say()


def _show_today(out: Screen, story: LensStory) -> None:
    out.say(f"Today, {story.today}.", "bold")
    for assembly in story.assemblies:
        if assembly.current:
            system = f" (system {assembly.system_serial})" if assembly.system_serial else ""
            out.say(f"Assembly {assembly.id}{system}: {assembly.verdict}.")


def _show_story(out: Screen, story: LensStory) -> None:
    out.say(story.today, "bold")
    fields: list[tuple[str, object]] = []
    for measurement in story.measurements:
        fields += _measurement_fields(measurement)
    for assembly in story.assemblies:
        fields += _assembly_fields(assembly, replaced=assembly.id in story.replaced_in, folded=bool(out.screenful))
    out.fields(fields)
    out.say()
    show_events(out, story.events)


def _measurement_fields(measurement: MeasuredValues) -> list[tuple[str, object]]:
    source = measurement.source
    origin = f"import {source.import_id}, {source_in_words(source)}{' (RETRACTED)' if source.retracted_in else ''}"
    if source.only_confirms:
        return [("  Confirmed", origin)]
    values = [f"{name} {measured(value, measurement.units[name])}" for name, value in measurement.values.items()]
    return [("  Measured", origin), ("    Values", listed(values, 6)), ("    Notes", notes_in_words(source.notes))]


def _assembly_fields(assembly: AssemblyView, *, replaced: bool, folded: bool) -> list[tuple[str, object]]:
    criteria = assembly.criteria
    system = f", system {assembly.system_serial}" if assembly.system_serial else ""
    name = f"{assembly.id} of run {assembly.run} ({assembly.status}{system})"
    until = ", until it was replaced" if replaced else ""
    both = zip(assembly.lenses, criteria.turns, strict=True)
    lenses = [(lens.position, at_angle(lens.serial, lens.angle, turns)) for lens, turns in both]
    if folded and len(lenses) > _LENSES_IN_ROWS:
        lenses = [("Lenses", ", ".join(map(" ".join, lenses)))]
    return [
        ("  Assembly", f"{name}{until}"),
        ("    Verdict", assembly.verdict),
        *(
            (f"    {label}", text)
            for label, text in figure_fields(assembly.figures, criteria) + waiver_fields(assembly)
        ),
        *((f"    {label}", text) for label, text in lenses),
        ("    Angles", criteria.angle_note if criteria.clocked else None),
        ("    Settings", settings_in_words(criteria, assembly.settings)),
    ]
