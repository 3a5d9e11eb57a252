"""Axes on a canvas, the series that are plotted on them, and their legend."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from charts.render.drawing.canvas import CENTRE, RIGHT, XY, Box, Canvas, Marker, Text
from charts.render.drawing.fonts import text_width
from charts.render.drawing.scales import Scale
from charts.render.drawing.style import FINE_GRID, GRID, INK, Dash

_EDGE_MM = 6.0
"""No label of the x axis comes nearer to the side of a page than this."""


@dataclass(frozen=True)
class Series:
    """Values (x, y) and their look: a line if there is a `colour`, markers, and an `area` filled down to y = 0.

    The weight is in points. A series without a name stays out of the legend.
    """

    name: str
    values: Sequence[XY] = ()
    colour: str | None = None
    weight: float = 1.0
    dash: Dash = ()
    marker: Marker | None = None
    area: str | None = None


@dataclass(frozen=True)
class Axes:
    """A box on a canvas with a scale along each side. `x`, `y` and `at` turn values into mm on the canvas."""

    canvas: Canvas
    box: Box
    x_scale: Scale
    y_scale: Scale

    def x(self, value: float) -> float:
        return self.box.left + self.x_scale.share(value) * self.box.width

    def y(self, value: float) -> float:
        return self.box.bottom - self.y_scale.share(value) * self.box.height

    def at(self, x: float, y: float) -> XY:
        return self.x(x), self.y(y)

    def holds(self, x: float, y: float) -> bool:
        return self.x_scale.low <= x <= self.x_scale.high and self.y_scale.low <= y <= self.y_scale.high

    def band(self, start: float, end: float) -> Box:
        """The whole height of the axes between two values of x."""
        return Box(self.x(start), self.box.top, self.x(end), self.box.bottom)

    def vertical(self, x: float) -> list[XY]:
        return [(self.x(x), self.box.top), (self.x(x), self.box.bottom)]

    def horizontal(self, y: float) -> list[XY]:
        return [(self.box.left, self.y(y)), (self.box.right, self.y(y))]

    def grid(self, colour: str = GRID) -> None:
        """Draw the grid, the border and the labels of the y axis. `colour` is that of the labelled lines."""
        canvas, box, x, y = self.canvas, self.box, self.x_scale, self.y_scale
        canvas.draw([*map(self.vertical, x.fine), *map(self.horizontal, y.fine)], FINE_GRID, 0.25)
        canvas.draw([*map(self.vertical, x.labels), *map(self.horizontal, y.labels)], colour, 0.35)
        canvas.draw([[*box.corners, (box.left, box.top)]], INK, 0.6)
        size = min(6.5, max(5, 2.4 * box.height / max(len(y.labels), 1)))
        room = max(box.left - canvas.body.left, 10)
        for value, label in y.labels.items():
            canvas.label(Text(box.left - 1.2, self.y(value), label, size, RIGHT).fitted(room))

    def label_x(self, title: str = "") -> None:
        """Write the ticks, labels and title of the x axis below the box. They take 8 mm, or 4 mm with no title."""
        canvas, box = self.canvas, self.box
        canvas.draw([(self.x(value), box.bottom), (self.x(value), box.bottom + 0.9)] for value in self.x_scale.labels)
        edge = min(_EDGE_MM, canvas.box.right - box.right - 3)
        for value, label in self.x_scale.labels.items():
            canvas.label(Text(self.x(value), box.bottom + 2.7, label, 7, CENTRE), within=canvas.box.grown(-edge, 0))
        canvas.write(Text((box.left + box.right) / 2, box.bottom + 6.4, title, 7.5, CENTRE, bold=True))

    def heading(self, text: str) -> None:
        self.canvas.write(Text(self.box.left, self.box.top - 2, text, 7, bold=True))

    def plot(self, series: Sequence[Series]) -> None:
        """Draw the areas of the series, a pale grid over them, and then their lines and markers."""
        for one in series:
            if one.area:
                known = [(x, y) for x, y in one.values if math.isfinite(y)]
                base = [(x, 0.0) for x, _ in (*known[-1:], *known[:1])]
                self.canvas.fill([[self.at(*value) for value in (*known, *base)]], one.area)
        self.grid(FINE_GRID)
        for one in series:
            if one.colour:
                self.canvas.draw(self.curve(one.values), one.colour, one.weight, one.dash)
            if one.marker:
                self.canvas.mark((self.at(*value) for value in one.values if self.holds(*value)), one.marker)

    def curve(self, values: Iterable[XY]) -> list[list[XY]]:
        """Paths through the values, broken at each NaN, and cut off where they leave the range of y."""
        paths = []
        for known, part in groupby(values, lambda value: math.isfinite(value[1])):
            if known:
                paths += self._inside(list(part))
        return paths

    def _inside(self, values: list[XY]) -> list[list[XY]]:
        low, high = self.y_scale.low, self.y_scale.high
        if all(low <= y <= high for _, y in values):
            return [[self.at(*point) for point in values]]
        points = values[:1]
        for (x0, y0), (x1, y1) in pairwise(values):
            crossed = [edge for edge in ((low, high) if y0 < y1 else (high, low)) if min(y0, y1) < edge < max(y0, y1)]
            points += [*((x0 + (x1 - x0) * (edge - y0) / (y1 - y0), edge) for edge in crossed), (x1, y1)]
        parts = groupby(points, lambda point: low - 1e-9 <= point[1] <= high + 1e-9)
        return [[self.at(*point) for point in part] for inside, part in parts if inside]

    def stairs(self, steps: Iterable[tuple[float, float, float]]) -> list[list[XY]]:
        """Paths along steps, each a start, an end and a level. A riser joins those that touch."""
        paths: list[list[XY]] = []
        reached = None
        for start, end, level in steps:
            if start != reached:
                paths.append([])
            paths[-1] += [self.at(start, level), self.at(end, level)]
            reached = end
        return paths


def stepped(values: Sequence[XY]) -> list[XY]:
    """The corners of a line that keeps each y until the next x."""
    return [*(corner for (x0, y), (x1, _) in pairwise(values) for corner in ((x0, y), (x1, y))), *values[-1:]]


def legend(
    canvas: Canvas, box: Box, series: Iterable[Series], *, size: float = 7, key: float = 8.5, align: float = 0.0
) -> float:
    """Write each name beside a sample `key` mm long, in rows from the top of the box, and return where they end."""
    gap, rows = key / 2, list[list[tuple[Series, float]]]()
    for one in (one for one in series if one.name):
        width = min(key + 1.5 + text_width(one.name, size), box.width)
        if not rows or sum(taken + gap for _, taken in rows[-1]) + width > box.width:
            rows.append([])
        rows[-1].append((one, width))
    y = box.top + 1.5
    for number, row in enumerate(rows):
        x = box.left + align * (box.width + gap - sum(width + gap for _, width in row))
        y = box.top + 1.5 + 3.6 * number
        for one, width in row:
            _sample(canvas, Box(x, y - 1, x + key, y + 1), one)
            canvas.write(Text(x + key + 1.5, y, one.name, size).fitted(box.width - key - 1.5))
            x += width + gap
    return y + 2


def _sample(canvas: Canvas, box: Box, series: Series) -> None:
    y = (box.top + box.bottom) / 2
    if series.colour:
        canvas.draw([[(box.left, y), (box.right, y)]], series.colour, series.weight, series.dash)
    elif series.area:
        canvas.fill([box.corners], series.area)
    if series.marker:
        canvas.mark([((box.left + box.right) / 2, y)], series.marker)
