"""From elastic buckling to design resistance, for many buckling problems of each candidate at once.

The slenderness is sought on a fixed grid of values 0.04 % apart, and rounded up. So one test of
stability, at the value that a utilisation allows, says exactly whether that utilisation is kept.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from charts.arrays import Array, Index, Mask, Value
from charts.eurocode import en1993_1_1
from charts.mechanics.ritz import RitzBasis, ritz_basis

_HALVINGS = 14
_LOWEST, _HIGHEST = 0.05, 51.2
_STEPS = 2**_HALVINGS
_SLENDERNESS_GRID = _LOWEST * 2 ** (np.arange(_STEPS + 1) * np.log2(_HIGHEST / _LOWEST) / _STEPS)
_UNLOADED = 1e-6
_ENTRIES_AT_ONCE = 40_000
"""On smaller matrices a test costs mostly Python, so several values are tried in one."""
_SHAPES_AT_ONCE = 16384
"""Problems times their order. More would need more memory, and be no faster."""


class ElasticModel(Protocol):
    @property
    def entries(self) -> int:
        """How many numbers the matrices of all its problems hold."""

    def stable(self, factor: Array) -> Mask:
        """Whether each problem is stable under multiples (trial, problem) of its moments."""


def _slenderness(model: ElasticModel, alpha_ult: Array) -> Array:
    """The lowest value of the grid at which each problem is stable, by bisection. NaN if there is none."""
    at_once = max(1, int(np.log2(_ENTRIES_AT_ONCE / model.entries + 1)))
    below, left = np.zeros(alpha_ult.size, dtype=int), _HALVINGS
    while left:
        halvings = min(at_once, left)
        left -= halvings
        trials = below + (np.arange(1, 2**halvings)[:, None] << left)
        stable = model.stable(alpha_ult / _SLENDERNESS_GRID[trials] ** 2)
        below = np.where(stable, below, trials).max(axis=0)
    above = below + 1
    return np.where(above < _STEPS, _SLENDERNESS_GRID[above], np.nan)


@dataclass(frozen=True)
class BucklingSolution:
    lambda_LT: Array
    chi_LT: Array
    solved: Mask
    """Only the problems that can govern are solved."""


@dataclass(frozen=True)
class BucklingProblems:
    """Arrays are (problem, candidate), at the section where the moment is largest beside the resistance."""

    M_Ed: Array
    """Before redistribution."""
    M_Rd: Array
    """With gamma_M1 on the steel."""
    M_Rk: Array
    x: Array
    alpha_LT: Array
    rolled: Mask
    orders: Index
    """That of the basis which each problem needs."""
    model: Callable[[Index, RitzBasis], ElasticModel]
    """Builds the problems with the given flat indices."""
    delta_M: Value = 0.0
    """What redistribution takes off M_Ed. A problem with any fails unless chi_LT is 1."""
    safe_factor: Value = 0.0
    """A multiple of its moments under which a problem is known to be stable."""

    @cached_property
    def _unbuckled_utilisation(self) -> Array:
        return (self.M_Ed - self.delta_M) / self.M_Rd

    def _alpha_ult(self, problems: Index) -> Array:
        """Over the square of a slenderness, this is the critical factor."""
        return np.asarray(self.M_Rk.take(problems) / self.M_Ed.take(problems))

    def _models(self, among: Mask) -> Iterator[tuple[Index, ElasticModel]]:
        """Some problems, in groups that share a basis."""
        for order in np.flatnonzero(np.bincount(self.orders[among])).tolist():
            problems = np.flatnonzero(among & (self.orders == order))
            for some in np.array_split(problems, -(-problems.size * order // _SHAPES_AT_ONCE)):
                yield some, self.model(some, ritz_basis(order))

    def _highest_allowed(self, limit: Array) -> Index:
        """The index of the highest slenderness with which each problem stays within the limit; -1 if none does."""
        chi = np.maximum(self._unbuckled_utilisation / limit, _UNLOADED)
        slenderness = en1993_1_1.largest_lambda_LT(np.minimum(chi, 1), self.alpha_LT, self.rolled)
        slenderness = np.where(self.delta_M > 0, en1993_1_1.lambda_LT_0(self.rolled), slenderness)
        return np.where(chi <= 1, np.searchsorted(_SLENDERNESS_GRID, slenderness * (1 - 1e-12), side="right") - 1, -1)

    def _more_slender(self, among: Mask, index: Index) -> Mask:
        """Which of some problems are more slender than their value of the grid."""
        exceed = among & (index < 0)
        known_stable = self.M_Rk < self.safe_factor * self.M_Ed * _SLENDERNESS_GRID[index] ** 2
        in_doubt = among & (index >= 0) & ~(self._unbuckled_utilisation < _UNLOADED) & ~known_stable
        for problems, model in self._models(in_doubt):
            factor = self._alpha_ult(problems) / _SLENDERNESS_GRID[index.take(problems)] ** 2
            exceed.flat[problems] = ~model.stable(factor[None])[0]
        return exceed

    def _most_loaded(self) -> Mask:
        """The most loaded problem of each candidate."""
        return np.asarray(np.arange(len(self.M_Ed))[:, None] == self._unbuckled_utilisation.argmax(axis=0))

    def within(self, limit: Array) -> Mask:
        index, first = self._highest_allowed(limit), self._most_loaded()
        within = (index >= 0).all(axis=0)
        for among in (first, ~first):
            within &= ~self._more_slender(among & within, index).any(axis=0)
        return np.asarray(within)

    def _bisect(self, among: Mask, slenderness: Array) -> None:
        for problems, model in self._models(among):
            slenderness.flat[problems] = _slenderness(model, self._alpha_ult(problems))

    def _chi_LT(self, slenderness: Array) -> Array:
        chi = en1993_1_1.chi_LT(slenderness, self.alpha_LT, self.rolled)
        return np.where((self.delta_M > 0) & (chi < 1), np.nan, chi)

    def solve_all(self) -> BucklingSolution:
        """Every problem that is loaded, whether or not it can govern."""
        lambda_LT, loaded = np.full(self.M_Ed.shape, _LOWEST), ~(self._unbuckled_utilisation < _UNLOADED)
        self._bisect(loaded, lambda_LT)
        return BucklingSolution(lambda_LT, self._chi_LT(lambda_LT), loaded)

    def solve(self) -> BucklingSolution:
        """The most loaded problem of each candidate, and then every other that could be worse."""
        lambda_LT = np.full(self.M_Ed.shape, _LOWEST)
        first = self._most_loaded() & ~(self._unbuckled_utilisation < _UNLOADED)
        self._bisect(first, lambda_LT)
        so_far = np.nan_to_num((self._unbuckled_utilisation / self._chi_LT(lambda_LT)).max(axis=0), nan=1e9)
        others = self._more_slender(~first, self._highest_allowed(np.maximum(so_far, _UNLOADED)))
        self._bisect(others, lambda_LT)
        return BucklingSolution(lambda_LT, self._chi_LT(lambda_LT), first | others)
