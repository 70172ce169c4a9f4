"""Backups and copies."""

from contextlib import AbstractContextManager, closing
from pathlib import Path

from sqlalchemy import Connection, MetaData, select

from lensmatch.drafts import ANYBODY, OWNER, drafted, permissions_of
from lensmatch.refusal import Refusal
from lensmatch.storage import schema
from lensmatch.storage.address import Address
from lensmatch.storage.connections import explained, open_sqlite, transaction

_LARGE_ROWS = ("import_files", "log", "sensitivity_files", "run_criteria", "final_test_files")


def new_database(path: Path, permissions: int = ANYBODY) -> AbstractContextManager[Path]:
    """A draft of a new database file. An old journal of that name is refused, as SQLite would replay it."""
    if (journal := Path(f"{path}-journal")).exists() and not path.exists():
        raise Refusal(f"{journal} is left from an earlier database.", hint="Move it to where that database now is.")
    return drafted(path, permissions=permissions)


def duplicate(source: Address, target: Address) -> None:
    """Write one moment of an inventory, in the format it has, into a new file or an empty PostgreSQL database."""
    if target.path is None:
        _copy_tables(source, target)
        return
    try:
        with new_database(target.path, permissions_of(source.path) if source.path else OWNER) as draft:
            if source.path:
                with transaction(source, "read") as original:
                    schema.stored_revision(original, source)  # takes the lock, for which backup() would wait for ever
                    with explained(target), closing(open_sqlite(draft)) as copy:
                        original.connection.driver_connection.backup(copy)  # type: ignore[union-attr]
            else:
                _copy_tables(source, Address(path=draft))
    except FileExistsError:
        raise Refusal(f"{target} exists, and is never overwritten.", hint="Give another name.") from None


def _copy_tables(source: Address, target: Address) -> None:
    with transaction(source, "read") as original:
        revision = schema.stored_revision(original, source)
        assert revision is not None
        with transaction(target, "migrate") as copy:
            if schema.stored_revision(copy, target):
                raise Refusal(f"The database {target} already holds an inventory.", hint="Copy into an empty one.")
            schema.migrate(copy, revision)
            _copy_rows(original, copy)


def _copy_rows(original: Connection, copy: Connection) -> None:
    # Reflected, not taken from the models: the backup before a migration has an older format.
    found = MetaData()
    found.reflect(copy)
    found.remove(found.tables["alembic_version"])
    # Foreign keys are checked at the end. Only the guard on members looks at another table: assemblies.
    for name, table in sorted(found.tables.items()):
        size = 1 if name in _LARGE_ROWS else 500
        for rows in original.execute(select(table).execution_options(yield_per=size)).mappings().partitions():
            copy.execute(table.insert(), [dict(row) for row in rows])
