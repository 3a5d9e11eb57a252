"""The served folder, outside which no file is read."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Self

from charts.model.bases import beside
from charts.model.errors import InputError, bad_value, warnings_to
from charts.model.key_files import keys_in_file, user_path
from charts.model.key_values import read_value
from charts.model.keys import BASES, find_key

FILE_KEYS = ("basis", "catalogue")
"""Every key whose value may name a file."""
_MOST_BASES = 10
_DEEPEST, _MOST_FOLDERS = 5, 5000


def _names_file(key: str, value: str) -> bool:
    """False for a built-in basis, and for a catalogue that is written out with bars between its cells."""
    return read_value(key, value) not in BASES if key == "basis" else "|" not in value


@dataclass(frozen=True)
class ServedFolder:
    """`root` is absolute, and has no link in it."""

    root: Path

    @classmethod
    def at(cls, path: Path) -> Self:
        if not path.is_dir():
            raise InputError(f"{path} is no folder. Give the folder that holds your sweeps and basis files.")
        return cls(path.resolve())

    def inside(self, path: str | Path, key: str) -> Path:
        """A path from the root. One that leads outside, as written or by a link, is refused, existing or not."""
        joined = self.root / path
        try:
            if Path(os.path.normpath(joined)).is_relative_to(self.root):
                real = joined.resolve()
                if real.is_relative_to(self.root) and (real.is_file() or real.is_dir() or not real.exists()):
                    return joined
        except (OSError, ValueError, RuntimeError):  # a name that is too long or has a null in it, or a loop of links
            pass
        raise bad_value(key, self.shortened(str(path)), "the page reads only files inside the served folder")

    def shortened(self, text: str) -> str:
        """A path or a message, with its paths taken from the root."""
        return text.replace(f"{self.root}{os.sep}", "")

    def confined(self, keys: Mapping[str, str]) -> dict[str, str]:
        """Keys under their proper names, with each file made absolute. It, and all that it names, must be inside."""
        confined = dict(keys)
        for key in FILE_KEYS:
            if key in keys and _names_file(key, keys[key]):
                confined[key] = str(self.inside(keys[key].strip().replace("\\", "/"), key))
        if "basis" in confined:
            self._follow(read_value("basis", confined["basis"]))
        return confined

    def _follow(self, basis: str, depth: int = 0) -> None:
        """Look at each file that a basis names, and so on down, before the model opens any."""
        if basis in BASES:
            return
        if depth > _MOST_BASES:
            raise InputError("The basis files build on each other in a circle.", "basis")
        path = self.inside(user_path(basis), "basis")
        if not path.is_file():
            return  # the model says what is missing
        try:
            with warnings_to(lambda _: None):  # the model gives them when it reads the file
                entries = keys_in_file(path)
            below = None
            for spelling, entry in entries.items():
                key = find_key(spelling) or spelling
                if key == "basis" and below is None:
                    below = str(beside(path, entry))
                elif key in FILE_KEYS:
                    for part, name in entry.items() if isinstance(entry, dict) else [("value", entry)]:
                        if part.strip().lower() != "source" and _names_file(key, str(name)):
                            self.inside(path.parent / user_path(str(name).strip().replace("\\", "/")), key)
        except InputError as error:
            raise InputError(f"In the basis {path}: {error}", "basis") from None
        if below:
            self._follow(below, depth + 1)

    def holding(self, name: str) -> list[str]:
        """The folders that have a file of this name. Hidden folders and links are not entered."""
        folders = (folder for folder, names in islice(self._walk(), _MOST_FOLDERS) if name in names)
        return [folder.relative_to(self.root).as_posix() for folder in folders]

    def _walk(self) -> Iterator[tuple[Path, list[str]]]:
        for folder, below, names in os.walk(self.root):
            deep = len(Path(folder).relative_to(self.root).parts) >= _DEEPEST
            below[:] = [] if deep else sorted(name for name in below if not name.startswith((".", "__")))
            yield Path(folder), names
