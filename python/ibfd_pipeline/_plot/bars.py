"""Bars from zero, in a group for each category."""

import pandas as pd
from matplotlib.axes import Axes

from .._description import Plot
from .frame import INK, places
from .text import mathtext

# The share of its place that the largest group takes.
GROUP_WIDTH = 0.76


def draw(ax: Axes, plot: Plot, rows: pd.DataFrame) -> None:
    rows = rows[rows["series"].isin([series["name"] for series in plot["series"]])]
    place = rows["x"].map(places(plot["x"]))
    groups = place.groupby(place)
    sizes = groups.transform("size")
    width = GROUP_WIDTH / sizes.max()
    # Only the bars that a group has take room in it.
    rows = rows.assign(place=place, middle=place + width * (groups.cumcount() - (sizes - 1) / 2))
    for series in plot["series"]:
        bars = rows[rows["series"] == series["name"]]
        if bars.empty:
            continue
        by_category = series["bar_colors"]
        ax.bar(
            bars["middle"].to_numpy(),
            bars["y"].to_numpy(),
            width,
            yerr=bars["y_ci95"].to_numpy() if bars["y_ci95"].notna().any() else None,
            color=[by_category[index] for index in bars["place"]] if by_category else series["color"],
            edgecolor=INK,
            linewidth=0.5,
            error_kw={"ecolor": INK, "elinewidth": 0.9, "capsize": 2},
            label=mathtext(series["label"]),
        )
