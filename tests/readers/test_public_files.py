import pytest

from lensmatch.readers.files import read_files
from lensmatch.readers.reading import ReadOptions


@pytest.mark.parametrize(("name", "count"), [("J13H.sim", 506), ("I03H.sim", 578)])
def test_undulator_blocks_are_read_whole(read, public_files, name, count):
    path = public_files / "undulator-blocks" / name
    rows = [line.split() for line in path.read_text().splitlines() if line]
    batch = read.batch(path)
    assert (len(rows), batch.components) == (count, ["c1", "c2", "c3"])
    assert batch.serials == [row[0] for row in rows]
    assert batch.values.tolist() == [list(map(float, row[1:])) for row in rows]


@pytest.mark.parametrize(
    ("name", "serial", "count", "errors"),
    [
        ("zemax/front/-0.0389_-0.0389.txt", "-0.0389_-0.0389", 11, {"Z2_0": 89.948304, "Z4_0": 88.351144}),
        ("zemax/HSC_Zernike.txt", "HSC_Zernike", 37, {"Z2_0": 684.3771525}),
        ("thorlabs/example_meas.csv", "example_meas", 15, {"Z2_0": -352, "Z2_-2": 3, "Z3_1": 22}),
        ("qdas/2604020002.dfx", "SN001", 2, {"Force 1": 25.3}),
        ("qdas/2604020002.dfd", "SN002", 2, {"Force 1": 28.1}),
    ],
)
def test_real_files_give_the_known_values(read, public_files, name, serial, count, errors):
    lens = read.lenses(public_files / name)[serial]
    assert len(lens) == count
    assert {component: lens[component] for component in errors} == errors


def test_a_folder_of_listings_is_a_stock(public_files):
    assert len(read_files([public_files / "zemax/rear"], ReadOptions(position="rear"))) == 12


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("thorlabs/example_power.csv", "no Zernike fit"),
        ("qdas/mixed_structure.dfq", "Diameter has no value"),
        ("qdas/aqdefreader_testmeasures.dfq", "--serial-column"),
        ("qdas/diribet_threeParts.dfq", "--part"),
    ],
)
def test_real_files_that_lack_something_are_refused(read, public_files, name, words):
    assert words in read.refusal(public_files / name)


def test_flags_settle_the_real_qdas_files(read, public_files):
    folder = public_files / "qdas"
    reading = read.reading(folder / "aqdefreader_testmeasures.dfq", serial_column=("row",))
    assert (reading.batches[0].values[0, 0], reading.batches[0].units[0]) == (-0.04, "cm")
    assert "Diameter before drill: no nominal" in reading.warnings[0]
    assert read.batch(folder / "diribet_threeParts.dfq", part="3", serial_column=("time",)).values.shape == (3, 5)
    assert read.lenses(folder / "mixed_structure.dfq", ignore=("Diameter",)) == {"piece 1": {"Length": 0.1}}
