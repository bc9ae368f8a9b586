"""Curves, markers and distributions."""

import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from .._description import MOST_MARKERS, Marker, Plot, Series
from .frame import places, tick_whole_numbers
from .text import mathtext

MARKERS: dict[Marker, str] = {
    "circle": "o",
    "square": "s",
    "up": "^",
    "diamond": "D",
    "down": "v",
    "left": "<",
    "right": ">",
    "cross": "x",
    "plus": "+",
}
# These mark a reference's points, of which none may be left out.
ALWAYS_SHOWN = ("cross", "plus")


def draw(ax: Axes, plot: Plot, rows: pd.DataFrame) -> None:
    categories = places(plot["x"])
    are_whole = True
    for series in plot["series"]:
        curve = rows[rows["series"] == series["name"]]
        x = [categories[text] if categories else float(text) for text in curve["x"]]
        are_whole &= all(place % 1 == 0 for place in x)
        if x:
            _draw_curve(ax, series, x, curve)
    if are_whole:
        tick_whole_numbers(ax)


def _draw_curve(ax: Axes, series: Series, x: list[float], curve: pd.DataFrame) -> None:
    stride = 1 if series["marker"] in ALWAYS_SHOWN else math.ceil(len(x) / MOST_MARKERS)
    breaks = series.get("breaks", [])
    stretches = np.split(np.arange(len(x)), breaks)
    style = _line(series, is_dense=stride > 1) | _marker(series)
    marked = [stretch[::stride] for stretch in stretches]
    if not series["marker"] and any(len(stretch) == 1 for stretch in stretches):
        # A line through one point would be invisible.
        style |= {"marker": "_", "markersize": 12}
        marked = [stretch if len(stretch) == 1 else stretch[:0] for stretch in stretches]
    # matplotlib breaks a line at a NaN, and each of those moves the later points up by one.
    xs, ys = (np.insert(np.asarray(values, dtype=float), breaks, np.nan) for values in (x, curve["y"]))
    markers = [int(row) + gaps for gaps, rows in enumerate(marked) for row in rows]
    # With a plain line for each series, `ax.lines` and `ax.legend()` are as a user expects.
    ax.plot(xs, ys, color=series["color"], label=mathtext(series["label"]), markevery=markers, **style)
    if curve["y_ci95"].notna().any():
        rows = np.concatenate([stretch[::stride] for stretch in stretches])
        shown = curve.iloc[rows]
        low, high = shown["y"] - shown["y_ci95"], shown["y"] + shown["y_ci95"]
        ax.vlines(np.take(x, rows), low, high, color=series["color"], linewidth=0.9)


def _line(series: Series, is_dense: bool) -> dict[str, Any]:
    if series["dashes"]:
        return {"dashes": series["dashes"]}
    if series["line"] == "thin" or (series["line"] is None and is_dense):
        return {"linestyle": "solid", "linewidth": 0.8}
    return {"linestyle": series["line"] or "none"}


def _marker(series: Series) -> dict[str, Any]:
    if series["marker"] is None:
        return {}
    inside = {"hollow": "none", "solid": series["color"], "grey": "#bbbbbb"}[series["fill"]]
    # A hollow marker at the same place still shows around a filled one.
    size = 6 if series["fill"] == "hollow" else 4
    return {"marker": MARKERS[series["marker"]], "markerfacecolor": inside, "markersize": size}
