"""Actions by name, and their effects split by the section that carries them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property, reduce
from typing import TypeVar

import numpy as np

from charts.arrays import Array, Mask, Value, map_arrays
from charts.design.terms import System
from charts.mechanics.beam import Response
from charts.mechanics.influence import MinMax

T = TypeVar("T")

EffectReader = Callable[[Response], Array]
"""Reads one kind of effect from a response: moment, shear, axial force, deflection or reaction."""

ZERO = np.zeros(1)
"""An effect that does not arise."""
ZERO.flags.writeable = False
SMALLEST_MOMENT = 1.0
"""Below this, in Nmm, a moment is rounding noise."""


class Action(Enum):
    """Whatever has a factor of its own in a combination."""

    STEEL = auto()
    CONCRETE = auto()
    FINISHES = auto()
    EARTH = auto()
    """The pressure at rest on the walls of a frame."""
    SHRINKAGE = auto()
    JACKING = auto()
    SETTLEMENT = auto()
    CAST_SLAB = auto()
    """The last part of the slab while it is placed: wet concrete, or precast panels."""
    CASTING = auto()
    AXLES = auto()
    LANES = auto()
    USER_AXLES = auto()
    USER_LANES = auto()
    SPECIAL = auto()
    """A special vehicle, together with the frequent Load Model 1 around it."""
    SURCHARGE = auto()
    """Traffic on the fill behind the walls of a frame."""
    THERMAL = auto()
    BRAKING = auto()

    __hash__ = object.__hash__  # that of Enum runs in Python, and these are the keys of every sum


class Carrier(Enum):
    """The section that a load acts on, and stays on. In hogging, the slab of each is cracked."""

    STEEL = auto()
    WITH_PLANKS = auto()
    LONG_TERM = auto()
    JACKING = auto()
    SHRINKAGE = auto()
    SHORT_TERM = auto()

    __hash__ = object.__hash__


COMPOSITE_CARRIERS = (Carrier.LONG_TERM, Carrier.JACKING, Carrier.SHRINKAGE, Carrier.SHORT_TERM)


def total_of(effects: Iterable[Array]) -> Array:
    return reduce(np.add, [effect for effect in effects if effect is not ZERO] or [ZERO])


@dataclass(frozen=True)
class StagedEffect:
    """A moment, shear or axial force in one static system, split by the section that carries it."""

    system: System
    parts: dict[Carrier, Array]

    def on(self, carrier: Carrier) -> Array:
        return self.parts.get(carrier, ZERO)

    @cached_property
    def composite(self) -> Array:
        """The part that acts once the slab is hard."""
        return total_of(self.parts[carrier] for carrier in COMPOSITE_CARRIERS if carrier in self.parts)

    @cached_property
    def total(self) -> Array:
        return total_of((self.on(Carrier.STEEL), self.on(Carrier.WITH_PLANKS), self.composite))

    def in_system(self, system: System) -> "StagedEffect":
        """The same effect, as a part of the girder sees it that has reached another system."""
        return StagedEffect(system, self.parts)

    def with_short_term(self, effect: Array) -> "StagedEffect":
        return StagedEffect(self.system, self.parts | {Carrier.SHORT_TERM: effect})


@dataclass(frozen=True)
class Shears:
    """The least and the greatest shear."""

    low: StagedEffect
    high: StagedEffect

    @cached_property
    def _size(self) -> Array:
        return np.maximum(self.high.total, -self.low.total)

    def size(self, change: Value = 0.0) -> Array:
        """The larger of the two, after adding the same to each."""
        if isinstance(change, float) and not change:
            return self._size
        return np.maximum(self.high.total + change, -self.low.total - change)

    @cached_property
    def larger(self) -> StagedEffect:
        """At each place, whichever is larger: on the steel, with the planks, and all the rest as short-term."""
        low, high, upward = self.low, self.high, self.size() == self.high.total
        early = (carrier for carrier in high.parts if carrier not in COMPOSITE_CARRIERS)
        parts = {carrier: np.where(upward, high.on(carrier), low.on(carrier)) for carrier in early}
        if high.composite is not ZERO or low.composite is not ZERO:
            parts[Carrier.SHORT_TERM] = np.where(upward, high.composite, low.composite)
        return StagedEffect(high.system, parts)


@dataclass(frozen=True)
class AxialForces:
    """The least and the greatest axial force in the deck of a frame. Tension is positive."""

    low: StagedEffect
    high: StagedEffect

    @cached_property
    def extremes(self) -> MinMax:
        """For each candidate."""
        return MinMax(self.low.total.min(axis=(0, 1)), self.high.total.max(axis=(0, 1)))

    @property
    def size(self) -> Array:
        return np.maximum(self.extremes.high, -self.extremes.low)


class Leading(Enum):
    """Which of moment and shear is at its largest."""

    BOTH = ""
    MOMENT = ", at the largest moment"
    SHEAR = ", at the largest shear"
    NEITHER = ", between the largest shear and the largest moment"


@dataclass(frozen=True, eq=False)
class SomeStations:
    """The stations at which a load case can govern, so that it need not be worked out at the others."""

    numbers: tuple[int, ...] | None = None
    """A station is listed once for each placing of the load. None is every station, once."""
    applies: Mask | None = None
    """In which spans and candidates each of them counts."""

    def of(self, tree: T) -> T:
        """Values at all stations as values at these."""
        if self.numbers is None:
            return tree
        numbers = np.array(self.numbers, dtype=int)
        return map_arrays(lambda a: a.take(numbers, axis=-3) if a.ndim >= 3 and a.shape[-3] > 1 else a, tree)


ALL_STATIONS = SomeStations()


@dataclass(frozen=True)
class Forces:
    """The shears and a moment that act together. The axial force of a frame has an envelope of its own."""

    V: Shears
    M: StagedEffect
    leading: Leading = Leading.BOTH
    at: SomeStations = ALL_STATIONS
