"""The rows above a table: titles, comments and settings."""

import re
from collections.abc import Sequence
from itertools import pairwise

from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import quoted
from lensmatch.readers.grid import Grid, Row, extent
from lensmatch.readers.numerals import is_number
from lensmatch.readers.reading import Reading
from lensmatch.readers.serials import FROM_THE_NAME
from lensmatch.readers.tables.headings import heading_of, is_surely_component
from lensmatch.readers.tables.shape.row_kinds import RowKinds, has_digit
from lensmatch.units import is_angle, is_length


def leave_out_titles(titles: Sequence[Row], header: Row | None, kinds: RowKinds, grid: Grid) -> None:
    for row in titles:
        location = grid.location(row.number)
        if _names_a_unit(row):
            grid.warn(f"{location} names a unit, which is not read there: give --unit")
        if kinds.is_comment(row):
            continue
        if _could_be_lens(row, kinds) and not grid.options.header:
            hint = "Move the header to the top. If the rows above it are no lenses, give --header."
            grid.diagnostics.fault(location, "this looks like a lens, but stands above the header", hint)
        elif header is None and len(row.filled()) > 1:
            may_be_header = kinds.spaced and row is titles[-1] and not grid.options.names
            cause = ". If it is the header, put headings that hold spaces in quotation marks" if may_be_header else ""
            grid.warn(f"{location} was taken as a title, as it does not fit the columns{cause}")
    if titles:
        span = grid.location(titles[0].number) + (f" to {titles[-1].number}" if len(titles) > 1 else "")
        grid.leave_out(f"{span}: above the table, {quoted(' '.join(titles[0].filled()))}")


def warn_of_a_serial_in_titles(titles: Sequence[Row], reading: Reading, grid: Grid) -> None:
    """Warn where a lens is named after its file, although a line such as 'Serial no.: 007' stands above the table."""
    for row in titles if reading.serial_from == FROM_THE_NAME else ():
        parts = [part.strip() for cell in row.filled() for part in re.split(r"[:=：]", cell) if part.strip()]
        for name, serial in pairwise(parts):
            if vocabulary.serial_rank(name) == 0 and reading.batches[0].serials != [serial]:
                grid.warn(
                    f"The serial is the file's name, but above the table stands {quoted(serial)}. "
                    "If that is the lens's, give it with --serial"
                )


def _names_a_unit(row: Row) -> bool:
    """Whether a title states a unit, as 'All values in µm', 'Unit: mm' and 'Decentre [µm]' do."""
    filled = row.filled()
    if len(filled) == 1 and not re.search(r"[\d:=]", filled[0]) and is_surely_component(heading_of(filled[0])):
        return bool(heading_of(filled[0]).unit)
    words = re.findall(r"[^\W\d_]+", " ".join(filled)[:200])
    before_units = (before for before, word in pairwise(words) if is_length(word) or is_angle(word))
    return any(before.lower() == "in" or vocabulary.heads_units(before) for before in before_units)


def _could_be_lens(row: Row, kinds: RowKinds) -> bool:
    label = row.filled()[0]
    if vocabulary.is_summary(label) or vocabulary.is_bookkeeping(heading_of(label).name) or label.endswith(":"):
        return False
    if len(row.filled()) == 2 < len(kinds.value_columns) and not has_digit(label):  # such as 'Order;4711'
        return False
    if kinds.resembles_serial(label):
        return kinds.has_values(row)
    return len(kinds.value_columns) > 1 and extent(row.cells) == kinds.width and all(map(is_number, kinds.values(row)))
