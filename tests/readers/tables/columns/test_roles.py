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
