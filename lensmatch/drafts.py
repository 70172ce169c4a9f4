"""Writing a file so that it appears whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lensmatch.refusal import Refusal

ANYBODY, OWNER = 0o666, 0o600  # permissions, which the user's umask narrows further
_OWNED_BY_SQLITE = ("-journal", "-wal", "-shm")


@contextmanager
def drafted(path: Path, *, overwrite: bool = False, permissions: int = ANYBODY) -> Iterator[Path]:
    """An empty file beside `path`, which gets that name at the end. Raises FileExistsError if the name is taken."""
    _refuse_a_journals_name(path)
    if os.path.lexists(path) and not overwrite:
        raise FileExistsError(path)
    draft = path.parent / f".{os.urandom(6).hex()}.partial"
    try:
        draft.touch(permissions_of(path) if path.exists() else permissions, exist_ok=False)
        yield draft
        if not overwrite:
            try:
                path.hardlink_to(draft)  # unlike a rename, this never replaces a file
                return
            except OSError:  # taken meanwhile, or a file system with no links
                path.touch(exist_ok=False)
        draft.replace(path)
    except FileExistsError:
        raise
    except OSError as error:
        raise Refusal(f"{path} cannot be written: {error.strerror or error}. Check the folder and the disk.") from None
    finally:
        for leftover in (draft, Path(f"{draft}-journal")):
            if os.path.lexists(leftover):
                leftover.unlink()


def permissions_of(path: Path) -> int:
    """The permissions for a file that takes over this file's content or name, so that nobody gains access."""
    return path.stat().st_mode & ANYBODY | OWNER


def _refuse_a_journals_name(path: Path) -> None:
    for ending in _OWNED_BY_SQLITE:
        database = Path(str(path)[: -len(ending)])
        if path.name.lower().endswith(ending) and database.is_file():
            raise Refusal(f"SQLite would delete {path}, as the journal of {database}.", hint="Give another name.")
