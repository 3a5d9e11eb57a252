"""How much a flexible web lowers the critical moment of a bottom flange whose top flange is held.

The model of `distortional` turns the whole section about the top flange, against a spring. Here the web bends in a
cubic, each flange twists by itself, and the web's own compression counts. Both are solved for one half-wave under a
uniform moment. Their ratio matters for thick flanges on a thin web, and for short panels.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from charts.arrays import Array
from charts.mechanics.lateral_torsional import Stiffness
from charts.mechanics.shape import SectionProperties, Shape

_SHORTEST_HALF_WAVE = 2.5
"""In depths. A shorter wave is buckling of the web plate, which the class of the section covers."""


def _web_integrals() -> Array:
    """Down the web. The shapes are the turn of the top flange, and the sway and the turn of the bottom one."""
    shapes = [Polynomial([0, 1, -2, 1]), Polynomial([0, 0, 3, -2]), Polynomial([0, 0, -1, 1])]
    depth = Polynomial([0, 1])
    products = [
        lambda a, b: a.deriv(2) * b.deriv(2),
        lambda a, b: a.deriv() * b.deriv(),
        lambda a, b: a * b.deriv(2) + a.deriv(2) * b,
        lambda a, b: a * b * (1 - depth),
        lambda a, b: a * b * depth,
    ]
    return np.array([[[product(a, b).integ()(1) for b in shapes] for a in shapes] for product in products])  # type: ignore[no-untyped-call]


_BENDING, _TWISTING, _POISSON, _TOP_WEIGHTED, _BOTTOM_WEIGHTED = _web_integrals()[..., None]


class HeldSection(NamedTuple):
    """A section under a slab. Stresses are compressive, for a unit hogging moment."""

    h: Array
    k_web: Array
    k_slab: Array
    GI_t_top: Array
    GI_t_bottom: Array
    EI_bottom: Array
    """Of the bottom flange in plan."""
    web_force_top: Array
    web_force_bottom: Array
    """The area of the web times the stress at its top, and at its bottom."""
    flange_force: Array
    top_wagner: Array
    bottom_wagner: Array
    """The stress in a flange times its second moment in plan."""

    @classmethod
    def of(cls, shape: Shape, section: SectionProperties, k_slab: Array, E: float, poisson: float) -> "HeldSection":
        h, stiffness = shape.flange_distance, Stiffness.of(shape, E, poisson)
        bottom = (section.z - shape.bottom_thickness / 2) / section.inertia
        top = bottom - h / section.inertia
        return cls(
            h=h,
            k_web=stiffness.k_web,
            k_slab=k_slab,
            GI_t_top=stiffness.GI_t_top,
            GI_t_bottom=stiffness.GI_t_bottom,
            EI_bottom=E * shape.bottom_I_z,
            web_force_top=shape.t_w * h * top,
            web_force_bottom=shape.t_w * h * bottom,
            flange_force=shape.bottom_area * bottom,
            top_wagner=shape.top_I_z * top,
            bottom_wagner=shape.bottom_I_z * bottom,
        )

    def half_wave(self, length: Array) -> Array:
        return np.maximum(length, _SHORTEST_HALF_WAVE * self.h)

    def critical_moment(self, half_wave: Array, poisson: float) -> Array:
        """For arrays of one dimension."""
        k2, h2, diagonal = (np.pi / half_wave) ** 2, self.h**2, np.arange(3)
        in_plan = 2 * (1 - poisson) * _TWISTING - poisson * _POISSON + k2 * h2 * (_TOP_WEIGHTED + _BOTTOM_WEIGHTED)
        stiffness = self.k_web * (_BENDING + k2 * h2 * in_plan)
        stiffness[diagonal, diagonal] += [
            self.k_slab + self.GI_t_top * k2,
            self.EI_bottom * h2 * k2**2,
            self.GI_t_bottom * k2,
        ]
        load = h2 * (self.web_force_top * _TOP_WEIGHTED + self.web_force_bottom * _BOTTOM_WEIGHTED)
        load[diagonal, diagonal] += [self.top_wagner, self.flange_force * h2, self.bottom_wagner]
        return 1 / (k2 * _largest_eigenvalue(load, stiffness))


def _cofactors(matrices: Array) -> Array:
    (a, b, c), (_, d, e), (_, _, f) = matrices
    ab, ac, bc = c * e - b * f, b * e - c * d, b * c - a * e
    return np.array([[d * f - e * e, ab, ac], [ab, a * f - c * c, bc], [ac, bc, a * d - b * b]])


def _largest_eigenvalue(load: Array, stiffness: Array) -> Array:
    """Of symmetric 3 x 3 matrices on the first two axes, by the trigonometric solution of their cubic."""
    cofactors, load_cofactors = _cofactors(stiffness), _cofactors(load)
    determinant = (stiffness[0] * cofactors[0]).sum(axis=0)
    mean = (load * cofactors).sum(axis=(0, 1)) / (3 * determinant)
    pairs = (stiffness * load_cofactors).sum(axis=(0, 1)) / determinant
    product = (load[0] * load_cofactors[0]).sum(axis=0) / determinant
    radius = np.sqrt(mean**2 - pairs / 3)
    cosine = np.clip((mean * (mean**2 - pairs / 2) + product / 2) / (radius * radius**2), -1, 1)
    return np.asarray(mean + 2 * radius * np.cos(np.arccos(cosine) / 3))
