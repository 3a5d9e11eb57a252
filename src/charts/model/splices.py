"""Where the site splices of `splices_m` cut a girder into the pieces that are shipped."""

from itertools import pairwise

from charts.model.construction import has_cross_girders
from charts.model.errors import bad_value
from charts.model.keys import Keys
from charts.model.notation.splices import MIRRORED
from charts.model.segments import supports_m
from charts.model.values import format_number


def site_splices_m(bridge: Keys) -> tuple[float, ...]:
    """From left to right. A place off the girder raises `InputError`."""
    if bridge.splices_m == "none":
        return ()
    length = supports_m(bridge)[-1]
    places = [float(part) for part in bridge.splices_m.removesuffix(MIRRORED).removeprefix("at ").split(", ")]
    if not 0 < places[0] <= places[-1] < length:
        raise bad_value("splices_m", bridge.splices_m, f"give places between 0 and {format_number(length)} m")
    if bridge.splices_m.endswith(MIRRORED):
        places += [round(length - x, 3) for x in places]
    return tuple(sorted(set(places)))


def pieces_m(bridge: Keys) -> list[tuple[float, float]]:
    """Where each piece starts and ends. The steel also ends at a concrete cross girder."""
    supports = supports_m(bridge)
    ends = {0.0, *site_splices_m(bridge), *(supports if has_cross_girders(bridge) else supports[-1:])}
    return list(pairwise(sorted({round(x, 3) for x in ends})))


def splices_are_symmetric(bridge: Keys) -> bool:
    places = site_splices_m(bridge)
    return not places or places == tuple(round(supports_m(bridge)[-1] - x, 3) for x in reversed(places))
