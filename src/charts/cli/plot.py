"""`charts plot`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from charts.cli.console import say_warnings
from charts.cli.options import setting_of
from charts.model.errors import bad_value

_KINDS = ("pdf", "png", "svg")

Formats = Annotated[
    list[str] | None, typer.Option("--format", metavar="png|svg", help="Write each page in this format as well as PDF.")
]
Folder = Annotated[Path, typer.Argument(metavar="DIR", help="The folder of a finished sweep.")]
Select = Annotated[
    list[str] | None,
    typer.Option(metavar="KEY=VALUE", help="Only this value of an axis. Give it again, or a list or range, for more."),
]
By = Annotated[list[str] | None, typer.Option(metavar="KEY", help="Overlay a curve for each value of this axis.")]
Limit = Annotated[int | None, typer.Option(min=1, metavar="N", help="The most cases of each kind; 24 if left out.")]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Where to write; the sweep's folder if left out.")]


def formats_from(formats: list[str] | None) -> list[str]:
    """PDF first, and those asked for."""
    kinds = [kind for text in formats or [] for kind in re.findall(r"[^,; .]+", text.lower())]
    for kind in kinds:
        if kind not in _KINDS:
            raise bad_value("format", kind, f"give one of {', '.join(_KINDS)}")
    return list(dict.fromkeys(["pdf", *kinds]))


def command(
    folder: Folder, select: Select = None, by: By = None, limit: Limit = None, formats: Formats = None, out: Out = None
) -> None:
    """The charts, maps, overlays and lookup tables of a sweep, from its stored results.

    With --select or --by, they go to a folder of their own inside DIR.
    """
    from charts.render.sweep_outputs import draw

    wanted: dict[str, list[str]] = {}
    for setting in select or []:
        name, value = setting_of("--select", setting, "series=HEB")
        wanted.setdefault(name, []).append(value)
    kinds = formats_from(formats)
    paths = draw(
        folder, select=wanted, by=by or [], limit=limit, kinds=kinds, out=out, warn=lambda w: say_warnings([w])
    )
    for path in paths:
        print(f"Wrote {path}")
