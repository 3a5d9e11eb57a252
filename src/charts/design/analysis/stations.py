"""The places along a girder at which it is checked."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from charts.arrays import Array, Index, column, map_arrays
from charts.design.batch.girders import Girders
from charts.design.batch.segments import Zone
from charts.design.batch.topology import Stiffening
from charts.eurocode import en1994_2
from charts.model.loads import OwnLoad

T = TypeVar("T")

_THIRDS = column(0, 1 / 3, 2 / 3, 1)
_MIDDLE = column(*np.linspace(0.25, 0.75, 11))
_ZONES = np.repeat(list(Zone), [4, 15, 4])
"""The zone of each of the usual stations."""
_SIDES = column(*np.repeat([1, -1, 1, -1, 1, -1], [1, 3, 14, 1, 3, 1]))
"""Which side of its place each of them stands for."""
_BESIDE_STEP = 2e-9  # of a span
_BESIDE_LOAD = 0.01  # mm


def _under(load: OwnLoad) -> list[float]:
    """Where a user's load can put a peak: on both sides of a point, or along a patch."""
    start = 1000 * load.start_m
    if load.unit != "kN/m":
        return [start - _BESIDE_LOAD, start + _BESIDE_LOAD]
    return [] if load.end_m is None else list(np.linspace(start, 1000 * load.end_m, 5).tolist())


def _twentieths(restraint: Array) -> Array:
    """With both sides of 0.15 L from each support. Beside a partly fixed end, they close up with its support zone."""
    reach = en1994_2.CRACKED_SHARE * np.where(restraint > 0, restraint, 1)
    head, tail = (np.concatenate([_THIRDS * end, [end, (end + 0.25) / 2]]) for end in (reach[:-1], reach[1:]))
    return np.concatenate([head, _MIDDLE + np.zeros_like(reach[1:]), 1 - tail[::-1]])


def _nearest_the_supports(stiffeners: Array) -> Array:
    """The three at each end of a span, where panels are often shorter than the step between stations."""
    return np.concatenate([stiffeners[1:4], np.sort(np.where(stiffeners < 1, stiffeners, 0), axis=0)[-3:]])


@dataclass(frozen=True)
class Stations:
    """Twentieths of each span, both sides of the start of each segment, site splices, and the user's loads.

    Arrays over stations are shaped (station, span, candidate).
    """

    t: Array
    """The fraction of the span."""
    x: Array
    """The distance from the left end of the bridge."""
    segment: Index
    """The segment of each station. If it is the same in all spans and candidates, it has only the first axis."""

    @classmethod
    def of(cls, girders: Girders, spans: int) -> "Stations":
        """The stations of the first few spans."""
        lengths, segments = girders.lengths[:spans], girders.segments
        offsets = np.cumsum(lengths, axis=0) - lengths
        t = _twentieths(girders.restraint[: spans + 1])
        further = []
        if under_loads := sorted({x for load in girders.topology.user_loads for x in _under(load)}):
            further.append((np.clip((column(*under_loads) - offsets) / lengths, 0, 1), 0))
        if not segments.one_for_each_zone:
            further += [(segments.starts[1:, :spans], side) for side in (-1, 1)]
        if girders.topology.stiffening is Stiffening.LISTED and girders.stiffeners:
            further.append((_nearest_the_supports(girders.stiffeners.fractions[:, :spans]), 0))
        if girders.splices is not None:
            further.append((np.clip((girders.splices[:, None] - offsets) / lengths, 0, 1), 0))
        if not further:
            return cls(t, offsets + t * lengths, _ZONES)
        probes = [t + _SIDES * _BESIDE_STEP, *(places + side * _BESIDE_STEP for places, side in further)]
        t, segment = np.concatenate([t, *(places for places, _ in further)]), segments.index_at(np.concatenate(probes))
        order = np.lexsort((t, segment), axis=0)
        t = np.maximum.accumulate(np.take_along_axis(t, order, axis=0), axis=0)
        return cls(t, offsets + t * lengths, np.take_along_axis(segment, order, axis=0))

    @property
    def spans(self) -> int:
        return int(self.t.shape[1])

    @cached_property
    def _places(self) -> Index:
        """Of each station's segment, in a flat array over the segments of these spans."""
        return np.asarray(self.segment * self.t[0].size + np.arange(self.t[0].size).reshape(self.t.shape[1:]))

    def spread(self, tree: T) -> T:
        """Values over segments as values over stations."""

        def spread_one(array: NDArray[Any]) -> NDArray[Any]:
            if array.ndim < 3:
                return array
            checked = array[..., : self.spans, :]
            if self.segment.ndim == 1:
                return checked.take(self.segment, axis=-3)
            if checked.shape[-2:] != self.t.shape[1:]:
                checked = np.broadcast_to(checked, (*checked.shape[:-2], *self.t.shape[1:]))
            return checked.reshape(*checked.shape[:-3], -1).take(self._places, axis=-1)

        return map_arrays(spread_one, tree)
