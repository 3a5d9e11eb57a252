"""What went in: every key with its origin, then the geometry and the loads that follow from them."""

from itertools import groupby
from typing import Any, NamedTuple

from reportlab.platypus import Flowable

from charts.design.reporting.report_data import ReportData
from charts.model.abutments import is_frame
from charts.model.bases import load_basis
from charts.model.keys import ABUTMENTS, DECK, FATIGUE, KEYS
from charts.model.loads import read_loads
from charts.model.values import format_number, format_value
from charts.render.drawing import style
from charts.render.drawing.fonts import BOLD
from charts.render.report import figures, layout
from charts.render.report.formulas import signed, symbols
from charts.render.report.layout import SMALL, Command, caption, grid, heading, note, plain, table, text

GIVEN, OVERRIDDEN, DERIVED, CHOSEN = "given", "●", "follows", "chosen"
_COLUMNS, _LEADING = 2, 8.3
_LONGEST_BRACING = 900
_LISTS = ("segments", "splices_m", "stiffeners_m", "pours", "special_vehicle")
_LONGEST_IN_CELL, _LONGEST_LIST = 40, 1500


class _Origin(NamedTuple):
    """Where the value of a key came from."""

    label: str = ""
    given: bool = False
    overrides: bool = False


def keys_page(calculation: ReportData) -> list[Flowable]:
    bridge = calculation.given
    basis, overrides, sources = load_basis(bridge.basis), bridge.overrides, dict[str, int]()
    panels, loads = str(calculation.result.bridge.bracing_m), read_loads(bridge.loads)
    below = {"bracing_m": "+" in str(bridge.bracing_m), "loads": bool(loads)}
    long = [name for name in _LISTS if len(format_value(getattr(bridge, name, ""))) > _LONGEST_IN_CELL]
    below |= dict.fromkeys(long, True)

    unused = {
        DECK: "" if bridge.width_m else ": not used without width_m",
        FATIGUE: "" if bridge.fatigue else ": not checked",
    }

    chosen = {
        name: value
        for name in KEYS
        if name != "bracing_m"
        and (value := getattr(calculation.result.bridge, name)) not in (None, getattr(bridge, name))
    }

    def origin(name: str) -> _Origin:
        default = basis.values[name]
        if name in chosen:
            return _Origin(CHOSEN)
        if name == "basis" or (name in overrides and default is None):
            return _Origin(GIVEN, given=True) if name in bridge.given else _Origin()
        if name in overrides:
            return _Origin(f"{OVERRIDDEN} default {plain(format_value(default))}", given=True, overrides=True)
        if getattr(bridge, name) != default:
            return _Origin(DERIVED)
        if name in basis.sources:
            return _Origin(f"[{sources.setdefault(basis.sources[name], len(sources) + 1)}]")
        return _Origin()

    rows: list[tuple[str, str, _Origin]] = []
    for group, keys in groupby(KEYS.values(), key=lambda key: key.group):
        if group == ABUTMENTS and not is_frame(bridge):
            continue
        rows.append((group + unused.get(group, ""), "", _Origin()))
        for name in (key.name for key in keys if key.name != "name" and getattr(bridge, key.name) is not None):
            value = format_value(chosen.get(name, getattr(bridge, name)))
            rows.append((name, "see below" if below.get(name) else plain(value), origin(name)))
    height = -(-len(rows) // _COLUMNS)
    if not rows[height - 1][1]:  # no column ends on a heading
        height -= 1
    parts = [
        heading("Inputs"),
        note(
            f"Shaded values are your own, and {OVERRIDDEN} marks those that override a default. "
            f'"{DERIVED}" marks a value that follows from other keys, "{CHOSEN}" one that the check settled, '
            "and a number the source of a default. "
            "The command <b>charts keys</b> explains each key."
        ),
        layout.side_by_side([_keys_table(rows[:height]), _keys_table(rows[height:])]),
    ]
    if "+" in panels:
        source = "as given" if below["bracing_m"] else "as chosen"
        parts.append(caption(f"<b>Panels between braces</b> in m, {source}"))
        parts.append(text(plain(panels, _LONGEST_BRACING).replace("+", " + "), SMALL))
    for name in long:
        listed = plain(format_value(getattr(bridge, name)), _LONGEST_LIST).replace("+", " + ")
        parts.append(text(f"<b>{name}</b>: {listed}", SMALL, spaceBefore=4))
    if loads:
        parts.append(caption("<b>Your own loads</b>, characteristic, at places in m from the left end"))
        parts.append(layout.in_columns([text(plain(load, 70), SMALL) for load in loads], 3))
    if not is_frame(bridge):
        values = ((key.name, getattr(bridge, key.name)) for key in KEYS.values() if key.group == ABUTMENTS)
        listed = " · ".join(f"{name} {plain(format_value(value))}" for name, value in values if value is not None)
        parts.append(note(f"<b>Used only by a frame</b>: {listed}"))
    notes = [f"[{number}] {plain(source, 110)}" for source, number in sources.items()]
    return [*parts, caption("<b>Sources of the defaults</b>"), text(".&nbsp; ".join(notes) + ".", 6.5, style.MUTED)]


def _keys_table(rows: list[tuple[str, str, _Origin]]) -> Flowable:
    cells: list[list[Any]] = []
    commands: list[Command] = [("LEADING", (0, 0), (-1, -1), _LEADING)]
    for line, (name, value, origin) in enumerate(rows):
        if not value:
            cells.append([name, "", ""])
            commands += [
                ("FONTNAME", (0, line), (0, line), BOLD),
                ("LINEBELOW", (0, line), (-1, line), 0.5, style.MUTED),
            ]
            continue
        if origin.given:
            value = f"<b>{value}</b>"
            commands.append(("BACKGROUND", (0, line), (-1, line), style.WASH))
        colour = style.ALERT if origin.overrides else style.MUTED
        cells.append([name, text(value, SMALL, leading=_LEADING), text(origin.label, 6.5, colour, leading=_LEADING)])
    return grid(cells, [30, 35, layout.share_mm(_COLUMNS) - 65], *commands, padding=0)


def loads_page(calculation: ReportData) -> list[Flowable]:
    bridge, girders, combinations = calculation.result.bridge, calculation.girders, calculation.combinations
    rows = [
        [loads[0].name, loads[0].systems, *(signed(load.size) for load in loads), loads[0].unit]
        for loads in zip(*(girder.loads for girder in girders.values()), strict=True)
    ]
    actions = list(next(iter(combinations.values())))
    factors = [
        [name, *(format_number(round(row[action], 4)) for action in actions)] for name, row in combinations.items()
    ]
    own = " Your own loads, on page 2, act as well." if read_loads(bridge.loads) else ""
    return [
        heading("Geometry, to scale"),
        layout.Picture(152, lambda canvas: figures.geometry(canvas, calculation)),
        heading("Characteristic loads on one girder"),
        table(["Load", "System", *(f"{name.capitalize()} girder" for name in girders), "Unit"], rows, 100),
        note(
            "System 1 is the girder as erected, 2 the steel as the slab or the planks are laid, 3 steel and planks "
            "under wet concrete, and 4 the finished bridge, at opening and at infinity. "
            f"The top is {format_number(bridge.warmer_K)} K warmer "
            f"or {format_number(bridge.colder_K)} K colder than the bottom; "
            f"shrinkage {symbols('epsilon_cs')} = {1000 * calculation.shrinkage_strain:.3f} mm/m.{own}"
        ),
        heading("Combinations"),
        table(["Factor on an adverse action", *actions], factors, 48),
        note(
            f"In design, a favourable permanent load takes {format_number(bridge.gamma_G_favourable)}, "
            f"and casting loads take "
            f"{format_number(bridge.gamma_casting)}. Any other action is left out where it is favourable."
        ),
    ]
