"""Lenses that stand in several positions with the same serial and the same values: probably one piece of glass."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cache

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.inventory.stock.measurements import stands
from lensmatch.matching.result import Floats
from lensmatch.planning.stock_checks import Twins
from lensmatch.storage.rows import chunks
from lensmatch.storage.tables import Lens, LensStatus, Measurement, Position
from lensmatch.storage.vectors import StoredLayout, load_layout, unpacked

Values = tuple[str, str, StoredLayout, Floats]  # one measurement: its position, serial, layout and vector


def find_twins(
    session: Session | None, lenses: Collection[tuple[str, str]], incoming: Iterable[Values] = ()
) -> list[Twins]:
    """The twins of these lenses, each given by position and serial. `incoming` is about to be stored."""
    measurements = [*(_namesakes(session, lenses) if session else ()), *incoming]
    if len({position for position, *_ in measurements}) < 2:
        return []
    sets = {layout.names for _, _, layout, _ in measurements}

    @cache
    def parts(layout: StoredLayout) -> list[tuple[frozenset[str], list[int]]]:
        """One file may have been imported with fewer columns, so each set within the layout's own is compared too."""
        column = {name: index for index, name in enumerate(layout.units)}
        return [(names, [column[name] for name in sorted(names)]) for names in sets if names <= layout.names]

    positions: dict[tuple[str, frozenset[str], int], dict[str, None]] = defaultdict(dict)
    whole = set()
    for position, serial, layout, vector in measurements:
        for names, columns in parts(layout):
            key = serial, names, hash(vector[columns].tobytes())
            positions[key][position] = None
            if names == layout.names:
                whole.add(key)
    serials: dict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    for key, own in positions.items():
        if key in whole and len(own) > 1 and any((position, key[0]) in lenses for position in own):
            serials[tuple(own)][key[0]] = None
    return [Twins(list(group), list(own)) for group, own in serials.items()]


def _namesakes(session: Session, lenses: Collection[tuple[str, str]]) -> Iterator[Values]:
    """The standing measurements of the lenses whose serial is in more than one position. Scrapped ones do no harm."""
    positions: dict[str, set[str]] = defaultdict(set)
    for position, serial in lenses:
        positions[serial].add(position)
    named = select(Position.name, Lens.serial).select_from(Lens).join(Position)
    named = named.where(Lens.status != LensStatus.SCRAPPED)
    for chunk in chunks(list(positions)):
        for position, serial in session.execute(named.where(Lens.serial.in_(chunk))):
            positions[serial].add(position)
    measured = named.add_columns(Measurement.layout_id, Measurement.vector)
    measured = measured.join(Measurement, Measurement.lens_id == Lens.id).where(stands()).order_by(Measurement.id)
    for chunk in chunks(serial for serial, own in positions.items() if len(own) > 1):
        for position, serial, layout_id, blob in session.execute(measured.where(Lens.serial.in_(chunk))).all():
            yield position, serial, load_layout(session, layout_id), unpacked(blob)
