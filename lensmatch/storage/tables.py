"""The tables. The schema itself comes from `migrations/`; a test holds the two together.

Rows are numbered by `next_id` under the write lock, so the numbers have no gaps and survive a copy. Large columns
come last, because SQLite has to read through one to reach the next.
"""

from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import (
    CheckConstraint,
    Double,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    MetaData,
    Text,
    UniqueConstraint,
    text,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from lensmatch.storage.texts import Json, JsonText, UtcTime

_DEFERRED: Json = {"deferrable": True, "initially": "DEFERRED"}


class LensStatus(StrEnum):
    AVAILABLE = "available"
    RESERVED = "reserved"
    BUILT = "built"
    HELD = "held"
    SCRAPPED = "scrapped"


class Status(StrEnum):
    PLANNED = "planned"
    BUILT = "built"
    CANCELLED = "cancelled"
    DISMANTLED = "dismantled"


LIVE = (Status.PLANNED, Status.BUILT)  # a live assembly holds its lenses


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_name)s",
            "ix": "ix_%(table_name)s_%(column_0_name)s",
            "ck": "ck_%(table_name)s_%(constraint_name)s",
        }
    )
    type_annotation_map = {str: Text, float: Double, datetime: UtcTime, Json: JsonText}  # noqa: RUF012


def _key() -> Mapped[Any]:
    return mapped_column(primary_key=True, autoincrement=False)


def _link(table: str, **options: Any) -> Mapped[Any]:
    return mapped_column(ForeignKey(f"{table}.id", **_DEFERRED), autoincrement=False, **options)


def _link_to(table: str, *columns: str) -> ForeignKeyConstraint:
    return ForeignKeyConstraint(columns, [f"{table}.{column}" for column in columns], **_DEFERRED)


def _one_of(statuses: type[StrEnum]) -> CheckConstraint:
    return CheckConstraint(f"status IN {tuple(status.value for status in statuses)}", name="status")


def _unique_where(name: str, column: str, condition: str) -> Index:
    # PostgreSQL has the same condition. Saying so here would load its dialect at every start.
    return Index(name, column, unique=True, sqlite_where=text(condition))


class LogEntry(Base):
    """One change. Other tables point here for who did it, and when."""

    __tablename__ = "log"
    id: Mapped[int] = _key()
    time: Mapped[datetime]
    operator: Mapped[str]
    action: Mapped[str]
    reason: Mapped[str | None]
    summary: Mapped[str]
    hash: Mapped[str]
    details: Mapped[str]  # JSON, exactly as it was hashed


class LogSubject(Base):
    """Finds the entries about a lens, an assembly or a run."""

    __tablename__ = "log_subjects"
    subject: Mapped[str] = _key()
    subject_id: Mapped[int] = _key()
    entry_id: Mapped[int] = _link("log", primary_key=True, index=True)


class Layout(Base):
    """The components, units and kind that a file gave for the lenses of one position."""

    __tablename__ = "layouts"
    id: Mapped[int] = _key()
    kind: Mapped[str | None]  # surface or wavefront, if known


class Component(Base):
    __tablename__ = "components"
    layout_id: Mapped[int] = _link("layouts", primary_key=True)
    ordinal: Mapped[int] = _key()
    name: Mapped[str]
    unit: Mapped[str | None]


class Position(Base):
    __tablename__ = "positions"
    id: Mapped[int] = _key()
    name: Mapped[str] = mapped_column(unique=True)
    layout_id: Mapped[int | None] = _link("layouts")  # its newest measurement's; none once all are retracted


class Import(Base):
    __tablename__ = "imports"
    id: Mapped[int] = _key()
    entry_id: Mapped[int] = _link("log", index=True)
    options: Mapped[Json]


class ImportFile(Base):
    __tablename__ = "import_files"
    id: Mapped[int] = _key()
    import_id: Mapped[int] = _link("imports", index=True)
    name: Mapped[str]
    format: Mapped[str]
    sha256: Mapped[str]
    content: Mapped[bytes]


class Retraction(Base):
    __tablename__ = "retractions"
    import_id: Mapped[int] = _link("imports", primary_key=True)
    entry_id: Mapped[int] = _link("log")


class KeptUnit(Base):
    """A component's unit stays although a retraction took back the import that set it, for the designs' sake."""

    __tablename__ = "kept_units"
    component: Mapped[str] = _key()
    entry_id: Mapped[int] = _link("log", primary_key=True)
    unit: Mapped[str]


class Lens(Base):
    """A lens whose measurements are all retracted has neither a measurement nor a place in the stock."""

    __tablename__ = "lenses"
    __table_args__ = (
        UniqueConstraint("serial", "position_id"),
        Index(None, "position_id", "status", "stock_order"),
        _one_of(LensStatus),
    )
    id: Mapped[int] = _key()
    position_id: Mapped[int] = _link("positions")
    serial: Mapped[str]
    status: Mapped[str]
    measurement_id: Mapped[int | None] = mapped_column(  # the newest that is not retracted
        ForeignKey("measurements.id", use_alter=True, **_DEFERRED), index=True
    )
    stock_order: Mapped[int | None]  # the number of the oldest that is not retracted


class Measurement(Base):
    """What one file says of one lens."""

    __tablename__ = "measurements"
    __table_args__ = (Index(None, "layout_id", "id"),)
    id: Mapped[int] = _key()
    lens_id: Mapped[int] = _link("lenses", index=True)
    file_id: Mapped[int] = _link("import_files", index=True)
    layout_id: Mapped[int] = _link("layouts")
    location: Mapped[str] = mapped_column("place")  # in the file
    pupil_mm: Mapped[float | None]
    notes: Mapped[Json]
    vector: Mapped[bytes]  # little-endian float64, in the layout's order


class Confirmation(Base):
    """A measurement that only repeated earlier ones. It counts once one of those is retracted."""

    __tablename__ = "confirmations"
    measurement_id: Mapped[int] = _link("measurements", primary_key=True)
    confirmed_id: Mapped[int] = _link("measurements", primary_key=True)


class DesignRevision(Base):
    __tablename__ = "designs"
    __table_args__ = (UniqueConstraint("name", "revision"),)
    id: Mapped[int] = _key()
    entry_id: Mapped[int] = _link("log")
    name: Mapped[str]
    revision: Mapped[int]
    source: Mapped[str]


class SensitivityFile(Base):
    __tablename__ = "sensitivity_files"
    design_id: Mapped[int] = _link("designs", primary_key=True)
    name: Mapped[str]
    sha256: Mapped[str]
    content: Mapped[bytes]


class Run(Base):
    __tablename__ = "runs"
    id: Mapped[int] = _key()
    entry_id: Mapped[int] = _link("log", index=True)
    design_id: Mapped[int | None] = _link("designs")
    method: Mapped[str]
    version: Mapped[str]
    settings: Mapped[Json]
    outcome: Mapped[Json]
    stock: Mapped[Json]  # for each stock, the measurements of each lens that took part, in stock order


class RunCriteria(Base):
    """The numbers that a run is judged by. A run of version 1.0.0 has none."""

    __tablename__ = "run_criteria"
    run_id: Mapped[int] = _link("runs", primary_key=True)
    version: Mapped[int]
    names: Mapped[str]
    numbers: Mapped[bytes]


class Assembly(Base):
    __tablename__ = "assemblies"
    __table_args__ = (_unique_where("uq_assemblies_built_system", "system_serial", "status = 'built'"), _one_of(Status))
    id: Mapped[int] = _key()
    run_id: Mapped[int] = _link("runs", index=True)
    status: Mapped[str]
    revision: Mapped[int]  # of its present composition
    system_serial: Mapped[str | None] = mapped_column(index=True)


class Composition(Base):
    """What an assembly is made of. Any change to it adds the next revision."""

    __tablename__ = "compositions"
    assembly_id: Mapped[int] = _link("assemblies", primary_key=True)
    revision: Mapped[int] = _key()
    entry_id: Mapped[int] = _link("log", index=True)
    error: Mapped[float]
    component: Mapped[str]
    passes: Mapped[bool]
    accepted: Mapped[str | None]  # why it was recorded although it fails


class CompositionDetails(Base):
    """A composition of version 1.0.0 has none, and takes its values as they are stored, in whatever unit."""

    __tablename__ = "composition_details"
    __table_args__ = (_link_to("compositions", "assembly_id", "revision"),)
    assembly_id: Mapped[int] = _key()
    revision: Mapped[int] = _key()
    settings: Mapped[Json]  # by compensator
    units: Mapped[Json]  # of the components that have got a unit since the run


class Member(Base):
    """A lens in a composition, with the newest of the measurements that it was chosen on."""

    __tablename__ = "members"
    __table_args__ = (
        _link_to("compositions", "assembly_id", "revision"),
        _unique_where("uq_members_live_lens", "lens_id", "live"),
    )
    assembly_id: Mapped[int] = _key()
    revision: Mapped[int] = _key()
    ordinal: Mapped[int] = _key()
    lens_id: Mapped[int] = _link("lenses", index=True)
    measurement_id: Mapped[int] = _link("measurements", index=True)
    angle: Mapped[float]
    live: Mapped[bool]  # in the present composition of a planned or built assembly


class Pin(Base):
    """Each measurement that a member rests on. A member of version 1.0.0 has none, and rests on its own one."""

    __tablename__ = "pins"
    __table_args__ = (_link_to("members", "assembly_id", "revision", "ordinal"),)
    assembly_id: Mapped[int] = _key()
    revision: Mapped[int] = _key()
    ordinal: Mapped[int] = _key()
    measurement_id: Mapped[int] = _link("measurements", primary_key=True, index=True)


class FinalTestFile(Base):
    __tablename__ = "final_test_files"
    id: Mapped[int] = _key()
    entry_id: Mapped[int] = _link("log", index=True)
    name: Mapped[str]
    format: Mapped[str]
    sha256: Mapped[str]
    content: Mapped[bytes]


class FinalTest(Base):
    """The outputs as measured on one composition of a built system."""

    __tablename__ = "final_tests"
    __table_args__ = (_link_to("compositions", "assembly_id", "revision"),)
    id: Mapped[int] = _key()
    entry_id: Mapped[int] = _link("log", index=True)
    assembly_id: Mapped[int] = mapped_column(index=True)
    revision: Mapped[int]
    error: Mapped[float]
    passes: Mapped[bool]
    sources: Mapped[Json]  # under "files", each file's number and the location in it
    outputs: Mapped[Json]
    predicted: Mapped[Json]  # of the same outputs


class Withdrawal(Base):
    __tablename__ = "withdrawals"
    test_id: Mapped[int] = _link("final_tests", primary_key=True)
    entry_id: Mapped[int] = _link("log")


class Expectation(Base):
    """A composition's error with a final test's offset added. The newest counts, and decides whether it passes."""

    __tablename__ = "expectations"
    __table_args__ = (_link_to("compositions", "assembly_id", "revision"),)
    assembly_id: Mapped[int] = _key()
    revision: Mapped[int] = _key()
    entry_id: Mapped[int] = _link("log", primary_key=True, index=True)
    test_id: Mapped[int | None] = _link("final_tests")  # none, like the error, once every test is withdrawn
    error: Mapped[float | None]
    passes: Mapped[bool]


PRESENT_COMPOSITION = (Composition.assembly_id == Assembly.id) & (Composition.revision == Assembly.revision)
PRESENT_MEMBER = (Member.assembly_id == Assembly.id) & (Member.revision == Assembly.revision)
