"""Running a long study: its workers, its progress, and rows that cannot be computed."""

import os
import sys
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from functools import lru_cache
from numbers import Integral
from typing import Any, TypeVar

from charts.model.errors import bad_value

Item = TypeVar("Item")
Value = TypeVar("Value")

Progress = Callable[[int, int], None]
"""Called with how much is done, and how much there is in all."""


def worker_count(jobs: int | None, scheduler: str | None = None) -> int:
    """One for each core, unless the user says otherwise."""
    if jobs is None:
        from joblib import cpu_count

        return int(cpu_count())
    if scheduler is not None:
        raise bad_value("jobs", jobs, "a cluster uses all its workers, so leave it out with a scheduler")
    if isinstance(jobs, bool) or not isinstance(jobs, Integral) or not 1 <= jobs <= 1024:
        raise bad_value("jobs", jobs, "give a whole number from 1 to 1024, or leave it out to use every core")
    return int(jobs)


def local_workers(count: int) -> AbstractContextManager[object]:
    """Inside, joblib sends its work to so many processes of one thread each."""
    from joblib import parallel_config

    from charts.studies.worker_backend import BACKEND
    from charts.studies.worker_init import init_worker

    local: AbstractContextManager[object] = parallel_config(
        BACKEND, n_jobs=count, inner_max_num_threads=1, initializer=init_worker, initargs=(os.getpid(),)
    )
    return local


def one_thread() -> AbstractContextManager[object]:
    """Inside, the libraries of linear algebra start no threads of their own."""
    limited: AbstractContextManager[object] = _thread_pools(len(sys.modules)).limit(limits=1)
    return limited


@lru_cache(maxsize=1)
def _thread_pools(modules: int) -> Any:
    """Finding them is slow, and only an import can add one."""
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def guarded(work: Callable[[Item], Value], item: Item) -> Value | Exception:
    """Its result or its exception. Faults of the machine say nothing of a row, so they stop the run."""
    try:
        return work(item)
    except (MemoryError, OSError, ImportError):
        raise
    except Exception as error:
        return error


def isolated(work: Callable[[Sequence[Item]], list[Value]], items: Sequence[Item]) -> list[Value | Exception]:
    """If the work stops on a batch, its halves are tried, until the item that is to blame stands alone."""
    values = guarded(work, items)
    if not isinstance(values, Exception):
        return list(values)
    if len(items) <= 1:
        return [values] * len(items)
    half = len(items) // 2
    return isolated(work, items[:half]) + isolated(work, items[half:])
