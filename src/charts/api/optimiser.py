"""An optimisation that can be followed, cancelled and resumed, and what it found in words."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from charts.api.documents import DRAWING
from charts.api.feedback import Monitor, collected_warnings
from charts.model.bridge import Bridge
from charts.studies.optimiser import journal
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.optimum import Optimum, conclude
from charts.studies.optimiser.problem import Problem
from charts.studies.optimiser.search import quietly, search
from charts.studies.optimiser.space import Space
from charts.studies.optimiser.stored import earlier_studies
from charts.studies.running import worker_count

_USEFUL_WORKERS = 4


@dataclass(frozen=True)
class Account:
    """An optimum in words: its heading, a table of the designs next to it, and findings, each with a label."""

    heading: str
    neighbour_headings: list[str]
    neighbours: list[list[str]]
    findings: list[tuple[str, str]]


@dataclass(frozen=True)
class Optimisation:
    """A finished run. The warnings about the girder are those of `optimum.result`; these are about the run."""

    optimum: Optimum
    files: list[Path]
    warnings: list[str]

    def account(self) -> Account:
        from charts.render.optimiser import wording

        headings, rows = wording.neighbours(self.optimum)
        return Account(wording.heading(self.optimum), headings, rows, list(wording.findings(self.optimum)))


def read_brief(keys: Mapping[str, object], source: Bridge | Path | None = None) -> tuple[Problem, list[str]]:
    """What to optimise, from the keys of a bridge and of the optimiser, and the warnings about how they were read."""
    with collected_warnings() as warnings:
        return Problem.of(keys, source), warnings


def own_folder(problem: Problem, parent: Path) -> tuple[Path, list[str]]:
    """The folder that is named after a brief, and a warning for each study of it that another engine left nearby."""
    folder = parent / f"optimise-{problem.name}"
    return folder, [] if folder.exists() else list(earlier_studies(folder, problem))


def run_optimiser(
    problem: Problem, folder: Path | None = None, jobs: int | None = None, monitor: Monitor | None = None
) -> Optimisation:
    """Search, round by round. With a folder, each round is stored there, and at the end the pages and tables."""
    monitor = monitor or Monitor()
    evaluator = Evaluator(Space(problem), min(worker_count(jobs), jobs or _USEFUL_WORKERS))
    with collected_warnings(monitor) as warnings, quietly():
        if folder is None:
            return Optimisation(conclude(evaluator, search(evaluator, None, monitor.step)), [], warnings)
        from charts.render.optimiser.outputs import OUTPUTS, write_optimum

        with journal.opened(folder, problem.to_dict(), OUTPUTS) as stored:
            optimum = conclude(evaluator, search(evaluator, stored, monitor.step))
            stored.keep_verdicts(optimum.findings.trials)
            with DRAWING:
                return Optimisation(optimum, write_optimum(folder, optimum), warnings)
