"""Finding a table's header among the titles, comments and settings above its lenses."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.grid import Grid, Row, extent
from lensmatch.readers.numerals import is_fraction, is_number
from lensmatch.readers.tables.headings import heading_of, is_likely_component, is_surely_component
from lensmatch.readers.tables.shape.row_kinds import RowKinds
from lensmatch.readers.tables.shape.upper_headings import is_first_row, is_second_row, joined
from lensmatch.units import is_angle, is_length

HEADER_HINT = "Give --header if the table's first row names the columns, or --no-header if it is a lens."
_UNRANKED = 9


@dataclass(frozen=True)
class Top:
    """The top of a table."""

    header: Row | None
    body_start: int  # the index of the first row after the header, or else after the titles
    serial: str | None  # from a line such as 'Serial no.: 007' above the table


def find_top(head: Sequence[Row], kinds: RowKinds, wanted: bool | None, grid: Grid, diagnostics: Diagnostics) -> Top:
    """`wanted` is the operator's word on whether there is a header."""
    plain = [index for index, row in enumerate(head) if not kinds.is_comment(row) or row.cells[0] == "#"]
    plain = [index for index in plain if not (kinds.spaced and head[index].cells[0] == "#")]
    rows = [head[index] for index in plain if any(map(str.isalnum, "".join(head[index].cells)))]
    header = None if wanted is False else _header_among(rows, kinds)
    first = next((row for row in rows if not kinds.is_prose(row, title=True)), head[-1])
    if header is not None:
        start = head.index(header)
    else:
        start = head.index(first)
        header = _commented_header(head[start - 1], kinds) if start and wanted is not False else None
        if header is not None:
            start -= 1
        elif wanted:
            header = first
        elif wanted is None:
            _refuse_doubtful_first_row(rows[rows.index(first) :] if first in rows else [], kinds, grid, diagnostics)

    body_start = start + (header is not None)
    if header is not None and head[body_start:] and is_second_row(header, head[body_start], kinds):
        header, body_start = joined(header, head[body_start], kinds, grid, diagnostics), body_start + 1
    elif header is not None and start and is_first_row(head[start - 1], header, kinds):
        header, start = joined(head[start - 1], header, kinds, grid, diagnostics), start - 1

    for row in head[:start]:
        comment = kinds.is_comment(row)
        if _names_a_unit(row):
            diagnostics.warnings.append(
                f"{grid.location(row.number)} names a unit, which is not read there: give --unit"
            )
        if not comment and _could_be_lens(row, kinds) and not wanted:
            hint = "Move the header to the top. If the rows above it are no lenses, give --header."
            diagnostics.fault(grid.location(row.number), "this looks like a lens, but stands above the header", hint)
        elif not comment and header is None and len(row.filled()) > 1:
            diagnostics.warnings.append(
                f"{grid.location(row.number)} was taken as a title, as it does not fit the columns"
            )
    if start:
        span = f"{grid.location(head[0].number)}{f' to {head[start - 1].number}' if start > 1 else ''}"
        diagnostics.left_out.append(f"{span}: above the table, {quoted(' '.join(head[0].filled()))}")
    return Top(header, body_start, _serial_in(head[:start]))


def _names_a_unit(row: Row) -> bool:
    """'All values in µm', 'Unit: mm', or a title such as 'Decentre [µm]'."""
    filled = row.filled()
    if len(filled) == 1 and not re.search(r"[\d:=]", filled[0]) and is_surely_component(heading_of(filled[0])):
        return bool(heading_of(filled[0]).unit)
    words = re.findall(r"[^\W\d_]+", " ".join(filled)[:200])
    before_units = (before for before, word in pairwise(words) if is_length(word) or is_angle(word))
    return any(before.lower() == "in" or vocabulary.heads_units(before) for before in before_units)


def _serial_in(titles: Sequence[Row]) -> str | None:
    for row in titles:
        parts = [part.strip() for cell in row.filled() for part in re.split(r"[:=：]", cell) if part.strip()]
        for name, text in pairwise(parts):
            if vocabulary.serial_rank(name) == 0:
                return text
    return None


def _header_among(rows: list[Row], kinds: RowKinds) -> Row | None:
    named, unnamed = [], []
    for index, row in enumerate(rows):
        rank = _rank(row, kinds)
        if rank == _UNRANKED and not kinds.is_wordy(row):
            continue
        following = next((later for later in rows[index + 1 : index + 4] if not kinds.is_unit_row(later)), None)
        leads = following is not None and (kinds.fits(following) or (kinds.covers(row) and kinds.has_values(following)))
        if kinds.spaced and rank > 0 and not _is_as_wide(row, rank, kinds):
            continue
        if rank < _UNRANKED and kinds.covers(row) and (leads or rank == 0):
            if following is None or following.cells[0] != row.cells[0] or kinds.is_wordy(row):
                named.append((rank, not kinds.is_wordy(row), not leads, index))
        elif leads and kinds.is_wordy(row) and _could_be_header(row, kinds):
            unnamed.append(index)
    if named and (min(named)[0] == 0 or not unnamed or min(named)[-1] <= unnamed[0] or not min(named)[1]):
        return rows[min(named)[-1]]
    return rows[unnamed[0]] if unnamed else None


def _is_as_wide(row: Row, rank: int, kinds: RowKinds) -> bool:
    """Between spaces, any title falls into cells. A header may lack one, over row names or remarks."""
    telling = rank < _UNRANKED or is_likely_component(heading_of(row.cells[0]))
    return len(row.cells) == kinds.width or (telling and abs(len(row.cells) - kinds.width) == 1)


def _rank(row: Row, kinds: RowKinds) -> int:
    """How surely the row names a serial column: the lower, the surer."""
    if len(row.filled()) < 2:
        return _UNRANKED
    names = row.cells if kinds.is_wordy(row) else row.cells[:1]
    ranks = [vocabulary.serial_rank(name) for name in names if name]
    corner = 1 if vocabulary.heads_components(row.cells[0]) else _UNRANKED
    return min([corner, *(rank for rank in ranks if rank is not None)])


def _could_be_header(row: Row, kinds: RowKinds) -> bool:
    label = row.cells[0]
    if kinds.is_unit_row(row) and (label == "" or kinds.spaced or vocabulary.heads_units(label)):
        return False
    if re.search(r"\d", label) and kinds.resembles_serial(label):
        return False
    return len(row.filled()) > 1 or (not label and kinds.covers(row))


def _commented_header(row: Row, kinds: RowKinds) -> Row | None:
    """'# serial x y', as numpy.savetxt writes it."""
    if not row.cells[0].startswith("#"):
        return None
    cells = [row.cells[0].lstrip("# "), *row.cells[1:]]
    header = Row(row.number, cells[1:] if kinds.spaced and not cells[0] else cells)
    if extent(header.cells) < max(kinds.width, 2) or not kinds.is_wordy(header):
        return None
    if _rank(header, kinds) == 0 and not kinds.spaced:
        return header
    telling = _rank(header, kinds) < _UNRANKED or any(heading_of(cell).unit for cell in header.cells)
    terse = not kinds.spaced and not any(" " in cell for cell in header.cells)
    return header if extent(header.cells) == kinds.width and (telling or terse) else None


def _could_be_lens(row: Row, kinds: RowKinds) -> bool:
    label = row.filled()[0]
    if vocabulary.is_summary(label) or vocabulary.is_bookkeeping(heading_of(label).name) or label.endswith(":"):
        return False
    if len(row.filled()) == 2 < len(kinds.value_columns) and not re.search(r"\d", label):  # such as 'Order;4711'
        return False
    if kinds.resembles_serial(label):
        return kinds.has_values(row)
    return len(kinds.value_columns) > 1 and extent(row.cells) == kinds.width and all(map(is_number, kinds.values(row)))


def _refuse_doubtful_first_row(rows: list[Row], kinds: RowKinds, grid: Grid, diagnostics: Diagnostics) -> None:
    """'Teil,450,550' above 'A1,0.1,0.2' may be a header whose names are numbers."""
    if len(rows) > 1 and _counts_columns(rows[0]) and any(map(is_fraction, rows[1].cells)):
        raise diagnostics.fatal(
            grid.location(rows[0].number), "this row may number the columns, or be a lens", HEADER_HINT
        )
    if len(rows) < 2 or re.search(r"\d", rows[0].cells[0]) or not kinds.fits(rows[0]):
        return
    first, *others = rows
    lenses = [row for row in others if kinds.fits(row) and not vocabulary.is_summary(row.cells[0])]
    if not lenses or not all(re.search(r"\d", row.cells[0]) for row in lenses):
        return
    names = kinds.values(first)
    if len(set(names)) == len(names) and not any(map(is_fraction, names)):
        problem = f"{quoted(first.cells[0])} is unlike the other serials, so this may be a header or a lens"
        raise diagnostics.fatal(grid.location(first.number), problem, HEADER_HINT)


def _counts_columns(row: Row) -> bool:
    """0, 1, 2, as pandas heads columns that have no names."""
    return row.filled() == [str(number) for number in range(len(row.filled()))]
