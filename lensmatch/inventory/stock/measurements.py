"""Which measurements stand, and which of them give a lens its values and its notes."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from sqlalchemy import ColumnElement, Select, case, exists, func, select, update
from sqlalchemy.orm import Session, aliased

from lensmatch.storage.rows import chunks
from lensmatch.storage.tables import Confirmation, ImportFile, Lens, Measurement, Retraction
from lensmatch.storage.vectors import StoredLayout, load_layout

Notes = dict[str, list[str]]  # a note has several values where the files of different instruments differ
NOTE_SEPARATOR = "; "


class Measured(NamedTuple):
    """A measurement, without its values."""

    id: int
    layout: StoredLayout
    pupil_mm: float | None
    notes: dict[str, str]


def retracted_files() -> Select[int]:
    return select(ImportFile.id).join(Retraction, Retraction.import_id == ImportFile.import_id)


def stands() -> ColumnElement[bool]:
    """Whether a measurement is not retracted."""
    return Measurement.file_id.not_in(retracted_files())


def only_confirms() -> ColumnElement[bool]:
    """Whether a measurement only repeats earlier ones, all of which still stand."""
    earlier, own = aliased(Measurement), Confirmation.measurement_id == Measurement.id
    fallen = exists().where(own, earlier.id == Confirmation.confirmed_id, earlier.file_id.in_(retracted_files()))
    return case((exists().where(own), ~fallen), else_=False)


def standing_of_lens(*, newest: bool) -> Select[int]:
    """Inside a statement on lenses: each one's newest or oldest measurement that is not retracted."""
    order = Measurement.id.desc() if newest else Measurement.id.asc()
    return select(Measurement.id).where(Measurement.lens_id == Lens.id, stands()).order_by(order).limit(1)


def newest_layout(session: Session, position_id: int) -> int | None:
    newest = select(func.max(Lens.measurement_id)).where(Lens.position_id == position_id).scalar_subquery()
    return session.scalar(select(Measurement.layout_id).where(Measurement.id == newest))


def point_at_measurements(session: Session, lens_ids: Iterable[int]) -> None:
    newest, oldest = (standing_of_lens(newest=end).scalar_subquery() for end in (True, False))
    for chunk in chunks(lens_ids):
        session.execute(update(Lens).where(Lens.id.in_(chunk)).values(measurement_id=newest, stock_order=oldest))


def measured_by_lens(session: Session, lens_ids: Iterable[int]) -> dict[int, list[Measured]]:
    """Each lens's measurements that stand and do more than confirm, oldest first."""
    query = select(Measurement.lens_id, Measurement.id, Measurement.layout_id, Measurement.pupil_mm, Measurement.notes)
    query = query.where(stands(), ~only_confirms()).order_by(Measurement.lens_id, Measurement.id)
    found: dict[int, list[Measured]] = defaultdict(list)
    for chunk in chunks(lens_ids):
        for lens_id, number, layout_id, pupil, notes in session.execute(query.where(Measurement.lens_id.in_(chunk))):
            found[lens_id].append(Measured(number, load_layout(session, layout_id), pupil, notes))
    return found


def newest_of(measured: Sequence[Measured], components: frozenset[str]) -> list[Measured]:
    """Those of a lens's measurements that hold the newest value of one of these components."""
    given = components_given(tuple(each.layout for each in measured), components)
    return [each for each, own in zip(measured, given, strict=True) if own]


@lru_cache(maxsize=256)  # most lenses of a position have the same layouts
def components_given(layouts: tuple[StoredLayout, ...], components: frozenset[str]) -> list[frozenset[str]]:
    """For each of a lens's measurements, oldest first: the components whose newest value it holds."""
    given, left = [], components
    for layout in reversed(layouts):
        given.append(left & layout.names)
        left -= layout.names
    return given[::-1]


def notes_of(measured: Sequence[Measured]) -> Notes:
    """A lens's notes from all its files. A newer measurement of the same components corrects a note."""
    told: dict[str, list[Measured]] = defaultdict(list)
    for each in measured:
        for name in each.notes:
            told[name] = [earlier for earlier in told[name] if earlier.layout.names.isdisjoint(each.layout.names)]
            told[name].append(each)
    return {name: list(dict.fromkeys(each.notes[name] for each in own)) for name, own in told.items()}


def notes_as_text(notes: Notes) -> dict[str, str]:
    return {name: NOTE_SEPARATOR.join(values) for name, values in notes.items()}


def pupils_of(measured: Sequence[Measured]) -> dict[str, float]:
    """By place, the pupil of the newest measurement there that has one."""
    return {place: each.pupil_mm for each in measured if each.pupil_mm for place in each.layout.places}
