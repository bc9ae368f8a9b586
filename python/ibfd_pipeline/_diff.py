"""`diff`: how two sets of results differ."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from ._arguments import PathLike, arguments
from ._process import call
from ._results import Results, readable

NAMES = ["experiment", "case", "backend"]
CHANGE = ["metric", "old", "new", "percent", "ci95", "p_value", "method", "status"]


@dataclass(frozen=True, eq=False, repr=False)
class Diff:
    """It shows as the command's text, and is true if something changed. docs/diff.md explains the fields."""

    changed: bool
    """Whether a point changed beyond noise, or was added or removed."""
    causes: list[str]
    notes: list[str]
    counts: dict[str, int]
    """The number of points with each status."""
    points: pd.DataFrame
    """A row for each point, with its `status`."""
    metrics: pd.DataFrame
    """A row for each metric that differs at a point, with `old`, `new` and the test's result."""
    flipped_claims: pd.DataFrame
    text: str
    corrections: list[dict[str, Any]]
    """Those of a later version that can explain a difference, each with its `points`."""
    unexplained: list[str]
    """The points that differ between two versions in a way that no correction explains."""

    def __bool__(self) -> bool:
        return self.changed

    def __repr__(self) -> str:
        return self.text.rstrip()


def diff(
    old: Results | PathLike,
    new: Results | PathLike,
    *,
    rtol: float | None = None,
    atol: float | None = None,
    alpha: float | None = None,
    exact: bool = False,
    plots: PathLike | None = None,
) -> Diff:
    """Compares two sets of results, and tells a change from sampling noise.

    Args:
        old: Results, their folder, or REV:PATH in git, such as "HEAD~3:results/paper".
        new: Likewise.
        rtol: The relative tolerance for values that have no sampling noise.
        atol: The absolute tolerance for those values.
        alpha: The chance of calling any sampled value changed when none is.
        exact: Counts every difference as a change.
        plots: A folder in which to draw old over new, for each figure that changed.
    """
    rules = {"rtol": rtol, "atol": atol, "alpha": alpha, "exact": bool(exact)}
    with readable(old) as before, readable(new) as after:
        data = call("diff", arguments(before, after, **rules, format="json", plots=Path(plots) if plots else None))
        data.raise_error()
        text = call("diff", arguments(before, after, **rules), tell="nothing")
        text.raise_error()
    return _diff_of(json.loads(data.output), text.output)


def _diff_of(data: dict[str, Any], text: str) -> Diff:
    points = [(_keys(point), point) for point in data["points"]]
    keys = list(dict.fromkeys([*NAMES, *(key for keys, _ in points for key in keys)]))
    statuses = [keys | {"status": point["status"]} for keys, point in points]
    changes = [keys | change for keys, point in points for change in point["metrics"]]
    return Diff(
        changed=data["changed"],
        causes=data["causes"],
        notes=data["notes"],
        counts=data["counts"],
        points=pd.DataFrame(statuses, columns=[*keys, "status"]),
        metrics=pd.DataFrame(changes, columns=[*keys, *CHANGE]),
        flipped_claims=pd.DataFrame(data["flipped_claims"], columns=["claim", "old", "new"]),
        text=text,
        corrections=data["corrections"],
        unexplained=data["unexplained"],
    )


def _keys(point: dict[str, Any]) -> dict[str, Any]:
    # A spec's own parameter may be called `method`, as one of our columns is.
    swept = {f"swept_{key}" if key in CHANGE else key: value for key, value in point["swept"].items()}
    return {name: point[name] for name in NAMES} | swept
