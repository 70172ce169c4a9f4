"""The rows under a header, sorted into lenses and everything else."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lensmatch import units
from lensmatch.names import folded, listed
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.grid import CoveredCell, Row, extent
from lensmatch.readers.tables.headings import Heading, heading_of, unit_of
from lensmatch.readers.tables.shape.row_kinds import RowKinds, is_end_mark
from lensmatch.readers.tables.table import Location

_MOST_ROWS_OVER_UNITS = 10


class Body(NamedTuple):
    headings: list[Heading]
    rows: list[Row]
    summaries: Sequence[int] = ()  # the numbers of the rows that were left out as statistics or limits


def lens_rows(
    header: Row | None,
    rows: Iterable[Row],
    kinds: RowKinds,
    location: Location,
    diagnostics: Diagnostics,
    *,
    long: bool = False,
) -> Body:
    """The headings, with the units from a row under them, and the rows that are lenses or their values."""
    headings = [heading_of(cell) for cell in header.cells[: extent(header.cells)]] if header else []
    ranks = [(vocabulary.serial_rank(heading.name), column) for column, heading in enumerate(headings)]
    named = [(rank, column) for rank, column in ranks if rank in (0, 1)]
    if long:
        named += [(2, column) for column, heading in enumerate(headings) if vocabulary.heads_pieces(heading.name)]
    serial_column = min(named, default=(0, 0))[1]
    # A characteristic may well be called RMS or Total runout.
    labels_are_serials = bool(named) or not long
    repeats = [_spelling(header)] if header else []
    lenses: list[Row] = []
    waiting: list[Row] = []  # prose is only safe to drop at the end of the table or of a page
    summaries: list[int] = []
    asides: dict[str, list[int]] = {}

    def drop_waiting() -> None:
        for row in waiting:
            if len(row.filled()) == 1 and is_end_mark(row):
                asides.setdefault("the end mark", []).append(row.number)
            else:
                text = quoted(" ".join(row.filled()))
                diagnostics.warnings.append(f"{location(row.number, None)} is not read: {text}")
        waiting.clear()

    for row in rows:
        label = row.cell(serial_column) or row.filled()[0]
        after_summary = summaries[-1:] == [row.number - 1]
        if kinds.is_comment(row):
            asides.setdefault("a comment", []).append(row.number)
        elif _repeats(row, repeats):
            asides.setdefault("the header again", []).append(row.number)
            drop_waiting()
        elif len(repeats) == 1 and _is_unit_row(row, lenses, kinds, serial_column):
            headings = _with_units(headings, row, kinds, location, diagnostics)
            repeats.append(_spelling(row))
        elif labels_are_serials and (vocabulary.is_summary(label) or (label in ("n", "N") and after_summary)):
            summaries.append(row.number)
            _leave_out_summary(label, location(row.number, None), kinds, diagnostics)
        elif not kinds.has_values(row) and kinds.is_prose(row):
            if any(map(str.isalnum, "".join(row.cells))):
                waiting.append(row)
            else:
                asides.setdefault("a rule", []).append(row.number)
        else:
            if (
                lenses
                and summaries
                and summaries[-1] > lenses[-1].number
                and _labelled_alike(row, lenses[-1], serial_column)
            ):
                where = location(summaries[-1], None)
                diagnostics.warnings.append(f"{where} stands among the lenses, but was taken as a statistic")
            lenses += [*waiting, row]
            waiting.clear()
    drop_waiting()
    for reason, numbers in asides.items():
        diagnostics.left_out.append(f"{listed((location(number, None) for number in numbers), 3)}: {reason}")
    marked = [row for row in lenses if row.cells[0].startswith("#")]
    if 0 < len(marked) < len(lenses):
        where = listed((location(row.number, None) for row in marked), 3)
        diagnostics.warnings.append(f"{where}: read as a lens despite the #. A comment starts with '# '")
    return Body(headings, lenses, summaries)


def _leave_out_summary(label: str, location: str, kinds: RowKinds, diagnostics: Diagnostics) -> None:
    diagnostics.left_out.append(f"{location}: {quoted(label)} is not a lens")
    if vocabulary.is_nominal(label):
        diagnostics.values_are = f"absolute, as measured; {quoted(label)} ({location}) is not subtracted"
    if label.isupper() and len(label) <= 3 and not kinds.has_numbered_labels and kinds.resembles_serial(label):
        problem = f"{quoted(label)} may be a serial or a statistic"
        diagnostics.fault(location, problem, "Rename the lens, or delete the row if it is none.")


def _labelled_alike(row: Row, earlier: Row, column: int) -> bool:
    """Whether both rows have digits in their labels or both have none, so that neither stands out as no lens."""
    return bool(re.search(r"\d", row.cell(column))) == bool(re.search(r"\d", earlier.cell(column)))


def _spelling(row: Row) -> list[str]:
    return [folded(cell) for cell in row.cells[: extent(row.cells)]]


def _repeats(row: Row, earlier: list[list[str]]) -> bool:
    first = [folded(row.cells[0])]
    return any(first == cells[:1] and _spelling(row) == cells for cells in earlier)


def _is_unit_row(row: Row, above: list[Row], kinds: RowKinds, serial_column: int) -> bool:
    """Only rows of limits may stand above it. Units that we do not know pass too, where the row has no serial."""
    if above:
        limits_only = len(above) <= _MOST_ROWS_OVER_UNITS and not any(re.search(r"\d", r.filled()[0]) for r in above)
        return limits_only and kinds.has_numbered_labels and kinds.is_unit_row(row)
    label = row.cell(serial_column)
    if kinds.is_unit_row(row) or vocabulary.heads_units(label):
        return True
    return not unit_of(label) and not kinds.has_values(row) and any(map(str.isalnum, "".join(kinds.values(row))))


def _with_units(
    headings: list[Heading], row: Row, kinds: RowKinds, location: Location, diagnostics: Diagnostics
) -> list[Heading]:
    cells = [cell.covering if isinstance(cell, CoveredCell) and not cell.from_above else cell for cell in row.cells]
    if kinds.spaced and len(cells) < len(headings):
        if len(cells) != len(kinds.value_columns):
            hint = "Write - under each column that has no unit."
            raise diagnostics.fatal(
                location(row.number, None), "it is not clear which columns these units belong to", hint
            )
        under = dict(zip(kinds.value_columns, cells, strict=True))
        cells = [under.get(column, "") for column in range(len(headings))]
    merged = []
    for column, (heading, cell) in enumerate(zip(headings, [*cells, *[""] * len(headings)], strict=False)):
        unit = None if vocabulary.heads_units(cell) or (column == 0 and column not in kinds.value_columns) else cell
        unit = unit_of(unit or "")
        if unit and heading.unit and not units.same(heading.unit, unit):
            diagnostics.fault(
                location(row.number, column), f"the unit is {unit} here, but {heading.unit} in the header"
            )
        merged.append(Heading(heading.name, heading.unit or unit))
    return merged
