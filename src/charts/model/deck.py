"""The cross-section of a whole deck: how width, girders, bay and overhang follow from each other."""

from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from charts.model.errors import InputError, bad_value
from charts.model.key_values import read_value
from charts.model.keys import Derived, Keys
from charts.model.values import format_number, lengths_of

_USUAL_OVERHANG_M = 1.0
_TWIN_BAY_M = 8.0
"""The widest that twin girders stand apart. Their slab is shaped and reinforced for it, or rests on cross beams."""
_TOLERANCE_M = 0.02
_NARROWEST_CARRIAGEWAY_M = 3.0
_SHARING_SPAN_M, _SHARING_GIRDERS, _SHARING_BAY_M = (10, 50), (3, 8), (1.2, 6)
"""Where distribution = "slab" has been compared with a grillage."""
_SHARING_OVERHANG = 0.75
"""In bays. Beyond it, the stiffness of an edge girder no longer keeps in step with that of an inner one."""
_SHARING_SPAN_RATIO = 0.6
"""Below it, inner and edge girders crack over different lengths, with the same effect."""


def largest_bay(slab_mm: float, plank_mm: float, max_bay_m: float | None) -> float:
    """What the slab can span, in m. The guide (2.3.1) gives 3 m for 300 mm on planks."""
    return max_bay_m or (10 if plank_mm else 15) * slab_mm / 1000


def is_twin(bridge: Keys) -> bool:
    """Whether the deck rests on two girders."""
    return bridge.girders == 2


def footways(footway_m: float | str) -> tuple[float, float]:
    """The left and the right footway, in m."""
    widths = lengths_of(footway_m)
    return widths[0], widths[-1]


def girder_counts(bridge: Keys, given: Mapping[str, Any]) -> list[int]:
    """The numbers of girders that a deck could have, when it names none. Each has a bay that the slab usually spans."""
    counts, (fewest, most) = [], _SHARING_GIRDERS if bridge.distribution == "slab" else (2, 16)
    for girders in range(fewest, most + 1):
        try:
            layout = _settle(bridge, girders, given.get("bay_m"))
        except InputError:
            continue
        if layout["bay_m"] <= largest_bay(bridge.slab_mm, bridge.plank_mm, bridge.max_bay_m) + 1e-6:
            counts.append(girders)
    if not counts:
        allowed = f"no number of girders from {fewest} to {most} fits this deck and slab"
        sharing = ' with distribution = "slab"' if bridge.distribution == "slab" else ""
        raise bad_value("width_m", bridge.width_m, allowed + sharing)
    return counts


def settle_deck(bridge: Keys, given: Mapping[str, Any]) -> Derived:
    """What follows from the deck keys that were given. An error says why they do not fit."""
    return _settle(bridge, bridge.girders, given.get("bay_m"))


def _settle(bridge: Keys, girders: int | None, bay: float | None) -> Derived:
    width = bridge.width_m
    if width is None:
        deck_keys = {"girders": girders, "overhang_m": bridge.overhang_m, "distribution": bridge.distribution}
        for name, value in deck_keys.items():
            if value not in (None, "lever", "auto"):
                raise bad_value(name, value, "it describes a whole deck, so give width_m too")
        return {}
    if width - sum(footways(bridge.footway_m)) < _NARROWEST_CARRIAGEWAY_M:
        allowed = (
            f"leave at least {format_number(_NARROWEST_CARRIAGEWAY_M)} m of carriageway in {format_number(width)} m"
        )
        raise bad_value("footway_m", bridge.footway_m, allowed)
    layout = Derived()
    if girders is not None:
        layout = _layout(bridge, width, girders, bay)
    elif bay is not None:
        overhang = bridge.overhang_m or min(bay / 2, _USUAL_OVERHANG_M)
        is_too_wide = bay > largest_bay(bridge.slab_mm, bridge.plank_mm, bridge.max_bay_m) and width <= 2 * bay
        layout = _layout(bridge, width, 2 if is_too_wide else max(2, round((width - 2 * overhang) / bay) + 1), bay)
    if bridge.distribution == "slab" and (
        limit := _sharing_limit(bridge.span_m, layout.get("girders"), layout.get("bay_m"), layout.get("overhang_m"))
    ):
        raise bad_value(
            limit.key,
            limit.value,
            f'distribution = "slab" holds {limit.holds}; outside that range, give distribution = "lever"',
        )
    return layout


def _layout(bridge: Keys, width: float, girders: int, bay: float | None) -> Derived:
    """The bay and the overhang that go with a number of girders."""
    overhang = bridge.overhang_m
    if overhang is None:
        overhang = (width - (girders - 1) * bay) / 2 if bay else min(width / girders / 2, _USUAL_OVERHANG_M)
        if girders == 2 and not bay:
            overhang = max(overhang, (width - _TWIN_BAY_M) / 2)
    overhang = round(overhang, 6)
    fitting = (width - 2 * overhang) / (girders - 1)
    if bay is not None and abs(bay - fitting) > _TOLERANCE_M:
        allowed = (
            f"{girders} girders in a width of {format_number(width)} m with overhang_m = {format_number(overhang)}"
        )
        raise bad_value("bay_m", bay, f"{allowed} are {fitting:.3f} m apart")
    try:
        layout = Derived(
            girders=read_value("girders", girders),
            overhang_m=read_value("overhang_m", overhang),
            bay_m=read_value("bay_m", round(fitting, 6)),
        )
    except InputError as error:
        raise InputError(f"{girders} girders in a width of {format_number(width)} m give {error}", "girders") from None
    largest = largest_bay(bridge.slab_mm, bridge.plank_mm, bridge.max_bay_m or (_TWIN_BAY_M if girders == 2 else None))
    if fitting > largest + 1e-9:
        allowed = (
            f"in a width of {format_number(width)} m they are {fitting:.2f} m apart, and this slab spans "
            f"{format_number(largest)} m; give more girders, a thicker slab, or max_bay_m"
        )
        raise bad_value("girders", girders, allowed)
    return layout


class SharingLimit(NamedTuple):
    """A key whose value lies outside the range in which sharing by the slab holds."""

    key: str
    value: object
    holds: str


def sharing_limit(bridge: Keys) -> SharingLimit | None:
    """Why the slab of a whole deck cannot share its loads, if it cannot."""
    return _sharing_limit(bridge.span_m, bridge.girders, bridge.bay_m if bridge.girders else None, bridge.overhang_m)


def shared_by_slab(bridge: Keys) -> bool:
    if bridge.distribution != "auto":
        return bridge.distribution == "slab"
    return bridge.width_m is not None and not sharing_limit(bridge)


@lru_cache(maxsize=4096)
def _sharing_limit(
    span_m: float | str, girders: int | None, bay: float | None, overhang: float | None
) -> SharingLimit | None:
    """The layout is None until the girders are chosen."""
    ranges = (
        ("span_m", span_m, _SHARING_SPAN_M, " m"),
        ("girders", girders, _SHARING_GIRDERS, ""),
        ("bay_m", bay, _SHARING_BAY_M, " m"),
    )
    for name, value, (least, most), unit in ranges:
        if value is not None and not all(least <= number <= most for number in lengths_of(value)):
            return SharingLimit(name, value, f"from {format_number(least)} to {format_number(most)}{unit}")
    if any(min(pair) < _SHARING_SPAN_RATIO * max(pair) for pair in pairwise(lengths_of(span_m))):
        return SharingLimit("span_m", span_m, f"where each span is at least {_SHARING_SPAN_RATIO} of the next")
    if bay and overhang and overhang > _SHARING_OVERHANG * bay + 1e-6:
        return SharingLimit("overhang_m", overhang, f"up to {_SHARING_OVERHANG} of the bay of {bay:.2f} m")
    return None
