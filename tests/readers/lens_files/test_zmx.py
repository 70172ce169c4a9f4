import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lensmatch import limits
from lensmatch.readers.lens_files.dispersion import Environment, ModelGlass
from lensmatch.readers.lens_files.zmx import read_zmx
from lensmatch.readers.reading import Source
from lensmatch.refusal import Refusal
from tests.readers.lens_files.samples import ZMX, edited, garbled

FIRST_GLASS = "GLAS ___BLANK 1 0 1.622609 0"


def read(*pairs):
    return read_zmx(edited(ZMX, *pairs))


def on_surface_2(line):
    return "SURF 2\n", f"SURF 2\n  {line}\n"


def test_the_sample_is_read_as_it_was_published():
    lens = read()
    assert [1 / each.curvature for each in lens.surfaces[1:3]] == pytest.approx([22.01359, -435.76044])
    assert [each.thickness for each in lens.surfaces[:3]] == [math.inf, 3.25896, 6.00755]
    assert [each.glass for each in lens.surfaces[1:3]] == [ModelGlass(1.622609, 0), None]
    assert (lens.stop, lens.aperture_kind, lens.aperture, lens.wavelengths) == (4, "pupil diameter", 10, [0.55])
    assert [field.y for field in lens.fields] == [0, 14, 20]


@pytest.mark.parametrize(
    "content",
    [
        ZMX.encode("utf-16"),
        ZMX.encode("utf-16-be"),
        ZMX.encode("utf-8-sig"),
        ZMX.replace("Cooke", "Größe").encode("cp1252"),
        ZMX.replace("Cooke", "镜头").encode("gbk"),
        ZMX.replace("\n", "\r\n").encode(),
        ZMX.replace("\n", "\r").encode(),
        ZMX.replace(" ", "\t").encode(),
        ZMX.replace(".", ",").encode(),
        ZMX.lower().encode(),
    ],
    ids=["utf-16", "unmarked", "mark", "cp1252", "gbk", "crlf", "cr", "tabs", "decimal commas", "small letters"],
)
def test_the_form_of_the_text_changes_nothing(content):
    assert read_zmx(Source("lens.zmx", content)) == read()


def test_inches_become_millimetres_in_every_length_and_asphere_factor():
    asphere = ("SURF 2\n  TYPE STANDARD", "SURF 2\n  TYPE EVENASPH\n  PARM 1 0.5\n  PARM 2 3\n  PARM 3 0\n  CONI -1")
    lens = read(("UNIT MM", "UNIT IN"), ("FTYP 0", "FTYP 2"), ("SDMA 0 1 0", "SDMA 0 1 0.1"), asphere)
    surface = lens.surfaces[2]
    assert (1 / surface.curvature, surface.thickness) == pytest.approx((-435.76044 * 25.4, 6.00755 * 25.4))
    assert (*surface.asphere, surface.conic) == pytest.approx((0.5 / 25.4, 3 / 25.4**3, -1))
    assert (lens.aperture, lens.fields[2].y, lens.margin[1]) == pytest.approx((254, 508, 2.54))


def test_the_primary_wavelength_comes_first_and_unused_entries_do_not_count():
    lens = read(("FTYP 0 0 3 1", "FTYP 0 0 2 2"), ("PWAV 1", "WAVM 2 0.6 1\nWAVM 3 0.7 1\nPWAV 2"))
    assert (lens.wavelengths, len(lens.fields)) == ([0.6, 0.55], 2)


def test_an_older_file_lists_its_wavelengths_and_fields_on_one_line_each():
    older = [
        ("FTYP 0 0 3 1 0 0 0", "FTYP 0"),
        ("YFLN", "YFLD"),
        ("WAVM 1 0.55 1", "WAVL 0.5 0.55"),
        ("PWAV 1", "PWAV 2"),
    ]
    assert read(*older) == replace(read(), wavelengths=[0.55, 0.5])


def test_a_catalogue_glass_goes_by_its_name_and_never_by_the_lines_own_index():
    assert read((FIRST_GLASS, "GLAS n-bk7 0 0 1.5 40")).surfaces[1].glass == "N-BK7"


def test_lines_after_the_surfaces_are_not_taken_for_theirs():
    assert read(("BLNK", "BLNK\nCONI 3\nGLAS MIRROR"), ("MNUM 1", "MNUM 3")) == replace(read(), configurations=3)


def test_the_environment_counts_only_if_the_indexes_are_adjusted_to_it():
    assert read(("ENVD 20 1 0", "ENVD 40 0 0")).environment is None
    assert read(("ENVD 20 1 0", "ENVD 40 0 1")).environment == Environment(40, 0)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ((FIRST_GLASS, "GLAS MIRROR 0 0 1.5 40"), ["surface 1", "mirror", "line 28"]),
        (("SURF 2\n  TYPE STANDARD", "SURF 2\n  TYPE COORDBRK"), ["surface 2", "coordinate break"]),
        (("SURF 2\n  TYPE STANDARD", "SURF 2\n  TYPE TOROIDAL"), ["surface 2", "TOROIDAL"]),
        (("SURF 2\n  TYPE STANDARD", "SURF 2\n  TYPE NONSEQCO"), ["surface 2", "non-sequential"]),
        (on_surface_2("SCBD 1 0 0 0 0.1 0 0 0"), ["surface 2", "decentred"]),
        (on_surface_2("OBSC 0 2 0"), ["surface 2", "obscuration"]),
        (on_surface_2("CLAP 1 9 0"), ["surface 2", "obscuration"]),
        (("  STOP", "  STOP\n  SQAP 2 3 0"), ["surface 4", "not round"]),
        ((FIRST_GLASS, "GLAS N-BK7 4 0 1.5 40"), ["surface 1", "offset"]),
        (("MODE SEQ", "MODE NSC"), ["non-sequential"]),
        (("FTYP 0 0 3 1 0 0 0", "FTYP 0 0 3 1 0 0 1"), ["afocal"]),
        (("UNIT MM", "UNIT FT"), ["'FT'"]),
        (("UNIT MM", "UNlT MM"), ["UNIT"]),
        (("ENPD 10", "ENPD 0"), ["aperture"]),
        (("ENPD 10", "ENPD 10\nFNUM 4 0"), ["aperture"]),
        (("DISZ 6.00755", "DISZ 6.0O755"), ["'6.0O755'", "line 33"]),
        (("DISZ 6.00755", "DISZ INFINITY"), ["surface 2", "infinite"]),
        (("DISZ 6.00755", ""), ["surface 2", "DISZ"]),
        (("SURF 3", "SURX 3"), ["surface 3"]),
        (("SURF 7", "SURX 7"), ["surface 6", "twice"]),
        (("  STOP\n", ""), ["STOP"]),
        (("FTYP 0 0 3 1", "FTYP 0 0 3 2"), ["WAVM 2"]),
        (("WAVM 1 0.55", "WAVM 1 5500"), ["5500"]),
    ],
    ids=lambda value: value[-1] if isinstance(value, list) else "",
)
def test_what_cannot_be_read_is_refused_by_name_with_what_to_do(change, words):
    with pytest.raises(Refusal) as refusal:
        read(change)
    assert all(word in refusal.value.message for word in ["lens.zmx", *words]), refusal.value.message
    assert refusal.value.hint


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.ZOS", ZMX.encode()), ("a.zmx", bytes(range(256))), ("a.zmx", b""), ("a.seq", b"RDM N;LEN\nS 0.01 8.75\n")],
    ids=["zos", "binary", "empty", "another program's"],
)
def test_for_another_kind_of_file_the_hint_is_to_save_a_zmx(name, content):
    with pytest.raises(Refusal) as refusal:
        read_zmx(Source(name, content))
    assert name in refusal.value.message
    assert ".zmx" in refusal.value.hint


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_that_is_cut_anywhere_before_its_image_is_refused(encoding):
    content = ZMX[: ZMX.index("DISZ 0\n", ZMX.index("SURF 7")) + 6].encode(encoding)
    for length in range(0, len(content), 7):
        with pytest.raises(Refusal):
            read_zmx(Source("lens.zmx", content[:length]))


def test_the_limits_of_size_and_surfaces():
    def with_surfaces(count):
        more = "".join(f"SURF {number}\nCURV 0\nDISZ 0\n" for number in range(8, count + 2))
        return read(("BLNK", f"{more}BLNK"))

    assert len(with_surfaces(limits.SURFACES).surfaces) == limits.SURFACES + 2
    with pytest.raises(Refusal, match=f"{limits.SURFACES} surfaces"):
        with_surfaces(limits.SURFACES + 1)
    with pytest.raises(Refusal, match="20 MB"):
        read_zmx(Source("lens.zmx", ZMX.encode() + b" " * limits.LENS_FILE_BYTES))


@pytest.mark.slow
@settings(max_examples=500)
@given(garbled(ZMX) | st.binary(max_size=200))
def test_any_bytes_are_a_lens_of_finite_numbers_or_are_refused(content):
    try:
        lens = read_zmx(Source("lens.zmx", content))
    except Refusal as refusal:
        message, hint = refusal.message, refusal.hint
    else:
        assert lens.surfaces[lens.stop].is_stop
        assert all(math.isfinite(each.curvature + each.thickness) for each in lens.surfaces[1:-1])
        assert lens.fields
        return
    assert "lens.zmx" in message
    assert hint
