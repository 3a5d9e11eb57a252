"""A batch of rows, computed. This is all that a worker runs, and it touches no file."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple, Self

from charts.design.sizing.summary import ResultSummary
from charts.design.warnings.from_inputs import input_warnings, not_checked
from charts.model.alike import for_each
from charts.model.bridge import Bridge
from charts.model.candidates import ensure_solvable
from charts.model.deck import girder_counts
from charts.model.errors import InputError
from charts.model.keys import KEYS
from charts.studies.lookup import Question, choose
from charts.studies.running import guarded, isolated, one_thread
from charts.studies.sweep.columns import SEPARATOR, as_texts, columns_of
from charts.studies.sweep.grid import Grid
from charts.studies.sweep.verdicts import measures, verdict_columns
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


class _Answer(NamedTuple):
    bridge: Bridge
    outcome: ResultSummary
    warnings: str | None


def compute_batch(batch: Batch) -> Columns:
    """A row that cannot be computed has its reason in `error`, and the others go on."""
    if batch.engine_version != ENGINE_VERSION:
        raise InputError(
            f"A worker has engine version {ENGINE_VERSION}, and this sweep {batch.engine_version}. "
            "Install the same version of charts on every machine."
        )
    grid = batch.shared
    cases = [dict(zip(batch.cases, case, strict=True)) for case in zip(*batch.cases.values(), strict=True)] or [{}]
    with one_thread():
        columns = (_optimised if grid.optimise else _solved)(grid, cases, list(batch.columns))
    columns |= {"basis": [grid.fixed.get("basis", "guide")] * len(cases), "row": list(batch.rows), **batch.cases}
    return {name: as_texts(values) if batch.columns[name] is str else values for name, values in columns.items()}


def _question(grid: Grid, case: Row) -> Question:
    bridge = grid.bridge(case)
    options = [bridge]
    if bridge.width_m and not bridge.girders:
        options = [bridge.replace(girders=count) for count in girder_counts(bridge, bridge.given)]
    ensure_solvable(options[0])
    return Question(bridge.series or "", options)


def _solved(grid: Grid, cases: list[Row], names: list[str]) -> Columns:
    asked = list(map(partial(guarded, partial(_question, grid)), cases))
    answers = iter(isolated(_answers, [question for question in asked if isinstance(question, Question)]))
    found = [next(answers) if isinstance(question, Question) else question for question in asked]
    columns = _columns([answer for answer in found if isinstance(answer, _Answer)], names)
    for place, answer in enumerate(found):
        if isinstance(answer, Exception):
            row = _failed(grid, cases[place], answer)
            for name, values in columns.items():
                values.insert(place, row.get(name))
    return columns


def _answers(asked: Sequence[Question]) -> list[_Answer]:
    return [_answer(choice.bridge, choice.outcome) for choice in choose(asked)]


def _optimised(grid: Grid, cases: list[Row], names: list[str]) -> Columns:
    from charts.studies.optimiser.rows import optimise_row

    def optimum(case: Row) -> Row:
        bridge = grid.bridge(case)
        outcome, extra = optimise_row(grid.keys(case))
        cells = {name: value for name, (value,) in _columns([_answer(bridge, outcome)], names).items()}
        return grid.fixed | {name: value for name, value in cells.items() if value is not None or name in KEYS} | extra

    found = [guarded(optimum, case) for case in cases]
    rows = [
        _failed(grid, case, row) if isinstance(row, Exception) else row for case, row in zip(cases, found, strict=True)
    ]
    return {name: [row.get(name) for row in rows] for name in names}


def _answer(bridge: Bridge, outcome: ResultSummary) -> _Answer:
    girder = bridge
    if bridge.section is None:  # a warning may depend on the section, and `replace` would read every key again
        girder = copy(bridge)
        vars(girder).update(section=outcome.section, support_section=outcome.support_section)
    return _Answer(bridge, outcome, SEPARATOR.join([*input_warnings(girder), *outcome.warnings]) or None)


def _columns(answers: list[_Answer], names: list[str]) -> Columns:
    bridges, outcomes = [answer.bridge for answer in answers], [answer.outcome for answer in answers]
    columns = verdict_columns(bridges, outcomes, [bridge.section is None for bridge in bridges])
    columns["warnings"] = [answer.warnings for answer in answers]
    columns["not_checked"] = for_each(lambda bridge: SEPARATOR.join(not_checked(bridge)), bridges)
    keys = list(map(vars, bridges))
    return {name: columns[name] if name in columns else [own.get(name) for own in keys] for name in names}


def _failed(grid: Grid, case: Row, error: Exception) -> Row:
    reason = str(error) if isinstance(error, InputError) else f"Cannot be computed: {type(error).__name__}: {error}"
    keys = grid.fixed | case
    row = grid.bases[keys.get("basis", "guide")].values | keys
    unchecked = object.__new__(Bridge)  # the keys make no valid bridge, but they still have a length and a fixity
    vars(unchecked).update(row)
    return row | measures(unchecked) | {"passes": False, "error": reason}
