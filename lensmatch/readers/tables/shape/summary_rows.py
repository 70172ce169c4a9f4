"""Rows that are no lenses, though no word that we know says so: their labels and their values give them away."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby, product

import numpy as np
from numpy.typing import NDArray

from lensmatch.names import listed
from lensmatch.readers import vocabulary
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.grid import shown
from lensmatch.readers.numerals import is_date, is_no_value, last_digits, rough_values
from lensmatch.readers.reading import Batch
from lensmatch.readers.tables.shape.row_kinds import outline
from lensmatch.readers.tables.table import Table, holds_numbers

Floats = NDArray[np.float64]

_LONGEST_BLOCK = 20  # more odd labels in a row are serials of another kind
_COLUMNS_COMPARED = 50
_TIMES_THE_RANGE = 20  # a row that lies so far from all lenses is of another kind
_TELLING = 3  # the first statistics, which a lens seldom equals by chance
_CLOSING_ROWS = 3
_BY_CHANCE, _BY_CHANCE_UNDER_A_WORD = 1e-4, 1e-2  # how seldom a lens must equal a statistic, for a warning
_PROSE = re.compile(r"[a-zà-ÿ]{3}|[^\x00-\u024f]|[%±]|^[-+]")
_LETTER_CODE = re.compile(r"[A-Z]{1,4}")
_NO_LENS_HINT = "If it is no lens, delete it or put '# ' before it"


def without_strays(table: Table, serial_column: int, *, keep: bool, diagnostics: Diagnostics) -> Table:
    """Leave out what is plainly no lens, and warn of the doubtful. With `keep`, all rows stay."""
    labels = [shown(cell) for cell in table.columns[serial_column]]
    odd = _odd_rows(labels)
    if not odd:
        return table
    labels = [label or _label_elsewhere(table, row) for row, label in enumerate(labels)]
    values = _values(table, serial_column)
    lenses = [row for row in range(len(labels)) if row not in odd]
    has_digits = any(re.search(r"\d", labels[row]) for row in lenses)  # among letters, a word stands out less
    reasons: dict[int, str] = {}
    doubtful: list[int] = []
    amid: list[int] = []  # odd rows between lenses
    runs = [list(rows) for _, rows in groupby(range(len(labels)), odd.__contains__)]
    for index, run in enumerate(runs):
        if run[0] not in odd or len(run) > _LONGEST_BLOCK:
            continue
        named = [row for row in run if labels[row]]
        in_words = not all(re.search(r"\d", labels[row]) for row in named)
        # A lone row, such as a reference lens, may well equal the greatest value or lie far from the others.
        in_a_block = len(named) > 1 or bool({run[0], run[-1] + 1} & table.summaries_before)
        groups = [lenses, runs[index - 1]] if index else [lenses]
        if 0 < index < len(runs) - 1 and not in_a_block and values.shape[1] == 1:
            groups = groups[1:]  # amid the lenses, one number can equal the mean of them all by chance
        for row, group in product(named if in_words or in_a_block else (), groups):
            if name := _statistic(values[row], values[group], any_kind=in_a_block and in_words):
                reasons.setdefault(row, f"its values are the lenses' {name}")
        at_an_edge = index in (0, len(runs) - 1)
        if at_an_edge and in_a_block and in_words and has_digits:
            outwards = named[::-1] if index == 0 else named
            reasons = _at_an_edge(outwards, values, values[lenses], set(reasons), table, top=index == 0) | reasons
        (doubtful if at_an_edge else amid).extend(row for row in named if row not in reasons)
    if doubtful or reasons:  # a table with one odd row may have one after each group
        doubtful = sorted([*doubtful, *amid])
    if keep:
        doubtful, reasons = sorted([*doubtful, *reasons]), {}
    _report(table, labels, reasons, doubtful, diagnostics)
    return table.with_rows([row for row in range(len(labels)) if row not in reasons]) if reasons else table


def _odd_rows(labels: Sequence[str]) -> set[int]:
    """The rows whose labels are words, where the serials are not."""
    numbered = [label for label in labels if re.search(r"\d", label)]
    outlines = Counter(map(outline, numbered))
    if not numbered:
        words = {row for row, label in enumerate(labels) if not _LETTER_CODE.fullmatch(label)}
        return words if 2 * len(words) < len(labels) else set()
    if len(outlines) == 1 and len(numbered) == len(labels):
        return set()
    usual = max(outlines, key=lambda shape: (outlines[shape], " " not in shape))
    lengths = {len(label) for label in numbered if not label.isdigit()}  # of codes that may hold letters

    def is_odd(label: str) -> bool:
        if re.search(r"\d", label):  # '6 Sigma' is odd, and 'A7 reworked' is not
            return bool(_PROSE.search(label)) and not _starts_like(outline(label), usual)
        if is_no_value(label):  # a serial that a spreadsheet has ruined
            return False
        return not (len(label) in lengths and re.fullmatch(r"[A-Z]+|[a-f]+", label))  # a code, by chance of letters

    return {row for row, label in enumerate(labels) if is_odd(label)}


def _starts_like(own: str, usual: str) -> bool:
    """Among plain numbers, '7 (again)' and '7-again' start like a serial, but '6 Sigma' does not."""
    return own == usual or own.startswith(("0 (", "0-", "0_", "0/") if usual == "0" else usual)


def _label_elsewhere(table: Table, row: int) -> str:
    """A row without a serial may be named in the table's first column, as 'Upper limit' over the times."""
    first, *others = (table.columns[0][k] for k in (row, 0, len(table.columns[0]) // 2, -1))
    alone = table.columns[0].count(first) == 1 and any(is_date(cell) or cell.isdigit() for cell in others)
    return first if alone and not re.search(r"\d", first) else ""


def _values(table: Table, serial_column: int) -> Floats:
    columns = [
        cells
        for column, (heading, cells) in enumerate(zip(table.headings, table.columns, strict=True))
        if column != serial_column and not vocabulary.is_label(heading.name) and holds_numbers(cells)
    ]
    return rough_values(columns[:_COLUMNS_COMPARED], len(table.columns[0]))


def _comparable(row: Floats, lenses: Floats) -> tuple[Floats, Floats]:
    whole = np.isfinite(row) & np.isfinite(lenses).all(axis=0)
    return row[whole], lenses[:, whole]


def _margins(row: Floats, lenses: Floats) -> Floats:
    """How far rounding may have moved a statistic."""
    ranges = np.ptp(lenses, axis=0)
    margins: Floats = np.clip(0.51 * last_digits(row), 0.001 * ranges, 0.1 * ranges) + 1e-9 * np.abs(row)
    return margins


def _statistics(lenses: Floats) -> list[tuple[str, Floats]]:
    mean, sample, whole = lenses.mean(axis=0), lenses.std(axis=0, ddof=1), lenses.std(axis=0)
    return [
        ("mean", mean),
        ("sum", lenses.sum(axis=0)),
        *(("spread", times * deviation) for times in (1, 2, 3, 6) for deviation in (sample, whole)),
        *(("limits", mean + times * deviation) for times in (-3, 3) for deviation in (sample, whole)),
        ("variance", sample**2),
        ("range", np.ptp(lenses, axis=0)),
        ("least", lenses.min(axis=0)),
        ("greatest", lenses.max(axis=0)),
        ("median", np.median(lenses, axis=0)),
        ("root mean square", np.sqrt((lenses**2).mean(axis=0))),
        ("number", np.full(lenses.shape[1], float(len(lenses)))),
    ]


def _statistic(row: Floats, lenses: Floats, *, any_kind: bool) -> str | None:
    row, lenses = _comparable(row, lenses)
    if len(lenses) < 2 or not np.ptp(lenses, axis=0).any():
        return None
    margins = _margins(row, lenses)
    if not any_kind and (not row.any() or (lenses == row).all(axis=1).any()):
        return None
    statistics = _statistics(lenses)[: None if any_kind else _TELLING]
    return next((name for name, figures in statistics if (np.abs(row - figures) <= margins).all()), None)


def _at_an_edge(
    rows: list[int], values: Floats, lenses: Floats, known: set[int], table: Table, *, top: bool
) -> dict[int, str]:
    """The limits and nominals among odd rows, which are given from the lenses outwards."""
    reasons = {}
    for row in rows:
        own, others = _comparable(values[row], lenses)
        mirrored = any(other != row and np.array_equal(values[other], -values[row], equal_nan=True) for other in rows)
        if own.any() and (mirrored or _are_limits(own, others)):
            reasons[row] = "its values are limits, or far from every lens's"
    known = known | set(reasons)
    in_a_block = bool(known & set(rows)) or any({row, row + 1} & table.summaries_before for row in rows)
    beyond = False
    for row in rows:
        beyond = beyond or row in known or (row + 1 if top else row) in table.summaries_before
        if row not in known and (beyond or (in_a_block and _is_round(*_comparable(values[row], lenses)))):
            reasons[row] = "it stands among statistics or limits"
    return reasons


def _is_round(row: Floats, lenses: Floats) -> bool:
    """Whether each value has fewer decimals than the lenses' have, as a drawing's figures do."""
    return bool(len(row)) and bool((last_digits(row) > last_digits(lenses[:_LONGEST_BLOCK]).min(axis=0)).all())


def _are_limits(row: Floats, lenses: Floats) -> bool:
    ranges = np.ptp(lenses, axis=0)
    outside = np.maximum(row - lenses.max(axis=0), lenses.min(axis=0) - row)
    if len(lenses) < 2 or not (outside > 0).all() or not ranges.all():
        return False
    return bool((outside > _TIMES_THE_RANGE * ranges).all()) or (len(lenses) > 2 and _is_round(row, lenses))


def _report(
    table: Table, labels: list[str], reasons: dict[int, str], doubtful: list[int], diagnostics: Diagnostics
) -> None:
    def named(rows: Sequence[int]) -> str:
        return listed(f"{quoted(labels[row])} ({table.location(row, None)})" for row in rows)

    for row, reason in sorted(reasons.items()):
        diagnostics.left_out.append(f"{table.location(row, None)}: {quoted(labels[row])} is not a lens, as {reason}")
    if reasons:
        diagnostics.warnings.append(
            f"Left out as statistics or limits: {named(sorted(reasons))}. "
            f"To keep them as lenses, give --layout {table.layout}"
        )
    if doubtful:
        diagnostics.warnings.append(f"Unlike the other serials, but read as a lens: {named(doubtful)}. {_NO_LENS_HINT}")


def warn_of_a_statistic(batch: Batch, diagnostics: Diagnostics) -> None:
    """A row at the top or bottom with a serial like any other, whose values agree too well with the others' mean."""
    values = batch.values[:, :_COLUMNS_COMPARED]
    last_rows = range(len(values))[-_CLOSING_ROWS:]
    for row, others in [(0, values[1:]), *((row, values[:row]) for row in last_rows)]:
        by_chance = _BY_CHANCE if re.search(r"\d", batch.serials[row]) else _BY_CHANCE_UNDER_A_WORD
        if len(others) > 1 and (name := _unlikely_statistic(values[row], others, by_chance)):
            diagnostics.warnings.append(
                f"{batch.locations[row]}: the values of {quoted(batch.serials[row])} are the other rows' {name}. "
                f"{_NO_LENS_HINT}"
            )


def _unlikely_statistic(row: Floats, lenses: Floats, by_chance: float) -> str | None:
    row, lenses = _comparable(row, lenses)
    varies = np.ptp(lenses, axis=0) > 0
    row, lenses = row[varies], lenses[:, varies]
    margins = np.maximum(0.51 * last_digits(row), 1e-9 * np.abs(row))
    chance = np.minimum(2 * margins / np.ptp(lenses, axis=0), 1).prod()
    if not row.any() or chance > by_chance:
        return None
    statistics = _statistics(lenses)[:_TELLING]
    return next((name for name, figures in statistics if (np.abs(row - figures) <= margins).all()), None)
