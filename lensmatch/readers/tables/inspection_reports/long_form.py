"""A table with a row for each value, brought to a row for each lens."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from lensmatch import limits, units
from lensmatch.names import folded, listed
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import quoted
from lensmatch.readers.grid import NumberCell, QuantityCell, shown, too_many_components
from lensmatch.readers.numerals import is_meant_as_number, is_time, split_unit, without_tolerance
from lensmatch.readers.reading import Reading
from lensmatch.readers.tables.columns.lenses import read_lenses
from lensmatch.readers.tables.columns.serial_columns import columns_that_tell_apart
from lensmatch.readers.tables.columns.values import decimal_mark
from lensmatch.readers.tables.headings import Heading, headings_of, unit_of
from lensmatch.readers.tables.inspection_reports.long_columns import LongColumns
from lensmatch.readers.tables.inspection_reports.nominals import with_errors
from lensmatch.readers.tables.table import Table, holds_numbers
from lensmatch.readers.zernike_labels import describes_terms
from lensmatch.readers.zernike_terms import terms_of

Rows = dict[int, int]  # for each lens, the row of its value


def read_long_form(table: Table) -> Reading:
    roles, understood = LongColumns(table), table.diagnostics.understood
    understood["format"] += ", an inspection report" if roles.is_report else ", a row for each value"
    for topic, columns in {"serials": roles.serials, "components named": roles.labels, "values": [roles.value]}.items():
        if columns:
            understood[topic] = f"{topic} in {' and '.join(map(table.title, columns))}"
    if roles.nominal is not None:  # the differences no longer show the decimal mark
        table = table.with_column(roles.nominal, list(map(without_tolerance, table.columns[roles.nominal])))
        numeric = [column for column in (roles.value, roles.nominal, roles.deviation) if column is not None]
        cells = {column: [split_unit(cell)[0] for cell in table.columns[column]] for column in numeric}
        table = table.with_options(decimal=table.options.decimal or decimal_mark(cells, table))
        if table.options.decimal == "comma" and "," in "".join(cells[roles.value]):
            understood["format"] += ", decimal commas"

    labels = _labels(table, roles)
    names = [label.name for label in labels]
    for column in roles.others if table.options.zernike not in (None, "none") else ():
        if describes_terms(table.columns[column]):  # 'Z4' beside 'Power' is checked like 'Z4 Power'
            described = (f"{name} {words}".strip() for name, words in zip(names, table.columns[column], strict=True))
            terms_of(list(dict.fromkeys(described)), table.options, table.heading_location(column), table.diagnostics)
    table = with_errors(table, roles, names) if roles.is_report else table
    return read_lenses(_pivoted(table, roles, labels), list(range(len(roles.serials))))


def _labels(table: Table, roles: LongColumns) -> list[Heading]:
    """Each row's component. Several columns are joined by a space."""
    rows = list(zip(*(map(shown, table.columns[column]) for column in roles.labels), strict=True))
    distinct = list(set(chain.from_iterable(rows)))
    headings = dict(zip(distinct, headings_of(distinct), strict=True))
    labels = {}
    for cells in set(rows):
        parts = [headings[cell] for cell in cells if cell]
        labels[cells] = Heading(" ".join(part.name for part in parts), next((p.unit for p in parts if p.unit), None))
    return [labels[cells] for cells in rows] or [Heading(table.title(roles.value))] * len(table.rows)


def _pivoted(table: Table, roles: LongColumns, labels: list[Heading]) -> Table:
    """Its first columns are the serial's, then the position's, the notes and the components."""
    lenses = _rows_by_lens(table, roles, labels)
    value_rows = _value_rows(table, roles, labels, lenses)
    notes = _note_columns(table, roles, lenses)
    fixed = [*roles.keys, *notes]

    headings = [table.headings[column] for column in fixed]
    columns: list[Sequence[str]] = [[table.columns[column][rows[0]] for rows in lenses] for column in roles.keys]
    for column in notes:
        texts = [dict.fromkeys(table.columns[column][row] for row in rows) for rows in lenses]
        columns.append(["; ".join(filter(None, distinct)) for distinct in texts])
    measured = set()
    for rows in value_rows:
        heading, cells = _component(table, roles, labels, rows)
        nominals = [] if roles.nominal is None else [table.columns[roles.nominal][row] for row in rows.values()]
        if any(is_meant_as_number(cell) or is_time(cell) for cell in nominals):
            measured.add(len(columns))
        headings.append(heading)
        columns.append([cells.get(lens, "") for lens in range(len(lenses))])

    def location(lens: int, column: int | None) -> str:
        if column is None or column < len(fixed):
            return table.location(lenses[lens][0], None if column is None else fixed[column])
        row = value_rows[column - len(fixed)].get(lens)
        return table.location(lenses[lens][0], None) if row is None else table.location(row, roles.value)

    return replace(
        table,
        headings=headings,
        columns=columns,
        location=location,
        heading_location=lambda column: table.heading_location(None if column is None else fixed[column]),
        has_header=True,
        ends_mid_line=False,
        notes=frozenset(range(len(roles.keys), len(fixed))),
        measured=frozenset(measured),
    )


def _rounds(rows: list[int], labels: list[Heading]) -> list[list[int]]:
    """One serial's rows, split into a test and its retests if each of them gives every component once."""
    size = len({labels[row].name for row in rows})
    rounds = [rows[start : start + size] for start in range(0, len(rows), size)]
    return rounds if all(len({labels[row].name for row in own}) == size for own in rounds) else [rows]


def _rows_by_lens(table: Table, roles: LongColumns, labels: list[Heading]) -> list[list[int]]:
    lenses: dict[tuple[str, ...], list[int]] = {}
    for row in range(len(labels)):
        key = tuple(shown(table.columns[column][row]) for column in roles.keys)
        lenses.setdefault(key, []).append(row)
        for column in (column for column in roles.serials if not table.columns[column][row]):
            table.fault(row, column, "the serial is empty", "Write the lens's serial in each of its rows.")
    if not all(all(key[: len(roles.serials)]) for key in lenses):  # such rows would all count as one lens
        table.diagnostics.stop_at_faults()
    if table.options.repeats:
        return sorted(chain.from_iterable(_rounds(rows, labels) for rows in lenses.values()))
    return list(lenses.values())


def _value_rows(table: Table, roles: LongColumns, labels: list[Heading], lenses: list[list[int]]) -> list[Rows]:
    """For each component, in the order of the file."""
    lens_of_row = {row: lens for lens, rows in enumerate(lenses) for row in rows}
    found: dict[str, Rows] = {}
    repeated = False
    for row, (name, _) in enumerate(labels):
        if not name:
            table.fault(row, roles.label, "the component has no name")
            continue
        earlier = found.setdefault(folded(name), {}).setdefault(lens_of_row[row], row)
        if earlier != row:
            lens = quoted(table.columns[roles.serials[0]][row]) if roles.serials else "the lens"
            problem = f"{lens} already has a value for {quoted(name)}, in {table.location(earlier, None)}"
            table.fault(row, roles.label, problem, "Keep one value for each lens and component.")
            repeated = True
        if len(found) > limits.COMPONENTS:
            raise too_many_components(table.diagnostics, table.location(row, roles.label))
    if repeated:
        _offer_a_second_column(table, roles)
        table.diagnostics.stop_at_faults()
    if len(found) * len(lenses) > 1_000_000 + limits.POSITIONS * len(labels):
        hint = "Name the right columns with --serial-column and --component-column."
        raise table.diagnostics.fatal("", "most lenses lack most components", hint)
    return list(found.values())


def _offer_a_second_column(table: Table, roles: LongColumns) -> None:
    for column in columns_that_tell_apart(table, [*roles.keys, *roles.labels], roles.others)[:1]:
        title = table.title(column)
        if vocabulary.is_label(title) and not vocabulary.may_head_components(title):
            table.offer(f"If {title} tells lenses apart", "serial_column", [*roles.serials, column])
        else:
            table.offer(f"If {title} tells a lens's values apart", "component_column", [*roles.labels, column])


def _note_columns(table: Table, roles: LongColumns, lenses: list[list[int]]) -> list[int]:
    """What a report says of single characteristics, such as their tolerances, is no note on the lens."""
    if not roles.is_report:
        open_ = [column for column in roles.others if not vocabulary.is_bookkeeping(table.name(column))]
        if unread := [table.title(column) for column in open_ if holds_numbers(table.columns[column])]:
            table.warn(f"Only one column holds values in the long form. Kept as notes: {listed(unread)}")
        return roles.others
    ignored = table.columns_called(table.options.ignore)
    notes: list[int] = []
    dropped = [] if roles.deviation is None else [roles.deviation]
    for column in roles.others:
        cells, name = table.columns[column], table.name(column)
        of_the_lens = all(len({cells[row] for row in rows}) == 1 for rows in lenses) and not holds_numbers(cells)
        (notes if column in ignored or of_the_lens or vocabulary.is_bookkeeping(name) else dropped).append(column)
    if dropped:
        table.leave_out(f"{listed(map(table.title, sorted(dropped)))}: not needed for the errors")
    return notes


def _component(table: Table, roles: LongColumns, labels: list[Heading], rows: Rows) -> tuple[Heading, dict[int, str]]:
    """One component's heading and cells. Where its unit changes from row to row, each cell carries its own."""
    cells, cell_units = {}, {}
    for lens, row in rows.items():
        beside = None if roles.unit is None else unit_of(table.columns[roles.unit][row])
        stated = [unit for unit in (labels[row].unit, beside, table.headings[roles.value].unit) if unit]
        if not all(units.same(unit, stated[0]) for unit in stated[1:]):
            table.fault(row, roles.label, f"the value has two units: {listed(sorted(set(stated)))}")
        cells[lens], cell_units[lens] = table.columns[roles.value][row], next(iter(stated), None)
    first = min(rows.values())
    name = labels[first].name
    distinct = set(cell_units.values())
    if len(distinct) == 1:
        return Heading(name, distinct.pop()), cells
    if not (all(map(units.is_length, distinct)) or all(map(units.is_angle, distinct))):
        spellings = listed(sorted(unit or "none" for unit in distinct))
        table.fault(first, roles.label, f"{quoted(name)} has several units: {spellings}")
        return Heading(name), cells
    with_units = {lens: _with_unit(cell, cell_units[lens] or "") for lens, cell in cells.items()}
    return Heading(name, next(iter(cell_units.values()))), with_units


def _with_unit(cell: str, unit: str) -> str:
    if isinstance(cell, NumberCell):
        return QuantityCell(float(cell), unit)
    return f"{cell} {unit}" if cell and not split_unit(cell)[1] else cell
