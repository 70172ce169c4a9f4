"""Systems of real glass that are built, tested and repaired, in a simulation."""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from lensmatch import match
from lensmatch.designs.fitting import fit_alone
from lensmatch.designs.reading import read_design
from lensmatch.planning.as_built.estimate import Observation, Stage
from lensmatch.planning.as_built.offsets import offset_after
from lensmatch.planning.as_built.short_search import first_systems
from lensmatch.planning.repair.adjusting import adjustments, recommended
from lensmatch.planning.repair.latitude import Latitude
from lensmatch.planning.stocks import Pinned
from tests.matching.real_lenses import read_lens
from tests.planning.as_built import glass

NOISE = {"double-gauss": 0.2, "uv-projection": 0.05}  # of the final test, in nm


class Workshop:
    """A published lens's 20 matched systems, whose instruments really repeat to a share of the spread."""

    def __init__(self, folder, share, iterations):
        self.folder, self.share, self.lens = folder, share, read_lens(folder)
        matching = match(self.lens.stocks, scoring=self.lens.scoring, iterations=iterations)
        self.planned = first_systems(self.criteria(1), self.lens.stocks, matching, 20)

    def criteria(self, overstated, limit=None):
        """The design, which states so many times the real sizes. With None nothing is learned, as in 1.1.0."""
        with tempfile.TemporaryDirectory() as scratch:
            path = glass.write_design(self.folder, Path(scratch), self.share * (overstated or 1))
            noise = NOISE[self.folder.name] * (overstated or 0)
            path.write_text(path.read_text() + f'[test_uncertainty]\n"*" = {noise}\n')
            criteria = fit_alone(read_design(path))[0]
        return replace(criteria, scoring=replace(criteria.scoring, limit=limit)) if limit else criteria

    def tuned(self, system, seed):
        """The real error and outputs once the system is tuned at the bench. The seed stands for its hidden errors."""
        random = np.random.default_rng(seed)
        outputs = glass.real_outputs(self.folder.name, self.lens, system.vectors, system.angles, self.share, random)
        tuned = [column for column, name in enumerate(self.lens.compensators) if name in glass.TUNED]
        error, settings = glass._best(self.lens, outputs, np.array(system.settings), tuned)
        return error, outputs + settings @ np.array([each.effects for each in self.lens.scoring.compensators])

    def tested(self, criteria, seed):
        """A planned system with what one final test of it has shown."""
        lenses = [Pinned(number, name, ()) for number, name in enumerate(criteria.positions)]
        system = replace(self.planned[seed % 20], criteria=criteria, lenses=lenses)
        noise = np.random.default_rng([seed, 1]).normal(0, NOISE[self.folder.name], len(system.sums))
        measured = criteria.formula.output_nominals + self.tuned(system, seed)[1] + noise
        tuned = np.array(criteria.tuned)
        test = Observation(Stage.present(system.angles), np.array(system.settings), tuned, measured, system.sums)
        return replace(system, offset=offset_after(system, [test], tuned))

    def best_turns(self, overstated, seeds):
        """The means of the promised and the real error of the best turn, sought without stopping at the limit."""
        criteria = self.criteria(overstated, limit=1e-6)
        turns = [adjustments(self.tested(criteria, seed), {}, Latitude(), only=2)[0].system for seed in seeds]
        real = [self.tuned(turn, seed)[0] for turn, seed in zip(turns, seeds, strict=True)]
        return np.mean([turn.expected_error for turn in turns]), np.mean(real)

    def passes_after_one_repair(self, criteria, seed):
        """A system that fails its test gets the option that `adjust` suggests, or else the best there is."""
        system = self.tested(criteria, seed)
        if not system.passes:
            options = adjustments(system, {}, Latitude())
            system = (recommended(options) or min(options, key=lambda each: each.system.expected_error)).system
        return self.tuned(system, seed)[0] <= criteria.limit
