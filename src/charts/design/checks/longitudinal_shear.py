"""`longitudinal_shear`: the slab carries the flow from the studs out to its effective width.

The transverse bars are taken to pass below the heads of the studs, so that they cross both the planes through
the slab and the surface around the studs. Bars for transverse bending are not counted, either way.
"""

from collections.abc import Iterator

import numpy as np

from charts.arrays import Array
from charts.design.analysis.cross_sections import equivalent_lengths
from charts.design.analysis.effects import SMALLEST_MOMENT
from charts.design.resistance.girder import Girder
from charts.design.rules import Criterion, Rule
from charts.design.terms import Age
from charts.eurocode import en1992_1_1, en1994_2

TRANSVERSE_BARS = Criterion(
    id="transverse_bars",
    title="transverse bars",
    clause="EN 1994-2 6.6.6; EN 1992-1-1 6.2.4",
    inequality="share v_L,Ed gamma_S / (f_sk cot_theta h_f) <= bars_shear_pct",
    unit="%",
    remedy="The slab lacks transverse bars, which more steel in the girder does not mend: raise bars_shear_pct.",
    bars="transverse",
)
STRUTS = Criterion(
    id="struts",
    title="crushing of the struts",
    clause="EN 1994-2 6.6.6; EN 1992-1-1 6.2.4",
    inequality="tau_Ed <= 0.3 (1 - f_ck / (250 MPa)) f_ck / gamma_C",
    equations=("tau_Ed = v_L,Ed / min(h_f / share, b_f)",),
    unit="MPa",
)


def rules(girder: Girder) -> Iterator[Rule]:
    keys, v_L_Ed, share = girder.keys, girder.connection.v_L_Ed, _wider_side(girder)
    above_haunch = np.maximum(keys.stud_height_mm - keys.haunch_mm, 0)
    b_f = en1994_2.shear_surface_around_studs(above_haunch, keys.stud_mm, girder.connection.most_in_a_row)
    tau_Ed = v_L_Ed / np.minimum(keys.slab_mm / share, b_f)
    tau_Rd = en1992_1_1.strut_strength(keys.f_ck, keys.gamma_C, cot_theta=1.0)
    cot_theta = _flattest_struts(girder, tau_Ed / tau_Rd)
    yield Rule(
        TRANSVERSE_BARS,
        effect=en1992_1_1.transverse_bars(share * v_L_Ed, keys.bar_fsk_MPa / keys.gamma_S, cot_theta) / keys.slab_mm,
        resistance=keys.bars_shear_pct / 100,
        x=girder.x,
        terms={
            "kN/m": {"v_L,Ed": v_L_Ed},
            "": {"share": share, "gamma_S": keys.gamma_S, "cot_theta": cot_theta},
            "mm": {"h_f": keys.slab_mm},
            "MPa": {"f_sk": keys.bar_fsk_MPa},
            "%": {"bars_shear_pct": keys.bars_shear_pct / 100},
        },
    )
    yield Rule(
        STRUTS,
        effect=tau_Ed,
        resistance=tau_Rd,
        x=girder.x,
        terms={
            "MPa": {"tau_Ed": tau_Ed, "f_ck": keys.f_ck},
            "kN/m": {"v_L,Ed": v_L_Ed},
            "": {"share": share, "gamma_C": keys.gamma_C},
            "mm": {"h_f": keys.slab_mm, "b_f": b_f},
        },
    )


def _wider_side(girder: Girder) -> Array:
    """The share of the flow that goes into the wider side of the slab."""
    analysis, tributary = girder.analysis, girder.analysis.tributary
    wider = en1994_2.b_ei(equivalent_lengths(analysis.girders), np.maximum(tributary.b_1, tributary.b_2))
    return analysis.stations.spread(wider / analysis.structure.sections.b_eff)


def _flattest_struts(girder: Girder, utilisation_at_45_degrees: Array) -> Array:
    """The largest cot(theta) that does not crush, and that a slab in tension or compression allows."""
    least_moment = girder.analysis.ultimate.M(girder.analysis.topology.signs[0])[Age.LONG_TERM].composite
    ratio = np.clip(utilisation_at_45_degrees, 1e-9, 1)
    allowed = en1992_1_1.cot_theta_max(in_tension=least_moment < -SMALLEST_MOMENT)
    return np.asarray(np.minimum((1 + np.sqrt(1 - ratio**2)) / ratio, allowed))
