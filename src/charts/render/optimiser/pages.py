"""The pages of an optimisation: the design, what the search found, and the girder for the workshop."""

from collections.abc import Callable
from functools import partial

from charts.render.drawing import margins
from charts.render.drawing.axes import Axes
from charts.render.drawing.canvas import LEFT, RIGHT, Box, Canvas, Text
from charts.render.drawing.fonts import text_width
from charts.render.drawing.scales import Scale
from charts.render.drawing.style import ACCENT, ALERT, INK, PAPER
from charts.render.drawing.tables import Column, write_table
from charts.render.optimiser import fabrication, plots, wording
from charts.render.sketches import workshop
from charts.render.sketches.as_built import AsBuilt
from charts.render.sketches.cross_sections import deck_section, girder_section
from charts.render.sketches.elevations import elevation
from charts.render.text import captions, formats
from charts.studies.optimiser.optimum import Optimum
from charts.studies.optimiser.stored import StoredOptimum
from charts.studies.origin import TODAY

_TITLE_MM, _ROW_MM, _BAR_MM, _ELEVATION_MM = 5.0, 3.8, 3.3, 38.0
_LONGEST_BAR = 2


def _page(optimum: Optimum, title: str) -> tuple[Canvas, Box]:
    """A page with its header and footer, and the room between them."""
    page, result = Canvas(title), optimum.result
    colour = INK if optimum.passes else ALERT
    top = margins.write_header(page, title, subtitle=formats.summary(result.bridge), colour=colour)
    if isinstance(optimum, StoredOptimum):
        colour = INK if result.passes else ALERT
        today = Text(page.body.left, top, wording.verdict_today(optimum), 8, bold=True, colour=colour)
        top = page.paragraph(today, page.body.width) + 1
    notes = [
        captions.assumptions([result.bridge]),
        captions.abutments([result.bridge]),
        ("Not checked", "; ".join(result.not_checked) + ". For pre-design only."),
        ("Warnings", " ".join(result.warnings)),
        ("Engine", optimum.findings.origin.statement),
    ]
    bottom = margins.write_footer([(heading, text) for heading, text in notes if text], page)
    return page, page.body._replace(top=top + 2, bottom=bottom)


def _titled(page: Canvas, box: Box, title: str) -> Box:
    """Write a title at the top of a box, and return the room below it."""
    page.write(Text(box.left, box.top + 1.5, title, 9, bold=True).fitted(box.width))
    return box.inset(top=_TITLE_MM)


def design_page(optimum: Optimum) -> Canvas:
    page, room = _page(optimum, wording.heading(optimum))
    result, support, best = optimum.result, optimum.bridge.support_section, optimum.findings.best
    lines = [
        ("Girder", f"{result.section}; at supports {support}" if support else result.section),
        ("Verdict", wording.verdict(optimum)),
        (
            "Steel",
            f"{best.steel_kg_m2:.1f} kg/m2 of deck; {best.steel_t:.2f} t a girder with its braces and stiffeners",
        ),
    ]
    room = room._replace(top=margins.write_notes([*lines, *wording.findings(optimum)], page, room.top, 8) + 3)
    header, rows = wording.neighbours(optimum)
    if rows:
        table = room._replace(top=room.bottom - _ROW_MM * (len(rows) + 1) - _TITLE_MM)
        _table(page, _titled(page, table, "The best and its neighbours"), header, rows, ACCENT)
        room = room._replace(bottom=table.top - 3)
    title = "Utilisation of each check"
    if isinstance(optimum, StoredOptimum):
        stored = optimum.findings.origin.engine
        title += f", by today's engine version {TODAY.engine} (in brackets, by version {stored})"
    bars = room._replace(top=room.bottom - _BAR_MM * len(result.checks) - _TITLE_MM - 4)
    _utilisations(page, _titled(page, bars, title).inset(left=32, bottom=4), optimum)
    _sketches(page, room._replace(bottom=bars.top - 2), optimum)
    return page


def _sketches(page: Canvas, box: Box, optimum: Optimum) -> None:
    bridge, middle = optimum.bridge, box.bottom - _ELEVATION_MM
    sketches: dict[str, Callable[..., None]] = {"In the field [mm]": girder_section}
    if optimum.findings.best.support_section:
        sketches["At the supports [mm]"] = partial(girder_section, support=True)
    if bridge.width_m:
        sketches["Deck [m]"] = deck_section
    rooms = box._replace(bottom=middle - 2).columns(len(sketches), 2)
    for (title, sketch), room in zip(sketches.items(), rooms, strict=True):
        sketch(page, _titled(page, room, title), bridge)
    elevation(page, _titled(page, box._replace(top=middle), "Elevation with braces [m]"), bridge)


def _utilisations(page: Canvas, box: Box, optimum: Optimum) -> None:
    """Draw a bar for each check. One that could not be computed fails, and has the longest bar."""
    checks = optimum.result.checks
    stored = optimum.utilisations if isinstance(optimum, StoredOptimum) else {}
    lengths = [check.utilisation if check.utilisation < _LONGEST_BAR else _LONGEST_BAR for check in checks]
    x_scale = Scale.between(0, (1.26 if stored else 1.16) * max(*lengths, 1), box.width, 20)
    axes = Axes(page, box, x_scale, Scale(-0.5, len(checks) - 0.5, {}, inverted=True))
    axes.plot([])
    axes.label_x()
    page.draw([axes.vertical(1)], INK, 0.8)
    for row, (check, length) in enumerate(zip(checks, lengths, strict=True)):
        (end, y), passes = axes.at(length, row), check.utilisation <= 1
        page.fill([Box(box.left, y - 1, end, y + 1).corners], ACCENT if passes else ALERT)
        label = formats.utilisation(check.utilisation) + ("" if passes else " FAILS")
        if check.name in stored:
            label += f" ({formats.utilisation(stored[check.name])})"
        text = Text(end + 1, y, label).fitted(box.right - end - 1.5)
        page.fill([text.box.grown(0.3, 0.05).corners], PAPER)
        page.write(Text(box.left - 1.2, y, check.name, 7, RIGHT), text)


def _table(page: Canvas, box: Box, header: list[str], rows: list[list[str]], first_colour: str = INK) -> None:
    """Write a table whose first and last columns are words, and whose others are numbers."""
    columns = []
    for index, (title, *cells) in enumerate(zip(header, *rows, strict=True)):
        width = 3.5 + max(text_width(title, 7, bold=True), *(text_width(cell, 7) for cell in cells))
        columns.append(Column(title, width, LEFT if index in (0, len(header) - 1) else RIGHT))
    size = min(7, 7 * box.width / sum(column.width for column in columns))
    write_table(page, box, columns, rows, size, first_colour=first_colour)


def search_page(optimum: Optimum) -> Canvas:
    page, room = _page(optimum, "What the search found")
    text = "Every point is a verified design that passes."
    if isinstance(optimum, StoredOptimum):
        text = f"Every point is a design that engine version {optimum.findings.origin.engine} passed."
    if optimum.search["exact"]:
        text += " Only the best few girders were tried at every spacing."
    else:
        text += " A curve joins the best that were found, not proven minima."
    top = margins.write_notes([("Reading", text)], page, room.top, 7) + 3
    first, second, third = room._replace(top=top).rows(3, 3)
    left, right = second.columns(2, 5)
    plots.by_depth(page, first, optimum)
    plots.by_spacing(page, left, optimum)
    plots.front(page, right, optimum)
    plots.history(page, third, optimum)
    return page


def workshop_page(optimum: Optimum) -> Canvas:
    page, room = _page(optimum, "The girder for the workshop")
    bridge, built = optimum.bridge, AsBuilt.of(optimum.bridge)

    def take(height_mm: float) -> Box:
        nonlocal room
        box, room = room._replace(bottom=room.top + height_mm), room.inset(top=height_mm + 2)
        return box

    workshop.elevation(page, take(workshop.elevation_mm(built)), built, bridge)
    workshop.plates(page, take(workshop.plates_mm(built)), built)
    workshop.plan(page, take(workshop.PLAN_MM + 2), built, bridge)
    tables = {
        "The pieces of one girder": fabrication.pieces(bridge, built),
        "Its proportions": fabrication.proportions(bridge, built, optimum.findings.problem.settings),
    }
    row_mm = min(_ROW_MM, (room.height - len(tables) * (_TITLE_MM + 4)) / sum(map(len, tables.values())))
    for title, (header, *rows) in tables.items():
        box = take(_TITLE_MM + 2 + row_mm * (len(rows) + 1)).inset(top=2)
        _table(page, _titled(page, box, title), header, rows)
    return page
