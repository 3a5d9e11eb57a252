"""Fatigue of the top layer of bars."""

import numpy as np

from charts.design.analysis.stress_ranges import bar_range
from charts.design.checks import corner
from charts.design.resistance.girder import Girder
from charts.design.rules import Criterion, Rule
from charts.eurocode import en1992_1_1, en1992_2

BARS = Criterion(
    id="bar_fatigue",
    title="bars",
    clause="EN 1994-2 6.8.5.4; EN 1992-2 Annex NN",
    inequality="lambda_s delta sigma_s <= 162.5 MPa / gamma_S",
    unit="MPa",
    bars="longitudinal",
)


def rule(girder: Girder) -> Rule:
    loading, keys, sections = girder.fatigue, girder.keys, girder.analysis.service_sections
    lorry = loading.lorry.moment.times(en1992_2.axle_factor(sections.at_support))
    # The range is greatest when the slab just closes under the lorry's sagging moment.
    base = np.clip(-lorry.high, loading.M_non_cyclic.low, loading.M_non_cyclic.high)
    delta_sigma_s = bar_range(sections, base + lorry.low, base + lorry.high)
    if girder.analysis.topology.frame:
        most, least = (corner.bar_stress(girder, loading.M_non_cyclic.low + M) for M in (lorry.low, lorry.high))
        delta_sigma_s = np.maximum(delta_sigma_s, most - least)
    if joint := girder.analysis.joint:
        most, least = (joint.bar_stress(loading.M_non_cyclic.low + M) for M in (lorry.low, lorry.high))
        delta_sigma_s = np.where(joint.here, most - least, delta_sigma_s)
    lambda_s = en1992_2.heavy_traffic_factor(1000 * keys.lorry_kN) * en1992_2.lambda_s(
        en1992_2.LAMBDA_S_1, keys.lorries_per_year, keys.design_life_years, phi_fat=en1992_2.PHI_FAT
    )
    lambda_s = lambda_s * en1992_2.lambda_s_4(np.stack([np.ones_like(keys.slow_lanes), keys.slow_lanes - 1]))
    return Rule(
        BARS,
        effect=lambda_s * delta_sigma_s,
        resistance=en1992_1_1.DELTA_SIGMA_RSK / keys.gamma_S,
        x=girder.x,
        terms={"MPa": {"delta sigma_s": delta_sigma_s}, "": {"lambda_s": lambda_s, "gamma_S": keys.gamma_S}},
    )
