import pytest

from lensmatch.readers.files import read_files
from lensmatch.readers.reading import ReadOptions
from lensmatch.refusal import Refusal

OPTIONS = ReadOptions(position="A")


def test_a_folder_is_read_in_natural_order_and_says_what_it_skips(tmp_path):
    for name in ("L10.csv", "L2.csv", ".DS_Store", "Thumbs.db", "~$L2.xlsx"):
        (tmp_path / name).write_text(f"serial,x\n{name},1\n")
    (tmp_path / "old").mkdir()
    steps = []
    readings = read_files([tmp_path, tmp_path / "L2.csv"], OPTIONS, lambda *step: steps.append(step))
    assert [reading.batches[0].serials for reading in readings] == [["L2.csv"], ["L10.csv"]]
    assert readings[0].sources[0].content == (tmp_path / "L2.csv").read_bytes()
    assert len(readings[0].left_out) == 4
    assert steps == [(1, 2), (2, 2)]


def test_a_file_full_of_faults_does_not_hide_those_of_the_others(tmp_path):
    (tmp_path / "a.csv").write_text("serial,x\n" + "".join(f"A{number},NaN\n" for number in range(500)))
    (tmp_path / "good.csv").write_text("serial,x\nB1,1\n")
    (tmp_path / "empty").mkdir()
    with pytest.raises(Refusal, match="502 faults in 3 files") as refused:
        read_files([tmp_path, tmp_path / "empty", tmp_path / "missing.csv"], OPTIONS)
    assert len(refused.value.faults) <= 101
    assert "missing.csv: there is no such file" in str(refused.value)


def test_one_serial_cannot_name_several_files(tmp_path):
    with pytest.raises(Refusal, match="--serial names one lens"):
        read_files([tmp_path / "a", tmp_path / "b"], ReadOptions(position="A", serial="7"))


@pytest.mark.parametrize(
    ("content", "what"),
    [(b"\x89PNG\r\n\x1a\n\0\0", "a picture"), (b"%PDF-1.7\n1 0 obj\n", "a PDF"), (bytes(range(256)), "binary data")],
)
def test_a_file_of_another_kind_gets_one_clear_line(read, content, what):
    assert read.refusal(content).count(f"lenses.csv: this is {what}, not a measurement file") == 1


def test_a_wildcard_skips_lock_files_as_a_folder_does(tmp_path):
    for name in ("L1.csv", "~$L1.csv"):
        (tmp_path / name).write_text("serial,x\nA,1\n")
    (reading,) = read_files([tmp_path / "*.csv"], OPTIONS)
    assert reading.left_out == [f"{tmp_path / '~$L1.csv'}: a hidden, lock or system file"]


@pytest.mark.parametrize(
    "text",
    [
        "sn,p,q\nS1,1,2\nS2,3,4\nS1,5,6\n",
        "sn,output,value\nS1,p,1\nS1,q,2\nS2,p,3\nS2,q,4\nS1,q,6\nS1,p,5\n",
        "output,S1,S2,S1\np,1,3,5\nq,2,4,6\n",
        "K0100 2\nK2002/1 p\nK2002/2 q\n1\x0f2\nK0014/0 S1\n3\x0f4\nK0014/0 S2\n5\x0f6\nK0014/0 S1\n",
    ],
)
def test_a_serial_may_be_repeated_only_where_that_is_allowed(read, text):
    batch = read.batch(text, repeats=True)
    assert (batch.serials, batch.values.tolist()) == (["S1", "S2", "S1"], [[1, 2], [3, 4], [5, 6]])
    assert "'S1'" in read.refusal(text)


def test_a_component_that_is_repeated_by_itself_is_no_retest(read):
    assert "already has a value" in read.refusal("sn,output,value\nS1,p,1\nS1,q,2\nS1,p,3\n", repeats=True)
