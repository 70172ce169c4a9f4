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
    for detail in trace.systems:
        show_detail(out, detail, vectors=False)
        out.say()


def _show_story(out: Screen, story: LensStory) -> None:
    out.say(story.today, "bold")
    fields: list[tuple[str, object]] = []
    for measurement in story.measurements:
        fields += _measurement_fields(measurement)
    for assembly in story.assemblies:
        fields += _assembly_fields(assembly, replaced=assembly.id in story.replaced_in)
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


def _assembly_fields(assembly: AssemblyView, *, replaced: bool) -> list[tuple[str, object]]:
    criteria = assembly.criteria
    system = f", system {assembly.system_serial}" if assembly.system_serial else ""
    name = f"{assembly.id} of run {assembly.run} ({assembly.status}{system})"
    until = ", until it was replaced" if replaced else ""
    lenses = zip(assembly.lenses, criteria.turns, strict=True)
    return [
        ("  Assembly", f"{name}{until}"),
        ("    Verdict", assembly.verdict),
        *(
            (f"    {label}", text)
            for label, text in figure_fields(assembly.figures, criteria) + waiver_fields(assembly)
        ),
        *((f"    {lens.position}", at_angle(lens.serial, lens.angle, turns)) for lens, turns in lenses),
        ("    Angles", criteria.angle_note if criteria.clocked else None),
        ("    Settings", settings_in_words(criteria, assembly.settings)),
    ]
