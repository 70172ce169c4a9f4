"""Transactions on SQLite and PostgreSQL with the same guarantees: a reader sees one moment, and writers take turns."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Literal

from sqlalchemy import Connection, Engine, NullPool, create_engine
from sqlalchemy.exc import DBAPIError

from lensmatch.refusal import Refusal
from lensmatch.storage.address import Address

Mode = Literal["read", "write", "migrate"]
_WRITE_LOCK = int.from_bytes(b"lensmtch")  # any number will do, if every station uses the same

_LOCKED = "is locked by another program, and nothing was changed. Try again when that has finished."
_FULL = "cannot be written, as its disk is full or failing. Nothing was changed: free some space and try again."
READ_ONLY = "is read-only for you, and nothing was changed. Check the permissions, also those of its folder."
_DAMAGED = "is damaged, or is no database. Check --db, or go back to a backup."
_CAUSES = {  # by the start of SQLite's name for the error, or of PostgreSQL's SQLSTATE
    ("SQLITE_BUSY", "SQLITE_LOCKED", "55P03"): _LOCKED,
    ("SQLITE_FULL", "SQLITE_IOERR", "53100"): _FULL,
    ("SQLITE_READONLY", "SQLITE_PERM", "25006", "42501"): READ_ONLY,
    ("SQLITE_CORRUPT", "SQLITE_NOTADB", "XX001", "XX002"): _DAMAGED,
    ("SQLITE_CANTOPEN",): "cannot be opened. Check the path and the permissions, also those of its folder.",
}


@contextmanager
def transaction(address: Address, mode: Mode) -> Iterator[Connection]:
    """Commits at the end of the block, and rolls back on any error. Never creates a file."""
    with explained(address), _engine(address).connect() as connection:
        (_begin_sqlite if address.path else _begin_postgres)(connection, mode)
        yield connection
        connection.commit()


@contextmanager
def explained(address: Address) -> Iterator[None]:
    """Turns the database's own errors into one clear line."""
    try:
        yield
    except (DBAPIError, sqlite3.Error) as error:
        cause = getattr(error, "orig", error)
        code = getattr(cause, "sqlite_errorname", None) or getattr(cause, "sqlstate", None) or ""
        words = address.scrubbed(str(cause)).strip().partition("\n")[0]
        fallback = f"could not be used: {words.rstrip('.')}. Check --db, then run lensmatch verify."
        reason = next((reason for codes, reason in _CAUSES.items() if code.startswith(codes)), fallback)
        raise Refusal(f"The database {address} {reason}") from None


def open_sqlite(path: Path) -> sqlite3.Connection:
    # With isolation_level=None the driver leaves BEGIN to us; its own would skip SELECT and DDL.
    uri = path.as_uri().replace("file://", "file:////", 1) if path.drive.startswith("\\\\") else path.as_uri()
    return sqlite3.connect(f"{uri}?mode=rw", uri=True, isolation_level=None, timeout=_patience())


def _patience() -> float:
    """Seconds to wait for another writer."""
    try:
        return min(max(float(os.environ.get("LENSMATCH_LOCK_TIMEOUT", "15")), 0.001), 86_400)
    except ValueError:
        raise Refusal("LENSMATCH_LOCK_TIMEOUT must be a number of seconds.") from None


@lru_cache(maxsize=8)
def _engine(address: Address) -> Engine:
    """An engine, cached for its compiled statements. It holds no connection between transactions."""
    if path := address.path:
        return create_engine("sqlite://", creator=lambda: open_sqlite(path), poolclass=NullPool)
    assert address.url is not None
    settings = {"client_encoding": "utf8", "connect_timeout": address.url.query.get("connect_timeout", 10)}
    try:
        return create_engine(
            address.url.set(drivername="postgresql+psycopg"), poolclass=NullPool, connect_args=settings
        )
    except ImportError:
        hint = 'In the clone: pip install ".[postgres]"'
        raise Refusal("PostgreSQL needs the extra 'postgres'.", hint=hint) from None


def _begin_sqlite(connection: Connection, mode: Mode) -> None:
    # This is ignored inside a transaction. Rebuilding a table with foreign keys on would touch its children.
    connection.exec_driver_sql(f"PRAGMA foreign_keys = {'OFF' if mode == 'migrate' else 'ON'}")
    connection.exec_driver_sql("PRAGMA synchronous = FULL")
    connection.exec_driver_sql("PRAGMA recursive_triggers = ON")
    # A deferred transaction that turns to writing fails at once beside another writer, whatever the timeout.
    connection.exec_driver_sql("BEGIN" if mode == "read" else "BEGIN IMMEDIATE")


def _begin_postgres(connection: Connection, mode: Mode) -> None:
    # A writer must see what the one before it committed while it waited for the lock.
    connection.execution_options(isolation_level="REPEATABLE READ" if mode == "read" else "READ COMMITTED")
    connection.exec_driver_sql(f"SET LOCAL lock_timeout = {round(_patience() * 1000)}")
    connection.exec_driver_sql("SET LOCAL extra_float_digits = 3")  # whatever the server's setting, lose no bit
    if mode != "read":
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITE_LOCK})")
