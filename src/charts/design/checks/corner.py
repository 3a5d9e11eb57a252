"""`corner`: where a girder ends in a wall, only the bars and a plate at the bottom flange carry its moment."""

from collections.abc import Iterator

import numpy as np

from charts.arrays import Array
from charts.design.resistance.girder import Girder
from charts.design.rules import Criterion, Rule
from charts.design.terms import FINISHED_AT, HOGGING
from charts.eurocode import intab

CORNER = Criterion(
    id="corner_moment",
    title="bars at the frame's corner",
    clause="INTAB design guide 13.1.2",
    inequality="M_Ed <= A_s f_sd h_s",
    remarks=("M_Ed is the whole hogging moment at the wall's axis, and h_s is from the bars to the bottom flange",),
    unit="kNm",
    bars="longitudinal",
)
_AT_THE_END = 1.0  # mm


def bar_stress(girder: Girder, M: Array) -> Array:
    """In the top layer at a corner, which turns about its pressure plate, and zero at any other station."""
    sections, bars = girder.sections, girder.sections.bars
    top_lever = sections.corner_arm + sections.top_bars_z - bars.z
    stress = np.maximum(-M, 0) * top_lever / (bars.inertia + bars.area * sections.corner_arm**2)
    return np.where(girder.analysis.from_end < _AT_THE_END, stress, 0)


def rules(girder: Girder) -> Iterator[Rule]:
    if not girder.analysis.topology.frame:
        return
    A_s, h_s = girder.sections.bars.area, girder.sections.corner_arm
    f_sd = girder.keys.bar_fsk_MPa / girder.keys.gamma_S
    for situation, M in zip(FINISHED_AT, girder.analysis.ultimate.M(HOGGING), strict=True):
        M_Ed = np.maximum(-M.total, 0)
        yield Rule(
            CORNER,
            situation=situation,
            effect=M_Ed,
            resistance=intab.corner_resistance(A_s, f_sd, h_s),
            x=girder.x,
            terms={"kNm": {"M_Ed": M_Ed}, "cm2": {"A_s": A_s}, "MPa": {"f_sd": f_sd}, "mm": {"h_s": h_s}},
            applies=girder.analysis.from_end < _AT_THE_END,
        )
