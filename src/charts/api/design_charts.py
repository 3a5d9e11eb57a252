"""The design chart of one bridge, and the atlas of the guide's figures."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from charts.api.documents import DRAWING, MEDIA_TYPES, Document, read_format, read_formats
from charts.api.feedback import Monitor, collected_warnings
from charts.files.saving import KEPT
from charts.model.bases import catalogue_of
from charts.model.bridge import Bridge
from charts.model.errors import InputError, quoted
from charts.model.key_values import by_key, read_series
from charts.model.sections import WELDED
from charts.model.values import lengths_of, scaled_spans, squash
from charts.render.design_charts.atlas import ATLAS, SPANS, write_atlas
from charts.render.design_charts.page import chart_page
from charts.render.drawing.export import canvas_bytes
from charts.render.drawing.fonts import watching_letters
from charts.render.text import captions
from charts.studies.charts.atlas import Figure, charts_of, figure_of, figures
from charts.studies.charts.curves import Chart
from charts.studies.running import worker_count


@dataclass(frozen=True)
class DesignChart:
    """The lightest section of one series at every span, as numbers."""

    chart: Chart
    not_checked: str
    warnings: list[str]
    proportions: tuple[float, ...]
    """Of unequal spans; of equal ones, any single length."""

    def bridge_at(self, span_m: float) -> Bridge:
        """The girder at the point of the curve that is nearest to a span. Where nothing passes, it is the largest."""
        point = min(self.chart.points, key=lambda point: abs(point.span_m - span_m))
        return self.chart.bridge.replace(
            span_m=scaled_spans(self.proportions, point.span_m),
            section=point.section,
            support_section=point.support_section or None,
        )

    def draw(self, kind: str = "pdf") -> Document:
        """The page, as pdf, png or svg."""
        kind = read_format(kind)
        with collected_warnings() as warnings, DRAWING, watching_letters():
            content = canvas_bytes(chart_page(self.chart, "Design chart"), kind)
        return Document(content, MEDIA_TYPES[kind], warnings)


@dataclass(frozen=True)
class Atlas:
    """The files of an atlas that was written."""

    book: Path
    spans: Path
    pages: list[Path]
    not_checked: str
    remarks: list[str]
    """What a reader of the figures must know."""
    warnings: list[str]
    """About the run and its files."""


def design_chart(bridge: Bridge, series: str | None = None) -> DesignChart:
    """The chart for all keys of a bridge but its span and section. Unequal spans keep their proportions.

    Without `series`, it is that of the bridge or of its section, or else HEA.
    """
    chart = charts_of([figure_of(bridge, series)])[0]
    return DesignChart(
        chart, captions.unchecked([chart.bridge]), captions.warnings([chart.bridge]), lengths_of(bridge.span_m)
    )


@dataclass(frozen=True)
class AtlasPlan:
    """The figures that are asked for, once the input has been accepted."""

    figures: list[Figure]
    kinds: list[str]
    workers: int
    warnings: list[str]


def plan_atlas(keys: Mapping[str, object], formats: Sequence[str] = (), jobs: int | None = None) -> AtlasPlan:
    """The guide's figures with some keys changed. `series` may name several."""
    changes = dict(keys)
    with collected_warnings() as warnings:
        series = read_series(changes.pop("series", None), catalogue_of(by_key(changes)))
        return AtlasPlan(figures(changes, series), read_formats(formats), worker_count(jobs), warnings)


def asks_for_plate_girders(keys: Mapping[str, object]) -> bool:
    """Whether the series is welded and no plates are given, so that the optimiser must choose them."""
    return "plates" not in keys and squash(str(keys.get("series"))) in (WELDED, "plategirder", "plategirders")


def atlas_paths(folder: Path, name: str | None) -> tuple[Path, Path]:
    """The book of an atlas, and the folder of its other files."""
    book = folder / ATLAS
    if name is None:
        return book, folder
    if not re.fullmatch(r"\w[\w-]{0,39}", name):
        raise InputError(f"--name {quoted(name)}: give up to 40 letters, digits and hyphens, such as en.")
    return book.with_stem(f"{book.stem}-{name}"), folder / name


def save_atlas(plan: AtlasPlan, folder: Path, monitor: Monitor | None = None, name: str | None = None) -> Atlas:
    """Compute and write every figure. A run that stops leaves an earlier atlas whole.

    With a `name`, the book is atlas-NAME.pdf, and the other files go to the folder NAME beside it.
    """
    monitor, (book, folder) = monitor or Monitor(), atlas_paths(folder, name)
    folder.mkdir(parents=True, exist_ok=True)
    with collected_warnings(monitor) as warnings, DRAWING:
        charts, paths = write_atlas(plan.figures, folder, book, plan.kinds, plan.workers, monitor.step)
    bridges = [chart.bridge for chart in charts]
    remarks = [*captions.warnings(bridges), *_remarks(plan.figures, charts, folder, paths)]
    pages = [path for path in paths if path.name not in (book.name, SPANS)]
    return Atlas(book, folder / SPANS, pages, captions.unchecked(bridges), remarks, warnings)


def _remarks(wanted: list[Figure], charts: list[Chart], folder: Path, written: list[Path]) -> Iterator[str]:
    numbered = [(figure.number, chart) for figure, chart in zip(wanted, charts, strict=True)]
    if empty := [number for number, chart in numbered if not chart.steps]:
        yield f"Nothing passes in figure {', '.join(empty)}; each page says why."
    if endless := [number for number, chart in numbered if chart.points[-1].passes]:
        longest = min(chart.points[-1].span_m for chart in charts if chart.points[-1].passes)
        yield f"In figure {', '.join(endless)}, sections still pass at {longest:g} m, the longest span_m."
    stale = sorted(path.name for path in folder.glob("figure-*-*.*") if path not in written and not path.match(KEPT))
    if stale:
        yield f"{len(stale)} pages in {folder} are left from an earlier run, such as {stale[0]}."
