"""Polynomial shapes for the twist of a girder between braces, and the test of stability that buckling models share.

A girder is stable under a load factor while its energy is positive definite, which one elimination shows. The
critical factor is where that ends. Arrays are shaped (Gauss point, panel, problem).
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate, pairwise

import numpy as np
from numpy.polynomial.legendre import legder, leggauss, legint, legval
from numpy.polynomial.polynomial import polyder, polyval

from charts.arrays import Array, Index, Mask

ORDERS = np.array([4, 8, 14, 24, 40])
"""The numbers of inner shapes that a panel may have."""
_SPARE_POINTS = 4
_END_SLOPES = ((0.0, 1.0, -2.0, 1.0), (0.0, 0.0, -1.0, 1.0))
_END_VALUES = ((1.0, 0.0, -3.0, 2.0), (0.0, 0.0, 3.0, -2.0))


class RitzBasis:
    """Polynomials on 0..1: the inner ones, one for the slope at each end, and with `free_ends` one for each value.

    `twist`, `rate` and `warp` are the weighted products of every pair of shapes, of their slopes and of their
    curvatures: (pair, Gauss point), for the upper half of a matrix. `height` is that of (t^2)''.
    """

    def __init__(self, inner: int, free_ends: bool) -> None:
        points, weights = leggauss(inner + _SPARE_POINTS)
        # Each column is a shape. The curvature of an inner one is a Legendre polynomial of degree 2 or more.
        bubbles = legint(np.eye(inner + 2)[:, 2:], 2, lbnd=-1, scl=0.5)
        cubics = np.transpose([*_END_SLOPES, *(_END_VALUES if free_ends else ())])
        self.points, self.weights, self.size = (points + 1) / 2, weights / 2, inner + cubics.shape[1]
        self.inner, self._upper_half = inner, np.triu_indices(self.size)
        self.rows = list(pairwise(accumulate(range(self.size, 0, -1), initial=0)))
        """Where each row of the upper half starts and ends among the pairs."""

        def derivatives(order: int) -> Array:
            inside, at_ends = legder(bubbles, order, scl=2), polyder(cubics, order)
            return np.vstack([legval(points, inside), polyval(self.points, at_ends)], dtype=np.float64)

        value, slope, curvature = map(derivatives, range(3))
        self.twist, self.rate, self.warp = (self._products(d, d) for d in (value, slope, curvature))
        self.height = 2 * (self.rate + self._products(value, curvature))

    def _products(self, first: Array, second: Array) -> Array:
        pairs = first[:, None] * second * self.weights
        return np.asarray((pairs + pairs.transpose(1, 0, 2))[self._upper_half] / 2)


@dataclass(frozen=True)
class Panels:
    """The panels of all problems in one row, without those that are absent. Only these have matrices.

    A matrix is symmetric, and is held as the rows of its upper half, end to end: (entry, trial, panel).
    """

    present: Mask
    """(panel, problem)."""
    basis: RitzBasis
    exact: bool = False
    """Single precision halves the work, and rounds a hundred times finer than the steps of a critical factor."""

    @cached_property
    def _places(self) -> Index | None:
        """Of the panels that are present, unless all are."""
        return None if self.present.all() else np.flatnonzero(self.present)

    @cached_property
    def _sources(self) -> Index:
        """For every panel, its place in the row. An absent one is beyond the end."""
        return np.where(self.present.ravel(), self.present.cumsum() - 1, -1)

    def _in_a_row(self, values: Array) -> Array:
        values = values.reshape(len(values), -1)
        return values if self._places is None else values.take(self._places, axis=1)

    def matrices(self, *terms: tuple[Array, Array]) -> Array:
        """The sum of integrals of densities against products of shapes. A uniform density may have just one point."""
        products = np.concatenate([p if len(d) > 1 else p.sum(axis=1, keepdims=True) for p, d in terms], axis=1)
        densities = self._in_a_row(np.concatenate([density for _, density in terms]))
        return np.asarray((products @ densities)[:, None], dtype=np.float64 if self.exact else np.float32)

    def factors(self, factor: Array) -> Array:
        """Load factors (trial, problem) as (trial, panel)."""
        factor = factor.astype(np.float64 if self.exact else np.float32)
        return self._in_a_row(factor[:, None].repeat(len(self.present), axis=1))

    def condensed(self, matrices: Array) -> Array:
        """The matrices in the unknowns at the ends alone: (end, end, panel, trial, problem), upper half.

        They are zero for an absent panel, and NaN for one that buckles even with its ends held.
        """
        size, inner, trials = self.basis.size, self.basis.inner, matrices.shape[1]
        entries = matrices.reshape(len(matrices), -1)
        rows = [entries[start:end] for start, end in self.basis.rows]
        reduced, stable = eliminate(rows, inner)
        reduced[inner, inner][~stable] = np.nan
        ends = reduced[inner:, inner:].reshape(size - inner, size - inner, trials, -1)
        if self._places is not None:
            ends = np.concatenate([ends, np.zeros_like(ends[..., :1])], axis=-1).take(self._sources, axis=-1)
        return ends.reshape(*ends.shape[:3], *self.present.shape).swapaxes(2, 3).astype(float, order="C")


@cache
def ritz_basis(inner: int, free_ends: bool = False) -> RitzBasis:
    return RitzBasis(inner, free_ends)


def basis_of(samples: Array, *, free_ends: bool = False) -> RitzBasis:
    """The basis at whose points these samples were taken."""
    return ritz_basis(len(samples) - _SPARE_POINTS, free_ends)


def eliminate(rows: list[Array], count: int) -> tuple[Array, Mask]:
    """Eliminate the first unknowns of symmetric matrices, and say where each of their pivots was positive.

    Each row is given from the diagonal on: (entry, matrix). Of the result, only the upper half means anything.
    """
    reduced = np.empty((len(rows), *rows[0].shape), dtype=rows[0].dtype)
    reduced[0], reduced[count:, count:] = rows[0], 0
    pivots = reduced.reshape(len(rows) ** 2, -1)[:: len(rows) + 1]
    with np.errstate(all="ignore"):
        for row in range(1, len(rows)):
            above, rest = min(row, count), reduced[row, row:]
            np.einsum("kn,kjn->jn", reduced[:above, row] / pivots[:above], reduced[:above, row:], out=rest)
            np.subtract(rows[row], rest, out=rest)
    return reduced, np.asarray(pivots[:count].min(axis=0) > 0)


def inverted(matrices: Array) -> Array:
    """Positive definite matrices on the first two axes, by Gauss and Jordan. They need no exchange of rows."""
    inverse = matrices.copy()
    for k in range(len(inverse)):
        column = inverse[:, k].copy()
        inverse[:, k], inverse[k, k] = 0, 1
        row = inverse[k] / column[k]
        inverse -= column[:, None] * row
        inverse[k] = row
    return inverse


def slope_pivots(ends: Array, present: Mask) -> Array:
    """Of panels that share their slope at each brace, from the 2 x 2 matrix of each in its end slopes.

    The whole matrix is tridiagonal. A panel that is absent adds a slope of its own.
    """
    (left, beside), (_, right) = ends
    pivots = np.zeros((len(left) + 1, *left.shape[1:]))
    pivots[1:] = right + ~present
    pivots[:-1] += left
    with np.errstate(all="ignore"):
        for panel, coupling in enumerate(beside**2):
            pivots[panel + 1] -= coupling / pivots[panel]
    return pivots


def slopes_are_stable(ends: Array, present: Mask) -> Mask:
    return np.asarray(slope_pivots(ends, present).min(axis=0) > 0)


def between_stations(t: Array, ends: Array, basis: RitzBasis) -> tuple[Index, Array]:
    """For the points of each panel: the station before each, and how far it lies towards the next, from 0 to 1.

    `t` is (station, problem), and may repeat a place. The results are (point, panel, problem).
    """
    points = ends[:-1] + basis.points[:, None, None] * (ends[1:] - ends[:-1])
    passed = t[1:-1, None, None] <= points
    before = passed.view(np.uint8).sum(axis=0, dtype=np.min_scalar_type(len(t))).astype(np.intp)  # bytes add fastest
    flat = before * t.shape[1] + np.arange(t.shape[1])
    return before, (points - t.take(flat)) / np.maximum(t[1:] - t[:-1], 1e-12).take(flat)


def over_segments(starts: Array, ends: Array, basis: RitzBasis) -> Callable[[Array], Array]:
    """A function that takes values over segments (segment, panel or 1, problem) to the points of each panel.

    A point whose cell holds the start of a segment takes its part of each side.
    """
    width, cell = np.maximum(ends[1:] - ends[:-1], 1e-12), basis.weights[:, None, None]
    beyond = (np.cumsum(cell, axis=0) - ((starts[1:, None] - ends[:-1]) / width)[:, None]) / cell
    beyond.clip(0, 1, out=beyond)

    def along(values: Array) -> Array:
        return sum((share * step for share, step in zip(beyond, values[1:] - values[:-1], strict=True)), values[:1])

    return along
