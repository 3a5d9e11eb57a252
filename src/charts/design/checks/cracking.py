"""`cracking`: bar size or spacing for the width of cracks, and minimum bars."""

from collections.abc import Iterator

import numpy as np

from charts.arrays import Array
from charts.design.analysis import combinations
from charts.design.analysis.effects import SMALLEST_MOMENT
from charts.design.analysis.global_analysis import CombinedEffects
from charts.design.checks import corner
from charts.design.resistance.girder import Girder
from charts.design.rules import Criterion, Rule
from charts.design.terms import FINISHED_AT, HOGGING, Age
from charts.eurocode import en1994_2

CRACK_WIDTH = Criterion(
    id="crack_width",
    title="bar size or spacing for the width of cracks",
    clause="EN 1994-2 7.4.3",
    inequality="sigma_s <= max(sigma_size, sigma_spacing)",
    remarks=("the limits are from Tables 7.1 and 7.2, and sigma_s includes delta sigma_s or is 0 in compression",),
    unit="MPa",
    bars="longitudinal",
)
MINIMUM_BARS = Criterion(
    id="minimum_bars",
    title="minimum bars",
    clause="EN 1994-2 7.4.2",
    inequality="0.9 k_c 0.8 f_ctm / sigma_s <= rho_s",
    unit="%",
    pass_or_fail=True,
    remedy="The slab lacks minimum bars, which more steel in the girder does not mend: "
    "raise bars_field or bars_support, or lower bar_mm.",
    bars="longitudinal",
)


def rules(girder: Girder) -> Iterator[Rule]:
    sections, keys = girder.sections, girder.keys
    spacing = np.pi * keys.bar_mm**2 / 4 / sections.top_bars_area
    by_size = en1994_2.stress_for_bar(keys.bar_mm, sections.concrete.f_ctm, keys.crack_mm)
    by_spacing = en1994_2.stress_for_spacing(spacing, keys.crack_mm)
    limits = {"delta sigma_s": sections.delta_sigma_s, "sigma_size": by_size, "sigma_spacing": by_spacing}
    for situation, sigma_s in zip(FINISHED_AT, _bar_stresses(girder), strict=True):
        yield Rule(
            CRACK_WIDTH,
            situation=situation,
            effect=sigma_s,
            resistance=np.maximum(by_size, by_spacing),
            x=girder.x,
            terms={
                "MPa": {"sigma_s": sigma_s, **limits},
                "mm": {"w_k": keys.crack_mm, "bar": keys.bar_mm, "spacing": spacing},
            },
        )
    yield _minimum_bars(girder, by_size)


def _bar_stresses(girder: Girder) -> list[Array]:
    """The stress in the top bars at each age, with tension stiffening; zero where the slab is in compression."""
    sections = girder.sections
    if not girder.analysis.topology.hogs:
        return [np.zeros_like(girder.x) for _ in Age]
    per_moment = (sections.cracked.z - sections.top_bars_z) / sections.cracked.inertia
    combined = CombinedEffects(girder.analysis, combinations.for_cracking(girder.keys))
    # A frame's tension counts as the moment that stresses the bars as much. Its compression is ignored.
    tensions = (np.maximum(N.high.composite, 0) / sections.cracked.area if N else 0.0 for N in combined.N)
    moments = [M.composite + sigma_N / per_moment for M, sigma_N in zip(combined.M(HOGGING), tensions, strict=True)]
    stresses = [np.where(M >= -SMALLEST_MOMENT, 0, M * per_moment + sections.delta_sigma_s) for M in moments]
    if girder.analysis.topology.frame:
        stresses = [np.maximum(corner.bar_stress(girder, M), s) for M, s in zip(moments, stresses, strict=True)]
    if joint := girder.analysis.joint:
        return [np.where(joint.here, joint.bar_stress(M), stress) for M, stress in zip(moments, stresses, strict=True)]
    return stresses


def _minimum_bars(girder: Girder, by_size: Array) -> Rule:
    """Everywhere the bars must outlast the first crack. Where loads can hog, they must also keep it narrow."""
    sections, sigma_s = girder.sections, girder.keys.bar_fsk_MPa
    if girder.analysis.topology.hogs:
        hogs = girder.analysis.characteristic.M(HOGGING)[Age.LONG_TERM].composite < -SMALLEST_MOMENT
        sigma_s = np.where(hogs, np.minimum(by_size, sigma_s), sigma_s)
    return Rule(
        MINIMUM_BARS,
        effect=en1994_2.rho_s_min(sections.k_c, sections.concrete.f_ctm, sigma_s),
        resistance=sections.rho_s,
        x=girder.x,
        terms={
            "": {"k_c": sections.k_c},
            "MPa": {"f_ctm": sections.concrete.f_ctm, "sigma_s": sigma_s},
            "%": {"rho_s": sections.rho_s},
        },
    )
