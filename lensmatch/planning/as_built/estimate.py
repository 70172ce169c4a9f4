"""The unknowns of one system, by their conditional mean given all its standing tests.

What is hidden in a lens turns with it and leaves with it. What mounting adds is drawn anew whenever the lens is turned
or swapped. A tuned compensator stands somewhere else in each test, unless somebody recorded its setting.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lensmatch.designs.criteria import Criteria
from lensmatch.designs.unknowns import Unknowns
from lensmatch.matching.result import Floats, Mask, Rows
from lensmatch.planning.as_built.loadings import lens_loadings, mounting_loadings
from lensmatch.planning.as_built.posterior import Posterior, posterior

_Source = tuple[str, int, int]  # "lens" or "mounting", the position's number, and how many successors it has had


@dataclass(frozen=True)
class Stage:
    """How a system's lenses stood at some time."""

    angles: tuple[float, ...]
    swaps: tuple[int, ...]  # for each position, how often its lens has been swapped since
    remounts: tuple[int, ...]  # and how often it has been swapped or turned

    @classmethod
    def present(cls, angles: Sequence[float]) -> "Stage":
        return cls(tuple(angles), (0,) * len(angles), (0,) * len(angles))


@dataclass(frozen=True, eq=False)
class Observation:
    """One final test."""

    stage: Stage
    settings: Floats
    unrecorded: Mask  # by compensator: it was tuned to a setting that nobody recorded
    measured: Floats  # by output; NaN where it measured nothing
    predicted: Floats  # by the formula, with the values that the lenses are judged by today


@dataclass(frozen=True, eq=False)
class Estimate:
    """Nothing is worked out until it is asked for, as a system that stands as it was tested needs none of it."""

    criteria: Criteria
    unknowns: Unknowns
    lens_ids: list[int]  # of the present composition
    present: Stage
    unrecorded: Mask  # by compensator: it still stands where it was tuned for the newest test
    tests: list[Observation]  # oldest first

    @property
    def learns(self) -> bool:
        """Whether the tests tell anything of the lenses."""
        return self.unknowns.stated and any(told.any() for told in self._telling)

    def effect(self, lens_ids: Sequence[int], angles: Sequence[float]) -> Floats:
        """How the unknowns' effect on each output has changed since its test, if these lenses stand at these angles."""
        changes = (self.change(slot, *lens) for slot, lens in enumerate(zip(lens_ids, angles, strict=True)))
        return sum(changes, self._since_the_tests)

    def change(self, slot: int, lens_id: int, angle: float) -> Floats:
        """What the unknowns' effect changes by when one position gets this lens at this angle."""
        before, own = self.present.angles[slot], self.unknowns.positions[slot]
        if not self.learns or (lens_id, angle) == (self.lens_ids[slot], before):
            return np.zeros(len(self.criteria.outputs))
        lens, mounting = (self._posterior.mean[self._rows[source, slot, 0]] for source in ("lens", "mounting"))
        gone: Floats = lens @ lens_loadings(own, before) + mounting @ mounting_loadings(own)
        change: Floats = lens @ lens_loadings(own, angle) - gone if lens_id == self.lens_ids[slot] else -gone
        return change

    @cached_property
    def retuned_by(self) -> Floats:
        """How far each compensator is estimated to stand from its setting on record."""
        return np.where(self.unrecorded, self._retunings[-1], 0.0)

    def loadings(self, lens_ids: Sequence[int], angles: Sequence[float]) -> Floats:
        """The loadings of what is still uncertain, if these lenses stand at these angles."""
        known, fresh = np.zeros_like(self._loadings(self.present)), []
        for slot, own in enumerate(self.unknowns.positions):
            stays, lens = lens_ids[slot] == self.lens_ids[slot], lens_loadings(own, angles[slot])
            untouched = stays and angles[slot] == self.present.angles[slot]
            for source, kept, rows in ("lens", stays, lens), ("mounting", untouched, mounting_loadings(own)):
                if kept:
                    known[self._rows[source, slot, 0]] = rows
                else:
                    fresh.append(rows)
        for number, test in enumerate(self.tests):
            exact = (self._newest == number) & (self.unknowns.test_uncertainty == 0)  # so only a change is uncertain
            known[:, exact] -= self._loadings(test.stage)[:, exact]
        return np.vstack([self._posterior.left_of(known), *fresh])

    @cached_property
    def _newest(self) -> Rows:
        """For each output, the number of the newest test that measured it, or -1."""
        newest = np.full(len(self.criteria.outputs), -1)
        for number, test in enumerate(self.tests):
            newest[~np.isnan(test.measured)] = number
        return newest

    @cached_property
    def _telling(self) -> list[Mask]:
        """For each test, the outputs that tell of the unknowns. Values that a later test took over count once."""
        telling = []
        for number, test in enumerate(self.tests):
            own = ~np.isnan(test.measured)
            later = (each for each in self.tests[number + 1 :] if each.stage == test.stage)
            repeated = any(np.array_equal(each.measured[own], test.measured[own]) for each in later)
            telling.append(own & (self.unknowns.test_uncertainty > 0) & (not repeated))
        return telling

    @cached_property
    def _since_the_tests(self) -> Floats:
        """The change of the unknowns' effect from each output's test to the present composition."""
        change, effects = np.zeros(len(self.criteria.outputs)), self.criteria.formula.effects
        if not self.learns:
            return change
        if (untested := self._newest < 0).any():
            change[untested] = (self._mean_effect(self.present) + self.retuned_by @ effects)[untested]
        for number in set(self._newest.tolist()) - {-1}:
            test, own = self.tests[number], self._newest == number
            if test.stage != self.present:
                change[own] = (self._mean_effect(self.present) - self._mean_effect(test.stage))[own]
            # Between two tests of the same lenses, a tuned compensator is taken to move only as the record says.
            moved = test.unrecorded & ~self.unrecorded | (test.stage != self.tests[-1].stage)
            if moved.any():
                change[own] += ((self.retuned_by - self._retunings[number]) * moved @ effects)[own]
        return change

    def _mean_effect(self, stage: Stage) -> Floats:
        effect: Floats = self._posterior.mean @ self._loadings(stage)
        return effect

    @cached_property
    def _rows(self) -> dict[_Source, slice]:
        """Where each lens and each mounting that the system has had stands among the unknowns."""
        rows, count = {}, 0
        for stage in dict.fromkeys([self.present, *(test.stage for test in self.tests)]):
            for source, loadings in self._parts(stage):
                if source not in rows:
                    rows[source] = slice(count, count := count + len(loadings))
        return rows

    def _parts(self, stage: Stage) -> list[tuple[_Source, Floats]]:
        parts = []
        for slot, own in enumerate(self.unknowns.positions):
            parts.append((("lens", slot, stage.swaps[slot]), lens_loadings(own, stage.angles[slot])))
            parts.append((("mounting", slot, stage.remounts[slot]), mounting_loadings(own)))
        return parts

    def _loadings(self, stage: Stage) -> Floats:
        loadings = np.zeros((max(rows.stop for rows in self._rows.values()), len(self.criteria.outputs)))
        for source, own in self._parts(stage):
            loadings[self._rows[source]] = own
        return loadings

    @cached_property
    def _posterior(self) -> Posterior:
        effects, loadings, retunings, misses = self.criteria.formula.effects, [], [], []
        for number, (test, told) in enumerate(zip(self.tests, self._telling, strict=True)):
            noise = self.unknowns.test_uncertainty[told]
            loadings.append(self._loadings(test.stage)[:, told] / noise)
            misses.append((test.measured - test.predicted)[told] / noise)
            own = np.zeros((len(self.tests), len(effects), len(noise)))
            own[number, test.unrecorded] = effects[test.unrecorded][:, told] / noise
            retunings.append(own.reshape(len(self.tests) * len(effects), len(noise)))
        return posterior(np.hstack(loadings), np.hstack(retunings), np.concatenate(misses))

    @cached_property
    def _retunings(self) -> Floats:
        """Tests x compensators: how far each one stood from its setting on record. It stood within its travel."""
        settings, travels = np.array([test.settings for test in self.tests]), self.criteria.formula.travels
        unrecorded = np.array([test.unrecorded for test in self.tests])
        if not unrecorded.any():
            return np.zeros_like(settings)
        real = np.clip(settings + self._posterior.free.reshape(settings.shape), travels.low, travels.high)
        return np.where(unrecorded, real - settings, 0.0)
