"""The command's verdicts on claims, as a data frame."""

import json

import pandas as pd

from ._process import Outcome

COLUMNS = ["claim", "claimed", "measured", "measured_ci95", "unit", "verdict", "note", "doubts"]


def claims_of(outcome: Outcome) -> pd.DataFrame:
    """From `check --format json`, which lists the claims even if it fails because one cannot be judged."""
    if not outcome.output:
        outcome.raise_error()
    claims = pd.DataFrame(json.loads(outcome.output), columns=COLUMNS)
    return claims.astype({"measured": float, "measured_ci95": float})
