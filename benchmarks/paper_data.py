"""Synthetic stocks as the paper's Section IV describes them."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_CORRELATIONS = (0.5, 0.6, 0.7, 0.8, 0.9)
CORRELATION_PAIRS = [(first, second) for first in _CORRELATIONS for second in _CORRELATIONS if first <= second]


def paper_stocks(size: int, correlations: tuple[float, float], random: np.random.Generator) -> tuple[Floats, Floats]:
    """Two stocks of two normal components with mean 10 and variance 1, each with its own correlation."""
    a, b = (
        random.multivariate_normal([10, 10], [[1, rho], [rho, 1]], size=size, method="cholesky") for rho in correlations
    )
    return a, b
