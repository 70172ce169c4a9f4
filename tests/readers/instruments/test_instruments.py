import pytest

ZEMAX = """Listing of Zernike Standard Coefficient Data

Wavelength : 0.5000 µm

Z   1   0.10000000 :   1
Z   2  -0.20000000 :   4^(1/2) (p) * COS (A)
Z   3   0.30000000 :   4^(1/2) (p) * SIN (A)
"""
THORLABS = """Thorlabs Shack-Hartmann Wavefront Sensor
Serial Number , M001
*** PUPIL ***
Pupil Diameter X [mm] , 3.000
*** ZERNIKE FIT ***
Zernike Modes , 3
Unit , µm
Index Order Frequency Coefficient
 1, 0,  0,  0.050
 2, 1, -1,  0.150
 3, 1,  1, -0.100
*** WAVEFRONT ***
Unit , waves
Wavelength [nm] , 500.000
"""
CODEV = "! made up\nA title\nzfr 3 wfr wvl 0.5 ssz 10\n1.0 -4.0\n! tilt\n6.0\n"
ERRORS = {"Z0_0": 50, "Z1_1": -100, "Z1_-1": 150}


@pytest.mark.parametrize(
    "content",
    [
        ZEMAX,
        ZEMAX.encode("utf-16"),
        ZEMAX.encode("cp850"),
        ZEMAX.replace(".", ","),
        THORLABS.encode("cp1252"),
        THORLABS.replace(",", ";").replace(".", ",").replace("\n", ";;\n"),
        CODEV,
        CODEV.replace("A title", ""),
    ],
)
def test_an_instruments_file_is_one_lens_named_after_the_file(read, content):
    assert read.lenses(content, "0.07.dat") == {"0.07": ERRORS}


def test_a_thorlabs_fit_has_its_own_unit_and_a_pupil(read):
    batch = read.batch(THORLABS.replace("µm", "waves"))
    assert (batch.values.tolist(), batch.pupils, batch.kind) == ([[25, 75, -50]], [3], "wavefront")


def test_a_surface_is_told_from_a_wavefront(read):
    assert read.batch(CODEV.replace("wfr", "sur")).kind == "surface"
    assert "--kind says surface" in read.refusal(CODEV, kind="surface")


def test_the_serial_may_be_given_or_cut_from_the_name(read):
    assert read.batch(ZEMAX, serial="007").serials == ["007"]
    assert read.batch(ZEMAX, "run3_SN007.txt", serial_pattern=r"SN(\d+)").serials == ["007"]
    assert "does not match" in read.refusal(ZEMAX, serial_pattern=r"SN(\d+)")
    assert "regular expression" in read.refusal(ZEMAX, serial_pattern="(")


def test_components_narrow_an_instruments_terms(read):
    reading = read.reading(ZEMAX, components=("z1_1",))
    assert reading.batches[0].components == ["Z1_1"]
    assert reading.left_out == ["Z0_0, Z1_-1: not in --components"]
    assert "no such component" in read.refusal(ZEMAX, components=("Z2_0",))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ZEMAX.replace("Standard", "Annular"), "another basis"),
        (ZEMAX.partition("Z   1")[0], "failed analysis"),
        (ZEMAX.partition("0000 :   4")[0], "line 6"),
        (ZEMAX.replace("Z   2", "Z   4"), "line 6"),
        (ZEMAX.replace("0.30000000", "-nan(ind)"), "line 7"),
        (ZEMAX.replace("Wavelength", "Field"), "no Wavelength"),
        (ZEMAX + ZEMAX, "several listings"),
        (THORLABS.replace("ZERNIKE FIT", "POWER"), "no Zernike fit"),
        (THORLABS.partition(" 3, 1,")[0], "2 terms"),
        (THORLABS.partition("00\n*** WAVE")[0], "middle of the fit"),
        (THORLABS.replace("0.150", "0,150"), "line 10"),
        (THORLABS.replace("0.150", "NaN"), "line 10, column 4"),
        (CODEV.replace("zfr 3", "grd 3 1"), "map"),
        (CODEV.replace("zfr", "zrn"), "not confirmed"),
        (CODEV.replace("6.0", ""), "2 follow"),
        (CODEV.replace("ssz 10", "ssz 0"), "SSZ"),
        (CODEV.replace("wfr", ""), "SUR or WFR"),
    ],
)
def test_a_listing_that_is_incomplete_or_of_another_kind_is_refused(read, text, words):
    assert words in read.refusal(text)
