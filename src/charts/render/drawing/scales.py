"""The range of an axis, and the values that it labels. The ticks are matplotlib's."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from charts.model.values import format_number

_PADDING = 0.05
"""The room beyond the values of a padded scale, as a share of their range."""


def _ticks(low: float, high: float, intervals: float, *, whole: bool = False) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten, which reach from `low` or below to `high` or above."""
    from matplotlib.ticker import MaxNLocator  # slow to import, and the process that binds an atlas draws no axis

    locator = MaxNLocator(max(round(intervals), 1), steps=[1, 2, 5, 10], integer=whole, min_n_ticks=1)
    return [round(float(tick), 9) + 0.0 for tick in locator.tick_values(low, high)]


def round_step(least: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is no less than `least`."""
    return _ticks(0, least, 1)[-1]


def _extent(values: Iterable[float]) -> tuple[float, float]:
    """The least and the greatest finite value, moved apart if they are equal."""
    finite = [float(value) for value in values if math.isfinite(value)] or [0.0]
    low, high = min(finite), max(finite)
    return (low, high) if high - low > 1e-6 else (low, low + (abs(low) / 5 if abs(low) > 1e-3 else 1))


def _labels(ticks: Iterable[float], low: float, high: float) -> dict[float, str]:
    return {tick: format_number(tick).replace("-", "\N{MINUS SIGN}") for tick in ticks if low <= tick <= high}


@dataclass(frozen=True)
class Scale:
    """The range of an axis, its labelled values, and the values of its fine lines.

    The constructors take the `length` of the axis and the `pitch` that its labels need, both in mm.
    """

    low: float
    high: float
    labels: dict[float, str]
    fine: Sequence[float] = ()
    log: bool = False
    inverted: bool = False

    @classmethod
    def over(
        cls, values: Iterable[float], length: float, pitch: float, *, whole: bool = False, finest: float = 1.0
    ) -> "Scale":
        """Graph paper: a round range that holds the values, with fine lines at least `finest` mm apart."""
        ticks = _ticks(*_extent(values), length / pitch, whole=whole)
        low, high, step = ticks[0], ticks[-1], ticks[1] - ticks[0]
        fine = round_step(max((high - low) * finest / length, step / 10, 1 if whole else 0) * (1 - 1e-6))
        if not math.isclose(step / fine, round(step / fine), rel_tol=1e-6):
            fine = step
        lines = [round(low + count * fine, 9) for count in range(round((high - low) / fine) + 1)]
        return cls(low, high, _labels(ticks, low, high), lines)

    @classmethod
    def between(cls, low: float, high: float, length: float, pitch: float, *, whole: bool = False) -> "Scale":
        """Exactly this range, with round labels inside it."""
        low, high = _extent((low, high))
        return cls(low, high, _labels(_ticks(low, high, length / pitch, whole=whole), low, high))

    @classmethod
    def padded(cls, values: Iterable[float], length: float, pitch: float, *, whole: bool = False) -> "Scale":
        """The range of the values and a little more, with round labels inside it."""
        low, high = _extent(values)
        room = _PADDING * (high - low)
        return cls.between(low - room, high + room, length, pitch, whole=whole)

    @classmethod
    def logarithmic(cls, values: Iterable[float]) -> "Scale":
        """The range of some positive values and a little more, on which equal ratios are equally far apart."""
        from matplotlib.ticker import LogLocator

        low, high = _extent(values)
        low, high = low / 1.15, high * 1.15
        ticks = LogLocator(subs=(1, 1.5, 2, 3, 4, 5, 7), numticks=50).tick_values(low, high)
        return cls(low, high, _labels((round(float(tick), 9) for tick in ticks), low, high), log=True)

    @classmethod
    def named(cls, names: Sequence[str]) -> "Scale":
        """Things in a row, at 0, 1, 2 and so on."""
        return cls(-0.7, len(names) - 0.3, dict(enumerate(names)))

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1. A value outside the range lies at its end."""
        value = min(max(value, self.low), self.high)
        if self.log:
            share = math.log(value / self.low) / math.log(self.high / self.low)
        else:
            share = (value - self.low) / (self.high - self.low)
        return 1 - share if self.inverted else share
