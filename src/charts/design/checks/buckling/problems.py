"""Some buckling problems of a batch, and the way from the girder's arrays to their Gauss points."""

from collections.abc import Callable, Sequence

import numpy as np

from charts.arrays import Array, Index
from charts.design.batch.braces import BraceLayout
from charts.mechanics.ritz import RitzBasis, between_stations, over_segments


class Problems:
    """Each is one load case on one span of one candidate. What depends on the span alone is worked out once for it."""

    def __init__(self, flat: Index, t: Array, layout: BraceLayout, basis: RitzBasis) -> None:
        """`flat` counts through (case, span, candidate), and `t` has the stations."""
        self._t, self._basis = t, basis
        self.case, self._span = np.divmod(flat, t[0].size)
        self._distinct, self._which = np.unique(self._span, return_inverse=True)
        lengths = self.of_spans(layout.panels)
        used = int((lengths > 0).any(axis=1).sum())
        self.panels, self._ends = lengths[:used], self.of_spans(layout.fractions[: used + 1])
        """The lengths of the panels of each distinct span."""

    def of_spans(self, values: Array) -> Array:
        """From (..., span, candidate), the values of each distinct span."""
        return values.reshape(*values.shape[:-2], -1).take(self._distinct, axis=-1)

    def for_each(self, of_spans: Array) -> Array:
        """The values of the distinct spans as values of the problems."""
        return of_spans.take(self._which, axis=-1)

    def for_each_in(self, of_spans: Sequence[Array], systems: Sequence[int]) -> Array:
        """The same, from values in several static systems, of which each load case names its own."""
        if len(of_spans) == 1:
            return self.for_each(of_spans[0])
        side_by_side = np.concatenate(of_spans, axis=-1)
        system = np.array(systems, dtype=int)[self.case]
        return np.asarray(side_by_side.take(system * self._distinct.size + self._which, axis=-1))

    def along(self, starts: Array) -> Callable[[Array], Array]:
        """A function that takes values over the segments of the distinct spans to their Gauss points."""
        return over_segments(self.of_spans(starts), self._ends, self._basis)

    def moments(self, *diagrams: Array) -> list[Array]:
        """Diagrams (case, station, span, candidate) at the Gauss points of each problem, straight between stations."""
        station, onward = between_stations(self.of_spans(self._t), self._ends, self._basis)
        step, onward = self._t[0].size, self.for_each(onward)
        before = (station * step).take(self._which, axis=-1) + (self.case * self._t.size + self._span)
        after = before + step
        return [(start := M.take(before)) + onward * (M.take(after) - start) for M in diagrams]
