"""What a check is made of. A criterion is an inequality of a standard, and a rule is that inequality with numbers."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from charts.arrays import Array, Mask, Value, at_least
from charts.design.batch.braces import BraceLayout
from charts.design.terms import FINISHED, Situation

ABSENT = -1.0
"""The utilisation of a rule that applies nowhere."""
_NOTHING = 1e-30
"""What stands for a resistance of zero or less."""

Unit = Literal["", "mm", "m", "MPa", "kN/m", "%", "kN", "kNm", "cm2"]
UNITS: dict[Unit, float] = {
    "": 1,
    "mm": 1,
    "MPa": 1,
    "kN/m": 1,
    "%": 100,
    "m": 1e-3,
    "kN": 1e-3,
    "kNm": 1e-6,
    "cm2": 1e-2,
}
"""From N and mm to each unit of a report."""

Terms = Mapping[Unit, Mapping[str, Value]]
"""The numbers of a formula, in N and mm: for each unit that a report shows, the symbols and their values."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Criterion:
    id: str
    title: str
    """A rule's `subject` takes the place of {}."""
    clause: str
    inequality: str
    equations: tuple[str, ...] = ()
    """Each defines one symbol, as "symbol = expression"."""
    remarks: tuple[str, ...] = ()
    unit: Unit
    pass_or_fail: bool = False
    """Such a criterion counts only where it fails."""
    remedy: str = ""
    """The warning for a failure that a heavier girder does not mend."""
    bars: Literal["longitudinal", "transverse"] | None = None
    """Which of the slab's bars it is about, if more of them are the cure. They then rise before the girder does."""

    @property
    def formula(self) -> str:
        return "; ".join((self.inequality, *self.equations, *self.remarks))


@dataclass(frozen=True)
class Rule:
    """Its arrays broadcast against each other, with candidates on the last axis."""

    criterion: Criterion
    effect: Array
    resistance: Value
    x: Value
    terms: Terms = field(default_factory=dict)
    subject: str = ""
    """Which fibre, sign or case, where a criterion is applied to several."""
    situation: Situation | tuple[Situation, ...] = FINISHED
    """One, or one for each row of the first axis."""
    applies: Mask | None = None
    everywhere: "Callable[[], Rule] | None" = None
    """For a rule that is worked out only where it can govern: works it out at every place, for a plot."""
    stations: tuple[int, ...] | None = None
    """For a rule that is made at only some stations: which one each of its rows is."""

    @property
    def id(self) -> tuple[str, str]:
        return self.criterion.id, self.subject

    @property
    def title(self) -> str:
        return self.criterion.title.format(self.subject)

    def only(self, where: Mask | None) -> "Rule":
        """The same rule at some of its places. None is everywhere."""
        if where is None:
            return self
        return replace(self, applies=where if self.applies is None else self.applies & where)

    @property
    def _quotients(self) -> Array:
        resistance = np.atleast_1d(self.resistance)
        return self.effect / (resistance if resistance.min(initial=1) > _NOTHING else at_least(resistance, _NOTHING))

    def _ratios(self, *, only_failures: bool) -> Array:
        ratios = self._quotients
        broken = np.isnan(ratios)
        if only_failures:
            ratios = np.where(ratios > 1, ratios, ABSENT)
        if self.applies is not None:
            ratios = np.where(self.applies, ratios, ABSENT)
        return np.where(broken, np.inf, ratios) if broken.any() else ratios

    @property
    def ratios(self) -> Array:
        """Effect over resistance. It is infinite where either is not a number, whether or not the rule applies."""
        return self._ratios(only_failures=self.criterion.pass_or_fail)

    @property
    def all_ratios(self) -> Array:
        """As `ratios`, but also where a pass-or-fail criterion is met."""
        return self._ratios(only_failures=False)

    @cached_property
    def utilisation(self) -> Array:
        """The largest ratio of each candidate."""
        if self.applies is not None or self.criterion.pass_or_fail:
            return largest_along(self.ratios)
        worst = largest_along(self._quotients)  # which is not a number if any of them is not
        return np.where(np.isnan(worst), np.inf, worst)


def largest_along(ratios: Array) -> Array:
    """The largest of each candidate."""
    return np.asarray(ratios.reshape(-1, ratios.shape[-1]).max(axis=0, initial=ABSENT))


def largest(rules: Iterable[Rule]) -> Array:
    """The utilisation of each candidate by all the rules."""
    worst = np.full(1, ABSENT)
    for rule in rules:
        worst = np.maximum(worst, rule.utilisation)
    return worst


class BraceDependent:
    """The part of a check that depends on the braces, with all else worked out.

    Each is a dataclass of arrays, so that `charts.arrays.take` can select candidates from it.
    """

    def rules(self, layout: BraceLayout) -> list[Rule]:
        """The rules with these braces."""
        raise NotImplementedError

    def within(self, layout: BraceLayout, limit: Array) -> Mask:
        """Whether those rules stay within a utilisation. Some checks can tell faster than by working it out."""
        return largest(self.rules(layout)) <= limit
