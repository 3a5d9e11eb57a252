"""`service_stress`: stresses under the characteristic combination, and web breathing."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from charts.arrays import Array
from charts.design.analysis.axial_stresses import with_axial_force
from charts.design.analysis.effects import Carrier, Forces, StagedEffect
from charts.design.analysis.stresses import Stresses
from charts.design.resistance.bending import FibreName, concrete_fibres
from charts.design.resistance.girder import Girder
from charts.design.rules import Criterion, Rule
from charts.design.terms import FINISHED_AT, SAGGING, Age, Sign, Situation, System
from charts.eurocode import en1992_1_1, en1993_2

FLANGE = Criterion(
    id="flange_at_service", title="stress in the {}", clause="EN 1993-2 7.3", inequality="sigma <= f_y", unit="MPa"
)
VON_MISES = Criterion(
    id="web_at_service",
    title="von Mises stress in the web{}",
    clause="EN 1993-2 7.3",
    inequality="sqrt(sigma^2 + 3 tau^2) <= f_y",
    remarks=("tau is the sum of V S / (I t_w) over the stages, at the height z",),
    unit="MPa",
)
CONCRETE = Criterion(
    id="concrete_at_service",
    title="compression in the {}",
    clause="EN 1994-2 7.2.2",
    inequality="sigma_c <= 0.6 f_ck",
    unit="MPa",
)
BARS = Criterion(
    id="bars_at_service",
    title="stress in the bars",
    clause="EN 1994-2 7.2.2",
    inequality="sigma_s,0 + delta sigma_s <= 0.8 f_sk",
    unit="MPa",
    bars="longitudinal",
)
BREATHING = Criterion(
    id="web_breathing",
    title="web breathing",
    clause="EN 1993-2 7.4",
    inequality="h_w / t_w <= min(30 + 4 max(L, 20), 300)",
    remarks=("L in m",),
    unit="",
    pass_or_fail=True,
)


def rules(girder: Girder) -> Iterator[Rule]:
    yield from _in_finished_bridge(girder)
    yield from _while_casting(girder)
    shape, lengths = girder.sections.shape, girder.analysis.lengths
    yield Rule(
        BREATHING,
        effect=shape.web_depth / shape.t_w,
        resistance=en1993_2.breathing_limit(lengths),
        x=girder.x,
        terms={"mm": {"h_w": shape.web_depth, "t_w": shape.t_w}, "": {"L": lengths / 1000}},
    )


def _in_finished_bridge(girder: Girder) -> Iterator[Rule]:
    combined, sections = girder.analysis.characteristic, girder.analysis.service_sections
    webs = {sign: _WebFibres.of(girder, System.COMPOSITE, sign) for sign in girder.analysis.topology.signs}
    sections_at, web_at = cache(lambda at: at.of(sections)), cache(lambda at, sign: at.of(webs[sign]))
    for age, situation in zip(Age, FINISHED_AT, strict=True):
        for sign in webs:
            M = combined.M(sign)[age]
            stresses = with_axial_force(Stresses.of(M, sections, age), combined.N[age])
            yield from _flanges(girder, stresses, situation)
            for forces in combined.concurrent(sign)[age]:
                at, acting = forces.at, stresses
                if forces.M is not M:
                    acting = with_axial_force(Stresses.of(forces.M, sections_at(at), age), at.of(combined.N[age]))
                yield web_at(at, sign).rule(acting, forces, situation, at.of(girder.x))
            if sign is SAGGING:
                yield from _concrete(stresses, situation, girder.x)
            else:
                yield _bars(girder, stresses, M, situation)


def _while_casting(girder: Girder) -> Iterator[Rule]:
    """Planks are checked with the wet concrete on them, which is never less."""
    analysis, combined, webs = girder.analysis, girder.analysis.characteristic, cache(partial(_WebFibres.of, girder))
    for casting in analysis.construction.castings[1 if analysis.topology.planks else 0 :]:
        V, parts = combined.V_while(casting), analysis.parts_while(casting)
        for sign in analysis.topology.signs:
            M = combined.M_while(casting, sign)
            for system, (situation, stations) in parts.items():
                stresses = Stresses.of(M.in_system(system), analysis.service_sections, Age.OPENING)
                web = webs(system, sign).rule(stresses, Forces(V, M), situation, girder.x)
                found = [*_flanges(girder, stresses, situation), web]
                if sign is SAGGING:
                    found += _concrete(stresses, situation, girder.x)
                elif system is System.COMPOSITE:
                    found.append(_bars(girder, stresses, M, situation))
                yield from (rule.only(stations) for rule in found)


def _flanges(girder: Girder, stresses: Stresses, situation: Situation) -> Iterator[Rule]:
    sections, x = stresses.sections, girder.x
    for name, z, f_y, acts in (
        (FibreName.BOTTOM_FLANGE, 0.0, sections.fy_bottom, None),
        (FibreName.TOP_FLANGE, sections.shape.depth, sections.fy_top, girder.analysis.top_flange_acts),
    ):
        sigma = np.abs(stresses.steel(z))
        yield Rule(
            FLANGE,
            subject=name,
            situation=situation,
            effect=sigma,
            resistance=f_y,
            x=x,
            terms={"MPa": {"sigma": sigma, "f_y": f_y}},
            applies=acts,
        )


def _concrete(stresses: Stresses, situation: Situation, x: Array) -> Iterator[Rule]:
    for fibre in concrete_fibres(stresses, np.full(1, 1 / en1992_1_1.K_1_CONCRETE)):
        yield Rule(
            CONCRETE,
            subject=fibre.name,
            situation=situation,
            effect=-fibre.stress,
            resistance=fibre.f_d,
            x=x,
            terms={"MPa": {"sigma_c": -fibre.stress, "f_ck": fibre.f_k}},
        )


def _bars(girder: Girder, stresses: Stresses, M: StagedEffect, situation: Situation) -> Rule:
    sigma_s_0, delta_sigma_s, f_sk = stresses.bars(), stresses.sections.delta_sigma_s, girder.keys.bar_fsk_MPa
    if joint := girder.analysis.joint:
        sigma_s_0 = np.where(joint.here, joint.bar_stress(M.composite), sigma_s_0)
        delta_sigma_s = np.where(joint.here, 0, delta_sigma_s)
    return Rule(
        BARS,
        situation=situation,
        effect=sigma_s_0 + delta_sigma_s,
        resistance=en1992_1_1.K_3_BARS * f_sk,
        x=girder.x,
        terms={"MPa": {"sigma_s,0": sigma_s_0, "delta sigma_s": delta_sigma_s, "f_sk": f_sk}},
        applies=M.composite < 0,
    )


@dataclass(frozen=True)
class _WebFibres:
    """Three fibres of the web, on the first axis: its lower end, the centroid of the section, and its upper end."""

    z: Array
    on_steel: Array
    on_planks: Array
    on_composite: Array
    """S / (I t_w) of the section that carries each part of the shear."""

    @classmethod
    def of(cls, girder: Girder, system: System, sign: Sign) -> "_WebFibres":
        sections, shape = girder.analysis.structure.sections, girder.analysis.structure.sections.shape
        carrying = {
            System.BARE_STEEL: sections.steel,
            System.ON_PLANKS: sections.with_planks[0] if sections.with_planks and sign is SAGGING else sections.steel,
            System.COMPOSITE: sections.short_term if sign is SAGGING else sections.cracked,
        }
        centroid = np.clip(carrying[system].z, shape.flat_bottom, shape.flat_top)
        z = np.stack([z + np.zeros_like(sections.b_eff) for z in (shape.flat_bottom, centroid, shape.flat_top)])
        by_segment = [z, *(shape.shear_stress(section, z) for section in carrying.values())]
        return cls(*girder.analysis.stations.spread(by_segment))

    def rule(self, stresses: Stresses, forces: Forces, situation: Situation, x: Array) -> Rule:
        V = forces.V.larger
        tau = V.on(Carrier.STEEL) * self.on_steel
        if Carrier.WITH_PLANKS in V.parts:
            tau += V.on(Carrier.WITH_PLANKS) * self.on_planks
        if stresses.composite:
            tau += V.composite * self.on_composite
        sigma, f_y = stresses.steel(self.z), stresses.sections.fy_web
        return Rule(
            VON_MISES,
            subject=forces.leading.value,
            situation=situation,
            effect=en1993_2.von_mises(sigma, tau),
            resistance=f_y,
            x=x,
            terms={"MPa": {"sigma": sigma, "tau": tau, "f_y": f_y}, "kN": {"V": forces.V.size()}, "mm": {"z": self.z}},
            applies=forces.at.applies,
            stations=forces.at.numbers,
        )
