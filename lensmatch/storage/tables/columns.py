"""What the tables are declared with."""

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
    text,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from lensmatch.storage.texts import Json, JsonText, UtcTime

DEFERRED: Json = {"deferrable": True, "initially": "DEFERRED"}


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


def key() -> Mapped[Any]:
    return mapped_column(primary_key=True, autoincrement=False)


def link(table: str, **options: Any) -> Mapped[Any]:
    return mapped_column(ForeignKey(f"{table}.id", **DEFERRED), autoincrement=False, **options)


def link_to(table: str, *columns: str) -> ForeignKeyConstraint:
    return ForeignKeyConstraint(columns, [f"{table}.{column}" for column in columns], **DEFERRED)


def one_of(statuses: type[StrEnum]) -> CheckConstraint:
    return CheckConstraint(f"status IN {tuple(status.value for status in statuses)}", name="status")


def unique_where(name: str, column: str, condition: str) -> Index:
    # PostgreSQL has the same condition. Saying so here would load its dialect at every start.
    return Index(name, column, unique=True, sqlite_where=text(condition))
