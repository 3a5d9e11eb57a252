"""The main panel of a design chart: the stepped curve or, where nothing passes, the reason."""

import math
from collections.abc import Iterator

from charts.model.sections import WELDED, find_section
from charts.render.drawing.axes import Axes, Series, legend
from charts.render.drawing.canvas import CENTRE, CIRCLE, DIAMOND, RIGHT, Box, Canvas, Marker, Text
from charts.render.drawing.scales import Scale, round_step
from charts.render.drawing.style import ACCENT, ALERT, COLOURS, DASHES, INK, MUTED, PAPER, WASH
from charts.render.text import captions, formats
from charts.studies.charts.curves import Chart, Limit, Point, Run, runs

FATIGUE = "fatigue"
_FATIGUE_HATCH = "#d98c85"
_THEN = " \u2192 "
_BAND = "#c9d8ea"
_UNBRACED = "#b85400"
_CLOSEST_NAMES_MM = 2.0
_MOST_NAMES = 45
_HIGHEST_UTILISATION = 4


def drawn(chart: Chart) -> list[Point]:
    """The points of a chart without the one span past the end of the series, which is too narrow to show."""
    return chart.points[:-1] if chart.exhaustive and chart.steps and not chart.points[-1].passes else chart.points


def shade_fatigue(axes: Axes, chart: Chart) -> None:
    """Hatch the spans at which fatigue governs, be it of the lightest section or of the largest, which fails."""
    stretches = [run for run in runs(drawn(chart), lambda p: p.governing == FATIGUE) if run.last.governing == FATIGUE]
    axes.canvas.hatch([axes.band(run.start_m, run.last.span_m) for run in stretches], _FATIGUE_HATCH, 3)


def is_long_series(chart: Chart) -> bool:
    """Whether more rolled sections pass than a page can name, as of UB."""
    return chart.bridge.series != WELDED and sum(bool(limit.reached) for limit in chart.limits) > _MOST_NAMES


def shown_limits(chart: Chart) -> list[Limit]:
    """Every section, or of a long series only those that lie on a curve."""
    if not is_long_series(chart):
        return chart.limits
    on_a_curve = {step.last.section for step in chart.steps} | {step.last.section for step in chart.unbraced_steps}
    return [limit for limit in chart.limits if limit.section in on_a_curve]


def stepped_curve(canvas: Canvas, box: Box, x_scale: Scale, chart: Chart) -> Axes:
    steps, limits = chart.steps, shown_limits(chart)
    names = [limit.section for limit in limits]
    used = [names.index(step.last.section) for step in steps]
    used += [names.index(step.last.section) for step in chart.unbraced_steps]
    if chart.bridge.series != WELDED:
        used += [index for index, limit in enumerate(limits) if limit.reached]
    limits = limits[min(used) : max(used) + 1]
    level = {limit.section: index for index, limit in enumerate(limits)}
    axes = Axes(canvas, box, x_scale, _sections(limits, box.height))
    axes.heading("Lightest section (depth of the steel)" if chart.bridge.series == WELDED else "Lightest section")
    _shade_failing(axes, chart)
    if chart.exhaustive:
        _reaches(axes, chart, limits)
    shade_fatigue(axes, chart)
    axes.grid()
    _unbraced_curve(axes, chart, level)
    canvas.draw(axes.stairs((r.start_m, r.last.span_m, level[r.last.section]) for r in steps), ACCENT, 1.6)
    stretches = runs(chart.points, lambda point: (point.passes, point.section, point.governing))
    fatigue_governs = [run for run in stretches if run.last.passes and run.last.governing == FATIGUE]
    canvas.draw(axes.stairs((r.start_m, r.last.span_m, level[r.last.section]) for r in fatigue_governs), ALERT, 2.6)
    if len(limits) < 40:
        canvas.mark((axes.at(step.last.span_m, level[step.last.section]) for step in steps), Marker(DIAMOND, 0.9, INK))
    _say_failing(axes, chart)
    for step in reversed(steps):
        if level[step.last.section] in axes.y_scale.labels or step is steps[-1]:
            _label_step(axes, step, limits[level[step.last.section]], level[step.last.section])
    return axes


def _unbraced_curve(axes: Axes, chart: Chart, level: dict[str, int]) -> None:
    """Draw the thin curve for braces at the supports only, and name both curves above the axes."""
    if not chart.unbraced:
        return
    steps = chart.unbraced_steps
    stairs = axes.stairs((step.start_m, step.last.span_m, level[step.last.section]) for step in steps)
    axes.canvas.draw(stairs, _UNBRACED, 0.7)
    axes.canvas.mark((path[-1] for path in stairs), Marker(CIRCLE, 0.6, PAPER, _UNBRACED))
    reach = f"to {captions.span(steps[-1].last.span_m)} m" if steps else "nothing passes"
    names = [
        Series("with the braces below", colour=ACCENT, weight=1.6),
        Series(f"braces at the supports only: {reach}", colour=_UNBRACED, weight=0.7),
    ]
    legend(axes.canvas, axes.box._replace(top=axes.box.top - 3.5), names, size=6, key=5, align=RIGHT)


def _sections(limits: list[Limit], height: float) -> Scale:
    """A line for each section; of the many depths of a welded girder, only round ones are named."""
    names, pitch = [captions.section_name(limit.section) for limit in limits], height / (len(limits) + 1)
    labels = dict[float, str](enumerate(names))
    if limits[0].section.startswith(WELDED):
        every = round_step(max(10, 10 * 1.6 * _CLOSEST_NAMES_MM / pitch))
        depths = [find_section(limit.section).depth for limit in limits]
        labels = {index: names[index] for index, depth in enumerate(depths) if depth % every == 0}
    margin = max(0.7, 2.5 / pitch)
    return Scale(-margin, len(limits) - 1 + margin, labels, range(len(limits)) if pitch > 1 else ())


def _reaches(axes: Axes, chart: Chart, limits: list[Limit]) -> None:
    """Draw a pale bar over the spans at which each section passes, cross-hatched where it does not."""
    pitch, spans = axes.y(0) - axes.y(1) if len(limits) > 1 else math.inf, [p.span_m for p in chart.points]
    half = pitch / 2 if pitch < _CLOSEST_NAMES_MM else min(0.28 * pitch, 1.2)
    bars, gaps = [], []
    for index, limit in enumerate(limits):
        if limit.reached:
            top, bottom = axes.y(index) - half, axes.y(index) + half
            bars.append(Box(axes.x(spans[0]), top, axes.x(limit.reached.span_m), bottom))
            for gap in limit.gaps:
                before = spans[max(spans.index(gap.first_m) - 1, 0)]
                gaps.append(Box(axes.x(before), top, max(axes.x(gap.last_m), axes.x(before) + 0.4), bottom))
    axes.canvas.fill((bar.corners for bar in bars), _BAND)
    axes.canvas.fill((gap.corners for gap in gaps), PAPER, INK if pitch >= _CLOSEST_NAMES_MM else None)
    for falling in (False, True):
        axes.canvas.hatch(gaps, MUTED, 1.1 if pitch >= _CLOSEST_NAMES_MM else 2.5, falling=falling)


def _failing(chart: Chart) -> list[Run[Point]]:
    return [run for run in runs(chart.points, lambda point: point.passes) if not run.last.passes]


def _shade_failing(axes: Axes, chart: Chart) -> None:
    to_the_edge = chart.points[-1] if chart.exhaustive else None
    ends = [(r.start_m, math.inf if r.last is to_the_edge else r.last.span_m) for r in _failing(chart)]
    axes.canvas.fill((axes.band(*pair).corners for pair in ends), WASH)


def _say_failing(axes: Axes, chart: Chart) -> None:
    if not chart.points[-1].passes and (run := _failing(chart)[-1]).first.governing:
        left = axes.x(run.start_m)
        right = axes.box.right if chart.exhaustive else axes.x(run.last.span_m)
        for row, line in enumerate(("Nothing", "passes")):
            text = Text((left + right) / 2, axes.box.bottom - 8 + 3.2 * row, line, 7, CENTRE, True, MUTED)
            axes.canvas.label(text, within=Box(left, axes.box.top, right, axes.box.bottom), backing=WASH)


def _label_step(axes: Axes, step: Run[Point], limit: Limit, level: int) -> None:
    point, checks = step.last, [step.last.governing]
    if limit.reached and limit.beyond and limit.reached.span_m == point.span_m:
        checks = list(dict.fromkeys([point.governing, limit.beyond.governing]))
    x, y = axes.at(point.span_m, level)
    size = 6.5 if len(axes.y_scale.labels) < 0.33 * axes.box.height else 5.2
    bold, colour = FATIGUE in checks, ALERT if FATIGUE in checks else INK

    def options() -> Iterator[Text]:
        for name in (captions.check_name, captions.check_code):
            text = f"{captions.span(point.span_m)} {_THEN.join(map(name, checks))}"
            yield Text(x + 1.6, y, text, size, bold=bold, colour=colour)
        yield Text(x - 0.5, y - 2.2, text, size, RIGHT, bold, colour)

    axes.canvas.label(*options(), within=axes.box, backing=PAPER)


def reasons(canvas: Canvas, box: Box, x_scale: Scale, chart: Chart) -> Axes:
    """Plot the utilisations of the largest section, for the checks that come highest."""
    points = [point for point in chart.points if point.governing]
    peaks = {name: max((p.more[name] for p in points if p.more[name] >= 0), default=0) for name in points[0].more}
    failing = [name for name in peaks if any(f"u_{point.governing}" == name for point in points)]
    columns = list(dict.fromkeys([*failing, *sorted(peaks, key=peaks.__getitem__, reverse=True)[:5]]))[: len(COLOURS)]
    least = min(point.utilisation for point in points)
    top = min(max(peaks.values()), max(_HIGHEST_UTILISATION, 2 * least))
    above, box = box, box._replace(top=box.top + 8)
    axes = Axes(canvas, box, x_scale, Scale.over((0, 1.2, top), box.height, 10, finest=3))
    axes.heading(f"Utilisation of the largest section, {points[0].section}: it passes only at or below 1")
    shade_fatigue(axes, chart)
    axes.grid()
    canvas.draw([axes.horizontal(1)], INK, 1.4)
    entries = []
    for name, colour, dash in zip(columns, COLOURS, DASHES, strict=False):
        values = [(p.span_m, p.more[name] if p.more[name] <= axes.y_scale.high else math.nan) for p in points]
        canvas.draw(axes.curve(values), colour, 1.2, dash)
        entries.append(Series(captions.check_name(name.removeprefix("u_")), values, colour, 1.2, dash))
    legend(canvas, above._replace(top=above.top - 3), entries)
    return axes


def ends_in_fatigue(chart: Chart) -> bool:
    """Whether it is fatigue that fails the series at the first span beyond its reach."""
    end = chart.end if chart.steps else None
    return end is not None and end.governing == FATIGUE


def verdict(chart: Chart) -> str:
    """Where the series ends, and why, in a sentence."""
    series = chart.bridge.series
    if not chart.steps:
        best = min((point for point in chart.points if point.governing), key=lambda point: point.utilisation)
        spans = f"from {captions.span(chart.points[0].span_m)} m" if chart.exhaustive else "of the sweep"
        return (
            f"No {series} section passes at any span {spans}. The largest comes nearest at "
            f"{captions.span(best.span_m)} m, where it fails by {captions.check_name(best.governing)} at "
            f"{formats.utilisation(best.utilisation)}. Try a heavier series, a narrower bay, or a welded girder."
        )
    last, end = chart.steps[-1].last, chart.end
    reach = f"{captions.span(last.span_m)} m with {captions.section_name(last.section)}"
    if end is None:
        return f"The series still passes at {reach}, the longest span that was computed."
    among = "The" if chart.exhaustive else "Among the sweep's spans, the"
    start = f"{among} series reaches {reach}. At {captions.span(end.span_m)} m"
    if not end.governing:
        return f"{start} the sweep has an error row."
    which = "that" if end.section == last.section else f"its largest section, {captions.section_name(end.section)},"
    return f"{start} {which} fails by {captions.check_name(end.governing)} ({formats.utilisation(end.utilisation)})."
