"""The record of what a stored sweep holds: versions, resolved inputs, and whether it is finished."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from charts.files.saving import write_atomically
from charts.model.errors import InputError
from charts.model.key_values import read_value
from charts.model.values import format_value
from charts.studies.origin import Origin
from charts.studies.sweep.columns import columns_of
from charts.studies.sweep.defaults import Defaults
from charts.studies.sweep.grid import Grid
from charts.version import ENGINE_VERSION, __version__

FORMAT_VERSION = 1
MANIFEST = "manifest.json"
_FORMAT = "charts sweep"
_SHOWN = 4


@dataclass(frozen=True)
class Manifest:
    """`results_sha256` is that of results.parquet, and None until the sweep is finished."""

    grid: Grid
    batch_rows: int
    columns: list[str]
    engine_version: int
    product_version: str
    results_sha256: str | None = None

    @classmethod
    def of(cls, grid: Grid) -> Self:
        """For a sweep that begins now."""
        return cls(grid, batch_rows(grid), list(columns_of(grid)), ENGINE_VERSION, __version__)

    @classmethod
    def read(cls, folder: Path) -> Self:
        path = folder / MANIFEST
        if not path.is_file():
            raise InputError(f"{folder} holds no sweep or study: it has no {MANIFEST} and no study.journal.")
        try:
            content = json.loads(path.read_bytes())
            if content["format"] != _FORMAT:
                raise ValueError
            version = content["format_version"]
            manifest = cls._from(content) if version == FORMAT_VERSION else None
        except (ValueError, LookupError, TypeError, AttributeError):
            raise InputError(f"{path} is damaged, or is not the manifest of a sweep.") from None
        if manifest is None:
            raise InputError(
                f"{folder} is stored in format {version}, and charts {__version__} reads format {FORMAT_VERSION}. "
                "Use a newer version of charts."
            )
        return manifest

    @classmethod
    def _from(cls, content: dict[str, Any]) -> Self:
        inputs = content["inputs"]
        bases = {name: Defaults(basis["built_in"], dict(basis["values"])) for name, basis in inputs["bases"].items()}
        fixed = dict(inputs["fixed"])
        if "catalogue" in fixed:
            fixed["catalogue"] = read_value("catalogue", fixed["catalogue"])
        grid = Grid(dict(inputs["axes"]), fixed, bases, inputs["optimise"])
        names = ("batch_rows", "columns", "engine_version", "product_version", "results_sha256")
        manifest = cls(grid, *(content[name] for name in names))
        if manifest.fingerprint != content["fingerprint"]:
            raise ValueError
        return manifest

    def write(self, folder: Path) -> None:
        content = {
            "format": _FORMAT,
            "format_version": FORMAT_VERSION,
            "product_version": self.product_version,
            "rows": len(self.grid),
            "results_sha256": self.results_sha256,
            "fingerprint": self.fingerprint,
            **self._identity(),
        }
        write_atomically(folder / MANIFEST, json.dumps(content, indent=1).encode("ascii") + b"\n")

    def _identity(self) -> dict[str, Any]:
        grid = self.grid
        bases = {name: {"built_in": basis.built_in, "values": basis.values} for name, basis in grid.bases.items()}
        fixed = dict(grid.fixed)
        if "catalogue" in fixed:
            fixed["catalogue"] = fixed["catalogue"].written_out
        inputs = {"axes": list(grid.axes.items()), "fixed": fixed, "optimise": grid.optimise, "bases": bases}
        return {
            "engine_version": self.engine_version,
            "batch_rows": self.batch_rows,
            "inputs": inputs,
            "columns": self.columns,
        }

    @cached_property
    def fingerprint(self) -> str:
        """Of everything that decides what a part holds."""
        return hashlib.sha256(json.dumps(self._identity(), sort_keys=True).encode("ascii")).hexdigest()

    @property
    def origin(self) -> Origin:
        return Origin(self.engine_version, self.product_version)

    @property
    def batches(self) -> range:
        return range(-(-len(self.grid) // self.batch_rows))

    def rows(self, batch: int) -> range:
        return range(batch * self.batch_rows, min((batch + 1) * self.batch_rows, len(self.grid)))

    def mismatch(self, new: "Manifest") -> str | None:
        """How the inputs of a new run differ from those of this one, if they do."""
        if changes := list(_changes(self.grid, new.grid)):
            more = f"; and {len(changes) - _SHOWN} more" if len(changes) > _SHOWN else ""
            return f"other inputs ({'; '.join(changes[:_SHOWN])}{more})"
        return None


def batch_rows(grid: Grid) -> int:
    """About a second of work or more. It follows from the grid alone, never from the number of workers."""
    if grid.optimise:
        return 1
    if any(grid.values("width_m")) and not any(grid.values("girders")) and "bay_m" not in {*grid.axes, *grid.fixed}:
        return 128  # each row tries several numbers of girders
    many = 4096 if all(grid.values("section")) else 50_000  # a given section is far less work than sizing
    return 512 if len(grid) < many else 1024


def _changes(old: Grid, new: Grid) -> Iterator[str]:
    before, after = ({**grid.axes, **grid.fixed, "optimise": grid.optimise} for grid in (old, new))
    for name in before | after:
        if before.get(name) == after.get(name):
            continue
        if name == "catalogue" and str(before.get(name)) == str(after.get(name)):
            yield f"the sections in the catalogue {after[name]} have changed"
        else:
            yield f"{name} was {_brief(before.get(name))} and is now {_brief(after.get(name))}"
    for basis in old.bases.keys() & new.bases.keys():
        before, after = ({**grid.bases[basis].values, "basis": grid.bases[basis].built_in} for grid in (old, new))
        for name, value in before.items():
            if value != after.get(name):
                yield f"in the basis {basis}, {name} was {_brief(value)} and is now {_brief(after.get(name))}"


def _brief(value: Any) -> str:
    if not isinstance(value, list):
        return "not given" if value is None else format_value(value)
    if len(value) > _SHOWN:
        return f"{len(value):,} values from {_brief(value[0])} to {_brief(value[-1])}"
    return f"[{', '.join(map(_brief, value))}]"
