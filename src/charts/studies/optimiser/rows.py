"""The optimiser as one row of a sweep."""

from collections.abc import Mapping
from dataclasses import replace

from charts.design.sizing.summary import ResultSummary

ROW_COLUMNS: dict[str, type] = {
    "section_class": float,
    "shallowest_mm": float,
    "deepest_mm": float,
    "cost_m2": float,
    "carbon_kg_m2": float,
    "chart_section": str,
    "saving_pct": float,
    "segments": str,
    "stiffeners_m": str,
    "plan_bracing": bool,
    "splices_m": str,
}
"""What a row holds beside the outcome. `shallowest_mm` and `deepest_mm` bound the designs within 2 % of the best."""


def optimise_row(keys: Mapping[str, object]) -> tuple[ResultSummary, dict[str, float | str | None]]:
    """The winner or the nearest miss of one brief, in memory and on one core. Only this loads Optuna."""
    from charts.design.reporting.result import verify_in_full
    from charts.design.sizing.summary import summaries
    from charts.model.bridge import given_sections
    from charts.studies.optimiser.evaluator import Evaluator
    from charts.studies.optimiser.optimum import conclude
    from charts.studies.optimiser.problem import Problem
    from charts.studies.optimiser.search import quietly, search
    from charts.studies.optimiser.space import Space
    from charts.studies.sweep.columns import SEPARATOR

    evaluator = Evaluator(Space(Problem.of(keys)))
    with quietly():
        optimum = conclude(evaluator, search(evaluator))
    found, chart = optimum.search, optimum.search["chart"] or {}
    values = (
        optimum.findings.best.section_class,
        *(found["near_depths_mm"] or (None, None)),
        found["cost_m2"],
        found["carbon_kg_m2"],
        chart.get("section"),
        chart.get("saving_pct"),
    )
    extra = dict(zip(ROW_COLUMNS, values, strict=False)) if optimum.passes else dict.fromkeys(ROW_COLUMNS)
    outcome = summaries(verify_in_full([optimum.bridge]), [given_sections(optimum.bridge)])[0]
    outcome = replace(outcome, support_section=optimum.findings.best.support_section)
    built = {name: optimum.findings.row(optimum.findings.best)[name] for name in list(ROW_COLUMNS)[len(values) :]}
    return outcome, extra | {**built, "warnings": SEPARATOR.join(optimum.result.warnings) or None}
