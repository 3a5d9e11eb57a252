"""The layouts of braces that the search chooses from."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from charts.arrays import Array, Index, take
from charts.design.batch.braces import BraceLayout
from charts.design.batch.girders import Girders


@dataclass(frozen=True)
class Bracings:
    """The layouts to choose from, fewest braces first."""

    layout: BraceLayout
    panels: Index
    """Equal panels in the longest span."""
    extra_m: Array
    """From a restrained support to one more brace, or 0."""

    @classmethod
    def of(cls, girders: Girders) -> "Bracings":
        if girders.layout is not None:
            return cls(girders.layout, np.ones(1, dtype=int), np.zeros(1))
        choices = girders.brace_options
        ranks = np.arange(choices.count[0])
        layout = choices.layout(ranks, 0 * ranks)
        distinct = np.sort(np.unique(layout.texts(), return_index=True)[1])
        panels = choices.panels[distinct, :, 0].max(axis=1).astype(int)
        return cls(take(layout, distinct), panels, choices.extra[distinct, 0] / 1000)

    def __len__(self) -> int:
        return len(self.panels)

    @cached_property
    def texts(self) -> list[str]:
        return self.layout.texts()

    @cached_property
    def spacing_m(self) -> list[float]:
        """Of the equal panels, or else the longest panel."""
        if len(self) == 1:
            return [float(self.layout.panels.max()) / 1000]
        return list((self.layout.x.max() / self.panels / 1000).round(3).tolist())

    def nearest(self, panels: int, extra_m: float) -> int:
        """The layout with so many panels, and with the extra brace as near to there as it fits."""
        return int(np.argmin(1000 * np.abs(self.panels - panels) + np.abs(self.extra_m - extra_m)))

    def like(self, others: "Bracings", layout: int) -> int:
        """The layout that is most like one of another bridge."""
        braces = np.abs(self.layout.braces - others.layout.braces[layout])
        return int(
            np.lexsort((np.abs(self.extra_m - others.extra_m[layout]), braces, self.panels != others.panels[layout]))[0]
        )
