import pytest

from lensmatch.readers.files import read_files
from lensmatch.readers.reading import ReadOptions

DESCRIPTION = "K0100 2\nK1001 relay\nK2002/1 thickness\nK2101/1 4.1\nK2002/2 radius\nK2101/2 50\nK2142/0 mm\n"
LENSES = {"007": {"thickness": 0.02, "radius": -0.1}, "008": {"thickness": -0.01, "radius": 0.3}}


def lines(text):
    """| stands between characteristics, and ~ between fields."""
    return text.replace("|", "\x0f").replace("~", "\x14")


VALUES = lines("4.12|49.9\nK0014/0 007\n4,09|5.03E+0001\nK0014/0 008\n")


@pytest.mark.parametrize(
    "values",
    [
        VALUES,
        lines("4.12~0~~~#007|49.9\n4.09~0~~~#008|50.3\n"),
        lines("K0001 4.12|49.9\nK0014 007\nK0001 4.09|50.3\nK0014 008\n"),
        "K0001/1 4.12\nK0001/2 49.9\nK0014/0 007\nK0001/1 4.09\nK0001/2 50.3\nK0014/0 008\n",
        "K0001/1 4.12\nK0014/1 007\nK0001/1 4.09\nK0014/1 008\nK0001/2 49.9\nK0001/2 50.3\n",
        "K0001/1/1 4.12\nK0001/1/2 4.09\nK0001/2/1 49.9\nK0001/2/2 50.3\nK0014/0/1 007\nK0014/0/2 008\n",
    ],
)
def test_errors_are_values_less_nominals_in_every_notation(read, values):
    assert read.lenses(DESCRIPTION + values) == LENSES


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ("4.12|0~255\n", "radius has no value"),
        ("K0001/1 0\nK0002/1 256\nK0001/2 50\n", "thickness has no value"),
        ("4.12|49.9\n4.09\n", "radius has no value"),
        ("K0001/1 4.1\nK0001/1 4.2\nK0001/2 50\n", "1 value for 2 pieces"),
        ("4.12|49.9|3\n", "not described"),
        ("K0014/0 007\n4.12|49.9\n", "belongs to no value"),
        ("4.12|49.9\nK0014/1 007\nK0014/2 008\n", "differ in K0014"),
        ("4.12|49.9\nK0014/0 007\n4.09|50.3\n", "has no K0014"),
        ("4.12|49.9\nK2101/1 5\n4.09|50.3\n", "but was '4.1'"),
        ("4.12|49.9\n4.09|50.3\n", "--serial-column"),
        ("", "no measured values"),
    ],
)
def test_a_piece_is_never_given_a_missing_or_another_pieces_value(read, values, words):
    assert words in read.refusal(DESCRIPTION + lines(values))


def test_fields_may_be_joined_into_a_serial(read):
    text = DESCRIPTION + lines("4~0~~~B1~1|50\n4~0~~~B1~2|50\n4~0~~~B2~1|50\n")
    assert read.batch(text, serial_column=("batch", "K0007")).serials == ["B1-1", "B1-2", "B2-1"]
    assert read.batch(text, serial_column=("row",)).serials == ["1", "2", "3"]


def test_a_missing_nominal_is_warned_of(read):
    assert "radius: no nominal" in read.reading(DESCRIPTION.replace("K2101/2 50\n", "") + VALUES).warnings[0]


def test_repeated_names_are_told_apart_and_counts_left_out(read):
    text = DESCRIPTION.replace("radius", "thickness") + "K2002/3 chips\nK2004/3 1\n" + lines("4|50|1000~2~0~0\n")
    reading = read.reading(text)
    assert reading.batches[0].components == ["thickness (1)", "thickness (2)"]
    assert reading.left_out == ["chips: counted, not measured"]


def test_one_of_several_part_types_must_be_chosen(read):
    text = DESCRIPTION + VALUES + "K1001/2 window\nK2002/3 wedge\nK0001/3 0.5\nK0014/3 W1\n"
    assert "--part" in read.refusal(text)
    assert read.lenses(text, part="relay") == LENSES
    assert read.lenses(text, part="2") == {"W1": {"wedge": 0.5}}


@pytest.mark.parametrize("given", [["a.dfd"], ["a.dfx"], ["a.dfx", "a.dfd"], ["."]])
def test_a_split_pair_is_one_reading_however_it_is_named(tmp_path, given):
    (tmp_path / "a.dfd").write_text(DESCRIPTION)
    (tmp_path / "a.dfx").write_text(VALUES)
    (reading,) = read_files([tmp_path / name for name in given], ReadOptions(position="A"))
    assert [source.name[-5:] for source in reading.sources] == ["a.dfd", "a.dfx"]
    assert reading.batches[0].serials == ["007", "008"]


def test_values_without_their_description_are_refused(read):
    assert ".dfd" in read.refusal(VALUES, "alone.dfx")


TWO = "K0100 2\nK2002/1 gap\nK2101/1 6\nK2002/2 sag\nK2101/2 2\n"


@pytest.mark.parametrize("attribute", [129, 290])
def test_a_value_marked_as_wrong_is_a_fault(read, attribute):
    assert f"(attribute {attribute})" in read.refusal(f"{TWO}6.1\x140\x0f0\x14{attribute}\n")


@pytest.mark.parametrize("kind", [3, 4])
def test_a_class_is_left_out_and_its_fields_are_not_shifted(read, kind):
    reading = read.reading(f"{TWO}K2004/2 {kind}\n6.5\x0f2\x140\x141\x14\x14B7\n")
    assert (reading.batches[0].components, reading.batches[0].serials) == (["gap"], ["B7"])


def test_absolute_keeps_the_measured_values(read):
    assert read.lenses(f"{TWO}6.1\x0f2.5\n", "A.dfq", absolute=True) == {"A": {"gap": 6.1, "sag": 2.5}}


@pytest.mark.parametrize(
    "line", ["6.1\x140\x142.5\x140", "6.1 2.5", "6\x140\x141.3.2026/10:00\x142\x140\x141.3.2026/10:00"]
)
def test_a_missing_separator_is_named(read, line):
    refusal = read.refusal(f"{TWO}{line}\n")
    assert "0x0F is missing" in refusal
    assert "--ignore" not in refusal
