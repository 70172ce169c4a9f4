"""Whether a table has a row for each lens, a column for each lens, or a row for each value."""

import re
from collections.abc import Callable, Iterable, Sequence

from lensmatch.readers import vocabulary
from lensmatch.readers.grid import Grid, Row
from lensmatch.readers.numerals import is_number
from lensmatch.readers.reading import TableShape
from lensmatch.readers.tables.headings import Heading, heading_of, is_likely_component, is_surely_component
from lensmatch.readers.tables.shape.row_kinds import has_digit, is_word, skeleton
from lensmatch.readers.tables.table import has_a_number, is_unique
from lensmatch.zernike import term_of

_LAYOUT_HINT = "Give --layout rows if each row is a lens, or --layout columns if each column is."
_WIDEST_REPORT = 200
_BESIDE_COMPONENTS = (vocabulary.is_bookkeeping, vocabulary.is_summary, vocabulary.is_position)
_OF_A_DRAWING = (vocabulary.is_nominal, vocabulary.is_limit)
_PARTS_OF_A_REPORT = (*_OF_A_DRAWING, vocabulary.is_label, vocabulary.heads_characteristics, vocabulary.heads_values)
_NO_LABELS = (vocabulary.is_label, vocabulary.heads_values, vocabulary.heads_units)
_CODE = re.compile(r"(?!Z)(?:[A-Z]{1,3}|c)[-_ ]?[0-9]+")
_SERIAL_LIKE = re.compile(
    r"(?:l|lens|linse|sn|s/n|#)[-_ ]?[0-9]+|(?!(?-i:[a-z])|[cez]).*(?:(?<![0-9])0[0-9]|[0-9]{3}).*", re.I
)


def find_layout(header: Row | None, rows: Sequence[Row], grid: Grid) -> TableShape:
    """The layout that the header and the labels in the first rows show."""
    corner, *others = header.cells if header else [""]
    across = [heading_of(cell) for cell in others if cell]
    filled = [row for row in rows if len(row.filled()) > 1]
    down = [heading_of(row.cells[0]) for row in filled if row.cells[0]]
    if _is_long_form([corner, *(heading.name for heading in across)], down):
        return "long"
    if header and len(across) < _WIDEST_REPORT and (layout := _layout_of_a_report(header, filled)):
        return layout
    if layout := _wide_layout(corner, across, down):
        return layout
    raise grid.fatal(header or rows[0], "the lenses may stand in rows or in columns", _LAYOUT_HINT)


def _is_long_form(names: list[str], down: list[Heading]) -> bool:
    """Whether there are columns of components and of values, and serials under a heading or in several rows each."""
    if not (any(map(vocabulary.heads_components, names)) and any(map(vocabulary.heads_values, names))):
        return False
    labels_repeat = len({label.name for label in down}) < len(down) and len(names) > 2
    return labels_repeat or any(vocabulary.serial_rank(name) is not None for name in names)


def _wide_layout(corner: str, across: list[Heading], down: list[Heading]) -> TableShape | None:
    if vocabulary.heads_components(corner) and down and all(vocabulary.is_summary(label.name) for label in down):
        return "columns"  # RMS is a component here
    down = [label for label in down if not _is_any(label.name, _BESIDE_COMPONENTS)]
    across = [name for name in across if not _is_any(name.name, (vocabulary.heads_units, vocabulary.is_summary))]
    known = [heading.name for heading in across if is_likely_component(heading)]
    has_serials = any(vocabulary.serial_rank(heading.name) == 0 for heading in across)
    if not down or has_serials or not all(map(vocabulary.heads_values, known)):
        return "rows"
    return _direction(corner, across, down)


def _direction(corner: str, across: list[Heading], down: list[Heading]) -> TableShape | None:
    """Whether the lenses stand in rows or in columns, by the names across the top and down the side."""
    serials_down = _most(down, _is_like_a_serial)
    serials_across = _most(across, _is_like_a_serial) and not serials_down
    components_down = all(map(is_likely_component, down))
    surely_components_down = vocabulary.heads_components(corner) or 2 * sum(map(is_surely_component, down)) >= len(down)
    if (surely_components_down and not serials_down) or (serials_across and components_down):
        return "columns"
    corner_heads_serials = vocabulary.serial_rank(corner) is not None
    numbered_down = (corner_heads_serials or _most(across, str.isdigit)) and _most(down, has_digit)
    if (serials_across and not numbered_down) or (len(down) > 1 and components_down and not corner_heads_serials):
        return None
    return "rows"


def _layout_of_a_report(header: Row, rows: Sequence[Row]) -> TableShape | None:
    """An inspection report has a row for each characteristic, with one measured value or one for each part."""
    cells = {
        heading_of(cell).name: [row.cell(column) for row in rows] for column, cell in enumerate(header.cells) if cell
    }
    numeric = [name for name in cells if has_a_number(name, cells[name])]
    others = [name for name in numeric if not _is_any(name, _PARTS_OF_A_REPORT)]
    shows_a_report = any(_is_any(name, (*_OF_A_DRAWING, vocabulary.heads_measured)) for name in numeric)
    if not shows_a_report or any(map(vocabulary.is_aberration, others)) or any(map(term_of, others)):
        return None
    values, has_nominals = list(filter(vocabulary.heads_values, numeric)), any(map(vocabulary.is_nominal, numeric))
    if not _has_rows_of_characteristics(cells, numeric):  # a lens's one value may have its nominal beside it
        has_one_value = len(values) == 1 or any(map(vocabulary.heads_measured, values))
        return "long" if has_nominals and has_one_value and not others else None
    if values or (has_nominals and len(others) == 1):
        return "long"
    return "columns" if has_nominals and others and not any(map(vocabulary.heads_serials, cells)) else None


def _has_rows_of_characteristics(cells: dict[str, list[str]], numeric: list[str]) -> bool:
    """Whether a report's rows are characteristics and not lenses: its serials repeat, or its labels say so."""
    has_nominals = any(map(vocabulary.is_nominal, numeric))
    has_errors = has_nominals and any(map(vocabulary.heads_values, numeric))
    texts = [name for name in cells if name not in numeric and any(cells[name])]
    labels = [*filter(vocabulary.may_head_components, texts), *filter(vocabulary.heads_characteristics, cells)]
    if serials := list(filter(vocabulary.heads_serials, cells)):
        return not is_unique(cells[serials[0]]) and (has_errors or bool(labels))
    pieces = list(filter(vocabulary.heads_pieces, cells))
    if has_nominals and pieces and not is_unique(cells[pieces[0]]):
        return True
    if has_errors and not labels:
        labels = [name for name in texts[:1] if not _is_any(name, _NO_LABELS)]
    has_drawing = any(_is_any(name, _OF_A_DRAWING) for name in numeric)
    return any(names_characteristics(name, cells[name], has_drawing=has_drawing) for name in labels)


def names_characteristics(heading: str, labels: Sequence[str], *, has_drawing: bool) -> bool:
    """Whether labels say what was measured, and not on which lens. Any words do, beside nominals or limits."""
    return surely_names_characteristics(heading, labels) or (
        has_drawing and 2 * sum(map(_has_a_word, labels)) >= len(labels)
    )


def surely_names_characteristics(heading: str, labels: Sequence[str]) -> bool:
    """Whether the heading or a third of the labels say so. A series of codes, such as CT1 and CT2, does not."""
    is_series = len(set(map(skeleton, labels))) == 1
    names = [heading_of(label) for label in labels if not (is_series and _CODE.fullmatch(label))]
    known = [name for name in names if is_likely_component(name) or vocabulary.is_quantity(name.name)]
    return vocabulary.heads_characteristics(heading) or 3 * len(known) >= len(labels)


def _has_a_word(label: str) -> bool:
    """Whether a label holds a word that may name a characteristic. 'Lens A' and 'Sample 2' name a piece."""
    piece = re.fullmatch(r"(.+?)[ _-]?(?:[A-Z]{1,2}|[0-9]+)", label)
    if piece and (vocabulary.serial_rank(piece[1]) in (0, 1) or vocabulary.heads_pieces(piece[1])):
        return False
    return is_word(label) or (is_word(label.rstrip("0123456789 _-")) and not _is_like_a_serial(label))


def _is_like_a_serial(label: str) -> bool:
    return is_number(label) or bool(_SERIAL_LIKE.fullmatch(label))


def _is_any(name: str, kinds: Iterable[Callable[[str], bool]]) -> bool:
    return any(fits(name) for fits in kinds)


def _most(headings: list[Heading], matches: Callable[[str], bool]) -> bool:
    return 2 * sum(matches(heading.name) for heading in headings) > len(headings)
