"""Automatic bracing: the fewest braces with which a girder passes."""

from collections.abc import Container
from typing import NamedTuple

import numpy as np

from charts.arrays import Array, Index, Mask, take
from charts.design.batch.braces import BraceLayout
from charts.design.batch.girders import BATCH, Girders
from charts.design.checks.girder_checks import GirderChecks
from charts.design.checks.registry import BraceRole
from charts.design.rules import BraceDependent, largest


class CheckLimit(NamedTuple):
    """A check, and the utilisation within which each candidate must keep it."""

    check: BraceDependent
    limit: Array


def limits_of(
    deck: list[GirderChecks], limit: Array, temporary: Mask, roles: Container[BraceRole] = tuple(BraceRole)
) -> list[CheckLimit]:
    """The checks of every girder of a deck to which the braces have one of these roles."""
    parts = [(check.brace_role, part) for checks in deck for check, part in checks.with_braces(temporary).items()]
    return [CheckLimit(part, limit) for role, part in sorted(parts, key=lambda pair: pair[0]) if role in roles]


def meets(limits: list[CheckLimit], girders: Girders, candidates: Index, layout: BraceLayout) -> Mask:
    """Whether each of some candidates, with its layout, keeps every limit."""
    remaining = np.arange(candidates.size)
    for check, limit in limits:
        if remaining.size:
            chosen, braces = candidates[remaining], take(layout, remaining).of_first(girders.topology.checked_spans)
            theirs = check if np.array_equal(chosen, np.arange(limit.size)) else take(check, chosen)
            remaining = remaining[theirs.within(braces, limit[chosen])]
    return np.bincount(remaining, minlength=candidates.size) > 0


def fewest_braces(girders: Girders, limits: list[CheckLimit], candidates: Index) -> tuple[Mask, BraceLayout]:
    """For some candidates: whether any layout keeps the limits, and the first that does, or else the densest."""
    options = girders.brace_options
    count = options.count[candidates]
    chosen, undecided, tried = count.copy(), np.arange(candidates.size), 0
    while undecided.size:
        # The fewer are left, the more ranks are tried at once.
        ahead = int(np.clip(BATCH // 4 // undecided.size, 1, 12))
        rank, index = np.nonzero(tried + np.arange(ahead)[:, None] < count[undecided])
        rank, index = rank + tried, undecided[index]
        passing = meets(limits, girders, candidates[index], options.layout(rank, candidates[index]))
        np.minimum.at(chosen, index[passing], rank[passing])
        tried += ahead
        undecided = undecided[(chosen[undecided] == count[undecided]) & (tried < count[undecided])]
    found = chosen < count
    return found, options.layout(np.where(found, chosen, options.densest[candidates]), candidates)


def any_braces(girders: Girders, limits: list[CheckLimit], candidates: Index) -> tuple[Mask, BraceLayout]:
    """As `fewest_braces`, but it may give more than are needed. Nearly all that pass do so with none or the most."""
    options, everyone = girders.brace_options, np.arange(candidates.size)
    unbraced = BraceLayout.unbraced(girders.lengths[:, candidates])
    found, layouts = meets(limits, girders, candidates, unbraced), [(everyone, unbraced)]
    if (left := everyone[~found]).size:
        densest = options.layout(options.densest[candidates[left]], candidates[left])
        found[left] = meets(limits, girders, candidates[left], densest)
        layouts.append((left, densest))
    if (left := everyone[~found]).size:
        found[left], fewest = fewest_braces(girders, limits, candidates[left])
        layouts.append((left, fewest))
    return found, BraceLayout.merged(candidates.size, layouts)


def passing_braces(
    girders: Girders, deck: list[GirderChecks], candidates: Index, *, fewest: bool = True
) -> tuple[Mask, BraceLayout]:
    """Whether some candidates pass the checks that depend on braces, and with which: the `fewest`, or any.

    Where either kind will do, any layout of welded braces comes before temporary ones.
    """

    def attempt(some: Index, temporary: Mask) -> tuple[Mask, BraceLayout]:
        limits = limits_of(deck, np.ones(len(girders)), temporary)
        if girders.layout is not None:
            return meets(limits, girders, some, take(girders.layout, some)), take(girders.layout, some)
        return (fewest_braces if fewest else any_braces)(girders, limits, some)

    found, layout = attempt(candidates, girders.keys.temporary_braces)
    if (again := np.flatnonzero(~found & girders.may_have_temporary_braces[candidates])).size:
        found[again], temporary = attempt(candidates[again], girders.may_have_temporary_braces)
        layout = BraceLayout.merged(candidates.size, [(np.arange(candidates.size), layout), (again, temporary)])
    return found, layout


def chosen_layout(girders: Girders, deck: list[GirderChecks]) -> BraceLayout:
    """The fewest braces that pass. A girder that fails anyway gets those that keep buckling from being the cause."""
    everyone, one = np.arange(len(girders)), np.ones(len(girders))
    utilisation = np.maximum(largest(rule for checks in deck for rule in checks.without_braces()), one)
    may_pass, failed, parts = everyone[utilisation == 1], everyone[utilisation > 1], []
    if may_pass.size:
        found, layout = passing_braces(girders, deck, may_pass)
        failed, parts = np.sort(np.append(failed, may_pass[~found])), [(may_pass, layout)]
    if failed.size:
        found, for_erection = fewest_braces(
            girders, limits_of(deck, one, girders.keys.temporary_braces, [BraceRole.HOLD_BARE_STEEL]), failed
        )
        hogging = limits_of(deck, utilisation, girders.keys.temporary_braces, [BraceRole.HOLD_BOTTOM_FLANGE])
        parts.append((failed, for_erection))
        if (too_few := failed[found & ~meets(hogging, girders, failed, for_erection)]).size:
            parts.append((too_few, girders.brace_options.layout(girders.brace_options.densest[too_few], too_few)))
    return BraceLayout.merged(len(girders), parts)
