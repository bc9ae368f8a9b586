"""The report's figures: their pictures, their numbers, and a way into matplotlib."""

from __future__ import annotations

import json
import re
from base64 import b64encode
from collections.abc import Iterable
from functools import cached_property
from importlib.util import find_spec
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any, overload

import pandas as pd

from ._description import Description, from_rows
from ._figure_data import for_users, read_rows
from ._libraries import require
from ._problems import PipelineError
from ._snapshot import Snapshot

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# At this scale, a figure's text is about as large as a notebook's.
PIXELS_PER_INCH = 130
SVG_WIDTH = re.compile(rb'<svg width="([\d.]+)in"')


class Figure:
    """One figure of the report. A notebook shows it as it is in the report."""

    def __init__(self, name: str, snapshot: Snapshot) -> None:
        self.name = name
        self._snapshot = snapshot

    @cached_property
    def data(self) -> pd.DataFrame:
        """Its numbers: `series`, `x`, `y` and `y_ci95`, or a timeline's transmissions."""
        return for_users(self._rows)

    @overload
    def plot(self, ax: Axes, *, legend: bool = True) -> Axes: ...
    @overload
    def plot(self, ax: Iterable[Axes], *, legend: bool = True) -> list[Axes]: ...
    @overload
    def plot(self, ax: None = None, *, legend: bool = True) -> Any: ...
    def plot(self, ax: Axes | Iterable[Axes] | None = None, *, legend: bool = True) -> Axes | list[Axes]:
        """Draws the same series in matplotlib, on `ax` or in a new figure, and returns the axes.

        A figure of panels takes and returns a list of axes, with one for each panel that is a plot.
        """
        if find_spec("matplotlib") is None:
            raise ImportError("`Figure.plot` needs matplotlib; install it with `pip install matplotlib`")
        require("matplotlib")
        from ._plot import draw

        return draw(self._description()["plots"], self._rows, ax, legend)

    def __repr__(self) -> str:
        return f"<Figure {self.name!r} from {self._snapshot.folder}>"

    def _repr_png_(self) -> tuple[str, dict[str, int]]:
        # The PNG is made for print, and would fill the screen.
        width = SVG_WIDTH.match(self._read("svg"))
        size = {"width": round(float(width[1]) * PIXELS_PER_INCH)} if width else {}
        return b64encode(self._read("png")).decode(), size

    @cached_property
    def _rows(self) -> pd.DataFrame:
        if not self._has("csv"):
            raise PipelineError(
                f"`{self.name}` has no numbers: it is a diagram, a map, or a timeline among panels or of an old release"
            )
        return read_rows(self._read("csv"))

    def _description(self) -> Description:
        description: Description = json.loads(self._read("json")) if self._has("json") else from_rows(self._rows)
        return description

    def _has(self, suffix: str) -> bool:
        return f"figures/{self.name}.{suffix}" in self._snapshot.names

    def _read(self, suffix: str) -> bytes:
        return self._snapshot.read(f"figures/{self.name}.{suffix}")


class Figures(dict[str, Figure]):
    """A dict, so that a notebook completes the names."""

    def __init__(self, snapshot: Snapshot) -> None:
        paths = map(PurePosixPath, snapshot.names)
        names = [path.stem for path in paths if path.match("figures/*.png")]
        super().__init__({name: Figure(name, snapshot) for name in names})

    def __missing__(self, name: str) -> Figure:
        known = f"the figures are {', '.join(self)}" if self else "these results have no report, which `report` makes"
        raise KeyError(f"there is no figure {name!r}; {known}")
