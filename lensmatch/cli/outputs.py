"""Files that commands write. None is overwritten unasked."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated

import typer

from lensmatch.cli.stored import note_stored
from lensmatch.drafts import drafted
from lensmatch.names import listed
from lensmatch.refusal import Refusal
from lensmatch.reports.screen import Screen
from lensmatch.storage.database import Database

Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace the file if it exists.")]


def write_files(out: Screen, database: Database, contents: dict[Path, bytes], overwrite: bool) -> None:
    """Write files so that none of them appears before all are written."""
    with ExitStack() as drafts:
        for path, content in contents.items():
            drafts.enter_context(_drafting(out, database, path, overwrite)).write_bytes(content)
    note_stored(f"Wrote {listed(contents)}")


def check_ahead(path: Path, *, overwrite: bool) -> None:
    """Refuse a file that cannot be written, before the long work whose result goes into it."""
    if not path.parent.is_dir():
        raise Refusal(f"{path} cannot be written: there is no folder {path.parent}.")
    if path.exists() and not overwrite:
        raise Refusal(f"{path} exists.", hint="Give another name, or add --overwrite.")


@contextmanager
def _drafting(out: Screen, database: Database, path: Path, overwrite: bool) -> Iterator[Path]:
    if path.exists():
        inventory = database.address.path
        if not path.is_file() or (inventory and inventory.exists() and path.samefile(inventory)):
            raise Refusal(f"{path} is {'the inventory' if path.is_file() else 'no file'}.", hint="Give another name.")
        overwrite = overwrite or out.confirm(f"{path} exists. Overwrite it?")
    try:
        with drafted(path, overwrite=overwrite) as draft:
            yield draft
    except FileExistsError:
        raise Refusal(f"{path} exists.", hint="Give another name, or add --overwrite.") from None
