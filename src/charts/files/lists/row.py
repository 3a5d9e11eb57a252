"""The keys that one row of a list gives."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import Any

from charts.files.lists.formats.sheet import is_numeric, text_of
from charts.files.lists.meanings.cells import Column
from charts.files.lists.meanings.columns import ONLY_WARNED_OF
from charts.files.lists.meanings.names import meaning_of
from charts.files.lists.meanings.units import Hint, folded, is_count, is_length, unit_in_cell
from charts.files.lists.meanings.vocabulary import UNIT_COLUMN
from charts.files.lists.tables.notes import Hints
from charts.model.errors import InputError, bad_value, quoted
from charts.model.key_values import read_value
from charts.model.values import format_value

_NO_SUCH_SPAN = re.compile(r"[-\u2014/.]*|0(?:[.,]0+)?|n/?a")
_STRAIGHT_AND_SQUARE = re.compile(r"[-\u2014/\u221e]*|0|n/?a|no|none|nil|straight|square|inf\w*|gerade|nein|droit|non")


class CellError(InputError):
    """A fault in one of several columns that may give a key."""

    def __init__(self, error: InputError, column: Column) -> None:
        super().__init__(str(error), error.key)
        self.column = column


def read_row(columns: Sequence[Column], cells: Sequence[object], hints: Hints) -> tuple[dict[str, Any], list[str]]:
    """The keys in their normal form, and a warning for each cell that is passed over."""
    keys: dict[str, Any] = {}
    parts: dict[str, dict[int, Any]] = {}
    warnings = []
    for at, (column, cell) in enumerate(zip(columns, cells, strict=True)):
        text = text_of(cell)
        if not column.key or not text:
            continue
        if column.part and column.key == "span_m" and _NO_SUCH_SPAN.fullmatch(folded(text)):
            continue
        try:
            beside, hint = _unit_from_a_column(columns, cells, at) if is_length(column.key) else (None, None)
            value = column.read(cell, beside, hint or hints.get(column.key) or hints.get(None))
        except InputError as error:
            if column.key not in ONLY_WARNED_OF:
                raise CellError(error, column) from None
            if not _STRAIGHT_AND_SQUARE.fullmatch(folded(text)):
                warnings.append(
                    f"The {column} is not read here, and the bridge is taken as straight and square: {error}"
                )
            continue
        if column.part:
            parts.setdefault(column.key, {})[column.part] = value
        else:
            keys[column.key] = value
    for key, values in parts.items():
        keys[key] = _joined(key, values)
    return keys, warnings


def _joined(key: str, values: dict[int, Any]) -> Any:
    """The spans, or the two footways, of several columns. An empty cell between two spans may be a missing one."""
    turns = sorted(values)
    text = "+".join(format_value(values[turn]) for turn in turns)
    if key == "footway_m" and len(turns) == 1:
        raise bad_value(key, text, "only one side is given. Give the other too, as 0 if it has none")
    if turns != list(range(turns[0], turns[-1] + 1)):
        raise bad_value(key, text, "a cell between these spans is empty. Fill it, or move the spans together")
    return read_value(key, text)


def _unit_from_a_column(columns: Sequence[Column], cells: Sequence[object], at: int) -> tuple[str | None, Hint | None]:
    """The unit that is given for this very length, or else one that may be given for the whole row.

    A column of units speaks for the key that it names, or else for the lengths on its left, or for all if it is first.
    """
    holders = [place for place, column in enumerate(columns) if column.holds_units]
    if not holders or not re.search(r"\d", text_of(cells[at])):
        return None, None
    key = str(columns[at].key)
    named = {
        place: meaning_of(UNIT_COLUMN.sub("", folded(columns[place].heading).replace("_", " ")).strip())
        for place in holders
    }
    own = [place for place, meaning in named.items() if meaning and key in meaning.keys]
    general = [place for place in holders if not named[place]]
    right = [place for place in general if place > at]
    if not own and not general:
        return None, None
    place = (own or right or general[::-1])[0]
    unit = unit_in_cell(cells[place])
    between = columns[at + 1 : place]
    next_to_it = bool(own) or (place > at and all(other.key == key for other in between))
    if not unit:
        if text_of(cells[place]) and not is_count(text_of(cells[place])) and next_to_it:
            raise bad_value(
                key, cells[at], f"its unit {quoted(text_of(cells[place]))} is not one of m, cm, mm, ft and in"
            )
        return None, columns[place].hint
    is_for_several = not own and any(is_length(other.key) and other.key != key for other in _run(columns, place))
    if next_to_it and not is_for_several and folded(text_of(cells[place])) not in ("metric", "si", "imperial", "us"):
        return unit, None
    leads = not any(is_length(other.key) for other in columns[:place])
    has_another = place > 0 and not columns[place - 1].key and is_numeric(cells[place - 1])
    return None, Hint(unit, str(columns[place]), sure=leads or (place > at and not has_another))


def _run(columns: Sequence[Column], holder: int) -> Iterator[Column]:
    """The columns on the left of a column of units, back to the one before it, that state no unit of their own."""
    return (
        column for column in takewhile(lambda other: not other.holds_units, columns[:holder][::-1]) if not column.unit
    )
