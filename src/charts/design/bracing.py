"""Automatic bracing: the fewest braces with which a girder passes."""

import numpy as np

from charts.arrays import Array, Index, Mask, take
from charts.design.girders import BATCH, Girders
from charts.design.layout import Choices, Layout
from charts.design.rules import Braced

Demand = tuple[Braced, Array]
"""A check, and the utilisation within which each candidate must keep it."""


def meets(demands: list[Demand], candidates: Index, layout: Layout, spans: int) -> Mask:
    """Whether each of some candidates, with its layout, meets every demand."""
    left = np.arange(candidates.size)
    for check, limit in demands:
        if left.size:
            chosen = candidates[left]
            theirs = check if np.array_equal(chosen, np.arange(limit.size)) else take(check, chosen)
            left = left[theirs.within(take(layout, left).first(spans), limit[chosen])]
    return np.bincount(left, minlength=candidates.size) > 0


def fewest_braces(girders: Girders, demands: list[Demand], candidates: Index) -> tuple[Mask, Layout]:
    """For some candidates: whether any layout meets the demands, and the first that does, or else the densest."""
    lengths, restraint, spans = girders.lengths, girders.restraint, girders.form.checked_spans
    choices = Choices.of(lengths, restraint, 1000 * girders.keys.min_bracing_m)
    count = choices.count[candidates]
    chosen, open_, tried = count.copy(), np.arange(candidates.size), 0
    while open_.size:
        # The fewer are left, the more ranks are tried at once.
        ahead = int(np.clip(BATCH // 8 // open_.size, 1, 12))
        rank, place = np.nonzero(tried + np.arange(ahead)[:, None] < count[open_])
        rank, place = rank + tried, open_[place]
        layout = choices.layout(rank, candidates[place], lengths, restraint)
        passing = meets(demands, candidates[place], layout, spans)
        np.minimum.at(chosen, place[passing], rank[passing])
        tried += ahead
        open_ = open_[(chosen[open_] == count[open_]) & (tried < count[open_])]
    found = chosen < count
    return found, choices.layout(np.where(found, chosen, choices.densest[candidates]), candidates, lengths, restraint)


def enough_braces(girders: Girders, erection: list[Demand], others: list[Demand], candidates: Index) -> Layout:
    """For girders that fail anyway: the fewest braces for erection if those meet the other demands, else the most."""
    found, fewest = fewest_braces(girders, erection, candidates)
    short = np.flatnonzero(found & ~meets(others, candidates, fewest, girders.form.checked_spans))
    if not short.size:
        return fewest
    choices = Choices.of(girders.lengths, girders.restraint, 1000 * girders.keys.min_bracing_m)
    densest = choices.layout(choices.densest[candidates[short]], candidates[short], girders.lengths, girders.restraint)
    return Layout.merged(candidates.size, [(np.arange(candidates.size), fewest), (short, densest)])
