"""Writing a file so that it appears whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lensmatch.refusal import Refusal


@contextmanager
def drafted(path: Path, *, overwrite: bool = False) -> Iterator[Path]:
    """An empty file beside `path`, which gets that name at the end. Raises FileExistsError if the name is taken."""
    if os.path.lexists(path) and not overwrite:
        raise FileExistsError(path)
    draft = path.parent / f".{os.urandom(6).hex()}.partial"
    try:
        draft.touch(exist_ok=False)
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
