"""Where the braces are, and the layouts that automatic bracing chooses from."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np

from charts.arrays import Array, Index, Mask
from charts.model.bridge import PANEL_TOLERANCE_M
from charts.model.values import format_number

CLOSEST_BRACE = 2000.0
EXTRA_BRACES = (2000.0, 3000.0, 5000.0)
"""The distances from a restrained support at which one more brace is tried."""
PERMANENT_REACH = 0.25
"""Within this share of a span from a restrained support, a brace always stays."""


@dataclass(frozen=True)
class BraceLayout:
    """Braces and supports in whole mm from the left support of each span: (brace, span, candidate).

    Where a span has fewer braces than another, its right support is repeated.
    """

    x: Array

    @classmethod
    def unbraced(cls, lengths: Array) -> "BraceLayout":
        return cls(np.stack([0 * lengths, lengths]))

    @classmethod
    def spaced(cls, lengths: Array, panels: Array, extra: Array, restraint: Array) -> "BraceLayout":
        """Equal panels, and where it fits one more brace at `extra` from each restrained support."""
        step = np.arange(int(panels.max()) + 1)[:, None, None]
        nearest = np.round(np.minimum(step, np.maximum(panels - step, 0)) * lengths / panels)
        first_half = np.arange(len(lengths))[:, None] < len(lengths) / 2
        from_left = (2 * step < panels) | ((2 * step == panels) & first_half)
        left, right = extra_braces(lengths, panels, extra, restraint)
        x = [
            np.where(from_left, nearest, lengths - nearest),
            np.where(left, extra, lengths)[None],
            np.where(right, lengths - extra, lengths)[None],
        ]
        return cls(np.sort(np.concatenate(x), axis=0)).of_first(len(lengths))

    @classmethod
    def listed(cls, lengths: Array, panels_m: Sequence[Sequence[float]]) -> "BraceLayout":
        """From the length of every panel of each candidate."""
        inner = [inner_braces(panels, spans) for panels, spans in zip(panels_m, lengths.T.tolist(), strict=True)]
        x = np.tile(lengths, (2 + max(len(span) for girder in inner for span in girder), 1, 1))
        for candidate, girder in enumerate(inner):
            for span, braces in enumerate(girder):
                x[: len(braces) + 1, span, candidate] = [0, *braces]
        return cls(x)

    @classmethod
    def merged(cls, count: int, parts: Sequence[tuple[Index, "BraceLayout"]]) -> "BraceLayout":
        """One layout from those of some candidates each. A later part replaces an earlier one."""
        rows = max(len(layout.x) for _, layout in parts)
        x = np.zeros((rows, parts[0][1].x.shape[1], count))
        for candidates, layout in parts:
            x[..., candidates] = layout.x[np.minimum(np.arange(rows), len(layout.x) - 1)]
        return cls(x)

    def of_first(self, spans: int) -> "BraceLayout":
        """The first few spans, without rows that none of them uses."""
        x = self.x[:, :spans]
        return BraceLayout(x[: 1 + int((x < x[-1]).any(axis=(1, 2)).sum())])

    def permanent(self, temporary: Mask, restraint: Array) -> "BraceLayout":
        """What is left in the finished bridge, where the braces of some candidates are temporary."""
        if not temporary.any():
            return self
        x, lengths, held = self.x, self.x[-1], restraint[: self.x.shape[1] + 1] > 0
        reach = PERMANENT_REACH * lengths + 1
        stays = ~temporary | (x == 0) | (held[:-1] & (x <= reach)) | (held[1:] & (lengths - x <= reach))
        return BraceLayout(np.sort(np.where(stays, x, lengths), axis=0)).of_first(len(lengths))

    @cached_property
    def fractions(self) -> Array:
        return np.asarray(self.x / self.x[-1])

    @cached_property
    def panels(self) -> Array:
        return self.x[1:] - self.x[:-1]

    @property
    def braces(self) -> Index:
        """How many stand between the supports."""
        return np.asarray(((self.panels > 0).sum(axis=0) - 1).sum(axis=0))

    def texts(self) -> list[str]:
        """For each candidate, the value of `bracing_m` that gives this layout."""
        rows = list(map(tuple, self.panels.T.reshape(self.x.shape[-1], -1).tolist()))
        metres = {panel: format_number(panel / 1000) for panel in set().union(*set(rows))}
        texts = {row: "+".join([metres[panel] for panel in row if panel]) for row in set(rows)}
        return [texts[row] if braces else "none" for row, braces in zip(rows, self.braces.tolist(), strict=True)]


def inner_braces(panels_m: Sequence[float], lengths: Sequence[float]) -> list[list[float]]:
    """The braces in each span, in mm from its left support."""
    braces = [round(1000 * x) for x in accumulate(panels_m)]
    tolerance = 1000 * PANEL_TOLERANCE_M + 0.5
    return [
        [x - start for x in braces if start + tolerance < x < start + length - tolerance]
        for start, length in zip(accumulate([0, *lengths]), lengths, strict=False)
    ]


def extra_braces(lengths: Array, panels: Array, extra: Array, restraint: Array) -> tuple[Mask, Mask]:
    """Whether each span has the extra brace at its left end, and at its right end."""
    left, right = restraint[:-1] > 0, restraint[1:] > 0
    needed = np.where(left & right & (panels == 1), 2 * extra, extra) + CLOSEST_BRACE
    fits = (extra > 0) & (lengths / panels >= needed)
    return left & fits, right & fits


@dataclass(frozen=True)
class BraceOptions:
    """The layouts open to automatic bracing, fewest braces first: arrays (rank, ..., candidate)."""

    lengths: Array
    restraint: Array
    panels: Array
    extra: Array
    at_pinned_ends: Mask
    """Whether the extra brace stands beside every support, and not only the restrained ones."""
    count: Index
    """How many ranks each candidate has."""
    densest: Index
    """The first rank with the most braces."""

    @classmethod
    def of(cls, lengths: Array, restraint: Array, closest: Array, *, fatigue: bool) -> "BraceOptions":
        """For fatigue, a span may also have just one brace near each end, where its weld has little stress range."""
        longest, most = lengths.max(axis=0), np.maximum(np.floor(lengths / closest + 1e-9), 1)
        distances = (0.0, *EXTRA_BRACES) if restraint.any() else (0.0,)
        steps, near_ends = np.arange(1, most.max() + 1), EXTRA_BRACES if fatigue else ()
        step = np.concatenate([np.tile(steps, len(distances)), np.ones(len(near_ends))])
        extra = np.concatenate([np.repeat(distances, len(steps)), near_ends])
        at_pinned_ends = np.arange(len(step)) >= len(step) - len(near_ends)
        panels = np.minimum(np.ceil(step[:, None, None] * lengths / longest - 1e-9), most)
        extras = np.sum(extra_braces(lengths, panels, extra[:, None, None], restraint), axis=(0, 2))
        valid = (step[:, None] <= most.max(axis=0)) & ((extra[:, None] == 0) | (extras > 0))
        if fatigue:
            everywhere = np.sum(
                extra_braces(lengths, panels[at_pinned_ends], extra[at_pinned_ends, None, None], 1 + restraint),
                axis=(0, 2),
            )
            valid[at_pinned_ends], extras[at_pinned_ends] = everywhere > extras[at_pinned_ends], everywhere
        total = panels.sum(axis=1) + extras
        order = np.argsort(np.where(valid, total, np.inf), axis=0, kind="stable")
        densest = (valid & (total < np.where(valid, total, 0).max(axis=0))).sum(axis=0)
        panels = np.take_along_axis(panels, order[:, None], axis=0)
        return cls(lengths, restraint, panels, extra[order], at_pinned_ends[order], valid.sum(axis=0), densest)

    def layout(self, rank: Index, candidates: Index) -> BraceLayout:
        """For some candidates, the layout of the given rank."""
        panels, extra = self.panels[rank, :, candidates].T, self.extra[rank, candidates]
        beside = self.restraint[:, candidates] + self.at_pinned_ends[rank, candidates]
        return BraceLayout.spaced(self.lengths[:, candidates], panels, extra, beside)
