"""The continuous inverted U-frame: how slab and web hold the bottom flange. ECSC design guide, 4.2.6.2."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from charts.arrays import Array
from charts.design.analysis.global_analysis import Analysis
from charts.design.batch.braces import BraceLayout
from charts.design.terms import Age, Position, System
from charts.eurocode import en1994_1_1
from charts.mechanics.distortional import distortion_lever
from charts.mechanics.shape import cracked_slab_inertia
from charts.mechanics.web_distortion import HeldSection
from charts.model.materials import E_STEEL, G_STEEL, POISSON

_ONE_INNER_GIRDER = 3 / 4
"""Over the middle one of three girders, the slab spring is 3 EI / bay in place of 4."""
_HOGGING_SHARE = 0.3
"""About the share of a span that hogs, which no half-wave exceeds."""


class Restraint(NamedTuple):
    """The properties of a section that turns about its top flange."""

    EI_w: Array
    GI_t: Array
    k_s: Array
    """The spring of slab and web in series."""
    k_z_steel: Array
    """The lever of a moment that the steel carries alone."""
    k_z: Array
    """The lever of a moment on the section of this system."""


@dataclass(frozen=True)
class UFrame:
    """In one static system."""

    values: Array
    """A `Restraint`: (property, segment, span, candidate)."""
    at_ends: Array
    """The same and then a `HeldSection`, at the left and at the right end of each span."""

    @classmethod
    def of(cls, analysis: Analysis, system: System) -> "UFrame":
        """The slab, or in system 3 the planks, are cracked, with their transverse bars at mid-depth."""
        sections, shape, keys = analysis.structure.sections, analysis.girders.shape, analysis.keys
        h, section = (keys.slab_mm, sections.cracked) if system is System.COMPOSITE else (keys.plank_mm, sections.steel)
        inner, spans = analysis.tributary.position is Position.INNER, analysis.stations.spans
        I_2 = cracked_slab_inertia(keys.bars_transverse_pct / 100 * h, h / 2, sections.concrete.n[Age.OPENING])
        k_1 = en1994_1_1.k_1(E_STEEL * I_2, 1000 * keys.bay_m, continuous_slab=inner)
        k_1 = np.where((keys.girders == 3) & inner, _ONE_INNER_GIRDER * k_1, k_1)
        restraint = Restraint(
            EI_w=E_STEEL * shape.bottom_I_z * shape.flange_distance**2,
            GI_t=G_STEEL * shape.I_t,
            k_s=en1994_1_1.k_s(k_1, en1994_1_1.k_2(shape.t_w, shape.flange_distance, E_STEEL, POISSON)),
            k_z_steel=distortion_lever(shape, sections.steel),
            k_z=distortion_lever(shape, section),
        )
        values = (*restraint, *HeldSection.of(shape, section, k_1, E_STEEL, POISSON))
        table = np.empty((len(values), *sections.b_eff[:, :spans].shape))
        for row, value in zip(table, values, strict=True):
            row[:] = value[:, :spans] if value.ndim == 3 else value
        ends, each_span = analysis.girders.segments.end_indices[:, :spans], np.arange(table[0, 0].size)
        at_ends = table.reshape(len(table), -1).take(ends * each_span.size + each_span.reshape(spans, -1), axis=1)
        return cls(table[: len(restraint)].copy(), at_ends)

    @property
    def restraint(self) -> Restraint:
        return Restraint(*self.values)

    def web_distortion(self, layout: BraceLayout) -> Array:
        """What a flexible web multiplies the effect of hogging by, in each panel, by the nearer support's section."""
        middle = (layout.fractions[:-1] + layout.fractions[1:]) / 2
        room = np.minimum(layout.panels, _HOGGING_SHARE * layout.x[-1])
        nearer = np.stack([middle <= 0.5 + 1e-9, middle > 0.5 - 1e-9]) & (layout.panels > 0)
        end, panel, span = np.nonzero(nearer.reshape(2, len(room), -1))
        at_nearer_end = self.at_ends.reshape(len(self.at_ends), -1).take(end * room[0].size + span, axis=1)
        EI_w, GI_t, k_s, _, k_z, *held = at_nearer_end
        section, longest = HeldSection(*held), room.take(panel * room[0].size + span)
        half_wave = section.half_wave(np.minimum(np.pi * (EI_w / k_s) ** 0.25, longest))
        with_rigid_web = (EI_w * (np.pi / half_wave) ** 2 + GI_t + k_s * (half_wave / np.pi) ** 2) / k_z
        ratios = np.ones(nearer.shape)
        ratios[nearer] = with_rigid_web / section.critical_moment(half_wave, POISSON)
        return np.asarray(ratios.max(axis=0, initial=1))
