"""A lane for each node, with a box for each frame that it sends."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.markers import CARETLEFTBASE, CARETRIGHTBASE

from .._description import Plot
from .frame import INK, places

BOX_HEIGHT = 0.7
FAILURE = "#c01c1c"
# So that the outcomes differ in grey too.
FAILURE_HATCHES = {"collided": "///", "lost": None, "aborted": "xx"}


def draw(ax: Axes, plot: Plot, rows: pd.DataFrame) -> None:
    rows = rows.assign(lane=rows["node"].astype(str).map(places(plot["y"])))
    # A crowded timeline has no lane for some of the nodes in its CSV.
    left_out = rows.loc[rows["lane"].isna(), "node"].nunique()
    rows = rows.dropna(subset="lane")
    if left_out:
        ax.annotate(
            f"Senders not shown: {left_out}",
            (1, 0),
            (0, -24),
            "axes fraction",
            "offset points",
            ha="right",
            va="top",
            size="small",
        )
    for series in plot["series"]:
        frames = rows[rows["frame"] == series["name"]]
        _boxes(ax, frames, series["label"], facecolor=series["color"], edgecolor=INK, linewidth=0.5)
    padded = rows[rows["padding_us"] > 0]
    padding = padded.assign(start_us=padded["end_us"] - padded["padding_us"])
    _boxes(ax, padding, "Padding", facecolor="white", edgecolor="grey", linewidth=0.5, hatch="..")
    for outcome, hatch in FAILURE_HATCHES.items():
        failed = rows[rows["outcome"] == outcome]
        _boxes(ax, failed, outcome.capitalize(), fill=False, edgecolor=FAILURE, linewidth=1.2, hatch=hatch)
    _mark_cuts(ax, rows)


def _mark_cuts(ax: Axes, rows: pd.DataFrame) -> None:
    """A frame that goes on beyond the axis stays open there, with an arrow. The arrows follow a user's own limits."""
    ax.spines[["left", "right"]].set_visible(False)
    ax.tick_params(axis="y", length=0, pad=10)
    style: dict[str, Any] = {"linestyle": "none", "color": INK, "clip_on": False, "transform": ax.get_yaxis_transform()}
    (left,), (right,) = (ax.plot([], [], marker=marker, **style) for marker in (CARETLEFTBASE, CARETRIGHTBASE))

    def move_arrows(ax: Axes) -> None:
        is_any_cut = False
        for side, (arrows, time) in enumerate(zip((left, right), ax.get_xlim(), strict=True)):
            lanes = rows.loc[(rows["start_us"] < time) & (time < rows["end_us"]), "lane"]
            arrows.set_data([side] * len(lanes), lanes.to_numpy())
            is_any_cut |= not lanes.empty
        right.set_label("Cut off" if is_any_cut else "_unused")

    ax.callbacks.connect("xlim_changed", move_arrows)


def _boxes(ax: Axes, frames: pd.DataFrame, label: str, **style: Any) -> None:
    if not frames.empty:
        start, end = frames["start_us"].to_numpy(), frames["end_us"].to_numpy()
        ax.barh(frames["lane"].to_numpy(), end - start, BOX_HEIGHT, start, label=label, **style)
