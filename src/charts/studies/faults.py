"""A row that cannot be computed must not stop the others."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")


def guarded(work: Callable[[Item], Answer], item: Item) -> Answer | Exception:
    """Its result or its exception. Faults of the machine say nothing of a row, so they stop the run."""
    try:
        return work(item)
    except (MemoryError, OSError, ImportError):
        raise
    except Exception as error:
        return error


def isolated(work: Callable[[Sequence[Item]], list[Answer]], items: Sequence[Item]) -> list[Answer | Exception]:
    """If the work stops on a batch, its halves are tried, until the item that is to blame stands alone."""
    answers = guarded(work, items)
    if not isinstance(answers, Exception):
        return list(answers)
    if len(items) <= 1:
        return [answers] * len(items)
    half = len(items) // 2
    return isolated(work, items[:half]) + isolated(work, items[half:])
