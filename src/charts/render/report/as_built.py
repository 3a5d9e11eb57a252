"""The page on the girder as it is built: plates, splices, stiffeners, bracing and pours, and the list of plates."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from typing import Any

from reportlab.platypus import Flowable, Spacer

from charts.design.reporting.plate_list import Part, Piece
from charts.design.reporting.report_data import ReportData
from charts.model.bridge import Bridge
from charts.model.construction import is_jacked
from charts.model.values import format_number
from charts.render.report import layout, utilisations
from charts.render.report.layout import Picture, heading, note, table
from charts.render.sketches import girder_drawing, workshop
from charts.render.sketches.as_built import AsBuilt
from charts.render.text.formats import TIMES

_KEYS = (
    "segments",
    "splices_m",
    "stiffeners_m",
    "plan_bracing",
    "haunch_mm",
    "pours",
    "continuity",
    "jacking_mm",
    "corrosion_mm",
)
_MOST_ROWS, _MOST_PLACES = 16, 7


def is_wanted(bridge: Bridge) -> bool:
    """Whether the bridge uses any key that this page shows."""
    return any(name in bridge.overrides for name in _KEYS)


def page(calculation: ReportData) -> list[Flowable]:
    bridge = calculation.result.bridge
    built = AsBuilt.of(bridge)
    by_part = built.pieces
    total = sum(piece.mass_kg for some in by_part.values() for piece in some) / 1000
    tables = [_plate_table(part, some, layout.share_mm(max(len(by_part), 2))) for part, some in by_part.items()]
    stiffeners = calculation.result.values["stiffeners"]
    return [
        heading("The girder as built"),
        Picture(workshop.elevation_mm(built), lambda canvas: workshop.elevation(canvas, canvas.box, built, bridge)),
        Picture(workshop.plates_mm(built), lambda canvas: workshop.plates(canvas, canvas.box, built)),
        utilisations.below_elevation(calculation),
        Picture(workshop.PLAN_MM, lambda canvas: workshop.plan(canvas, canvas.box, built, bridge)),
        note(" ".join(_remarks(bridge, built))),
        heading("Plates of one girder"),
        layout.side_by_side([*tables, ""] if len(tables) == 1 else tables),
        *([Spacer(0, 6), _stiffener_table(stiffeners)] if stiffeners else []),
        note(
            f"The plates weigh {total:.2f} t, and the girder {calculation.result.values['steel_t']:.2f} t with "
            "stiffeners and bracing. Equal pieces share a row, which says where the first of them starts. A web is "
            "listed with its largest depth. Masses are net, between the end supports."
            + ("" if built.site_splices else " Splices for transport are not shown.")
        ),
    ]


def _remarks(bridge: Bridge, built: AsBuilt) -> Iterator[str]:
    if built.temporary_braces:
        yield "Dashed braces are clamped, and removed once the slab is hard."
    if bridge.plan_bracing:
        yield f"Each diagonal is weighed as an L 100 {TIMES} 10."
    if built.cross_girders:
        yield "The spans are simple until the slab is hard. The width of the cross girders is not designed."
    if is_jacked(bridge):
        yield f"Once the slab is hard, the piers are lowered by {format_number(bridge.jacking_mm)} mm."
    if bridge.corrosion_mm:
        yield f"Plates are shown as built, before each exposed face loses {format_number(bridge.corrosion_mm)} mm."


def _stiffener_table(stiffeners: list[dict[str, Any]]) -> Flowable:
    """A row for each kind and size."""
    groups = defaultdict(list)
    for one in stiffeners:
        groups[one["kind"], one["flats"], one["width_mm"], one["thickness_mm"]].append(one)
    rows = []
    for (kind, flats, width, thickness), group in sorted(groups.items()):
        places = ", ".join(format_number(round(one["x_m"], 2)) for one in group[:_MOST_PLACES])
        rows.append(
            [
                f"{kind.capitalize()}, at {places}{' …' if len(group) > _MOST_PLACES else ''} m",
                f"{flats} of {format_number(width)} {TIMES} {format_number(thickness)}",
                f"{max(one['height_mm'] for one in group):.0f}",
                str(len(group)),
                f"{sum(one['mass_kg'] for one in group) / 1000:.2f}",
            ]
        )
    return table(["<b>Stiffeners</b>", "Flats mm", "Height mm", "No.", "Mass t"], rows, 86)


def _grouped(some: list[Piece], alike: Callable[[Piece], Hashable]) -> list[list[Piece]]:
    groups = defaultdict(list)
    for piece in some:
        groups[alike(piece)].append(piece)
    return list(groups.values())


def _plate_table(part: Part, some: list[Piece], width_mm: float) -> Flowable:
    """A row for each size and length. Past the room of a page, one row holds all the rest."""
    groups = _grouped(some, lambda piece: (girder_drawing.size_of(piece), round(piece.length_m, 2)))
    shown = groups if len(groups) <= _MOST_ROWS else groups[: _MOST_ROWS - 1]

    def sums(group: list[Piece]) -> list[str]:
        return [str(len(group)), f"{sum(piece.mass_kg for piece in group) / 1000:.2f}"]

    def row(group: list[Piece]) -> list[str]:
        places = (format_number(round(metres, 2)) for metres in (group[0].start_m, group[0].length_m))
        return [girder_drawing.size_of(group[0]), *places, *sums(group)]

    rows = [row(group) for group in shown]
    if rest := [piece for group in groups[len(shown) :] for piece in group]:
        rows.append(["Others", "", "", *sums(rest)])
    header = [f"<b>{part.value}</b>", "From<br/>m", "Len.<br/>m", "No.", "Mass<br/>t"]
    return table(header, [*rows, ["Sum", "", "", "", sums(some)[1]]], 0.29 * width_mm, width_mm, totals=1)
