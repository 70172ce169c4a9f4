"""Instruments, scans, real settings, waivers, and the rule of each expected error.

It only adds tables. No row of an earlier format changes, so every hash in the log stays valid. A released migration
is never edited, so each one has its own copy of the functions that make a table.
"""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

DEFERRED: dict[str, Any] = {"deferrable": True, "initially": "DEFERRED"}
REVISION = ["assembly_id", "revision"]


def upgrade() -> None:
    logged, of_assembly = (["entry_id"], "log", ["id"]), (["assembly_id"], "assemblies", ["id"])
    expectation = [*REVISION, "entry_id"]
    _append_only(
        "instruments", {"id": sa.Integer}, {"entry_id": sa.Integer, "name": sa.Text, "options": sa.Text}, links=[logged]
    )
    _append_only(
        "scans",
        dict.fromkeys(["assembly_id", "entry_id", "ordinal"], sa.Integer),
        {"lens_id": sa.Integer},
        links=[of_assembly, logged, (["lens_id"], "lenses", ["id"])],
    )
    _append_only(
        "real_settings",
        {"assembly_id": sa.Integer, "entry_id": sa.Integer, "compensator": sa.Text},
        {},
        links=[of_assembly, logged],
    )
    _append_only(
        "expectation_rules",
        dict.fromkeys(expectation, sa.Integer),
        {"version": sa.Integer},
        links=[(expectation, "expectations", expectation)],
    )
    _append_only(
        "waivers",
        {"entry_id": sa.Integer},
        dict.fromkeys(REVISION, sa.Integer) | {"error": sa.Double},
        links=[logged, (REVISION, "compositions", REVISION)],
    )
    for table, column in ("scans", "entry_id"), ("real_settings", "entry_id"), ("waivers", "assembly_id"):
        op.create_index(f"ix_{table}_{column}", table, [column])


def _append_only(
    table: str,
    key: dict[str, Any],
    others: dict[str, Any],
    *,
    links: list[tuple[list[str], str, list[str]]],
) -> None:
    """Columns are given as name and type, and each link as our columns, the other table and its columns."""
    columns = key | others
    items: list[sa.schema.SchemaItem] = [
        sa.Column(name, kind, nullable=False, autoincrement=False) for name, kind in columns.items()
    ]
    for ours, target, theirs in links:
        named = [f"{target}.{column}" for column in theirs]
        items.append(sa.ForeignKeyConstraint(ours, named, name=f"fk_{table}_{ours[0]}", **DEFERRED))
    op.create_table(table, *items, sa.PrimaryKeyConstraint(*key, name=f"pk_{table}"))
    (_guard_in_sqlite if op.get_bind().dialect.name == "sqlite" else _guard_in_postgresql)(table, list(key))


def _message(table: str) -> str:
    return f"'lensmatch forbids this change to {table}: the record is append-only'"


def _guard_in_sqlite(table: str, key: list[str]) -> None:
    # INSERT OR REPLACE fires no delete trigger on a connection with SQLite's default settings.
    same = " AND ".join(f"{column} = NEW.{column}" for column in key)
    events = {
        "update": f"UPDATE ON {table}",
        "delete": f"DELETE ON {table}",
        "replace": f"INSERT ON {table} WHEN EXISTS (SELECT 1 FROM {table} WHERE {same})",
    }
    for purpose, event in events.items():
        refuse = f"SELECT RAISE(ABORT, {_message(table)})"
        op.execute(f"CREATE TRIGGER guard_{table}_{purpose} BEFORE {event} BEGIN {refuse}; END")


def _guard_in_postgresql(table: str, key: list[str]) -> None:
    op.execute(
        f"CREATE FUNCTION guard_{table}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN"
        f" RAISE integrity_constraint_violation USING MESSAGE = {_message(table)}; END $$"
    )
    for event, scope in (("update", "ROW"), ("delete", "ROW"), ("truncate", "STATEMENT")):
        op.execute(
            f"CREATE TRIGGER guard_{table}_{event} BEFORE {event} ON {table}"
            f" FOR EACH {scope} EXECUTE FUNCTION guard_{table}()"
        )
