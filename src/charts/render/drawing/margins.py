"""The header, the notes and the footer of a page."""

from charts.render.drawing.canvas import Box, Canvas, Text
from charts.render.drawing.fonts import line_height, wrapped
from charts.render.drawing.style import GRID, INK
from charts.render.text.captions import Notes

_NOTE_SIZE = 5.8


def _indent(size: float) -> float:
    """The room in mm for the headings of notes whose size is in points."""
    return 3 * size


def write_notes(notes: Notes, canvas: Canvas, top: float, size: float = _NOTE_SIZE) -> float:
    """Write each paragraph beside its heading, and return the y at which they end."""
    left, indent = canvas.body.left, _indent(size)
    for heading, text in notes:
        canvas.write(Text(left, top + line_height(size) / 2, heading, size, bold=True).fitted(indent - 1))
        top = canvas.paragraph(Text(left + indent, top, text, size), canvas.body.width - indent) + size / 12
    return top


def write_footer(notes: Notes, canvas: Canvas) -> float:
    """Write notes at the foot of the page, and return the y at which the room above them ends."""
    body, size = canvas.body, _NOTE_SIZE
    heights = (len(wrapped(text, body.width - _indent(size), size, False)) * line_height(size) for _, text in notes)
    top = body.bottom + 2 - sum(height + size / 12 for height in heights)
    write_notes(notes, canvas, top)
    canvas.draw([[(body.left, top - 1), (body.right, top - 1)]], GRID)
    return top - 3


def write_header(canvas: Canvas, lead: str, heading: str = "", subtitle: str = "", colour: str = INK) -> float:
    """Write a bold lead, a heading beside it and a subtitle below them, and return the y at which they end."""
    left, top, right, _ = canvas.body
    first = Text(left, top + 1, lead, 12, bold=True, colour=colour)
    start = first.box.right + 3 if lead else left
    canvas.write(first, Text(start, top + 1, heading, 11).fitted(right - start))
    canvas.draw([[(left, top + 4.5), (right, top + 4.5)]], INK, 0.9)
    return canvas.paragraph(Text(left, top + 5.5, subtitle, 7.5), right - left) + 1 if subtitle else top + 6


def titled(canvas: Canvas, box: Box, title: str) -> Box:
    """Write the title of a figure at the top of a box, and return the room below it."""
    canvas.write(Text(box.left, box.top + 2, title, 7.5).fitted(box.width))
    return box.inset(top=4.2)
