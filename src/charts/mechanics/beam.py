"""Continuous beams of stepped stiffness, in closed form.

A place in a span is its fraction t of the length. Arrays over spans are shaped (..., span, candidate), and
arrays over stations (..., station, span, candidate). Loads act downward, deflections are downward, and
sagging is positive. Results may be asked for the first few spans only.
"""

from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from math import factorial

import numpy as np

from charts.arrays import Array, Mask, Value

MOMENT, POINT, LINE = 0, 1, 2


def _times_power(factor: Array, base: Array, exponent: int) -> Array:
    """factor base^exponent, by multiplication, which is far cheaper than a general power."""
    if not exponent:
        return factor
    product = factor * base
    for _ in range(exponent - 1):
        product *= base
    return product


def _bracket(difference: Array) -> Array:
    """Macaulay's bracket. It overwrites `difference`."""
    return np.maximum(difference, np.zeros(difference.shape[-1]), out=difference)


def _pivots(diagonal: Array, beside: Array) -> Array:
    """Of a symmetric tridiagonal matrix, eliminated from its first row."""
    pivots = diagonal.copy()
    for row, coupling in enumerate(beside):
        pivots[row + 1] -= coupling / pivots[row] * coupling
    return pivots


def closing_moments(diagonal: Array, beside: Array) -> Array:
    """The three-moment equations solved for a unit kink at each support: (support, kink, candidate)."""
    (spans, count), pivots = beside.shape, _pivots(diagonal, beside)
    inverse = np.repeat(np.eye(spans + 1)[..., None], count, axis=-1)
    for row in range(spans):
        inverse[row + 1] -= beside[row] / pivots[row] * inverse[row]
    inverse[-1] /= pivots[-1]
    for row in reversed(range(spans)):
        inverse[row] = (inverse[row] - beside[row] * inverse[row + 1]) / pivots[row]
    return -inverse


@dataclass(frozen=True)
class SpanLoad:
    """A load on each span, whose simple-span moment is size (t (1 - a)^k - <t - a>^k) / k!, with a = `start`.

    Order k = 0 is an anticlockwise moment `size`; 1 is a point load P, of size P L; 2 is a line load q from
    `start` to the end of the span, of size q L^2.
    """

    order: int
    start: Array
    size: Array

    def is_passed(self, t: Array) -> Mask:
        """A load at the left support counts as passed."""
        return t > np.where(self.start == 0, -np.inf, self.start)

    def passed(self, t: Array, order: int) -> Array:
        """size <t - a>^order / order!."""
        if order == 0:
            return np.where(self.is_passed(t), self.size, 0)
        distance = _bracket(t - self.start)
        if order == 2:
            distance *= distance
        return self.size / order * distance

    @cached_property
    def rest(self) -> Array:
        return 1 - self.start

    @cached_property
    def left_share(self) -> Array:
        """The left reaction of a simple span, times its length."""
        return _times_power(self.size / factorial(self.order), self.rest, self.order)


@dataclass(frozen=True)
class Steps:
    """A function that is constant on pieces of each span. The first piece starts at 0."""

    starts: Array
    values: Array

    @cached_property
    def _jumps(self) -> list[tuple[Array, Array]]:
        """The place and size of each step that any candidate has."""
        jumps = self.values[1:] - self.values[:-1]
        return [(place, jump) for place, jump in zip(self.starts[1:], jumps, strict=True) if jump.any()]

    def integrals(self, order: int, start: Value, reach: Array) -> tuple[Array, Array]:
        """Integrals of f u^k / k! and of f u^(k+1) / k!, for u = t - start from 0 to `reach`."""
        spans, scale = reach.shape[-2], factorial(order + 1)
        first = _times_power(self.values[-1, :spans] / scale, reach, order + 1)
        second = first * reach
        for place, jump in self._jumps:
            u = np.minimum(_bracket(place[:spans] - start), reach)
            before = _times_power(jump[:spans] / scale, u, order + 1)
            first -= before
            before *= u
            second -= before
        return first, second * ((order + 1) / (order + 2))

    @cached_property
    def powers(self) -> tuple[Array, Array, Array]:
        """Integrals of f, f t and f t^2 over each span."""
        whole = np.ones_like(self.values[0])
        return (*self.integrals(0, 0.0, whole), self.integrals(1, 0.0, whole)[1])

    def sag(self, order: int, start: Array, t: Array) -> Array:
        """Deflection over L^2 of a simple span with the curvature f <t - start>^k / k!."""

        def bend(reach: Array) -> Array:
            first, second = self.integrals(order, start, reach)
            return reach * first - second

        return t * bend(1 - start) - bend(_bracket(t - start))


@dataclass(frozen=True)
class Beam:
    """Spans on rigid supports. `end_flexibility` is the rotation of each end for a unit moment: inf if pinned."""

    lengths: Array
    flexibility: Steps
    end_flexibility: Array

    @cached_property
    def continuous(self) -> bool:
        """Whether any support can carry a moment."""
        return len(self.lengths) > 1 or bool(np.isfinite(self.end_flexibility).any())

    @cached_property
    def offsets(self) -> Array:
        """Where each span starts."""
        return np.cumsum(self.lengths, axis=0) - self.lengths

    @cached_property
    def equations(self) -> tuple[Array, Array]:
        """The three-moment equations: their diagonal, which is infinite at a pinned end, and what stands beside it."""
        f0, f1, f2 = (self.lengths * power for power in self.flexibility.powers)
        diagonal = np.zeros((len(f0) + 1, f0.shape[-1]))
        diagonal[:-1] = f0 - 2 * f1 + f2
        diagonal[1:] += f2
        diagonal[[0, -1]] += self.end_flexibility
        return diagonal, f1 - f2

    @cached_property
    def _stiffness(self) -> Array:
        """The moment at each support that closes a unit kink at each support: (support, kink, candidate)."""
        return closing_moments(*self.equations)

    @cached_property
    def fixed_points(self) -> tuple[Array, Array]:
        """Where the moment in each span is zero when only spans to its right are loaded, and to its left.

        Between the two, every downward load on the span itself gives sagging.
        """
        diagonal, beside = self.equations
        from_left, from_right = _pivots(diagonal, beside)[:-1], _pivots(diagonal[::-1], beside[::-1])[-2::-1]
        return beside / (beside + from_left), 1 - beside / (beside + from_right)

    def _rotations(self, loads: list[SpanLoad]) -> tuple[Array, Array]:
        """Left and right end rotations of the simple spans."""
        spans = loads[0].size.shape[-2]
        _, f1, f2 = (power[:spans] for power in self.flexibility.powers)
        parts = []
        for load in loads:
            first, second = self.flexibility.integrals(load.order, load.start, load.rest)
            second += load.start * first
            parts.append((load.left_share, load.size * first, load.size * second))
        share, whole, right = (reduce(np.add, some) for some in zip(*parts, strict=True))
        right = share * f2 - right
        return (share * f1 - whole - right) * self.lengths[:spans], right * self.lengths[:spans]

    def _close(self, left: Array, right: Array) -> Array:
        """The support moments that undo the given end rotations."""
        kinks = np.zeros((*left.shape[:-2], left.shape[-2] + 1, left.shape[-1]))
        kinks[..., :-1, :] = left
        kinks[..., 1:, :] += right
        return np.asarray(np.einsum("skn,...kn->...sn", self._stiffness, kinks))

    def carry(self, loads: list[SpanLoad]) -> "Response":
        """The response to loads. Leading axes of the loads are load cases."""
        if self.continuous:
            return Response(self, self._close(*self._rotations(loads)), loads)
        *cases, _, count = np.broadcast_shapes(loads[0].start.shape, loads[0].size.shape)
        return Response(self, np.zeros((*cases, 2, count)), loads)

    def carry_alone(self, loads: list[SpanLoad]) -> "Spans":
        """Each span as it is when no other span is loaded."""
        spans = np.arange(loads[0].size.shape[-2])
        if not self.continuous:
            free = np.zeros_like(loads[0].start)
            return Spans(self.lengths, free, free, loads)
        left, right = self._rotations(loads)
        ends = [
            self._stiffness[end, spans] * left + self._stiffness[end, spans + 1] * right for end in (spans, spans + 1)
        ]
        return Spans(self.lengths[spans], ends[0], ends[1], loads)

    def supports_by_span(self, loads: list[SpanLoad]) -> Array:
        """The support moments as each span in turn takes its loads: (..., loaded span, support, candidate)."""
        (left, right), by_kink = self._rotations(loads), self._stiffness.swapaxes(0, 1)
        return by_kink[:-1] * left[..., None, :] + by_kink[1:] * right[..., None, :]

    def carry_hinged(self, loads: list[SpanLoad], hinge: Array) -> "Response":
        """The response with pinned ends and a hinge beside each pier.

        `hinge` is its distance as a share of the span it lies in: positive to the right of the pier.
        """
        spans, count = self.lengths.shape
        supports = np.zeros((spans + 1, count))
        if spans > 1 and hinge.any():
            near = np.abs(hinge)
            t = np.broadcast_to(np.where(hinge > 0, near, 1 - near), (1, spans, count))
            free = Response(self, supports, loads).on(spans).moment(t)[0]
            for step in range(1, spans):  # from the end whose span is hung in
                right, left = spans - step, step
                from_right = -(free[right] + near * supports[right + 1]) / (1 - near)
                supports[right] = np.where(hinge > 0, from_right, supports[right])
                from_left = -(free[left - 1] + near * supports[left - 1]) / (1 - near)
                supports[left] = np.where(hinge < 0, from_left, supports[left])
        return Response(self, supports, loads)

    def impose(self, curvature: Array) -> "Response":
        """The response to a free sagging curvature on each piece."""
        steps = Steps(self.flexibility.starts, curvature)
        whole, weighted, _ = steps.powers
        return Response(self, self._close(self.lengths * (whole - weighted), self.lengths * weighted), [], steps)

    def lower(self, drops: Array) -> "Response":
        """The response as the supports sink by (..., support, candidate). It deflects from the line between them."""
        tilt = np.diff(drops, axis=-2) / self.lengths
        return Response(self, self._close(tilt, -tilt), [])

    def axial_force(self, supports: Array, misfit: Value) -> Array:
        """What goes with these support moments. Nothing holds the ends of a beam horizontally."""
        return np.zeros_like(supports[..., 0, :])

    def uniform(self, q: Value) -> SpanLoad:
        """A line load on whole spans."""
        return SpanLoad(LINE, np.zeros_like(self.lengths), q * self.lengths**2)

    @cached_property
    def each_span(self) -> "Response":
        """A unit line load on each span in turn, as load cases."""
        response = self.carry([self.uniform(np.eye(len(self.lengths))[..., None])])
        # A reference back to this beam would keep the arrays of both until Python next looks for garbage.
        return replace(response, beam=copy(self))

    def axles(self, centre: Array, offsets: tuple[float, ...]) -> list[SpanLoad]:
        """Unit point loads beside a place, given for each span. In a span that one is not on, it is at a support."""
        return [SpanLoad(POINT, self.fractions(centre + offset), self.lengths) for offset in offsets]

    def fractions(self, x: Value) -> Array:
        """A distance from the left end as a fraction of each span, held between 0 and 1."""
        return np.clip((x - self.offsets) / self.lengths, 0, 1)


@dataclass(frozen=True)
class HingedBeam(Beam):
    """A beam that carries no moment over some of its piers."""

    hinges: Mask
    """(pier, candidate)."""

    @cached_property
    def equations(self) -> tuple[Array, Array]:
        diagonal, beside = Beam(self.lengths, self.flexibility, self.end_flexibility).equations
        diagonal[1:-1] = np.where(self.hinges, np.inf, diagonal[1:-1])
        return diagonal, beside


@dataclass(frozen=True)
class Spans:
    """Spans with their end moments and loads."""

    lengths: Array
    left: Array
    right: Array
    loads: list[SpanLoad]

    @cached_property
    def slope(self) -> Array:
        """The shear at the left support, times the length."""
        return sum((load.left_share for load in self.loads), self.right - self.left)

    def moment(self, t: Array) -> Array:
        moment = self.slope * t
        moment += self.left
        for load in self.loads:
            moment -= load.passed(t, load.order)
        return moment

    def shear(self, t: Array) -> Array:
        """dM/dx."""
        shear = self.slope + np.zeros_like(t)
        for load in self.loads:
            if load.order == POINT:
                np.subtract(shear, load.size, out=shear, where=load.is_passed(t))
            elif load.order == LINE:
                shear -= load.passed(t, 1)
        shear /= self.lengths
        return shear

    def across(self, spans: int) -> "Spans":
        """The first few spans, with an axis for stations."""
        cut = (..., None, slice(spans), slice(None))
        loads = [SpanLoad(load.order, load.start[cut], load.size[cut]) for load in self.loads]
        return Spans(self.lengths[:spans], self.left[cut], self.right[cut], loads)


@dataclass(frozen=True)
class Response:
    """A beam under load: its support moments, from which everything else follows."""

    beam: Beam
    supports: Array
    loads: list[SpanLoad]
    curvature: Steps | None = None
    misfit: Value = 0.0
    """In a frame, by how much the free deck is too long for the gap between the free walls."""

    @cached_property
    def N(self) -> Array:
        """The axial force in the deck, with tension positive: (..., candidate)."""
        return self.beam.axial_force(self.supports, self.misfit)

    @cached_property
    def spans(self) -> Spans:
        return Spans(self.beam.lengths, self.supports[..., :-1, :], self.supports[..., 1:, :], self.loads)

    def on(self, spans: int) -> Spans:
        """The first few spans, ready for stations."""
        return self.spans.across(spans)

    def own_spans(self) -> Spans:
        """When the last axis of the load cases runs over spans: each span under its own case."""
        own = np.arange(self.supports.shape[-3])
        loads = [replace(load, start=load.start[..., own, own, :], size=load.size[own]) for load in self.loads]
        return Spans(
            self.beam.lengths[own], self.supports[..., own, own, :], self.supports[..., own, own + 1, :], loads
        )

    def deflection(self, t: Array) -> Array:
        return deflection(self.beam, self.on(t.shape[-2]), t, self.curvature)

    def reactions(self) -> Array:
        """Upward, at each support."""
        spans = self.spans
        weight = sum(load.passed(np.full(1, 1 + 1e-12), load.order - 1) for load in self.loads if load.order)
        reactions = np.zeros_like(self.supports)
        reactions[..., :-1, :] = spans.slope / spans.lengths
        reactions[..., 1:, :] += (weight - spans.slope) / spans.lengths
        return reactions


def deflection(beam: Beam, spans: Spans, t: Array, curvature: Steps | None = None) -> Array:
    """The deflection of the first few spans of a beam."""
    origin = np.zeros_like(spans.lengths)
    sag = spans.left * beam.flexibility.sag(0, origin, t) + spans.slope * beam.flexibility.sag(1, origin, t)
    for load in spans.loads:
        sag = sag - load.size * beam.flexibility.sag(load.order, load.start, t)
    if curvature is not None:
        sag = sag + curvature.sag(0, origin, t)
    return sag * spans.lengths**2
