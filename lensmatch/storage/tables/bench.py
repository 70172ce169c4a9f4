"""What happens to an assembly at the bench: scans, settings, final tests and waivers."""

from sqlalchemy.orm import Mapped, mapped_column

from lensmatch.storage.tables.columns import Base, key, link, link_to
from lensmatch.storage.texts import Json


class Scan(Base):
    """A lens that was scanned outside a whole build: before a pause, or as it was swapped into a built system."""

    __tablename__ = "scans"
    assembly_id: Mapped[int] = link("assemblies", primary_key=True)
    entry_id: Mapped[int] = link("log", primary_key=True, index=True)
    ordinal: Mapped[int] = key()
    lens_id: Mapped[int] = link("lenses")


class RealSetting(Base):
    """A compensator whose setting on record is the one that really stands, because somebody gave it with --set."""

    __tablename__ = "real_settings"
    assembly_id: Mapped[int] = link("assemblies", primary_key=True)
    entry_id: Mapped[int] = link("log", primary_key=True, index=True)
    compensator: Mapped[str] = key()


class FinalTestFile(Base):
    __tablename__ = "final_test_files"
    id: Mapped[int] = key()
    entry_id: Mapped[int] = link("log", index=True)
    name: Mapped[str]
    format: Mapped[str]
    sha256: Mapped[str]
    content: Mapped[bytes]


class FinalTest(Base):
    """The outputs as measured on one composition of a built system."""

    __tablename__ = "final_tests"
    __table_args__ = (link_to("compositions", "assembly_id", "revision"),)
    id: Mapped[int] = key()
    entry_id: Mapped[int] = link("log", index=True)
    assembly_id: Mapped[int] = mapped_column(index=True)
    revision: Mapped[int]
    error: Mapped[float]
    passes: Mapped[bool]
    sources: Mapped[Json]  # under "files", each file's number and the location in it
    outputs: Mapped[Json]
    predicted: Mapped[Json]  # of the same outputs


class Withdrawal(Base):
    __tablename__ = "withdrawals"
    test_id: Mapped[int] = link("final_tests", primary_key=True)
    entry_id: Mapped[int] = link("log")


class Expectation(Base):
    """A composition's error with what its final tests have shown, as it was worked out at one log entry."""

    __tablename__ = "expectations"
    __table_args__ = (link_to("compositions", "assembly_id", "revision"),)
    assembly_id: Mapped[int] = key()
    revision: Mapped[int] = key()
    entry_id: Mapped[int] = link("log", primary_key=True, index=True)
    test_id: Mapped[int | None] = link("final_tests")  # none, like the error, once every test is withdrawn
    error: Mapped[float | None]
    passes: Mapped[bool]


class ExpectationRule(Base):
    """The version of the rule that an expected error was worked out by. One of lensmatch 1.1.0 has no row."""

    __tablename__ = "expectation_rules"
    __table_args__ = (link_to("expectations", "assembly_id", "revision", "entry_id"),)
    assembly_id: Mapped[int] = key()
    revision: Mapped[int] = key()
    entry_id: Mapped[int] = key()
    version: Mapped[int]


class Waiver(Base):
    """A failing assembly that `waive` accepted as it stood. The log entry holds the reason."""

    __tablename__ = "waivers"
    __table_args__ = (link_to("compositions", "assembly_id", "revision"),)
    entry_id: Mapped[int] = link("log", primary_key=True)
    assembly_id: Mapped[int] = mapped_column(index=True)
    revision: Mapped[int]
    error: Mapped[float]  # the deciding one at that time
