import pytest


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


@pytest.mark.parametrize("heading", ["ID [mm]", "index [ppm]", "shift [arcsec]", "shift (px)", "count [1/mm²]"])
@pytest.mark.parametrize("cell", ["2", "0.2"])
def test_a_heading_with_a_unit_is_a_component(read, heading, cell):
    reading = read.reading(f"{heading},name,x\n{cell},A1,1\n")
    assert (reading.batches[0].serials, len(reading.batches[0].components), reading.warnings) == (["A1"], 2, [])


@pytest.mark.parametrize(
    "heading", ["temperature [K]", "RH [%]", "pressure [hPa]", "wavelength [nm]", "pupil [mm]", "date [yyyymmdd]"]
)
def test_a_condition_of_measuring_is_a_note(read, heading):
    reading = read.reading(f"sn,x,{heading}\nA1,1,21\n")
    assert (reading.note_columns, reading.warnings) == ([heading], [])


@pytest.mark.parametrize("cell", ["2", "1.517"])
def test_a_heading_with_two_meanings_is_read_one_way(read, cell):
    shift, index = (read.reading(f"sn,x,{heading}\nA1,1,{cell}\n") for heading in ("shift", "index"))
    assert (shift.note_columns, index.batches[0].components) == (["shift"], ["x", "index"])
    assert "--components" in shift.warnings[0]
    assert ["--ignore index" in warning for warning in index.warnings] == [True] * cell.isdigit()
    assert read.batch(f"sn,shift\nA1,{cell} µm\n").units == ["µm"]


def test_an_index_before_the_serial_numbers_the_rows(read):
    reading = read.reading("index,sn,x\n0,A1,1\n1,A2,2\n")
    assert (reading.note_columns, reading.warnings) == (["index"], [])


@pytest.mark.parametrize("header", ["t1,t2", "mass,p", "coma,p", "p [g],width"])
@pytest.mark.parametrize("cell", ["507", "507.5"])
def test_measured_values_never_become_serials(read, header, cell):
    assert "--serial-column row" in read.refusal(f"{header}\n{cell},1\n512,2\n")


def test_numbers_under_an_unknown_heading_are_serials_only_with_a_warning(read):
    reading = read.reading("Kappale,x\n507,1\n512,2\n")
    assert reading.batches[0].serials == ["507", "512"]
    assert "--serial-column row" in reading.warnings[0]
    assert "--serial-column row" in read.reading("load,offset\n7,1\n8,2\n9,1\n").warnings[0]
    assert "--serial-column row" in read.refusal("Kappale,x\n507.5,1\n512,2\n")


@pytest.mark.parametrize(
    "text", ["Numer,x\n507,1\n512,2\n", "Kappale,x\n057,1\n512,2\n", "Kappale,x\n7,1\n8,2\n9,1\n10,3\n11,2\n"]
)
def test_a_word_for_number_or_padding_or_counting_shows_serials(read, text):
    reading = read.reading(text)
    assert (reading.batches[0].components, reading.warnings) == (["x"], [])


@pytest.mark.parametrize("cell", ["507", "507.5"])
def test_codes_are_the_serials_rather_than_numbers_under_an_unknown_heading(read, cell):
    assert read.batch(f"Paino,x,Kappale\n{cell},1,A1\n512,2,A2\n").serials == ["A1", "A2"]


def test_a_time_of_day_is_never_proposed_as_the_serial(read):
    (warning,) = read.reading("id,clock,marking,x\n41,15:25:00,QA1,1\n45,15:37:06,QA2,2\n").warnings
    assert "--serial-column marking" in warning


@pytest.mark.parametrize(
    "text",
    [
        "sn,diameter [mm],R1 [mm]\nL1,25.40,25.401\nL2,25.40,25.394\n",
        "sn,gap [mm],load\nL1,4.003,5226\nL2,3.997,5219\n",
        "No,capacity,resistance\n1,2505,44\n2,2495,43\n",
        "Sample,before,after,change\nP1,125.7,126.5,0.8\nP2,-132.1,-131.2,0.9\n",
    ],
)
def test_constant_whole_or_similar_values_are_components_like_any_other(read, text):
    reading = read.reading(text)
    assert (reading.batches[0].components, reading.warnings) == (
        [h.split()[0] for h in text.split("\n")[0].split(",")[1:]],
        [],
    )


@pytest.mark.parametrize(
    ("heading", "cell", "value"),
    [
        ("wedge", "0°01'30\"", 90),
        ("wedge", "-0° 01′ 30.5″", -90.5),
        ("wedge", "1'30''", 90),
        ("wedge [deg]", "45°30'", 45.5),
        ("wedge [deg]", "0:01:30", 0.025),
    ],
)
def test_an_angle_may_be_in_degrees_minutes_and_seconds(read, heading, cell, value):
    batch = read.batch(f"sn,{heading}\nA1,{cell}\n")
    assert (batch.values.tolist(), batch.units) == ([[value]], ["deg" if "deg" in heading else "arcsec"])


@pytest.mark.parametrize("cell", ["45:01:30", "0°61'30\""])
def test_an_angle_that_may_be_a_time_or_is_none_is_a_fault(read, cell):
    assert "line 2, column 2" in read.refusal(f"sn,wedge,x\nA1,{cell},1\n")


@pytest.mark.parametrize("names", [["MTF (S)", "MTF (T)"], ["mtf [s]", "mtf [t]"], ["MTF10 (S)", "MTF20 (T)"]])
def test_a_letter_that_tells_columns_apart_is_no_unit(read, names):
    first, second = names
    for text in (f"sn,{first},{second}\nA1,1,2\n", f"sn,term,value\nA1,{first},1\nA1,{second},2\n"):
        assert (read.batch(text).components, read.batch(text).units) == (names, [None, None])
    assert read.batch("sn,Bx (T),mass (g)\nA1,1,2\n").units == ["T", "g"]


def test_angles_that_no_clock_shows_are_no_note_in_silence(read):
    assert "prism" in read.reading("sn,prism,x\nA1,45:01:30,1\n").warnings[0]


def test_beside_a_column_for_each_lens_remarks_are_listed_and_a_total_is_pointed_out(read):
    reading = read.reading("component,001,002,Remarks\ncoma,1.5,2.5,checked\nTotal,1.5,2.5,\n")
    assert reading.batches[0].serials == ["001", "002"]
    assert "Remarks" in reading.left_out[0]
    assert "--ignore Total" in reading.warnings[0]


def test_a_title_over_columns_between_spaces_may_be_headings_that_hold_spaces(read):
    assert "hold spaces" in read.reading("Part ID Meas X Meas Y\nA1 1.5 2.5\nA2 1.1 2.2\n").warnings[0]
