"""Reading the values that a user gives to the keys of a bridge."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from charts.model.catalogues import Catalogue, catalogue_in_use, reading_with
from charts.model.errors import InputError, quoted
from charts.model.keys import KEYS, NAMING_SECTIONS, find_key, key_named
from charts.model.values import from_python

_LONGEST_REMEMBERED = 1000


def by_key(raw: Mapping[str, object]) -> dict[str, object]:
    """The same values under the proper names of their keys, with None for NaN and its kin."""
    keys: dict[str, object] = {}
    for spelling, value in raw.items():
        if spelling in KEYS and spelling not in keys and not isinstance(value, dict):
            keys[spelling] = from_python(value)
            continue
        if isinstance(value, dict) and not find_key(spelling) and all(map(find_key, value)):
            raise InputError(f"Keys do not go under a heading: remove the line [{spelling}].", spelling)
        name = key_named(spelling)
        if keys.get(name) is not None:
            raise InputError(f"{name} is given twice, the second time as {quoted(spelling)}.", name)
        keys[name] = from_python(value)
    return keys


def read_series(raw: object, catalogue: Catalogue | None = None) -> list[str]:
    """The series in "HEA, HEB" or in a list, each once. They may be those of a user's catalogue."""
    raw = from_python(raw)
    if isinstance(raw, str):
        raw = [name for name in re.split(r"[,;/+]", raw) if name.strip()]
    names = raw if isinstance(raw, Iterable) else [] if raw is None else [raw]
    with reading_with(catalogue or catalogue_in_use()):
        return list(dict.fromkeys(read_value("series", name) for name in names))


def read_value(name: str, raw: object) -> Any:
    """A key's value in its normal form. A sweep gives the same few values again and again, so they are remembered."""
    if name in NAMING_SECTIONS and catalogue_in_use():
        return KEYS[name].read(raw)
    is_short_text = type(raw) is str and len(raw) <= _LONGEST_REMEMBERED
    if is_short_text or type(raw) in (int, bool) or (type(raw) is float and raw):  # 0.0 and -0.0 would share an entry
        return _remembered(name, raw)
    return KEYS[name].read(raw)


@lru_cache(maxsize=8192, typed=True)
def _remembered(name: str, raw: object) -> Any:
    return KEYS[name].read(raw)
