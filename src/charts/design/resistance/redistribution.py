"""Redistribution of support moments, as the ECSC design guide does it, within the limits of EN 1994-1-1 5.4.4.

The least moment with which hogging passes is taken off each support, and the same straight line is added to every
diagram. `design.verification.keeps_redistribution` decides whether a girder uses it.
"""

from dataclasses import dataclass

import numpy as np

from charts.arrays import Array, Mask, pick
from charts.design.analysis.global_analysis import Analysis
from charts.design.batch.braces import BraceLayout
from charts.design.resistance.bending import Bending
from charts.design.resistance.hogging_class import classes_near_supports
from charts.design.resistance.shear import Web
from charts.design.terms import HOGGING, SAGGING, Age, Sign
from charts.eurocode import en1993_1_5, en1994_1_1, en1994_2

_AIM = 0.998
"""The utilisation that redistribution aims for, so that the shear it shifts does not tip the balance."""
_NEAR_SUPPORT = 0.25 + 1e-9
"""The share of a span in which redistribution mends hogging."""


@dataclass(frozen=True)
class Redistribution:
    """Lists are by age. The moment and shear that it adds are in equilibrium with no load."""

    at_supports: list[Array]
    """The hogging taken off each support of the bridge."""
    delta_M: list[Array]
    delta_V: list[Array]

    @classmethod
    def of(cls, analysis: Analysis, elastic: dict[Sign, list[Bending]], allowed: Mask) -> "Redistribution | None":
        """None if no candidate needs any, or may have any."""
        if not (analysis.topology.continuous and allowed.any()):
            return None
        limit = np.where(allowed & (analysis.girders.restraint > 0), _limit(analysis, elastic), 0)
        if analysis.topology.frame:
            limit[[0, -1]] = 0  # a corner of concrete and bars is no plastic hinge
        if not limit.any():
            return None
        V_Rd, taken = Web.of(analysis).between(BraceLayout.unbraced(analysis.lengths)).V_Rd, []
        for age, M in zip(Age, analysis.ultimate.M(HOGGING), strict=True):
            hogging = larger_at_supports(analysis, np.maximum(-M.composite[[0, -1]], 0))
            needed = larger_at_supports(analysis, _needed(analysis, elastic[HOGGING][age], age, V_Rd))
            taken.append(np.minimum(needed, limit * hogging))
        if not any(moments.any() for moments in taken):
            return None
        spans, t = analysis.stations.spans, analysis.stations.t
        ends = [(moments[:spans], moments[1 : spans + 1]) for moments in taken]
        delta_M = [left + (right - left) * t for left, right in ends]
        return cls(taken, delta_M, [(right - left) / analysis.lengths for left, right in ends])

    @property
    def used(self) -> Mask:
        """Whether each candidate has any."""
        return np.asarray(np.any(self.at_supports, axis=(0, 1)))


def larger_at_supports(analysis: Analysis, ends: Array) -> Array:
    """At each support of the bridge, the larger of the two values that the ends of its spans give."""
    left, right = analysis.at_all_span_ends(ends)
    return np.concatenate([left[:1], np.maximum(left[1:], right[:-1]), right[-1:]])


def _limit(analysis: Analysis, elastic: dict[Sign, list[Bending]]) -> Array:
    """The share of the moment that each support may lose. With too few bars for a hinge, it is that of class 3."""
    sagging = elastic[SAGGING]
    in_spans = [pick(case.section_class + np.zeros_like(case.M_Ed), case.M_Ed.argmax(axis=0)) for case in sagging]
    at_ends = classes_near_supports(analysis, elastic[HOGGING])
    all_compact = (np.max(in_spans, axis=(0, 1)) <= 2) & (at_ends.max(axis=(0, 1)) <= 2)
    brittle = analysis.sections.ductility(analysis.keys.bar_fsk_MPa)[[0, -1]] < en1994_2.HINGE_BARS
    classes = larger_at_supports(analysis, np.where(brittle & (at_ends > 0), np.maximum(at_ends, 3), at_ends))
    high_grade = analysis.keys.grade > en1994_1_1.HIGHEST_ORDINARY_GRADE
    return en1994_1_1.redistribution_limit(classes, high_grade, all_compact)


def _needed(analysis: Analysis, case: Bending, age: Age, V_Rd: Array) -> Array:
    """By how much the moment at each end of a span must fall for the sections near it to pass.

    Bending with shear is judged as in its own check, but with a whole span as the panel, since the braces are not
    known yet.
    """
    t, M_Rd = analysis.stations.t, case.M_Rd * np.minimum(analysis.keys.gamma_M0 / analysis.keys.gamma_M1, 1)
    needs = [_at_span_ends(case.M_Ed, M_Rd, t)]
    for forces in analysis.ultimate.concurrent(HOGGING)[age]:
        at, M_Ed = forces.at, -forces.M.total
        rho = en1993_1_5.rho_shear(forces.V.size() / at.of(V_Rd))
        M_V_Rd = en1993_1_5.M_V_Rd(at.of(case.M_Rd_without_shear), at.of(case.M_f_Rd), rho)
        needs.append(_at_span_ends(M_Ed if at.applies is None else np.where(at.applies, M_Ed, 0), M_V_Rd, at.of(t)))
    return np.asarray(np.max(needs, axis=0))


def _at_span_ends(M_Ed: Array, M_Rd: Array, t: Array) -> Array:
    """The moment at each end whose straight line takes off the excess at the stations near it."""
    if not (exceeded := M_Ed > M_Rd).any():
        return np.zeros((2, *exceeded.shape[1:]))
    excess = np.where(exceeded, M_Ed - _AIM * M_Rd, 0)
    at_ends = (np.where(near <= _NEAR_SUPPORT, excess / np.maximum(1 - near, 0.5), 0) for near in (t, 1 - t))
    return np.stack([moments.max(axis=0) for moments in at_ends])
