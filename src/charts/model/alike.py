"""Work on many bridges, done once for all that are alike in the keys that it reads.

Nobody lists those keys: the work is watched as it reads them, so a key that is added later cannot be forgotten.
"""

from collections.abc import Callable, Sequence
from operator import itemgetter
from typing import Any, TypeVar

import numpy as np

from charts.arrays import Array
from charts.model.bridge import Bridge

T = TypeVar("T")

_WORTH_WATCHING = 4
"""Watched work is slower, so it pays only where so many bridges are alike on average."""


class _Watched(Bridge):
    """Stands in for a bridge, and notes the name of each key that it is asked for."""

    def __init__(self, bridge: Bridge, asked: set[str]) -> None:
        vars(self).update(_bridge=bridge, _asked=asked)

    def __getattr__(self, name: str) -> Any:
        self._asked.add(name)
        value = vars(self)[name] = getattr(self._bridge, name)
        return value


def once_for_alike(work: Callable[[Bridge], T], bridges: Sequence[Bridge]) -> tuple[list[T], Sequence[int]]:
    """Some results, and which of them each bridge has. `work` must depend on the bridge's attributes alone."""
    asked = {"basis"}
    if len(bridges) >= 2 * _WORTH_WATCHING:
        work(_Watched(bridges[0], asked))
        while "given" not in asked:  # which is no single value
            compared, kinds = len(asked), dict[object, int]()
            which = [kinds.setdefault(keys, len(kinds)) for keys in map(itemgetter(*asked), map(vars, bridges))]
            if _WORTH_WATCHING * len(kinds) > len(bridges):
                break
            results = [work(_Watched(bridge, asked)) for bridge in dict(zip(which, bridges, strict=True)).values()]
            if len(asked) == compared:  # or else one of them has read a key in which its kind may differ
                return results, which
    return list(map(work, bridges)), range(len(bridges))


def for_each(work: Callable[[Bridge], T], bridges: Sequence[Bridge]) -> list[T]:
    """What `work` gives for each bridge."""
    results, which = once_for_alike(work, bridges)
    return [results[index] for index in which]


def table_of(numbers: Callable[[Bridge], Sequence[float | None]], bridges: Sequence[Bridge]) -> Array:
    """The numbers of each bridge as (number, bridge), with NaN for None."""
    rows, which = once_for_alike(numbers, bridges)
    return np.array(rows, dtype=float).T.take(which, axis=1)
