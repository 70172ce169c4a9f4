"""Designs, runs, and what each assembly is made of."""

from enum import StrEnum

from sqlalchemy import (
    UniqueConstraint,
)
from sqlalchemy.orm import Mapped, mapped_column

from lensmatch.storage.tables.columns import Base, key, link, link_to, one_of, unique_where
from lensmatch.storage.texts import Json


class Status(StrEnum):
    PLANNED = "planned"
    BUILT = "built"
    CANCELLED = "cancelled"
    DISMANTLED = "dismantled"


LIVE = (Status.PLANNED, Status.BUILT)  # a live assembly holds its lenses


class DesignRevision(Base):
    __tablename__ = "designs"
    __table_args__ = (UniqueConstraint("name", "revision"),)
    id: Mapped[int] = key()
    entry_id: Mapped[int] = link("log")
    name: Mapped[str]
    revision: Mapped[int]
    source: Mapped[str]


class SensitivityFile(Base):
    __tablename__ = "sensitivity_files"
    design_id: Mapped[int] = link("designs", primary_key=True)
    name: Mapped[str]
    sha256: Mapped[str]
    content: Mapped[bytes]


class Run(Base):
    __tablename__ = "runs"
    id: Mapped[int] = key()
    entry_id: Mapped[int] = link("log", index=True)
    design_id: Mapped[int | None] = link("designs")
    method: Mapped[str]
    version: Mapped[str]
    settings: Mapped[Json]
    outcome: Mapped[Json]
    stock: Mapped[Json]  # for each stock, the measurements of each lens that took part, in stock order


class RunCriteria(Base):
    """The numbers that a run is judged by. A run of version 1.0.0 has none."""

    __tablename__ = "run_criteria"
    run_id: Mapped[int] = link("runs", primary_key=True)
    version: Mapped[int]
    names: Mapped[str]
    numbers: Mapped[bytes]


class Assembly(Base):
    __tablename__ = "assemblies"
    __table_args__ = (unique_where("uq_assemblies_built_system", "system_serial", "status = 'built'"), one_of(Status))
    id: Mapped[int] = key()
    run_id: Mapped[int] = link("runs", index=True)
    status: Mapped[str]
    revision: Mapped[int]  # of its present composition
    system_serial: Mapped[str | None] = mapped_column(index=True)


class Composition(Base):
    """What an assembly is made of. Any change to it adds the next revision."""

    __tablename__ = "compositions"
    assembly_id: Mapped[int] = link("assemblies", primary_key=True)
    revision: Mapped[int] = key()
    entry_id: Mapped[int] = link("log", index=True)
    error: Mapped[float]
    component: Mapped[str]
    passes: Mapped[bool]
    accepted: Mapped[str | None]  # why it was recorded although it fails


class CompositionDetails(Base):
    """A composition of version 1.0.0 has none, and takes its values as they are stored, in whatever unit."""

    __tablename__ = "composition_details"
    __table_args__ = (link_to("compositions", "assembly_id", "revision"),)
    assembly_id: Mapped[int] = key()
    revision: Mapped[int] = key()
    settings: Mapped[Json]  # by compensator
    units: Mapped[Json]  # of the components that have got a unit since the run


class Member(Base):
    """A lens in a composition, with the newest of the measurements that it was chosen on."""

    __tablename__ = "members"
    __table_args__ = (
        link_to("compositions", "assembly_id", "revision"),
        unique_where("uq_members_live_lens", "lens_id", "live"),
    )
    assembly_id: Mapped[int] = key()
    revision: Mapped[int] = key()
    ordinal: Mapped[int] = key()
    lens_id: Mapped[int] = link("lenses", index=True)
    measurement_id: Mapped[int] = link("measurements", index=True)
    angle: Mapped[float]
    live: Mapped[bool]  # in the present composition of a planned or built assembly


class Pin(Base):
    """Each measurement that a member rests on. A member of version 1.0.0 has none, and rests on its own one."""

    __tablename__ = "pins"
    __table_args__ = (link_to("members", "assembly_id", "revision", "ordinal"),)
    assembly_id: Mapped[int] = key()
    revision: Mapped[int] = key()
    ordinal: Mapped[int] = key()
    measurement_id: Mapped[int] = link("measurements", primary_key=True, index=True)


PRESENT_COMPOSITION = (Composition.assembly_id == Assembly.id) & (Composition.revision == Assembly.revision)
PRESENT_MEMBER = (Member.assembly_id == Assembly.id) & (Member.revision == Assembly.revision)
