"""The engine's summaries as the columns of a table."""

from collections.abc import Sequence
from operator import attrgetter
from typing import Any

from charts.design.checks.registry import CHECKS
from charts.design.sizing.summary import ResultSummary
from charts.model.abutments import is_frame
from charts.model.alike import for_each
from charts.model.bridge import Bridge

_OF_ANY_GIRDER = ("series", "girders", "bay_m", "passes", "utilisation", "governing")
_OF_A_DESIGN = ("section", "support_section", "braces", "depth_mm", "girder_t", "steel_t", "steel_kg_m2", "deck_t")
_RENAMED = {"panels_m": "bracing_m", "section_depth_mm": "depth_mm"}


def measures(bridge: Bridge) -> dict[str, Any]:
    """The columns that follow from the keys."""
    lengths = bridge.lengths_m
    fixity = None if is_frame(bridge) else bridge.fixity  # that of a frame is a result
    return {"spans": len(lengths), "fixity": fixity, "length_m": bridge.length_m, "longest_span_m": max(lengths)}


def verdict_columns(
    bridges: Sequence[Bridge], outcomes: Sequence[ResultSummary], sized: Sequence[bool]
) -> dict[str, list[Any]]:
    """Where sizing finds nothing, a row has the utilisations of the largest section, and no quantities."""
    measured, ratios = for_each(measures, bridges), [outcome.utilisations for outcome in outcomes]
    columns = {name: [row[name] for row in measured] for name in ("spans", "fixity", "length_m", "longest_span_m")}
    columns |= {f"u_{check}": [row.get(check) for row in ratios] for check in CHECKS}
    for name in (*_OF_ANY_GIRDER, *_OF_A_DESIGN, *_RENAMED):
        columns[name] = list(map(attrgetter(_RENAMED.get(name, name)), outcomes))
    columns["largest_section"] = [None] * len(outcomes)
    for row, outcome in enumerate(outcomes):
        if outcome.frame_fixity is not None:
            columns["fixity"][row] = outcome.frame_fixity
        if sized[row] and not outcome.passes:
            columns["largest_section"][row] = outcome.section
            for name in (*_OF_A_DESIGN, *_RENAMED):
                columns[name][row] = None
    return columns
