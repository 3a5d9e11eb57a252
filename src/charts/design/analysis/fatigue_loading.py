"""Fatigue Load Model 3 on one girder: its ranges of moment, shear and stress, and the damage equivalence factors."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from charts.arrays import Array, Mask, Value
from charts.design.analysis import combinations
from charts.design.analysis.effects import SMALLEST_MOMENT
from charts.design.analysis.global_analysis import Analysis, CombinedEffects
from charts.design.analysis.stress_ranges import bottom_flange_range, top_flange_range
from charts.design.terms import HOGGING, SAGGING
from charts.eurocode import en1991_2, en1993_1_9, en1993_2
from charts.mechanics.influence import Envelope, MinMax, Vehicle


@dataclass(frozen=True)
class FatigueLoading:
    analysis: Analysis

    @cached_property
    def lorry(self) -> Envelope:
        """With the amplification beside the expansion joint of a pinned end."""
        analysis, tributary, shared = self.analysis, self.analysis.tributary, self.analysis.traffic.shared
        unit = Vehicle(analysis.structure.short_term, en1991_2.FATIGUE_OFFSETS).envelope(analysis.stations.t)
        joint = 1 + (en1991_2.delta_phi_fat(analysis.from_end) - 1) * (1 - analysis.keys.fixity)
        moment = unit.moment.times(joint * tributary.in_bending.lorry)
        if shared:
            by_slab, given = shared.lorry.times(joint), ~np.isnan(analysis.keys.lorry_share)
            moment = MinMax(np.where(given, moment.low, by_slab.low), np.where(given, moment.high, by_slab.high))
        return Envelope(moment, unit.shear.times(joint * tributary.in_shear.lorry))

    @cached_property
    def delta_M_p(self) -> Array:
        return self.lorry.moment.high - self.lorry.moment.low

    @cached_property
    def delta_V_p(self) -> Array:
        return self.lorry.shear.high - self.lorry.shear.low

    @cached_property
    def M_non_cyclic(self) -> MinMax:
        """The moments on the composite section to which the lorry adds, over both ages."""
        combined = CombinedEffects(self.analysis, combinations.non_cyclic(self.analysis.keys))
        low, high = ([M.composite for M in combined.M(sign)] for sign in (HOGGING, SAGGING))
        return MinMax(np.min(low, axis=0), np.max(high, axis=0))

    @cached_property
    def top_in_tension(self) -> Mask:
        hogs = self.M_non_cyclic.low + self.lorry.moment.low < -SMALLEST_MOMENT
        return hogs & ~self.analysis.at_piers if self.analysis.joint else hogs

    @cached_property
    def _cycles(self) -> list[tuple[Array, Array]]:
        """M_min and M_max, on the least and on the greatest non-cyclic moment."""
        lorry = self.lorry.moment
        return [(base + lorry.low, base + lorry.high) for base in (self.M_non_cyclic.low, self.M_non_cyclic.high)]

    def delta_sigma_bottom(self, z: Value) -> Array:
        """The stress range at a height in the bottom flange."""
        return np.maximum(*(bottom_flange_range(self.analysis.service_sections, *M, z) for M in self._cycles))

    def delta_sigma_top(self, z: Array) -> Array:
        """The stress range at a height in the top flange."""
        sections, in_reversal = self.analysis.service_sections, self.analysis.keys.reversal_stiffening
        ranges = np.maximum(*(top_flange_range(sections, *M, z, in_reversal) for M in self._cycles))
        return np.where(self.analysis.at_piers, 0, ranges) if self.analysis.joint else ranges

    @cached_property
    def delta_sigma_underside(self) -> Array:
        return self.delta_sigma_bottom(0.0)

    @cached_property
    def delta_sigma_top_face(self) -> Array:
        return self.delta_sigma_top(self.analysis.sections.shape.depth)

    def traffic_factors(self, slope: int, *, in_shear: bool = True) -> dict[str, Array]:
        """The factors for the volume of traffic, the design life and the lanes, for one slope of the S-N curve.

        The damage of the lanes is that on a slope of 5, which is on the safe side for a flatter one.
        """
        keys, tributary, shared = self.analysis.keys, self.analysis.tributary, self.analysis.traffic.shared
        in_bending = shared.lane_damage if shared else tributary.in_bending.lane_damage
        return {
            "lambda_2": en1993_2.lambda_2(1000 * keys.lorry_kN, keys.lorries_per_year, slope=slope),
            "lambda_3": en1993_2.lambda_3(keys.design_life_years, slope=slope),
            "lambda_4": (tributary.in_shear.lane_damage if in_shear else in_bending) ** (1 / slope),
        }

    def by_zone(self, at_support: Array, in_span: Array) -> Array:
        """Values over spans or zones as values over stations: the first in support zones, the second elsewhere."""
        segments = self.analysis.girders.segments
        at_support = segments.by_zone(at_support) if at_support.ndim == 3 else at_support
        return self.analysis.stations.spread(np.where(segments.at_support, at_support, in_span))

    @cached_property
    def factors(self) -> dict[str, Array]:
        """The parts of lambda for moments. At a pier, the length is the mean of the two spans."""
        lengths = self.analysis.girders.lengths
        mean = np.concatenate([lengths[:1], (lengths[:-1] + lengths[1:]) / 2, lengths[-1:]])
        by_zone = np.stack([mean[:-1], lengths, mean[1:]])
        return {
            "lambda_1": self.by_zone(en1993_2.lambda_1_support(by_zone), en1993_2.lambda_1_span(lengths)),
            **self.traffic_factors(en1993_1_9.SLOPE, in_shear=False),
            "lambda_max": self.by_zone(en1993_2.lambda_max_support(by_zone), en1993_2.lambda_max_span(lengths)),
        }

    @cached_property
    def lambda_(self) -> Array:
        """The damage equivalence factor for moments. EN 1993-2 9.5.2(1)."""
        factors = self.factors
        return np.minimum(
            factors["lambda_1"] * (factors["lambda_2"] * factors["lambda_3"] * factors["lambda_4"]),
            factors["lambda_max"],
        )
