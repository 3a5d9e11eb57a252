"""Fatigue of the flanges, detail by detail. EN 1993-2 9.5."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields

import numpy as np

from charts.arrays import Array, Mask, Value
from charts.design.batch.braces import BraceLayout
from charts.design.batch.quantities import END_PLATE_OVER_FLANGE
from charts.design.resistance.girder import Girder
from charts.design.rules import BraceDependent, Criterion, Rule
from charts.eurocode import en1993_1_9, intab
from charts.mechanics.sampling import either_side, interpolate, interpolate_larger

_END_PLATE_AND_WELDS = 80.0  # mm along the girder, at the corner of a frame

FLANGE = Criterion(
    id="flange_fatigue",
    title="{}",
    clause="EN 1993-2 9.5",
    inequality="lambda delta sigma_p <= delta sigma_c / gamma_Mf",
    equations=("lambda = min(lambda_1 lambda_2 lambda_3 lambda_4, lambda_max)",),
    unit="MPa",
)
_WELD_OVER_FLANGE = 1 / 3
"""How far the toe of the full-penetration weld is taken to lie from an end plate, over the flange's thickness."""


@dataclass(frozen=True)
class _Loading:
    """What the lorry does at some places."""

    x: Array
    lambda_: Array
    factors: dict[str, Array]
    delta_M_p: Array
    gamma_Mf: Array

    @classmethod
    def at_stations(cls, girder: Girder) -> "_Loading":
        loading = girder.fatigue
        return cls(girder.x, loading.lambda_, loading.factors, loading.delta_M_p, girder.keys.gamma_Mf)

    def rule(self, detail: str, *, delta_sigma_p: Array, delta_sigma_c: Value, applies: Mask | None = None) -> Rule:
        return Rule(
            FLANGE,
            subject=detail,
            effect=self.lambda_ * delta_sigma_p,
            resistance=delta_sigma_c / self.gamma_Mf,
            x=self.x,
            terms={
                "MPa": {"delta sigma_p": delta_sigma_p, "delta sigma_c": delta_sigma_c},
                "": {"lambda": self.lambda_, **self.factors, "gamma_Mf": self.gamma_Mf},
                "kNm": {"delta M_p": self.delta_M_p},
            },
            applies=applies,
        )


def rules(girder: Girder) -> Iterator[Rule]:
    """The details that do not depend on the braces."""
    analysis, keys, loading = girder.analysis, girder.keys, _Loading.at_stations(girder)
    bottom, top, shape = (
        girder.fatigue.delta_sigma_underside,
        girder.fatigue.delta_sigma_top_face,
        girder.sections.shape,
    )
    plain = np.where(
        np.isnan(keys.category_flange), en1993_1_9.plain_flange_category(shape.rolled), keys.category_flange
    )
    yield loading.rule("bottom flange", delta_sigma_p=bottom, delta_sigma_c=plain)
    yield loading.rule(
        "top flange under studs", delta_sigma_p=top, delta_sigma_c=np.minimum(keys.category_studs, plain)
    )
    if analysis.topology.frame:
        at_corner, category = analysis.from_end < 1, np.minimum(intab.end_plate_category(_END_PLATE_AND_WELDS), plain)
        yield loading.rule(
            "bottom flange at the corner", delta_sigma_p=bottom, delta_sigma_c=category, applies=at_corner
        )
    at_pier = analysis.at_piers
    if analysis.joint:
        t_f = shape.bottom_thickness
        category = en1993_1_9.tee_joint_category((END_PLATE_OVER_FLANGE + _WELD_OVER_FLANGE) * t_f, t_f)
        detail = "bottom flange at an end plate"
        yield loading.rule(detail, delta_sigma_p=bottom, delta_sigma_c=category, applies=at_pier)
    elif analysis.topology.spans > 1:
        detail = "bottom flange at a bearing plate"
        yield loading.rule(detail, delta_sigma_p=bottom, delta_sigma_c=keys.category_bearing, applies=at_pier)
    if stiffeners := analysis.girders.stiffeners:
        yield from AtStiffeners.of(girder).rules(stiffeners.of_first(analysis.stations.spans))
    if len(analysis.girders.sections) > 1 or analysis.topology.splices:
        yield from _at_splices(girder, loading)


def _at_splices(girder: Girder, loading: _Loading) -> Iterator[Rule]:
    """Both flanges have a butt weld wherever the section changes, and at each site splice."""
    shape, site_splices = girder.as_built.sections.shape, girder.analysis.girders.splices
    plates = [np.broadcast_to(getattr(shape, field.name), girder.x.shape) for field in fields(shape)]
    changes = np.asarray(np.any([np.diff(_end_to_end(values), axis=0) for values in plates], axis=0))
    on_site: Iterable[Mask] = [] if site_splices is None else np.abs(girder.x - site_splices[:, None, None]) < 0.5
    for flange, delta_sigma_p, t_f in (
        ("bottom", girder.fatigue.delta_sigma_underside, shape.bottom_thickness),
        ("top", girder.fatigue.delta_sigma_top_face, shape.top_thickness),
    ):
        thinner = _thinner_plate(changes, np.broadcast_to(t_f, girder.x.shape))
        for here in on_site:
            thinner = np.where(here, np.where(here, t_f, np.inf).min(axis=(0, 1)), thinner)
        delta_sigma_c = girder.keys.category_splice * en1993_1_9.k_s(np.minimum(thinner, t_f))
        detail, at_splice = f"splice of the {flange} flange", np.isfinite(thinner)
        yield loading.rule(detail, delta_sigma_p=delta_sigma_p, delta_sigma_c=delta_sigma_c, applies=at_splice)


def _thinner_plate(changes: Mask, thickness: Array) -> Array:
    """At the stations on both sides of a butt weld, the thinner plate, which has the size effect. Elsewhere, inf."""
    along, (stations, spans, _) = _end_to_end(thickness), thickness.shape
    across = np.where(changes, np.minimum(along[1:], along[:-1]), np.inf)
    across = np.pad(across, ((1, 1), (0, 0)), constant_values=np.inf)
    return np.asarray(np.minimum(across[1:], across[:-1]).reshape(spans, stations, -1).swapaxes(0, 1))


def _end_to_end(values: Array) -> Array:
    """The stations of all spans in one row, since a section may also change over a pier."""
    return values.swapaxes(0, 1).reshape(-1, values.shape[-1])


@dataclass(frozen=True)
class AtStiffeners(BraceDependent):
    """The inner face of each flange at each brace and support, where a stiffener is welded to it.

    A brace at the end of a segment takes the worse of its two sides.
    """

    t: Array
    loading: _Loading
    delta_sigma_p: dict[str, Array]
    delta_sigma_c: Array

    @classmethod
    def of(cls, girder: Girder) -> "AtStiffeners":
        shape = girder.sections.shape
        ranges = {
            "bottom": girder.fatigue.delta_sigma_bottom(shape.bottom_thickness),
            "top": girder.fatigue.delta_sigma_top(shape.depth - shape.top_thickness),
        }
        return cls(girder.analysis.stations.t, _Loading.at_stations(girder), ranges, girder.keys.category_stiffener)

    def rules(self, layout: BraceLayout) -> list[Rule]:
        loading, places, rules = self.loading, either_side(layout.fractions), []

        def at_braces(values: Array) -> Array:
            return interpolate(self.t, values, places) if values.ndim > 1 else values

        x, delta_M_p = loading.x[0] + np.concatenate([layout.x] * 2), at_braces(loading.delta_M_p)
        factors = {name: at_braces(factor) for name, factor in loading.factors.items()}
        for flange, at_stations in self.delta_sigma_p.items():
            delta_sigma_p = at_braces(at_stations)
            lambda_ = at_braces(at_stations * loading.lambda_) / np.maximum(delta_sigma_p, 1e-9)
            here, detail = _Loading(x, lambda_, factors, delta_M_p, loading.gamma_Mf), f"{flange} flange at a stiffener"
            rules.append(here.rule(detail, delta_sigma_p=delta_sigma_p, delta_sigma_c=self.delta_sigma_c))
        return rules

    def within(self, layout: BraceLayout, limit: Array) -> Mask:
        equivalent = (stress * self.loading.lambda_ for stress in self.delta_sigma_p.values())
        at_braces = [interpolate_larger(self.t, stress, layout.fractions) for stress in equivalent]
        return np.asarray(np.max(at_braces, axis=(0, 1, 2)) <= limit * self.delta_sigma_c / self.loading.gamma_Mf)
