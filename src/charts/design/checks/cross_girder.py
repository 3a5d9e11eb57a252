"""The joint in a concrete cross girder, in `bending_hogging` and `construction`. ECSC design guide, 4.4.3.

Its bars at service and in fatigue, its studs and its weld are rules of those checks.
"""

from collections.abc import Iterator

import numpy as np

from charts.arrays import Array
from charts.design.resistance.girder import Girder
from charts.design.rules import Criterion, Rule, Terms
from charts.design.terms import Situation

_MOMENT = "M_c,Ed is the moment that arises once the cross girder is hard"
BARS = Criterion(
    id="joint_bars",
    title="bars over the cross girder",
    clause="ECSC design guide 4.4.3.2",
    inequality="M_c,Ed <= F_s z",
    equations=("F_s = A_s f_sk / gamma_S",),
    remarks=(_MOMENT,),
    unit="kNm",
    remedy="Only the bars pull across a concrete cross girder, and they are too few: raise bars_support.",
    bars="longitudinal",
)
END_PLATE = Criterion(
    id="joint_end_plate",
    title="end plate in the cross girder",
    clause="ECSC design guide 4.4.3.1; EN 1992-1-1 6.7",
    inequality="M_c,Ed <= (F_f + F_w) z",
    remarks=(_MOMENT, "flange and web push with their yield force, or with f_Rdu on the concrete within t_p of them"),
    unit="kNm",
)


def rules(girder: Girder, situation: Situation, M: Array) -> Iterator[Rule]:
    """For a design moment on the composite girder: the weaker side of the couple. None if the steel is continuous."""
    joint, keys = girder.analysis.joint, girder.keys
    if joint is None:
        return
    of_bars: Terms = {
        "kN": {"F_s": joint.F_s},
        "cm2": {"A_s": girder.sections.bars.area},
        "MPa": {"f_sk": keys.bar_fsk_MPa},
        "mm": {"z": joint.z},
        "": {"gamma_S": keys.gamma_S},
    }
    of_plate: Terms = {
        "kN": {"F_f": joint.F_f, "F_w": joint.F_w},
        "MPa": {"f_Rdu": joint.f_Rdu},
        "mm": {"t_p": joint.t_p, "z": joint.z},
    }
    bars_yield = joint.F_s <= joint.F_Rd
    for criterion, terms, weaker in ((BARS, of_bars, bars_yield), (END_PLATE, of_plate, ~bars_yield)):
        yield Rule(
            criterion,
            situation=situation,
            effect=np.maximum(-M, 0),
            resistance=joint.F_Rd * joint.z,
            x=girder.x,
            terms={"kNm": {"M_c,Ed": -M}, **terms},
            applies=joint.here & weaker,
        )
