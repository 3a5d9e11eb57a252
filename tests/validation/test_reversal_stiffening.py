"""The top flange where the lorry turns a hogging moment to sagging: the third case of the Setra guide, II 9.1.5."""

import numpy as np
import pytest

import charts
from charts.design.analysis.stress_ranges import top_flange_range
from validation import setra_bridge


def test_without_it_the_range_is_the_cracked_stress_and_the_uncracked_one():
    sections = setra_bridge.cut(40, 18, setra_bridge.SPAN_BARS).sections
    top, M_min, M_max = sections.shape.depth, np.array([-8.6e9]), np.array([1e9])
    cracked = 45  # MPa under this M_min in the guide, of which tension stiffening takes 18
    uncracked = M_max * (top - sections.short_term.z) / sections.short_term.inertia
    for in_reversal, relief in ((False, 0), (True, 18)):
        found = top_flange_range(sections, M_min, M_max, top, in_reversal)
        assert found == pytest.approx(cracked - relief + uncracked, abs=1.5)
    assert top_flange_range(sections, M_min, np.array([-3.44e9]), top, False) == pytest.approx(16, abs=1)


def test_a_girder_that_passes_only_with_it_says_so():
    keys = {"basis": "en", "span_m": 25, "spans": 2, "bracing_m": 5, "category_bearing": 80}
    keys["section"] = "welded 1500 400x20 14 700x50"
    usual, strict = charts.check(**keys), charts.check(**keys, reversal_stiffening=False)
    assert (usual.passes, strict.passes, strict.governing) == (True, False, "fatigue")
    assert ["reversal_stiffening" in str(result.to_dict()["assumptions"]) for result in (usual, strict)] == [
        True,
        False,
    ]
