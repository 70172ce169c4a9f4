"""Ranking the spares for one position of an assembly."""

import numpy as np

from lensmatch.matching.compensation import compensate, error_bounds
from lensmatch.planning.repair.latitude import Latitude
from lensmatch.planning.stocks import Stock
from lensmatch.planning.systems import System, judged_systems


def with_each_spare(system: System, slot: int, spares: Stock, latitude: Latitude) -> list[System]:
    """The system with each spare at its best angle and with new settings, the best first. The other lenses stay."""
    system = latitude.starting_from(system)
    criteria, formula, count = system.criteria, latitude.formula(system), len(spares.lenses)
    vectors = [np.broadcast_to(vector, (count, len(vector))) for vector in system.vectors]
    vectors[slot] = spares.values
    others = system.expected(system.uncompensated()) - formula.contribution(
        slot, system.vectors[slot], system.angles[slot]
    )
    others += system.hidden_change(slot, spares.lenses[0].id, 0.0)  # nothing is known of any spare's hidden errors
    errors, angles = np.full(count, np.inf), np.tile(system.angles, (count, 1))
    settings = np.zeros((count, len(criteria.compensators)))
    for angle in formula.angles(slot):
        deviations = formula.deviations(others + formula.contribution(slot, spares.values, angle))
        hopeful = np.flatnonzero(error_bounds(formula, deviations) < errors)
        found = compensate(formula, deviations[hopeful])
        better = found.errors < errors[hopeful]
        rows = hopeful[better]
        errors[rows], angles[rows, slot], settings[rows] = found.errors[better], angle, found.settings[better]
    lenses = [[*system.lenses[:slot], spare, *system.lenses[slot + 1 :]] for spare in spares.lenses]
    options = judged_systems(criteria, lenses, vectors, angles, settings, [system.offset] * count)
    return sorted(options, key=lambda option: option.deciding_error)
