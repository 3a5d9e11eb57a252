"""The verdict on a batch of girders: in full with `verify`, or only pass or fail with `screen`."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from charts.arrays import Array, Index, Mask, take
from charts.design.bracing import Demand, enough_braces, fewest_braces, meets
from charts.design.examination import Examination
from charts.design.girders import BATCH, Girders
from charts.design.layout import Layout
from charts.design.outcome import CHECKS
from charts.design.rules import ABSENT, Rule, largest

_FEW = 0.55


@dataclass(frozen=True)
class Verification:
    """Every rule of every check. Lists run over the girders of the deck that were checked."""

    girders: Girders
    layout: Layout
    examinations: list[Examination]

    @cached_property
    def rules(self) -> list[list[Rule]]:
        layout = self.layout.first(self.girders.form.checked_spans)
        return [
            [
                *part.section_rules,
                part.pair_rule,
                *(rule for check in (*part.buckling, *part.at_stiffeners) for rule in check.rules(layout)),
            ]
            for part in self.examinations
        ]

    @cached_property
    def by_position(self) -> Array:
        """Utilisations (position, check, candidate), negative where a check does not arise."""
        table = np.full((len(self.rules), len(CHECKS), len(self.girders)), ABSENT)
        for position, rules in enumerate(self.rules):
            for rule in rules:
                row = table[position, CHECKS.index(rule.check)]
                np.maximum(row, rule.utilisation, out=row)
        return table

    @cached_property
    def utilisations(self) -> Array:
        """(check, candidate), in the order of `CHECKS`."""
        return np.asarray(self.by_position.max(axis=0))

    @cached_property
    def utilisation(self) -> Array:
        return np.asarray(self.utilisations.max(axis=0))

    @property
    def redistributed(self) -> Mask:
        return np.bincount(_redistributed(self.examinations), minlength=len(self.girders)) > 0

    @property
    def passes(self) -> Mask:
        return self.utilisation <= 1


def _redistributed(examinations: list[Examination]) -> Index:
    return np.flatnonzero(np.any([part.ultimate.redistributed for part in examinations], axis=0))


def _demands(examinations: list[Examination], limit: Array) -> list[Demand]:
    checks = [part.braced for part in examinations]
    return [(check, limit) for of_one_kind in zip(*checks, strict=True) for check in of_one_kind]


def _verify(girders: Girders, examinations: list[Examination] | None = None) -> Verification:
    examinations, layout = examinations or Examination.of(girders), girders.layout
    if layout is None:
        everyone, one = np.arange(len(girders)), np.ones(len(girders))
        limit = np.maximum(largest(rule for part in examinations for rule in part.section_rules), one)
        hopeful, lost, parts = everyone[limit == 1], everyone[limit > 1], []
        if hopeful.size:
            found, chosen = fewest_braces(girders, _demands(examinations, one), hopeful)
            lost, parts = np.union1d(lost, hopeful[~found]), [(hopeful, chosen)]
        if lost.size:  # A girder that fails whatever its braces gets those that keep buckling from being the cause.
            erection: list[Demand] = [(part.buckling[0], one) for part in examinations]
            hogging = [(check, limit) for part in examinations for check in part.buckling[1:]]
            parts.append((lost, enough_braces(girders, erection, hogging, lost)))
        layout = Layout.merged(len(girders), parts)
    return Verification(girders, layout, examinations)


def verify(girders: Girders) -> Verification:
    """Every check. Redistribution stays only where it makes a girder pass, or fail by less."""
    examinations = Examination.of(girders)
    moved = _redistributed(examinations)
    if not moved.size:
        return _verify(girders, examinations)
    both = take(girders, np.tile(moved, 2)).with_key("redistribution", np.repeat([1.0, 0.0], moved.size))
    shed, plain = _verify(both).utilisation.reshape(2, -1)
    allowed = girders.keys.redistribution.copy()
    allowed[moved] = plain > np.maximum(shed, 1)
    return (
        _verify(girders, examinations) if allowed[moved].all() else _verify(girders.with_key("redistribution", allowed))
    )


def _screen_once(girders: Girders) -> tuple[Mask, list[tuple[Index, Layout]], Index]:
    """Who passes, their layouts, and who had moments redistributed but might pass without."""
    passes, examinations = np.zeros(len(girders), dtype=bool), Examination.of(girders)
    moved = _redistributed(examinations)
    if moved.size:
        moved = moved[~np.any([part.ultimate.fails_elastically[moved] for part in examinations], axis=0)]
    place = np.flatnonzero(largest(rule for part in examinations for rule in part.decisive_rules) <= 1)
    if not place.size:
        return passes, [], moved
    if place.size < _FEW * len(girders):  # analysing the few again costs less than carrying the many along
        girders = take(girders, place)
        examinations = Examination.of(girders)
    else:
        place = np.arange(len(girders))
    limit, spans = np.ones(len(girders)), girders.form.checked_spans
    left = np.flatnonzero(largest(rule for part in examinations for rule in part.section_rules) <= 1)
    if left.size:
        unbraced = Layout.unbraced(girders.lengths[:, left])
        pairs: list[Demand] = [(part.bare_buckling.paired(part.analysis), limit) for part in examinations]
        left = left[meets(pairs, left, unbraced, spans)]
    if not left.size:
        return passes, [], moved
    if girders.layout is None:
        found, layout = fewest_braces(girders, _demands(examinations, limit), left)
    else:
        layout = take(girders.layout, left)
        found = meets(_demands(examinations, limit), left, layout, spans)
    passes[place[left[found]]] = True
    return passes, [(place[left[found]], take(layout, np.flatnonzero(found)))], moved


def _batches(places: Index) -> list[Index]:
    return np.array_split(places, -(-places.size // BATCH)) if places.size else []


def screen(girders: Girders) -> tuple[Mask, Layout]:
    """Which candidates `verify` would pass, and with which braces; of any number of candidates.

    It stops on a candidate at its first failure. The layout of one that fails means nothing.
    """
    passes = np.zeros(len(girders), dtype=bool)
    layouts: list[tuple[Index, Layout]] = [(np.arange(len(girders)), Layout.unbraced(girders.lengths))]

    def run(places: Index, batch: Girders) -> Index:
        passing, found, moved = _screen_once(batch)
        passes[places[passing]] = True
        layouts.extend((places[some], layout) for some, layout in found)
        return places[moved]

    # A batch skips the branches that none of it needs, so webs that are alike go together.
    order = np.argsort(girders.field.flat_web / girders.field.web, kind="stable")
    moved = np.concatenate([order[:0], *(run(places, take(girders, places)) for places in _batches(order))])
    for places in _batches(moved):
        run(places, take(girders, places).with_key("redistribution", 0.0))
    return passes, Layout.merged(len(girders), layouts)
