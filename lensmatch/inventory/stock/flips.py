"""Noticing that --flipped was forgotten, or given by mistake, from how earlier imports were read."""

from collections import defaultdict

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.inventory.stock.comparing import Arrival
from lensmatch.inventory.stock.measurements import stands
from lensmatch.names import folded, listed
from lensmatch.readers.stock_export import FORMAT
from lensmatch.storage.tables import Import, ImportFile, Lens, Measurement, Position
from lensmatch.storage.vectors import StoredLayout, load_layout
from lensmatch.zernike import place_of, term_of


def flip_warnings(session: Session, arrivals: list[Arrival], flipped: str | None) -> list[str]:
    """Warn where a position's place was flipped in earlier imports and is not now, or the other way round."""
    if flipped == "none":
        return []
    stated = {number: options.get("flipped") for number, options in session.execute(select(Import.id, Import.options))}
    axes = {number: None if axis == "none" else axis for number, axis in stated.items()}
    if not flipped and not any(axes.values()):
        return []
    arriving = dict.fromkeys((each.position, each.layout) for each in arrivals)
    earlier = _imports_by_place(session, list({position for position, _ in arriving}))
    places: dict[tuple[str | None, int], dict[str, None]] = defaultdict(dict)
    for position, layout in arriving:
        for place in _places_with_a_side(layout):
            # A forgotten flag must not hide the next one, so any flipped import counts against an unflipped one.
            numbers = [number for number in earlier[position, folded(place)] if flipped or axes[number]]
            if numbers and axes[max(numbers)] != flipped:
                places[axes[max(numbers)], max(numbers)][f"{position} {place}".strip()] = None
    return [_warning(listed(names), number, axis, flipped) for (axis, number), names in places.items()]


def _places_with_a_side(layout: StoredLayout) -> list[str]:
    """The layout's named places, and the unnamed one if it has Zernike terms. A thickness has no side."""
    return list(dict.fromkeys(place_of(name) for name in layout.units if place_of(name) or term_of(name)))


def _imports_by_place(session: Session, positions: list[str]) -> dict[tuple[str, str], list[int]]:
    """The standing imports of each position and place. Our own export holds values that were mirrored already."""
    query = (
        select(Position.name, Measurement.layout_id, ImportFile.import_id)
        .select_from(Measurement)
        .join(ImportFile)
        .join(Lens, Lens.id == Measurement.lens_id)
        .join(Position)
        .where(stands(), Position.name.in_(positions), ~ImportFile.format.startswith(FORMAT))
    )
    found = defaultdict(list)
    for position, layout_id, number in session.execute(query.distinct()).all():
        for place in _places_with_a_side(load_layout(session, layout_id)):
            found[position, folded(place)].append(number)
    return found


def _warning(places: str, number: int, earlier: str | None, flipped: str | None) -> str:
    then, now = (f"with --flipped {axis}" if axis else "without --flipped" for axis in (earlier, flipped))
    if flipped:
        advice = "If one of the two is wrong, retract that import, and import its file again."
    else:
        advice = (
            f"If the lenses were turned over, retract this import and give --flipped {earlier}. "
            "If they were not, --flipped none ends this warning."
        )
    return f"{places}: import {number} was read {then}, but this one is read {now}. {advice}"
