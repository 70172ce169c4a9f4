"""The components of each position, and the one unit of each component. Both follow from the standing measurements."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from sqlalchemy import select
from sqlalchemy.orm import Session, aliased

from lensmatch.columns import Columns, Units
from lensmatch.inventory.stock.measurements import stands
from lensmatch.storage.tables import Import, ImportFile, KeptUnit, Layout, Lens, Measurement, Position
from lensmatch.storage.vectors import StoredLayout, load_layout


@dataclass(frozen=True)
class Catalogue:
    layouts: dict[str, dict[int, StoredLayout]] = field(default_factory=dict)  # by position and number, oldest first
    units: Units = field(default_factory=dict)

    @cached_property
    def columns(self) -> dict[str, Columns]:
        return {position: columns_of(list(own.values()), self.units) for position, own in self.layouts.items()}

    def stated_units(self) -> dict[str, dict[str | None, list[str]]]:
        """For each component and each unit that files gave it, or None, the positions of those files."""
        stated: dict[str, dict[str | None, list[str]]] = defaultdict(lambda: defaultdict(list))
        for position, own in self.layouts.items():
            for name, unit in dict.fromkeys(component for layout in own.values() for component in layout.components):
                stated[name][unit].append(position)
        return {name: dict(positions) for name, positions in stated.items()}


def has_several_sets(layouts: Iterable[StoredLayout]) -> bool:
    """Whether a position's files brought different components, as those of several instruments do."""
    return len({layout.names for layout in layouts}) > 1


def columns_of(layouts: list[StoredLayout], units: Units) -> Columns:
    components = {name: units[name] for layout in layouts for name in layout.units}
    kinds = {place: layout.kind for layout in layouts if layout.kind for place in layout.places}
    return Columns(components, kinds)


def load_catalogue(session: Session) -> Catalogue:
    """Read the catalogue. A component has the oldest standing file's unit, unless a retraction kept another."""
    oldest = select(Measurement.id).where(Measurement.layout_id == Layout.id, stands()).order_by(Measurement.id)
    first = aliased(Measurement)
    query = (
        select(Layout.id, Position.name, Import.entry_id)
        .select_from(Layout)
        .join(first, first.id == oldest.limit(1).scalar_subquery())
        .join(Lens, Lens.id == first.lens_id)
        .join(Position, Position.id == Lens.position_id)
        .join(ImportFile, ImportFile.id == first.file_id)
        .join(Import)
    )
    kept = {each.component: each for each in session.scalars(select(KeptUnit).order_by(KeptUnit.entry_id))}
    catalogue = Catalogue()
    for layout_id, position, entry_id in session.execute(query.order_by(first.id)).all():
        layout = load_layout(session, layout_id)
        catalogue.layouts.setdefault(position, {})[layout_id] = layout
        for name, unit in layout.components:
            if not catalogue.units.get(name):
                still_kept = unit and name in kept and kept[name].entry_id > entry_id
                catalogue.units[name] = kept[name].unit if still_kept else unit
    return catalogue
