import re
import tomllib
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from pydantic import TypeAdapter

from lensmatch.designs.lens.components import chosen_components
from lensmatch.designs.lens.faults import lens_faults
from lensmatch.designs.lens.patterns import fits
from lensmatch.designs.lens.section import Lens
from lensmatch.designs.lens.zemax.from_lens import design_from_lens
from lensmatch.readers.files import read_source
from lensmatch.readers.reading import Source
from lensmatch.refusal import Refusal
from tests.designs.lens.lenses import POSITIONS, TRIPLET, from_public, table_of
from tests.readers.lens_files.samples import AGF, ZMX, edited, garbled

PLAIN = ("GLAS ___BLANK 1 0 1.622609 0", "GLAS PLAIN 0 0 1.5 40")
UNCHECKED = re.search(r"(DIAM 18\.\d+) 0", ZMX).expand(r"\1 0|\1 1").split("|")
FOCAL_LENGTHS = {
    "2453260": 100.0045,
    "1998704a": 100.0296,
    "2645156": 100.0190,
    "US00583336-2-scaled": 49.38898,
    "5000548a": 16.32088,
    "6744570a": 7.271754,
    "7301707-spherical": 3895.847,
    "7643216a": 50.68497,
    "9201224": 19.95681,
    "Yu2024": 20.00308,
    "US05831776-1": 494.0202,
    "US08427765-1": 30.75770,
    "MicroscopeObjective_tolerence_ready": 3.673859,
    "circular_aperture_example_with_aperture": 18.54433,
    "e03_open_file_and_optimize": 400,
    "Miyamoto1964": 7.99951,
    "zernike_field_10_20deg": 20.16807,
    "zernike_finite_object": 20.16807,
}


def design(*pairs, glass=(), indexes=None, name="lens.zmx"):
    return design_from_lens(edited(ZMX, *pairs, name=name), list(glass), indexes or {})


def written(made):
    """The [lens] of the text, once it is found to have no fault."""
    keys = tomllib.loads(made.text)
    lens = TypeAdapter(Lens).validate_python(keys["lens"])
    moves = {name: each["moves"] for name, each in keys["compensators"].items()}
    assert list(lens_faults(lens, keys["positions"], moves)) == []
    return lens


@pytest.fixture
def catalogues(tmp_path):
    (tmp_path / "Schott.AGF").write_text(AGF)
    (tmp_path / "other.agf").write_text(AGF.replace("1.622609", "1.622709"))
    return tmp_path


def test_the_sample_becomes_the_published_triplet():
    made = design()
    assert replace(written(made), components=TRIPLET.components) == TRIPLET
    assert (made.positions, made.confirmed, made.warnings) == (POSITIONS, 1, [])
    assert made.focal_length == pytest.approx(50, abs=1e-3)
    focus = tomllib.loads(made.text)["compensators"]["focus"]
    assert focus == {"moves": {"L3": "air"}, "travel": [-500, 500], "tuned": True}


def test_the_examples_become_keys_when_their_marks_are_removed_and_each_fits_a_row():
    made = design(name='C:\\lenses\\my "new"\x07lens.zmx')
    assert tomllib.loads(made.text).keys() == {"name", "positions", "norm", "lens", "compensators"}
    keys = tomllib.loads(re.sub(r"(?m)^# ", "", made.text))
    assert (keys["name"], keys["clocking"], keys["limit"]) == ('my "new"_lens', {"L2": 8, "L3": 8}, 39)
    assert keys["compensators"]["spacer"]["moves"] == {"L1": "air"}
    rows = [each.name for each in chosen_components(made.lens, POSITIONS)["L1"]]
    assert len(rows) == 24
    for pattern in [*keys["unmeasured"], *keys["spread"], *keys["uncertainty"], *keys["mounting"]]:
        assert any(fits(row, [pattern]) for row in rows)
    assert all(fits(row, keys["spread"]) for row in rows)
    assert fits("Z4_0@edge45", keys["test_uncertainty"])


@pytest.mark.parametrize(
    "changes",
    [
        [("ENPD 10", "FNUM 4.9999666923 0")],
        [("ENPD 10", "FNUM 4.9999666923 1")],
        [("FTYP 0", "FTYP 2"), ("YFLN 0 14 20", "YFLN 0 -18.1983904 5")],
        [("XFLN 0 0 0", "XFLN 0 0 -20"), ("YFLN 0 14 20", "YFLN 0 14 0")],
    ],
    ids=["f-number", "working f-number", "image height", "field along x"],
)
def test_other_ways_to_give_the_same_aperture_and_field(changes):
    made = design(*changes)
    diameter = made.lens.entrance_pupil_diameter or made.focal_length / made.lens.f_number
    assert (diameter, made.lens.field_angle, made.confirmed) == pytest.approx((10, 20, 1))


def test_a_cone_angle_is_a_numerical_aperture():
    made = design(("DISZ INFINITY", "DISZ 200"), ("FTYP 0", "FTYP 1"), ("ENPD 10", "OBNA 1.2 1"), UNCHECKED)
    lens = written(made)
    assert (lens.object_distance, lens.object_height, made.confirmed) == (200, 20, 0)
    assert lens.object_na == pytest.approx(np.sin(np.radians(1.2)))


def test_catalogues_count_in_the_files_order_and_only_if_it_names_them(catalogues):
    assert design(PLAIN, ("GCAT SCHOTT", "GCAT ABSENT SCHOTT OTHER"), glass=[catalogues]).glasses["L1"] == ["PLAIN"]
    with pytest.raises(Refusal, match=r"surface 7"):  # this maker's index is higher by 0.0001
        design(PLAIN, ("GCAT SCHOTT", "GCAT OTHER SCHOTT"), glass=[catalogues])
    with pytest.raises(Refusal) as refusal:
        design(PLAIN, glass=[catalogues / "other.agf"])
    assert "PLAIN" in refusal.value.message
    assert all(word in refusal.value.hint for word in ("SCHOTT", "--glass", "--index PLAIN=", "Glasscat"))


def test_an_index_stands_for_a_glass_and_is_checked_roughly():
    made = design(PLAIN, indexes={"plain": 1.6226})
    assert (made.lens.surfaces[0].index, made.confirmed) == (1.6226, 1)
    assert "PLAIN" in made.warnings[0]
    with pytest.raises(Refusal, match="surface 7"):
        design(PLAIN, indexes={"PLAIN": 1.58})


@pytest.mark.parametrize(
    ("indexes", "word"), [({"PLAN": 1.6}, "Did you mean PLAIN"), ({"PLAIN": 0.6}, "0.6"), ({"PLAIN": np.nan}, "nan")]
)
def test_a_mistyped_index_is_refused(indexes, word):
    with pytest.raises(Refusal, match=word):
        design(PLAIN, indexes=indexes)


def test_a_path_that_holds_no_catalogue_is_refused(tmp_path):
    for path in (tmp_path, tmp_path / "absent.agf"):
        with pytest.raises(Refusal, match=f"--glass .*{path.name}"):
            design(glass=[path])


def test_no_glass_is_used_beyond_its_wavelengths(catalogues):
    infrared, model = ("WAVM 1 0.55", "WAVM 1 1.064"), ("1.623655 0", "1.62 36.4")
    with pytest.raises(Refusal) as refusal:
        design(PLAIN, infrared, model, glass=[catalogues])
    assert "--index PLAIN=N --index 1.62/36.4=N" in refusal.value.hint
    assert design(infrared, model, indexes={"1.62/36.4": 1.623655}).confirmed == 1


def test_what_is_left_out_is_listed():
    changes = [("PWAV 1", "PWAV 1\nVCXN 0 0 0.2"), ("GFAC 0", "GFAC 1"), ("SURF 2\n", "SURF 2\nFLAP 0 9 0\n")]
    more = " ".join(set(design(*changes).left_out) - set(design().left_out))
    assert all(word in more for word in ("vignetting", "apodization", "aperture of surface 2"))


def test_a_lens_that_passes_only_its_vignetted_rays_is_written_with_a_warning():
    made = design(("ENPD 10", "ENPD 24"), ("PWAV 1", "PWAV 1\nVCYN 0.7 0.7 0.7"), UNCHECKED)
    assert re.search(r"field point (zone|edge)0.*surface \d", made.warnings[0])


@pytest.mark.parametrize(
    ("changes", "word"),
    [
        ([("CURV -0.0543616233033058", "CURV -0.0164940"), UNCHECKED], "afocal"),
        ([("DISZ INFINITY", "DISZ 200"), ("CURV 0 ", "CURV 0.01 ")], "curved"),
        ([("ENPD 10", "OBNA 0.1 0")], "infinity"),
        ([("ENPD 10", "ENPD 50")], "surface 1"),
    ],
)
def test_a_lens_that_cannot_be_traced_is_refused(changes, word):
    with pytest.raises(Refusal, match=word):
        design(*changes)


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
@settings(max_examples=400)
@given(garbled(ZMX.replace(*UNCHECKED)) | garbled(ZMX))
def test_a_garbled_file_gives_a_valid_design_or_a_refusal(content):
    try:
        made = design_from_lens(Source("lens.zmx", content), [], {})
    except Refusal:
        return
    assert len(written(made).surfaces) == len(made.lens.surfaces)


@pytest.mark.slow
@pytest.mark.parametrize("stem", FOCAL_LENGTHS)
def test_a_public_file_is_confirmed_and_gives_its_focal_length_and_a_table(public_files, stem):
    made = from_public(public_files, stem)
    assert made.focal_length == pytest.approx(FOCAL_LENGTHS[stem], rel=6e-7)
    assert made.confirmed > 0
    table = table_of(replace(written(made), components=["T1"]))
    assert np.isfinite(list(table.rows.values())).all()
    assert len(table.outputs) == 425


@pytest.mark.parametrize(
    ("stem", "words"),
    [
        ("Smith1998a", ["LAFN21", "SF53", "SCHOTT", "--index"]),
        ("Kidger2004", ["FK51", "FK54"]),
        ("Space_Application4", ["K5", "LAK33", "BAK5", "LAFN21"]),
        ("2050024", ["PARAXIAL", "surface 16"]),
        ("7643216b", ["12°", "stop", "surface 5"]),
    ],
)
def test_a_public_file_that_must_be_refused(public_files, stem, words):
    with pytest.raises(Refusal) as refusal:
        from_public(public_files, stem)
    assert all(word in str(refusal.value) for word in words)


def test_obsolete_glasses_by_their_right_and_wrong_indexes(public_files):
    assert from_public(public_files, "Kidger2004", {"FK51": 1.48656, "FK54": 1.437}).focal_length == pytest.approx(
        4.518818
    )
    assert from_public(public_files, "Smith1998a", {"LAFN21": 1.78831, "SF53": 1.7283}).confirmed == 10
    with pytest.raises(Refusal, match="surface"):
        from_public(public_files, "Smith1998a", {"LAFN21": 1.77, "SF53": 1.7283})


def test_a_model_glass_that_is_off_by_a_ten_thousandth_is_caught(public_files):
    content = read_source(public_files / "lens-files" / "LensLibrary" / "2453260.zmx").content
    assert design_from_lens(Source("a.zmx", content), [], {}).confirmed == 9
    with pytest.raises(Refusal, match="surface"):
        design_from_lens(edited(content.decode("utf-16"), (" 1.649 ", " 1.6491 ")), [], {})


@pytest.mark.parametrize(
    ("stem", "words"),
    [("9201224", ["3 configurations", "L7"]), ("6744570a", ["L5", "cover glass"]), ("Yu2024", ["L5", "SEAWATER"])],
)
def test_configurations_cover_glasses_and_liquids_are_pointed_out(public_files, stem, words):
    assert all(word in " ".join(from_public(public_files, stem).warnings) for word in words)


def test_a_file_with_no_closing_line_is_read_only_if_it_ends_in_an_image():
    """Some makers' catalogues give their lenses so."""
    made = design((ZMX[ZMX.index("BLNK") :], ""))
    assert (made.lens, len(made.warnings)) == (design().lens, 1)
    at_a_dummy = ZMX[: ZMX.index("SURF 7")].replace("DISZ 42.20778", "DISZ 0")
    with pytest.raises(Refusal, match="cut short"):
        design_from_lens(Source("lens.zmx", at_a_dummy.encode()), [], {})
