"""A folder that one run has to itself."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from charts.model.errors import InputError


@contextmanager
def locked(path: Path, if_taken: str) -> Iterator[None]:
    """Holds the lock file at `path`. The operating system lifts the lock however the run ends."""
    path.parent.mkdir(parents=True, exist_ok=True)
    lock = FileLock(path)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise InputError(if_taken) from None
    try:
        yield
    finally:
        lock.release()
