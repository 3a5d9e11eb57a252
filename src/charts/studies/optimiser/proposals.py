"""Optuna's part: it chooses the depth, the class, the bracing and the variant, and plates are sized for each choice."""

import math
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np
import optuna
from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution, IntDistribution

from charts.studies.optimiser import initial_designs
from charts.studies.optimiser.arrangement import DEPTH, DETAILS, LAYOUT, VARIANT, Design
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.sizing import PENALTY, TINY, Job
from charts.studies.optimiser.space import Space
from charts.studies.optimiser.trials import Trial

AT_ONCE = 12
"""Trials that Optuna proposes together, so that their plates make a batch. The first are at random."""


def distributions(space: Space) -> dict[str, BaseDistribution]:
    """The bracing is a number of equal panels, and the place of an extra brace."""
    problem, bracings, depths = space.problem, space.bracings, space.depths.tolist()
    return {
        "depth_mm": FloatDistribution(depths[0], depths[-1], step=problem.settings["depth_step_mm"]),
        "max_class": IntDistribution(1, problem.bridge.max_class),
        "panels": IntDistribution(int(bracings.panels.min()), int(bracings.panels.max())),
        "extra_brace_m": CategoricalDistribution(np.unique(bracings.extra_m).tolist()),
        "plan_bracing": CategoricalDistribution(sorted({"plan_bracing" in some for some in space.details})),
        **{name: CategoricalDistribution(values) for name, values in problem.choices.items()},
    }


def merit(trial: Trial) -> float:
    """A girder that just fails can be a better place to go on from than one that passes."""
    return float(trial.value * max(trial.utilisation, 1) ** (2 * PENALTY))


def proposals(evaluator: Evaluator, before: list[Trial], done: int) -> Iterator[Job]:
    """The next batch. Each job starts from the one of a few girders that is nearest to passing without waste."""
    space, settings, choices = evaluator.space, evaluator.space.problem.settings, distributions(evaluator.space)
    seed = int(np.random.default_rng([settings["seed"], done]).integers(2**31))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
        tpe = optuna.samplers.TPESampler(seed=seed, n_startup_trials=AT_ONCE, constant_liar=True)
    study = optuna.create_study(sampler=tpe)
    for rank, trial in enumerate(sorted((trial for trial in before if trial.asked), key=merit)):
        study.add_trial(optuna.trial.create_trial(params=trial.asked, distributions=choices, value=rank))
    asked = [study.ask(choices).params for _ in range(min(AT_ONCE, settings["trials"] - done))]
    starts = [_starts(space, before, params) for params in asked]
    evaluation = evaluator.evaluate(rows := np.concatenate(starts), np.full(len(rows), 4))
    merits = iter(evaluation.value * evaluation.ratios.max(axis=(0, 1), initial=1) ** PENALTY)
    for params, some in zip(asked, starts, strict=True):
        start, depth = min(some, key=lambda _: next(merits)), space.arrangement.column(0) + DEPTH
        yield Job(start, params["max_class"], held=depth, needed=True, asked=params)


def _starts(space: Space, before: list[Trial], params: dict[str, Any]) -> list[Design]:
    """The plates of the trials that are most like the one wanted, or else the workshop's usual girders."""
    problem, depth = space.problem, space.depth_near(params["depth_mm"])
    misfits = [sum(getattr(one, name) != params[name] for name in problem.choices) for one in problem.variants]
    choices: dict[int, float] = {
        VARIANT: misfits.index(min(misfits)),
        DETAILS: ["plan_bracing" in some for some in space.details].index(params["plan_bracing"]),
        LAYOUT: space.bracings.nearest(params["panels"], params["extra_brace_m"]),
    }

    def distance(trial: Trial) -> float:
        unlike = 2 * abs(math.log(trial.depth_mm / depth)) + 0.1 * (trial.variant != choices[VARIANT])
        return unlike + math.log(trial.value + TINY)

    nearest = sorted((trial for trial in before if trial.passes), key=distance)[:2]
    some = [initial_designs.adapted(space, trial.design, choices, depth) for trial in nearest]
    return some or initial_designs.usual(space, (*choices.values(), 0), depth)[::2]
