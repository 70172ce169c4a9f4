"""Lenses, their measurements and the files that those came from."""

from enum import StrEnum

from sqlalchemy import (
    ForeignKey,
    Index,
    UniqueConstraint,
)
from sqlalchemy.orm import Mapped, mapped_column

from lensmatch.storage.tables.columns import DEFERRED, Base, key, link, one_of
from lensmatch.storage.texts import Json


class LensStatus(StrEnum):
    AVAILABLE = "available"
    RESERVED = "reserved"
    BUILT = "built"
    HELD = "held"
    SCRAPPED = "scrapped"


class Layout(Base):
    """The components, units and kind that a file gave for the lenses of one position."""

    __tablename__ = "layouts"
    id: Mapped[int] = key()
    kind: Mapped[str | None]  # surface or wavefront, if known


class Component(Base):
    __tablename__ = "components"
    layout_id: Mapped[int] = link("layouts", primary_key=True)
    ordinal: Mapped[int] = key()
    name: Mapped[str]
    unit: Mapped[str | None]


class Position(Base):
    __tablename__ = "positions"
    id: Mapped[int] = key()
    name: Mapped[str] = mapped_column(unique=True)
    layout_id: Mapped[int | None] = link("layouts")  # its newest measurement's; none once all are retracted


class Import(Base):
    __tablename__ = "imports"
    id: Mapped[int] = key()
    entry_id: Mapped[int] = link("log", index=True)
    options: Mapped[Json]


class ImportFile(Base):
    __tablename__ = "import_files"
    id: Mapped[int] = key()
    import_id: Mapped[int] = link("imports", index=True)
    name: Mapped[str]
    format: Mapped[str]
    sha256: Mapped[str]
    content: Mapped[bytes]


class Retraction(Base):
    __tablename__ = "retractions"
    import_id: Mapped[int] = link("imports", primary_key=True)
    entry_id: Mapped[int] = link("log")


class KeptUnit(Base):
    """A component's unit stays although a retraction took back the import that set it, for the designs' sake."""

    __tablename__ = "kept_units"
    component: Mapped[str] = key()
    entry_id: Mapped[int] = link("log", primary_key=True)
    unit: Mapped[str]


class Lens(Base):
    """A lens whose measurements are all retracted has neither a measurement nor a place in the stock."""

    __tablename__ = "lenses"
    __table_args__ = (
        UniqueConstraint("serial", "position_id"),
        Index(None, "position_id", "status", "stock_order"),
        one_of(LensStatus),
    )
    id: Mapped[int] = key()
    position_id: Mapped[int] = link("positions")
    serial: Mapped[str]
    status: Mapped[str]
    measurement_id: Mapped[int | None] = mapped_column(  # the newest that is not retracted
        ForeignKey("measurements.id", use_alter=True, **DEFERRED), index=True
    )
    stock_order: Mapped[int | None]  # the number of the oldest that is not retracted


class Measurement(Base):
    """What one file says of one lens."""

    __tablename__ = "measurements"
    __table_args__ = (Index(None, "layout_id", "id"),)
    id: Mapped[int] = key()
    lens_id: Mapped[int] = link("lenses", index=True)
    file_id: Mapped[int] = link("import_files", index=True)
    layout_id: Mapped[int] = link("layouts")
    location: Mapped[str] = mapped_column("place")  # in the file
    pupil_mm: Mapped[float | None]
    notes: Mapped[Json]
    vector: Mapped[bytes]  # little-endian float64, in the layout's order


class Confirmation(Base):
    """A measurement that only repeated earlier ones. It counts once one of those is retracted."""

    __tablename__ = "confirmations"
    measurement_id: Mapped[int] = link("measurements", primary_key=True)
    confirmed_id: Mapped[int] = link("measurements", primary_key=True)


class Instrument(Base):
    """How an instrument's files are read. The newest row with a name, in any letter case, stands."""

    __tablename__ = "instruments"
    id: Mapped[int] = key()
    entry_id: Mapped[int] = link("log")
    name: Mapped[str]
    options: Mapped[Json]
