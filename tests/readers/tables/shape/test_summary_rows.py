import os
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lensmatch.readers.files import read_files
from lensmatch.readers.reading import ReadOptions

HEADER = "sn,gap [mm],width [mm]\n"
BODY = "B1,6.012,30.004\nB2,5.993,29.995\nB3,6.004,30.001\n"
SERIALS = ["B1", "B2", "B3"]


@pytest.mark.parametrize(
    "label", ["Design value", "Upper tolerance", "+Tol", "-Tol", "Ave.", "Std. Deviation", "Max - Min", "3σ", "Sollmaß"]
)
def test_a_row_that_words_show_to_be_no_lens_is_listed_without_a_warning(read, label):
    reading = read.reading(f"{HEADER}{label},1,2\n{BODY}")
    assert (reading.batches[0].serials, reading.warnings) == (SERIALS, [])
    assert reading.left_out == [f"line 2: {label!r} is not a lens"]


def test_a_row_of_nominals_is_not_subtracted_and_the_summary_says_so(read):
    reading = read.reading(f"{HEADER}Nominal,6,30\n{BODY}")
    assert reading.batches[0].values[0].tolist() == [6.012, 30.004]
    assert reading.values_are.startswith("absolute")


@pytest.mark.parametrize(
    ("above", "below"),
    [
        ("Nimellismitta,6,30\nYlätoleranssi,0.02,0.01\nAlatoleranssi,-0.02,-0.01\n", ""),
        ("Yläraja,6.05,30.05\nAlaraja,5.95,29.95\nTavoite,6,30\n", ""),
        ("Tavoite,6,30\nToleranssi,±0.02,±0.01\n", ""),
        ("", "AVE,6.003,30.000\nMAX,6.012,30.004\nR,0.019,0.009\n"),
        ("Tavoite,6,30\nTolerance,0.02,0.01\n", ""),
        ("", "Среднее,6.003,30.000\n"),
        ("", "Среднее,6.003,30.000\nРазмах,0.019,0.009\n6 сигм,0.057,0.027\nИндекс,1.33,0.9\n"),
        ("", "Mean,6.003,30.000\nHajonta,0.0095,0.0046\n"),
    ],
)
def test_limits_and_statistics_in_any_language_are_left_out_with_a_warning(read, above, below):
    reading = read.reading(HEADER + above + BODY + below)
    assert reading.batches[0].serials == SERIALS
    assert len(reading.left_out) == (above + below).count("\n")
    assert "--layout rows" in reading.warnings[0]


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.integers(0, 10**6), st.integers(3, 12), st.integers(2, 5))
def test_a_mean_and_a_spread_are_never_lenses(read, seed, lenses, components):
    values = np.random.default_rng(seed).normal(5, 2, (lenses, components)).round(3)
    labels = [*(f"S{number}" for number in range(lenses)), "Wastani", "Mtawanyiko"]
    rows = [*values, values.mean(axis=0), values.std(axis=0, ddof=1)]
    text = "".join(f"{label},{','.join(f'{v:.3f}' for v in row)}\n" for label, row in zip(labels, rows, strict=True))
    assert read.batch("sn" + "".join(f",q{k}" for k in range(components)) + "\n" + text).serials == labels[:-2]


def test_a_subtotal_between_lenses_is_left_out(read):
    assert read.batch("sn,x\nA1,1.5\nA2,2.5\nVäli,2\nB1,5.5\nB2,6.5\n").serials == ["A1", "A2", "B1", "B2"]


@pytest.mark.parametrize("row", ["Master,6.012,30.004\n", "Golden,7.5,31.25\n", "Master,6.005,29.998\nMean,6,30\n"])
def test_a_reference_lens_is_kept_and_pointed_out(read, row):
    reading = read.reading(HEADER + BODY + row)
    assert reading.batches[0].serials == [*SERIALS, row.split(",")[0]]
    assert "Unlike the other serials" in reading.warnings[0]


def test_the_operator_may_say_that_each_row_is_a_lens(read):
    assert read.batch(HEADER + BODY + "Среднее,6.003,30.000\n", layout="rows").serials == [*SERIALS, "Среднее"]


def test_a_mean_under_a_serial_like_any_other_is_pointed_out(read):
    text = "sn,x,y\n1,4.0113,25.0021\n2,3.9952,24.9971\n3,4.0031,25.0046\n4,4.0032,25.00127\n"
    assert "'4' are the other rows' mean" in read.reading(text).warnings[0]
    text = "name,x,y\nAlpha,1.5,2.2\nBeta,2.5,3.1\nGamma,2.1,2.6\nKeskiarvo,2.03,2.63\nHajonta,0.5,0.45\n"
    assert "'Keskiarvo' are the other rows' mean" in read.reading(text).warnings[0]


@pytest.mark.parametrize(
    "words", [("Nominal", "Upper limit", "Lower limit", "Unit"), ("Ziel", "Ylä", "Ala", "Yksikkö")]
)
def test_units_may_stand_under_rows_of_limits(read, words):
    rows = zip(words, ("6", "0.02", "-0.02", "mm"), strict=True)
    top = "Time,Serial,gap\n" + "".join(f"{word},,{cell}\n" for word, cell in rows)
    batch = read.batch(top + "2026/01/05 08:00,01,6.012\n2026/01/05 08:01,02,5.993\n")
    assert (batch.serials, batch.units) == (["01", "02"], ["mm"])


@pytest.mark.parametrize("cell", ["9.9E+37", "-9.91e37", "3.4028235e38", "1e30 nm"])
def test_an_overload_is_a_fault(read, cell):
    assert "line 3, column 2" in read.refusal(f"sn,x [nm]\nA1,1.5\nA2,{cell}\n")


@pytest.mark.parametrize(
    "values", [[1.5, -999], [0.5, 0.7, 8000], [0, 0, 0, 32767], [56.21, 56.19, 56.2, 56.22, 0], [1, 2, 9999, 9999]]
)
def test_a_value_far_from_its_column_is_pointed_out(read, values):
    (warning,) = read.reading("sn,x\n" + "".join(f"A{n},{value}\n" for n, value in enumerate(values))).warnings
    assert f"x of A{len(values) - 1} is {values[-1]}" in warning


@pytest.mark.parametrize("values", [[998, 999, 1001], [1.5, 1.5001, 3], [0, 0, 0, 0.5], [-4, -9, 1200, 2.5], [999.99]])
def test_a_value_that_is_only_large_is_not(read, values):
    assert not read.reading("sn,x\n" + "".join(f"A{n},{value}\n" for n, value in enumerate(values))).warnings


def test_lenses_in_files_of_their_own_are_compared_too(tmp_path):
    for name, value in zip("abcd", (1.5, 2.5, 50_000, 0.5), strict=True):
        (tmp_path / f"{name}.csv").write_text(f"term,value\ncoma,{value}\n")
    assert [len(each.warnings) for each in read_files([tmp_path], ReadOptions(position="A"))] == [0, 0, 1, 0]


def test_another_column_that_could_be_the_serial_is_named(read):
    text = "id,marking,x\n501,QA01,0.1\n504,QA02,0.2\n"
    reading = read.reading(text)
    assert reading.batches[0].serials == ["501", "504"]
    assert "--serial-column marking" in reading.warnings[0]
    assert not read.reading(text, serial_column=("id",)).warnings


@pytest.mark.parametrize("heading", ["chuck_temperature", "Lämpö [°C]", "BenchTemp"])
def test_a_component_that_may_be_the_rooms_is_kept_and_pointed_out(read, heading):
    reading = read.reading(f"sn,x,{heading}\nA1,0.1,21.5\nA2,0.2,21.7\n")
    assert len(reading.batches[0].components) == 2
    assert f"--ignore {heading.split()[0]}" in reading.warnings[0]


@pytest.mark.skipif("LENSMATCH_LENS_SYSTEMS" not in os.environ, reason="LENSMATCH_LENS_SYSTEMS is not set")
def test_the_stocks_of_whole_lenses_give_no_warning():
    folders = [path for path in Path(os.environ["LENSMATCH_LENS_SYSTEMS"]).glob("*/*") if path.is_dir()]
    assert [warning for each in read_files(folders, ReadOptions()) for warning in each.warnings] == []


@pytest.mark.parametrize(
    ("serials", "above", "below"),
    [
        (["101", "102", "103"], "OTG,6.02,30.01\nUTG,5.98,29.99\n", ""),
        (["01", "02", "03"], "", "MW,6.003,30.000\nSA,0.010,0.005\n"),
        (["1", "2", "3"], "", "Mean,6.003,30.000\nR,0.019,0.009\n"),
        (["A", "B", "C"], "", "Valore medio,6.003,30.000\nScarto tipo,0.010,0.005\n"),
    ],
)
def test_a_short_label_or_serials_of_letters_hide_no_statistic(read, serials, above, below):
    body = "".join(serial + line[2:] for serial, line in zip(serials, BODY.splitlines(keepends=True), strict=True))
    assert read.batch(HEADER + above + body + below).serials == serials


def test_a_groups_mean_that_equals_a_lens_is_pointed_out(read):
    text = "sn,gap\nA1,4.011\nA2,3.995\nA3,4.003\nPrůměr A,4.003\nB1,4.021\nB2,4.001\nB3,4.008\nPrůměr B,4.010\n"
    assert all(label in " ".join(read.reading(text).warnings) for label in ("Průměr A", "Průměr B"))


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("Lp.;Nr soczewki;Klin [mm]\n1;2301;0,12\n2;2304;0,08\n", "--serial-column 'Nr soczewki'"),
        ("序号,编号,偏心(mm)\n1,L1,0.1\n2,L2,0.4\n3,L3,0.2\n4,极差,0.3\n", "--serial-column 编号"),
        ("sn;Номер партии;Клин [mm]\nL1;2301;0,12\nL2;2301;0,08\n", "--ignore 'Номер партии'"),
    ],
)
def test_codes_under_an_unknown_heading_are_pointed_out_with_a_flag_to_paste(read, text, advice):
    assert advice in " ".join(read.reading(text).warnings).replace('"', "'")


def test_among_serials_of_letters_only_a_statistic_is_left_out(read):
    text = "serial,coma,astig\nA,1.1,2.3\nB,3.2,1.5\nC,2.4,1.9\nRef,5,4\nSpare,2.7,2.1\n"
    assert read.batch(text).serials == ["A", "B", "C", "Ref", "Spare"]
