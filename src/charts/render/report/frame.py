"""The page on an integral bridge: the frame, its earth pressures, M and N around it, and the forces to pass on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from reportlab.platypus import Flowable

from charts.arrays import Array
from charts.design.reporting.frame import FrameDiagrams
from charts.design.reporting.report_data import ReportData
from charts.mechanics.influence import MinMax
from charts.model.abutments import wall_thickness_mm
from charts.model.bridge import Bridge
from charts.render.drawing.axes import Axes, Series, legend
from charts.render.drawing.canvas import CENTRE, LEFT, RIGHT, XY, Box, Canvas, Text
from charts.render.drawing.fonts import BOLD
from charts.render.drawing.margins import titled
from charts.render.drawing.scales import Scale
from charts.render.drawing.style import ACCENT, ALERT, BAND, COLOURS, DASHES, INK, PAPER, WASH
from charts.render.report import frame_forces, layout
from charts.render.report.layout import SMALL, Picture, heading, note, text
from charts.render.sketches import frames
from charts.render.text import formats

_PRESSURES_MM = 50.0
"""The width of the plot of pressures."""
_ORDINATE_MM = {"M": 10.0, "N": 7.0}
"""How far from its member the largest value is drawn."""
_NAMES_MM = 37.0
_NEIGHBOURS = 3
_PALE_ALERT = "#f4dedb"


def page(calculation: ReportData) -> list[Flowable]:
    bridge, worse = calculation.result.bridge, calculation.result.values["girder"]
    diagrams = calculation.frame
    assert diagrams is not None
    by_girder = {name: frame_forces.groups(girder.values["frame"]) for name, girder in calculation.girders.items()}
    names = list(by_girder[worse])
    half = names.index("Wall, foot")
    joint = frame_forces.road_joint(calculation.result.values["frame"])
    return [
        heading("The frame"),
        Picture(52, lambda canvas: _outline(canvas, bridge)),
        Picture(92, lambda canvas: _diagrams(canvas, bridge, diagrams, worse)),
        note(
            "Design envelopes of all bounds of the ground, before any redistribution; the walls' height is not to "
            "scale. Positive values are drawn inside the frame: tension, and a moment that stretches the inner face. "
            "Pressures in a season include that at rest, and the surcharge adds to them."
        ),
        heading("Forces for corner, wall and foundation"),
        layout.side_by_side([_forces(by_girder, names[:half]), _forces(by_girder, names[half:])]),
        text(f"<b>Road joint</b>: {joint}.", SMALL, spaceBefore=4),
        note(
            "Design values for one girder's strip, of both walls and all bounds; * marks characteristic ones. "
            "Plate and mandrel are the least that will do, and H is positive towards the span. "
            "<b>The restraint holds only if the foundations carry these forces.</b>"
        ),
    ]


def _forces(by_girder: dict[str, dict[str, list[frame_forces.Entry]]], groups: list[str]) -> Flowable:
    rows: list[list[str]] = []
    commands: list[layout.Command] = [("ALIGN", (1, 0), (-1, -1), "RIGHT")]
    for group in groups:
        line = (0, len(rows)), (-1, len(rows))
        commands += [("BACKGROUND", *line, WASH), ("FONTNAME", line[0], line[0], BOLD)]
        rows.append([group, *(f"{name} girder" if not rows else "" for name in by_girder)])
        for entries in zip(*(girder[group] for girder in by_girder.values()), strict=True):
            rows.append([entries[0][0], *(_typeset(value) for _, value in entries)])
    widths = [_NAMES_MM, *[(layout.share_mm(2) - _NAMES_MM) / len(by_girder)] * len(by_girder)]
    return layout.grid(rows, widths, *commands, padding=0.6)


def _typeset(value: str) -> str:
    return value.replace("-", "\N{MINUS SIGN}")


def _outline(canvas: Canvas, bridge: Bridge) -> None:
    title = "To scale (m): " + "; ".join(formats.abutment(bridge.replace(wall_mm=wall_thickness_mm(bridge))))
    frames.frame(canvas, titled(canvas, canvas.box, title).inset(bottom=2), bridge)


def _diagrams(canvas: Canvas, bridge: Bridge, diagrams: FrameDiagrams, girder: str) -> None:
    moments, forces = canvas.box.inset(right=_PRESSURES_MM + 4).rows(2, 1)
    for box, symbol, unit, deck, wall in (
        (moments, "M", "kNm", diagrams.deck_M_kNm, diagrams.wall_M_kNm),
        (forces, "N", "kN", diagrams.deck_N_kN, diagrams.wall_N_kN),
    ):
        room = titled(canvas, box, f"Envelope of {symbol} ({unit}), {girder} girder")
        _around_frame(canvas, room, bridge, diagrams, deck, wall, _ORDINATE_MM[symbol])
    _pressures(canvas, canvas.box.inset(left=canvas.box.width - _PRESSURES_MM), diagrams)


@dataclass(frozen=True)
class _Member:
    """Points along the deck or a wall on the canvas, the direction of the frame's inside, and the envelope there."""

    points: Sequence[XY]
    inward: XY
    envelope: MinMax

    def curve(self, values: Iterable[float], scale: float) -> list[XY]:
        (dx, dy), pairs = self.inward, zip(self.points, values, strict=True)
        return [(x + dx * scale * float(value), y + dy * scale * float(value)) for (x, y), value in pairs]


def _around_frame(
    canvas: Canvas, box: Box, bridge: Bridge, diagrams: FrameDiagrams, deck: MinMax, wall: MinMax, ordinate_mm: float
) -> None:
    left, top, right, foot = box.inset(22, ordinate_mm + 3.5, 22, 4.5)
    depths = diagrams.wall_depth_m
    ys = [top + (foot - top) * share for share in (depths - depths[0]) / (depths[-1] - depths[0])]
    members = [
        _Member([(left + (right - left) * x / bridge.length_m, top) for x in diagrams.x_m], (0, 1), deck),
        _Member([(left, y) for y in ys], (1, 0), wall),
        _Member([(right, y) for y in ys], (-1, 0), wall),
    ]
    scale = ordinate_mm / max(1.0, float(np.abs(np.concatenate([deck.low, deck.high, wall.low, wall.high])).max()))
    for member in members:
        for values, tint in (
            (np.minimum(member.envelope.low, 0), _PALE_ALERT),
            (np.maximum(member.envelope.high, 0), BAND),
        ):
            canvas.fill([[*member.curve(values, scale), member.points[-1], member.points[0]]], tint)
    for member in members:
        for values, colour in ((member.envelope.low, ALERT), (member.envelope.high, ACCENT)):
            canvas.draw([[member.points[0], *member.curve(values, scale), member.points[-1]]], colour, 0.8)
    canvas.draw([[(left, foot), (left, top), (right, top), (right, foot)]], INK, 1.6)
    piers = [left + (right - left) * x / bridge.length_m for x in accumulate(bridge.lengths_m[:-1])]
    canvas.fill([[(x, top), (x + 1.2, top + 2), (x - 1.2, top + 2)] for x in piers], PAPER, INK)
    _label_deck(canvas, box, members[0], scale)
    _label_wall(canvas, box, members[1], scale)


def _figure(value: float) -> str:
    return _typeset(f"{value:z.0f}")


def _label_deck(canvas: Canvas, box: Box, deck: _Member, scale: float) -> None:
    """The least value and the greatest, and then those at every other peak."""
    for values, sign, colour in ((deck.envelope.low, -1, ALERT), (deck.envelope.high, 1, ACCENT)):
        points = deck.curve(values, scale)
        for index in _peaks(sign * values):
            x, y = points[index]
            y = max(y, deck.points[0][1]) if sign > 0 else y
            canvas.label(Text(x, y + 2 * sign, _figure(values[index]), 6.5, CENTRE, colour=colour), within=box)


def _peaks(values: Array) -> list[int]:
    """The highest first. A level line has one, a third of the way along, which is clear of most piers."""
    if np.ptp(values) < 1:
        return [len(values) // 3]
    nearby = sliding_window_view(np.pad(values, _NEIGHBOURS, mode="edge"), 2 * _NEIGHBOURS + 1).max(axis=1)
    peaks = np.flatnonzero((values >= nearby) & (values >= values.max() - 0.7 * abs(values.max())))
    return sorted(peaks.tolist(), key=lambda index: -values[index])


def _label_wall(canvas: Canvas, box: Box, wall: _Member, scale: float) -> None:
    """At its top, middle and foot, with the least value outside and the greatest inside."""
    for values, sign, align, colour in ((wall.envelope.low, -1, RIGHT, ALERT), (wall.envelope.high, 1, LEFT, ACCENT)):
        points, axis = wall.curve(values, scale), wall.points[0][0]
        for index in (0, len(values) // 2, -1) if sign < 0 else (len(values) // 2, -1):
            x, y = points[index]
            x = max(x, axis) if sign > 0 else min(x, axis)
            canvas.label(Text(x + sign, y, _figure(values[index]), 6.5, align, colour=colour), within=box)


def _pressures(canvas: Canvas, box: Box, diagrams: FrameDiagrams) -> None:
    room = titled(canvas, box, "Earth pressure (kN/m²) at depth (m)")
    inner, series = room.inset(left=6, top=2, right=2, bottom=22), []
    for (name, pressures), colour, dash in zip(diagrams.pressures_kN_m2.items(), COLOURS, DASHES, strict=False):
        values = list(zip(pressures.tolist(), diagrams.depth_m.tolist(), strict=True))
        series.append(Series(f"{name}, up to {pressures.max():.0f}", values, colour, dash=dash))
    largest = max(float(pressures.max()) for pressures in diagrams.pressures_kN_m2.values())
    depths = replace(Scale.between(0, diagrams.wall_m, inner.height, 8), inverted=True)
    axes = Axes(canvas, inner, Scale.between(0, 1.05 * largest, inner.width, 9), depths)
    axes.plot(series)
    axes.label_x()
    for row, one in enumerate(series):
        legend(canvas, inner._replace(top=inner.bottom + 5 + 3.6 * row), [one], size=6.5, key=6)
