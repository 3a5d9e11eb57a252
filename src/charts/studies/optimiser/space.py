"""The designs that a brief allows, and the dimensions that the search may change in each."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from itertools import pairwise

import numpy as np

from charts.arrays import Array
from charts.design.batch.girders import Girders
from charts.design.batch.quantities import DIAGONALS_ABOVE
from charts.model.bridge import given_sections
from charts.model.errors import InputError, bad_value
from charts.model.sections import WELDED, WELDED_DEPTHS_MM, WIDTH, Pair, Section, catalogue, read_plates, welded
from charts.model.values import format_number
from charts.studies.optimiser.arrangement import BOTTOM, DEPTH, SHIPPING, TOP, WEB, Arrangement
from charts.studies.optimiser.bracings import Bracings
from charts.studies.optimiser.buildability import Buildability
from charts.studies.optimiser.details import Details, details_of
from charts.studies.optimiser.problem import Problem
from charts.studies.optimiser.shipping import shippings

_COARSE_WIDTHS_MM = 50


class Kind(Enum):
    DEPTH = auto()
    WIDTH = auto()
    FLANGE = auto()
    WEB = auto()
    REACH = auto()


@dataclass(frozen=True)
class Dimension:
    """One thing that is sized: the columns of a design that hold it, and the values that it may take."""

    kind: Kind
    columns: tuple[int, ...]
    values: Array = field(compare=False)

    def around(self, design: Array, sizes: int = 1) -> Array:
        """Its value in a design, and so many sizes on each side."""
        place = self.values.searchsorted(design[self.columns[0]])
        return self.values[max(place - sizes, 0) : place + sizes + 1]

    def nearest(self, wish: float) -> float:
        return float(self.values[np.abs(np.log(self.values / wish)).argmin()])


class Space:
    """The depths, plates, sections, braces and stiffeners that are open."""

    def __init__(self, problem: Problem) -> None:
        bridge, settings, any_section = problem.bridge, problem.settings, next(iter(catalogue().values()))
        girders = Girders.of([bridge], [(any_section, any_section)])
        self.problem, self.bracings = problem, Bracings.of(girders)
        self.depths = self._depths()
        stock = np.array(settings["thicknesses_mm"].split(), dtype=float)
        self.webs = self._within(stock, "min_web_mm", "max_web_mm")
        self.thicknesses = self._within(stock, "min_flange_mm", "max_flange_mm")
        widths = np.arange(settings["min_flange_width_mm"], WIDTH.high + 1e-3, settings["flange_width_step_mm"])
        self.widths = self._within(widths.round(3), "min_flange_width_mm", "max_flange_width_mm")
        self.sizes_plates = WELDED in problem.series and not (bridge.section or bridge.plates) and self.depths.size > 0
        too_long = "splices_m" in problem.left_open and bridge.length_m > settings["max_piece_m"]
        stepped = self.sizes_plates and settings["stepped"] and not bridge.support_plates
        self.arrangement = Arrangement.of(girders, stepped=stepped, spliced=self.sizes_plates and too_long)
        self.shippings = shippings(problem, self.arrangement)
        self.listed = list(self._listed())
        """The girders that need no plates sized: rolled sections, and those that the brief fixes."""
        if not (self.listed or self.sizes_plates):
            raise self._too_shallow()
        self.buildability = Buildability(problem, self.arrangement, self.shippings)
        if self.sizes_plates:
            self.depths = self.buildability.fit_to(self.depths, self.widths, self.thicknesses, self.webs)
        self.details: list[Details] = details_of(problem, girders, self.depths.tolist()) if self.sizes_plates else []
        """What a girder with sized plates may have besides. The last is for the listed girders, and changes no key."""
        self.details.append({})

    def _depths(self) -> Array:
        settings, highest = self.problem.settings, self.problem.bridge.max_depth_mm
        if depth := settings["depth_mm"]:
            if depth > (highest or depth):
                raise bad_value(
                    "depth_mm", format_number(depth), f"give no more than max_depth_mm = {format_number(highest or 0)}"
                )
            return np.array([depth])
        highest = highest or max(WELDED_DEPTHS_MM[-1], settings["min_depth_mm"])
        return np.arange(settings["min_depth_mm"], highest + 1e-6, settings["depth_step_mm"], dtype=float).round(3)

    def _within(self, values: Array, low: str, high: str) -> Array:
        least, most = self.problem.settings[low], self.problem.settings[high]
        if least > most:
            raise InputError(f"{low} = {format_number(least)} is above {high} = {format_number(most)}.", low)
        if not (some := values[(values >= least) & (values <= most)]).size:
            bounds = f"{low} = {format_number(least)} and {high} = {format_number(most)}"
            raise InputError(f"thicknesses_mm has no plate between {bounds}.", "thicknesses_mm")
        return np.asarray(some)

    def _listed(self) -> Iterator[Pair]:
        bridge = self.problem.bridge
        deepest = self.problem.settings["depth_mm"] or bridge.max_depth_mm or np.inf
        pairs: list[tuple[Section, Section]]
        if bridge.section:
            pairs = [given_sections(bridge)]
        elif bridge.plates:
            in_field, support = read_plates(bridge.plates), read_plates(bridge.support_plates or bridge.plates)
            room = 1.5 * max(plates[1] + plates[4] for plates in (in_field, support))
            pairs = [(welded(d, in_field), welded(d, support)) for d in self.depths.tolist() if d >= room]
        else:
            own = bridge.catalogue.sections if bridge.catalogue else ()
            rolled = sorted((*catalogue().values(), *own), key=lambda section: section.area)
            pairs = [(section, section) for section in rolled if section.series in self.problem.series]
        return (pair for pair in pairs if max(section.depth for section in pair) <= deepest)

    def _too_shallow(self) -> InputError:
        bridge, settings = self.problem.bridge, self.problem.settings
        name = "depth_mm" if settings["depth_mm"] else "max_depth_mm"
        reason = f"no section of {', '.join(self.problem.series)} is so shallow"
        if bridge.section:
            reason = f"section = {bridge.section} is deeper"
        elif WELDED in self.problem.series:
            reason += f"; welded girders start at min_depth_mm = {format_number(settings['min_depth_mm'])}"
        return bad_value(name, format_number(settings["depth_mm"] or bridge.max_depth_mm or 0), reason)

    @property
    def is_coarse(self) -> bool:
        """Constant plates in such large steps that slopes are a poor guide, and few enough to try many."""
        return not self.arrangement.stepped and self.problem.settings["flange_width_step_mm"] >= _COARSE_WIDTHS_MM

    def depth_near(self, depth: float) -> float:
        return float(self.depths[np.abs(self.depths - depth).argmin()])

    def dimensions(self, design: Array) -> list[Dimension]:
        """Those of a welded girder that is shipped like this one, its depth first."""
        arrangement = self.arrangement

        def dimension(kind: Kind, sets: list[int], place: int, values: Array) -> Dimension:
            return Dimension(kind, tuple(arrangement.column(number) + place for number in sets), values)

        found = [dimension(Kind.DEPTH, list(range(arrangement.set_count)), DEPTH, self.depths)]
        constant = [[0]] if self.problem.bridge.support_plates else [list(range(arrangement.set_count))]
        for sets in self.shippings[int(design[SHIPPING])].equally_wide or constant:
            found += [dimension(Kind.WIDTH, sets, flange, self.widths) for flange in (TOP, BOTTOM)]
        for sets in [[number] for number in range(arrangement.set_count)] if arrangement.stepped else constant:
            found += [dimension(Kind.FLANGE, sets, flange + 1, self.thicknesses) for flange in (TOP, BOTTOM)]
            found.append(dimension(Kind.WEB, sets, WEB, self.webs))
        return found + [Dimension(Kind.REACH, (column,), values) for column, values in arrangement.reaches.items()]

    def free_dimensions(self, design: Array, apart: tuple[int, int] | None = None) -> list[Dimension]:
        """Those that change without a further butt weld: a plate that runs on through a cut is one dimension.

        `apart` are two thicknesses that count as different. A cut counts only if its place matters. The depth stays
        on its side of that at which braces gain diagonals, since no slope shows that step in their weight.
        """
        arrangement, shipping = self.arrangement, self.shippings[int(design[SHIPPING])]
        found, plates = self.dimensions(design), arrangement.plates(design[None])[0]
        same_braces = (self.depths > DIAGONALS_ABOVE) == (plates[0, DEPTH] > DIAGONALS_ABOVE)
        found[0] = replace(found[0], values=self.depths[same_braces])
        for a, b in shipping.shop_welds:
            first, second = sorted(next(n for n, one in enumerate(found) if c in one.columns) for c in (a, b))
            if first != second and design[a] == design[b] and (a, b) != apart:
                found[first] = replace(found[first], columns=found[first].columns + found.pop(second).columns)
        changes = [(plates[left] != plates[right]).any() for left, right in pairwise(arrangement.sets)]
        matters = shipping.at_cuts & (arrangement.stepped or self.problem.bridge.fatigue) | np.array(changes or False)
        in_use = np.array(arrangement.reach_columns)[matters]
        return [one for one in found if one.kind is not Kind.REACH or one.columns[0] in in_use]

    def welds(self, rows: Array) -> Array:
        """The butt welds of some designs, with as many as their site splices are worth."""
        counts = np.full(len(rows), float(min(shipping.site_welds for shipping in self.shippings)))
        for number, shipping in enumerate(self.shippings):
            these, (left, right) = rows[:, SHIPPING] == number, np.array(shipping.shop_welds, int).reshape(-1, 2).T
            counts[these] = shipping.site_welds + (rows[these][:, left] != rows[these][:, right]).sum(axis=1)
        return counts
