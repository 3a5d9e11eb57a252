"""The ways to cut a girder into pieces that can be shipped, and the butt welds that each leaves to the workshop."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from charts.arrays import Array, Index, Mask
from charts.model.bridge import Bridge
from charts.model.splices import pieces_m, site_splices_m
from charts.model.values import format_number
from charts.studies.optimiser.arrangement import REACHES, THICKNESSES, Arrangement
from charts.studies.optimiser.problem import Problem

_WELDS_IN_A_SITE_SPLICE = 3
_MOST_WAYS, _FURTHER_SPLICES = 4, 2
_USUAL_REACH = 0.2
"""A share of the span."""


@dataclass(frozen=True)
class Shipping:
    """Site splices lie at some of the cuts. A run between them and any joints that is too long is divided equally."""

    arrangement: Arrangement
    at_cuts: Mask
    pieces: Index
    """In each run."""
    usual_reaches: Array
    """With which the runs fit."""
    shortest_m: float = 0.0
    longest_m: float = np.inf
    given: int = 0
    """How many site splices the brief has placed itself."""

    @property
    def site_welds(self) -> int:
        return _WELDS_IN_A_SITE_SPLICE * (int(self.pieces.sum()) - 1 - len(self.arrangement.joints_m) + self.given)

    @cached_property
    def shop_welds(self) -> list[tuple[int, int]]:
        """For each plate at each other cut: the columns of the two thicknesses that need a butt weld if they differ."""
        cuts, column = zip(pairwise(self.arrangement.sets), self.at_cuts, strict=False), self.arrangement.column
        shop = [sorted(sets) for sets, on_site in cuts if not on_site]
        return [(column(a) + plate, column(b) + plate) for a, b in shop for plate in THICKNESSES]

    @cached_property
    def equally_wide(self) -> list[list[int]]:
        """The sets of plates that meet in some piece, and so share the widths of their flanges."""
        groups = {number: {number} for number in self.arrangement.sets}
        for (a, b), on_site in zip(pairwise(self.arrangement.sets), self.at_cuts, strict=False):
            if not on_site:
                groups |= dict.fromkeys(joined := groups[a] | groups[b], joined)
        return [sorted(group) for number, group in sorted(groups.items()) if number == min(group)]

    def pieces_m(self, rows: Array) -> Array:
        """The length of each piece of some designs, as (design, piece)."""
        return np.repeat(_runs_m(self.arrangement, self.at_cuts, rows) / self.pieces, self.pieces, axis=1)

    def splices_m(self, rows: Array) -> Array:
        """(design, site splice), from the left end."""
        ends = self.pieces_m(rows).cumsum(axis=1)[:, :-1].round(3)
        return ends[:, ~np.isin(ends, self.arrangement.joints_m.round(3)).all(axis=0)]

    def ratios(self, rows: Array) -> Array:
        """Each piece against the longest and the shortest that are allowed."""
        lengths = self.pieces_m(rows)
        return np.column_stack([lengths / self.longest_m, self.shortest_m / lengths])


def _runs_m(arrangement: Arrangement, at_cuts: Mask, rows: Array) -> Array:
    cuts = np.column_stack([arrangement.cuts_m(rows)[:, at_cuts], np.tile(arrangement.joints_m, (len(rows), 1))])
    return np.diff(arrangement.ends_m(np.sort(cuts, axis=1)), axis=1)


def shippings(problem: Problem, arrangement: Arrangement) -> list[Shipping]:
    """The ways that are worth trying, with the fewest site splices first."""
    rows, cut = _by_usual_reach(arrangement), np.arange(len(arrangement.reach_columns))
    shortest, longest = problem.settings["min_piece_m"], problem.settings["max_piece_m"]
    uncut = _runs_m(arrangement, cut < 0, rows[:1])[0]
    if "splices_m" not in problem.left_open or uncut.max() <= longest:
        given = len(site_splices_m(problem.bridge))
        return [Shipping(arrangement, cut < 0, np.ones(len(uncut), dtype=int), rows[0, REACHES:], given=given)]
    piers, in_even_span = arrangement.beside_pier, cut // 2 % 2 == 0
    one_in_each_span = (cut % 2 == 0) & (cut > 0)
    patterns = [piers, ~piers, cut >= 0, ~in_even_span, one_in_each_span, *(cut == n for n in cut[1::-1]), cut < 0]
    found: dict[tuple[int, ...], tuple[tuple[bool, bool], Shipping]] = {}
    for at_cuts in patterns:
        runs = _runs_m(arrangement, at_cuts, rows)
        pieces = np.ceil(runs / longest - 1e-9).astype(int)
        least = np.minimum((runs / pieces).min(axis=1), shortest)
        row = np.lexsort((-least, pieces.sum(axis=1)))[0]
        way = Shipping(arrangement, at_cuts, pieces[row], rows[row, REACHES:], least[row], longest)
        faults = (pieces[row].max() > 1, least[row] < shortest)
        found.setdefault(tuple(np.sort(np.array(arrangement.reach_columns, int)[at_cuts])), (faults, way))
    fewest_faults = min(faults for faults, _ in found.values())
    ways = sorted((way for faults, way in found.values() if faults == fewest_faults), key=lambda way: way.site_welds)
    most = ways[0].site_welds + _WELDS_IN_A_SITE_SPLICE * _FURTHER_SPLICES
    return [way for way in ways[:_MOST_WAYS] if way.site_welds <= most]


def shipping_warnings(problem: Problem, winner: Bridge) -> Iterator[str]:
    """Where the winner has a piece that is too long, since the search did not place its splices; or too short."""
    lengths = [end - start for start, end in pieces_m(winner)]
    shortest, longest, placed = min(lengths), max(lengths), "splices_m" in problem.left_open and site_splices_m(winner)
    if placed and shortest < problem.settings["min_piece_m"] - 0.005:
        rule = f"min_piece_m = {format_number(problem.settings['min_piece_m'])}"
        yield f"No way to cut this girder keeps {rule}, so it has a piece of {format_number(round(shortest, 2))} m."
    if longest > problem.settings["max_piece_m"] + 0.005:
        piece = f"A piece of {format_number(round(longest, 2))} m"
        piece += f" exceeds max_piece_m = {format_number(problem.settings['max_piece_m'])}"
        if "splices_m" in problem.left_open:
            yield f"{piece}. Its site splices are paid for, but neither placed nor checked: give splices_m."
        else:
            yield f"{piece}, with splices_m = {winner.splices_m}."


def _by_usual_reach(arrangement: Arrangement) -> Array:
    """The first columns of designs with any reach from the piers and any from the free ends, the most usual first."""
    shares = np.array(np.meshgrid(*[np.linspace(0.02, 0.4, 77)] * 2)).reshape(2, -1)
    shares = shares[:, np.argsort(((shares - _USUAL_REACH) ** 2).sum(axis=0), kind="stable")]
    rows, spans = np.zeros((shares.shape[1], arrangement.column(0))), np.diff(arrangement.supports_m)
    for cut, column in enumerate(arrangement.reach_columns):
        values, wish = arrangement.reaches[column], shares[int(arrangement.beside_pier[cut])] * spans[cut // 2]
        rows[:, column] = values[np.abs(values - wish[:, None]).argmin(axis=1)]
    return rows
