"""Elastic buckling of a bottom flange whose top flange is held, by the Ritz method. Sagging is positive."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from charts.arrays import Array, Index, Mask
from charts.mechanics.ritz import ORDERS, Panels, basis_of, slopes_are_stable
from charts.mechanics.shape import SectionProperties, Shape

_HALF_WAVES = (0.8, 3, 6, 12)
"""The most that each order but the last can follow."""


def distortional_order(panel: Array, warping: Array, spring: Array) -> Index:
    """How many inner shapes keep a critical moment within about 0.1 %, by the half-waves in the longest panel."""
    return np.asarray(ORDERS[np.searchsorted(_HALF_WAVES, panel / np.pi * (spring / warping) ** 0.25)])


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
    def _panels(self) -> Panels:
        return Panels(self.lengths > 0, basis_of(self.kz_moment))

    @cached_property
    def _terms(self) -> tuple[Array, Array]:
        panels, b, length = self._panels, self._panels.basis, np.maximum(self.lengths, 1.0)
        terms = (b.warp, self.warping / length), (b.rate, self.torsion * length), (b.twist, self.spring * length**3)
        return panels.matrices(*terms), panels.matrices((b.rate, self.kz_moment * length))

    @property
    def entries(self) -> int:
        return self._terms[-1].size

    def stable(self, factor: Array) -> Mask:
        constant, linear = self._terms
        matrices = np.multiply(self._panels.factors(factor), linear, order="C")
        matrices += constant
        return slopes_are_stable(self._panels.condensed(matrices), self._panels.present[:, None])


def least_resistance(panel: Array, warping: Array, torsion: Array, spring: Array) -> Array:
    """A kz M that no span with panels up to this length buckles under, whatever the shape of its moment.

    It is that of a uniform moment and the worst half-wave that fits, less 1 % to stay clear of rounding.
    """
    wave_number = np.maximum((np.pi / panel) ** 2, np.sqrt(spring / warping))
    return np.asarray(0.99 * (torsion + warping * wave_number + spring / wave_number))


def distortion_lever(shape: Shape, section: SectionProperties) -> Array:
    """kz: the steel's stress under a unit hogging moment on `section`, weighted by r^2 from the top flange."""
    steel = shape.elastic
    axis = shape.depth - shape.top_thickness / 2 - steel.z
    polar = steel.inertia + shape.I_z + steel.area * axis**2
    third_moment = 2 * (shape.shear_centre - steel.z) - shape.wagner
    return ((section.z - steel.z) * polar + steel.inertia * (2 * axis - third_moment)) / section.inertia
