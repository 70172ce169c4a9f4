"""Keeping designs. A changed design is a new revision, and the old ones stay."""

from hashlib import sha256

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session

from lensmatch.designs.design_file import DesignFiles
from lensmatch.designs.revision import StoredDesign
from lensmatch.inventory.stock.sources import checked_source
from lensmatch.readers.reading import Source
from lensmatch.refusal import Refusal, UnknownName
from lensmatch.storage.log import Entry, Signature
from lensmatch.storage.rows import next_id
from lensmatch.storage.tables import DesignRevision, LogEntry, SensitivityFile


def add_design(session: Session, files: DesignFiles, *, signature: Signature) -> tuple[StoredDesign, bool]:
    """The revision that now counts, and whether it is new. Comments and spacing in the design alone make no new one."""
    entry, design, table = Entry(session, "design", signature), files.design, files.table
    digest = sha256(table.content).hexdigest() if table else None
    earlier = list_designs(session, DesignRevision.name == design.name)
    if earlier and earlier[-1].design.same_as(design) and earlier[-1].sensitivity_sha256 == digest:
        return earlier[-1], False
    revision, number = len(earlier) + 1, next_id(session, DesignRevision)
    session.add(DesignRevision(id=number, entry_id=entry.id, name=design.name, revision=revision, source=files.text))
    if table:
        session.add(SensitivityFile(design_id=number, name=table.name, sha256=digest, content=table.content))
    entry.write(f"Design {design.name}, revision {revision}")
    return design_numbered(session, number), True


def list_designs(session: Session, *where: ColumnElement[bool]) -> list[StoredDesign]:
    """Every revision of the designs, sorted by name."""
    kept = DesignRevision
    query = select(
        kept.id, kept.name, kept.revision, kept.source, LogEntry.time, LogEntry.operator, SensitivityFile.sha256
    )
    query = query.select_from(kept).join(LogEntry).outerjoin(SensitivityFile)
    return [StoredDesign(*row) for row in session.execute(query.where(*where).order_by(kept.name, kept.revision))]


def newest_designs(session: Session) -> list[StoredDesign]:
    return list({kept.name: kept for kept in list_designs(session)}.values())


def design_numbered(session: Session, design_id: int) -> StoredDesign:
    return list_designs(session, DesignRevision.id == design_id)[0]


def find_design(session: Session, name: str, revision: int | None = None) -> StoredDesign:
    """A design's newest revision, unless another one is named."""
    revisions = list_designs(session, DesignRevision.name == name)
    if not revisions:
        names = session.scalars(select(DesignRevision.name))
        raise UnknownName(f"There is no design {name}.", name, names, otherwise="Add one: lensmatch design add FILE")
    if revision is not None and not 1 <= revision <= len(revisions):
        raise Refusal(f"Design {name} has no revision {revision}.", hint=f"The newest is {len(revisions)}.")
    return revisions[-1 if revision is None else revision - 1]


def sensitivity_file(session: Session, kept: StoredDesign) -> Source | None:
    file = session.get(SensitivityFile, kept.id)
    return checked_source(file.name, file.content, file.sha256) if file else None
