"""A design as a row of numbers, and where its sets of plates lie along the girder.

The row has the variant, the details, the layout of braces and the way of shipping. Then come the reaches from the
supports to the cuts in the spans, in m, and the dimensions of each set of plates.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Self

import numpy as np

from charts.arrays import Array, Mask
from charts.design.batch.girders import Girders
from charts.model.notation.segments import GivenSegment, segments_text
from charts.model.sections import Pair, Section, plates_text, welded

Design = tuple[float, ...]
VARIANT, DETAILS, LAYOUT, SHIPPING, REACHES = range(5)
AS_GIVEN = -1
"""The way of shipping of a girder whose plates are not sized."""
DEPTH, TOP, WEB, BOTTOM, DIMENSIONS = 0, 1, 3, 4, 7
"""From the first column of a set of plates. A flange has two columns: width, then thickness."""
THICKNESSES = (TOP + 1, WEB, BOTTOM + 1)
_REACH_STEP_M, _SHORTEST_REACH_M = 0.5, 2.0
_SHORTEST_REACH, _LONGEST_REACH = 0.1, 0.4
"""Shares of the span."""


def designs_of(rows: Array) -> list[Design]:
    """Without repeats."""
    return list(dict.fromkeys(map(tuple, rows.tolist())))


def _reaches_m(span: float) -> Array:
    reaches = np.arange(_SHORTEST_REACH_M, _LONGEST_REACH * span + 1e-6, _REACH_STEP_M)
    return reaches[reaches >= _SHORTEST_REACH * span - 1e-6]


@dataclass(frozen=True)
class Arrangement:
    """A girder is a chain of lengths: over the first support, in the first field, over the second support, and so on.

    Plates change, and site splices lie, at the cuts between them. Like spans share their plates, so a symmetric bridge
    has a symmetric girder. Set 0 is in the longest span. A girder that is not stepped has two sets, for `section` and
    `support_section`.
    """

    supports_m: Array
    restrained: Mask
    joints_m: Array
    """The concrete cross girders, at which the steel ends without a splice."""
    sets: list[int]
    """Of each length of a stepped girder."""
    reach_columns: list[int]
    """For each cut between two lengths."""
    reaches: dict[int, Array]
    """The values that each of those columns may take."""

    @classmethod
    def of(cls, girders: Girders, *, stepped: bool, spliced: bool) -> Self:
        spans, restrained = (girders.lengths[:, 0] / 1000).tolist(), girders.restraint[:, 0] > 0
        supports_m = np.cumsum([0, *spans])
        joints_m = supports_m[1:-1] if girders.topology.cross_girders else np.zeros(0)
        if not (stepped or spliced) or _LONGEST_REACH * min(spans) < _SHORTEST_REACH_M:
            return cls(supports_m, restrained, joints_m, [], [], {})
        fields = [(-span, place in (0, len(spans) - 1)) for place, span in enumerate(spans)]
        supports = [("support", *sorted(fields[max(place - 1, 0) : place + 1])) for place in range(len(spans) + 1)]
        chain = [supports[0], *(length for pair in zip(fields, supports[1:], strict=True) for length in pair)]
        kinds = list(dict.fromkeys([min(fields), *chain]))
        cuts = [(field, support) for place, field in enumerate(fields) for support in supports[place : place + 2]]
        columns = {cut: column for column, cut in enumerate(dict.fromkeys(cuts), REACHES)}
        reaches = {column: _reaches_m(-field[0]) for (field, _), column in columns.items()}
        sets = [kinds.index(length) for length in chain] if stepped else []
        return cls(supports_m, restrained, joints_m, sets, [columns[cut] for cut in cuts], reaches)

    @property
    def stepped(self) -> bool:
        return bool(self.sets)

    @cached_property
    def set_count(self) -> int:
        return max(self.sets, default=1) + 1

    @cached_property
    def sets_at_piers(self) -> list[int]:
        """Or at restrained ends."""
        at_supports = self.sets[::2] or [1] * len(self.restrained)
        return [number for number, restrained in zip(at_supports, self.restrained, strict=True) if restrained]

    def column(self, number: int) -> int:
        """The first column of a set of plates."""
        return REACHES + len(self.reaches) + DIMENSIONS * number

    def plates(self, rows: Array) -> Array:
        """The dimensions of some designs, as (design, set, dimension)."""
        return rows[:, self.column(0) :].reshape(len(rows), self.set_count, DIMENSIONS)

    def design(self, variant: int, details: int, pair: Pair) -> Design:
        """The design of a girder with these sections in the field and in the support zones, and the first layout."""
        sections = [pair[0], *[pair[1]] * (self.set_count - 1)]
        dimensions = (value for section in sections for value in section.dimensions)
        return tuple(map(float, (variant, details, 0, AS_GIVEN, *[0] * len(self.reaches), *dimensions)))

    def has_segments(self, rows: Array) -> Mask:
        return np.asarray((rows[:, SHIPPING] != AS_GIVEN) & self.stepped)

    def cuts_m(self, rows: Array) -> Array:
        """The places at which one length ends and the next begins, as (design, cut)."""
        count = len(self.reach_columns)
        supports, into_span = np.repeat(self.supports_m, 2)[1 : count + 1], np.resize([1, -1], count)
        return np.asarray(supports + into_span * rows[:, self.reach_columns])

    def ends_m(self, cuts: Array) -> Array:
        """Some cuts, between the two ends of the girder."""
        return np.column_stack([np.zeros(len(cuts)), cuts, np.full(len(cuts), self.supports_m[-1])])

    @cached_property
    def beside_pier(self) -> Mask:
        """The cuts beside a pier or a restrained end."""
        return np.repeat(self.restrained, 2)[1 : len(self.reach_columns) + 1]

    def sections(self, design: Design) -> list[Section]:
        """The welded section of each set."""
        return [welded(depth, tuple(plates)) for depth, *plates, _ in self.plates(np.array([design]))[0].tolist()]

    def segments(self, design: Design) -> str:
        """The value of the key `segments` for a design whose `section` is its first set."""
        row = np.array([design])
        if not self.has_segments(row)[0]:
            return "none"
        sections, ends = self.sections(design), self.ends_m(self.cuts_m(row))[0].round(3).tolist()
        segments = []
        for section, group in groupby(range(len(self.sets)), key=lambda length: sections[self.sets[length]]):
            lengths = list(group)
            if section != sections[0]:
                segments.append(GivenSegment(plates_text(section.plates), ends[lengths[0]], ends[lengths[-1] + 1]))
        if self.sets == self.sets[::-1] and np.allclose(ends, ends[-1] - np.array(ends[::-1])):
            left = segments[: (len(segments) + 1) // 2]
            segments = [GivenSegment(s.section, s.start_m, s.end_m, s.end_m <= ends[-1] / 2) for s in left]
        return segments_text(segments)
