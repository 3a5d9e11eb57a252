"""A batch of candidate girders: the input of the engine."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from charts.arrays import Array, Mask
from charts.design.batch.braces import BraceLayout, BraceOptions
from charts.design.batch.deck import TributaryLoads
from charts.design.batch.given_segments import GivenSegments
from charts.design.batch.parameters import Parameters, SlabBars
from charts.design.batch.pours import cut_at_pours
from charts.design.batch.segments import FIELD_SECTION, SUPPORT_SECTION, Segments
from charts.design.batch.topology import Bracing, Stiffening, Topology
from charts.design.batch.walls import Walls
from charts.eurocode import en1994_2
from charts.mechanics.shape import Shape
from charts.model.alike import once_for_alike, table_of
from charts.model.bars import bars_in
from charts.model.bridge import Bridge, given_sections
from charts.model.sections import Pair, Section
from charts.model.splices import site_splices_m
from charts.model.stiffeners import listed_stiffeners_m

T = TypeVar("T")

BATCH = 1024
"""Candidates that go through the engine at once: enough to hide Python, few enough to need about 100 MB."""


def batch_size(topology: Topology) -> int:
    """Each pour needs about as much memory again as a girder without any."""
    return BATCH // (1 + len(topology.pours))


def shape_of(sections: Sequence[Section]) -> Shape:
    """A batch often has one section many times."""
    distinct = {id(section): section for section in sections}
    place = dict(zip(distinct, range(len(distinct)), strict=True))
    dimensions = np.array([section.dimensions for section in distinct.values()], dtype=float)
    return Shape(*dimensions.T.take([place[id(section)] for section in sections], axis=1))


@dataclass(frozen=True)
class Girders:
    """Candidates of one topology. `charts.arrays.take` selects or repeats them."""

    topology: Topology
    keys: Parameters
    lengths: Array
    """(span, candidate)."""
    sections: list[Shape]
    """The steel sections that the segments choose from."""
    field_bars: SlabBars
    support_bars: SlabBars
    tributaries: list[TributaryLoads]
    """For each position in the deck that is checked."""
    layout: BraceLayout | None
    """None until automatic bracing has chosen."""
    given_segments: GivenSegments | None = None
    walls: Walls | None = None
    """Of a frame."""
    stiffeners: BraceLayout | None = None
    """Where those of `stiffeners_m` stand, with the supports."""
    splices: Array | None = None
    """The site splices that are checked: (splice, candidate), from the left end."""

    @classmethod
    def of(cls, bridges: Sequence[Bridge], pairs: Sequence[Pair], *, every_span: bool = False) -> "Girders":
        """Bridges of one topology, each with a section for the field and one for the support zones."""
        topology = Topology.of(bridges[0], every_span=every_span)
        girders = cls(
            topology=topology,
            keys=Parameters.of(bridges),
            lengths=np.round(1000 * table_of(lambda bridge: bridge.lengths_m, bridges)),
            sections=[],
            field_bars=SlabBars(*table_of(lambda bridge: bars_in(bridge.bars_field, bridge.slab_mm), bridges)),
            support_bars=SlabBars(*table_of(lambda bridge: bars_in(bridge.bars_support, bridge.slab_mm), bridges)),
            tributaries=[TributaryLoads.of(bridges, position) for position in topology.positions],
            layout=None,
            walls=Walls.of(bridges) if topology.frame else None,
            given_segments=GivenSegments.of(bridges) if topology.segments else None,
            splices=np.round(1000 * np.array(list(map(site_splices_m, bridges))).T) if topology.splices else None,
        )
        girders = girders.with_sections(*(shape_of(sections) for sections in zip(*pairs, strict=True)))
        return replace(girders, layout=girders._given_layout(bridges), stiffeners=girders._given_stiffeners(bridges))

    @classmethod
    def of_given(cls, bridges: Sequence[Bridge], *, every_span: bool = False) -> "Girders":
        """Bridges of one topology, each with its own `section`."""
        return cls.of(bridges, [given_sections(bridge) for bridge in bridges], every_span=every_span)

    def _given_layout(self, bridges: Sequence[Bridge]) -> BraceLayout | None:
        if self.topology.bracing is Bracing.AUTOMATIC:
            return None
        if self.topology.bracing is Bracing.LISTED:
            return BraceLayout.listed(self.lengths, [bridge.listed_panels_m for bridge in bridges])
        spacing = 1000 * np.array([np.inf if b.bracing_m == "none" else b.bracing_m for b in bridges], dtype=float)
        panels = np.maximum(np.ceil(self.lengths / spacing - 1e-9), 1)
        return BraceLayout.spaced(self.lengths, panels, np.zeros(len(self)), self.restraint)

    def _given_stiffeners(self, bridges: Sequence[Bridge]) -> BraceLayout | None:
        if self.topology.stiffening is Stiffening.NONE:
            return None
        if self.topology.stiffening is Stiffening.LISTED:
            panels = [np.diff([0, *listed_stiffeners_m(bridge), bridge.length_m]).tolist() for bridge in bridges]
            return BraceLayout.listed(self.lengths, panels)
        return self.with_stiffeners(
            1000 * np.array([bridge.stiffeners_m for bridge in bridges], dtype=float)
        ).stiffeners

    def with_stiffeners(self, spacing: Array) -> "Girders":
        """The same girders with equal panels of at most this length in each span: in mm, for each candidate."""
        panels = np.maximum(np.ceil(self.lengths / spacing - 1e-9), 1)
        stiffeners = BraceLayout.spaced(self.lengths, panels, np.zeros(len(self)), self.restraint)
        return replace(self, topology=replace(self.topology, stiffening=Stiffening.SPACED), stiffeners=stiffeners)

    def with_sections(self, field: Shape, support: Shape) -> "Girders":
        """The same bridges with another girder. `support` counts only where the topology has a support section."""
        sections = [field, support] if self.topology.support_section else [field]
        own = self.given_segments.sections_beside(field) if self.given_segments else []
        return replace(self, sections=sections + own)

    def with_segments(self, given: GivenSegments) -> "Girders":
        """The same girders with these segments in place of any others. They stay mirrored if the segments are."""
        mirrored = self.topology.mirrored and given.is_symmetric(self.lengths.sum(axis=0))
        topology = replace(self.topology, segments=len(given.sections), mirrored=mirrored)
        return replace(self, topology=topology, given_segments=given).with_sections(self.field, self.support)

    def with_splices(self, places: Array) -> "Girders":
        """The same girders with these site splices. Mirrored girders stay so, and have them all on the left."""
        if not (self.topology.fatigue and len(places)):
            return self
        if self.topology.mirrored:
            places = np.minimum(places, self.lengths.sum(axis=0) - places)
        return replace(self, topology=replace(self.topology, splices=len(places)), splices=places)

    def __len__(self) -> int:
        return int(self.lengths.shape[-1])

    @property
    def field(self) -> Shape:
        return self.sections[FIELD_SECTION]

    @property
    def support(self) -> Shape:
        return self.sections[SUPPORT_SECTION] if self.topology.support_section else self.field

    @property
    def rolled(self) -> Mask:
        """Whether every section of each candidate is rolled."""
        return np.asarray(self.largest(np.where(self.shape.rolled, 0.0, 1.0)) == 0)

    def largest(self, by_segment: Array) -> Array:
        """For each candidate, the largest value of a property of `shape` along the girder."""
        return by_segment if by_segment.ndim == 1 else np.asarray(by_segment.max(axis=(0, 1)))

    @cached_property
    def restraint(self) -> Array:
        """At each support: 1 at a pier, and the degree of fixity at an end."""
        restraint = np.ones((self.topology.spans + 1, len(self)))
        restraint[[0, -1]] = self.keys.fixity
        return restraint

    @cached_property
    def support_zone_shares(self) -> Array:
        """The share of each span with the support's section and bars, at its left and right: (2, span, candidate)."""
        return self.keys.support_zone * np.stack([self.restraint[:-1], self.restraint[1:]])

    @cached_property
    def segments(self) -> Segments:
        """Cracking, the effective width and the factors for fatigue keep their 15 %, wherever plates and bars end."""
        stepped, reach = self.topology.support_section, np.stack([self.restraint[:-1], self.restraint[1:]])
        segments = Segments.of_zones(en1994_2.CRACKED_SHARE * reach, support_section=stepped)
        if self.topology.own_support_zone:
            segments = segments.with_support_zones(self.support_zone_shares, support_section=stepped)
        if self.topology.pours:
            segments = cut_at_pours(segments, self.topology.pours, self.lengths)
        if given := self.given_segments:
            segments = given.over(segments, self.lengths, len(self.sections) - len(given.sections))
        return segments

    @cached_property
    def shape_as_built(self) -> Shape:
        """The steel section of each segment, which sets its weight and its strength."""
        return self.segments.shape(self.sections)

    @cached_property
    def shape(self) -> Shape:
        """What is left of it in the finished bridge."""
        loss = self.keys.corrosion_mm
        return self.shape_as_built.corroded(loss) if loss.any() else self.shape_as_built

    @cached_property
    def brace_options(self) -> BraceOptions:
        return BraceOptions.of(
            self.lengths, self.restraint, 1000 * self.keys.min_bracing_m, fatigue=self.topology.fatigue
        )

    @property
    def may_have_temporary_braces(self) -> Mask:
        """Where welded braces are tried first, and temporary ones after them."""
        return self.keys.either_kind_of_brace & self.rolled


def by_topology(bridges: Sequence[Bridge]) -> Iterator[list[int]]:
    """The indices of a list of bridges, in batches of one topology."""
    groups: dict[Topology, list[int]] = {}
    topologies, which = once_for_alike(Topology.of, bridges)
    members = [groups.setdefault(topology, []) for topology in topologies]
    for index, kind in enumerate(which):
        members[kind].append(index)
    for topology, indices in groups.items():
        size = batch_size(topology)
        for start in range(0, len(indices), size):
            yield indices[start : start + size]


def in_batches(bridges: Sequence[Bridge], work: Callable[[list[Bridge], list[int]], Sequence[T]]) -> list[T]:
    """What `work` gives for each bridge. It gets bridges of one topology, and their indices."""
    found: dict[int, T] = {}
    for indices in by_topology(bridges):
        found.update(zip(indices, work([bridges[index] for index in indices], indices), strict=True))
    return [found[index] for index in range(len(bridges))]
