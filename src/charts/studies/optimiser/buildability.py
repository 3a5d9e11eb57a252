"""The proportions that a workshop can weld and handle, each as a ratio that may not exceed 1."""

import numpy as np

from charts.arrays import Array, Mask
from charts.eurocode import en1993_1_1
from charts.model.errors import bad_value, warn
from charts.model.materials import strength_row, yield_strength
from charts.model.values import format_number
from charts.studies.optimiser.arrangement import BOTTOM, DEPTH, SHIPPING, TOP, VARIANT, WEB, Arrangement
from charts.studies.optimiser.problem import Problem
from charts.studies.optimiser.shipping import Shipping

_RULES = ("max_depth_over_width", "min_width_over_thickness", "max_web_slenderness", "max_splice_ratio")
_ROOM_FOR_A_WEB, _NARROWEST_ON_A_WEB = 1.5, 2.0
"""The depth over both flanges, and a flange's width over the web, that the notation of a section demands."""
TOLERANCE = 1 + 1e-9


class Buildability:
    def __init__(self, problem: Problem, arrangement: Arrangement, shippings: list[Shipping]) -> None:
        self.shippings = shippings
        self.arrangement, self.limits = arrangement, {name: problem.settings[name] for name in _RULES}
        self._flange_class = problem.settings["max_flange_class"]
        self._strength_rows = np.array([strength_row(b.steel, b.strength_table) for b in problem.variants], dtype=float)
        self._sized = slice(1 if problem.bridge.support_plates else None)

    def _outstand(self, variant: Array, width: Array, thickness: Array, web: Array, in_class: int = 0) -> Array:
        """The slenderness of a flange over the limit of its class, as if it were in compression."""
        eps = en1993_1_1.epsilon(yield_strength(self._strength_rows[variant.astype(int)], thickness))
        limit = (*en1993_1_1.OUTSTAND_LIMITS, np.inf)[(in_class or self._flange_class) - 1]
        return np.asarray((width - web) / 2 / thickness / eps / limit)

    def fit_to(self, depths: Array, widths: Array, thicknesses: Array, webs: Array) -> Array:
        """The depths that these plates can have. A rule that the brief's bounds leave no girder for gives way."""
        variants = np.arange(len(self._strength_rows), dtype=float)[:, None, None]
        in_class = (self._outstand(variants, widths[:, None], thicknesses, webs[:1]) <= 1).any(axis=0)
        if not in_class.any():
            flange = f"{format_number(widths[0])} x {format_number(thicknesses[-1])}"
            plates = f"{flange} on a web of {format_number(webs[0])} mm"
            allowed = f"even a flange of {plates} is not allowed; give a thicker max_flange_mm or a narrower flange"
            raise bad_value("max_flange_class", self._flange_class, allowed)
        proportions = np.where(in_class, widths[:, None] / thicknesses, 0)
        self._give_way("min_width_over_thickness", min(self.limits["min_width_over_thickness"], proportions.max()))
        widest = widths[(proportions >= self.limits["min_width_over_thickness"]).any(axis=1)][-1]
        for name, plate in (("max_depth_over_width", widest), ("max_web_slenderness", webs[-1])):
            self._give_way(name, max(self.limits[name], depths[0] / plate))
        deepest = min(self.limits["max_depth_over_width"] * widest, self.limits["max_web_slenderness"] * webs[-1])
        return np.asarray(depths[depths <= deepest * TOLERANCE])

    def _give_way(self, name: str, limit: float) -> None:
        if limit != self.limits[name]:
            rule = f"{name} = {format_number(self.limits[name])}"
            warn(f"No plate within these bounds keeps {rule}, so the search allows {limit:.3g}.")
            self.limits[name] = limit

    def ratios(self, rows: Array) -> Array:
        """(design, rule), for designs that are shipped in the same way."""
        arrangement, limits = self.arrangement, self.limits
        every = arrangement.plates(rows)
        plates = every[:, self._sized]
        depth, web = plates[..., [DEPTH]], plates[..., [WEB]]
        width, thickness = plates[..., [TOP, BOTTOM]], plates[..., [TOP + 1, BOTTOM + 1]]
        ratios = [
            depth / width / limits["max_depth_over_width"],
            limits["min_width_over_thickness"] * thickness / width,
            depth / web / limits["max_web_slenderness"],
            self._outstand(rows[:, VARIANT, None, None], width, thickness, web),
            _ROOM_FOR_A_WEB * (every[..., TOP + 1] + every[..., BOTTOM + 1]) / every[..., DEPTH],
            _NARROWEST_ON_A_WEB * web / width,
            self.shippings[int(rows[0, SHIPPING])].ratios(rows),
        ]
        if arrangement.stepped:
            along = every[:, arrangement.sets, TOP : BOTTOM + 2]
            steps = along[:, 1:] / along[:, :-1]
            ratios += [steps / limits["max_splice_ratio"], 1 / steps / limits["max_splice_ratio"]]
        return np.column_stack([ratio.reshape(len(rows), -1) for ratio in ratios])

    def is_compact_at_piers(self, design: Array) -> bool:
        """Whether the bottom flange is of class 2 at each support that hogs."""
        plates = self.arrangement.plates(design[None])[0, self.arrangement.sets_at_piers]
        return bool(
            (self._outstand(design[[VARIANT]], plates[:, BOTTOM], plates[:, BOTTOM + 1], plates[:, WEB], 2) <= 1).all()
        )

    def allows(self, rows: Array) -> Mask:
        return np.asarray((self.ratios(rows) <= TOLERANCE).all(axis=1))
