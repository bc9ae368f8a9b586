"""What figures/NAME.json says of a figure, and a stand-in for results from before that file existed."""

import re
from typing import Literal, TypedDict

import pandas as pd

from ._figure_data import are_numbers, unguarded

Kind = Literal["lines", "bars", "heatmap", "timeline"]
Marker = Literal["circle", "square", "up", "diamond", "down", "left", "right", "cross", "plus"]

PANEL_LETTER = re.compile(r"\([a-z]\)(?= )")
# More points than this are a distribution or a fine sweep, whose markers would merge.
MOST_MARKERS = 60


class Category(TypedDict):
    value: str
    label: str


class Axis(TypedDict):
    label: str
    scale: Literal["linear", "log"]
    range: list[float] | None
    categories: list[Category] | None


class _Gaps(TypedDict, total=False):
    breaks: list[int]


class Series(_Gaps):
    name: str
    label: str
    color: str
    line: Literal["solid", "thin", "dashed"] | None
    dashes: list[float] | None
    marker: Marker | None
    fill: Literal["hollow", "solid", "grey"]
    bar_colors: list[str] | None


class Plot(TypedDict):
    letter: str | None
    kind: Kind
    x: Axis
    y: Axis
    value_label: str | None
    legend_title: str | None
    series: list[Series]


class Description(TypedDict):
    caption: str | None
    plots: list[Plot]


def from_rows(rows: pd.DataFrame) -> Description:
    """A plain line for each series of the CSV, with no axis labels."""
    panels: dict[str | None, list[str]] = {}
    for name in rows["series"].unique():
        letter = PANEL_LETTER.match(name)
        panels.setdefault(letter[0] if letter else None, []).append(name)
    plots = [_plain_plot(letter, rows[rows["series"].isin(names)]) for letter, names in panels.items()]
    return Description(caption=None, plots=plots)


def _plain_plot(letter: str | None, rows: pd.DataFrame) -> Plot:
    names = [Category(value=text, label=unguarded(text)) for text in rows["x"].unique()]
    categories = None if are_numbers(rows["x"]) else names
    series = [
        Series(
            name=name,
            label=unguarded(name).removeprefix(f"{letter} "),
            color=f"C{index}",
            line=None if categories else "solid",
            dashes=None,
            marker="circle" if (rows["series"] == name).sum() <= MOST_MARKERS else None,
            fill="hollow",
            bar_colors=None,
        )
        for index, name in enumerate(rows["series"].unique())
    ]
    x = Axis(label="", scale="linear", range=None, categories=categories)
    y = Axis(label="", scale="linear", range=None, categories=None)
    return Plot(letter=letter, kind="lines", x=x, y=y, value_label=None, legend_title=None, series=series)
