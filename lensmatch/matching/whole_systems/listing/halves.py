"""Find the best systems without looking at all of them.

The positions are split in two halves, and every way to fill a half is a point. A system is good where the point of
one half lies near minus that of the other, which a k-d tree finds. The points have at most a dozen coordinates, chosen
so that the distance between two is never more than their system's error.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from lensmatch.matching.blocks import blocks
from lensmatch.matching.result import Floats, Rows
from lensmatch.matching.whole_systems.dimensions import row_space
from lensmatch.matching.whole_systems.listing.allowance import Allowance
from lensmatch.matching.whole_systems.terms import Terms

_MOST_POINTS = 1_000_000  # of a half
_MOST_OPTION_NUMBERS = 5_000_000
_MOST_COORDINATES = 12
_FOUND_AT_ONCE = 5000
_MOST_QUERIES_AT_ONCE = 2048
# Nominal seconds: for a point in a tree, for a query, for its growth with each dimension, and for a number added up.
_POINT_SECONDS, _QUERY_SECONDS, _QUERY_GROWTH, _NUMBER_SECONDS = 5e-7, 6e-7, 1.4, 1e-9
_FOUND_SECONDS = 2e-7
_NEIGHBOURS = 8
_TINY = 1e-150  # its square is still above 0


def join_seconds(terms: Terms, rank: int) -> float:
    """A rough guess at the time of one join, where the outputs have so many real dimensions."""
    options = _option_counts(terms)
    fewer, more = sorted(math.prod(options[position] for position in half) for half in _split(options))
    if more > _MOST_POINTS or sum(options) * len(terms.offset) > _MOST_OPTION_NUMBERS:
        return math.inf
    query = _QUERY_SECONDS * _QUERY_GROWTH**rank if rank <= _MOST_COORDINATES else more * _pricing_seconds(terms)
    return more * _POINT_SECONDS + fewer * query


class Halves:
    """A join of two halves of the positions (Horowitz and Sahni, 1974). An option is turn * lenses + lens."""

    def __init__(self, terms: Terms, allowance: Allowance) -> None:
        self._terms, self._allowance = terms, allowance
        self._options = [term.options().reshape(-1, len(terms.offset)) for term in terms.positions]
        self._power = math.inf if terms.by_output and not len(terms.effects) else 2
        self._positions = _split(_option_counts(terms))
        coordinates = self._coordinates()
        self._points = []
        for start, half in zip((terms.offset, np.zeros_like(terms.offset)), self._positions, strict=True):
            points = start[None] @ coordinates
            for position in half:
                points = (points[:, None] + self._options[position] @ coordinates).reshape(-1, points.shape[1])
            self._points.append(points)
        self._query_order = np.random.default_rng(0).permutation(len(self._points[0]))
        self.radius = math.inf  # the caller may lower it while `near` is at work

    def near(self) -> Iterator[tuple[Rows, Floats, float]]:
        """Batches that hold every system within the radius, with a lower bound of each error and the share done."""
        done, at_once = 0, 1
        while done < len(self._query_order) and self.radius >= 0:
            firsts, seconds = self._pairs_within_radius(self._query_order[done : done + at_once])
            self._allowance.spend(len(firsts) * _pricing_seconds(self._terms))
            self._allowance.report()
            done += at_once
            yield *self._systems(firsts, seconds), min(done / len(self._query_order), 1.0)
            at_once = min(2 * at_once, _MOST_QUERIES_AT_ONCE) if len(firsts) < _FOUND_AT_ONCE else at_once

    def least_errors(self, position: int, lenses: Rows, most: float) -> Floats:
        """For each of these lenses, a lower bound of the error of any system that has it at this position."""
        half = int(position in self._positions[1])
        options = self._digits(half, np.arange(len(self._points[half])))[self._positions[half].index(position)]
        lens_of = options % self._terms.sizes[position]
        least, tree = np.full(self._terms.sizes[position], most), self._first_tree if half else self._second_tree
        wanted = np.flatnonzero(np.isin(lens_of, lenses))
        for start in range(0, len(wanted), _MOST_QUERIES_AT_ONCE):
            rows = wanted[start : start + _MOST_QUERIES_AT_ONCE]
            self._allowance.spend(len(rows) * _QUERY_SECONDS * _QUERY_GROWTH**tree.m)
            distances, _ = tree.query(-self._points[half][rows], p=self._power, distance_upper_bound=most)
            np.minimum.at(least, lens_of[rows], distances)
        return least[lenses]

    @cached_property
    def _first_tree(self) -> Any:
        return KDTree(self._points[0], balanced_tree=False)

    @cached_property
    def _second_tree(self) -> Any:
        return KDTree(self._points[1], balanced_tree=False)

    def _pairs_within_radius(self, firsts: Rows) -> tuple[Rows, Rows]:
        """The pairs of points within the radius. It asks for the nearest few first, which is far quicker."""
        tree, beyond = self._second_tree, math.nextafter(self.radius, math.inf) + _TINY
        distances, nearest = tree.query(
            -self._points[0][firsts], _NEIGHBOURS, p=self._power, distance_upper_bound=beyond
        )
        crowded = np.isfinite(distances[:, -1])
        rows, ranks = np.nonzero(np.isfinite(distances) & ~crowded[:, None])
        found = tree.query_ball_point(-self._points[0][firsts[crowded]], self.radius, p=self._power)
        counts, others = (np.fromiter(items, dtype=np.intp) for items in (map(len, found), chain.from_iterable(found)))
        return np.append(firsts[rows], firsts[crowded].repeat(counts)), np.append(nearest[rows, ranks], others)

    def _systems(self, firsts: Rows, seconds: Rows) -> tuple[Rows, Floats]:
        systems = np.empty((len(self._options), len(firsts)), dtype=np.intp)
        systems[self._positions[0]], systems[self._positions[1]] = self._digits(0, firsts), self._digits(1, seconds)
        if len(self._terms.effects):
            return systems.T, np.linalg.norm(self._points[0][firsts] + self._points[1][seconds], axis=1)
        errors = np.empty(len(firsts))
        for block in blocks(len(firsts), len(self._terms.offset)):
            parts = (
                options.take(chosen[block], axis=0) for options, chosen in zip(self._options, systems, strict=True)
            )
            errors[block] = self._terms.errors(sum(parts, self._terms.offset))
        return systems.T, errors

    def _digits(self, half: int, numbers: Rows) -> Rows:
        """The options of a half's points. It is `np.unravel_index`, which stops at 64 positions."""
        digits = np.empty((len(self._positions[half]), len(numbers)), dtype=np.intp)
        for index, position in reversed(list(enumerate(self._positions[half]))):
            numbers, digits[index] = np.divmod(numbers, len(self._options[position]))
        return digits

    def _coordinates(self) -> Floats:
        """Outputs x coordinates: the outputs that vary most, or the principal axes of what no compensator changes."""
        terms, options = self._terms, np.concatenate(self._options)
        if self._power == math.inf:
            chosen = np.argsort(-np.square(options).sum(axis=0), kind="stable")[:_MOST_COORDINATES]
            return np.asarray(np.arange(len(terms.offset))[:, None] == chosen, dtype=np.float64)
        removable = row_space(terms.effects)
        axes = row_space(np.vstack([options, terms.offset]), alike=False)[:, :_MOST_COORDINATES]
        # No direction grows longer by this, and the worst group has at least the mean of the groups' squares.
        axes = (axes - removable @ (removable.T @ axes)) / math.sqrt(len(terms.groups))
        return axes if axes.size else np.zeros((len(axes), 1))


def _option_counts(terms: Terms) -> list[int]:
    return [size * steps for size, steps in zip(terms.sizes, terms.steps, strict=True)]


def _split(options: list[int]) -> tuple[list[int], list[int]]:
    """Two halves with about as many points each, the smaller first."""
    halves: tuple[list[int], list[int]] = [], []
    points = [1, 1]
    for position in sorted(range(len(options)), key=lambda position: -options[position]):
        half = int(points[1] < points[0])
        halves[half].append(position)
        points[half] *= options[position]
    return halves if points[0] <= points[1] else (halves[1], halves[0])


def _pricing_seconds(terms: Terms) -> float:
    return _FOUND_SECONDS + (len(terms.sizes) + 2) * len(terms.offset) * _NUMBER_SECONDS
