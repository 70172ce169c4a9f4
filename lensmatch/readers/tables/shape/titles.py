"""The rows above a table: titles, comments and settings."""

import re
from collections.abc import Sequence
from itertools import pairwise

from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.grid import Grid, Row, extent
from lensmatch.readers.numerals import is_number
from lensmatch.readers.tables.headings import heading_of, is_surely_component
from lensmatch.readers.tables.shape.row_kinds import RowKinds
from lensmatch.units import is_angle, is_length


def leave_out_titles(
    titles: Sequence[Row],
    header: Row | None,
    kinds: RowKinds,
    grid: Grid,
    wanted: bool | None,
    diagnostics: Diagnostics,
) -> None:
    for row in titles:
        location = grid.location(row.number)
        if _names_a_unit(row):
            diagnostics.warnings.append(f"{location} names a unit, which is not read there: give --unit")
        if kinds.is_comment(row):
            continue
        if _could_be_lens(row, kinds) and not wanted:
            hint = "Move the header to the top. If the rows above it are no lenses, give --header."
            diagnostics.fault(location, "this looks like a lens, but stands above the header", hint)
        elif header is None and len(row.filled()) > 1:
            diagnostics.warnings.append(f"{location} was taken as a title, as it does not fit the columns")
    if titles:
        span = grid.location(titles[0].number) + (f" to {titles[-1].number}" if len(titles) > 1 else "")
        diagnostics.left_out.append(f"{span}: above the table, {quoted(' '.join(titles[0].filled()))}")


def serial_in_titles(titles: Sequence[Row]) -> str | None:
    """The serial in a line such as 'Serial no.: 007'."""
    for row in titles:
        parts = [part.strip() for cell in row.filled() for part in re.split(r"[:=：]", cell) if part.strip()]
        for name, text in pairwise(parts):
            if vocabulary.serial_rank(name) == 0:
                return text
    return None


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
    if len(row.filled()) == 2 < len(kinds.value_columns) and not re.search(r"\d", label):  # such as 'Order;4711'
        return False
    if kinds.resembles_serial(label):
        return kinds.has_values(row)
    return len(kinds.value_columns) > 1 and extent(row.cells) == kinds.width and all(map(is_number, kinds.values(row)))
