"""The search for a welded girder, in rounds. Each depends only on the seed and on the trials before it."""

import math
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace

from charts.studies.optimiser.alternatives import alternatives, curves
from charts.studies.optimiser.arrangement import SHIPPING
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.listed import lightest_around
from charts.studies.optimiser.proposals import AT_ONCE, merit, proposals
from charts.studies.optimiser.race import ROUGH_STEPS, STEPS, Steps, race
from charts.studies.optimiser.sizing import Job
from charts.studies.optimiser.trials import Trial, best_by, welded_trials

_RIVAL, _WORTH_A_SURVEY = 1.02, 1.002
"""A rival is of another kind, and within the first of the best. It is surveyed again if it gains the second."""
_WORTH_NEW_CURVES = 1.01
"""The curves are drawn again around a winner that is so much better."""

Round = Callable[[Callable[[], list[Trial]]], list[Trial]]
"""It gives the trials of the next round: those that were stored, or else those that the function finds."""


def _kind(trial: Trial) -> Hashable:
    return trial.section_class > 2, *trial.details, trial.variant, trial.design[SHIPPING]


class Search:
    """Optuna proposes, surveys try the alternatives to the best girders, and the curves are drawn around the winner."""

    def __init__(self, evaluator: Evaluator, next_round: Round = lambda find: find()) -> None:
        self.evaluator, self.space, self._next_round = evaluator, evaluator.space, next_round
        self.trials: list[Trial] = []
        self._surveyed: dict[Hashable, Trial] = {}

    @property
    def winner(self) -> Trial | None:
        return self.best_at(None)

    def best_at(self, depth_mm: float | None) -> Trial | None:
        """The best girder that passes, of this depth or of any."""
        passing = (trial for trial in self.trials if trial.passes and depth_mm in (None, trial.depth_mm))
        return min(passing, key=lambda trial: trial.order, default=None)

    def run(self) -> list[Trial]:
        self.explore()
        self.survey()
        drawn_at = math.inf
        while self.winner and _WORTH_NEW_CURVES * self.winner.value < drawn_at:
            drawn_at = self.winner.value
            self.add("depths", curves(self.space, self.winner))
            self.survey()
        if self.space.is_coarse:
            around = (lightest_around(self.evaluator, t.design) for t in best_by(self.trials, _kind)[:2] if t.passes)
            self.trials += self._next_round(lambda: welded_trials("survey", self.evaluator, list(around)))
        return self.trials

    def add(self, stage: str, jobs: Iterable[Job], steps: Steps = STEPS) -> None:
        """One round: a trial for each girder that is worth keeping. A survey repeats none but the winner."""

        def find() -> list[Trial]:
            listed = list(jobs)
            best = {depth: self.best_at(depth) for depth in dict.fromkeys(job.depth_mm for job in listed)}
            records = {depth: trial.value if trial else math.inf for depth, trial in best.items()}
            found = race(listed, self.evaluator, records, steps)
            known = {trial.design for trial in self.trials if stage == "survey" and trial is not best.get(None)}
            trials = welded_trials(stage, self.evaluator, [design for design in found if design not in known])
            return [replace(trial, asked=found[trial.design].asked) for trial in trials]

        self.trials += self._next_round(find)

    def explore(self) -> None:
        for done in range(0, self.space.problem.settings["trials"], AT_ONCE):
            self.add("optuna", proposals(self.evaluator, self.trials, done), ROUGH_STEPS)

    def survey(self, most: int = 8) -> None:
        """Until the alternatives to the best girder and to its rivals have all been tried."""
        for _ in range(most):
            leaders = best_by(self.trials, _kind)[:3] if self._surveyed else sorted(self.trials, key=merit)[:1]
            fresh = [trial for trial in leaders if self._is_worth_a_survey(trial, leaders[0])]
            if not fresh:
                return
            self._surveyed |= {_kind(trial): trial for trial in fresh}
            self.add("survey", (job for trial in fresh for job in alternatives(self.space, trial)))

    def _is_worth_a_survey(self, trial: Trial, best: Trial) -> bool:
        earlier = self._surveyed.get(_kind(trial))
        if trial is best:
            return earlier is None or trial.order[:3] < earlier.order[:3]
        gained = earlier is None or not earlier.passes or earlier.value > _WORTH_A_SURVEY * trial.value
        return trial.passes and gained and trial.value < _RIVAL * best.value
