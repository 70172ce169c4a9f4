import math

import numpy as np
import pytest

from lensmatch import zernike

TERMS = [(n, m) for n in range(7) for m in range(-n, n + 1, 2)]


def heights(coefficients, x, y):
    """The surface, from the polynomials' own definition."""
    radius, angle = np.hypot(x, y), np.arctan2(y, x)
    surface = np.zeros_like(x)
    for (n, m), coefficient in zip(TERMS, coefficients, strict=True):
        half = (n - abs(m)) // 2
        for k in range(half + 1):
            weight = (-1) ** k * math.comb(n - k, k) * math.comb(n - 2 * k, half - k)
            surface += coefficient * weight * radius ** (n - 2 * k) * (np.sin if m < 0 else np.cos)(abs(m) * angle)
    return surface


@pytest.mark.parametrize("axis", ["x", "y"])
def test_a_flipped_lens_is_stored_as_seen_from_the_front(read, axis):
    measured = np.random.default_rng(1).normal(size=len(TERMS)).tolist()
    text = f"sn,{','.join(f'Z{n}_{m} [nm]' for n, m in TERMS)}\nA,{','.join(map(str, measured))}\n"
    reading = read.reading(text, flipped=axis, at="rear")
    x, y = np.meshgrid(np.linspace(-0.7, 0.7, 15), np.linspace(-0.7, 0.7, 15))
    seen = heights(measured, x, -y) if axis == "x" else heights(measured, -x, y)
    np.testing.assert_allclose(heights(reading.batches[0].values[0], x, y), seen, atol=1e-12)
    assert not reading.warnings


def test_flipping_warns_of_what_it_cannot_mirror(read):
    reading = read.reading("sn,Z3_1,wedge_x\nA,1,2\n", flipped="y")
    assert reading.batches[0].values.tolist() == [[-1, 2]]
    assert "stored as measured: wedge_x" in reading.warnings[0]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("sn,Z2_2 [um]\nA,0.5\n", {"at": "front"}),
        ("sn,Z2_2@front [um]\nA,0.5\n", {"at": "Front"}),
        ("sn,z2_2 @ front (um)\nA,0.5\n", {}),
        ("sn,Z2_2 [um]@front\nA,0.5\n", {}),
        ("sn,Z2_2@front_um\nA,0.5\n", {}),
        ("sn,Z2_2@front [waves]\nA,1\n", {"wavelength": 500}),
        ("sn,Z6@front\nA,500\n", {"zernike": "noll", "unit": "nm"}),
        ("sn,term,value,unit\nA,Z6@front,0.5,um\n", {"zernike": "noll"}),
        ("term,A\nZ2_2@front [nm],500\n", {}),
        ("K0100 1\nK2002/1 Z2_2\nK2101/1 0\nK2142/1 um\nK0001/1 0.5\nK0014/1 A\n", {"at": "front"}),
    ],
)
def test_a_place_comes_from_the_flag_or_from_the_file(read, text, options):
    assert read.lenses(text, **options) == {"A": {"Z2_2@front": 500}}


def test_an_instruments_file_takes_a_place_and_a_flip(read):
    lens = read.lenses("title\nZFR 3 SUR WVL 1 SSZ 1000\n1 4 6\n", "A.int", at="rear", flipped="x")["A"]
    assert lens == pytest.approx({"Z0_0@rear": 1, "Z1_1@rear": 2, "Z1_-1@rear": -3})


def test_a_place_that_cannot_be_given_is_refused(read):
    assert "names other places itself: Z2_2@rear" in read.refusal("sn,Z2_2@rear\nA,1\n", at="front")
    assert "two components" in read.refusal("sn,x,x@front\nA,1,2\n", at="front")
    assert "one place" in read.refusal("sn,x\nA,1\n", at="a@b")


def test_a_name_falls_into_its_term_and_its_place():
    assert [zernike.place_of(name) for name in ("Z2_2", "Z2_2@front", "a@b@c", "@a", "a@")] == [
        "",
        "front",
        "c",
        "",
        "",
    ]
    assert zernike.term_of("Z3_-1@edge") == (3, -1)
    assert zernike.is_piston_or_tilt("Z1_-1@rear")
    assert not zernike.is_piston_or_tilt("Z2_0@Z0_0")


def test_a_term_that_will_not_turn_is_pointed_out(read):
    names = ["S2_Z2_2", "Z2_-2_front", "S2_Z4_0", "Z2_2@S2", "Z3_1", "quiz3_1", "Z2_3_x"]
    assert zernike.lookalike_terms(names) == ["S2_Z2_2", "Z2_-2_front"]
    assert "as in Z2_2@S2" in read.reading("sn,S2_Z2_2,S2_Z2_-2\nA,1,2\n").warnings[0]


def test_flipped_none_reads_the_file_as_it_stands(read):
    reading = read.reading("sn,Z3_1,Z3_-1,wedge_x\nA,1,2,3\n", flipped="none")
    assert (reading.batches[0].values.tolist(), reading.warnings) == ([[1, 2, 3]], [])
