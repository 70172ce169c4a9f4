"""Stored vectors, and the layouts that name their entries."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch import units
from lensmatch.columns import Units
from lensmatch.matching.result import Floats
from lensmatch.storage.rows import chunks, insert_rows, next_id
from lensmatch.storage.tables import Component, Layout, Measurement
from lensmatch.zernike import place_of


@dataclass(frozen=True, eq=False)
class StoredLayout:
    """A row of `layouts`, with its components."""

    components: tuple[tuple[str, str | None], ...]  # each with the unit that the file gave, if it gave one
    kind: str | None

    @cached_property
    def units(self) -> Units:
        return dict(self.components)

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(self.units)

    @cached_property
    def places(self) -> list[str]:
        return list(dict.fromkeys(map(place_of, self.units)))


def packed(vector: Floats) -> bytes:
    return vector.astype("<f8", copy=False).tobytes()


def unpacked(blob: bytes) -> Floats:
    return np.frombuffer(blob, dtype="<f8")


def load_layout(session: Session, layout_id: int) -> StoredLayout:
    """A stored layout. Within a session, each layout is read once and is one object."""
    known: dict[int, StoredLayout] = session.info.setdefault("layouts", {})
    if layout_id not in known:
        query = select(Component.name, Component.unit).where(Component.layout_id == layout_id)
        components = tuple((name, unit) for name, unit in session.execute(query.order_by(Component.ordinal)).all())
        known[layout_id] = StoredLayout(components, session.scalar(select(Layout.kind).where(Layout.id == layout_id)))
    return known[layout_id]


def add_layout(session: Session, layout: StoredLayout) -> int:
    layout_id = next_id(session, Layout)
    insert_rows(session, Layout, [{"id": layout_id, "kind": layout.kind}])
    rows = [
        {"layout_id": layout_id, "ordinal": ordinal, "name": name, "unit": unit}
        for ordinal, (name, unit) in enumerate(layout.components)
    ]
    insert_rows(session, Component, rows)
    return layout_id


class Projection:
    """Takes vectors of one layout to the wanted components and units.

    Where either side has no unit, the value stays as it is. A value whose unit does not convert is left out.
    """

    def __init__(self, layout: StoredLayout, wanted: Units) -> None:
        column = {name: index for index, name in enumerate(wanted)}
        moves: dict[tuple[str, str], list[tuple[int, int]]] = defaultdict(list)
        for index, (name, unit) in enumerate(layout.components):
            if name in wanted:
                target = wanted[name]
                moves[(unit, target) if unit and target else ("", "")].append((index, column[name]))
        self._moves = [(pair, np.transpose(own)) for pair, own in moves.items() if units.convertible(*pair)]

    def fill(self, result: Floats, vectors: Floats) -> None:
        """Write one stored vector, or one for each lens, into `result`."""
        for (given, wanted), (sources, targets) in self._moves:
            values = vectors[..., sources]
            result[..., targets] = values if given == wanted else units.convert(values, given, wanted)


def load_vectors(session: Session, lenses: Sequence[Sequence[int]], wanted: Units) -> Floats:
    """Lenses x components, each lens given by its measurements' numbers. The newest value counts, and NaN is none."""
    rows: dict[int, list[int]] = defaultdict(list)
    for row, measurement_ids in enumerate(lenses):
        for measurement_id in measurement_ids:
            rows[measurement_id].append(row)
    values = np.full((len(lenses), len(wanted)), np.nan)
    projections: dict[int, Projection] = {}
    query = select(Measurement.id, Measurement.layout_id, Measurement.vector).order_by(Measurement.id)
    for chunk in chunks(sorted(rows)):
        found = session.execute(query.where(Measurement.id.in_(chunk))).all()
        if len(found) < len(chunk):
            raise LookupError("a measurement is missing")
        for measurement_id, layout_id, blob in found:
            if layout_id not in projections:
                projections[layout_id] = Projection(load_layout(session, layout_id), wanted)
            for row in rows[measurement_id]:
                projections[layout_id].fill(values[row], unpacked(blob))
    return values
