"""Bringing what was read into the inventory's own spelling and units."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from lensmatch import limits, units
from lensmatch.columns import Columns, Units
from lensmatch.inventory.stock.catalogue import Catalogue, columns_of
from lensmatch.inventory.stock.remarks import Remarks
from lensmatch.matching.result import Floats
from lensmatch.names import folded, listed
from lensmatch.readers.reading import Batch
from lensmatch.refusal import Refusal
from lensmatch.storage.vectors import Projection, StoredLayout
from lensmatch.zernike import at_place, place_of, without_place

SECOND_SURFACE = "If the file is of another surface, add --at PLACE --add, such as --at rear --add."


@dataclass(frozen=True)
class Conformed:
    position: str
    layout: StoredLayout  # in the inventory's spelling, with the file's own units
    units: Units  # the inventory's
    values: Floats  # in those units
    converted: bool
    first_stated: list[str]  # what the batch is the first to give for stored lenses: "a unit", "a kind"


class Conformer:
    """Takes batches in turn. The first of a position, or of a component, sets the pattern for the rest."""

    def __init__(self, catalogue: Catalogue, remarks: Remarks) -> None:
        self._catalogue, self._remarks = catalogue, remarks
        self._units = dict(catalogue.units)
        self._component_names = {folded(name): name for name in self._units}
        self._place_names = {folded(place): place for place in map(place_of, self._units)}
        self._layouts: dict[str, list[StoredLayout]] = {}  # of the positions met

    def conform(self, batch: Batch, position: str, where: str, *, add: bool) -> Conformed | None:
        """A batch in the inventory's spelling and units. If it does not fit its position, a fault is noted instead."""
        names = [self._spelled(name, unit) for name, unit in zip(batch.components, batch.units, strict=True)]
        layout = StoredLayout(tuple(zip(names, batch.units, strict=True)), batch.kind)
        earlier = self._layouts.setdefault(position, list(self._catalogue.layouts.get(position, {}).values()))
        if not any((each.components, each.kind) == (layout.components, layout.kind) for each in earlier):
            columns = columns_of(earlier, self._units)
            self._check_kind(where, position, layout, columns)
            if earlier and not add and not self._is_usual_set(where, position, layout, earlier, columns):
                return None
            earlier.append(layout)
        if not self._take_units(where, layout):
            return None
        wanted = {name: self._units[name] for name in names}
        values = np.empty_like(batch.values)
        with np.errstate(over="ignore"):
            Projection(layout, wanted).fill(values, batch.values)
        if np.isinf(values).any():
            self._remarks.fault(where, "a value is too large to convert to the inventory's unit", "Check its unit.")
        converted = any(unit != wanted[name] for name, unit in layout.components if unit)
        return Conformed(position, layout, wanted, values, converted, self._first_stated(position, layout))

    def columns(self) -> dict[str, Columns]:
        """The components of each position in the import, as they will be once it is stored."""
        if len(self._catalogue.layouts | self._layouts) > limits.POSITIONS:
            message = f"That would pass the limit of {limits.POSITIONS} positions."
            raise Refusal(message, hint="Check the position column.")
        columns = {position: columns_of(layouts, self._units) for position, layouts in self._layouts.items()}
        for position, own in columns.items():
            if len(own.units) > limits.COMPONENTS:
                message = f"That would give {position} more than {limits.COMPONENTS:,} components, which is the limit."
                raise Refusal(message, hint="Choose columns with --components or --ignore.")
        return columns

    def layouts_of(self, position: str) -> list[StoredLayout]:
        return self._layouts[position]

    def _spelled(self, name: str, unit: str | None) -> str:
        """A component's name as the inventory first spelled it and its place."""
        # Version 1.0.0 knew fewer units, and left one that it did not know in the name.
        if folded(name) not in self._component_names and folded(f"{name} ({unit})") in self._component_names:
            return self._component_names[folded(f"{name} ({unit})")]
        place = self._place_names.setdefault(folded(place_of(name)), place_of(name))
        return self._component_names.setdefault(folded(name), at_place(without_place(name), place))

    def _check_kind(self, where: str, position: str, layout: StoredLayout, columns: Columns) -> None:
        for place in layout.places:
            if layout.kind and (held := columns.kinds.get(place, layout.kind)) != layout.kind:
                what = f"this is {layout.kind} data, but {position} holds {held} data{f' at {place}' if place else ''}"
                self._remarks.fault(
                    where, what, "Give each kind a place of its own: --at PLACE --add.", cause="kind", about=position
                )

    def _is_usual_set(
        self, where: str, position: str, layout: StoredLayout, earlier: list[StoredLayout], columns: Columns
    ) -> bool:
        """Whether a file has all of a position's components, or an earlier file's. Other sets may hide a typo."""
        usual = [frozenset(columns.units), *(each.names for each in earlier)]
        if layout.names in usual:
            return True
        nearest = min(usual, key=lambda names: len(names ^ layout.names))
        missing = [name for name in columns.units if name in nearest - layout.names] if nearest & layout.names else []
        differences = {
            "missing": missing,
            "not known there": [name for name in layout.units if name not in columns.units],
            "from another file": [name for name in layout.units if name in columns.units and name not in nearest],
        }
        unlike = "; ".join(f"{how}: {listed(which)}" for how, which in differences.items() if which)
        hints = ["If the file is from another instrument, or holds only some of the values, add --add."]
        if not layout.names.isdisjoint(columns.units):
            hints += [SECOND_SURFACE, "If a column is wrong, correct it, or choose with --components or --ignore."]
        elif any(without_place(name) in layout.names for name in columns.units):
            hints.insert(0, f"If the file is of a surface that {position} already has, name it with --at PLACE.")
        what = f"the components are unlike those of {position} ({unlike})"
        self._remarks.fault(where, what, *hints, cause=unlike, about=position)
        return False

    def _take_units(self, where: str, layout: StoredLayout) -> bool:
        """Adopt the units that the inventory lacks, and say whether the others convert."""
        assumed: dict[str, list[str]] = defaultdict(list)
        fits = True
        for name, given in layout.components:
            kept = self._units.get(name)
            if given and kept and not units.convertible(given, kept):
                hint = "A component has one unit in the whole inventory, and only lengths and angles convert."
                what = f"{name} is in {given} here, but in {kept} elsewhere"
                self._remarks.fault(where, what, hint, cause=f"{given} for {kept}", about=name)
                fits = False
            elif given and kept and not units.same(given, kept):
                assumed[f"Converted from {given} to {kept}"].append(name)
            elif kept and not given:
                assumed[f"No unit is given, so taken to be in {kept} like the other lenses"].append(name)
            elif given and not kept and name in self._units:
                assumed[f"The lenses that came with no unit are now taken to be in {given}"].append(name)
            self._units[name] = kept or given
        for remark, which in assumed.items():
            self._remarks.warn(f"{remark}: {listed(which)}.")
        return fits

    def _first_stated(self, position: str, layout: StoredLayout) -> list[str]:
        stored = self._catalogue.columns.get(position, Columns({}))
        known = [(name, unit) for name, unit in layout.components if name in stored.units]
        stated = {
            "a unit": any(unit and not stored.units[name] for name, unit in known),
            "a kind": layout.kind and any(place_of(name) not in stored.kinds for name, _ in known),
        }
        return [what for what, is_first in stated.items() if is_first]
