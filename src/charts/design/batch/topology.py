"""What all girders of a batch have in common, since it decides which arrays there are."""

from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

from charts.design.batch.deck import positions
from charts.design.batch.symmetry import is_symmetric
from charts.design.terms import HOGGING, SAGGING, Position, Sign
from charts.eurocode import en1994_2
from charts.model.abutments import is_frame
from charts.model.bridge import Bridge
from charts.model.construction import has_cross_girders, is_jacked
from charts.model.deck import shared_by_slab
from charts.model.loads import OwnLoad
from charts.model.notation.pours import Pour
from charts.model.segments import placed_segments
from charts.model.splices import site_splices_m
from charts.model.stiffeners import lists_stiffeners
from charts.model.vehicles import SpecialVehicle, special_vehicle


class Bracing(Enum):
    """How `bracing_m` gives the braces."""

    AUTOMATIC = auto()
    SPACED = auto()
    LISTED = auto()

    @classmethod
    def of(cls, bridge: Bridge) -> "Bracing":
        if bridge.bracing_m == "auto":
            return cls.AUTOMATIC
        return cls.LISTED if bridge.listed_panels_m else cls.SPACED


class Stiffening(Enum):
    """How `stiffeners_m` gives the intermediate stiffeners."""

    NONE = auto()
    SPACED = auto()
    LISTED = auto()

    @classmethod
    def of(cls, bridge: Bridge) -> "Stiffening":
        if bridge.stiffeners_m == "none":
            return cls.NONE
        return cls.LISTED if lists_stiffeners(bridge) else cls.SPACED


@dataclass(frozen=True)
class Topology:
    spans: int
    restrained_ends: bool
    frame: bool
    """The ends are cast into walls."""
    unequal_spans: bool
    """Adjacent spans differ by more than 0.6 : 1."""
    mirrored: bool
    """The right half is the mirror image of the left, and is not checked."""
    planks: bool
    propped: bool
    pours: tuple[Pour, ...]
    """Empty if the slab is cast at once."""
    jacked: bool
    settles: bool
    cross_girders: bool
    """The spans meet in concrete cross girders."""
    fatigue: bool
    support_section: bool
    """The support zones have a section of their own."""
    own_support_zone: bool
    """The support section and bars do not end where cracking and the effective width of a support do."""
    segments: int
    """How many lengths have a section of their own, mirror images included."""
    splices: int
    """How many site splices are checked, which is only in fatigue."""
    stiffening: Stiffening
    bracing: Bracing
    user_loads: tuple[OwnLoad, ...]
    positions: tuple[Position, ...]
    shared_by_slab: bool
    special_vehicle: SpecialVehicle | None

    @classmethod
    def of(cls, bridge: Bridge, *, every_span: bool = False) -> "Topology":
        """With `every_span`, even a symmetric bridge is checked from end to end."""
        lengths = bridge.lengths_m
        return cls(
            spans=len(lengths),
            restrained_ends=bridge.fixity > 0,
            frame=is_frame(bridge),
            unequal_spans=any(min(pair) < en1994_2.EVEN_SPANS * max(pair) for pair in pairwise(lengths)),
            mirrored=not every_span and is_symmetric(bridge),
            planks=bridge.plank_mm > 0 and not bridge.propped,
            propped=bridge.propped,
            pours=bridge.pours_m if len(bridge.pours_m) > 1 else (),
            jacked=is_jacked(bridge),
            settles=bool(bridge.settlement_mm),
            cross_girders=has_cross_girders(bridge),
            fatigue=bridge.fatigue,
            support_section=bool(bridge.support_section if bridge.section else bridge.support_plates),
            own_support_zone=bridge.support_zone != en1994_2.CRACKED_SHARE,
            segments=len(placed_segments(bridge)),
            splices=len(site_splices_m(bridge)) if bridge.fatigue else 0,
            stiffening=Stiffening.of(bridge),
            bracing=Bracing.of(bridge),
            user_loads=bridge.user_loads,
            positions=positions(bridge),
            shared_by_slab=shared_by_slab(bridge),
            special_vehicle=None if bridge.special_vehicle == "none" else special_vehicle(bridge.special_vehicle),
        )

    @property
    def checked_spans(self) -> int:
        return (self.spans + 1) // 2 if self.mirrored else self.spans

    @property
    def continuous(self) -> bool:
        """Whether any support carries a moment."""
        return self.spans > 1 or self.restrained_ends

    @property
    def may_hog_anywhere(self) -> bool:
        """The user's moments, upward loads and braking can put hogging away from the supports."""
        return any(load.unit == "kNm" or load.size < 0 or load.action == "braking" for load in self.user_loads)

    @property
    def hogs(self) -> bool:
        return self.continuous or self.may_hog_anywhere

    @property
    def signs(self) -> tuple[Sign, ...]:
        """The signs of moment that can arise."""
        return (HOGGING, SAGGING) if self.hogs else (SAGGING,)

    def loads_of(self, action: str) -> list[OwnLoad]:
        return [load for load in self.user_loads if load.action == action]
