"""What must hold for any bridge."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from charts import Bridge, check
from charts.arrays import take
from charts.design.batch.braces import BraceOptions
from charts.design.batch.girders import Girders
from charts.design.reporting.result import results
from charts.design.sizing.lower_bounds import fails_lower_bound
from charts.design.sizing.pass_fail import screen
from charts.design.sizing.search import every_passing, passing, solve
from charts.design.verification import verify
from charts.model.bridge import given_sections
from charts.model.sections import WELDED_DEPTHS_MM, rolled_series
from tests.design.bridges import ROLLED, random_girders, random_keys, random_plates

pytestmark = pytest.mark.filterwarnings("error")


def siblings(bridge, rng, count):
    """Bridges of the same topology, so that they share a batch."""
    if bridge.section.startswith("welded"):
        depth = bridge.section.split()[1]
        sections = [f"welded {depth} {random_plates(rng)}" for _ in range(count)]
    else:
        sections = rng.sample(ROLLED, count)
    scales = [rng.uniform(1, 1.4) for _ in sections]
    return [
        bridge.replace(
            section=section,
            span_m="+".join(f"{length * scale:.2f}" for length in bridge.lengths_m),
            concrete=rng.choice(["C30/37", "C50/60"]),
            redistribution=rng.random() < 0.5,
        )
        for section, scale in zip(sections, scales, strict=True)
    ]


@pytest.mark.parametrize("seed", range(3))
def test_a_batch_equals_its_girders_one_by_one(seed):
    rng = random.Random(seed)
    bridges = [sibling for bridge in random_girders(seed, 4) for sibling in siblings(bridge, rng, 3)]
    for bridge, together in zip(bridges, solve(bridges), strict=True):
        alone = solve([bridge])[0]
        assert together.bracing_m == alone.bracing_m, bridge
        assert together.utilisations == pytest.approx(alone.utilisations, rel=1e-9), bridge


@pytest.mark.parametrize("seed", range(3))
def test_screening_and_bounds_agree_with_the_full_verification(seed):
    rng = random.Random(seed)
    bridges = [sibling for bridge in random_girders(100 + seed, 4) for sibling in siblings(bridge, rng, 40)]
    verdicts = [outcome.passes for outcome in solve(bridges)]
    assert passing(bridges) == verdicts
    assert 0 < sum(verdicts) < len(verdicts)


@pytest.mark.parametrize("spans", [1, 2, 3])
@pytest.mark.parametrize("ends", ["pinned", "clamped"])
def test_no_girder_that_passes_in_bending_is_ruled_out(spans, ends):
    rng = random.Random(spans)
    bridges = [
        Bridge(
            span_m=round(rng.uniform(10, 40), 1), spans=spans, ends=ends, section=rng.choice(ROLLED), bracing_m=4,
            steel=rng.choice(["S235", "S355", "S460"]), bay_m=round(rng.uniform(1, 3), 2), warmer_K=0, colder_K=0,
            bars_field=rng.choice(["1%", "6% at 110"]), bars_support=rng.choice(["1%", "3%", "11% at 96"]),
        )
        for _ in range(250)
    ]  # fmt: skip
    girders = Girders.of(bridges, [given_sections(bridge) for bridge in bridges])
    in_bending = verify(girders).utilisations[:2].max(axis=0) <= 1
    ruled_out = fails_lower_bound(girders)
    assert not (ruled_out & in_bending).any()
    assert ruled_out.sum() > 0.5 * (~in_bending).sum()


@pytest.mark.parametrize("seed", range(6))
def test_sizing_equals_trying_every_section(seed):
    rng = random.Random(seed)
    keys, series = random_keys(rng), rng.choice(["HEA", "HEB", "HEM", "HL"])
    tried = solve([Bridge(**keys, section=section.name) for section in rolled_series(series)])
    passed = [outcome for outcome in tried if outcome.passes]
    bridge = Bridge(**keys, series=series)
    assert [tried[rank] for rank in every_passing([bridge])[0].ranks] == passed
    expected = min(passed, key=lambda outcome: outcome.girder_t) if passed else tried[-1]
    (outcome,) = solve([bridge])
    assert (outcome.section, outcome.passes, outcome.bracing_m) == (expected.section, bool(passed), expected.bracing_m)
    assert outcome.utilisations == pytest.approx(expected.utilisations)


@pytest.mark.parametrize("keys", [{"span_m": 30}, {"span_m": "22+31", "ends": 0.5, "basis": "en"}])
def test_the_smallest_welded_depth_equals_trying_every_depth(keys):
    plates = "500x30 16 700x50"
    tried = solve([Bridge(**keys, section=f"welded {depth} {plates}") for depth in WELDED_DEPTHS_MM])
    assert solve([Bridge(**keys, series="welded", plates=plates)])[0].section == next(
        o.section for o in tried if o.passes
    )


@pytest.mark.parametrize("keys", [
    {"span_m": 24, "spans": 2, "section": "HE 900 B"},
    {"span_m": 23.5, "ends": "clamped", "section": "HE 700 B"},
    {"span_m": "24+36+24", "section": "welded 1400 400x25 16 550x45", "basis": "en", "fatigue": False, "steel": "S460"},
])  # fmt: skip
def test_automatic_bracing_takes_the_fewest_braces_that_pass(keys):
    bridge = Bridge(**keys)
    girders = Girders.of([bridge], [given_sections(bridge)])
    choices = BraceOptions.of(girders.lengths, girders.restraint, np.array([4000.0]), fatigue=False)
    ranks = np.arange(choices.count[0])
    layouts = choices.layout(ranks, 0 * ranks)
    every = replace(take(girders, 0 * ranks), layout=layouts)
    passes = verify(every).passes
    assert passes.any()
    assert not passes.all()
    assert screen(every)[0].tolist() == passes.tolist()
    assert solve([bridge])[0].braces == layouts.braces[passes].min()
    assert layouts.panels[layouts.panels > 0].min() >= 2000


@pytest.mark.parametrize("seed", range(6))
def test_a_mirrored_bridge_gives_the_same_utilisations(seed):
    rng = random.Random(seed)
    bridge = random_girders(200 + seed, 1, loads=False)[0]
    lengths = [round(rng.uniform(12, 30), 1) for _ in range(rng.choice([2, 3]))]
    panels = [panel for length in lengths for panel in (3, 5, round(length - 8, 1))]
    x, total = round(rng.uniform(1, 20), 2), sum(lengths)

    def side(order, place, sign):
        return bridge.replace(
            span_m="+".join(map(str, order(lengths))), bracing_m="+".join(map(str, order(panels))),
            loads=f"permanent 90 kN at {place:.2f}", erection_hinge=sign * bridge.erection_hinge,
        )  # fmt: skip

    one, other = solve([side(list, x, 1), side(reversed, total - x, -1)])
    assert one.utilisations == pytest.approx(other.utilisations, rel=1e-3)


@pytest.mark.parametrize("seed", range(2))
def test_half_a_symmetric_bridge_gives_what_all_of_it_gives_and_the_saved_bridge_agrees(seed, tmp_path):
    bridges = random_girders(300 + seed, 4)
    for outcome, result in zip(solve(bridges), results(bridges), strict=True):
        (tmp_path / "saved.toml").write_text(result.bridge.to_toml(), encoding="utf-8")
        for whole in (result, check(tmp_path / "saved.toml")):
            assert {c.name: c.utilisation for c in whole.checks} == pytest.approx(outcome.utilisations, rel=1e-6)
            assert (whole.passes, whole.values["steel_t"]) == (outcome.passes, pytest.approx(outcome.steel_t))
        for line in result.checks:
            assert line.utilisation == pytest.approx(line.effect / line.resistance, rel=1e-6)
            assert 0 <= line.x_m <= result.bridge.length_m


def test_reactions_balance_the_permanent_load():
    for result in results([bridge for bridge in random_girders(400, 12, loads=False) if not bridge.width_m]):
        bridge = result.bridge
        deck = (25 * bridge.slab_mm / 1000 + bridge.finishes_kN_m2) * bridge.bay_m * bridge.length_m
        total = sum(reaction["permanent_kN"] for reaction in result.values["reactions"])
        assert total == pytest.approx(deck + 10 * result.values["girder_t"], rel=1e-9)


@pytest.mark.parametrize("spans", [1, 2])
@pytest.mark.parametrize(("near", "limit"), [(1e-5, "pinned"), (1 - 1e-5, "clamped")])
def test_a_degree_of_fixity_tends_to_its_limits(spans, near, limit):
    keys = {"span_m": 20, "spans": spans, "section": "HE 800 B", "bracing_m": 5}
    almost, exact = solve([Bridge(**keys, ends=near), Bridge(**keys, ends=limit)])
    for name in ("bending_sagging", "deflection", "shear", "buckling_construction", "buckling_pair"):
        assert almost.utilisations[name] == pytest.approx(exact.utilisations[name], rel=0.01), name
    assert almost.utilisation == pytest.approx(exact.utilisation, rel=0.003)


@pytest.mark.parametrize("key", [
    "slab_mm", "plank_mm", "f_ck", "gamma_M0", "gamma_M1", "gamma_Q", "gamma_V", "gamma_S", "gamma_C", "gamma_G",
    "finishes_kN_m2", "casting_kN_m2", "warmer_K", "colder_K", "humidity_pct", "support_bars_area", "bar_mm",
    "bars_transverse_pct", "bars_shear_pct", "deflection_limit", "lorry_kN", "gamma_Mf", "stud_mm", "max_class",
])  # fmt: skip
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_nan_never_passes(key):
    bridge = Bridge(span_m=14, spans=2, section="HL 1100 M", fatigue=True)
    girders = take(Girders.of([bridge], [given_sections(bridge)]), np.zeros(2, dtype=int))
    spoil = np.array([1, math.nan])
    if key == "support_bars_area":
        girders = replace(girders, support_bars=replace(girders.support_bars, area=girders.support_bars.area * spoil))
    else:
        girders = replace(girders, keys=girders.keys.changed(**{key: getattr(girders.keys, key) * spoil}))
    assert verify(girders).passes.tolist() == [True, False]
    assert screen(girders)[0].tolist() == [True, False]
