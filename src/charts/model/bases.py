"""A basis: a file of defaults, each with its source, that may build on another basis."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from charts.model.catalogues import Catalogue, load_catalogue, reading_with
from charts.model.errors import InputError, bad_value, nearest
from charts.model.key_files import keys_in_file, user_path
from charts.model.key_values import by_key, read_value
from charts.model.keys import BASES, KEYS, NAMING_SECTIONS

_BUILT_IN = Path(__file__).parent / "data" / "bases"
_DEEPEST = 8


@dataclass(frozen=True)
class Basis:
    """A default for every key, where each comes from, and the built-in basis at the root of it."""

    values: Mapping[str, Any]
    sources: Mapping[str, str]
    built_in: str


_File = tuple[str, object]
"""A basis by name, and a stamp that changes with its file, so that an edited file is read again."""


def load_basis(name: str) -> Basis:
    """A built-in basis, or the one in a file."""
    if name in BASES:
        return _stacked(((name, None),))
    files: list[_File] = []
    while name not in BASES:
        try:
            status = user_path(name).stat()
        except (OSError, ValueError):
            close = nearest(Path(name).name, BASES, cutoff=0.75)
            hint = f". Did you mean {close}?" if close else ""
            error = bad_value("basis", name, f"no such file; give {KEYS['basis'].kind.allowed}{hint}")
            raise InputError(f"In the basis {files[-1][0]}: {error}" if files else str(error), "basis") from None
        files.append((str(user_path(name)), (status.st_ino, status.st_mtime_ns, status.st_size)))
        if len(files) > _DEEPEST:
            raise InputError(f"The basis {files[0][0]} and those below it build on each other in a circle.", "basis")
        name = str(_own(files[-1])[0])
    return _stacked((*files, (name, None)))


def beside(file: Path, basis: object) -> object:
    """The value of `basis` in a file, with a relative path taken from that file's folder."""
    name = read_value("basis", basis)
    return name if name in BASES else str(user_path(file).parent / user_path(name.replace("\\", "/")))


def paths_beside(file: Path, keys: Mapping[str, Any]) -> dict[str, Any]:
    """Those of a file's keys that name other files, with a relative path taken from its folder."""
    paths: dict[str, Any] = {}
    if keys.get("basis") is not None:
        paths["basis"] = beside(file, keys["basis"])
    if keys.get("catalogue") is not None:
        value = read_value("catalogue", keys["catalogue"])
        is_path = value and isinstance(value, str)
        paths["catalogue"] = str(user_path(file).parent / user_path(value.replace("\\", "/"))) if is_path else value
    return paths


def catalogue_of(*layers: Mapping[str, Any]) -> Catalogue | None:
    """The catalogue that some keys name, or else that of their basis. Each layer of keys lies over those before it."""
    basis, catalogue = "guide", None
    for keys in layers:
        if keys.get("basis") is not None:
            basis = read_value("basis", keys["basis"])
        if keys.get("catalogue") is not None:
            catalogue = read_value("catalogue", keys["catalogue"]) or catalogue
    if catalogue is None and basis not in BASES:
        catalogue = load_basis(basis).values["catalogue"]
    return load_catalogue(catalogue)


@lru_cache(maxsize=64)
def _stacked(files: tuple[_File, ...]) -> Basis:
    """The first basis over the others. The last is a built-in one, which names what lies below it."""
    below, values, sources = _own(files[0])
    if len(files) > 1:
        parent = _stacked(files[1:])
    else:
        parent = load_basis(below) if below else Basis({key.name: key.default for key in KEYS.values()}, {}, "")
    return Basis({**parent.values, **values}, {**parent.sources, **sources}, files[-1][0])


@lru_cache(maxsize=64)
def _own(file: _File) -> tuple[str | None, dict[str, Any], dict[str, str]]:
    """The basis that a file builds on, and its own values and their sources."""
    name, stamp = file
    path = Path(name) if stamp else _BUILT_IN / f"{name}.toml"
    content = keys_in_file(path) if stamp else tomllib.loads(path.read_text(encoding="utf-8"))
    try:
        entries = by_key(content)
        entries.pop("name", None)  # it names the basis, and no bridge
        below = entries.pop("basis", "en" if stamp else None)
        values: dict[str, Any] = {"bars_shear_pct": None} if "bars_transverse_pct" in entries else {}
        sources = {}
        typed = {}
        for key, entry in entries.items():
            typed[key], sources[key] = _value_and_source(key, entry, path.name)
        typed |= paths_beside(path, typed)
        with reading_with(catalogue_of(typed) if typed.keys() & set(NAMING_SECTIONS) else None):
            values |= {key: read_value(key, value) for key, value in typed.items()}
        return None if below is None else str(beside(path, below)), values, sources
    except InputError as error:
        raise InputError(f"In the basis {path}: {error}", "basis") from None


def _value_and_source(key: str, entry: object, file: str) -> tuple[object, str]:
    if not isinstance(entry, dict):
        return entry, file
    parts = {name.strip().lower(): part for name, part in entry.items()}
    if "value" not in parts or not parts.keys() <= {"value", "source"}:
        raise bad_value(key, entry, 'give a value, or { value = ..., source = "..." }')
    return parts["value"], str(parts.get("source", file))
