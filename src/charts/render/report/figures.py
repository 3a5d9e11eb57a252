"""The report's figures. Each fills a canvas of any size, so that it can also stand alone as SVG or PNG."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate

from charts.design.reporting.diagrams import Side
from charts.design.reporting.governing_sections import CrossSection
from charts.design.reporting.report_data import GirderData, ReportData
from charts.design.resistance.bending import FibreName
from charts.design.terms import System
from charts.model.bridge import Bridge, is_continuous
from charts.render.drawing.axes import Axes, Series, legend, stepped
from charts.render.drawing.canvas import DIAMOND, RIGHT, XY, Box, Canvas, Marker
from charts.render.drawing.margins import titled
from charts.render.drawing.scales import Scale
from charts.render.drawing.style import ACCENT, ALERT, COLOURS, DASHES, INK, MUTED
from charts.render.report import utilisations
from charts.render.sketches.as_built import AsBuilt
from charts.render.sketches.cross_sections import deck_section, girder_section
from charts.render.sketches.elevations import elevation, elevation_view

_FILL = "#d9e3ee"


def _values(xs: Iterable[float], ys: Iterable[float]) -> list[XY]:
    return [(float(x), float(y)) for x, y in zip(xs, ys, strict=True)]


def _running_totals(stages: Sequence[tuple[str, list[XY]]]) -> list[Series]:
    """A curve for the total after each stage. The last, which is the whole, is solid."""
    series = []
    for index, (name, values) in enumerate(stages):
        look = (len(stages) - 1 - index) % len(COLOURS)
        series.append(Series(f"+ {name}" if index else name, values, COLOURS[look], dash=DASHES[look]))
    return series


def along_girder(
    canvas: Canvas, box: Box, bridge: Bridge, title: str, series: Sequence[Series], *, downward: bool = False
) -> None:
    """Plot series against x in m, with a line at each support. With `downward`, positive values are drawn below."""
    inner = titled(canvas, box.inset(left=13, right=2, bottom=5), title)
    ys = [0.0, *(y for one in series for _, y in one.values)]
    y_scale = replace(Scale.padded(ys, inner.height, 5), inverted=downward)
    axes = Axes(canvas, inner, Scale.between(0, bridge.length_m, inner.width, 16), y_scale)
    beside_title = inner._replace(left=canvas.texts[-1].box.right + 3, top=box.top + 0.5)
    axes.plot(series)
    canvas.draw([axes.horizontal(0)], INK, 0.6)
    canvas.draw(map(axes.vertical, accumulate(bridge.lengths_m[:-1])), MUTED, 0.6)
    axes.label_x()
    legend(canvas, beside_title, series, size=6.5, key=4.5, align=RIGHT)


def geometry(canvas: Canvas, calculation: ReportData) -> None:
    """Draw the deck, the girder in the field and at the supports, and the elevation above its utilisation."""
    bridge = calculation.result.bridge
    box, continuous = canvas.box.inset(bottom=utilisations.LARGEST_MM), is_continuous(bridge)
    first, second = 0.32 * box.height, 0.69 * box.height
    deck = "Deck (widths in m, depth in mm)" if bridge.width_m else "Part of a wide deck (bays in m, depth in mm)"
    deck_section(canvas, titled(canvas, box._replace(bottom=first), deck), bridge)
    rooms = box._replace(top=first, bottom=second).columns(2 if continuous else 1, 7)
    field, support = "In the field", "In the support zones"
    if bridge.segments != "none":
        field, support = (
            "At the middle of the longest span",
            "At the first pier" if bridge.spans > 1 else "At the left end",
        )
    girder_section(canvas, titled(canvas, rooms[0], f"{field}, with one bay of slab (mm)"), bridge)
    title = "Elevation (m): braces ▼ and their panels"
    if bridge.brace_kind == "temporary":
        title += "; temporary braces ▽"
    if continuous:
        girder_section(canvas, titled(canvas, rooms[1], f"{support} (mm)"), bridge, support=True)
        title += "; support zones are darker"
    room = titled(canvas, box._replace(top=second), title)
    elevation(canvas, room, bridge)
    left, _, right, _ = elevation_view(canvas, room, AsBuilt.of(bridge)).box
    utilisations.all_checks(canvas, Box(left, box.bottom, right, canvas.box.bottom - 4.5), calculation)


def _envelope(x_m: Iterable[float], sides: Sequence[Side]) -> list[Series]:
    """The effect and the resistance on each side of zero. The legend names only those of the first."""
    series = []
    for index, side in enumerate(sides):
        effect, resistance = ("", "") if index else ("effect", "resistance")
        series.append(Series(effect, _values(x_m, side.effect), ACCENT, area=_FILL))
        series.append(Series(resistance, _values(x_m, side.resistance), ALERT, dash=(4, 1.5)))
    return series


def envelopes(canvas: Canvas, calculation: ReportData) -> None:
    """Plot moment and shear in each girder, and the moment on the bare steel that construction strains more."""
    bridge, girders = calculation.given, calculation.girders
    checks = {check.name: check for check in calculation.result.checks}
    boxes, buckling = iter(canvas.box.rows(2 * len(girders) + 1)), checks.get("buckling_hogging")
    for name, girder in girders.items():
        series = _envelope(girder.diagrams.x_m, girder.diagrams.moments_kNm)
        if buckling and buckling.girder == name and calculation.situations[buckling.name].system is System.COMPOSITE:
            point = (buckling.x_m, -buckling.resistance)
            series.append(Series("buckling resistance", [point], marker=Marker(DIAMOND, 1, ALERT)))
        along_girder(canvas, next(boxes), bridge, f"Moment in system 4 (kNm), {name} girder", series, downward=True)
    for name, girder in girders.items():
        series = _envelope(girder.diagrams.x_m, girder.diagrams.shears_kN)
        along_girder(canvas, next(boxes), bridge, f"Shear in system 4 (kN), {name} girder", series)
    name = checks["construction"].girder
    series = _envelope(girders[name].diagrams.x_m, girders[name].diagrams.bare_moments_kNm)
    title = f"Moment on the bare steel, systems 1 and 2 (kNm), {name} girder"
    along_girder(canvas, next(boxes), bridge, title, series, downward=True)


def camber(canvas: Canvas, bridge: Bridge, name: str, girder: GirderData) -> None:
    x_m, by_stage = girder.diagrams.x_m, girder.diagrams.camber_mm
    totals = zip(by_stage, accumulate(by_stage.values()), strict=True)
    series = _running_totals([(stage, _values(x_m, total)) for stage, total in totals])
    along_girder(canvas, canvas.box, bridge, f"Camber (mm), {name} girder", series)


def studs(canvas: Canvas, bridge: Bridge, name: str, girder: GirderData) -> None:
    provided = [(run["from_m"], 1000 * run["in_a_row"] / run["spacing_mm"]) for run in girder.values["stud_layout"]]
    to_the_end = [(bridge.length_m, density) for _, density in provided[-1:]]
    series = [Series("layout", stepped([*provided, *to_the_end]), area=_FILL)]
    for (need, density), colour, dash in zip(girder.diagrams.studs_per_m.items(), COLOURS, DASHES, strict=False):
        series.append(Series(f"for {need}", _values(girder.diagrams.x_m, density), colour, dash=dash))
    along_girder(canvas, canvas.box, bridge, f"Studs for each m, {name} girder", series)


def stresses(canvas: Canvas, sections: dict[str, CrossSection]) -> None:
    """Plot the characteristic stress over the depth of the steel, as each stage is added."""
    for box, (letter, section) in zip(canvas.box.columns(2, 4), sections.items(), strict=False):
        room = titled(canvas, box.inset(left=11), f"{letter}: characteristic stress (MPa) over the steel (mm)")
        inner, depth, stages = room._replace(right=room.left + 37).inset(bottom=5), section.depth_mm, []
        for stage in section.stresses[0].stages:
            name = stage.short_name
            stages.append(
                (
                    name,
                    [(stage.so_far_MPa[FibreName.BOTTOM_FLANGE], 0), (stage.so_far_MPa[FibreName.TOP_FLANGE], depth)],
                )
            )
        series = _running_totals(stages)
        x_scale = Scale.padded([0, *(x for one in series for x, _ in one.values)], inner.width, 8)
        axes = Axes(canvas, inner, x_scale, Scale.between(0, depth, inner.height, 7))
        canvas.fill([[axes.at(*corner) for corner in [(0, 0), *series[-1].values, (0, depth)]]], _FILL)
        axes.plot(series)
        canvas.draw([axes.vertical(0)], INK, 0.6)
        axes.label_x()
        for row, one in enumerate(series):
            legend(canvas, room._replace(left=inner.right + 2, top=inner.top + 2 + 3.6 * row), [one], size=6.5, key=4.5)
