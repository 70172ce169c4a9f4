"""Reading a design, and its sensitivity file, from the disk."""

import tomllib
from collections.abc import Callable
from pathlib import Path

from lensmatch.designs.design_file import TRACED_TABLE, DesignFiles, design_in
from lensmatch.designs.lens.tracing import sensitivity_table
from lensmatch.designs.validation import faults_in
from lensmatch.readers.files import read_source
from lensmatch.readers.reading import Source
from lensmatch.refusal import Refusal


def read_design(file: Path, progress: Callable[[int, int], None] | None = None) -> DesignFiles:
    """Read and check a design file. A refusal lists all of its faults at once.

    A design's own lens is traced, and `progress` is told how many steps of that are done, and how many there are.
    """
    text = _decoded(read_source(file))
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise Refusal(f"{file} is not valid TOML: {error}.", hint="lensmatch design template writes one.") from None
    if faults := faults_in(document):
        raise Refusal(f"{file} is not a valid design.", faults=faults, hint="Correct it and try again.")
    design = design_in(text)
    if design.lens:
        table = sensitivity_table(design.lens, design.positions, design.moves, progress)
        return DesignFiles(design, text, Source(TRACED_TABLE, table))
    sensitivities = read_source(file.parent / design.sensitivity_file) if design.sensitivity_file else None
    return DesignFiles(design, text, sensitivities)


def _decoded(source: Source) -> str:
    """A design's text. TOML is UTF-8, but Windows adds a byte-order mark, and PowerShell's `>` writes UTF-16."""
    content = source.content
    try:
        return content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        message = f"{source.name}, line {line}: this is not UTF-8 text."
        raise Refusal(message, hint="Save the design as UTF-8.") from None
