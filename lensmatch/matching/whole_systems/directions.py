"""Mixtures of outputs along which to look for a lower bound. Any is valid, so how they are found needs no proof."""

from collections.abc import Iterator

import numpy as np

from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.settings.branching import effect_lengths
from lensmatch.matching.settings.least_squares import bounded_least_squares
from lensmatch.matching.whole_systems.terms import EPSILON, Term, Terms

_ASCENT_STEPS = 40
_BAD_LENSES = 16
_SOFTNESS = 1 / 8  # of the lenses' reach: by how much two means must differ for one to get far more weight
_SHARPNESS = 2.0  # how fast weight moves to the places whose mean is largest


def directions(terms: Terms, count: int) -> Iterator[Floats]:
    """Mixtures of outputs to try, each with a dual norm of 1: the lengths of its groups add up to 1."""
    free = max(terms.steps) > 1 or terms.lenses > count * len(terms.sizes) or len(terms.served) < len(terms.sizes)
    if terms.by_output and not len(terms.effects):
        found = _mixtures(terms, count) if free else iter(())  # if not free, every plan has the same mean
    else:
        found = _towards_the_least_mean(terms, count, _ASCENT_STEPS if free or len(terms.groups) > 1 else 1)
    for direction in found:
        length = _lengths(terms, direction).sum()
        if length > EPSILON:
            yield direction / length


def scores_along(term: Term, direction: Floats) -> tuple[Floats, Rows]:
    """Each lens's least score, and the turn that gives it."""
    weights = direction if term.matrix is None else term.matrix @ direction
    scores = term.straight @ (term.cos * weights).T
    if term.quarter is not None:
        scores += term.quarter @ (term.sin * weights).T
    return scores.min(axis=1), scores.argmin(axis=1)


def _lengths(terms: Terms, vector: Floats) -> Floats:
    return np.sqrt(terms.groups.totals(np.square(vector)))


def _lowest_mean(terms: Terms, direction: Floats, count: int) -> Floats:
    """The mean deviation, at zero settings, of the lenses and angles that score lowest."""
    mean = terms.offset
    for positions in terms.served:
        for term in (terms.positions[position] for position in positions):
            scores, turns = scores_along(term, direction)
            lenses = np.argsort(scores, kind="stable")[: count * len(positions)]
            mean = mean + term.parts(lenses, turns[lenses]).mean(axis=0)
    return mean


def _towards_the_least_mean(terms: Terms, count: int, steps: int) -> Iterator[Floats]:
    """Frank-Wolfe steps towards the least mean that can be had, with more and more weight on its largest groups."""
    mean, weights = terms.offset, np.ones(len(terms.groups))
    for step in range(steps):
        left = _left_by_compensators(terms, mean, weights)
        lengths = _lengths(terms, left)
        if not lengths.any():
            break
        direction = left * weights[terms.groups.numbers]
        yield direction
        weights = weights * (lengths / lengths.max()) ** _SHARPNESS
        weights = np.maximum(weights / weights.max(), EPSILON)
        mean = mean + 2 / (step + 2) * (_lowest_mean(terms, direction, count) - mean)
    yield from _bad_lenses(terms, count)


def _bad_lenses(terms: Terms, count: int) -> Iterator[Floats]:
    """Of each position, the worst group of the longest lens that spares cannot replace."""
    forced = []
    for term, stock in zip(terms.positions, terms.stock_of, strict=True):
        vectors = term.parts() + terms.offset
        forced.append(vectors[np.argsort(terms.errors(vectors), kind="stable")[count * len(terms.served[stock]) - 1]])
    for vector in sorted(forced, key=lambda vector: -terms.errors(vector))[:_BAD_LENSES]:
        left = _left_by_compensators(terms, vector, np.ones(len(terms.groups)))
        yield left if len(terms.effects) else left * (terms.groups.numbers == _lengths(terms, left).argmax())


def _left_by_compensators(terms: Terms, vector: Floats, weights: Floats) -> Floats:
    """A vector after weighted least squares within the travel, so that no setting lowers its weighted score."""
    if not len(terms.effects):
        return vector
    roots = np.sqrt(weights)[terms.groups.numbers]
    effects = terms.effects * roots
    lengths = effect_lengths(effects)
    low, high = terms.travels.low * lengths, terms.travels.high * lengths
    settings = bounded_least_squares(effects / lengths[:, None], (vector * roots)[None], low[None], high[None])
    return vector + (settings[0] / lengths) @ terms.effects  # type: ignore[no-any-return]


def _mixtures(terms: Terms, count: int) -> Iterator[Floats]:
    """Mirror ascent: more weight goes to the outputs whose mean stays large."""
    signs, pressure = np.sign(terms.offset), np.abs(terms.offset)
    spread = _SOFTNESS * float(np.max(terms.reach - pressure))
    if not signs.any() or spread < EPSILON:
        return
    logits = pressure / spread
    for step in range(_ASCENT_STEPS):
        direction = signs * np.exp(logits - logits.max())
        yield direction
        logits = logits + signs * _lowest_mean(terms, direction, count) / (spread * np.sqrt(step + 1))
