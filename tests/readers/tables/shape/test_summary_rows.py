import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

HEADER = "sn,gap [mm],width [mm]\n"
BODY = "B1,6.012,30.004\nB2,5.993,29.995\nB3,6.004,30.001\n"
SERIALS = ["B1", "B2", "B3"]
MEAN = "6.003,30.000"  # so close to the lenses that one in some hundreds would equal it
SUM = "18.009,90.000"


def table(labels, header="sn,x"):
    return f"{header}\n" + "".join(f"{label},{row**2}.25\n" for row, label in enumerate(labels))


@pytest.mark.parametrize(
    "label", ["Design value", "Upper tolerance", "+Tol", "-Tol", "Ave.", "Std. Deviation", "Max - Min", "3σ", "Sollmaß"]
)
def test_a_row_that_words_show_to_be_no_lens_is_listed_and_a_flag_keeps_it(read, label):
    text = f"{HEADER}{label},1,2\n{BODY}"
    reading = read.reading(text)
    assert (reading.batches[0].serials, reading.warnings) == (SERIALS, [])
    (entry,) = reading.left_out
    assert all(words in entry for words in ("line 2", label, "--keep-rows"))
    assert read.batch(text, layout="rows").serials == SERIALS
    assert read.batch(text, keep_rows=(label.upper(),)).serials == [label, *SERIALS]


def test_a_row_of_nominals_is_not_subtracted_and_the_summary_says_so(read):
    reading = read.reading(f"{HEADER}Nominal,6,30\n{BODY}")
    assert reading.batches[0].values[0].tolist() == [6.012, 30.004]
    assert reading.values_are.startswith("absolute")


@pytest.mark.parametrize(
    "labels",
    [
        ["QA", "RG", "SD"],
        ["S8", "S9", "SA", "SD"],
        ["CP", "KX", "ZZ"],
        ["SM", "SN", "SO"],
        ["7K", "SD", "K9"],
        ["3fa85f64", "6bea871d", "deadbeef", "496cda42"],
    ],
)
def test_a_label_that_could_be_a_serial_among_its_neighbours_is_one(read, labels):
    reading = read.reading(table([*labels, "Mean"]))
    assert (reading.batches[0].serials, reading.warnings) == (labels, [])


@pytest.mark.parametrize("labels", [["KXQ", "BBT", "MAX"], ["Tom", "Max", "Ida"], ["Anna", "Paul", "Max"]])
def test_a_longer_word_that_could_be_a_serial_is_one_with_a_warning(read, labels):
    reading = read.reading(table(labels))
    assert reading.batches[0].serials == labels
    assert "--ignore m" in reading.warnings[0].lower()


@pytest.mark.parametrize(
    ("serials", "others"),
    [
        (["S1", "S2", "S3"], ["Mean", "SD"]),
        (["L001", "L002"], ["MAX"]),
        (["Alpha", "Beta"], ["Mean"]),
    ],
)
def test_a_statistic_that_is_unlike_the_serials_is_left_out(read, serials, others):
    reading = read.reading(table([*serials, *others]))
    assert (reading.batches[0].serials, len(reading.left_out), reading.warnings) == (serials, len(others), [])


@pytest.mark.parametrize("labels", [["KXQ", "BBT", "MIN", "MAX"], ["QA", "RG", "Mean", "SD"], ["S1", "S2", "SD"]])
def test_a_block_of_statistics_that_are_like_the_serials_is_left_out_with_a_warning(read, labels):
    reading = read.reading(table(labels))
    assert reading.batches[0].serials == labels[:2]
    assert reading.warnings[0].endswith(labels[-1])


def test_only_the_serials_column_can_name_a_statistic(read):
    assert read.batch("Operator,ID,x\nMax,A1,0.5\nMax,A2,0.7\n").serials == ["A1", "A2"]
    assert read.batch("No,ID,x\n1,A1,0.5\n2,A2,0.7\n3,Mean,9\n").serials == ["A1", "A2"]


@pytest.mark.parametrize(
    ("above", "below"),
    [
        ("Toleranssi,±0.02,±0.01\n", ""),
        ("", f"AVE,{MEAN}\nMAX,6.012,30.004\nR,0.019,0.009\n"),
        ("Tavoite,6,30\nTolerance,0.02,0.01\n", ""),
        ("", f"Yhteensä,{SUM}\n"),
        ("", "Hajonta,0.0095,0.0046\n"),
    ],
)
def test_an_unknown_word_is_left_out_only_with_a_warning_and_a_flag_keeps_it(read, above, below):
    text = HEADER + above + BODY + below
    label = (above.splitlines()[0] if above else below.splitlines()[-1]).split(",")[0]
    reading = read.reading(text)
    assert reading.batches[0].serials == SERIALS
    assert len(reading.left_out) == (above + below).count("\n")
    assert f"--keep-rows {label}" in reading.warnings[0]
    assert label in read.batch(text.replace("±", ""), keep_rows=(label,)).serials


@settings(max_examples=30)
@given(st.integers(0, 10**6), st.integers(5, 12), st.integers(2, 5))
def test_a_mean_and_a_spread_to_many_digits_are_no_lenses(read, seed, lenses, components):
    values = np.random.default_rng(seed).normal(5, 2, (lenses, components)).round(4)
    labels = [*(f"S{number}" for number in range(lenses)), "Wastani", "Mtawanyiko"]
    rows = [*values, values.mean(axis=0), values.std(axis=0, ddof=1)]
    text = "".join(f"{label},{','.join(f'{v:.4f}' for v in row)}\n" for label, row in zip(labels, rows, strict=True))
    reading = read.reading("sn" + "".join(f",q{k}" for k in range(components)) + "\n" + text)
    assert reading.batches[0].serials == labels[:-2]
    assert "--keep-rows Wastani,Mtawanyiko" in reading.warnings[0]


def test_columns_that_repeat_each_other_do_not_make_a_mean_surer(read):
    rows = [("L1", 4.01), ("L2", 4.04), ("L3", 3.97), ("L4", 3.98), ("spare", 4.00)]
    text = "sn,a,b,c,d,e,f,g,h\n" + "".join(f"{serial}{f',{value:.2f}' * 8}\n" for serial, value in rows)
    assert read.batch(text).serials[-1] == "spare"


@pytest.mark.parametrize(
    "rows",
    [
        f"{BODY}Среднее,{MEAN}\n",
        f"{BODY}Master,6.012,30.004\nMean,6,30\n",
        f"Yläraja,6.05,30.05\nAlaraja,5.95,29.95\n{BODY}",
        f"{BODY}Väli,{SUM}\nB4,6.001,30.002\n",
        f"{BODY}6 сигм,0.057,0.027\n",
        f"{BODY.replace('B1', 'A').replace('B2', 'B').replace('B3', 'C')}Somma totale,{SUM}\n",
    ],
)
def test_any_other_word_is_a_lens_with_a_warning_until_a_flag_settles_it(read, rows):
    labels = [line.split(",")[0] for line in rows.splitlines() if not line.startswith("Mean")]
    words = tuple(label for label in labels if len(label) > 2)
    reading = read.reading(HEADER + rows)
    assert reading.batches[0].serials == labels
    assert all(word in reading.warnings[0] for word in (*words, "--ignore"))
    without = read.reading(HEADER + rows, ignore=words)
    assert (without.batches[0].serials, without.warnings) == ([label for label in labels if len(label) < 3], [])
    assert "--ignore" not in "".join(read.reading(HEADER + rows, keep_rows=words).warnings)


def test_the_operator_may_say_that_each_row_is_a_lens(read):
    assert read.batch(f"{HEADER}{BODY}Yhteensä,{SUM}\n", layout="rows").serials == [*SERIALS, "Yhteensä"]


def test_a_mean_under_a_serial_like_any_other_is_pointed_out(read):
    text = "sn,x,y\n1,4.0113,25.0021\n2,3.9952,24.9971\n3,4.0031,25.0046\n4,4.0032,25.00127\n"
    assert "'4' are the other rows' mean" in read.reading(text).warnings[0]
    text = "name,x,y\nAlpha,1.5,2.2\nBeta,2.5,2.6\nGamma,2.1,3.1\nKeskiarvo,2.03,2.63\nHajonta,0.5,0.45\n"
    assert "'Keskiarvo' are the other rows' mean" in read.reading(text).warnings[0]


@pytest.mark.parametrize(
    "words", [("Nominal", "Upper limit", "Lower limit", "Unit"), ("Ziel", "Ylä", "Ala", "Yksikkö")]
)
def test_units_may_stand_under_rows_of_limits(read, words):
    rows = zip(words, ("6", "0.02", "-0.02", "mm"), strict=True)
    top = "Time,Serial,gap\n" + "".join(f"{word},,{cell}\n" for word, cell in rows)
    batch = read.batch(top + "2026/01/05 08:00,01,6.012\n2026/01/05 08:01,02,5.993\n")
    assert (batch.serials, batch.units) == (["01", "02"], ["mm"])


@pytest.mark.parametrize("labels", [["SN", "SO", "SP"], ["IC", "ID"], ["K7", "SN", "T4"]])
def test_a_lens_that_is_called_like_a_heading_is_no_header(read, labels):
    assert read.batch(table(labels, "Part,p")).serials == labels


def test_a_file_whose_only_row_is_left_out_names_the_flag_that_keeps_it(read):
    assert "--keep-rows SD" in read.refusal("serial,x\nSD,2\n")
    assert read.batch("serial,x\nSD,2\n", keep_rows=("SD",)).serials == ["SD"]
