"""Bars that rise before the girder does: where only rules for the slab's bars fail, more bars are the cure."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from charts.arrays import Array, Mask
from charts.design.batch.girders import Girders
from charts.design.checks.girder_checks import GirderChecks
from charts.design.rules import Rule, largest, largest_along

STEP_PCT = 0.5
MOST_PCT = 3.0


def beyond_bars(rules: Iterable[Rule]) -> Array:
    """The utilisation by the rules that are not about the slab's bars."""
    return largest(rule for rule in rules if not rule.criterion.bars)


def bar_shares(girders: Girders) -> Array:
    """In % of the slab: the bars in the field, those at the supports, and those for longitudinal shear."""
    keys = girders.keys
    return np.stack(
        [
            100 * girders.field_bars.area / keys.slab_mm,
            100 * girders.support_bars.area / keys.slab_mm,
            keys.bars_shear_pct,
        ]
    )


def may_rise(girders: Girders) -> Mask:
    keys = girders.keys
    return np.stack([keys.field_bars_rise, keys.support_bars_rise, keys.shear_bars_rise])


def one_step_more(girders: Girders, deck: list[GirderChecks]) -> tuple[Mask, Girders]:
    """Which candidates need more bars and may have them, and the batch with their next step."""
    allowed, nobody = may_rise(girders), np.zeros(len(girders), dtype=bool)
    if not allowed.any():
        return nobody, girders
    lacking = np.any([_lacking(checks) for checks in deck], axis=0)
    if not lacking.any():
        return nobody, girders
    shares = bar_shares(girders)
    stuck = (lacking & ~(allowed & (shares < MOST_PCT - 1e-9))).any(axis=0)
    rising = lacking & ~stuck & (beyond_bars(rule for checks in deck for rule in checks.without_braces()) <= 1)
    more = np.where(rising, np.minimum(shares + STEP_PCT, MOST_PCT), shares)
    field, support, _ = more / shares
    keys = girders.keys.changed(bars_shear_pct=more[2])
    raised = replace(
        girders, keys=keys, field_bars=girders.field_bars.times(field), support_bars=girders.support_bars.times(support)
    )
    return np.asarray(rising.any(axis=0)), raised


def _lacking(checks: GirderChecks) -> Mask:
    """Whether a rule fails for each of the three kinds of bars."""
    rules, at_support = checks.without_braces(), checks.girder.sections.at_support
    ratios = [rule.ratios for rule in rules if rule.criterion.bars == "longitudinal"]
    field, support = (
        np.max([largest_along(np.where(at_support == zone, ratio, 0)) for ratio in ratios], axis=0)
        for zone in (False, True)
    )
    return np.stack([field, support, largest(rule for rule in rules if rule.criterion.bars == "transverse")]) > 1
