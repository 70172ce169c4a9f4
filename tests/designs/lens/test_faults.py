from dataclasses import replace

import pytest

from lensmatch.designs.lens.faults import lens_faults
from lensmatch.designs.lens.patterns import fits
from lensmatch.designs.lens.section import LensSurface
from tests.designs.lens.lenses import POSITIONS, TRIPLET, with_surface

NEAR = {"object_distance": 200, "field_angle": None, "object_height": 5}


def only_fault(lens, positions=POSITIONS, moves=None):
    [fault] = lens_faults(lens, positions, moves or {})
    return fault


@pytest.mark.parametrize(
    ("pattern", "name", "expected"),
    [
        ("r?", "R1", True),
        ("R?", "R10", False),
        ("wedge", "wedge_x", False),
        ("*@FRONT", "Z2_-2@front", True),
        ("R[1]", "R1", False),
        ("Z*", "Z6_0@rear", True),
        ("Z*", "Z8_0@rear", False),
        ("Z1*", "Z10_0@rear", False),
        ("z10_*", "Z10_0@rear", True),
    ],
)
def test_a_pattern_fits_a_whole_name_and_a_high_term_only_by_its_n(pattern, name, expected):
    assert fits(name, [pattern]) is expected


@pytest.mark.parametrize(
    "keys",
    [
        {},
        NEAR,
        NEAR | {"telecentric": True, "entrance_pupil_diameter": None, "object_na": 0.02},
        {"names": {"R1": "R2", "R2": "R1", "front": "S1"}, "departures": ["n?"], "outputs": ["Z12_0@axis"]},
    ],
)
def test_a_sound_lens_has_no_fault(keys):
    assert list(lens_faults(replace(TRIPLET, **keys), POSITIONS, {"focus": {"L3": "air"}})) == []


@pytest.mark.parametrize(
    ("keys", "key", "word"),
    [
        ({"field_angle": None}, "field_angle", "missing"),
        ({"field_angle": None, "object_height": 3}, "object_height", "object_distance"),
        ({"object_distance": 200}, "field_angle", "object_height"),
        (NEAR | {"object_height": None}, "object_height", "missing"),
        ({"f_number": 5}, "f_number", "one of"),
        ({"entrance_pupil_diameter": None}, "entrance_pupil_diameter", "one of"),
        (NEAR | {"telecentric": True}, "entrance_pupil_diameter", "object_na"),
        (NEAR | {"entrance_pupil_diameter": None, "object_na": 1}, "object_na", "less"),
        ({"components": ["R?", "wedge"]}, "components", "wedge_"),
        ({"components": ["R?", "R3"]}, "components", "R3"),
        ({"departures": ["wedge_*"]}, "departures", "wedge_*"),
        ({"outputs": ["Z2_0@corner"]}, "outputs", "corner"),
        ({"field_angle": 0, "outputs": ["*@edge0"]}, "outputs", "edge0"),
        ({"names": {"thickness": "T1"}}, "names", "thickness"),
        ({"names": {"T1": " CT"}}, "names", "spaces"),
        ({"names": {"T1": "r1"}}, "names", "R1, T1"),
        ({"names": {"rear": "front"}}, "names", "same name"),
        ({"names": {"wedge_x": "Z1_1"}}, "names", "Zernike"),
        ({"names": {"Z2_2@front": "Z2_2@S1"}}, "names", "Zernike"),
    ],
)
def test_a_fault_starts_with_its_key(keys, key, word):
    fault = only_fault(replace(TRIPLET, **keys))
    assert fault.startswith(f"lens.{key}: ")
    assert word in fault


@pytest.mark.parametrize(
    ("number", "keys", "word"),
    [
        (4, {"stop": False}, "0 stops"),
        (1, {"stop": True}, "2 stops"),
        (2, {"asphere": {"r3": 1e-5}}, "r3"),
        (2, {"fixed": True}, "surface 2"),
    ],
)
def test_faults_of_the_surfaces(number, keys, word):
    assert word in only_fault(with_surface(TRIPLET, number, **keys))


def test_each_group_needs_a_position_and_each_position_a_component():
    assert "1 to 2, 3 to 4, 5 to 6" in only_fault(TRIPLET, ["L1", "L2"])
    plate = [LensSurface(thickness=1, index=1.5), LensSurface(radius=1e18, thickness=1)]
    lens = replace(TRIPLET, surfaces=[*TRIPLET.surfaces, *plate], components=["R?"])
    assert "window" in only_fault(lens, [*POSITIONS, "window"])


@pytest.mark.parametrize(
    ("move", "word"),
    [({}, "position"), ({"L4": "air"}, "L4"), ({"L1": "aer"}, "mean air"), ({"L1": "air", "L2": "tilt_x"}, "urad")],
)
def test_faults_of_a_compensators_moves(move, word):
    fault = only_fault(TRIPLET, moves={"focus": move})
    assert fault.startswith("compensators.focus.moves: ")
    assert word in fault
