"""How good the optimiser's answers are: `python -m benchmarks.optimiser [--jobs N] [--seeds N] [--briefs A B]`.

It prints the tables of docs/optimiser.md, and exits 1 if a target is missed.
"""

import argparse
import sys
import time

import numpy as np
from joblib import Parallel, delayed

import charts
from benchmarks import tables
from charts.studies.optimiser import initial_designs
from charts.studies.optimiser.arrangement import DETAILS, LAYOUT, designs_of
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.problem import Problem
from charts.studies.optimiser.search import quietly, search
from charts.studies.optimiser.space import Space
from charts.studies.optimiser.trials import best_of, welded_trials

TARGET_PCT = 1.0
BRIEFS = {
    "A": {"span_m": 20},
    "B": {"span_m": 50, "basis": "en", "max_depth_mm": 2200},
    "C": {"span_m": 30, "spans": 2},
    "D": {"span_m": 25, "spans": 2, "basis": "en", "max_depth_mm": 1400},
    "E": {"span_m": 35, "ends": "clamped", "max_depth_mm": 1000},
    "F": {"span_m": "32+42+32", "basis": "en"},
    "G": {"span_m": 36, "basis": "en", "width_m": 11, "girders": 5},
    "H": {"span_m": 40, "ends": "frame", "basis": "en"},
}
"""The basis `en` checks fatigue, and `guide` does not."""

_SMALL = "min_depth_mm max_depth_mm depth_step_mm min_flange_width_mm max_flange_width_mm flange_width_step_mm"
SMALL_SPACES = {
    "A": (700, 1600, 100, 300, 450, 50, "10 12 15 20 25 30", 15, 15),
    "B": (1600, 2200, 100, 600, 1000, 100, "14 16 20 35 40 50 60", 35, 20),
    "C": (900, 1500, 100, 300, 600, 100, "12 14 16 20 25 35", 16, 16),
    "D": (1000, 1400, 100, 300, 900, 150, "12 15 20 30 40 50", 20, 15),
    "E": (800, 1000, 100, 300, 600, 100, "12 16 20 25 35 45", 16, 20),
    "F": (1600, 2200, 200, 400, 850, 150, "14 16 25 35 45 60", 25, 16),
    "G": (1400, 2200, 200, 400, 850, 150, "12 15 25 30 40 50", 25, 15),
    "H": (1400, 2300, 300, 400, 850, 150, "12 16 20 28 35 45", 20, 16),
}
"""With constant plates: the keys of `_SMALL`, then the stock, the thinnest flange and the thickest web."""
ONE_PIECE = {"series": "welded", "stepped": False, "splices_m": "none"}


def exhaustive(evaluator: Evaluator, ceiling: float) -> tuple[float, int]:
    """The least tonnage in a whole space, and its size. Whatever is heavier than a design that passes is left out."""
    space = evaluator.space
    any_design = initial_designs.usual(space, (0, 0, 0, 0), space.depths[0])[0]
    grid = [(one.columns, one.values) for one in space.dimensions(np.array(any_design))]
    grid += [([LAYOUT], np.arange(len(space.bracings))), ([DETAILS], np.arange(len(space.details) - 1))]
    rows = np.tile(any_design, (np.prod([len(values) for _, values in grid]), 1))
    for (columns, _), values in zip(grid, np.meshgrid(*(values for _, values in grid)), strict=True):
        rows[:, columns] = values.reshape(-1, 1)
    rows = rows[space.buildability.allows(rows)]
    lighter = rows[evaluator.values(rows) <= ceiling * (1 + 1e-9)]
    passing = welded_trials("", evaluator, designs_of(lighter[evaluator.passing(lighter)]))
    return best_of(passing).value, len(rows)


def small_space(name: str, seeds: range) -> tuple[list[float], float, int]:
    names = [*_SMALL.split(), "thicknesses_mm", "min_flange_mm", "max_web_mm"]
    keys = BRIEFS[name] | dict(zip(names, SMALL_SPACES[name], strict=True)) | ONE_PIECE
    evaluators = [Evaluator(Space(Problem.of(keys | {"seed": seed}))) for seed in seeds]
    with quietly():
        found = [best_of(search(evaluator)) for evaluator in evaluators]
        assert all(trial.passes for trial in found)
        return [trial.value for trial in found], *exhaustive(evaluators[0], min(trial.value for trial in found))


def optimised(name: str, **keys: object) -> tuple[float, float]:
    """The objective, and the seconds that it took."""
    start = time.process_time()
    optimum = charts.optimise(**BRIEFS[name], **keys, series="welded", jobs=1)
    seconds, best = time.process_time() - start, optimum.findings.best
    assert charts.check(optimum.bridge).passes
    girder = f"{best.section}; {best.segments}; {best.splices_m}; {best.bracing_m}; {best.details}"
    print(f"{name} {keys}: {best.value:.2f} in {seconds:.1f} s, {girder}", file=sys.stderr)
    return best.value, seconds


def _per_cent(share: float) -> str:
    return f"{100 * share:.1f} %"


def report_full(names: list[str], seeds: range, workers: Parallel) -> bool:
    met = True
    tables.header("Brief", "Best [t]", "Worst seed", "CPU [s]", "Constant plates [t]", "CPU [s]", "Changes save")
    for name in names:
        runs = [{"stepped": False}, *({"seed": seed} for seed in seeds)]
        (constant, constant_s), *stepped = workers(delayed(optimised)(name, **keys) for keys in runs)
        values, seconds = np.array(stepped).T
        best, spread = values.min(), values.max() / values.min() - 1
        of_stepped = f"{best:.2f}", _per_cent(spread), f"{np.median(seconds):.1f}"
        tables.row(name, *of_stepped, f"{constant:.2f}", f"{constant_s:.1f}", _per_cent(1 - best / constant))
        met &= spread <= TARGET_PCT / 100
    return met


def report_small(names: list[str], seeds: range, workers: Parallel) -> bool:
    met = True
    tables.header("Brief", "Buildable designs", "Exhaustive [t]", "Seeds that find it", "Worst seed")
    for name, (values, least, size) in zip(names, workers(delayed(small_space)(n, seeds) for n in names), strict=True):
        exact = sum(value <= least * (1 + 1e-9) for value in values)
        tables.row(name, f"{size:,}", f"{least:.2f}", f"{exact} of {len(values)}", _per_cent(max(values) / least - 1))
        met &= exact == len(values)
    return met


def main() -> int:
    parts = {"full": report_full, "small": report_small}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1, help="worker processes")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--briefs", nargs="+", choices=BRIEFS, default=list(BRIEFS))
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    asked = parser.parse_args()
    met = [parts[part](asked.briefs, range(asked.seeds), Parallel(asked.jobs)) for part in asked.only]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
