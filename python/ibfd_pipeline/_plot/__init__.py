"""Draws a figure's numbers in matplotlib, as its description says. Only `Figure.plot` imports this."""

import math
from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from .._description import Kind, Plot
from . import bars, heatmap, lines, timeline
from .frame import add_legend, has_long_legend, limits_in_use, set_up_axes

DRAW: dict[Kind, Callable[[Axes, Plot, pd.DataFrame], None]] = {
    "lines": lines.draw,
    "bars": bars.draw,
    "heatmap": heatmap.draw,
    "timeline": timeline.draw,
}
TALLEST_IN = 10


def draw(plots: list[Plot], rows: pd.DataFrame, ax: Axes | Iterable[Axes] | None, legend: bool) -> Axes | list[Axes]:
    axes = _new_axes(plots, legend) if ax is None else _listed(ax)
    if len(axes) != len(plots):
        raise ValueError(
            f"this figure needs {len(plots)} axes, and got {len(axes)}; `plt.subplots(1, {len(plots)})` makes them"
        )
    for plot, target in zip(plots, axes, strict=True):
        earlier = limits_in_use(target)
        DRAW[plot["kind"]](target, plot, rows)
        set_up_axes(target, plot, earlier)
        if legend:
            add_legend(target, plot)
    is_one = isinstance(ax, Axes) or (ax is None and plots[0]["letter"] is None)
    return axes[0] if is_one else axes


def _listed(ax: Axes | Iterable[Axes]) -> list[Axes]:
    if isinstance(ax, Axes):
        return [ax]
    return list(ax.flat if isinstance(ax, np.ndarray) else ax)


def _new_axes(plots: list[Plot], legend: bool) -> list[Axes]:
    # Importing pyplot chooses a backend, which is not our business if the caller brings the axes.
    from matplotlib import pyplot as plt

    columns = min(len(plots), 2)
    rows = math.ceil(len(plots) / columns)
    width, height = _size_in(plots, legend)
    figure = plt.figure(figsize=(width * columns, height * rows), layout="constrained")
    return [figure.add_subplot(rows, columns, index + 1) for index in range(len(plots))]


def _size_in(plots: list[Plot], legend: bool) -> tuple[float, float]:
    """Of one panel."""
    if plots[0]["kind"] == "timeline":
        return 9, min(1.2 + 0.4 * len(plots[0]["y"]["categories"] or []), TALLEST_IN)
    return (7.5 if legend and any(map(has_long_legend, plots)) else 5), 3.7
