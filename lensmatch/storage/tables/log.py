"""The log."""

from datetime import datetime

from sqlalchemy.orm import Mapped

from lensmatch.storage.tables.columns import Base, key, link


class LogEntry(Base):
    """One change. Other tables point here for who did it, and when."""

    __tablename__ = "log"
    id: Mapped[int] = key()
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
    subject: Mapped[str] = key()
    subject_id: Mapped[int] = key()
    entry_id: Mapped[int] = link("log", primary_key=True, index=True)
