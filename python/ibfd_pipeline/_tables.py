"""The Parquet files as data frames: whole, or with only the columns that say something."""

import json
from functools import cached_property
from io import BytesIO
from typing import Literal, get_args

import numpy as np
import pandas as pd
import pyarrow.parquet as pq  # type: ignore[import-untyped]
from numpy.typing import NDArray

from ._arguments import arguments
from ._problems import PipelineError
from ._process import call
from ._snapshot import Snapshot

TableName = Literal["summary", "runs", "stations", "station_runs", "delays", "trace"]


class Tables:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot

    @property
    def names(self) -> list[TableName]:
        return [name for name in get_args(TableName) if f"{name}.parquet" in self._snapshot.names]

    def full(self, name: TableName) -> pd.DataFrame:
        return pd.read_parquet(self._file(name), engine="pyarrow")

    def brief(self, name: TableName) -> pd.DataFrame:
        """The keys that vary, and then the table's own columns that have a value."""
        columns = [column for column in pq.read_schema(self._file(name)).names if column not in self._stored_keys]
        own = pd.read_parquet(self._file(name), engine="pyarrow", columns=columns)
        keys = self._varying_keys.iloc[self._points(name, own)].reset_index(drop=True)
        return pd.concat([keys, own[[column for column in columns if _says_something(name, own[column])]]], axis=1)

    def _file(self, name: TableName) -> BytesIO:
        if name not in get_args(TableName):
            raise ValueError(f"there is no table {name!r}; choose from {', '.join(get_args(TableName))}")
        if name not in self.names:
            raise PipelineError(f"these results have no {name}; {self._way_to_get(name)}")
        return BytesIO(self._snapshot.read(f"{name}.parquet"))

    def _way_to_get(self, name: TableName) -> str:
        if name == "station_runs" and "stations" in self.names:
            return "the release that wrote them stored only each station's mean, so run their spec again"
        detail = "stations" if name == "station_runs" else name
        return f"give an experiment `keep: {detail}`, and run it again"

    def _points(self, name: TableName, rows: pd.DataFrame) -> NDArray[np.intp]:
        """For each row, that of its point in the summary."""
        points = np.arange(len(self._summary))
        if name == "summary":
            return points
        if name == "runs":
            return points.repeat(self._summary["runs"].to_numpy())
        return rows["point"].to_numpy(dtype=np.intp)

    @cached_property
    def _summary(self) -> pd.DataFrame:
        return self.full("summary")

    @cached_property
    def _stored_keys(self) -> pd.DataFrame:
        # In every release, the keys and parameters come before `runs`, and the metrics after it.
        return self._summary.iloc[:, : list(self._summary).index("runs")]

    @cached_property
    def _varying_keys(self) -> pd.DataFrame:
        """A row for each point. A null stands for a word or a distribution, which the command spells out."""
        keys = self._stored_keys[_varying(self._stored_keys)]
        with_nulls = [key for key in keys.columns if keys[key].isna().any()]
        return keys.assign(**self._spelt_out(with_nulls)) if with_nulls else keys

    def _spelt_out(self, keys: list[str]) -> dict[str, pd.Series]:
        with self._snapshot.on_disk() as folder:
            outcome = call("show", arguments(folder, format="json", columns=keys), tell="nothing")
        outcome.raise_error()
        rows = json.loads(outcome.output)
        return {key: pd.Series([row[key] for row in rows], dtype=object) for key in keys}


def _varying(keys: pd.DataFrame) -> list[str]:
    """A parameter and the column of its distributions count as one."""
    varying = [column for column in keys.columns if keys[column].nunique(dropna=False) > 1]
    return list(dict.fromkeys(column.removesuffix("_distribution") for column in varying))


def _says_something(table: TableName, column: pd.Series) -> bool:
    if column.name == "runs" and table != "summary":
        return column.nunique() > 1
    # A script can ask for the doubts without knowing whether there are any.
    return column.name == "doubts" or column.empty or bool(column.notna().any())
