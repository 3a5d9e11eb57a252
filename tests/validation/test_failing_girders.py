"""For each check, a girder that fails by it, with its effect and resistance worked out by hand in N and mm."""

from math import pi, sqrt

import pytest

import charts
from charts.design.checks.registry import CHECKS
from validation import by_hand
from validation.by_hand import E, G, Girder, chi_lt, lever_rule, pier_moment, plastic_moment, simple_moment

UNITS = {"kNm": 1e6, "kN": 1e3, "%": 0.01, "kN/m": 1, "MPa": 1, "mm": 1}
EN = {"basis": "en", "fatigue": False, "deflection_limit": 100}
"""S355: 355 MPa to 16 mm and 345 to 40. gamma_G = gamma_Q = 1.35, gamma_M0 = 1, gamma_M1 = 1.1."""
GUIDE = {"basis": "guide", "steel": "S355", "redistribution": False, "deflection_limit": 100}
"""355 MPa to 40 mm. gamma_Q = 1.5, gamma_M0 = gamma_M1 = 1.1."""


def assert_fails_by(name, keys, effect, resistance, rel=0.001):
    result = charts.check(**keys)
    check = next(check for check in result.checks if check.name == name)
    assert check.effect * UNITS[check.unit] == pytest.approx(effect, rel=rel), check
    assert check.resistance * UNITS[check.unit] == pytest.approx(resistance, rel=rel), check
    assert effect > resistance
    assert not result.passes
    assert check.utilisation == pytest.approx(result.utilisation, rel=1e-9), result.governing


def permanent(girder, finishes=3e-3):
    return girder.own_weight + girder.slab_weight + finishes * girder.bay


def traffic_shear(girder, span):
    axle, lane = lever_rule(girder.bay)
    return axle * (2 - 1200 / span) + lane * span / 2


def casting_moment(girder, span):
    """Basis en: wet concrete, formwork, 0.75 kN/m2, and as much again on the middle 3 m."""
    line = 1.35 * girder.own_weight + 1.5 * (girder.slab_weight + girder.bay * (1e-6 * girder.slab + 1.25e-3))
    return line * span**2 / 8 + 1.5 * 0.75e-3 * girder.bay * 3000 * (span / 4 - 3000 / 8)


def pier_under_line_load(span, field, support):
    return pier_moment(span, field, support, lambda x: x * (span - x) / 2)


def pier_under_shrinkage(girder, span):
    section = girder.composite("shrinkage")
    curvature = girder.shrinkage_actions[1] / (E * section.inertia)
    return pier_moment(span, section.inertia, girder.cracked.inertia, curvature=(curvature, 0))


def pier_with_top_colder(girder, span, kelvin):
    curvature = 1e-5 * kelvin / (girder.depth + girder.slab)
    return pier_moment(span, girder.composite().inertia, girder.cracked.inertia, curvature=(curvature, curvature))


def lorry_at_midspan(girder, span):
    """Fatigue Load Model 3, with one wheel line over the girder and one axle at midspan."""
    axle = 60e3 * (2 - 2000 / girder.bay)
    return axle * sum(simple_moment(span, span / 2, span / 2 + offset) for offset in (-1200, 0, 6000, 7200))


def test_every_check_has_a_failing_girder():
    assert [name for name in CHECKS if f"test_{name}" not in globals()] == []


def test_bending_sagging():
    """HE 800 A in S460 with the defaults of the guide: the plastic axis is in the slab, and beta applies."""
    span, area = 20_000, 2 * 300 * 28 + 734 * 15 + (4 - pi) * 30**2
    axle, lane = lever_rule(2670)
    line = 1.35 * (78.5e-6 * area + (25e-6 * 300 + 2.42e-3) * 2670) + 1.5 * lane
    effect = line * span**2 / 8 + 1.5 * axle * (span / 2 - 600)
    force = area * 460 / 1.1
    axis = force / (0.85 * 35 / 1.5 * 2670)
    beta = 1 - 0.15 * (axis / 1090 - 0.15) / 0.25
    resistance = beta * force * (395 + 300 - axis / 2)
    assert_fails_by("bending_sagging", {"span_m": 20, "section": "HE 800 A"}, effect, resistance)


def test_bending_hogging():
    """Each stage on its own system, with shrinkage and temperature. The web is class 1."""
    girder, span = Girder(650, 400, 30, 28, 400, 30, bars=0.01), 24_000
    axle, lane = lever_rule(girder.bay)
    inertias = (girder.composite().inertia, girder.cracked.inertia)
    tandem = min(
        pier_moment(span, *inertias, lambda x, a=a: simple_moment(span, x, a) + simple_moment(span, x, a + 1200)) / 2
        for a in range(10_000, 18_000, 100)
    )
    finishes = 2.42e-3 * girder.bay * pier_under_line_load(span, girder.composite("permanent").inertia, inertias[1])
    moment = 1.35 * (finishes - girder.slab_weight * span**2 / 8) + pier_under_shrinkage(girder, span)
    moment += 1.5 * (axle * tandem + lane * pier_under_line_load(span, *inertias))
    moment += 1.5 * 0.6 * pier_with_top_colder(girder, span, 7)
    keys = GUIDE | girder.keys | {"span_m": 24, "spans": 2, "bracing_m": 1}
    assert_fails_by("bending_hogging", keys, -moment, girder.plastic_hogging(355 / 1.1, 500 / 1.15))


def test_shear():
    """A slender web between stiffeners 4 m apart."""
    girder, span = Girder(1000, 400, 30, 8, 400, 30), 12_000
    k_tau = 5.34 + 4 * (940 / 4000) ** 2
    critical = k_tau * pi**2 * E / (12 * 0.91) * (8 / 940) ** 2
    resistance = 0.83 / sqrt(355 / sqrt(3) / critical) * 355 * 940 * 8 / (sqrt(3) * 1.1)
    effect = 1.35 * (permanent(girder) * span / 2 + traffic_shear(girder, span))
    assert_fails_by("shear", EN | girder.keys | {"span_m": 12, "bracing_m": 4}, effect, resistance, rel=0.002)


def test_bending_shear():
    """One load at midspan, which passes in bending and in shear alone."""
    girder, span, load, fyd = Girder(600, 400, 20, 12, 400, 20, bay=1500, slab=400), 6400, 1660e3, 355 / 1.1
    effect = 1.35 * permanent(girder, 2.42e-3) * span**2 / 8 + 1.5 * load * span / 4
    shear, web = 1.5 * load / 2, 1.2 * girder.web_depth * girder.web * fyd / sqrt(3)
    whole, flanges = girder.plastic_sagging(fyd), girder.plastic_sagging(fyd, 0)
    assert effect < whole
    assert shear < web
    resistance = whole - (2 * shear / web - 1) ** 2 * (whole - flanges)
    keys = GUIDE | girder.keys | {"span_m": 6.4, "load_model": "none", "loads": f"traffic {load / 1000} kN at 3.2"}
    assert_fails_by("bending_shear", keys | {"bars_transverse_pct": 3, "stud_height_mm": 350}, effect, resistance)


def test_construction():
    """A heavy casting load on a bare top flange of class 3. With gamma_M1 = 1, buckling does not come first."""
    girder, span = Girder(500, 400, 18, 14, 400, 30, bay=3000), 5000
    effect = (1.35 * (girder.own_weight + girder.slab_weight) + 1.5 * 270) * span**2 / 8
    resistance = 355 / 1.1 * girder.steel.inertia / (500 - girder.steel.z)
    keys = GUIDE | girder.keys | {"span_m": 5, "bracing_m": 1, "gamma_M1": 1, "load_model": "none"}
    keys |= {"casting_kN_m2": 0, "casting_patch_kN_m2": 0, "loads": "casting 270 kN/m"}
    assert_fails_by("construction", keys, effect, resistance)


def test_buckling_construction():
    """No braces, with the wet slab on the top flange: C1 = 1.13 and C2 = 0.45, on curve d.

    The web's distortion, which the formula lacks, takes about 1 % off.
    """
    girder, span = Girder(900, 300, 30, 16, 300, 30), 18_000
    warping = girder.lateral * girder.flange_distance**2 / 4
    critical = by_hand.critical_moment(span, girder.lateral, girder.torsion, warping, 1.127, 0.454 * 450)
    plastic = plastic_moment(girder.blocks(345, 355))
    resistance = chi_lt(sqrt(plastic / critical), 0.76) * plastic / 1.1
    keys = EN | girder.keys | {"span_m": 18, "bracing_m": "none"}
    assert_fails_by("buckling_construction", keys, casting_moment(girder, span), resistance, rel=0.015)


def test_buckling_pair():
    """Close braces do not help two long, narrow girders. The pair warps by bending each girder vertically.

    The formula has rigid braces, and 0.98 of it counts. Flexible braces and webs take up to 3 % more off.
    """
    girder, span = Girder(1500, 350, 40, 24, 350, 40, bay=1200), 48_000
    warping = girder.lateral * girder.flange_distance**2 / 4 + girder.steel.inertia * (girder.bay / 2) ** 2
    critical = 0.98 * by_hand.critical_moment(span, girder.lateral, girder.torsion, warping, 1.127, 0.454 * 750)
    plastic = plastic_moment(girder.blocks(345))
    resistance = chi_lt(sqrt(plastic / critical), 0.76) * plastic / 1.1
    keys = EN | girder.keys | {"span_m": 48, "bracing_m": 3, "load_model": "none"}
    assert_fails_by("buckling_pair", keys, casting_moment(girder, span), resistance, rel=0.03)


def test_buckling_hogging():
    """Two propped spans without braces, under permanent load alone; kz by the formula of the guide's 4.2.6.2."""
    girder, span, finishes = Girder(800, 250, 25, 20, 250, 25, bars=0.01), 24_000, 7e-3
    steel, cracked, hs = girder.steel, girder.cracked, girder.flange_distance
    late = girder.slab_weight + finishes * girder.bay
    pier = 1.35 * late * pier_under_line_load(span, girder.composite("permanent").inertia, cracked.inertia)
    pier += pier_under_shrinkage(girder, span)
    line = 1.35 * late + girder.own_weight  # on simple spans, the girder's own weight is favourable

    bars, n = 0.01 * girder.slab, girder.ratio()
    axis = n * bars * (sqrt(1 + girder.slab / (n * bars)) - 1)
    slab = E * bars * (girder.slab / 2 - axis) * (girder.slab / 2 - axis / 3)
    spring = 1 / (girder.bay / (4 * slab) + 4 * 0.91 * hs / (E * girder.web**3))
    z_e = steel.inertia / ((cracked.z - steel.z) * steel.area)
    kz = ((hs**2 / 4 + (steel.inertia + girder.lateral) / steel.area) / z_e + hs) * steel.inertia / cracked.inertia
    factor = by_hand.distortional_buckling_factor(
        span,
        lambda x: line * x * (span - x) / 2 + pier * x / span,
        E * 25 * 250**3 / 12 * hs**2,
        G * girder.torsion,
        spring,
        kz,
    )
    chi = chi_lt(sqrt(girder.plastic_hogging(345, 500) / (-pier * factor)), 0.76)
    resistance = chi * girder.plastic_hogging(345, 500 / 1.15) / 1.1
    keys = EN | girder.keys | {"span_m": 24, "spans": 2, "bracing_m": "none", "propped": True, "load_model": "none"}
    keys |= {"finishes_kN_m2": 7, "warmer_K": 0, "colder_K": 0, "bar_mm": 8}
    assert_fails_by("buckling_hogging", keys, -pier, resistance, rel=0.002)


def test_service_stress():
    """The bottom flange at infinity: the stresses of four stages, and primary shrinkage."""
    girder, span = Girder(900, 400, 30, 20, 300, 20), 22_000
    axle, lane = lever_rule(girder.bay)
    force, moment = girder.shrinkage_actions
    stress = girder.steel.stress((girder.own_weight + girder.slab_weight) * span**2 / 8, 0)
    stress += girder.composite("permanent").stress(3e-3 * girder.bay * span**2 / 8, 0)
    stress += girder.composite().stress(lane * span**2 / 8 + axle * (span / 2 - 600), 0)
    stress += girder.composite("shrinkage").stress(moment, 0) - force / girder.composite("shrinkage").area
    assert_fails_by("service_stress", EN | girder.keys | {"span_m": 22, "bracing_m": 3}, stress, 345)


def test_cracking():
    """Bars of 32 mm over a pier, under a propped slab. Their spacing allows more stress than their size."""
    girder, span = Girder(1000, 400, 30, 20, 500, 40, bars=0.0125), 26_000
    steel, cracked = girder.steel, girder.cracked
    line = girder.slab_weight + 3e-3 * girder.bay
    moment = line * pier_under_line_load(span, girder.composite("permanent").inertia, cracked.inertia)
    moment += pier_under_shrinkage(girder, span) + 0.5 * pier_with_top_colder(girder, span, 18)
    alpha_st = cracked.area * cracked.inertia / (steel.area * steel.inertia)
    stress = cracked.stress(moment, girder.reinforcement.z) + 0.4 * 3.2 / (alpha_st * girder.bars)
    spacing = pi * 16**2 / (girder.bars * girder.slab)
    allowed = 200 - 40 * (spacing - 250) / 50
    keys = {"span_m": 26, "spans": 2, "bar_mm": 32, "propped": True, "load_model": "none"}
    assert_fails_by("cracking", EN | girder.keys | keys, stress, allowed)


def test_studs():
    """A flange with room for one stud in a row. The slab is propped, so all its weight loads the studs."""
    girder, span = Girder(900, 120, 20, 16, 400, 30), 12_000
    section = girder.composite()
    shear = 1.35 * ((girder.slab_weight + 3e-3 * girder.bay) * span / 2 + traffic_shear(girder, span))
    flow = shear * girder.steel.area * (section.z - girder.steel.z) / section.inertia
    stud = min(0.8 * 450 * pi * 11**2, 0.29 * 22**2 * sqrt(35 * 34_077)) / 1.25
    assert_fails_by("studs", EN | girder.keys | {"span_m": 12, "propped": True}, flow, stud / (5 * 22))


def test_longitudinal_shear():
    """Half of the flow goes to each side, on struts with cot(theta) = 2."""
    girder, span = Girder(900, 300, 20, 16, 400, 30), 12_000
    section = girder.composite()
    shear = 1.35 * (3e-3 * girder.bay * span / 2 + traffic_shear(girder, span))
    flow = shear * girder.steel.area * (section.z - girder.steel.z) / section.inertia
    needed = flow / 2 / (500 / 1.15 * 2) / girder.slab
    assert_fails_by("longitudinal_shear", EN | girder.keys | {"span_m": 12, "bars_transverse_pct": 0.2}, needed, 0.002)


def test_deflection():
    girder, span = Girder(900, 400, 30, 16, 500, 40), 24_000
    axle, lane = lever_rule(girder.bay)
    a = span / 2 - 600
    deflection = (5 * lane * span**4 / 384 + axle * a * (3 * span**2 - 4 * a**2) / 24) / (
        E * girder.composite().inertia
    )
    keys = {"span_m": 24, "deflection_limit": 600, "deflection_load": "traffic"}
    assert_fails_by("deflection", EN | girder.keys | keys, deflection, span / 600)


def test_fatigue():
    """The inner face of the bottom flange, under a stiffener at midspan."""
    girder, span = Girder(900, 400, 30, 16, 400, 30), 18_000
    damage = min((2.55 - 0.7 * 8 / 70) * 445 / 480, 2.5 - 0.5 * 8 / 15)
    stress = damage * girder.composite().stress(lorry_at_midspan(girder, span), girder.bottom)
    assert_fails_by("fatigue", EN | girder.keys | {"span_m": 18, "bracing_m": 9, "fatigue": True}, stress, 80 / 1.35)


def test_fatigue_at_a_site_splice():
    """The underside at midspan, where a butt weld of 40 mm has the size effect of EN 1993-1-9 table 8.3."""
    girder, span = Girder(900, 400, 30, 16, 400, 40), 18_000
    damage = min((2.55 - 0.7 * 8 / 70) * 445 / 480, 2.5 - 0.5 * 8 / 15)
    stress = damage * girder.composite().stress(lorry_at_midspan(girder, span), 0)
    keys = {"span_m": 18, "bracing_m": "3+12+3", "fatigue": True, "splices_m": 9}
    assert_fails_by("fatigue", EN | girder.keys | keys, stress, 90 * (25 / 40) ** 0.2 / 1.35)


def test_fatigue_of_studs():
    """At the end of the span, beside its expansion joint, with one stud in a row."""
    girder, span = Girder(1200, 120, 20, 16, 600, 40), 12_000
    section = girder.composite()
    shear = 1.3 * 60e3 * (2 - 2000 / girder.bay) * sum(1 - a / span for a in (0, 1200, 7200, 8400))
    flow = shear * girder.steel.area * (section.z - girder.steel.z) / section.inertia
    stress = 1.55 * 445 / 480 * 4 ** (1 / 8) * flow * 5 * 22 / (pi * 11**2)
    keys = {"span_m": 12, "propped": True, "fatigue": True, "lorries_per_year": 2e6, "bracing_m": "none"}
    assert_fails_by("fatigue", EN | girder.keys | keys, stress, 90)


def test_minimum_bars():
    """A slab in compression must still outlast its first crack."""
    girder = Girder(900, 400, 30, 16, 400, 30, bars=0.003)
    lever = girder.depth + girder.slab / 2 - girder.composite().z
    needed = 0.9 * min(1, 1 / (1 + girder.slab / (2 * lever)) + 0.3) * 0.8 * 3.2 / 500
    assert_fails_by("cracking", EN | girder.keys | {"span_m": 15}, needed, 0.003)


def test_corner():
    """A frame with few bars. Its moment is validated elsewhere, and here set against the bars alone."""
    girder = Girder(1200, 400, 30, 20, 500, 40, bars=0.009)
    keys = EN | girder.keys | {"span_m": 22, "ends": "frame", "wall_mm": 1500, "soil_MPa": 200}
    moment = 1e6 * charts.check(**keys).values["M_Ed_hogging_kNm"]
    assert_fails_by("corner", keys, moment, 0.009 * 2500 * 250 * 500 / 1.15 * (1200 + 250 - 100 - 40 / 2))
