"""Which columns of a table say what lens a row is."""

import re
from collections.abc import Collection, Sequence

from lensmatch import units
from lensmatch.names import folded, listed, shell_word
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.grid import shown
from lensmatch.readers.numerals import is_date, is_fraction, is_number
from lensmatch.readers.reading import ReadOptions
from lensmatch.readers.serials import ROW_NUMBERS
from lensmatch.readers.tables.headings import is_likely_component
from lensmatch.readers.tables.table import Table, column_called, columns_called, holds_numbers, is_unique

SERIAL_HINT = f"Name the serials' column with --serial-column, or number the lenses with --serial-column {ROW_NUMBERS}."


def find_position_column(table: Table, options: ReadOptions) -> int | None:
    claimed = (
        {column_called(name, table) for name in (*options.ignore, *options.serial_column)}
        | table.measured
        | table.notes
    )
    for column, heading in enumerate(table.headings):
        if vocabulary.is_position(heading.name) and not heading.unit and column not in claimed:
            named = any(folded(name) == folded(heading.name) for name in options.components)
            return None if named else column
    return None


def find_serial_columns(
    table: Table, options: ReadOptions, diagnostics: Diagnostics, aside: Collection[int] = ()
) -> list[int]:
    """Empty where no column holds serials. Those `aside` are known to hold something else."""
    if options.serial_column:
        if options.serial_column == (ROW_NUMBERS,) and column_called(ROW_NUMBERS, table) is None:
            return []
        return columns_called(options.serial_column, "--serial-column", table, diagnostics)
    named = (*options.ignore, *options.components) if table.has_header else options.ignore
    taken = {*aside, find_position_column(table, options), *(column_called(name, table) for name in named[:100])}
    free = [
        column
        for column, heading in enumerate(table.headings)
        if column not in taken and not units.is_length(heading.unit) and (heading.name or any(table.columns[column]))
    ]
    ranks = {column: vocabulary.serial_rank(table.headings[column].name) for column in free}
    for rank in (0, 1):
        columns = [column for column in free if ranks[column] == rank]
        if columns:
            return [_only(columns, table, diagnostics)]

    if len(free) > 1 and table.has_header and numbers_rows(free[0], table) and not _is_measured(free[1], table):
        free = free[1:]
    if not free:
        return []
    first, name = free[0], table.headings[free[0]].name
    vague = [column for column in free if ranks[column] == 2]
    vague = [column for column in vague if is_unique(table.columns[column])] or vague
    plausible = not (_is_measured(first, table) or vocabulary.is_bookkeeping(name))
    texts = [column for column in free if _could_be_serials(column, table)]
    if texts and all(map(is_date, table.columns[first])):
        plausible = False
    if plausible and not (vague and (vocabulary.is_counter(name) or not is_unique(table.columns[first]))):
        if vague and first not in vague and all(re.fullmatch(r"[1-9][0-9]*", cell) for cell in table.columns[first]):
            return [_only([first, *vague], table, diagnostics)]
        return [first]
    if vague:
        return vague[:1]
    return texts if len(texts) == 1 else []


def _only(columns: list[int], table: Table, diagnostics: Diagnostics) -> int:
    if any(table.columns[column] != table.columns[columns[0]] for column in columns):
        names = listed(quoted(table.headings[column].name) for column in columns)
        raise diagnostics.fatal(table.heading_location(None), f"the serials could be in any of {names}", SERIAL_HINT)
    return columns[0]


def _is_measured(column: int, table: Table) -> bool:
    """Taking such a column for serials would lose a component without a word."""
    cells = table.columns[column]
    if is_likely_component(table.headings[column]) and holds_numbers(cells):
        return True
    numbers = [cell for cell in cells if is_number(cell) and not re.search(r"E\+[0-9]{2}$", cell)]
    signed_or_decimal = any(re.search(r"^[-+−]|[.,]", cell) for cell in numbers)
    return 2 * len(numbers) > len(cells) and signed_or_decimal


def _could_be_serials(column: int, table: Table) -> bool:
    cells = table.columns[column]
    if vocabulary.is_bookkeeping(table.headings[column].name) or holds_numbers(cells):
        return False
    return all(cells) and is_unique(cells) and not any(map(is_date, cells))


def numbers_rows(column: int, table: Table) -> bool:
    """An unnamed column of plain, distinct counts: sorting and filtering leave them out of order."""
    cells = table.columns[column]
    if table.headings[column].name:
        return False
    texts = list(map(shown, cells))
    if not all(re.fullmatch(r"0|[1-9][0-9]{0,6}", cell) for cell in texts):
        return False
    return column == 0 or not any(map(any, table.columns[:column])) or texts == [str(n + 1) for n in range(len(texts))]


def warn_of_other_serials(table: Table, column: int, options: ReadOptions, diagnostics: Diagnostics) -> None:
    """Plain numbers under 'id' or 'No.' may be a database's own, where another column holds what is on the lens."""
    name, cells = table.headings[column].name, table.columns[column]
    if options.serial_column or vocabulary.serial_rank(name) in (0, 1) or len(cells) < 2:
        return
    if not all(re.fullmatch(r"0|[1-9][0-9]*", shown(cell)) or is_date(cell) for cell in cells):
        return
    counts = all(shown(cell) == str(number) for number, cell in enumerate(cells, 1))
    for other, texts in enumerate(table.columns):
        codes = sum(bool(re.fullmatch(r"(?=.*\d)\S+(?: \S+)?", shown(text))) for text in texts)
        numbers = is_padded(texts) or (counts and not _is_measured(other, table) and are_codes(texts))
        if (
            other != column
            and 2 * codes > len(texts)
            and (_could_be_serials(other, table) or (numbers and is_unique(texts)))
        ):
            diagnostics.warnings.append(
                f"The serials are taken from {table.title(column)}, but {table.title(other)} could hold them too. "
                f"If it does, give --serial-column {shell_word(table.in_a_flag(other))}"
            )
            return


def is_padded(cells: Sequence[str]) -> bool:
    """Whether the cells are numbers such as 007, as no measured value is written."""
    return all(shown(cell).isdigit() for cell in cells) and any(re.match(r"0[0-9]", shown(cell)) for cell in cells)


def are_codes(cells: Sequence[str]) -> bool:
    """Whether the cells are long whole numbers of one length, as serials and lots are."""
    return len(set(map(len, cells))) == 1 and all(re.fullmatch(r"[0-9]{4,}", cell) for cell in cells)


def columns_that_tell_apart(table: Table, keys: Sequence[int], candidates: Sequence[int]) -> list[int]:
    """The columns in which rows with the same keys differ, the likeliest first. Values and times always do."""
    known = [table.columns[column] for column in keys]
    found = []
    for column in candidates:
        name, cells = table.headings[column].name, table.columns[column]
        if any(map(is_fraction, cells)) or any(map(is_date, cells)) or not any(cells):
            continue
        counts_rows = is_unique(cells) and (vocabulary.is_counter(name) or not name)
        is_value = holds_numbers(cells) and (
            is_likely_component(table.headings[column]) or vocabulary.heads_values(name)
        )
        if not counts_rows and not is_value and is_unique(*known, cells):
            found.append(column)
    return sorted(found, key=lambda column: len(set(table.columns[column])))
