"""Whether a table has a row for each lens, a column for each lens, or a row for each value."""

import re
from collections.abc import Callable, Sequence

from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import Diagnostics
from lensmatch.readers.grid import Grid, Row
from lensmatch.readers.reading import TableShape
from lensmatch.readers.tables.headings import Heading, heading_of, is_likely_component, is_surely_component
from lensmatch.readers.tables.table import holds_numbers, is_unique
from lensmatch.zernike import term_of

_LAYOUT_HINT = "Give --layout rows if each row is a lens, or --layout columns if each column is."
_WIDEST_REPORT = 200
_DIGIT = re.compile(r"[0-9]")
_SERIAL_LIKE = re.compile(
    r"(?:l|lens|linse|sn|s/n|#)[-_ ]?[0-9]+|[0-9]+|(?!(?-i:[a-z])|[cez]).*(?:(?<![0-9])0[0-9]|[0-9]{3}).*", re.I
)


def find_layout(header: Row | None, rows: Sequence[Row], grid: Grid, diagnostics: Diagnostics) -> TableShape:
    """From the header and the first cells of the rows under it."""
    corner = header.cells[0] if header else ""
    across = [heading_of(cell) for cell in header.cells[1:] if cell] if header else []
    names = [corner, *(heading.name for heading in across)]
    has_serials = any(vocabulary.serial_rank(name) is not None for name in names)
    down = [heading_of(row.cells[0]) for row in rows if row.cells[0] and len(row.filled()) > 1]
    repeated = len({label.name for label in down}) < len(down)
    is_long = any(map(vocabulary.heads_components, names)) and any(map(vocabulary.heads_values, names))
    if is_long and (has_serials or (repeated and len(names) > 2)):
        return "long"
    if header and (shape := _shape_of_a_report(header, rows)):
        return shape

    if vocabulary.heads_components(corner) and down and all(vocabulary.is_summary(label.name) for label in down):
        return "columns"  # RMS is a component here
    down = [label for label in down if not vocabulary.is_bookkeeping(label.name)]
    down = [label for label in down if not (vocabulary.is_summary(label.name) or vocabulary.is_position(label.name))]
    across = [name for name in across if not (vocabulary.heads_units(name.name) or vocabulary.is_summary(name.name))]
    if not down or any(vocabulary.serial_rank(heading.name) == 0 for heading in across):
        return "rows"
    if vocabulary.heads_components(corner) and not _most(down, _SERIAL_LIKE.fullmatch):
        values_only = all(vocabulary.heads_values(heading.name) for heading in across)
        if values_only or not any(map(is_likely_component, across)):
            return "columns"
    if any(is_likely_component(heading) and not vocabulary.heads_values(heading.name) for heading in across):
        return "rows"
    if 2 * sum(map(is_surely_component, down)) >= len(down) and not _most(down, _SERIAL_LIKE.fullmatch):
        return "columns"
    serials_across = bool(across) and _most(across, _SERIAL_LIKE.fullmatch) and not _most(down, _SERIAL_LIKE.fullmatch)
    if serials_across and all(map(is_likely_component, down)):
        return "columns"
    heads_serials = vocabulary.serial_rank(corner) is not None or _most(across, str.isdigit)
    numbered_down = heads_serials and _most(down, _DIGIT.search)
    terms_down = len(down) > 1 and all(map(is_likely_component, down)) and vocabulary.serial_rank(corner) is None
    if (serials_across and not numbered_down) or terms_down:
        raise diagnostics.fatal(
            grid.location((header or rows[0]).number), "the lenses may stand in rows or in columns", _LAYOUT_HINT
        )
    return "rows"


def _shape_of_a_report(header: Row, rows: Sequence[Row]) -> TableShape | None:
    """A report has a row for each characteristic. Beside the nominal stands one value, or one for each part."""
    names = {column: heading_of(cell).name for column, cell in enumerate(header.cells) if cell}
    if len(names) > _WIDEST_REPORT:
        return None
    cells = {column: [row.cell(column) for row in rows if len(row.filled()) > 1] for column in names}
    numeric = {column: name for column, name in names.items() if holds_numbers(cells[column])}
    texts = {column: name for column, name in names.items() if column not in numeric and any(cells[column])}
    nominals = [column for column, name in numeric.items() if vocabulary.is_nominal(name)]
    labels = [column for column, name in texts.items() if vocabulary.may_head_components(name)]
    serials = [column for column, name in names.items() if vocabulary.serial_rank(name) in (0, 1)]
    has_values = any(map(vocabulary.heads_values, numeric.values()))
    unexplained = [name for name in numeric.values() if not _has_a_part_in_reports(name)]

    if any(vocabulary.is_aberration(name) or term_of(name) for name in unexplained):
        return None
    one_nominal = bool(nominals) and len(set(cells[nominals[0]])) == 1
    if (serials and is_unique(cells[serials[0]])) or (one_nominal and not labels):  # a row for each lens
        is_measured = one_nominal or any(map(vocabulary.heads_measured, numeric.values()))
        return "long" if nominals and has_values and is_measured and not unexplained else None
    in_words = any(not _most(list(map(Heading, cells[column])), _DIGIT.search) for column in labels)
    names_characteristics = in_words or bool(labels and serials)
    if not nominals:
        inspected = any(vocabulary.is_limit(name) or vocabulary.heads_measured(name) for name in numeric.values())
        return "long" if has_values and inspected and names_characteristics else None
    if has_values or (len(unexplained) == 1 and names_characteristics):
        return "long"
    return "columns" if unexplained and in_words and not serials else None


def _has_a_part_in_reports(name: str) -> bool:
    kinds = (vocabulary.is_label, vocabulary.is_nominal, vocabulary.is_limit, vocabulary.heads_values)
    return any(fits(name) for fits in kinds)


def _most(headings: list[Heading], matches: Callable[[str], object]) -> bool:
    return 2 * sum(bool(matches(heading.name)) for heading in headings) > len(headings)
