"""Stress ranges between two moments on a composite section whose slab cracks in hogging. EN 1994-2 6.8.5."""

import numpy as np

from charts.arrays import Array, Mask, Value
from charts.design.analysis.cross_sections import CrossSections
from charts.design.analysis.effects import SMALLEST_MOMENT
from charts.eurocode import en1994_2


def _per_moment(sections: CrossSections, z: Value) -> tuple[Array, Array]:
    """The stress at a height for a unit moment: on the cracked section, and on the uncracked one."""
    cracked, uncracked = sections.cracked, sections.short_term
    return (cracked.z - z) / cracked.inertia, (uncracked.z - z) / uncracked.inertia


def bottom_flange_range(sections: CrossSections, M_min: Array, M_max: Array, z: Value) -> Array:
    cracked, uncracked = _per_moment(sections, z)
    low, high = (M * np.where(M > 0, uncracked, cracked) for M in (M_min, M_max))
    return np.asarray(np.abs(high - low))


def stiffened_range(M_min: Array, M_max: Array, cracked: Array, uncracked: Array, stiffening: Array) -> Array:
    """The range with tension stiffening, from the stresses for a unit moment. 6.8.5.4 and Figure 6.26."""
    largest = M_min * cracked + stiffening
    smallest = np.where(M_max < 0, largest * M_max / np.minimum(M_min, -SMALLEST_MOMENT), M_max * uncracked)
    return np.where(M_min < -SMALLEST_MOMENT, largest - smallest, np.abs((M_max - M_min) * uncracked))


def _bar_stiffening(sections: CrossSections) -> Array:
    f_ctm = sections.concrete.f_ctm
    return en1994_2.delta_sigma_s(f_ctm, sections.alpha_st, sections.rho_s, beta=en1994_2.BETA_FATIGUE)


def bar_range(sections: CrossSections, M_min: Array, M_max: Array) -> Array:
    """The range in the top layer of bars."""
    return stiffened_range(M_min, M_max, *_per_moment(sections, sections.top_bars_z), _bar_stiffening(sections))


def top_flange_relief(sections: CrossSections, z: Array) -> Array:
    """The compression at a height in the steel that balances the stiffening of the bars. 6.8.5.1."""
    steel, bars = sections.steel, sections.bars
    return _bar_stiffening(sections) * bars.area * (1 / steel.area + (bars.z - steel.z) * (z - steel.z) / steel.inertia)


def top_flange_range(
    sections: CrossSections, M_min: Array, M_max: Array, z: Array, in_reversal: Mask | bool = True
) -> Array:
    """The range with that relief, which takes a stress no lower than it is on the uncracked section.

    `in_reversal` says whether M_min keeps its relief where M_max sags.
    """
    cracked, uncracked = _per_moment(sections, z)
    relief = np.clip(M_min * cracked - np.maximum(M_min * uncracked, 0), 0, top_flange_relief(sections, z))
    relief = np.where((M_max < 0) | in_reversal, relief, 0)
    stiffened = np.abs(stiffened_range(M_min, M_max, cracked, uncracked, -relief))
    return np.maximum(stiffened, np.abs((M_max - M_min) * uncracked))
