"""The girder as it is built: its elevation with stretched heights, its plates, and its bracing in plan.

The three drawings share one scale of lengths, so that they line up below each other.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from charts.design.reporting.plate_list import Part, Piece
from charts.model.values import format_number
from charts.render.drawing.axes import Series
from charts.render.drawing.canvas import CENTRE, TRIANGLE_DOWN, Box, Canvas, Marker, Text
from charts.render.drawing.style import INK, MUTED, PAPER
from charts.render.sketches import elevations
from charts.render.sketches.as_built import AsBuilt
from charts.render.sketches.drafting import BRACE, PLANK, STEEL, Dimension, Projection, in_metres
from charts.render.text.formats import TIMES

_GIRDER_MM = 15.0
"""The least height at which girder and slab are drawn."""
_THICKEST_MM = 4.0


def _along(canvas: Canvas, box: Box, built: AsBuilt, stretch: float = 1.0) -> Projection:
    inner = box.inset(left=elevations.SIDE_MM, right=elevations.SIDE_MM)
    return Projection(canvas, inner, inner.width / built.length, stretch)


def stretch_of(built: AsBuilt, width_mm: float) -> int:
    """How many times its height the elevation is drawn, in a box of this width."""
    return max(1, round(_GIRDER_MM / (built.top * (width_mm - 2 * elevations.SIDE_MM) / built.length)))


def _between(places: Sequence[float]) -> list[Dimension]:
    return in_metres([end - start for start, end in pairwise(places)])


def stretched_elevation(canvas: Canvas, box: Box, built: AsBuilt, fixity: float) -> None:
    """Above it stand the pours and their lengths, and below it the lengths between splices and the spans."""
    view = _along(canvas, box.inset(bottom=14), built, stretch_of(built, box.width))
    view = replace(view, box=view.box._replace(top=view.y(built.top)))
    elevations.girder_and_slab(view, built)
    view.supports(built.supports, fixity)
    if built.pours:
        view.widths(_between([0, *(pour.end for pour in built.pours)]), view.box.top - 8)
        for start, end, number in built.pours:
            label = Text(view.x((start + end) / 2), view.box.top - 4, str(number), 7, CENTRE, bold=True)
            canvas.label(label, replace(label, size=4.5, bold=False))
    if built.splices:
        view.widths(_between([0, *built.splices, built.length]), view.box.bottom + 8)
    view.widths(_between(built.supports), view.box.bottom + (13 if built.splices else 8))


def key(built: AsBuilt) -> Iterator[Series]:
    """The entries of a legend for the elevation."""
    if built.splices:
        yield Series("splice", colour=INK, weight=elevations.SPLICE_WEIGHT, dash=elevations.SPLICE_DASH)
    if built.site_splices:
        yield Series("on site", marker=elevations.SITE_SPLICE)
    yield Series("brace on welded stiffeners", colour=BRACE, weight=1.1, marker=Marker(TRIANGLE_DOWN, 0.6, BRACE))
    if built.temporary_braces:
        yield Series("temporary brace", marker=Marker(TRIANGLE_DOWN, 0.6, PAPER, BRACE))
    if built.stiffeners:
        yield Series("stiffener", colour=STEEL, weight=0.6)
    if built.support_zones:
        yield Series("support zone", area=elevations.SUPPORT_ZONE)
    if built.haunch or built.cross_girders:
        names = [name for name, there in (("haunch", built.haunch), ("cross girder", built.cross_girders)) if there]
        yield Series(f"concrete {' and '.join(names)}", area=PLANK)


def size_of(piece: Piece) -> str:
    stock = piece.stock
    return stock.name or f"{format_number(stock.width_mm)} {TIMES} {format_number(stock.thickness_mm)}"


def plates(canvas: Canvas, box: Box, built: AsBuilt) -> None:
    """Draw a strip for each flange and the web, in which every plate is as high as it is thick."""
    by_part = built.pieces
    thickest = max(piece.stock.thickness_mm for some in by_part.values() for piece in some)
    for row, (part, some) in zip(box.rows(len(by_part)), by_part.items(), strict=True):
        view, width = _along(canvas, row, built), None
        base = row.bottom - 3.4
        canvas.write(Text(view.box.left, row.top + 1.4, part.value, colour=MUTED))
        for piece in some:
            left, right = view.x(1000 * piece.start_m), view.x(1000 * piece.end_m)
            height = _THICKEST_MM * (1 if part is Part.ROLLED else piece.stock.thickness_mm / thickest)
            canvas.fill([Box(left, base - height, right, base).corners], elevations.SPAN_ZONE, STEEL)
            # Where there is room only for the thickness, the width must be that of the plate before.
            texts = [size_of(piece)]
            if part is Part.WEB or (part is not Part.ROLLED and piece.stock.width_mm == width):
                texts.append(format_number(piece.stock.thickness_mm))
            options = (Text((left + right) / 2, base + 1.7, text, size, CENTRE) for size in (6.5, 5) for text in texts)
            canvas.label(*options, within=Box(left - 0.6, row.top, right + 0.6, row.bottom + 1))
            width = piece.stock.width_mm


def plan(canvas: Canvas, box: Box, built: AsBuilt, *, diagonals: bool) -> None:
    """Draw a pair of girders from above, with the braces between them and the lengths of their panels."""
    view = _along(canvas, box.inset(top=0.5, bottom=6), built)
    _, near, _, far = view.box
    if diagonals:
        zigzag = [(view.x(x), far if number % 2 else near) for number, x in enumerate(built.braces)]
        canvas.draw([zigzag], MUTED, 0.6)
    for x in built.braces:
        dash = (2, 1.5) if x in built.temporary_braces else ()
        canvas.draw([[(view.x(x), near), (view.x(x), far)]], BRACE, 1.1, dash)
    canvas.draw(([(view.box.left, y), (view.box.right, y)] for y in (near, far)), STEEL, 1.8)
    bars = [Box(view.x(x) - 0.8, near - 1, view.x(x) + 0.8, far + 1).corners for x in built.cross_girders]
    canvas.fill(bars, PLANK, INK)
    view.widths(_between(built.braces), far + 5)
