"""Finding a table's header among the titles, comments and settings above its lenses."""

import re
from itertools import pairwise

from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import quoted
from lensmatch.readers.grid import Grid, Row, extent
from lensmatch.readers.numerals import has_decimals
from lensmatch.readers.tables.headings import heading_of, is_likely_component
from lensmatch.readers.tables.shape.row_kinds import RowKinds, has_digit, is_rule
from lensmatch.readers.tables.shape.titles import leave_out_titles
from lensmatch.readers.tables.shape.upper_headings import check_for_a_third_row, is_first_row, is_second_row, joined

HEADER_HINT = "Give --header if the table's first row names the columns, or --no-header if it is a lens."
_UNRANKED = 9


def find_header(head: list[Row], kinds: RowKinds, grid: Grid) -> tuple[Row | None, list[Row]]:
    """The header among a table's first rows, and the rows under it."""
    if kinds.spaced and grid.options.header is not False:
        _refuse_spaces_in_headings(head, kinds, grid)
    header, start = _start_of_table(head, kinds, grid)
    end = start + (header is not None)
    if header and head[end:] and is_second_row(header, head[end], kinds):
        header, end = joined(header, head[end], kinds, grid), end + 1
    elif header and start and is_first_row(head[start - 1], header, kinds):
        header, start = joined(head[start - 1], header, kinds, grid), start - 1
    if header and not kinds.spaced:
        check_for_a_third_row(header, head, start, end, kinds, grid)
    leave_out_titles(head[:start], header, kinds, grid)
    return header, head[end:]


def _refuse_spaces_in_headings(head: list[Row], kinds: RowKinds, grid: Grid) -> None:
    """Between spaces, a heading such as 'Meas X' falls into two cells, and the later ones head the wrong columns."""
    rows = [row for row in head if _may_start_table(row, kinds) and not kinds.is_unit_row(row)]
    width = max((len(row.cells) for row in rows if kinds.fits(row)), default=0)
    row = next((row for row, below in pairwise(rows) if len(below.cells) == kinds.width and kinds.fits(below)), None)
    if row is None or len(row.cells) <= width or not kinds.is_wordy(row) or ":" in row.text:
        return
    names = tuple(re.split(r"\s{2,}", row.text.strip()))
    if len(names) == width or (_rank(row, kinds) == 0 and not all(map(vocabulary.is_label, row.cells[width:]))):
        hint = 'Put such a heading in quotation marks, as in "Meas X", or give --no-header and --names.'
        grid.diagnostics.advise(hint, **({"header": False, "names": names} if len(names) == width else {}))
        raise grid.fatal(row, f"the headings hold spaces, so there are {len(row.cells)} words for {width} columns")


def _start_of_table(head: list[Row], kinds: RowKinds, grid: Grid) -> tuple[Row | None, int]:
    """The header if there is one, and the number of rows above it or else above the first lens."""
    rows = [row for row in head if _may_start_table(row, kinds)]
    if grid.options.header is not False and (header := _header_among(rows, kinds)):
        return header, head.index(header)
    first = next((row for row in rows if not kinds.is_prose(row, title=True)), head[-1])
    start = head.index(first)
    if start and grid.options.header is not False and (header := _commented_header(head[start - 1], kinds)):
        return header, start - 1
    if grid.options.header is None and first in rows:
        _refuse_doubtful_first_row(first, rows[rows.index(first) + 1 :], kinds, grid)
    return first if grid.options.header else None, start


def _may_start_table(row: Row, kinds: RowKinds) -> bool:
    """Comments and ruled lines cannot start a table, but '#' in a cell of its own heads the row numbers."""
    is_comment = kinds.spaced if row.cells[0] == "#" else kinds.is_comment(row)
    return not is_comment and not is_rule(row)


def _header_among(rows: list[Row], kinds: RowKinds) -> Row | None:
    named, unnamed = [], []
    for index, row in enumerate(rows):
        rank, is_wordy = _rank(row, kinds), kinds.is_wordy(row)
        if not is_wordy and (rank == _UNRANKED or _is_among_like_serials(rows, index, kinds)):
            continue
        if kinds.spaced and rank > 0 and not _is_as_wide(row, rank, kinds):
            continue
        below = next((later for later in rows[index + 1 : index + 4] if not kinds.is_unit_row(later)), Row(0, [""]))
        leads = kinds.fits(below) or (kinds.covers(row) and kinds.has_values(below))
        if rank < _UNRANKED and kinds.covers(row) and (leads or rank == 0):
            if is_wordy or not below.number or below.cells[0] != row.cells[0]:
                named.append((rank, not is_wordy, not leads, index))
        elif leads and is_wordy and _could_be_header(row, kinds):
            unnamed.append(index)
    surest = _surest(named, unnamed)
    return None if surest is None else rows[surest]


def _surest(named: list[tuple[int, bool, bool, int]], unnamed: list[int]) -> int | None:
    """A row that names the serials wins, unless it only may, holds numbers, and stands under a row of words."""
    if not named:
        return min(unnamed, default=None)
    rank, has_numbers, _, index = min(named)
    return min([index, *unnamed]) if rank and has_numbers else index


def _is_among_like_serials(rows: list[Row], index: int, kinds: RowKinds) -> bool:
    """Whether a row with numbers that starts with SN or ID is a lens, as it is between SM and SO."""
    label = rows[index].cells[0]
    others = [row.cells[0] for row in (*rows[index - 1 : index], *rows[index + 1 : index + 2]) if kinds.fits(row)]
    codes = [other for other in others if other.isupper() and len(other) == len(label)]
    return index > 0 and label.isupper() and (len(codes) > 1 or any(map(str.isalpha, codes)))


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
    if has_digit(label) and kinds.resembles_serial(label):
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


def _refuse_doubtful_first_row(first: Row, others: list[Row], kinds: RowKinds, grid: Grid) -> None:
    """Refuse what may be a header whose names are numbers: 'Teil,450,550' above 'A1,0.1,0.2', or pandas's 0,1,2."""
    counts_columns = first.filled() == [str(number) for number in range(len(first.filled()))]
    if counts_columns and others and any(map(has_decimals, others[0].cells)):
        raise grid.fatal(first, "this row may number the columns, or be a lens", HEADER_HINT)
    serials = [row.cells[0] for row in others if kinds.fits(row) and not vocabulary.is_summary(row.cells[0])]
    is_unlike = serials and all(map(has_digit, serials)) and not has_digit(first.cells[0])
    if is_unlike and kinds.fits(first) and not any(map(has_decimals, kinds.values(first))):
        problem = f"{quoted(first.cells[0])} is unlike the other serials, so this may be a header or a lens"
        raise grid.fatal(first, problem, HEADER_HINT)
