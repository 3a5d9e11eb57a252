"""Lookup tables for a spreadsheet, as CSV and XLSX: the cells of each, and beside them braces and steel."""

import io
import math
from collections.abc import Callable, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from xlsxwriter import Workbook

from charts.render.csv_text import csv_bytes
from charts.render.design_charts.curve import FATIGUE
from charts.render.drawing.style import ALERT, FINE_GRID, GRID, INK, MUTED, WASH
from charts.render.sweep import labels
from charts.render.sweep.tables_pdf import FATIGUE_TINT, reading
from charts.render.text import captions
from charts.studies.charts.curves import Point
from charts.studies.charts.views import View

_NOTE_WIDTH = 110
"""In characters."""
_NO_DATE = datetime(2000, 1, 1)
"""So that a rerun gives the same bytes."""
_A4 = 9

Cell = tuple[Any, str]
"""A value, and the name of its style."""
_GAP: Cell = (None, "Normal")


class Sheet(NamedTuple):
    """A lookup table as the cells of a spreadsheet: two rows of headings, and then one for each span."""

    case: str
    notes: captions.Notes
    rows: list[tuple[Cell, ...]]

    @classmethod
    def of(cls, view: View) -> "Sheet":
        """An empty column parts the blocks."""
        by = f"; across: {captions.axis_title(view.across)}" if view.across else ""
        heads = [(_number_or_text(view.across, column), "head") for column in view.columns]
        stubs = [(_number_or_text(view.down, row), "head") for row in view.rows]
        columns = [[_GAP, (captions.axis_title(view.down), "head"), *stubs]]
        for name, cells in _blocks(view).items():
            titles = [(name + by, "title"), *[_GAP] * (len(heads) - 1)]
            columns += [[*top, *cells(points)] for *top, points in zip(titles, heads, view.points, strict=True)]
            columns.append([_GAP] * len(columns[0]))
        return cls(labels.case_text(view), _notes(view), list(zip(*columns[:-1], strict=True)))


def _blocks(view: View) -> dict[str, Callable[[list[Point]], list[Cell]]]:
    """The title of each block, and what gives the cells of one of its columns."""
    checks_girders = view.checks_girders

    def verdict(point: Point) -> Cell:
        text = labels.cell(view, point)
        return float(text) if checks_girders and math.isfinite(point.utilisation) else text, _style(point)

    return {
        "Utilisation" if checks_girders else "Section": lambda points: list(map(verdict, points)),
        "Braces": lambda points: [(round(p.braces), "Normal") if p.braces >= 0 else _GAP for p in points],
        "Governing check": lambda points: [(p.governing, "Normal") for p in points],
        "Steel [kg/m2]": lambda points: [
            (round(p.steel_kg_m2, 1), "Normal") if p.steel_kg_m2 >= 0 else _GAP for p in points
        ],
    }


def _notes(view: View) -> captions.Notes:
    return [("Lookup table", labels.case_text(view)), *labels.notes(view), ("Reading", reading(view))]


def _number_or_text(name: str | None, value: Any) -> Any:
    return value if isinstance(value, int | float) and not isinstance(value, bool) else labels.heading(name, value)


def _style(point: Point) -> str:
    return "fails" if not point.passes else "fatigue" if point.governing == FATIGUE else "passes"


def lookup_csv(sheets: Sequence[Sheet]) -> bytes:
    """Write the tables one below the other."""
    rows: list[Sequence[object]] = []
    for sheet in sheets:
        rows += [*sheet.notes, *([value for value, _ in row] for row in sheet.rows), []]
    return csv_bytes(rows[:-1])


def lookup_xlsx(sheets: Sequence[Sheet]) -> bytes:
    """A worksheet for each table, and an index if there are several. XlsxWriter is four times as fast as openpyxl."""
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": _NO_DATE})
        formats = {name: book.add_format(style) for name, style in _styles().items()}
        if len(sheets) > 1:
            index = book.add_worksheet("Index")
            index.set_column(1, 1, _NOTE_WIDTH)
            for row, sheet in enumerate(sheets):
                index.write_url(row, 0, f"internal:'Table {row + 1}'!A1", formats["title"], f"Table {row + 1}")
                index.write_string(row, 1, sheet.case)
        for number, sheet in enumerate(sheets, 1):
            _fill(book.add_worksheet(f"Table {number}"), sheet.notes, sheet.rows, formats)
    return content.getvalue()


def _styles() -> dict[str, dict[str, object]]:
    boxed = {"font_size": 10, "font_color": INK, "border": 1, "border_color": GRID, "align": "center"}
    return {
        "head": boxed | {"bg_color": FINE_GRID, "bold": True},
        "passes": boxed,
        "fails": boxed | {"bg_color": WASH, "font_color": MUTED, "italic": True},
        "fatigue": boxed | {"bg_color": FATIGUE_TINT, "font_color": ALERT},
        "title": {"font_size": 10, "bold": True, "valign": "top"},
        "remark": {"font_size": 10, "valign": "top", "text_wrap": True},
    }


def _fill(sheet: Any, notes: captions.Notes, rows: list[tuple[Cell, ...]], formats: dict[str, Any]) -> None:
    """Text is written as text, and so is never a formula, whatever it starts with."""
    columns = ((value for value, _ in set(column)) for column in zip(*rows[1:], strict=True))
    widths = [min(60, 2 + max(len(str(value or "")) for value in values)) for values in columns]
    widths[0] = max(widths[0], 13)
    spanned = next((n for n in range(2, len(widths)) if sum(widths[1:n]) >= _NOTE_WIDTH), len(widths))
    for number, (heading, text) in enumerate(notes):
        sheet.merge_range(number, 1, number, spanned - 1, None, formats["remark"])
        sheet.write_string(number, 0, heading, formats["title"])
        sheet.write_string(number, 1, text, formats["remark"])
        sheet.set_row(number, 14 * math.ceil(len(text) / sum(widths[1:spanned])))
    first = len(notes) + 1
    for number, row in enumerate(rows, first):
        for column, (value, style) in enumerate(row):
            if value is not None:
                write = sheet.write_string if isinstance(value, str) else sheet.write_number
                write(number, column, value, formats.get(style))
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    sheet.freeze_panes(first + 2, 1)
    sheet.repeat_rows(first, first + 1)
    sheet.repeat_columns(0)
    sheet.set_landscape()
    sheet.set_paper(_A4)
