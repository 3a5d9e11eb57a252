"""What a workshop asks about a welded girder, as tables whose first row is the header.

They are measured on the bridge that was verified, not taken from the search.
"""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from charts.design.reporting.plate_list import Part
from charts.model.bridge import Bridge
from charts.model.splices import pieces_m
from charts.model.values import format_number
from charts.render.sketches.as_built import AsBuilt

_FLANGES = (Part.TOP_FLANGE, Part.BOTTOM_FLANGE)


def pieces(bridge: Bridge, built: AsBuilt) -> list[list[str]]:
    """Each piece that is shipped, without its stiffeners."""
    rows = [["Piece", "From [m]", "Length [m]", "Plates [t]", "Butt welds in the shop"]]
    for number, (start, end) in enumerate(pieces_m(bridge), 1):
        inside = {
            part: [plate for plate in some if start < (plate.start_m + plate.end_m) / 2 < end]
            for part, some in built.pieces.items()
        }
        mass_t = sum(plate.mass_kg for some in inside.values() for plate in some) / 1000
        welds = [f"{len(some) - 1} in the {part.lower()}" for part, some in inside.items() if len(some) > 1]
        places = (format_number(round(metres, 2)) for metres in (start, end - start))
        rows.append([str(number), *places, f"{mass_t:.2f}", ", ".join(welds) or "none"])
    return rows


def proportions(bridge: Bridge, built: AsBuilt, limits: Mapping[str, Any]) -> list[list[str]]:
    """The worst value along the girder for each of the workshop's rules, beside the limit of the brief."""
    flanges = [plate.stock for part in _FLANGES for plate in built.pieces[part]]
    narrowest, lengths = min(flange.width_mm for flange in flanges), [end - start for start, end in pieces_m(bridge)]
    sections = [length.section for length in built.lengths]
    steps = [
        max(a / b, b / a) for left, right in pairwise(sections) for a, b in zip(left.plates, right.plates, strict=True)
    ]
    worst = {
        "min_flange_width_mm": ("Narrowest flange [mm]", narrowest),
        "max_depth_over_width": ("Depth over the width of a flange", built.depth / narrowest),
        "min_width_over_thickness": (
            "Width over thickness of a flange",
            min(f.width_mm / f.thickness_mm for f in flanges),
        ),
        "max_web_slenderness": ("Depth over the thickness of the web", max(s.depth / s.web for s in sections)),
        "max_splice_ratio": ("Step of thickness or width at a splice", max(steps, default=1)),
        "max_piece_m": ("Longest piece [m]", max(lengths)),
        "min_piece_m": ("Shortest piece [m]", min(lengths)),
    }
    rows = [
        [rule, format_number(round(value, 2)), format_number(limits[key]), key] for key, (rule, value) in worst.items()
    ]
    if built.splices:
        gap = min(abs(splice - x) for splice in built.splices for x in (*built.braces, *built.stiffeners)) / 1000
        rows.append(
            ["From a splice to a brace or stiffener [m]", format_number(round(gap, 2)), "", "left to the detailer"]
        )
    return [["Rule", "This girder", "Limit", "Key"], *rows]
