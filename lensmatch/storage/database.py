"""An inventory's database, handing out transactions that roll back unless they reach their end."""

import os
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy.orm import Session

from lensmatch.refusal import Refusal
from lensmatch.storage import copies, schema
from lensmatch.storage.address import Address
from lensmatch.storage.connections import READ_ONLY, Mode, transaction
from lensmatch.storage.log import LOGGED

Listener = Callable[[str], None]


def _unheard(message: str) -> None:
    pass


class Database:
    def __init__(self, where: str, notify: Listener = _unheard, on_stored: Listener = _unheard) -> None:
        """`notify` hears of a migration, and `on_stored` gets the summary of each change once it is committed."""
        self.address = Address.parse(where)
        self._notify, self._on_stored = notify, on_stored
        self._stand_in: Address | None = None

    def reading(self) -> AbstractContextManager[Session]:
        """A transaction that reads. In SQLite it holds up writers, so leave it before solving, printing or asking."""
        return self._session("read")

    @contextmanager
    def writing(self) -> Iterator[Session]:
        with self._session("write") as session:
            yield session
        if summary := session.info.get(LOGGED):
            self._on_stored(summary)

    def exists(self) -> bool:
        if self._file_is_missing():
            return False
        with transaction(self.address, "read") as connection:
            return schema.stored_revision(connection, self.address) is not None

    def create(self) -> None:
        """Create an empty inventory, unless another station was quicker."""
        if self.address.path and self._file_is_missing():
            with suppress(FileExistsError), copies.new_database(self.address.path) as draft:
                _create_tables(Address(path=draft))
        _create_tables(self.address)

    def copy_to(self, target: "Database") -> None:
        with self.reading():
            pass  # refuses a missing inventory, and migrates an old one
        copies.duplicate(self.address, target.address)

    def _file_is_missing(self) -> bool:
        return self.address.path is not None and not self.address.path.exists()

    @contextmanager
    def _session(self, mode: Mode) -> Iterator[Session]:
        while not self._file_is_missing():
            with transaction(self._stand_in if self._stand_in and mode == "read" else self.address, mode) as connection:
                revision = schema.stored_revision(connection, self.address)
                if revision == schema.revisions()[-1]:
                    with Session(connection, expire_on_commit=False) as session:
                        yield session
                        session.flush()
                    return
            if revision is None:
                break
            if mode == "read" and self._is_read_only():
                self._stand_in = self._migrated_copy()
            elif self._is_read_only():
                raise Refusal(f"The database {self.address} {READ_ONLY}")
            else:
                self._migrate()
        raise Refusal(
            f"There is no inventory at {self.address}.",
            hint="Point --db or LENSMATCH_DB at yours, or start one: lensmatch import FILE --position NAME",
        )

    def _is_read_only(self) -> bool:
        path = self.address.path
        return path is not None and not (os.access(path, os.W_OK) and os.access(path.parent, os.W_OK))

    def _migrated_copy(self) -> Address:
        """An archived inventory of an older format can still be read, through a temporary copy."""
        self._scratch = TemporaryDirectory(prefix="lensmatch-")
        copy = Address(path=Path(self._scratch.name) / "migrated.db")
        copies.duplicate(self.address, copy)
        with transaction(copy, "migrate") as connection:
            schema.migrate(connection, schema.revisions()[-1])
        self._notify(f"{self.address} is read-only and has an older format, so a temporary copy of it is read.")
        return copy

    def _migrate(self) -> None:
        newest = schema.revisions()[-1]
        with transaction(self.address, "migrate") as connection:
            revision = schema.stored_revision(connection, self.address)
            if revision == newest:
                return
            beside = self.address.path or Path("lensmatch").absolute()
            backup = Path(f"{beside}.format-{revision}.{datetime.now(UTC):%Y%m%dT%H%M%S%f}.bak")
            copies.duplicate(self.address, Address(path=backup))
            schema.migrate(connection, newest)
        self._notify(f"The database was migrated from format {revision} to {newest}. Its backup is {backup}")


def _create_tables(address: Address) -> None:
    with transaction(address, "migrate") as connection:
        if schema.stored_revision(connection, address) is None:
            schema.migrate(connection, schema.revisions()[-1])
