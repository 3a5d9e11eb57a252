"""The command, its files, and the study that resumes."""

import json
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import optuna
import pytest
from filelock import FileLock
from pypdf import PdfReader

import charts
from charts.studies.optimiser import journal
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.problem import Problem
from charts.studies.optimiser.search import search
from charts.studies.optimiser.space import Space
from charts.studies.optimiser.trials import best_of
from charts.studies.sweep.grid import Grid
from tests.helpers import ROOT, run_charts, snapshot
from tests.studies.optimiser.briefs import SMALL, settings

FORMAT_1 = ROOT / "tests" / "released" / "stored" / "study-journal-only"
HELD = """
import sys
from charts.cli.main import main
from charts.studies.optimiser.journal import Journal

add = Journal.add

def held(self, number, trials, choices):
    add(self, number, trials, choices)
    if number == 1:
        print("held", flush=True)
        sys.stdin.read()

Journal.add = held
main()
"""
"""The command, which waits to be killed once it has stored two rounds."""


def searched(folder, keys):
    """The trials of a stored study, and how many batches the engine was given for them."""
    bench = Evaluator(Space(brief := Problem.of(keys)))
    bench.evaluate = Mock(wraps=bench.evaluate)
    with journal.opened(folder, brief.to_dict(), ("best.toml",)) as stored:
        return search(bench, stored), bench.evaluate.call_count


def test_a_killed_run_resumes_to_the_answer_of_an_unbroken_one(tmp_path):
    out = tmp_path / "pont \u00e9t\u00e9"
    arguments = ["optimise", *settings(SMALL), "--seed", "3", "--out", str(out), "--json", "--jobs", "2"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", HELD, *arguments], **pipes) as process:
        assert process.stdout.readline().strip() == b"held"
        with pytest.raises(charts.InputError, match="Another optimisation is running"):
            charts.optimise(**SMALL, seed=3, out=out)
        process.kill()
    stored = (out / "study.journal").read_bytes()
    done = run_charts(*arguments)
    assert done.returncode == 0 and "Rounds" in done.stderr
    assert (out / "study.journal").read_bytes().startswith(stored)
    answer, unbroken = json.loads(done.stdout), charts.optimise(**SMALL, seed=3, jobs=1)
    inner = {"study.journal", ".charts-checksums"}
    assert sorted(Path(name).name for name in answer.pop("files")) == sorted(snapshot(out).keys() - inner)
    assert answer == json.loads(json.dumps(unbroken.to_dict()))

    checked = charts.check(out / "best.toml")
    assert checked.passes and checked.values["steel_t"] == answer["values"]["steel_t"] == answer["search"]["value"]
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(out / "optimum.pdf").pages).split())
    chart = answer["search"]["chart"]
    phrases = ["Against depth", "spacing of the braces", "The front", "History", "within 2 %", "Not checked"]
    phrases += ["The girder for the workshop", "Narrowest flange"]
    for phrase in (*phrases, answer["section"], chart["section"], f"saves {chart['saving_pct']:.1f} %"):
        assert phrase in text


def test_a_journal_cut_anywhere_resumes_with_only_the_missing_rounds(tmp_path):
    keys = SMALL | {"span_m": 27, "min_depth_mm": 600, "trials": 14}
    whole, count = searched(tmp_path, keys)
    path = tmp_path / "study.journal"
    study = journal.Journal.read(path).study
    assert study.best_value == best_of(whole).value == min(trial.value for trial in whole if trial.passes)
    assert min(trial.value for trial in whole if not trial.passes) < study.best_value  # lighter, and never the best
    assert len(study.get_trials(states=[optuna.trial.TrialState.PRUNED])) == sum(not t.passes for t in whole) > 0
    lines = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join(lines[:15]) + lines[15][:90])  # inside Optuna's second round, and inside a line
    resumed, fewer = searched(tmp_path, keys)
    assert resumed == whole and 0 < fewer < count
    assert len(journal.Journal.read(path).study.trials) == len(whole)


def test_a_brief_that_cannot_be_met_exits_1_with_the_failing_check(tmp_path):
    done = run_charts("optimise", "--span", 40, "--max-depth", 600, "--series", "HEB", cwd=tmp_path)
    assert done.returncode == 1
    assert "No design meets this brief" in done.stdout and "HE 600 B" in done.stdout and "Fails by" in done.stdout
    (folder,) = (tmp_path / "outputs").iterdir()
    assert not (folder / "best.toml").exists()
    assert not charts.check(folder / "nearest-miss.toml").passes


def test_a_study_of_format_1_still_opens():
    stored = journal.Journal.read(FORMAT_1 / "study.journal")
    assert (stored.header["format"], stored.header["inputs"]["span_m"]) == (1, 15)
    assert [(trial.section, trial.passes) for trial in stored.rounds()[0]] == [("HE 900 A", True)]


@pytest.mark.parametrize(
    ("old", "new", "span", "message"),
    [
        (b"", b"", 16, "another brief: span_m is 15.0 there and 16.0 here"),
        (b'"engine":', b'"engine":-', 15, "a finished study of engine version -"),
        (b'"format":1', b'"format":2', 15, "has format 2"),
        (b'"op_code"', b'"op', 15, "damaged"),
    ],
)
def test_another_study_is_never_mixed_in_or_overwritten(tmp_path, old, new, span, message):
    charts.optimise(span_m=15, section="HE 900 A", bracing_m=5, out=tmp_path)
    path = tmp_path / "study.journal"
    path.write_bytes(path.read_bytes().replace(old, new))
    before = snapshot(tmp_path)
    with pytest.raises(charts.InputError, match=message):
        charts.optimise(span_m=span, section="HE 900 A", bracing_m=5, out=tmp_path)
    assert snapshot(tmp_path) == before
    with FileLock(tmp_path / ".study.lock", timeout=0):
        pass


def test_a_users_own_file_is_not_overwritten(tmp_path):
    (tmp_path / "best.toml").write_text("span_m = 12", encoding="utf-8")
    with pytest.raises(charts.InputError, match=r"holds best\.toml but no study"):
        charts.optimise(span_m=20, out=tmp_path)
    assert snapshot(tmp_path) == {"best.toml": b"span_m = 12"}


def test_the_shipped_sweep_optimises_rolled_and_welded_from_15_to_50_m():
    grid = Grid.from_file(ROOT / "sweeps" / "optimum.toml")
    assert grid.optimise and {"welded", "HL"} <= set(grid.axes["series"])
    assert (min(grid.axes["span_m"]), max(grid.axes["span_m"])) == (15, 50)
    table = charts.sweep(ROOT / "sweeps" / "optimum.toml", span_m=20, series=["HEA"], objective="tonnage", jobs=1)
    assert table.section[0] == charts.lookup(span_m=20, series="HEA").section[0]
