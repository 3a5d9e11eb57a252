"""The exact optimum among girders that can be listed: rolled sections, given plates at each depth, a coarse stock."""

import math

import numpy as np

from charts.arrays import Array, Index
from charts.studies.optimiser.arrangement import DETAILS, LAYOUT, VARIANT, Design
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.space import Kind
from charts.studies.optimiser.trials import Trial, best_of, trials_of

_LAYOUTS_AT_ONCE = 4
_SHOWN_IN_FULL = 6
"""So many of the best girders are tried with every layout, to show what the bracing costs."""
_MISSES = 6
_SIZES_AROUND = {Kind.WEB: 2, Kind.REACH: 0}


def search_listed(evaluator: Evaluator) -> list[Trial]:
    """Each girder that passes, in its best variant with the fewest braces; or else the nearest misses."""
    space, variants = evaluator.space, range(len(evaluator.space.problem.variants))
    rows = np.array(
        [space.arrangement.design(v, len(space.details) - 1, pair) for v in variants for pair in space.listed]
    )
    girder = np.arange(len(rows)) % len(space.listed)

    def recorded(places: Index, layouts: Index) -> list[Trial]:
        designs: list[Design] = list(map(tuple, _braced(rows[places], layouts).tolist()))
        return trials_of("listed", evaluator, designs, [space.listed[n] for n in girder[places]])

    places = np.flatnonzero(evaluator.passing(rows, any_bracing=True))
    if not places.size:
        densest = len(space.bracings) - 1
        misses = recorded(np.arange(len(rows)), np.full(len(rows), densest))
        nearest = np.array(sorted(range(len(rows)), key=lambda place: misses[place].order)[:_MISSES])
        every = recorded(*_with_every_layout(nearest, len(space.bracings)))
        return [best_of(every[n :: len(nearest)]) for n in range(len(nearest))]

    layouts = _first_passing(evaluator, rows[places])
    order = np.argsort(evaluator.values(_braced(rows[places], layouts)), kind="stable")
    each_girder, each_variant = (_first_of_each(key[places[order]]) for key in (girder, rows[:, VARIANT]))
    kept = order[np.union1d(each_girder, each_variant)]
    more, their_layouts = _with_every_layout(places[order[each_girder[:_SHOWN_IN_FULL]]], len(space.bracings))
    others = np.flatnonzero(evaluator.passing(_braced(rows[more], their_layouts)))
    others = others[_first_of_each(space.bracings.panels[their_layouts[others]] * len(rows) + more[others])]
    found = recorded(np.append(places[kept], more[others]), np.append(layouts[kept], their_layouts[others]))
    return list(dict.fromkeys(found))


def lightest_around(evaluator: Evaluator, design: Design) -> Design:
    """Downhill by every girder within a size or two of each dimension, with any details and braces."""
    space = evaluator.space
    while True:
        here, value = np.array(design), evaluator.values([design])[0]
        sizes: dict[tuple[int, ...], Array] = {(DETAILS,): np.arange(len(space.details) - 1.0)}
        sizes |= {one.columns: one.around(here, _SIZES_AROUND.get(one.kind, 1)) for one in space.dimensions(here)}
        rows = np.tile(here, (math.prod(map(len, sizes.values())), 1))
        for columns, grid in zip(sizes, np.meshgrid(*sizes.values()), strict=True):
            rows[:, columns] = grid.reshape(-1, 1)
        rows[:, LAYOUT] = 0
        rows = rows[space.buildability.allows(rows) & (evaluator.values(rows) < value)]
        rows = rows[evaluator.passing(rows, any_bracing=True)]
        rows = _braced(rows, _first_passing(evaluator, rows))
        if not (values := evaluator.values(rows)).min(initial=np.inf) < value * (1 - 1e-9):
            return design
        design = tuple(rows[values.argmin()].tolist())


def _braced(rows: Array, layouts: Index) -> Array:
    return np.column_stack([rows[:, :LAYOUT], layouts, rows[:, LAYOUT + 1 :]])


def _with_every_layout(places: Index, count: int) -> tuple[Index, Index]:
    return np.tile(places, count), np.repeat(np.arange(count), len(places))


def _first_of_each(keys: Array | Index) -> Index:
    return np.sort(np.unique(keys, return_index=True)[1])


def _first_passing(evaluator: Evaluator, rows: Array) -> Index:
    """The first layout with which each girder passes. No objective falls as braces are added, so it is the best."""
    count = len(evaluator.space.bracings)
    first = np.full(len(rows), count)
    for start in range(0, count, _LAYOUTS_AT_ONCE):
        places, layouts = _with_every_layout(np.flatnonzero(first == count), min(_LAYOUTS_AT_ONCE, count - start))
        passes = evaluator.passing(_braced(rows[places], start + layouts))
        np.minimum.at(first, places[passes], start + layouts[passes])
    return np.asarray(np.minimum(first, count - 1))
