"""The conventions of practice that help a girder to pass. Every result states them, with the key that undoes each."""

from charts.model.bridge import Bridge, is_continuous
from charts.model.deck import shared_by_slab
from charts.model.lorries import slow_lanes
from charts.model.values import format_number
from charts.model.vehicles import SV_MODELS


def helpful_assumptions(bridge: Bridge) -> list[str]:
    """Those that follow from the keys. Temporary braces and more bars ask something of the site, and are warnings."""
    found = []
    if shared_by_slab(bridge):
        found.append("the slab shares loads among the girders (distribution)")
    if bridge.fatigue:
        lorries = f"{bridge.lorries_per_year:,} lorries of {format_number(bridge.lorry_kN)} kN a year"
        found.append(f"{lorries} ({'lorries_per_year' if 'lorries_per_year' in bridge.given else 'traffic_category'})")
        if bridge.lorry_share is not None:
            found.append(f"a girder takes {format_number(bridge.lorry_share)} of a lorry (lorry_share)")
        elif lanes := slow_lanes(bridge):
            places = " and ".join(f"{centre:.2f}" for centre in lanes)
            found.append(f"lorries run {places} m from the left edge (slow_lanes_m)")
        if bridge.reversal_stiffening and is_continuous(bridge):
            found.append("tension stiffening where a lorry reverses the moment (reversal_stiffening)")
    if bridge.special_vehicle not in ("none", *SV_MODELS):
        found.append("the special vehicle has no dynamic factor, and 25 m clear ahead and behind (special_vehicle)")
    if bridge.deflection_load == "frequent":
        found.append("deflection under frequent traffic (deflection_load)")
    return found
