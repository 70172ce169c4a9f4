"""The formula rewritten as a plain sum, which is how the search, the bounds and SCIP need it.

deviation / unit = offset + sum over positions of (cos * straight + sin * quarter) @ matrix + settings @ effects

`cos` and `sin` are those of each component's order times the angle. Whatever all lenses of a position share has
moved into `offset`, and `unit` brings the numbers near 1, so nothing downstream sees the data's scale or offset.
"""

from dataclasses import dataclass, replace

import numpy as np

from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.scoring import Formula, Groups

EPSILON = float(np.finfo(np.float64).eps)


@dataclass(frozen=True, eq=False)
class Term:
    """What the lenses of one position add."""

    straight: Floats  # lenses x components
    quarter: Floats | None  # likewise with every pair a quarter period on; None unless the position turns
    cos: Floats  # turns x components
    sin: Floats
    matrix: Floats | None  # None where the components are the outputs

    def parts(self, lenses: Rows | slice = slice(None), turns: Rows | int = 0) -> Floats:
        """What lenses add at their turns, as ... x outputs, for arrays that broadcast."""
        vectors = self.straight[lenses]
        if self.quarter is not None:
            vectors = self.cos[turns] * vectors + self.sin[turns] * self.quarter[lenses]
        return vectors if self.matrix is None else vectors @ self.matrix

    def options(self, turns: Rows | None = None) -> Floats:
        """Turns x lenses x outputs: the ways to fill the position."""
        if self.quarter is None:
            return self.parts()[None]
        return self.parts(turns=(np.arange(len(self.cos)) if turns is None else turns)[:, None])

    def mapped(self, matrix: Floats) -> "Term":
        """The term with its outputs multiplied by a matrix."""
        return replace(self, matrix=matrix if self.matrix is None else self.matrix @ matrix)

    def only(self, outputs: Rows) -> "Term":
        if self.matrix is not None:
            return replace(self, matrix=self.matrix[:, outputs])
        quarter = None if self.quarter is None else self.quarter[:, outputs]
        return Term(self.straight[:, outputs], quarter, self.cos[:, outputs], self.sin[:, outputs], None)

    def reach(self) -> Floats:
        """For each output, a size that no lens exceeds at any angle."""
        sizes: Floats = np.abs(self.straight).max(axis=0)
        if self.quarter is not None:
            sizes = sizes + np.abs(self.quarter).max(axis=0)
        return sizes if self.matrix is None else sizes @ np.abs(self.matrix)

    def scaled(self, factor: float) -> "Term":
        if self.matrix is not None:
            return replace(self, matrix=self.matrix * factor)
        quarter = None if self.quarter is None else self.quarter * factor
        return replace(self, straight=self.straight * factor, quarter=quarter)


class Terms:
    def __init__(self, problem: Problem) -> None:
        formula = problem.formula
        self.groups, self.steps, self.travels = formula.groups, formula.steps, formula.travels
        self.by_output = len(self.groups) == formula.outputs  # the error is the largest deviation, whatever its name
        self.stock_of, self.served = problem.stock_of, problem.served
        self.sizes = [len(stock) for stock in problem.stocks]
        self.lenses = sum(self.sizes[positions[0]] for positions in self.served)  # in all stocks together

        shared, self.positions = formula.output_nominals - formula.targets, []
        for position, stock in enumerate(problem.stocks):
            term, centre = _centred_term(formula, position, stock)
            self.positions.append(term)
            shared = shared + formula.contribution(position, centre)
        offset = shared / formula.tolerances
        spread = np.array([term.reach() for term in self.positions])
        self.all_alike = not spread.any()
        self.unit = float(np.ldexp(1.0, max(np.frexp(max(spread.max(), np.abs(offset).max()))[1], -1000)))
        for position, term in enumerate(self.positions):
            self.positions[position] = term.scaled(1 / self.unit)
        self.offset: Floats = offset / self.unit
        self.effects: Floats = formula.effects / formula.tolerances / self.unit
        self.reach: Floats = np.abs(self.offset) + spread.sum(axis=0) / self.unit  # no partial sum exceeds it

        # For each output, the most by which this sum and the Formula's can differ through rounding.
        additions = len(self.sizes) + (0 if formula.matrices is None else max(formula.widths))
        self.rounding: Floats = (2 * additions + 16) * EPSILON * (problem.magnitudes() / formula.tolerances / self.unit)
        self.error_rounding = float(self.errors(self.rounding)) * self.unit  # in the Formula's units

    def errors(self, deviations: Floats) -> Floats:
        return errors_by(self.groups, deviations)


def errors_by(groups: Groups, deviations: Floats) -> Floats:
    """The norm along the last axis. These numbers are near 1, so it needs none of the Formula's care."""
    if len(groups) == deviations.shape[-1]:
        return np.abs(deviations).max(axis=-1)  # type: ignore[no-any-return]
    if len(groups) == 1:
        return np.sqrt(np.einsum("...k,...k->...", deviations, deviations))  # type: ignore[no-any-return]
    return np.sqrt(groups.totals(np.square(deviations)).max(axis=-1))  # type: ignore[no-any-return]


def _centred_term(formula: Formula, position: int, stock: Floats) -> tuple[Term, Floats]:
    """A position's term, and the vector that was taken out of its lenses."""
    steps, pairs = formula.steps[position], formula.turning[position]
    moving = pairs.orders % steps != 0
    cosines, sines = pairs.cosines[moving], pairs.sines[moving]
    centre = np.clip(stock.mean(axis=0), stock.min(axis=0), stock.max(axis=0))  # a mean can miss equal numbers
    centre[cosines] = centre[sines] = 0.0
    matrix = None if formula.matrices is None else formula.matrices[position] / formula.tolerances
    factors = formula.sensitivities[position] / formula.tolerances if matrix is None else 1.0

    cos, sin = np.ones((steps, stock.shape[1])), np.zeros((steps, stock.shape[1]))
    quarter = None
    if steps > 1:
        quarter = np.zeros_like(stock)
        quarter[:, cosines], quarter[:, sines] = -stock[:, sines], stock[:, cosines]
        quarter *= factors
        cos[:, sines] = 0.0
        turned = formula.turned(cos, formula.angles(position), position)
        cos[:, cosines] = cos[:, sines] = turned[:, cosines]
        sin[:, cosines] = sin[:, sines] = turned[:, sines]
    return Term((stock - centre) * factors, quarter, cos, sin, matrix), centre
