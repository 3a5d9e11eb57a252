"""What the engine leaves out for speed changes no verdict."""

import random

import pytest

from charts import Bridge
from charts.design.sizing.search import every_passing, passing, solve
from tests.design.bridges import random_keys


def test_a_girder_passes_that_fails_both_unbraced_and_with_the_most_braces():
    """It buckles without braces, and a stiffener in the field fails in fatigue."""
    bridge = Bridge(span_m=24, spans=2, bay_m=1.8, section="HE 1000 B", fatigue=True, category_bearing=80)
    none, most, automatic = (bridge.replace(bracing_m=bracing) for bracing in ("none", 4, "auto"))
    assert [outcome.passes for outcome in solve([none, most, automatic])] == [False, False, True]
    assert passing([none, most, automatic]) == [False, False, True]


@pytest.mark.parametrize("seed", range(8))
def test_screening_with_automatic_braces_finds_all_that_pass_without_any(seed):
    rng = random.Random(seed)
    keys = random_keys(rng) | {"bracing_m": "auto", "redistribution": seed % 2 == 1, "series": "HEB"}
    automatic, unbraced = every_passing([Bridge(**keys), Bridge(**keys | {"bracing_m": "none"})])
    assert automatic.unbraced == unbraced.ranks == unbraced.unbraced
