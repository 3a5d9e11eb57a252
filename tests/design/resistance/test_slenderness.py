"""The search for the slenderness of a buckling problem."""

import numpy as np
import pytest

from charts.design.resistance.buckling import BucklingProblems
from charts.mechanics.lateral_torsional import LateralTorsional


@pytest.mark.parametrize("count", [1, 7, 60, 900, 2500])
def test_the_slenderness_is_rounded_up_by_at_most_one_rung_however_many_are_solved(count):
    """Uniform moment on forks: M_cr = pi / L sqrt(EIz (GIt + EIw pi^2 / L^2))."""
    length, one = np.linspace(3e3, 3e4, count), np.ones((1, count))
    lateral, torsion, warping, moment, resistance = 3e13, 6e11, 6e18, 1e9, 5e9
    critical = np.pi / length * np.sqrt(lateral * (torsion + warping * (np.pi / length) ** 2))

    def model(places, basis):
        section = (np.full((1, 1, places.size), value) for value in (lateral, torsion, warping, 0.0, 0.0))
        return LateralTorsional(length[None, places], np.full((basis.points.size, 1, places.size), moment), *section)

    orders = np.resize([8, 14], one.shape)
    members = BucklingProblems(
        moment * one, resistance * one, resistance * one, one, 0.49 * one[0], one[0] > 0, orders, model
    )
    excess = members.solve().lambda_LT[0] / np.sqrt(resistance / critical) - 1
    assert excess.min() > -1e-5
    assert excess.max() < 4.4e-4
