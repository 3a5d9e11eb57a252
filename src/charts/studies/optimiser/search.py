"""A whole search: the listed girders exactly, then the rounds for a welded one."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count

import optuna

from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.journal import Journal
from charts.studies.optimiser.listed import search_listed
from charts.studies.optimiser.proposals import AT_ONCE, distributions
from charts.studies.optimiser.trials import Trial
from charts.studies.optimiser.welded import Search
from charts.studies.running import Progress, one_thread

_USUAL_ROUNDS = 5
"""After Optuna's. How many surveys it takes is not known beforehand."""


@contextmanager
def quietly() -> Iterator[None]:
    """Without Optuna's line for every study, and with one BLAS thread, since the matrices are small."""
    level = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    try:
        with one_thread():
            yield
    finally:
        optuna.logging.set_verbosity(level)


def search(evaluator: Evaluator, journal: Journal | None = None, progress: Progress | None = None) -> list[Trial]:
    """Every trial, in order. Rounds that the journal has are not done again."""
    space, numbers, stored = evaluator.space, count(), journal.rounds() if journal else {}
    expected = bool(space.listed) + space.sizes_plates * (space.problem.settings["trials"] // AT_ONCE + _USUAL_ROUNDS)

    def next_round(find: Callable[[], list[Trial]]) -> list[Trial]:
        if (number := next(numbers)) in stored:
            return stored[number]
        if progress:
            progress(number, max(expected, number + 1))
        found = find()
        if journal:
            journal.add(number, found, distributions(space) if space.sizes_plates else {})
        return found

    trials = next_round(lambda: search_listed(evaluator)) if space.listed else []
    if space.sizes_plates:
        trials += Search(evaluator, next_round).run()
    if progress:
        progress(*[max(expected, next(numbers))] * 2)
    return trials
