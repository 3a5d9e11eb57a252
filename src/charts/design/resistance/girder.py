"""One girder of a deck, with all that checks draw on. Each part is worked out when it is first asked for."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar, cast

from charts.arrays import Array, Mask
from charts.design.analysis.bounds import analyse
from charts.design.analysis.cross_sections import CrossSections
from charts.design.analysis.fatigue_loading import FatigueLoading
from charts.design.analysis.global_analysis import Analysis
from charts.design.batch.parameters import Parameters
from charts.design.resistance.construction import ConstructionULS
from charts.design.resistance.final import FinalULS
from charts.design.resistance.reactions import Reactions
from charts.design.resistance.shear import Web
from charts.design.resistance.shear_connection import ShearConnection
from charts.design.resistance.substructure import Substructure

T = TypeVar("T")


@dataclass(frozen=True)
class Girder:
    analysis: Analysis
    may_redistribute: Mask

    def once(self, work: Callable[["Girder"], T]) -> T:
        """What several checks start from is worked out for the first, and kept."""
        if work not in self._kept:
            self._kept[work] = work(self)
        return cast("T", self._kept[work])

    @cached_property
    def _kept(self) -> dict[object, object]:
        return {}

    @property
    def keys(self) -> Parameters:
        return self.analysis.keys

    @property
    def sections(self) -> CrossSections:
        return self.analysis.sections

    @property
    def x(self) -> Array:
        """The distance of each station from the left end of the bridge."""
        return self.analysis.stations.x

    @property
    def as_built(self) -> "Girder":
        """The same girder before it has lost anything to corrosion."""
        return self._uncorroded if self.keys.corrosion_mm.any() else self

    @cached_property
    def _uncorroded(self) -> "Girder":
        girders = replace(self.analysis.girders, keys=self.keys.changed(corrosion_mm=0.0))
        return Girder(analyse(girders, self.analysis.tributary), self.may_redistribute)

    @cached_property
    def final(self) -> FinalULS:
        return FinalULS(self.analysis, self.may_redistribute)

    @cached_property
    def construction(self) -> ConstructionULS:
        return ConstructionULS(self.analysis)

    @cached_property
    def web(self) -> Web:
        return Web.of(self.analysis)

    @cached_property
    def connection(self) -> ShearConnection:
        return ShearConnection(self.analysis, self.final)

    @cached_property
    def fatigue(self) -> FatigueLoading:
        return FatigueLoading(self.analysis)

    @property
    def in_each_bound(self) -> list["Girder"]:
        """A frame's girder in each bound of its abutments, and any other as it is."""
        return self._in_all_bounds if self.analysis.topology.frame else [self]

    @cached_property
    def _in_all_bounds(self) -> list["Girder"]:
        girders = [Girder(bound, self.may_redistribute) for bound in self.analysis.bounds]
        for girder in girders:  # moments are redistributed once, on the envelope
            vars(girder)["final"] = self.final
        return girders

    @cached_property
    def substructure(self) -> Substructure | None:
        if not self.analysis.topology.frame:
            return None
        return Substructure(self.analysis, [girder.reactions for girder in self.in_each_bound])

    @cached_property
    def reactions(self) -> Reactions:
        return Reactions(self.analysis, self.final)
