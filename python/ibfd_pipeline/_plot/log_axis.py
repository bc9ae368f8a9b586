"""Ticks of a log axis as in the report. matplotlib's own overprint on a short axis that spans few decades."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from matplotlib.axis import Axis
from matplotlib.ticker import Formatter, Locator, MaxNLocator, NullFormatter

MOST_TICKS = 9
# In units of the font's size: a digit's width, and the least space between two labels.
DIGIT_WIDTH = 0.64
GAP = 0.5


def tick_log_axis(axis: Axis, values: Iterable[float]) -> None:
    """`values` are those that are drawn along it."""
    axis.set_major_locator(_Ticks(axis, values))
    axis.set_major_formatter(_Labels())
    axis.set_minor_formatter(NullFormatter())


class _Ticks(Locator):
    """They are chosen at each drawing, so they follow the figure's size and a user's own limits."""

    def __init__(self, axis: Axis, values: Iterable[float]) -> None:
        self._axis = axis
        self._values = sorted(set(values))
        self._are_whole = all(value % 1 == 0 for value in self._values)

    def __call__(self) -> Sequence[float]:
        return self.tick_values(*self._axis.get_view_interval())

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        low, high = sorted([vmin, vmax])
        if not 0 < low < high:
            return []
        ticks = [tick for tick in self._candidates(low, high) if low * (1 - 1e-9) <= tick <= high * (1 + 1e-9)]
        least_ratio = (high / low) ** self._share_of_a_label(ticks)
        kept = ticks[:1]
        for tick in ticks[1:]:
            if tick / kept[-1] >= least_ratio:
                kept.append(tick)
        return kept

    def _candidates(self, low: float, high: float) -> Iterable[float]:
        decades = math.log10(high / low)
        own = [value for value in self._values if low <= value <= high]
        steps = [math.log10(after / before) / decades for before, after in pairwise(own)]
        # A geometric sweep is best read at its own values, if those reach across the axis.
        if self._are_whole and len(own) <= MOST_TICKS and sum(steps) > 2 / 3 and min(steps) > 1 / 11:
            return own
        if decades < 1:
            return MaxNLocator(MOST_TICKS, integer=self._are_whole, steps=[1, 2, 5, 10]).tick_values(low, high)
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1, math.ceil(decades / MOST_TICKS))
        return [factor * 10.0**power for power in powers for factor in ((1, 2, 5) if decades < 3.5 else (1,))]

    def _share_of_a_label(self, ticks: list[float]) -> float:
        """Of the axis' length."""
        axes = self._axis.axes
        font_pixels = (
            self._axis.get_major_ticks(1)[0].label1.get_fontproperties().get_size_in_points() * axes.figure.dpi / 72
        )
        if self._axis is axes.yaxis:
            return float(font_pixels * (1 + GAP) / axes.bbox.height)
        digits = max((len(f"{tick:.12g}") for tick in ticks), default=0)
        return float(font_pixels * (digits * DIGIT_WIDTH + GAP) / axes.bbox.width)


class _Labels(Formatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return f"{x:.12g}"

    def format_ticks(self, values: list[float]) -> list[str]:
        if all(1e-4 <= value < 1e6 for value in values):
            return [self(value) for value in values]
        return [_as_power_of_ten(value) for value in values]


def _as_power_of_ten(value: float) -> str:
    mantissa, power = f"{value:.6e}".split("e")
    factor = "" if float(mantissa) == 1 else rf"{float(mantissa):g}{{\times}}"
    return f"${factor}10^{{{int(power)}}}$"
