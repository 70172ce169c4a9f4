"""Allowed settings in a few array operations, for the search to price its candidates with.

It starts from the settings that least squares would choose if there were no travel and no steps. Each compensator in
turn goes to its nearest allowed setting, and those after it make up for that as well as they can.

Those whose steps cost the most go first. A system that needs too much travel thus costs what it really loses, and there
is no weight to choose. The plan that the search ends with gets its best settings.
"""

import numpy as np

from lensmatch.matching.compensator import Travels
from lensmatch.matching.result import Floats

_RIDGE = 1e-9  # lets compensators that do the same share the work


class QuickSettings:
    """Quick settings, each measured from the middle of its travel and scaled so that its effect has length 1.

    `sample` holds rows whose squares add up to the variance of a random system.
    """

    def __init__(self, effects: Floats, travels: Travels, sample: Floats) -> None:
        lengths = np.linalg.norm(effects, axis=1)
        working = np.flatnonzero(lengths * (travels.high - travels.low) > 0)
        directions = effects[working] / lengths[working, None]
        reach = ((travels.high - travels.low) / 2 * lengths)[working]
        steps = (travels.steps * lengths)[working]
        inverse = np.linalg.inv(directions @ directions.T + _RIDGE * np.eye(len(working)))
        ideal = -directions.T @ inverse

        # First those whose steps cost the most, and then those that reach the end of their travel soonest.
        needed = np.linalg.norm(sample @ ideal, axis=0)
        order = np.lexsort((-needed / reach, -steps / np.sqrt(inverse.diagonal())))
        self.directions: Floats = directions[order]
        self.reach: Floats = reach[order]  # half the travel
        self._steps: Floats = steps[order]
        self._ideal: Floats = ideal[:, order]
        factor = np.linalg.cholesky(inverse[np.ix_(order, order)])
        self._follow = factor / factor.diagonal()  # column c: how the later ones follow a change of compensator c

    def unlimited(self, deviations: Floats) -> Floats:
        """What would be left of deviations if there were no travel and no steps."""
        return deviations + deviations @ self._ideal @ self.directions

    def left(self, deviations: Floats) -> Floats:
        """What allowed settings leave of rows of deviations."""
        settings = self._ideal.T @ deviations.T
        for index, (reach, step) in enumerate(zip(self.reach.tolist(), self._steps.tolist(), strict=True)):
            allowed = np.minimum(np.maximum(settings[index], -reach), reach)
            if step:
                allowed = np.rint((allowed + reach) / step) * step - reach
            settings[index:] += self._follow[index:, index, None] * (allowed - settings[index])
        return deviations + settings.T @ self.directions
