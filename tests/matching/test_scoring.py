import numpy as np
import pytest

from lensmatch import Refusal, Scoring, pair
from lensmatch.matching.scoring import Formula

# Astigmatism, coma, trefoil and defocus, as functions of radius and azimuth.
TERMS = [
    lambda r, t: 6**0.5 * r**2 * np.cos(2 * t),
    lambda r, t: 6**0.5 * r**2 * np.sin(2 * t),
    lambda r, t: 8**0.5 * (3 * r**3 - 2 * r) * np.sin(t),
    lambda r, t: 8**0.5 * (3 * r**3 - 2 * r) * np.cos(t),
    lambda r, t: 8**0.5 * r**3 * np.cos(3 * t),
    lambda r, t: 8**0.5 * r**3 * np.sin(3 * t),
    lambda r, t: 3**0.5 * (2 * r**2 - 1),
]
TURNING = [(0, 1, 2), (3, 2, 1), (4, 5, 3)]


def surface(coefficients, points):
    return sum(c * term(np.abs(points), np.angle(points)) for c, term in zip(coefficients, TERMS, strict=True))


@pytest.mark.parametrize("degrees", [0, 30, 45, 90, 180, 360 / 7])
def test_turning_a_lens_carries_each_point_of_its_surface_anticlockwise(degrees):
    lens = np.random.default_rng(0).normal(size=7)
    grid = np.linspace(-0.7, 0.7, 15)[:, None] + 1j * np.linspace(-0.7, 0.7, 15)
    turned = Formula(Scoring(turning=TURNING), 2, 7).turned(lens, degrees)
    assert surface(turned, grid * np.exp(1j * np.radians(degrees))) == pytest.approx(surface(lens, grid))


@pytest.mark.parametrize(("norm", "error"), [("max", 4), ("rss", 5)])
def test_the_error_is_that_of_the_worked_example(norm, error):
    # The sums are 2·4 − 1 = 7 and 2·1 − 3 = −1, so the deviations are (7 − 1)/2 = 3 and (−1 − 1)/0.5 = −4.
    scoring = Scoring(targets=1, tolerances=[2, 0.5], sensitivities=[2, -1], norm=norm)
    assert pair([[4, 1]], [[1, 3]], scoring=scoring).worst == error


def test_the_limit_is_one_where_tolerances_are_given_and_otherwise_none():
    errors = np.array([1.0, 1.5])
    assert Formula(Scoring(tolerances=2), 2, 1).passes(errors).tolist() == [True, False]
    assert Formula(Scoring(), 2, 1).passes(errors).tolist() == [True, True]


@pytest.mark.parametrize(
    ("design", "words"),
    [
        ({"tolerances": [1, 0]}, "positive"),
        ({"targets": [1, 2, 3]}, "shape"),
        ({"sensitivities": np.nan}, "finite"),
        ({"norm": "mean"}, "no norm"),
        ({"limit": -1}, "limit"),
        ({"limit": np.nan}, "limit"),
        ({"clocking": [1, 8]}, "no component turns"),
        ({"clocking": [8], "turning": [(0, 1, 1)]}, "each of the 2 positions"),
        ({"clocking": [1, 0], "turning": [(0, 1, 1)]}, "1 to 360 steps"),
        ({"turning": [(0, 0, 1)]}, "two columns of its own"),
        ({"turning": [(0, 2, 1)]}, "two columns of its own"),
    ],
)
def test_a_faulty_scoring_is_refused(design, words):
    with pytest.raises(Refusal, match=words):
        Formula(Scoring(**design), 2, 2)
