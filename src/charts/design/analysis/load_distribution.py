"""`distribution = "slab"`: the moments that stay on a girder when the slab shares the loads of the finished bridge.

A soft slab leaves most on a girder under the load, and a stiff one brings most to a girder beside it. No one
stiffness is safe for both, so each effect takes the worse of two slabs. Shear is not shared.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from charts.arrays import Array, Index, Mask, pick, take
from charts.design.analysis.cross_sections import CrossSections
from charts.design.analysis.stages import Construction
from charts.design.analysis.stations import Stations
from charts.design.analysis.structure import Structure
from charts.design.batch.deck import Deck, TributaryLoads, in_all_lanes
from charts.design.batch.parameters import Parameters
from charts.design.terms import Position
from charts.eurocode import en1991_2, en1992_1_1, en1993_1_9
from charts.mechanics.influence import MinMax, Vehicle
from charts.mechanics.slab import CoupledGirders, reactions
from charts.mechanics.transverse import Lanes, divided

CRACKED_SLAB = 0.5
"""Of the stiffness of uncracked concrete."""
_STEP = 300.0  # mm, across the deck
_AT_ONCE = 24  # candidates, whose influence surfaces then stay in the cache


@dataclass(frozen=True)
class SharedMoments:
    """Characteristic moments at the stations, in the worst of the girders in one position."""

    axles: MinMax
    lanes: MinMax
    lorry: MinMax
    """On the track that gives the widest range."""
    lane_damage: Array
    """The damage from all slow lanes over that from this track."""
    permanent: Array
    """What sharing adds to the lever rule's moment of finishes, edge loads and a propped slab."""
    deflecting: tuple[Array, Array]
    """The axle load and the line load on a single beam that give the deflection in the middle of each span."""
    permanent_deflection: Array
    """What sharing adds there at infinity, if anything."""


@dataclass(frozen=True)
class _Across:
    """Unit loads across a deck, as their reactions on rigid girders: (girder, load)."""

    lanes: Lanes
    tracks: Array
    """An axle in each lane."""
    lorry_tracks: Array
    lines: Array
    """A line along the middle of each narrow cell, and last a line along both edges."""
    cells: Array
    """The width of each line that lies in the deck, in the carriageway and in each lane: (line, area)."""


@lru_cache(maxsize=256)
def _across(deck: Deck) -> _Across:
    def at(y: Array) -> Array:
        return reactions(deck.girders, (y - deck.overhang) / deck.bay)

    lanes, wheel, bounds = deck.lanes(_STEP), en1991_2.WHEEL_TRACK / 2, divided([0, *deck.kerbs, deck.width], _STEP)
    starts = np.concatenate([[0, deck.kerbs[0]], lanes.centres - lanes.width / 2])
    ends = np.concatenate([[deck.width, deck.kerbs[1]], lanes.centres + lanes.width / 2])
    cells = np.maximum(np.minimum(ends, bounds[1:, None]) - np.maximum(starts, bounds[:-1, None]), 0)
    lines = np.column_stack([at((bounds[:-1] + bounds[1:]) / 2), at(bounds[[0, -1]]).sum(axis=1)])
    tracks, slow = (
        (at(y - wheel) + at(y + wheel)) / 2 for y in (lanes.centres, np.array(deck.slow_lanes or lanes.centres))
    )
    return _Across(lanes, tracks, slow, lines, np.pad(cells, ((0, 1), (0, 0))))


def slab_stiffnesses(keys: Parameters) -> Array:
    """EI of a unit strip across the girders: the concrete above any planks, cracked, and the whole slab uncracked."""
    cubes = np.stack([CRACKED_SLAB * (keys.slab_mm - keys.plank_mm) ** 3, keys.slab_mm**3])
    return np.asarray(en1992_1_1.E_cm(keys.f_ck) * cubes / 12)


def _girder_stiffnesses(structure: Structure) -> Array:
    """Those of the inner and the edge girder over that of the one in hand: at midspan, weighted by the spans."""
    girders, own = structure.girders, structure.sections.short_term.inertia
    inertias = (CrossSections.of(girders, tributary).short_term.inertia for tributary in girders.tributaries)
    ratios = (girders.segments.at(0.5, inertia / own) for inertia in inertias)
    return np.stack([(ratio * girders.lengths).sum(axis=0) / girders.lengths.sum(axis=0) for ratio in ratios])


def _worst(effects: Array) -> Array:
    """Over the slabs and girders of (candidate, slab, row, girder)."""
    return np.asarray(effects.max(axis=(1, 3)).T)


def _alternatives(effects: Array) -> Array:
    """(candidate, slab, row, ...) with all but the rows and candidates on the first axis."""
    return effects.swapaxes(1, 2).T.reshape(-1, effects.shape[2], len(effects))


def _effects(deck: Deck, girders: CoupledGirders, grid: Array, permanent: Array, *, fatigue: bool) -> Array:
    """(8, row, candidate): the least and greatest of axles, lanes and lorry, lane damage, and permanent effect."""
    across = _across(deck)
    axles, lines = girders.vehicle(en1991_2.TANDEM_OFFSETS, across.tracks), girders.line_loads(grid, across.lines)
    effects = [sign * _worst(across.lanes.worst(sign * axles.side(sign), deck.axles)) for sign in (-1, 1)]
    for sign in (-1, 1):
        areas = sign * lines.side(sign) @ across.cells
        traffic = across.lanes.worst_pressure(areas[..., 2:], areas[..., 1], deck.pressures)
        effects.append(sign * _worst(traffic + deck.crowd * (areas[..., 0] - areas[..., 1])))
    if fatigue:
        lorry = girders.vehicle(en1991_2.FATIGUE_OFFSETS, en1991_2.FATIGUE_AXLE * across.lorry_tracks)
        low, high = _alternatives(lorry.low), _alternatives(lorry.high)
        widest = (high - low).argmax(axis=0)
        damage = np.ones_like(effects[0])
        if len(deck.slow_lanes) > 1:
            ranges = np.moveaxis(lorry.high - lorry.low, -1, 0).astype(float)
            lambda_4 = _worst(in_all_lanes(ranges)) / np.maximum(_worst(ranges.max(axis=0)), 1e-6)
            damage = np.maximum(lambda_4, 1) ** en1993_1_9.SLOPE
        effects += [pick(low, widest), pick(high, widest), damage]
    else:
        effects += [np.zeros_like(effects[0])] * 3
    whole, (pressure, edge) = lines.low + lines.high, permanent[..., None, None, None]
    standing = _alternatives(pressure * (whole @ across.cells[:, 0]) + edge * whole[..., -1])
    return np.stack([*effects, pick(standing, np.abs(standing).argmax(axis=0))])


def _by_deck(tributary: TributaryLoads) -> Iterator[tuple[Deck, Index]]:
    """The candidates of each deck, a few at a time."""
    for index in np.unique(tributary.deck_index).tolist():
        candidates = np.flatnonzero(tributary.deck_index == index)
        for some in np.array_split(candidates, -(-candidates.size // _AT_ONCE)):
            yield tributary.decks[index], some


def _all_effects(construction: Construction, stations: Stations, pressure: Array) -> Array:
    """`_effects` of a whole batch: (8, station and last the deflection, span, candidate)."""
    structure, t = construction.structure, stations.t
    girders, topology = structure.girders, structure.girders.topology
    grid, edge = Stations.of(girders, topology.spans).t, topology.positions.index(Position.EDGE)
    stiffnesses, slabs = _girder_stiffnesses(structure), slab_stiffnesses(girders.keys)
    permanent = np.stack([pressure, girders.keys.edge_kN_m])
    effects = np.zeros((8, (len(t) + 1) * stations.spans, len(girders)))
    for deck, some in _by_deck(construction.tributary):
        numbers = deck.numbers(construction.tributary.position)
        if deck.is_symmetric:
            numbers = numbers[: (len(numbers) + 1) // 2]
        kinds = [edge if number in deck.numbers(Position.EDGE) else 0 for number in range(deck.girders)]
        beam = take(structure.short_term, some)
        coupled = CoupledGirders(beam, t[..., some], stiffnesses[kinds].T[some], slabs.T[some] / deck.bay**3, numbers)
        effects[..., some] = _effects(deck, coupled, grid[..., some], permanent[:, some], fatigue=topology.fatigue)
    return effects.reshape(8, len(t) + 1, *t.shape[1:])


def shared_by_slab(
    construction: Construction, stations: Stations, tandem: Vehicle, unit_tandem: MinMax, unit_lane: MinMax
) -> SharedMoments:
    """The unit moments are those of a single beam. They count where `axle_kN` or `lane_kN_m` is given."""
    structure, tributary, t = construction.structure, construction.tributary, stations.t
    girders, shares, each_span = structure.girders, tributary.in_bending, structure.short_term.each_span
    propped_slab = construction.slab_weight if girders.topology.propped else np.zeros(1)
    effects = _all_effects(construction, stations, girders.keys.finishes_kN_m2 / 1000 + propped_slab / tributary.width)
    moments, deflections, middle = effects[:, :-1], effects[:, -1], np.full_like(t[:1], 0.5)
    unit_deflections, by_lever_rule = each_span.deflection(middle)[:, 0], construction.finishes_weight + propped_slab
    short_term, long_term = (section.inertia for section in structure.sections.composite)
    creep = girders.segments.at(0.5, short_term / long_term)[: stations.spans]
    given_axle, given_lane = ~np.isnan(girders.keys.axle_kN), ~np.isnan(girders.keys.lane_kN_m)

    def unless_given(given: Mask, single: MinMax, shared: Array) -> MinMax:
        return MinMax(*np.where(given, [single.low, single.high], shared))

    return SharedMoments(
        axles=unless_given(given_axle, unit_tandem.times(shares.axle), moments[0:2]),
        lanes=unless_given(given_lane, unit_lane.times(shares.lane), moments[2:4]),
        lorry=MinMax(moments[4], moments[5]),
        lane_damage=moments[6],
        permanent=moments[7] - by_lever_rule * each_span.on(stations.spans).moment(t).sum(axis=0),
        deflecting=(
            np.where(given_axle, shares.axle, deflections[1] / tandem.deflection(middle)[0]),
            np.where(given_lane, shares.lane, deflections[3] / MinMax.of_sum(unit_deflections).high),
        ),
        permanent_deflection=creep * np.maximum(deflections[7] - by_lever_rule * unit_deflections.sum(axis=0), 0),
    )
