"""The numeric inputs of a batch, as typed attributes: one value for each candidate, in the unit of its name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from charts.arrays import Array, Mask, Value
from charts.model.alike import table_of
from charts.model.bridge import Bridge
from charts.model.construction import has_cross_girders
from charts.model.lorries import slow_lanes
from charts.model.materials import nominal_strength, strength_row

_KEYS: list[str] = []
_DERIVED: list[Callable[[Bridge], float]] = []


class _Row:
    """A row of the table: the key of the same name, or a number that `derive` works out from the bridge."""

    def __init__(self, derive: Callable[[Bridge], float] | None = None) -> None:
        self._derive = derive

    def __set_name__(self, owner: type, name: str) -> None:
        """Keys are counted from the top of the table, and derived numbers from its bottom."""
        if self._derive is None:
            self.index = len(_KEYS)
            _KEYS.append(name)
        else:
            _DERIVED.insert(0, self._derive)
            self.index = -len(_DERIVED)


class _Number(_Row):
    def __get__(self, parameters: "Parameters", owner: type) -> Array:
        return parameters.table[self.index]  # type: ignore[no-any-return]


class _Switch(_Row):
    def __get__(self, parameters: "Parameters", owner: type) -> Mask:
        return parameters.table[self.index] != 0  # type: ignore[no-any-return]


def _rises(bars: str) -> Callable[[Bridge], bool]:
    """The limits of redistribution depend on the bars, so those stay as they are where it is allowed."""
    return lambda bridge: not bridge.redistribution and (bridge.bars_rise == "all" or bars in bridge.bars_rise)


@dataclass(frozen=True)
class Parameters:
    """A key that was left out is NaN. One table holds them all, so that selecting candidates is one operation."""

    table: Array

    # Static system and deck
    bay_m = _Number()
    width_m = _Number()
    girders = _Number()
    erection_hinge = _Number()
    jacking_mm = _Number()
    settlement_mm = _Number()
    min_bracing_m = _Number()
    temporary_braces = _Switch(lambda bridge: bridge.brace_kind == "temporary")
    either_kind_of_brace = _Switch(lambda bridge: bridge.brace_kind == "auto" and bridge.fatigue)
    fixity = _Number(lambda bridge: bridge.fixity)
    clamped_before_slab = _Switch(lambda bridge: bridge.clamping == "before_slab")

    # Steel
    support_zone = _Number()
    corrosion_mm = _Number()
    plan_bracing = _Switch()
    rigid_end_post = _Switch(lambda bridge: bridge.end_post == "rigid")
    grade = _Number(lambda bridge: nominal_strength(bridge.steel))
    flange_strength_row = _Number(lambda bridge: strength_row(bridge.steel, bridge.strength_table))
    web_strength_row = _Number(lambda bridge: strength_row(bridge.web_steel or bridge.steel, bridge.strength_table))

    # Slab and studs
    f_ck = _Number(lambda bridge: nominal_strength(bridge.concrete))
    slab_mm = _Number()
    plank_mm = _Number()
    haunch_mm = _Number()
    fully_precast = _Switch()
    humidity_pct = _Number()
    bars_transverse_pct = _Number()
    bars_shear_pct = _Number()
    field_bars_rise = _Switch(_rises("field"))
    support_bars_rise = _Switch(_rises("support"))
    shear_bars_rise = _Switch(_rises("shear"))
    bar_mm = _Number()
    bar_fsk_MPa = _Number()
    stud_mm = _Number()
    stud_height_mm = _Number()
    stud_fu_MPa = _Number()
    stud_kN = _Number()
    stud_ks = _Number()

    # Loads
    finishes_kN_m2 = _Number()
    edge_kN_m = _Number()
    casting_kN_m2 = _Number()
    casting_patch_kN_m2 = _Number()
    wet_concrete_kN_m3 = _Number()
    formwork_kN_m2 = _Number()
    axle_kN = _Number()
    lane_kN_m = _Number()
    warmer_K = _Number()
    colder_K = _Number()

    # Partial factors on actions
    gamma_G_steel = _Number(lambda bridge: bridge.gamma_G_steel or bridge.gamma_G)
    gamma_G_finishes = _Number(lambda bridge: bridge.gamma_G_finishes or bridge.gamma_G)
    gamma_G = _Number()
    gamma_G_favourable = _Number()
    gamma_wet_concrete = _Number()
    gamma_Q = _Number()
    gamma_thermal = _Number()
    gamma_shrinkage = _Number()
    gamma_casting = _Number()

    # Partial factors on resistances
    gamma_M0 = _Number()
    gamma_M1 = _Number()
    gamma_C = _Number()
    gamma_S = _Number()
    gamma_V = _Number()

    # Combination factors
    psi0_axle = _Number()
    psi0_lane = _Number()
    psi0_thermal = _Number()
    psi0_braking = _Number()
    psi1_axle = _Number()
    psi1_lane = _Number()
    psi1_thermal = _Number()
    psi2_traffic = _Number()
    psi2_thermal = _Number()

    # Rules
    max_class = _Number()
    redistribution = _Switch(lambda bridge: bridge.redistribution and not has_cross_girders(bridge))
    effective_class2 = _Switch()
    eta = _Number()
    deflection_limit = _Number()
    crack_mm = _Number()
    total_deflection = _Switch(lambda bridge: bridge.deflection_load == "total")
    frequent_deflection = _Switch(lambda bridge: bridge.deflection_load == "frequent")
    frequent_cracks = _Switch(lambda bridge: bridge.crack_combination == "frequent")

    # Fatigue
    lorries_per_year = _Number()
    lorry_kN = _Number()
    lorry_share = _Number()
    slow_lanes = _Number(lambda bridge: len(slow_lanes(bridge)) or 1)
    design_life_years = _Number()
    gamma_Mf = _Number()
    gamma_Mf_studs = _Number()
    category_studs = _Number()
    category_stiffener = _Number()
    category_bearing = _Number()
    category_splice = _Number()
    reversal_stiffening = _Switch()
    category_flange = _Number()

    @classmethod
    def of(cls, bridges: Sequence[Bridge]) -> "Parameters":
        keys = attrgetter(*_KEYS)
        return cls(table_of(lambda bridge: (*keys(bridge), *[derive(bridge) for derive in _DERIVED]), bridges))

    def changed(self, **values: Value) -> "Parameters":
        """A copy with other values in some rows."""
        table = self.table.copy()
        for name, row in values.items():
            table[vars(Parameters)[name].index] = row
        return Parameters(table)


@dataclass(frozen=True)
class SlabBars:
    """The longitudinal bars of one zone, for each mm of width. Depths are below the top of the slab."""

    area: Array
    depth: Array
    inertia: Array
    top_area: Array
    top_depth: Array

    def times(self, factor: Array) -> "SlabBars":
        """Every layer enlarged in proportion."""
        return SlabBars(self.area * factor, self.depth, self.inertia * factor, self.top_area * factor, self.top_depth)

    def where(self, mask: Mask, other: "SlabBars") -> "SlabBars":
        """These bars where the mask holds, and the others elsewhere."""
        return SlabBars(*(np.where(mask, own, vars(other)[name]) for name, own in vars(self).items()))
