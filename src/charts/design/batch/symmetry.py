"""Whether the right half of a bridge is the mirror image of the left, so that only the left need be checked.

Every key must vouch for it. A key that this module does not know counts as asymmetric as soon as it is set.
"""

from collections.abc import Callable

from charts.design.batch.braces import inner_braces
from charts.model import keys
from charts.model.bridge import Bridge
from charts.model.notation.pours import mirror_image
from charts.model.segments import segments_are_symmetric
from charts.model.splices import splices_are_symmetric
from charts.model.stiffeners import stiffeners_are_symmetric

_UNIFORM_GROUPS = (keys.ABUTMENTS, keys.DECK, keys.STUDS, keys.FACTORS, keys.RULES, keys.FATIGUE)
_UNIFORM_KEYS = """
    name basis spans bay_m ends clamping propped min_bracing_m skew_deg radius_m continuity jacking_mm settlement_mm
    section support_section series catalogue plates support_plates max_depth_mm steel web_steel strength_table
    concrete slab_mm plank_mm fully_precast bars_field bars_support bars_transverse_pct bars_shear_pct bar_mm
    bar_fsk_MPa humidity_pct finishes_kN_m2 casting_kN_m2 casting_patch_kN_m2 wet_concrete_kN_m3 formwork_kN_m2
    load_model alpha_axle_1 alpha_axle_2 alpha_axle_3 alpha_lane_1 alpha_lane_2 alpha_lane_3 axle_kN lane_kN_m
    warmer_K colder_K special_vehicle brace_kind bars_rise
    support_zone end_post plan_bracing corrosion_mm haunch_mm
"""
"""These, and the keys of `_UNIFORM_GROUPS`, cannot tell one end of the bridge from the other."""


def _braces_are_symmetric(bridge: Bridge) -> bool:
    if not bridge.listed_panels_m:
        return True
    spans = [round(1000 * length) for length in bridge.lengths_m]
    braces = inner_braces(bridge.listed_panels_m, spans)
    return braces == [[span - x for x in reversed(some)] for span, some in zip(spans, braces, strict=True)][::-1]


_IS_SYMMETRIC: dict[str, Callable[[Bridge], bool]] = {
    "span_m": lambda bridge: bridge.lengths_m == bridge.lengths_m[::-1],
    "bracing_m": _braces_are_symmetric,
    "segments": lambda bridge: bridge.segments == "none" or segments_are_symmetric(bridge),
    "pours": lambda bridge: all(pour == mirror_image(pour, bridge.length_m) for pour in bridge.pours_m),
    "splices_m": splices_are_symmetric,
    "stiffeners_m": stiffeners_are_symmetric,
    "erection_hinge": lambda bridge: bridge.erection_hinge == 0,
    "loads": lambda bridge: bridge.loads == "none",
}
UNKNOWN_KEYS = [
    key
    for key in keys.KEYS.values()
    if key.group not in _UNIFORM_GROUPS and key.name not in (*_UNIFORM_KEYS.split(), *_IS_SYMMETRIC)
]


def is_symmetric(bridge: Bridge) -> bool:
    if any(getattr(bridge, key.name) != key.default for key in UNKNOWN_KEYS):
        return False
    return all(test(bridge) for test in _IS_SYMMETRIC.values())
