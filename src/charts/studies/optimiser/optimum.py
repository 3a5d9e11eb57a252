"""The answer to a brief: the winner verified in full, and what the search found around it."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from charts.design.reporting.result import Result, results, verify_in_full
from charts.design.sizing.search import solve
from charts.model.bridge import Bridge
from charts.model.errors import InputError
from charts.model.sections import WELDED, rolled_series
from charts.studies.lookup import USUAL_SERIES
from charts.studies.optimiser.arrangement import LAYOUT
from charts.studies.optimiser.confirmation import NO_GIRDER, bridge_of, confirmed, doubts
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.objective import Quantities
from charts.studies.optimiser.shipping import shipping_warnings
from charts.studies.optimiser.space import Kind, Space
from charts.studies.optimiser.tables import Findings
from charts.studies.optimiser.trials import Trial

if TYPE_CHECKING:
    import pandas as pd

_BOUNDED = {Kind.DEPTH: "depth_mm", Kind.WIDTH: "flange_width_mm", Kind.FLANGE: "flange_mm", Kind.WEB: "web_mm"}


@dataclass(frozen=True)
class Optimum:
    """The best design that passes; or, where `passes` is false, the nearest miss."""

    result: Result
    """As `charts.check` gives it."""
    search: dict[str, Any] = field(repr=False)
    """The objective and its parts, the depths within 2 % of the best, and the saving against the chart's section."""
    findings: Findings = field(repr=False)
    """Internal."""

    @property
    def passes(self) -> bool:
        return self.result.passes

    @property
    def bridge(self) -> Bridge:
        """With its sections and braces, ready for `charts.check`."""
        return self.result.bridge

    @property
    def tables(self) -> "dict[str, pd.DataFrame]":
        """`neighbours`, `depths`, `bracing`, `front` and `trials`."""
        import pandas as pd

        columns = list(self.findings.row(self.findings.best))
        return {
            name: pd.DataFrame(rows, columns=None if rows else columns) for name, rows in self.findings.tables().items()
        }

    def to_dict(self) -> dict[str, Any]:
        """What `charts optimise --json` prints: as for `check`, and `search`. The nearest miss has no `section`."""
        content, tables = self.result.to_dict(), self.findings.tables()
        if not self.passes:
            content |= {"section": None, "nearest_miss": self.result.section}
        return content | {"search": self.search | {name: tables[name] for name in ("neighbours", "front")}}


def conclude(evaluator: Evaluator, trials: list[Trial]) -> Optimum:
    """The best trial that passes when it is verified again, from the keys that its bridge file will have."""
    problem, objective = evaluator.space.problem, evaluator.objective
    if not trials:
        raise InputError("No welded girder of these plates and depths can be built. Widen the bounds.", "min_depth_mm")
    findings = Findings(problem, confirmed(problem, trials))
    best = findings.best
    result = results([bridge_of(problem, best)])[0]
    result = replace(
        result,
        warnings=[*doubts(trials, findings.trials), *shipping_warnings(problem, result.bridge), *result.warnings],
    )
    welds = evaluator.space.welds(np.array([best.design]))
    quantities = Quantities.verified(verify_in_full([result.bridge]), welds)
    search = {
        "objective": objective.name,
        "unit": objective.unit,
        "value": best.value,
        "parts": {name: float(item[0]) for name, item in objective.items(quantities).items()},
        "cost_m2": float(objective.per_m2("cost", quantities)[0]),
        "carbon_kg_m2": 1000 * float(objective.per_m2("carbon", quantities)[0]),
        "exact": not evaluator.space.sizes_plates,
        "series": list(problem.series),
        "seed": problem.settings["seed"],
        "trials": len(trials),
        "near_depths_mm": list(findings.near_depths or ()) or None,
        "shallowest": findings.row(findings.shallowest) if findings.shallowest else None,
        "bounds": _bounds(evaluator.space, best),
        "chart": _chart(evaluator, best),
        "engine_version": findings.origin.engine,
    }
    return Optimum(result, search, findings)


def _bounds(space: Space, best: Trial) -> list[str]:
    """The keys that bound the space where the best design lies, so that a better one may lie beyond them."""
    names, bracings = [], space.bracings
    if space.sizes_plates and best.series == WELDED:
        for one in space.dimensions(np.array(best.design)):
            if one.kind in _BOUNDED and len(one.values) > 1:
                ends = {one.values[0]: "min", one.values[-1]: "max"}
                names += [f"{ends[size]}_{_BOUNDED[one.kind]}" for size in ends if size == best.design[one.columns[0]]]
    if bracings.panels[int(best.design[LAYOUT])] == bracings.panels.max() > bracings.panels.min():
        names.append("min_bracing_m")
    return list(dict.fromkeys(names))


def _chart(evaluator: Evaluator, best: Trial) -> dict[str, Any] | None:
    """The best of what the charts give for HEA, HEB and HEM on the winner's bridge, if any passes."""
    bridge = evaluator.space.problem.variants[best.variant].replace(**NO_GIRDER, segments=None, web_steel=None)
    deepest = bridge.max_depth_mm or float("inf")
    asked = [
        bridge.replace(series=name) for name in USUAL_SERIES if min(s.depth for s in rolled_series(name)) <= deepest
    ]
    sized = [outcome for outcome in solve(asked) if outcome.passes]
    checked = results([bridge.replace(section=outcome.section, bracing_m=outcome.bracing_m) for outcome in sized])
    passing = [outcome for outcome, result in zip(sized, checked, strict=True) if result.passes]
    if not (best.passes and passing):
        return None
    chart = min(passing, key=lambda outcome: outcome.steel_t)
    verification = verify_in_full([bridge.replace(section=chart.section, bracing_m=chart.bracing_m)])
    value = float(
        evaluator.objective.value(
            Quantities.verified(verification, np.array([evaluator.space.shippings[0].site_welds]))
        )[0]
    )
    return {
        **{name: getattr(chart, name) for name in ("section", "depth_mm", "braces", "steel_t", "steel_kg_m2")},
        "value": value,
        "saving_pct": 100 * (1 - best.value / value) if value else 0.0,
    }
