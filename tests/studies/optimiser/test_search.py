"""The search against trying everything through `solve`, which shares none of its code."""

from itertools import product
from math import hypot

import pytest

import charts
from charts import Bridge
from charts.design.sizing.search import solve
from charts.model.sections import find_section, rolled_series
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.listed import search_listed
from charts.studies.optimiser.optimum import conclude
from charts.studies.optimiser.problem import Problem
from charts.studies.optimiser.rows import ROW_COLUMNS, optimise_row
from charts.studies.optimiser.space import Space
from charts.studies.optimiser.trials import best_of
from charts.studies.optimiser.welded import Search
from tests.studies.optimiser.briefs import SMALL


def least(bridges):
    return min((outcome for outcome in solve(bridges) if outcome.passes), key=lambda outcome: outcome.steel_t)


def test_the_rolled_optimum_is_that_of_every_section_with_every_layout():
    keys = {"span_m": 22, "spans": 2, "min_bracing_m": 7}
    layouts = Space(Problem.of(keys)).bracings.texts
    assert {"none", "11+11+11+11", "20+2+2+20", "11+8+3+3+8+11"} <= set(layouts)
    sections = [section.name for series in ("HEA", "HEB") for section in rolled_series(series) if section.depth > 500]
    best = least([Bridge(**keys, section=name, bracing_m=text) for name, text in product(sections, layouts)])
    optimum = charts.optimise(**keys, series="HEA,HEB")
    assert (optimum.result.section, optimum.search["exact"]) == (best.section, True)
    assert optimum.result.values["steel_t"] == pytest.approx(best.steel_t)


def test_the_welded_optimum_is_that_of_a_whole_small_space():
    flanges = ["300x16", "300x25", "400x25"]  # 400 x 16 is class 4 in S460: c / t = 12.2 against 14 epsilon = 10.0
    space = product(range(800, 1401, 200), flanges, (10, 12), flanges)
    best = least([Bridge(span_m=20, min_bracing_m=6, section="welded {} {} {} {}".format(*plates)) for plates in space])
    optimum = charts.optimise(**SMALL, jobs=1)
    assert optimum.result.values["steel_t"] == pytest.approx(best.steel_t)
    front = optimum.tables["front"]
    assert front.depth_mm.is_monotonic_increasing and front.objective.is_monotonic_decreasing
    assert optimum.search["near_depths_mm"][0] <= best.depth_mm <= optimum.search["near_depths_mm"][1]


def test_limits_and_fixed_keys_hold_in_a_girder_with_its_own_support_section():
    keys = {"span_m": 24, "spans": 2, "depth_mm": 900, "bracing_m": 6, "max_class": 2, "steel": "S355"}
    bench = Evaluator(Space(Problem.of(keys | {"series": "welded", "trials": 4, "max_flange_class": 2})))
    (search := Search(bench)).explore()
    optimum = conclude(bench, search.trials)
    values, bridge = optimum.result.values, optimum.bridge
    assert optimum.passes and max(values["class_sagging"], values["class_hogging"]) <= 2
    assert (values["depth_mm"], bridge.bracing_m) == (900, "6+6+6+6+6+6+6+6")
    field, support = find_section(bridge.section), find_section(optimum.findings.best.support_section)
    assert support.web > field.web
    for s in (field, support):
        for width, thickness in ((s.top_width, s.top_thickness), (s.bottom_width, s.bottom_thickness)):
            assert (width - s.web) / 2 / thickness <= 10 * (235 / (355 if thickness <= 40 else 335)) ** 0.5


def test_a_girder_of_one_section_has_no_splice_though_welded_ones_in_the_search_may():
    keys = {"span_m": 14, "spans": 2, "basis": "en", "bracing_m": 7, "category_splice": 36}
    rolled = search_listed(Evaluator(Space(Problem.of(keys | {"series": "HL,welded"}))))
    assert best_of(rolled).section == charts.lookup(**keys, series="HL").section[0]


def test_given_plates_stay_and_the_depth_is_exact():
    keys = {"span_m": 25, "bracing_m": 5, "plates": "300x20 12 400x25"}
    assert charts.optimise(**keys).result.section == charts.lookup(**keys).section[0]


def test_a_brief_that_cannot_be_met_gives_its_nearest_miss():
    keys = {"span_m": 40, "max_depth_mm": 700}
    optimum = charts.optimise(**keys, series="HEB")
    misses = solve([Bridge(span_m=40, section=s.name, bracing_m=4) for s in rolled_series("HEB") if s.depth <= 700])
    assert not optimum.passes and optimum.to_dict()["section"] is None
    assert optimum.result.section == min(misses, key=lambda outcome: outcome.utilisation).section
    assert optimum.tables["neighbours"].empty


@pytest.mark.parametrize("objective", ["cost", "carbon"])
def test_cost_and_carbon_against_a_calculation_by_hand(objective):
    keys = {"span_m": 20, "bay_m": 2.5, "section": "welded 1300 400x20 14 400x30", "bracing_m": 5}
    optimum = charts.optimise(**keys, objective=objective, concrete="C45/55", cost_brace=600)
    girder = 7.85 * 20 * (0.4 * 0.05 + 1.25 * 0.014)
    stiffeners = 5 * 7.85 * 0.012 * (0.4 - 0.014) * 1.25
    members = 5 * (0.0444 * 2.5 + 2 * 0.015 * hypot(2.5, 1.25))
    concrete = 20 * 2.5 * 0.3
    bars = 7.85 * concrete * (0.06 + 0.005)
    expected = {
        "carbon": 2.46 * (girder + stiffeners) + 1.55 * members + 0.149 * 2.4 * concrete + 1.99 * bars,
        "cost": girder * (1105 + 900) + 1100 * (stiffeners + members) + 5 * 600 + 216 * concrete + 1300 * bars,
    }
    assert optimum.search["value"] == pytest.approx(expected[objective])


def test_bays_are_compared_on_the_same_area_of_deck():
    keys = {"span_m": 18, "series": "HEA", "bracing_m": 6}
    optimum = charts.optimise(**keys, bay_m=[1.8, 2.8], steel=["S355", "S460"])
    each = solve([Bridge(**keys, bay_m=bay, steel=steel) for bay in (1.8, 2.8) for steel in ("S355", "S460")])
    assert optimum.search["unit"] == "kg/m2"
    assert optimum.search["value"] == pytest.approx(min(outcome.steel_kg_m2 for outcome in each if outcome.passes))
    assert optimum.result.values["steel_t"] > min(outcome.steel_t for outcome in each if outcome.passes)


def test_it_chooses_the_number_of_girders_of_a_deck():
    keys = {"span_m": 16, "width_m": 7, "series": "HEB", "bracing_m": 4}
    optimum, row = charts.optimise(**keys), charts.lookup(**keys).iloc[0]
    assert (optimum.bridge.girders, optimum.result.section) == (row.girders, row.section)
    assert optimum.search["value"] == pytest.approx(row.deck_t)


def test_a_row_of_a_sweep_has_the_saving_against_the_chart():
    outcome, extra = optimise_row({"span_m": 20, "series": "HEM", "bracing_m": 5})
    chart = charts.lookup(span_m=20, bracing_m=5).sort_values("steel_t").iloc[0]
    assert list(extra) == [*ROW_COLUMNS, "warnings"]
    assert (outcome.series, extra["chart_section"]) == ("HEM", chart.section)
    assert extra["saving_pct"] == pytest.approx(100 * (1 - outcome.steel_t / chart.steel_t))
