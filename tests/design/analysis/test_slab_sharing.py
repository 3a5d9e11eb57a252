"""`distribution = "slab"`: closed forms, a PyNite grillage, and what must hold for any deck."""

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

from benchmarks.grillage import compare, outside
from benchmarks.grillage_model import Grillage, analyses, finishes_moment
from charts import Bridge, check
from charts.design.analysis.effects import Action
from charts.design.reporting.result import verify_in_full
from charts.design.sizing.search import every_passing, solve
from charts.mechanics import harmonics
from charts.mechanics.beam import Beam, Steps
from charts.mechanics.slab import CoupledGirders, reactions
from charts.model.sections import rolled_series

EI, LENGTH = 2e15, 20_000.0
DECK = {"basis": "en", "span_m": 18, "width_m": 11.5, "girders": 5, "section": "HE 1000 B", "distribution": "slab"}


def middle_moments(stiffness, slab, girder, *, end_flexibility=np.inf):
    """The greatest moment at midspan of one girder, for a unit load along each girder."""
    beam = Beam(
        np.full((1, 1), LENGTH),
        Steps(np.zeros((1, 1, 1)), np.full((1, 1, 1), 1 / EI)),
        np.full((2, 1), end_flexibility),
    )
    deck = CoupledGirders(beam, np.full((1, 1, 1), 0.5), np.array([stiffness], float), np.array([[slab]]), [girder])
    envelope = deck.vehicle((0.0,), np.eye(len(stiffness)))
    return (envelope.high + envelope.low)[0, 0, 0, 0]


def test_a_strip_on_rigid_girders_is_a_natural_spline():
    y, spline = np.linspace(0, 5, 41), CubicSpline(range(6), np.eye(6), bc_type="natural")
    np.testing.assert_allclose(reactions(6, y).T, spline(y), atol=1e-12)
    straight = spline([0, 5]) + [[-0.5], [0.5]] * spline([0, 5], 1)
    np.testing.assert_allclose(reactions(6, np.array([-0.5, 5.5])).T, straight)


def test_with_no_slab_each_girder_keeps_its_load():
    assert middle_moments([1, 1, 1, 1], 0.0, 1) == pytest.approx([0, LENGTH / 4, 0, 0], abs=1e-6)
    assert middle_moments([1, 1, 1], 0.0, 1, end_flexibility=0.0)[1] == pytest.approx(LENGTH / 8)


def test_a_rigid_slab_gives_courbons_shares(monkeypatch):
    monkeypatch.setattr(harmonics, "HARMONICS", 150)
    stiffness, y = np.array([1, 1.3, 1.3, 1]), np.array([-1.5, -0.5, 0.5, 1.5])
    shares = 1 / stiffness.sum() + y[0] * y / (stiffness @ y**2)
    assert middle_moments(stiffness, 1e12, 0) / (LENGTH / 4) == pytest.approx(shares, abs=0.002)


def test_three_girders_follow_hetenyis_beam_on_an_elastic_bed():
    """A third of the load sinks the deck. The rest bends the slab, which is a bed of 9 EI / bay^3."""
    slab = 5.0
    b = (9 * slab / (4 * EI)) ** 0.25 * LENGTH
    bedded = LENGTH / (4 * b) * (np.sinh(b) + np.sin(b)) / (np.cosh(b) + np.cos(b))
    assert middle_moments([1, 1, 1], slab, 1)[1] == pytest.approx(LENGTH / 12 + 2 / 3 * bedded, rel=1e-3)


@pytest.mark.parametrize(
    "keys",
    [
        {"span_m": 14, "girders": 5, "width_m": 10, "footway_m": "2+0.5", "section": "HE 600 B"},
        {"span_m": 16, "spans": 2, "girders": 3, "width_m": 7.5, "basis": "guide", "fatigue": True},
        {"span_m": 22, "ends": 0.5, "girders": 4, "width_m": 11, "overhang_m": 1.6, "basis": "de"},
    ],
)
def test_moments_agree_with_a_grillage(keys):
    assert outside(compare(Bridge(**DECK | keys, slow_lanes_m="worst"))) == []


def test_the_influence_surface_of_the_grillage_is_pynites_own_answer():
    grillage = Grillage(Bridge(**DECK | {"girders": 3, "width_m": 7, "ends": 0.5}))
    ordinate = grillage.moment(1, 9000)[0].at(np.array([1700.0]))[14, 0]
    grillage.model.add_member_pt_load("slab 14,0", "FY", -1, 700, "wheel")
    grillage.model.add_load_combo("none", {"wheel": 1})
    grillage.model.analyze_linear(check_stability=False)
    assert -grillage.model.members["girder 20,1"].moment("Mz", 0, "none") == pytest.approx(ordinate, rel=1e-6)


def test_more_harmonics_change_little_even_for_the_lightest_girder(monkeypatch):
    """The stiffest slab on the softest girder in the range of validity, which sizing may try."""
    bridge = Bridge(**DECK | {"span_m": 50, "width_m": 9.6, "girders": 8, "slab_mm": 600, "section": "HE 300 A"})

    def moments():
        return np.array(
            [[a.traffic.moments[Action.AXLES].high, a.traffic.shared.lorry.high] for a in analyses(bridge).values()]
        )[:, :, 1:-1]

    usual = moments()
    monkeypatch.setattr(harmonics, "HARMONICS", 80)
    assert (usual / moments()).min() > 0.99


def test_a_batch_equals_its_decks_one_by_one():
    rng = np.random.default_rng(1)
    bridges = [
        Bridge(**DECK | {"spans": 2, "bracing_m": 6, "span_m": int(rng.integers(12, 30))} | deck)
        for deck in 2 * [{}, {"girders": 7}, {"footway_m": "0.5+2"}, {"width_m": 7, "girders": 3}, {"axle_kN": 150}]
    ]
    for together, bridge in zip(solve(bridges), bridges, strict=True):
        assert together.utilisations == pytest.approx(solve([bridge])[0].utilisations, rel=1e-9)


def test_a_mirrored_deck_has_mirrored_moments():
    one = Bridge(**DECK | {"span_m": "14+20", "footway_m": "2+0.4", "ends": 0.3})
    other = one.replace(span_m="20+14", footway_m="0.4+2")
    for a, b in zip(analyses(one).values(), analyses(other).values(), strict=True):
        for name in ("axles", "lanes", "lorry"):
            for sign in (-1, 1):
                mirrored = getattr(b.traffic.shared, name).side(sign)[::-1, ::-1]
                assert getattr(a.traffic.shared, name).side(sign) == pytest.approx(mirrored, rel=1e-6, abs=1)
        assert a.traffic.shared.permanent == pytest.approx(b.traffic.shared.permanent[::-1, ::-1], rel=1e-6, abs=1)


def test_sizing_equals_checking_every_section():
    bridge = Bridge(**DECK | {"span_m": 13, "section": None, "series": "HEB", "fatigue": False, "propped": True})
    every = solve([bridge.replace(section=section.name) for section in rolled_series("HEB")])
    passing = [rank for rank, outcome in enumerate(every) if outcome.passes]
    assert passing
    assert every_passing([bridge])[0].ranks == passing


def test_shear_is_no_less_than_by_the_lever_rule_and_edge_loads_reach_an_inner_girder():
    def inner(**keys):
        return verify_in_full([Bridge(**DECK | keys)]).deck[0].girder.analysis

    slab, lever, bare = inner(), inner(distribution="lever"), inner(edge_kN_m=0)
    assert (slab.traffic.shears[Action.AXLES].high >= lever.traffic.shears[Action.AXLES].high).all()
    assert slab.traffic.moments[Action.AXLES].high.max() < 0.9 * lever.traffic.moments[Action.AXLES].high.max()
    assert finishes_moment(slab).max() > finishes_moment(bare).max() + 0.05 * 5 * 18_000**2 / 8


def test_a_share_that_is_given_is_kept():
    result = check(Bridge(**DECK | {"axle_kN": 200, "lane_kN_m": 15}))
    tandem = 2 * 200 * (9 - 0.3) ** 2 / 18
    assert result.values["M_traffic_max_kNm"] == pytest.approx(tandem + 15 * 18**2 / 8, rel=0.005)
    assert (result.values["axle_kN"], result.values["lane_kN_m"]) == pytest.approx((200, 15))


def test_a_deck_with_no_traffic_has_none_to_share():
    values = check(Bridge(**DECK | {"load_model": "none", "loads": "none"})).values
    assert (values["M_traffic_max_kNm"], values["deflection_mm"]) == (0, 0)


@pytest.mark.parametrize(
    ("keys", "position", "most"),
    [
        ({"span_m": 16, "spans": 2, "width_m": 16, "girders": 8, "footway_m": 2, "section": "HE 600 A"}, "edge", 0.55),
        ({"span_m": 10, "width_m": 16, "girders": 3, "slab_mm": 400, "overhang_m": 2}, "inner", 0.92),
    ],
)
def test_the_lever_rule_is_not_always_the_larger(keys, position, most):
    slab, lever = (analyses(Bridge(**DECK | keys | {"distribution": way}))[position] for way in ("slab", "lever"))
    assert (lever.traffic.moments[Action.AXLES] + lever.traffic.moments[Action.LANES]).high.max() < most * (
        slab.traffic.shared.axles + slab.traffic.shared.lanes
    ).high.max()


def test_edge_loads_count_in_the_total_deflection_of_an_inner_girder():
    def deflection(edge):
        result = check(Bridge(**DECK | {"deflection_load": "total", "edge_kN_m": edge}))
        return result.by_girder["inner"]["values"]["deflection_mm"]

    assert deflection(20) > deflection(0) + 1
