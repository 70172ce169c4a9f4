"""Log entries, and where a measurement came from."""

from collections.abc import Sequence
from dataclasses import asdict

from lensmatch.inventory.history import Event
from lensmatch.inventory.stock.sources import MeasurementRecord
from lensmatch.reports.screen import Screen
from lensmatch.reports.wording import local_time
from lensmatch.storage.texts import Json, utc_text


def event_json(event: Event) -> Json:
    return asdict(event) | {"time": utc_text(event.time)}


def source_json(source: MeasurementRecord) -> Json:
    """`place` is the spot in the file, and `at` names the places of the components."""
    where = {"import": source.import_id, "file": source.file, "sha256": source.sha256, "place": source.location}
    at = list(filter(None, source.layout.places))
    return where | {
        "instrument": source.instrument,
        "at": at,
        "notes": source.notes,
        "retracted": source.retracted_in is not None,
    }


def source_in_words(source: MeasurementRecord) -> str:
    return ", ".join(
        filter(None, [source.file, source.location, source.instrument and f"instrument {source.instrument}"])
    )


def notes_in_words(notes: dict[str, str]) -> str:
    return "; ".join(f"{name}: {text}" for name, text in notes.items())


def show_events(out: Screen, events: Sequence[Event]) -> None:
    for event in events:
        out.line(f"{local_time(event.time)}  {event.operator}  {event.action}  (log entry {event.id})", "bold")
        out.say(event.summary, indent=2)
        if event.reason and not (event.action in ("record", "waive") and event.reason == event.accepted):
            out.say(f"Reason: {event.reason}", indent=2)
        if event.accepted:
            out.say(f"Accepted beyond the limit: {event.accepted}", indent=2)
