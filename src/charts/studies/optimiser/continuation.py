"""The best welded girders for one span after another, each search starting from the girders of the last."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from charts.studies.optimiser import initial_designs
from charts.studies.optimiser.alternatives import alternatives, as_it_is, depths
from charts.studies.optimiser.arrangement import DETAILS, LAYOUT, REACHES, VARIANT
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.problem import Problem
from charts.studies.optimiser.race import QUICK_STEPS
from charts.studies.optimiser.sizing import Job
from charts.studies.optimiser.space import Space
from charts.studies.optimiser.trials import Trial
from charts.studies.optimiser.welded import Search

_BAND = (0.8, 0.86, 0.91, 0.955, 1.05, 1.1, 1.17)
"""Multiples of the best depth."""
_SAME_DEPTH, _WORTH_A_SURVEY, _MOST_SURVEYS = 0.02, 1.01, 3
_NONE_PASSES, _USUAL_PANEL_M = 1e300, 8.0


class SpanSearch:
    """For the best girder of one span, and for the best of some named depths. The curve of the first is named None."""

    def __init__(self, problem: Problem, wishes_mm: Mapping[str, float]) -> None:
        self.space = Space(problem)
        self.search, self._surveyed = Search(Evaluator(self.space)), dict[str | None, float]()
        self.depths_mm: dict[str | None, float | None] = {None: None}
        for curve, wish in wishes_mm.items():
            if abs((depth := self.space.depth_near(wish)) / wish - 1) < _SAME_DEPTH:
                self.depths_mm[curve] = depth

    @property
    def girders(self) -> dict[str | None, Trial]:
        """For each curve on which one passes."""
        return {curve: trial for curve, depth in self.depths_mm.items() if (trial := self.search.best_at(depth))}

    def learn_from(self, other: "SpanSearch", *, only_unlike: bool = False) -> None:
        """Size the girders of another span for this one."""
        own, jobs = self.girders, list[Job]()
        for curve, girder in other.girders.items():
            if curve in self.depths_mm and not (only_unlike and curve in own and _kind(own[curve]) == _kind(girder)):
                jobs += _carried(self.space, other.space, girder, self.depths_mm[curve], needed=curve not in own)
        self.search.add("survey", jobs, QUICK_STEPS)

    def survey(self) -> None:
        """The alternatives to the girders of all curves at once, and again for those that gain much."""
        for _ in range(_MOST_SURVEYS):
            girders, jobs = self.girders, list[Job]()
            for curve, depth in self.depths_mm.items():
                value = girders[curve].value if curve in girders else _NONE_PASSES
                if _WORTH_A_SURVEY * value < self._surveyed.get(curve, np.inf):
                    if curve in girders and curve not in self._surveyed:
                        jobs += self._braced_otherwise(girders[curve], depth)
                    self._surveyed[curve] = value
                    jobs += self._from_other_curves(depth, needed=curve not in girders)
                    jobs += alternatives(self.space, girders[curve], depth, nearby=True) if curve in girders else []
            self.search.add("survey", jobs, QUICK_STEPS)

    def _braced_otherwise(self, girder: Trial, depth: float | None) -> Iterator[Job]:
        """With no brace in the middle of a span, and with usual panels. They are too far apart for slopes to tell."""
        bracings, usual = self.space.bracings, round(max(self.space.problem.bridge.lengths_m) / _USUAL_PANEL_M)
        only_near_supports = int(np.flatnonzero(bracings.panels == bracings.panels.min())[-1])
        for layout in {only_near_supports, bracings.nearest(usual, 0)} - {int(girder.design[LAYOUT])}:
            start = initial_designs.adapted(self.space, girder.design, {LAYOUT: layout})
            yield Job(start, 4, needed=True, depth_mm=depth)

    def _from_other_curves(self, depth: float | None, *, needed: bool) -> Iterator[Job]:
        for girder in self.girders.values():
            start = initial_designs.adapted(self.space, girder.design, {}, depth)
            yield Job(start, as_it_is(self.space, girder).max_class, needed=needed, depth_mm=depth)


def continued(spans: Sequence[SpanSearch]) -> None:
    """Up the spans and down again, since a new kind of girder is found only some way beyond where it first wins.

    Where the last span leads to nothing that passes, the search starts afresh, as the optimiser does.
    """
    for number, this in enumerate(spans):
        if number:
            this.learn_from(spans[number - 1])
        if not this.search.winner:
            this.search.explore()
            this.search.survey()
        this.survey()
    for longer, this in pairwise(spans[::-1]):
        this.learn_from(longer, only_unlike=True)
        this.survey()
    for search in (one.search for one in spans):
        if search.winner:
            search.add("depths", depths(search.space, search.winner, _BAND), QUICK_STEPS)


def _kind(girder: Trial) -> Hashable:
    return girder.braces, *girder.details, girder.splices_m.count(","), girder.segments.count(";")


def _carried(space: Space, old: Space, girder: Trial, depth_mm: float | None, *, needed: bool) -> Iterator[Job]:
    """A girder of another span with about as many braces, grown with the span, and shipped in each way."""
    if old.arrangement.set_count != space.arrangement.set_count:
        return
    design, growth = np.array(girder.design), space.problem.bridge.length_m / old.problem.bridge.length_m
    layout = space.bracings.like(old.bracings, int(design[LAYOUT]))
    details = min(design[DETAILS], len(space.details) - 2)
    reaches, plates = np.split(design[REACHES:], [len(old.arrangement.reaches)])
    for number, shipping in enumerate(space.shippings):
        grown = growth * reaches if len(reaches) == len(shipping.usual_reaches) else shipping.usual_reaches
        wish = (design[VARIANT], details, layout, number, *grown, *(growth**0.5 * plates))
        start = initial_designs.adapted(space, wish, {}, depth_mm or space.depth_near(growth * girder.depth_mm))
        yield Job(start, as_it_is(old, girder).max_class, needed=needed and number == 0, depth_mm=depth_mm)
