"""Checks that pandas, DuckDB and polars read a results folder as docs/results.md says, and that matplotlib redraws a plot.

Usage: check-readers.py (in the project's folder; needs pandas, pyarrow, duckdb, polars and matplotlib)
"""

import contextlib
import math
import re
import tempfile
from pathlib import Path
from typing import Any

# The paper's model at 20 full-duplex nodes and ρ = 0.3, from an independent solver.
EXPECTED_MBPS = 129.291963


def check_redrawing() -> None:
    page = Path("docs/report.md").read_text(encoding="utf-8")
    (recipe,) = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    results = Path("results").resolve()
    names: dict[str, Any] = {}
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path("results").symlink_to(results)
        exec(recipe, names)  # noqa: S102 - the recipe is what is under test
        is_written = Path("redrawn.pdf").read_bytes().startswith(b"%PDF")
    drawn = [y for line in names["plt"].gca().lines for y in line.get_ydata()]
    if not is_written or not any(math.isclose(y, EXPECTED_MBPS, rel_tol=1e-8) for y in drawn):
        raise SystemExit(f"the redrawn plot lacks {EXPECTED_MBPS}")
    print(f"ok: matplotlib ({len(drawn)} points)")


def check_reading() -> None:
    page = Path("docs/results.md").read_text(encoding="utf-8")
    examples: list[str] = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    if len(examples) != 3:
        raise SystemExit(f"expected three examples, found {len(examples)}")
    for example in examples:
        names: dict[str, Any] = {}
        exec(example, names)  # noqa: S102 - the examples are what is under test
        values: list[float] = list(names["rows"]["throughput_mbps"])
        if not any(math.isclose(value, EXPECTED_MBPS, rel_tol=1e-8) for value in values):
            raise SystemExit(f"no {EXPECTED_MBPS} in the rows of:\n{example}")
        print(f"ok: {example.splitlines()[0]} ({len(values)} rows)")


if __name__ == "__main__":
    check_reading()
    check_redrawing()
