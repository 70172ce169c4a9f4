"""What an import understood, and the imports on record."""

from collections.abc import Sequence
from dataclasses import asdict

from lensmatch.inventory.stock.comparing import Arrival, Effect
from lensmatch.inventory.stock.imports import ImportRecord
from lensmatch.inventory.stock.intake import EFFECTS, Intake
from lensmatch.names import counted, listed
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.stock.readings import reading_warnings, readings_json
from lensmatch.reports.wording import local_time, with_unit
from lensmatch.storage.texts import Json, utc_text
from lensmatch.zernike import is_piston_or_tilt

_FIRST_ROWS, _FIRST_COLUMNS, _FIRST_POSITIONS = 5, 12, 3
_MOST_UNFOLDED = 5
_HEADINGS: dict[Effect, str] = {"new": "New", "added": "Added to", "unchanged": "Unchanged", "remeasured": "Remeasured"}


def import_warnings(intake: Intake) -> list[str]:
    """An import's warnings. One that many files share is given once."""
    return list(dict.fromkeys([*reading_warnings(intake.readings), *intake.warnings]))


def intake_json(intake: Intake, import_id: int | None, *, dry_run: bool, database: str) -> Json:
    changed = intake.changes_something
    result: Json = {"import": import_id if changed else None, "confirmation": None if changed else import_id}
    result |= {"dry_run": dry_run, "database": database, "files": readings_json(intake.readings)}
    result |= {effect: intake.count(effect) for effect in EFFECTS}
    result["positions"] = {
        position: {effect: intake.count(effect, position) for effect in EFFECTS} | {"units": columns.units}
        for position, columns in intake.columns.items()
    }
    if dry_run:
        result["lenses"] = [
            {"serial": each.serial, "position": each.position, "verdict": each.outcome.effect, "notes": each.notes}
            | {"errors": _values(each)}
            for each in intake.arrivals
        ]
    return result | {"warnings": import_warnings(intake)}


def _values(arrival: Arrival) -> dict[str, float]:
    return dict(zip(arrival.layout.units, arrival.values.tolist(), strict=True))


def show_intake(out: Screen, intake: Intake, *, dry_run: bool) -> None:
    brought = dict.fromkeys(
        name for layout in dict.fromkeys(each.layout for each in intake.arrivals) for name in layout.units
    )
    if set_aside := list(filter(is_piston_or_tilt, brought)):
        out.say(f"Piston and tilt ({listed(set_aside)}) count only where a design or --components names them.")
    out.say()
    if dry_run:
        _show_first_rows(out, intake)
    _show_counts(out, intake)
    out.say()


def _show_counts(out: Screen, intake: Intake) -> None:
    """A row for each position. At a terminal, many positions with the same counts share a row."""
    effects = [effect for effect in _HEADINGS if effect != "added" or intake.count(effect)]
    rows = {name: tuple(intake.count(effect, name) for effect in effects) for name in intake.columns}
    if out.most_rows and len(rows) > _MOST_UNFOLDED:
        alike: dict[tuple[int, ...], list[str]] = {}
        for name, counts in rows.items():
            alike.setdefault(counts, []).append(name)
        rows = {listed(names, 2) + ", each" * (len(names) > 1): counts for counts, names in alike.items()}
    columns = zip(effects, zip(*rows.values(), strict=True), strict=True)
    out.table([Column("Position", list(rows)), *(Column(_HEADINGS[effect], cells, True) for effect, cells in columns)])


def _show_first_rows(out: Screen, intake: Intake) -> None:
    for position, columns in list(intake.columns.items())[:_FIRST_POSITIONS]:
        arrivals = [each for each in intake.arrivals if each.position == position][:_FIRST_ROWS]
        rows = list(map(_values, arrivals))
        components = list(dict.fromkeys(name for row in rows for name in row))[:_FIRST_COLUMNS]
        values = [
            Column(
                with_unit(name, columns.units[name]), [f"{row[name]:.10g}" if name in row else "" for row in rows], True
            )
            for name in components
        ]
        out.table([Column(position, [each.serial for each in arrivals])], values)
        out.say()


def imports_json(imports: Sequence[ImportRecord]) -> Json:
    return {"imports": [asdict(each) | {"time": utc_text(each.time)} for each in imports]}


def show_imports(out: Screen, imports: Sequence[ImportRecord]) -> None:
    shown = imports[-out.most_rows :] if out.most_rows else imports
    for each in shown:
        confirmed = f" and {each.confirmed:,} confirmed" if each.confirmed else ""
        size = counted(each.measurements, "measurement") + confirmed
        size += f", instrument {each.instrument}" if each.instrument else ""
        heading = f"Import {each.id}: {size}, by {each.operator}, {local_time(each.time)}"
        out.say(heading + (", RETRACTED" if each.retracted else ""), "bold")
        out.say(listed((file.name for file in each.files), 3 if out.most_rows else len(each.files)), indent=2)
    out.shortened(len(shown), len(imports))
