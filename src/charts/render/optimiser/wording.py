"""An optimum in words, the same on the console and on its pages."""

from collections.abc import Iterator

from charts.model.sections import WELDED
from charts.model.values import format_number
from charts.render.text import formats
from charts.render.text.captions import keys_text
from charts.render.text.formats import number
from charts.studies.optimiser.optimum import Optimum
from charts.studies.optimiser.stored import StoredOptimum
from charts.studies.optimiser.tables import NEAR, SHALLOW, kind_of
from charts.studies.optimiser.trials import Trial
from charts.studies.origin import TODAY

MEASURES = {"tonnage": "Steel with braces and splices", "cost": "Cost", "carbon": "Embodied carbon"}
_HEADINGS = {"steel": "Steel", "concrete": "Concrete", "bay_m": "Bay [m]", "girders": "Girders"}
_DETAILS = {"stiffeners_m": "stiffened", "plan_bracing": "plan-braced"}
_PLACEHOLDERS = "Costs use placeholder rates unless you set the cost_ keys."


def heading(optimum: Optimum) -> str:
    """The title of what the search found, which names the engine if it is not today's."""
    winners = {"tonnage": "Lightest design", "cost": "Cheapest design", "carbon": "Design with the least carbon"}
    text = winners[optimum.search["objective"]] if optimum.findings.best.passes else "No design meets this brief"
    origin = optimum.findings.origin
    return text if origin.is_current else f"{text}, by engine version {origin.engine}"


def verdict(optimum: Optimum) -> str:
    """The winner's verdict, from the engine that searched."""
    best, origin = optimum.findings.best, optimum.findings.origin
    if origin.is_current:
        word, utilisation = "Passes" if optimum.passes else "FAILS", optimum.result.utilisation
    else:
        word, utilisation = (
            f"Engine version {origin.engine} {'passed' if best.passes else 'failed'} it",
            best.utilisation,
        )
    return f"{word} at {formats.utilisation(utilisation)}, governed by {best.governing}; class {best.section_class}"


def verdict_today(optimum: Optimum) -> str:
    """What today's engine makes of the girder that another engine chose."""
    result = optimum.result
    return (
        f"Checked again by today's engine version {TODAY.engine}, {girder(optimum.findings.best)} with these braces "
        f"{'passes' if result.passes else 'FAILS'} at {formats.utilisation(result.utilisation)}, governed by "
        f"{result.governing}. The other designs were not checked again: run charts optimise for today's best."
    )


def _failures(optimum: Optimum) -> str:
    if isinstance(optimum, StoredOptimum):
        failing = [(ratio, name, "") for name, ratio in optimum.utilisations.items()]
    else:
        failing = [(check.utilisation, check.name, f" ({check.rule})") for check in optimum.result.checks]
    failing.sort(key=lambda failure: -failure[0])
    return "; ".join(f"{name} at {formats.utilisation(ratio)}{rule}" for ratio, name, rule in failing if not ratio <= 1)


def girder(trial: Trial) -> str:
    """The support section of a welded girder has the same depth, so only its plates are named. Details follow."""
    support = (trial.support_section or "").removeprefix(f"{WELDED} {format_number(trial.depth_mm)} ")
    name = f"{trial.section} / {support}" if support else trial.section
    marks = {
        "stepped": trial.segments != "none" and not support,
        **{_DETAILS[key]: True for key in _DETAILS if key in trial.details},
    }
    return ", ".join([name, *(mark for mark, applies in marks.items() if applies)])


def findings(optimum: Optimum) -> Iterator[tuple[str, str]]:
    """What the search found, as lines that each have a label."""
    search, found = optimum.search, optimum.findings
    unit, best = search["unit"], found.best
    if not best.passes:
        yield "Nearest", f"of the designs tried, {girder(best)} fails by least"
        yield "Fails by", _failures(optimum)
    else:
        text = f"{number(search['value'])} {unit}"
        if parts := ", ".join(f"{name} {number(value)}" for name, value in search["parts"].items() if value):
            text += f" ({parts})"
        if search["objective"] == "cost":
            text += f". {_PLACEHOLDERS}"
        yield search["objective"].capitalize(), text
        low, high = map(format_number, search["near_depths_mm"])
        depths = f"at depths from {low} to {high} mm" if low != high else f"only at a depth of {low} mm"
        yield "Depth", f"designs within {format_number(100 * NEAR)} % of the best were found {depths}"
        yield from _limits(optimum)
        yield from _comparisons(optimum)
    if best.segments != "none":
        yield "Plates", f"as in the span, but {best.segments} (places in m)"
    if best.splices_m != "none":
        yield "Splices", f"on site {best.splices_m} m, each counted as three butt welds"
    if best.details:
        yield "Details", keys_text(best.details)
    if choices := found.problem.choices:
        chosen = (f"{name} = {getattr(optimum.bridge, name)} ({len(values)} tried)" for name, values in choices.items())
        yield "Chosen", ", ".join(chosen)
    if found.problem.bridge.section:
        yield "Search", "the brief gives the section, so it stayed fixed; give series to search for one"
    elif search["exact"]:
        yield "Search", "exact, over every section and layout of braces that the brief allows"
    else:
        rolled = "; rolled sections exactly" if len(search["series"]) > 1 else ""
        yield (
            "Search",
            f"{found.problem.settings['trials']} Optuna trials with seed {search['seed']}, then refined{rolled}",
        )


def _limits(optimum: Optimum) -> Iterator[tuple[str, str]]:
    """The shallowest design that is nearly as good, and the bounds on which the best lies."""
    found = optimum.findings
    if (trial := found.shallowest) and trial.depth_mm < found.best.depth_mm:
        more = f"{found.row(trial)['above_best_pct'] or 0:.1f} % more"
        depth = f"{format_number(found.best.depth_mm - trial.depth_mm)} mm less depth"
        yield "Shallowest", f"within {format_number(100 * SHALLOW)} % of the best: {girder(trial)}, {depth} for {more}"
    if names := optimum.search.get("bounds"):
        values = {**found.problem.bridge.to_dict(), **found.problem.settings, "max_depth_mm": found.best.depth_mm}
        bounds = ", ".join(f"{name} = {format_number(values[name])}" for name in names)
        yield "Bounds", f"the best lies on {bounds}; a better design may lie beyond"


def _comparisons(optimum: Optimum) -> Iterator[tuple[str, str]]:
    search, found = optimum.search, optimum.findings
    if WELDED in search["series"] and len(search["series"]) > 1:
        kind = "rolled" if found.best.series == WELDED else WELDED
        other = next((trial for trial in found.neighbours if kind_of(trial) == kind), None)
        above = found.row(other)["above_best_pct"] or 0 if other else 0
        text = f"{girder(other)}, {number(other.value)} {search['unit']}, {above:.1f} % more" if other else ""
        yield kind.capitalize(), text or "nothing passes"
    if chart := search.get("chart"):
        saving = (
            f"saves {chart['saving_pct']:.1f} %"
            if chart["saving_pct"] >= 0
            else f"takes {-chart['saving_pct']:.1f} % more"
        )
        yield "Chart", f"{chart['section']}, {number(chart['value'])} {search['unit']}; this design {saving}"
    elif "chart" in search:
        yield "Chart", "no HEA, HEB or HEM passes"


def neighbours(optimum: Optimum) -> tuple[list[str], list[list[str]]]:
    """The header and the rows of a table."""
    found, objective = optimum.findings, optimum.search["objective"]
    listed = list(found.problem.choices)
    shows_objective = objective != "tonnage" or optimum.bridge.width_m is not None
    header = [
        "Girder (field / supports)",
        *(_HEADINGS[name] for name in listed),
        "Class",
        "Braces",
        "t a girder",
        "kg/m2",
    ]
    if shows_objective:
        header.append("Deck [t]" if objective == "tonnage" else objective.capitalize())
    header += ["Above", "Governing"]
    rows = []
    for trial in found.neighbours:
        row = found.row(trial)
        cells = [girder(trial), *(f"{row[n]:.2f}" if n == "bay_m" else str(row[n]) for n in listed)]
        cells += [str(trial.section_class), str(trial.braces), f"{trial.steel_t:.2f}", f"{trial.steel_kg_m2:.1f}"]
        if shows_objective:
            cells.append(number(trial.value))
        rows.append([*cells, f"{row['above_best_pct'] or 0:.1f} %", trial.governing])
    return header, rows
