"""What a result must say beside its numbers: what was not checked, and warnings."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from charts.model.bars import bars_in
from charts.model.bases import load_basis
from charts.model.bridge import Bridge, is_continuous
from charts.model.deck import largest_bay
from charts.model.loads import read_loads
from charts.model.sections import find_section
from charts.model.values import show

_MOST_BARS_PCT = 4
_LOWEST_FREQUENCY_HZ = 3
_LONGEST_SPAN_M = 50
_THICKEST_IN_GUIDE_MM = 80
_STUD_COVER_MM = 20
_STIFF_GIRDER_BAYS = 4
REDISTRIBUTED = "Support moments are redistributed. The limits come from EN 1994-1-1, and EN 1994-2 has none."
_SLAB_REMEDIES = {
    "minimum bars": "raise bars_field or bars_support, or lower bar_mm",
    "transverse bars": "raise bars_shear_pct",
}


def not_checked(bridge: Bridge) -> list[str]:
    """What a final design must still verify."""
    items = {
        "fatigue": not bridge.fatigue,
        "edge girder": bridge.width_m is None,
        "slab design": True,
        "wind": True,
        "vibration": True,
        "braces and stiffeners": True,
        "bearings and splices": True,
        "props": bridge.propped,
        "earth pressure and axial force": bridge.fixity > 0,
    }
    return [item for item, applies in items.items() if applies]


def input_warnings(bridge: Bridge) -> Iterator[str]:
    """Those that follow from the keys alone."""
    zones = {"in the field": bridge.bars_field}
    if is_continuous(bridge):
        zones["at supports"] = bridge.bars_support
    shares = {zone: 100 * bars_in(text, bridge.slab_mm).area / bridge.slab_mm for zone, text in zones.items()}
    if heavy := [f"{share:.3g} % {zone}" for zone, share in shares.items() if share > _MOST_BARS_PCT + 1e-9]:
        yield f"Bars of {' and '.join(heavy)} exceed the {_MOST_BARS_PCT} % that EN 1992 recommends as the most."
    if (basis := load_basis(bridge.basis).built_in) in ("de", "fr", "uk"):
        yield f"The values of the basis {basis} are second-hand: check them against the National Annexes."
    if bridge.bay_m > (bay := largest_bay(bridge.slab_mm, bridge.plank_mm, bridge.max_bay_m)) + 1e-6:
        yield f"A bay of {bridge.bay_m:.2f} m is more than the {show(bay)} m that such a slab usually spans."
    if not bridge.slab_mm / 2 < bridge.stud_height_mm <= bridge.slab_mm - _STUD_COVER_MM:
        yield (
            f"Studs of {show(bridge.stud_height_mm)} mm do not suit a slab of {show(bridge.slab_mm)} mm: their "
            "heads must lie above its transverse bars and below its top. Set stud_height_mm."
        )
    if max(bridge.lengths_m) > _LONGEST_SPAN_M:
        yield f"The method is meant for spans up to {_LONGEST_SPAN_M} m."
    own_traffic = any(load.action == "traffic" for load in read_loads(bridge.loads))
    if bridge.load_model == "none" and not (own_traffic or bridge.axle_kN or bridge.lane_kN_m):
        yield "No traffic acts on this girder."
    if bridge.strength_table == "guide":
        sections = [find_section(name) for name in (bridge.section, bridge.support_section) if name]
        if any(max(s.top_thickness, s.bottom_thickness) > _THICKEST_IN_GUIDE_MM for s in sections):
            yield "The guide's yield strength is above that of EN 10025 for flanges this thick."


def slab_advice(failed_rules: Iterable[str]) -> Iterator[str]:
    """For failures that a heavier girder does not mend."""
    for rule in failed_rules:
        if rule in _SLAB_REMEDIES:
            yield f"The slab lacks {rule}, which more steel in the girder does not mend: {_SLAB_REMEDIES[rule]}."


def result_warnings(bridge: Bridge, values: Mapping[str, Any]) -> Iterator[str]:
    """Those that follow from the values of one girder."""
    if values["redistribution_pct"] > 0:
        yield REDISTRIBUTED
    for reaction in values["reactions"]:
        if reaction["design_min_kN"] < 0:
            yield f"Uplift at the support at {show(reaction['x_m'])} m: {-reaction['design_min_kN']:.0f} kN (design)."
    by_lever = bridge.distribution == "lever" and bridge.load_model == "LM1" and bridge.axle_kN is None
    if by_lever and bridge.girders != 2 and max(bridge.lengths_m) < _STIFF_GIRDER_BAYS * bridge.bay_m:
        yield (
            "Girders this short for their bay can attract about 10 % more traffic moment than the lever rule gives: "
            'check the whole deck with distribution = "slab" too.'
        )
    if values["frequency_Hz"] < _LOWEST_FREQUENCY_HZ:
        yield (
            f"The first natural frequency is {values['frequency_Hz']:.2f} Hz, below {_LOWEST_FREQUENCY_HZ} Hz: "
            "check vibration."
        )
    if bridge.bars_transverse_pct < values["transverse_bars_pct"] <= (bridge.bars_shear_pct or 0):
        yield (
            f"Longitudinal shear needs up to {values['transverse_bars_pct']:.2f} % of transverse bars below the "
            f"stud heads, more than the {show(bridge.bars_transverse_pct)} % of the slab elsewhere."
        )
