"""Telling a table's lenses from its other rows, by comparing each row with the typical one."""

import re
from collections import Counter
from collections.abc import Sequence

from lensmatch.readers import vocabulary
from lensmatch.readers.grid import Row, extent
from lensmatch.readers.numerals import is_date, is_meant_as_number, is_no_value, is_number, is_time
from lensmatch.readers.tables.headings import unit_of

_COMMENT_MARKS = ("#", "//", "!", "%")
_WORD_AND_CODE = re.compile(r"(?!(?:page|seite) )[^\W\d]+ [\w-]*\d", re.I)  # such as 'Lens B7'


class RowKinds:
    """Judges rows by a sample of the table's first ones."""

    def __init__(self, sample: Sequence[Row], *, spaced: bool) -> None:
        self.spaced = spaced
        patterns = _patterns([row for row in sample if not is_remark(row)])
        patterns = [(p, row) for p, row in patterns if not vocabulary.is_summary(row.filled()[0])] or patterns
        patterns = [(p, row) for p, row in patterns if not row.cells[0].startswith(_COMMENT_MARKS)] or patterns
        counts = Counter(pattern for pattern, _ in reversed(patterns))
        # Settings above a table, such as "Temperature,21", may outnumber its lenses but hold fewer numbers.
        typical = max(counts, key=lambda pattern: counts[pattern] * len(pattern) ** 2, default=())
        lenses = [row for pattern, row in patterns if pattern == typical]
        self.value_columns = [column for column in typical if column] or list(typical)
        self.width = Counter(extent(row.cells) for row in lenses).most_common(1)[0][0] if lenses else 0
        self._labels = [row.filled()[0] for row in lenses]
        self.has_numbered_labels = any(has_digit(row.filled()[0]) for _, row in patterns)
        self._skeletons = {skeleton(label) for label in self._labels}
        self._outlines = {outline(label) for label in self._labels}

    def values(self, row: Row) -> list[str]:
        return [row.cell(column) for column in self.value_columns]

    def has_values(self, row: Row) -> bool:
        return any(is_meant_as_number(row.cell(column)) for column in self.value_columns)

    def fits(self, row: Row) -> bool:
        """Whether numbers stand in most of the places where a lens has them."""
        return 2 * sum(is_meant_as_number(cell) or is_time(cell) for cell in self.values(row)) > len(self.value_columns)

    def covers(self, row: Row) -> bool:
        """Whether the row has something above most columns of values, as a header has."""
        return 2 * sum(map(bool, self.values(row))) > len(self.value_columns)

    def is_wordy(self, row: Row) -> bool:
        return not any(map(is_number, self.values(row))) and not all(map(is_meant_as_number, self.values(row)))

    def resembles_serial(self, text: str) -> bool:
        """Whether the text is built like the lenses' first cells, or is the start of one."""
        if skeleton(text) in self._skeletons or any(label.startswith(text) for label in self._labels):
            return True
        return len(self._skeletons) > 1 and outline(text) in self._outlines

    def is_comment(self, row: Row) -> bool:
        """'# 12,0.1,0.2' is a comment, while '#12,0.1,0.2' is the lens #12."""
        if not row.cells[0].startswith(_COMMENT_MARKS):
            return False
        if is_remark(row):
            return True
        if is_no_value(row.cells[0]) and len(row.filled()) > 1:
            return False
        holds_values = self.fits(row) if self.spaced else self.has_values(row)
        return not holds_values and not self.resembles_serial(row.cells[0])

    def is_unit_row(self, row: Row) -> bool:
        if any(map(is_number, row.cells)):
            return False
        units = [unit for unit in map(unit_of, row.cells if self.spaced else self.values(row)) if unit]
        if vocabulary.heads_units(row.cells[0]):
            return True
        if unit_of(row.cells[0]) and not self.spaced and self.resembles_serial(row.cells[0]):
            return False
        return bool(units) and all(map(vocabulary.is_unit, units))

    def is_prose(self, row: Row, *, title: bool = False) -> bool:
        """Whether the row is a title or a closing line, and cannot be a lens that lost its values."""
        if self.has_values(row) and not (title and row.cells[0].endswith(":")):
            return False
        filled = row.filled()
        label = filled[0]
        if self.resembles_serial(label):
            return False
        usual = vocabulary.is_bookkeeping(label) or is_end_mark(row)
        if self.spaced and len(filled) > 1:
            return usual or label.endswith(":") or len(filled) != self.width
        if not (title or usual) and _WORD_AND_CODE.fullmatch(label) and not is_date(label.split()[1]):
            return False
        if usual or is_date(label) or re.search(r"[\s:]", label):
            return len(filled) <= 2 or not self.covers(row)
        return title and len(filled) == 1 and not has_digit(label)


def is_rule(row: Row) -> bool:
    """Whether a row has no letter or digit, as a ruled line has none."""
    return not any(character.isalnum() for cell in row.cells for character in cell)


def is_end_mark(row: Row) -> bool:
    return row.filled()[0].strip("<>*-=[] ").lower() in ("end", "eof", "ende")


def is_remark(row: Row) -> bool:
    return bool(re.match(r"(?:#+|//|!|%)(?:\s|$)", row.cells[0]))


def _patterns(rows: Sequence[Row]) -> list[tuple[tuple[int, ...], Row]]:
    """The rows with numbers, each with the columns that they stand in."""
    found = []
    for row in rows:
        pattern = tuple(column for column, cell in enumerate(row.cells) if cell and is_meant_as_number(cell))
        if not any(pattern) and not vocabulary.is_bookkeeping(row.cells[0]):  # angles may be written like times
            pattern += tuple(column for column, cell in enumerate(row.cells) if column and is_time(cell))
        if pattern and len(row.cells) > 1:
            found.append((pattern, row))
    return found


def has_digit(text: str) -> bool:
    return bool(re.search(r"\d", text))


def is_word(label: str) -> bool:
    """Whether a label reads as a word. Capitals alone, such as AB, may be a code."""
    return len(label) > 1 and not label.isupper() and not has_digit(label)


def skeleton(text: str) -> str:
    """The text with 0 for each number, so that L1-07 and L2-115 are alike."""
    return re.sub(r"\d+", "0", text)


def outline(text: str) -> str:
    """The text with 0 for each number and a for each word, so that L1-07 and Lens2-115 are alike."""
    return re.sub(r"[^\W\d]+", "a", skeleton(text))
