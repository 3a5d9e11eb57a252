"""Elastic lateral-torsional buckling of one span with braces, by the Ritz method.

With the sideways deflection eliminated, the energy of the twist t is the integral of

    E I_w t''^2 + (G I_t + M beta) t'^2 - M^2 t^2 / (E I_z) - q z_g t^2

where the load q = -M'' is moved onto t^2 by parts. The twist is a polynomial in each panel, continuous in value and
slope at the braces, and zero at the supports. Braces either stop it, or resist it with a stiffness matrix.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from charts.arrays import Array, Index, Mask
from charts.mechanics.ritz import ORDERS, Panels, basis_of, eliminate, slope_pivots, slopes_are_stable
from charts.mechanics.shape import Shape

_MANY_PANELS = 16
"""Beyond this many, the twist of a whole span is too small a part of the matrices for single precision."""


def lateral_order(wagner: Array, *, stepped: bool, steps_in_field: Mask | bool = False) -> Index:
    """How many inner shapes a panel needs. A small flange buckles over a short length, and so does a weaker plate.

    A step far from the supports, where the twist curves most, needs the most.
    """
    return np.asarray(ORDERS[np.where(steps_in_field, 2, np.where(stepped | (np.abs(wagner) > 1e-3), 1, 0))])


@dataclass(frozen=True)
class LateralTorsional:
    """Spans on fork supports, with sagging positive.

    `lengths` is (panel, problem), and ends with zeros where a problem has fewer panels. The moment is given at the
    points of a basis, (point, panel, problem), and so are the section's values unless they are the same at all.
    """

    lengths: Array
    M: Array
    EI_z: Array
    GI_t: Array
    EI_w: Array
    wagner: Array
    z_g: Array
    """Height of the load above the shear centre. It steps where the shear centre does, since the load stays level."""
    brace_stiffness: Array | None = None
    """The torque at each brace for a unit twist at each brace: (brace, brace, problem). None if they are rigid."""

    @property
    def _braces_twist(self) -> bool:
        return self.brace_stiffness is not None and len(self.lengths) > 1

    @cached_property
    def _panels(self) -> Panels:
        basis = basis_of(self.M, free_ends=self._braces_twist)
        return Panels(self.lengths > 0, basis, exact=len(self.lengths) > _MANY_PANELS)

    @cached_property
    def _terms(self) -> tuple[Array, Array, Array]:
        """The matrices of each panel that are constant, linear and quadratic in the load factor."""
        panels, basis, L = self._panels, self._panels.basis, np.maximum(self.lengths, 1.0)
        M_L = self.M * L
        return (
            panels.matrices((basis.warp, self.EI_w / L), (basis.rate, self.GI_t * L)),
            panels.matrices((basis.rate, M_L * self.wagner), (basis.height, M_L * self.z_g)),
            panels.matrices((basis.twist, M_L**2 * (L / self.EI_z))),
        )

    @property
    def entries(self) -> int:
        return self._terms[-1].size

    def stable(self, factor: Array) -> Mask:
        """Whether each problem is stable under multiples (trial, problem) of its moments."""
        (constant, linear, quadratic), factor = self._terms, self._panels.factors(factor)
        matrices = np.multiply(-factor, quadratic, order="C")
        matrices += linear
        matrices *= factor
        matrices += constant
        ends, present = self._panels.condensed(matrices), self._panels.present[:, None]
        return self._stable_at_braces(ends, present) if self._braces_twist else slopes_are_stable(ends, present)

    @cached_property
    def _over_lengths(self) -> tuple[Array, Array]:
        """1 / L of the panel before each brace and of that after it. A twist is unknown only where a panel follows."""
        L, is_brace = np.maximum(self.lengths, 1.0)[:, None], self.lengths[1:, None] > 0
        return np.where(is_brace, 1 / L[:-1], 0.0), np.where(is_brace, 1 / L[1:], 0.0)

    def _stable_at_braces(self, ends: Array, present: Mask) -> Mask:
        """From each panel's matrix in the slope at its left and right end, then the twist at each over its length.

        The slopes are eliminated from left to right, each of which is joined only to the next. That leaves the twists.
        """
        assert self.brace_stiffness is not None
        (before, after), brace = self._over_lengths, np.arange(len(self.lengths) - 1)
        pivots = slope_pivots(ends[:2, :2], present)
        joined = np.zeros((len(pivots), len(brace), *pivots.shape[1:]))  # (slope, twist, trial, problem)
        joined[brace, brace] = ends[0, 3, :-1] * before
        joined[brace + 1, brace] = ends[1, 3, :-1] * before + ends[0, 2, 1:] * after
        joined[brace + 2, brace] = ends[1, 2, 1:] * after
        with np.errstate(all="ignore"):
            for slope, share in enumerate(ends[0, 1] / pivots[:-1]):
                joined[slope + 1, : slope + 1] -= share * joined[slope, : slope + 1]
            twists = self.brace_stiffness[:, :, None] - np.einsum("sitn,sjtn->ijtn", joined / pivots[:, None], joined)
            twists[brace, brace] += ends[3, 3, :-1] * before**2 + ends[2, 2, 1:] * after**2
            twists[brace[:-1], brace[1:]] += ends[2, 3, 1:-1] * after[:-1] * before[1:]
        rows = [row[number:].reshape(len(brace) - number, -1) for number, row in enumerate(twists)]
        return np.asarray((pivots.min(axis=0) > 0) & eliminate(rows, len(rows))[1].reshape(pivots.shape[1:]))


class Stiffness(NamedTuple):
    """What a section resists buckling with. A distorting web lets each flange twist less than the girder does."""

    EI_z: Array
    EI_w: Array
    GI_t_web: Array
    GI_t_top: Array
    GI_t_bottom: Array
    k_web: Array
    """D / h, the stiffness of a strip of web that bends between the flanges."""
    wagner: Array

    @classmethod
    def of(cls, shape: Shape, E: float, poisson: float) -> "Stiffness":
        """The junctions of a rolled section twist with its flanges."""
        G, web = E / (2 * (1 + poisson)), shape.web_depth * shape.t_w**3 / 3
        top, bottom = shape.top_area * shape.top_thickness**2, shape.bottom_area * shape.bottom_thickness**2
        flanges = G * (shape.I_t - web) / (top + bottom)
        k_web = E * shape.t_w**3 / (12 * (1 - poisson**2) * shape.flange_distance)
        return cls(
            EI_z=E * shape.I_z,
            EI_w=E * shape.I_w,
            GI_t_web=G * web,
            GI_t_top=flanges * top,
            GI_t_bottom=flanges * bottom,
            k_web=k_web,
            wagner=shape.wagner,
        )

    def GI_t(self, panel: Array) -> Array:
        """In a half-wave between stiffeners `panel` apart: the flanges' torsion in series with the web's bending."""
        web = (np.pi / np.maximum(panel, 1.0)) ** 2 / (6 * self.k_web)
        top, bottom = 1 / self.GI_t_top + 2 * web, 1 / self.GI_t_bottom + 2 * web
        return self.GI_t_web + (top + bottom + 2 * web) / (top * bottom - web**2)


def least_critical_moment(length: Array, *, EI_z: Array, GI_t: Array, EI_w: Array, wagner: Array, z_g: Array) -> Array:
    """A moment that no length between forks buckles under, whatever its diagram.

    Each loss of energy is taken at its worst: |(t^2)''| <= 2 t'^2 + 2 |t t''|, and no twist is longer than one
    half-wave. It is less 1 % to stay clear of rounding.
    """
    wave, z_g = (np.pi / np.maximum(length, 1.0)) ** 2, np.abs(z_g)
    stiff, half = EI_w * wave + GI_t, np.abs(wagner) / 2 + 2 * z_g
    root = stiff / (half + np.sqrt(half**2 + stiff / (wave * EI_z)))
    return np.asarray(0.99 * np.minimum(root, EI_w * wave / np.maximum(2 * z_g, 1.0)))
