"""The solver's step, against closed forms and against trying every size."""

from itertools import product

import numpy as np
import pytest

from charts.studies.optimiser.solver import Slopes, Step, on_stock, solved

NO_RULES = Slopes(np.zeros(0), np.zeros((0, 3)))


def moves_from_stock(step, beam=3):
    return on_stock([step], solved([step], [step.bounds]), [beam])[0]


def test_slopes_are_the_powers_of_a_product_and_a_jump_is_no_slope():
    steps = np.array([0.01, -0.02])
    b, h = np.exp(np.vstack([np.zeros(2), np.diag(steps)])).T
    slopes = Slopes.of(np.log([0.9 / (b * h**2), [0.9, 0.6, 0.9]]), steps)
    assert slopes.slopes == pytest.approx(np.array([[-1, -2], [0, 0]]))


def test_each_plate_is_the_thinnest_from_stock_that_carries_its_own_force():
    stock = np.log([0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2])
    weight, checks = Slopes(np.zeros(1), np.full((1, 3), 1 / 3)), Slopes(np.log([0.99, 0.55, 1.15]), -np.eye(3))
    step = Step(weight, checks, NO_RULES, [stock] * 3, [0, 1, 2])
    assert np.exp(solved([step], [step.bounds])[0].moves) == pytest.approx([0.99, 0.55, 1.15])
    assert np.exp(moves_from_stock(step)) == pytest.approx([1, 0.6, 1.2])


@pytest.mark.parametrize("seed", range(10))
def test_plates_that_share_their_rules_are_about_as_light_as_any_that_keep_them(seed):
    random, stock = np.random.default_rng(seed), np.linspace(-0.1, 0.1, 5)
    weight = Slopes(np.zeros(1), random.dirichlet([4, 4, 4], 1))
    checks = Slopes(random.uniform(-0.08, 0.04, 4), -random.dirichlet([1, 1, 1], 4))
    every = np.array(list(product(stock, repeat=3)))
    least = weight.at(every[checks.at(every).max(axis=1) <= 0]).min()
    moves = moves_from_stock(Step(weight, checks, NO_RULES, [stock] * 3, [0, 1, 2]), beam=25)[None]
    assert checks.at(moves).max() < 2e-3 and weight.at(moves).item() < least + 5e-3  # a tenth of a step


def test_programmes_solved_together_give_what_each_gives_alone():
    random, stock = np.random.default_rng(0), np.linspace(-0.3, 0.3, 7)
    checks = [Slopes(random.uniform(-0.2, 0.1, rules), -random.dirichlet([1, 1, 1], rules)) for rules in (1, 5, 3)]
    steps = [Step(Slopes(np.zeros(1), random.dirichlet([4, 4, 4], 1)), c, NO_RULES, [stock] * 3, []) for c in checks]
    for step, together in zip(steps, solved(steps, [step.bounds for step in steps]), strict=True):
        assert together.moves == pytest.approx(solved([step], [step.bounds])[0].moves)
