"""Sizing the plates of one welded girder, step by step.

The engine verifies it, with a probe of each dimension unless the slopes of a girder nearby will do, and the solver
proposes the next. The solver only proposes: what is kept has been verified.
"""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from charts.arrays import Array, Index, take
from charts.model.materials import THICKNESS_LIMITS
from charts.studies.optimiser.arrangement import REACHES, SHIPPING, Design
from charts.studies.optimiser.evaluator import Evaluation
from charts.studies.optimiser.ratios import FAR_FROM_LIMIT
from charts.studies.optimiser.solver import Slopes, Step
from charts.studies.optimiser.space import Dimension, Kind, Space

PENALTY = 0.8
"""A girder that fails by 1 % is taken to need so many per cent more steel."""
TINY = 1e-9  # a user's rates may all be zero
_PROBES = {Kind.DEPTH: -0.01, Kind.WIDTH: -0.015, Kind.FLANGE: -0.015, Kind.WEB: 0.015, Kind.REACH: 0.02}
"""How far a probe goes. Each goes the way in which it seldom changes a class or a yield strength."""
_TRUSTED, _LEAST_GAIN = {True: 0.08, False: 0.4}, {True: 2e-4, False: 0.01}
"""How far slopes hold, and what a step must promise, for a girder that is sized closely and for any other."""
_JUMP, _SURPRISE, _LONGEST_STRIDE, _LEAST_MARGIN = 0.07, 1.01, 0.7, 5e-4


@dataclass(frozen=True)
class Job:
    """One girder to size."""

    start: Design
    max_class: int
    like: Design | None = None
    """A design nearby, whose slopes serve at first. Many jobs share its probes."""
    held: int | None = None
    """The column of a dimension that keeps its size."""
    needed: bool = False
    """Its girder is wanted in its class, even if it cannot win."""
    depth_mm: float | None = None
    """A depth that it keeps. It then races only against girders of that depth."""
    asked: dict[str, Any] = field(default_factory=dict, compare=False)


class _Sensitivities(NamedTuple):
    design: Array
    objective: Slopes
    checks: Slopes
    rules: Index
    """The rules and places of `checks`, as flat indices in the table of ratios."""


def _probes(design: Array, dimensions: list[Dimension]) -> tuple[Array, Array]:
    """The design, then with each dimension changed a little; and the logarithms of those changes."""
    rows, steps = np.tile(design, (1 + len(dimensions), 1)), np.zeros(len(dimensions))
    for index, one in enumerate(dimensions):
        kind, columns = one.kind, one.columns
        weaker_if_thicker = kind is Kind.WEB and design[columns[0]] in THICKNESS_LIMITS
        steps[index] = -_PROBES[kind] if weaker_if_thicker else _PROBES[kind]
        rows[1 + index, columns] *= np.exp(steps[index])
    return rows, steps


class Sizing:
    """In turn: the engine evaluates `wanted`, the girder `hears` of it, the solver takes its `step`, and it `moves`."""

    def __init__(self, job: Job, space: Space) -> None:
        self.job, self.space, self.design, self.seen = job, space, np.array(job.start), {job.start}
        self.best: Design | None = None
        """The lightest that passes, or else the nearest miss."""
        self.fails, self.excess, self.value = True, np.inf, np.inf
        self.known: list[_Sensitivities] = []
        self.dimensions, like = space.free_dimensions(self.design), np.array(job.like or job.start)
        self._probe(like if space.free_dimensions(like) == self.dimensions else self.design)

    def _probe(self, at: Array) -> None:
        self.wanted = np.vstack([_probes(at, self.dimensions)[0], self.design])

    def hears(self, evaluation: Evaluation) -> None:
        self.here = here = take(evaluation, np.array([-1]))
        fails = not here.utilisation[0] <= 1 or (self.job.needed and here.section_class[0] > self.job.max_class)
        rank = bool(fails), round(max(here.utilisation[0], 1), 9), round(here.value[0], 9)
        if rank < (self.fails, self.excess, self.value) and self.space.buildability.allows(self.design[None])[0]:
            self.best, (self.fails, self.excess, self.value) = tuple(self.design.tolist()), rank
        if len(self.wanted) > 1:
            steps = _probes(self.wanted[0], self.dimensions)[1]
            rules = np.flatnonzero(evaluation.ratios[..., 0] > FAR_FROM_LIMIT)
            ratios = np.log(evaluation.ratios.reshape(-1, len(self.wanted))[rules, :-1])
            # A place whose ratio jumps in a probe has only changed places with another. The whole girder's stays.
            kept = (np.ptp(ratios, axis=1) < _JUMP) | (rules % evaluation.ratios.shape[1] == 0)
            checks, rules = Slopes.of(ratios[kept], steps), rules[kept]
            objective = Slopes.of(np.log(evaluation.value[None, :-1] + TINY), steps)
            self.known = [*self.known[-2:], _Sensitivities(self.wanted[0], objective, checks, rules)]

    @property
    def _lacks_a_slope(self) -> bool:
        failing = np.flatnonzero(self.here.ratios[:, 0] > 1) * self.here.ratios.shape[1]
        return not set(failing.tolist()) <= set(self.known[-1].rules.tolist())

    def _moves_from(self, design: Array) -> Array:
        columns = [one.columns[0] for one in self.dimensions]
        return np.asarray(np.log(self.design[columns] / design[columns]))

    def step(self, stride: float, margin: float) -> Step:
        """Each dimension may move within the stride, and at least one size. One that is far off strides further."""
        stride, options = min(stride + 1.5 * abs(np.log(self.here.utilisation[0])), _LONGEST_STRIDE), []
        for one in self.dimensions:
            moves = np.log(one.values / self.design[one.columns[0]])
            beside = np.log(one.around(self.design) / self.design[one.columns[0]])
            reach = stride / (2 if one.kind is Kind.DEPTH else 1)
            within = (moves >= min(-reach, beside[0])) & (moves <= max(reach, beside[-1]))
            is_held = self.job.held in one.columns or (one.kind is Kind.DEPTH and self.job.depth_mm)
            options.append(np.zeros(1) if is_held else moves[within])
        rows, steps = _probes(self.design, self.dimensions)
        proportions = Slopes.of(np.log(np.maximum(self.space.buildability.ratios(rows).T, TINY)), steps)
        # A rule shows only its worst case. Earlier slopes keep in mind the cases that it shows no longer.
        *earlier, latest = self.known
        now = np.log(self.here.ratios.ravel())
        levels = [np.minimum(one.checks.at(self._moves_from(one.design)), now[one.rules] - 0.005) for one in earlier]
        level = np.concatenate([*levels, now[latest.rules]])
        level = np.minimum(level + (margin if self.fails else _LEAST_MARGIN), np.where(level > 0, np.inf, 0))
        checks = Slopes(level, np.concatenate([one.checks.slopes for one in self.known]))
        plates = [n for kind in (Kind.WEB, Kind.FLANGE) for n, one in enumerate(self.dimensions) if one.kind is kind]
        return Step(latest.objective, checks, proportions, options, plates)

    def promise(self, step: Step, moves: Array) -> float:
        """The logarithm of the objective that a move should reach, with an allowance for what would still fail."""
        excess = step.checks.at(moves).max(initial=0) + 0.2 * self._lacks_a_slope * np.log(self.here.ratios.max())
        return float(np.log(self.here.value[0] + TINY) + step.objective.slopes[0] @ moves + PENALTY * excess)

    def moves(self, step: Step, moves: Array, *, closely: bool) -> bool:
        """Whether it is worth going on. A girder that lacks a slope stays, to be probed."""
        probed_at, surprised = self.known[-1].design, len(self.wanted) == 1 and self.here.utilisation[0] > _SURPRISE
        borrowed = (probed_at[:REACHES] != self.design[:REACHES]).any()
        in_doubt = self._lacks_a_slope or surprised or (closely and borrowed)
        gain = np.log(self.value + TINY) - self.promise(step, moves)
        if not self._lacks_a_slope:
            self.design = self._moved(step, moves)
        if not in_doubt and (tuple(self.design) in self.seen or (not self.fails and gain < _LEAST_GAIN[closely])):
            return False
        self.seen.add(tuple(self.design))
        self.wanted = self.design[None]
        if (dimensions := self.space.free_dimensions(self.design)) != self.dimensions:
            self.dimensions, self.known = dimensions, []
        if in_doubt or not self.known or np.abs(self._moves_from(probed_at)).max() > _TRUSTED[closely]:
            self._probe(self.design)
        return True

    def _moved(self, step: Step, moves: Array) -> Array:
        """After the first step, a butt weld that saves less than it is worth goes, and the thicker plate runs on."""
        moved, plates = self.design.copy(), dict[int, tuple[list[int], float]]()
        for dimension, move, share in zip(self.dimensions, moves, step.objective.slopes[0], strict=True):
            columns = [*dimension.columns]
            moved[columns] = dimension.nearest(self.design[columns[0]] * np.exp(move))
            plates |= dict.fromkeys(columns, (columns, share * self.here.value[0] / self.known[-1].design[columns[0]]))
        welds = self.space.shippings[int(moved[SHIPPING])].shop_welds if len(self.seen) > 1 else []
        for pair, count in Counter(welds).items():
            thin, thick = sorted(pair, key=moved.__getitem__)
            columns, for_each_mm = plates[thin]
            if for_each_mm * (moved[thick] - moved[thin]) < count * self.here.butt_weld[0]:
                moved[columns] = moved[thin if self.job.held in columns else thick]
        return moved
