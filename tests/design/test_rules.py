"""The utilisation of a rule is its largest ratio, however it is found."""

import numpy as np
import pytest

from charts.design.checks.bending import PLASTIC, SECTION_CLASS
from charts.design.rules import Rule, largest_along


@pytest.mark.parametrize("criterion", [PLASTIC, SECTION_CLASS])
@pytest.mark.parametrize("everywhere", [True, False])
def test_a_utilisation_is_the_largest_ratio_and_never_hides_what_is_not_a_number(criterion, everywhere):
    rng = np.random.default_rng(0)
    effect, resistance = rng.choice([-3, 0, 0.5, 1, 2, np.nan], (2, 3, 2, 400), p=[0.3, 0.02, 0.2, 0.2, 0.26, 0.02])
    rule = Rule(criterion, effect, resistance, 0.0, applies=None if everywhere else rng.random(effect.shape) < 0.5)
    assert rule.utilisation.tolist() == largest_along(rule.ratios).tolist()
    assert np.isinf(rule.utilisation[np.isnan(effect + resistance).any(axis=(0, 1))]).all()
