"""Whether a row's values are the mean, the sum or the spread of other rows, and how seldom a lens would equal them."""

import numpy as np
from numpy.typing import NDArray

from lensmatch.readers.numerals import last_digits

Floats = NDArray[np.float64]

COLUMNS_COMPARED = 50
_ROWS_FOR_DIGITS = 20


def statistic_in(row: Floats, lenses: Floats, most_chance: float) -> str | None:
    """The name of the statistic that a row equals so closely that a lens would do so with less than this chance."""
    comparable = np.isfinite(row) & np.isfinite(lenses).all(axis=0)
    row, lenses = row[comparable], lenses[:, comparable]
    if len(lenses) < 2 or not row.any():
        return None
    spread = lenses.std(axis=0, ddof=1)
    statistics = [
        ("mean", lenses.mean(axis=0)),
        ("sum", lenses.sum(axis=0)),
        ("spread", spread),
        ("spread", lenses.std(axis=0)),
    ]
    own_step, step = last_digits(row), last_digits(lenses[:_ROWS_FOR_DIGITS]).min(axis=0)
    fine = np.maximum(np.minimum(own_step, step), 1e-9 * np.abs(row))
    # The statistic may have fewer decimals than the lenses, or come from values that had more.
    coarse = np.maximum(np.minimum(own_step, 0.2 * spread), 2 * step)
    for name, figures in statistics:
        windows = np.where(np.abs(row - figures) <= 0.51 * fine, fine, coarse)
        if (np.abs(row - figures) <= 0.51 * windows).all() and len(statistics) * _chance(
            row, windows, lenses
        ) < most_chance:
            return name
    return None


def _chance(row: Floats, windows: Floats, lenses: Floats) -> float:
    """The chance that a further lens falls within a window of these widths around the row, erring on the high side.

    A further value follows Student's t distribution, whose density stays below 0.4 / (1 + t²/2) however few the
    lenses are. Of a column that goes in step with an earlier one, only the rest of its spread counts.
    """
    varies = np.ptp(lenses, axis=0) > 0
    row, windows, lenses = row[varies], windows[varies], lenses[:, varies]
    if not len(row):
        return 1
    spread = lenses.std(axis=0, ddof=1)
    explained = np.tril(np.atleast_2d(np.corrcoef(lenses.T)) ** 2, -1).max(axis=1)
    density = 0.4 / (1 + ((row - lenses.mean(axis=0)) / spread) ** 2 / 2) / spread
    return float(np.minimum(windows * density / np.sqrt(np.maximum(1 - explained, 1e-30)), 1).prod())
