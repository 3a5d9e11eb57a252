"""Lateral-torsional buckling of the bare steel, as one eigenproblem for each span and load case.

In `buckling_pair` two girders are braced to each other, and braces and girders give way. In `buckling_construction`
the braces stop all twist, as they do with bracing in plan. The pair is therefore never the stronger of the two.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from charts.arrays import Array, Index, Mask, pick
from charts.design.batch.braces import BraceLayout
from charts.design.batch.girders import Girders
from charts.design.batch.quantities import CHANNEL_INERTIA, DIAGONAL_AREA, DIAGONALS_ABOVE
from charts.design.checks.buckling.problems import Problems
from charts.design.checks.buckling.rule import buckling_criterion, buckling_rule
from charts.design.resistance.buckling import BucklingProblems
from charts.design.resistance.construction import CastingPatterns
from charts.design.resistance.girder import Girder
from charts.design.rules import BraceDependent, Rule
from charts.design.terms import SAGGING
from charts.eurocode import en1993_1_1
from charts.mechanics.beam import POINT, Beam, SpanLoad, Spans, deflection
from charts.mechanics.lateral_torsional import LateralTorsional, Stiffness, lateral_order, least_critical_moment
from charts.mechanics.ritz import RitzBasis, inverted
from charts.mechanics.shape import Shape
from charts.model.materials import E_STEEL, POISSON

HELD = buckling_criterion(
    id="bare_steel_buckling", title="lateral-torsional buckling between braces", clause="EN 1993-1-1 6.3.2"
)
PAIR = buckling_criterion(
    id="pair_buckling", title="buckling of a braced pair over the span", clause="EN 1993-1-1 6.3.2"
)
_CHANNEL_FACTOR = 2.4
"""A channel that is joined by its web resists twist with this times E I / bay. It is fitted to shell models."""
_PAIR_FACTOR = 0.98
"""On the critical moment of a braced pair, which is up to 2 % above that of shell models."""


def brace_stiffness(shape: Shape, bay: Array) -> Array:
    """The torque on a girder for a unit twist of both ends of one brace, in Nmm: its channel, and any diagonals."""
    h = shape.flange_distance
    diagonals = E_STEEL * DIAGONAL_AREA * bay**2 * h**2 / (bay**2 + h**2) ** 1.5
    return _CHANNEL_FACTOR * E_STEEL * CHANNEL_INERTIA / bay + np.where(shape.depth > DIAGONALS_ABOVE, diagonals, 0)


def _steps_in_field(girders: Girders) -> Mask:
    """Whether the flanges of each candidate change anywhere between the zones of the supports."""
    segments = girders.segments
    if segments.one_for_each_zone or len(girders.sections) == 1:
        return np.zeros(len(girders), dtype=bool)
    in_field = ~segments.at_support[1:] & ~segments.at_support[:-1]
    return np.asarray((in_field & (np.diff(girders.shape.I_w, axis=0) != 0)).any(axis=(0, 1)))


@dataclass(frozen=True)
class Pairing:
    """What joins a girder to its neighbour."""

    beam: Beam
    """The steel alone, whose bending in elevation resists the twist of a pair."""
    bay: Array
    k_brace: Array

    def flexibility(self, layout: BraceLayout, *, continuous: bool) -> Array:
        """The twist at each brace for a unit torque at each: (simple or continuous, brace, brace, span, candidate).

        A twist moves one girder up and the other down by half a bay times as much, and bends the brace itself.
        """
        t = layout.fractions[1:-1]
        lengths = self.beam.lengths[: t.shape[1]]
        loads, free = [SpanLoad(POINT, t, lengths)], np.zeros_like(t)
        systems = [Spans(lengths, free, free, loads), *([self.beam.carry_alone(loads)] if continuous else [])]
        f = np.stack([deflection(self.beam, spans.across(len(lengths)), t) for spans in systems])
        return np.asarray(4 * f / self.bay**2 + np.eye(len(t))[..., None, None] / self.k_brace)

    def stiffness(self, layout: BraceLayout, *, continuous: bool) -> list[Array]:
        """The torque at each brace for a unit twist at each, in each of those systems."""
        return [inverted(system) for system in self.flexibility(layout, continuous=continuous)]


@dataclass(frozen=True)
class BareSteelBuckling(BraceDependent):
    """Arrays have the load cases on their first axis. Each span is judged at its most loaded section."""

    t: Array
    patterns: CastingPatterns
    M_Ed: Array
    M_Rk: Array
    x: Array
    largest_moment: Array
    """Of each case in each span, of either sign."""
    gamma_M1: Array
    starts: Array
    """Of the segments, or of one for each span if the section never changes."""
    stiffness: Array
    """The values of `Stiffness` in each of these."""
    z_g: Array
    """The height of the load above the shear centre, in each of them."""
    alpha_LT: Array
    rolled: Mask
    order: Index
    pairing: Pairing | None = None
    """None where the braces are rigid."""
    decides: Mask | None = None
    """The candidates whose verdict must look at it, if not all. A girder passes whenever its pair does."""

    @classmethod
    def held(cls, girder: Girder) -> "BareSteelBuckling":
        return replace(girder.once(cls._while_casting), decides=girder.keys.plan_bracing)

    @classmethod
    def paired(cls, girder: Girder) -> "BareSteelBuckling | None":
        """It does not arise with bracing in plan."""
        if girder.keys.plan_bracing.all():
            return None
        bay, girders = 1000 * girder.keys.bay_m, girder.analysis.girders
        k_brace = -girders.largest(-brace_stiffness(girders.shape, bay))
        pairing = Pairing(girder.analysis.structure.steel, bay, k_brace)
        return replace(girder.once(cls._while_casting), pairing=pairing, decides=~girder.keys.plan_bracing)

    @classmethod
    def _while_casting(cls, girder: Girder) -> "BareSteelBuckling":
        return cls._under(girder, girder.construction.patterns, on_top_flange=True)

    @classmethod
    def on_landing(cls, girder: Girder) -> "BareSteelBuckling":
        """The girder under its own weight alone, which acts at its centroid."""
        return cls._under(girder, girder.construction.own_weight, on_top_flange=False)

    @classmethod
    def _under(cls, girder: Girder, patterns: CastingPatterns, *, on_top_flange: bool) -> "BareSteelBuckling":
        analysis, girders, steel = girder.analysis, girder.analysis.girders, girder.construction.bare_steel
        hogging, sagging = (steel[sign].M_c_Rd * girder.keys.gamma_M0 for sign in (analysis.topology.signs[0], SAGGING))
        moments = np.abs(patterns.M).swapaxes(0, 1)
        resistances = np.where(patterns.M < 0, hogging, sagging).swapaxes(0, 1)
        most_loaded = (moments / resistances).argmax(axis=0)
        stepped, shape = len(girders.sections) > 1, girders.shape
        starts = girders.segments.starts[: None if stepped else 1, : analysis.stations.spans]
        stiffness = Stiffness.of(girders.shape, E_STEEL, POISSON)
        h_over_b = girders.largest(shape.depth / np.minimum(shape.top_width, shape.bottom_width))
        load_below_top = 0.0 if on_top_flange else -girders.largest(shape.elastic.z - shape.depth)
        values = (*stiffness, shape.depth - load_below_top - shape.shear_centre)
        by_segment = np.stack([v[:, : starts.shape[1]] if stepped else v + np.zeros_like(starts) for v in values])
        return cls(
            t=analysis.stations.t,
            patterns=patterns,
            M_Ed=pick(moments, most_loaded),
            M_Rk=pick(resistances, most_loaded),
            x=pick(girder.x[:, None], most_loaded),
            largest_moment=np.maximum(moments.max(axis=0), 1.0),
            gamma_M1=girder.keys.gamma_M1,
            starts=starts,
            stiffness=by_segment[:-1],
            z_g=by_segment[-1],
            alpha_LT=en1993_1_1.alpha_LT(h_over_b, girders.rolled),
            rolled=girders.rolled,
            order=lateral_order(girders.field.wagner, stepped=stepped, steps_in_field=_steps_in_field(girders)),
        )

    def _model(
        self, layout: BraceLayout, brace_stiffness: Callable[[], list[Array]] | None, flat: Index, basis: RitzBasis
    ) -> LateralTorsional:
        problems = Problems(flat, self.t, layout, basis)
        section, along = Stiffness(*problems.of_spans(self.stiffness)[:, :, None]), problems.along(self.starts)
        # Plates that follow each other bend in series, so it is their flexibilities that are averaged.
        EI_z, EI_w = (1 / along(1 / value) for value in (section.EI_z, section.EI_w))
        GI_t, wagner = along(section.GI_t(problems.panels)), along(section.wagner)
        z_g = along(problems.of_spans(self.z_g)[:, None])
        lengths, (M,) = problems.for_each(problems.panels), problems.moments(self.patterns.M)
        model = LateralTorsional(lengths, M, *map(problems.for_each, (EI_z, GI_t, EI_w, wagner, z_g)))
        if brace_stiffness is None or not (braces := len(lengths) - 1):
            return model
        systems = [problems.of_spans(system[:braces, :braces]) for system in brace_stiffness()]
        stiffness = problems.for_each_in(systems, self.patterns.continuous)
        return replace(model, M=M / np.where(lengths[1] > 0, _PAIR_FACTOR, 1), brace_stiffness=stiffness)

    def _safe_factor(self, layout: BraceLayout) -> Array:
        """A multiple of each case that cannot buckle, even with the weakest value of each property."""
        section, shortest = Stiffness(*self.stiffness), np.where(layout.panels > 0, layout.panels, np.inf).min(axis=0)
        least = least_critical_moment(
            layout.x[-1] if self.pairing else layout.panels.max(axis=0),
            EI_z=section.EI_z.min(axis=0),
            GI_t=section.GI_t(shortest).min(axis=0),
            EI_w=section.EI_w.min(axis=0),
            wagner=np.abs(section.wagner).max(axis=0),
            z_g=np.abs(self.z_g).max(axis=0),
        )
        return np.asarray(_PAIR_FACTOR * least / self.largest_moment)

    def _problems(self, layout: BraceLayout) -> BucklingProblems:
        count, stiffness = self.M_Ed.shape[-1], None
        if self.pairing:  # worked out only if a problem needs it
            stiffness = cache(partial(self.pairing.stiffness, layout, continuous=any(self.patterns.continuous)))
        return BucklingProblems(
            M_Ed=self.M_Ed.reshape(-1, count),
            M_Rd=self.M_Rk.reshape(-1, count) / self.gamma_M1,
            M_Rk=self.M_Rk.reshape(-1, count),
            x=self.x.reshape(-1, count),
            alpha_LT=self.alpha_LT,
            rolled=self.rolled,
            orders=np.tile(self.order, (self.M_Ed.size // count, 1)),
            model=partial(self._model, layout, stiffness),
            safe_factor=self._safe_factor(layout).reshape(-1, count),
        )

    def rules(self, layout: BraceLayout) -> list[Rule]:
        cases, spans, _ = self.M_Ed.shape
        situations = tuple(situation for situation in self.patterns.situations for _ in range(spans))
        longest_panel = np.tile(layout.panels.max(axis=0), (cases, 1))
        rule = buckling_rule(PAIR if self.pairing else HELD, self._problems(layout), situations, longest_panel)
        if self.pairing and self.decides is not None and rule.applies is not None:
            return [replace(rule, applies=rule.applies & self.decides)]
        return [rule]

    def within(self, layout: BraceLayout, limit: Array) -> Mask:
        if self.decides is None:
            return self._problems(layout).within(limit)
        return ~self.decides | self._problems(layout).within(limit) if self.decides.any() else ~self.decides
