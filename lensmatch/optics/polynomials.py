"""Zernike terms of unit RMS, as polynomials in x and y. A term is (n, m), with negative m for the sine."""

from collections.abc import Sequence
from functools import cache
from math import comb, cos, pi, sin, sqrt

import numpy as np

from lensmatch.optics.prescription import Floats

Term = tuple[int, int]


@cache
def monomials(term: Term, degree: int) -> Floats:
    """The factors of x^i y^j in a Zernike term, as a matrix by i and j up to `degree`."""
    n, order = term[0], abs(term[1])
    factors = np.zeros((degree + 1, degree + 1))
    last = (n - order) // 2
    for k in range(last + 1):
        radial = (-1) ** k * comb(n - k, k) * comb(n - 2 * k, last - k)
        # Its part of the term is (x² + y²)^(last − k) times the real or the imaginary part of (x + iy)^order.
        for a in range(last - k + 1):
            for b in range(int(term[1] < 0), order + 1, 2):
                i, j = 2 * (last - k - a) + order - b, 2 * a + b
                factors[i, j] += radial * comb(last - k, a) * comb(order, b) * (-1) ** (b // 2)
    return factors * sqrt(2 * (n + 1) if order else n + 1)


def gaussian_pupil(rings: int, terms: Sequence[Term]) -> tuple[Floats, Floats]:
    """Points of the unit circle (2 × points), and the matrix that turns heights there into Zernike terms.

    The rings are those of Gaussian quadrature: Forbes, J. Opt. Soc. Am. A 5, 1943 (1988).
    """
    arms = 4 * (rings - 1)
    nodes, weights = np.polynomial.legendre.leggauss(rings)
    radii = np.repeat(np.sqrt((nodes + 1) / 2), arms)
    angles = np.tile((np.arange(arms) + 0.5) * 2 * pi / arms, rings)
    x, y = radii * np.cos(angles), radii * np.sin(angles)
    values = np.array([np.polynomial.polynomial.polyval2d(x, y, monomials(term, term[0])) for term in terms])
    return np.array([x, y]), (values * np.repeat(weights / 2 / arms, arms)).T


def partner(term: Term) -> Term:
    """The sine term of a cosine term, and the reverse. A round term is its own partner."""
    return term[0], -term[1]


def turned(term: Term, own: Floats, partners: Floats, angle: float) -> Floats:
    """A term's size after a turn from x towards y, given its own and its partner's size before."""
    return own * cos(term[1] * angle) - partners * sin(term[1] * angle)
