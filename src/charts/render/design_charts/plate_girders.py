"""The charts of plate girders: for each case a page of curves, and a page that lists the girders behind them."""

import math
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path

from charts.files.saving import save_all
from charts.model.bridge import is_continuous
from charts.model.sections import WELDED
from charts.model.values import format_number
from charts.render.csv_text import records_csv
from charts.render.drawing import margins
from charts.render.drawing.axes import Axes, Series, legend
from charts.render.drawing.canvas import CIRCLE, CROSS, LEFT, RIGHT, SQUARE, XY, Box, Canvas, Marker, Text
from charts.render.drawing.export import canvas_bytes
from charts.render.drawing.fonts import text_width, watching_letters
from charts.render.drawing.pdf import pdf_bytes
from charts.render.drawing.scales import Scale
from charts.render.drawing.style import ACCENT, BAND, COLOURS, DASHES, INK, MUTED
from charts.render.drawing.tables import Column, write_table
from charts.render.text import captions, formats
from charts.studies.charts.plate_girders import BEST, DEEPEST, ROLLED, SHALLOWEST, SLENDERNESS, SPANS_M, Case, Point

TITLE, GIRDERS = "Design charts for plate girders", "girders.csv"
_ROW_MM, _TABLE_SIZE = 2.9, 5.6
_SHARES = (0.3, 0.28, 0.2, 0.11, 0.11)
"""Of the page's height, for steel, depth, flanges, web and braces."""
_DETAILS = {"stiffeners_m": "stiffened", "plan_bracing": "plan-braced", "bars_": "more bars"}
_LABEL_PLACES = ((-1.2, -1.8, RIGHT), (1.2, -2.4, LEFT), (-1.5, 1.5, RIGHT))
_ROOM_FOR_ROLLED = 1.2
_READING = (
    "Each point is a girder that passes every check, with a workshop's proportions. The next page lists them, and any "
    "rolled sections too heavy to plot. Lines only join the points. The best girder is within 1 % of the best that "
    "the search found, not a proven minimum; charts optimise searches one span more closely. Steel is that of the "
    "girder with its braces and stiffeners. The search also counts what splices are worth, so a girder with more of "
    "them can be lighter than the best."
)


def write_charts(
    cases: Sequence[Case], points: Sequence[list[Point]], folder: Path, book: Path, kinds: Sequence[str]
) -> list[Path]:
    """Write the book, a single page for each case, and the table of all girders."""
    files, pages, rows = dict[str, bytes](), list[Canvas](), list[dict[str, object]]()
    with watching_letters():
        for case, some in zip(cases, points, strict=True):
            page, bridge = chart_page(case, some), case.bridge
            pages += [page, *table_pages(case, some)]
            files |= {f"figure-w-{int(case.number[2:]):02d}.{kind}": canvas_bytes(page, kind) for kind in kinds}
            shared = {"figure": case.number, "basis": bridge.basis, "spans": bridge.spans, "ends": bridge.ends}
            keys = {"bay_m": bridge.bay_m, "keys_set": captions.keys_text(case.differences)}
            rows += [shared | keys | asdict(p) | {"utilisation": formats.utilisation(p.utilisation, 3)} for p in some]
        bound = {book.name: pdf_bytes(pages, TITLE)}
    files[GIRDERS] = records_csv(rows) if rows else b""
    return [*save_all(folder, files), *save_all(book.parent, bound)]


def _page(case: Case, title: str, *, notes: bool) -> tuple[Canvas, Box]:
    bridge, page = case.bridge, Canvas(f"Figure {case.number}")
    deck = formats.deck(bridge) if bridge.width_m else f"bay {bridge.bay_m:.2f} m"
    top = margins.write_header(page, f"Figure {case.number}", f"{captions.system(bridge)}, {deck}, {title}")
    footer = [("Reading", _READING), *captions.notes([bridge], case.differences)] if notes else []
    return page, page.body._replace(top=top, bottom=margins.write_footer(footer, page) if notes else page.body.bottom)


def _curve(points: list[Point], curve: str, name: str) -> list[XY]:
    """A span at which no girder passes leaves a gap."""
    values = {point.longest_span_m: getattr(point, name) for point in points if point.curve == curve}
    return [(span, values.get(span, math.nan)) for span in SPANS_M]


def _line(name: str, values: list[XY], colour: str, dash: int = 0, weight: float = 1.0) -> Series:
    return Series(name, values, colour, weight, DASHES[dash], Marker(CIRCLE, 0.4 * weight, colour))


def _compared(points: list[Point], name: str) -> list[Series]:
    """The best girder beside those of a given slenderness and the best rolled section."""
    colours = (COLOURS[1], COLOURS[3], COLOURS[4])
    series = [_line("best", _curve(points, BEST, name), ACCENT, weight=1.6)]
    for dash, (curve, colour) in enumerate(zip(SLENDERNESS, colours, strict=True), 1):
        series.append(_line(f"depth {curve}", _curve(points, curve, name), colour, dash, 0.8))
    rolled = _line("best rolled section", _curve(points, ROLLED, name), INK, weight=0.6)
    return [*series, replace(rolled, marker=Marker(CROSS, 0.85, INK))]


def _in_sight(points: list[Point]) -> list[Point]:
    """Without the rolled sections that are so heavy that they would flatten the other curves."""
    heaviest = max(point.steel_kg_m2 for point in points if point.curve != ROLLED)
    return [point for point in points if point.steel_kg_m2 <= _ROOM_FOR_ROLLED * heaviest]


def _in_plan(points: list[Point]) -> Series:
    braced = [point for point in points if point.curve == BEST and "plan_bracing" in point.details]
    values = [(point.longest_span_m, float(point.braces)) for point in braced]
    return Series("with bracing in plan", values, marker=Marker(SQUARE, 1.0, None, INK))


def chart_page(case: Case, points: list[Point]) -> Canvas:
    page, room = _page(case, "plate girders", notes=True)
    if not any(point.curve == BEST for point in points):
        page.write(Text(room.left, room.top + 8, "No plate girder within the bounds passes at any span.", 9))
        return page
    places = {"": "in the span"} | ({"support_": "at the support"} if is_continuous(case.bridge) else {})
    flanges, webs = [], []
    for dash, (prefix, place) in enumerate(places.items()):
        for flange, colour in (("bottom", ACCENT), ("top", COLOURS[1])):
            values = _curve(points, BEST, f"{prefix}{flange}_flange_cm2")
            flanges.append(_line(f"{flange}, {place}", values, colour, dash))
        webs.append(_line(place, _curve(points, BEST, f"{prefix}web_mm"), ACCENT, dash))
    plots = {
        "Steel [kg/m2]": _compared(in_sight := _in_sight(points), "steel_kg_m2"),
        "Depth [mm]": [*_compared(points, "depth_mm"), Series("within 2 %", area=BAND)],
        "Flanges [cm2]": flanges,
        "Web [mm]": webs,
        "Braces between the supports": [_line("", _curve(points, BEST, "braces"), ACCENT), _in_plan(points)],
    }
    top, height = room.top, room.height - 4
    for (heading, series), share in zip(plots.items(), _SHARES, strict=True):
        axes = _axes(page, Box(room.left + 10, top + 5.5, room.right - 2, top + share * height - 4), heading, series)
        if heading.startswith("Depth"):
            axes = _with_band(axes, points)
        axes.plot(series)
        axes.label_x("Span [m]" if heading.startswith("Braces") else "")
        if heading.startswith("Steel"):
            _name_rolled(axes, in_sight)
        top += share * height
    return page


def _axes(page: Canvas, box: Box, heading: str, series: list[Series]) -> Axes:
    values = [y for one in series for _, y in one.values]
    if heading.startswith(("Web", "Braces")):  # whole numbers, which would lie on the frame
        finite = [y for y in values if math.isfinite(y)]
        values += [max(min(finite) - 1, 0), max(finite) + 1]
    spans = Scale.over(SPANS_M, box.width, 22, finest=4)
    axes = Axes(page, box, spans, Scale.over(values, box.height, 6, whole=True, finest=1.5))
    axes.heading(heading)
    shown = [one for one in series if one.area or any(math.isfinite(y) for _, y in one.values)]
    legend(page, Box(box.left + 22, box.top - 3.7, box.right, box.top), shown, size=6, key=6, align=1)
    return axes


def _with_band(axes: Axes, points: list[Point]) -> Axes:
    """The axes, large enough for the depths within 2 % of the best, with those shaded."""
    lower, upper = ([xy for xy in _curve(points, c, "depth_mm") if math.isfinite(xy[1])] for c in (SHALLOWEST, DEEPEST))
    depths = [axes.y_scale.low, axes.y_scale.high, *(y for _, y in upper)]
    axes = replace(axes, y_scale=Scale.over(depths, axes.box.height, 6, whole=True, finest=1.5))
    axes.canvas.fill([[axes.at(*xy) for xy in (*lower, *upper[::-1])]], BAND)
    return axes


def _name_rolled(axes: Axes, points: list[Point]) -> None:
    """Every other one, where it lies clear above the other curves."""

    def is_clear(rolled: Point) -> bool:
        return rolled is max((p for p in points if p.longest_span_m == rolled.longest_span_m), key=lambda p: p.steel_t)

    for point in [point for point in points if point.curve == ROLLED and is_clear(point)][::-2]:
        x, y = axes.at(point.longest_span_m, point.steel_kg_m2)
        options = (Text(x + dx, y + dy, point.section, 5.3, side, colour=MUTED) for dx, dy, side in _LABEL_PLACES)
        axes.canvas.label(*options, within=axes.box)


def _cells(point: Point) -> list[str]:
    segments = point.segments.replace(" and mirrored", "*").replace(" from ", ", ").replace(" to ", "-")
    details = [word for key, word in _DETAILS.items() if key in point.details]
    elsewhere = [text for text in (segments, *details) if text not in ("", "none")]
    return [
        format_number(point.longest_span_m),
        {SHALLOWEST: "shallow", DEEPEST: "deep"}.get(point.curve, point.curve),
        point.section.removeprefix(f"{WELDED} "),
        "; ".join(elsewhere),
        point.splices_m.removeprefix("at ").replace("none", ""),
        str(point.braces),
        f"{point.steel_kg_m2:.1f}",
        f"{formats.utilisation(point.utilisation)} {captions.check_code(point.governing)}",
    ]


def table_pages(case: Case, points: list[Point]) -> list[Canvas]:
    """Every girder of a chart. One that is on several curves is listed under the first."""
    distinct = {
        (p.longest_span_m, p.section, p.segments, p.splices_m, p.bracing_m, p.details): p for p in reversed(points)
    }
    rows = [_cells(point) for point in points if point in distinct.values()]
    titles = (
        "L [m]",
        "Curve",
        "Depth, top flange, web, bottom flange",
        "Other plates, from-to [m]; details",
        "Site splices [m]",
        "Braces",
        "kg/m2",
    )
    columns = [
        Column(title, 3 + max(text_width(text, _TABLE_SIZE, bold=text == title) for text in (title, *cells)), align)
        for (title, *cells), align in zip(
            zip((*titles, "Governs"), *rows, strict=True),
            (RIGHT, LEFT, LEFT, LEFT, LEFT, RIGHT, RIGHT, LEFT),
            strict=True,
        )
    ]
    key = (
        "Plates are in mm. * Also as far from the right end. Shallow and deep are the edges of the band of 2 %. "
        f"{GIRDERS} has each girder's keys for charts check. {captions.check_key(p.governing for p in points)}"
    )
    pages = []
    while rows:
        page, room = _page(case, "the girders", notes=False)
        room = room._replace(top=room.top + 1, bottom=margins.write_footer([("Key", key)], page))
        count = math.ceil(len(rows) / math.ceil(len(rows) / (room.height // (0.83 * _ROW_MM) - 1)))
        box = room._replace(bottom=min(room.top + _ROW_MM * (count + 1), room.bottom))
        write_table(page, box, columns, rows[:count], _TABLE_SIZE, padding=1.0)
        pages.append(page)
        rows = rows[count:]
    return pages
