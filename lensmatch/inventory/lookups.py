"""Finding what the operator named, or refusing with the nearest name."""

from typing import TypeVar

from sqlalchemy import Select, exists, select
from sqlalchemy.orm import Session

from lensmatch.names import listed, natural_key
from lensmatch.refusal import Refusal, UnknownName
from lensmatch.storage.rows import LARGEST_ID, next_id
from lensmatch.storage.tables import (
    Assembly,
    FinalTest,
    Import,
    ImportFile,
    Lens,
    Measurement,
    Member,
    Pin,
    Position,
    Run,
)

Numbered = TypeVar("Numbered", Assembly, Import, Run, FinalTest)


def stocked_positions(session: Session) -> list[Position]:
    """The positions with a measurement that is not retracted, in natural order."""
    positions = session.scalars(select(Position).where(Position.layout_id.is_not(None)))
    return sorted(positions, key=lambda position: natural_key(position.name))


def find_position(session: Session, name: str) -> Position:
    positions = {position.name: position for position in stocked_positions(session)}
    if name not in positions:
        raise UnknownName(f"There is no position {name}.", name, positions, otherwise="Import lenses first.")
    return positions[name]


def position_name(session: Session, lens: Lens) -> str:
    return session.get_one(Position, lens.position_id).name


def find_numbered(session: Session, model: type[Numbered], number: int) -> Numbered:
    """An assembly, an import, a run or a final test."""
    found = session.get(model, number) if 0 < number <= LARGEST_ID else None
    if found is None:
        newest = next_id(session, model) - 1
        hint = f"The newest is {newest}." if newest else "None is on record yet."
        raise Refusal(
            f"There is no {'final test' if model is FinalTest else model.__name__.lower()} {number}.", hint=hint
        )
    return found


def lenses_with_serial(session: Session, serial: str) -> list[Lens]:
    """The lenses with this serial in any position, retracted ones included."""
    if "\0" in serial:  # a scanner can send one; no serial has one, and PostgreSQL refuses to look for it
        return []
    return list(session.scalars(select(Lens).where(Lens.serial == serial).order_by(Lens.position_id)))


def find_lens(session: Session, serial: str, position: str | None) -> Lens:
    stocked = [Lens.measurement_id.is_not(None)]
    where = [*stocked, Lens.position_id == find_position(session, position).id] if position else stocked
    lenses = session.scalars(select(Lens).where(Lens.serial == serial, *where)).all()
    if not lenses:
        message = f"There is no lens {serial}{f' in {position}' if position else ''}."
        raise UnknownName(message, serial, session.scalars(select(Lens.serial).where(*where)))
    if len(lenses) > 1:
        names = listed(position_name(session, lens) for lens in lenses)
        raise Refusal(f"There is a lens {serial} in each of {names}.", hint="Say which with --position.")
    return lenses[0]


def live_assembly_of(session: Session, lens_id: int) -> int | None:
    return session.scalar(select(Member.assembly_id).where(Member.lens_id == lens_id, Member.live))


def mounted_at(session: Session, lens_id: int) -> tuple[int, str] | None:
    """The live assembly that holds a lens, and the position there, which need not be its stock's name."""
    query = select(Member.assembly_id, Member.ordinal, Run.settings).join(Assembly, Assembly.id == Member.assembly_id)
    member = session.execute(query.join(Run).where(Member.lens_id == lens_id, Member.live)).first()
    return (member.assembly_id, member.settings["positions"][member.ordinal]) if member else None


def members_resting_on(import_id: int) -> Select[int]:
    """The assembly of each member, in any revision, that is pinned to a measurement of this import."""
    measured = select(Measurement.id).join(ImportFile).where(ImportFile.import_id == import_id)
    lenses = measured.with_only_columns(Measurement.lens_id)
    own = (Pin.assembly_id == Member.assembly_id) & (Pin.revision == Member.revision) & (Pin.ordinal == Member.ordinal)
    pinned = Member.measurement_id.in_(measured) | exists().where(own, Pin.measurement_id.in_(measured))
    return select(Member.assembly_id).where(Member.lens_id.in_(lenses), pinned)


def whereabouts(session: Session, lens: Lens) -> str:
    """Where a lens is today, such as 'L1 007 is reserved for assembly 41'."""
    name = f"{position_name(session, lens)} {lens.serial}"
    if lens.measurement_id is None:
        return f"{name} was retracted"
    if assembly_id := live_assembly_of(session, lens.id):
        return f"{name} is {lens.status} {'into' if lens.status == 'built' else 'for'} assembly {assembly_id}"
    return f"{name} is {lens.status}"
