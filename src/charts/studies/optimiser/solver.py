"""One step of the sizing: linear programmes on the engine's sensitivities, until every plate is one from stock.

The logarithm of each ratio is taken as linear in the logarithm of each dimension. The programmes of many girders go to
HiGHS as one, since calling it costs more than solving one. A programme with integers would need no branching here, but
takes several times as long, and HiGHS then prints to stdout.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import zip_longest
from typing import NamedTuple, Self

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csc_array

from charts.arrays import Array, Index, Mask

_FAILING, _UNBUILDABLE = 5.0, 100.0
"""The price of exceeding a limit, as a multiple of the objective. So a brief that cannot be met has a nearest miss."""
_NEAR, _DOUBT, _LEAST_DOUBT = 0.1, 0.25, 0.004
"""Slopes hold only nearby. A move beyond the first costs more: by a share of its slope, and by a little in any case."""
_CLIFF = 4.0
"""No rule is so steep. Such a probe has crossed a step, as from one class or buckling curve to the next.
It counts as a slope of 1 if it made things worse, and else as none."""
_SAME, _NEGLIGIBLE = 1e-5, 1e-3
_SLACK = 0.1
"""A rule with so much to spare is left out while one plate is taken from stock, since the others make up for it."""
_SIGNS = np.array([1, -1, 1, -1])


class Slopes(NamedTuple):
    """Some quantities at a design, and their slopes as (quantity, dimension)."""

    here: Array
    slopes: Array

    @classmethod
    def of(cls, values: Array, steps: Array) -> Self:
        """From (quantity, design): a design, and then a probe of each dimension, which moves it by its step."""
        slopes = (values[:, 1:] - values[:, :1]) / steps
        return cls(values[:, 0], np.where(np.abs(slopes) < _CLIFF, slopes, np.sign(steps) * (slopes * steps > 0)))

    def at(self, moves: Array) -> Array:
        """(move, quantity)."""
        return np.asarray(self.here + moves @ self.slopes.T)

    def reachable(self, bounds: Array) -> "Slopes":
        """Those that a move between these bounds could take above zero, and that no higher one hides."""
        rows = np.flatnonzero(self.here + np.maximum(self.slopes * bounds[0], self.slopes * bounds[1]).sum(axis=1) > 0)
        rows = rows[np.argsort(-self.here[rows], kind="stable")]
        slopes = self.slopes[rows]
        differences = np.abs(slopes[:, None] - slopes) @ np.abs(bounds).max(axis=0)
        hidden = np.tril(self.here[rows, None] + differences < self.here[rows] + _NEGLIGIBLE, -1).any(axis=1)
        return Slopes(self.here[rows[~hidden]], slopes[~hidden])


class Solution(NamedTuple):
    merit: float
    moves: Array
    bounds: Array
    """The least and the largest move of each dimension."""


class _Programme(NamedTuple):
    """The unknowns that are `free` rise from `low`, by no more than their `ranges`."""

    costs: Array
    low: Array
    free: Mask
    ranges: Array
    rows: Array
    limits: Array


@dataclass(frozen=True)
class Step:
    """Moves are the logarithms of new dimensions over present ones."""

    objective: Slopes
    checks: Slopes
    proportions: Slopes
    options: Sequence[Array]
    """The moves that are open to each dimension, in rising order."""
    plates: Sequence[int]
    """The dimensions whose steps are too coarse to round."""

    @cached_property
    def bounds(self) -> Array:
        return np.array([(some[0], some[-1]) for some in self.options]).T

    @property
    def with_same_plates(self) -> Array:
        return np.where(np.isin(np.arange(len(self.options)), self.plates), 0, self.bounds)

    @cached_property
    def _within_reach(self) -> tuple[Slopes, Slopes]:
        return self.checks.reachable(self.bounds), self.proportions.reachable(self.bounds)

    @cached_property
    def _whole_programme(self) -> tuple[Array, Array, Array]:
        """Costs, rows and limits. The unknowns are near rises and falls, far ones, and the excess over two limits."""
        checks, proportions = self._within_reach
        here, slopes = map(np.concatenate, zip(checks, proportions, strict=True))
        excess = np.repeat(-np.eye(2), [len(checks.here), len(proportions.here)], axis=0)
        near = np.append(self.objective.slopes, -self.objective.slopes)
        costs = np.concatenate([near, near + _DOUBT * np.abs(near) + _LEAST_DOUBT, [_FAILING, _UNBUILDABLE]])
        return costs, np.column_stack([slopes, -slopes, slopes, -slopes, excess]), -here

    def programme(self, bounds: Array, around: Array | None) -> "_Programme":
        """Without the unknowns that the bounds fix, or the rules that are slack `around` some moves."""
        costs, rows, limits = self._whole_programme
        sides = np.maximum(np.column_stack([bounds, -bounds[::-1]]), 0)
        low, high = np.column_stack([sides.clip(max=_NEAR), (sides - _NEAR).clip(0), [[0, 0], [np.inf] * 2]])
        if around is not None:
            tight = limits - rows[:, : len(around)] @ around < _SLACK
            rows, limits = rows[tight], limits[tight]
        free = high > low
        return _Programme(costs, low, free, (high - low)[free], rows[:, free], limits - rows @ low)

    def branches(self, node: Solution) -> list[Array]:
        """The bounds on each side of the first plate that is not from stock, if any is not."""
        for index in self.plates:
            options = self.options[index]
            above = options.searchsorted(node.moves[index] - _SAME)
            if options[above] > node.moves[index] + _SAME:
                thinner, thicker = node.bounds.copy(), node.bounds.copy()
                thinner[1, index], thicker[0, index] = options[above - 1 : above + 1]
                return [thinner, thicker]
        return []

    def rounded(self, moves: Array) -> Array:
        """The nearest sizes from stock, and from there downhill by one size of one or two dimensions at a time."""
        checks, proportions = self._within_reach
        places = np.array([np.abs(some - move).argmin() for some, move in zip(self.options, moves, strict=True)])
        counts = np.array([len(some) for some in self.options])
        stock, starts = np.concatenate(self.options), np.cumsum(counts) - counts
        while True:
            near = np.clip(places + _small_steps(len(places)), 0, counts - 1)
            tried = stock[starts + near]
            merit = self.objective.at(tried)[:, 0] + _LEAST_DOUBT * np.abs(tried - moves).sum(axis=1)
            merit += 2 * _FAILING * checks.at(tried).max(axis=1, initial=0)
            merit += _UNBUILDABLE * proportions.at(tried).max(axis=1, initial=0)
            if merit.min() > merit[0] - 1e-9:
                return np.asarray(tried[0])
            places = near[merit.argmin()]


@cache
def _small_steps(count: int) -> Index:
    """No step, and each of one size up or down in one or two of so many dimensions."""
    singles = np.vstack([np.zeros((1, count), dtype=int), np.eye(count, dtype=int), -np.eye(count, dtype=int)])
    first, second = np.triu_indices(len(singles))
    return np.asarray(singles[first] + singles[second])


def _block_diagonal(blocks: list[Array]) -> csc_array:
    """As scipy's `block_diag`, which takes longer than HiGHS does."""
    heights, widths = np.array([block.shape for block in blocks]).T
    in_column = np.repeat(heights, widths)
    starts = np.append(0, np.cumsum(in_column))
    rows = np.arange(starts[-1]) + np.repeat(np.repeat(np.cumsum(heights) - heights, widths) - starts[:-1], in_column)
    values = np.concatenate([block.T.ravel() for block in blocks])
    matrix = csc_array((values, rows.astype(np.int32), starts.astype(np.int32)), shape=(heights.sum(), widths.sum()))
    matrix.eliminate_zeros()
    return matrix


def solved(steps: Sequence[Step], bounds: Sequence[Array], around: Sequence[Array] = ()) -> list[Solution]:
    """The best moves of each girder between its bounds, if plates were of any size."""
    if not steps:
        return []
    programmes = [step.programme(some, near) for step, some, near in zip_longest(steps, bounds, around)]
    ranges = np.concatenate([one.ranges for one in programmes])
    rows, limits = _block_diagonal([one.rows for one in programmes]), np.concatenate([one.limits for one in programmes])
    rises = milp(
        np.concatenate([one.costs[one.free] for one in programmes]),
        bounds=Bounds(0, ranges),
        constraints=LinearConstraint(rows, ub=limits),
        options={"presolve": False},
    ).x
    ends, solutions = np.cumsum([len(one.ranges) for one in programmes])[:-1], []
    shares = np.split(np.zeros(len(ranges)) if rises is None else rises, ends)
    for one, share, some in zip(programmes, shares, bounds, strict=True):
        unknowns = one.low.copy()
        unknowns[one.free] += share
        solutions.append(Solution(float(one.costs @ unknowns), _SIGNS @ unknowns[:-2].reshape(4, -1), some))
    return solutions


def on_stock(steps: Sequence[Step], solutions: Sequence[Solution], beams: Sequence[int]) -> list[Array]:
    """Branch and bound on the plates, keeping only so many nodes of each girder. Then the other sizes are rounded."""
    nodes = [[solution] for solution in solutions]
    best = [Solution(np.inf, *solution[1:]) for solution in solutions]
    children = [(girder, step.with_same_plates, np.zeros(len(step.options))) for girder, step in enumerate(steps)]
    while True:
        for girder, step in enumerate(steps):
            ranked = [(node, step.branches(node)) for node in sorted(nodes[girder], key=lambda node: node.merit)]
            best[girder] = min([best[girder], *(node for node, pair in ranked if not pair)], key=lambda n: n.merit)
            open_nodes = [(node, pair) for node, pair in ranked if node.merit < best[girder].merit - _NEGLIGIBLE]
            nodes[girder] = []
            children += [(girder, side, node.moves) for node, pair in open_nodes[: beams[girder]] for side in pair]
        if not children:
            return [step.rounded(solution.moves) for step, solution in zip(steps, best, strict=True)]
        girders, bounds, around = zip(*children, strict=True)
        for girder, solution in zip(girders, solved([steps[n] for n in girders], bounds, around), strict=True):
            nodes[girder].append(solution)
        children = []
