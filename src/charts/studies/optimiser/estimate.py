"""The lightest combinations of moves that are expected to pass. Nothing here calls the engine."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from charts.arrays import Array

_NARROW, _WIDE = 4, 20
_SOFT_SWEEPS = 3
_STIFFNESS = 8.0
"""How quickly the price of a rule rises with its excess."""
_BARRIER = 6.0
"""At the end, the share of weight that is worth adding to remove the same share of excess."""
_MARGINS = (0.0, 0.0, 0.0, -0.005, 0.004, 0.012, 0.03)
"""One design is proposed for each: how far within the limits it should be, since the estimate errs both ways."""

Table = NDArray[np.float32]
Combination = tuple[int, ...]
"""The move of each part."""
Beam = tuple[list[Combination], Table]


def combine(start: Array, effects: Sequence[Array]) -> list[Combination]:
    """A beam search, one part at a time. `start` has the log of each ratio now.

    `effects` has for each part (1 + ratio, move): the share of weight that a move adds, then its change to each log.
    The first sweeps put a price on each rule (an augmented Lagrangian), so that one plate can give way to another
    along a limit. The last ones keep to the limits.
    """
    tables = [np.ascontiguousarray(some, dtype=np.float32) for some in effects]
    beam: Beam = [(0,) * len(tables)], np.append(0, start).astype(np.float32)[:, None]
    prices = np.zeros((start.size, 1), dtype=np.float32)
    for _ in range(_SOFT_SWEEPS):
        for part, table in enumerate(tables):
            beam = _step(beam, part, table, _NARROW, prices)
        prices = np.maximum(prices + _STIFFNESS * np.minimum(beam[1][1:, :1], 0.05), 0)
    pool = [beam]
    for part, table in [*enumerate(tables)] * 2:
        pool.append(_step(pool[-1], part, table, _WIDE, None))
    places = {moves: place for place, moves in enumerate(moves for some, _ in pool for moves in some)}
    totals = np.concatenate([totals for _, totals in pool], axis=1)[:, list(places.values())]
    combinations, chosen = list(places), list[int]()
    for margin in _MARGINS:
        merit = totals[0] + _BARRIER * np.maximum(totals[1:] + margin, 0).sum(axis=0)
        merit[chosen] = np.inf
        chosen.append(int(merit.argmin()))
    return [combinations[place] for place in chosen]


def _step(beam: Beam, part: int, table: Table, width: int, prices: Table | None) -> Beam:
    """The best of the beam with every move of one part."""
    distinct = {(moves[:part], moves[part + 1 :]): (place, moves[part]) for place, moves in enumerate(beam[0])}
    places, made = zip(*distinct.values(), strict=True)
    others, totals = list(distinct), beam[1].take(places, axis=1) - table.take(made, axis=1)
    excess = (totals[1:] if prices is None else totals[1:] + prices / _STIFFNESS)[:, :, None] + table[1:, None]
    np.maximum(excess, np.zeros(table.shape[1], dtype=np.float32), out=excess)
    if prices is not None:
        excess *= excess
    penalty = (_BARRIER if prices is None else _STIFFNESS / 2) * excess.sum(axis=0)
    merit = (totals[0, :, None] + table[0] + penalty).ravel()
    last = min(width, merit.size) - 1
    best = (merit <= np.partition(merit, last)[last]).nonzero()[0]
    rows, moves = np.divmod(best[merit[best].argsort(kind="stable")[:width]], table.shape[1])
    pairs = zip(map(others.__getitem__, rows.tolist()), moves.tolist(), strict=True)
    combinations = [(*before, move, *after) for (before, after), move in pairs]
    return combinations, totals.take(rows, axis=1) + table.take(moves, axis=1)
