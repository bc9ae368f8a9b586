"""One value over two keys, as colour."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from .._description import Plot
from .frame import INK, places
from .text import mathtext

# With more cells along a side, their numbers would not fit.
MOST_NUMBERED = 8
# The lower part of the scale, on which black text is hard to read.
DARK_SHARE = 0.55


def draw(ax: Axes, plot: Plot, rows: pd.DataFrame) -> None:
    across, up = places(plot["x"]), places(plot["y"])
    values = np.full((len(up), len(across)), np.nan)
    for row, column, value in zip(rows["series"], rows["x"], rows["y"], strict=True):
        # The rows of other panels are in the same file.
        if row in up:
            values[up[row], across[column]] = value
    mesh = ax.pcolormesh(np.arange(len(across) + 1) - 0.5, np.arange(len(up) + 1) - 0.5, values, cmap="viridis")
    ax.figure.colorbar(mesh, ax=ax, label=mathtext(plot["value_label"] or ""))
    if max(values.shape) <= MOST_NUMBERED:
        low, high = mesh.get_clim()
        for y, x in np.argwhere(np.isfinite(values)):
            color = "white" if values[y, x] < low + DARK_SHARE * (high - low) else INK
            ax.text(x, y, _number(values[y, x]), color=color, fontsize="small", ha="center", va="center")


def _number(value: float) -> str:
    return (f"{value:.0f}" if 100 <= abs(value) < 1e5 else f"{value:.3g}").replace("-", "−")
