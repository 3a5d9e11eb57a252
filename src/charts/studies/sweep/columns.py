"""The columns of a sweep's table, and their types."""

from typing import Any

from charts.design.checks.registry import CHECKS
from charts.model.keys import KEYS
from charts.model.values import Number, Switch, format_number
from charts.studies.sweep.grid import Grid, kind_of

COMMON_KEYS = (
    "basis",
    "span_m",
    "spans",
    "bay_m",
    "ends",
    "width_m",
    "girders",
    "series",
    "steel",
    "concrete",
    "slab_mm",
    "plank_mm",
    "bracing_m",
    "max_class",
)
SEPARATOR = " | "
"""Between the items in `warnings` and in `not_checked`."""

_DERIVED: dict[str, type] = {"fixity": float, "length_m": float, "longest_span_m": float}
_VERDICT: dict[str, type] = {
    "section": str,
    "support_section": str,
    "largest_section": str,
    "passes": bool,
    "utilisation": float,
    "governing": str,
    "braces": int,
    "panels_m": str,
    "depth_mm": float,
    "girder_t": float,
    "steel_t": float,
    "steel_kg_m2": float,
    "deck_t": float,
    **{f"u_{check}": float for check in CHECKS},
}
_NOTES: dict[str, type] = {"error": str, "warnings": str, "not_checked": str}


def columns_of(grid: Grid) -> dict[str, type]:
    """In the order of the table: inputs, verdict, notes."""
    given = [*grid.axes, *grid.fixed]
    names = [*COMMON_KEYS, *(name for name in KEYS if name in given), *sorted(given)]
    columns = {"row": int, **{name: _type_of(name) for name in names if name not in _VERDICT}, **_DERIVED, **_VERDICT}
    if grid.optimise:
        from charts.studies.optimiser.rows import ROW_COLUMNS

        columns |= {name: kind for name, kind in ROW_COLUMNS.items() if name not in columns}
    if "depth_mm" in grid.axes:  # the optimiser's key takes the column, and a rolled winner may be shallower
        columns["section_depth_mm"] = float
    return columns | _NOTES


def _type_of(name: str) -> type:
    kind = kind_of(name)
    if isinstance(kind, Number):
        return int if kind.whole else float
    return bool if isinstance(kind, Switch) else str


def as_text(value: Any) -> str | None:
    """A value as a column of text holds it: the span 26.0 is "26"."""
    if value is None or isinstance(value, str):
        return value
    return format_number(value) if isinstance(value, float) else str(value)


def as_texts(values: list[Any]) -> list[str | None]:
    """The same for a whole column, in which few values differ."""
    texts = {value: as_text(value) for value in set(values)}
    return [texts[value] for value in values]
