"""The shortcuts of the Ritz method, each against the plain way."""

from dataclasses import replace

import numpy as np
import pytest

from charts.mechanics.lateral_torsional import LateralTorsional
from charts.mechanics.ritz import between_stations, eliminate, inverted, ritz_basis


def symmetric(rng, size, count, shift):
    root = rng.normal(size=(count, size, size))
    return root @ root.mT + shift * np.eye(size)


@pytest.mark.parametrize("size", [1, 2, 7])
def test_an_inverse_is_that_of_lapack(size):
    matrices = symmetric(np.random.default_rng(size), size, 50, 0.1)
    assert inverted(matrices.T) == pytest.approx(np.linalg.inv(matrices).T)


@pytest.mark.parametrize("size", [1, 3, 9])
def test_the_pivots_are_positive_just_where_the_eigenvalues_are(size):
    matrices = symmetric(np.random.default_rng(size), size, 300, -0.05)
    rows = [row[number:] for number, row in enumerate(matrices.T)]
    assert (eliminate(rows, size)[1] == (np.linalg.eigvalsh(matrices)[:, 0] > 0)).all()


@pytest.mark.parametrize("stations", [5, 23, 300])
def test_gauss_points_lie_between_their_stations(stations):
    rng, basis = np.random.default_rng(stations), ritz_basis(8)
    t, ends = (np.sort(rng.random((count, 6)), axis=0) for count in (stations, 5))
    t[0], t[2], t[-1], ends[0], ends[-2:] = 0, t[1], 1, 0, 1
    values, (before, onward) = rng.random(t.shape), between_stations(t, ends, basis)
    for n in range(6):
        points = ends[:-1, n] + basis.points[:, None] * np.diff(ends[:, n])
        found = values[before[..., n], n] + onward[..., n] * np.diff(values[:, n])[before[..., n]]
        assert found == pytest.approx(np.interp(points, t[:, n], values[:, n]))


def random_spans(rng, count):
    """Of up to five panels, with elastic braces."""
    lengths = rng.uniform(2e3, 9e3, (5, count)) * (np.arange(5)[:, None] < rng.integers(1, 6, count))
    M = rng.uniform(-1e9, 1e9, (1, 5, count)) + rng.uniform(0, 1e9, (ritz_basis(4).points.size, 5, count))
    section = (rng.uniform(0.5, 2, (1, 1, count)) * value for value in (3e13, 6e11, 6e18, -200, 400))
    joined = (lengths[1:, None] * lengths[1:] > 0) | np.eye(4, dtype=bool)[..., None]
    return LateralTorsional(lengths, M, *section, 1e9 * symmetric(rng, 4, count, 0.5).T * joined)


def whole_matrix(model, n, factor):
    """Of one problem, assembled in the plain way. Its unknowns are the slopes, the twists, and the inner shapes."""
    basis, lengths = ritz_basis(4, True), [L for L in model.lengths[:, n] if L]
    ends, upper = len(lengths) + 1, np.triu_indices(basis.size)
    whole = np.zeros((2 * ends + 4 * len(lengths),) * 2)
    EI_z, GI_t, EI_w, wagner, z_g = (v[0, 0, n] for v in (model.EI_z, model.GI_t, model.EI_w, model.wagner, model.z_g))
    for panel, L in enumerate(lengths):
        M, matrix = factor * model.M[:, panel, n], np.zeros((basis.size,) * 2)
        matrix[upper] = basis.warp.sum(axis=1) * EI_w / L + basis.rate @ (GI_t + M * wagner) * L
        matrix[upper] += basis.height @ M * z_g * L - basis.twist @ M**2 * L**3 / EI_z
        scale, first = np.array([1] * 6 + [1 / L] * 2), 2 * ends + 4 * panel
        unknowns = [*range(first, first + 4), panel, panel + 1, ends + panel, ends + panel + 1]
        whole[np.ix_(unknowns, unknowns)] += (matrix + np.triu(matrix, 1).T) * np.outer(scale, scale)
    held = [ends, 2 * ends - 1]
    if model.brace_stiffness is None:
        held = range(ends, 2 * ends)
    else:
        whole[ends + 1 : 2 * ends - 1, ends + 1 : 2 * ends - 1] += model.brace_stiffness[: ends - 2, : ends - 2, n]
    return np.delete(np.delete(whole, held, axis=0), held, axis=1)


def is_positive_definite(matrix):
    scale = np.abs(matrix.diagonal()) ** -0.5
    return np.linalg.eigvalsh(matrix * np.outer(scale, scale))[0] > 0


@pytest.mark.parametrize("rigid", [False, True])
def test_spans_with_any_number_of_panels_are_stable_just_where_their_whole_matrix_is(rigid):
    rng = np.random.default_rng(3)
    model, factors = random_spans(rng, 120), 2 ** rng.uniform(-3, 5, (4, 120))
    model = replace(model, brace_stiffness=None) if rigid else model
    expected = [[is_positive_definite(whole_matrix(model, n, f)) for n, f in enumerate(trial)] for trial in factors]
    assert 0.2 < np.mean(expected) < 0.8
    assert model.stable(factors).tolist() == expected


def test_a_moment_that_is_not_a_number_is_never_stable():
    model = random_spans(np.random.default_rng(4), 20)
    model.M[3, 0] = np.nan
    for braced in (model, replace(model, brace_stiffness=None)):
        assert not braced.stable(np.full((1, 20), 1e-3)).any()
