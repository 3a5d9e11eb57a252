"""Properties of steel I-sections and of sections built up from parts. Heights z are above the underside."""

from dataclasses import dataclass
from functools import cached_property
from math import pi

import numpy as np

from charts.arrays import Array, Mask, Value

# One root fillet of radius r: its area over r^2, its centroid from the corner over r, its own inertia over r^4.
FILLET_AREA = 1 - pi / 4
FILLET_CENTROID = (10 - 3 * pi) / (12 - 3 * pi)
FILLET_INERTIA = 1 - 5 * pi / 16 - FILLET_AREA * FILLET_CENTROID**2
_TRACE = 0.1  # mm


@dataclass(frozen=True)
class SectionProperties:
    """Area, height of the centroid, and second moment about it, all in units of steel."""

    area: Array
    z: Array
    inertia: Array

    def plus(self, area: Array, z: Value, inertia: Value = 0.0) -> "SectionProperties":
        """With one more part. A negative area cuts a hole."""
        total = self.area + area
        offset = z - self.z
        shift = area * offset / total
        return SectionProperties(total, self.z + shift, self.inertia + inertia + self.area * shift * offset)

    def plus_plate(self, area: Array, z: Value, depth: Array) -> "SectionProperties":
        """With one more rectangle."""
        return self.plus(area, z, area * depth**2 / 12)

    def where(self, mask: Mask, other: "SectionProperties") -> "SectionProperties":
        """This section where the mask holds, and the other elsewhere."""
        if mask.all() or not mask.any():
            return self if mask.flat[0] else other
        return SectionProperties(
            np.where(mask, self.area, other.area),
            np.where(mask, self.z, other.z),
            np.where(mask, self.inertia, other.inertia),
        )


@dataclass(frozen=True)
class Shape:
    """I-sections. A welded one has no root radius."""

    depth: Array
    top_width: Array
    top_thickness: Array
    t_w: Array
    bottom_width: Array
    bottom_thickness: Array
    radius: Array

    @cached_property
    def rolled(self) -> Mask:
        return self.radius > 0

    @cached_property
    def top_area(self) -> Array:
        return self.top_width * self.top_thickness

    @cached_property
    def bottom_area(self) -> Array:
        return self.bottom_width * self.bottom_thickness

    @cached_property
    def web_depth(self) -> Array:
        """hw, between the flanges."""
        return self.depth - self.top_thickness - self.bottom_thickness

    @cached_property
    def web_area(self) -> Array:
        return self.web_depth * self.t_w

    @cached_property
    def flat_web(self) -> Array:
        """c, between the fillets."""
        return self.web_depth - 2 * self.radius

    @cached_property
    def web_slenderness(self) -> Array:
        """c / t of the web."""
        return self.flat_web / self.t_w

    @cached_property
    def flat_bottom(self) -> Array:
        """Height of the lower end of the flat web."""
        return self.bottom_thickness + self.radius

    @cached_property
    def flat_top(self) -> Array:
        return self.flat_bottom + self.flat_web

    @cached_property
    def flange_distance(self) -> Array:
        """hs, between the centroids of the flanges."""
        return (self.depth + self.web_depth) / 2

    @cached_property
    def area(self) -> Array:
        return self.top_area + self.bottom_area + self.web_area + 4 * FILLET_AREA * self.radius**2

    @cached_property
    def elastic(self) -> SectionProperties:
        """About the strong axis."""
        middle = self.bottom_thickness + self.web_depth / 2
        fillets = 4 * FILLET_AREA * self.radius**2
        arm = self.web_depth / 2 - FILLET_CENTROID * self.radius
        web = SectionProperties(self.web_area, middle, self.web_area * self.web_depth**2 / 12)
        return (
            web.plus(fillets, middle, fillets * arm**2 + 4 * FILLET_INERTIA * self.radius**4)
            .plus_plate(self.top_area, self.depth - self.top_thickness / 2, self.top_thickness)
            .plus_plate(self.bottom_area, self.bottom_thickness / 2, self.bottom_thickness)
        )

    @cached_property
    def top_I_z(self) -> Array:
        """Second moment of the top flange about the weak axis."""
        return self.top_area * self.top_width**2 / 12

    @cached_property
    def bottom_I_z(self) -> Array:
        return self.bottom_area * self.bottom_width**2 / 12

    @cached_property
    def I_z(self) -> Array:
        """Second moment about the weak axis."""
        arm = self.t_w / 2 + FILLET_CENTROID * self.radius
        fillets = 4 * self.radius**2 * (FILLET_AREA * arm**2 + FILLET_INERTIA * self.radius**2)
        return self.top_I_z + self.bottom_I_z + self.web_area * self.t_w**2 / 12 + fillets

    @cached_property
    def I_t(self) -> Array:
        """Torsion constant. A rolled section gains from its two junctions; the welds of a welded one are ignored."""
        tw, tf, r = self.t_w, self.top_thickness, self.radius
        flanges = (self.top_width - 0.63 * tf) * tf**3
        flanges = flanges + (self.bottom_width - 0.63 * self.bottom_thickness) * self.bottom_thickness**3
        circle = ((r + tw / 2) ** 2 + (r + tf) ** 2 - r**2) / (2 * r + tf)
        junctions = 2 * tw / tf * (0.145 + 0.1 * r / tf) * circle**4
        return (flanges + self.web_depth * tw**3) / 3 + np.where(self.rolled, junctions, 0)

    @cached_property
    def I_w(self) -> Array:
        """Warping constant."""
        return self.flange_distance**2 / (1 / self.top_I_z + 1 / self.bottom_I_z)

    @cached_property
    def shear_centre(self) -> Array:
        share = self.top_I_z / (self.top_I_z + self.bottom_I_z)
        return self.bottom_thickness / 2 + share * self.flange_distance

    @cached_property
    def wagner(self) -> Array:
        """The monosymmetry constant 2 z_s - integral of z (y^2 + z^2) dA / Iy, with z upward from the centroid.

        It is positive when the top flange is the larger, which then helps in sagging.
        """
        centroid = self.elastic.z
        levels = (0.0, self.bottom_thickness, self.depth - self.top_thickness, self.depth)
        squares = [(level - centroid) ** 2 for level in levels]
        integral = sum(
            width * (high - low) * (width**2 / 24 + (high + low) / 4)
            for width, low, high in zip(
                (self.bottom_width, self.t_w, self.top_width), squares[:-1], squares[1:], strict=True
            )
        )
        return 2 * (self.shear_centre - centroid) - integral / self.elastic.inertia

    def shear_stress(self, section: SectionProperties, z: Array) -> Array:
        """S / (I t_w): the stress at a height in the flat web under a unit shear, as part of the given section."""
        t_f, fillets = self.bottom_thickness, 2 * FILLET_AREA * self.radius**2
        below_web = self.bottom_area * (section.z - t_f / 2) + fillets * (
            section.z - t_f - FILLET_CENTROID * self.radius
        )
        of_web = (z - t_f) * self.t_w * (section.z - (z + t_f) / 2)
        return np.asarray((below_web + of_web) / (section.inertia * self.t_w))

    def corroded(self, loss: Array) -> "Shape":
        """Thinner by `loss` on every face but the top, which the slab covers. A trace of each plate always stays."""
        top, t_w, bottom = (
            np.maximum(thickness - faces * loss, _TRACE)
            for thickness, faces in ((self.top_thickness, 1), (self.t_w, 2), (self.bottom_thickness, 2))
        )
        top_width, bottom_width = self.top_width - 2 * loss, self.bottom_width - 2 * loss
        return Shape(self.depth - loss, top_width, top, t_w, bottom_width, bottom, self.radius)

    def outstand(self, width: Array) -> Array:
        """c of a flange of the given width."""
        return (width - self.t_w) / 2 - self.radius


def cracked_slab_inertia(bars: Array, depth: Array, modular_ratio: Array) -> Array:
    """For each mm of width, in units of steel, with one layer of bars at `depth` below the compressed face."""
    transformed = modular_ratio * bars
    compressed = np.sqrt(transformed * (transformed + 2 * depth)) - transformed
    return bars * (depth - compressed) ** 2 + compressed**3 / (3 * modular_ratio)
