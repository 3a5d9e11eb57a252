"""The ultimate limit state before the slab has hardened: systems 1 to 3."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from charts.arrays import Array
from charts.design.actions import Staged
from charts.design.analysis import Analysis
from charts.design.resistance import Bending, Plastic
from charts.design.sections import OPENING
from charts.design.stresses import Stresses

STAGES = {2: "systems 1 and 2", 3: "system 3"}


@dataclass(frozen=True)
class BareSteel:
    """The resistance of the steel alone to one sign of moment, at each station."""

    resistance: Array
    section_class: Array
    with_whole_shear: Array
    flanges: Array


@dataclass(frozen=True)
class Erection:
    analysis: Analysis

    @property
    def systems(self) -> tuple[int, ...]:
        return (2, 3) if self.analysis.form.planks else (2,)

    @cached_property
    def moments(self) -> dict[tuple[int, int], Staged]:
        """By system and sign."""
        a = self.analysis
        return {
            (system, sign): a.moments.in_construction(a.ultimate, system, sign)
            for system in self.systems
            for sign in a.form.signs
        }

    def shear(self, system: int) -> Array:
        a = self.analysis
        low, high = (a.shears.in_construction(a.ultimate, system, sign).total for sign in (-1, 1))
        return np.maximum(high, -low)

    @cached_property
    def _steel_alone(self) -> dict[int, Plastic]:
        a = self.analysis
        return {sign: Plastic.of(a.systems.zones, a.keys, 2, sign) for sign in a.form.signs}

    @cached_property
    def bare(self) -> dict[int, BareSteel]:
        """By sign. With one stage only, class and resistance do not depend on the size of the moment."""
        a, zones, result = self.analysis, self.analysis.systems.zones, {}
        steel = zones.steel
        first_yield = np.minimum(zones.fy_bottom / steel.z, zones.fy_top / (zones.shape.depth - steel.z))
        moment = first_yield * steel.inertia / a.keys.gamma_M0
        for sign in a.form.signs:
            stresses = Stresses.of(Staged(2, sign * moment), zones, OPENING)
            case = Bending.of(sign * moment, sign, stresses, self._steel_alone[sign], a.keys)
            resistance = np.where(case.is_plastic, case.plastic.usable, moment / case.elastic_utilisation)
            bare = BareSteel(resistance, case.section_class, case.with_whole_shear, case.plastic.flanges)
            result[sign] = a.stations.spread(bare)
        return result

    @cached_property
    def on_planks(self) -> dict[int, Bending]:
        """System 3 by sign, if there is one. In hogging the planks do not act."""
        a, result = self.analysis, {}
        for sign in a.form.signs if a.form.planks else ():
            by_zone = Plastic.of(a.systems.zones, a.keys, 3, sign) if sign > 0 else self._steel_alone[sign]
            moment, plastic = self.moments[3, sign], a.stations.spread(by_zone)
            result[sign] = Bending.of(moment.total, sign, Stresses.of(moment, a.sections, OPENING), plastic, a.keys)
        return result
