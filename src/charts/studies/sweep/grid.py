"""What a sweep file asks for: the keys that vary, those that do not, and so every row."""

import math
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any, Self

from charts.files.toml import read_toml
from charts.model.bases import beside, catalogue_of, paths_beside
from charts.model.bridge import Bridge
from charts.model.catalogues import Catalogue, load_catalogue, own_series, reading_with
from charts.model.errors import InputError, bad_value, nearest, quoted
from charts.model.key_values import by_key
from charts.model.keys import KEYS, find_key
from charts.model.loads import read_loads
from charts.model.sections import WELDED
from charts.model.values import Kind, Switch, squash
from charts.studies.lookup import USUAL_SERIES
from charts.studies.optimiser.keys import SEARCH_KEYS, find_search_key
from charts.studies.sweep.axes import RANGE_NOTATION, Axis, is_axis, read_one
from charts.studies.sweep.defaults import Defaults

MOST_ROWS = 50_000_000
MOST_VALUES = 100_000
"""On one axis."""

# Keys that change the form of a batch vary slowest, so that the engine gets long runs of one form.
_SLOWEST = (
    "loads",
    "basis",
    "spans",
    "fatigue",
    "propped",
    "fully_precast",
    "distribution",
    "erection_hinge",
    "pours",
    "continuity",
    "bracing_m",
    "plank_mm",
    "ends",
    "girders",
    "support_section",
    "support_plates",
)
_FASTEST = ("series", "section", "width_m", "bay_m", "span_m")


@dataclass(frozen=True)
class Grid:
    """Every combination of the values in `axes`, the last axis varying fastest. Values are in their normal form."""

    axes: dict[str, list[Any]]
    fixed: dict[str, Any]
    bases: dict[str, Defaults] = field(repr=False)
    """For each value of `basis`."""
    optimise: bool = False

    @classmethod
    def of(cls, keys: Mapping[str, object], changes: Mapping[str, object] | None = None) -> Self:
        """From keys of which any may be a list or a range. A change replaces a key, and None takes it out."""
        return cls._read(_changed(_named(keys), _named(changes or {})), None)

    @classmethod
    def from_file(cls, path: str | PathLike[str], changes: Mapping[str, object] | None = None) -> Self:
        """From a sweep file, whose folder is where its basis and catalogue files are looked for."""
        file, changed = Path(path), _named(changes or {})
        content = read_toml(file)
        try:
            keys = _named(content)
            if not is_axis(_typed("catalogue", keys.get("catalogue"))):
                keys |= paths_beside(file, {"catalogue": keys.get("catalogue")})
            return cls._read(_changed(keys, changed), None if "basis" in changed else file)
        except InputError as error:
            if (error.key or "").partition(".")[0] in changed:
                raise
            raise InputError(f"In {file}: {error}", error.key) from None

    @classmethod
    def _read(cls, keys: dict[str, object], file: Path | None) -> Self:
        keys = {name: _typed(name, raw) for name, raw in keys.items() if raw is not None}
        optimise = read_one("optimise", Switch(), keys.pop("optimise", False))
        if not optimise and (stray := [name for name in keys if name not in KEYS]):
            raise InputError(f"{stray[0]} is a key of the optimiser: add optimise = true, or take it out.", stray[0])
        listed = {name: Axis(name, kind_of(name), raw) for name, raw in keys.items() if is_axis(raw)}
        single = {name: raw for name, raw in keys.items() if name not in listed}
        basis = read_one("basis", kind_of("basis"), single.get("basis", "guide"))
        names = listed["basis"].values() if "basis" in listed else [basis]
        bases = {name: Defaults.of(str(beside(file, name)) if file else name) for name in names}
        catalogue = _one_catalogue(keys.get("catalogue"), bases)
        single.pop("catalogue", None)
        with reading_with(catalogue):
            fixed = {name: read_one(name, kind_of(name), raw) for name, raw in single.items()}
            if catalogue:
                fixed["catalogue"] = catalogue
            _complete(listed, fixed, bases, optimise)
            _refuse_too_many({name: axis.count for name, axis in listed.items()})
            axes = {name: axis.values() for name, axis in listed.items()}
        return cls(_in_order(axes), _in_order(fixed), bases, optimise)

    def __len__(self) -> int:
        return math.prod(map(len, self.axes.values()))

    def values(self, name: str) -> list[Any]:
        """Every value that a key takes: those of its axis, the fixed one, or the defaults of the bases."""
        if name in self.axes:
            return self.axes[name]
        if name == "basis" or name in self.fixed:
            return [self.fixed.get(name, "guide")]
        return list(dict.fromkeys(defaults.values.get(name) for defaults in self.bases.values()))

    def cases(self, rows: range) -> dict[str, list[Any]]:
        """The value of each axis in some rows."""
        cases, stride = {}, len(self)
        for name, values in self.axes.items():
            stride //= len(values)
            cases[name] = [values[row // stride % len(values)] for row in rows]
        return cases

    def keys(self, case: Mapping[str, Any]) -> dict[str, Any]:
        """All keys of one case, in a form that needs no file. An axis left out takes its first value."""
        keys = {**self.fixed, **{name: values[0] for name, values in self.axes.items()}, **case}
        return self.bases[keys.get("basis", "guide")].under(keys)

    def bridge(self, case: Mapping[str, Any]) -> Bridge:
        """The bridge of one case. What a basis file gave shows among its `overrides`."""
        keys = self.keys(case)
        return Bridge(**{name: value for name, value in keys.items() if name in KEYS} if self.optimise else keys)

    def warnings(self) -> Iterator[str]:
        """Where the file may not say what its writer meant."""
        loads = self.axes.get("loads", [])
        if len(loads) > 1 and all(len(read_loads(text)) == 1 for text in loads):
            yield (
                f"loads is an axis: each row carries only ONE of its {len(loads)} loads. "
                'For loads that act together, join them with ";" in one text.'
            )
        if any(" " not in stock for stock in self.axes.get("thicknesses_mm", [])):
            yield 'thicknesses_mm is an axis, and some rows have only ONE plate. Write a whole stock as "10 12 15 20".'


def kind_of(name: str) -> Kind:
    """Of a key of a bridge, or of the optimiser."""
    return (KEYS.get(name) or SEARCH_KEYS[name]).kind


def _other_key(spelling: str) -> str | None:
    """The key that a name means, if it is a sweep's or the optimiser's and not a bridge's."""
    if find_key(spelling):
        return None
    if squash(spelling) in ("optimise", "optimize"):
        return "optimise"
    name = find_search_key(spelling)
    close = None if name else nearest(spelling, ("optimise", *SEARCH_KEYS, *KEYS), cutoff=0.8)
    if close and close not in KEYS:
        raise InputError(f"Unknown key {quoted(spelling)}. Did you mean {close}?", spelling)
    return name


def _named(raw: Mapping[str, object]) -> dict[str, object]:
    others = {spelling: name for spelling in raw if (name := _other_key(spelling))}
    keys = by_key({spelling: value for spelling, value in raw.items() if spelling not in others})
    for spelling, name in others.items():
        if name in keys:
            raise InputError(f"{name} is given twice, the second time as {quoted(spelling)}.", name)
        keys[name] = raw[spelling]
    return keys


def _changed(keys: dict[str, object], changes: dict[str, object]) -> dict[str, object]:
    """A new section takes the place of a series, and a new series that of a section."""
    rivals = {"section": ["series"], "series": ["section", "support_section"]}
    replaced = [name for key, names in rivals.items() if changes.get(key) is not None for name in names]
    return keys | dict.fromkeys(replaced) | changes


def _typed(name: str, raw: object) -> object:
    """A list or a range that came as text, from the command line."""
    if name == "name" or not (isinstance(raw, str) and raw.lstrip().startswith(("[", "{"))):
        return raw
    try:
        return tomllib.loads(f"value = {raw}")["value"]
    except (ValueError, RecursionError):
        allowed = f"write a list as [20, 25] or ['S355', 'S460'], and a range as {RANGE_NOTATION}"
        raise bad_value(name, raw, allowed) from None


def _one_catalogue(raw: object, bases: dict[str, Defaults]) -> Catalogue | None:
    """The catalogue that the sweep names, or else the one that its bases name."""
    advice = "a sweep has one catalogue. Put all sections in one file, and vary series"
    if is_axis(raw):
        raise bad_value("catalogue", raw, advice)
    if raw is not None and (given := load_catalogue(read_one("catalogue", kind_of("catalogue"), raw))):
        return given
    named = {catalogue_of({"catalogue": defaults.values["catalogue"]}) for defaults in bases.values()} - {None}
    if len(named) > 1:
        raise InputError(f"The bases name different catalogues, but {advice}.", "catalogue")
    return next(iter(named), None)


def _refuse_too_many(counts: dict[str, int]) -> None:
    if (rows := math.prod(counts.values())) > MOST_ROWS:
        factors = " x ".join(f"{count:,} {name}" for name, count in counts.items())
        advice = "Take larger steps or fewer values."
        raise InputError(f"The sweep has {rows:,} rows ({factors}); the limit is {MOST_ROWS:,}. {advice}")
    for name, count in counts.items():
        if count > MOST_VALUES:
            raise InputError(f"{name} has {count:,} values; the limit for one axis is {MOST_VALUES:,}.", name)


def _complete(axes: dict[str, Axis], fixed: dict[str, Any], bases: dict[str, Defaults], optimise: bool) -> None:
    """Say what is missing, and fill in the series where the file names no girder."""
    given = axes.keys() | fixed.keys()
    known = given | {name for name in KEYS if all(defaults.values[name] for defaults in bases.values())}
    if "span_m" not in known:
        raise InputError(f"span_m is missing: give a length, a list, or a range such as {RANGE_NOTATION}.", "span_m")
    if {"section", "series"} <= given:
        raise InputError("Give section to check girders, or series to size them, but not both.", "section")
    if optimise and "section" in given:
        raise InputError("optimise = true chooses the section: take section out, or give series.", "section")
    if not optimise and not known & {"section", "series"}:
        if "plates" in known:
            fixed["series"] = WELDED
        else:
            axes["series"] = Axis("series", kind_of("series"), (*USUAL_SERIES, *own_series(fixed.get("catalogue"))))


def _in_order(keys: dict[str, Any]) -> dict[str, Any]:
    """An order that does not depend on that of the lines in the file."""
    between = sorted(keys.keys() - {*_SLOWEST, *_FASTEST})
    return {name: keys[name] for name in (*_SLOWEST, *between, *_FASTEST) if name in keys}
