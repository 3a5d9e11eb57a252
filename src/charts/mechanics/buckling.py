"""Elastic buckling in twist between braces, by the Ritz method.

In each panel the twist is a polynomial that is zero at both braces. A girder is stable under a load factor
while its energy is positive definite, which one elimination shows; the critical factor is where that ends.
Arrays are shaped (Gauss point, panel, problem), load factors (trial, problem), and sagging is positive.
"""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.polynomial import Legendre, Polynomial

from charts.arrays import Array, Index, Mask
from charts.mechanics.shape import Elastic, Shape

_SPARE_POINTS = 4
_ORDERS = np.array([4, 8, 14, 24, 40])
_HALF_WAVES = (0.8, 3, 6, 12)
"""The most that each order but the last can follow."""
_ABSENT = np.array([[0.0, 0.0], [0.0, 1.0]])[..., None, None, None]


class Basis:
    """Polynomials on 0..1: first those with no end slope, then one for the slope at each end.

    `twist`, `rate` and `warp` are the weighted products of every pair of shapes, of their slopes and of their
    curvatures: (pair, Gauss point).
    """

    def __init__(self, inner: int) -> None:
        points, weights = np.polynomial.legendre.leggauss(inner + _SPARE_POINTS)
        self.points, self.weights, self.size = (points + 1) / 2, weights / 2, inner + 2
        shapes: list[Legendre | Polynomial]
        shapes = [Legendre.basis(degree + 2, domain=[0, 1]).integ(2, lbnd=0) for degree in range(inner)]
        shapes += [Polynomial([0, 1, -2, 1]), Polynomial([0, 0, -1, 1])]
        value, slope, curvature = (np.array([shape.deriv(n)(self.points) for shape in shapes]) for n in range(3))
        self.twist, self.rate, self.warp = (self._products(d, d) for d in (value, slope, curvature))
        self.height = 2 * (self.rate + self._products(value, curvature))
        """Of (t^2)''."""

    def _products(self, first: Array, second: Array) -> Array:
        pairs = first[:, None] * second * self.weights
        return np.asarray((pairs + pairs.transpose(1, 0, 2)).reshape(self.size**2, -1) / 2)

    def matrices(self, *terms: tuple[Array, Array]) -> Array:
        """The sum of integrals of densities against `products`: (shape, shape, ..., 1, problem).

        A density that is the same at all points may have just one. Single precision halves the work, and its
        rounding is a hundred times finer than the steps in which a critical factor is sought.
        """
        products = np.hstack([p if len(d) > 1 else p.sum(axis=1, keepdims=True) for p, d in terms])
        densities = np.concatenate([density for _, density in terms])
        flat = products @ densities.reshape(len(densities), -1)
        return np.asarray(flat.astype(np.float32).reshape(self.size, self.size, *densities.shape[1:])[..., None, :])


@cache
def basis(inner: int) -> Basis:
    return Basis(inner)


def _basis_of(samples: Array) -> Basis:
    return basis(len(samples) - _SPARE_POINTS)


def lateral_order(wagner: Array) -> Index:
    """How many inner shapes keep a critical moment within about 0.5 %. A small flange can buckle locally."""
    return np.asarray(_ORDERS[1 * (np.abs(wagner) > 1e-3)])


def distortional_order(panel: Array, warping: Array, spring: Array) -> Index:
    """The same within about 0.1 %, from how many half-waves of the flange on its spring fit the longest panel."""
    return np.asarray(_ORDERS[np.searchsorted(_HALF_WAVES, panel / np.pi * (spring / warping) ** 0.25)])


def _eliminate(matrix: Array, count: int) -> Mask:
    """Eliminate the first unknowns in place, and say where every pivot was positive. Only the upper half is kept."""
    flat = matrix.reshape(len(matrix), len(matrix), -1)
    pivots = np.einsum("kkn->kn", flat)  # both are views, since the matrix is in C order
    with np.errstate(all="ignore"):
        for row in range(1, len(flat)):
            above, rest = min(row, count), flat[row, row:]
            rest -= np.einsum("kn,kjn->jn", flat[:above, row] / pivots[:above], flat[:above, row:])
    return np.asarray((pivots[:count] > 0).all(axis=0).reshape(matrix.shape[2:]))


@dataclass(frozen=True)
class LateralTorsional:
    """Prismatic panels on fork supports. The moment is given at the points of a basis, one problem a column.

    With the sideways deflection eliminated, the energy is the integral of
    EIw t''^2 + (GIt + M beta) t'^2 - M^2 t^2 / EIz - q a t^2, and q = -M'' is moved onto t^2 by parts.
    """

    length: Array
    moment: Array
    lateral: Array
    torsion: Array
    warping: Array
    wagner: Array
    load_height: Array
    """Above the shear centre."""

    @cached_property
    def _terms(self) -> tuple[Array, Array, Array]:
        b = _basis_of(self.moment)
        return (
            b.matrices((b.warp, self.warping[None] / self.length**2), (b.rate, self.torsion[None])),
            b.matrices((b.rate, self.moment * self.wagner), (b.height, self.moment * self.load_height)),
            b.matrices((b.twist, (self.moment * self.length) ** 2 / self.lateral)),
        )

    @property
    def entries(self) -> int:
        return self._terms[-1].size

    def stable(self, factor: Array) -> Mask:
        constant, linear, quadratic = self._terms
        factor = factor.astype(constant.dtype)
        matrix = np.multiply(-factor, quadratic, order="C")
        matrix += linear
        matrix *= factor
        matrix += constant
        return _eliminate(matrix, len(matrix))


def least_critical_moment(length: Array, stiffness: Array) -> Array:
    """A moment that no panel buckles under, whatever its diagram, for the section fields of `LateralTorsional`.

    Each loss of energy is taken at its worst: |(t^2)''| <= 2 t'^2 + 2 |t t''|, and no twist is longer than one
    half-wave. It is less 1 % to stay clear of rounding.
    """
    lateral, torsion, warping, wagner, height = stiffness
    wave, height = (np.pi / np.maximum(length, 1.0)) ** 2, np.abs(height)
    stiff, half = warping * wave + torsion, np.abs(wagner) / 2 + 2 * height
    root = stiff / (half + np.sqrt(half**2 + stiff / (wave * lateral)))
    return np.asarray(0.99 * np.minimum(root, warping * wave / np.maximum(2 * height, 1.0)))


@dataclass(frozen=True)
class Distortional:
    """A span whose top flange is held, twisting about it against a spring. The twist is continuous at braces.

    The energy is the integral of EJw t''^2 + (GJ + kz M) t'^2 + c t^2 (ECSC design guide, 4.2.6.2).
    `lengths` is (panel, problem), and ends with zeros where a problem has fewer panels. The other arrays are
    given at the points of a basis, or at one point if they are the same at all.
    """

    lengths: Array
    warping: Array
    torsion: Array
    spring: Array
    kz_moment: Array

    @cached_property
    def _terms(self) -> tuple[Array, Array]:
        b, length = _basis_of(self.kz_moment), np.maximum(self.lengths, 1.0)
        terms = (b.warp, self.warping / length), (b.rate, self.torsion * length), (b.twist, self.spring * length**3)
        return b.matrices(*terms), b.matrices((b.rate, self.kz_moment * length))

    @property
    def entries(self) -> int:
        return self._terms[-1].size

    def stable(self, factor: Array) -> Mask:
        constant, linear = self._terms
        matrix = np.multiply(factor.astype(linear.dtype), linear, order="C")
        matrix += constant
        stable = _eliminate(matrix, len(matrix) - 2)
        # What is left is tridiagonal in the slopes at the braces. A panel that is absent adds a slope of its own.
        present = self.lengths[:, None] > 0
        (left, beside), (_, right) = np.where(present, matrix[-2:, -2:], _ABSENT)
        pivots, squared = np.concatenate([left, right[-1:]]), beside**2
        pivots[1:-1] += right[:-1]
        with np.errstate(all="ignore"):
            for panel, coupling in enumerate(squared):
                pivots[panel + 1] -= coupling / pivots[panel]
        return np.asarray((stable | ~present).all(axis=0) & (pivots > 0).all(axis=0))


def least_resistance(panel: Array, warping: Array, torsion: Array, spring: Array) -> Array:
    """A kz M that no span with panels up to this length buckles under, whatever the shape of its moment.

    It is that of a uniform moment and the worst half-wave that fits, less 1 % to stay clear of rounding.
    """
    wave_number = np.maximum((np.pi / panel) ** 2, np.sqrt(spring / warping))
    return np.asarray(0.99 * (torsion + warping * wave_number + spring / wave_number))


def distortion_lever(shape: Shape, section: Elastic) -> Array:
    """kz: the steel's stress under a unit hogging moment on `section`, weighted by r^2 from the top flange."""
    steel = shape.elastic
    axis = shape.depth - shape.top_thickness / 2 - steel.z
    polar = steel.inertia + shape.lateral + steel.area * axis**2
    third_moment = 2 * (shape.shear_centre - steel.z) - shape.wagner
    return ((section.z - steel.z) * polar + steel.inertia * (2 * axis - third_moment)) / section.inertia
