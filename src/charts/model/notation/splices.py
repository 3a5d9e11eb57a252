"""The notation of `splices_m`: "none", or places."""

import re

from charts.model.values import Number, Unreadable, format_number, squash, tidy

SPLICES_NOTATION = 'none, or places in m from the left end, such as "at 12, 38" or "at 12 and mirrored"'
MOST_SPLICES = 200
MIRRORED = " and mirrored"
_PLACE = Number(0, 1000, "m")


def normal_splices(raw: object) -> str:
    """The places as "at 12, 38". A lone comma between digits is a decimal comma."""
    text = "; ".join(map(str, raw)) if isinstance(raw, list | tuple) else tidy(raw)
    if squash(text) in ("", "none", "at", "0", "0.0"):
        return "none"
    listed, mirrored = re.subn(r",? (?:and )?mirrored$", "", text.removeprefix("at"))
    commas = "," if "." in listed or len(re.findall(r"\d,\d", listed)) > 1 else ", "
    parts = [part for part in re.split(rf"{commas}|[; ]", listed) if part not in ("", "m", "and")]
    if not 0 < len(parts) <= MOST_SPLICES:
        raise Unreadable(f"give {SPLICES_NOTATION}, and at most {MOST_SPLICES}")
    try:
        places = sorted({round(_PLACE.read(part), 3) for part in parts})
    except Unreadable:
        raise Unreadable(f"give {SPLICES_NOTATION}") from None
    return "at " + ", ".join(map(format_number, places)) + (MIRRORED if mirrored else "")
