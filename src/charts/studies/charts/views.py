"""Slices of a stored sweep, each small enough for a page: one or two axes run, and the others stand still."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, product
from typing import Any, Self

from charts.model.bridge import Bridge
from charts.model.errors import InputError, bad_value
from charts.model.keys import find_key
from charts.model.sections import WELDED
from charts.model.values import lengths_of
from charts.studies.charts.atlas import GUIDE, differences
from charts.studies.charts.curves import POINT_COLUMNS, Chart, Point, points_of, sampled_limits
from charts.studies.origin import TODAY, Origin
from charts.studies.sweep.columns import SEPARATOR, as_text
from charts.studies.sweep.grid import Grid
from charts.studies.sweep.store import Stored

MOST_DOWN, MOST_ACROSS = 1001, 201
_ROWS_FOR_EACH_VIEW = 1200
"""The limit on views also limits their rows, so that large views are fewer."""
_SAMPLED = 8


def position(name: str, value: Any) -> float | None:
    """Where a value lies on a numeric axis, if it does. Unequal spans lie at the longest."""
    if name == "span_m":
        return max(lengths_of(value))
    if name == "ends" and isinstance(value, str):
        return {"pinned": 0.0, "clamped": 1.0}.get(value)
    return None if isinstance(value, bool | str) else float(value)


def positions(name: str, values: Sequence[Any]) -> list[float] | None:
    """None unless each value has a place of its own."""
    places = [place for value in values if (place := position(name, value)) is not None]
    return places if len(set(places)) == len(values) else None


def thinned(length: int, most: int) -> list[int]:
    """Every place, or every second, fifth, tenth and so on, and the last."""
    strides = (step * 10**power for power in count() for step in (1, 2, 5))
    stride = next(stride for stride in strides if math.ceil((length - 1) / stride) < most)
    return sorted({*range(0, length, stride), length - 1})


def _spread(values: list[Any], wanted: int) -> list[Any]:
    return [values[round(place * (len(values) - 1) / max(wanted - 1, 1))] for place in range(wanted)]


@dataclass(frozen=True)
class View:
    """`points[column][row]` has the `row`th value of the key `down` and the `column`th of the key `across`."""

    case: dict[str, Any]
    """The values of the other axes."""
    down: str
    rows: list[Any]
    across: str | None
    columns: list[Any]
    points: list[list[Point]]
    bridges: list[Bridge]
    """Some of its bridges, those at the ends of both axes among them."""
    grid: Grid
    origin: Origin = TODAY

    @cached_property
    def checks_girders(self) -> bool:
        return bool(self.bridges[0].section)

    def thinned(self, most_rows: int, most_columns: int) -> Self:
        rows, columns = thinned(len(self.rows), most_rows), thinned(len(self.columns), most_columns)
        points = [[self.points[column][row] for row in rows] for column in columns]
        return replace(
            self, rows=[self.rows[n] for n in rows], columns=[self.columns[n] for n in columns], points=points
        )

    def as_far_as_sections_go(self) -> Self:
        """Without the last rows if nothing passes in them. A view of given girders, or of no design, stays whole."""
        rows = enumerate(zip(*self.points, strict=True), 1)
        shown = [count for count, points in rows if any(point.passes or not point.governing for point in points)]
        if self.checks_girders or not shown:
            return self
        return replace(self, rows=self.rows[: shown[-1]], points=[column[: shown[-1]] for column in self.points])

    def chart(self) -> Chart:
        """Of a view along the span alone, in a sweep that sizes."""
        known = [row for row, point in zip(self.rows, self.points[0], strict=True) if point.governing]
        case = {**self.case, "span_m": known[-1]}
        places = positions(self.down, self.rows) or []
        points = [point._replace(span_m=place) for point, place in zip(self.points[0], places, strict=True)]
        bridge, changed = self.grid.bridge(case), differences(self.grid, case, Grid.from_file(GUIDE))
        if "span_m" in changed:
            changed["span_m"] = ", ".join(str(as_text(row)) for row in self.rows)
        return Chart(bridge, points, sampled_limits(bridge, points), False, changed, self.origin)

    def welded_wins_from(self, measure: Sequence[Sequence[float]]) -> int | None:
        """The row from which on welded has less of a measure than any rolled series, or alone passes."""
        best: dict[bool, list[float]] = {kind: [math.inf] * len(self.rows) for kind in (True, False)}
        for series, points, values in zip(self.columns, self.points, measure, strict=True):
            passing = (value if point.passes else math.inf for point, value in zip(points, values, strict=True))
            best[series == WELDED] = list(map(min, best[series == WELDED], passing))
        pairs = list(enumerate(zip(best[True], best[False], strict=True)))
        lost = max((row for row, (ours, rolled) in pairs if rolled <= ours and rolled < math.inf), default=-1)
        return next((row for row, (ours, _) in pairs if row > lost and ours < math.inf), None)


@dataclass(frozen=True)
class Selection:
    """Some values of each axis of a finished sweep."""

    stored: Stored
    axes: dict[str, list[Any]]

    @classmethod
    def of(cls, stored: Stored, wanted: Mapping[str, Sequence[str]]) -> Self:
        """`wanted` has values, lists or ranges as typed, for some keys."""
        axes = {"span_m": stored.grid.values("span_m"), **stored.grid.axes}
        chosen: dict[str, list[Any]] = {}
        for spelling, texts in wanted.items():
            for text in texts:
                name, values = _read(stored.grid, spelling, text)
                have = stored.grid.values(name)
                if missing := set(values) - set(have):
                    shown = ", ".join(str(as_text(value)) for value in _spread(have, min(len(have), 12)))
                    more = f" and {len(have) - 12} between them" if len(have) > 12 else ""
                    allowed = f"the sweep has {shown}{more}"
                    raise bad_value(name, as_text(min(missing, key=str)), allowed)
                chosen.setdefault(name, []).extend(values)
        for name, values in axes.items():
            kept = set(chosen.get(name, values))
            axes[name] = [value for value in values if value in kept]
            if places := positions(name, axes[name]):
                axes[name] = [value for _, value in sorted(zip(places, axes[name], strict=True))]
        return cls(stored, axes)

    @property
    def varying(self) -> list[str]:
        return [name for name, values in self.axes.items() if len(values) > 1]

    def axis_named(self, spelling: str) -> str:
        name = _key(spelling)
        if name not in self.varying:
            raise InputError(f'Cannot group by "{spelling}": what varies is {", ".join(self.varying) or "nothing"}.')
        return name

    def by_span_count(self) -> Iterator[Self]:
        """A chart has one static system, so spans such as 26 and "20+26" go on separate ones."""
        counts = {span: len(lengths_of(span)) for span in self.axes["span_m"]}
        for number in dict.fromkeys(counts.values()):
            spans = [span for span, own in counts.items() if own == number]
            if len(spans) > 1 and positions("span_m", spans):
                yield replace(self, axes=self.axes | {"span_m": sorted(spans, key=lambda s: max(lengths_of(s)))})

    def cases(self, *running: str | None) -> int:
        return math.prod(len(values) for name, values in self.axes.items() if name not in running)

    def views(
        self, down: str, across: str | None, limit: int, more: Sequence[str] = (), most_across: int = MOST_ACROSS
    ) -> list[View]:
        """At most `limit`, spread over the other axes. One with nothing but error rows is left out."""
        rows = [self.axes[down][place] for place in thinned(len(self.axes[down]), MOST_DOWN)]
        columns = _spread(self.axes[across], min(len(self.axes[across]), most_across)) if across else [None]
        most = max(1, min(limit, limit * _ROWS_FOR_EACH_VIEW // (len(rows) * len(columns))))
        cases = self._cases([name for name in self.axes if name not in (down, across)], most)
        offsets = self._offsets()
        inner = [offsets[down][row] + (offsets[across][column] if across else 0) for column in columns for row in rows]
        starts = [sum(offsets[name][value] for name, value in case.items()) for case in cases]
        names = ["row", *POINT_COLUMNS, *more, "not_checked"]
        table = self.stored.table(names, {"row": [start + step for start in starts for step in inner]})
        cells = {name: table[name].tolist() for name in names}
        found = dict(zip(cells["row"], points_of(cells, more), strict=True))
        not_checked = dict(zip(cells["row"], table["not_checked"].fillna("").tolist(), strict=True))
        views = []
        for case, start in zip(cases, starts, strict=True):
            flat = [found[start + step] for step in inner]
            points = [flat[first : first + len(rows)] for first in range(0, len(flat), len(rows))]
            texts = dict.fromkeys(not_checked[start + step] for step in inner)
            items = dict.fromkeys(item for text in texts for item in text.split(SEPARATOR) if item)
            origin = replace(self.stored.manifest.origin, not_checked=tuple(items))
            view = View(case, down, rows, across, columns, points, [], self.stored.grid, origin)
            if bridges := _some_bridges(view):
                views.append(replace(view, bridges=bridges))
        return views

    def _offsets(self) -> dict[str, dict[Any, int]]:
        """What each value adds to the number of a row."""
        grid = self.stored.grid
        offsets, stride = {"span_m": dict.fromkeys(self.axes["span_m"], 0)}, len(grid)
        for name, values in grid.axes.items():
            stride //= len(values)
            offsets[name] = {value: place * stride for place, value in enumerate(values)}
        return offsets

    def _cases(self, names: list[str], most: int) -> list[dict[str, Any]]:
        """Every series if there is room, and then evenly spaced values of each other axis in turn."""
        counts = dict.fromkeys(names, 1)
        if "series" in counts:
            counts["series"] = min(len(self.axes["series"]), most)
        before = None
        while counts != before:
            before = dict(counts)
            for name in names:
                if (
                    counts[name] < len(self.axes[name])
                    and math.prod((counts | {name: counts[name] + 1}).values()) <= most
                ):
                    counts[name] += 1
        chosen = [_spread(self.axes[name], counts[name]) for name in names]
        return [dict(zip(names, values, strict=True)) for values in product(*chosen)]


def _key(spelling: str) -> str:
    word = spelling.strip().lower()
    return {"fixity": "ends", "grade": "steel"}.get(word) or find_key(word) or spelling.strip()


def _read(grid: Grid, spelling: str, text: str) -> tuple[str, list[Any]]:
    """As the same words would be read in a sweep file."""
    name = _key(spelling)
    if name not in grid.axes and name not in grid.fixed:
        raise InputError(f'Cannot select by "{spelling}": the axes of the sweep are {", ".join(grid.axes) or "none"}.')
    if text in (known := {as_text(value): value for value in grid.values(name)}):
        return name, [known[text]]
    return name, Grid.of({"span_m": 20, "optimise": grid.optimise, name: text}).values(name)


def _some_bridges(view: View) -> list[Bridge]:
    columns = [
        (c, points) for c, points in zip(view.columns, view.points, strict=True) if any(p.governing for p in points)
    ]
    bridges = []
    for column, points in columns if len(columns) <= _SAMPLED else _spread(columns, 2):
        rows = [row for row, point in zip(view.rows, points, strict=True) if point.governing]
        for row in rows if len(rows) <= _SAMPLED else _spread(rows, 2):
            with suppress(InputError):  # a later version may refuse what an earlier one computed
                bridges.append(
                    view.grid.bridge(view.case | {view.down: row} | ({view.across: column} if view.across else {}))
                )
    return bridges
