"""Charts of plate girders: for each static system and bay of the atlas, the best welded girders from 15 to 50 m."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np
from joblib import Parallel, delayed

from charts.arrays import Array
from charts.design.reporting.result import Result, results
from charts.files.saving import write_atomically
from charts.model.bridge import Bridge
from charts.model.errors import bad_value
from charts.model.key_values import by_key
from charts.model.keys import find_key
from charts.model.sections import WELDED, find_section
from charts.model.typical_sections import typical_sections
from charts.model.values import lengths_of, scaled_spans
from charts.studies.charts.atlas import figures
from charts.studies.optimiser.confirmation import bridge_of
from charts.studies.optimiser.continuation import SpanSearch, continued
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.keys import find_search_key
from charts.studies.optimiser.listed import search_listed
from charts.studies.optimiser.problem import Problem
from charts.studies.optimiser.search import quietly
from charts.studies.optimiser.space import Space
from charts.studies.optimiser.tables import NEAR, Findings
from charts.studies.optimiser.trials import Trial, best_of
from charts.studies.optimiser.welded import Search
from charts.studies.running import Progress, local_workers
from charts.version import ENGINE_VERSION

SPANS_M = tuple(15 + 2.5 * step for step in range(15))
SLENDERNESS = {"L/20": 20.0, "L/25": 25.0, "L/30": 30.0}
BEST, SHALLOWEST, DEEPEST, ROLLED = "best", "shallowest within 2 %", "deepest within 2 %", "rolled"
AS_GOOD = 0.01
"""The curve of the best girders may take any within this share of the best, to run smoothly."""
_FINISHED = ".finished-{}.json"


@dataclass(frozen=True)
class Point:
    """A girder that `check` passes. Its fields are the columns of girders.csv, and areas are in cm2."""

    curve: str
    longest_span_m: float
    span_m: float | str
    section: str
    segments: str
    splices_m: str
    bracing_m: str
    details: str
    """Any stiffeners and bracing in plan, as keys."""
    depth_mm: float
    web_mm: float
    top_flange_cm2: float
    bottom_flange_cm2: float
    support_web_mm: float
    support_top_flange_cm2: float
    support_bottom_flange_cm2: float
    braces: int
    steel_t: float
    steel_kg_m2: float
    utilisation: float
    governing: str


@dataclass(frozen=True)
class Case:
    """One page: the keys of a bridge and of the optimiser, but for the span."""

    number: str
    keys: dict[str, Any]
    proportions: tuple[float, ...]
    differences: dict[str, Any]
    """The keys that the user set."""

    def problem(self, span_m: float, series: str = WELDED) -> Problem:
        return Problem.of({**self.keys, "span_m": scaled_spans(self.proportions, span_m), "series": series})

    @property
    def bridge(self) -> Bridge:
        return self.problem(SPANS_M[0]).bridge

    @property
    def digest(self) -> str:
        inputs = [ENGINE_VERSION, SPANS_M, self.problem(SPANS_M[0]).to_dict()]
        return hashlib.sha256(json.dumps(inputs, sort_keys=True).encode()).hexdigest()[:16]


def cases(changes: Mapping[str, object]) -> list[Case]:
    """The systems and bays of the guide's atlas with some keys changed, which may be the optimiser's too."""
    settings = {name: changes[key] for key in changes if not find_key(key) and (name := find_search_key(key))}
    keys = by_key({key: value for key, value in changes.items() if find_key(key) or not find_search_key(key)})
    for name in ("support_section", "support_plates", "segments", "splices_m"):
        if name in keys:
            raise bad_value(name, keys[name], "these charts choose the plates; take it out, or give plates too")
    found = []
    for number, figure in enumerate(figures(keys | {"plates": "300x20 12 400x30"}, [WELDED]), 1):
        span = figure.grid.axes["span_m"][0]
        given = {**figure.grid.bridge({"span_m": span}).given, "plates": None} | settings
        differences = {name: value for name, value in figure.differences.items() if name not in ("series", "plates")}
        case = Case(f"W-{number}", given, lengths_of(span), differences | settings)
        for span_m in (SPANS_M[0], SPANS_M[-1]):
            Space(case.problem(span_m))
        found.append(case)
    return found


def points_of(case: Case) -> list[Point]:
    """The points of every curve, by span."""
    wishes = {span: {curve: 1000 * span / ratio for curve, ratio in SLENDERNESS.items()} for span in SPANS_M}
    with quietly():
        continued(found := [SpanSearch(case.problem(span), depths_mm) for span, depths_mm in wishes.items()])
        points = []
        for span_m, one, best in zip(SPANS_M, found, _smoothest([one.search for one in found]), strict=True):
            chosen = [*_curves(one, best), *_rolled(case, span_m)]
            checked = zip(chosen, results([bridge_of(problem, trial) for _, problem, trial in chosen]), strict=True)
            points += [_point(curve, trial, result) for (curve, _, trial), result in checked if result.passes]
    return points


def _smoothest(searches: list[Search]) -> list[Trial | None]:
    """Of the girders that are as good as the best of each span, those that change least from one span to the next."""
    paths: list[tuple[float, Array, list[Trial]]] = []
    for search in [search for search in searches if search.winner]:
        findings, extended = Findings(search.space.problem, search.trials), []
        for trial in findings.within(AS_GOOD):
            sections = [find_section(name) for name in (trial.section, trial.support_section or trial.section)]
            areas = [
                area for s in sections for area in (s.top_width * s.top_thickness, s.bottom_width * s.bottom_thickness)
            ]
            sizes = np.log([trial.depth_mm**3, sections[0].web, trial.braces + 2, *areas])
            options = [(cost + ((sizes - last) ** 2).sum(), path) for cost, last, path in paths] or [(0.0, [])]
            cost, path = min(options, key=lambda option: option[0])
            extended.append((cost + trial.value / findings.best.value, sizes, [*path, trial]))
        paths = extended
    chosen = iter(min(paths, key=lambda path: path[0])[2] if paths else [])
    return [next(chosen) if search.winner else None for search in searches]


def _curves(found: SpanSearch, best: Trial | None) -> Iterator[tuple[str, Problem, Trial]]:
    problem = found.space.problem
    if best:
        near = Findings(problem, found.search.trials).within(NEAR)
        yield BEST, problem, best
        yield SHALLOWEST, problem, min(near, key=lambda trial: (trial.depth_mm, trial.value))
        yield DEEPEST, problem, min(near, key=lambda trial: (-trial.depth_mm, trial.value))
    yield from ((curve, problem, trial) for curve, trial in found.girders.items() if curve)


def _rolled(case: Case, span_m: float) -> Iterator[tuple[str, Problem, Trial]]:
    """The best rolled section. A hybrid girder has none to compare with."""
    if case.bridge.web_steel in (None, case.bridge.steel):
        problem = case.problem(span_m, ROLLED)
        yield ROLLED, problem, best_of(search_listed(Evaluator(Space(problem))))


def _point(curve: str, trial: Trial, result: Result) -> Point:
    bridge, values = result.bridge, result.values
    field, support = typical_sections(bridge)
    return Point(
        curve=curve,
        longest_span_m=max(bridge.lengths_m),
        span_m=bridge.span_m,
        section=result.section,
        segments=bridge.segments,
        splices_m=bridge.splices_m,
        bracing_m=str(bridge.bracing_m),
        details="; ".join(f"{name} = {json.dumps(value)}" for name, value in trial.details.items()),
        depth_mm=values["depth_mm"],
        web_mm=field.web,
        top_flange_cm2=field.top_width * field.top_thickness / 100,
        bottom_flange_cm2=field.bottom_width * field.bottom_thickness / 100,
        support_web_mm=support.web,
        support_top_flange_cm2=support.top_width * support.top_thickness / 100,
        support_bottom_flange_cm2=support.bottom_width * support.bottom_thickness / 100,
        braces=values["braces"],
        steel_t=round(values["steel_t"], 3),
        steel_kg_m2=round(values["steel_kg_m2"], 1),
        utilisation=result.utilisation,
        governing=result.governing,
    )


def compute(wanted: Sequence[Case], folder: Path, workers: int, progress: Progress) -> list[list[Point]]:
    """The points of each case. Each is kept in the folder as it is done, so that a run which stops can resume."""
    paths = [folder / _FINISHED.format(case.digest) for case in wanted]
    done: dict[int, list[Point]] = {}
    for index, path in enumerate(paths):
        with suppress(OSError, ValueError, TypeError):
            done[index] = [Point(**row) for row in json.loads(path.read_bytes())]
    progress(len(done), len(wanted))
    slowest_first = [index for index in reversed(range(len(wanted))) if index not in done]
    with local_workers(max(min(workers, len(slowest_first)), 1)):
        parallel = Parallel(return_as="generator_unordered", batch_size=1)
        try:
            for index, points in parallel(delayed(_numbered)(index, wanted[index]) for index in slowest_first):
                write_atomically(paths[index], json.dumps(list(map(asdict, points))).encode())
                done[index] = points
                progress(len(done), len(wanted))
        except BrokenExecutor:
            raise ChildProcessError("A worker died, perhaps for lack of memory: try fewer jobs.") from None
    return [done[index] for index in range(len(wanted))]


def _numbered(index: int, case: Case) -> tuple[int, list[Point]]:
    return index, points_of(case)


def forget(wanted: Sequence[Case], folder: Path) -> None:
    """Remove what was kept for resuming, once the charts are written."""
    for case in wanted:
        (folder / _FINISHED.format(case.digest)).unlink(missing_ok=True)
