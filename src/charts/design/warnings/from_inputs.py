"""What was not checked, and the warnings that follow from the keys alone."""

from collections.abc import Iterator
from functools import lru_cache

from charts.design.warnings.of_frames import NOT_CHECKED_IN_FRAMES, frame_input_warnings
from charts.model.abutments import is_frame
from charts.model.bars import bars_in
from charts.model.bases import load_basis
from charts.model.bridge import Bridge, given_sections, is_continuous
from charts.model.construction import has_cross_girders, is_jacked
from charts.model.deck import is_twin, largest_bay, shared_by_slab, sharing_limit
from charts.model.lorries import overriding_category
from charts.model.materials import QUALITIES
from charts.model.remarks import input_remarks
from charts.model.values import format_number

_MOST_BARS_PCT = 4
_LONGEST_SPAN_M = 50
_THICKEST_IN_GUIDE_MM = 80
_STUD_COVER_MM = 20
_TWIN_BAY_OVER_SLAB = 25
_STIFF_GIRDER_BAYS = 4
_STRONG_SKEW_DEG = 30
_TIGHT_RADIUS_SPANS = 10


def not_checked(bridge: Bridge) -> list[str]:
    """What a final design must still verify."""
    items = {
        "fatigue": not bridge.fatigue,
        "edge girder": bridge.width_m is None,
        "slab design": True,
        "wind": True,
        "vibration": True,
        "braces and stiffeners": bridge.stiffeners_m == "none",
        "braces": bridge.stiffeners_m != "none",
        "bearings and splices": True,
        "skew and curvature": True,
        "special vehicles": bridge.special_vehicle == "none",
        "settlement": bridge.settlement_mm is None,
        "vehicles on footways": True,
        "lifting": True,
        "props": bridge.propped,
        "construction joints and young concrete": len(bridge.pours_m) > 1,
        "jacking points": is_jacked(bridge),
        "cross girders and the studs on their end plates": has_cross_girders(bridge),
        "earth pressure and axial force": bridge.fixity > 0 and not is_frame(bridge),
        **dict.fromkeys(NOT_CHECKED_IN_FRAMES, is_frame(bridge)),
    }
    return [item for item, applies in items.items() if applies]


def input_warnings(bridge: Bridge) -> Iterator[str]:
    """Those that follow from the keys alone."""
    yield from _geometry_warnings(bridge)
    yield from input_remarks(bridge)
    yield from frame_input_warnings(bridge)
    if bridge.jacking_mm and not is_jacked(bridge):
        yield "jacking_mm does nothing here: a single span has no pier to lower."
    if heavy := _heavy_bars(bridge.bars_field, bridge.bars_support if is_continuous(bridge) else None, bridge.slab_mm):
        yield f"Bars of {heavy} exceed the {_MOST_BARS_PCT} % that EN 1992 recommends as the most."
    if (basis := load_basis(bridge.basis).built_in) in ("de", "fr", "uk"):
        yield f"The values of the basis {basis} are second-hand: check them against the National Annexes."
    if is_twin(bridge) and not bridge.max_bay_m:
        if 1000 * bridge.bay_m > _TWIN_BAY_OVER_SLAB * bridge.slab_mm:
            yield (
                f"A slab of {bridge.slab_mm:g} mm is thin for twin girders {bridge.bay_m:.2f} m apart: "
                "it needs more depth, transverse prestress or cross beams."
            )
    elif bridge.bay_m > (bay := largest_bay(bridge.slab_mm, bridge.plank_mm, bridge.max_bay_m)) + 1e-6:
        yield f"A bay of {bridge.bay_m:.2f} m is more than the {format_number(bay)} m that such a slab usually spans."
    if not bridge.slab_mm / 2 < bridge.stud_height_mm - bridge.haunch_mm <= bridge.slab_mm - _STUD_COVER_MM:
        haunch = f" on a haunch of {bridge.haunch_mm:g} mm" if bridge.haunch_mm else ""
        yield (
            f"Studs of {bridge.stud_height_mm:g} mm do not suit a slab of {bridge.slab_mm:g} mm{haunch}: their "
            "heads must lie above its transverse bars and below its top. Set stud_height_mm."
        )
    longest = max(bridge.lengths_m)
    if longest > _LONGEST_SPAN_M and not is_twin(bridge):
        yield f"The method is meant for spans up to {_LONGEST_SPAN_M} m."
    own_traffic = any(load.action == "traffic" for load in bridge.user_loads)
    if bridge.load_model == "none" and not (own_traffic or bridge.axle_kN or bridge.lane_kN_m):
        yield "No traffic acts on this girder."
    if bridge.strength_table == "guide" and bridge.steel not in QUALITIES:
        sections = given_sections(bridge) if bridge.section else ()
        if any(max(s.top_thickness, s.bottom_thickness) > _THICKEST_IN_GUIDE_MM for s in sections):
            yield "The guide's yield strength is above that of EN 10025 for flanges this thick."
    if bridge.fatigue and (names := overriding_category(bridge, bridge.given)):
        given = " and ".join(f"{name} = {format_number(getattr(bridge, name))}" for name in names)
        category = f"traffic_category = {bridge.traffic_category}"
        yield f"Fatigue is checked with {given} as given, and NOT with what {category} would set."
    if bridge.distribution == "auto" and (bridge.girders or 0) > 2 and (limit := sharing_limit(bridge)):
        yield f"Traffic is shared by the lever rule, not by the slab, whose method holds for {limit.key} {limit.holds}."
    by_lever = not shared_by_slab(bridge) and bridge.load_model == "LM1" and bridge.axle_kN is None
    if by_lever and bridge.girders != 2 and longest < _STIFF_GIRDER_BAYS * bridge.bay_m:
        yield (
            "Girders this short for their bay can attract about 10 % more traffic moment than the lever rule gives: "
            'check the whole deck with distribution = "slab" too.'
        )


@lru_cache(maxsize=256)
def _heavy_bars(in_field: str, at_supports: str | None, slab_mm: float) -> str:
    zones = {"in the field": in_field, "at supports": at_supports}
    shares = {zone: 100 * bars_in(text, slab_mm).area / slab_mm for zone, text in zones.items() if text is not None}
    return " and ".join(f"{share:.3g} % {zone}" for zone, share in shares.items() if share > _MOST_BARS_PCT + 1e-9)


def _geometry_warnings(bridge: Bridge) -> Iterator[str]:
    if skew := abs(bridge.skew_deg):
        effects = "shear and reactions at the obtuse corners, may lift the acute ones, and loads the braces"
        strong = f" Past {_STRONG_SKEW_DEG} degrees, do not rely on this result without a grillage analysis."
        yield (
            f"The skew of {format_number(skew)} degrees is not analysed. It raises {effects}."
            + (strong if skew > _STRONG_SKEW_DEG else "")
        )
    if radius := bridge.radius_m:
        effects = "load to the outer girder, bends the flanges sideways, and makes the braces main members"
        strong = f" Under {_TIGHT_RADIUS_SPANS} spans of radius, do not rely on this result without a curved model."
        yield (
            f"The radius of {format_number(radius)} m is not analysed. Curvature moves {effects}."
            + (strong if radius < _TIGHT_RADIUS_SPANS * max(bridge.lengths_m) else "")
        )
