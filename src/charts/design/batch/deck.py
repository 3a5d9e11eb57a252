"""The strip of deck that one girder carries, and its share of the traffic by the lever rule."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from charts.arrays import Array, Index
from charts.design.terms import Position
from charts.eurocode import en1991_2, en1993_1_9, en1993_2
from charts.mechanics.slab import reactions
from charts.mechanics.transverse import Lanes, Line, divided, lever_line
from charts.model.alike import once_for_alike
from charts.model.bridge import Bridge
from charts.model.deck import shared_by_slab
from charts.model.lorries import slow_lanes

_WIDE_DECK = 36_000.0  # room for three lanes on either side of a girder
_LANE_STEP = 50.0  # mm
_LINE_STEP = 100.0  # mm between the points of a curved influence line


class GirderLoads(NamedTuple):
    """One girder's share of the traffic, in N and N/mm."""

    axle: float
    """One axle of the tandem."""
    lane: float
    """The distributed load, with the crowd."""
    lorry: float
    """One axle of the fatigue lorry, in the worst lane."""
    lorry_in_all_lanes: float
    """The axle in one lane that does the damage of those in all the slow lanes, on a slope of 5."""


def in_all_lanes(effects: Array) -> Array:
    """From the size of the lorry's effect in each slow lane, on the first axis: the worst, times lambda_4."""
    worst_first = np.sort(effects, axis=0)[::-1]
    shares = np.maximum(worst_first, 1e-30)  # a girder may take nothing from any lane
    return np.asarray(worst_first[0] * en1993_2.lambda_4(shares, slope=en1993_1_9.SLOPE))


@dataclass(frozen=True)
class Deck:
    """A cross-section and the traffic on it, in N and mm."""

    width: float
    girders: int
    bay: float
    footways: tuple[float, float]
    axles: tuple[float, ...]
    pressures: tuple[float, ...]
    crowd: float
    slow_lanes: tuple[float, ...] = ()
    """The middle of each. With none, the lorry takes its worst place."""

    @classmethod
    def of(cls, bridge: Bridge) -> "Deck":
        """With no width, three girders in the middle of a wide deck."""
        traffic = 1.0 if bridge.load_model == "LM1" else 0.0
        axles = (bridge.alpha_axle_1, bridge.alpha_axle_2, bridge.alpha_axle_3)
        lanes = (bridge.alpha_lane_1, bridge.alpha_lane_2, bridge.alpha_lane_3)
        left, right = bridge.footways_m if bridge.width_m else (0, 0)
        return cls(
            1000 * bridge.width_m if bridge.width_m else _WIDE_DECK,
            bridge.girders or 3,
            1000 * bridge.bay_m,
            (1000 * left, 1000 * right),
            tuple(traffic * alpha * axle for alpha, axle in zip(axles, en1991_2.TANDEM_AXLES, strict=True)),
            tuple(traffic * alpha * q for alpha, q in zip(lanes, en1991_2.LANE_PRESSURES, strict=True)),
            traffic * bridge.footway_kN_m2 / 1000,
            tuple(1000 * centre for centre in slow_lanes(bridge)),
        )

    @property
    def overhang(self) -> float:
        return (self.width - (self.girders - 1) * self.bay) / 2

    @property
    def axes(self) -> Array:
        """Where the girders are, from the left edge."""
        return self.overhang + self.bay * np.arange(self.girders, dtype=float)

    def numbers(self, position: Position) -> list[int]:
        """The girders in a position, counted from the left."""
        return [0, self.girders - 1] if position is Position.EDGE else list(range(1, self.girders - 1))

    @property
    def kerbs(self) -> tuple[float, float]:
        return self.footways[0], self.width - self.footways[1]

    def lanes(self, step: float, through: ArrayLike = ()) -> Lanes:
        """The notional lanes, slid across the carriageway."""
        return Lanes.sliding(self.kerbs, en1991_2.notional_lanes(self.kerbs[1] - self.kerbs[0])[1], step, through)

    def lever_lines(self, position: Position) -> list[Line]:
        """The transverse influence line of each girder in a position, by the lever rule."""
        return [lever_line(self.axes, number, self.width) for number in self.numbers(position)]

    def continuous_lines(self, position: Position) -> list[Line]:
        """With a slab that is continuous over girders that do not deflect."""
        y = divided([0, *self.axes, self.width], _LINE_STEP)
        shares = reactions(self.girders, (y - self.overhang) / self.bay)
        return [Line(y, shares[number]) for number in self.numbers(position)]

    def rigid_lines(self, position: Position) -> list[Line]:
        """With a cross-section that keeps its shape, after Courbon."""
        edges, arms = np.array([0, self.width]), self.axes - self.width / 2
        return [
            Line(edges, 1 / self.girders + (edges - self.width / 2) * arms[number] / (arms @ arms))
            for number in self.numbers(position)
        ]

    def traffic(self, line: Line) -> GirderLoads:
        """The axle, lane and lorry loads of the girder with this influence line."""
        (left, right), wheel = self.kerbs, en1991_2.WHEEL_TRACK / 2
        lanes = self.lanes(_LANE_STEP, line.y[:, None] + [-wheel, 0, wheel])
        wheels = np.maximum(line.at(lanes.centres - wheel) + line.at(lanes.centres + wheel), 0) / 2
        areas = line.adverse_area(lanes.centres - lanes.width / 2, lanes.centres + lanes.width / 2)
        crowd = self.crowd * (line.adverse_area(0, left) + line.adverse_area(right, self.width))
        lane = lanes.worst_pressure(areas, line.adverse_area(left, right), self.pressures) + crowd
        slow = np.abs(line.at(np.add.outer(self.slow_lanes, [-wheel, wheel])).mean(axis=1))
        lorries = en1991_2.FATIGUE_AXLE * (slow if self.slow_lanes else wheels.max(keepdims=True))
        return GirderLoads(
            float(lanes.worst(wheels, self.axles)), float(lane), float(lorries.max()), float(in_all_lanes(lorries))
        )

    @property
    def is_symmetric(self) -> bool:
        mirrored = sorted(self.width - centre for centre in self.slow_lanes)
        return self.footways[0] == self.footways[1] and np.allclose(mirrored, sorted(self.slow_lanes))


def positions(bridge: Bridge) -> tuple[Position, ...]:
    """The girders that are checked."""
    if bridge.width_m is None:
        return (Position.INNER,)
    return (Position.EDGE,) if bridge.girders == 2 else (Position.INNER, Position.EDGE)


def _worst(deck: Deck, lines: list[Line]) -> GirderLoads:
    return GirderLoads(*np.max([deck.traffic(line) for line in lines], axis=0).tolist())


@lru_cache(maxsize=4096)
def _by_lever_rule(deck: Deck, position: Position) -> tuple[tuple[float, ...], GirderLoads]:
    """The widths of `TributaryLoads`, and the traffic: the largest of each over the girders in that position."""
    lines = deck.lever_lines(position)
    width, edge_share = max(line.area for line in lines), max(line.share[0] + line.share[-1] for line in lines)
    outer = deck.overhang if position is Position.EDGE else deck.bay / 2
    return (width, edge_share, outer, deck.bay / 2), _worst(deck, lines)


@lru_cache(maxsize=4096)
def _on_rigid_girders(deck: Deck, position: Position) -> GirderLoads:
    """The traffic from a slab that is continuous over girders that do not deflect."""
    return _worst(deck, deck.continuous_lines(position))


def _unless_given(bridge: Bridge, loads: GirderLoads) -> GirderLoads:
    axle = loads.axle if bridge.axle_kN is None else 1000 * bridge.axle_kN
    lane = loads.lane if bridge.lane_kN_m is None else bridge.lane_kN_m
    if bridge.lorry_share is None:
        return GirderLoads(axle, lane, loads.lorry, loads.lorry_in_all_lanes)
    lorry = bridge.lorry_share * en1991_2.FATIGUE_AXLE
    return GirderLoads(axle, lane, lorry, lorry * (loads.lorry_in_all_lanes / loads.lorry if loads.lorry else 1))


def _taken_from_deck(bridge: Bridge, position: Position) -> tuple[Deck, tuple[float, ...]]:
    """The deck, and the numbers of `TributaryLoads` in their order."""
    deck = Deck.of(bridge)
    widths, in_bending = _by_lever_rule(deck, position)
    in_shear = in_bending
    if shared_by_slab(bridge):
        in_shear = GirderLoads(*map(max, in_bending, _on_rigid_girders(deck, position)))
    return deck, (*widths, *_unless_given(bridge, in_bending), *_unless_given(bridge, in_shear))


@dataclass(frozen=True)
class TrafficShares:
    """`GirderLoads` for each candidate."""

    axle: Array
    lane: Array
    lorry: Array
    lorry_in_all_lanes: Array

    @property
    def lane_damage(self) -> Array:
        """The damage from all slow lanes over that from the worst: lambda_4 to the power of 5."""
        return np.maximum(self.lorry_in_all_lanes / np.maximum(self.lorry, 1e-9), 1) ** en1993_1_9.SLOPE


@dataclass(frozen=True)
class TributaryLoads:
    """What one girder takes from the deck."""

    position: Position
    decks: tuple[Deck, ...]
    deck_index: Index
    """Which of the decks each candidate has."""
    width: Array
    """The width of slab whose weight it carries."""
    edge_share: Array
    """Its share of the line load that runs along each edge."""
    b_1: Array
    b_2: Array
    """How far the slab reaches to either side, for the effective width."""
    in_bending: TrafficShares
    in_shear: TrafficShares
    """For reactions too. Where the slab shares loads, it is continuous over the supports as well."""

    @classmethod
    def of(cls, bridges: Sequence[Bridge], position: Position) -> "TributaryLoads":
        """`axle_kN`, `lane_kN_m` and `lorry_share` replace the lever rule."""
        found, which = once_for_alike(lambda bridge: _taken_from_deck(bridge, position), bridges)
        decks = dict[Deck, int]()
        indices = np.take([decks.setdefault(deck, len(decks)) for deck, _ in found], which)
        width, edge_share, b_1, b_2, *traffic = np.array([row for _, row in found]).T.take(which, axis=1)
        shares = TrafficShares(*traffic[:4]), TrafficShares(*traffic[4:])
        return cls(position, tuple(decks), indices, width, edge_share, b_1, b_2, *shares)
