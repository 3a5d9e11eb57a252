"""The plates and rolled lengths of one girder, from butt weld to butt weld, with their masses."""

from collections.abc import Iterator, Sequence
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from charts.model.materials import STEEL_DENSITY
from charts.model.sections import WELDED, Section
from charts.model.segments import GirderLength


class Part(StrEnum):
    TOP_FLANGE = "Top flange"
    WEB = "Web"
    BOTTOM_FLANGE = "Bottom flange"
    ROLLED = "Rolled section"


class Stock(NamedTuple):
    """What a piece is cut from. A web's width is its depth between the flanges, and a rolled section's its depth."""

    width_mm: float
    thickness_mm: float
    area_mm2: float
    name: str = ""
    """Of a rolled section."""


class Piece(NamedTuple):
    part: Part
    stock: Stock
    """For a web whose depth follows the flanges, with its largest depth and its mean area."""
    start_m: float
    end_m: float

    @property
    def length_m(self) -> float:
        return self.end_m - self.start_m

    @property
    def mass_kg(self) -> float:
        return STEEL_DENSITY * self.stock.area_mm2 * 1000 * self.length_m


def _stock(section: Section) -> dict[Part, Stock]:
    if section.series != WELDED:
        return {Part.ROLLED: Stock(section.depth, section.web, section.area, section.name)}
    sizes = {
        Part.TOP_FLANGE: (section.top_width, section.top_thickness),
        Part.WEB: (section.depth - section.top_thickness - section.bottom_thickness, section.web),
        Part.BOTTOM_FLANGE: (section.bottom_width, section.bottom_thickness),
    }
    return {part: Stock(width, thickness, width * thickness) for part, (width, thickness) in sizes.items()}


def pieces(lengths: Sequence[GirderLength], ends_m: Sequence[float] = ()) -> dict[Part, list[Piece]]:
    """From left to right. A plate runs on where only another changes, and a web for as long as its thickness does.

    Every piece stops at `ends_m`, the places of any site splices and concrete cross girders.
    """
    found: dict[Part, list[Piece]] = {part: [] for part in Part}
    for start, end, section in _cut(lengths, ends_m):
        for part, stock in _stock(section).items():
            piece, earlier = Piece(part, stock, start, end), found[part]
            if earlier and start not in ends_m and _runs_on(earlier[-1], piece):
                piece = _joined(earlier.pop(), piece)
            earlier.append(piece)
    return {part: some for part, some in found.items() if some}


def _cut(lengths: Sequence[GirderLength], places_m: Sequence[float]) -> Iterator[GirderLength]:
    for start, end, section in lengths:
        for left, right in pairwise([start, *(x for x in places_m if start < x < end), end]):
            yield GirderLength(left, right, section)


def _runs_on(left: Piece, right: Piece) -> bool:
    if left.end_m != right.start_m:
        return False
    return left.stock.thickness_mm == right.stock.thickness_mm if left.part is Part.WEB else left.stock == right.stock


def _joined(left: Piece, right: Piece) -> Piece:
    whole = left._replace(end_m=right.end_m)
    if left.stock == right.stock:
        return whole
    area = sum(piece.stock.area_mm2 * piece.length_m for piece in (left, right)) / whole.length_m
    width = max(left.stock.width_mm, right.stock.width_mm)
    return whole._replace(stock=left.stock._replace(width_mm=width, area_mm2=area))
