"""Which format a database has, and bringing it to another. Alembic is loaded only for the latter."""

import re
from collections.abc import Iterable

from sqlalchemy import Connection, UniqueConstraint, inspect

from lensmatch.refusal import Refusal
from lensmatch.shipped import shipped_folder
from lensmatch.storage.address import Address
from lensmatch.storage.tables import Base

MIGRATIONS = shipped_folder("migrations")
_CHANGING_TABLES = ("positions", "lenses", "assemblies", "members")
_FURTHER_GUARDS = {"assemblies": ("revive",), "members": ("enter", "release")}


def revisions() -> list[str]:
    """The numbers of all formats, oldest first. A migration's file starts with its number."""
    return sorted(file.name[:4] for file in (MIGRATIONS / "versions").glob("[0-9][0-9][0-9][0-9]_*.py"))


def stored_revision(connection: Connection, address: Address) -> str | None:
    """A database's format, or None if it is empty. Somebody else's database, or a newer format, is refused."""
    tables = set(inspect(connection).get_table_names())
    if not tables:
        return None
    if not tables >= {"alembic_version", "lenses", "log_subjects"}:
        raise Refusal(f"The database {address} is not a lensmatch inventory, and was left alone. Check --db.")
    revision = str(connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar())
    if revision not in revisions():
        raise Refusal(
            f"The database {address} was written by a newer lensmatch (format {revision}), and was left alone."
            " Upgrade lensmatch."
        )
    return revision


def migrate(connection: Connection, revision: str) -> None:
    """Bring a database to a format within the caller's transaction, so that it happens whole or not at all."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    before = guards(connection)
    command.upgrade(config, revision)
    # Rebuilding a table in SQLite silently drops its triggers.
    if faults := [f"{name} was lost" for name in sorted(before - guards(connection))] + broken_links(connection):
        raise Refusal("The migration would have damaged the database, and was undone.", faults=faults)


def guards(connection: Connection) -> set[str]:
    """The triggers that keep the record append-only."""
    if connection.dialect.name == "sqlite":
        query = "SELECT name FROM sqlite_master WHERE type = 'trigger'"
    else:
        query = "SELECT tgname FROM pg_trigger WHERE tgenabled <> 'D' AND pg_table_is_visible(tgrelid)"
    return {name for name in connection.exec_driver_sql(query).scalars() if name.startswith("guard_")}


def unguarded_tables(connection: Connection) -> list[str]:
    """The tables that lack one of their triggers."""
    present, unguarded = guards(connection), []
    for name in Base.metadata.tables:
        purposes = ["update", "delete", *_FURTHER_GUARDS.get(name, ())]
        if connection.dialect.name != "sqlite":
            purposes.append("truncate")
        elif name not in _CHANGING_TABLES:
            purposes.append("replace")
        if not present >= {f"guard_{name}_{purpose}" for purpose in purposes}:
            unguarded.append(name)
    return unguarded


def lost_unique_indexes(connection: Connection) -> list[str]:
    """The names of the unique indexes that are gone, or that no longer forbid what they did."""
    inspector, dialect, lost = inspect(connection), connection.dialect.name, []
    for name, table in Base.metadata.tables.items():
        constraints = [each for each in table.constraints if isinstance(each, UniqueConstraint)]
        wanted = {str(each.name): _uniqueness(each.columns.keys(), None) for each in constraints}
        for index in filter(lambda each: each.unique, table.indexes):
            wanted[str(index.name)] = _uniqueness(index.columns.keys(), index.dialect_options["sqlite"]["where"])
        if not wanted:
            continue
        found = [_uniqueness(each["column_names"], None) for each in inspector.get_unique_constraints(name)]
        for stored in filter(lambda each: each["unique"], inspector.get_indexes(name)):
            found.append(_uniqueness(stored["column_names"], stored.get("dialect_options", {}).get(f"{dialect}_where")))
        lost += [index for index, uniqueness in wanted.items() if uniqueness not in found]
    return lost


def _uniqueness(columns: Iterable[str | None], condition: object) -> tuple[list[str | None], str]:
    """An index's columns and condition, without the brackets and casts that PostgreSQL adds."""
    return list(columns), "" if condition is None else re.sub(r"[()\s]|::text", "", str(condition))


def broken_links(connection: Connection) -> list[str]:
    """Rows that point at nothing. PostgreSQL never lets that happen."""
    if connection.dialect.name != "sqlite":
        return []
    rows = connection.exec_driver_sql("SELECT * FROM pragma_foreign_key_check LIMIT 100")
    return [f"Row {row} of {table} points at a missing row of {parent}." for table, row, parent, _ in rows]


def damage(connection: Connection) -> list[str]:
    """What SQLite's own check finds wrong with its file."""
    if connection.dialect.name != "sqlite":
        return []
    lines = connection.exec_driver_sql("PRAGMA integrity_check(10)").scalars()
    return [f"The file is damaged: {' '.join(line.split())}" for line in lines if line != "ok"]
