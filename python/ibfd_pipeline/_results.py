"""Stored results, and `load`, which opens them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

import pandas as pd

from ._arguments import PathLike, arguments, path_text
from ._claims import claims_of
from ._figure import Figure, Figures
from ._problems import PipelineError, PipelineWarning, warn
from ._process import call
from ._snapshot import Snapshot
from ._tables import TableName, Tables


class Results:
    """A results folder as it was when `run`, `report` or `load` gave this object, even if a later run replaces it.

    Each table has the keys that vary and the metrics that are present. `table(name, full=True)` has every column.
    """

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._tables = Tables(snapshot)

    @property
    def folder(self) -> Path:
        """Where the files are, with report.html, and each figure as a PDF."""
        return self._snapshot.folder

    @cached_property
    def summary(self) -> pd.DataFrame:
        """A row for each point, with each metric's mean and `_ci95`, the half width of its 95% interval."""
        return self.table("summary")

    @cached_property
    def runs(self) -> pd.DataFrame:
        """A row for each run."""
        return self.table("runs")

    @cached_property
    def stations(self) -> pd.DataFrame:
        """A row for each station, with its means over the runs. It needs `keep: stations`."""
        return self.table("stations")

    @cached_property
    def station_runs(self) -> pd.DataFrame:
        """A row for each station in each run. It needs `keep: stations`."""
        return self.table("station_runs")

    @cached_property
    def delays(self) -> pd.DataFrame:
        """A row for each bin of the delays' histograms. It needs `keep: delays`."""
        return self.table("delays")

    @cached_property
    def trace(self) -> pd.DataFrame:
        """A row for each traced transmission. It needs `keep: trace`."""
        return self.table("trace")

    @cached_property
    def claims(self) -> pd.DataFrame:
        """A row for each claim, with its measured value and its verdict."""
        with self._snapshot.on_disk() as folder:
            return claims_of(call("check", arguments(folder, format="json"), tell="nothing"))

    @cached_property
    def caveats(self) -> pd.DataFrame:
        """A row for each caveat that the spec does not accept. Its `points` are rows of `summary`."""
        with self._snapshot.on_disk() as folder:
            messages = call("check", arguments(folder, format="json"), tell="nothing").caveats
        return pd.DataFrame(messages, columns=["caveat", "is_doubt", "text", "about", "points", "metrics"])

    @cached_property
    def figures(self) -> Mapping[str, Figure]:
        """The report's figures, by name."""
        return Figures(self._snapshot)

    def table(self, name: TableName, full: bool = False) -> pd.DataFrame:
        """A new frame. With `full` it is the file as stored, where a word such as `unlimited` is null."""
        return self._tables.full(name) if full else self._tables.brief(name)

    def __repr__(self) -> str:
        figures = ", ".join(self.figures) or "none"
        return f"<Results from {self.folder}\n  tables: {', '.join(self._tables.names)}\n  figures: {figures}>"


def load(folder: PathLike) -> Results:
    """Opens stored results, and warns of their caveats. Nothing is computed.

    Raises `PipelineError` if the folder is damaged, or in the format of a later release.
    """
    name = path_text(folder)
    outcome = call("check", arguments(name, format="json"), tell="nothing")
    if not outcome.output:
        outcome.raise_error()
    if not Path(name).is_dir():
        raise PipelineError(f"{name} is in git, and `load` needs a folder; `git worktree add` checks a revision out")
    results = Results(Snapshot(Path(name)))
    if outcome.error:
        # A claim that cannot be judged is no reason to withhold the numbers.
        warn(outcome.error, PipelineWarning)
    outcome.repeat_caveats()
    return results


@contextmanager
def readable(results: Results | PathLike) -> Iterator[str]:
    """What to call these results on the command line."""
    if isinstance(results, Results):
        with results._snapshot.on_disk() as folder:
            yield folder
    else:
        yield path_text(results)


def writable(results: Results | PathLike) -> str:
    """The folder in which the command may change these results."""
    if not isinstance(results, Results):
        return path_text(results)
    if results._snapshot.is_replaced():
        raise PipelineError(f"{results.folder} no longer holds these results; run their spec again")
    return str(results.folder)
