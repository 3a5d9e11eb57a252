"""Automatic bracing: the fewest braces with which a girder passes."""

import numpy as np

from charts.arrays import Array, Index, Mask, take
from charts.design.examination import Examination
from charts.design.girders import BATCH, Girders
from charts.design.layout import Layout
from charts.design.rules import Braced

Demand = tuple[Braced, Array]
"""A check, and the utilisation within which each candidate must keep it."""


def demands_of(examinations: list[Examination], limit: Array) -> list[Demand]:
    """Every check that depends on the braces."""
    checks = [part.braced for part in examinations]
    return [(check, limit) for of_one_kind in zip(*checks, strict=True) for check in of_one_kind]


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
    choices, spans = girders.choices, girders.form.checked_spans
    count = choices.count[candidates]
    chosen, open_, tried = count.copy(), np.arange(candidates.size), 0
    while open_.size:
        # The fewer are left, the more ranks are tried at once.
        ahead = int(np.clip(BATCH // 8 // open_.size, 1, 12))
        rank, place = np.nonzero(tried + np.arange(ahead)[:, None] < count[open_])
        rank, place = rank + tried, open_[place]
        layout = choices.layout(rank, candidates[place])
        passing = meets(demands, candidates[place], layout, spans)
        np.minimum.at(chosen, place[passing], rank[passing])
        tried += ahead
        open_ = open_[(chosen[open_] == count[open_]) & (tried < count[open_])]
    found = chosen < count
    return found, choices.layout(np.where(found, chosen, choices.densest[candidates]), candidates)


def any_braces(girders: Girders, demands: list[Demand], candidates: Index) -> Mask:
    """As `fewest_braces`, without the layout. Nearly all that can pass do so with no braces or with the most."""
    choices, found = girders.choices, np.zeros(candidates.size, dtype=bool)
    for ranks in (0 * choices.densest, choices.densest):
        if (left := candidates[~found]).size:
            found[~found] = meets(demands, left, choices.layout(ranks[left], left), girders.form.checked_spans)
    if not found.all():
        found[~found] = fewest_braces(girders, demands, candidates[~found])[0]
    return found


def enough_braces(girders: Girders, erection: list[Demand], others: list[Demand], candidates: Index) -> Layout:
    """For girders that fail anyway: the fewest braces for erection if those meet the other demands, else the most."""
    found, fewest = fewest_braces(girders, erection, candidates)
    short = np.flatnonzero(found & ~meets(others, candidates, fewest, girders.form.checked_spans))
    if not short.size:
        return fewest
    densest = girders.choices.layout(girders.choices.densest[candidates[short]], candidates[short])
    return Layout.merged(candidates.size, [(np.arange(candidates.size), fewest), (short, densest)])
