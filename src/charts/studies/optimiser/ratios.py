"""The ratios of a verification as a table for the solver: each rule at the few places where it may govern."""

from collections.abc import Iterator

import numpy as np

from charts.arrays import Array, Index, Value
from charts.design.checks.bending import SECTION_CLASS, at_peak_moments
from charts.design.checks.buckling.bare_steel import HELD, PAIR
from charts.design.checks.buckling.hogging import DISTORTIONAL
from charts.design.checks.buckling.hogging_cases import hogging_cases
from charts.design.checks.longitudinal_shear import TRANSVERSE_BARS
from charts.design.resistance.classification import web_class_limits
from charts.design.resistance.girder import Girder
from charts.design.rules import ABSENT, Rule, largest_along
from charts.design.terms import HOGGING
from charts.design.verification import Verification
from charts.eurocode import en1993_1_1

FAR_FROM_LIMIT = 0.5
"""Nothing is learnt from a ratio below this, so it also stands for a rule that does not apply."""
_HOPELESS, _NOT_COMPUTABLE = 100.0, 2.0
_USUAL_REACH = 0.2
_INTO_SEGMENT = 1e-3

RuleName = tuple[str, str]


def place_count(spans: int) -> int:
    return 1 + 9 * spans


def named_ratios(verification: Verification, cuts: Array | None, max_class: Index) -> dict[RuleName, Array]:
    """For each rule, (place, candidate). `cuts` are (cut, candidate), in mm: two in each span, where plates change."""
    girders, named = verification.girders, dict[RuleName, Array]()
    for rules in verification.deck:
        places = _Places(rules.girder, cuts)
        left_out = (SECTION_CLASS, TRANSVERSE_BARS) if girders.keys.shear_bars_rise.all() else (SECTION_CLASS,)
        found = [(rule.id, *_ratios(rule, rules.girder)) for rule in rules.all if rule.criterion not in left_out]
        found += [(name, ratios, rules.girder.x) for name, ratios in _class_ratios(rules.girder, max_class)]
        for name, ratios, x in found:
            if ratios.max() > FAR_FROM_LIMIT:
                table = places.of(np.where(np.isinf(ratios), _NOT_COMPUTABLE, ratios), np.asarray(x))
                table = np.broadcast_to(np.minimum(table, _HOPELESS), (len(table), len(girders)))
                named[name] = np.maximum(named.get(name, FAR_FROM_LIMIT), table)
    return named


def _ratios(rule: Rule, girder: Girder) -> tuple[Array, Value]:
    """The ratios and their places. A rule that is made at only some stations is absent at the others."""
    if rule.everywhere and rule.criterion in (DISTORTIONAL, HELD, PAIR) and girder.analysis.topology.segments:
        return _buckling_along(rule.everywhere() if rule.criterion is DISTORTIONAL else rule, girder), girder.x
    if rule.stations is None:
        return rule.all_ratios, rule.x
    ratios = np.full(girder.x.shape, ABSENT)
    worst = rule.all_ratios.reshape(-1, len(rule.stations), *ratios.shape[1:]).max(axis=0)
    for station, row in zip(rule.stations, worst, strict=True):
        ratios[station] = np.maximum(ratios[station], row)
    return ratios, girder.x


def _buckling_along(rule: Rule, girder: Girder) -> Array:
    """Each load case is judged at its most loaded section alone. This is what the other sections would give."""
    if rule.criterion is DISTORTIONAL:
        used = np.array([-case.M.total / np.maximum(case.M_Rd, 1) for case in hogging_cases(girder)])
    else:
        M, steel = girder.construction.patterns.M, girder.construction.bare_steel
        used = np.max([sign * M / steel[sign].M_c_Rd for sign in girder.analysis.topology.signs], axis=0)
    used, terms = np.maximum(used, 1e-6), rule.terms[""]
    share = used / used.max(axis=1, keepdims=True)
    ratio, lambda_LT, chi_LT = (
        np.reshape(value, (len(used), 1, *used.shape[2:]))
        for value in (rule.all_ratios, terms["lambda_LT"], terms["chi_LT"])
    )
    chi_there = en1993_1_1.chi_LT(
        lambda_LT / np.sqrt(share), np.asarray(terms["alpha_LT"]), girder.analysis.girders.rolled
    )
    return np.asarray(
        np.where(np.isfinite(ratio), np.minimum(ratio, ratio * share * chi_LT / chi_there), ratio).max(axis=0)
    )


class _Places:
    """The whole girder, the three zones of each span, and the first and the last station of each zone."""

    def __init__(self, girder: Girder, cuts: Array | None) -> None:
        girders, stations = girder.analysis.girders, girder.analysis.stations
        lengths = girders.lengths
        offsets = np.cumsum(lengths, axis=0) - lengths
        if cuts is None:
            left, right = offsets + _USUAL_REACH * lengths, offsets + (1 - _USUAL_REACH) * lengths
        else:
            left, right = cuts[::2], cuts[1::2]
        self._starts = np.stack([offsets, left, right], axis=1).reshape(-1, len(girders))
        middles = stations.spread(girders.segments.middles)
        t = stations.t + _INTO_SEGMENT * (middles - stations.t)
        x = offsets[: stations.spans] + t * lengths[: stations.spans]
        zone = (x > left[: stations.spans]).astype(int) + (x > right[: stations.spans])
        self._in_zone = np.stack([zone == number for number in range(3)])
        after = self._in_zone.sum(axis=1).cumsum(axis=0)
        self._ends = np.clip(np.concatenate([0 * after[:1], after[:-1], after - 1]), 0, len(t) - 1)

    def of(self, ratios: Array, x: Array) -> Array:
        spans, count = self._in_zone.shape[2:]
        table = np.zeros((place_count(len(self._starts) // 3), count))
        table[0] = largest_along(ratios)
        if ratios.shape[-3:] == self._in_zone.shape[1:]:
            ratios = ratios.reshape(-1, *ratios.shape[-3:]).max(axis=0)
            in_zones = np.where(self._in_zone, ratios, 0).max(axis=1)
            by_span = np.concatenate([in_zones, np.take_along_axis(ratios, self._ends, axis=0)])
            table[1 : 1 + 9 * spans] = by_span.swapaxes(0, 1).reshape(-1, count)
        elif x.shape == ratios.shape and ratios.shape[-1] == count:
            zone = (x.reshape(-1, 1, count) >= self._starts[1:]).sum(axis=1)
            np.maximum.at(table, (1 + 3 * zone, np.arange(count)), ratios.reshape(-1, count))
        return table


def _class_ratios(girder: Girder, max_class: Index) -> Iterator[tuple[RuleName, Array]]:
    """A class is a step. These give it a slope: the slenderness of a plate at a peak moment, over its limit.

    Class 3 is sought with a flange of class 2, with which the web counts as an effective class 2 web.
    """
    sections, shape, most = girder.sections, girder.sections.shape, girder.keys.max_class.astype(int)
    flange_class, max_class = np.minimum(np.where(max_class == 3, 2, max_class), most), np.minimum(max_class, most)
    if (max_class == 4).all():
        return
    outstand = shape.outstand(shape.bottom_width) / shape.bottom_thickness / en1993_1_1.epsilon(sections.fy_bottom)
    flange = outstand / np.array([*en1993_1_1.OUTSTAND_LIMITS, np.inf])[flange_class - 1]
    for sign, cases in girder.final.bending.items():
        for case in cases:
            peaks, limits = at_peak_moments(girder, case), web_class_limits(sections, case.plastic.alpha, case.psi)
            web = shape.web_slenderness / np.choose(max_class - 1, [*limits, np.inf])
            yield ("class of the web", sign.bending), np.where(peaks, web, 0)
            if sign is HOGGING:
                yield ("class of the flange", sign.bending), np.where(peaks, flange, 0)
