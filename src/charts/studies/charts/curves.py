"""What a design chart shows: the lightest section along the span, and how far each section reaches."""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, Generic, NamedTuple, Self, TypeVar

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

    @classmethod
    def of(cls, row: Mapping[str, Any], more: Sequence[str] = ()) -> Self:
        def number(name: str) -> float:
            return math.nan if row[name] is None else float(row[name])

        def text(name: str) -> str:
            return str(row[name]) if isinstance(row[name], str) else ""

        return cls(
            span_m=number("longest_span_m"),
            section=text("section") or text("largest_section"),
            support_section=text("support_section"),
            passes=bool(row["passes"]),
            utilisation=number("utilisation"),
            governing=text("governing"),
            braces=number("braces"),
            depth_mm=number("depth_mm"),
            steel_kg_m2=number("steel_kg_m2"),
            span_over_depth=1000 * number("longest_span_m") / (number("depth_mm") + number("slab_mm")),
            girders=number("girders"),
            more={name: number(name) for name in more},
        )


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
