"""How the unknowns reach the outputs.

A matrix of loadings has a row for each unknown, and a column for each output. A row is the outputs' change, in their
own units, for one standard deviation of its unknown. All unknowns are independent, so the real outputs are the
expected ones plus `z @ loadings`, where z is standard normal. An unknown of size 0 has no row.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from lensmatch.designs.criteria import Criteria
from lensmatch.designs.unknowns import PositionUnknowns
from lensmatch.matching.result import Floats

Kind = Literal["uncertainty", "unmeasured", "mounting"]


@dataclass(frozen=True)
class Unknown:
    position: str
    component: str
    kind: Kind


def has_chances(criteria: Criteria) -> bool:
    """Whether the design states both a limit and something that is not known."""
    return criteria.limit is not None and criteria.unknowns is not None and criteria.unknowns.stated


def lens_loadings(own: PositionUnknowns, angle: float) -> Floats:
    """The loadings of what is hidden in a lens that is mounted at this angle. The rows are the same at every angle."""
    matrix = own.matrix.copy()
    for x, y, order in own.turning if angle else ():
        phase = np.radians(angle * order)
        matrix[x] = np.cos(phase) * own.matrix[x] + np.sin(phase) * own.matrix[y]
        matrix[y] = np.cos(phase) * own.matrix[y] - np.sin(phase) * own.matrix[x]
    return _scaled(matrix, own.hidden)


def mounting_loadings(own: PositionUnknowns) -> Floats:
    """The loadings of what mounting adds in a position. They do not turn with the lens."""
    return _scaled(own.matrix, own.mounting)


def system_loadings(criteria: Criteria, angles: Sequence[float]) -> Floats:
    """The loadings of a whole system: for each position, those of its lens and then those of its mounting."""
    if criteria.unknowns is None:
        return np.zeros((0, len(criteria.outputs)))
    positions = zip(criteria.unknowns.positions, angles, strict=True)
    return np.vstack([part for own, angle in positions for part in (lens_loadings(own, angle), mounting_loadings(own))])


def system_unknowns(criteria: Criteria) -> list[Unknown]:
    """What each row of `system_loadings` stands for."""
    if criteria.unknowns is None:
        return []
    unknowns = []
    for position, own in zip(criteria.positions, criteria.unknowns.positions, strict=True):
        for row in np.flatnonzero(own.hidden):
            unknowns.append(Unknown(position, own.names[row], "uncertainty" if row < own.measured else "unmeasured"))
        unknowns += [Unknown(position, own.names[row], "mounting") for row in np.flatnonzero(own.mounting)]
    return unknowns


def angle_matters(own: PositionUnknowns) -> bool:
    """Whether turning a lens changes how its unknowns scatter. It does only if the halves of a pair differ in size."""
    hidden = own.hidden
    return any(hidden[x] != hidden[y] for x, y, _ in own.turning)


def _scaled(matrix: Floats, sizes: Floats) -> Floats:
    rows = np.flatnonzero(sizes)
    return sizes[rows, None] * matrix[rows]
