"""Finding what the operator named, or refusing with the nearest name."""

import re
from typing import NamedTuple, TypeVar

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
    Status,
)

Numbered = TypeVar("Numbered", Assembly, Import, Run, FinalTest)
_NUMBER = re.compile(r"([+-]?\d{1,100}(?:_\d{1,100}){0,9})(?:\.0+)?")  # as every other whole number may be typed
_SHEET_CODE = re.compile(r"(\d{1,20})-(\d{1,20})")


class UnknownSystem(UnknownName):
    """What was given for an assembly is neither a number nor the serial of a system."""


class NamedAssembly(NamedTuple):
    """The assembly that somebody named. A plain number may still be that of no assembly."""

    id: int
    sheet: int | None  # the revision, if it was named by a sheet's barcode
    warnings: list[str]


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


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text.strip()))


def named_assembly(
    session: Session, text: str, *, prefer: Status = Status.BUILT, sheets: bool = False
) -> NamedAssembly:
    """The assembly with this number, or else that of the system with this serial. With `sheets`, 41-2 is a number.

    A dismantled system's serial can be given again. The newest bearer is taken, of the status `prefer` if there is one.
    """
    text = text.strip()
    bearing = select(Assembly.id).filter_by(system_serial=text).order_by(Assembly.status != prefer, Assembly.id.desc())
    bearers = list(session.scalars(bearing)) if text.isprintable() else []
    code = _SHEET_CODE.fullmatch(text)
    if digits := _NUMBER.fullmatch(text) or (code if sheets else None):
        number, sheet = int(digits[1]), int(code[2]) if code else None
        assembly = session.get(Assembly, number) if 0 < number <= LARGEST_ID else None
        if not bearers or bearers[0] == number:
            return NamedAssembly(number, sheet if not bearers or _has_revision(assembly, sheet) else None, [])
        if _has_revision(assembly, sheet):
            both = f"{text} is taken as assembly {number}. It is also the system serial of assembly {bearers[0]}."
            return NamedAssembly(number, sheet, [both])
    if not bearers:
        message = f"{text} is neither an assembly's number nor a system's serial."
        if code:
            message += f" If it is a sheet's barcode, give {int(code[1])}."
        serials = select(Assembly.system_serial).where(Assembly.system_serial.is_not(None))
        raise UnknownSystem(message, text, filter(None, session.scalars(serials)))
    others = f"System {text} is taken as assembly {bearers[0]}. The serial is also on record for {listed(bearers[1:])}."
    return NamedAssembly(bearers[0], None, [others] if bearers[1:] else [])


def _has_revision(assembly: Assembly | None, revision: int | None) -> bool:
    return assembly is not None and (revision is None or 0 < revision <= assembly.revision)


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
