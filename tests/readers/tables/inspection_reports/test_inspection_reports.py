import pytest

from lensmatch.readers.files import read_files
from lensmatch.readers.reading import ReadOptions
from lensmatch.refusal import Refusal

ERRORS = {"007": {"gap": 0.012, "width": -0.005}}
MEASURED = {"007": {"gap": 6.012, "width": 29.995}}
CALYPSO = (
    "planid partnb id type actual nominal uppertol deviation featureid featurePosX unit group1 group2 \n"
    "P 007 gap D 6.012 6.0 0.02 0.012 f1 3.0 mm\n"
    "P 007 width D 29.995 30.0 0.01 -0.005 f1 3.0 mm G\n"
    "END\n"
).replace(" ", "\t")

REPORTS = {
    "one part": "No,Item,Measured,Nominal,Tol,Unit,Result\n1,gap,6.012,6,0.02,mm,OK\n2,width,29.995,30,0.01,mm,OK\n",
    "column for the part": "Part No.,Name,Nominal,Actual\n007,gap,6,6.012\n007,width,30,29.995\n",
    "serial": "Serial,Characteristic,Target,Value\n007,gap,6,6.012\n007,width,30,29.995\n",
    "deviations alone": "Feature,Nominal,Dev\ngap,6,0.012\nwidth,30,-0.005\n",
    "German": "Position;Merkmal;Soll;Ist;Abw\n1;gap;6,000;6,012;0,012\n2;width;30,000;29,995;-0,005\n",
    "Japanese": "測定項目,測定値,設計値,上限公差\ngap,6.012,6,0.02\nwidth,29.995,30,0.01\n",
    "with a total": "Part,Name,Nominal,Actual\n007,gap,6,6.012\n007,width,30,29.995\nTotal,,36,36.007\n",
    "under titles": "Inspection\nDate,2026-01-05\n\nDimension,Nom,Meas,+Tol\ngap,6,6.012,0.02\nwidth,30,29.995,0.01\n",
    "other units": "Name,Nominal [um],Actual [mm],Dev [um]\ngap,6000,6.012,12\nwidth,30000,29.995,-5\n",
    "units in the cells": "Name,Nominal,Actual\ngap,6 mm,6.012 mm\nwidth,30 mm,29.995 mm\n",
    "Calypso": CALYPSO,
    "Calypso, with a feature for each": CALYPSO.replace("f1", "f2", 1),
}


@pytest.mark.parametrize("text", REPORTS.values(), ids=REPORTS)
def test_a_reports_errors_are_measured_less_nominal(read, text):
    assert read.lenses(text, "007.txt") == ERRORS
    assert read.lenses(text, "007.txt", absolute=True) == MEASURED
    reading = read.reading(text, "007.txt")
    assert not reading.warnings
    assert reading.values_are


@pytest.mark.parametrize("heading", ["Part", "Serial", "Kappale"])
def test_a_report_may_hold_several_parts(read, heading):
    text = f"{heading},Feature,Nominal,Actual\nS1,gap,6,6.012\nS1,width,30,30\nS2,gap,6,5.99\nS2,width,30,30.001\n"
    assert read.lenses(text) == {"S1": {"gap": 0.012, "width": 0}, "S2": {"gap": -0.01, "width": 0.001}}


@pytest.mark.parametrize("heading", ["Serial", "Item"])
def test_lenses_with_one_nominal_differ_by_what_was_measured(read, heading):
    text = f"{heading},Nominal,Measured\nB1,6,6.012\nB2,6,5.993\n"
    assert read.lenses(text) == {"B1": {"Measured": 0.012}, "B2": {"Measured": -0.007}}


@pytest.mark.parametrize(
    "header", ["Serial,Nominal,Measured,q", "Stück,Nominal,Measured,q", "Item,Nominal,Measured,coma"]
)
def test_a_table_with_further_components_is_no_report(read, header):
    reading = read.reading(f"{header}\nB1,6,6.012,1\nB2,6,5.993,2\n")
    assert reading.batches[0].values.tolist() == [[6.012, 1], [5.993, 2]]
    assert reading.values_are.startswith("absolute")


def test_a_characteristic_may_have_any_name(read):
    names = ["Total runout", "RMS", "Position", "ID", "Temperature"]
    text = "Feature,Nominal,Actual\n" + "".join(f"{name},0,0.5\n" for name in names)
    assert read.batch(text).components == names


def test_a_column_for_each_part_stays_absolute_and_says_so(read):
    text = "No,Item,Nominal,+Tol,S1,S2\n1,gap,6,0.02,6.012,5.99\n2,width,30,0.01,29.995,30.001\n"
    assert read.lenses(text)["S1"] == MEASURED["007"]
    assert read.reading(text).values_are.startswith("absolute")


def test_flags_name_the_columns(read):
    text = "sn,what,way,a,b,c\nA,hole,X,1,1.011,0.011\nA,hole,Y,2,1.998,-0.002\n"
    errors = {"A": {"hole X": 0.011, "hole Y": -0.002}}
    assert read.lenses(text, component_column=("what", "way"), value_column="c") == errors
    assert read.lenses(text, component_column=("what", "way"), value_column="b", nominal_column="a") == errors
    assert "--value-column" in read.refusal(text, component_column=("what", "way"))


WARNED = {
    "another deviation": ("id,actual,nominal,deviation\nx,1.0,0,0\ny,2.1,2,0.1\n", "not actual less nominal for x"),
    "no nominal": ("Item,Nominal,Actual\ngap,6,6.1\nsag,,1.2\n", "sag: no nominal"),
    "deviations as measured": ("Item,Nominal,Actual\ngap,6,0.1\nsag,2,0.02\n", "give --absolute"),
    "deviations as values": (
        "Feature,Nominal,Value\ngap,6,0.012\nwidth,30,-0.005\n",
        "--absolute --value-column Value",
    ),
    "a whole turn": ("Item,Nominal,Actual,Unit\nclock angle,0,359.95,deg\nsag,2,2.1,mm\n", "359.95 (line 2)"),
    "half a turn in radians": ("Feature,Nominal,Actual [rad]\naxis,0,3.14\n", "3.14 (line 2)"),
    "the other sign": ("Item,Nominal,Actual\nradius,-50,49.97\nsag,2,2.1\n", "49.97 (line 2)"),
    "far out of tolerance": ("Item,Nominal,Actual,USL,LSL\nradius,50,59.97,50.1,49.9\n", "59.97 (line 2)"),
    "two nominals": ("Part,Item,Nominal,Actual\n1,gap,4.1,4.12\n2,gap,4.2,4.12\n", "4.1 (line 2), 4.2 (line 3)"),
    "codes with their own nominals": ("ID,Nominal,Actual\nD1,4,4.12\nD2,25,25.1\n", "--component-column ID"),
    "words with one nominal": ("Name,Nominal,Actual\nAnna,4,4.12\nBert,4,3.9\n", "--serial-column Name"),
    "an uncertainty": ("Part,Feature,Measured,Error\n1,gap,4.12,0.002\n", "--value-column Measured"),
    "an uncertainty in a wide table": ("sn,Measured [deg],Error [deg]\nA1,31.2,0.5\n", "--components Measured"),
    "serial above the table": ("Serial no.: A17\nItem,Nominal,Actual\ngap,6,6.1\nsag,2,2.1\n", "'A17'"),
    "nominal in an unknown language": ("sn,Wymiar,Pomiar\nS1,6.000,6.012\nS2,6.000,5.993\n", "--ignore Wymiar"),
}


@pytest.mark.parametrize(("text", "words"), WARNED.values(), ids=WARNED)
def test_a_doubt_in_a_report_is_pointed_out(read, text, words):
    (warning,) = read.reading(text).warnings
    assert words in warning


REFUSED = {
    "no value": ("Item,Nominal,Actual\ngap,6,6.1\nsag,2,failed\n", "line 3, column 3"),
    "bad nominal": ("Item,Nominal,Actual\ngap,6,6.1\nsag,two,2.1\n", "line 3, column 2"),
    "overload": ("Item,Nominal,Actual\ngap,6,6.1\nsag,2,9.9E37\n", "line 3, column 3"),
    "two decimal marks": ("Item;Nominal;Actual\ngap;6,0;6,1\nsag;2,0;2.1\n", "line 3, column 3"),
    "cut short": (CALYPSO.partition("\t30.0")[0], "line 3"),
}


@pytest.mark.parametrize(("text", "words"), REFUSED.values(), ids=REFUSED)
def test_a_bad_cell_in_a_report_is_a_fault(read, text, words):
    assert words in read.refusal(text)


@pytest.mark.parametrize("nominal", ["6 ±0.02", "6.000±0.02", "6 +/-0.02", "6 +0.02/-0.01"])
def test_a_nominal_may_carry_its_tolerance(read, nominal):
    assert read.lenses(f"Feature,Nominal,Actual\ngap,{nominal},6.012\nwidth,30,29.995\n", "007.csv") == ERRORS


def test_a_column_of_units_is_known_by_its_cells(read):
    assert read.batch("Teil;Merkmal;Soll;Ist;Einh.\nA1;Dicke;4;4,011;mm\nA1;Keil;0;12;µm\n").units == ["mm", "µm"]
    assert "'µm' here, but 'mm'" in read.refusal("Seri;Kalınlık;Birim\nA1;0,011;mm\nA2;-5;µm\n")
    assert read.batch("sn,x,grade\nA1,0.5,m\nA2,0.7,m\n").units == [None]


def test_nominals_under_an_unknown_heading_are_not_left_out_in_silence(read):
    text = "Serial,Feature,Drawing,Actual\nA1,CT,4.127,4.138\nA1,R1,51.683,51.685\n"
    assert "--nominal-column Drawing" in read.reading(text).warnings[0]
    assert read.lenses(text, nominal_column="Drawing") == {"A1": {"CT": 0.011, "R1": 0.002}}
    assert read.lenses(text, absolute=True) == {"A1": {"CT": 4.138, "R1": 51.685}}


@pytest.mark.parametrize(
    "text",
    [
        "Znak;Dolní;Horní;Naměřeno\nTloušťka;3,95;4,05;4,062\nPoloměr;24,95;25,05;25,003\n",
        "Znak;Výkres;n1;n2\nTloušťka;4;4,011;3,995\nPoloměr;25;25,002;24,998\n",
    ],
)
def test_a_report_under_unknown_headings_is_read_as_lenses_with_a_warning(read, text):
    assert "--component-column Znak" in read.reading(text).warnings[-1]


def test_a_limit_is_never_offered_as_the_nominal(read):
    rows = "A;Толщина;3,98;4,02;4,011\nA;Диаметр;24,95;25,05;25,002\n"
    with pytest.raises(Refusal, match="--nominal-column") as refused:
        read.reading(f"Деталь;Параметр;Мин;Макс;Факт\n{rows}")
    assert refused.value.remedy == {}


@pytest.mark.parametrize("heading", ["ID", "Name", "Item", "No", "Part"])
@pytest.mark.parametrize("serials", [["A", "B"], ["K2Q", "B7M"], ["1", "2"], ["Lens 1", "Lens 2"]])
def test_codes_beside_a_measured_value_are_lenses(read, heading, serials):
    first, second = serials
    reading = read.reading(f"{heading},Nominal,Measured\n{first},4,4.25\n{second},4,3.5\n")
    assert (reading.batches[0].serials, reading.batches[0].values.tolist()) == (serials, [[0.25], [-0.5]])
    assert reading.warnings == []
    assert read.batch(f"{heading},Measured [mm]\n{first},4.25\n{second},3.5\n").serials == serials


def test_numbered_rows_with_tolerances_are_a_drawings_characteristics(read):
    errors = {"7": {"1": 0.011, "2": 0.002}}
    assert read.lenses("No,Nominal,Tol,Actual\n1,4,0.02,4.011\n2,25,0.05,25.002\n", "7.csv") == errors
    assert read.lenses("Char No,Requirement,Results\n1,4 ±0.02,4.011\n2,25 ±0.05,25.002\n", "7.csv") == errors


def test_each_position_has_nominals_of_its_own(read):
    text = "Position,Serial,Feature,Nominal,Actual\nL1,1,gap,4,4.1\nL2,1,gap,6,6.1\n"
    assert read.reading(text, position=None).warnings == []


@pytest.mark.parametrize(
    "text", ["Feature,Nominal,Actual\nOD,{},25.1\n", "K0100 1\nK2002/1 OD\nK2101/1 {}\nK0001/1 25.1\n"]
)
def test_the_files_of_one_import_must_agree_on_their_nominals(tmp_path, text):
    for name, nominal in zip("abc", ("25", "25.0", "25.2"), strict=True):
        (tmp_path / name).write_text(text.format(nominal))
    first, second, (third,) = (each.warnings for each in read_files([tmp_path], ReadOptions(position="A")))
    assert (first, second) == ([], [])
    assert "25.2" in third


def test_a_reports_angles_may_be_in_degrees_minutes_and_seconds(read):
    text = "Part,Feature,Nominal,Actual,Unit\n7,bevel,45:00:00,45:01:30,{}\n7,gap,4.1,4.12,mm\n"
    assert read.lenses(text.format("deg")) == {"7": {"bevel": 0.025, "gap": 0.02}}
    assert "line 2, column 4" in read.refusal(text.format(""))
    assert read.lenses("Part,Feature,Nominal,Actual\n7,bevel,45°,45°01'30\"\n") == {"7": {"bevel": 90}}


def test_characteristics_that_are_read_as_lenses_are_pointed_out(read):
    text = "Özellik;Ölçülen\nKalınlık;4,011\nÇap;25,002\n"
    assert "--component-column Özellik" in read.reading(text).warnings[0]
    assert read.lenses(text, "7.csv", component_column=("Özellik",)) == {"7": {"Kalınlık": 4.011, "Çap": 25.002}}
    assert read.reading("Örnek;coma\nalfa;0,011\nbeta;-0,25\n").warnings == []


@pytest.mark.parametrize(
    "text", ["Feature,Nominal,Actual\nOD,{},{}\n", "K0100 1\nK2002/1 OD\nK2101/1 {}\nK0001/1 {}\nK0014/0 7\n"]
)
def test_a_value_of_nines_is_noticed_before_its_nominal_hides_it(read, text):
    assert "failed measurement" in read.reading(text.format(25, -9999)).warnings[-1]
    assert "failed measurement" in read.reading(text.format(120, 999)).warnings[0]
    assert read.reading(text.format(1000, 999.99)).warnings == []


def test_a_part_that_is_named_only_in_its_first_row_is_the_one_fault(read):
    refusal = read.refusal("Part,Feature,Nominal,Actual\nA1,CT,4,4.1\n,OD,25,25.2\nA2,CT,4,3.9\n,OD,25,24.8\n")
    assert "line 3, column 1: the serial is empty" in refusal
    assert "already has" not in refusal


def test_a_number_in_the_title_block_is_no_lens(read):
    text = "Auftragsnr;4711\n\nMerkmal;Soll;Tol;Ist;Abw\ngap;6;0,02;6,012;0,012\nwidth;30;0,01;29,995;-0,005\n"
    assert read.lenses(text, "007.csv") == ERRORS


def test_a_table_of_lenses_stays_one_whatever_its_columns_are_called(read):
    reading = read.reading("sn,Delta,Design,Error\nA1,0.1,2.1,0.3\nA2,0.2,2.3,0.1\n")
    assert (reading.batches[0].components, reading.note_columns) == (["Delta", "Error"], ["Design"])
    assert "--components" in reading.warnings[0]
    assert read.lenses("ID,Measured,Deviation\nL1,4.011,0.011\n") == {"L1": {"Deviation": 0.011}}


def test_two_columns_that_agree_closely_under_words_are_pointed_out_but_read(read):
    text = "Znak;Jmenovitá;Naměřeno\nTloušťka;4,127;4,138\nPoloměr;51,683;51,685\n"
    assert "--component-column Znak" in read.reading(text).warnings[0]
    assert read.reading("id,dx,dy\nAA,0.52,0.51\nAB,-1.21,-1.22\n").warnings == []


def test_a_report_of_mostly_form_errors_is_pointed_out_too(read):
    rows = "1,Grubosc,4,4.012\n2,Plaskosc,0,0.002\n3,Bicie,0,0.004\n"
    assert "--nominal-column Wymiar" in read.reading(f"Nr,Cecha,Wymiar,Pomiar\n{rows}").warnings[0]


def test_a_value_beyond_its_limit_makes_no_nominal_of_that_limit(read):
    text = "Characteristic,Actual,Min,Max\nCT,4.062,3.95,4.05\nDia,25.003,24.95,25.05\n"
    assert read.lenses(text, "7.csv") == {"7": {"CT": 4.062, "Dia": 25.003}}


@pytest.mark.parametrize("note", ["shift,PM", "operator,mm", "Schichtleiter,MM", "Tageszeit,pm", "Lager,in"])
def test_a_note_that_spells_a_unit_gives_none(read, note):
    name, text = note.split(",")
    batch = read.batch(f"serial,coma,{name}\nA1,12,{text}\n")
    assert (batch.units, batch.notes) == ([None], [{name: text}])


def test_a_measured_length_is_a_component_beside_any_deviation(read):
    assert read.batch("sn,Measured [mm],Delta [nm]\nA1,50.02,2\n").components == ["Measured", "Delta"]


def test_a_characteristic_without_any_value_is_not_left_out_in_silence(read):
    assert "gap" in read.reading("Part,Characteristic,Nominal,Actual\n7,gap,4,\n7,width,5,5.1\n").warnings[0]


@pytest.mark.parametrize("serials", [["c1", "c2"], ["Lens A", "Lens B"], ["K2Q", "B7M"]])
def test_labels_that_name_pieces_are_lenses_beside_a_nominal(read, serials):
    rows = "".join(f"{serial},4,4.1\n" for serial in serials)
    assert read.batch(f"ID,Nominal,Measured\n{rows}").serials == serials


@pytest.mark.parametrize("stem", ["CT", "OD-0", "ET-00"])
@pytest.mark.parametrize(("header", "cells"), [("ID,Measured", "4.01"), ("ID,Nominal,Measured", "4,4.01")])
def test_a_series_of_codes_are_serials_although_they_spell_a_quantity(read, stem, header, cells):
    assert read.batch(f"{header}\n{stem}1,{cells}\n{stem}2,{cells}\n").serials == [f"{stem}1", f"{stem}2"]
    assert read.batch(f"{header}\nCT1,{cells}\nOD1,{cells}\n").components == ["CT1", "OD1"]


@pytest.mark.parametrize("nominal", [0, 4])
def test_words_with_one_nominal_may_be_lenses(read, nominal):
    text = f"Name,Nominal,Measured\nleft,{nominal},{nominal}.01\nright,{nominal},{nominal}.02\n"
    assert "--serial-column Name" in read.reading(text).warnings[0]
