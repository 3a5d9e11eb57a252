"""Reading a bridge, writing its file, and the keys with their defaults."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from charts.api.feedback import collected_warnings
from charts.model.bases import load_basis
from charts.model.bridge import Bridge, read_keys_from
from charts.model.errors import InputError
from charts.model.key_files import toml_text
from charts.model.key_values import read_value
from charts.model.keys import BASES, KEYS, Key

__all__ = [
    "Bridge",
    "KeyDefault",
    "bridge_file",
    "create_file",
    "holds_list",
    "key_defaults",
    "read_bridge",
    "read_upload",
]


class KeyDefault(NamedTuple):
    """A key with its default in one basis, and the source of that default."""

    key: Key
    value: Any
    source: str | None

    @property
    def line(self) -> str:
        """The key as it would stand in a file, or its name alone if it has no default."""
        return self.key.name if self.value is None else toml_text({self.key.name: self.value}).strip()


def read_bridge(keys: Mapping[str, object], file: Path | None = None) -> tuple[Bridge, list[str]]:
    """The bridge that the keys give, over those of a file, and the warnings about how it was read."""
    with collected_warnings() as warnings:
        return Bridge.from_file(file, **keys) if file else Bridge(**keys), warnings


def holds_list(file: Path) -> bool:
    """Whether a file is a list of bridges, and not the keys of one."""
    from charts.files.toml import is_list

    return is_list(file)


def read_upload(content: bytes, name: str) -> tuple[dict[str, Any], list[str]]:
    """The keys in the content of a bridge file, and the warnings. It opens no file, even if `basis` names one."""
    from charts.files.toml import parse_toml

    with collected_warnings() as warnings:
        return read_keys_from(parse_toml(content, Path(name)), Path(name)), warnings


def bridge_file(bridge: Bridge) -> str:
    """The text of a bridge file that has every key, so that it means the same anywhere."""
    return bridge.to_toml()


def key_defaults(basis: str = "guide") -> list[KeyDefault]:
    """Every key of a bridge and then of the optimiser, group by group."""
    from charts.studies.optimiser.keys import SEARCH_KEYS

    name = read_value("basis", basis)
    defaults = load_basis(name)
    values = {**defaults.values, "basis": name}
    keys = (*KEYS.values(), *SEARCH_KEYS.values())
    return [KeyDefault(key, values.get(key.name, key.default), defaults.sources.get(key.name)) for key in keys]


def create_file(path: Path, kind: str, basis: str) -> None:
    """Write a commented "bridge" or "sweep" file to start from. If the name is taken, it raises FileExistsError."""
    from charts.api.templates import template
    from charts.files.saving import create

    if path.suffix.lower() != ".toml":
        raise InputError(f"{path}: give a name that ends in .toml.")
    name = read_value("basis", basis)
    if name not in BASES and path.parent != Path():
        name = str(Path(name).absolute())  # in the file, a relative path would start from the file's folder
    text = template(kind, name, path.name)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise InputError(f"{path.parent} is a file, and no folder. Give another name.") from None
    create(path, text.replace("\n", os.linesep).encode("utf-8", "replace"))
