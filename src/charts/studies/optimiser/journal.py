"""A study on disk, in Optuna's journal file: its resolved inputs, then the trials of each round as they finish.

A round depends only on those before it, so one that a kill cut short is simply done again.
"""

import errno
import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import optuna
from optuna.distributions import BaseDistribution
from optuna.storages.journal import JournalFileBackend, JournalFileOpenLock, JournalStorage
from optuna.trial import TrialState

from charts.files.locks import locked
from charts.files.saving import atomic_write, write_atomically
from charts.model.bases import load_basis
from charts.model.errors import InputError
from charts.studies.optimiser.keys import SEARCH_KEYS
from charts.studies.optimiser.problem import Problem
from charts.studies.optimiser.space import Space
from charts.studies.optimiser.trials import Trial
from charts.studies.origin import Origin
from charts.version import ENGINE_VERSION, __version__

FORMAT = 1
JOURNAL, ANSWER, STUDY = "study.journal", "optimum.json", "optimise"
_LOCK = ".study.lock"
_ELSEWHERE = "Nothing was changed. Give another folder, or delete this one to start again."


class _Held(JournalFileOpenLock):
    """The folder is locked already, by a lock that ends with its process. Optuna's own would outlive a kill."""

    def acquire(self) -> bool:
        return True

    def release(self) -> None:
        pass


@dataclass(frozen=True)
class Journal:
    study: optuna.Study

    @classmethod
    def read(cls, path: Path) -> "Journal":
        """Any study of a format that this version knows. Optuna passes over a last line that a kill cut short."""
        try:
            journal = cls(optuna.load_study(study_name=STUDY, storage=_storage(path)))
            if (version := journal.header["format"]) != FORMAT:
                formats = f"has format {version}, and this version of charts reads format {FORMAT}"
                raise InputError(f"The study in {path} {formats}. {_ELSEWHERE}")
            journal.confirmed_trials()
            if not (isinstance(journal.origin.engine, int) and "series" in journal.header["inputs"]):
                raise ValueError
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, AssertionError, AttributeError):
            raise InputError(f"{path} is damaged, or is no study of `charts optimise`. {_ELSEWHERE}") from None
        return journal

    @property
    def header(self) -> dict[str, Any]:
        """`format`, `product`, `engine` and `inputs`."""
        return dict(self.study.user_attrs["charts"])

    @property
    def origin(self) -> Origin:
        return Origin(self.header["engine"], self.header["product"])

    @property
    def problem(self) -> Problem:
        return Problem.from_dict(self.header["inputs"])

    def _stored(self) -> dict[tuple[int, int], dict[str, Any]]:
        """By round and place."""
        entries = (trial.user_attrs for trial in self.study.get_trials(deepcopy=False))
        return {(entry["round"], entry["place"]): entry for entry in entries}

    def rounds(self) -> dict[int, list[Trial]]:
        """Those that are whole."""
        stored = self._stored()
        sizes = {number: entry["of"] for (number, _), entry in stored.items()}
        return {
            number: [Trial(**stored[number, place]["trial"]) for place in range(size)]
            for number, size in sizes.items()
            if all((number, place) in stored for place in range(size))
        }

    def trials(self) -> list[Trial]:
        """Those of the whole rounds in order, as the search left them."""
        return [trial for _, trials in sorted(self.rounds().items()) for trial in trials]

    def confirmed_trials(self) -> list[Trial]:
        """The trials as the final check left them."""
        overruled = self.study.user_attrs.get("overruled", {})
        return [Trial(**overruled[str(n)]) if str(n) in overruled else trial for n, trial in enumerate(self.trials())]

    def keep_verdicts(self, confirmed: list[Trial]) -> None:
        """Store where the final check overruled the search, which another engine could not work out again.

        That ends the study.
        """
        pairs = enumerate(zip(self.trials(), confirmed, strict=True))
        overruled = {str(number): asdict(after) for number, (before, after) in pairs if before != after}
        if overruled != self.study.user_attrs.get("overruled", {}):
            self.study.set_user_attr("overruled", overruled)
        if not self.study.user_attrs.get("finished"):
            self.study.set_user_attr("finished", True)

    def is_finished(self, folder: Path) -> bool:
        """A study that does not say so ended with polishing, or with its one round, and then wrote its answer."""
        trials = self.trials()
        if not trials:
            return False
        if (
            self.study.user_attrs.get("finished")
            or trials[-1].stage == "polish"
            or not Space(self.problem).sizes_plates
        ):
            return True
        return (folder / ANSWER).is_file() and not any(t.passes for t in trials if t.stage != "listed")

    def add(self, number: int, trials: list[Trial], choices: dict[str, BaseDistribution]) -> None:
        """A trial that fails is stored as pruned and has no value, so Optuna never takes it for the best."""
        stored = self._stored()
        self.study.add_trials(
            optuna.trial.create_trial(
                state=TrialState.COMPLETE if trial.passes else TrialState.PRUNED,
                value=trial.value if trial.passes else None,
                params=trial.asked,
                distributions={name: choices[name] for name in trial.asked},
                user_attrs={"round": number, "place": place, "of": len(trials), "trial": asdict(trial)},
            )
            for place, trial in enumerate(trials)
            if (number, place) not in stored
        )


def _storage(path: Path) -> JournalStorage:
    return JournalStorage(JournalFileBackend(str(path), lock_obj=_Held(str(path))))


@contextmanager
def opened(folder: Path, inputs: Mapping[str, Any], outputs: tuple[str, ...]) -> Iterator[Journal]:
    """The study of these inputs, new or resumed. Nothing else in the folder is ever mixed in or overwritten."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file: give a folder for the study.")
    path = folder / JOURNAL
    if not path.exists() and (taken := [name for name in outputs if (folder / name).exists()]):
        raise InputError(f"{folder} holds {taken[0]} but no study, and it would be overwritten. {_ELSEWHERE}")
    with locked(folder / _LOCK, f"Another optimisation is running in {folder}. Wait for it, or give another folder."):
        if not path.exists():
            _create(path, inputs)
        _ensure_same(folder, Journal.read(path), inputs)
        content = path.read_bytes()
        if not content.endswith(b"\n"):
            write_atomically(path, content[: content.rfind(b"\n") + 1])
        try:
            yield Journal.read(path)
        except OSError as error:
            if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
                error.filename = error.filename or str(path)  # Optuna names no file
            raise


def _create(path: Path, inputs: Mapping[str, Any]) -> None:
    """The journal appears with its header, or not at all."""
    for stale in path.parent.glob(f".{path.name}.*partial"):
        stale.unlink()
    header = {"format": FORMAT, "product": __version__, "engine": ENGINE_VERSION, "inputs": dict(inputs)}
    with atomic_write(path) as partial:
        optuna.create_study(study_name=STUDY, storage=_storage(partial)).set_user_attr("charts", header)


def _ensure_same(folder: Path, journal: Journal, inputs: Mapping[str, Any]) -> None:
    header = journal.header
    if not (origin := journal.origin).is_current:
        finished = journal.is_finished(folder)
        raise InputError(
            f"{folder} holds {'a finished' if finished else 'an unfinished'} study of {origin}, and this is engine "
            f"version {ENGINE_VERSION}. {origin.way_on(folder, 'optimise', finished=finished)}"
        )
    defaults = {**load_basis(inputs["basis"]).values, **{name: key.default for name, key in SEARCH_KEYS.items()}}
    old, new = ({**defaults, **keys} for keys in (header["inputs"], inputs))
    changes = [_change(name, old.get(name), new.get(name)) for name in old | new if old.get(name) != new.get(name)]
    if changes:
        more = f"; and {len(changes) - 3} more" if len(changes) > 3 else ""
        raise InputError(f"{folder} holds the study of another brief: {'; '.join(changes[:3])}{more}. {_ELSEWHERE}")


def _change(name: str, there: object, here: object) -> str:
    if name == "catalogue":
        return "the catalogue is not the same"
    return f"{name} is {json.dumps(there)} there and {json.dumps(here)} here"
