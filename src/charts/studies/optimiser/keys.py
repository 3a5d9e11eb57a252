"""The optimiser's own keys, defined once: its bounds, its objective and its effort."""

import re
from collections.abc import Iterable
from typing import Any

from charts.model.keys import Key
from charts.model.sections import DEPTH, THICKNESS, WIDTH
from charts.model.values import Choice, Kind, Notation, Number, Switch, Unreadable, format_number, squash
from charts.studies.plate_girders.workshop import (
    DEPTH_OVER_FLANGE_WIDTH,
    FLANGE_WIDTHS_MM,
    STOCKIEST_FLANGE,
    THINNEST_WEB,
)

BOUNDS, OBJECTIVE, EFFORT = "Optimiser: welded girders", "Optimiser: objective", "Optimiser: search"
_PRICE = Number(0, 1e9)
_CARBON = Number(0, 20, "kg CO2e/kg")
_STOCK = 'thicknesses from 5 to 150 mm, such as "10 12 15 20"'


def _stock(raw: object) -> str:
    items: Iterable[object] = raw if isinstance(raw, list | tuple) else re.split(r"[\s;]+|,\s", str(raw).strip("[] "))
    thicknesses = set()
    for item in items:
        # "12,5" is one plate, since no plate is 5 mm after one of 12; "12,15,20" are three.
        for part in [item] if re.fullmatch(r"\d+,\d", str(item)) else str(item).split(","):
            try:
                thicknesses.add(THICKNESS.read(part))
            except Unreadable:
                raise Unreadable(f"give {_STOCK}") from None
    if not thicknesses:
        raise Unreadable(f"give {_STOCK}")
    return " ".join(map(format_number, sorted(thicknesses)))


_DEFINITIONS: list[tuple[str, str, Kind, str, Any]] = [
    ("depth_mm", BOUNDS, DEPTH, "The one depth of a welded girder; no rolled section is deeper", None),
    ("min_depth_mm", BOUNDS, DEPTH, "Smallest depth; the largest is max_depth_mm, or else 2500", 500.0),
    ("depth_step_mm", BOUNDS, Number(5, 1000, "mm"), "Step between depths", 10.0),
    (
        "thicknesses_mm",
        BOUNDS,
        Notation(_STOCK, _stock),
        "Plates in stock",
        "8 10 12 14 15 16 18 20 22 25 28 30 32 35 40 45 50 55 60 65 70 75 80 90 100 110 120",
    ),
    ("min_web_mm", BOUNDS, THICKNESS, "Thinnest web", 10.0),
    ("max_web_mm", BOUNDS, THICKNESS, "Thickest web", 80.0),
    ("min_flange_mm", BOUNDS, THICKNESS, "Thinnest flange", 15.0),
    ("max_flange_mm", BOUNDS, THICKNESS, "Thickest flange", 80.0),
    ("min_flange_width_mm", BOUNDS, WIDTH, "Narrowest flange", float(FLANGE_WIDTHS_MM[0])),
    ("max_flange_width_mm", BOUNDS, WIDTH, "Widest flange", 1000.0),
    ("flange_width_step_mm", BOUNDS, Number(5, 1000, "mm"), "Step between flange widths", 10.0),
    ("max_flange_class", BOUNDS, Number(1, 4, whole=True), "Highest class of any flange, as if in compression", 3),
    ("max_depth_over_width", BOUNDS, Number(1, 40), "Depth over the width of a flange", float(DEPTH_OVER_FLANGE_WIDTH)),
    ("min_width_over_thickness", BOUNDS, Number(1, 30), "Of a flange", float(STOCKIEST_FLANGE)),
    ("max_web_slenderness", BOUNDS, Number(20, 800), "Depth over the thickness of the web", float(THINNEST_WEB)),
    ("stepped", BOUNDS, Switch(), "Plates may change along the girder, with up to three sets in a span", True),
    ("max_splice_ratio", BOUNDS, Number(1, 30), "Larger thickness or width over the smaller, at a splice", 2.0),
    ("max_piece_m", BOUNDS, Number(5, 1000, "m"), "Longest shipped piece, within which flanges keep their width", 27.0),
    ("min_piece_m", BOUNDS, Number(0, 100, "m"), "Shortest shipped piece", 6.0),
    ("butt_weld_kg", OBJECTIVE, Number(0, 1e5, "kg"), "Steel that the butt weld of one plate is worth", 300.0),
    (
        "objective",
        OBJECTIVE,
        Choice(("tonnage", "cost", "carbon"), {"steel": "tonnage", "co2": "carbon"}),
        "What is made least",
        "tonnage",
    ),
    ("cost_section_t", OBJECTIVE, _PRICE, "Placeholder: a tonne of rolled S355, or of bracing", 1100.0),
    ("cost_plate_t", OBJECTIVE, _PRICE, "Placeholder: a tonne of S355 plate", 1000.0),
    ("cost_grade_pct", OBJECTIVE, Number(0, 50, "%"), "Placeholder: extra for each 100 MPa above S355", 10.0),
    ("cost_rolled_fabrication_t", OBJECTIVE, _PRICE, "Placeholder: fabricating a tonne of rolled girder", 400.0),
    ("cost_welded_fabrication_t", OBJECTIVE, _PRICE, "Placeholder: fabricating a tonne of welded girder", 900.0),
    ("cost_brace", OBJECTIVE, _PRICE, "Placeholder: making and fitting one brace, beside its steel", 500.0),
    ("cost_concrete_m3", OBJECTIVE, _PRICE, "Placeholder: a cubic metre of C35/45, placed", 200.0),
    ("cost_concrete_pct", OBJECTIVE, Number(0, 25, "%"), "Placeholder: extra for each 5 MPa above C35/45", 4.0),
    ("cost_bars_t", OBJECTIVE, _PRICE, "Placeholder: a tonne of bars, fixed", 1300.0),
    ("cost_depth_m", OBJECTIVE, _PRICE, "A metre of depth, in the approaches: for the deck, or else a girder", 0.0),
    ("carbon_section", OBJECTIVE, _CARBON, "Embodied carbon of rolled sections (ICE v3)", 1.55),
    ("carbon_plate", OBJECTIVE, _CARBON, "Embodied carbon of plate (ICE v3)", 2.46),
    ("carbon_bars", OBJECTIVE, _CARBON, "Embodied carbon of bars (ICE v3)", 1.99),
    ("carbon_concrete", OBJECTIVE, _CARBON, "Embodied carbon of concrete (ICE v3)", 0.149),
    (
        "trials",
        EFFORT,
        Number(1, 5000, whole=True),
        "Optuna's trials; if left out, 24, and up to 120 where there are several grades, concretes or bays",
        None,
    ),
    ("seed", EFFORT, Number(0, 2**31 - 1, whole=True), "The same seed gives the same answer", 0),
]

SEARCH_KEYS = {entry[0]: Key(*entry) for entry in _DEFINITIONS}
_BY_SPELLING = {squash(short): name for name in SEARCH_KEYS for short in (name, name.removesuffix("_mm"))}


def find_search_key(name: str) -> str | None:
    """The optimiser's key that a name means, in any letter case and with or without its mm."""
    return _BY_SPELLING.get(squash(name))
