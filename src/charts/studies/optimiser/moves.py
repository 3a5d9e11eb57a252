"""The moves that are open from a welded design, and the few probes from which their effects are estimated.

The logarithm of each ratio is taken as linear in the logarithm of each dimension, with its own slope on either side.
"""

from dataclasses import dataclass

import numpy as np

from charts.arrays import Array, Mask
from charts.studies.optimiser.space import BOTTOM, DEPTHS, LAYOUT, SUPPORT, TOP, VARIANT, WEB, Space

_PROBE = 0.03
"""How far a probe goes, as a share of the dimension, where the steps are finer than that."""
_STEPS = np.array([0, 1, 2, 3, 5, 8, 12, 18, 26])
_OFFSETS = np.concatenate([-_STEPS[:0:-1], _STEPS])
"""The widths that a flange may move to, in steps from that of the same area."""


@dataclass(frozen=True)
class Moves:
    """Of one part: a flange, a web, the depth or the bracing. Rows are changes to a design; the first is none."""

    changes: Array
    probes: Array
    weights: Array
    """(change, probe): the effect of a change is this sum of the effects of the probes."""


def _changes(design: Array, *parts: tuple[list[int], Array]) -> Array:
    """The changes that give some columns new values."""
    changes = np.zeros((len(parts[0][1]), design.size))
    for columns, values in parts:
        changes[:, columns] = values[:, None] - design[columns]
    return changes


def _either_side(ladder: Array, now: float) -> Array:
    """The values to probe: one below and one above, as far as there are any."""
    sides = ((ladder[ladder < now], 1 - _PROBE), (ladder[ladder > now], 1 + _PROBE))
    return np.array([side[np.abs(side - now * aim).argmin()] for side, aim in sides if side.size])


def _weights(wanted: Array, probed: Array) -> Array:
    """Each wanted distance as a multiple of the probe on its side, or of the only one."""
    weights = wanted[:, None] / probed
    return np.asarray(weights * (weights > 0) if probed.size == 2 else weights)


def _within(ladder: Array, now: float, reach: float) -> Mask:
    """The values within reach, and always those as far as the probes."""
    probed = np.append(now, _either_side(ladder, now))
    return np.asarray((np.abs(np.log(ladder / now)) <= reach) | ((ladder >= probed.min()) & (ladder <= probed.max())))


def along(design: Array, columns: list[int], ladder: Array, reach: float) -> Moves:
    """The depth, or a web."""
    now = design[columns[0]]
    probed, values = _either_side(ladder, now), np.append(now, ladder[_within(ladder, now, reach) & (ladder != now)])
    weights = _weights(np.log(values / now), np.log(probed / now))
    return Moves(_changes(design, (columns, values)), _changes(design, (columns, probed)), weights)


def braces(design: Array, layouts: list[int]) -> Moves:
    """Each other layout is probed for itself."""
    changes = _changes(design, ([LAYOUT], np.array([design[LAYOUT], *layouts])))
    return Moves(changes, changes[1:], np.eye(len(changes))[:, 1:])


def flange(space: Space, design: Array, zone: list[int], place: int, max_class: int, reach: float) -> Moves:
    """It grows by its width, and changes shape by its thickness at about the same area."""
    columns = [[start + place + n for start in zone] for n in (0, 1)]
    width, thickness, web = design[[columns[0][0], columns[1][0], zone[0] + WEB]]
    area, limit = width * thickness, space.brief.settings["max_flange_class"]
    if place == BOTTOM and SUPPORT in zone and space.hogs:
        limit = min(limit, max_class)
    thicker = _either_side(space.thicknesses, thickness)
    stock = space.thicknesses[_within(space.thicknesses, thickness, 0.7 * reach)]
    fitting = space.fitting_widths(design[VARIANT], web, limit)[np.searchsorted(space.thicknesses, stock)]
    same_area = np.minimum(np.abs(space.widths * stock[:, None] - area).argmin(axis=1), np.maximum(fitting - 1, 0))

    # A probe is only read, so it may be more slender than a design may be.
    wider = _either_side(space.widths, width)[-1:]
    matching = space.widths[same_area[np.searchsorted(stock, thicker)]]
    probed = (np.append(wider, matching), np.append(0 * wider + thickness, thicker))

    places = same_area[:, None] + _OFFSETS
    widths, thicknesses = space.widths.take(places, mode="clip"), stock[:, None] + 0 * places
    near = (np.abs(np.log(widths * thicknesses / area)) <= reach) | (np.abs(_OFFSETS) <= 1)
    keep = near & (places >= 0) & (places < fitting[:, None]) & ((widths != width) | (thicknesses != thickness))
    widths, thicknesses = np.append(width, widths[keep]), np.append(thickness, thicknesses[keep])
    reshaped = _weights(np.log(thicknesses / thickness), np.log(thicker / thickness))
    grown = np.log(widths * thicknesses / area) - reshaped @ np.log(matching * thicker / area)
    return Moves(
        _changes(design, *zip(columns, (widths, thicknesses), strict=True)),
        _changes(design, *zip(columns, probed, strict=True)),
        np.concatenate([_weights(grown, np.log(wider / width)), reshaped], axis=1),
    )


def plates(space: Space, design: Array, max_class: int, reach: float) -> list[Moves]:
    """Of every plate that is sized. `reach` is the largest change, as the logarithm of a ratio."""
    moves = []
    for zone in space.zones:
        moves.append(along(design, [start + WEB for start in zone], space.webs, reach))
        moves += [flange(space, design, zone, place, max_class, reach) for place in (BOTTOM, TOP)]
    return moves


def depth(space: Space, design: Array, reach: float) -> Moves:
    return along(design, DEPTHS, space.depths, reach / 2)
