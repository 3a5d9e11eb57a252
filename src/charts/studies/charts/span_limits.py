"""Charts traced in full: every section of a series at every span, for as long as any of them passes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, islice
from typing import TypeVar

from charts.design.sizing.search import Passing, every_passing, ruled_out, shortlist, summaries_with
from charts.design.sizing.summary import ResultSummary
from charts.model.bridge import Bridge
from charts.model.sections import Pair
from charts.studies.charts.curves import CHECK_COLUMNS, Chart, Gap, Limit, Point, Verdict, points_of
from charts.studies.sweep.grid import Grid
from charts.studies.sweep.verdicts import verdict_columns

_COARSE = 20
"""Statics are first asked about one span in so many."""
_SHOWN_IF_NONE = slice(0, 201, 5)
"""The spans of a chart in which nothing passes: the first 20 m of them, which is 10 to 30 m in the atlas."""

Case = tuple[int, int]
"""The place of a span, and the rank of a section."""
T = TypeVar("T")


def trace(grids: Sequence[Grid]) -> list[Chart]:
    """A chart for each grid, whose one axis is the span. They share the engine's batches, and nothing else."""
    coarse = [_bridges(grid, range(0, len(grid), _COARSE)) for grid in grids]
    ends = [_end(some) for some in _split(ruled_out(_joined(coarse)), coarse)]
    tried = [_bridges(grid, range(min(end, len(grid)))) for grid, end in zip(grids, ends, strict=True)]
    passed = _split(every_passing(_joined(tried)), tried)
    traces = [_Trace(*parts) for parts in zip(grids, tried, passed, strict=True)]
    girders = [[(one.bridge(place), one.pairs[rank]) for place, rank in one.cases] for one in traces]
    outcomes = _split(summaries_with(*zip(*_joined(girders), strict=True), with_warnings=False), girders)
    return [one.chart(some) for one, some in zip(traces, outcomes, strict=True)]


def _bridges(grid: Grid, places: range) -> list[Bridge]:
    return [grid.bridge({"span_m": grid.axes["span_m"][place]}) for place in places]


def _end(fails_lower_bound: list[bool]) -> int:
    """A place from which the load of every span exceeds all that any section could resist."""
    return _COARSE * max((count for count, out in enumerate(fails_lower_bound, 1) if not out), default=0)


def _joined(lists: Sequence[Sequence[T]]) -> list[T]:
    return [item for some in lists for item in some]


def _split(items: Sequence[T], like: Sequence[Sequence[object]]) -> list[list[T]]:
    remaining = iter(items)
    return [list(islice(remaining, len(some))) for some in like]


@dataclass(frozen=True)
class _Trace:
    """One chart, once it is known which sections pass at each of the spans that were tried."""

    grid: Grid
    tried: list[Bridge]
    passed: list[Passing]

    def bridge(self, place: int) -> Bridge:
        return self.tried[place] if place < len(self.tried) else _bridges(self.grid, range(place, place + 1))[0]

    def _span(self, place: int) -> float:
        return max(self.bridge(place).lengths_m)

    @cached_property
    def pairs(self) -> Sequence[Pair]:
        return shortlist(self.bridge(0))

    @cached_property
    def _lightest(self) -> list[Case]:
        """At each span that is shown, up to one past the last that passes. The largest section where none does."""
        first = {place: ranks[0] for place, (ranks, _) in enumerate(self.passed) if ranks}
        shown = range(min(max(first) + 2, len(self.grid))) if first else range(len(self.grid))[_SHOWN_IF_NONE]
        return [(place, first.get(place, len(self.pairs) - 1)) for place in shown]

    @cached_property
    def _largest(self) -> dict[int, int]:
        """By rank, the place of the longest span at which a section passes."""
        return {rank: place for place, (ranks, _) in enumerate(self.passed) for rank in ranks}

    def _gaps(self, rank: int) -> Iterator[list[int]]:
        stretches = groupby(range(self._largest.get(rank, 0)), lambda place: rank in self.passed[place].ranks)
        return (list(places) for passes, places in stretches if not passes)

    @cached_property
    def cases(self) -> list[Case]:
        """To be checked in full: the lightest, and each section at its largest span and wherever it begins to fail."""
        cases = dict.fromkeys(self._lightest)
        for rank, last in self._largest.items():
            places = (last, last + 1, *(gap[0] for gap in self._gaps(rank)))
            cases |= dict.fromkeys((place, rank) for place in places if place < len(self.grid))
        return list(cases)

    def _unbraced(self, points: list[Point]) -> list[Verdict]:
        """At the same spans, the lightest section that needs no braces. Empty unless automatic bracing gave any."""
        if self.bridge(0).bracing_m != "auto" or not any(point.passes and point.braces > 0 for point in points):
            return []
        lightest = {place: ranks[0] for place, (_, ranks) in enumerate(self.passed) if ranks}
        return [
            Verdict(point.span_m, self.pairs[lightest.get(place, -1)][0].name, point.passes and place in lightest)
            for place, point in enumerate(points)
        ]

    def chart(self, outcomes: list[ResultSummary]) -> Chart:
        """From the outcome of each of `cases`."""
        found = dict(zip(self.cases, outcomes, strict=True))

        def points_at(cases: list[Case], *, sized: bool) -> list[Point]:
            bridges = [self.bridge(place) for place, _ in cases]
            columns = verdict_columns(bridges, [found[case] for case in cases], [sized] * len(cases))
            columns["slab_mm"] = [bridge.slab_mm for bridge in bridges]
            return points_of(columns, CHECK_COLUMNS if sized else ())

        ends = [(place, rank) for rank, last in self._largest.items() for place in (last, last + 1)]
        ends = [case for case in ends if case in found]
        at_ends = dict(zip(ends, points_at(ends, sized=False), strict=True))

        def limit(rank: int, name: str) -> Limit:
            if (last := self._largest.get(rank)) is None:
                return Limit(name, None)
            gaps = tuple(
                Gap(self._span(gap[0]), self._span(gap[-1]), found[gap[0], rank].governing) for gap in self._gaps(rank)
            )
            return Limit(name, at_ends[last, rank], at_ends.get((last + 1, rank)), gaps)

        limits = [limit(rank, field.name) for rank, (field, _) in enumerate(self.pairs)]
        points = points_at(self._lightest, sized=True)
        return Chart(self.bridge(0), points, limits, True, unbraced=self._unbraced(points))
