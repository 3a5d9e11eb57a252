"""Every key of a bridge, defined once. Help, docs and validation all come from here."""

from dataclasses import dataclass, field, fields
from os import PathLike
from typing import Any, TypedDict

from charts.model.bars import BARS_NOTATION, RISING_NOTATION, normal_bars, read_rising_bars
from charts.model.catalogues import CATALOGUE_NOTATION, Catalogue, read_catalogue_key, read_section_key, read_series_key
from charts.model.errors import InputError, bad_value, nearest, quoted
from charts.model.loads import LOADS_NOTATION, normal_loads
from charts.model.materials import STRENGTH_TABLES
from charts.model.notation.ends import ENDS_NOTATION, read_ends
from charts.model.notation.foundations import FOOTING, FOUNDATION_NOTATION, read_foundation
from charts.model.notation.grades import CONCRETE_NOTATION, GRADE_NOTATION, read_concrete, read_grade
from charts.model.notation.lengths import read_lengths
from charts.model.notation.pours import POURS_NOTATION, normal_pours
from charts.model.notation.segments import SEGMENTS_NOTATION, normal_segments
from charts.model.notation.spelling import key_meant, spelling_of, spellings
from charts.model.notation.splices import SPLICES_NOTATION, normal_splices
from charts.model.notation.stiffeners import STIFFENERS_NOTATION, normal_stiffeners
from charts.model.sections import PLATES_NOTATION, SECTION_NOTATION, SERIES_NOTATION, plates_text, read_plates
from charts.model.values import (
    Choice,
    Kind,
    Notation,
    Number,
    Switch,
    Unreadable,
    from_python,
    read_text,
    squash,
    summands,
    tidy,
    write_sum,
)
from charts.model.vehicles import SPECIAL_VEHICLE

MOST_SPANS = 6
LONGEST_SPAN_M = 80


@dataclass(frozen=True)
class Key:
    """A key's definition. With no `default`, the basis gives one, or the key may be left out."""

    name: str
    group: str
    kind: Kind
    description: str
    default: Any

    def read(self, raw: object) -> Any:
        """A value in its normal form."""
        try:
            return self.kind.read(raw if (value := from_python(raw)) is None else value)
        except Unreadable as error:
            lengths = self.name == "spans" and len(summands(raw)) > 1
            advice = ". The lengths of the spans go in span_m" if lengths else ""
            raise bad_value(self.name, raw, f"{error}{advice}") from None


def _key(group: str, kind: Kind, description: str, default: Any = None) -> Any:
    return field(metadata={"key": (group, kind, description, default)})


def _word_or(words: dict[str, str], allowed: str, otherwise: Any) -> Notation:
    def read(raw: object) -> Any:
        if squash(raw) in words:
            return words[squash(raw)]
        try:
            return otherwise(raw)
        except Unreadable as error:
            close = nearest(squash(raw), words)
            hint = f". Did you mean {words[close]}?" if close else "".join(str(error).partition(". ")[1:])
            raise Unreadable(f"give {allowed}{hint}") from None

    return Notation(allowed, read)


def _lengths(each: Number, most: int, allowed: str) -> Notation:
    return Notation(allowed, lambda raw: write_sum(read_lengths(raw, each, most)))


def _basis(raw: object) -> str:
    if not isinstance(raw, str | PathLike) or not str(raw).strip():
        raise Unreadable(f"give {_BASIS.allowed}")
    text = str(raw).strip()
    return tidy(text) if tidy(text) in BASES else text


BASES = ("guide", "en", "de", "fr", "uk")
_BASIS = Notation(f"{', '.join(BASES)}, or the path of a basis file", _basis)
_SPANS = _lengths(
    Number(3, LONGEST_SPAN_M, "m"), MOST_SPANS, 'a length from 3 to 80 m, or up to six joined as "24+30+24" or "2x25"'
)
_ENDS = Notation(ENDS_NOTATION, read_ends)
_BRACING = _word_or(
    {"auto": "auto", "none": "none"},
    'auto, none, the largest spacing from 1 to 80 m, or every panel as "7+8+8+3+3+8+8+7"',
    lambda raw: write_sum(read_lengths(raw, Number(0.5 if len(summands(raw)) > 1 else 1, 80, "m"))),
)
_FOOTWAYS = _lengths(Number(0, 6, "m"), 2, 'a width from 0 to 6 m, or left and right as "2+0.5"')
_SECTION = Notation(SECTION_NOTATION, read_section_key)
_PLATES = Notation(PLATES_NOTATION, lambda raw: plates_text(read_plates(raw)))
_BARS = Notation(BARS_NOTATION, normal_bars)
_BARS_RISE = Notation(RISING_NOTATION, read_rising_bars)
_SLOW_LANES = _word_or(
    {"marked": "marked", "worst": "worst"},
    'marked, worst, or the middle of each from the left edge of the deck, in m, as "2.75+8.75"',
    lambda raw: write_sum(read_lengths(raw, Number(1, 29, "m"), 4)),
)
_SERIES = Notation(SERIES_NOTATION, read_series_key)
_CATALOGUE = Notation(CATALOGUE_NOTATION, read_catalogue_key)
_GRADE = Notation(GRADE_NOTATION, read_grade)
_CONCRETE = Notation(CONCRETE_NOTATION, read_concrete)
_SWITCH = Switch()
_GAMMA = Number(1, 2)
_PSI = Number(0, 1)
_ALPHA = Number(0, 4)
_CATEGORY = Number(36, 160, "MPa")

SYSTEM, DECK, STEEL, SLAB, STUDS = "Static system", "Deck", "Steel", "Slab", "Studs"
ABUTMENTS = "Abutments of a frame"
LOADS, FACTORS, RULES, FATIGUE = "Loads", "Factors", "Rules", "Fatigue"


@dataclass(frozen=True, init=False, repr=False)
class Keys:
    """The keys as typed attributes."""

    name: str | None = _key(SYSTEM, Notation("any text", read_text), "What the bridge is called; it heads the report")
    basis: str = _key(SYSTEM, _BASIS, "The set of defaults", "guide")
    span_m: float | str = _key(SYSTEM, _SPANS, "Length of each span")
    spans: int = _key(SYSTEM, Number(1, MOST_SPANS, whole=True), "How many equal spans", 1)
    bay_m: float = _key(SYSTEM, Number(0.8, 8, "m"), "Spacing of the girders", 2.67)
    ends: float | str = _key(SYSTEM, _ENDS, "Restraint at both abutments; a frame is cast into its walls", "pinned")
    clamping: str = _key(
        SYSTEM, Choice(("before_slab", "after_slab")), "When restrained ends start to act", "before_slab"
    )
    propped: bool = _key(SYSTEM, _SWITCH, "Props carry the slab until it has hardened", False)
    erection_hinge: float = _key(
        SYSTEM,
        Number(-0.3, 0.3),
        "Hinge beside each pier while the girder is erected, as a share of the span: "
        "positive right of the pier, negative left, 0 for simple spans",
        0.0,
    )
    continuity: str = _key(
        SYSTEM,
        Choice(("steel", "concrete")),
        "What joins the spans over a pier: the steel, or a concrete cross girder that acts once the slab is hard",
        "steel",
    )
    pours: str = _key(
        SYSTEM, Notation(POURS_NOTATION, normal_pours), "The order of casting; with none, all at once", "none"
    )
    jacking_mm: float = _key(SYSTEM, Number(0, 2000, "mm"), "Lowering of all piers once the slab is hard", 0.0)
    settlement_mm: float | None = _key(
        SYSTEM, Number(0, 200, "mm"), "Settlement of any one support; if left out, it is not checked"
    )
    bracing_m: float | str = _key(SYSTEM, _BRACING, "Braces between the supports", "auto")
    min_bracing_m: float = _key(SYSTEM, Number(2, 80, "m"), "Closest equal spacing of automatic braces", 4.0)
    brace_kind: str = _key(
        SYSTEM,
        Choice(("auto", "welded", "temporary")),
        "Temporary braces are clamped, and removed once the slab is hard; "
        "auto takes them for a rolled girder that their welds would fail",
        "auto",
    )
    plan_bracing: bool = _key(SYSTEM, _SWITCH, "Diagonals in plan join each pair of girders, brace to brace", False)
    skew_deg: float = _key(
        SYSTEM, Number(-90, 90, "deg"), "Skew of the supports, 0 if square. It is not analysed, and warns", 0.0
    )
    radius_m: float | None = _key(
        SYSTEM, Number(0, 1e6, "m"), "Radius in plan, 0 or left out if straight. It is not analysed, and warns"
    )

    wall_m: float = _key(
        ABUTMENTS, Number(2, 12, "m"), "Height of a wall, from the top of the slab to its foundation", 6.0
    )
    wall_mm: float | None = _key(
        ABUTMENTS,
        Number(500, 3000, "mm"),
        "Thickness of a wall; if left out, the longer end span / 20, from 800 to 3000",
    )
    foundation: str = _key(
        ABUTMENTS, Notation(FOUNDATION_NOTATION, read_foundation), "Under each wall; piles stand in one row", FOOTING
    )
    footing_m: float = _key(ABUTMENTS, Number(1, 10, "m"), "Width of the footing", 4.0)
    pile_spacing_m: float | None = _key(
        ABUTMENTS, Number(0.5, 8, "m"), "Along the wall; if left out, the bay, and at least two diameters"
    )
    soil_MPa: float = _key(ABUTMENTS, Number(5, 2000, "MPa"), "Constrained modulus of the ground, lower bound", 30.0)
    soil_max_MPa: float | None = _key(
        ABUTMENTS, Number(5, 6000, "MPa"), "Its upper bound, in the short term; if left out, three times soil_MPa"
    )
    backfill_deg: float = _key(ABUTMENTS, Number(25, 45, "deg"), "Angle of friction of the fill", 35.0)
    earth_coefficient: float | None = _key(
        ABUTMENTS, Number(0.29, 15), "Earth pressure coefficient in summer, if known; else it is after Vogt"
    )
    expansion_K: float = _key(ABUTMENTS, Number(0, 70, "K"), "Uniform warming of the deck", 30.0)
    contraction_K: float = _key(ABUTMENTS, Number(0, 70, "K"), "Uniform cooling of the deck", 30.0)
    surcharge_kN_m2: float = _key(ABUTMENTS, Number(0, 100, "kN/m2"), "Traffic on the fill behind a wall", 25.0)

    width_m: float | None = _key(
        DECK, Number(4, 30, "m"), "Overall width. Without it, one inner girder of a wide deck is checked"
    )
    girders: int | None = _key(DECK, Number(2, 16, whole=True), "Number of girders; a lookup can choose it")
    overhang_m: float | None = _key(
        DECK, Number(0.2, 3.5, "m"), "Slab beyond the edge girder's axis; if left out, half a bay up to 1 m"
    )
    footway_m: float | str = _key(DECK, _FOOTWAYS, "Footway or kerb strip on each side", 0.5)
    footway_kN_m2: float = _key(DECK, Number(0, 10, "kN/m2"), "Crowd that acts with road traffic", 3.0)
    edge_kN_m: float = _key(DECK, Number(0, 50, "kN/m"), "Parapet and kerb along each edge", 5.0)
    max_bay_m: float | None = _key(
        DECK,
        Number(0.8, 8, "m"),
        "What the slab can span; if left out, 10 times its thickness on planks and 15 times otherwise",
    )
    distribution: str = _key(
        DECK,
        Choice(("auto", "lever", "slab")),
        "How traffic is shared among girders; auto is by the slab where that method holds",
    )

    section: str | None = _key(STEEL, _SECTION, "The girder")
    support_section: str | None = _key(STEEL, _SECTION, "The girder in the support zones, if it differs")
    support_zone: float = _key(
        STEEL, Number(0, 0.5), "Share of a span, beside a pier, that has support_section and bars_support", 0.15
    )
    segments: str = _key(
        STEEL, Notation(SEGMENTS_NOTATION, normal_segments), "Lengths of girder with a section of their own", "none"
    )
    splices_m: str = _key(
        STEEL, Notation(SPLICES_NOTATION, normal_splices), "Site splices, which are butt welds for fatigue", "none"
    )
    stiffeners_m: float | str = _key(
        STEEL, Notation(STIFFENERS_NOTATION, normal_stiffeners), "Transverse stiffeners besides those at braces", "none"
    )
    end_post: str = _key(STEEL, Choice(("non_rigid", "rigid")), "The end posts at the abutments", "non_rigid")
    corrosion_mm: float = _key(
        STEEL, Number(0, 5, "mm"), "Weathering steel: loss of each exposed face in the finished bridge", 0.0
    )
    series: str | None = _key(STEEL, _SERIES, "Sizing: the series to choose from")
    catalogue: Catalogue | None = _key(STEEL, _CATALOGUE, "Your own rolled sections, for section and series")  # noqa: RUF009
    plates: str | None = _key(STEEL, _PLATES, "Sizing a welded girder: its plates; the depth is found")
    support_plates: str | None = _key(STEEL, _PLATES, "Sizing a welded girder: plates in the support zones")
    max_depth_mm: float | None = _key(STEEL, Number(100, 4000, "mm"), "Sizing: largest depth of the steel")
    steel: str = _key(STEEL, _GRADE, "Steel grade")
    web_steel: str | None = _key(STEEL, _GRADE, "Grade of the web of a hybrid welded girder")
    strength_table: str = _key(STEEL, Choice(STRENGTH_TABLES), "Table of yield strength against thickness")

    concrete: str = _key(SLAB, _CONCRETE, "Concrete class")
    slab_mm: float = _key(SLAB, Number(140, 600, "mm"), "Whole thickness of the slab, planks included")
    plank_mm: float = _key(SLAB, Number(0, 200, "mm"), "Precast planks; with 0 the steel carries the whole slab")
    haunch_mm: float = _key(SLAB, Number(0, 400, "mm"), "Concrete between the top flange and the slab", 0.0)
    fully_precast: bool = _key(SLAB, _SWITCH, "The whole slab is precast: no formwork or wet concrete", False)
    bars_field: str = _key(SLAB, _BARS, "Longitudinal bars in the field")
    bars_support: str = _key(SLAB, _BARS, "Longitudinal bars in the support zones")
    bars_transverse_pct: float = _key(SLAB, Number(0.05, 4, "%"), "Transverse bars, as a share of the slab")
    bars_shear_pct: float | None = _key(
        SLAB,
        Number(0.05, 4, "%"),
        "The most transverse bars that may pass below the stud heads, for longitudinal shear; "
        "equal to bars_transverse_pct if that is given alone",
    )
    bars_rise: str = _key(
        SLAB,
        _BARS_RISE,
        "The bars that rise by 0.5 % at a time, up to 3 %, where only they fail; if left out, none that you give",
    )
    bar_mm: float = _key(SLAB, Number(8, 40, "mm"), "Diameter of the longitudinal bars", 20.0)
    bar_fsk_MPa: float = _key(SLAB, Number(400, 600, "MPa"), "Yield strength of the bars", 500.0)
    humidity_pct: float = _key(SLAB, Number(40, 99, "%"), "Relative humidity, for creep and shrinkage", 80.0)

    stud_mm: float = _key(STUDS, Number(16, 25, "mm"), "Diameter of a stud")
    stud_height_mm: float = _key(STUDS, Number(50, 400, "mm"), "Height of a stud")
    stud_fu_MPa: float = _key(STUDS, Number(300, 700, "MPa"), "Strength of a stud; at most 500 counts")
    stud_kN: float | None = _key(STUDS, Number(10, 1000, "kN"), "Design resistance of one connector, if known")
    stud_ks: float = _key(STUDS, Number(0.3, 1), "Share of the resistance allowed at service")

    finishes_kN_m2: float = _key(LOADS, Number(0, 20, "kN/m2"), "Surfacing and other permanent load")
    casting_kN_m2: float = _key(LOADS, Number(0, 10, "kN/m2"), "Casting load on a whole span")
    casting_patch_kN_m2: float = _key(LOADS, Number(0, 10, "kN/m2"), "Further casting load on the worst 3 m")
    wet_concrete_kN_m3: float = _key(LOADS, Number(0, 5, "kN/m3"), "Extra weight of concrete while it is wet")
    formwork_kN_m2: float = _key(LOADS, Number(0, 5, "kN/m2"), "Formwork of a solid slab cast in place")
    load_model: str = _key(LOADS, Choice(("LM1", "none")), "Traffic; with none, only your own loads", "LM1")
    alpha_axle_1: float = _key(LOADS, _ALPHA, "alpha Q1, on the tandem of lane 1")
    alpha_axle_2: float = _key(LOADS, _ALPHA, "alpha Q2, on the tandem of lane 2")
    alpha_axle_3: float = _key(LOADS, _ALPHA, "alpha Q3, on the tandem of lane 3")
    alpha_lane_1: float = _key(LOADS, _ALPHA, "alpha q1, on the distributed load of lane 1")
    alpha_lane_2: float = _key(LOADS, _ALPHA, "alpha q2, on the distributed load of lane 2")
    alpha_lane_3: float = _key(LOADS, _ALPHA, "alpha q of the other lanes and the remaining area")
    axle_kN: float | None = _key(LOADS, Number(0, 2000, "kN"), "One girder's share of an axle, if known")
    lane_kN_m: float | None = _key(LOADS, Number(0, 200, "kN/m"), "One girder's share of the lanes, if known")
    special_vehicle: str = _key(
        LOADS,
        SPECIAL_VEHICLE,
        "An abnormal vehicle (Load Model 3) that may cross, with frequent traffic around it",
        "none",
    )
    loads: str = _key(
        LOADS, Notation(LOADS_NOTATION, normal_loads), "Your own characteristic loads on the girder", "none"
    )
    warmer_K: float = _key(LOADS, Number(0, 40, "K"), "Top warmer than bottom")
    colder_K: float = _key(LOADS, Number(0, 40, "K"), "Top colder than bottom")

    gamma_G: float = _key(FACTORS, _GAMMA, "Adverse permanent load")
    gamma_G_steel: float | None = _key(FACTORS, _GAMMA, "Adverse weight of steel, if not gamma_G")
    gamma_G_finishes: float | None = _key(FACTORS, _GAMMA, "Adverse finishes, if not gamma_G")
    gamma_G_favourable: float = _key(FACTORS, Number(0.5, 1), "Favourable permanent load")
    gamma_Q: float = _key(FACTORS, _GAMMA, "Traffic and braking")
    gamma_thermal: float = _key(FACTORS, _GAMMA, "Temperature")
    gamma_shrinkage: float = _key(FACTORS, _GAMMA, "Shrinkage")
    gamma_casting: float = _key(FACTORS, _GAMMA, "Casting loads")
    gamma_wet_concrete: float = _key(
        FACTORS, _GAMMA, "Weight of concrete while it is cast; unless given, at least gamma_G"
    )
    gamma_M0: float = _key(FACTORS, _GAMMA, "Resistance of steel sections")
    gamma_M1: float = _key(FACTORS, _GAMMA, "Buckling resistance")
    gamma_C: float = _key(FACTORS, _GAMMA, "Concrete")
    gamma_S: float = _key(FACTORS, _GAMMA, "Bars")
    gamma_V: float = _key(FACTORS, _GAMMA, "Studs")
    psi0_axle: float = _key(FACTORS, _PSI, "Combination value of the tandem")
    psi0_lane: float = _key(FACTORS, _PSI, "Combination value of the lane load")
    psi0_thermal: float = _key(FACTORS, _PSI, "Combination value of temperature")
    psi0_braking: float = _key(FACTORS, _PSI, "Share of braking that acts with full traffic")
    psi1_axle: float = _key(FACTORS, _PSI, "Frequent value of the tandem")
    psi1_lane: float = _key(FACTORS, _PSI, "Frequent value of the lane load")
    psi1_thermal: float = _key(FACTORS, _PSI, "Frequent value of temperature")
    psi2_traffic: float = _key(FACTORS, _PSI, "Quasi-permanent value of traffic")
    psi2_thermal: float = _key(FACTORS, _PSI, "Quasi-permanent value of temperature")

    max_class: int = _key(RULES, Number(1, 4, whole=True), "Highest section class at the peak moments", 4)
    redistribution: bool = _key(RULES, _SWITCH, "Redistribute support moments where that is needed")
    effective_class2: bool = _key(RULES, _SWITCH, "Let a class 3 web act as a reduced class 2 web", True)
    eta: float = _key(RULES, Number(1, 1.2), "Strain hardening of a web in shear")
    deflection_limit: float = _key(RULES, Number(50, 3000), "Span over the largest deflection")
    deflection_load: str = _key(
        RULES,
        Choice(("frequent", "traffic", "total")),
        "Which deflection is limited: under frequent traffic, under characteristic traffic, or in total",
    )
    crack_combination: str = _key(RULES, Choice(("quasi-permanent", "frequent")), "Combination for the width of cracks")
    crack_mm: float = _key(RULES, Number(0.2, 0.4, "mm"), "Largest width of cracks")

    fatigue: bool = _key(FATIGUE, _SWITCH, "Check fatigue")
    traffic_category: int = _key(
        FATIGUE,
        Number(1, 4, whole=True),
        "Of EN 1991-2 Table 4.5, from 1 for a motorway to 4 for a local road; it sets lorries_per_year and lorry_kN",
        2,
    )
    lorries_per_year: int = _key(FATIGUE, Number(1000, 1e7, whole=True), "Lorries in each slow lane", 500_000)
    lorry_kN: float = _key(FATIGUE, Number(100, 900, "kN"), "Their mean weight, Qm1", 445.0)
    slow_lanes_m: float | str = _key(
        FATIGUE, _SLOW_LANES, "Where the lorries run on a whole deck; marked is in the two outer lanes", "marked"
    )
    lorry_share: float | None = _key(FATIGUE, Number(0.01, 2), "One girder's share of the lorry, if known")
    design_life_years: float = _key(FATIGUE, Number(10, 200, "years"), "Design life", 100.0)
    gamma_Mf: float = _key(FATIGUE, _GAMMA, "Fatigue strength of steel", 1.35)
    gamma_Mf_studs: float = _key(FATIGUE, _GAMMA, "Fatigue strength of studs")
    category_studs: float = _key(FATIGUE, _CATEGORY, "Detail category of the flange under studs", 80.0)
    category_stiffener: float = _key(FATIGUE, _CATEGORY, "Detail category at braces and supports", 80.0)
    category_bearing: float = _key(
        FATIGUE, _CATEGORY, "Detail category of the bottom flange at the bearing plate of a pier; 80 if it is bolted"
    )
    category_splice: float = _key(FATIGUE, _CATEGORY, "Detail category at a change of section or a splice", 90.0)
    category_flange: float | None = _key(
        FATIGUE, _CATEGORY, "Detail category elsewhere; if left out, 160 rolled and 112 welded"
    )
    reversal_stiffening: bool = _key(
        FATIGUE, _SWITCH, "Tension stiffening relieves the top flange also where the lorry reverses the moment", True
    )


class Derived(TypedDict, total=False):
    """The keys whose values may follow from those of others."""

    spans: int
    ends: float | str
    girders: int
    bay_m: float
    overhang_m: float
    plank_mm: float
    bars_shear_pct: float
    gamma_wet_concrete: float
    bars_rise: str
    lorries_per_year: int
    lorry_kN: float


KEYS = {entry.name: Key(entry.name, *entry.metadata["key"]) for entry in fields(Keys)}
SIZING_KEYS = ("series", "plates", "support_plates", "max_depth_mm")
NAMING_SECTIONS = ("section", "support_section", "segments", "series")

SPELLINGS = spellings(name for name in KEYS if name != "name")


def find_key(name: str) -> str | None:
    """The key that a name means, in any letter case and with or without its unit.

    It does not find `name`, so that the "Name" column of a list and a title "Name: ..." stay the user's own.
    """
    return name if name in KEYS and name != "name" else SPELLINGS.get(spelling_of(name))


def key_named(name: str) -> str:
    """Any key, `name` included. An unknown name is an error that offers the key that was likely meant."""
    if key := find_key(name):
        return key
    if squash(name) == "name":
        return "name"
    meant = key_meant(name, SPELLINGS)
    hint = f"Did you mean {meant}?" if meant else "`charts keys` lists them all."
    raise InputError(f"Unknown key {quoted(name)}. {hint}", name)
