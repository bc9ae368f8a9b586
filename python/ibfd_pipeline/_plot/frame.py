"""A plot's axes, letter and legend."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis as MatplotlibAxis
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from .._description import Axis, Plot
from .log_axis import tick_log_axis
from .text import mathtext

INK = "#222222"
MOST_ENTRIES_INSIDE = 6
# As many as the report's legend can have. A notebook would stretch the picture to hold any number.
MOST_ENTRIES = 96
# As many as a timeline has lanes.
MOST_LANE_LABELS = 32
MOST_TICK_LABELS = 24
# Labels with more characters than this, together, would collide below the axes.
MOST_LEVEL_CHARACTERS = 48


def places(axis: Axis) -> dict[str, int]:
    """Where each category stands, by its text in the CSV."""
    return {category["value"]: place for place, category in enumerate(axis["categories"] or [])}


class Limits(NamedTuple):
    """Each is empty if nothing has been drawn along that axis."""

    x: tuple[float, ...]
    y: tuple[float, ...]


def limits_in_use(ax: Axes) -> Limits:
    """What has been drawn before, here or on axes that share an axis, must stay in view."""
    has_x = any(other.has_data() for other in ax.get_shared_x_axes().get_siblings(ax))
    has_y = any(other.has_data() for other in ax.get_shared_y_axes().get_siblings(ax))
    return Limits(ax.get_xlim() if has_x else (), ax.get_ylim() if has_y else ())


def set_up_axes(ax: Axes, plot: Plot, earlier: Limits) -> None:
    x, y = plot["x"], plot["y"]
    ax.set(xlabel=mathtext(x["label"]), ylabel=mathtext(y["label"]))
    # Setting a linear scale would only undo a user's own scale and ticks.
    if x["scale"] == "log":
        ax.set_xscale("log")
        tick_log_axis(ax.xaxis, _drawn(ax)[:, 0])
    if y["scale"] == "log":
        ax.set_yscale("log")
        tick_log_axis(ax.yaxis, _drawn(ax)[:, 1])
    ax.set(xlim=_limits(x, earlier.x), ylim=_limits(y, earlier.y))
    _name_categories(ax.xaxis, x, MOST_TICK_LABELS)
    _name_categories(ax.yaxis, y, MOST_LANE_LABELS if plot["kind"] == "timeline" else MOST_TICK_LABELS)
    if x["categories"] and sum(len(label.get_text()) for label in ax.get_xticklabels()) > MOST_LEVEL_CHARACTERS:
        for label in ax.get_xticklabels():
            label.set(rotation=30, horizontalalignment="right", rotation_mode="anchor")
    if plot["kind"] == "timeline":
        ax.invert_yaxis()
    if plot["letter"]:
        ax.set_title(plot["letter"], loc="left")


def tick_whole_numbers(ax: Axes) -> None:
    """There are no 2.5 nodes."""
    if ax.get_xscale() == "linear":
        ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))


def has_long_legend(plot: Plot) -> bool:
    return len(plot["series"]) > MOST_ENTRIES_INSIDE


def add_legend(ax: Axes, plot: Plot) -> None:
    handles = ax.get_legend_handles_labels()[0][:MOST_ENTRIES]
    entries = len(handles)
    title = mathtext(plot["legend_title"] or "")
    if plot["kind"] == "timeline":
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=min(entries, 8), fontsize="small", frameon=False)
    elif has_long_legend(plot):
        ax.legend(
            handles=handles,
            title=title,
            loc="upper left",
            bbox_to_anchor=(1, 1),
            fontsize="small",
            title_fontsize="small",
        )
    elif entries > 1:
        ax.legend(title=title, fontsize="small", title_fontsize="small")


def _drawn(ax: Axes) -> NDArray[np.float64]:
    """The x and y of every point on a line."""
    points = np.concatenate([np.empty((0, 2)), *(line.get_xydata() for line in ax.lines)])
    return np.compress(np.isfinite(points).all(axis=1), points, axis=0)


def _limits(axis: Axis, earlier: tuple[float, ...]) -> tuple[float, float] | None:
    own = [-0.5, len(axis["categories"]) - 0.5] if axis["categories"] else axis["range"]
    if own is None:
        return None
    ends = own + [end for end in earlier if end > 0 or axis["scale"] == "linear"]
    return min(ends), max(ends)


def _name_categories(target: MatplotlibAxis, axis: Axis, most: int) -> None:
    if axis["categories"]:
        labels = [mathtext(category["label"]) for category in axis["categories"]]
        stride = 1 + (len(labels) - 1) // most
        target.set_ticks(range(0, len(labels), stride), labels[::stride])
