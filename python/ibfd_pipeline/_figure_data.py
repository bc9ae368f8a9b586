"""Reads figures/NAME.csv, in which a name such as `NA` or `1.10` must stay that text."""

import re
from io import BytesIO

import pandas as pd

TEXTS = ("series", "x", "frame", "outcome")
NODES = ("node", "to")
# As the command writes one: with no zero at either end.
NUMBER = r"-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?(?:e-?\d+)?"
# The command puts a quote before text that a spreadsheet would run.
GUARD = re.compile(r"^'(?=[=+\-@])")


def read_rows(csv: bytes) -> pd.DataFrame:
    """`series` and `x` are text, as the figure's description has them."""
    rows = pd.read_csv(BytesIO(csv), dtype=str, keep_default_na=False)
    numbers = {name: rows[name].map(_real) for name in rows.columns if name not in TEXTS}
    return rows.assign(**numbers).astype({name: int for name in NODES if name in rows})


def for_users(rows: pd.DataFrame) -> pd.DataFrame:
    """With names as the spec has them, and `x` as numbers if that is what it holds."""
    if "series" not in rows:
        return rows.copy()
    series, x = (rows[name].map(unguarded) for name in ("series", "x"))
    return rows.assign(series=series, x=x.map(_number) if are_numbers(x) else x)


def unguarded(text: str) -> str:
    return GUARD.sub("", text)


def are_numbers(texts: "pd.Series[str]") -> bool:
    return bool(texts.str.fullmatch(NUMBER).all())


def _number(text: str) -> float:
    return int(text) if text.isdigit() else _real(text)


def _real(text: str) -> float:
    # Some releases of pandas would be off in the last digit.
    return float(text or "nan")
