"""Which columns of a table say what lens a row is."""

import re
from collections.abc import Collection, Sequence

from lensmatch.names import folded, listed
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import quoted
from lensmatch.readers.grid import shown
from lensmatch.readers.numerals import has_decimals, is_date, is_number, is_time
from lensmatch.readers.serials import ROW_NUMBERS, names_one_lens
from lensmatch.readers.tables.headings import has_unit, is_likely_component
from lensmatch.readers.tables.shape.row_kinds import is_word, skeleton
from lensmatch.readers.tables.table import Table, holds_numbers, is_unique

SERIAL_HINT = f"Name the serials' column with --serial-column, or number the lenses with --serial-column {ROW_NUMBERS}."
_LONGEST_ROW_NUMBER = 7  # digits
_ENOUGH_TO_COUNT = 5


def find_position_column(table: Table) -> int | None:
    claimed = table.columns_called((*table.options.serial_column, *table.options.ignore))
    for column in table.headed(vocabulary.is_position, range(len(table.columns))):
        if not table.headings[column].unit and column not in (*claimed, *table.measured, *table.notes):
            return None if folded(table.name(column)) in map(folded, table.options.components) else column
    return None


def find_serial_columns(table: Table, aside: Collection[int] = ()) -> list[int]:
    """The columns that make up the serial, if there are any. Those `aside` are known to hold something else."""
    if table.options.serial_column:
        if table.options.serial_column == (ROW_NUMBERS,) and table.column_called(ROW_NUMBERS) is None:
            return []
        return table.columns_called(table.options.serial_column, "--serial-column")
    named = (*table.options.ignore, *table.options.components) if table.has_header else table.options.ignore
    taken = {*aside, find_position_column(table), *table.columns_called(named)}
    free = [
        column
        for column, heading in enumerate(table.headings)
        if column not in taken and not has_unit(heading) and (heading.name or any(table.columns[column]))
    ]
    for rank in (0, 1):
        if columns := [column for column in free if vocabulary.serial_rank(table.name(column)) == rank]:
            return [_only(columns, table)]
    if len(free) > 1 and table.has_header and numbers_rows(free[0], table) and _holds_labels(free[1], table):
        free = free[1:]
    return _likeliest(free, table) if free else []


def _likeliest(free: list[int], table: Table) -> list[int]:
    """The first column if it can hold serials, or else one called id, name or part, or else the only one of text."""
    first = free[0]
    name, cells = table.name(first), table.columns[first]
    vague = table.headed(lambda other: vocabulary.serial_rank(other) == 2, free)
    vague = [column for column in vague if is_unique(table.columns[column])] or vague
    texts = [column for column in free if _could_be_serials(column, table)]
    if _is_undecided(first, table):
        return _beside_numbers(first, vague, texts, table)
    is_date_or_time = texts and all(is_date(cell) or is_time(cell) for cell in cells)
    if not _holds_labels(first, table) or vocabulary.is_bookkeeping(name) or is_date_or_time:
        return vague[:1] or (texts if len(texts) == 1 else [])
    if not vague or first in vague:
        return [first]
    if vocabulary.is_counter(name) or not is_unique(cells):
        return vague[:1]
    return [_only([first, *vague], table) if _is_plain(cells) else first]


def _beside_numbers(first: int, vague: list[int], texts: list[int], table: Table) -> list[int]:
    """Numbers under a heading that we do not know are the serials only if no other column offers itself."""
    name, cells, flag = table.title(first), table.columns[first], table.typed(first)
    codes = [column for column in texts if 2 * sum(map(is_word, table.columns[column])) < len(cells)]
    chosen = vague[:1] or (codes if len(codes) == 1 else [])
    if not all(map(str.isdecimal, cells)) or names_one_lens(table.options):
        return chosen
    if chosen or len(cells) == 1:
        table.warn(f"If {name} holds the serials, give --serial-column {flag}. It was not read so")
        return chosen
    return [first]


def _only(columns: list[int], table: Table) -> int:
    if any(table.columns[column] != table.columns[columns[0]] for column in columns):
        names = listed(quoted(table.name(column)) for column in columns)
        raise table.fatal(f"the serials could be in any of {names}", SERIAL_HINT)
    return columns[0]


def _holds_labels(column: int, table: Table) -> bool:
    """Whether a column's text shows that it holds no measured values. Without a heading, digits alone are labels."""
    name, cells = table.name(column), table.columns[column]
    if is_likely_component(table.headings[column]) and holds_numbers(cells):
        return False
    numbers = [cell for cell in cells if is_number(cell) and not re.search(r"E\+[0-9]{2}$", cell)]
    if 2 * len(numbers) <= len(cells) or is_padded(cells):
        return True
    if not name:
        return not any(re.search(r"^[-+−]|[.,]", cell) for cell in numbers)
    return (vocabulary.is_label(name) or vocabulary.mentions_a_number(name)) and not vocabulary.has_two_meanings(name)


def _is_undecided(column: int, table: Table) -> bool:
    """Whether a column holds numbers under a heading that shows neither serials nor measured values."""
    heading = table.headings[column]
    if not heading.name or _holds_labels(column, table) or is_likely_component(heading):
        return False
    kinds = (vocabulary.is_quantity, vocabulary.heads_values, vocabulary.is_nominal, vocabulary.is_bookkeeping)
    is_one_of_a_series = sum(skeleton(other.name) == skeleton(heading.name) for other in table.headings) > 1
    return not is_one_of_a_series and not any(fits(heading.name) for fits in kinds)


def _could_be_serials(column: int, table: Table) -> bool:
    cells = table.columns[column]
    if vocabulary.is_bookkeeping(table.name(column)) or table.holds_numbers(column):
        return False
    return all(cells) and is_unique(cells) and not any(is_date(cell) or is_time(cell) for cell in cells)


def numbers_rows(column: int, table: Table) -> bool:
    """Whether an unnamed column holds row numbers. In the first column, sorting may have left them out of order."""
    cells = table.columns[column]
    if table.name(column) or not _is_plain(cells) or max(map(len, cells)) > _LONGEST_ROW_NUMBER:
        return False
    return not any(map(any, table.columns[:column])) or list(cells) == [str(row + 1) for row in table.rows]


def warn_of_other_serials(table: Table, column: int) -> None:
    """Warn where the serials may be measured values, or a database's own numbers beside what is on the lens."""
    title, cells = table.title(column), table.columns[column]
    if table.options.serial_column or vocabulary.heads_serials(title):
        return
    is_doubtful = _is_undecided(column, table) and not counts_up(cells)
    if all(map(is_number, cells)) and (is_doubtful or any(map(has_decimals, cells))):
        table.warn(
            f"The serials are taken from {title}, which may hold measured values. If it does, give --serial-column "
            f"{ROW_NUMBERS} to number the lenses. If not, --serial-column {table.typed(column)} ends this warning"
        )
    if len(cells) < 2 or not (_is_plain(cells) or all(map(is_date, cells))):
        return
    if codes := [other for other in range(len(table.columns)) if other != column and _holds_codes(other, table)]:
        other = min(codes, key=lambda other: table.columns[other][0][:1].isdigit())
        table.warn(
            f"The serials are taken from {title}, but {table.title(other)} could hold them too. "
            f"If it does, give --serial-column {table.typed(other)}"
        )


def _holds_codes(column: int, table: Table) -> bool:
    heading, cells = table.headings[column], table.columns[column]
    if _could_be_serials(column, table):
        return 2 * sum(bool(re.fullmatch(r"(?=.*\d)\S+(?: \S+)?", cell)) for cell in cells) > len(cells)
    is_numbering = vocabulary.mentions_a_number(heading.name) and not vocabulary.is_label(heading.name)
    return (is_padded(cells) or (is_numbering and _is_plain(cells))) and is_unique(cells)


def _is_plain(cells: Sequence[str]) -> bool:
    """Whether the cells are digits alone, with no zeros in front."""
    return all(re.fullmatch(r"0|[1-9][0-9]*", shown(cell)) for cell in cells)


def is_padded(cells: Sequence[str]) -> bool:
    """Whether the cells are numbers such as 007, as no measured value is written."""
    return all(shown(cell).isdigit() for cell in cells) and any(re.match(r"0[0-9]", shown(cell)) for cell in cells)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells rise by one from row to row, in more rows than measured values would by chance."""
    is_long = len(cells) >= _ENOUGH_TO_COUNT and cells[0].isdecimal()
    return is_long and all(cell == str(number) for number, cell in enumerate(cells, int(cells[0][:20])))


def columns_that_tell_apart(table: Table, keys: Sequence[int], candidates: Sequence[int]) -> list[int]:
    """The columns in which rows with the same keys differ, the likeliest first. Values and times always do."""
    known = [table.columns[column] for column in keys]
    found = []
    for column in candidates:
        heading, cells = table.headings[column], table.columns[column]
        if any(has_decimals(cell) or is_date(cell) or is_time(cell) for cell in cells) or not any(cells):
            continue
        counts_rows = is_unique(cells) and (vocabulary.is_counter(heading.name) or not heading.name)
        is_value = holds_numbers(cells) and (is_likely_component(heading) or vocabulary.heads_values(heading.name))
        if not counts_rows and not is_value and is_unique(*known, cells):
            found.append(column)
    return sorted(found, key=lambda column: len(set(table.columns[column])))
