"""The catalogue of rolled sections, and the notation of welded ones."""

import csv
import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from charts.model.errors import nearest
from charts.model.values import NUMBER, Number, Unreadable, decimal, show, squash, tidy

ROLLED_SERIES = ("HEA", "HEB", "HEM", "HEAA", "HEX", "HL", "IPE")
WELDED = "welded"
WELDED_DEPTHS_MM = range(500, 2501, 10)

PLATES_NOTATION = '"300x21 9 400x34": top flange, web, bottom flange, in mm'
SECTION_NOTATION = (
    'a rolled section such as "HE 800 A", or "welded 720 300x21 9 400x34": depth, top flange, web, bottom flange, in mm'
)
_PLATES = rf"({NUMBER}) ?[x*] ?({NUMBER}) ({NUMBER}) ({NUMBER}) ?[x*] ?({NUMBER})"
DEPTH = Number(300, 4000, "mm")
WIDTH = Number(100, 1500, "mm")
THICKNESS = Number(5, 150, "mm")


@dataclass(frozen=True)
class Section:
    """An I-section, in mm. A welded one has no root radius."""

    name: str
    series: str
    depth: float
    top_width: float
    top_thickness: float
    web: float
    bottom_width: float
    bottom_thickness: float
    radius: float = 0.0

    @property
    def dimensions(self) -> tuple[float, ...]:
        return (self.depth, *self.plates, self.radius)

    @property
    def plates(self) -> tuple[float, float, float, float, float]:
        return (self.top_width, self.top_thickness, self.web, self.bottom_width, self.bottom_thickness)

    @property
    def area(self) -> float:
        flanges = self.top_width * self.top_thickness + self.bottom_width * self.bottom_thickness
        web = (self.depth - self.top_thickness - self.bottom_thickness) * self.web
        return flanges + web + (4 - math.pi) * self.radius**2


Pair = tuple[Section, Section]
"""The section in the field, and in the support zones."""


@cache
def catalogue() -> dict[str, Section]:
    """Every rolled section by name, lightest first. The dimensions are those of EN 10365."""
    with (Path(__file__).parent / "data" / "sections.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.reader(file))[1:]
    sections = []
    for name, series, *dimensions in rows:
        h, b, tw, tf, r = map(float, dimensions)
        sections.append(Section(name, series, h, b, tf, tw, b, tf, r))
    return {section.name: section for section in sorted(sections, key=lambda section: section.area)}


@cache
def rolled_series(series: str) -> tuple[Section, ...]:
    """The sections of a rolled series, lightest first."""
    return tuple(section for section in catalogue().values() if section.series == series)


@cache
def _spellings() -> dict[str, Section]:
    """HE 800 A is also HEA 800, and HE 1000 x 249 is also HEX 1000 x 249."""
    known = {}
    for section in catalogue().values():
        family, size, *suffix = section.name.split()
        known[squash(section.name)] = section
        if len(suffix) == 1:
            known[squash(family + suffix[0] + size)] = section
        elif section.series == "HEX":
            known[squash("HEX" + size + "".join(suffix))] = section
    return known


def plates_text(plates: tuple[float, ...]) -> str:
    """The notation of top flange, web and bottom flange."""
    return "{}x{} {} {}x{}".format(*map(show, plates))


def welded(depth: float, plates: tuple[float, ...]) -> Section:
    """The welded section of the given depth and plates."""
    return Section(f"welded {show(depth)} {plates_text(plates)}", WELDED, depth, *plates)


def read_plates(raw: object) -> tuple[float, ...]:
    """Top flange width and thickness, web thickness, bottom flange width and thickness."""
    match = re.fullmatch(_PLATES, tidy(raw))
    if not match:
        raise Unreadable(f"give {PLATES_NOTATION}")
    plates = tuple(map(decimal, match.groups()))
    names = ("top flange width", "top flange thickness", "web", "bottom flange width", "bottom flange thickness")
    for name, kind, value in zip(names, (WIDTH, THICKNESS, THICKNESS, WIDTH, THICKNESS), plates, strict=True):
        if not kind.low <= value <= kind.high:
            raise Unreadable(f"the {name} must be {kind.allowed}")
    if 2 * plates[2] > min(plates[0], plates[3]):
        raise Unreadable("each flange must be at least twice as wide as the web is thick")
    return plates


@lru_cache(maxsize=4096)
def find_section(name: str) -> Section:
    """The section that a name means, however it is spaced or cased."""
    text = tidy(name)
    if text.startswith(WELDED):
        match = re.fullmatch(rf"welded ?({NUMBER}) ({_PLATES})", text)
        if not match:
            raise Unreadable(f"give {SECTION_NOTATION}")
        depth, plates = decimal(match[1]), read_plates(match[2])
        if not DEPTH.low <= depth <= DEPTH.high or depth < 1.5 * (plates[1] + plates[4]):
            raise Unreadable(f"the depth must be {DEPTH.allowed}, and leave room for a web")
        return welded(depth, plates)
    key = squash(text).replace("*", "x")
    if key in _spellings():
        return _spellings()[key]
    close = _nearest_rolled(key)
    raise Unreadable(f"give {SECTION_NOTATION}" + (f". Did you mean {close}?" if close else ""))


def _nearest_rolled(key: str) -> str | None:
    """The nearest size of the same series if there is one, else the nearest spelling."""
    size = re.search(r"\d{1,6}", key)
    letters = re.sub(r"\d", "", key)
    kin = [section for name, section in _spellings().items() if re.sub(r"\d", "", name) == letters]
    if size and kin and "x" not in letters:
        return min(kin, key=lambda section: abs(int(section.name.split()[1]) - int(size[0]))).name
    close = nearest(key, _spellings(), cutoff=0.5)
    return _spellings()[close].name if close else None
