"""What the trials of a search show, as tables."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from charts.model.sections import WELDED
from charts.model.values import format_value
from charts.studies.optimiser.problem import VARIABLES, Problem
from charts.studies.optimiser.trials import Trial, best_by, best_of
from charts.studies.origin import TODAY, Origin

NEAR = 0.02
"""A design within this share of the best is as good, for a pre-design."""
SHALLOW = 0.05
"""The shallowest design within this share of the best is shown too, since depth costs money in the approaches."""
_NEIGHBOURS = 8
TABLES = ("neighbours", "depths", "bracing", "front", "trials")
Row = dict[str, Any]


def kind_of(trial: Trial) -> str:
    return WELDED if trial.series == WELDED else "rolled"


@dataclass(frozen=True)
class Findings:
    """Every design in a list here passes, and is the best that the search found of its kind."""

    problem: Problem
    trials: list[Trial]
    origin: Origin = TODAY

    @cached_property
    def best(self) -> Trial:
        """Or the nearest miss."""
        return best_of(self.trials)

    @cached_property
    def passing(self) -> list[Trial]:
        return [trial for trial in self.trials if trial.passes]

    def _along(self, trials: Iterable[Trial], key: Callable[[Trial], Any]) -> list[Trial]:
        return sorted(best_by(trials, key), key=key)

    def by_depth(self, max_class: int) -> list[Trial]:
        """Welded girders of at most this class, where they were searched for; or else the front of rolled ones."""
        some = [trial for trial in self.passing if trial.section_class <= max_class]
        if not any(trial.series == WELDED for trial in self.passing):
            return self._front(some)
        welded = [trial for trial in some if trial.series == WELDED]
        searched = {t.depth_mm for t in welded if t.stage in ("depths", "classes", "listed")}
        searched |= {best_of(welded).depth_mm} if welded else set()
        return self._along((trial for trial in welded if trial.depth_mm in searched), lambda trial: trial.depth_mm)

    @cached_property
    def rolled(self) -> list[Trial]:
        """Each rolled section that passes, best first."""
        return best_by((trial for trial in self.passing if trial.series != WELDED), lambda trial: trial.section)

    def by_spacing(self, kind: str) -> list[Trial]:
        """For each number of equal panels; rolled or welded."""
        return self._along((trial for trial in self.passing if kind_of(trial) == kind), lambda trial: trial.spacing_m)

    @cached_property
    def front(self) -> list[Trial]:
        """Shallowest first: the designs than which none is both shallower and better."""
        return self._front(self.passing)

    def _front(self, trials: list[Trial]) -> list[Trial]:
        front: list[Trial] = []
        for trial in self._along(trials, lambda trial: trial.depth_mm):
            if not front or trial.value < front[-1].value:
                front.append(trial)
        return front

    def within(self, share: float) -> list[Trial]:
        return [trial for trial in self.passing if trial.value <= (1 + share) * self.best.value]

    @property
    def shallowest(self) -> Trial | None:
        return min(self.within(SHALLOW), key=lambda trial: (trial.depth_mm, trial.order), default=None)

    @property
    def near_depths(self) -> tuple[float, float] | None:
        depths = [trial.depth_mm for trial in self.within(NEAR)]
        return (min(depths), max(depths)) if depths else None

    @cached_property
    def neighbours(self) -> list[Trial]:
        """The best, then other designs worth a look: the best of each series and variant, and the next best."""

        def unlike(trial: Trial) -> Hashable:
            size = round(trial.depth_mm / 100) if trial.series == WELDED else trial.section
            return size, trial.variant, trial.braces if self.problem.bridge.section else None

        kinds = best_by(self.passing, kind_of)
        variants = best_by(self.passing, lambda trial: trial.variant)[: _NEIGHBOURS // 2]
        return best_by(list(dict.fromkeys([*kinds, *variants, *best_by(self.passing, unlike)]))[:_NEIGHBOURS], unlike)

    def row(self, trial: Trial) -> Row:
        """A trial with the keys of its variant. `objective` is in the unit of the search."""
        row, bridge = asdict(trial), self.problem.variants[trial.variant]
        value = row.pop("value")
        del row["variant"], row["asked"], row["design"], row["details"]
        segments, splices = row.pop("segments"), row.pop("splices_m")
        above = 100 * (value / self.best.value - 1) if trial.passes and self.best.value else None
        row |= {name: getattr(bridge, name) for name in VARIABLES}
        row |= {"objective": value, "above_best_pct": above, "engine_version": self.origin.engine}
        row["segments"] = bridge.segments if segments == "none" else segments
        row["stiffeners_m"] = format_value(trial.details.get("stiffeners_m", bridge.stiffeners_m)).strip('"')
        row["plan_bracing"] = trial.details.get("plan_bracing", bridge.plan_bracing)
        return row | {"splices_m": bridge.splices_m if splices == "none" else splices}

    def tables(self) -> dict[str, list[Row]]:
        classes = range(1, self.problem.bridge.max_class + 1)
        by_depth = [{"max_class": limit, **self.row(trial)} for limit in classes for trial in self.by_depth(limit)]
        tables = (
            list(map(self.row, self.neighbours)),
            by_depth + [{"max_class": None, **self.row(trial)} for trial in self.rolled],
            [self.row(trial) for kind in (WELDED, "rolled") for trial in self.by_spacing(kind)],
            list(map(self.row, self.front)),
            [{"trial": number, **self.row(trial)} for number, trial in enumerate(self.trials, start=1)],
        )
        return dict(zip(TABLES, tables, strict=True))
