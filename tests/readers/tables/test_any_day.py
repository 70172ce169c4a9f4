"""Two tables that differ only in their values are read alike."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lensmatch.readers.statistics import statistic_in
from lensmatch.refusal import Refusal

SERIAL_HEADINGS = ["serial", "SN", "ID", "Name", "Sample", "Part", "No", "Item", "Kappale", ""]
HEADINGS = [
    *("coma [nm]", "thickness [mm]", "index [ppm]", "shift [arcsec]", "count [1/mm]", "mass", "capacity", "t1", "t2"),
    *("index", "shift", "lot", "temperature [°C]", "uncoated", "coated", "change", "Z4_0", "ID [mm]", "offset"),
    *("Measured", "Measured [mm]", "Nominal", "Error", "Deviation", "Tol", "Value", "Actual", "Target [mm]"),
]
LABELS = [
    ["L01", "L02", "L03", "L04", "L05"],
    ["101", "102", "103", "104"],
    ["A", "B", "C", "D"],
    ["RE", "RF", "RG", "SD"],
    ["K2Q", "B7M", "T5D"],
    ["3fa85f64", "abcdefab", "6bea871d", "91c07e55"],
    ["L01", "L02", "L03", "spareA", "spareB"],
    ["Master", "7", "8", "9"],
    ["A1", "A2", "A3", "Mean", "Max"],
    ["Nominal", "A1", "A2", "A3"],
    ["red", "green", "blue"],
    ["bore", "sag", "gap"],
    ["A1"],
]


def values_of_a_day(seed, rows, columns):
    """Values that tempt a guess: whole, constant, counting, round, or made from another column or the other rows."""
    random = np.random.default_rng(seed)
    values = np.zeros((rows, columns))
    for column in range(columns):
        noise = random.normal(size=rows)
        kinds = [
            noise.round(3),
            (5000 + 20 * noise).round(),
            np.full(rows, random.choice([0, 1, 25.4, 2026])),
            np.arange(rows) + random.choice([0, 1, 507]),
            random.choice([4, 25, 50, 100], rows),
            values[:, column - 1] + (noise / 100).round(3),
            values[:, column - 1] - values[:, max(column - 2, 0)],
            20260304 + np.arange(rows),
        ]
        values[:, column] = kinds[random.integers(len(kinds))]
    if rows > 2 and random.random() < 0.5:
        row = random.choice([0, 1, rows - 1])
        values[row] = random.choice([np.mean, np.sum, np.std, np.max, np.min])(np.delete(values, row, 0), axis=0)
    return values.round(4)


def table(corner, headings, labels, values, shape):
    rows = [[label, *(f"{value:.12g}" for value in own)] for label, own in zip(labels, values, strict=True)]
    header = [corner, *headings]
    if shape == "long":
        rows = [[row[0], name, cell] for row in rows for name, cell in zip(headings, row[1:], strict=True)]
        header = [corner, "component", "value"]
    elif shape == "columns":
        header, *rows = zip(["component", *headings], *rows, strict=True)
    elif shape == "report":
        rows = [[serial, *row] for serial in ("P1", "P2") for row in rows]
        header = ["Part", "Characteristic", *headings]
    elif shape == "serial last":
        header, *rows = ([*row[1:], row[0]] for row in [header, *rows])
    return "".join(",".join(row) + "\n" for row in [header, *rows])


def understood(read, text):
    """What the rows and columns were taken for, and the warnings. A refusal is understood as nothing."""
    try:
        reading = read.reading(text)
    except Refusal:
        return None, []
    (batch,) = reading.batches
    return (batch.serials, batch.components, batch.units, reading.note_columns, reading.values_are), reading


@pytest.mark.slow
@settings(max_examples=300)
@given(
    st.sampled_from(SERIAL_HEADINGS),
    st.lists(st.sampled_from(HEADINGS), min_size=1, max_size=4, unique=True),
    st.sampled_from(LABELS),
    st.sampled_from(["rows", "rows", "rows", "serial last", "columns", "long", "report"]),
    st.integers(0, 10**6),
)
def test_two_tables_that_differ_only_in_their_values_are_read_alike(read, corner, headings, labels, shape, seed):
    if shape == "serial last":  # where no heading shows the serials, digits may be serials and decimals never are
        corner, headings = "serial", [heading for heading in headings if heading != "Nominal"] or ["t1"]
    days = []
    for day in range(4):
        values = values_of_a_day([seed, day], len(labels), len(headings))
        text = table(corner, headings, labels, values, shape)
        roles, reading = understood(read, text)
        statistics = [line for line in reading.left_out if "its values are" in line] if roles else []
        for line in statistics:  # the one exception
            label = line.split("'")[1]
            assert label in ("Master", "spareA", "spareB")
            assert any(label in warning and "--keep-rows" in warning for warning in reading.warnings)
        if not statistics:
            days.append((roles, text))
    assert all(roles == days[0][0] for roles, _ in days), days


@pytest.mark.slow
@pytest.mark.parametrize(("lenses", "columns", "decimals"), [(3, 1, 4), (5, 1, 2), (5, 2, 2), (12, 3, 1)])
def test_a_lens_equals_a_statistic_in_fewer_than_one_of_ten_thousand_files(lenses, columns, decimals):
    files = np.random.default_rng(0).normal(size=(8_000, lenses + 1, columns)).round(decimals)
    assert sum(statistic_in(values[-1], values[:-1], 1e-4) is not None for values in files) <= 2
