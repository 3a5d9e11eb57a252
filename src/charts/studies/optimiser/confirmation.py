"""The last word on a search: whatever it says passes is verified again, exactly as `charts check` would."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from charts.design.reporting.result import Result, results
from charts.model.bridge import Bridge
from charts.studies.optimiser.problem import Problem
from charts.studies.optimiser.trials import NOT_COMPUTABLE, Trial, best_of
from charts.studies.running import isolated

NO_GIRDER = dict.fromkeys(("section", "support_section", "plates", "support_plates"))


def bridge_of(problem: Problem, trial: Trial) -> Bridge:
    """The bridge file of a trial."""
    girder = {"section": trial.section, "support_section": trial.support_section, "bracing_m": trial.bracing_m}
    if trial.segments != "none":
        girder |= {"support_section": None, "segments": trial.segments}
    if trial.splices_m != "none":
        girder["splices_m"] = trial.splices_m
    return problem.variants[trial.variant].replace(**NO_GIRDER | girder | trial.details)


def confirmed(problem: Problem, trials: Sequence[Trial]) -> list[Trial]:
    """The trials with the verdict of the full check, for all that pass and for the best of them or the nearest miss."""

    def checked(places: Sequence[int]) -> list[Result]:
        return results([bridge_of(problem, trials[place]) for place in places])

    found, done = list(trials), set[int]()
    waiting = [place for place, trial in enumerate(trials) if trial.passes]
    while True:
        for place, result in zip(waiting, isolated(checked, waiting), strict=True):
            found[place] = _corrected(problem, trials[place], result)
        done.update(waiting)
        best = min(range(len(found)), key=lambda place: found[place].order)
        if best in done:
            return found
        waiting = [best]


def _corrected(problem: Problem, trial: Trial, result: Result | Exception) -> Trial:
    if isinstance(result, Exception) or not math.isfinite(result.utilisation):
        return replace(trial, passes=False, utilisation=NOT_COMPUTABLE)
    if result.passes != trial.passes or not math.isclose(result.utilisation, trial.utilisation, rel_tol=1e-6):
        trial = replace(trial, passes=result.passes, utilisation=result.utilisation, governing=result.governing)
    if not math.isclose(result.values["steel_t"], trial.steel_t, rel_tol=1e-9):
        growth = result.values["steel_t"] / trial.steel_t if problem.settings["objective"] == "tonnage" else 1.0
        masses = {name: result.values[name] for name in ("girder_t", "steel_t", "steel_kg_m2")}
        trial = replace(trial, value=trial.value * growth, **masses)
    return trial


def doubts(searched: Sequence[Trial], verified: Sequence[Trial]) -> Iterator[str]:
    """Warnings, where the full check has overruled the search."""
    pairs = list(zip(searched, verified, strict=True))
    favourite, verdict = pairs[searched.index(best_of(searched))]
    rejected = sum(before.passes and not after.passes for before, after in pairs)
    if favourite.passes and not verdict.passes:
        failure = f"by {verdict.governing} at {max(verdict.utilisation, 1.01):.2f}"
        if verdict.utilisation == NOT_COMPUTABLE:
            failure = "since it cannot be computed"
        outcome = "This is the next best that passes it" if best_of(verified).passes else "No other design passes it"
        yield (
            f"The search's best design, {favourite.section}, fails its final check {failure}. {outcome}; "
            "the search may have missed a better one."
        )
    elif rejected:
        yield f"The final check fails {rejected} of the other designs that the search passed; they count as failing."
    if any(before.steel_t != after.steel_t for before, after in pairs):
        yield "The final check weighs some designs differently from the search, which may have missed a better one."
