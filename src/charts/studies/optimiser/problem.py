"""What the optimiser is asked: the bridge, what may vary, and the settings of the search."""

import hashlib
import json
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any, Self

from charts.files.toml import read_toml
from charts.model.bases import paths_beside
from charts.model.bridge import Bridge, given_sections
from charts.model.catalogues import own_series, reading_with
from charts.model.deck import girder_counts
from charts.model.errors import InputError, bad_value, nearest, warn
from charts.model.key_values import read_value
from charts.model.keys import KEYS, NAMING_SECTIONS, find_key, key_named
from charts.model.sections import ROLLED_SERIES, WELDED
from charts.model.values import format_number, from_python, squash
from charts.studies.optimiser.keys import SEARCH_KEYS, find_search_key
from charts.version import ENGINE_VERSION

VARIABLES = ("steel", "concrete", "bay_m", "girders")
"""The keys of a bridge for which the optimiser chooses from a list."""
MOST_VARIANTS = 120
_CONTINENTAL = ("HEA", "HEB", "HEM", "HEAA", "HEX", "HL", "IPE")
"""The built-in series that `rolled` and `all` stand for. UB and UC are searched only where they are named."""
_CHOSEN = ("stiffeners_m", "plan_bracing", "splices_m")
_TRIALS, _MORE_TRIALS, _MOST_TRIALS = 24, 8, 120


@dataclass(frozen=True)
class Problem:
    """Validated and complete. Bad input raises `InputError` when it is read."""

    variants: tuple[Bridge, ...]
    """The bridge with each combination of the listed grades, concretes, bays and numbers of girders."""
    series: tuple[str, ...]
    settings: Mapping[str, Any]
    """Every key of `SEARCH_KEYS`."""
    left_open: tuple[str, ...] = ()
    """Those of `_CHOSEN` that the search chooses for a welded girder."""

    @classmethod
    def of(cls, keys: Mapping[str, object], source: Bridge | Path | None = None) -> Self:
        """From the keys of a bridge and of the optimiser, over those of a source. None takes one of those out."""
        raw = _named(keys)
        if source:
            earlier = source.given if isinstance(source, Bridge) else _file_keys(source)
            if raw.get("series") is not None or raw.get("plates") is not None:
                of_its_girder = {"splices_m": None} if earlier.get("section") else {}
                raw = {"section": None, "support_section": None, "segments": None} | of_its_girder | raw
            elif raw.get("section") is not None:
                raw = {"series": None, "plates": None, "support_plates": None} | raw
            raw = {**earlier, **raw}
        raw = {name: value for name, value in raw.items() if value is not None}
        given = {name: key.read(raw.pop(name)) for name, key in SEARCH_KEYS.items() if name in raw}
        series = raw.pop("series", None)
        variants = _variants(raw)
        if variants[0].segments != "none":
            allowed = "the optimiser chooses the plates itself; leave it out, or use `charts lookup` to keep them"
            raise bad_value("segments", variants[0].segments, allowed)
        settings = {name: key.default for name, key in SEARCH_KEYS.items()} | given
        if "min_flange_width_mm" not in given:
            settings["min_flange_width_mm"] = min(settings["min_flange_width_mm"], settings["max_flange_width_mm"])
        if given.get("min_piece_m", 0) > settings["max_piece_m"]:
            allowed = f"give no more than max_piece_m = {format_number(settings['max_piece_m'])}"
            raise bad_value("min_piece_m", format_number(given["min_piece_m"]), allowed)
        if settings["cost_depth_m"] and settings["objective"] != "cost":
            warn(f"cost_depth_m changes nothing while the objective is {settings['objective']}; give objective = cost.")
        settings["trials"] = settings["trials"] or min(_TRIALS + _MORE_TRIALS * (len(variants) - 1), _MOST_TRIALS)
        left_open = tuple(name for name in _CHOSEN if name not in variants[0].given)
        return cls(variants, _series(variants[0], series, settings), settings, left_open)

    @classmethod
    def from_dict(cls, inputs: Mapping[str, Any]) -> Self:
        """The inverse of `to_dict`. A key that was added since takes its default."""
        keys = {name: value for name, value in inputs.items() if name not in ("series", "left_open", *SEARCH_KEYS)}
        listed = {name: values for name, values in keys.items() if isinstance(values, list)}
        cases = [dict(zip(listed, values, strict=True)) for values in zip(*listed.values(), strict=True)]
        settings = {name: inputs.get(name, key.default) for name, key in SEARCH_KEYS.items()}
        variants = tuple(Bridge(**keys | case) for case in cases or [{}])
        return cls(variants, tuple(inputs["series"]), settings, tuple(inputs.get("left_open", ())))

    @property
    def bridge(self) -> Bridge:
        """The first variant, for all that they have in common."""
        return self.variants[0]

    @property
    def choices(self) -> dict[str, list[Any]]:
        """The values of each key of the bridge that is searched. In a whole deck, the bay follows the girders."""
        values = {name: list(dict.fromkeys(getattr(bridge, name) for bridge in self.variants)) for name in VARIABLES}
        if len(values["girders"]) == len(values["bay_m"]):
            del values["bay_m"]
        return {name: some for name, some in values.items() if len(some) > 1}

    @property
    def name(self) -> str:
        """Another for each brief and engine, and fit for a folder."""
        digest = hashlib.sha256(json.dumps([ENGINE_VERSION, self.to_dict()], sort_keys=True).encode()).hexdigest()
        return f"{format_number(max(self.bridge.lengths_m))}m-{digest[:8]}"

    def to_dict(self) -> dict[str, Any]:
        """All inputs with their defaults filled in; a key that differs between the variants has a value for each.

        The bridge's name is left out, so that a study can be resumed under another.
        """
        bridges = [bridge.to_dict() for bridge in self.variants]
        columns = {name: [bridge[name] for bridge in bridges] for name in bridges[0] if name != "name"}
        keys = {name: values if len(set(values)) > 1 else values[0] for name, values in columns.items()}
        settings = {name: value for name, value in self.settings.items() if value is not None}
        return keys | {"series": list(self.series), "left_open": list(self.left_open)} | settings


def _proper_name(spelling: str) -> str:
    if name := find_key(spelling) or find_search_key(spelling):
        return name
    close = nearest(spelling, [*KEYS, *SEARCH_KEYS])
    if close in SEARCH_KEYS:
        raise InputError(f'Unknown key "{spelling}". Did you mean {close}?', spelling)
    return key_named(spelling)


def _named(raw: Mapping[str, object]) -> dict[str, object]:
    keys: dict[str, object] = {}
    for spelling, value in raw.items():
        name = _proper_name(spelling)
        if name in keys:
            raise InputError(f'{name} is given twice, the second time as "{spelling}".', name)
        keys[name] = from_python(value)
    return keys


def _file_keys(file: Path) -> dict[str, object]:
    content = read_toml(file)
    try:
        if any(squash(name) in ("optimise", "optimize") for name in content):
            raise InputError("this is a sweep file; run it with `charts sweep`.", "optimise")
        keys = _named(content)
        for name, value in keys.items():
            if name in KEYS and name not in (*VARIABLES, *NAMING_SECTIONS) and not isinstance(value, list):
                read_value(name, value)
        keys |= paths_beside(file, keys)
    except InputError as error:
        raise InputError(f"In {file}: {error}", error.key) from None
    return keys


def _items(name: str, raw: object) -> list[object]:
    """The entries of a list, which may have been typed as text. In a bay, a lone comma is a decimal comma."""
    if isinstance(raw, str):
        text = re.sub(r"[\[\]'\"]", "", raw).strip()
        if name != "bay_m":
            items: list[object] = list(re.split(r"[,;]", text))
        elif re.fullmatch(r"\d+(,\d+){2,}", text):
            raise bad_value(name, raw, 'these commas could be decimal; write a list as "2,5; 3" or "2.5,3"')
        else:
            items = list(re.split(r"[,;\s]" if "." in text else r";|,?\s", text.lower().replace("m", "")))
        items = [item for item in items if str(item).strip()]
        if name == "bay_m" and re.fullmatch(r"[1-3],[2-4]", text):
            warn(
                f'bay_m = "{text}" is read as {text.replace(",", ".")} m. For a list, write "{text.replace(",", ";")}".'
            )
    else:
        values = raw.tolist() if hasattr(raw, "tolist") else raw
        items = list(values) if isinstance(values, list | tuple | range) else [values]
    if not items:
        raise bad_value(name, raw, f"give at least one value: {KEYS[name].kind.allowed}")
    return items


def _variants(raw: dict[str, object]) -> tuple[Bridge, ...]:
    for name, value in raw.items():
        if isinstance(value, list | tuple) and name not in (*VARIABLES, "loads", "pours"):
            allowed = f"give one value; the optimiser chooses from lists of {', '.join(VARIABLES)} and series"
            raise bad_value(name, value, allowed + ", and `charts sweep` varies any key")
    lists = {
        name: list(dict.fromkeys(read_value(name, item) for item in _items(name, raw[name])))
        for name in VARIABLES
        if name in raw
    }
    _refuse_too_many(math.prod(map(len, lists.values())))
    bridges = [Bridge(**raw | dict(zip(lists, values, strict=True))) for values in product(*lists.values())]
    if bridges[0].width_m and not bridges[0].girders:
        bridges = [b.replace(girders=count) for b in bridges for count in girder_counts(b, b.given)]
        _refuse_too_many(len(bridges))
    return tuple(bridges)


def _refuse_too_many(count: int) -> None:
    if count > MOST_VARIANTS:
        what = f"{count:,} combinations of steel, concrete, bay and girders"
        raise InputError(f"The brief has {what}; the limit is {MOST_VARIANTS}. List fewer, or use `charts sweep`.")


def _series(bridge: Bridge, raw: object, settings: Mapping[str, Any]) -> tuple[str, ...]:
    if bridge.section:
        clashes = {"series": raw, "plates": bridge.plates, "depth_mm": settings["depth_mm"]}
        if clash := next((name for name, value in clashes.items() if value is not None), None):
            raise InputError(f"section fixes the girder, so {clash} cannot be given too. Take one of them out.", clash)
        return (given_sections(bridge)[0].series,)
    if bridge.segments != "none" and not bridge.plates:
        allowed = "the optimiser chooses the segments itself; take it out, or give section or plates with it"
        raise bad_value("segments", bridge.segments, allowed)
    hybrid = bridge.web_steel not in (None, bridge.steel)
    welded_only = next((name for name in ("plates", "support_plates") if getattr(bridge, name)), None)
    welded_only = welded_only or ("web_steel" if hybrid else None)
    own = own_series(bridge.catalogue)
    groups = {"rolled": (*_CONTINENTAL, *own), "all": (*_CONTINENTAL, *own, WELDED)}
    if raw is None:
        return (WELDED,) if welded_only else groups["all"]
    with reading_with(bridge.catalogue):
        asked = {name for item in _items("series", raw) for name in groups.get(squash(item)) or [_one_series(item)]}
    if welded_only and asked != {WELDED}:
        raise bad_value("series", raw, f"{welded_only} describes a welded girder; give welded, or take it out")
    return tuple(name for name in (*ROLLED_SERIES, *own, WELDED) if name in asked)


def _one_series(raw: object) -> str:
    try:
        return str(read_value("series", raw))
    except InputError as error:
        raise InputError(f"{error} The optimiser also takes rolled and all.", "series") from None
