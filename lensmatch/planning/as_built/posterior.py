"""What linear measurements tell of independent, standard normal unknowns. Arrays only.

The mean and the covariance are those of Bayesian linear regression (Bishop, Pattern Recognition and Machine Learning,
sections 3.3 and 3.5). The noise is enlarged by MacKay's rule where the measurements leave more than it explains.
"""

from dataclasses import dataclass

import numpy as np

from lensmatch.matching.result import Floats

_ROUNDS = 60  # always as many, so that every machine gives the same figures
_FEWEST_SPARE = 10  # a misfit is shared among at least so many measurements, as fewer would scatter too much
_RANK = 1e-9  # of the largest singular value


@dataclass(frozen=True, eq=False)
class Posterior:
    mean: Floats
    free: Floats  # the estimates of the unknowns of which nothing was known beforehand
    directions: Floats  # orthonormal rows: the combinations of unknowns that the measurements tell of
    learned: Floats  # for each, the share of its standard deviation that is gone

    def left_of(self, loadings: Floats) -> Floats:
        """Loadings (unknowns x outputs) of the unknowns, turned into those of what is still uncertain."""
        left: Floats = loadings - self.directions.T @ (self.learned[:, None] * (self.directions @ loadings))
        return left


def posterior(loadings: Floats, free_effects: Floats, measured: Floats) -> Posterior:
    """Solve `measured = unknowns @ loadings + free @ free_effects + noise`, where the noise is standard normal."""
    lengths = np.linalg.norm(free_effects, axis=1)
    lengths[lengths == 0] = 1.0
    mixes, sizes, basis = np.linalg.svd(free_effects / lengths[:, None], full_matrices=False)
    seen = sizes > _RANK
    basis = basis[seen]
    reach, rest = loadings - (loadings @ basis.T) @ basis, measured - (measured @ basis.T) @ basis
    directions, gains, patterns = np.linalg.svd(reach, full_matrices=False)
    along = patterns @ rest
    noise = _noise_variance(gains, along, float(np.square(rest - along @ patterns).sum()), len(rest) - len(basis))
    mean = directions @ (gains * along / (gains**2 + noise))
    free = mixes[:, seen] @ (basis @ (measured - mean @ loadings) / sizes[seen]) / lengths
    return Posterior(mean, free, directions.T, 1 - np.sqrt(noise / (gains**2 + noise)))


def _noise_variance(gains: Floats, along: Floats, outside: float, measurements: int) -> float:
    """The stated variance, which is 1, or the larger one that the misfit shows."""
    variance = 1.0
    for _ in range(_ROUNDS):
        unexplained = variance / (gains**2 + variance)
        misfit = outside + float(np.square(unexplained * along).sum())
        spare = max(measurements - float((1 - unexplained).sum()), min(measurements, _FEWEST_SPARE), 1)
        variance = max(1.0, misfit / spare)
    return variance
