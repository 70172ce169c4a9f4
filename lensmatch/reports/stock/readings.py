"""How each file was understood."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from lensmatch.inventory.stock.instruments import InstrumentUse
from lensmatch.names import listed
from lensmatch.readers.reading import Reading, flags_in_words
from lensmatch.reports.screen import Screen
from lensmatch.reports.wording import with_unit

_COMPONENTS_SHOWN, _COMPONENTS_SHOWN_IN_A_DRY_RUN = 12, 60


def reading_warnings(readings: Sequence[Reading]) -> list[str]:
    """A warning that many files share is given once."""
    return list(dict.fromkeys(warning for reading in readings for warning in reading.warnings))


def readings_json(readings: Sequence[Reading]) -> list[dict[str, Any]]:
    return [
        {
            "name": reading.sources[0].name,
            "format": reading.format,
            "encoding": reading.encoding,
            "serial_from": reading.serial_from,
            "components": list(_units_by_component(reading)),
            "values": reading.values_are,
            "note_columns": reading.note_columns,
            "left_out": reading.left_out,
        }
        for reading in readings
    ]


def show_readings(out: Screen, readings: Sequence[Reading], *, dry_run: bool = False) -> None:
    """Files that were understood alike are shown together."""
    most = _COMPONENTS_SHOWN_IN_A_DRY_RUN if dry_run else _COMPONENTS_SHOWN
    alike: dict[tuple[tuple[str, object], ...], list[str]] = defaultdict(list)
    for reading in readings:
        fields = (
            ("  Format", reading.format),
            ("  Encoding", reading.encoding),
            ("  Serial", reading.serial_from),
            ("  Components", _components_in_words(reading, most)),
            ("  Values", reading.values_are),
            ("  Notes", ", ".join(reading.note_columns)),
            ("  Left out", "; ".join(reading.left_out) or "nothing"),
        )
        alike[fields].append(reading.sources[0].name)
    for understood, files in alike.items():
        out.say(listed(files, 2), "bold")
        out.fields(understood)


def instrument_json(instrument: InstrumentUse | None, *, dry_run: bool = False) -> dict[str, Any]:
    return {
        "instrument": instrument and instrument.name,
        "instrument_flags": instrument and flags_in_words(instrument.flags),
        "set_up": bool(instrument and instrument.is_changed and not dry_run),
    }


def show_instrument(out: Screen, instrument: InstrumentUse | None, *, dry_run: bool = False) -> None:
    if instrument is None:
        return
    if instrument.is_changed:
        verb = "would be set up" if dry_run else "is now set up"
        out.say(f"The instrument {instrument.name} {verb} with {flags_in_words(instrument.flags) or 'no flags'}.")
    else:
        out.say(f"The instrument {instrument.name} brought {flags_in_words(instrument.brought) or 'no flags'}.")


def _units_by_component(reading: Reading) -> dict[str, str | None]:
    return {name: unit for batch in reading.batches for name, unit in zip(batch.components, batch.units, strict=True)}


def _components_in_words(reading: Reading, most: int) -> str:
    units = _units_by_component(reading)
    first_unit = next(iter(units.values()), None)
    if first_unit and set(units.values()) == {first_unit}:
        return f"{len(units):,} in {first_unit}: {listed(units, most)}"
    return f"{len(units):,}: {listed((with_unit(name, unit) for name, unit in units.items()), most)}"
