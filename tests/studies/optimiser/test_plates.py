"""Plates that follow the moment: their places, their welds, the pieces, and the workshop's rules."""

from itertools import pairwise

import numpy as np
import pytest

import charts
from charts.model.bridge import given_sections
from charts.model.segments import girder_lengths
from charts.model.splices import pieces_m, site_splices_m
from charts.render.optimiser import fabrication
from charts.render.sketches.as_built import AsBuilt
from charts.studies.optimiser import initial_designs
from charts.studies.optimiser.arrangement import REACHES
from charts.studies.optimiser.confirmation import bridge_of
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.optimum import conclude
from charts.studies.optimiser.problem import Problem
from charts.studies.optimiser.shipping import shipping_warnings
from charts.studies.optimiser.sizing import Job
from charts.studies.optimiser.space import Space
from charts.studies.optimiser.trials import welded_trials
from charts.studies.optimiser.welded import Search


def space_of(**keys):
    return Space(Problem.of({"series": "welded", **keys}))


def sized(depth, **keys):
    search = Search(Evaluator(space := space_of(**keys)))
    search.add("survey", [Job(start, 4, needed=True) for start in initial_designs.usual(space, (0, 0, 0, 0), depth)])
    search.survey(1)
    return conclude(search.evaluator, search.trials)


def scattered(space, design, random):
    wish = np.array(design)
    wish[REACHES:] *= random.uniform(0.8, 1.25, len(wish) - REACHES)
    return initial_designs.on_stock(space, wish)


@pytest.mark.parametrize("keys", [{"span_m": "24+30+21"}, {"span_m": 30, "spans": 2, "basis": "en"}])
def test_the_search_and_check_see_the_same_girder(keys):
    space, random = space_of(**keys), np.random.default_rng(0)
    choices = [(0, details, 5, way % len(space.shippings)) for way, details in enumerate((0, 1, 7))]
    designs = [scattered(space, initial_designs.usual(space, some, 1500)[2], random) for some in choices]
    for trial in welded_trials("", Evaluator(space), designs):
        result = charts.check(bridge_of(space.problem, trial))
        assert "none" not in (trial.segments, trial.splices_m)
        assert (result.utilisation, result.values["steel_t"]) == pytest.approx((trial.utilisation, trial.steel_t), 2e-3)


def test_welds_and_pieces_are_counted_as_by_hand():
    space = space_of(span_m=30, spans=2)
    number, way = next(one for one in enumerate(space.shippings) if one[1].at_cuts.tolist() == [0, 1, 1, 0])
    field, end = (1800, 500, 25, 14, 600, 50, 0), (1800, 500, 25, 14, 600, 30, 0)
    pier = (1800, 550, 30, 16, 700, 60, 0)
    rows = np.array([(0, 0, 0, number, 8, 6, *field, *plates, *pier) for plates in (end, field)])
    assert way.pieces_m(rows)[0].tolist() == [24, 12, 24]
    assert space.welds(rows).tolist() == [2 * 3 + 2, 2 * 3]  # two site splices, and a bottom flange at each end
    expected = "500x25 14 600x30 from 0 to 8 and mirrored; 550x30 16 700x60 from 24 to 36"
    assert space.arrangement.segments(tuple(rows[0])) == expected


@pytest.mark.parametrize("seed", range(12))
def test_any_girder_of_the_search_can_be_shipped_and_keeps_its_widths_in_each_piece(seed):
    random = np.random.default_rng(seed)
    spans, longest = random.integers(12, 51, random.integers(1, 4)), int(random.choice([18, 27, 27, 35]))
    joints = {"continuity": "concrete"} if len(spans) > 1 and seed % 2 else {}
    space = space_of(span_m="+".join(map(str, spans)), max_piece_m=longest, stepped=bool(seed % 4), **joints)
    starts = [initial_designs.usual(space, (0, 0, 0, way), 1500)[1] for way in range(len(space.shippings))]
    for trial in welded_trials("", Evaluator(space), [scattered(space, start, random) for start in starts]):
        bridge = bridge_of(space.problem, trial)
        ends = site_splices_m(bridge)
        assert np.diff(pieces_m(bridge)).max() <= longest + 1e-3
        assert space.shippings[int(trial.design[3])].site_welds == 3 * len(ends)
        if trial.segments != "none":
            for left, right in pairwise(girder_lengths(bridge, given_sections(bridge))):
                a, b = left.section, right.section
                assert (a.top_width, a.bottom_width) == (b.top_width, b.bottom_width) or left.end_m in ends


def test_a_long_simple_span_sheds_steel_at_its_ends_and_keeps_the_workshops_rules():
    keys = {"span_m": 45, "basis": "en", "bracing_m": 7.5, "max_depth_mm": 1800, "plan_bracing": True}
    optimum, dear = sized(1800, **keys), sized(1800, **keys, butt_weld_kg=20000)
    lengths = girder_lengths(optimum.bridge, given_sections(optimum.bridge))
    sections = [length.section for length in lengths]
    assert optimum.passes and dear.passes and dear.bridge.segments == "none"
    assert len(sections) == 3 and sections[0] == sections[2] and sections[0].area < sections[1].area
    for s in sections:
        assert s.depth / s.web <= 150
        for width, thickness in ((s.top_width, s.top_thickness), (s.bottom_width, s.bottom_thickness)):
            assert width >= max(300, s.depth / 6, 8 * thickness)
    steps = np.array([np.divide(a.plates, b.plates) for a, b in pairwise(sections)])
    on_site = site_splices_m(optimum.bridge)
    in_shop = [length.end_m not in on_site for length in lengths[:-1]]
    assert (steps[in_shop][:, [0, 3]] == 1).all() and steps.max() <= 2
    assert optimum.search["parts"]["splices"] == pytest.approx(0.3 * (3 * len(on_site) + (steps[in_shop] != 1).sum()))
    assert optimum.search["value"] < dear.search["value"]
    assert "max_depth_mm" in optimum.search["bounds"]


def test_bounds_that_a_rule_cannot_keep_still_give_a_girder():
    optimum = sized(1900, span_m=12, depth_mm=1900, max_flange_width_mm=250, bracing_m=4)
    section = given_sections(optimum.bridge)[0]
    assert optimum.passes and section.top_width == section.bottom_width == 250


def test_depth_has_a_price_and_the_shallowest_good_design_is_shown():
    keys = {"span_m": 20, "plates": "400x25 14 500x40", "bracing_m": 5, "objective": "cost", "depth_step_mm": 200}
    priced = charts.optimise(**keys, cost_depth_m=1000)
    assert priced.search["parts"]["depth"] == pytest.approx(priced.result.values["depth_mm"])
    rolled = charts.optimise(span_m=16, series="HEA,HEB,HEM", bracing_m=4, objective="cost")
    assert rolled.search["parts"]["depth"] == 0
    near = rolled.tables["trials"].query("passes and above_best_pct <= 5")
    assert rolled.search["shallowest"]["depth_mm"] == near.depth_mm.min()


def test_the_workshops_tables_are_those_of_a_calculation_by_hand():
    segments = "400x20 12 500x25 from 0 to 6; 450x30 15 600x50 from 24 to 30"
    keys = {"span_m": 30, "section": "welded 1500 400x20 12 500x40", "segments": segments, "splices_m": "at 24"}
    built = AsBuilt.of(bridge := charts.Bridge(**keys, bracing_m="7.5+7.5+7.5+7.5"))
    first = 7.85e-6 * (6 * (8000 + 12 * 1455 + 12500) + 18 * (8000 + 12 * 1440 + 20000))
    second = 7.85e-6 * 6 * (13500 + 15 * 1420 + 30000)
    assert fabrication.pieces(bridge, built)[1:] == [
        ["1", "0", "24", f"{first:.2f}", "1 in the bottom flange"],
        ["2", "24", "6", f"{second:.2f}", "none"],
    ]
    rows = fabrication.proportions(bridge, built, space_of(span_m=30).problem.settings)[1:]
    assert [float(row[1]) for row in rows] == [400, 3.75, 12, 125, 1.6, 24, 6, 1.5]


def test_spans_that_end_in_cross_girders_need_no_site_splice_beside_them():
    assert [way.site_welds for way in space_of(span_m="22+25", continuity="concrete").shippings] == [0]
    assert space_of(span_m="22+31", continuity="concrete").shippings[0].site_welds == 3


def test_a_piece_that_is_too_long_has_a_warning():
    keys = {"span_m": 30, "plates": "500x25 14 600x40", "bracing_m": 5, "depth_step_mm": 500}
    for splices, expected in ((None, "neither placed nor checked"), ("at 2", "28 m exceeds"), ("at 10", None)):
        about = [text for text in charts.optimise(**keys, splices_m=splices).result.warnings if "max_piece_m" in text]
        assert [expected in text for text in about] == [True] * bool(expected)


def test_the_splices_of_a_brief_stay_and_those_of_an_earlier_winner_go():
    brief = charts.Bridge(span_m=40, splices_m="at 20")
    assert Problem.of({"series": "welded"}, brief).bridge.splices_m == "at 20"
    assert "splices_m" in Problem.of({"series": "welded"}, brief.replace(section="HE 1000 B")).left_open


def test_a_shortest_piece_that_cannot_be_kept_is_refused_or_has_a_warning():
    with pytest.raises(charts.InputError, match="no more than max_piece_m = 27"):
        space_of(span_m=40, min_piece_m=30)
    problem, winner = space_of(span_m=40, min_piece_m=25).problem, charts.Bridge(span_m=40, splices_m="at 24")
    (warning,) = shipping_warnings(problem, winner)
    assert "min_piece_m = 25" in warning and "16 m" in warning
