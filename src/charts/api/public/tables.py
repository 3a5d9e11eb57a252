"""Lists of bridges for Python programs: a file, a DataFrame, or one of its rows."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from charts.files.lists.formats.sheet import plain
from charts.files.lists.frames import list_of
from charts.files.lists.meanings.cells import Column
from charts.files.lists.table import BridgeList, column_names, read_list
from charts.files.lists.tables.layout import RESULT_PREFIX
from charts.model.bases import catalogue_of
from charts.model.bridge import Bridge
from charts.model.catalogues import reading_with
from charts.model.errors import InputError, quoted, warn
from charts.model.key_values import by_key
from charts.model.keys import KEYS, key_named
from charts.model.values import from_python, squash
from charts.render.lists.columns import result_cells, result_names
from charts.studies.lists import read_defaults, size_list

Headings = Mapping[str, str | None] | None


def look_up_file(path: Path, keys: Mapping[str, object], sheet: str | None, mapping: Headings) -> pd.DataFrame:
    defaults = read_defaults(keys)
    with reading_with(catalogue_of(defaults)):
        bridges = read_list(path, "span_m" in defaults, None if sheet is None else str(sheet), mapping)
    own = [
        dict(zip(names, map(plain, bridges.cells(number)), strict=True))
        for table in bridges.tables
        for names in [column_names(table.columns)]
        for number in table.numbers
    ]
    index = pd.Index(bridges.numbers, name="row")
    return pd.concat([pd.DataFrame(own, index), _results(bridges, defaults).set_axis(index)], axis=1)


def look_up_frame(source: Any, keys: Mapping[str, object], mapping: Headings, only_check: bool = False) -> pd.DataFrame:
    """The table with its own index and columns, and the results on their right."""
    frame = pd.DataFrame([_items(row) for row in source]) if isinstance(source, list) else source
    defaults = read_defaults(keys)
    rows = [
        [_cell(value) for value in row]
        for row in zip(*(frame.iloc[:, at].array for at in range(frame.shape[1])), strict=True)
    ]
    with reading_with(catalogue_of(defaults)):
        bridges = list_of(list(frame.columns), rows, list(frame.index), mapping)
    if rows and "span_m" not in defaults and not any(column.key == "span_m" for column in bridges.columns):
        seen = ", ".join(quoted(column.heading) for column in bridges.columns)
        raise InputError(f'The table has no column of spans; it has {seen}. Name one "span_m".', "span_m")
    own = frame.iloc[:, [column.place for column in bridges.columns]]
    if isinstance(own.columns, pd.MultiIndex):
        own = own.set_axis(bridges.names, axis=1)
    found = _results(bridges, defaults, only_check)
    both: pd.DataFrame = pd.concat([own.reset_index(drop=True), found], axis=1)
    return both.set_axis(frame.index)


def keys_of_row(source: object, changes: Mapping[str, object], mapping: Headings) -> dict[str, Any]:
    """The keys in a dict or a row, with changes. In a dict, a misspelt key is refused as a keyword is."""
    items = {heading: _cell(value) for heading, value in _items(source).items()}
    keys: dict[str, Any]
    if not mapping and all(heading in KEYS for heading in items):
        keys = {key: value for key, value in items.items() if value is not None}
    else:
        with reading_with(catalogue_of(by_key(changes))):
            row = list_of(list(items), [list(items.values())], [0], mapping)
        keys, doubts = row.read(2, by_key(changes))
        lost = [column for column in row.columns if isinstance(source, Mapping) and _is_lost(column, mapping)]
        for column in lost:
            if any(str(column) in warning for warning in row.warnings):
                key_named(column.heading)
        for warning in (*row.warnings, *doubts):
            warn(warning)
        if lost:
            warn(f"Not read as keys: {', '.join(quoted(column.heading) for column in lost)}.")
        keys["name"] = next((value for heading, value in items.items() if squash(heading) == "name"), None)
        if len(keys.get("series", ())) == 1:
            keys["series"] = keys["series"][0]
    return {key: value for key, value in (keys | by_key(changes)).items() if value is not None}


def _is_lost(column: Column, mapping: Headings) -> bool:
    return not column.key and not column.holds_units and column.heading not in ("name", "Name", *(mapping or ()))


def _items(row: Any) -> dict[Any, object]:
    if isinstance(row, Bridge):
        return dict(row.given)
    if hasattr(row, "_asdict"):  # from `itertuples`, which renames a heading that is no Python name to _1, _2, ...
        if any(field.startswith("_") for field in row._fields):
            raise InputError("itertuples has lost some of this row's headings. Use iterrows, or give the whole table.")
        return {name: value for name, value in row._asdict().items() if name != "Index"}
    if not hasattr(row, "items"):
        raise InputError(f"{quoted(row)} is no bridge. Give a Bridge, a file, a dict, a DataFrame or one of its rows.")
    return dict(row.items())


def _cell(value: Any) -> object:
    """A plain Python value, or None for whatever pandas calls missing."""
    return None if isinstance(value, str) and not value.strip() else from_python(value)


def _results(bridges: BridgeList, defaults: Mapping[str, Any], only_check: bool = False) -> pd.DataFrame:
    for warning in (*bridges.sheet.warnings, *bridges.passed_over, *bridges.warnings):
        warn(warning)
    found = [result_cells(bridges, row) for row in size_list(bridges, defaults, only_check)]
    return pd.DataFrame(found, columns=result_names(found)).add_prefix(RESULT_PREFIX)
