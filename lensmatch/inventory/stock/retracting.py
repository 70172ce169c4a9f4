"""Taking back an import."""

from collections import defaultdict
from collections.abc import Iterator

from sqlalchemy import exists, func, select
from sqlalchemy.orm import Session

from lensmatch import units
from lensmatch.inventory.history import details_of
from lensmatch.inventory.lookups import find_numbered, members_resting_on
from lensmatch.inventory.stock.catalogue import Catalogue, load_catalogue
from lensmatch.inventory.stock.measurements import newest_layout, point_at_measurements
from lensmatch.names import counted, listed
from lensmatch.refusal import Refusal
from lensmatch.storage.log import Entry, Signature
from lensmatch.storage.rows import insert_rows
from lensmatch.storage.tables import (
    DesignRevision,
    Import,
    ImportFile,
    KeptUnit,
    Lens,
    Measurement,
    Member,
    Position,
    Retraction,
)
from lensmatch.storage.texts import Json
from lensmatch.storage.vectors import load_layout


def retract(session: Session, import_id: int, *, signature: Signature) -> tuple[str, list[str]]:
    """Take back an import, and give the log's summary and warnings. Its lenses keep their other measurements."""
    entry = Entry(session, "retract", signature)
    find_numbered(session, Import, import_id)
    if session.get(Retraction, import_id):
        raise Refusal(f"Import {import_id} is already retracted.")
    if assemblies := sorted(set(session.scalars(members_resting_on(import_id).where(Member.live)))):
        raise Refusal(
            f"Planned or built assemblies rest on import {import_id}: {listed(assemblies, 20)}.",
            hint="Cancel or dismantle those first, or import the right values with --remeasure.",
        )
    before = load_catalogue(session)
    insert_rows(session, Retraction, [{"import_id": import_id, "entry_id": entry.id}])
    touched = select(Measurement.lens_id).join(ImportFile).where(ImportFile.import_id == import_id)
    lens_ids = set(session.scalars(touched))
    point_at_measurements(session, lens_ids)
    for position in session.scalars(select(Position).join(Lens).where(Lens.id.in_(touched)).distinct()).all():
        position.layout_id = newest_layout(session, position.id)
    warnings = _settle_units(session, entry, before, load_catalogue(session))
    gone = session.scalar(select(func.count()).where(Lens.id.in_(touched), Lens.measurement_id.is_(None))) or 0
    summary = f"Retracted import {import_id}: {counted(gone, 'lens')} left the stock"
    if kept := len(lens_ids) - gone:
        summary += f", {kept:,} stayed with another measurement"
    entry.write(summary)
    return summary, warnings + list(_first_format_warnings(session, import_id, lens_ids))


def _settle_units(session: Session, entry: Entry, before: Catalogue, after: Catalogue) -> list[str]:
    """Drop the units that came with a retracted import, unless no lens borrowed one and a design may need it."""
    kept, has_designs = [], session.scalar(select(exists().select_from(DesignRevision)))
    converted: dict[tuple[str, str | None], list[str]] = defaultdict(list)
    lost: dict[tuple[str, str | None], dict[str, list[str]]] = defaultdict(dict)
    for name, stated in after.stated_units().items():
        old, new = before.units[name], after.units[name]
        if old is None or old == new:
            continue
        if any(units.same(old, unit) for unit in stated) or (has_designs and None not in stated):
            kept.append({"component": name, "entry_id": entry.id, "unit": old})
        elif None not in stated:
            converted[old, new].append(name)
        else:
            lost[old, new][name] = stated[None]
    insert_rows(session, KeptUnit, kept)
    warnings = [
        f"The unit {old} came from this import, so the stock is now in {new}: {listed(names)}. Mind that in --limit."
        for (old, new), names in converted.items()
    ]
    for (old, new), borrowers in lost.items():
        positions = dict.fromkeys(position for own in borrowers.values() for position in own)
        now = f"are now taken to be in {new}" if new else "now have no unit"
        warnings.append(
            f"Lenses of {listed(positions)} came with no unit for {listed(borrowers)}, and had borrowed {old} from"
            f" this import. They {now}. Check the designs, and any run that was planned meanwhile."
        )
    return warnings


def _first_format_warnings(session: Session, import_id: int, lens_ids: set[int]) -> Iterator[str]:
    """Warnings of what version 1.0.0 did not keep: repeated lenses, and whether a unit was borrowed."""
    later = select(Import.id, Import.entry_id).where(
        Import.id > import_id, Import.id.not_in(select(Retraction.import_id))
    )
    stated, may_have_borrowed = _stated_by(session, import_id), []
    for number, entry_id in session.execute(later.order_by(Import.id)).all():
        details: Json = details_of(session, [entry_id])[entry_id]
        if "confirmed" in details:
            break  # this import and all after it are of a later version
        if both := lens_ids.intersection(details["unchanged"]):
            yield (
                f"Import {number} repeated {len(both):,} of these lenses, and stored nothing for them."
                f" If its values are right, import its file again: lensmatch original {number} writes it out."
            )
        if stated & _stated_by(session, number):
            may_have_borrowed.append(number)
    if may_have_borrowed:
        yield (
            f"Version 1.0.0 gave this import's units to later files that had none: perhaps to import"
            f" {listed(may_have_borrowed)}. If a unit was wrong, retract those too, and import their files again."
        )


def _stated_by(session: Session, import_id: int) -> set[str]:
    """The components to which an import gave a unit."""
    query = select(Measurement.layout_id).join(ImportFile).where(ImportFile.import_id == import_id).distinct()
    layouts = [load_layout(session, layout_id) for layout_id in session.scalars(query).all()]
    return {name for layout in layouts for name, unit in layout.components if unit}
