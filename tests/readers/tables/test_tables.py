import pytest

LENSES = {"A1": {"coma": 0.5, "astig": -1.25}, "A2": {"coma": 2.0, "astig": 0.125}}
UNNAMED = {serial: {"c1": errors["coma"], "c2": errors["astig"]} for serial, errors in LENSES.items()}
HEADER, FIRST, SECOND = "serial,coma,astig\n", "A1,0.5,-1.25\n", "A2,2,0.125\n"
BODY = FIRST + SECOND
PLAIN = HEADER + BODY

SAME_LENSES = {
    "plain": PLAIN,
    "no last line end": PLAIN.rstrip(),
    "old Mac line ends": PLAIN.replace("\n", "\r"),
    "doubled returns": PLAIN.replace("\n", "\r\r\n"),
    "semicolons and decimal commas": PLAIN.replace(",", ";").replace(".", ","),
    "spaces and decimal commas": PLAIN.replace(",", "  ").replace(".", ","),
    "quoted decimal commas": HEADER + 'A1,"0,5","-1,25"\nA2,2,"0,125"\n',
    "declared separator": "sep=|\n" + PLAIN.replace(",", "|"),
    "padded cells": PLAIN.replace(",", " ,\t"),
    "trailing separators": PLAIN.replace("\n", ",,\n"),
    "trailing separator on the header": "serial,coma,astig,\n" + BODY,
    "empty first column": ",serial,coma,astig\n,A1,0.5,-1.25\n,A2,2,0.125\n",
    "signs, widths and exponents": HEADER + "A1,+5.0E-0001,−1.25\nA2,２,．１２５\n",
    "titles and settings": "Lens report\nOperator,Kim\nTemperature,21.5\nHumidity,40\nLot,7\n\n" + PLAIN,
    "title as wide as the table": "Report,Line 3,Kim\nBauteil,coma,astig\n" + BODY,
    "title over spaces": "Lens errors of 3 May\n" + PLAIN.replace(",", " "),
    "comments and empty rows": '# made, "today\n' + HEADER + ",,\n" + FIRST + "# A9,1,2\n\n" + SECOND,
    "commented header": "# serial coma astig\n" + BODY.replace(",", " "),
    "ruled": "serial coma astig\n------ ---- -----\n" + BODY.replace(",", " "),
    "repeated header": HEADER + FIRST + "Page two\n\ufeff" + HEADER.upper() + SECOND,
    "mean and total": PLAIN + "Mean,1.25,-0.5625\nStd. dev.,1,1\nTotal (2 lenses),2.5,\n",
    "block of statistics": PLAIN + "\nStatistics\nMax,2,0.125\nn,2,2\n",
    "closing lines": PLAIN + "End of report\nChecked by,Kim\n",
    "tolerance row": HEADER + "Tolerance,3,3\n" + BODY,
    "serial last": "coma,astig,S/N\n0.5,-1.25,A1\n2,0.125,A2\n",
    "serial last under another name": "coma,astig,Stück\n0.5,-1.25,A1\n2,0.125,A2\n",
    "id that is not the serial": "id,Serial No.,coma,astig\n7,A1,0.5,-1.25\n8,A2,2,0.125\n",
    "id after the first column": "Stück,id,coma,astig\nA1,7,0.5,-1.25\nA2,8,2,0.125\n",
    "row numbers": ",Stück,coma,astig\n0,A1,0.5,-1.25\n1,A2,2,0.125\n",
    "row numbers without a heading": HEADER + '"1","A1",0.5,-1.25\n"2","A2",2,0.125\n',
    "serials without a heading": "coma astig\n" + BODY.replace(",", " "),
    "counter first": "#,serial,coma,astig\n1,A1,0.5,-1.25\n2,A2,2,0.125\n",
    "notes": "date,serial,lot,coma,astig,Temp (°C),remark\n1.2.2026,A1,7,0.5,-1.25,21.5,ok\n2.2.2026,A2,7,2,0.125,22\n",
    "note over two lines": 'serial,coma,astig,remark\nA1,0.5,-1.25,"chipped,\nat the edge"\nA2,2,0.125,\n',
    "long form": "serial,component,value\nA1,coma,0.5\nA2,astig,0.125\nA1,astig,-1.25\nA2,coma,2\n",
    "column for each lens": "component,A1,A2\ncoma,0.5,2\nastig,-1.25,0.125\n",
    "column for each lens, under serial": "serial,A1,A2,Mean\nlot,7,8,\ncoma,0.5,2,1.25\nastig,-1.25,0.125,-0.6\n",
    "column for each lens, with units": ",unit,A1,A2\ncoma,nm,0.5,2\nastig,nm,-1.25,0.125\n",
}


@pytest.mark.parametrize("text", SAME_LENSES.values(), ids=SAME_LENSES)
def test_an_ordinary_file_gives_the_same_lenses_as_a_clean_one(read, text):
    assert read.lenses(text) == LENSES


REFUSED = {
    "empty cell": (HEADER + "A1,,1.5\n" + SECOND, "line 2, column 2"),
    "empty serial": (PLAIN + ",1,2\n", "line 4, column 1"),
    "empty column": (HEADER + "A1,,1.5\nA2,,2.5\n", "--ignore"),
    "empty column without a header": ("A1,1.5,,2\nA2,2.5,,3\n", "line 1, column 3"),
    "repeated serial": (PLAIN + FIRST, "repeated from line 2"),
    "repeated name": ("serial,coma,COMA\n" + BODY, "two components"),
    "control character": (PLAIN + "A\x1b3,1,2\n", "control character"),
    "long serial": (PLAIN + "A" * 201 + ",1,2\n", "200 characters"),
    "bad first row": (HEADER + "A0,broken,bad\n" + BODY, "line 2, column 2"),
    "bad first row under unknown names": ("Stück,p,q\nA0,broken,bad\n" + BODY, "line 2"),
    "bad first row without a header": ("A0,broken,bad\n" + BODY, "line 1, column 2"),
    "bare first serial without a header": ("A0\n" + BODY, "line 1"),
    "first lens of dashes": (HEADER + "A0,-,-\n" + BODY, "line 2"),
    "bad last row": (PLAIN + "A3,broken,bad\n", "line 4, column 2"),
    "last row of another kind": (PLAIN + "REF,,\n", "line 4"),
    "cut within a serial": (PLAIN + "A", "line 4"),
    "cut within a row": (PLAIN + "A3,0.5", "line 4"),
    "cut within a number": ("sn,x\n" + "".join(f"A{n},0.{n}50\n" for n in range(6)) + "A7,0.1", "mid-line"),
    "prose between lenses": (HEADER + FIRST + "in inches now\n" + SECOND, "line 3"),
    "lens above the header": (FIRST + HEADER + SECOND, "above the header"),
    "header in another order": (HEADER + FIRST + "serial,astig,coma\n" + SECOND, "line 3"),
    "units that change": (HEADER + ",nm,nm\n" + FIRST + HEADER + ",µm,µm\n" + SECOND, "line 5"),
    "units that disagree": ("serial,coma [nm],astig\n,µm,nm\n" + BODY, "line 2, column 2"),
    "long row": (PLAIN + "A3,1,5,2\n", "line 4, column 4"),
    "long row into a remark": ("serial,x,y,remark\nA1,1.5,2,\nA2,1,5,2,\nA3,1.5,2,\n", "line 3"),
    "short row before a temperature": ("serial,x,y,temp\nA1,1.5,2,21\nA2,1.5,21\n", "line 3"),
    "decimal commas between commas": (HEADER + "A1,0,5,-1,25\nA2,2,0,0,125\n", "decimal commas"),
    "the same without a header": ("A1,0,05,-1,25\nA2,2,0,-0,125\n", "decimal commas"),
    "separator or decimal mark": ("A1 2,5\nA2 3,5\n", "--separator"),
    "two decimal marks": ("sn;x\nA1;0,5\nA2;1,5\nA3;2.5\n", "line 4, column 2"),
    "open quote": ('serial,x,remark\nA1,1,"\nA2,2,"\nA3,3,ok\n', "quotation mark"),
    "unnamed numbers": ("serial,,astig\n" + BODY, "--ignore 2"),
    "no serials": ("coma,astig\n0.5,1\n1.5,2\n", "--serial-column"),
    "no serials or header": ("0.5,1\n1.5,2\n", "--serial-column"),
    "two serial columns": ("serial,sn,x\nA1,B1,0.5\nA2,B2,1\n", "--serial-column"),
    "numbered columns": ("0,1,2\n" + BODY, "--header"),
    "words under a component's name": ("serial,x,y\nA1,broken,2\n", "line 2, column 2"),
    "unit column that changes": ("serial,x,unit\nA1,1,nm\nA2,2,um\n", "line 3, column 3"),
    "last lens of two words": (PLAIN + "Lens B7,,\n", "line 4"),
    "numbers as names": ("Stück,450,550\n" + BODY, "--header"),
    "rows or columns": ("serial,L001,L002\nfoo,0.5,1\nbar,1.5,2\n", "--layout"),
    "long form under other names": ("serial,what,x\nA1,p,1\nA1,q,2\n", "--layout long"),
    "long form with a gap": ("serial,term,value\nA1,p,1\nA1,q,2\nA2,p,3\n", "value of q is missing"),
    "long form with a repeat": ("serial,term,value\nA1,p,1\nA1,p,2\n", "line 3, column 2"),
    "header alone": (HEADER, "no lenses"),
    "nothing": ("\n \n", "empty"),
}


@pytest.mark.parametrize(("text", "words"), REFUSED.values(), ids=REFUSED)
def test_a_file_that_could_be_misread_is_refused_with_its_place_or_flag(read, text, words):
    assert words in read.refusal(text)


NOT_NUMBERS = ["NaN", "inf", "-Infinity", "1e999", "1_000", "#N/A", "n/a", "<0.01", "1.5*", "####", "(1.5)", "1.5-"]


@pytest.mark.parametrize("cell", [*NOT_NUMBERS, "TRUE", "0x10", "10²", "1.2.3", "1 2", "-", "e", "2 nm"])
def test_one_bad_cell_is_a_fault_and_never_makes_a_note(read, cell):
    assert "line 3, column 3" in read.refusal(f"serial,p,q\nA1,0.5,1\nA2,1.5,{cell}\n")


@pytest.mark.parametrize("cell", NOT_NUMBERS)
def test_a_column_of_nothing_but_bad_numbers_is_no_note(read, cell):
    assert "line 2, column 3" in read.refusal(f"serial,p,q\nA1,0.5,{cell}\nA2,1.5,{cell}\n")


def test_all_faults_come_in_one_go(read):
    refusal = read.refusal(PLAIN + "A3,x,1\nA4,1,\nA1,1,1\nA5,1,2,3\n")
    assert all(f"lenses.csv, line {line}, column" in refusal for line in (4, 5, 6, 7))


@pytest.mark.parametrize("separator", [",", ";", "\t", "   "])
def test_a_file_without_a_header_keeps_its_first_lens(read, separator):
    assert read.lenses("Measurements\n" + BODY.replace(",", separator)) == UNNAMED


def test_names_may_be_given_with_or_without_the_serials(read):
    assert read.lenses(BODY, names=("coma", "astig")) == LENSES
    assert read.lenses(BODY, names=("serial", "coma", "astig")) == LENSES
    assert "--names gives 1 name" in read.refusal(BODY, names=("coma",))
    assert "names its columns itself" in read.refusal(PLAIN, names=("p", "q"))


def test_flags_settle_a_doubtful_first_row(read):
    text = "REF,450,550\n" + BODY
    assert read.batch(text, header=True).components == ["450", "550"]
    assert read.batch(text, header=False).serials == ["REF", "A1", "A2"]


def test_flags_settle_a_doubtful_layout(read):
    text = "serial,L001,L002\nfoo,0.5,1\nbar,1.5,2\n"
    assert read.lenses(text, layout="columns")["L002"] == {"foo": 1, "bar": 2}
    assert read.lenses(text, layout="rows")["bar"] == {"L001": 1.5, "L002": 2}
    assert read.lenses("7,p,1\n7,q,2\n", layout="long") == {"7": {"p": 1, "q": 2}}


@pytest.mark.parametrize("header", ["", "serial,x\n"])
@pytest.mark.parametrize(
    "serials",
    [
        ["001", "0001E5", "08-27", "8939010000000000123"],
        ["#1", "#2"],
        ["#1", "A2", "#3"],
        ["Lens 1", "Lens 2"],
        ["A", "B", "N", "m"],
        ["AVG-001", "MAX7"],
        ["Z1", "Z2"],
        ["K1001", "K2001"],
    ],
)
def test_serials_stay_as_typed(read, header, serials):
    text = header + "".join(f"{serial},{row}.25\n" for row, serial in enumerate(serials))
    assert read.batch(text, layout="rows" if serials[0] == "Z1" and not header else None).serials == serials


@pytest.mark.parametrize("serial", ["8.93901E+18", "1.00E+05", "27-Aug", "8/27/2026", "#REF!"])
def test_a_serial_that_a_spreadsheet_ruined_is_refused(read, serial):
    assert "line 4, column 1" in read.refusal(f"{PLAIN}{serial},1,2\n")


def test_serials_may_be_joined_from_columns_or_be_row_numbers(read):
    text = "batch,cavity,x\nB7,1,0.5\nB7,2,1.5\n"
    assert read.batch(text, serial_column=("Batch", "cavity")).serials == ["B7-1", "B7-2"]
    assert read.batch(text, serial_column=("row",)).serials == ["1", "2"]


@pytest.mark.parametrize(
    "text", ["coma,astig\n0.5,-1.25\n", "term,value\ncoma,0.5\nastig,-1.25\n", "coma 0.5\nastig -1.25\n"]
)
def test_a_table_of_one_lens_takes_its_serial_from_the_files_name(read, text):
    assert read.lenses(text, "A1.csv") == {"A1": LENSES["A1"]}


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("sn,x\nA,1.234\nB,2.345\n", [1.234, 2.345]),
        ("sn\tx\nA\t1.234\nB\t2.345\n", [1.234, 2.345]),
        ("sn;x\nA;1,234\nB;2,345\n", [1.234, 2.345]),
        ("sn;x\nA;1.234\nB;0.345\n", [1.234, 0.345]),
        ("sn;x\nA;1.234,5\nB;2.345\n", [1234.5, 2345]),
        ('sn,x\nA,"1,234.5"\nB,"2,345"\n', [1234.5, 2345]),
        ("sn;x\nA;1\u202f234,5\nB;2'345\n", [1234.5, 2345]),
    ],
)
def test_the_decimal_mark_is_decided_for_the_whole_file(read, text, values):
    assert read.batch(text).values[:, 0].tolist() == values


@pytest.mark.parametrize(
    "text",
    ["sn;x\nA;1.234\nB;2.345\n", "sn\tx\nA\t1,234\nB\t2,345\n", "sn;x\nA;1.234\nB;0,5\n", "sn\tx\nA\t1.234\nB\t987\n"],
)
def test_a_mark_that_may_group_thousands_is_never_guessed(read, text):
    assert "--decimal" in read.refusal(text)


def test_the_operator_settles_the_decimal_mark(read):
    assert read.lenses("sn;x\nA;1.234\n", decimal="point") == {"A": {"x": 1.234}}
    assert read.lenses("sn;x\nA;1.234\n", decimal="comma") == {"A": {"x": 1234}}


@pytest.mark.parametrize(
    "text",
    [
        "serial,coma [nm],astig (um)\n" + BODY,
        "serial,coma / nm,astig in microns\n" + BODY,
        "Serial No.  coma [nm]  astig [µm]\n" + BODY.replace(",", " "),
        HEADER + ",nm,μm\n" + BODY,
        HEADER + "Unit,[NM],(um)\n" + BODY,
        "serial coma astig\n nm um\n" + BODY.replace(",", " "),
        HEADER + "A1,0.5 nm,-1.25µm\nA2,2 nm,125 nm\n",
        "sn,term,value,unit\nA1,coma,0.5,nm\nA1,astig,-1.25,um\nA2,coma,2,nm\nA2,astig,125,nm\n",
    ],
)
def test_units_are_found_wherever_they_stand(read, text):
    assert read.lenses(text) == LENSES
    assert read.batch(text).units == ["nm", "µm"]


def test_brackets_that_hold_no_unit_belong_to_the_name(read):
    assert read.batch("sn,coma (x),c[0],tilt [gon]\nA,1,2,3\n").components == ["coma (x)", "c[0]", "tilt"]


def test_a_unit_that_ends_a_name_counts_and_stays_in_the_name(read):
    batch = read.batch("sn,gap_um,Z2_0_um\nA,1,2\n")
    assert (batch.components, batch.units, batch.values.tolist()) == (["gap_um", "Z2_0"], ["µm", "nm"], [[1, 2000]])


def test_a_given_unit_fills_gaps_but_never_overrules_the_file(read):
    assert read.batch("sn,x,y [mm]\nA,1,2\n", unit="um").units == ["µm", "mm"]
    assert "--unit says" in read.refusal("sn,y [mm]\nA,2\n", unit="um")


def test_a_unit_column_counts_and_a_unit_in_a_title_is_pointed_out(read):
    assert read.batch("sn,x,unit\nA,1,um\n").units == ["µm"]
    assert "give --unit" in read.reading("All values in µm\n" + PLAIN).warnings[0]


def test_every_column_is_accounted_for(read):
    reading = read.reading(",sn,lot,who,flat,x,y\n0,A,7,Kim,0,1,2\n1,B,8,Lee,0,2,3\n", ignore=("Y",))
    assert reading.batches[0].components == ["flat", "x"]
    assert reading.batches[0].notes[1] == {"lot": "8", "who": "Lee"}
    assert reading.note_columns == ["lot", "who"]
    assert reading.left_out == ["column 1: row numbers", "y: set aside by --ignore"]


def test_bookkeeping_is_a_component_when_named_as_one(read):
    assert read.lenses("sn,temperature,x\nA,21,1\n", components=("temperature",)) == {"A": {"temperature": 21}}


def test_a_statistic_among_the_lenses_is_warned_of_and_a_formulas_text_is_a_serial(read):
    reading = read.reading(HEADER + FIRST + "Max,1,2\n=SUM(A1),1,2\n")
    assert reading.batches[0].serials == ["A1", "=SUM(A1)"]
    assert "--keep-rows Max" in reading.warnings[0]


def test_a_mistyped_column_gets_the_nearest_name(read):
    assert "Did you mean coma?" in read.refusal(PLAIN, ignore=("comma",))


def test_a_position_column_gives_a_batch_for_each_position(read):
    batches = read.reading("Position,serial,x\nL1,001,1\nL2,001,2\nl1,002,3\n", position=None).batches
    assert [(batch.position, batch.serials) for batch in batches] == [("L1", ["001", "002"]), ("L2", ["001"])]


def test_a_position_flag_and_column_must_agree(read):
    text = "position,serial,x\nL1,001,1\n"
    assert read.batch(text, position="l1").position == "L1"
    assert "--ignore position" in read.refusal(text, position="L2")
    assert read.batch(text, position="L2", ignore=("position",)).position == "L2"
    assert "--position" in read.refusal(PLAIN, position=None)


def test_a_fault_in_a_turned_table_names_the_files_own_cell(read):
    assert "line 3, column 2" in read.refusal("component,A1,A2\ncoma,0.5,2\nastig,oops,0.125\n")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("name", ["Länge", "Größe", "écart", "coma", "Kim’s"])
def test_western_text_is_read_in_any_encoding(read, encoding, name):
    batch = read.batch(f"serial;{name} [µm]\nA1;0,5\n".encode(encoding))
    assert (batch.components, batch.units) == ([name], ["µm"])


@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-16-le"])
@pytest.mark.parametrize("header", ["シリアル,コマ収差", "製造番号,非点収差", "sn,偏心", "sn,x [μm]"])
def test_japanese_headers_are_read_without_a_flag(read, encoding, header):
    assert read.lenses(f"{header}\nA1,-0.5\n".encode(encoding)) == {"A1": {header.split(",")[1].split()[0]: -0.5}}


def test_an_encoding_in_doubt_is_asked_for(read):
    content = "серия,кома\nA1,0.5\n".encode("cp1251")
    assert "--encoding" in read.refusal(content)
    assert read.batch(content, encoding="cp1251").components == ["кома"]
    assert "no encoding called" in read.refusal(content, encoding="klingon")
    assert "--encoding" in read.refusal("sn,x [µm],".encode() + "Länge\nA,1,2\n".encode("cp1252"))


@pytest.mark.parametrize("above", ["Source,HeNe (nm)", ",Lens report,", "Report,Line 3,Kim"])
def test_a_setting_or_a_title_right_above_the_header_is_no_part_of_it(read, above):
    batch = read.batch(f"{above}\n{PLAIN}")
    assert (batch.components, batch.units) == (["coma", "astig"], [None, None])


@pytest.mark.parametrize(
    ("name", "encoding"), [("Kalınlık", "cp1254"), ("Průměr", "cp1250"), ("Höhe", "cp850"), ("Épaisseur", "mac-roman")]
)
def test_a_code_page_that_passes_for_another_is_pointed_out(read, name, encoding):
    content = f"sn;{name}\nA1;0,5\n".encode(encoding)
    assert f"{name!r} in {encoding}" in read.reading(content).warnings[0]
    assert read.reading(content, encoding=encoding).warnings == []


def test_a_local_spelling_of_a_unit_is_no_name_and_changes_none(read):
    batch = read.batch("Номер;Толщина;Клин\n;мм;мкм\nL1;4,011;12\nL2;3,995;8\n")
    assert (batch.components, batch.units) == (["Толщина", "Клин"], ["мм", "мкм"])
    assert read.batch("sn,x\nA1,1.5 微米\nA2,0.002 毫米\n").values.tolist() == [[1.5], [2]]
    assert read.batch("sn;Толщина, мм\nA1;4,5\n").components == ["Толщина, мм"]
    assert read.lenses("sn,面形 (微米 PV),Z2_0 [мкм]\nA1,4.5,0.1\n") == {"A1": {"面形 (微米 PV)": 4.5, "Z2_0": 0.1}}
