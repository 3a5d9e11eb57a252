"""The words around a chart or a table: what it shows, what it assumes, and what was not checked."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from charts.design.checks.registry import REGISTRY
from charts.design.warnings.from_inputs import input_warnings, not_checked
from charts.model.abutments import is_frame
from charts.model.bridge import Bridge, is_continuous
from charts.model.construction import has_cross_girders, is_jacked
from charts.model.deck import shared_by_slab
from charts.model.keys import KEYS
from charts.model.lorries import slow_lanes
from charts.model.sections import WELDED
from charts.model.values import format_number, format_value
from charts.render.text import formats
from charts.studies.origin import TODAY, Origin

_CHECKS = {check.name: (check.code, check.label) for check in REGISTRY} | {"": ("?", "not computed")}
_IN_FULL = {check.name: check.meaning for check in REGISTRY if check.meaning}
_COUNTS = ("One span", "Two", "Three", "Four", "Five", "Six")
_MOST_WARNINGS = 4
_LONGEST_VALUE = 160
_PRE_DESIGN = 'For pre-design only. "charts check" verifies one girder in full, and warns of uplift and vibration.'
_NEVER_RIGID = (
    "A real abutment is never rigid. On usual foundations the span moment is 12 to 23 % higher than with clamped ends, "
    "and far more on steel piles: check the girder with ends = frame too."
)
_REAL_FRAME = 'Earth pressure, temperature, braking and axial force are included; "charts check" reports the forces.'

Note = tuple[str, str]
"""A heading and its paragraph."""
Notes = list[Note]


def check_code(check: str) -> str:
    return _CHECKS[check][0] if check in _CHECKS else check[:3]


def check_name(check: str) -> str:
    return _CHECKS[check][1] if check in _CHECKS else check.replace("_", " ")


def check_key(checks: Iterable[str]) -> str:
    """What the codes of some checks stand for."""
    used = set(checks)
    return "; ".join(
        f"{code}, {name}" + (f": {_IN_FULL[check]}" if check in _IN_FULL else "")
        for check, (code, name) in _CHECKS.items()
        if check in used
    )


def section_name(section: str) -> str:
    """A welded girder is known by its depth, since its plates are the same all over a chart."""
    return f"{section.split()[1]} mm" if section.startswith(WELDED) else section


def span(metres: float) -> str:
    """Write a span to 0.1 m, or as finely as a sweep has it."""
    return f"{metres:.1f}" if round(metres, 1) == metres else format_number(metres)


def value(raw: Any) -> str:
    text = format_value(raw)
    return text if len(text) <= _LONGEST_VALUE else text[: _LONGEST_VALUE - 3] + "..."


def keys_text(keys: Mapping[str, Any]) -> str:
    return ", ".join(f"{name} = {value(raw)}" for name, raw in keys.items())


def system(bridge: Bridge) -> str:
    """The static system, whatever the span."""
    kind = "" if bridge.spans == 1 else " equal spans" if len(set(bridge.lengths_m)) == 1 else " unequal spans"
    return f"{_COUNTS[bridge.spans - 1]}{kind}, {formats.ends(bridge)}"


def title(bridge: Bridge) -> str:
    deck = f"bay {bridge.bay_m:.{max(2, len(format_number(bridge.bay_m)) - 2)}f} m"
    series = f"welded {bridge.plates}" if bridge.series == WELDED else bridge.series
    return f"{system(bridge)}, {formats.deck(bridge) if bridge.width_m else deck}, {series}"


def _assumed(bridge: Bridge) -> Iterator[str]:
    yield f"basis {bridge.basis}"
    yield system(bridge).lower()
    yield f"inner and edge girder of a {formats.deck(bridge)}" if bridge.width_m else "inner girder"
    yield "" if bridge.width_m else formats.deck(bridge)
    yield f"steel {bridge.steel}" + (f" with an {bridge.web_steel} web" if bridge.web_steel else "")
    yield f"plates {bridge.plates}" if bridge.series == WELDED and bridge.plates else ""
    yield f"slab {format_number(bridge.slab_mm)} mm"
    yield f"planks {format_number(bridge.plank_mm)} mm" if bridge.plank_mm else "no planks"
    yield f"concrete {bridge.concrete}"
    yield f"bars {bridge.bars_field} in the field"
    yield f"bars {bridge.bars_support} at supports" if is_continuous(bridge) else ""
    yield (
        "more bars, up to 3 %, where only they fail" if bridge.bars_rise != "none" and not bridge.redistribution else ""
    )
    yield f"studs {format_number(bridge.stud_mm)} x {format_number(bridge.stud_height_mm)} mm"
    yield f"finishes {format_number(bridge.finishes_kN_m2)} kN/m\u00b2"
    sharing = "shared by the slab" if shared_by_slab(bridge) else "by the lever rule"
    yield f"Load Model 1 {sharing}" if bridge.load_model == "LM1" else "no load model"
    yield f"special vehicle {bridge.special_vehicle}" if bridge.special_vehicle != "none" else ""
    yield "propped" if bridge.propped else "unpropped"
    yield "simple spans until joined by concrete cross girders" if has_cross_girders(bridge) else ""
    yield f"{len(bridge.pours_m)} pours" if len(bridge.pours_m) > 1 else ""
    yield f"piers jacked down {format_number(bridge.jacking_mm)} mm" if is_jacked(bridge) else ""
    yield f"settlement {format_number(bridge.settlement_mm)} mm" if bridge.settlement_mm else ""
    yield {"auto": "fewest braces that pass", "none": "braces at supports only"}.get(
        str(bridge.bracing_m), f"braces at {value(bridge.bracing_m)} m"
    )
    if bridge.brace_kind == "temporary":
        yield "braces in the span removed once the slab is hard"
    elif bridge.brace_kind == "auto" and bridge.fatigue and bridge.series != WELDED:
        yield "temporary braces where their welds would fail a rolled girder"
    yield f"{bridge.deflection_load} deflection up to L/{format_number(bridge.deflection_limit)}"
    yield f"\u03b3G {bridge.gamma_G:.2f}, \u03b3Q {bridge.gamma_Q:.2f}"
    yield f"\u03b3M0 {bridge.gamma_M0:.2f}, \u03b3M1 {bridge.gamma_M1:.2f}"
    yield f"redistribution {'allowed' if bridge.redistribution else 'off'}"
    traffic = f"{bridge.lorries_per_year:,} lorries a year over {format_number(bridge.design_life_years)} years"
    yield f"fatigue under {traffic}" if bridge.fatigue else ""
    if bridge.fatigue and bridge.reversal_stiffening and is_continuous(bridge):
        yield "tension stiffening also where a lorry reverses the moment"
    if bridge.fatigue and (lanes := slow_lanes(bridge)):
        yield f"slow lanes at {' and '.join(f'{centre:.2f}' for centre in lanes)} m"


def _warnings(bridge: Bridge) -> Iterator[str]:
    yield from input_warnings(bridge)
    if bridge.redistribution and is_continuous(bridge):
        yield "Support moments are redistributed where that helps, as in EN 1994-1-1. EN 1994-2 does not allow it."


def warnings(bridges: Sequence[Bridge]) -> list[str]:
    """The warnings of all the bridges, leaving out any whose every word another has too."""
    found = {warning: set(warning.split()) for bridge in bridges for warning in _warnings(bridge)}
    return [warning for warning, own in found.items() if not any(own < other for other in found.values())]


def unchecked(bridges: Sequence[Bridge], origin: Origin = TODAY) -> str:
    """What today's engine does not check, and whatever else the engine of some stored results did not."""
    lists = [not_checked(bridge) for bridge in bridges]
    items = dict.fromkeys(item for some in lists for item in some)
    texts = [item if all(item in some for some in lists) else f"{item} (in some cases)" for item in items]
    return "; ".join([*texts, *(item for item in origin.not_checked if item not in items)])


def assumptions(bridges: Sequence[Bridge]) -> Note:
    """What all the bridges of a page assume."""
    phrases = [list(_assumed(bridge)) for bridge in bridges]
    common = [phrase for phrase in phrases[0] if phrase and all(phrase in some for some in phrases)]
    return "Assumed", "; ".join(common) + "."


def abutments(bridges: Sequence[Bridge]) -> Note:
    """A caution about restrained ends, and what a frame stands on, which is empty where all are pinned."""
    guessed = any(bridge.fixity > 0 and not is_frame(bridge) for bridge in bridges)
    frames = [formats.abutment(bridge) for bridge in bridges if is_frame(bridge)]
    sentences = [_NEVER_RIGID] if guessed else []
    if frames:
        common = [phrase for phrase in frames[0] if all(phrase in frame for frame in frames)]
        sentences.append(f"A frame has {'; '.join(common)}. {_REAL_FRAME}" if common else _REAL_FRAME)
    return "Abutments", " ".join(sentences)


def notes(bridges: Sequence[Bridge], keys: Mapping[str, Any] | None = None, origin: Origin = TODAY) -> Notes:
    """What all the bridges of a page assume, and the warnings of any. `keys` are those that the user set."""
    found = warnings(bridges)
    if len(found) > _MOST_WARNINGS:
        found[_MOST_WARNINGS:] = [f"And {len(found) - _MOST_WARNINGS} more."]
    paragraphs = [
        assumptions(bridges),
        ("Keys set", keys_text(keys or {})),
        ("Not checked", f"{unchecked(bridges, origin)}. {_PRE_DESIGN}"),
        ("Warnings", " ".join(found)),
        abutments(bridges),
        ("Engine", origin.statement),
    ]
    return [(heading, text) for heading, text in paragraphs if text]


def axis_title(name: str) -> str:
    """A key with its unit, as the title of an axis."""
    unit = getattr(KEYS[name].kind, "unit", "") if name in KEYS else ""
    usual = {"span_m": "Span [m]", "bay_m": "Bay [m]", "ends": "Fixity of the ends", "width_m": "Deck width [m]"}
    usual |= {"wall_m": "Height of the walls [m]", "soil_MPa": "Constrained modulus of the soil, lower bound [MPa]"}
    return usual.get(name, f"{name} [{unit}]" if unit else name)
