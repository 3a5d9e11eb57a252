"""The rows between a table's bridges that are none: bands, remarks, and the lower half of a tall row."""

import re
from collections.abc import Sequence

from charts.files.lists.formats.sheet import Worksheet, is_numeric
from charts.files.lists.meanings.cells import Column
from charts.files.lists.meanings.names import is_value
from charts.files.lists.meanings.units import folded, is_unit
from charts.model.errors import InputError
from charts.model.key_values import read_value
from charts.model.keys import find_key

_BAND = re.compile(
    r"(?:lot|los|baulos|(?:bau)?abschnitt|section|phase|stage|zone|area|region|district|group|gruppe|groupe|package|"
    r"contract|part|teil|tranche|troncon|secteur|notes?|nota|nb|remarks?|source|quelle|hinweise?|anmerkung(?:en)?|"
    r"remarques?|legende?|key|prepared|checked|stand|page|seite|all|alle|toutes)\b.*"
    r"|.*(?::|\b(?:bridges|brucken|ponts|ouvrages))|.*: .*|[-=*_#]{2,}.*|[#*] .*|#|(?:\S+ ){5,}.*"
)


def split_rows(sheet: Worksheet, columns: Sequence[Column], rows: range) -> tuple[list[int], list[int]]:
    """The rows that may be bridges, and those with other text. One in doubt is a bridge, whose fault is reported."""
    places = {column.place for column in columns}
    keyed = [column.place for column in columns if column.key]
    spans = [column.place for column in columns if column.key == "span_m"]
    cells = {at: own for at in rows if (own := {p: text for p, text in sheet.filled(at).items() if p in places})}
    cells = {at: own for at, own in cells.items() if not _continues(sheet, at, own, keyed)}
    notes: set[int] = set()
    for at, own in cells.items():
        if (
            at > min(rows)
            and (at - 1 not in cells or at - 1 in notes or len(cells[at - 1]) == 1)
            and _is_a_setting(own)
        ):
            notes.add(at)
    full = {at for at in cells if at not in notes and _has_a_number(sheet, at, spans or keyed)}
    last = max(full, default=0)
    lone = [at for at, own in cells.items() if len(own) == 1 and at not in full]
    # Text alone in the first row, and again between the bridges, each time with a bridge below it.
    in_bands = len(lone) > 1 and lone[0] == min(cells) and all(at + 1 in full for at in lone if at < last)
    named = {place for at in full for place, text in cells[at].items() if not is_numeric(text)}
    for at, own in cells.items():
        place, text = next(iter(own.items()))
        alone = len(own) == 1 and not (place in keyed and is_value(text))
        after_the_end = bool(spans and full) and at > last and (at - 1 not in cells or at - 1 in notes)
        if alone and spans and full and at not in full:
            is_stray = place not in named and place not in keyed and not is_numeric(text)
            is_note = in_bands or after_the_end or is_stray or bool(_BAND.fullmatch(folded(text)))
        else:
            is_note = after_the_end and bool(_BAND.fullmatch(folded(text)))
        is_remark = alone and text.startswith("#") and text[1:2] in " #"
        if is_note or is_remark or _runs_across(sheet, at, own, keyed):
            notes.add(at)
    return [at for at in cells if at not in notes], sorted(notes)


def _is_a_setting(own: dict[int, str]) -> bool:
    """Such as "Bay | 3.5", set apart from the bridges."""
    name, *values = own.values()
    key = find_key(name.rstrip(":")) if len(values) in (1, 2) and len(name) < 40 else None
    if not key or key == "span_m" or not all(map(is_unit, values[1:])):
        return False
    try:
        read_value(key, values[0])
    except InputError:
        return False
    return True


def _runs_across(sheet: Worksheet, at: int, own: dict[int, str], keyed: Sequence[int]) -> bool:
    """Whether a row's one cell is merged from its start over the columns of keys."""
    place, text = next(iter(own.items()))
    covers = any(sheet.joined_left(at, other) for other in keyed)
    return len(own) == 1 and covers and (place not in keyed or not is_numeric(text))


def _continues(sheet: Worksheet, at: int, own: dict[int, str], keyed: Sequence[int]) -> bool:
    """A bridge may be two rows tall, with a second remark in the lower one."""
    merged = [sheet.joined_above(at, place) for place in keyed]
    has_own_name = any(place < min(keyed, default=0) for place in own)
    return any(merged) and not has_own_name and not any(place in own for place in keyed)


def _has_a_number(sheet: Worksheet, at: int, places: Sequence[int]) -> bool:
    return any(is_numeric(sheet.cell(at, place)) and not sheet.joined_left(at, place) for place in places)
