"""One file to one reading. The format is recognised by content, never by extension."""

from dataclasses import replace

import numpy as np

from lensmatch.names import listed
from lensmatch.readers.code_pages import is_garbled
from lensmatch.readers.decoding import Text, decode
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.grid import Grid
from lensmatch.readers.instruments.codev import is_codev, read_codev
from lensmatch.readers.instruments.qdas import is_qdas, read_qdas
from lensmatch.readers.instruments.thorlabs import is_thorlabs, read_thorlabs
from lensmatch.readers.instruments.zemax import is_zemax, read_zemax
from lensmatch.readers.places import placed
from lensmatch.readers.reading import Batch, Reading, ReadOptions, Source
from lensmatch.readers.tables.reader import read_table
from lensmatch.readers.tables.shape.delimited import text_grid
from lensmatch.readers.workbooks.containers import workbook_grid

_HEAD = 20_000


def read_sources(sources: list[Source], options: ReadOptions, diagnostics: Diagnostics) -> Reading:
    """`sources` is one file, or a Q-DAS description and its values."""
    content = sources[0].content
    with np.errstate(all="ignore"):  # a value that overflows is reported as a fault
        grid = workbook_grid(content, options, diagnostics)
        if grid:
            reading = read_table(grid)
        else:
            text = decode(content, options.encoding, diagnostics)
            reading = replace(_read_text(text, sources[1:], options, diagnostics), encoding=text.encoding)
    diagnostics.stop_at_faults()
    batches = placed(reading.batches, options, diagnostics)
    diagnostics.stop_at_faults()
    _warn_of_garbled_names(batches, diagnostics)
    if options.sheet is not None and not grid:
        diagnostics.warnings.append("--sheet was not used, as this is no workbook")
    return replace(
        reading,
        sources=sources,
        batches=batches,
        values_are=diagnostics.values_are,
        nominals=diagnostics.nominals,
        note_columns=diagnostics.note_columns,
        left_out=diagnostics.left_out,
        warnings=diagnostics.warnings,
    )


def grid_of(source: Source, options: ReadOptions, diagnostics: Diagnostics) -> Grid:
    """The cells of a file that can only be a table or a workbook."""
    if grid := workbook_grid(source.content, options, diagnostics):
        return grid
    text = decode(source.content, options.encoding, diagnostics)
    text.require_certain(diagnostics)
    return text_grid(text.content, options, diagnostics)


def _warn_of_garbled_names(batches: list[Batch], diagnostics: Diagnostics) -> None:
    names = (name for batch in batches for name in (batch.position, *batch.components, *batch.units, *batch.serials))
    if garbled := [quoted(name) for name in dict.fromkeys(names) if name and is_garbled(name)]:
        diagnostics.warnings.append(
            f"Some names look garbled: {listed(garbled, 3)}. Check the encoding that the file was saved or read in"
        )


def _read_text(text: Text, companions: list[Source], options: ReadOptions, diagnostics: Diagnostics) -> Reading:
    head = text.content[:_HEAD]
    if companions or is_qdas(head):
        text.require_certain(diagnostics)
        values_file = None
        for name, content in ((source.name, source.content) for source in companions):
            values = decode(content, options.encoding, diagnostics)
            values.require_certain(diagnostics)
            values_file = name, values.content
        return read_qdas(text.content, values_file, options, diagnostics)
    if is_zemax(head):
        return read_zemax(text.content, options, diagnostics)
    if is_thorlabs(head):
        return read_thorlabs(text.content, options, diagnostics)
    if is_codev(head):
        return read_codev(text.content, options, diagnostics)
    if "\x0f" in head or "\x14" in head:
        problem = "these look like Q-DAS values, but their description is missing"
        raise diagnostics.fatal("", problem, "Keep the .dfd and .dfx files side by side, under one name.")
    text.require_certain(diagnostics)
    return read_table(text_grid(text.content, options, diagnostics))
