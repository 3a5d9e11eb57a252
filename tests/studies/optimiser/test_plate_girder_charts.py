"""`charts atlas --series welded`, on two spans and a coarse stock."""

from itertools import product

import pandas as pd
import pytest

import charts
from charts.api import plate_girder_charts
from charts.design.sizing.search import solve
from charts.studies.charts import plate_girders
from charts.studies.optimiser.continuation import SpanSearch, continued
from charts.studies.optimiser.problem import Problem
from tests.released.running import run
from tests.render.looking import pages_of
from tests.studies.optimiser.briefs import SMALL, settings

KEYS = {"bracing_m": 5, "stiffeners_m": "none", "plan_bracing": False}
SEARCH = {"trials": 2, "stepped": False, "flange_width_step_mm": 100, "max_depth_mm": 1000}
SEARCH |= {"min_depth_mm": 800, "depth_step_mm": 200, "thicknesses_mm": "12 16 25 40 60", "max_web_mm": 16}
CASE = ("--spans", 1, "--ends", "pinned", "--bay", 2.67, "--series", "welded", "--jobs", 1)


def test_every_point_passes_check_and_a_stopped_run_resumes(tmp_path, monkeypatch):
    def full_disk(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(plate_girders, "SPANS_M", (17.5, 20.0))
    arguments = ("atlas", *CASE, *settings(KEYS | SEARCH), "--out", tmp_path)
    with monkeypatch.context() as stopped:
        stopped.setattr(plate_girder_charts, "write_charts", full_disk)
        assert run(*arguments).status != 0
    monkeypatch.setattr(plate_girders, "points_of", None)
    assert run(*arguments).status == 0
    assert not list(tmp_path.glob("welded/.finished*"))

    table = pd.read_csv(tmp_path / "welded" / "girders.csv")
    chart, listed = pages_of(tmp_path / "atlas-welded.pdf")
    assert "plate girders" in chart and "within 2 %" in chart
    at_20 = table[table.span_m == 20].set_index("curve")
    assert at_20.depth_mm[["L/20", "L/25"]].tolist() == [1000, 800]
    assert at_20.steel_kg_m2["best"] < at_20.steel_kg_m2["L/25"]
    for row in table.itertuples():
        result = charts.check(span_m=row.span_m, bay_m=2.67, section=row.section, bracing_m=row.bracing_m)
        assert result.passes and result.values["steel_kg_m2"] == pytest.approx(row.steel_kg_m2, abs=0.06)
        assert row.section.removeprefix("welded ") in listed


def test_a_span_that_starts_from_its_neighbour_finds_the_lightest_of_each_depth():
    """Against every girder of a small space, through `solve`. 400 x 16 is a flange of class 4."""
    spans = [SpanSearch(Problem.of(SMALL | {"span_m": span}), {"fixed": 1000, "beyond": 1600}) for span in (18, 20)]
    continued(spans)
    flanges = ["300x16", "300x25", "400x25"]
    space = product(range(800, 1401, 200), flanges, (10, 12), flanges)
    bridges = [charts.Bridge(span_m=20, min_bracing_m=6, section="welded {} {} {} {}".format(*one)) for one in space]
    passing = [outcome for outcome in solve(bridges) if outcome.passes]
    expected = {None: min(o.steel_t for o in passing), "fixed": min(o.steel_t for o in passing if o.depth_mm == 1000)}
    assert not any(trial.stage == "optuna" for trial in spans[1].search.trials)
    assert {curve: girder.steel_t for curve, girder in spans[1].girders.items()} == pytest.approx(expected)


@pytest.mark.parametrize(("setting", "message"), [("min_flange_mm=90", "is above"), ("slab_m=3", "slab_m")])
def test_bad_input_is_refused_before_any_search(tmp_path, setting, message):
    done = run("atlas", *CASE, "--set", setting, "--out", tmp_path)
    assert done.status == 2 and message in done.err and not list(tmp_path.iterdir())
