"""Elastic stresses, summed over the stages that carry each load. Tension is positive."""

from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from charts.arrays import Array, Mask, Value, at_most
from charts.design.actions import Staged
from charts.design.sections import INFINITY, OPENING, Sections
from charts.mechanics.shape import Elastic


@dataclass(frozen=True)
class Straight:
    """A stress that is linear over the depth."""

    underside: Array
    slope: Array

    def at(self, z: Value) -> Array:
        return self.underside if isinstance(z, float) and not z else self.underside - self.slope * z


@dataclass(frozen=True)
class Part:
    """A moment, the section it acts on, and where the concrete of that section is uncracked."""

    moment: Array
    section: Elastic
    in_concrete: Mask | bool = False
    modular_ratio: Value = 1.0

    @cached_property
    def stress(self) -> Straight:
        """In steel."""
        slope = self.moment / self.section.inertia
        return Straight(slope * self.section.z, slope)

    def concrete_stress(self, z: Array) -> Array:
        return self.stress.at(z) / self.modular_ratio


def _summed(stresses: list[Straight]) -> Straight:
    if not stresses:
        return Straight(np.zeros(1), np.zeros(1))
    return Straight(reduce(np.add, (s.underside for s in stresses)), reduce(np.add, (s.slope for s in stresses)))


def _in_concrete(parts: list[Part], z: Array) -> Array:
    """Of parts that the concrete shares in the same places."""
    if not parts:
        return np.zeros(1)
    return np.asarray(reduce(np.add, (part.concrete_stress(z) for part in parts)) * parts[0].in_concrete)


@dataclass(frozen=True)
class Stresses:
    """The stresses of one case. `early` is carried before the slab hardens, and `late` after."""

    sections: Sections
    early: list[Part]
    late: list[Part]
    shrinkage: Value
    """The factor on the primary stresses of shrinkage: zero where the slab is cracked."""

    @classmethod
    def of(cls, moment: Staged, sections: Sections, age: int, gamma_shrinkage: Value = 1.0) -> "Stresses":
        """Sagging acts on the uncracked section, and hogging on the cracked one."""
        ratios = sections.concrete.ratios
        early = [Part(moment.steel, sections.steel)]
        if moment.system > 2 and sections.with_planks:
            sagging = (moment.planks > 0) & (sections.plank > 0)
            section = sections.with_planks[age].where(sagging, sections.steel)
            early.append(Part(moment.planks, section, sagging, ratios[age]))
        if moment.system < 4:
            return cls(sections, early, [], 0.0)
        uncracked = moment.composite >= 0
        loads = [(moment.composite, sections.composite[OPENING], ratios[OPENING])]
        if age == INFINITY:
            loads = [
                (moment.long_term, sections.composite[INFINITY], ratios[INFINITY]),
                (moment.shrinkage, sections.shrinking, sections.concrete.shrinkage_ratio),
                (moment.short_term, sections.composite[OPENING], ratios[OPENING]),
            ]
        late = [Part(m, section.where(uncracked, sections.cracked), uncracked, n) for m, section, n in loads]
        return cls(sections, early, late, uncracked * np.asarray(gamma_shrinkage) if age == INFINITY else 0.0)

    def without(self, area: Array, z: Array, depth: Array) -> "Stresses":
        """The same moments on sections that lack a rectangle of steel."""
        early, late = (
            [replace(part, section=part.section.plus_plate(-area, z, depth)) for part in parts]
            for parts in (self.early, self.late)
        )
        return replace(self, early=early, late=late)

    @property
    def latest(self) -> Elastic:
        """The section on which a further moment would act."""
        return (self.late or self.early)[-1].section

    @cached_property
    def _late(self) -> Straight:
        return _summed([part.stress for part in self.late])

    @cached_property
    def loads(self) -> Straight:
        """In the steel, without primary shrinkage."""
        return _summed([*(part.stress for part in self.early), *([self._late] if self.late else [])])

    @cached_property
    def _primary(self) -> Straight | None:
        """In the steel and the bars, from the released shrinkage force."""
        if isinstance(self.shrinkage, float):
            return None
        section = self.sections.shrinking
        slope = self.shrinkage * self.sections.shrinkage_moment / section.inertia
        return Straight(slope * section.z - self.shrinkage * self.sections.shrinkage_force / section.area, slope)

    def _with_primary(self, stress: Array, z: Value) -> Array:
        """Shrinkage counts where it adds to a stress."""
        if self._primary is None:
            return stress
        both = stress + self._primary.at(z)
        return np.where(np.abs(both) > np.abs(stress), both, stress)

    def steel(self, z: Value) -> Array:
        return self._with_primary(self.loads.at(z), z)

    def bars(self) -> Array:
        """In the top layer."""
        z = self.sections.top_bars_z
        return self._with_primary(self._late.at(z), z)

    def slab_top(self) -> Array:
        s = self.sections
        stress = _in_concrete(self.late, s.top)
        if self._primary is None:
            return stress
        restrained = self.shrinkage * s.shrinkage_force / (s.width * s.slab)
        return stress + at_most(restrained + self._primary.at(s.top) / s.concrete.shrinkage_ratio, 0)

    def plank_top(self) -> Array:
        """The planks keep the stress that the wet concrete gave them."""
        z = self.sections.shape.depth + self.sections.plank
        return _in_concrete(self.early[1:], z) + _in_concrete(self.late, z)

    def slab_force(self) -> Array:
        """The compression in slab and bars that balances the tension in the steel, without shrinkage."""
        steel = self.sections.steel
        return steel.area * self.loads.at(steel.z)
