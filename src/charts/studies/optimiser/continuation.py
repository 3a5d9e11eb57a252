"""The best welded girders for one span after another, each search starting from the winner of the last."""

from collections.abc import Iterator, Sequence

import numpy as np

from charts.studies.optimiser import initial_designs
from charts.studies.optimiser.alternatives import as_it_is
from charts.studies.optimiser.arrangement import DETAILS, LAYOUT, REACHES, VARIANT
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.problem import Problem
from charts.studies.optimiser.sizing import Job
from charts.studies.optimiser.space import Space
from charts.studies.optimiser.welded import Search


def continued(problem: Problem, neighbours: Sequence[Search], surveys: int) -> Search:
    """A search from the winners of like problems. If that finds nothing, it starts afresh as the optimiser does."""
    search = Search(Evaluator(Space(problem)))
    if jobs := [job for one in neighbours if one.winner for job in _carried(search.space, one)]:
        search.add("survey", jobs)
        search.survey(surveys)
    if not (search.winner or (jobs and len(search.space.depths) == 1)):
        search.explore()
        search.survey()
    return search


def _carried(space: Space, neighbour: Search) -> Iterator[Job]:
    """The winner of another search with about as many braces, grown with the span, and shipped in each way."""
    old, winner = neighbour.space, neighbour.winner
    assert winner is not None
    design, growth = np.array(winner.design), space.problem.bridge.length_m / old.problem.bridge.length_m
    layout, details = (
        space.bracings.like(old.bracings, int(design[LAYOUT])),
        min(design[DETAILS], len(space.details) - 2),
    )
    reaches, plates = np.split(design[REACHES:], [len(old.arrangement.reaches)])
    for number, shipping in enumerate(space.shippings):
        if old.arrangement.set_count != space.arrangement.set_count:
            return
        grown = growth * reaches if len(reaches) == len(shipping.usual_reaches) else shipping.usual_reaches
        wish = (design[VARIANT], details, layout, number, *grown, *(growth**0.5 * plates))
        start = initial_designs.adapted(space, wish, {}, space.depth_near(growth * winner.depth_mm))
        yield Job(start, as_it_is(old, winner).max_class, needed=number == 0)
