"""A column of a list, and how its cells become the values of its key."""

import re
from dataclasses import dataclass
from datetime import date, time, timedelta
from itertools import product
from typing import Any

from charts.files.lists.formats.sheet import Formatted, Uncalculated, column_letter, plain
from charts.files.lists.meanings.units import (
    IMPERIAL,
    MM_IN,
    Hint,
    folded,
    is_length,
    is_own_unit,
    is_unit,
    length_unit,
)
from charts.model.errors import InputError, bad_value, quoted
from charts.model.key_values import read_series, read_value
from charts.model.keys import MOST_SPANS
from charts.model.notation.spelling import unit_of
from charts.model.values import decimal, format_number, readings, summands

_SIZE = r"\d+(?:[.,]\d+)?"
_FEET_AND_INCHES = re.compile(
    rf"(\d+) ?(?:'|ft\.?|feet) ?-? ?({_SIZE})(?: (\d+)/([1-9]\d*))? ?(?:\"|''|inch(?:es)?|in\.?)?"
)
_UNIT_BEHIND = re.compile(r"(?<=\d) ?([a-wyz]{1,12}\.?|''|['\"])(?= ?(?:[-+/x*]|$))")


@dataclass(frozen=True)
class Column:
    """One of the user's columns. Without a key it is only carried along."""

    place: int
    heading: str
    key: str | None = None
    unit: str | None = None
    """The unit of length that the heading states."""
    hint: Hint | None = None
    """A unit from elsewhere in the header, for a length that states none."""
    part: int | None = None
    """Its turn, where several columns give one key, as "Span 1" and "Span 2" do."""
    holds_units: bool = False

    def __str__(self) -> str:
        return f"column {column_letter(self.place)}" + (f" ({quoted(self.heading)})" if self.heading else "")

    def read(self, cell: object, beside: str | None = None, hint: Hint | None = None) -> Any:
        """A filled cell in the normal form of the column's key. `series` gives a list.

        `beside` is the unit in the cell next to it, and `hint` one that is given for the whole row or table.
        """
        key = str(self.key)
        raw = _typed(key, cell)
        if key == "series":
            return read_series(raw)
        label = cell.label if isinstance(cell, Formatted) else ""
        if (
            is_unit(label)
            and unit_of(key)
            and not is_own_unit(key, label)
            and not (is_length(key) and length_unit(label))
        ):
            raise bad_value(key, raw, f"the cell's format shows it in {label}. Give it in {unit_of(key)}")
        if not is_length(key) or not re.search(r"\d", str(raw)):
            return read_value(key, raw)
        bare, typed = _without_unit(raw)
        if self.unit and typed and typed != self.unit:
            raise bad_value(key, raw, f"give a number in {self.unit}, as the heading says")
        said = {"the heading": self.unit, "the cell": typed, "its format": length_unit(label), "its unit": beside}
        units = {unit for unit in said.values() if unit}
        if len(units) > 1:
            claims = " and ".join(f"{source} says {unit}" for source, unit in said.items() if unit)
            raise bad_value(key, raw, f"{claims}. Make them agree")
        if units:
            return _converted(key, bare, units.pop())
        surest = max(
            filter(None, (self.hint, hint)),
            key=lambda one: (one.sure, one.unit in IMPERIAL and not one.sure),
            default=None,
        )
        return _hinted(key, raw, surest) if surest else read_value(key, raw)


def _typed(key: str, cell: object) -> object:
    """What the user typed into a cell, as far as the spreadsheet has kept it."""
    value = plain(cell)
    if isinstance(cell, Uncalculated):
        advice = "Open the workbook in your spreadsheet program and save it"
        raise bad_value(key, value, f"this formula's result is not stored in the file. {advice}")
    if isinstance(value, date | time | timedelta):
        cause = "this cell holds a date or time, which a spreadsheet makes of entries such as 2.5 or 1-2"
        raise bad_value(key, value, f"{cause}. Format it as a number and type it again")
    if isinstance(value, str):
        if re.fullmatch(r"#[^\W\d][\w/]+[!?]?", value.strip()):
            raise bad_value(key, value, "this is a spreadsheet's error. Mend the cell's formula")
        return value.strip(" \x00").removeprefix("'")
    if isinstance(cell, Formatted) and cell.is_percent and isinstance(value, int | float):
        return f"{format_number(100 * value)}%"
    return value


def _without_unit(raw: object) -> tuple[object, str | None]:
    """The numbers of "60 ft" or 60'-6", and their unit. What has no one unit is left as it is."""
    if not isinstance(raw, str):
        return raw, None
    text = folded(raw)
    if not re.fullmatch(r"\d+(?:'\d{3})+(?:[.,]\d+)?(?: ?mm)?", text):  # Swiss thousands
        text = _FEET_AND_INCHES.sub(_as_feet, text)
    units = {length_unit(unit) for unit in _UNIT_BEHIND.findall(text)}
    return (_UNIT_BEHIND.sub("", text), units.pop()) if len(units) == 1 and None not in units else (raw, None)


def _as_feet(match: re.Match[str]) -> str:
    inches = decimal(match[2]) + int(match[3] or 0) / int(match[4] or 1)
    return f"{format_number(int(match[1]) + inches / 12)} ft" if inches < 12 else match[0]


def _hinted(key: str, raw: object, hint: Hint) -> Any:
    """Under "Dimensions in m", a slab of 250 is still in mm. Where both units fit, only a sure hint decides."""
    found, errors = {}, []
    for unit in dict.fromkeys((hint.unit, unit_of(key))):
        try:
            found[unit] = _converted(key, raw, unit)
        except InputError as error:
            errors.append(error)
    if hint.sure and hint.unit in found:
        return found[hint.unit]
    if not found or (hint.sure and hint.unit in IMPERIAL and unit_of(key) == "m"):
        raise InputError(f"{errors[0]} The unit is from {hint.source}.", key) if hint.sure else errors[-1]
    if len(set(found.values())) > 1:
        doubt = f"this could be in {unit_of(key)} or, going by {hint.source}, in {hint.unit}"
        raise bad_value(key, raw, f"{doubt}. Put the unit in the column's heading")
    return next(iter(found.values()))


def _converted(key: str, raw: object, unit: str) -> Any:
    """Lengths in a unit, alone or several together."""
    if unit == unit_of(key):
        return read_value(key, raw)
    factor = MM_IN[unit] / MM_IN[unit_of(key)]
    parts = [readings(part) for part in summands(raw)]
    could_be_inches = unit == "ft" and re.fullmatch(r"\d+ ?- ?(?:\d|1[01])", str(raw))
    if could_be_inches or not all(parts):
        raise bad_value(key, raw, f"give a number in {unit}")
    values, errors = [], []
    for lengths in product(*parts) if len(parts) <= MOST_SPANS else [[part[-1] for part in parts]]:
        scaled = [round(length * factor, 6) for length in lengths]
        try:
            values.append(read_value(key, scaled[0] if len(scaled) == 1 else "+".join(map(format_number, scaled))))
        except InputError as error:
            errors.append(error)
    if not values:
        raise InputError(f"{quoted(raw)} in {unit} is {errors[0]}", key)
    if len(values) > 1:
        raise bad_value(key, raw, f"this could be {values[0]} or {values[1]} {unit_of(key)}; write it without grouping")
    return values[0]
