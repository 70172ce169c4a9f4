"""Rows that hold a statistic or a limit, and are no lenses.

Their labels decide. The one exception is a row at the top or bottom, labelled with a word where the serials hold
digits, whose values are the lenses' mean, sum or spread beyond all chance.
"""

from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from lensmatch.names import folded, listed, shell_word, typed_list
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import quoted
from lensmatch.readers.grid import Cells, Grid, Row, shown
from lensmatch.readers.numerals import is_no_value, rough_values
from lensmatch.readers.reading import Batch
from lensmatch.readers.statistics import COLUMNS_COMPARED, statistic_in
from lensmatch.readers.tables.shape.row_kinds import has_digit, is_word, outline
from lensmatch.readers.tables.table import Table

_BEYOND_CHANCE = 1e-4  # the share of files in which a lens may equal a statistic as closely
_WORTH_A_WARNING = 1e-2  # the same for a warning, under a label without digits
_NEIGHBOURS = 3
_SERIALS_COMPARED = 200
_SHORT_WORD = 3  # letters
_LONGEST_BLOCK = 20  # more words in a row are serials of another kind
_LEFT_OUT = "Left out as statistics or limits: {rows}. If they are lenses, give --keep-rows {typed}"
_READ = (
    "Read as a lens, though the label is a word: {rows}. "
    "If it is no lens, give --ignore {typed}. If it is one, --keep-rows {typed} ends this warning"
)


def label_of(row: Row, serial_column: int) -> str:
    return shown(row.cell(serial_column) or row.filled()[0])


def without_summaries(lenses: list[Row], summaries: list[Row], column: int, grid: Grid) -> list[Row]:
    """The rows that are lenses. `summaries` are those whose labels are words that we know, such as Mean."""
    kept = set(map(folded, grid.options.keep_rows))
    labels = {row.number: label_of(row, column) for row in (*lenses, *summaries)}
    known = {row.number for row in summaries if folded(labels[row.number]) not in kept}
    serials = _serials_among(known, [row.number for row in lenses], labels)
    _warn_of_rows(_READ, {grid.location(row): labels[row] for row in sorted(serials) if len(labels[row]) > 2}, grid)
    known -= serials
    beside = {number for number in _beside_summaries(lenses, known, column) if folded(labels[number]) not in kept}
    numbers = [row.number for row in lenses if row.number not in beside]

    doubtful, dropped = {}, known | beside
    for index, number in enumerate(sorted(dropped)):
        label, location = labels[number], grid.location(number)
        flag = "" if index else f" (to keep it, give --keep-rows {shell_word(label)})"
        grid.leave_out(f"{location}: {quoted(label)} is not a lens{flag}")
        if vocabulary.is_nominal(label):
            grid.diagnostics.values_are = f"absolute, as measured; {quoted(label)} ({location}) is not subtracted"
        if number in beside or _may_be_a_lens(number, numbers, labels, is_alone=len(summaries) == 1):
            doubtful[location] = label
    _warn_of_rows(_LEFT_OUT, doubtful, grid)
    if len(dropped) == len(labels) > 0:
        raise grid.fatal(None, "there are no lenses in it", f"{grid.diagnostics.warnings[-1]}." if doubtful else None)
    return [row for row in sorted([*lenses, *summaries]) if row.number not in dropped]


def _serials_among(summaries: set[int], lenses: list[int], labels: dict[int, str]) -> set[int]:
    """The rows whose words could be serials among their neighbours, unless they form a block at the top or bottom."""
    alike = {number for number in summaries if _is_built_like(labels[number], _neighbours(number, lenses, labels))}
    return {row for row in alike if _is_amid(row, lenses) or (row - 1 not in summaries and row + 1 not in alike)}


def _may_be_a_lens(number: int, lenses: list[int], labels: dict[int, str], *, is_alone: bool) -> bool:
    label, near = labels[number], _neighbours(number, lenses, labels)
    if vocabulary.is_total(label) or label in ("n", "N"):
        return False
    is_code = is_alone and label.isupper() and len(label) in map(len, near)
    return is_code or _is_amid(number, lenses) or _is_built_like(label, near) or not any(map(has_digit, near))


def _is_amid(number: int, lenses: list[int]) -> bool:
    return 0 < bisect(lenses, number) < len(lenses)


def _neighbours(number: int, lenses: list[int], labels: dict[int, str]) -> list[str]:
    index = bisect(lenses, number)
    return [labels[other] for other in lenses[max(index - _NEIGHBOURS, 0) : index + _NEIGHBOURS]]


def _is_built_like(label: str, serials: list[str]) -> bool:
    """Whether a word is as long as serials that have letters where it has, as SD is after S9 and RG.

    Among serials without digits, a short word may have any length, as Max has between Anna and Paul.
    """
    if not label.isalpha() or not serials:
        return False
    if any(map(has_digit, serials)):
        serials = [serial for serial in serials if not is_word(serial)]
    elif 1 < len(label) <= _SHORT_WORD and not vocabulary.is_total(label) and min(map(len, serials)) > 1:
        return any(serial.isalpha() and serial.isupper() == label.isupper() for serial in serials)
    if not serials or any(len(serial) != len(label) for serial in serials):
        return False
    return all(
        any(other.isalpha() and other.isupper() == letter.isupper() for other in others)
        for letter, *others in zip(label, *serials, strict=True)
    )


def _beside_summaries(rows: list[Row], summaries: set[int], column: int) -> list[int]:
    """The numbers of the rows at the top or bottom whose words we do not know, but which are plainly no lenses.

    Such a row has no serial, or holds only tolerances, or is parted from the lenses by a statistic or a limit.
    """
    numbered = [index for index, row in enumerate(rows) if has_digit(label_of(row, column))]
    if not numbered:
        return []
    first, last = rows[numbered[0]], rows[numbered[-1]]
    found = []
    for row in (*rows[: numbered[0]][:_LONGEST_BLOCK], *rows[numbered[-1] + 1 :][-_LONGEST_BLOCK:]):
        label, *values = row.filled()
        parted = any(row.number < other < first.number or last.number < other < row.number for other in summaries)
        in_place_of_a_time = not row.cell(column) and row.cells[0] == label and has_digit(first.cells[0])
        if values and (parted or in_place_of_a_time or all(value.startswith("±") for value in values)):
            found.append(row.number)
    return found


def without_stray_rows(table: Table, serial_column: int) -> Table:
    """Leave out the rows that --ignore names, and those of the one exception."""
    labels, ignore = [shown(cell) for cell in table.columns[serial_column]], table.options.ignore
    ignored = {folded(name) for name in ignore if not name.isdigit() and table.column_called(name) is None}
    ignored &= set(map(folded, labels))
    reasons = {row: "set aside by --ignore" for row, label in enumerate(labels) if folded(label) in ignored}
    reasons |= _statistics_among_words(table, serial_column, labels, set(reasons))
    if len(reasons) == len(labels):
        raise table.diagnostics.fatal("", "--ignore leaves no lens in it" if ignored else "there are no lenses in it")
    for row, reason in sorted(reasons.items()):
        table.leave_out(f"{table.location(row, None)}: {quoted(labels[row])} is not a lens: {reason}")
    table = table.with_options(ignore=tuple(name for name in ignore if folded(name) not in ignored))
    return table.with_rows([row for row in table.rows if row not in reasons]) if reasons else table


def _unlike_serials(labels: Sequence[str]) -> list[int]:
    """The rows whose labels are words, where the serials are not."""
    numbered = list(filter(has_digit, labels))
    if not numbered:
        words = [row for row, label in enumerate(labels) if is_word(label)]
        return words if 2 * len(words) < len(labels) else []
    outlines = Counter(map(outline, numbered[:_SERIALS_COMPARED]))
    usual = max(outlines, key=lambda shape: (outlines[shape], " " not in shape))
    codes = {(len(label), label.isupper()) for label in numbered if label.isupper() or label.islower()}

    def is_unlike(label: str) -> bool:
        if has_digit(label):  # '6 Sigma' is unlike 'A7' and '7', but 'A7 reworked' and '7 (again)' are not
            return " " in label and not outline(label).startswith("0 (" if usual == "0" else usual)
        is_code = (label.isupper() or label.islower()) and (len(label), label.isupper()) in codes
        return bool(label) and not is_code and not is_no_value(label)

    runs = [list(rows) for unlike, rows in groupby(range(len(labels)), lambda row: is_unlike(labels[row])) if unlike]
    return [row for run in runs if len(run) <= _LONGEST_BLOCK for row in run]


def _statistics_among_words(table: Table, serial_column: int, labels: list[str], ignored: set[int]) -> dict[int, str]:
    """The rows with words among the serials that hold a statistic, each with the reason. All words are warned of."""
    unlike, kept = set(_unlike_serials(labels)), set(map(folded, table.options.keep_rows))
    words = [row for row in sorted(unlike - ignored) if folded(labels[row]) not in kept]
    lenses = sorted(set(table.rows) - unlike - ignored)
    reasons = {row: "its label names a statistic or a limit" for row in words if vocabulary.is_summary(labels[row])}
    if words and table.options.layout is None and any(has_digit(labels[row]) for row in lenses):
        columns = table.headed(lambda name: not vocabulary.is_label(name), range(len(table.columns)))
        numbers = [
            table.columns[column] for column in columns if column != serial_column and table.holds_numbers(column)
        ]
        values = rough_values(numbers[:COLUMNS_COMPARED], len(labels))
        for row in words:
            is_outside = not lenses[0] < row < lenses[-1] and not labels[row][-1].isdigit()
            if is_outside and (name := statistic_in(values[row], values[lenses], _BEYOND_CHANCE)):
                reasons[row] = f"its values are the lenses' {name}"
    _warn_of_rows(_LEFT_OUT, {table.location(row, None): labels[row] for row in words if row in reasons}, table)
    _warn_of_rows(_READ, {table.location(row, None): labels[row] for row in words if row not in reasons}, table)
    return reasons


def warn_of_statistics(batch: Batch, table: Table) -> None:
    """Warn of a lens at the top or bottom whose values agree too well with the others' mean, sum or spread."""
    values = batch.values[:, :COLUMNS_COMPARED]
    for row, others in [(0, values[1:]), *((row, values[:row]) for row in table.rows[-_NEIGHBOURS:])]:
        serial = batch.serials[row]
        name = statistic_in(values[row], others, _BEYOND_CHANCE if has_digit(serial) else _WORTH_A_WARNING)
        if name and len(others) > 2 and folded(serial) not in map(folded, table.options.keep_rows):
            table.warn(
                f"{batch.locations[row]}: the values of {quoted(serial)} are the other rows' {name}. "
                "If it is no lens, delete it or put '# ' before it"
            )


def _warn_of_rows(warning: str, labels: dict[str, str], cells: Cells) -> None:
    """Give one warning for the rows, if there are any. They are given as labels by location."""
    if labels:
        rows = listed(f"{quoted(label)} ({location})" for location, label in labels.items())
        cells.warn(warning.format(rows=rows, typed=typed_list(list(dict.fromkeys(labels.values()))[:_LONGEST_BLOCK])))
