"""Numbering rows, and reading and writing many at once."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from sqlalchemy import func, insert, select
from sqlalchemy.orm import Session

from lensmatch.storage.tables import Base
from lensmatch.storage.texts import Json

T = TypeVar("T")
LARGEST_ID = 2**31 - 1


def next_id(session: Session, model: type[Base]) -> int:
    """The next free number in a table. This needs the write lock, which every writing transaction holds."""
    return (session.scalar(select(func.max(model.__table__.c.id))) or 0) + 1


def insert_rows(session: Session, model: type[Base], rows: Sequence[Json]) -> None:
    if rows:
        session.connection().execute(insert(model.__table__), rows)  # type: ignore[arg-type]


def chunks(items: Iterable[T], size: int = 500) -> Iterator[list[T]]:
    """Pieces small enough for an IN list on any build of SQLite."""
    remaining = iter(items)
    while chunk := list(islice(remaining, size)):
        yield chunk
