"""Sizing every row of a list, some hundreds at a time. A row that names a `section` is checked instead."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from charts.design.reporting.result import results
from charts.files.lists.meanings.cells import Column
from charts.files.lists.table import BridgeList, bridge_of
from charts.model.bases import catalogue_of, load_basis
from charts.model.bridge import Bridge, given_sections, read_keys
from charts.model.candidates import ensure_solvable
from charts.model.errors import InputError
from charts.model.key_values import by_key
from charts.model.values import format_number
from charts.studies.lookup import LookupResult, Question, choose, merit, questions, series_asked, shared_warnings
from charts.studies.running import isolated

_ROWS_AT_ONCE = 250


@dataclass(frozen=True)
class Row:
    """A row of the list, by its number in the spreadsheet: an answer for each series, or an error."""

    number: int
    bridge: Bridge | None = None
    answers: list[LookupResult] = field(default_factory=list)
    error: str | None = None
    column: Column | None = None
    """Where the error is, if it is in one."""
    label: object = None
    """What messages call the row, if not by its number."""
    doubts: Sequence[str] = ()
    """Warnings about how the row was read."""

    @property
    def checked(self) -> bool:
        return bool(self.bridge and self.bridge.section)

    @property
    def best(self) -> LookupResult:
        """The lightest that passes, or the nearest miss."""
        return min(self.answers, key=lambda answer: merit(answer.choice.outcome))

    @property
    def status(self) -> str:
        if self.error:
            return "error"
        return "passes" if self.best.result.passes else "fails" if self.checked else "no design"

    @property
    def message(self) -> str | None:
        """The error, with its place."""
        row = self.number if self.label is None else self.label
        return self.error and f"Row {row}{f', {self.column}' if self.column else ''}: {self.error}"

    @property
    def warnings(self) -> list[str]:
        if not self.bridge or self.error:
            return []
        warnings, most = [*self.doubts, *shared_warnings(self.answers)], self.bridge.max_depth_mm
        if most and self.best.choice.outcome.depth_mm > most:
            warnings.append(f"The given section is deeper than max_depth_mm = {format_number(most)}.")
        return warnings


def read_defaults(keys: Mapping[str, object]) -> dict[str, Any]:
    """The keys that hold wherever a row leaves them open. A bad one is refused before any row is read."""
    named = by_key(keys)
    series = series_asked(named.pop("series", None), catalogue_of(named))
    defaults = read_keys(named)
    load_basis(defaults.get("basis", "guide"))
    return defaults | ({"series": series} if series else {})


def size_list(table: BridgeList, defaults: Mapping[str, Any], only_check: bool = False) -> Iterator[Row]:
    """Every row in order. Only one batch of full results is held at a time."""
    for start in range(0, len(table.numbers), _ROWS_AT_ONCE):
        asked = [_ask(table, number, defaults, only_check) for number in table.numbers[start : start + _ROWS_AT_ONCE]]
        for (row, _), found in zip(asked, isolated(_answered, asked), strict=True):
            yield _refused(table, row.number, found) if isinstance(found, Exception) else found


def _ask(table: BridgeList, number: int, defaults: Mapping[str, Any], only_check: bool) -> tuple[Row, list[Question]]:
    try:
        keys, doubts = table.read(number, defaults)
        bridge, series = bridge_of(keys, defaults)
        if only_check and not bridge.section:
            raise InputError("section is missing: give the girder to check, or let lookup find one.", "section")
        if not bridge.section:
            return Row(number, bridge, doubts=doubts), questions(bridge, series)
        ensure_solvable(bridge)
        return Row(number, bridge, doubts=doubts), [Question(given_sections(bridge)[0].series, [bridge])]
    except InputError as error:
        return _refused(table, number, error), []


def _refused(table: BridgeList, number: int, error: Exception) -> Row:
    if isinstance(error, InputError):
        return Row(number, error=str(error), column=table.column_of(number, error), label=table.labels.get(number))
    return Row(number, error=f"It cannot be computed: {error}", label=table.labels.get(number))


def _answered(asked: Sequence[tuple[Row, list[Question]]]) -> list[Row]:
    choices = choose([question for _, some in asked for question in some])
    full = results([choice.girder for choice in choices])
    answers = (LookupResult(choice, result, None) for choice, result in zip(choices, full, strict=True))
    return [replace(row, answers=[next(answers) for _ in some]) for row, some in asked]
