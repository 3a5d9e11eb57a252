"""Steel grades and concrete classes."""

import numpy as np

from charts.arrays import Array

E_STEEL = 210_000.0
POISSON = 0.3
G_STEEL = E_STEEL / (2 * (1 + POISSON))
STEEL_DENSITY = 7850e-9  # kg/mm3
STEEL_WEIGHT = 78.5e-6  # N/mm3
CONCRETE_WEIGHT = 25e-6  # N/mm3
THERMAL_EXPANSION = 1e-5  # per K

GRADES = ("S235", "S275", "S355", "S420", "S460")
CONCRETES = (
    "C20/25",
    "C25/30",
    "C28/35",
    "C30/37",
    "C32/40",
    "C35/45",
    "C40/50",
    "C45/55",
    "C50/60",
    "C55/67",
    "C60/75",
)
"""Those of EN 1992-1-1, and C28/35 and C32/40 of BS 8500."""
STRENGTH_TABLES = ("guide", "EN10025")

THICKNESS_LIMITS = (16, 40, 63, 80, 100)
_YIELD_MPA = {
    # Up to each of the limits, and then up to 150 mm.
    # ECSC design guide, Table 2-3
    ("S235", "guide"): (235, 235, 215, 215, 215, 215),
    ("S275", "guide"): (275, 275, 255, 255, 255, 255),
    ("S355", "guide"): (355, 355, 335, 335, 335, 335),
    ("S420", "guide"): (420, 420, 390, 390, 390, 390),
    ("S460", "guide"): (460, 460, 420, 420, 420, 420),
    # Non-alloy steels; S460 is taken no higher than S460N
    ("S235", "EN 10025-2"): (235, 225, 215, 215, 215, 195),
    ("S275", "EN 10025-2"): (275, 265, 255, 245, 235, 225),
    ("S355", "EN 10025-2"): (355, 345, 335, 325, 315, 295),
    ("S460", "EN 10025-2"): (460, 440, 420, 400, 390, 380),
    # Normalised
    ("S275", "EN 10025-3"): (275, 265, 255, 245, 235, 225),
    ("S355", "EN 10025-3"): (355, 345, 335, 325, 315, 295),
    ("S420", "EN 10025-3"): (420, 400, 390, 370, 360, 340),
    ("S460", "EN 10025-3"): (460, 440, 430, 410, 400, 380),
    # Thermomechanically rolled
    ("S275", "EN 10025-4"): (275, 265, 255, 245, 245, 240),
    ("S355", "EN 10025-4"): (355, 345, 335, 325, 325, 320),
    ("S420", "EN 10025-4"): (420, 400, 390, 380, 370, 365),
    ("S460", "EN 10025-4"): (460, 440, 430, 410, 400, 385),
    # Weathering
    ("S235", "EN 10025-5"): (235, 225, 215, 215, 215, 195),
    ("S355", "EN 10025-5"): (355, 345, 335, 325, 315, 295),
    # Quenched and tempered; the first step is at 40 mm, as in EN 1993-1-1 Table 3.1
    ("S460", "EN 10025-6"): (460, 460, 440, 440, 440, 400),
}
_YIELD = np.array(list(_YIELD_MPA.values()), dtype=float)
_ROWS = {entry: row for row, entry in enumerate(_YIELD_MPA)}

_WEATHERING = ("W", "J0W", "J2W", "K2W", "J4W", "J5W")
QUALITIES = {
    grade + quality: standard
    for standard, grades, qualities in (
        ("EN 10025-2", ("S460",), ("JR", "J0", "J2", "K2")),
        ("EN 10025-3", ("S275", "S355", "S420", "S460"), ("N", "NL")),
        ("EN 10025-4", ("S275", "S355", "S420", "S460"), ("M", "ML")),
        ("EN 10025-5", ("S235", "S355"), _WEATHERING),
        ("EN 10025-3", ("S420", "S460"), _WEATHERING),  # for want of their own table, that of the plain grade
        ("EN 10025-6", ("S460",), ("Q", "QL", "QL1")),
    )
    for grade in grades
    for quality in qualities
}
"""The grades whose suffix names a product standard, and the standard whose table they take."""


def strength_row(grade: str, table: str) -> int:
    """The row that `yield_strength` needs for a grade. One of `QUALITIES` has its own, whatever the table."""
    if grade in QUALITIES:
        return _ROWS[grade[:4], QUALITIES[grade]]
    if table == "guide":
        return _ROWS[grade, table]
    return _ROWS[grade, "EN 10025-2" if nominal_strength(grade) <= 355 else "EN 10025-3"]


def yield_strength(row: Array, thickness: Array) -> Array:
    """fy in MPa of a plate."""
    return np.asarray(_YIELD[row.astype(int), np.searchsorted(THICKNESS_LIMITS, thickness)])


def nominal_strength(name: str) -> float:
    """355 for S355 and S355ML, and 35 for C35/45."""
    return float(name[1:4].partition("/")[0])
