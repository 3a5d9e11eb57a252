"""Where the braces are, and the layouts that automatic bracing chooses from."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np

from charts.arrays import Array, Index
from charts.model.bridge import PANEL_TOLERANCE_M
from charts.model.values import lengths_of, show

CLOSEST_BRACE = 2000.0
EXTRA_BRACES = (2000.0, 3000.0, 5000.0)
"""The distances from a restrained support at which one more brace is tried."""


@dataclass(frozen=True)
class Layout:
    """Braces and supports in whole mm from the left support of each span: (place, span, candidate).

    Where a span has fewer braces than another, its right support is repeated.
    """

    places: Array

    @classmethod
    def unbraced(cls, lengths: Array) -> "Layout":
        return cls(np.stack([0 * lengths, lengths]))

    @classmethod
    def spaced(cls, lengths: Array, panels: Array, extra: Array, restraint: Array) -> "Layout":
        """Equal panels, and where it fits one more brace at `extra` from each restrained support."""
        step = np.arange(int(panels.max()) + 1)[:, None, None]
        nearest = np.round(np.minimum(step, np.maximum(panels - step, 0)) * lengths / panels)
        first_half = np.arange(len(lengths))[:, None] < len(lengths) / 2
        from_left = (2 * step < panels) | ((2 * step == panels) & first_half)
        left, right = extra_braces(lengths, panels, extra, restraint)
        places = [
            np.where(from_left, nearest, lengths - nearest),
            np.where(left, extra, lengths)[None],
            np.where(right, lengths - extra, lengths)[None],
        ]
        return cls(np.sort(np.concatenate(places), axis=0)).first(len(lengths))

    @classmethod
    def listed(cls, lengths: Array, texts: Sequence[str]) -> "Layout":
        """From every panel, as in "7+8+8+3+3+8+8+7"."""
        inner = [inner_braces(text, spans) for text, spans in zip(texts, lengths.T.tolist(), strict=True)]
        places = np.tile(lengths, (2 + max(len(span) for girder in inner for span in girder), 1, 1))
        for candidate, girder in enumerate(inner):
            for span, braces in enumerate(girder):
                places[: len(braces) + 1, span, candidate] = [0, *braces]
        return cls(places)

    @classmethod
    def merged(cls, count: int, parts: Sequence[tuple[Index, "Layout"]]) -> "Layout":
        """One layout from those of some candidates each. A later part replaces an earlier one."""
        rows = max(len(layout.places) for _, layout in parts)
        places = np.zeros((rows, parts[0][1].places.shape[1], count))
        for candidates, layout in parts:
            places[..., candidates] = layout.places[np.minimum(np.arange(rows), len(layout.places) - 1)]
        return cls(places)

    def first(self, spans: int) -> "Layout":
        """The first few spans, without places that none of them uses."""
        places = self.places[:, :spans]
        return Layout(places[: 1 + int((places < places[-1]).any(axis=(1, 2)).sum())])

    @cached_property
    def fractions(self) -> Array:
        return np.asarray(self.places / self.places[-1])

    @cached_property
    def panels(self) -> Array:
        return self.places[1:] - self.places[:-1]

    @property
    def braces(self) -> Index:
        """How many stand between the supports."""
        return np.asarray(((self.panels > 0).sum(axis=0) - 1).sum(axis=0))

    def texts(self) -> list[str]:
        """For each candidate, the value of `bracing_m` that gives this layout."""
        rows = self.panels.T.reshape(self.places.shape[-1], -1).tolist()
        return [
            "+".join(show(panel / 1000) for panel in row if panel) if braces else "none"
            for row, braces in zip(rows, self.braces, strict=True)
        ]


def inner_braces(text: str, lengths: Sequence[float]) -> list[list[float]]:
    """The braces in each span, in mm from its left support."""
    braces = [round(1000 * x) for x in accumulate(lengths_of(text))]
    tolerance = 1000 * PANEL_TOLERANCE_M + 0.5
    return [
        [x - start for x in braces if start + tolerance < x < start + length - tolerance]
        for start, length in zip(accumulate([0, *lengths]), lengths, strict=False)
    ]


def extra_braces(lengths: Array, panels: Array, extra: Array, restraint: Array) -> tuple[Array, Array]:
    """1 for each span that has the extra brace at its left end, and at its right end."""
    left, right = restraint[:-1] > 0, restraint[1:] > 0
    needed = extra * (1 + (left & right & (panels == 1))) + CLOSEST_BRACE
    fits = (extra > 0) & (lengths / panels >= needed)
    return (left & fits).astype(float), (right & fits).astype(float)


@dataclass(frozen=True)
class Choices:
    """The layouts open to automatic bracing, fewest braces first: arrays (rank, ..., candidate)."""

    lengths: Array
    restraint: Array
    panels: Array
    extra: Array
    count: Index
    """How many ranks each candidate has."""
    densest: Index
    """The first rank with the most braces."""

    @classmethod
    def of(cls, lengths: Array, restraint: Array, closest: Array) -> "Choices":
        longest, most = lengths.max(axis=0), np.maximum(np.floor(lengths / closest + 1e-9), 1)
        distances = (0.0, *EXTRA_BRACES) if restraint.any() else (0.0,)
        steps = np.arange(1, most.max() + 1)
        step, extra = np.tile(steps, len(distances)), np.repeat(distances, len(steps))
        panels = np.minimum(np.ceil(step[:, None, None] * lengths / longest - 1e-9), most)
        extras = np.sum(extra_braces(lengths, panels, extra[:, None, None], restraint), axis=(0, 2))
        valid = (step[:, None] <= most.max(axis=0)) & ((extra[:, None] == 0) | (extras > 0))
        total = panels.sum(axis=1) + extras
        order = np.argsort(np.where(valid, total, np.inf), axis=0, kind="stable")
        densest = (valid & (total < (total * valid).max(axis=0))).sum(axis=0)
        panels = np.take_along_axis(panels, order[:, None], axis=0)
        return cls(lengths, restraint, panels, extra[order], valid.sum(axis=0), densest)

    def layout(self, rank: Index, candidates: Index) -> Layout:
        """For some candidates, the layout of the given rank."""
        panels, extra = self.panels[rank, :, candidates].T, self.extra[rank, candidates]
        return Layout.spaced(self.lengths[:, candidates], panels, extra, self.restraint[:, candidates])
