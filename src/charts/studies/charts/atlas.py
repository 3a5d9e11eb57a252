"""The figures of the atlas: the cases of the guide's sweep, each followed for as long as any section passes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any, TypeVar

from joblib import Parallel, delayed

from charts.model.abutments import is_frame
from charts.model.bases import catalogue_of
from charts.model.bridge import Bridge, given_sections, is_continuous, read_keys
from charts.model.candidates import ensure_solvable
from charts.model.catalogues import own_series
from charts.model.errors import InputError, bad_value
from charts.model.key_values import read_series
from charts.model.keys import LONGEST_SPAN_M
from charts.model.sections import WELDED
from charts.model.values import format_number, lengths_of, scaled_spans
from charts.studies.charts.curves import Chart
from charts.studies.charts.span_limits import trace
from charts.studies.lookup import choose, questions
from charts.studies.running import local_workers, one_thread, worker_count
from charts.studies.sweep.grid import Grid

GUIDE = Path(__file__).parent.parent / "data" / "guide.toml"
_NUMBERED_BY = ("spans", "ends", "bay_m", "series")
"""The axes in the order of the guide's figures, the last varying fastest."""
_MOST_TOGETHER, _TASKS_FOR_A_WORKER = 3, 4
"""Figures that are traced together fill the engine's batches, but every worker needs several tasks to end level."""

_FEWEST_SPANS = 10

T = TypeVar("T")


@dataclass(frozen=True)
class Figure:
    """`number` is the guide's, as 2-4, or X-4 for a case that the guide does not have."""

    number: str
    grid: Grid
    """Its one axis has every span that the key allows."""
    differences: dict[str, Any]


def figures(changes: Mapping[str, object], series: Sequence[object] = ()) -> list[Figure]:
    """The guide's figures with some keys changed. A key that the guide varies then has the one value."""
    guide, keys = Grid.from_file(GUIDE), read_keys(changes)
    if "section" in keys:
        raise bad_value("section", keys["section"], "a chart shows a whole series; give series, or use `charts check`")
    axes = {name: [keys.pop(name)] if name in keys else guide.axes[name] for name in _NUMBERED_BY}
    catalogue = catalogue_of(keys)
    if series or "plates" in keys:
        axes["series"] = read_series(series or [WELDED], catalogue)
    else:
        axes["series"] = [*axes["series"], *own_series(catalogue)]
    if "girders" in keys and axes["bay_m"] is guide.axes["bay_m"]:
        axes["bay_m"] = [None]
    pattern = keys.pop("span_m", None)
    if pattern and axes["spans"] is guide.axes["spans"]:
        axes["spans"] = [len(lengths_of(pattern))]
    spans = _spans(guide.axes["span_m"], pattern)
    numbers = {case: f"2-{n}" for n, case in enumerate(product(*(guide.axes[name] for name in _NUMBERED_BY)), 1)}
    found = []
    for count, case in enumerate(product(*axes.values()), 1):
        given = {**guide.fixed, **keys, **dict(zip(axes, case, strict=True))}
        grid = replace(Grid.of({**given, "span_m": spans[0]}), axes={"span_m": spans})
        ensure_solvable(first := _first_bridge(grid))
        if is_frame(first):
            grid = replace(grid, axes={"span_m": [span for span in spans if _suits(first, span)]})
        number = None if pattern else numbers.get(case)
        found.append(Figure(number or f"X-{count}", grid, differences(grid, {"span_m": pattern or spans[0]}, guide)))
    return found


def figure_of(bridge: Bridge, series: str | None = None) -> Figure:
    """The figure for all keys of one bridge but its span and section, over those of the guide's spans that suit them.

    A deck that names no number of girders gets the best for the bridge's own span.
    """
    if bridge.listed_panels_m:
        raise bad_value("bracing_m", bridge.bracing_m, "these panels suit one span only; give auto or a spacing")
    guide = Grid.from_file(GUIDE)
    series = series or bridge.series or (given_sections(bridge)[0].series if bridge.section else None)
    question = questions(bridge, [series] if series else [])[0]
    sized = question.options[0] if len(question.options) == 1 else choose([question])[0].bridge
    pattern = bridge.span_m if isinstance(bridge.span_m, str) else None
    spans = [span for span in _spans(guide.axes["span_m"], pattern) if _suits(sized, span)]
    if len(spans) < _FEWEST_SPANS:
        raise bad_value("span_m", bridge.span_m, "the other keys suit too few spans for a chart")
    grid = replace(Grid.of({**sized.given, "span_m": spans[0]}), axes={"span_m": spans})
    return Figure("X-1", grid, differences(grid, {"span_m": pattern or spans[0]}, guide))


def _suits(bridge: Bridge, span_m: float | str) -> bool:
    try:
        bridge.replace(span_m=span_m)
    except InputError:
        return False
    return True


def _spans(guide: list[float], pattern: float | str | None) -> list[float | str]:
    """Unequal spans keep their proportions, and the longest takes the guide's values."""
    if isinstance(pattern, float):
        allowed = 'a chart shows every span; give only proportions, as "24+30+24", or use `charts lookup`'
        raise bad_value("span_m", format_number(pattern), allowed)
    lengths, step = lengths_of(pattern or 1.0), guide[1] - guide[0]
    longest = (guide[0] + count * step for count in range(round((LONGEST_SPAN_M - guide[0]) / step) + 1))
    return [scaled_spans(lengths, span) for span in longest]


def _first_bridge(grid: Grid) -> Bridge:
    try:
        return grid.bridge({})
    except InputError as error:
        if error.key not in ("span_m", "loads", "pours", "bracing_m"):
            raise
        start = f"The charts start at span_m = {grid.axes['span_m'][0]}, and the keys must suit every span."
        raise InputError(f"{error} {start}", error.key) from None


def differences(grid: Grid, case: Mapping[str, Any], guide: Grid) -> dict[str, Any]:
    """The keys of one case that no figure of the guide has."""
    bridge = grid.bridge(case)
    keys = {"basis": case.get("basis", grid.values("basis")[0]), **bridge.overrides, "series": bridge.series}
    if not isinstance(bridge.span_m, str):
        del keys["span_m"]
    usual = {**guide.axes, **{name: [value] for name, value in guide.fixed.items()}}
    return {name: value for name, value in keys.items() if value not in usual.get(name, ())}


def compute(
    wanted: Sequence[Figure], finish: Callable[[Figure, Chart], T], *, jobs: int | None = None
) -> Iterator[tuple[int, Chart, T]]:
    """Each figure's place, its chart, and what `finish` makes of that in the same worker, as they are done."""
    count = min(worker_count(jobs), len(wanted))
    together = min(max(len(wanted) // (_TASKS_FOR_A_WORKER * count), 1), _MOST_TOGETHER)
    slowest_first = sorted(range(0, len(wanted), together), key=lambda n: _effort(wanted[n]), reverse=True)
    with local_workers(count):
        parallel = Parallel(return_as="generator_unordered", batch_size=1)
        try:
            for done in parallel(delayed(_finished)(n, wanted[n : n + together], finish) for n in slowest_first):
                yield from done
        except BrokenExecutor:
            raise ChildProcessError("A worker died, perhaps for lack of memory: try fewer jobs.") from None


def _effort(figure: Figure) -> tuple[int, float]:
    """To sort by. More spans mean more checks, and at a narrow bay more sections reach far."""
    bridge = figure.grid.bridge({})
    return bridge.spans + is_continuous(bridge), -bridge.bay_m


def _finished(first: int, some: Sequence[Figure], finish: Callable[[Figure, Chart], T]) -> list[tuple[int, Chart, T]]:
    return [(first + n, chart, finish(some[n], chart)) for n, chart in enumerate(charts_of(some))]


def charts_of(some: Sequence[Figure]) -> list[Chart]:
    with one_thread():
        charts = trace([figure.grid for figure in some])
    return [replace(chart, differences=figure.differences) for chart, figure in zip(charts, some, strict=True)]
