"""Array types, and selection from a batch.

The last axis of every array in the engine runs over the candidates of the batch. A value for each
candidate therefore broadcasts against any other array, and numpy's inner loops are long.
"""

import ctypes
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Index = NDArray[np.integer[Any]]
Value = Array | float

T = TypeVar("T")
_MANY = 4000


def _keep_freed_memory() -> None:
    """glibc gives freed memory back to the system, and faulting it in again then costs a third of a batch's time."""
    trim_threshold, mmap_threshold = -1, -3  # of mallopt
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(mmap_threshold, 32 << 20)
        mallopt(trim_threshold, 512 << 20)


_keep_freed_memory()


@contextmanager
def row_buffers() -> Iterator[None]:
    """With a buffer longer than a row of candidates, numpy copies that row for every station before it starts."""
    with np.errstate():  # which also restores the size of the buffer
        np.setbufsize(512)
        yield


@cache
def _field_names(kind: type) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind)) if is_dataclass(kind) else ()


def map_arrays(change: Callable[[NDArray[Any]], NDArray[Any]], tree: T) -> T:
    """A copy of nested dataclasses, lists and dicts with `change` applied to every array in them."""
    return _mapped(change, tree, {})  # type: ignore[no-any-return]


def _mapped(change: Callable[[NDArray[Any]], NDArray[Any]], tree: Any, done: dict[int, NDArray[Any]]) -> Any:
    """An array that stands in several places, as the moment on the steel does at both ages, is changed once."""
    kind: type = type(tree)
    if isinstance(tree, np.ndarray):
        if id(tree) not in done:
            done[id(tree)] = change(tree)
        return done[id(tree)]
    if isinstance(tree, list):
        return [_mapped(change, item, done) for item in tree]
    if isinstance(tree, dict):
        return {name: _mapped(change, item, done) for name, item in tree.items()}
    names = _field_names(kind)
    return kind(*[_mapped(change, getattr(tree, name), done) for name in names]) if names else tree


def take(tree: T, candidates: Index) -> T:
    """The given candidates of a batch."""
    return map_arrays(lambda array: array.take(candidates, axis=-1), tree)


def pick(array: NDArray[Any], index: Index) -> Array:
    """For each place on the other axes, the entry of the first axis that `index` names."""
    if array.shape[1:] == index.shape and array.flags.c_contiguous:  # half the time of the general way
        return array.take(index * index.size + np.arange(index.size).reshape(index.shape))
    return np.take_along_axis(array, index[None], axis=0)[0]  # type: ignore[no-any-return]


def _row(array: Array, number: float) -> Value:
    """On a large array, np.maximum and np.minimum are twice as fast against a row as against a number."""
    return number if array.size < _MANY else np.full(array.shape[-1:], number)


def at_least(array: Array, floor: float) -> Array:
    return np.asarray(np.maximum(array, _row(array, floor)))


def at_most(array: Array, ceiling: float) -> Array:
    return np.asarray(np.minimum(array, _row(array, ceiling)))


def column(*values: float, ndim: int = 3) -> Array:
    """Values along the first of `ndim` axes, ready to broadcast."""
    return np.array(values, dtype=float).reshape(-1, *[1] * (ndim - 1))
