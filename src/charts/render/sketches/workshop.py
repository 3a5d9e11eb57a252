"""The three drawings of a girder that a workshop reads, each with its title and its height on a page."""

from charts.design.reporting.plate_list import Part
from charts.model.bridge import Bridge
from charts.render.drawing.axes import legend
from charts.render.drawing.canvas import RIGHT, Box, Canvas
from charts.render.drawing.margins import titled
from charts.render.sketches import girder_drawing
from charts.render.sketches.as_built import AsBuilt

PLAN_MM = 26.0


def elevation_mm(built: AsBuilt) -> float:
    return 56 if built.pours else 48


def elevation(canvas: Canvas, box: Box, built: AsBuilt, bridge: Bridge) -> None:
    stretch = girder_drawing.stretch_of(built, box.width)
    title = "Elevation (m), to scale" if stretch == 1 else f"Elevation (m), with heights drawn {stretch} times as large"
    room = titled(canvas, box, title + (". The pours are numbered in their order" if built.pours else ""))
    girder_drawing.stretched_elevation(canvas, room.inset(bottom=6), built, bridge.fixity)
    legend(canvas, room._replace(top=room.bottom - 4.5), girder_drawing.key(built), size=6.5, key=4.5, align=RIGHT)


def plates_mm(built: AsBuilt) -> float:
    return 5 + 11.5 * len(built.pieces)


def plates(canvas: Canvas, box: Box, built: AsBuilt) -> None:
    only_rolled = list(built.pieces) == [Part.ROLLED]
    title = "Sections" if only_rolled else "Plates (mm). Where only a thickness is written, the width runs on"
    girder_drawing.plates(canvas, titled(canvas, box, title).inset(bottom=0.8), built)


def plan(canvas: Canvas, box: Box, built: AsBuilt, bridge: Bridge) -> None:
    title = f"Bracing of a pair of girders in plan (m). The bay of {bridge.bay_m:.2f} m is not to scale"
    room = titled(canvas, box.inset(top=2), title).inset(top=1)
    girder_drawing.plan(canvas, room, built, diagonals=bridge.plan_bracing)
