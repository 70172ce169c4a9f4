"""Which kind of workbook a file is, if any."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from lensmatch import limits
from lensmatch.readers.diagnostics import Diagnostics, Unreadable
from lensmatch.readers.grid import Grid, Row
from lensmatch.readers.reading import ReadOptions
from lensmatch.readers.workbooks.sheets import Sheet, sheet_grid, too_large_unpacked

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_COMPOUND_DOCUMENT = b"\xd0\xcf\x11\xe0"


def workbook_grid(content: bytes, options: ReadOptions, diagnostics: Diagnostics) -> Grid | None:
    """The chosen sheet's cells. None for a file that may be text."""
    if not content.startswith((*_ZIP, _COMPOUND_DOCUMENT)):
        return None
    with _damage_refused(diagnostics):
        kind, sheets = _sheets(content, diagnostics)
        grid = sheet_grid(sheets, kind, options, diagnostics)
    return replace(grid, rows=_guarded(grid.rows, diagnostics))


def _sheets(content: bytes, diagnostics: Diagnostics) -> tuple[str, list[Sheet]]:
    """Each library is imported only for its own format, as it takes longer to load than a table to read."""
    if content.startswith(_COMPOUND_DOCUMENT):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise diagnostics.fatal("", "the workbook is protected by a password", "Save a copy without the password.")
        from lensmatch.readers.workbooks.xls import xls_sheets

        return ".xls", xls_sheets(content, diagnostics)

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
    # zipfile never gives more than a member's stated size, but only deflate is unpacked a piece at a time.
    if sum(member.file_size for member in members) > limits.FILE_BYTES:
        raise too_large_unpacked(diagnostics)
    usual = all(member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members)
    names = {member.filename for member in members}
    if usual and "content.xml" in names:
        from lensmatch.readers.workbooks.ods import ods_sheets

        return ".ods", ods_sheets(content, diagnostics)
    if usual and any(name.endswith("workbook.xml") for name in names):
        from lensmatch.readers.workbooks.xlsx import xlsx_sheets

        return ".xlsx", xlsx_sheets(content, diagnostics)
    hint = "Unpack an archive and import its folder. Save other workbooks as .xlsx."
    raise diagnostics.fatal("", "this is an archive or a document, but no .xlsx or .ods workbook", hint)


@contextmanager
def _damage_refused(diagnostics: Diagnostics) -> Iterator[None]:
    """The libraries answer a damaged file with errors of any class, and warn of styles that they drop."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (Unreadable, MemoryError):
        raise
    except Exception as error:
        hint = "Open it in a spreadsheet program and save it again, as .xlsx or CSV."
        raise diagnostics.fatal("", "the workbook is damaged, cut short or protected", hint) from error


def _guarded(rows: Iterator[Row], diagnostics: Diagnostics) -> Iterator[Row]:
    while True:
        with _damage_refused(diagnostics):
            row = next(rows, None)
        if row is None:
            return
        yield row
