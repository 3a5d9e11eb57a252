"""`buckling_hogging`: the bottom flange beside a support, once the slab or the planks hold the top flange."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from charts.arrays import Array, Index, Mask, pick
from charts.design.analysis.effects import Carrier
from charts.design.batch.braces import BraceLayout
from charts.design.checks.buckling.hogging_cases import HoggingCase, hogging_cases
from charts.design.checks.buckling.problems import Problems
from charts.design.checks.buckling.rule import buckling_criterion, buckling_rule
from charts.design.resistance.buckling import BucklingProblems
from charts.design.resistance.girder import Girder
from charts.design.resistance.u_frame import UFrame
from charts.design.rules import BraceDependent, Rule
from charts.design.terms import Situation
from charts.eurocode import en1993_1_1
from charts.mechanics.distortional import Distortional, distortional_order, least_resistance
from charts.mechanics.ritz import RitzBasis

DISTORTIONAL = buckling_criterion(
    id="distortional_buckling", title="distortional buckling of the bottom flange", clause="EN 1994-2 6.4.2"
)


@dataclass(frozen=True)
class HoggingBuckling(BraceDependent):
    """Arrays have the cases on their first axis: each system, age, support and placing of traffic."""

    situations: tuple[Situation, ...]
    t: Array
    starts: Array
    """Of the segments."""
    stepped: bool
    frames: list[UFrame]
    """For each static system."""
    frame_of_case: tuple[int, ...]
    on_steel: Array
    on_composite: Array
    """The two parts of each moment diagram."""
    largest_kz_M: Array
    """A bound on the hogging k_z M along each span."""
    M_Ed: Array
    delta_M: Array
    M_Rd: Array
    M_Rk: Array
    x: Array
    alpha_LT: Array
    rolled: Mask

    @classmethod
    def of(cls, girder: Girder) -> "HoggingBuckling | None":
        return cls.under(girder, list(hogging_cases(girder))) if girder.analysis.topology.hogs else None

    @classmethod
    def under(cls, girder: Girder, cases: Sequence[HoggingCase]) -> "HoggingBuckling":
        """Each case is judged at the station where its hogging is largest beside the resistance."""
        analysis, girders, peaks = girder.analysis, girder.analysis.girders, []
        for case in cases:
            hogging, M_Rd = np.maximum(-case.M.total, 0), np.maximum(case.M_Rd, 1.0)
            station = (np.maximum(-case.M.total - case.delta_M, 0) / M_Rd).argmax(axis=0)
            values = (hogging, np.minimum(case.delta_M, hogging), M_Rd, case.M_Rk, girder.x)
            peaks.append([pick(value, station) for value in values])
        M_Ed, delta_M, M_Rd, M_Rk, x = np.array(peaks).swapaxes(0, 1)
        systems = list(dict.fromkeys(case.situation.system for case in cases))
        frames = [UFrame.of(analysis, system) for system in systems]
        frame_of_case = [systems.index(case.situation.system) for case in cases]
        on_steel = np.stack([c.M.on(Carrier.STEEL) + np.minimum(c.M.on(Carrier.WITH_PLANKS), 0) for c in cases])
        on_composite = np.stack([case.M.total for case in cases]) - on_steel
        levers = np.array([(f.restraint.k_z, f.restraint.k_z_steel) for f in frames]).max(axis=2)[frame_of_case]
        most_hogging = np.stack([np.maximum(-M.min(axis=1), 1.0) for M in (on_composite, on_steel)], axis=1)
        h_over_b = girders.largest(girders.shape.depth / girders.shape.bottom_width)
        return cls(
            situations=tuple(case.situation for case in cases for _ in range(analysis.stations.spans)),
            t=analysis.stations.t,
            starts=girders.segments.starts[:, : analysis.stations.spans],
            stepped=len(girders.sections) > 1,
            frames=frames,
            frame_of_case=tuple(frame_of_case),
            on_steel=on_steel,
            on_composite=on_composite,
            largest_kz_M=(levers * most_hogging).sum(axis=1),
            M_Ed=M_Ed,
            delta_M=delta_M,
            M_Rd=M_Rd * girder.keys.gamma_M0 / girder.keys.gamma_M1,
            M_Rk=M_Rk,
            x=x,
            alpha_LT=en1993_1_1.alpha_LT(h_over_b, girders.rolled),
            rolled=girders.rolled,
        )

    def _model(self, layout: BraceLayout, distortion: Array, flat: Index, basis: RitzBasis) -> Distortional:
        problems = Problems(flat, self.t, layout, basis)
        along, frames = problems.along(self.starts), []
        for frame in self.frames:
            *of_steel, k_z = problems.of_spans(frame.values)[:, :, None]
            frames.append([*(along(value) if self.stepped else value[:1] for value in of_steel), along(k_z)])
        EI_w, GI_t, k_s, k_z_steel, k_z = (
            problems.for_each_in(each, self.frame_of_case) for each in zip(*frames, strict=True)
        )
        lengths = problems.for_each(problems.panels)
        on_steel, on_composite = problems.moments(self.on_steel, self.on_composite)
        kz_M = k_z * on_composite + k_z_steel * on_steel
        distorted = problems.for_each_in(list(problems.of_spans(distortion[:, : len(lengths)])), self.frame_of_case)
        return Distortional(lengths, EI_w, GI_t, k_s, np.minimum(kz_M, kz_M * distorted))

    def _problems(self, layout: BraceLayout) -> BucklingProblems:
        count, frame_of_case, longest = self.M_Ed.shape[-1], list(self.frame_of_case), layout.panels.max(axis=0)
        distortion = np.stack([frame.web_distortion(layout) for frame in self.frames])
        restraints = [frame.restraint for frame in self.frames]
        orders = np.stack([distortional_order(longest, r.EI_w, r.k_s).max(axis=0) for r in restraints])[frame_of_case]
        weakest = [(r.EI_w.min(axis=0), r.GI_t.min(axis=0), r.k_s.min(axis=0)) for r in restraints]
        least_kz_M = np.stack([least_resistance(longest, *values) for values in weakest]) / distortion.max(axis=1)
        return BucklingProblems(
            M_Ed=self.M_Ed.reshape(-1, count),
            M_Rd=self.M_Rd.reshape(-1, count),
            M_Rk=self.M_Rk.reshape(-1, count),
            x=self.x.reshape(-1, count),
            alpha_LT=self.alpha_LT,
            rolled=self.rolled,
            orders=orders.reshape(-1, count),
            model=partial(self._model, layout, distortion),
            delta_M=self.delta_M.reshape(-1, count),
            safe_factor=(least_kz_M[frame_of_case] / self.largest_kz_M).reshape(-1, count),
        )

    def rules(self, layout: BraceLayout) -> list[Rule]:
        return [buckling_rule(DISTORTIONAL, self._problems(layout), self.situations)]

    def within(self, layout: BraceLayout, limit: Array) -> Mask:
        return self._problems(layout).within(limit)
