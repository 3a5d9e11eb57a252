"""A map of the lightest section over span and bay, or over any two numeric axes of a sweep."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import groupby, pairwise

from charts.model.catalogues import section_named
from charts.model.sections import WELDED
from charts.render.design_charts.curve import FATIGUE
from charts.render.drawing import margins
from charts.render.drawing.axes import Axes
from charts.render.drawing.canvas import CENTRE, Box, Canvas, Text
from charts.render.drawing.fonts import text_width
from charts.render.drawing.scales import Scale
from charts.render.drawing.style import ALERT, INK, MUTED, PAPER
from charts.render.sweep import labels
from charts.render.text import captions
from charts.studies.charts.curves import Point
from charts.studies.charts.views import View, positions

_TINTS = ("#e8eff8", "#b9cee6", "#f7e9cf", "#94b3d6", "#d5e6d3", "#d9b97f")
"""Neighbours differ in lightness too."""
_BANDS = {tenths: (tenths / 10, f"\u2264 {tenths / 10:.1f}") for tenths in range(5, 11)}
"""The regions of the utilisations that pass."""
_DEPTH_BAND_MM = 100
_NAMES_APART_MM = 34

Region = tuple[float, str]
"""The rank of a region in the legend, and its name. Where nothing passes the rank is infinite."""


def _region(view: View, point: Point) -> Region:
    if not point.governing:
        return math.inf, "not computed"
    if not point.passes:
        return (
            math.inf,
            f"{'fails' if view.checks_girders else 'nothing passes'}: {captions.check_name(point.governing)}",
        )
    if view.checks_girders:
        return _BANDS[max(math.ceil(10 * point.utilisation), 5)]
    count = labels.girder_count(view, point)
    if point.section.startswith(WELDED):
        depth = _DEPTH_BAND_MM * math.ceil(point.depth_mm / _DEPTH_BAND_MM)
        return 1e6 + depth, f"{count}\u2264 {depth} mm"
    return section_named(point.section, view.grid.fixed.get("catalogue")).area, count + point.section


def _axis(centres: list[float], length: float) -> tuple[Scale, list[float]]:
    """The scale, and the edges of cells with these centres."""
    outer = [2 * centres[0] - centres[1], *centres, 2 * centres[-1] - centres[-2]]
    edges, scale = [(a + b) / 2 for a, b in pairwise(outer)], Scale.over(centres, length, 9)
    ticks = {value: text for value, text in scale.labels.items() if edges[0] <= value <= edges[-1]}
    if len(centres) <= 8:
        ticks = {centre: captions.value(centre) for centre in centres}
    return Scale(edges[0], edges[-1], ticks), edges


def map_page(view: View) -> Canvas:
    canvas = Canvas(f"Map: {labels.case_text(view)}")
    left, _, right, _ = canvas.body
    top = margins.write_header(canvas, "Map", labels.subject(view), labels.case_text(view)) + 6
    regions = [[_region(view, point) for point in points] for points in view.points]
    order = sorted({region for column in regions for region in column})
    tints = {region: _TINTS[n % len(_TINTS)] if region[0] < math.inf else PAPER for n, region in enumerate(order)}
    fatigue_governs = any(point.governing == FATIGUE for points in view.points for point in points)
    reading = (
        "Each cell is one computed case, at its centre; between two, take the heavier and confirm it with charts "
        "lookup. The lookup table gives the braces that a section needs."
    )
    if fatigue_governs:
        reading += " Fatigue governs where the map is hatched."
    notes = [("Reading", reading), *labels.notes(view)]
    bottom = _legend(canvas, margins.write_footer(notes, canvas), tints) - 11
    x_scale, xs = _axis(positions(str(view.across), view.columns) or [], right - left - 12)
    y_scale, ys = _axis(positions(view.down, view.rows) or [], bottom - top)
    axes = Axes(canvas, Box(left + 12, top, right, bottom), x_scale, y_scale)

    def cell(column: int, rows: list[int]) -> Box:
        return Box(axes.x(xs[column]), axes.y(ys[rows[-1] + 1]), axes.x(xs[column + 1]), axes.y(ys[rows[0]]))

    boxes, hatched = defaultdict(list), []
    for column, (points, names) in enumerate(zip(view.points, regions, strict=True)):
        for region, rows in groupby(range(len(points)), names.__getitem__):
            boxes[region].append(cell(column, list(rows)))
        fatigue = [point.governing == FATIGUE and point.passes for point in points]
        hatched += [cell(column, list(rows)) for on, rows in groupby(range(len(points)), fatigue.__getitem__) if on]
    for region, some in boxes.items():
        canvas.fill((box.corners for box in some), tints[region])
    canvas.hatch(hatched, ALERT, 1.8)
    axes.grid()
    risers = [
        [axes.at(xs[column], ys[row]), axes.at(xs[column], ys[row + 1])]
        for column in range(1, len(regions))
        for row in range(len(view.rows))
        if regions[column][row] != regions[column - 1][row]
    ]
    canvas.draw([*(box.corners[:2] for some in boxes.values() for box in some), *risers], INK, 0.6)
    axes.label_x(captions.axis_title(str(view.across)))
    axes.heading(captions.axis_title(view.down))
    _name_regions(axes, boxes, tints, [axes.x(edge) for edge in xs[:-1]])
    return canvas


def _name_regions(axes: Axes, boxes: dict[Region, list[Box]], tints: dict[Region, str], lefts: list[float]) -> None:
    """Name the regions in every column if those are wide, or else in some, and any that they miss where it fits."""
    width = axes.box.width / len(lefts)
    stride = 1 if width > 10 else math.ceil(_NAMES_APART_MM / width)
    named = lefts[stride // 2 :: stride]

    def name(region: Region, some: list[Box]) -> bool:
        text = Text(0, 0, region[1].replace("HE ", ""), 6.5, CENTRE, True, INK if region[0] < math.inf else MUTED)
        text = text.fitted(width - 1.2) if stride == 1 and region[0] < math.inf else text
        tall = (box for box in some if box.height > 2.2)
        options = (replace(text, x=(box.left + box.right) / 2, y=(box.top + box.bottom) / 2) for box in tall)
        return axes.canvas.label(*options, within=axes.box, backing=tints[region])

    done = {r for r, some in boxes.items() for box in some if r[0] < math.inf and box.left in named and name(r, [box])}
    for region in sorted(boxes.keys() - done):
        name(region, sorted(boxes[region], key=lambda box: abs(box.left - lefts[len(lefts) // 2])))


def _legend(canvas: Canvas, bottom: float, tints: dict[Region, str]) -> float:
    """Write the legend above `bottom`, and return the y at which it begins."""
    left, _, right, _ = canvas.body
    width = 8 + max(text_width(name, 6) for _, name in tints)
    columns = int((right - left) / width)
    top = bottom - 3.4 * math.ceil(len(tints) / columns)
    for count, ((_, name), tint) in enumerate(tints.items()):
        x, y = left + width * (count % columns), top + 3.4 * (count // columns)
        canvas.fill([Box(x, y + 0.4, x + 4, y + 3).corners], tint, MUTED)
        canvas.write(Text(x + 5, y + 1.7, name, 6))
    return top
