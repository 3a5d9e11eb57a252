"""Only pass or fail, for any number of candidates. It agrees with `verify`, but drops each at its first failure."""

from typing import NamedTuple

import numpy as np

from charts.arrays import Index, Mask, row_buffers, take
from charts.design.auto_bars import beyond_bars, may_rise, one_step_more
from charts.design.auto_bracing import passing_braces
from charts.design.batch.braces import BraceLayout
from charts.design.batch.girders import Girders, batch_size
from charts.design.checks.girder_checks import checks_of, redistributed
from charts.design.checks.registry import FATIGUE_CHECK, HOGGING_CHECK, SAGGING_CHECK
from charts.design.rules import largest
from charts.design.sizing.lower_bounds import fails_lower_bound

_FEW = 0.55
"""Below this share of survivors, analysing them again costs less than carrying the others along.

That is never so where the slab shares loads, since the analysis is then most of the work.
"""
_AS_MUCH_AS_A_CALL = 30
"""So many candidates cost as much as the Python of one analysis."""


class _Screened(NamedTuple):
    passing: Index
    layout: BraceLayout | None
    """Of those that pass."""
    redistributed: Index
    """Those that had moments redistributed, and might pass without."""
    with_more_bars: tuple[Index, Girders] | None = None
    """Those that only lack bars, and the same with the next step of them."""


def passes(girders: Girders) -> Mask:
    """Those that statics rule out are not analysed."""
    verdicts = ~fails_lower_bound(girders)
    remaining = np.flatnonzero(verdicts)
    verdicts[remaining] = screen(take(girders, remaining), braces=False)[0]
    return verdicts


def screen(girders: Girders, *, braces: bool = True) -> tuple[Mask, BraceLayout]:
    """Which candidates `verify` would pass, and with which braces if those are asked for.

    If they are not, it is any layout that passes, but always one without braces where that does. The layout of one
    that fails means nothing. As in `keeps_redistribution`, a pass without redistribution counts before one with it.
    """
    everyone, verdicts = np.arange(len(girders)), np.zeros(len(girders), dtype=bool)
    layouts: list[tuple[Index, BraceLayout]] = [(everyone, BraceLayout.unbraced(girders.lengths))]

    @row_buffers()
    def run(candidates: Index, *, redistribute: bool) -> Index:
        found = _screen_once(take(girders, candidates), redistribute=redistribute, braces=braces)
        redistributed = candidates[found.redistributed]
        keep(candidates, found)
        while found.with_more_bars:
            rising, raised = found.with_more_bars
            candidates, found = candidates[rising], _screen_once(raised, redistribute=False, braces=braces)
            keep(candidates, found)
        return redistributed

    def keep(candidates: Index, found: _Screened) -> None:
        verdicts[candidates[found.passing]] = True
        if found.layout:
            layouts.append((candidates[found.passing], found.layout))

    moved = np.concatenate([everyone[:0], *(run(some, redistribute=True) for some in _batches(everyone, girders))])
    if moved.size and not braces:
        settled = verdicts if girders.layout else verdicts & (BraceLayout.merged(len(girders), layouts).braces == 0)
        moved = moved[~settled[moved]]
    for some in _batches(moved, girders):
        run(some, redistribute=False)
    return verdicts, BraceLayout.merged(len(girders), layouts)


def _batches(candidates: Index, girders: Girders) -> list[Index]:
    at_once = 2 * batch_size(girders.topology)
    return np.array_split(candidates, -(-candidates.size // at_once)) if candidates.size else []


def _screen_once(girders: Girders, *, redistribute: bool, braces: bool) -> _Screened:
    deck = checks_of(girders, girders.keys.redistribution & redistribute)
    moved = np.flatnonzero(redistributed(deck))
    if moved.size:
        moved = moved[~np.any([checks.girder.final.fails_elastically[moved] for checks in deck], axis=0)]
    most_fail_by = [FATIGUE_CHECK] if girders.topology.fatigue else [SAGGING_CHECK, HOGGING_CHECK]
    first = [rule for checks in deck for rule in checks.without_braces(most_fail_by)]
    kept = np.flatnonzero((beyond_bars(first) if may_rise(girders).any() else largest(first)) <= 1)
    if not kept.size:
        return _Screened(kept, None, moved)
    if kept.size < _FEW * len(girders) - _AS_MUCH_AS_A_CALL and not girders.topology.shared_by_slab:
        girders = take(girders, kept)
        deck = checks_of(girders, girders.keys.redistribution & redistribute)
    else:
        kept = np.arange(len(girders))
    remaining = np.flatnonzero(largest(rule for checks in deck for rule in checks.without_braces()) <= 1)
    rising, raised = one_step_more(girders, deck)
    with_more_bars = (kept[rising], take(raised, np.flatnonzero(rising))) if rising.any() else None
    if not remaining.size:
        return _Screened(remaining, None, moved, with_more_bars)
    found, layout = passing_braces(girders, deck, remaining, fewest=braces)
    return _Screened(kept[remaining[found]], take(layout, np.flatnonzero(found)), moved, with_more_bars)
