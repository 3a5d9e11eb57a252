"""The charts and lookup tables of a finished sweep, from its stored results."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from charts.files.saving import save_all
from charts.model.errors import InputError
from charts.render.design_charts.page import chart_page
from charts.render.drawing.canvas import RIGHT, Canvas, Text
from charts.render.drawing.export import canvas_bytes
from charts.render.drawing.fonts import watching_letters
from charts.render.drawing.pdf import pdf_bytes
from charts.render.drawing.style import ALERT, MUTED
from charts.render.first_release import is_untouched
from charts.render.sweep import labels
from charts.render.sweep.fixity import fixity_page, fixity_views
from charts.render.sweep.maps import map_page
from charts.render.sweep.overlays import MOST_CURVES, OPTIMUM_COLUMNS, overlay_page
from charts.render.sweep.spreadsheets import Sheet, lookup_csv, lookup_xlsx
from charts.render.sweep.tables_pdf import lookup_pages
from charts.studies.charts.curves import CHECK_COLUMNS
from charts.studies.charts.views import Selection, View, positions
from charts.studies.sweep.store import load

LIMIT = 24
_ACROSS = ("bay_m", "width_m", "girders", "series", "section")
_OVERLAID = ("series", "ends", "steel")
_LONGEST_NAME = 70


class _Page(NamedTuple):
    view: View
    canvas: Canvas


class _Book(NamedTuple):
    """The pages of one kind, how many cases they show, and how many there are."""

    name: str
    pages: list[_Page]
    drawn: int
    cases: int


def draw(
    folder: Path,
    *,
    select: Mapping[str, Sequence[str]] | None = None,
    by: Sequence[str] = (),
    limit: int | None = None,
    kinds: Sequence[str] = ("pdf",),
    out: Path | None = None,
    warn: Callable[[str], None] = lambda message: None,
) -> list[Path]:
    """Draw at most `limit` cases of each kind of page. What is selected or grouped goes to a folder of its own."""
    chosen, limit = Selection.of(load(folder), select or {}), limit or LIMIT
    groups = list(dict.fromkeys(chosen.axis_named(name) for name in by))
    asked = [f"{name} {' '.join(texts)}" for name, texts in (select or {}).items()] + [f"by {name}" for name in groups]
    out = out or (folder / file_name(" ".join(asked)) if asked else folder)
    down = "span_m" if "span_m" in chosen.varying else max(chosen.axes, key=lambda name: len(chosen.axes[name]))
    if down in groups:
        raise InputError(f"Cannot group by {down}: the curves run along it.", down)
    others = [name for name in chosen.varying if name != down]
    across = next((name for name in (*_ACROSS, *reversed(others)) if name in others), None)
    tables = chosen.views(down, across, limit)
    if not tables:
        raise InputError("Every row that would be drawn is an error row; results.csv gives the reasons.")
    mapped = across and positions(down, tables[0].rows) and positions(across, tables[0].columns)
    cases = chosen.cases(down, across)
    frames, frame_cases = fixity_views(chosen, limit)
    books = [
        _charts(chosen, limit),
        _Book("maps", [_Page(view, map_page(view)) for view in tables if mapped], len(tables), cases),
        _Book("fixity", [_Page(view, fixity_page(view)) for view in frames], len(frames), frame_cases),
        _overlays(chosen, down, groups, limit),
        _Book("lookup", [_Page(view, page) for view in tables for page in lookup_pages(view)], len(tables), cases),
    ]
    books = [book for book in books if book.pages]
    for book in books:
        if book.drawn < book.cases:
            note = f"{book.name}.pdf has {book.drawn:,} of {book.cases:,} cases; charts plot --select draws others."
            warn(note)
            for _, canvas in book.pages:
                canvas.write(Text(canvas.body.right, canvas.body.top - 3.5, note, 6, RIGHT, colour=MUTED))
    if not (origin := chosen.stored.manifest.origin).is_current:
        warn(f"{folder}: {origin.statement}")
        stamp = f"Stored results of engine version {origin.engine}: verify with charts check"
        for canvas in (page.canvas for book in books for page in book.pages):
            canvas.write(Text(canvas.body.left, canvas.body.top - 3.8, stamp, 7, bold=True, colour=ALERT))
    with watching_letters():
        files = dict(_files(books, tables, kinds))
    out.mkdir(parents=True, exist_ok=True)
    return save_all(out, files, recognise=is_untouched)


def file_name(text: str) -> str:
    """Turn any text into part of a name that every system allows, and that stays in its folder."""
    return re.sub(r"(?:[^\w.+]|(?<!\d)\.|\.(?!\d))+", "-", text)[:_LONGEST_NAME].strip("-.")


def _files(books: list[_Book], tables: list[View], kinds: Sequence[str]) -> Iterator[tuple[str, bytes]]:
    for name, pages, _, _ in books:
        yield f"{name}.pdf", pdf_bytes([page.canvas for page in pages], f"Sweep: {name}")
        for kind in (kind for kind in kinds if kind != "pdf"):
            for number, (view, canvas) in enumerate(pages, 1):
                case = file_name(labels.case_text(view))
                yield f"{name}-{number:02d}-{case}.{kind}", canvas_bytes(canvas, kind)
    sheets = [Sheet.of(view) for view in tables]
    yield "lookup.csv", lookup_csv(sheets)
    yield "lookup.xlsx", lookup_xlsx(sheets)


def _charts(chosen: Selection, limit: int) -> _Book:
    grid = chosen.stored.grid
    parts = [] if grid.optimise or any(grid.values("section")) else list(chosen.by_span_count())
    views = [view for part in parts for view in part.views("span_m", None, max(limit // len(parts), 1), CHECK_COLUMNS)]
    pages = [_Page(view, chart_page(view.chart(), "Chart")) for view in views]
    for view, canvas in pages:
        canvas.title = f"Chart: {labels.case_text(view)}"
    return _Book("charts", pages, len(pages), sum(part.cases("span_m") for part in parts))


def _overlays(chosen: Selection, down: str, groups: list[str], limit: int) -> _Book:
    """Draw overlays by series, fixity and grade where those vary, and otherwise by whatever does."""
    others, optimise = [name for name in chosen.varying if name != down], chosen.stored.grid.optimise
    keys: list[str | None] = [*(groups or [name for name in _OVERLAID if name in others] or others[-1:])] or [None]
    more = OPTIMUM_COLUMNS if optimise else ()
    views = [view for key in keys for view in chosen.views(down, key, max(limit // len(keys), 1), more, MOST_CURVES)]
    pages = [_Page(view, overlay_page(view)) for view in views if down in chosen.varying]
    cases = sum(chosen.cases(down, key) for key in keys)
    return _Book("optimum" if optimise else "overlays", pages, len(pages), cases)
