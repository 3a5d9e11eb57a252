"""What an elevation shows of a girder: its lengths, braces, stiffeners and pours. Places are in mm from the left."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from charts.design.batch.braces import PERMANENT_REACH
from charts.design.reporting.plate_list import Part, Piece, pieces
from charts.model.bridge import Bridge, given_sections
from charts.model.construction import has_cross_girders
from charts.model.segments import GirderLength, girder_lengths, support_zones, supports_m
from charts.model.splices import site_splices_m
from charts.model.stiffeners import listed_stiffeners_m

_ROUNDING_MM = 25
"""Listed panels may miss a support by this."""


class Poured(NamedTuple):
    """A length of slab, and the number of the pour that casts it."""

    start: float
    end: float
    number: int


@dataclass(frozen=True)
class AsBuilt:
    lengths: list[GirderLength]
    site_splices: list[float]
    supports: list[float]
    support_zones: list[tuple[float, float]]
    braces: list[float]
    """Those at the supports too."""
    temporary_braces: list[float]
    """Those among them that are taken out again."""
    stiffeners: list[float]
    """Those of `stiffeners_m`."""
    pours: list[Poured]
    """From left to right. There are none where the slab is cast at once."""
    cross_girders: list[float]
    haunch: float
    slab: float

    @classmethod
    def of(cls, bridge: Bridge) -> "AsBuilt":
        """`bracing_m` must list every panel, as in the bridge of a result. Otherwise only the supports have braces."""
        supports = [1000 * x for x in supports_m(bridge)]
        panels = [1000 * panel for panel in bridge.listed_panels_m]
        pours = enumerate(bridge.pours_m, 1)
        braces = [0, *accumulate(panels)] if panels else supports
        return cls(
            lengths=girder_lengths(bridge, given_sections(bridge)),
            site_splices=[1000 * x for x in site_splices_m(bridge)],
            supports=supports,
            support_zones=[(1000 * start, 1000 * end) for start, end in support_zones(bridge) if end > start],
            braces=braces,
            temporary_braces=_temporary(bridge, braces, supports),
            stiffeners=_stiffeners(bridge, supports),
            pours=sorted(Poured(1000 * start, 1000 * end, n) for n, pour in pours for start, end in pour),
            cross_girders=supports[1:-1] if has_cross_girders(bridge) else [],
            haunch=bridge.haunch_mm,
            slab=bridge.slab_mm,
        )

    @property
    def length(self) -> float:
        return self.supports[-1]

    @property
    def depth(self) -> float:
        """Of the deepest section. All have their top flanges level."""
        return max(length.section.depth for length in self.lengths)

    @property
    def top(self) -> float:
        """Of the slab, above the lowest steel."""
        return self.depth + self.haunch + self.slab

    @property
    def splices(self) -> list[float]:
        """In the shop and on site."""
        return sorted({round(x) for x in (*self.site_splices, *(1000 * one.start_m for one in self.lengths[1:]))})

    @cached_property
    def pieces(self) -> dict[Part, list[Piece]]:
        return pieces(self.lengths, [round(x / 1000, 3) for x in sorted({*self.cross_girders, *self.site_splices})])

    def underside(self, x: float) -> float:
        """The height of the underside of the steel above its lowest point."""
        here = (one.section.depth for one in self.lengths if 1000 * one.start_m - 1 <= x <= 1000 * one.end_m + 1)
        return self.depth - max(here, default=self.depth)


def _stiffeners(bridge: Bridge, supports: list[float]) -> list[float]:
    """A spacing gives equal panels in each span."""
    if isinstance(bridge.stiffeners_m, str):
        return [1000 * x for x in listed_stiffeners_m(bridge)]
    places: list[float] = []
    for left, right in pairwise(supports):
        panels = math.ceil((right - left) / (1000 * bridge.stiffeners_m) - 1e-9)
        places += [left + (right - left) * number / panels for number in range(1, panels)]
    return places


def _temporary(bridge: Bridge, braces: list[float], supports: list[float]) -> list[float]:
    """A brace stays at a support, and near one that is restrained."""
    if bridge.brace_kind != "temporary":
        return []
    held, places = [bridge.fixity > 0, *[True] * (len(supports) - 2), bridge.fixity > 0], list[float]()
    for (left, right), ends in zip(pairwise(supports), pairwise(held), strict=True):
        near, far = (PERMANENT_REACH * (right - left) + 1 if is_held else _ROUNDING_MM for is_held in ends)
        places += [x for x in braces if left + near < x < right - far]
    return places
