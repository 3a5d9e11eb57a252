"""A batch of rows, computed. This is all that a worker runs, and it touches no file."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Self

from threadpoolctl import threadpool_limits

from charts.design.sizing.summary import ResultSummary
from charts.design.warnings.from_inputs import input_warnings, not_checked
from charts.model.abutments import is_frame
from charts.model.bridge import Bridge
from charts.model.candidates import ensure_solvable
from charts.model.deck import girder_counts
from charts.model.errors import InputError
from charts.studies.lookup import Question, choose
from charts.studies.running import guarded, isolated
from charts.studies.sweep.columns import SEPARATOR, as_text, columns_of
from charts.studies.sweep.grid import Grid
from charts.version import ENGINE_VERSION

Columns = dict[str, list[Any]]
Row = dict[str, Any]


@dataclass(frozen=True)
class Batch:
    """Some rows of a grid, with all that is needed to compute them on another machine."""

    rows: range
    cases: Columns
    shared: Grid
    """The grid without its axes, which may be long."""
    columns: dict[str, type]
    engine_version: int

    @classmethod
    def of(cls, grid: Grid, rows: range) -> Self:
        return cls(rows, grid.cases(rows), replace(grid, axes={}), columns_of(grid), ENGINE_VERSION)


def compute_batch(batch: Batch) -> Columns:
    """A row that cannot be computed has its reason in `error`, and the others go on."""
    if batch.engine_version != ENGINE_VERSION:
        raise InputError(
            f"A worker has engine version {ENGINE_VERSION}, and this sweep {batch.engine_version}. "
            "Install the same version of charts on every machine."
        )
    cases = [{name: values[n] for name, values in batch.cases.items()} for n in range(len(batch.rows))]
    with threadpool_limits(1):
        if batch.shared.optimise:
            found = [guarded(partial(_optimised, batch.shared), case) for case in cases]
        else:
            found = _solved(batch.shared, cases)
    rows = [
        _failed(batch.shared, case, row) if isinstance(row, Exception) else row
        for case, row in zip(cases, found, strict=True)
    ]
    cells = zip(*(map(row.get, batch.columns) for row in rows), strict=True)
    columns = {name: list(values) for name, values in zip(batch.columns, cells, strict=True)}
    columns |= {"basis": [batch.shared.fixed.get("basis", "guide")] * len(rows), "row": list(batch.rows)}
    columns |= batch.cases
    return {
        name: list(map(as_text, values)) if batch.columns[name] is str else values for name, values in columns.items()
    }


def _question(grid: Grid, case: Row) -> Question:
    bridge = grid.bridge(case)
    options = [bridge]
    if bridge.width_m and not bridge.girders:
        options = [bridge.replace(girders=count) for count in girder_counts(bridge, bridge.given)]
    ensure_solvable(options[0])
    return Question(bridge.series or "", options)


def _solved(grid: Grid, cases: list[Row]) -> list[Row | Exception]:
    asked = [guarded(partial(_question, grid), case) for case in cases]
    answers = iter(isolated(_rows, [question for question in asked if isinstance(question, Question)]))
    return [next(answers) if isinstance(question, Question) else question for question in asked]


def _rows(asked: Sequence[Question]) -> list[Row]:
    return [_row(choice.bridge, choice.outcome) for choice in choose(asked)]


def _optimised(grid: Grid, case: Row) -> Row:
    from charts.studies.optimiser.rows import optimise_row

    bridge = grid.bridge(case)
    outcome, extra = optimise_row(grid.keys(case))
    return {**grid.fixed, **_row(bridge, outcome), **extra}


def _measures(bridge: Bridge) -> Row:
    lengths = bridge.lengths_m
    fixity = None if is_frame(bridge) else bridge.fixity  # that of a frame is a result
    return {"spans": len(lengths), "fixity": fixity, "length_m": bridge.length_m, "longest_span_m": max(lengths)}


def verdict_row(bridge: Bridge, outcome: ResultSummary, *, sized: bool) -> Row:
    """Where sizing finds nothing, the row has the utilisations of the largest section, and no quantities."""
    row = {
        **vars(bridge),
        **{f"u_{check}": ratio for check, ratio in outcome.utilisations.items()},
        **_measures(bridge),
        "series": outcome.series,
        "girders": outcome.girders,
        "bay_m": outcome.bay_m,
        "passes": outcome.passes,
        "utilisation": outcome.utilisation,
        "governing": outcome.governing,
    }
    if outcome.frame_fixity is not None:
        row["fixity"] = outcome.frame_fixity
    if sized and not outcome.passes:
        return row | {"largest_section": outcome.section}
    row |= {
        "section": outcome.section,
        "support_section": outcome.support_section,
        "braces": outcome.braces,
        "depth_mm": outcome.depth_mm,
        "girder_t": outcome.girder_t,
        "steel_t": outcome.steel_t,
        "steel_kg_m2": outcome.steel_kg_m2,
        "deck_t": outcome.deck_t,
        "panels_m": outcome.bracing_m,
        "section_depth_mm": outcome.depth_mm,
    }
    return row


def _row(bridge: Bridge, outcome: ResultSummary) -> Row:
    row = verdict_row(bridge, outcome, sized=bridge.section is None)
    girder = bridge
    if bridge.section is None:  # a warning may depend on the section, and `replace` would read every key again
        girder = copy(bridge)
        vars(girder).update(section=outcome.section, support_section=outcome.support_section)
    warnings = SEPARATOR.join([*input_warnings(girder), *outcome.warnings])
    row |= {"not_checked": SEPARATOR.join(not_checked(bridge)), "warnings": warnings or None}
    return row


def _failed(grid: Grid, case: Row, error: Exception) -> Row:
    reason = str(error) if isinstance(error, InputError) else f"Cannot be computed: {type(error).__name__}: {error}"
    keys = grid.fixed | case
    row = grid.bases[keys.get("basis", "guide")].values | keys
    unchecked = object.__new__(Bridge)  # the keys make no valid bridge, but they still have a length and a fixity
    vars(unchecked).update(row)
    return row | _measures(unchecked) | {"passes": False, "error": reason}
