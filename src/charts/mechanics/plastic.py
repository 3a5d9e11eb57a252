"""The plastic moment of a steel section that acts with a force above it: concrete or bars."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from charts.arrays import Array, Value
from charts.mechanics.shape import FILLET_AREA, FILLET_CENTROID, Shape


@dataclass(frozen=True)
class Band:
    """A horizontal band of steel: the height of its upper edge, its depth, and its force for each mm of depth."""

    top: Array
    depth: Array
    strength: Array


@dataclass(frozen=True)
class Topping:
    """What acts above the steel: its largest force, the height where it starts, and its depth for each N."""

    force: Value = 0.0
    top: Value = 0.0
    depth_per_force: Value = 0.0


@dataclass(frozen=True)
class Hole:
    """A part of the web that does not count: its force, its height, and the side of the axis it is on."""

    force: Value = 0.0
    z: Value = 0.0
    above_axis: bool = False


@dataclass(frozen=True)
class PlasticState:
    """The moment, the height of the neutral axis, and the force in the topping."""

    moment: Array
    axis: Array
    topping_force: Array


NO_HOLE = Hole()


@dataclass(frozen=True)
class Steel:
    """Bands of steel, from the top down."""

    bands: list[Band]

    @classmethod
    def of(cls, shape: Shape, f_top: Array, f_web: Array, f_bottom: Array) -> "Steel":
        """Each pair of fillets is a rectangle of the same area and centroid."""
        fillet = 2 * FILLET_CENTROID * shape.radius
        with_fillets = (shape.web + FILLET_AREA / FILLET_CENTROID * shape.radius) * f_web
        web_top = shape.depth - shape.top_thickness
        bands = [
            Band(shape.depth, shape.top_thickness, shape.top_width * f_top),
            Band(web_top, fillet, with_fillets),
            Band(web_top - fillet, shape.web_depth - 2 * fillet, shape.web * f_web),
            Band(shape.bottom_thickness + fillet, fillet, with_fillets),
            Band(shape.bottom_thickness, shape.bottom_thickness, shape.bottom_width * f_bottom),
        ]
        return cls(bands if fillet.any() else bands[::2])

    @property
    def flanges(self) -> "Steel":
        return Steel([self.bands[0], self.bands[-1]])

    @cached_property
    def force(self) -> Array:
        return np.asarray(sum(band.depth * band.strength for band in self.bands))

    @cached_property
    def moment(self) -> Array:
        """Of `force`, about the underside."""
        return np.asarray(sum(band.depth * band.strength * (band.top - band.depth / 2) for band in self.bands))

    def plastic(self, topping: Topping, hole: Hole = NO_HOLE) -> PlasticState:
        """The topping and the steel above the axis act one way, and the steel below it the other."""
        effective = self.force - hole.force
        force = np.minimum(topping.force, effective)
        upper = (effective - force) / 2 + hole.force * hole.above_axis
        depth, upper_moment = self._upper_part(upper)
        in_topping = force * topping.depth_per_force
        missing = hole.force * hole.z * (-1 if hole.above_axis else 1)
        moment = force * (topping.top - in_topping / 2) + 2 * upper_moment - self.moment + missing
        axis = np.where(force < topping.force, topping.top - in_topping, self.bands[0].top - depth)
        return PlasticState(moment, axis, force)

    def _upper_part(self, force: Array) -> tuple[Value, Value]:
        """Depth of the steel that holds the given force, from the top, and its moment about the underside."""
        depth: Value = 0.0
        moment: Value = 0.0
        for band in self.bands:
            used = np.minimum(force / band.strength, band.depth)
            held = used * band.strength
            depth = depth + used
            moment = moment + held * (band.top - used / 2)
            force = force - held
        return depth, moment
