"""Each girder is checked, or sized to the lightest of its series that passes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from charts.arrays import Array, Index, take
from charts.design.batch.braces import BraceLayout
from charts.design.batch.girders import BATCH, Girders, in_batches, shape_of
from charts.design.sizing.lower_bounds import least_load_ratio
from charts.design.sizing.pass_fail import passes, screen
from charts.design.sizing.summary import ResultSummary, summaries
from charts.design.verification import verify
from charts.mechanics.shape import Shape
from charts.model.alike import for_each
from charts.model.bridge import Bridge, given_sections
from charts.model.candidates import ensure_solvable, sizing_candidates
from charts.model.sections import Pair


@dataclass(frozen=True)
class _Shortlist:
    """The candidates of one bridge, lightest first, and their dimensions (field or support, dimension, candidate)."""

    pairs: tuple[Pair, ...]
    dimensions: Array


_SHORTLISTS: dict[int, _Shortlist] = {}
"""By the identity of the candidates, which each entry keeps alive. Hashing the sections would take longer."""
_MOST_SHORTLISTS = 256


def _shortlist(bridge: Bridge) -> _Shortlist:
    pairs = sizing_candidates(bridge)
    if (known := _SHORTLISTS.get(id(pairs))) is None:
        if len(_SHORTLISTS) >= _MOST_SHORTLISTS:
            _SHORTLISTS.clear()
        dimensions = [[section.dimensions for section in pair] for pair in pairs]
        known = _SHORTLISTS[id(pairs)] = _Shortlist(pairs, np.array(dimensions, dtype=float).transpose(1, 2, 0))
    return known


def shortlist(bridge: Bridge) -> Sequence[Pair]:
    """The sections that sizing chooses from, lightest first. An index among them is a rank."""
    return _shortlist(bridge).pairs


def solve(bridges: Sequence[Bridge]) -> list[ResultSummary]:
    """The summary of each bridge: of its `section`, or else of the lightest of its `series` that passes.

    A summary does not depend on the other bridges.
    """
    for bridge in bridges:
        ensure_solvable(bridge)
    given = [bridge for bridge in bridges if bridge.section]
    checked = iter(summaries_with(given, for_each(given_sections, given)))
    sized = iter(in_batches([bridge for bridge in bridges if not bridge.section], lambda some, _: _size(some)))
    return [next(checked if bridge.section else sized) for bridge in bridges]


def summaries_with(
    bridges: Sequence[Bridge], pairs: Sequence[Pair], *, with_warnings: bool = True
) -> list[ResultSummary]:
    """Each bridge checked with the sections given for it."""

    def check(some: list[Bridge], indices: list[int]) -> list[ResultSummary]:
        theirs = [pairs[index] for index in indices]
        return summaries(verify(Girders.of(some, theirs)), theirs, with_warnings=with_warnings)

    return in_batches(bridges, check)


def passing(bridges: Sequence[Bridge]) -> list[bool]:
    """Whether each bridge's `section` passes. Faster than `solve`, since it stops at the first failure."""
    return in_batches(bridges, lambda some, _: passes(Girders.of_given(some)).tolist())


def ruled_out(bridges: Sequence[Bridge]) -> list[bool]:
    """Whether statics rule out the whole of each bridge's series."""
    return in_batches(bridges, lambda some, _: (~np.isin(range(len(some)), _Candidates.of(some).owner)).tolist())


class Passing(NamedTuple):
    """The ranks of the sections of a series that pass."""

    ranks: list[int]
    unbraced: list[int]
    """Those of them that do so without braces between the supports."""


def every_passing(bridges: Sequence[Bridge]) -> list[Passing]:
    """For each bridge, every section of its series that passes."""

    def ranks(some: list[Bridge], _: list[int]) -> list[Passing]:
        candidates = _Candidates.of(some)
        # A batch skips what none of it needs, so the lightly loaded go together, and so do those that may fail.
        order, found = np.argsort(candidates.load_ratio), [Passing([], []) for _ in some]
        passed, layout = screen(candidates.girders(order), braces=False)
        back = np.argsort(order)
        chosen = np.flatnonzero(passed[back])
        columns = (candidates.owner[chosen], candidates.rank[chosen], layout.braces[back[chosen]])
        for owner, rank, braces in np.stack(columns, axis=1).tolist():
            found[owner].ranks.append(rank)
            if not braces:
                found[owner].unbraced.append(rank)
        return found

    return in_batches(bridges, ranks)


@dataclass(frozen=True)
class _Candidates:
    """Every candidate of some bridges that statics do not rule out: its bridge, rank and dimensions."""

    base: Girders
    owner: Index
    rank: Index
    dimensions: Array
    load_ratio: Array

    @classmethod
    def of(cls, bridges: list[Bridge]) -> "_Candidates":
        shortlists = for_each(_shortlist, bridges)
        base = Girders.of(bridges, [some.pairs[-1] for some in shortlists])
        owner = np.repeat(np.arange(len(base)), [len(some.pairs) for some in shortlists])
        dimensions = np.concatenate([some.dimensions for some in shortlists], axis=-1)
        every = cls(base, owner, _turns(owner), dimensions, np.zeros(owner.size))
        parts = np.array_split(np.arange(owner.size), -(-owner.size // (4 * BATCH)))
        load_ratio = np.concatenate([least_load_ratio(every.girders(part)) for part in parts])
        keep = load_ratio <= 1
        return cls(base, owner[keep], every.rank[keep], dimensions[..., keep], load_ratio[keep])

    def girders(self, indices: Index) -> Girders:
        field, support = self.dimensions.take(indices, axis=-1)
        return take(self.base, self.owner[indices]).with_sections(Shape(*field), Shape(*support))


def _turns(owner: Index) -> Index:
    """For each candidate, how many of its bridge come before it."""
    return np.arange(owner.size) - np.searchsorted(owner, owner)


def _size(bridges: list[Bridge]) -> list[ResultSummary]:
    candidates = _Candidates.of(bridges)
    ranks, layout = _search(candidates)
    result: dict[int, ResultSummary] = {}
    for found in (True, False):
        indices = np.flatnonzero((ranks >= 0) == found)
        if not indices.size:
            continue
        pairs = [shortlist(bridges[index])[ranks[index]] for index in indices]
        field, support = (shape_of(sections) for sections in zip(*pairs, strict=True))
        girders = take(candidates.base, indices).with_sections(field, support)
        if found:
            girders = replace(girders, layout=take(layout, indices))
        result.update(zip(indices.tolist(), summaries(verify(girders), pairs), strict=True))
    return [result[index] for index in range(len(bridges))]


def _search(candidates: _Candidates) -> tuple[Index, BraceLayout]:
    """For each bridge the first rank that passes, and its braces; or -1, which is that of the largest section.

    Candidates are tried in order, since passing is not monotonic.
    """
    owner, turn, count = candidates.owner, _turns(candidates.owner), len(candidates.base)
    ranks = np.full(count, -1)
    layouts: list[tuple[Index, BraceLayout]] = [(np.arange(count), BraceLayout.unbraced(candidates.base.lengths))]
    waiting, done = np.arange(owner.size), 0
    while waiting.size:
        done += max(1, BATCH // 2 // int(np.count_nonzero(np.bincount(owner[waiting]))))
        now, waiting = waiting[turn[waiting] < done], waiting[turn[waiting] >= done]
        passed, layout = screen(candidates.girders(now))
        passing_now = np.flatnonzero(passed)
        settled, first = np.unique(owner[now[passing_now]], return_index=True)
        ranks[settled] = candidates.rank[now[passing_now[first]]]
        layouts.append((settled, take(layout, passing_now[first])))
        waiting = waiting[ranks[owner[waiting]] < 0]
    return ranks, BraceLayout.merged(count, layouts)
