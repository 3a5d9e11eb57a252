"""What a design chart shows: the lightest section along the span, and how far each section reaches."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from charts.arrays import Array
from charts.design.checks.registry import CHECKS
from charts.design.sizing.search import shortlist
from charts.model.bridge import Bridge
from charts.studies.origin import TODAY, Origin

POINT_COLUMNS = (
    "longest_span_m",
    "section",
    "support_section",
    "largest_section",
    "passes",
    "utilisation",
    "governing",
    "braces",
    "depth_mm",
    "steel_kg_m2",
    "slab_mm",
    "girders",
)
CHECK_COLUMNS = tuple(f"u_{check}" for check in CHECKS)


class Point(NamedTuple):
    """One row of a sweep. Where sizing finds nothing, `section` is the largest one, and the quantities are NaN."""

    span_m: float
    section: str
    support_section: str
    passes: bool
    utilisation: float
    governing: str
    """Empty in a row that could not be computed."""
    braces: float
    depth_mm: float
    steel_kg_m2: float
    span_over_depth: float
    """On the depth of steel and slab together."""
    girders: float
    more: dict[str, float]
    """Any further columns that were asked for."""


def points_of(columns: Mapping[str, Sequence[Any]], more: Sequence[str] = ()) -> list[Point]:
    """A point for each row of some columns, which may have None or NaN in an empty cell."""

    def numbers(name: str) -> Array:
        return np.array(columns[name], dtype=float)

    def texts(name: str) -> list[str]:
        return [cell if isinstance(cell, str) else "" for cell in columns[name]]

    span, depth = numbers("longest_span_m"), numbers("depth_mm")
    further = np.reshape([numbers(name) for name in more], (len(more), len(span))).T.tolist()
    fields = {
        "span_m": span.tolist(),
        "section": [own or largest for own, largest in zip(texts("section"), texts("largest_section"), strict=True)],
        "support_section": texts("support_section"),
        "passes": list(map(bool, columns["passes"])),
        "governing": texts("governing"),
        **{name: numbers(name).tolist() for name in ("utilisation", "braces", "depth_mm", "steel_kg_m2", "girders")},
        "span_over_depth": (1000 * span / (depth + numbers("slab_mm"))).tolist(),
        "more": [dict(zip(more, row, strict=True)) if more else {} for row in further],
    }
    return list(map(Point._make, zip(*(fields[name] for name in Point._fields), strict=True)))


class Verdict(NamedTuple):
    """Of a point, only which section it has and whether that passes."""

    span_m: float
    section: str
    passes: bool


P = TypeVar("P", Point, Verdict)


class Run(NamedTuple, Generic[P]):
    """Neighbouring points that agree in something. It holds above `start_m`, the span before its first."""

    start_m: float
    first: P
    last: P


def runs(points: Sequence[P], alike: Callable[[P], Hashable]) -> Iterator[Run[P]]:
    start = points[0].span_m
    for _, group in groupby(points, alike):
        some = list(group)
        yield Run(start, some[0], some[-1])
        start = some[-1].span_m


class Gap(NamedTuple):
    """Spans at which a section fails, though it passes at a longer one, and why it fails at the first of them."""

    first_m: float
    last_m: float
    governing: str


@dataclass(frozen=True)
class Limit:
    """How far one section reaches."""

    section: str
    reached: Point | None
    """The section at its largest span."""
    beyond: Point | None = None
    """The section at the next span, if it was checked there."""
    gaps: tuple[Gap, ...] = ()


@dataclass(frozen=True)
class Chart:
    """One series along the span. `bridge` has every other key."""

    bridge: Bridge
    points: list[Point]
    limits: list[Limit]
    """Lightest first."""
    exhaustive: bool
    """Every section was tried at every span, and not just up to the lightest that passes."""
    differences: dict[str, Any] = field(default_factory=dict)
    """The keys that are not the guide's."""
    origin: Origin = TODAY
    unbraced: Sequence[Verdict] = ()
    """The lightest section with braces at the supports only, at the spans of `points`, where that was sought."""

    @property
    def steps(self) -> list[Run[Point]]:
        return _steps(self.points)

    @property
    def unbraced_steps(self) -> list[Run[Verdict]]:
        return _steps(self.unbraced) if self.unbraced else []

    @property
    def end(self) -> Point | None:
        """Just past the last step: its own section if that was checked there, and otherwise the largest."""
        last = self.steps[-1].last
        own = next((limit.beyond for limit in self.limits if limit.section == last.section), None)
        return own or next((point for point in self.points if point.span_m > last.span_m), None)


def _steps(points: Sequence[P]) -> list[Run[P]]:
    return [run for run in runs(points, lambda point: (point.passes, point.section)) if run.last.passes]


def sampled_limits(bridge: Bridge, points: Sequence[Point]) -> list[Limit]:
    """From the rows of a sweep alone: the longest of its spans at which each section is the lightest."""
    longest = {point.section: point for point in points if point.passes}
    return [Limit(section.name, longest.get(section.name)) for section, _ in shortlist(bridge)]
