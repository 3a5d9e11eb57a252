"""Where the sizing of a welded girder starts: from the workshop's usual girders, or from one that did well nearby."""

import numpy as np

from charts.arrays import Array
from charts.model.sections import read_plates
from charts.studies.optimiser.arrangement import BOTTOM, DEPTH, REACHES, SHIPPING, TOP, Design, designs_of
from charts.studies.optimiser.buildability import TOLERANCE
from charts.studies.optimiser.space import Kind, Space
from charts.studies.plate_girders.workshop import Workshop

_THINNER_AT_ABUTMENTS = 0.7
_WITH_DEPTH = {Kind.DEPTH: 1, Kind.WIDTH: -0.5, Kind.FLANGE: -0.7, Kind.WEB: 0.2, Kind.REACH: 0}
"""The power of the depth with which each dimension changes, for the flanges to carry about the same moment."""


def on_stock(space: Space, wish: Array) -> Design:
    """The design of this space's plates that is nearest to any dimensions, can be shipped, and has room for a web."""
    design, depth = wish.copy(), space.depth_near(wish[space.arrangement.column(0) + DEPTH])
    for dimension in space.dimensions(wish):
        size = wish[[*dimension.columns]].max()
        design[[*dimension.columns]] = dimension.nearest(
            min(size, depth / 4) if dimension.kind is Kind.FLANGE else size
        )
    if (shipping := space.shippings[int(wish[SHIPPING])]).ratios(design[None]).max() > TOLERANCE:
        design[REACHES : space.arrangement.column(0)] = shipping.usual_reaches
    return tuple(design.tolist())


def usual(space: Space, choices: Design, depth: float) -> list[Design]:
    """Girders in the usual proportions, from light to heavy. `choices` are the first columns of a design."""
    arrangement, given = space.arrangement, space.problem.bridge.support_plates
    kind_of_set = dict(zip(arrangement.sets[::2], arrangement.restrained.tolist(), strict=False))
    reaches, rows = space.shippings[int(choices[SHIPPING])].usual_reaches, []
    for girder in Workshop([depth], stepped=True).usual_girders(depth):
        field, pier = (np.array(section.dimensions) for section in girder.sections)
        abutment = field.copy()
        abutment[[TOP + 1, BOTTOM + 1]] *= _THINNER_AT_ABUTMENTS
        by_kind = {None: field, True: pier, False: abutment}
        sets = [by_kind[kind_of_set.get(number)] for number in range(arrangement.set_count)]
        if given:
            sets[1] = np.array([depth, *read_plates(given), 0])
        rows.append(on_stock(space, np.concatenate([choices, reaches, *sets])))
    return designs_of(np.array(rows))


def adapted(space: Space, design: Design, changes: dict[int, float], depth: float | None = None) -> Design:
    """A design with other values in some columns, and perhaps another depth."""
    wish = np.array(design)
    wish[list(changes)] = list(changes.values())
    if depth:
        growth = depth / wish[space.arrangement.column(0) + DEPTH]
        for dimension in space.dimensions(wish):
            wish[[*dimension.columns]] *= growth ** _WITH_DEPTH[dimension.kind]
    return on_stock(space, wish)
