"""For each check, the rule that governs it, at its worst place."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from charts.arrays import Value
from charts.design.checks.registry import REGISTRY, CheckDefinition
from charts.design.rules import UNITS, Rule, Unit
from charts.design.terms import Situation
from charts.design.verification import GirderRules, Verification

_TIE = 1 - 1e-7


@dataclass(frozen=True)
class Check:
    """One check at its governing place. `terms` has the value and unit of each symbol behind `formula`."""

    name: str
    utilisation: float
    effect: float
    resistance: float
    unit: str
    x_m: float
    stage: str
    clause: str
    girder: str
    rule: str
    formula: str
    terms: dict[str, tuple[float, str]] = field(repr=False)


@dataclass(frozen=True)
class Governing:
    """A `Check`, and where in the engine it was read."""

    check: Check
    definition: CheckDefinition
    girder: GirderRules
    rule: Rule
    situation: Situation
    row: int
    """The flat index into the rule's arrays, without the axis of candidates."""


def governing_rules(verification: Verification) -> list[list[Governing]]:
    """For each candidate, each check that arises. Of two equal rules the first counts."""
    found: list[list[Governing]] = [[] for _ in range(len(verification.girders))]
    for definition in REGISTRY:
        rules = [(girder, rule) for girder in verification.deck for rule in girder.by_check[definition]]
        if not rules:
            continue
        utilisations = np.array([rule.utilisation for _, rule in rules])
        governing = np.where(utilisations.max(axis=0) >= 0, utilisations.argmax(axis=0), -1)
        for number in np.flatnonzero(np.bincount(governing[governing >= 0])):
            candidates = np.flatnonzero(governing == number).tolist()
            for candidate, read in zip(candidates, at_worst_place(definition, *rules[number], candidates), strict=True):
                found[candidate].append(read)
    return found


def at_worst_place(
    definition: CheckDefinition, girder: GirderRules, rule: Rule, candidates: list[int]
) -> list[Governing]:
    """A rule at the place where it is worst, the leftmost of equals, for some candidates."""
    ratios, criterion = rule.ratios, rule.criterion
    terms = {symbol: (values, unit) for unit, some in rule.terms.items() for symbol, values in some.items()}
    shape = np.broadcast_shapes(ratios.shape, np.shape(rule.x), *(np.shape(values) for values, _ in terms.values()))

    def flat(values: Value) -> Any:
        return np.broadcast_to(values, shape).reshape(-1, shape[-1])[:, candidates]

    largest = flat(ratios).max(axis=0)
    rows = np.where(flat(ratios) >= np.minimum(largest * _TIE, largest), flat(rule.x), np.inf).argmin(axis=0)

    def read(values: Value, unit: Unit) -> list[float]:
        return list((flat(values)[rows, np.arange(len(candidates))] * UNITS[unit] + 0.0).tolist())

    effect, resistance, x = read(rule.effect, criterion.unit), read(rule.resistance, criterion.unit), read(rule.x, "m")
    numbers, result = {symbol: (read(values, unit), unit) for symbol, (values, unit) in terms.items()}, []
    for n, (candidate, row) in enumerate(zip(candidates, rows.tolist(), strict=True)):
        situation = rule.situation if isinstance(rule.situation, Situation) else rule.situation[row]
        check = Check(
            name=definition.name,
            utilisation=float(rule.utilisation[candidate]) + 0.0,
            effect=effect[n],
            resistance=resistance[n],
            unit=criterion.unit,
            x_m=round(x[n], 3),
            stage=situation.text,
            clause=criterion.clause,
            girder=girder.girder.analysis.tributary.position.value,
            rule=rule.title,
            formula=criterion.formula,
            terms={
                symbol: (values[n], unit) for symbol, (values, unit) in numbers.items() if not math.isnan(values[n])
            },
        )
        result.append(Governing(check, definition, girder, rule, situation, row))
    return result
