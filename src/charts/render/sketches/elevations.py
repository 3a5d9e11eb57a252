"""A bridge seen from the side. Each sketch fills a box on a canvas, its labels included."""

from collections.abc import Iterable
from itertools import accumulate, pairwise

from charts.model.bridge import Bridge
from charts.model.values import format_number
from charts.render.drawing.canvas import DIAMOND, LEFT, RIGHT, TRIANGLE_DOWN, XY, Box, Canvas, Marker, Text
from charts.render.drawing.style import INK, PAPER
from charts.render.sketches.as_built import AsBuilt
from charts.render.sketches.drafting import BRACE, CONCRETE, PLANK, STEEL, Dimension, Projection, in_metres

SIDE_MM = 7.0
"""The room at each end of an elevation."""
SPAN_ZONE, SUPPORT_ZONE = "#c3d2e1", "#93acc6"
SPLICE_WEIGHT, SPLICE_DASH = 0.6, (2.5, 1.5)
SITE_SPLICE = Marker(DIAMOND, 0.9, INK)
_CROSS_GIRDER_MM = 800
"""A usual width. It is drawn, and not designed."""


def elevation_view(canvas: Canvas, box: Box, built: AsBuilt) -> Projection:
    """Where `elevation` puts the bridge in a box."""
    return Projection.fitted(canvas, box.inset(SIDE_MM, 10, SIDE_MM, 11.5), built.length, built.top)


def elevation(canvas: Canvas, box: Box, bridge: Bridge) -> None:
    """Draw the girder to scale on its supports, with its splices, braces, stiffeners and pours. Lengths are in m.

    `bracing_m` must list every panel, as it does in the bridge of a result. Otherwise only the supports have braces.
    """
    built = AsBuilt.of(bridge)
    view = elevation_view(canvas, box, built)
    girder_and_slab(view, built)
    view.supports(built.supports, bridge.fixity)
    view.widths(in_metres([end - start for start, end in pairwise(built.braces)]), view.box.top - 6)
    lengths = [Dimension(a, b, format_number(round((b - a) / 1000, 3))) for a, b in pairwise(built.supports)]
    view.widths(lengths, view.box.bottom + 7.5)


def girder_and_slab(view: Projection, built: AsBuilt) -> None:
    """Draw steel and concrete from the side, with a mark above each brace. That of a temporary brace is open."""
    canvas, depth, soffit = view.canvas, built.depth, built.depth + built.haunch

    def uprights(places: Iterable[float]) -> list[list[XY]]:
        return [[view.at(x, built.underside(x)), view.at(x, depth)] for x in places]

    view.rectangle(0, built.length, soffit, built.top, CONCRETE)
    for start, end, number in built.pours:
        view.rectangle(start, end, soffit, built.top, CONCRETE if number % 2 else PLANK)
    if built.haunch:
        view.rectangle(0, built.length, depth, soffit, PLANK)
    _steel(view, built)
    welded = [x for x in built.braces if x not in built.temporary_braces]
    canvas.draw(uprights(built.stiffeners), STEEL, 0.6)
    canvas.draw(uprights(welded), BRACE, 1.1)
    splices = ([(x, low + 1.2), top] for (x, low), top in uprights(built.splices))
    canvas.draw(splices, INK, SPLICE_WEIGHT, SPLICE_DASH)
    canvas.mark(((x, low + 1.9) for (x, low), _ in uprights(built.site_splices)), SITE_SPLICE)
    for x in built.cross_girders:
        half = max(_CROSS_GIRDER_MM / 2, 0.8 / view.scale)
        view.rectangle(x - half, x + half, built.underside(x), soffit, PLANK)
    for places, fill in ((welded, BRACE), (built.temporary_braces, PAPER)):
        canvas.mark(((view.x(x), view.box.top - 1.2) for x in places), Marker(TRIANGLE_DOWN, 0.6, fill, BRACE))


def _steel(view: Projection, built: AsBuilt) -> None:
    """The web is darker in the support zones."""
    top = built.depth
    for start_m, end_m, section in built.lengths:
        start, end, bottom = 1000 * start_m, 1000 * end_m, top - section.depth
        view.rectangle(start, end, bottom, top, SPAN_ZONE, None)
        for zone_start, zone_end in built.support_zones:
            if max(start, zone_start) < min(end, zone_end):
                view.rectangle(max(start, zone_start), min(end, zone_end), bottom, top, SUPPORT_ZONE, None)
        view.rectangle(start, end, top - section.top_thickness, top, STEEL, STEEL)
        view.rectangle(start, end, bottom, bottom + section.bottom_thickness, STEEL, STEEL)


def static_system(canvas: Canvas, box: Box, bridge: Bridge) -> None:
    """Draw the beam of a design chart on its supports. It holds for every span, so the longest is named L."""
    supports, y = [0, *accumulate(1000 * length for length in bridge.lengths_m)], box.top + 6
    view = Projection(canvas, Box(box.left + 4, y - 0.35, box.right - 4, y + 0.35), (box.width - 8) / supports[-1])
    canvas.draw([[(view.box.left, y), (view.box.right, y)]], INK, 2)
    view.supports(supports, bridge.fixity)
    if 0 < bridge.fixity < 1:
        for x, align in ((view.box.left, LEFT), (view.box.right, RIGHT)):
            canvas.label(Text(x, y - 3, f"spring, fixity {format_number(bridge.fixity)}", 6, align))
    shares = [length / max(bridge.lengths_m) for length in bridge.lengths_m]
    names = ["L" if share == 1 else f"{share:.2f} L" for share in shares]
    dimensions = [Dimension(*ends, name) for ends, name in zip(pairwise(supports), names, strict=True)]
    view.widths(dimensions, y + 8, below=True)
