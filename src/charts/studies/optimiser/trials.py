"""A trial: one design that the search settled on, as it is stored and tabulated."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from charts.model.notation.splices import normal_splices
from charts.model.sections import Pair
from charts.studies.optimiser.arrangement import DETAILS, LAYOUT, SHIPPING, VARIANT, Design
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.space import Space

NOT_COMPUTABLE = 1e9


@dataclass(frozen=True)
class Trial:
    """Its fields are those of a stored study."""

    stage: str
    variant: int
    series: str
    section: str
    support_section: str | None
    depth_mm: float
    section_class: int
    bracing_m: str
    spacing_m: float
    """Of the equal panels in the longest span; where the brief lists them, the longest."""
    braces: int
    passes: bool
    utilisation: float
    governing: str
    girder_t: float
    steel_t: float
    steel_kg_m2: float
    value: float
    """Of the objective."""
    asked: dict[str, Any] = field(default_factory=dict, compare=False)
    """What Optuna proposed, in the stage `optuna`."""
    segments: str = "none"
    details: dict[str, Any] = field(default_factory=dict, compare=False)
    """The stiffeners, bracing in plan and bars that the search chose, as keys of a bridge."""
    splices_m: str = "none"
    """The site splices that the search placed."""
    design: Design = ()
    """As the search holds it. Studies of the first release have none."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "design", tuple(self.design))  # a study stores a list

    @property
    def order(self) -> tuple[bool, float, float, float]:
        """Best first: whatever fails comes after all that passes, the nearest miss leading."""
        return not self.passes, max(round(self.utilisation, 3), 1), round(self.value, 9), self.utilisation


def best_of(trials: Iterable[Trial]) -> Trial:
    return min(trials, key=lambda trial: trial.order)


def best_by(trials: Iterable[Trial], key: Callable[[Trial], Hashable]) -> list[Trial]:
    """The best of each kind, best first."""
    kinds: dict[Hashable, Trial] = {}
    for trial in sorted(trials, key=lambda trial: trial.order):
        kinds.setdefault(key(trial), trial)
    return list(kinds.values())


def trials_of(stage: str, evaluator: Evaluator, designs: Sequence[Design], pairs: Sequence[Pair]) -> list[Trial]:
    """Each design is verified for its record."""
    return [
        Trial(
            stage=stage,
            variant=int(design[VARIANT]),
            series=outcome.series,
            section=outcome.section,
            support_section=pair[1].name if pair[1] != pair[0] else None,
            depth_mm=outcome.depth_mm,
            section_class=section_class,
            bracing_m=outcome.bracing_m,
            spacing_m=evaluator.space.bracings.spacing_m[int(design[LAYOUT])],
            braces=outcome.braces,
            passes=outcome.passes,
            utilisation=outcome.utilisation if math.isfinite(outcome.utilisation) else NOT_COMPUTABLE,
            governing=outcome.governing,
            girder_t=outcome.girder_t,
            steel_t=outcome.steel_t,
            steel_kg_m2=outcome.steel_kg_m2,
            value=value,
            details=evaluator.space.details[int(design[DETAILS])],
            design=design,
        )
        for design, pair, (outcome, value, section_class) in zip(
            designs, pairs, evaluator.summaries(designs, pairs), strict=True
        )
    ]


def welded_trials(stage: str, evaluator: Evaluator, designs: Sequence[Design]) -> list[Trial]:
    """Where plates follow the moment, `segments` gives the girder, and `support_section` names those at a pier."""
    arrangement = evaluator.space.arrangement
    supports = arrangement.sets_at_piers or [0]
    pairs = [
        (sections[0], max((sections[number] for number in supports), key=lambda section: section.area))
        for sections in map(arrangement.sections, designs)
    ]
    trials = trials_of(stage, evaluator, designs, pairs)
    return [
        replace(trial, segments=arrangement.segments(trial.design), splices_m=_splices(evaluator.space, trial.design))
        for trial in trials
    ]


def _splices(space: Space, design: Design) -> str:
    return normal_splices(space.shippings[int(design[SHIPPING])].splices_m(np.array([design]))[0].tolist())
